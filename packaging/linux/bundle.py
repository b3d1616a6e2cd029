"""Copy into an installed val3dity the libraries of this conda environment that it needs, and their licences.

Usage: PYTHONPATH=packaging bundle.py FOLDER [FILE...]    The files are those that the programs were built with.

It prints where the source of each is, and fails if any file asks for more than the oldest glibc has.
"""

import os
import re
import shutil
import subprocess
import sys
from pathlib import Path

import conda_packages
import licences

OLDEST_GLIBC = (2, 28)
OF_GLIBC = re.compile(r"(ld-linux.*|lib(c|dl|m|mvec|pthread|resolv|rt|util))\.so\.\d+")
PREFIX = Path(os.environ["CONDA_PREFIX"])


def output_of(*command: str | Path) -> str:
    return subprocess.run(command, check=True, capture_output=True, text=True).stdout


def binaries_in(folder: Path) -> list[Path]:
    def is_elf(path: Path) -> bool:
        with path.open("rb") as file:
            return file.read(4) == b"\x7fELF"

    return [path for path in sorted(folder.rglob("*")) if path.is_file() and not path.is_symlink() and is_elf(path)]


def copy_libraries(folder: Path) -> list[Path]:
    """Returns the files of the environment that they stand for."""
    originals = []
    wanted = [name for path in binaries_in(folder) for name in needed_by(path)]
    while wanted:
        copy = folder / "lib" / wanted.pop()
        if copy.exists() or OF_GLIBC.fullmatch(copy.name):
            continue
        original = (PREFIX / "lib" / copy.name).resolve(strict=True)
        owner = conda_packages.owner_of(original)
        if owner is None:
            sys.exit(f"{original} is of no package")
        # The copy in the environment has this machine's path written into it.
        shutil.copy(owner.info.parent / original.relative_to(owner.prefix), copy)
        originals.append(original)
        wanted += needed_by(copy)
    return originals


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


def main(folder: Path, built_with: list[Path]) -> None:
    libraries = copy_libraries(folder)
    for binary in binaries_in(folder):
        look_only_within(folder, binary)
        require_old_glibc(binary)
    print("The libraries are these packages of conda-forge, each with its licence and the address of its source.")
    print("One without an address is a source package of Debian.")
    print("Each package holds the recipe and the patches that built it, in info/recipe.")
    print()
    licences.gather(folder / "licences", built_with + libraries)


if __name__ == "__main__":
    main(Path(sys.argv[1]), [Path(word) for word in sys.argv[2:]])
