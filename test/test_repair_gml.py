"""What --repair makes of the text of GML: ids, links, labels, appearances and all the bytes that it does not need."""

import gzip
import random
import re
import zipfile

import pytest
from support import dressed_gml as dressed
from support import gml, shapes
from support.dressed_gml import VERSIONS, Manner
from support.gml import gml_id, link, member, tag
from support.gml_reading import Document, id_of, name_of, named, points_of
from support.program import DATA, report

HOUSE, LABELS = shapes.house(), shapes.HOUSE_LABELS
BOX = shapes.box()
WARPED = shapes.with_point_moved(BOX, (10000, 8000, 6000), (0, 0, 400))  # only its roof, which is polygon 1
BODIES = ("lod2Solid", "lod2MultiSurface")


def repaired(folder, content, *arguments, outcomes=None):
    """The report on the input, and the repaired document. That has no loose ends, and a second repair leaves it."""
    (folder / "in.gml").write_bytes(content.encode() if isinstance(content, str) else content)
    result = report("in.gml", "--repair=out.gml", *arguments, cwd=folder)
    records = [feature["repair"] for feature in result["features"] if "repair" in feature]
    assert records and [record["outcome"] for record in records] == (outcomes or ["repaired"] * len(records)), records
    again = report("out.gml", "--repair=again.gml", *arguments, cwd=folder)
    written = (folder / "out.gml").read_bytes()
    assert (folder / "again.gml").read_bytes() == written and (outcomes or again["validity"])
    after = Document(written)
    assert after.loose_ends() <= Document(content).loose_ends()
    return result, after


def text_of(content, name):
    """Of the element with this id, which has none of its own name in it."""
    content = content.decode() if isinstance(content, bytes) else content
    return re.search(rf'<([\w:]+) gml:id="{name}".*?</\1>', content, re.DOTALL)[0]


def assert_looks_are_inherited(before, after, polygons):
    """Each has the colour and image of one old polygon, and its texture lies as it did."""
    known = [before.looks_of(polygon) for polygon in named(before.root, "Polygon")]
    for polygon in polygons:
        assert after.looks_of(polygon) in known
        for point, place in after.textured_corners(polygon):
            assert place == pytest.approx(dressed.texture_at(point), abs=1e-3)


def with_window(polygons):
    """The box with a pane in a hole of its south wall, and the labels for that."""
    pane = [(2000, 0, 2000), (4000, 0, 2000), (4000, 0, 4000), (2000, 0, 4000)]
    return [*polygons[:3], [*polygons[3], pane[::-1]], *polygons[4:], [pane]], [*shapes.BOX_LABELS, "WallSurface"]


def with_ring(polygons, number, change):
    return [[change(rings[0]), *rings[1:]] if i == number else rings for i, rings in enumerate(polygons)]


WINDOWED, WINDOWED_LABELS = with_window(BOX)
# Polygons, their labels, and how many fillings they need.
FAULTS = {
    "warped": (WARPED, shapes.BOX_LABELS, 0),
    "no floor": (HOUSE[1:], LABELS[1:], 1),
    "flipped wall": (with_ring(HOUSE, 3, lambda ring: ring[::-1]), LABELS, 0),
    "inside out": (shapes.flipped(WINDOWED), WINDOWED_LABELS, 0),
    "bow tie": (with_ring(BOX, 3, lambda ring: [ring[i] for i in (0, 1, 3, 2)]), shapes.BOX_LABELS, 0),
    "repeated point": (with_ring(WINDOWED, 3, lambda ring: ring[:1] + ring), WINDOWED_LABELS, 0),
    "corner on an edge": (with_ring(BOX, 3, lambda ring: [ring[0], (5000, 0, 0), *ring[1:]]), shapes.BOX_LABELS, 0),
    "doubled wall": (HOUSE + HOUSE[4:5], [*LABELS, "WallSurface"], 0),
    "sliver": ([*HOUSE, [[(0, 0, 0), (0, 0, 6000), (0, 0, 0)]]], [*LABELS, "WallSurface"], 0),
}


