"""--report_gpkg and --report_objects F.gpkg, read back with GDAL as a GIS does."""

import csv
import os

import pytest
from osgeo import ogr, osr
from osgeo_utils.samples import validate_gpkg
from support import formats, gml, shapes, tables
from support.program import run, summary
from support.tables import EAST, NORTH, STREET, layers_in

pytestmark = pytest.mark.gdal


def crs_of(path, layer):
    dataset = ogr.Open(str(path))
    return dataset.GetLayer(layer).GetSpatialRef().Clone()


def test_errors_are_points_and_lines_that_join_to_the_input(tmp_path):
    path, package = tables.write(tmp_path / "street.gpkg", STREET), tmp_path / "errors.gpkg"
    rows = list(csv.DictReader(summary(path, "--report_gpkg", package, "--report_csv=-").splitlines()))
    validate_gpkg.check(str(package))
    layers = layers_in(package)
    assert list(layers) == ["errors", "error_lines"] and crs_of(package, "errors").GetAuthorityCode(None) == "7415"
    assert [(row["feature"], row["code"], row["info"], row["shape"].GetPoint()) for row in layers["errors"]] == [
        (row["feature"], int(row["code"]), row["info"] or None, tuple(float(row[axis]) for axis in "xyz"))
        for row in rows
    ]
    names = {str(row["key"]): row["name"] for row in layers_in(path)["street"]}
    hole = layers["error_lines"][0]
    assert (names[hole["feature"]], hole["code"], hole["shape"].Length()) == ("open", 302, pytest.approx(36))


def test_objects_lie_on_their_footprints(tmp_path):
    court = shapes.voxel_shell({(x, y, 0) for x in range(3) for y in range(3)} - {(1, 1, 0)})
    overhang = shapes.voxel_shell({(0, 0, 0), (0, 0, 1), (1, 0, 1)})
    shells = [court, overhang, shapes.house()[1:], shapes.flipped(shapes.box())]
    things = [shapes.building(f"b{i}", shapes.moved(s, (EAST + 20000 * i, NORTH, 0))) for i, s in enumerate(shells)]
    (path := tmp_path / "town.json").write_text(formats.cityjson([*things, shapes.Thing("none")], crs="EPSG:7415"))
    run(path, "--report_objects", package := tmp_path / "objects.gpkg", "--report_dir", tmp_path / "reports")
    validate_gpkg.check(str(package))
    layers = layers_in(package)
    *rows, empty = layers["objects"]
    assert [(row["valid"], row["volume"]) for row in rows] == [(True, 8), (True, 3), (False, None), (False, None)]
    assert [row["shape"].Area() for row in rows] == pytest.approx([8, 2, 80, 80]) and not empty["shape"]
    assert all(row["shape"].IsValid() and row["shape"].GetGeometryCount() == 1 for row in rows)
    assert (
        rows[0]["shape"].GetEnvelope() == (85000.123, 85003.123, 446000.456, 446003.456) and len(layers["errors"]) == 2
    )
    run("--merge", tmp_path / "reports", "--report_objects", tmp_path / "merged.gpkg")
    run(path, "--report_objects", tmp_path / "plain.gpkg")
    assert (tmp_path / "merged.gpkg").read_bytes() == (tmp_path / "plain.gpkg").read_bytes() == package.read_bytes()


def test_east_comes_first_whatever_the_input_has(tmp_path):
    shell = shapes.mapped(
        shapes.flipped(shapes.box()[1:]), lambda p: (p[0] + 5500 * 10**6, p[1] + 3500 * 10**6, p[2])
    )
    text = gml.citygml([shapes.building("b", shell)], crs="urn:ogc:def:crs:EPSG::31467")
    run("-", "--report_objects", package := tmp_path / "objects.gpkg", input=text.encode())
    envelopes = {row["shape"].GetEnvelope() for name in ("objects", "error_lines") for row in layers_in(package)[name]}
    assert envelopes == {(3500000, 3500008, 5500000, 5500010)}


def test_a_crs_without_a_code_reaches_the_maps(tmp_path):
    own = osr.SpatialReference()
    own.ImportFromProj4("+proj=tmerc +lon_0=4.5 +x_0=1234 +ellps=GRS80")
    path = tables.write(tmp_path / "t.shp", STREET, own.ExportToWkt())
    run(path, "--report_gpkg", tmp_path / "e.gpkg", "--report_geojson", tmp_path / "e.geojson")
    assert [crs_of(tmp_path / name, 0).ExportToProj4() for name in ("e.gpkg", "e.geojson")] == [own.ExportToProj4()] * 2


def test_no_crs_is_a_plane_and_names_stay_text(tmp_path):
    name = "'); DROP TABLE errors; --\"é"
    scratch = tmp_path / "scratch"
    scratch.mkdir()
    text = formats.cityjson([shapes.building(name, shapes.box()[1:])])
    done = run("-", "--report_gpkg=-", input=text.encode(), env={**os.environ, "TMPDIR": str(scratch)})
    (package := tmp_path / "e.gpkg").write_bytes(done.stdout)
    assert layers_in(package)["errors"][0]["feature"] == name and crs_of(package, 0).IsLocal()
    assert not list(scratch.iterdir())


def test_inputs_in_different_crss_get_no_map(tmp_path):
    paths = [tables.write(tmp_path / f"{code}.gpkg", STREET, f"EPSG:{code}") for code in (7415, 25832)]
    assert b"one CRS" in run(*paths, "--report_gpkg", tmp_path / "e.gpkg", status=2).stderr
    assert not (tmp_path / "e.gpkg").exists()
