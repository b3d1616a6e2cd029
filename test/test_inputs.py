"""Reading: all formats alike, however they were saved, and coordinate systems."""

import gzip
import io
import json
import random
import zipfile
from decimal import Decimal

import pytest
from support import formats, gml, scenes, shapes
from support.program import DATA, errors_in, report, report_on, verdicts

PAIR = [shapes.building("Straße", shapes.house()), shapes.building("café", shapes.house((20000, 0, 0))[1:])]
OF_THINGS = [
    *(lambda things, v=version: gml.citygml(things, v) for version in ("0.4", "1.0", "2.0", "3.0")),
    *(lambda things, v=version: formats.cityjson(things, v) for version in ("0.9", "1.0", "1.1", "2.0")),
    *(gml.wfs, formats.cityjsonseq, formats.jsonfg, formats.tu3djson, formats.obj),
]
OF_SHELLS = [
    formats.off,
    formats.poly,
    formats.ply,
    lambda shell: formats.ply(shell, "<"),
    lambda shell: formats.ply(shell, ">"),
]


@pytest.mark.parametrize("seed", range(12))
def test_one_model_gets_the_same_codes_in_every_format(seed):
    shell, codes = scenes.spoiled_house(random.Random(seed))
    texts = [write([shapes.building("b", shell)]) for write in OF_THINGS] + [write(shell) for write in OF_SHELLS]
    if codes != [203]:
        texts += [write(shapes.triangulated(shell)) for write in (formats.stl, formats.binary_stl)]
    assert [verdicts(report_on(text)) for text in texts] == [[codes]] * len(texts)


def zipped(text):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("folder/model", text)
    return buffer.getvalue()


SAVED = {
    "byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last line end": str.rstrip,
    "gzip in two members": lambda text: gzip.compress(text[:99].encode()) + gzip.compress(text[99:].encode()),
    "zip": zipped,
}


@pytest.mark.parametrize("save", SAVED.values(), ids=SAVED)
@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.cityjsonseq, formats.jsonfg, formats.obj])
def test_however_it_was_saved(write, save):
    text = write(PAIR).replace("\\u00df", "ß").replace("\\u00e9", "é")
    result, plain = report_on(save(text)), report_on(text)
    assert [feature["id"] for feature in result["features"]] == ["Straße", "café"]
    assert result["features"] == plain["features"] and verdicts(result) == [[], [302]]


@pytest.mark.parametrize("encoding", ["utf-16-le", "utf-16-be"])
def test_without_a_mark_only_xml_and_json_tell_that_they_are_utf_16(encoding, tmp_path):
    for write in (gml.citygml, formats.cityjson):
        assert verdicts(report_on(write(PAIR).encode(encoding))) == [[], [302]]
    (path := tmp_path / "pair.obj").write_bytes(formats.obj(PAIR).encode(encoding))
    assert "UTF-16 without a byte order mark" in report(path, status=2)["dataset_errors"][0]["info"]


def test_an_unknown_encoding_is_named_where_it_is_needed():
    result = report_on(gml.citygml(PAIR).replace("UTF-8", "Klingon").encode("latin-1"), status=None)
    assert "the encoding 'Klingon' is not known" in json.dumps(result) and not result["validity"]


@pytest.mark.parametrize("encoding, name", [("Shift_JIS", "東京"), ("ISO-8859-1", "Straße"), ("windows-1250", "Łódź")])
def test_a_declared_encoding_decodes_ids(encoding, name):
    text = gml.citygml([shapes.building(name, shapes.box())]).replace("UTF-8", encoding)
    result = report_on(text.encode(encoding))
    assert result["features"][0]["id"] == name and not result["notes"]


