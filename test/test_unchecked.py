"""A check that was asked for and could not be applied is counted, and can fail a job."""

import json

import pytest
from support import formats, gml, shapes
from support.program import report, report_on, run, verdicts

SOLID = shapes.building("solid", shapes.box(), labels=shapes.BOX_LABELS)
SURFACES = shapes.Thing("surfaces", [shapes.surface(shapes.box((0, 20000, 0)))])
OPEN = shapes.building("open", shapes.box((15000, 0, 0))[:-1], labels=shapes.BOX_LABELS[:-1])
FOOTPRINT = shapes.Thing("footprint", [shapes.surface(shapes.box()[:1], lod="0")])
WALLS_ONLY = shapes.building("walls", shapes.box((15000, 0, 0)), labels=["WallSurface"] * 6)
GROUND = shapes.terrain(lambda x, y: 0)


@pytest.mark.parametrize(
    "check, things, words",
    [
        ("overlap", [SOLID, GROUND], None),
        ("overlap", [SOLID, SURFACES], "since it has no solid"),
        ("overlap,closed", [SOLID, SURFACES], None),
        ("overlap", [SOLID, OPEN], "its solids are invalid"),
        ("overlap", [SOLID, shapes.building("coarse", shapes.box(), lod="1")], "common LoD"),
        ("overlap", [GROUND], "the check overlap"),
        ("closed", [SOLID, GROUND], None),
        ("closed", [SOLID, FOOTPRINT], "for being closed"),
        ("closed", [GROUND], "the check closed"),
        ("terrain", [SOLID, GROUND], None),
        ("terrain", [SOLID], "no TIN"),
        ("terrain", [SOLID, GROUND, OPEN], "its geometry is invalid"),
        ("terrain", [SOLID, GROUND, WALLS_ONLY], "no ground face"),
        ("terrain", [GROUND], "the check terrain"),
        ("semantics", [SOLID, SURFACES], None),
        ("semantics", [SOLID, OPEN], "has other faults"),
        ("semantics", [SURFACES], "the check semantics"),
        ("ids", [SOLID], None),
    ],
)
def test_what_a_check_could_not_be_applied_to(check, things, words):
    model = formats.cityjson(things)
    counted = report_on(model, "--checks", check, "--fail_on_unchecked", status=3 if words else 0)["not_validated"]
    assert [words in what for what in counted] == [True] * bool(words)
    assert report_on(model, "--fail_on_unchecked")["not_validated"] == {}


def test_a_format_without_ids():
    assert "the check ids" in str(report_on(formats.off(shapes.box()), "--checks=ids")["not_validated"])


@pytest.mark.parametrize(
    "change, is_readable",
    [
        ({"values": [[0, 1, None, 2, 2, 2]]}, True),
        ({"values": [None]}, True),
        ({"values": [0, 1, 2, 2, 2, 2]}, False),
        ({"values": [[[0, 1, 2, 2, 2, 2]]]}, False),
        ({"values": [[0, 1, 2]]}, False),
        ({"values": [[0, 1, 2, 2, 2, 9]]}, False),
        ({"surfaces": {}}, False),
        ({"surfaces": [{}] * 6}, False),
    ],
)
def test_labels_that_cannot_be_read(change, is_readable):
    document = formats.cityjson_document([SOLID])
    document["CityObjects"]["solid"]["geometry"][0]["semantics"].update(change)
    assert (
        "do not fit" not in str(report_on(json.dumps(document), "--checks=semantics")["not_validated"])
    ) == is_readable
    assert report_on(json.dumps(document))["not_validated"] == {}


def test_closed_takes_any_feature_of_a_format_without_buildings():
    things = [shapes.Thing("a", [shapes.surface(shapes.box()[1:])], type="Road")]
    for model, codes in ((gml.wfs(things), [302]), (formats.tu3djson(things), [302]), (formats.cityjson(things), [])):
        assert verdicts(report_on(model, "--checks=closed")) == [codes]
    assert verdicts(report_on(formats.obj(things), "-p", "MultiSurface", "--checks=closed")) == [[302]]


@pytest.mark.parametrize(
    "own, theirs, codes",
    [({"2": 0}, {"2.2": 0}, [614]), ({"2": 0, "2.2": 50000}, {"2.2": 0}, []), ({"1.2": 0, "2": 50000}, {"2.2": 0}, [])],
)
def test_lods_of_one_level_are_compared_unless_a_closer_one_is_shared(own, theirs, codes):
    things = [
        shapes.Thing(name, [shapes.solid(shapes.box((east, 0, 0)), lod=lod) for lod, east in lods.items()])
        for name, lods in (("a", own), ("b", theirs))
    ]
    assert report_on(formats.cityjson(things), "--checks=overlap")["all_errors"] == codes


def test_a_run_that_validated_nothing():
    nothing = formats.cityjson([shapes.Thing("bare")]).encode()
    assert b"--fail_on_unchecked" in run("-", "--fail_on_invalid", "--quiet", input=nothing).stderr
    assert b"no 3D primitive" in run("-", "--fail_on_unchecked", input=nothing, status=3).stderr
    assert run("-", "--fail_on_invalid", "--fail_on_unchecked", input=formats.cityjson([SOLID]).encode()).stderr == b""


def test_merged_reports_know_what_was_not_checked(tmp_path):
    (tmp_path / "a.json").write_text(formats.cityjson([GROUND]))
    (tmp_path / "b.json").write_text(formats.cityjson([SOLID]))
    for inputs, status in ((["a.json"], 3), (["a.json", "b.json"], 0)):
        run(*inputs, "--checks=closed", "--report_dir=r", cwd=tmp_path)
        assert bool(report("--merge=r", "--fail_on_unchecked", cwd=tmp_path, status=status)["not_validated"]) == bool(
            status
        )
