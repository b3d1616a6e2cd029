"""Links, groups, instances, layers and members that are no city objects."""

import json
import math
import re

import pytest
from support import formats, gml, shapes
from support.program import errors_in, report, report_on, run, verdicts

OPEN = shapes.box()[1:]


def with_solid(shell, name, solid_id=""):
    return gml.tag(
        "bldg:Building", gml.tag("bldg:lod1Solid", gml.solid_of(gml.members(shell), name=solid_id)), gml.gml_id(name)
    )


def linking(href):
    return gml.tag("bldg:Building", f'<bldg:lod1Solid xlink:href="{href}"/>')


@pytest.mark.parametrize("written_id", ["Körper", "K&#246;rper", "K&#xF6;rper"])
@pytest.mark.parametrize("href", ["#Körper", "#K&#246;rper", "#K%C3%B6rper", "K%c3%b6rper", " #Körper "])
@pytest.mark.parametrize("encoding", ["UTF-8", "ISO-8859-1"])
def test_escapes_in_ids_and_links(written_id, href, encoding):
    owner = with_solid(OPEN, "a", "@").replace("@", written_id)
    own = owner.replace("</bldg:Building>", f'<bldg:lod2Solid xlink:href="{href}"/></bldg:Building>')
    model = gml.citygml([linking(href), own]).replace("UTF-8", encoding).encode(encoding)
    assert verdicts(report_on(model)) == [[302], [302]]


def test_a_link_into_another_file_finds_nothing_here(tmp_path):
    hrefs = ["other.gml#s", "../tile.gml#s", "http://example.org/tile.gml#s", "tile.gml#s"]
    model = gml.citygml([with_solid(shapes.box(), "a", "s"), *map(linking, hrefs)])
    (tmp_path / "tile.gml").write_text(
        model.replace("\n</core:CityM", '<core:cityObjectMember xlink:href="b.gml#a"/></core:CityM')
    )
    result = report(tmp_path / "tile.gml")
    assert verdicts(result) == [[], [901], [901], [901], [], [901]]
    assert all("another file" in error["info"] for error in errors_in(result))
    indoor = gml.indoorgml({"a": (shapes.box(), (1, 1, 1))})
    assert verdicts(report_on(indoor.replace("#at-a", "graph.gml#at-a"))) == [[703]]


def test_a_wfs_feature_whose_geometry_is_a_link():
    reply = gml.wfs([shapes.building("a", OPEN)]).replace("<gml:Solid>", '<gml:Solid gml:id="s">')
    links = '<app:shape href="#s"/><app:owner href="#nobody"/>'
    assert (
        verdicts(report_on(reply.replace("\n</wfs:F", gml.tag("wfs:member/app:House", links) + "</wfs:F")))
        == [[302]] * 2
    )


def group(*members):
    return gml.citygml(
        [gml.tag("grp:CityObjectGroup", "".join(gml.tag("grp:groupMember", gml.city_object(m)) for m in members))]
    )


def test_buildings_in_a_group_are_not_parts_of_each_other():
    one, other = shapes.building("a", shapes.box()), shapes.building("b", shapes.box((5000, 0, 0)))
    assert verdicts(report_on(group(one, other))) == [[]]
    assert verdicts(report_on(group(one, other), "--checks=overlap")) == [[614]]
    overlapping = shapes.in_parts("c", shapes.box(), shapes.box((5000, 0, 0)))
    assert verdicts(report_on(group(overlapping, shapes.building("d", OPEN)))) == [[302, 601]]
    campus = shapes.Thing("campus", parts=[one, other], type="+Campus")
    assert verdicts(report_on(formats.cityjson([campus]))) == [[]]
    assert verdicts(
        report_on(formats.cityjson([shapes.Thing("campus", parts=[one, overlapping], type="+Campus")]))
    ) == [[601]]


def test_a_building_in_a_group_does_not_rest_on_its_neighbour():
    model = group(shapes.building("a", shapes.box()), shapes.building("buried", shapes.box((15000, 0, -9000))))
    ground = gml.tag("core:cityObjectMember", gml.city_object(shapes.terrain(lambda x, y: 0)))
    assert verdicts(report_on(model.replace("\n</core:CityM", ground + "</core:CityM"), "--checks=terrain")) == [
        [622],
        [],
    ]


@pytest.mark.parametrize(
    "holder, member, codes",
    [
        ("gml:featureMember", "ade:Schedule", None),
        ("core:cityObjectMember", "ade:SolidMaterial", None),
        ("core:cityObjectMember", "core:Address", None),
        ("core:featureMember", "core:Dynamizer", None),
        ("core:cityObjectMember", "ade:WeatherStation", [609]),
        ("gml:featureMember", "bldg:Building", [609]),
    ],
)
def test_only_a_city_object_needs_geometry(holder, member, codes):
    extra = gml.tag(f"{holder}/{member}", "", 'xmlns:ade="urn:example" gml:id="extra"')
    model = gml.citygml([shapes.building("a", OPEN)]).replace("\n</core:CityM", extra + "</core:CityM")
    assert verdicts(report_on(model)) == [[302]] + [codes] * bool(codes)
    for half in ("valid", "invalid"):
        assert (b'"extra"' in run("-", f"--extract_{half}=-", input=model.encode()).stdout) == (
            not codes or half == "invalid"
        )


def test_a_building_flattened_to_2d_is_not_validated():
    house = gml.city_object(shapes.building("b", shapes.box(), labels=shapes.BOX_LABELS))
    flat = re.sub("<gml:posList>[^<]*", '<gml:posList srsDimension="2">0 0 8 0 8 6 0 0', house)
    without_solid = re.sub("<bldg:lod2Solid>.*</bldg:lod2Solid>", "", flat, flags=re.DOTALL)
    result = report_on(gml.citygml([flat, without_solid]))
    assert verdicts(result) == [[], []] and all(feature["not_validated"] for feature in result["features"])