@pytest.mark.parametrize("seed", range(16))
def test_each_fault_in_any_manner(seed, tmp_path):
    manner = Manner.random(random.Random(seed), version=VERSIONS[seed % 4])
    cases = {"sound": (HOUSE, LABELS, 0), **{name.replace(" ", "_"): case for name, case in FAULTS.items()}}
    content = dressed.city({name: case[:2] for name, case in cases.items()}, manner)
    _, after = repaired(tmp_path, content)
    before = Document(content)
    assert text_of(content, "sound") in after.text.decode()
    for name, (_, labels, fillings) in cases.items():
        body = after.in_property(name, "lod2Solid")
        inherited = [polygon for polygon in body if after.looks_of(polygon).image]
        assert len(body) - len(inherited) == fillings
        assert_looks_are_inherited(before, after, inherited)
        assert named(after.by_id[name], "name")[0].text == f"House & {name}"
        if manner.home == "unlabelled":
            assert after.labels(name) == {}
            continue
        # The same elements, not copies of them.
        assert set(after.labels(name)) == set(body)
        # A boundary surface goes with its only polygon.
        kept = len(labels) - (name in ("doubled_wall", "sliver"))
        assert sum(f"{name}-s{i}" in after.by_id for i in range(len(labels))) >= kept
        for polygon, label in after.labels(name).items():
            image = after.looks_of(polygon).image
            assert label == (labels[int(re.search(r"(\d+)\.png", image)[1])] if image else "GroundSurface")


@pytest.mark.parametrize("home", ["boundaries", "body", "unlabelled"])
def test_only_the_needed_polygon_changes_and_its_first_piece_has_its_id(home, tmp_path):
    content = dressed.city({"b": (WARPED, shapes.BOX_LABELS)}, Manner(home=home))
    _, after = repaired(tmp_path, content)
    assert all(text_of(content, f"b-p{i}") in after.text.decode() for i in (0, 2, 3, 4, 5))
    ids = [id_of(polygon) for polygon in after.in_property("b", "lod2Solid")]
    assert ids[:2] + ids[3:] == [f"b-p{i}" for i in range(6)] and ids[2].startswith("repair_")
    assert id_of(named(after.by_id["b-p1"], "LinearRing")[0]) == "b-p1-r0"


def test_a_later_repair_and_another_tile_get_other_ids(tmp_path):
    def new_ids(content):
        _, after = repaired(tmp_path, content)
        return after, set(after.id_counts) - set(Document(content).id_counts)

    first, ids = new_ids(dressed.city({"a": (WARPED, shapes.BOX_LABELS)}, Manner()))
    _, of_other_tile = new_ids(dressed.city({"b": (WARPED, shapes.BOX_LABELS)}, Manner()))
    _, later = new_ids(first.text.decode().replace(link("a-p0"), "").replace("a-s0", "floor"))
    assert ids and of_other_tile and not ids & (of_other_tile | later)


@pytest.mark.parametrize("version", VERSIONS)
def test_fillings_are_labelled_by_their_slope(version, tmp_path):
    houses = {f"b{i}": (HOUSE[:i] + HOUSE[i + 1 :], LABELS[:i] + LABELS[i + 1 :]) for i in (0, 1, 3)}
    _, after = repaired(tmp_path, dressed.city(houses, Manner(version)))
    for i in (0, 1, 3):
        filling = after.in_property(f"b{i}", "lod2Solid")[-1]
        assert after.labels(f"b{i}")[filling] == LABELS[i]


def test_a_solid_links_to_the_wall_that_it_omitted(tmp_path):
    content = dressed.city({"b": (HOUSE, LABELS)}, Manner())
    _, after = repaired(tmp_path, content.replace(link("b-p3"), ""))
    assert sorted(after.text.decode().replace(link("b-p3"), "")) == sorted(content.replace(link("b-p3"), ""))


def borrowing(lender, manner):
    """A valid box east of the lender, whose west wall is that one's east wall, polygon 4."""
    own = [rings for i, rings in enumerate(shapes.box((10000, 0, 0))) if i != 2]
    wall = member(tag("gml:OrientableSurface", link("lender-p4", "gml:baseSurface"), 'orientation="-"'))
    shell = "gml:Shell" if manner.version == "3.0" else "gml:CompositeSurface"
    holder = "core:lod2Solid" if manner.version == "3.0" else "bldg:lod2Solid"
    borrower = tag("bldg:Building", tag(holder, gml.solid_of(gml.members(own) + wall, shell=shell)), gml_id("borrower"))
    return dressed.document([borrower, dressed.building("lender", lender, shapes.BOX_LABELS, manner)], manner.version)


