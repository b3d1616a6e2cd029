"""--report_objects: volumes and areas against those that are known by construction."""

import csv
import io
import json
import math
import random
import re

import pytest
from support import formats, gml, shapes
from support.program import DATA, ROOT, run

SIZES = ("volume", "area", "roof_area", "wall_area", "ground_area")


def rows_of(*arguments, **options):
    return list(
        csv.DictReader(io.StringIO(run(*arguments, "--report_objects=-", **options).stdout.decode("utf-8-sig")))
    )


def rows_on(text, *arguments):
    return rows_of("-", *arguments, input=text.encode())


def sizes_in(row):
    return [float(row[name]) if row[name] else None for name in SIZES]


def courtyard_block(rng, east):
    """A labelled block around a courtyard, with a cavity in its south wing; and its sizes in metres."""
    width, depth, height, wing = (rng.randint(*span) for span in [(20000, 40000)] * 2 + [(5000, 20000), (4000, 8000)])
    outer = shapes.box((east, 0, 0), (width, depth, height))
    yard = shapes.flipped(shapes.box((east + wing, wing, 0), (width - 2 * wing, depth - 2 * wing, height)))
    shell = [outer[0] + yard[0], outer[1] + yard[1], *outer[2:], *yard[2:]]
    side = rng.randint(500, 2000)
    cavity = shapes.flipped(shapes.box((east + 1000, 1000, 1000), (side,) * 3))
    plan = (width * depth - (width - 2 * wing) * (depth - 2 * wing)) / 1e6
    walls = (4 * (width + depth) - 8 * wing) * height / 1e6
    sizes = [plan * height / 1e3 - side**3 / 1e9, 2 * plan + walls + 6 * side**2 / 1e6, plan, walls, plan]
    return shapes.solid(shell, cavity, labels=shapes.BOX_LABELS + ["WallSurface"] * 4), sizes


def gabled_house(rng, east):
    width, depth, eaves, ridge = (2 * rng.randint(2000, 6000) for _ in range(4))
    shell = shapes.house((east, 0, 0), (width, depth, eaves), ridge)
    width, depth, eaves, ridge = (size / 1000 for size in (width, depth, eaves, ridge))
    gable, roof = depth * (eaves + ridge / 2), 2 * width * math.hypot(depth / 2, ridge)
    walls = 2 * gable + 2 * width * eaves
    sizes = [gable * width, roof + walls + width * depth, roof, walls, width * depth]
    return shapes.solid(shell, labels=shapes.HOUSE_LABELS), sizes


def estate(seed):
    """Buildings of two parts each, turned by an angle that keeps millimetres whole; and the sizes of each part."""
    rng = random.Random(seed)
    things, known = [], {}
    for i in range(10):
        parts = []
        for name, (geometry, sizes) in {"block": courtyard_block(rng, 0), "house": gabled_house(rng, 50000)}.items():
            parts.append(shapes.Thing(f"{name}{i}", [geometry], type="BuildingPart"))
            known[f"{name}{i}"] = [size * 5 ** (3 if n == 0 else 2) for n, size in enumerate(sizes)]
        things.append(shapes.Thing(f"b{i}", parts=parts))

    def turned(shell):
        return shapes.mapped(shell, lambda p: (3 * p[0] - 4 * p[1], 4 * p[0] + 3 * p[1], 5 * p[2]))

    return [shapes.transformed(thing, turned) for thing in things], known


def assert_known(rows, known, unit, within):
    assert [row["object"] for row in rows] == list(known)
    for row in rows:
        assert (row["valid"], row["type"], row["lod"], row["unit"]) == ("true", "BuildingPart", "2", unit)
        assert sizes_in(row) == pytest.approx(known[row["object"]], rel=within)


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.cityjsonseq])
def test_courtyards_cavities_and_parts(write):
    things, known = estate(1)
    assert_known(rows_on(write(things)), known, "", 1e-11)


def rescaled(things, crs, scale, translate=(0, 0, 0)):
    document = formats.cityjson_document(things, crs=crs)
    return json.dumps({**document, "transform": {"scale": scale, "translate": translate}})


