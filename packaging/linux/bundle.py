"""Copy into an installed val3dity the libraries of this conda environment that it needs, and their licences.

Usage: bundle.py FOLDER

It prints where the source of each is, and fails if any file asks for more than the oldest glibc has.
"""

import json
import os
import re
import shutil
import subprocess
import sys
from dataclasses import dataclass
from pathlib import Path

OLDEST_GLIBC = (2, 28)
OF_GLIBC = re.compile(r"(ld-linux.*|lib(c|dl|m|mvec|pthread|resolv|rt|util))\.so\.\d+")
# The command loads it only when a polygon needs it, so no file names it.
LOADED_LATE = ["libgeos_c.so.1"]
# Of these, headers or data are compiled in.
COMPILED_IN = "cgal-cpp cpp-httplib eigen fmt libboost-headers nlohmann_json proj spdlog tclap three.js".split()
PREFIX = Path(os.environ["CONDA_PREFIX"])


@dataclass(frozen=True)
class Package:
    name: str
    release: str
    licence: str
    info: Path
    files: frozenset[str]


def packages() -> list[Package]:
    records = (json.loads(path.read_text()) for path in sorted(PREFIX.glob("conda-meta/*.json")))
    return [
        Package(
            record["name"],
            f"{record['version']}={record['build']}",
            record.get("license", ""),
            Path(record["extracted_package_dir"]) / "info",
            frozenset(record["files"]),
        )
        for record in records
    ]


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def binaries_in(folder: Path) -> list[Path]:
    def is_elf(path: Path) -> bool:
        with path.open("rb") as file:
            return file.read(4) == b"\x7fELF"

    return [path for path in sorted(folder.rglob("*")) if path.is_file() and not path.is_symlink() and is_elf(path)]


def copy_libraries(folder: Path, everything: list[Package]) -> set[Package]:
    """Returns the packages that they come from."""
    owners = set()
    wanted = LOADED_LATE + [name for path in binaries_in(folder) for name in needed_by(path)]
    while wanted:
        copy = folder / "lib" / wanted.pop()
        if copy.exists() or OF_GLIBC.fullmatch(copy.name):
            continue
        file = (PREFIX / "lib" / copy.name).resolve(strict=True).relative_to(PREFIX.resolve()).as_posix()
        (owner,) = (package for package in everything if file in package.files)
        # The copy in the environment has this machine's path written into it.
        shutil.copy(owner.info.parent / file, copy)
        owners.add(owner)
        wanted += needed_by(copy)
    return owners


def needed_by(binary: Path) -> list[str]:
    return output_of("patchelf", "--print-needed", binary).split()


def look_only_within(folder: Path, binary: Path) -> None:
    """An RPATH, unlike a RUNPATH, comes before the LD_LIBRARY_PATH that a cluster's modules set."""
    path = "$ORIGIN/" + os.path.relpath(folder / "lib", binary.parent)
    output_of("patchelf", "--force-rpath", "--set-rpath", path, binary)


def require_old_glibc(binary: Path) -> None:
    for version in re.findall(r"Name: GLIBC_(\S+)", output_of(os.environ["READELF"], "--version-info", binary)):
        if not version[0].isdigit() or tuple(map(int, version.split(".")[:2])) > OLDEST_GLIBC:
            sys.exit(f"{binary} needs GLIBC_{version}")


def source_of(package: Package) -> str:
    """The addresses from which its recipe takes the source."""
    recipes = "".join(path.read_text() for path in sorted(package.info.glob("recipe/*.yaml")))
    found = re.findall(r"(?m)^[\s-]*(?:url:\s*|git_url:\s*|git:\s*)?((?:https?|ftp)://[^\s{}]+)\s*$", recipes)
    return " ".join(dict.fromkeys(url for url in found if "conda" not in url))


def copy_licence(package: Package, everything: list[Package], folder: Path) -> None:
    """The text is among its own papers, those of another package from the same source, or its files."""
    source = source_of(package)
    for other in [package, *(other for other in everything if source and source_of(other) == source)]:
        if (other.info / "licenses").is_dir():
            shutil.copytree(other.info / "licenses", folder / "licences" / package.name)
            return
    if texts := [PREFIX / file for file in package.files if file.startswith("share/licenses/")]:
        (folder / "licences" / package.name).mkdir(parents=True)
        for text in texts:
            shutil.copy(text, folder / "licences" / package.name)
    elif package.licence != "blessing":  # SQLite is in the public domain
        sys.exit(f"{package.name} comes without the text of its licence")


def main(folder: Path) -> None:
    everything = packages()
    owners = copy_libraries(folder, everything)
    for binary in binaries_in(folder):
        look_only_within(folder, binary)
        require_old_glibc(binary)
    carried = [package for package in everything if package.name in COMPILED_IN or package in owners]
    print("The libraries are these packages of conda-forge, each with its licence and the address of its source.")
    print("Each package holds the recipe and the patches that built it, in info/recipe.")
    for package in carried:
        copy_licence(package, everything, folder)
        print(f"\n{package.name}={package.release}\n  {package.licence}\n  {source_of(package)}")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