@pytest.mark.parametrize("version", ["2.0", "3.0"])
@pytest.mark.parametrize("home", ["boundaries", "unlabelled"])
def test_a_polygon_that_another_feature_uses_is_copied(home, version, tmp_path):
    content = borrowing(with_ring(BOX, 1, lambda r: [*r[:2], (10000, 4000, 6000), *r[2:]]), Manner(version, home))
    result, after = repaired(tmp_path, content)
    assert [feature["validity"] for feature in result["features"]] == [True, False]
    assert text_of(content, "borrower") in after.text.decode() and text_of(content, "lender-p4") in after.text.decode()
    body = after.in_property("lender", "lod2Solid")
    assert_looks_are_inherited(Document(content), after, [*body, after.by_id["lender-p4"]])
    assert set(after.labels("lender")) == (set(body) if home == "boundaries" else set())


def test_a_boundary_surface_that_another_feature_has_too_stays(tmp_path):
    polygons, labels, _ = FAULTS["corner on an edge"]
    neighbour = gml.city_object(shapes.building("neighbour", shapes.box((0, 0, -6000)), lod="1"))
    neighbour = neighbour.replace("</bldg:Building>", link("b-s0", "bldg:boundedBy") + "</bldg:Building>")
    content = dressed.document([dressed.building("b", polygons, labels, Manner()), neighbour])
    _, after = repaired(tmp_path, content)
    assert text_of(content, "b-s0") in after.text.decode()
    assert len(points_of(after.in_property("b", "lod2Solid")[0])) == 6


def test_a_borrowed_polygon_is_changed_in_a_copy(tmp_path):
    content = borrowing(BOX, Manner()).replace('orientation="-"', 'orientation="+"')
    result, after = repaired(tmp_path, content)
    assert [feature["validity"] for feature in result["features"]] == [False, True]
    assert text_of(content, "lender-p4") in after.text.decode()
    assert_looks_are_inherited(Document(content), after, after.in_property("borrower", "lod2Solid")[-1:])


def test_a_polygon_that_a_valid_primitive_uses_is_copied(tmp_path):
    shell = with_ring(BOX, 3, lambda ring: ring[::-1])
    surface = tag("bldg:lod3MultiSurface/gml:MultiSurface", link("b-p3"))
    content = dressed.city({"b": (shell, [])}, Manner(home="unlabelled"))
    _, after = repaired(tmp_path, content.replace("</bldg:Building>", surface + "</bldg:Building>"))
    [kept], turned = after.in_property("b", "lod3MultiSurface"), after.in_property("b", "lod2Solid")[3]
    assert points_of(kept) == points_of(Document(content).by_id["b-p3"]) != points_of(turned)
    assert_looks_are_inherited(Document(content), after, [kept, turned])


def test_texture_coordinates_that_are_given_twice_both_change(tmp_path):
    content = dressed.city({"b": (WARPED, shapes.BOX_LABELS)}, Manner())
    _, after = repaired(
        tmp_path, re.sub(r"<app:textureCoordinates .*?</app:textureCoordinates>", r"\g<0>" * 2, content)
    )
    lists = [entry for entry in named(after.root, "textureCoordinates") if entry.get("ring") == "#b-p1-r0"]
    assert [len(entry.text.split()) for entry in lists] == [8, 8]


