"""What --repair writes into CityJSON and CityJSONSeq, read back by a reader of the tests' own."""

import gzip
import io
import json
import zipfile

import pytest
from support import formats, shapes
from support.dressed_cityjson import check_dress, dressed
from support.program import DATA
from support.repaired import BOW_TIE, repaired, spoiled_boxes

BOX = shapes.box()
OPEN = BOX[1:]
APART = shapes.box((20000, 0, 0), (4000, 4000, 4000))


def town():
    """All stand in one place, and so share their vertices."""
    window = [(2000, 0, 2000), (4000, 0, 2000), (4000, 0, 4000), (2000, 0, 4000)]
    cavity = shapes.box((1000, 1000, 1000), (1000, 1000, 1000))
    return [
        shapes.building("valid", BOX),
        *(shapes.building(name, shell) for name, shell in spoiled_boxes().items()),
        shapes.Thing("bow_tie", [shapes.surface(BOW_TIE)]),
        shapes.Thing("window", [shapes.surface([[BOX[3][0], window]])]),
        shapes.building("cavity", BOX, cavity),
        shapes.building("apart", BOX + APART),
        shapes.Thing("composite", [shapes.composite(OPEN, shapes.box((10000, 0, 0)))]),
        shapes.in_parts("overlap", BOX, shapes.box((7000, 1000, 1000), (6000, 3000, 3000))),
        shapes.building("also_valid", shapes.house()),
    ]


def document_of(*things, **rest):
    return dressed(formats.cityjson_document(things, **rest))


def repaired_document(document, *options, **rest):
    return json.loads(repaired(formats.compact(document), *options, **rest).text)


@pytest.mark.parametrize("version", ["1.0", "1.1", "2.0"])
def test_pieces_inherit_all_and_valid_features_keep_their_bytes(version):
    old = document_of(*town(), version=version)
    result = repaired(formats.compact(old))
    new = json.loads(result.text)
    assert [name for name, record in result.records.items() if record["outcome"] == "repaired"] == [
        thing.id for thing in town()[1:-1]
    ]
    assert check_dress(new).count("GroundSurface") == 2
    for name in ("valid", "also_valid"):
        assert f'"{name}":{formats.compact(old["CityObjects"][name])}' in result.text
    assert new["vertices"][: len(old["vertices"])] == old["vertices"] and [4000, 0, 3000] in new["vertices"]
    assert all(type(c) is int for vertex in new["vertices"] for c in vertex)
    assert len({tuple(vertex) for vertex in new["vertices"]}) == len(new["vertices"])
    assert (new["version"], new["transform"]) == (version, old["transform"])


def test_vertices_without_a_transform():
    old = document_of(*town(), version="1.0")
    del old["transform"]
    old["vertices"] = [[c / 1000 for c in vertex] for vertex in old["vertices"]]
    new = repaired_document(old)
    assert "transform" not in new and [4, 0, 3] in new["vertices"]
    check_dress(new, millimetres=1000)


def test_a_new_vertex_is_on_the_grid_of_the_transform():
    old = formats.cityjson_document([shapes.Thing("b", [shapes.surface(BOW_TIE)])])
    old["transform"] = {"scale": [0.002, 0.004, 0.0005], "translate": [85000.25, 446000.125, -1.5]}
    assert repaired_document(old)["vertices"] == old["vertices"] + [[4000, 0, 3000]]


def test_each_line_of_a_sequence_has_its_own_lists():
    lines = [formats.cityjson_document([])]
    for thing in town():
        whole = document_of(thing)
        lists = {key: whole[key] for key in ("CityObjects", "vertices", "appearance")}
        lines.append({"type": "CityJSONFeature", "id": thing.id, **lists})
    old = [formats.compact(line) for line in lines]
    *new, last = repaired("\r\n".join(old) + "\r\n").text.split("\r\n")
    assert last == "" and [a == b for a, b in zip(old, new, strict=True)] == [True] * 2 + [False] * 14 + [True]
    for line in new[1:]:
        check_dress(json.loads(line))
    assert list(json.loads(new[13])["CityObjects"]) == ["apart", "apart-part-1"]


def test_the_layout_and_the_spelling_stay():
    old = dict(reversed(document_of(shapes.building("b", spoiled_boxes()["flipped"])).items()))
    old["CityObjects"]["b"]["attributes"] = {"height": "SIX", "name": "Zoë \U0001f3e0"}
    new = repaired_document(old)

    def spelled(document):
        return json.dumps(document, indent="\t").replace('"SIX"', "6.00E0").replace("\n", "\r\n")

    assert new != old and repaired(spelled(old)).text == spelled(new)


