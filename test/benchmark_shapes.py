"""Measures growth on shapes that invite quadratic work, as they are and turned.

Usage: python3 test/benchmark_shapes.py [NAME...]

It fails if ten times the size takes over twenty times as long, or if a verdict is wrong.
"""

import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import unkind
from support.program import EXE

MOST_TIMES = 20


def timed(arguments):
    """Seconds with one thread, as the best of the runs that fit a second, and the codes."""
    times = []
    while sum(times) < 1 and len(times) < 5:
        start = time.perf_counter()
        printed = subprocess.check_output([EXE, *arguments, "-j1", "--timeout=10", "--unittests"], text=True)
        times.append(time.perf_counter() - start)
    return min(times), tuple(map(int, printed.rpartition("@")[2].split()[1:]))


def grows_kindly(case, is_turned, path):
    (small, few), (large, many) = (timed(case.write(path, size, is_turned)) for size in (case.size, 10 * case.size))
    is_right = few == many == case.codes
    name = case.name + (", turned" if is_turned else "") + ("" if is_right else f": WRONG CODES {few} and {many}")
    print(f"| {name} | {case.size} | {1000 * small:.0f} | {1000 * large:.0f} | {large / small:.1f} |", flush=True)
    return is_right and large <= MOST_TIMES * small


if __name__ == "__main__":
    cases = [case for case in unkind.CASES if case.name in sys.argv[1:] or not sys.argv[1:]]
    print("| shape | size | ms | ten times the size, ms | times |\n|---|---|---|---|---|")
    with tempfile.TemporaryDirectory() as scratch:
        ways = [(case, is_turned) for case in cases for is_turned in (False, True)[: 1 + case.may_turn]]
        if not all([grows_kindly(*way, Path(scratch) / "shape.city.json") for way in ways]):
            sys.exit(f"A shape takes over {MOST_TIMES} times as long, or gets a wrong verdict.")
