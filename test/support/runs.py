"""Holds one way to run a delivery against another."""

import subprocess
import sys

from .program import BUILD, EXE, timeless

DASK = (sys.executable, BUILD / "val3dity-dask")
OUTPUTS = {
    "new.json": "-r",
    "page.html": "-r",
    "old.json": "--report_json",
    "rows.csv": "--report_csv",
    "objects.csv": "--report_objects",
    "map.geojson": "--report_geojson",
}
OPTIONS = [f"{option}={name}" for name, option in OUTPUTS.items()]


def outputs(folder, *arguments, command=(EXE,), status=0):
    """The summary and every report of a run in `folder`."""
    done = subprocess.run([*command, *arguments, *OPTIONS], cwd=folder, stdout=subprocess.PIPE, timeout=600)
    assert done.returncode == status
    return {"summary": done.stdout, **{name: timeless((folder / name).read_bytes()) for name in OUTPUTS}}


def stored(folder):
    return {path.name: timeless(path.read_bytes()) for path in folder.iterdir() if not path.name.startswith(".")}