def test_encodings_stay_and_packed_inputs_are_unpacked():
    text = formats.compact(document_of(*town()[:3], shapes.Thing("Zoë", [shapes.surface(BOW_TIE)])))
    # Long enough that the output is encoded in several pieces, none of which may end within a character.
    text = text.replace("\\u00eb", "ë").replace('"version"', f'"note":"{"€" * 400_000}","version"')
    plain = repaired(text).text
    for mark, encoding in [("\ufeff", "utf-8"), ("\ufeff", "utf-16-le"), ("", "utf-16-be"), ("", "cp1252")]:
        assert repaired((mark + text).encode(encoding)).content == (mark + plain).encode(encoding)
    assert repaired(gzip.compress(text.encode()), name="model.json.gz").text == plain
    with zipfile.ZipFile(archive := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as packer:
        packer.writestr("tiles/model.json", text)
    assert repaired(archive.getvalue(), name="model.zip").text == plain


@pytest.mark.parametrize("version, children, parents", [("0.6", "Parts", None), ("2.0", "children", ["b"])])
def test_a_new_part_has_a_free_id_and_its_place_in_the_family(version, children, parents):
    old = document_of(shapes.building("b", BOX + APART), shapes.building("b-part-1", BOX), version=version)
    new = repaired_document(old)
    objects = new["CityObjects"]
    assert list(objects) == ["b", "b-part-2", "b-part-1"] and objects["b"][children] == ["b-part-2"]
    part = objects["b-part-2"]
    assert (part["type"], part.get("parents"), part["geometry"][0]["lod"]) == ("BuildingPart", parents, "2")
    assert sorted(surface["number"] for surface in part["geometry"][0]["semantics"]["surfaces"]) == list(range(6, 12))
    assert check_dress(new) == []


def test_an_object_that_can_have_no_parts_is_left():
    text = formats.cityjson([shapes.Thing("b", [shapes.solid(BOX + APART)], type="CityFurniture")])
    result = repaired(text, left=["b"])
    assert (result.text, result.reasons("b")) == (text, ["falls_apart"])


def test_a_geometry_that_goes_leaves_its_object():
    collapsed = shapes.surface([[[(0, 0, 0), (1000, 0, 0), (2000, 0, 0)]]], lod="1")
    old = document_of(shapes.Thing("b", [shapes.solid(BOX), collapsed]))
    old["CityObjects"]["b"]["attributes"] = {"year": 1901}
    objects = repaired_document(old)["CityObjects"]
    assert objects["b"]["geometry"] == old["CityObjects"]["b"]["geometry"][:1]
    for name, item in old["CityObjects"].items():
        assert {**objects[name], "geometry": None} == {**item, "geometry": None}


def test_solidify_nests_every_list_one_deeper():
    things = [
        shapes.Thing("closed", [shapes.surface([BOX[0]], lod="0"), shapes.surface(BOX)]),
        shapes.Thing("open", [shapes.surface(OPEN, "CompositeSurface", lod="2.2")]),
        shapes.Thing("road", [shapes.surface(BOX)], type="Road"),
    ]
    old = document_of(*things)
    assert repaired_document(old) == old
    new = repaired_document(old, "--solidify")
    assert [[(g["type"], g["lod"]) for g in item["geometry"]] for item in new["CityObjects"].values()] == [
        [("MultiSurface", "0"), ("Solid", "2")],
        [("Solid", "2.2")],
        [("MultiSurface", "2")],
    ]
    assert check_dress(new) == ["GroundSurface"]


def test_a_template_is_mended_once():
    document = document_of(shapes.building("open", OPEN), shapes.Thing("bow_tie", [shapes.surface(BOW_TIE)]))
    matrix = [0, -2, 0, 0, 2, 0, 0, 0, 0, 0, 2, 0, 0, 0, 0, 1]
    instance = {"type": "GeometryInstance", "boundaries": [0], "transformationMatrix": matrix}
    kiosks = {f"k{i}": {"type": "CityFurniture", "geometry": [{**instance, "template": i % 2}]} for i in range(5)}
    templates = {
        "templates": [item["geometry"][0] for item in document["CityObjects"].values()],
        "vertices-templates": [[c / 1000 for c in vertex] for vertex in document["vertices"]],
    }
    head = {**document, "geometry-templates": templates, "CityObjects": {}, "vertices": []}
    new = repaired_document({**head, "CityObjects": kiosks, "vertices": [[5, 6, 7]]})
    assert (new["CityObjects"], new["vertices"]) == (kiosks, [[5, 6, 7]])
    mended = new["geometry-templates"]
    assert mended["vertices-templates"] == templates["vertices-templates"] + [[4, 0, 3]]
    as_objects = {"CityObjects": {"all": {"geometry": mended["templates"]}}, "vertices": mended["vertices-templates"]}
    assert check_dress({**new, **as_objects}, millimetres=1000) == ["GroundSurface"]

    lines = [
        formats.compact({"type": "CityJSONFeature", "id": name, "CityObjects": {name: item}, "vertices": [[5, 6, 7]]})
        for name, item in kiosks.items()
    ]
    first, *rest = repaired("\n".join([formats.compact(head), *lines])).text.split("\n")
    assert (json.loads(first), rest) == ({**new, "CityObjects": {}, "vertices": []}, lines)


def test_degrees():
    old = formats.cityjson_document(town(), crs="https://www.opengis.net/def/crs/EPSG/0/4979")
    old["transform"] = {"scale": [1e-8, 1e-8, 0.001], "translate": [4.35, 52.01, 0]}
    result = repaired(formats.compact(old))
    new = json.loads(result.text)
    assert new["transform"] == old["transform"] and all(type(c) is int for vertex in new["vertices"] for c in vertex)
    # A ten-thousandth of a degree is 6.87 m to the east there, and 11.13 m to the north.
    assert result.records["open"]["steps"][0]["area_added"] == pytest.approx(6.866 * 0.8 * 11.127, rel=0.01)


def test_a_filling_is_labelled_only_where_there_are_labels():
    things = [shapes.building("bare", OPEN), shapes.building("labelled", OPEN, labels=shapes.BOX_LABELS[1:])]
    bare, labelled = (
        item["geometry"][0] for item in repaired_document(formats.cityjson_document(things))["CityObjects"].values()
    )
    assert list(bare) == ["type", "lod", "boundaries"]
    assert labelled["semantics"]["surfaces"][labelled["semantics"]["values"][0][5]] == {"type": "GroundSurface"}


def test_lists_that_are_null_or_short_are_filled_up():
    old = formats.cityjson_document([shapes.building("b", OPEN)])
    old["CityObjects"]["b"]["geometry"][0].update(
        semantics={"surfaces": [{"type": "RoofSurface"}], "values": [[0, None]]},
        material={"a": {"values": [None]}},
        texture={"a": {"values": [[None, [[None]]]]}},
    )
    (new,) = repaired_document(old)["CityObjects"]["b"]["geometry"]
    assert new["semantics"]["values"] == [[0, None, None, None, None, 1]]
    assert (new["material"]["a"], new["texture"]["a"]) == ({"values": [[None] * 6]}, {"values": [[[[None]]] * 6]})


def test_lists_that_fit_no_polygons_are_not_thrown_away():
    old = document_of(shapes.building("odd", OPEN), shapes.building("plain", OPEN))
    old["CityObjects"]["odd"]["geometry"][0]["semantics"]["values"][0].append(0)
    result = repaired(formats.compact(old), left=["odd"])
    assert json.loads(result.text)["CityObjects"]["odd"] == old["CityObjects"]["odd"]
    assert result.reasons("odd") == ["unwritable"] and "would be lost" in json.dumps(result.records["odd"])


def test_a_vertex_that_was_missing_stays_missing():
    old = formats.cityjson_document([shapes.Thing(name, [shapes.surface(BOW_TIE)]) for name in ("broken", "b")])
    old["CityObjects"]["broken"]["geometry"][0]["boundaries"] = [[[0, 2, 4]]]
    result = repaired(formats.compact(old), left=["broken"])
    assert len(json.loads(result.text)["vertices"]) == 5 and result.records["broken"]["errors_left"] == [901]


def test_the_oldest_version():
    new = json.loads(repaired((DATA / "formats/cityjson_0.6.city.json").read_bytes()).text)
    assert list(new["CityObjects"]) == ["b", "b-0", "b-1"] and new["CityObjects"]["b"]["Parts"] == ["b-0", "b-1"]