def test_gml_in_declared_latin_1_gives_the_plain_report():
    text = gml.citygml(PAIR)
    result = report_on(text.replace("UTF-8", "ISO-8859-1").encode("latin-1"))
    assert [feature["id"] for feature in result["features"]] == ["Straße", "café"]
    assert result["features"] == report_on(text)["features"] and verdicts(result) == [[], [302]]


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.cityjsonseq, formats.jsonfg, formats.obj])
def test_an_undeclared_encoding_is_not_guessed_and_changes_no_verdict(write):
    text = write(PAIR).replace("\\u00df", "ß").replace("\\u00e9", "é")
    result = report_on(text.encode("latin-1"))
    assert [feature["id"] for feature in result["features"]] == ["Stra‹0xDF›e", "caf‹0xE9›"]
    assert verdicts(result) == [[], [302]] and "save the file as UTF-8" in result["notes"][0]
    assert verdicts(report_on(text.encode("latin-1"), "--id", "caf‹0xE9›")) == [[302]]
    missed = report_on(text.encode("latin-1"), "--id", "café")
    assert not missed["features"] and result["notes"][0] in missed["notes"]


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.obj])
def test_ids_in_an_undeclared_encoding_stay_apart(write):
    text = write([shapes.building(name, shapes.box()) for name in ("FIRST", "SECOND")])
    saved = text.replace("FIRST", "工").replace("SECOND", "秋").encode("shift_jis")
    result = report_on(saved, "--checks", "ids")
    assert [feature["id"] for feature in result["features"]] == ["‹0x8D›H", "‹0x8F›H"] and result["validity"]


def test_content_decides_and_not_the_name(tmp_path):
    path = tmp_path / "Zürich \udcff (copy).GML"
    path.write_text(formats.cityjson(PAIR))
    assert report(path)["input_file_type"] == "CityJSON"


def test_namespaces_decide_and_not_prefixes():
    text = gml.citygml(PAIR).replace("gml:", "g:").replace("xmlns:gml", "xmlns:g")
    decoy = '<gml:Solid xmlns:gml="urn:other">brick</gml:Solid></bldg:Building>'
    result = report_on(text.replace("</bldg:Building>", decoy))
    assert verdicts(result) == [[], [302]] and result["primitives_overview"][0]["total"] == 2


def test_a_prefix_that_is_bound_again_holds_for_its_element_alone():
    decoy = '<gml:Solid xmlns:gml="urn:other"/>'
    text = gml.citygml(PAIR).replace("<gml:Solid", decoy + "<gml:Solid")
    assert decoy in text and verdicts(report_on(text)) == [[], [302]]


def test_a_link_prefers_its_own_feature():
    twins = [
        shapes.building("b", shell, labels=shapes.BOX_LABELS) for shell in (shapes.flipped(shapes.box()), shapes.box())
    ]
    assert verdicts(report_on(gml.citygml(twins))) == [[405], []]


def test_unused_boundary_surfaces_are_one_multisurface():
    bow_tie = [[(0, 0, 0), (1000, 1000, 0), (1000, 0, 0), (0, 1000, 0)]]
    text = gml.city_object(shapes.building("b", shapes.box(), labels=shapes.BOX_LABELS))
    extra = gml.boundaries([bow_tie, shapes.box()[0]], ["RoofSurface"] * 2, "extra") + "</bldg:Building>"
    (feature,) = report_on(gml.citygml([text.replace("</bldg:Building>", extra)]), layout="2.1")["features"]
    assert [(p["type"], p["numberfaces"], p["validity"]) for p in feature["primitives"]] == [
        ("Solid", 6, True),
        ("MultiSurface", 2, False),
    ]


