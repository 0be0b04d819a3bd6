"""Makes the self-contained archive and wheel from a finished build. scripts/package calls it:

package.py BUILD/packages.txt FOLDER
"""

import platform
import shutil
import sys
import tarfile
import tempfile
from pathlib import Path

import tomllib
from build_facts import CHECKOUT, Build, ToolError, output_of
from libraries import bundle, oldest_glibc
from licences import write_licences

# pip puts this beside python. Importing the package would load NumPy and the module for nothing.
SCRIPT = """#!python
import importlib.util, os, sys

package = os.path.dirname(importlib.util.find_spec("wenobench").origin)
program = os.path.join(package, "_program/bin/wenobench")
os.execv(program, [program, *sys.argv[1:]])
"""


def place_program(build: Build, folder: Path) -> list[Path]:
    """Returns the originals of its libraries."""
    (folder / "bin").mkdir(parents=True)
    output_of(build.strip, "-o", folder / "bin/wenobench", build.starter)
    # The C library asks for libgcc_s by that name when a thread of OpenMP ends.
    exceptions = {"libgcc_s.so.1": folder / "lib"}
    return bundle(build, Path(build.program), folder / "lib/wenobench", folder / "lib", exceptions)


def place_module(build: Build, package: Path) -> list[Path]:
    """Returns the originals of its libraries."""
    module = Path(build.module)
    shutil.copytree(CHECKOUT / "python/wenobench", package, ignore=shutil.ignore_patterns("__pycache__"))
    # Two C++ libraries in one Python would share the numbers of their locales' facets, and crash. So ours is
    # only a spare, which _loading.py takes if the system has none that will do.
    spares = dict.fromkeys(["libgcc_s.so.1", "libstdc++.so.6"], package / "_spares")
    return bundle(build, module, package / module.name, package / "_libraries", spares)


def make_archive(build: Build, scratch: Path) -> Path:
    folder = scratch / f"wenobench-{build.version}"
    write_licences(build, place_program(build, folder), folder / "licences")
    for name in ("README.md", "CONTRIBUTING.md", "CITATION.cff"):
        shutil.copyfile(CHECKOUT / name, folder / name)
    for name in ("docs", "examples"):
        shutil.copytree(
            CHECKOUT / name, folder / name, ignore=shutil.ignore_patterns("__pycache__", "report")
        )

    def for_anyone(member: tarfile.TarInfo) -> tarfile.TarInfo:
        member.uid, member.gid, member.uname, member.gname = 0, 0, "", ""
        member.mode = 0o755 if member.mode & 0o100 else 0o644
        return member

    archive = scratch / f"{folder.name}-linux-{platform.machine()}.tar.gz"
    with tarfile.open(archive, "w:gz") as tar:
        tar.add(folder, folder.name, filter=for_anyone)
    return archive


def wheel_metadata(version: str) -> str:
    project = tomllib.loads((CHECKOUT / "pyproject.toml").read_text())["project"]
    lines = [
        "Metadata-Version: 2.1",
        f"Name: {project['name']}",
        f"Version: {version}",
        f"Summary: {project['description']}",
        f"Requires-Python: {project['requires-python']}",
        *(f"Requires-Dist: {dependency}" for dependency in project["dependencies"]),
        "Description-Content-Type: text/markdown",
    ]
    return "\n".join([*lines, "", (CHECKOUT / project["readme"]).read_text(encoding="utf-8")])


def make_wheel(build: Build, scratch: Path) -> Path:
    folder = scratch / "wheel"
    package, info = folder / "wenobench", folder / f"wenobench-{build.version}.dist-info"
    libraries = place_module(build, package) + place_program(build, package / "_program")
    write_licences(build, libraries, info / "licenses")

    script = folder / f"wenobench-{build.version}.data/scripts/wenobench"
    script.parent.mkdir(parents=True)
    script.write_text(SCRIPT)
    script.chmod(0o755)

    major, minor = oldest_glibc(build, [*package.rglob("*.so*"), *package.glob("_program/*/wenobench")])
    python = f"cp{sys.version_info.major}{sys.version_info.minor}"
    tag = f"{python}-{python}{sys.abiflags}-manylinux_{major}_{minor}_{platform.machine()}"
    (info / "WHEEL").write_text(
        f"Wheel-Version: 1.0\nGenerator: wenobench\nRoot-Is-Purelib: false\nTag: {tag}\n"
    )
    (info / "METADATA").write_text(wheel_metadata(build.version), encoding="utf-8")
    output_of(build.python, "-m", "wheel", "pack", "--dest-dir", scratch, folder)
    return scratch / f"wenobench-{build.version}-{tag}.whl"


def main(facts: str, destination: str) -> int:
    build = Build.read(Path(facts))
    try:
        # Beside the destination, so that a rename makes each file appear whole.
        with tempfile.TemporaryDirectory(prefix=".packaging-", dir=destination) as scratch:
            for file in [make(build, Path(scratch).resolve()) for make in (make_archive, make_wheel)]:
                print(file.replace(Path(destination, file.name)))
    except (ToolError, OSError) as error:
        print(f"scripts/package: {error}", file=sys.stderr)
        return 2
    return 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
