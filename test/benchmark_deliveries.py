"""Measures what large deliveries cost, and fails if one of its three bounds is passed.

Usage: python3 test/benchmark_deliveries.py [TILE...]

Each TILE is a file with several LoDs, such as one of the 3DBAG, on which --lod 2.2 is timed against the full run.
"""

import json
import math
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from benchmark import measure
from support import formats, shapes
from support.program import EXE, report

MOST_SHARE_OF_TIME = 0.7
MOST_MEGABYTES = 500
MOST_GROWTH = 12


def seconds_of(*arguments):
    start = time.perf_counter()
    subprocess.run([EXE, *arguments, "--quiet"], check=True)
    return time.perf_counter() - start


def one_lod(path):
    """Such runs are short, so they take turns, and the medians of many count."""
    pairs = [(seconds_of(path), seconds_of(path, "--lod=2.2")) for _ in range(41)]
    full, part = map(statistics.median, zip(*pairs))
    print(f"{path.name}: {1000 * full:.0f} ms in full, {1000 * part:.0f} ms with --lod 2.2, {part / full:.0%}")
    return part <= MOST_SHARE_OF_TIME * full


def write_sequence(path, numbers, is_open):
    head, *lines = formats.cityjsonseq([shapes.building("@", shapes.box()[skip:]) for skip in (0, 1)]).splitlines(True)
    with path.open("w") as file:
        file.write(head)
        file.writelines(lines[is_open(n)].replace("@", f"NL.IMBAG.Pand.{n * 7919 % 10**7:016}") for n in numbers)


def comparison(folder, count=10**6):
    """A twentieth is removed, as many are added, and about a tenth of each side is invalid."""
    shift = count // 20
    write_sequence(folder / "first.city.jsonl", range(count), lambda n: n % 10 == 0)
    write_sequence(folder / "second.city.jsonl", range(shift, count + shift), lambda n: n % 11 == 0)
    seconds_of(folder / "first.city.jsonl", "-r", folder / "first.json", "--report_dir", folder / "first")
    print(f"\n| {count} features a side, with JSON and HTML reports | s | peak MB |\n|---|---|---|")
    peaks = []
    for name, old in (("no comparison", ""), ("with a JSON report", "first.json"), ("with a report folder", "first")):
        options = ["-r", folder / "second.json", "-r", folder / "second.html"]
        seconds, peak = measure(folder / "second.city.jsonl", *options, *(["--compare", folder / old] if old else []))
        print(f"| {name} | {seconds:.1f} | {peak:.0f} |", flush=True)
        peaks.append(peak)
    with (folder / "second.json").open() as lines:
        removed = next(line for line in lines if line.startswith('"removed":'))
    assert len(json.JSONDecoder().raw_decode(removed, len('"removed":'))[0]) == shift
    return max(peaks) < MOST_MEGABYTES


def write_tiles(folder, count, side=20):
    """Houses wall to wall, in which each tenth of a row reaches into the next, also at the edge of its tile."""
    folder.mkdir()
    for tile in range(count):
        things = []
        for house in range(side * side):
            row, column = (side * a + b for a, b in zip(divmod(tile, math.isqrt(count)), divmod(house, side)))
            shell = shapes.house((10000 * column, 8000 * row, 0), (10000 + 400 * (column % 10 == 9), 8000, 6000))
            things.append(shapes.building(f"b{row}-{column}", shell))
        (folder / f"{tile}.city.json").write_text(formats.cityjson(things))


def tiles(folder, count=40):
    print("\n| tiles of 400 houses | s | peak MB | `--merge` alone, s |\n|---|---|---|---|")
    times = []
    for number in (count, 10 * count):
        inputs, reports = folder / f"tiles{number}", folder / f"reports{number}"
        write_tiles(inputs, number)
        seconds, peak = measure(inputs, "--checks=overlap", "--max_overlap=0.05", "--report_dir", reports)
        print(f"| {number} | {seconds:.2f} | {peak:.0f} | {measure('--merge', reports)[0]:.2f} |", flush=True)
        assert report("--merge", reports, "--onlyinvalid")["all_errors"] == [614]
        times.append(seconds)
    print(f"\nTen times the tiles take {times[1] / times[0]:.1f} times as long.")
    return times[1] <= MOST_GROWTH * times[0]


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if not all([*map(one_lod, map(Path, sys.argv[1:])), comparison(Path(scratch)), tiles(Path(scratch))]):
            sys.exit("A bound is passed.")
