"""Times files on one core and on two, beside the time that reading alone takes, and beside another program's.

Usage: python3 test/benchmark_files.py [--beside PROGRAM] FILE...

Each time is the best of up to 40 runs. They take turns, so that all see the machine in the same states.
"""

import argparse
import os
import subprocess
import tempfile
import time
from pathlib import Path

from support.program import EXE

ROUNDS = 40
SECONDS_FOR_EACH = 30


def seconds(command, cores, folder):
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    start = time.perf_counter()
    subprocess.run(command, check=True, stdout=subprocess.DEVNULL, cwd=folder)
    taken = time.perf_counter() - start
    os.sched_setaffinity(0, allowed)
    return taken


def best_times(runs):
    """Another program may write a log where it runs."""
    times = [[] for _ in runs]
    with tempfile.TemporaryDirectory() as folder:
        for _ in range(ROUNDS):
            for (command, cores), taken in zip(runs, times):
                if sum(taken) < SECONDS_FOR_EACH:
                    taken.append(seconds(command, cores, folder))
    return [min(taken) for taken in times]


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("files", nargs="+", type=Path)
    parser.add_argument("--beside", type=Path, metavar="PROGRAM")
    options = parser.parse_args()
    others = [options.beside.resolve()] if options.beside else []
    print("| input | MB | reading alone, ms | one core, ms | two cores, ms |" + " beside, ms |" * len(others))
    print("|---" * (5 + len(others)) + "|")
    for path in (file.resolve() for file in options.files):
        runs = [([EXE.with_name("read_only"), path], 1), ([EXE, path, "-j1"], 1), ([EXE, path, "-j2"], 2)]
        times = best_times(runs + [([other, path], 2) for other in others])
        cells = [path.name, f"{path.stat().st_size / 1e6:.1f}", *(f"{1000 * taken:.1f}" for taken in times)]
        print("|", " | ".join(cells), "|", flush=True)
