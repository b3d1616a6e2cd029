"""Measures how the options grow with the number of buildings, and the memory for two inputs that cannot be streamed.

Usage: python3 test/benchmark_growth.py [options] [memory]

It fails if ten times the buildings take over fifteen times as long, or if the peak resident size is over three times
the input and over 200 MB.
"""

import sys
import tempfile
from pathlib import Path

from benchmark import faulty_town, measure, measure_with_workers
from support import formats, gml, shapes, tables

MOST_TIMES = 15


def options(folder, count=2000):
    """Four in ten of the buildings are invalid, and a tenth of the rows."""
    inputs = {}
    for size in (count, 10 * count):
        things = faulty_town(size)
        rows = [(thing.id, thing.parts[0].geometries[0].solids[0][0]) for thing in things]
        (folder / f"{size}.city.json").write_text(formats.cityjson(things))
        inputs[size] = {"CityJSON": folder / f"{size}.city.json"}
        for name, suffix in (("GeoPackage", ".gpkg"), ("CSV", ".csv")):
            inputs[size][name] = tables.write(folder / f"{size}{suffix}", rows)
    cases = [
        ("CityJSON", []),
        ("CityJSON", ["--all_faults"]),
        ("CityJSON", ["--report_objects", "objects.csv"]),
        ("CityJSON", ["--report_objects", "objects.gpkg"]),
        ("CityJSON", ["--repair", "repaired.city.json"]),
        ("GeoPackage", []),
        ("GeoPackage", ["--repair", "repaired.gpkg"]),
        ("CSV", []),
    ]
    print(f"| run | {count} buildings, s | ten times as many, s | times | peak MB |\n|---|---|---|---|---|")
    within = True
    for name, words in cases:
        arguments = [word if word.startswith("-") else folder / word for word in words]
        (small, _), (large, peak) = (measure(paths[name], *arguments) for paths in inputs.values())
        label = f"{name}, `{' '.join(words)}`" if words else name
        print(f"| {label} | {small:.2f} | {large:.2f} | {large / small:.1f} | {peak:.0f} |", flush=True)
        within &= large <= MOST_TIMES * small
    return within


def write_terrain(path, size, comment=""):
    """One member of about `size` bytes, as tight as GML can have it. A comment keeps it from the shortcut for XML."""
    head, tail = gml.citygml([]).split("\n</core:CityModel>")
    triangle = "<gml:Triangle><gml:exterior><gml:LinearRing><gml:posList>{} {} {} {}</gml:posList>"
    triangle += "</gml:LinearRing></gml:exterior></gml:Triangle>"
    opening = ["core:cityObjectMember", "dem:TINRelief", "dem:tin", "gml:TriangulatedSurface", "gml:trianglePatches"]
    columns = 1000

    def row(j):
        return [f"{i} {j} {(i * j) % 97 / 10}" for i in range(columns + 1)]

    with path.open("w") as file:
        file.write(head + "".join(f"<{name}>" for name in opening) + comment)
        j = 0
        while file.tell() < size:
            low, high = row(j), row(j := j + 1)
            for a, b, c, d in zip(low, low[1:], high[1:], high):
                file.write(triangle.format(a, b, c, a) + triangle.format(a, c, d, a))
        file.write("".join(f"</{name}>" for name in reversed(opening)) + "\n</core:CityModel>" + tail)


def write_heap(path, count):
    path.write_text(
        formats.cityjson([shapes.building(f"b{i}", shapes.house((i % 50, i // 50, 0))) for i in range(count)])
    )


def memory(folder):
    cases = [
        ("a terrain in one CityGML member", lambda path: write_terrain(path, 5e8), ["--fail_on_invalid"]),
        ("the same with a comment in it", lambda path: write_terrain(path, 5e8, "<!-- -->"), ["--fail_on_invalid"]),
        ("3,000 houses on one spot", lambda path: write_heap(path, 3000), ["--checks=overlap"]),
    ]
    print("\n| input | MB | s | peak MB |\n|---|---|---|---|")
    within = True
    for name, write, arguments in cases:
        write(folder / "input")
        size = (folder / "input").stat().st_size / 1e6
        seconds, peak, _ = measure_with_workers(folder / "input", *arguments)
        print(f"| {name} | {size:.0f} | {seconds:.1f} | {peak:.0f} |", flush=True)
        within &= peak <= max(200, 3 * size)
    return within


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        parts = [part for part in (options, memory) if part.__name__ in sys.argv[1:] or not sys.argv[1:]]
        if not all([part(Path(scratch)) for part in parts]):
            sys.exit("A bound is passed.")