def test_a_material_of_the_whole_surface_needs_no_new_target(tmp_path):
    content = dressed.city({"b": (WARPED, shapes.BOX_LABELS)}, Manner(wrapping="nested"))
    _, after = repaired(tmp_path, re.sub(r"(<app:target>#b-p\d)", r"\1-whole", content))
    assert [after.looks_of(polygon).colour for polygon in after.polygons(after.by_id["b-p1-whole"])] == ["0.01 0 0"] * 2
    assert sum(len(named(material, "target")) for material in named(after.root, "X3DMaterial")) == 6


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("home", ["boundaries", "unlabelled"])
def test_a_body_that_stands_apart_becomes_a_part(home, version, tmp_path):
    shed = shapes.box((20000, 0, 0), (3000, 3000, 3000))
    content = dressed.city({"b": (HOUSE + shed, LABELS + shapes.BOX_LABELS)}, Manner(version, home))
    _, after = repaired(tmp_path, content)
    [part] = named(after.root, "BuildingPart")
    assert len(after.in_property("b", "lod2Solid")) == 7
    moved = after.in_property(id_of(part), "lod2Solid")
    assert [id_of(polygon) for polygon in moved] == [f"b-p{i}" for i in range(7, 13)]
    assert all(text_of(content, f"b-p{i}") in after.text.decode() for i in range(13))
    labels = {**after.labels("b"), **after.labels(id_of(part))}
    assert [labels.get(polygon) for polygon in moved] == (shapes.BOX_LABELS if home == "boundaries" else [None] * 6)


@pytest.mark.parametrize("version", ["2.0", "3.0"])
def test_a_part_that_is_a_copy_of_another_is_not_emptied(version, tmp_path):
    manner = Manner(version)
    parts = [dressed.building(name, HOUSE, LABELS, manner, "BuildingPart") for name in ("first", "second")]
    whole = dressed.building("b", [], [], Manner(version, body="", looks=""), parts=parts)
    (tmp_path / "in.gml").write_text(content := dressed.document([whole], version))
    (feature,) = report(tmp_path / "in.gml", "--repair", tmp_path / "out.gml")["features"]
    assert [reason["name"] for reason in feature["repair"]["reasons"]] == ["same_space"]
    assert (tmp_path / "out.gml").read_text() == content


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize(
    "home, body",
    [("boundaries", ""), ("boundaries", "MultiSurface"), ("body", "MultiSurface"), ("unlabelled", "MultiSurface")],
)
def test_solidify(home, body, version, tmp_path):
    houses = {"whole": (HOUSE, LABELS), "open": (HOUSE[1:], LABELS[1:]), "warped": (WARPED, shapes.BOX_LABELS)}
    content = dressed.city(houses, Manner(version, home, body))
    result, after = repaired(tmp_path, content, "--solidify")
    assert all("repair" in feature for feature in result["features"])
    for name in houses:
        assert [name_of(child) for child in after.by_id[name] if name_of(child) in BODIES] == ["lod2Solid"]
        solid = after.in_property(name, "lod2Solid")
        assert len(solid) == 7 and set(after.labels(name)) == (set() if home == "unlabelled" else set(solid))
        assert_looks_are_inherited(Document(content), after, solid[:6])
    assert all(text_of(content, f"whole-p{i}") in after.text.decode() for i in range(7))


def test_solidify_names_the_polygons_that_it_links_to(tmp_path):
    surfaces = re.sub(' gml:id="[^"]*"', "", gml.boundaries(HOUSE, LABELS, "b"))
    content = gml.citygml([tag("bldg:Building", surfaces, gml_id("b"))])
    _, after = repaired(tmp_path, content.replace('\n  xmlns:xlink="http://www.w3.org/1999/xlink"', ""), "--solidify")
    assert after.in_property("b", "lod2Solid") == list(after.labels("b")) == named(after.root, "Polygon")


def test_a_template_is_mended_once(tmp_path):
    content = (DATA / "citygml/implicit.gml").read_text()
    result, after = repaired(tmp_path, content)
    assert len(result["features"]) == 2 and len(named(after.root, "Polygon")) == 6
    assert text_of(content, "kiosk0") in after.text.decode()


def test_a_template_that_is_one_polygon_keeps_its_id(tmp_path):
    content = (DATA / "citygml/implicit.gml").read_text()
    content = content.replace(text_of(content, "shape"), gml.polygon(WARPED[1], "shape"))
    _, after = repaired(tmp_path, content)
    assert len(after.polygons(after.by_id["shape"])) == 2


