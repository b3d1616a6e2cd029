"""Measures what a GeoPackage costs, and fails if one of its two bounds is passed.

Usage: python3 test/benchmark_tables.py
"""

import sys
import tempfile
from pathlib import Path

from benchmark import measure
from support import formats, shapes, tables

MOST_TIMES_CITYJSON = 2
MOST_MEGABYTES = 300


def houses(count):
    for i in range(count):
        corner = (tables.EAST + 12345 * (i % 1000), tables.NORTH + 9876 * (i // 1000), i % 977)
        yield f"NL.IMBAG.Pand.{i:016}", shapes.house(corner)


def best_of(count, *arguments):
    return min(measure(*arguments) for _ in range(count))


def against_cityjson(folder, count=50000):
    """The start is the time that a single house takes."""
    print(f"| {count} houses | s | of which the start | peak MB |\n|---|---|---|---|")
    times = {}
    for suffix in (".city.json", ".gpkg", ".fgb", ".shp", ".gdb", ".csv", ".geojson"):
        paths = [folder / f"of{number}{suffix}" for number in (count, 1)]
        for path, number in zip(paths, (count, 1)):
            if suffix == ".city.json":
                path.write_text(formats.cityjson([shapes.building(*row) for row in houses(number)], crs="EPSG:7415"))
            else:
                tables.write(path, list(houses(number)))
        (seconds, peak), (start, _) = (best_of(3, path, "-r", folder / "report.json") for path in paths)
        print(f"| `{suffix}` | {seconds:.2f} | {start:.2f} | {peak:.0f} |", flush=True)
        times[suffix] = seconds - start
    print(f"\nThe GeoPackage takes {times['.gpkg'] / times['.city.json']:.2f} times as long as CityJSON.")
    return times[".gpkg"] <= MOST_TIMES_CITYJSON * times[".city.json"]


def a_million_rows(folder):
    path = tables.write(folder / "million.gpkg", list(houses(1000)))
    dataset = tables.ogr.Open(str(path), 1)
    dataset.ExecuteSQL("SELECT DisableSpatialIndex('million', 'geom')")
    dataset.ExecuteSQL(
        "INSERT INTO million (name, geom) SELECT a.name, a.geom FROM million a, million b WHERE b.fid > 1"
    )
    assert dataset[0].GetFeatureCount() == 10**6
    del dataset
    seconds, peak = measure(path, "-r", folder / "report.json")
    print(f"A million rows, {path.stat().st_size / 1e6:.0f} MB, take {seconds:.1f} s and {peak:.0f} MB.")
    return peak < MOST_MEGABYTES


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        if not all([against_cityjson(Path(scratch)), a_million_rows(Path(scratch))]):
            sys.exit("A bound is passed.")
