"""Measures the Python package against the command, and fails if one of its two bounds is passed.

Usage: python3 test/benchmark_python.py FILE...
"""

import statistics
import subprocess
import sys
import time

from support import formats, shapes
from support.package import val3dity
from support.program import DATA, EXE

MOST_TIMES_THE_COMMAND = 1.1
LEAST_CUBES_IN_A_START = 50


def seconds_of(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def in_turns(*works):
    """Such runs are short, so the medians of many count."""
    return map(statistics.median, zip(*([seconds_of(work) for work in works] for _ in range(41))))


def command(path):
    return lambda: subprocess.run([EXE, path], stdout=subprocess.DEVNULL, check=True)


def a_file(path):
    theirs, ours, typed = in_turns(
        command(path), lambda: val3dity.validate(path).summary, lambda: val3dity.validate(path).features
    )
    print(
        f"{path}: the command {1000 * theirs:.0f} ms, Python {1000 * ours:.0f} ms, with features {1000 * typed:.0f} ms"
    )
    return ours <= MOST_TIMES_THE_COMMAND * theirs


def a_cube(count=200):
    polygons, vertices = formats.mesh_of(shapes.box())
    mesh = formats.in_metres(vertices), [ring for (ring,) in polygons]
    start, cubes = in_turns(
        command(DATA / "formats/house.off"), lambda: [val3dity.validate_mesh(*mesh).valid for _ in range(count)]
    )
    print(f"The command starts in {1000 * start:.1f} ms, and a cube takes {1e6 * cubes / count:.0f} µs.")
    return LEAST_CUBES_IN_A_START * cubes / count <= start


if __name__ == "__main__":
    if not all([*map(a_file, sys.argv[1:]), a_cube()]):
        sys.exit("A bound is passed.")