def test_degrees_keep_their_order_of_axes(tmp_path):
    def in_degrees(match):
        values = [float(word) for word in match[1].split()]
        points = zip(values[0::3], values[1::3], values[2::3])
        return ">" + " ".join(f"{35 + y / 111000:.11f} {139 + x / 91000:.11f} {z}" for x, y, z in points) + "<"

    houses = [shapes.building("open", HOUSE[1:]), shapes.building("warped", WARPED)]
    content = re.sub(r"(?<=<gml:posList)>([^<]*)<", in_degrees, gml.citygml(houses, crs="urn:ogc:def:crs:EPSG::6697"))
    _, after = repaired(tmp_path, content)
    old, new = (
        {p for ring in named(d.root, "LinearRing") for p in points_of(ring)} for d in (Document(content), after)
    )
    assert new == old and len(named(after.root, "Polygon")) == 14


@pytest.mark.parametrize("encoding", ["UTF-16", "UTF-16BE", "ISO-8859-1"])
def test_the_encoding_stays(encoding, tmp_path):
    content = dressed.city({"Straße": (WARPED, shapes.BOX_LABELS)}, Manner()).replace("UTF-8", encoding)
    _, after = repaired(tmp_path, content.encode(encoding))
    assert after.text[:60] == content.encode(encoding)[:60]
    assert text_of(content, "Straße-p0") in after.text.decode(encoding)
    assert set(after.labels("Straße")) == set(after.in_property("Straße", "lod2Solid"))


