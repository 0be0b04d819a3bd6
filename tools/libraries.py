"""Copies a binary with the shared libraries that it needs, so that it runs on the C library alone."""

import os
import re
import shutil
from collections.abc import Iterable, Mapping
from pathlib import Path

from build_facts import Build, ToolError, output_of

PART_OF_GLIBC = re.compile(r"(ld-linux.*|ld64|lib(c|m|mvec|dl|rt|pthread|resolv|util|anl))\.so\.\d+")


def libraries_of(binary: Path) -> dict[str, Path]:
    """All that it loads beside the C library, directly or not, by the names that it asks for."""
    found = dict(re.findall(r"^\s*(\S+) => (.+?)(?: \(0x\w+\))?$", output_of("ldd", binary), re.MULTILINE))
    for name, file in found.items():
        if file == "not found":
            raise ToolError(f"{binary} needs {name}, which is not found; remove build/, and try again")
    return {name: Path(file) for name, file in found.items() if not PART_OF_GLIBC.fullmatch(Path(name).name)}


def private_name(name: str) -> str:
    """A process takes one library of each name. Under its usual name our copy would be forced on the code
    that is loaded later, such as a scheme from a newer compiler or another Python module."""
    return name.replace(".so", "-wenobench.so", 1)


def bundle(
    build: Build, binary: Path, copy: Path, folder: Path, exceptions: Mapping[str, Path]
) -> list[Path]:
    """Writes the copy, puts its libraries into the folder, and returns their originals.

    A library among the exceptions keeps its name, and goes to the folder that is given there.
    """
    libraries = libraries_of(binary)
    new_names = {name: private_name(name) for name in libraries if name not in exceptions}

    def place(original: Path, file: Path) -> None:
        file.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, file)
        file.chmod(0o755)
        output_of(build.strip, "--strip-unneeded", file)
        renamings = [word for pair in new_names.items() for word in ("--replace-needed", *pair)]
        output_of(build.patchelf, *renamings, file)
        way = os.path.relpath(folder, file.parent)
        output_of(build.patchelf, "--remove-rpath", file)
        # Unlike a RUNPATH, an RPATH wins over the LD_LIBRARY_PATH of a cluster's modules.
        output_of(build.patchelf, "--force-rpath", "--set-rpath", f"$ORIGIN/{way}".removesuffix("/."), file)

    place(binary, copy)
    for name, original in libraries.items():
        if name in new_names:
            place(original, folder / new_names[name])
            output_of(build.patchelf, "--set-soname", new_names[name], folder / new_names[name])
        else:
            place(original, exceptions[name] / name)
    return list(libraries.values())


def oldest_glibc(build: Build, binaries: Iterable[Path]) -> tuple[int, int]:
    """The oldest release of the C library that has all which these files ask of it."""
    headers = output_of(build.objdump, "--private-headers", *binaries)
    versions = [(int(major), int(minor)) for major, minor in re.findall(r"\bGLIBC_(\d+)\.(\d+)", headers)]
    if "GLIBC_ABI_DT_RELR" in headers:
        versions.append((2, 36))
    if not versions:
        raise ToolError("the packages are for the GNU C library; build them on a Linux that has it")
    return max(versions)
