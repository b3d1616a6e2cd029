"""The tables that GDAL reads: GeoPackage, FlatGeobuf, shapefiles and geodatabases."""

import gzip
import hashlib
import os
import random
import shutil
import sqlite3

import pytest
from osgeo import ogr
from support import formats, shapefile, shapes, tables
from support.program import errors_in, report, report_on, run, summary, verdicts
from support.shapefile import FAN, FIRST_RING, INNER_RING, MULTIPATCH, OUTER_RING, POLYGON_Z, RING, STRIP
from support.tables import HOUSE, STREET, STREET_VERDICTS, by_id

pytestmark = pytest.mark.gdal

FORMATS = {".gpkg": "GeoPackage", ".fgb": "FlatGeobuf", ".shp": "Shapefile", ".gdb": "FileGDB"}
BOX = shapes.box()
WINDOW = [(2000, 0, 2000), (4000, 0, 2000), (4000, 0, 4000), (2000, 0, 4000)]
WITH_WINDOW = [*BOX[:3], [BOX[3][0], WINDOW[::-1]], [WINDOW], *BOX[4:]]


def zipped(folder):
    return shutil.make_archive(str(folder), "zip", folder)


def in_esri_order(ring):
    return formats.in_metres((ring + ring[:1])[::-1])


@pytest.mark.parametrize("suffix", FORMATS)
def test_each_format_alone_in_a_folder_and_in_a_zip(suffix, tmp_path):
    (folder := tmp_path / "delivery").mkdir()
    path = tables.write(folder / f"street{suffix}", STREET)
    for source in (path, folder, zipped(folder)):
        result = report(source, "--id_field=name")
        assert by_id(result) == STREET_VERDICTS and result["input_file_type"] == FORMATS[suffix]
        assert result["features"][0]["type"] == "street" and not result["not_validated"]


@pytest.mark.parametrize("suffix", FORMATS)
def test_a_binary_number_is_its_shortest_decimal(suffix, tmp_path):
    """A point lies on an edge only as a decimal, and two are apart by just the snap tolerance."""
    rng, rows = random.Random(15), []
    for _ in range(20):
        touching = [[(0, 0, 0), (3000, 900, 0), (0, 5000, 0)], [(1000, 300, 0), (500, 1500, 0), (1000, 1500, 0)]]
        thin = [[(0, 0, 0), (1000, 0, 0), (1000, 1, 0), (1000, 900, 0)]]
        by = (rng.randrange(10**8), rng.randrange(4 * 10**8, 5 * 10**8), rng.randrange(10**5))
        rows.append((f"r{len(rows)}", shapes.moved([touching, shapes.moved(thin, (0, 0, 100))], by)))
    path = tables.write(tmp_path / f"t{suffix}", rows)
    assert verdicts(report(path, "-p", "MultiSurface")) == [[]] * 20


def test_a_package_may_be_packed_or_piped(tmp_path):
    content = tables.write(tmp_path / "street.gpkg", STREET).read_bytes()
    assert by_id(report_on(gzip.compress(content))) == {"1": [], "2": [302], "3": [307]}


def test_layers_are_all_read_unless_one_is_named(tmp_path):
    dataset = tables.create(path := tmp_path / "town.gpkg")
    tables.add_layer(dataset, "houses", STREET)
    tables.add_layer(dataset, "trees", [("oak", "POINT Z (1 2 3)"), ("gone", None)], kind=ogr.wkbPoint25D)
    tables.add_layer(dataset, "owners", [("town", None)], kind=ogr.wkbNone)
    del dataset
    result = report(path)
    assert [feature["type"] for feature in result["features"]] == ["houses"] * 3 + ["trees"] * 2
    assert result["not_validated"] == {"Point": 1, "layer without geometry": 1, "row without geometry": 1}
    result = report(path, "--layer=Houses", "--where=fid > 1 AND name LIKE 'o%'", "--id_field=fid")
    assert by_id(result) == {"2": [302]} and "id_is_position" not in result["features"][0]
    assert result["not_validated"] == {"layer that --layer leaves out": 2, "row that --where leaves out": 2}
    assert (
        report(path, "--layer=trees")["all_errors"] == report(path, "--layer=owners", status=2)["all_errors"] == [904]
    )