def test_packed_inputs_give_the_same_text(tmp_path):
    content = dressed.city({"b": (WARPED, shapes.BOX_LABELS)}, Manner(looks="outside"))
    _, after = repaired(tmp_path, content)
    (tmp_path / "city.gml.gz").write_bytes(gzip.compress(content.encode()))
    report("city.gml.gz", "--repair=from-gzip.gml", cwd=tmp_path)
    with zipfile.ZipFile(tmp_path / "city.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("tile.gml", content)
    report("city.zip", "--repair=from-zip.gml", cwd=tmp_path)
    assert (tmp_path / "from-gzip.gml").read_bytes() == (tmp_path / "from-zip.gml").read_bytes() == after.text


def test_new_elements_are_laid_out_as_the_old(tmp_path):
    lines, depth = [], 0
    flat = dressed.city({"b": (HOUSE[1:], LABELS[1:])}, Manner(looks="")).replace("\n", " ")
    for line in re.sub(r">\s*<", ">\n<", flat).strip().splitlines():
        depth -= line.startswith("</")
        lines.append("\t" * depth + line)
        depth += not re.search(r"</|[/?]>", line)
    _, after = repaired(tmp_path, "\r\n".join(lines))
    depth = 0
    for line in after.text.decode().split("\r\n"):
        depth -= line.lstrip().startswith("</")
        assert re.fullmatch("\t" * depth + r"<[^<\n]*(</[^<]*)?", line)
        depth += not re.search(r"</|[/?]>", line)


@pytest.mark.parametrize(
    "remark", ["<gml:name>A LinearRing</gml:name>", "<gml:name>Eaves</gml:name>", "<!-- </gml:LinearRing> -->"]
)
def test_what_stands_in_a_ring_beside_its_points_does_not_disturb_it(remark, tmp_path):
    plain = dressed.city({"b": FAULTS["flipped wall"][:2]}, Manner(points="pos", looks=""))
    _, expected = repaired(tmp_path, plain)
    _, after = repaired(tmp_path, re.sub(r"<gml:LinearRing[^>]*>", lambda found: found[0] + remark, plain))
    assert after.text.decode().replace(remark, "") == expected.text.decode()
    assert after.text.decode().count(remark) >= len(HOUSE) - remark.startswith("<!--")


def test_other_gml(tmp_path):
    things = [shapes.building("open", HOUSE[1:]), shapes.Thing("roof", [shapes.surface(WARPED[1:2])])]
    _, after = repaired(tmp_path, gml.wfs(things))
    assert [len(after.polygons(house)) for house in named(after.root, "House")] == [7, 2]


def test_indoorgml(tmp_path):
    _, after = repaired(tmp_path, gml.indoorgml({"hall": (BOX[1:], (1000, 1000, 1000))}))
    assert len(after.in_property("hall", "cellSpaceGeometry")) == 6


def test_a_triangulated_surface_keeps_to_triangles(tmp_path):
    ground = shapes.terrain(lambda x, y: 0, cells=2)
    triangles = ground.geometries[0].solids[0][0]
    triangles[0] = [triangles[0][0][::-1]]
    triangles.append([[(0, 0, 0), (0, 0, 0), (1000, 0, 0)]])
    _, after = repaired(tmp_path, gml.citygml([ground]))
    assert [(name_of(p), len(points_of(p))) for p in after.polygons(after.root)] == [("Triangle", 4)] * 8


def test_members_in_an_array_stay_there(tmp_path):
    array = tag("gml:surfaceMembers", "".join(gml.polygon(rings, f"p{i}") for i, rings in enumerate(WARPED)))
    building = tag("bldg:Building", tag("bldg:lod2MultiSurface/gml:MultiSurface", array), gml_id("b"))
    _, after = repaired(tmp_path, gml.citygml([building]))
    assert [len(array) for array in named(after.root, "surfaceMembers", "surfaceMember")] == [7]


def test_a_lone_polygon_in_pieces_gets_a_surface_around_them(tmp_path):
    surface = tag("gml:OrientableSurface/gml:baseSurface", gml.polygon(WARPED[1], "p"))
    _, after = repaired(
        tmp_path, gml.wfs([shapes.building("b", BOX)]).replace(gml.geometry(shapes.solid(BOX)), surface)
    )
    [shape] = named(after.root, "shape")
    assert len(shape) == 1 and len(after.polygons(shape)) == 2 and id_of(after.polygons(shape)[0]) == "p"


def with_bench(content, geometry):
    bench = tag("core:cityObjectMember", tag("frn:CityFurniture", geometry, gml_id("bench")))
    return content.replace("</core:CityModel>", bench + "</core:CityModel>")


def test_a_template_that_an_object_uses_as_its_geometry(tmp_path):
    content = with_bench((DATA / "citygml/implicit.gml").read_text(), link("shape", "frn:lod2Geometry"))
    _, after = repaired(tmp_path, content)
    assert len(after.in_property("bench", "lod2Geometry")) == len(after.polygons(after.by_id["shape"])) == 6


def test_what_the_text_cannot_take_is_left_with_the_reason(tmp_path):
    content = (DATA / "citygml/implicit.gml").read_text()
    solid = text_of(content, "shape")
    content = content.replace(tag("core:relativeGMLGeometry", solid), link("shape", "core:relativeGMLGeometry"))
    content = with_bench(content, tag("frn:lod2Geometry", solid))
    result, after = repaired(tmp_path, content, outcomes=["left", "left", "repaired"])
    [reason] = result["features"][0]["repair"]["reasons"]
    assert (reason["name"], reason["cause"]) == ("unwritable", "the template is also the geometry of an object")
    assert text_of(content, "kiosk1") in after.text.decode()
    assert [len(after.polygons(after.by_id[name])) for name in ("shape", "bench")] == [5, 6]
    assert all(
        after.text.decode().count(polygon) == 2 for polygon in re.findall("<gml:Polygon>.*?</gml:Polygon>", solid)
    )


def test_a_link_that_leads_nowhere_goes_only_from_a_whole_solid(tmp_path):
    content = dressed.city({"b": (BOX, shapes.BOX_LABELS)}, Manner())
    result, after = repaired(tmp_path, content.replace(link("b-p0"), link("b-p0") + link("gone")))
    assert after.text.decode() == content
    assert [step["name"] for step in result["features"][0]["repair"]["steps"]] == ["drop_link"]
    repaired(tmp_path, content.replace(link("b-p0"), link("gone")), outcomes=["left"])


@pytest.mark.parametrize("attribute", ["", tag("gml:name", "Copy")])
def test_a_boundary_surface_goes_with_its_last_polygon_unless_it_has_attributes(attribute, tmp_path):
    content = dressed.city({"b": (BOX + BOX[4:5], [*shapes.BOX_LABELS, "WallSurface"])}, Manner(looks=""))
    _, after = repaired(tmp_path, content.replace('gml:id="b-s6">', 'gml:id="b-s6">' + attribute))
    assert len(after.labels("b")) == 6 and ("b-s6" in after.by_id) == bool(attribute)
