"""What the JSON, CSV, GeoJSON and OFF outputs hold."""

import csv
import io
import json
import random
import subprocess

import pytest
from support import formats, gml, scenes, shapes
from support.program import DATA, errors_in, report, report_on, run, timeless

VILLAGE = DATA / "examples/village.gml"


def test_an_error_has_its_path_place_and_measure():
    warped = shapes.with_point_moved(shapes.box((85000000, 446000000, 0)), (85000000, 446000000, 6000), (0, 0, 60))
    part = shapes.Thing("wing", [shapes.composite(shapes.box(), warped)], type="BuildingPart")
    model = formats.cityjson([shapes.Thing("b1", parts=[part])])
    (feature,) = report_on(model)["features"]
    (error,) = feature["errors"]
    assert error["id"] == "coid=wing|geom=0|solid=1|shell=0|face=1"
    assert (error["measured"], error["tolerance"], error["lod"]) == (pytest.approx(0.015, abs=1e-5), 0.01, "2")
    assert error["location"] in formats.in_metres(warped[1][0])
    assert feature["bbox"] == [0, 0, 0, 85010, 446008, 6.06]

    (primitive,) = report_on(model, layout="2.1")["features"][0]["primitives"]
    assert (primitive["numbersolids"], primitive["numberfaces"], primitive["numbervertices"], primitive["errors"]) == (
        2,
        12,
        16,
        None,
    )
    assert [solid["errors"] and solid["errors"][0]["id"] for solid in primitive["primitives"]] == [None, "1"]


def test_every_fault_of_a_level_is_listed():
    box = shapes.box()
    holes = errors_in(report_on(formats.off(box[2:])))
    assert sorted(sorted(hole["outline"]) for hole in holes) == [sorted(formats.in_metres(box[i][0])) for i in (0, 1)]
    flipped = errors_in(report_on(formats.off(shapes.flipped(box[:2]) + box[2:])))
    assert [error["place"]["face"] for error in flipped] == [0, 1]
    assert [error["id"] for error in errors_in(report(DATA / "shells/306_touches_floor.city.json"))] == [
        f"coid=b|geom=0|shell=0|face=0&&coid=b|geom=0|shell=0|face={face}" for face in (1, 2, 3, 4)
    ]


def test_gml_ids_and_lines_name_the_place():
    text = gml.citygml(
        [shapes.building("b", shapes.flipped(shapes.box()[:1]) + shapes.box()[1:], labels=shapes.BOX_LABELS)]
    )
    (error,) = errors_in(report_on(text))
    assert error["id"] == "coid=b|geom=0|shell=0|face=b-p0"
    assert 'gml:id="b-p0"' in text.splitlines()[error["line"] - 1]


def test_totals_for_each_lod():
    model = formats.cityjson(
        [shapes.Thing("b", [shapes.solid(shapes.box(), lod="1.2"), shapes.solid(shapes.house()[1:], lod="2.2")])]
    )
    assert report_on(model)["lods_overview"] == [
        {"lod": "1.2", "total": 1, "valid": 1},
        {"lod": "2.2", "total": 1, "valid": 0},
    ]


def test_onlyinvalid_drops_from_lists_and_not_from_counts():
    old = report(VILLAGE, "--onlyinvalid", layout="2.1")
    assert (old["total_features"], old["valid_features"], len(old["features"])) == (24, 19, 5)
    new = report(VILLAGE, "--onlyinvalid")
    assert new["features_overview"] == [{"type": "Building", "total": 24, "valid": 19}]
    assert [len(feature["primitives"]) for feature in new["features"]] == [0, 1, 1, 0, 1]


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.cityjsonseq, formats.obj])
def test_threads_do_not_change_a_byte(write, tmp_path):
    things, _ = scenes.village(random.Random(5), 1500)
    (tmp_path / "model").write_text(write(things + things[:20]))
    options = [
        "model",
        "--checks",
        "all",
        "-r",
        "new.json",
        "--report_json",
        "old.json",
        "-r",
        "page.html",
        "--report_csv",
        "rows.csv",
    ]

    def outputs(jobs):
        text = run(*options, "-j", jobs, cwd=tmp_path).stdout
        return [
            text,
            *(timeless((tmp_path / name).read_bytes()) for name in ("new.json", "old.json", "page.html", "rows.csv")),
        ]

    assert outputs(1) == outputs(8)


def test_csv_keeps_ids_as_text():
    ids = ["=1+1", "+x", "-x", "@x", " =x", "0503100000004247", 'a,"b"\nc;d', "Straße 東京"]
    data = run(
        "-",
        "--report_csv",
        "-",
        input=formats.cityjson([shapes.building(i, shapes.box((-5000, 0, 0))[1:]) for i in ids]).encode(),
    ).stdout
    assert data.startswith(b"\xef\xbb\xbffile,feature,")
    rows = list(csv.DictReader(io.StringIO(data.decode("utf-8-sig"), newline="")))
    assert [row["feature"] for row in rows] == ["'" + name for name in ids[:6]] + ids[6:]
    assert {(row["code"], row["lod"], row["z"]) for row in rows} == {("302", "2", "0")}


@pytest.mark.parametrize(
    "source, crs, position",
    [
        (VILLAGE.read_text(), 'ID["EPSG",7415]', "POINT Z (850"),
        (
            (DATA / "citygml/degrees.gml").read_text().replace("</gml:posList>", " 35.68 139.76 1</gml:posList>", 1),
            'ID["EPSG",6697]',
            "POINT Z (139.76 35.68",
        ),
        ((DATA / "shells/302_no_floor.obj").read_text(), "ENGCRS", "POINT Z ("),
    ],
    ids=["projected", "latitude first", "none"],
)
def test_gdal_puts_the_geojson_on_the_map(source, crs, position, tmp_path):
    run("-", "--report_geojson", tmp_path / "errors.geojson", input=source.encode())
    listing = subprocess.check_output(["ogrinfo", "-al", tmp_path / "errors.geojson"], text=True)
    assert crs in listing and position in listing and "code (Integer) = " in listing
    assert len(json.loads((tmp_path / "errors.geojson").read_text())["features"]) == len(errors_in(report_on(source)))


def test_off_files_validate_as_their_shells_do(tmp_path):
    things = [
        shapes.building("../b", shapes.house(), shapes.flipped(shapes.box((1000,) * 3, (1000,) * 3))),
        shapes.Thing("s", [shapes.surface(shapes.box()[1:])]),
    ]
    run("-", "--output_off", tmp_path / "off", input=formats.cityjson(things).encode())
    codes = {path.name: report(path)["all_errors"] for path in (tmp_path / "off").iterdir()}
    assert codes == {"_.._b.0.0.off": [], "_.._b.0.1.off": [405], "s.0.off": [302]}


def test_report_to_a_folder(tmp_path):
    run(VILLAGE, "-r", tmp_path / "new/folder", "-r", tmp_path / "page.html")
    assert timeless((tmp_path / "new/folder/report.html").read_bytes()) == timeless(
        (tmp_path / "page.html").read_bytes()
    )
