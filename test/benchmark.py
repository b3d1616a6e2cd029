"""Measures speed, growth and memory on inputs that it generates. Usage: python3 test/benchmark.py [BUILDINGS]

Times are the best of three runs. Memory is the peak resident size, which counts the mapped pages of the input too.
"""

import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from support import formats, gml, shapes
from support.program import DATA, EXE


def measure(*arguments):
    """Seconds and megabytes."""
    runs = []
    with tempfile.NamedTemporaryFile("r") as usage:
        for _ in range(3):
            start = time.perf_counter()
            subprocess.run(["time", "-f", "%M", "-o", usage.name, EXE, *map(str, arguments), "--quiet"], check=True)
            runs.append((time.perf_counter() - start, int(Path(usage.name).read_text()) / 1000))
    return min(runs)


def town(count):
    """Houses turned at random and rounded to millimetres, so that walls are oblique and roofs slightly warped.

    Each has an annex, which reaches 2 cm into every fifth house.
    """
    rng = random.Random(1)
    things = [shapes.terrain(lambda x, y: 0, side=30000 * (math.isqrt(count) + 2), cells=60, corner=(-30000, -30000))]
    for i in range(count):
        cos, sin = (function(angle) for angle in [rng.random() * math.tau] for function in (math.cos, math.sin))
        north, east = (30000 * n for n in divmod(i, math.isqrt(count)))
        parts = [shapes.house(), shapes.box((10000 - 20 * (i % 5 == 0), 0, 0), (4000, 8000, 3000))]
        turned = shapes.mapped(
            parts, lambda p: (east + round(cos * p[0] - sin * p[1]), north + round(sin * p[0] + cos * p[1]), p[2])
        )
        things.append(shapes.in_parts(f"b{i}", *turned))
    return things


def grid(count, step):
    return [(step * (i % math.isqrt(count)), step * (i // math.isqrt(count)), 0) for i in range(count)]


def wheel(count):
    turns = ((count * 300 + 3000 * (i % 2), math.tau * i / count) for i in range(count))
    return shapes.prism([(round(radius * math.cos(a)), round(radius * math.sin(a))) for radius, a in turns], 0, 9000)


def sieve(count):
    outer = shapes.box((-1000, -1000, 0), (2000 * math.isqrt(count) + 9000,) * 3)[0]
    return [outer + [shapes.box(corner, (1000, 1000, 0))[1][0] for corner in grid(count, 2000)]]


def sponge(count):
    cavities = [shapes.flipped(shapes.box(corner, (1000,) * 3)) for corner in grid(count, 2000)]
    return [shapes.box((-1000,) * 3, (2000 * math.isqrt(count) + 9000,) * 3), *cavities]


def blocks(count):
    return [shapes.box(corner, (4000, 4000, 3000)) for corner in grid(count, 4000)]


GROWTH = {
    "triangles": (20000, lambda n: shapes.terrain(lambda x, y: x * y % 997, 10**6, math.isqrt(n // 2))),
    "ring points": (3000, lambda n: shapes.building("b", wheel(n))),
    "holes": (3000, lambda n: shapes.Thing("b", [shapes.surface(sieve(n), "CompositeSurface")])),
    "cavities": (300, lambda n: shapes.building("b", *sponge(n))),
    "solids": (300, lambda n: shapes.Thing("b", [shapes.composite(*blocks(n))])),
    "parts": (300, lambda n: shapes.in_parts("b", *blocks(n))),
}


def throughput(folder, count):
    things = town(count)
    print(f"| {count} buildings | MB | `-j 1`, s | all cores, s | peak MB |\n|---|---|---|---|---|")
    for name, write in (("CityGML", gml.citygml), ("CityJSON", formats.cityjson), ("CityJSONSeq", formats.cityjsonseq)):
        path = folder / name
        path.write_text(write(things))
        extras = [["--overlap_tol=0.05"], ["--checks=all"], [f"-r={folder}/report.html"]] if name == "CityGML" else []
        for options in [[], *extras]:
            (one, _), (every, peak) = (
                measure(path, *options, "--report_json", folder / "report.json", *jobs) for jobs in (["-j1"], [])
            )
            label = " ".join([name, *(option.replace(f"{folder}/", "") for option in options)])
            print(f"| {label} | {path.stat().st_size / 1e6:.0f} | {one:.2f} | {every:.2f} | {peak:.0f} |", flush=True)


def growth(folder):
    print("\n| one feature with | ms | ten times as many, ms | peak MB | ten times as many |\n|---|---|---|---|---|")
    for name, (count, make) in GROWTH.items():
        results = []
        for size in (count, 10 * count):
            (folder / "feature").write_text(formats.cityjson([make(size)]))
            results.append(measure(folder / "feature", "-j1"))
        (small, low), (large, high) = results
        print(f"| {count} {name} | {1000 * small:.0f} | {1000 * large:.0f} | {low:.0f} | {high:.0f} |", flush=True)


def small_files(folder):
    (folder / "tiles").mkdir()
    for i in range(1000):
        (folder / f"tiles/{i}.city.json").write_bytes((DATA / "shells/valid_house.city.json").read_bytes())
    start = time.perf_counter()
    subprocess.run(["sh", "-c", 'for tile in "$1"/*; do "$0" --quiet "$tile"; done', EXE, folder / "tiles"], check=True)
    loop = time.perf_counter() - start
    print(f"\n1000 small files: {measure(folder / 'tiles')[0]:.2f} s in one run, {loop:.2f} s in a shell loop")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        throughput(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 30000)
        growth(Path(scratch))
        small_files(Path(scratch))
