"""Collects the licences of all foreign code in a package.

No list is kept by hand. The code is that of the shared libraries and of every header that the compiler read,
and apt or conda knows whose each file is.
"""

import json
import re
import shutil
import subprocess
import sysconfig
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path

from build_facts import CHECKOUT, Build, ToolError, output_of


@dataclass(frozen=True, order=True)
class Owner:
    name: str
    origin: str
    """Where its source is to be had."""
    texts: tuple[tuple[str, bytes], ...]
    """The name and the content of each file of its licence."""


def headers_read(build: Build) -> set[Path]:
    names: set[str] = set()
    for record in output_of(build.ninja, "-C", build.folder, "-t", "deps").split("\n\n"):
        target, *inputs = record.split("\n")
        if ".o: " in target and not target.startswith("tests/") and "/with_mpi." not in target:
            names.update(name.strip() for name in inputs)
    return {(build.folder / name).resolve() for name in names if name}


def texts_of(files: Iterable[Path]) -> tuple[tuple[str, bytes], ...]:
    return tuple((file.name, file.read_bytes()) for file in sorted(files) if file.is_file())


def conda_owners(files: set[Path]) -> dict[Path, Owner]:
    folders = {folder for file in files for folder in file.parents}
    owners: dict[Path, Owner] = {}
    for prefix in (folder for folder in folders if (folder / "conda-meta").is_dir()):
        for record_file in prefix.glob("conda-meta/*.json"):
            record = json.loads(record_file.read_text())
            installed = {prefix / name for name in record["files"]}
            if not installed & files:
                continue
            unpacked = Path(record.get("extracted_package_dir") or record["link"]["source"])
            if not unpacked.is_dir():
                raise ToolError(f"the licence of {record['name']} is gone with {unpacked}; install it again")
            texts = texts_of([*unpacked.glob("info/licenses/**/*"), *unpacked.glob("share/licenses/**/*")])
            origin = f"conda's package {record['name']} {record['version']}, under {record.get('license')}"
            owners |= dict.fromkeys(installed & files, Owner(record["name"], origin, texts))
    return owners


def debian_owner(package: str) -> Owner:
    name = package.partition(":")[0]
    notice = Path("/usr/share/doc", name, "copyright")
    if not notice.is_file():
        raise ToolError(f"the licence {notice} is missing; run: apt-get install --reinstall {name}")
    # Debian keeps the widespread licences in one place, and the notice only names them.
    named = re.findall(r"/usr/share/common-licenses/[\w.+-]*\w", notice.read_text(errors="replace"))
    source = output_of("dpkg-query", "--show", "--showformat=${source:Package} ${source:Version}", package)
    return Owner(name, f"apt's source package {source}", texts_of({notice, *map(Path, named)}))


def debian_owners(files: set[Path]) -> dict[Path, Owner]:
    if not files or not shutil.which("dpkg-query"):
        return {}
    # dpkg may know a file of /usr/lib by its older place in /lib. Its status is 1 if it misses any.
    spellings = {name: file for file in files for name in (str(file), str(file).removeprefix("/usr"))}
    listing = subprocess.run(["dpkg-query", "--search", *spellings], capture_output=True, text=True).stdout
    packages = {
        spellings[name]: package
        for package, name in re.findall(r"^([^\s,]+?)(?:, [^/]+)?: (/.+)$", listing, re.MULTILINE)
        if name in spellings
    }
    owners = {package: debian_owner(package) for package in set(packages.values())}
    return {file: owners[package] for file, package in packages.items()}


def single_header_owner(header: Path) -> Owner:
    """A library of one file, which may be a download, states its licence before its first directive."""
    notice = header.read_bytes().partition(b"\n#")[0]
    if b"copyright" not in notice.lower():
        raise ToolError(f"{header} does not start with its licence; install an unchanged copy")
    return Owner(header.name, "the header of that name", (("copyright", notice),))


def write_licences(build: Build, libraries: Iterable[Path], folder: Path) -> None:
    files = headers_read(build) | {library.resolve() for library in libraries}
    owners = {
        single_header_owner(file) for file in files if file.is_relative_to(build.folder / "single_headers")
    }
    known = conda_owners(files)
    known |= debian_owners(files - known.keys())
    # Python itself is no part of the wheel.
    not_foreign = [CHECKOUT, build.folder, Path(sysconfig.get_path("include")).resolve()]
    for file in sorted(files - known.keys()):
        if not any(map(file.is_relative_to, not_foreign)):
            raise ToolError(
                f"the licence of {file} is not known, since it is in no package of apt or conda; "
                "remove build/, and build with their libraries, as in the environment of environment.yml"
            )

    index = ["wenobench's own licence is in LICENSE. It holds code of these, each with a folder here:", ""]
    for owner in sorted(owners.union(known.values())):
        index.append(f"{owner.name}: {owner.origin}")
        (folder / owner.name).mkdir(parents=True, exist_ok=True)
        for name, text in owner.texts:
            with (folder / owner.name / name).open("ab") as licence:  # a package may have several of one name
                licence.write(text)
    (folder / "INDEX").write_text("\n".join(index) + "\n")
    shutil.copyfile(CHECKOUT / "LICENSE", folder / "LICENSE")