def test_what_is_no_primitive_is_counted():
    curve = gml.tag("bldg:lod2MultiCurve/gml:MultiCurve/gml:curveMember/gml:LineString/gml:posList", "0 0 0 1 1 1")
    ring = gml.tag("gml:Polygon/gml:exterior/gml:LinearRing/gml:posList", "0 0 1 0 1 1 0 0", 'srsDimension="2"')
    flat = gml.tag("bldg:lod0FootPrint/gml:MultiSurface", gml.member(ring))
    result = report_on(gml.citygml([gml.tag("bldg:Building", curve + flat)]))
    assert verdicts(result) == [[]] and result["not_validated"] == {"MultiCurve": 1, "two-dimensional MultiSurface": 1}
    assert report_on("stray words\n" + formats.obj(PAIR) + "l 1 2\n")["not_validated"] == {
        "OBJ lines": 1,
        "unknown OBJ statement": 1,
    }
    assert len(report_on(formats.poly(shapes.box()).replace("\n6 0\n", "\n5 0\n"))["not_validated"]) == 1


def test_groups_do_not_own_their_members():
    document = formats.cityjson_document(PAIR)
    document["CityObjects"]["street"] = {"type": "CityObjectGroup", "children": list(document["CityObjects"])}
    document["CityObjects"]["café"]["parents"] = ["street"]
    assert verdicts(report_on(json.dumps(document))) == [[], [302], []]


@pytest.mark.parametrize("name", ["formats/templates.city.json", "citygml/implicit.gml"])
def test_a_fault_in_a_template_is_placed_at_the_instance(name):
    error = report(DATA / name)["features"][1]["errors"][0]
    assert sorted(error["outline"]) == [[184, 0, 0], [184, 20, 0], [200, 0, 0], [200, 20, 0]]


def test_positions_in_lists_may_be_spelled_with_a_point():
    roof_as_floor = shapes.building("b", shapes.box(), labels=["GroundSurface"] * 2 + ["WallSurface"] * 4)
    for text, codes in [
        ((DATA / "formats/templates.city.json").read_text(), [[], [302]]),
        (formats.cityjson([roof_as_floor]), [[631]]),
    ]:
        assert verdicts(report_on(json.dumps(json.loads(text, parse_int=float)), "--checks=semantics")) == codes


def test_axis_order_applies_to_templates():
    whole, open_box = report(DATA / "formats/templates.city.json", "--axis_order=yx")["features"]
    assert whole["errors"][0]["code"] == 405 and open_box["bbox"] == [184, 0, 0, 200, 20, 12]


@pytest.mark.parametrize("mirror, east, codes", [(1, 10000, []), (1, 9000, [601]), (-1, 20000, []), (-1, 19000, [601])])
def test_instances_overlap_where_they_are_placed(mirror, east, codes):
    document = json.loads((DATA / "formats/templates.city.json").read_text())
    document["vertices"] = [[0, 0, 0], [east, 0, 0]]
    instances = [
        {
            "type": "GeometryInstance",
            "template": 0,
            "boundaries": [i],
            "transformationMatrix": [x, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1],
        }
        for i, x in enumerate((1, mirror))
    ]
    document["CityObjects"] = {"b": {"type": "Building", "geometry": instances}}
    assert verdicts(report_on(json.dumps(document))) == [codes]


def in_degrees(shell, latitude, longitude, north_first):
    """In thousandths, as the writers want them."""

    def convert(point):
        angles = 1000 * longitude + Decimal(point[0]) * 11 / 10**6, 1000 * latitude + Decimal(point[1]) * 9 / 10**6
        return (*(angles[::-1] if north_first else angles), point[2])

    return shapes.mapped(shell, convert)


@pytest.mark.parametrize(
    "crs, longitude, north_first, options",
    [
        ("http://www.opengis.net/def/crs/EPSG/0/6697", 139, True, []),
        ("urn:ogc:def:crs:EPSG::4979", 8, True, []),
        ("urn:ogc:def:crs,crs:EPSG::4258,crs:EPSG::5783", 8, True, []),
        ("http://www.opengis.net/def/crs/OGC/0/CRS84h", 8, False, []),
        ("EPSG:4326", 8, False, []),
        ("EPSG:6697", 139, True, []),
        ("urn:ogc:def:crs:EPSG::4979", 139, False, []),
        ("EPSG:4326", 8, True, ["--axis_order", "yx"]),
        (None, 139, True, []),
    ],
)
def test_degrees(crs, longitude, north_first, options):
    warped = shapes.with_point_moved(shapes.box(), (0, 0, 6000), (0, 0, 60))
    shells = [in_degrees(shell, 35, longitude, north_first) for shell in (shapes.box(), warped)]
    result = report_on(gml.citygml([shapes.building("b", shell) for shell in shells], crs=crs), *options)
    assert verdicts(result) == [[], [203]]
    (error,) = errors_in(result)
    assert error["measured"] == pytest.approx(0.015, rel=0.01)
    assert error["location"][:2] == pytest.approx([35, longitude] if north_first else [longitude, 35], abs=0.001)
    assert ("guessed" in result["notes"][0]) == (crs is None)


