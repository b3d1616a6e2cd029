"""Measures speed, growth and memory on inputs that it generates.

Usage: python3 test/benchmark.py [BUILDINGS]          everything
       python3 test/benchmark.py repair [FILE...]     only repair, also of these files

Times are the best of three runs. Memory is the peak resident size, which counts the mapped pages of the input too.
"""

import contextlib
import math
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import psutil
from support import formats, gml, shapes
from support.program import DATA, EXE

# What a repair may take: against the plain run, and for 1 GB.
MOST_TIMES = 50
MOST_MEGABYTES = 300


def measure(*arguments):
    """Seconds and megabytes."""
    runs = []
    with tempfile.NamedTemporaryFile("r") as usage:
        for _ in range(3):
            start = time.perf_counter()
            subprocess.run(["time", "-f", "%M", "-o", usage.name, EXE, *map(str, arguments), "--quiet"], check=True)
            runs.append((time.perf_counter() - start, int(Path(usage.name).read_text()) / 1000))
    return min(runs)


def measure_with_workers(*arguments):
    """Seconds of one run, and megabytes: its own peak, and the most that its workers were seen to have together."""
    with tempfile.NamedTemporaryFile("r") as usage:
        timer = psutil.Popen(["time", "-f", "%e %M", "-o", usage.name, EXE, *map(str, arguments), "--quiet"])
        workers = 0
        while timer.poll() is None:
            with contextlib.suppress(psutil.NoSuchProcess):
                sizes = [worker.memory_info().rss for run in timer.children() for worker in run.children()]
                workers = max(workers, sum(sizes))
            time.sleep(0.05)
        if timer.returncode != 0:
            raise subprocess.CalledProcessError(timer.returncode, timer.args)
        seconds, own = map(float, usage.read().split())
    return seconds, own / 1000, workers / 1e6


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


def faulty_town(count):
    """Four in ten are invalid, as in The Hague: beside the overlaps, a tenth lack a floor and a tenth are warped."""
    things = town(count)[1:]
    for i, thing in enumerate(things):
        shell = thing.parts[0].geometries[0].solids[0][0]
        if i % 10 == 1:
            del shell[0]
        if i % 10 == 2:
            shell[:] = shapes.with_point_moved(shell, max(shell[1][0], key=lambda point: point[2]), (0, 0, 90))
    return things


def write_copies(path, things, size):
    """CityGML of at least `size` bytes, with other ids in each copy."""
    head, tail = gml.citygml([]).split("\n</core:CityModel>")
    members = gml.citygml(things)[len(head) :].removesuffix("\n</core:CityModel>" + tail)
    with path.open("w") as file:
        file.write(head)
        for copy in range(math.ceil(size / len(members))):
            file.write(members.replace('gml:id="', f'gml:id="c{copy}-'))
        file.write("\n</core:CityModel>" + tail)


def repair(folder, files, count=5000):
    """Returns whether repair is within its bounds. Each generated building must come out valid."""
    things = faulty_town(count)
    output = ("--repair", folder / "repaired")
    cases = [(path.name, path, output) for path in files]
    for name, write in (("CityGML", gml.citygml), ("CityJSON", formats.cityjson), ("CityJSONSeq", formats.cityjsonseq)):
        (folder / name).write_text(write(things))
        cases.append((f"{count} buildings, {name}", folder / name, (*output, "--fail_on_invalid")))
    print("\n| input | MB | plain, s | `--repair`, s | times |\n|---|---|---|---|---|")
    within = True
    for name, path, options in cases:
        (plain, _), (mending, _) = measure(path), measure(path, *options)
        within &= mending <= MOST_TIMES * plain
        size = path.stat().st_size / 1e6
        print(f"| {name} | {size:.0f} | {plain:.2f} | {mending:.2f} | {mending / plain:.0f} |", flush=True)
    write_copies(folder / "large", things, 10**9)
    seconds, own, workers = measure_with_workers(folder / "large", *output, "--fail_on_invalid")
    size = (folder / "large").stat().st_size / 1e6
    print(f"\n{size:.0f} MB of that CityGML: {seconds:.0f} s, and {own:.0f} MB plus {workers:.0f} MB in workers")
    return within and own + workers < MOST_MEGABYTES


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
        only_repair = sys.argv[1:2] == ["repair"]
        if not only_repair:
            throughput(Path(scratch), int(sys.argv[1]) if sys.argv[1:] else 30000)
            growth(Path(scratch))
            small_files(Path(scratch))
        if not repair(Path(scratch), [Path(name) for name in sys.argv[2:]] if only_repair else []):
            sys.exit(f"Repair takes over {MOST_TIMES} times the plain run, or over {MOST_MEGABYTES} MB.")
