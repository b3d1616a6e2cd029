"""What the scripts in packaging/ repeat of the project. Running them takes too long for this suite."""

import re
import subprocess
import tarfile
from io import BytesIO

from support.program import ROOT, summary

RECIPE = (ROOT / "packaging/conda/recipe.yaml").read_text()


def test_the_recipe_is_of_this_version():
    assert re.search(r"version: (\S+)", RECIPE)[1] == summary("--version").split()[-1]


def test_the_recipe_has_the_libraries_that_are_tested():
    tested = {re.split("[>=]", line)[0] for line in (ROOT / "packaging/conda/libraries.txt").read_text().split()}
    assert tested - set(re.findall(r"(?m)^    - ([-\w.]+)", RECIPE)) == {"sysroot_linux-64"}


def test_the_source_in_an_archive_is_whole_and_has_no_build():
    packed = subprocess.check_output([ROOT / "packaging/pack_source.sh"])
    names = set(tarfile.open(fileobj=BytesIO(packed)).getnames())
    files = [path for folder in ("src", "tools", "packaging", "cmake") for path in (ROOT / folder).rglob("*")]
    assert {f"val3dity/{path.relative_to(ROOT)}" for path in files if "__pycache__" not in path.parts} < names
    assert not [name for name in names if name.startswith(("val3dity/build", "val3dity/.git/"))]
