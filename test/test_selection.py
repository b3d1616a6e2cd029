"""--lod, --id and --type in validation, reports, extracts and repair."""

import json

import pytest
from support import formats, gml, shapes
from support.program import DATA, report, report_on, run, summary, verdicts

WRITERS = {"gml": gml.citygml, "json": formats.cityjson, "seq": formats.cityjsonseq}
OTHER_LOD, OTHER_NAME, NO_LOD = (
    "geometry that --lod leaves out",
    "feature that --id or --type leaves out",
    "feature that has nothing of the LoD in --lod",
)


def two_lods(name, east, open_at=""):
    shells = {"1": shapes.box((east, 0, 0)), "2": shapes.house((east, 0, 0))}
    return shapes.Thing(name, [shapes.solid(shell[lod in open_at :], lod=lod) for lod, shell in shells.items()])


STREET = [
    two_lods("a", 0, open_at="1"),
    shapes.building("low", shapes.box((20000, 0, 0)), lod="1"),
    two_lods("b", 40000, open_at="2"),
    shapes.in_parts("c", shapes.box((60000, 0, 0)), shapes.box((69000, 0, 0))),
    shapes.terrain(lambda x, y: -1000, side=100000),
]


@pytest.fixture(params=WRITERS)
def street(request, tmp_path):
    (tmp_path / "street").write_text(WRITERS[request.param](STREET[:4]))
    return tmp_path / "street"


def ids(result):
    return [feature["id"] for feature in result["features"]]


def test_one_lod_has_the_verdicts_and_paths_of_the_whole_run(street):
    whole, result = report(street), report(street, "--lod=2")
    assert (ids(result), verdicts(result)) == (["a", "b", "c"], [[], [302], [601]])
    assert result["features"][1]["errors"][0]["id"] == whole["features"][2]["errors"][0]["id"]
    assert result["not_validated"] == {OTHER_LOD: 2, NO_LOD: 1}
    assert result["features_without_lod"] == [{"id": "low", "type": "Building"}]
    assert "Features without the LoD\n  'low'\n" in summary(street, "--lod=2")
    assert report(street, "--lod=1", "--lod=2", layout="2.1")["total_features"] == 4


def test_a_whole_lod_takes_its_steps():
    text = formats.cityjson([shapes.building(lod, shapes.box(), lod=lod) for lod in ("1.2", "2", "2.1", "2.2")])
    assert ids(report_on(text, "--lod=2")) == ["2", "2.1", "2.2"]
    assert ids(report_on(text, "--lod=2.2,1")) == ["1.2", "2.2"]


@pytest.mark.parametrize("word", ["LoD2", "5", "2.", "2.x", "2.7", "22"])
def test_a_mistyped_lod_is_refused_by_name(word):
    assert f"not '{word}'".encode() in run("absent.gml", "--lod", word, status=1).stderr


def test_ids_and_types_of_features_and_of_their_parts(street):
    result = report(street, "--id=b", "--id=c-1", "--id=nobody")
    assert (ids(result), verdicts(result)) == (["b", "c"], [[302], [601]])
    assert result["not_validated"] == {OTHER_NAME: 2}
    assert result["notes"] == ["No feature was selected by --id 'nobody'."]
    assert ids(report(street, "--type=BuildingPart")) == ["c"]
    assert ids(report(street, "--type=Building", "--id=low")) == ["low"]
    nothing = report(street, "--type=building", "--fail_on_unchecked", status=3)
    assert nothing["features"] == [] and "--type 'building'" in nothing["notes"][0]


def test_features_without_ids_keep_their_positions():
    text = gml.citygml([shapes.building("", shapes.box()[i:], lod=lod) for i, lod in enumerate("122")])
    assert ids(report_on(text, "--lod=2")) == ["1", "2"]
    assert ids(report_on(text, "--id=2")) == ["2"]


def test_meshes_are_selected_by_name_and_have_no_lod():
    houses = DATA / "formats/houses.obj"
    second = ids(report(houses))[1]
    assert ids(report(houses, "--id", second)) == [second]
    result = report(houses, "--lod=2")
    assert result["not_validated"] == {NO_LOD: 2} and result["dataset_errors"] == []


def test_what_cannot_be_read_is_not_left_out():
    text = gml.citygml(STREET[:2]).replace("<bldg:lod1Solid>", "<bldg:lod1Solid><oops>", 1)
    assert verdicts(report_on(text, "--id=low", "--lod=1")) == [[901], []]


def test_a_fault_in_another_lod_is_not_read():
    broken = gml.tag("bldg:Building", gml.link("nowhere", "bldg:lod1Solid") + gml.tag("bldg:lod2Solid", BOX))
    assert verdicts(report_on(gml.citygml([broken]))) == [[901]]
    assert verdicts(report_on(gml.citygml([broken]), "--lod=2")) == [[]]