def turned_parts(degrees, depth):
    """Two instances that share a wall, or reach `depth` into each other."""
    c, s = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    vertices = {}
    boxes = [shapes.box(), shapes.box((10000 - depth, 1234, 0), (3000, 3000, 3000))]
    templates = [formats.json_geometry(shapes.solid(box), vertices) for box in boxes]
    matrix = [c, -s, 0, 0, s, c, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    instances = [
        {"type": "GeometryInstance", "template": i, "boundaries": [0], "transformationMatrix": matrix} for i in (0, 1)
    ]
    document = formats.cityjson_document([])
    document["geometry-templates"] = {"templates": templates, "vertices-templates": formats.in_metres(list(vertices))}
    document["vertices"] = [[0, 0, 0]]
    return document, instances


@pytest.mark.parametrize("degrees", [5, 31, 77])
@pytest.mark.parametrize(
    "depth, options, overlaps", [(0, [], False), (1, [], True), (20, ["--overlap_tol=0.01"], False)]
)
def test_rounding_a_placed_instance_is_no_overlap(degrees, depth, options, overlaps):
    document, instances = turned_parts(degrees, depth)
    if options:
        # The cube that erodes is square to the axes, so across a turned wall it reaches further.
        options = [
            f"--overlap_tol={0.01 / (math.cos(math.radians(degrees)) + math.sin(math.radians(degrees))) + 1e-9:.9f}"
        ]
    together = {"b": {"type": "Building", "geometry": instances}}
    apart = {f"b{i}": {"type": "Building", "geometry": [one]} for i, one in enumerate(instances)}
    for objects, code in ((together, 601), (apart, 614)):
        assert (
            report_on(json.dumps({**document, "CityObjects": objects}), "--checks=overlap", *options)["all_errors"]
            == [code] * overlaps
        )


def test_cells_overlap_only_within_a_layer():
    model = gml.indoorgml({name: (shapes.box(), (1000, 1000, 1000)) for name in ("room", "wifi")})
    assert verdicts(report_on(model)) == [[701]]
    between = "</nodes></SpaceLayer></spaceLayerMember><spaceLayerMember><SpaceLayer><nodes>"
    layered = model.replace("</stateMember>", "</stateMember>" + between, 1)
    assert verdicts(report_on(layered)) == [[]]
    stateless = gml.tag(
        "cellSpaceMember/CellSpace/cellSpaceGeometry/Geometry3D", gml.geometry(shapes.solid(shapes.box()))
    )
    result = report_on(layered.replace("</PrimalSpaceF", stateless + "</PrimalSpaceF"))
    assert verdicts(result) == [[]] and "no state puts it in one" in str(result["not_validated"])


@pytest.mark.parametrize("east, gap, codes", [(15000, 0, []), (25000, 0, [702]), (15000, 500, [704])])
def test_a_cell_of_several_solids(east, gap, codes):
    cells = {"hall": (shapes.box(), (east, 1000, 1000)), "room": (shapes.box((20000 + gap, 0, 0)), (25000, 1000, 1000))}
    both = gml.geometry(shapes.composite(shapes.box(), shapes.box((10000, 0, 0))))
    model = re.sub(
        "<gml:Solid>.*?</gml:Solid>", both, gml.indoorgml(cells, [("hall", "room")]), count=1, flags=re.DOTALL
    )
    assert verdicts(report_on(model)) == [codes]


def test_a_reply_that_says_it_is_not_whole():
    reply = gml.wfs([shapes.building("a", shapes.box())])
    words = gml.tag("wfs:ExceptionReport/wfs:Exception/wfs:ExceptionText", "\n database gone")
    for ending in (gml.tag("wfs:truncatedResponse", words), words):
        result = report_on(reply.replace("</wfs:FeatureC", ending + "</wfs:FeatureC"))
        assert verdicts(result) == [[]] and result["all_errors"] == [901]
        assert "'database gone'" in result["dataset_errors"][0]["info"]
    for counts, words in [
        ('numberMatched="9" numberReturned="1"', ["1 of the 9"]),
        ('next="more"', ["one page"]),
        ("", []),
    ]:
        result = report_on(reply.replace("<wfs:FeatureCollection", f"<wfs:FeatureCollection {counts}"))
        assert result["validity"] and len(result["notes"]) == len(words) and all(w in result["notes"][0] for w in words)


def test_the_earliest_cityjson():
    document = formats.cityjson_document([shapes.building("a", OPEN)], "http://www.cityjson.org/version/0.2")
    assert verdicts(report_on(json.dumps({**document, "type": "CityModel"}))) == [[302]]


@pytest.mark.parametrize("order", [(0, 1, 2), (1, 0, 2), (2, 0, 1)])
def test_an_extract_has_each_id_once(order):
    polygons = "".join(gml.member(gml.polygon(rings, f"p{i}")) for i, rings in enumerate(shapes.box()))
    broken = gml.link("gone", "bldg:lod3Solid")
    members = [
        gml.tag("bldg:Building", gml.tag("bldg:lod1MultiSurface/gml:MultiSurface", gml.link("p2")) + broken),
        gml.tag("bldg:Building", gml.link("s", "bldg:lod1Solid") + broken),
        gml.tag("bldg:Building/bldg:lod1Solid", gml.solid_of(polygons, name="s")),
    ]
    extract = run("-", "--extract_invalid=-", input=gml.citygml([members[i] for i in order]).encode()).stdout
    result = report_on(extract, "--checks=ids")
    assert verdicts(result) == [[901], [901]] and len(errors_in(result)) == 2
    assert sum(kind["valid"] for kind in result["primitives_overview"]) == 2