def test_strips_fans_and_rings_as_esri_defines_them(tmp_path):
    floor, roof = (BOX[0][0][::-1], BOX[1][0])
    walls = formats.in_metres([point for i in (0, 1, 2, 3, 0) for point in (floor[i], roof[i])])
    lids = [(FAN, in_esri_order(face[0])[:4]) for face in BOX[:2]]
    rings = [in_esri_order(face[0]) for face in BOX]
    holed = [(kind, in_esri_order(r)) for face in WITH_WINDOW for kind, r in zip((OUTER_RING, INNER_RING), face)]
    sound = [
        [(STRIP, walls), *lids],
        [(STRIP, walls[:6]), (OUTER_RING, rings[0]), (STRIP, walls[4:]), (OUTER_RING, rings[1])],
        [(RING, ring) for ring in rings],
        [(RING if i else FIRST_RING, ring) for i, (_, ring) in enumerate(holed)],
        holed,
        [(OUTER_RING, in_esri_order(ring)) for (ring,) in shapes.triangulated(BOX)],
    ]
    stray = [(kind, [[x + 30, y, z] for x, y, z in ring] if kind == INNER_RING else ring) for kind, ring in holed]
    sunken = [(kind, [[x, y + 0.1, z] for x, y, z in ring] if kind == INNER_RING else ring) for kind, ring in holed]
    faulty = [[(STRIP, walls[1::-1] + walls[2:]), *lids], [(STRIP, walls), lids[0]], stray, sunken]
    path = shapefile.write(tmp_path / "patches.shp", MULTIPATCH, sound + faulty)
    found = verdicts(report(path))
    assert found[: len(sound)] == [[]] * len(sound) and found[len(sound)] and found[-3:] == [[302], [206], [203]]
    assert verdicts(report(path, "--winding=cw")) == found
    assert verdicts(report(path, "--winding=ccw"))[: len(sound)] == [[405]] * len(sound)


def test_a_ring_of_a_polygon_z_is_a_hole_only_within_the_plane_of_another(tmp_path):
    rng = random.Random(15)
    rings = [(RING, formats.in_metres(ring + ring[:1])) for face in WITH_WINDOW for ring in face]
    turned = [(kind, ring[:: rng.choice([1, -1])]) for kind, ring in rng.sample(rings, len(rings))]
    path = shapefile.write(tmp_path / "rings.shp", POLYGON_Z, [rings, turned, rings[3:5]])
    result = report(path, layout="2.1")
    primitives = [(p["type"], p["numberfaces"]) for feature in result["features"] for p in feature["primitives"]]
    assert primitives == [("Solid", 7), ("Solid", 7), ("MultiSurface", 1)] and result["overview_errors"] == [307]
    assert "format's doing" in result["notes"][0]


@pytest.mark.parametrize(
    "crs, corner, scale, volume, unit",
    [
        ("+proj=tmerc +lon_0=-74 +datum=NAD83 +units=us-ft", (0, 0), 1, 480, "US survey foot"),
        ("EPSG:2263+5703", (0, 0), 1, 480 * 3937 / 1200, "US survey foot"),
        ("EPSG:31467", (3500 * 10**6, 5500 * 10**6), 1, 480, "metre"),
        ("EPSG:4326", (0, 0), 1e-5, 480 * 1.11319 * 1.10574, "metre"),
        ("+proj=longlat +a=6378137 +b=6356700", (0, 0), 1e-5, 480 * 1.11319 * 1.10574, "metre"),
    ],
)
@pytest.mark.parametrize("suffix", [".gpkg", ".shp"])
def test_units_and_axes_come_from_the_definition(suffix, crs, corner, scale, volume, unit, tmp_path):
    box = shapes.mapped(BOX, lambda p: (corner[0] + p[0] * scale, corner[1] + p[1] * scale, p[2]))
    path = tables.write(tmp_path / f"t{suffix}", [("a", box)], crs)
    row = summary(path, "--report_objects=-").splitlines()[1].split(",")
    assert (row[5], row[-1]) == ('"true"', f'"{unit}"') and float(row[7]) == pytest.approx(volume, 1e-4)


def test_beside_other_models_a_table_is_counted(tmp_path):
    (folder := tmp_path / "delivery").mkdir()
    for suffix in (*FORMATS, ".csv", ".geojson"):
        tables.write(folder / f"index{suffix}", STREET)
    (folder / "prices.csv").write_text("name,price\na,1\n")
    assert len(report(folder)["files"]) == 6
    (folder / "tile.off").write_text(formats.off(HOUSE))
    for source in (folder, zipped(folder)):
        result = report(source)
        assert result["not_validated"] == {"file that is no model (.csv)": 1, "table beside other models": 6}
        assert result["validity"] and any("--tables" in hint for hint in result["hints"])
        assert len(report(source, "--tables")["features"]) == 6 * 3 + 1


