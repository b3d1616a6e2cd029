"""--all_faults: every fault in one run, and none that another has caused."""

import random

import pytest
from support import formats, gml, scenes, shapes, spoiling
from support.program import DATA, SANITIZED, codes_of, report, report_on, summary, verdicts

WARPED_AND_OPEN = DATA / "all_faults/warped_and_open.city.json"
TOP = (10000, 8000, 6000)


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson])
@pytest.mark.parametrize("count", [0, 1, 2, 3])
def test_independent_faults_give_exactly_their_codes(write, count):
    rng = random.Random(count)
    cases = [spoiling.spoiled_building(rng, f"b{i}", count, write is gml.citygml) for i in range(10 + 150 * count)]
    assert count == 0 or len({fault.spoil for _, faults in cases for fault in faults}) >= len(spoiling.FAULTS) - 1
    found = verdicts(report_on(write([thing for thing, _ in cases]), "--all_faults"))
    wrong = [
        ([fault.spoil.__name__ for fault in faults], codes)
        for (_, faults), codes in zip(cases, found, strict=True)
        if codes != sorted({fault.code for fault in faults})
    ]
    assert wrong == []


@pytest.mark.parametrize("options", [(), ("--ignore", "102,203,302,307"), ("--checks", "all")])
def test_it_keeps_all_that_a_plain_run_finds(options):
    model = gml.citygml(scenes.rough_things(4, 80 if SANITIZED else 300))
    plain, full = (report_on(model, *options, *more)["features"] for more in ((), ("--all_faults",)))
    for one, other in zip(plain, full, strict=True):
        assert [error for error in one["errors"] if error not in other["errors"] and error["code"] != 614] == []
        # A 614 is measured from the larger feature, which mended solids can change.
        assert {error["id"] for error in one["errors"]} <= {error["id"] for error in other["errors"]}
    assert sum(len(codes_of(feature)) for feature in full) > sum(len(codes_of(feature)) for feature in plain)


def with_face(shell, number, *polygons):
    return shell[:number] + list(polygons) + shell[number + 1 :]


def one_fault_each():
    """Faults that a careless search would report twice, under another code."""
    box = shapes.box()
    (roof,) = box[1]
    yield "roof in a ring of two points", with_face(box, 1, [roof[:2]]), 101
    yield "wall of half a millimetre", shapes.prism(
        [(0, 0), (9000, 0), (9000, 0.5), (9000, 7000), (0, 7000)], 0, 5000
    ), 102
    yield "closing point gone wrong", with_face(box, 1, [gml.OpenRing(roof + [(300, 200, 6400)])]), 103
    yield "footprint that crosses itself", shapes.prism([(0, 0), (9000, 7000), (9000, 0), (0, 5000)], 0, 5000), 104
    middle = (5000, 0, 6000)
    sliver = [[roof[0], roof[1], middle]]
    yield "face without area", with_face(box, 1, [[roof[0], middle, *roof[1:]]], sliver), 104
    yield "roof that is folded too", shapes.with_point_moved(box, TOP, (0, 0, 9000)), 203
    yield "three faces", shapes.pyramid(roof[:3], (0, 0, 9000))[1:], 301
    yield "vertex on its neighbour's edge", with_face(box, 1, [[roof[0], middle, *roof[1:]]]), 302
    yield "boxes that share an edge", box + shapes.box((10000, 8000, 0)), 303
    yield "boxes that share a corner", box + shapes.box(TOP), 303
    yield "inner wall", box + [[[(0, 0, 0), (10000, 8000, 0), TOP, (0, 0, 6000)]]], 303
    yield "roof in triangles as well", box + shapes.triangulated([box[1]]), 303
    yield "parapet of single sheets", box + shapes.box((0, 0, 6000), (10000, 8000, 900))[2:], 303
    yield "every face on both sides", box + shapes.flipped(box), 303
    yield "roof that hovers", with_face(box, 1, *shapes.moved([box[1]], (0, 0, 5))), 305
    yield "half of the faces flipped", shapes.flipped(box[:3]) + box[3:], 307


@pytest.mark.parametrize("shell, code", [pytest.param(*case[1:], id=case[0]) for case in one_fault_each()])
def test_no_fault_causes_another_code(shell, code):
    assert report_on(gml.citygml([shapes.building("b", shell)]), "--all_faults")["all_errors"] == [code]