@pytest.mark.parametrize("latitude", [0, 35.68, 52.024, -70.1])
def test_degrees_give_metres(latitude):
    """The sizes of a degree are those of WGS 84, by the usual series."""
    things, known = estate(2)
    angle = math.radians(latitude)
    east = 111412.84 * math.cos(angle) - 93.5 * math.cos(3 * angle) + 0.118 * math.cos(5 * angle)
    north = 111132.92 - 559.82 * math.cos(2 * angle) + 1.175 * math.cos(4 * angle)
    text = rescaled(things, "EPSG:4979", [0.001 / east, 0.001 / north, 0.001], [5, latitude, 0])
    # The parts lie up to 350 m north of that latitude, where a degree is that much shorter.
    assert_known(rows_on(text), known, "metre", 1e-6 + 6e-5 * abs(math.tan(angle)))


@pytest.mark.parametrize(
    "crs, unit, height",
    [
        ("EPSG:2263+6360", "US survey foot", 1),
        ("EPSG:2263+5703", "US survey foot", 1200 / 3937),
        ("EPSG:26918+6360", "metre", 3937 / 1200),
    ],
)
def test_feet_stay_feet_and_heights_follow_the_plan(crs, unit, height):
    things, known = estate(3)
    assert_known(rows_on(rescaled(things, crs, [0.001, 0.001, 0.001 * height])), known, unit, 1e-9)


def test_faults_are_those_of_the_object_and_its_lod():
    open_box, knot = shapes.box()[1:], [[[(0, 0, 0), (2000, 1000, 0), (2000, 0, 0), (0, 2000, 0)]]]
    things = [
        shapes.Thing("two", [shapes.solid(open_box, lod="1"), shapes.solid(shapes.box())]),
        shapes.in_parts("parts", shapes.box(), shapes.box((9000, 0, 0)), shapes.box((30000, 0, 0))),
        shapes.Thing("=knot", [shapes.surface(knot)]),
        shapes.Thing("bare"),
    ]
    rows = rows_on(formats.cityjson(things))
    assert [[row[name] for name in ("object", "lod", "valid", "codes", "volume", "area")] for row in rows] == [
        ["two", "1", "false", "302", "", "296"],
        ["two", "2", "true", "", "480", "376"],
        ["parts-0", "2", "false", "601", "480", "376"],
        ["parts-1", "2", "false", "601", "480", "376"],
        ["parts-2", "2", "true", "", "480", "376"],
        ["'=knot", "2", "false", "104", "", ""],
        ["bare", "", "true", "", "", ""],
    ]


def test_a_body_that_is_given_twice_counts_once():
    body = gml.tag("bldg:lod2Solid", gml.geometry(shapes.solid(shapes.box())))
    body += gml.boundaries(shapes.box(), shapes.BOX_LABELS, "b")
    assert [sizes_in(row) for row in rows_on(gml.citygml([gml.tag("bldg:Building", body)]))] == [
        [480, 376, 80, 216, 80]
    ]


def test_surfaces_have_a_volume_only_if_they_are_proved_closed():
    text = formats.cityjson([shapes.Thing("b", [shapes.surface(shapes.box())])])
    assert [rows_on(text, *options)[0]["volume"] for options in ([], ["--checks=closed"])] == ["", "480"]
    assert rows_on(formats.cityjson([shapes.building("b", shapes.box()[1:])]), "--ignore=302")[0]["volume"] == ""
    inverted = formats.cityjson([shapes.building("b", shapes.flipped(shapes.box()))])
    assert rows_on(inverted, "--ignore=405")[0]["volume"] == "480"


def test_an_instance_is_measured_where_it_stands():
    document = formats.cityjson_document([])
    points = {}
    template = formats.json_geometry(shapes.solid(shapes.box()), points)
    document["geometry-templates"] = {"templates": [template], "vertices-templates": formats.in_metres(list(points))}
    matrix = [-2, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    use = {"type": "GeometryInstance", "template": 0, "boundaries": [0], "transformationMatrix": matrix}
    document.update(CityObjects={"b": {"type": "Building", "geometry": [use]}}, vertices=[[7, 8, 9]])
    assert sizes_in(rows_on(json.dumps(document))[0])[:2] == [960, 656]


def test_an_unreadable_file_has_a_row():
    rows = rows_of(DATA / "broken/901_cut_short.city.json", DATA / "shells/valid_house.city.json")
    assert [(row["valid"], row["codes"]) for row in rows] == [("false", "901"), ("true", "")]


def test_refusals(tmp_path):
    assert b"ends in .csv or .gpkg" in run("absent", "--report_objects=a.xlsx", status=1).stderr
    done = run("--merge", ROOT / "test/stored/3.0/report_dir", "--report_objects", tmp_path / "a.csv", status=2)
    assert re.search(b"501_overlap.* kept no figures", done.stderr) and not (tmp_path / "a.csv").exists()