def test_all_files_of_a_shapefile_are_its_content(tmp_path):
    path = tables.write(tmp_path / "street.shp", STREET)
    options = [path, "--id_field=name", "--report_dir", tmp_path / "reports", "--resume", "--min_valid_percent=1"]
    content = b"".join(path.with_suffix(suffix).read_bytes() for suffix in (".shp", ".dbf", ".prj", ".shx"))
    assert report(*options)["acceptance"]["inputs"][0]["sha256"] == hashlib.sha256(content).hexdigest()
    names = path.with_suffix(".dbf")
    names.write_bytes(names.read_bytes().replace(b"sound", b"whole"))
    assert list(by_id(report(*options)))[0] == "whole"
    path.with_suffix(".shx").unlink()
    assert "needs its .shx" in report(path, status=2)["dataset_errors"][0]["info"]


@pytest.mark.parametrize("name", ["t.gpkg", "t.fgb", "t.shp", "t.shx", "t.dbf", "t.gdb/a00000009.gdbtable"])
def test_a_table_cut_short_is_never_valid(name, tmp_path):
    suffix = next((suffix for suffix in FORMATS if suffix in name), ".shp")
    path = tables.write(tmp_path / f"t{suffix}", [("a", HOUSE)] * 300)
    content = (tmp_path / name).read_bytes()
    for share in (0.9, 0.6, 0.3, 0.01):
        (tmp_path / name).write_bytes(content[: int(len(content) * share)])
        result = report(path, status=None)
        assert set(result["all_errors"]) == {901} and "vsimem" not in str(result), share


def test_a_damaged_row_costs_only_itself(tmp_path):
    path = tables.write(tmp_path / "t.gpkg", STREET)
    dataset = ogr.Open(str(path), 1)
    dataset.ExecuteSQL("UPDATE t SET geom = substr(geom, 1, 200) WHERE fid = 2")
    del dataset
    assert verdicts(report(path)) == [[], [901], [307]]


def test_changes_that_a_gis_has_not_saved_are_not_missed(tmp_path):
    database = sqlite3.connect(path := tables.write(tmp_path / "t.gpkg", STREET))
    database.executescript("PRAGMA journal_mode = WAL; DELETE FROM t WHERE fid > 1")
    assert "t.gpkg-wal" in report(path, status=2)["dataset_errors"][0]["info"]
    database.close()
    assert verdicts(report(path)) == [[]]


@pytest.mark.parametrize("module", ["VirtualOGR('{}')", "VirtualText('{}', 'UTF-8')", "VirtualShape('{}', 'UTF-8', 0)"])
def test_a_package_cannot_make_gdal_open_another_file(module, tmp_path):
    """Opening the pipe would never return."""
    os.mkfifo(trap := tmp_path / "trap.shp")
    for suffix in (".shx", ".dbf", ""):
        os.mkfifo(trap.with_suffix(suffix))
    database = sqlite3.connect(path := tables.write(tmp_path / "t.gpkg", STREET))
    database.execute("PRAGMA writable_schema = ON")
    statement = f"CREATE VIRTUAL TABLE other USING {module.format(trap.with_suffix(''))}"
    database.execute("INSERT INTO sqlite_master VALUES ('table', 'other', 'other', 0, ?)", [statement])
    database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('other', 'attributes')")
    database.commit()
    database.close()
    assert not report(path, status=None)["validity"]


def test_names_of_other_data_are_not_followed(tmp_path):
    path = tables.write(tmp_path / "t.gpkg", STREET)
    layer = f"<OGRVRTLayer name='t'><SrcDataSource>{path}</SrcDataSource></OGRVRTLayer>"
    (tmp_path / "t.vrt").write_text(f"<OGRVRTDataSource>{layer}</OGRVRTDataSource>")
    for name in (tmp_path / "t.vrt", f"/vsizip/{zipped(tmp_path)}/t.gpkg", f"GPKG:{path}:t"):
        assert report(name, status=2)["features"] == []


def test_without_gdal_only_what_needs_it_is_refused(tmp_path):
    environment = {**os.environ, "VAL3DITY_GDAL_MODULE": str(tmp_path / "absent.so")}
    for suffix in (".gpkg", ".csv", ".geojson"):
        tables.write(tmp_path / f"t{suffix}", STREET)
    result = report(tmp_path, env=environment)
    assert len(result["features"]) == 6 and [error["code"] for error in result["dataset_errors"]] == [904]
    assert "install libgdal-dev" in errors_in(result)[0]["info"]
    done = run(tmp_path / "t.csv", "--report_gpkg", tmp_path / "errors.gpkg", env=environment, status=2)
    assert b"install libgdal-dev" in done.stderr and not done.stdout


def test_a_run_that_needs_no_gdal_does_not_load_it(tmp_path):
    def loads_gdal(path):
        return b"libgdal" in run(path, env={**os.environ, "LD_DEBUG": "files"}).stderr

    assert [loads_gdal(tables.write(tmp_path / f"t{suffix}", STREET)) for suffix in (".csv", ".gpkg")] == [False, True]
