"""The outputs that are the input written again: extracts, verdicts in CityJSON, and added ids."""

import gzip
import json
import random
import re
from xml.etree import ElementTree

import pytest
from support import formats, gml, scenes, shapes
from support.program import DATA, codes_of, report, report_on, run

THINGS, _ = scenes.village(random.Random(8), 12)
THINGS.append(shapes.in_parts("parts", shapes.box((0, -20000, 0)), shapes.box((9000, -20000, 0))))
SOURCES = {
    "CityGML": gml.citygml(THINGS).encode(),
    "UTF-16": gml.citygml(THINGS).replace("UTF-8", "UTF-16").encode("utf-16"),
    "CityJSON": formats.cityjson(THINGS).encode(),
    "vertices first": json.dumps(dict(reversed(formats.cityjson_document(THINGS).items())), indent=1).encode(),
    "CityJSONSeq": formats.cityjsonseq(THINGS).encode(),
    **{
        name: (DATA / name).read_bytes()
        for name in ("citygml/party_wall.gml", "citygml/implicit.gml", "formats/templates.city.json")
    },
}


def outline(result):
    return [
        (feature["id"], [(e["code"], e["id"], e.get("location")) for e in feature["errors"]])
        for feature in result["features"]
    ]


@pytest.mark.parametrize("source", SOURCES.values(), ids=SOURCES)
def test_extracts_validate_to_the_same_verdicts(source, tmp_path):
    whole = outline(report_on(source, "--extract_valid", tmp_path / "valid", "--extract_invalid", tmp_path / "invalid"))
    for name in ("valid", "invalid"):
        assert outline(report(tmp_path / name, "--checks=ids")) == [
            entry for entry in whole if bool(entry[1]) == (name == "invalid")
        ]
        data = (tmp_path / name).read_bytes()
        if not data.startswith(b"{"):
            assert ElementTree.fromstring(data).tag.endswith("CityModel")


def test_a_cityjson_extract_has_only_its_own_vertices_and_ties():
    document = formats.cityjson_document(
        [shapes.building("good", shapes.box()), shapes.building("bad", shapes.box((20000, 0, 0))[1:])]
    )
    document["CityObjects"]["good"]["address"] = [{"location": {"type": "MultiPoint", "lod": "1", "boundaries": [15]}}]
    document["CityObjects"]["street"] = {
        "type": "CityObjectGroup",
        "children": ["bad", "good"],
        "children_roles": ["x", "y"],
    }
    extract = json.loads(run("-", "--extract_valid", "-", input=json.dumps(document).encode()).stdout)
    assert extract["CityObjects"]["street"] == {
        "type": "CityObjectGroup",
        "children": ["good"],
        "children_roles": ["y"],
    }
    assert extract["CityObjects"]["good"]["address"][0]["location"]["boundaries"] == [8]
    assert extract["vertices"] == document["vertices"][:8] + [document["vertices"][15]]


def test_extracts_of_many_inputs_go_to_a_folder(tmp_path):
    scenes.write_tiles(tmp_path / "tiles", random.Random(1), 3)
    whole = report("tiles", "--extract_invalid", "back", cwd=tmp_path)
    back = report("back", cwd=tmp_path)
    assert outline(back) == [entry for entry in outline(whole) if entry[1]]
    assert back["files"][0]["file"] == "back/tiles/tile000.city.json"


def test_other_formats_are_refused_by_name(tmp_path):
    assert b"is OBJ" in run(DATA / "formats/houses.obj", "--extract_valid", tmp_path / "x", status=2).stderr
    assert b"is CityGML" in run(DATA / "examples/village.gml", "--report_in_cityjson", tmp_path / "x", status=2).stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize("write", [formats.cityjson, formats.cityjsonseq])
def test_verdicts_in_cityjson(write):
    kept = '"attributes":{"height":1.10,"big":123456789012345678901234567890},"geometry"'
    source = write(THINGS).replace('"geometry"', kept, 1).encode()
    written = run("-", "--report_in_cityjson", "-", input=source).stdout
    assert kept[:-12].encode() in written
    documents = [json.loads(line) for line in written.splitlines()]
    objects = {name: item for document in documents for name, item in document["CityObjects"].items()}
    attached = {name: item["attributes"].pop("+val3dity-validation") for name, item in objects.items()}
    for feature in report_on(source)["features"]:
        validation = attached[feature["id"]]
        errors = validation.get("features", []) + [
            e for geometry in validation.get("geometries", []) for e in geometry["errors"]
        ]
        assert (validation["validity"], codes_of({"errors": errors})) == (feature["validity"], codes_of(feature))
        assert all(set(error) == {"code", "description", "info", "sourceId", "location"} for error in errors)
    assert attached["parts-1"]["features"][0]["location"]["point"]["role"] == "reported"
    assert {"code": 601, "count": 1} in documents[0].pop("+val3dity-report")["error_code_summary"]
    assert documents[0].pop("extensions")["val3dity"]["version"] == "0.3.0"
    for item in objects.values():
        if not item["attributes"]:
            del item["attributes"]
    assert documents == [json.loads(line) for line in source.splitlines()]

    again = run("-", "--report_in_cityjson", "-", "--overlap_tol=0.5", input=written).stdout
    assert again == run("-", "--report_in_cityjson", "-", "--overlap_tol=0.5", input=source).stdout != written


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "latin-1"])
def test_add_ids_changes_nothing_else(encoding):
    things = [shapes.building("", shapes.box()), shapes.in_parts("Straße", shapes.box())]
    source = (
        gml.citygml(things)
        .replace("\n", "\r\n")
        .replace("<gml:Solid>", "<!-- <gml:Solid> --><gml:Solid >")
        .encode(encoding)
    )
    written = run("-", "--add_ids", "-", input=source).stdout
    text = written.decode(encoding)
    added = re.findall(r' gml:id="(id_[0-9a-f]{12}_\d+)"', text)
    assert len(set(added)) == len(added) == 1 + 2 * (1 + 1 + 6)
    assert re.sub(r' gml:id="id_\w+"', "", text).encode(encoding) == source
    assert run("-", "--add_ids", "-", input=written).stdout == written
    assert report_on(written, "--checks=ids")["validity"]


def test_added_ids_differ_between_files_and_stay_the_same_for_one(tmp_path):
    for name, corner in (("a.gml", (0, 0, 0)), ("b.gml", (50000, 0, 0))):
        source = gml.citygml([shapes.building("", shapes.box(corner))]).encode()
        (tmp_path / name).write_bytes(run("-", "--add_ids", "-", input=source).stdout)
        again = run("-", "--add_ids", "-", "--input_name=other.gml.gz", input=gzip.compress(source)).stdout
        assert again == (tmp_path / name).read_bytes() != source
    result = report(tmp_path, "--checks=ids")
    assert result["validity"] and len({feature["id"] for feature in result["features"]}) == 2


def test_add_ids_avoids_taken_ids_and_refuses_broken_files(tmp_path):
    source = gml.citygml([shapes.building("id_0", shapes.box())]).encode()
    assert report_on(run("-", "--add_ids", "-", input=source).stdout, "--checks=ids")["validity"]
    assert b"line" in run("-", "--add_ids", tmp_path / "out.gml", input=source[:-40], status=2).stderr
    assert not list(tmp_path.iterdir())
