"""The Prisms of JSON-FG are the solids that they sweep."""

import csv
import json

import pytest
from support.program import errors_in, report_on, run, verdicts

SQUARE = [[0, 0], [8, 0], [8, 6], [0, 6], [0, 0]]
COURT = [[2, 2], [4, 2], [4, 4], [2, 4], [2, 2]]


def prism(*rings, lower=2, upper=9, **base):
    return {"type": "Prism", "base": {"type": "Polygon", "coordinates": rings, **base}, "lower": lower, "upper": upper}


def document(*places, crs="EPSG:7415"):
    features = [{"type": "Feature", "geometry": None, "place": place} for place in places]
    return json.dumps({"type": "FeatureCollection", "coordRefSys": crs, "features": features})


@pytest.mark.parametrize("options", [[], ["--winding=cw"], ["--axis_order=yx"]])
@pytest.mark.parametrize("crs", ["EPSG:7415", "http://www.opengis.net/def/crs/EPSG/0/31467"])
def test_it_faces_outward_however_its_base_runs(options, crs):
    places = [prism(SQUARE[::a], COURT[::b]) for a in (1, -1) for b in (1, -1)]
    rows = run("-", "--report_objects=-", *options, input=document(*places, crs=crs).encode()).stdout.decode()
    assert [(row["valid"], row["volume"]) for row in csv.DictReader(rows.splitlines())] == [("true", "308")] * 4


def test_several_are_a_multi_solid():
    far = [[x + 20, y] for x, y in SQUARE]
    places = [
        {"type": "MultiPrism", "prisms": [prism(SQUARE), prism(far)]},
        prism(type="MultiPolygon", coordinates=[[SQUARE], [far]]),
    ]
    for feature in report_on(document(*places), layout="2.1")["features"]:
        assert [(p["type"], p["numbersolids"], p["validity"]) for p in feature["primitives"]] == [
            ("MultiSolid", 2, True)
        ]


def test_a_fault_of_the_base_is_one_of_the_solid():
    bow = [[0, 0], [8, 6], [8, 0], [0, 7], [0, 0]]
    places = prism(bow), prism(SQUARE[:-1]), prism(SQUARE, [[x + 20, y] for x, y in COURT]), prism(SQUARE, upper=2)
    assert verdicts(report_on(document(*places))) == [[104], [103], [206], [102]]


@pytest.mark.parametrize(
    "place, cause",
    [
        (prism(SQUARE, lower=10), "above its 'upper'"),
        (prism(SQUARE, upper="9"), "must be numbers"),
        (prism(SQUARE, upper=None), "needs a 'base' and an 'upper'"),
        (prism([[0], [1], [2]]), "two numbers"),
        ({"type": "MultiPrism"}, "no 'prisms'"),
    ],
)
def test_a_broken_one_costs_only_itself(place, cause):
    result = report_on(document(place, prism(SQUARE)))
    assert verdicts(result) == [[901], []] and cause in errors_in(result)[0]["info"]


def test_one_that_encloses_nothing_is_counted():
    result = report_on(document(prism(SQUARE), prism(SQUARE, lower=None), prism(type="Point", coordinates=[0, 0])))
    assert result["not_validated"] == {"Prism over a Point": 1, "Prism without a 'lower'": 1}