def test_cityjson_gives_longitude_first():
    document = formats.cityjson_document(PAIR, crs="https://www.opengis.net/def/crs/EPSG/0/4979")
    document["transform"] = {"scale": [1e-8, 1e-8, 0.001], "translate": [4.3, 52.0, 0]}
    assert verdicts(report_on(json.dumps(document))) == [[], [302]]


@pytest.mark.parametrize(
    "crs, words", [("EPSG:2263", "US survey foot"), ("EPSG:999999", "guess"), ("EPSG:4326", "too large")]
)
def test_a_unit_that_is_not_the_metre_or_a_guess_is_noted(crs, words):
    result = report_on(gml.citygml([shapes.building("b", shapes.box((900000000, 0, 0)))], crs=crs))
    assert result["validity"] and words in result["notes"][0]


@pytest.mark.parametrize(
    "write, crs", [(formats.jsonfg, None), (formats.tu3djson, "https://www.opengis.net/def/crs/EPSG/0/4979")]
)
def test_json_features_in_degrees(write, crs):
    flat = shapes.mapped(shapes.box(size=(10000, 8000, 200)), lambda p: (4300 + p[0] / 1e5, 52000 + p[1] / 1e5, p[2]))
    document = {**json.loads(write([shapes.building("b", flat)])), "coordRefSys": None, "crs": crs}
    result = report_on(json.dumps(document))
    assert result["validity"] and "in degrees" in result["notes"][0]


def test_an_indoor_model_in_metres_that_claims_degrees():
    text = (DATA / "indoor/701_overlap.gml").read_text().replace("<gml:Solid>", '<gml:Solid srsName="EPSG::4326">')
    assert errors_in(report_on(text))[0]["measured"] == pytest.approx(0.04, abs=0.001)


def test_forms_that_the_specifications_allow():
    assert report_on(formats.off(shapes.box()).replace("\n4 0 1", "\n4 0\n1").replace("10 8 ", "10\u00a08 "))[
        "validity"
    ]
    outline = gml.tag("dem:extent/gml:Polygon/gml:exterior/gml:LinearRing/gml:posList", "0 0 9 0 9 9 0 0")
    result = report_on(gml.citygml([shapes.terrain(lambda x, y: 0)]).replace("<dem:tin>", outline + "<dem:tin>"))
    assert result["validity"] and result["not_validated"] == {"outline of a relief component": 1}


def test_stl_normals_that_contradict_the_corners_are_noted():
    text = formats.stl(shapes.triangulated(shapes.box()))
    assert report_on(text.replace("normal 0 0 0", "normal 0 0 -1", 1))["notes"] == []
    result = report_on(text.replace("normal 0 0 0", "normal 0 0 1", 1))
    assert result["validity"] and "against the order" in result["notes"][0]


@pytest.mark.parametrize("number", [2**63, -(2**63) - 1, 10**40 + 1, 2**63 - 1])
def test_an_integer_of_any_size_is_json(number):
    attributes = f'"attributes":{{"text":"\\"{10**30}","n":[{number}, 0.{10**30}]}},"geometry"'
    assert verdicts(report_on(formats.cityjson(PAIR).replace('"geometry"', attributes))) == [[], [302]]
