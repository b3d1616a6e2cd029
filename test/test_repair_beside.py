"""Where each format keeps what leaves a solid: surfaces that bound nothing, and bodies that stand apart."""

import json

import pytest
from support import dressed_gml, formats, shapes, tables
from support.dressed_gml import VERSIONS, Manner
from support.gml_reading import Document, name_of, named
from support.program import report, summary
from support.repaired import repaired

FLOOR, ROOF, *WALLS = BOX = shapes.box()
WIDE_ROOF = shapes.box((-1000, 0, 0), (11000, 8000, 6000))[1]
OVERHANGING = [FLOOR, WIDE_ROOF, *WALLS]
SHED = shapes.box((20000, 0, 0), (3000, 3000, 3000))


def test_cityjson_keeps_an_overhang_in_an_installation():
    result = repaired(formats.cityjson([shapes.building("b", OVERHANGING, labels=shapes.BOX_LABELS)]))
    objects = json.loads(result.text)["CityObjects"]
    installation = objects["b-surfaces-1"]
    assert objects["b"]["children"] == ["b-surfaces-1"] and installation["parents"] == ["b"]
    (geometry,) = installation["geometry"]
    assert (installation["type"], geometry["type"], geometry["lod"]) == ("BuildingInstallation", "MultiSurface", "2")
    assert geometry["semantics"] == {"surfaces": [{"type": "RoofSurface"}], "values": [0]}
    assert result.records["b"]["objects"][0]["area_set_aside"] == pytest.approx(8)


def test_an_object_without_installations_keeps_it_as_a_second_geometry():
    thing = shapes.Thing("kiosk", [shapes.solid(OVERHANGING)], type="CityFurniture")
    (item,) = json.loads(repaired(formats.cityjson([thing])).text)["CityObjects"].values()
    assert [geometry["type"] for geometry in item["geometry"]] == ["Solid", "MultiSurface"]


@pytest.mark.parametrize("version", VERSIONS)
@pytest.mark.parametrize("home", ["boundaries", "body", "unlabelled"])
def test_citygml_keeps_an_overhang_with_its_label_and_texture(home, version):
    content = dressed_gml.city({"b": (OVERHANGING, shapes.BOX_LABELS)}, Manner(version, home))
    after = Document(repaired(content).text)
    (loose,) = set(named(after.root, "Polygon")) - set(after.in_property("b", "lod2Solid"))
    assert after.loose_ends() == set() and after.looks_of(loose).image.endswith("1.png")
    for point, place in after.textured_corners(loose):
        assert place == pytest.approx(dressed_gml.texture_at(point), abs=1e-3)
    if home == "unlabelled":
        assert after.polygons(named(after.root, "BuildingInstallation")[0]) == [loose]
    else:
        assert after.labels("b")[loose] == "RoofSurface"


def test_obj_keeps_an_overhang_as_an_object_that_is_read_as_a_surface(tmp_path):
    (tmp_path / "out.obj").write_text(repaired(formats.obj([shapes.building("b", OVERHANGING)])).text)
    features = report(tmp_path / "out.obj")["features"]
    found = [(feature["id"], feature["primitives"][0]["type"]) for feature in features]
    assert found == [("b", "Solid"), ("b_loose_surfaces", "MultiSurface")]


def test_off_has_no_place_for_an_overhang():
    result = repaired(text := formats.off(OVERHANGING), left=["0"])
    assert result.text == text and result.reasons("0") == ["loose_surface"]


def test_the_step_can_be_skipped():
    result = repaired(formats.cityjson([shapes.building("b", OVERHANGING)]), "--repair_skip=set_aside", left=["b"])
    assert result.reasons("b") == ["step_skipped"]


def test_a_detached_body_is_one_part_in_all_its_lods():
    thing = shapes.Thing("b", [shapes.solid(BOX + SHED, lod=lod) for lod in ("1", "2")])
    objects = json.loads(repaired(formats.cityjson([thing])).text)["CityObjects"]
    (part,) = map(objects.get, objects["b"]["children"])
    assert [geometry["lod"] for geometry in part["geometry"]] == ["1", "2"]


@pytest.mark.parametrize("version", VERSIONS)
def test_a_detached_body_takes_its_boundary_surfaces_along(version):
    after = Document(repaired(dressed_gml.city({"b": (BOX + SHED, shapes.BOX_LABELS * 2)}, Manner(version))).text)
    (part,) = named(after.root, "BuildingPart")
    own = [name_of(child[0]) for child in part if name_of(child) in ("boundedBy", "boundary")]
    assert own == shapes.BOX_LABELS and len(after.labels("b")) == 6


@pytest.mark.gdal
def test_a_row_of_two_bodies_is_repaired_as_two(tmp_path):
    (tmp_path / "in.csv").write_text(tables.csv_of([("pair", BOX + SHED)]))
    (before,) = report(tmp_path / "in.csv", "--repair", tmp_path / "out.gpkg")["features"]
    assert before["repair"]["objects"][0]["volume_after"] == pytest.approx(480 + 27)
    (after,) = report(tmp_path / "out.gpkg")["features"]
    assert after["validity"] and after["primitives"][0]["type"] == "MultiSolid"


def test_a_footprint_that_is_extruded_by_zero_is_told_so():
    flat = shapes.box(size=(10000, 8000, 0))
    assert repaired(formats.cityjson([shapes.building("b", flat)]), left=["b"]).reasons("b") == ["no_volume"]


def test_a_mesh_that_runs_out_of_time_gets_the_hint_to_split(tmp_path):
    (tmp_path / "in.off").write_text(formats.off(BOX + SHED))
    assert "--split" in summary(
        tmp_path / "in.off", "--repair", tmp_path / "out.off", "--timeout=0.000000001", status=None
    )