BOX = gml.geometry(shapes.solid(shapes.box()))


def test_boundary_surfaces_beside_a_solid_of_another_lod_are_validated():
    body = gml.tag("bldg:lod1Solid", BOX) + gml.boundaries(shapes.box(), shapes.BOX_LABELS, "b")
    result = report_on(gml.citygml([gml.tag("bldg:Building", body)]), "--lod=2")
    assert [primitive["type"] for primitive in result["features"][0]["primitives"]] == ["MultiSurface"]
    assert result["validity"]


def test_instances_have_the_lod_of_their_template():
    path = DATA / "citygml/implicit.gml"
    lods = {primitive["lod"] for feature in report(path)["features"] for primitive in feature["primitives"]}
    assert verdicts(report(path, "--lod", ",".join(lods))) == verdicts(report(path))
    assert report(path, "--lod=0")["features"] == []


@pytest.mark.parametrize("write", WRITERS.values())
@pytest.mark.parametrize("selection", ["--id=low", "--lod=1"])
def test_the_own_terrain_is_used_though_it_is_not_selected(write, selection):
    result = report_on(write([STREET[1], STREET[4]]), "--checks=terrain", selection, "--type=Building")
    assert verdicts(result) == [[621]]


def test_extracts_have_only_what_is_selected(street, tmp_path):
    run(street, "--lod=2", "--extract_valid", tmp_path / "valid", "--extract_invalid", tmp_path / "invalid")
    valid, invalid = report(tmp_path / "valid"), report(tmp_path / "invalid")
    assert (ids(valid), valid["validity"], verdicts(invalid)) == (["a"], True, [[302], [601]])
    assert {p["lod"] for f in valid["features"] + invalid["features"] for p in f["primitives"]} == {"2"}
    run(street, "--id=c-0", "--extract_invalid", tmp_path / "invalid")
    assert ids(report(tmp_path / "invalid")) == ["c"]


def sharing_polygons(shell):
    """A building whose LoD 2 links to the polygons of its LoD 1, which has a floor of its own."""
    own = "".join(gml.member(gml.polygon(rings, f"p{i}")) for i, rings in enumerate(shell))
    links = "".join(gml.link(f"p{i}") for i in range(1, len(shell)))
    body = gml.tag("bldg:lod1Solid", gml.solid_of(own))
    body += gml.tag("bldg:lod2Solid", gml.solid_of(links + gml.members(shell[:1])))
    return gml.citygml([gml.tag("bldg:Building", body, gml.gml_id("b"))])


def test_an_extract_takes_along_what_it_links_to_in_another_lod():
    text = run("-", "--lod=2", "--extract_valid=-", input=sharing_polygons(shapes.box()).encode()).stdout
    result = report_on(text)
    assert b"lod1" not in text and result["validity"] and len(result["features"][0]["primitives"]) == 1


def test_no_old_verdict_stays_on_what_is_left_out(tmp_path):
    (tmp_path / "in").write_text(formats.cityjson(STREET[:2]))
    run(tmp_path / "in", "--report_in_cityjson", tmp_path / "all")
    objects = json.loads(run(tmp_path / "all", "--id=a", "--report_in_cityjson=-").stdout)["CityObjects"]
    assert [list(item["attributes"]) for item in objects.values()] == [["+val3dity-validation"], []]


def test_repair_mends_only_what_is_selected(street, tmp_path):
    run(street, "--lod=2", "--repair", tmp_path / "out", "--fail_on_invalid")
    assert verdicts(report(tmp_path / "out")) == [[302], [], [], []]
    run(street, "--id=a", "--repair", tmp_path / "out", "--fail_on_invalid")
    assert verdicts(report(tmp_path / "out")) == [[], [], [302], [601]]


def test_repair_spoils_nothing_that_is_left_out(tmp_path):
    """The second building uses a wall of the first, in which it is doubled and faces the wrong way."""
    first, second = shapes.box(), shapes.box((10000, 0, 0))
    own = gml.members(first[:4] + first[5:]) + gml.member(gml.polygon(second[2], "wall"))
    linking = gml.members(second[:2] + second[3:]) + gml.link("wall")
    things = [gml.tag("bldg:Building", gml.tag("bldg:lod2Solid", gml.solid_of(body))) for body in (own, linking)]
    (tmp_path / "in").write_text(gml.citygml(things))
    assert verdicts(report(tmp_path / "in")) == [[307], []]
    run(tmp_path / "in", "--id=0", "--repair", tmp_path / "out")
    assert verdicts(report(tmp_path / "out"))[1] == []


def test_a_selection_is_stored_and_merged(street, tmp_path):
    options = ("--lod=2", "--id=low", "--id=b", "--id=nobody")
    expected = summary(street, *options)
    assert summary(street, *options, "--report_dir", tmp_path / "r") == expected == summary("--merge", tmp_path / "r")