def judged(thing, *options):
    (feature,) = report_on(formats.cityjson([thing]), "--all_faults", *options)["features"]
    levels = [level for item in (feature, *feature["primitives"]) for level in item.get("not_reached", [])]
    return codes_of(feature), levels


def test_an_overlap_no_deeper_than_a_warp_is_left_undecided():
    def pushed(by):
        west = shapes.with_point_moved(shapes.box(), TOP, (80, 0, 0))
        return shapes.in_parts("b", west, shapes.box((10000 - by, 0, 0)))

    assert judged(pushed(0)) == ([203], ["parts"])
    assert judged(pushed(1000)) == ([203, 601], [])


def test_a_gap_beside_a_warp_is_left_undecided():
    west = shapes.with_point_moved(shapes.with_point_moved(shapes.box(), TOP, (-80, 0, 0)), (10000, 0, 0), (-80, 0, 0))
    assert judged(shapes.Thing("b", [shapes.composite(west, shapes.box((10000, 0, 0)))])) == ([203], ["composite"])


def test_only_flat_holes_are_filled():
    outer, inner = (shapes.box((at, at, 0), (size, size, 6000)) for at, size in ((0, 9000), (3000, 3000)))
    around_courtyard = [outer[1] + shapes.flipped(inner)[1], *outer[2:], *shapes.flipped(inner[2:])]
    assert judged(shapes.building("b", shapes.flipped(around_courtyard))) == ([302, 405], [])
    assert judged(shapes.in_parts("b", around_courtyard, shapes.box((4000, 4000, 0), (1000, 1000, 1000)))) == (
        [302],
        [],
    )
    no_floor_and_no_wall = shapes.box()[1:-1]
    assert judged(shapes.in_parts("b", no_floor_and_no_wall, shapes.box())) == ([302], ["parts", "solid"])


def test_one_polygon_can_have_several_faults():
    warped = shapes.with_point_moved(shapes.box(), TOP, (0, 0, 60))
    (roof,) = warped[1]
    model = gml.citygml([shapes.building("b", with_face(warped, 1, [gml.OpenRing([roof[0], *roof])]))])
    assert report_on(model, "--all_faults")["all_errors"] == [102, 103, 203]


def test_a_broken_solid_hides_nothing_in_the_others():
    solids = shapes.composite([], shapes.box()[1:], shapes.flipped(shapes.box((20000, 0, 0))), type="MultiSolid")
    assert judged(shapes.Thing("b", [solids])) == ([302, 405, 902], ["solid"])


def test_labels_and_terrain_are_judged_too():
    labels = ["GroundSurface", "RoofSurface", "RoofSurface", "WallSurface", "WallSurface", "WallSurface"]
    warped = shapes.with_point_moved(shapes.box((0, 0, 5000)), (10000, 8000, 11000), (0, 0, 60))
    model = formats.cityjson([shapes.building("b", warped, labels=labels), shapes.terrain(lambda x, y: 0)])
    assert report_on(model, "--checks=all")["all_errors"] == [203]
    assert report_on(model, "--checks=all", "--all_faults")["all_errors"] == [203, 621, 631]
    flipped_roof = with_face(shapes.box(), 1, *shapes.flipped([shapes.box()[1]]))
    for shell, code in ((flipped_roof, 307), (shapes.flipped(shapes.box()), 405)):
        assert judged(shapes.building("b", shell, labels=shapes.BOX_LABELS), "--checks=semantics")[0] == [code]


def test_the_summary_counts_unreached_levels():
    assert "checked in 1 primitive. --all_faults goes on" in summary(WARPED_AND_OPEN)
    assert "--all_faults" not in summary(WARPED_AND_OPEN, "--all_faults")
    assert "parts from being compared in 1 feature." in summary(DATA / "all_faults/warped_and_overlapping.gml")
    assert "Even with --all_faults" in summary(DATA / "shells/306_through_floor.city.json", "--all_faults")


def test_it_is_a_parameter_like_the_others(tmp_path):
    (tmp_path / "config.json").write_text('{"all_faults": true}')
    result = report(WARPED_AND_OPEN, "--config", tmp_path / "config.json", "--report_dir", tmp_path / "reports")
    assert result["all_errors"] == [203, 302] and result["parameters"]["all_faults"] is True
    assert report("--merge", tmp_path / "reports")["all_errors"] == [203, 302]
    assert report(WARPED_AND_OPEN, "--report_dir", tmp_path / "reports", "--resume")["all_errors"] == [203]
