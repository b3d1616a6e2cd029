"""glTF, by the rules of Khronos's specification."""

import csv
import io
import math
import shutil

import pytest
from support.gltf import Gltf, triangles_of
from support.program import DATA, errors_in, report, report_on, run, verdicts
from support.shapes import box


def block(x=0):
    return box((x, 0, 0), (2000, 3000, 5000))


def ids_in(result):
    return [feature["id"] for feature in result["features"]]


def volumes_in(model):
    rows = run("-", "--report_objects", "-", input=model.binary()).stdout.decode("utf-8-sig")
    return [float(row["volume"]) for row in csv.DictReader(io.StringIO(rows))]


@pytest.mark.parametrize("form", [Gltf.text, Gltf.binary])
def test_each_node_is_a_feature_whose_split_vertices_are_joined(form):
    model = Gltf()
    model.body("whole", block())
    model.body("floorless", block(9000)[1:])
    result = report_on(form(model), "--snap_tol", 0)
    assert (result["input_file_type"], ids_in(result)) == ("glTF", ["whole", "floorless"])
    assert verdicts(result) == [[], [302]]


def test_transforms_apply_from_the_root_down_and_z_becomes_up():
    model = Gltf()
    child = model.body("roofless", [block()[0], *block()[2:]], translation=[1, 0, 0], scale=[1, 2, 1])
    quarter_turn = [0, math.sqrt(0.5), 0, math.sqrt(0.5)]
    parent = model.node(children=[child], rotation=quarter_turn)
    model.node(children=[parent], matrix=[1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 100, 7, -200, 1])
    model.root["extensions"] = {"CESIUM_RTC": {"center": [85000, 446000, 0]}}
    (error,) = errors_in(report_on(model.binary()))
    corners = {(x, y, 17) for x in (85097, 85100) for y in (446201, 446203)}
    assert {tuple(point) for point in error["outline"]} == corners


def test_a_mirror_image_still_faces_outward():
    model = Gltf()
    model.body("mirrored", block(), scale=[-2, 1, 1])
    assert volumes_in(model) == [60]


@pytest.mark.parametrize("attribute", ["_BATCHID", "_FEATURE_ID_1"])
def test_a_feature_id_gathers_triangles_of_several_materials_and_nodes(attribute):
    model = Gltf()
    one, other = triangles_of(block()), triangles_of(block(2000)[1:])
    for part in (slice(0, 4), slice(4, None)):
        ids = [3] * len(one[part]) + [8] * len(other[part])
        primitive = model.primitive(one[part] + other[part], **{attribute: ids})
        sets = [{"featureCount": 1, "texture": {"index": 0}}, {"featureCount": 2, "attribute": 1}]
        model.node(mesh=model.mesh({**primitive, "extensions": {"EXT_mesh_features": {"featureIds": sets}}}))
    result = report_on(model.binary())
    assert (ids_in(result), verdicts(result)) == (["3", "8"], [[], [302]])


def test_triangles_without_a_feature_are_of_their_node_and_a_second_use_is_a_second_body():
    model = Gltf()
    primitive = model.primitive(triangles_of(block() + block(5000)), _FEATURE_ID_0=[0] * 12 + [255] * 12)
    sets = [{"featureCount": 1, "attribute": 0, "nullFeatureId": 255}]
    mesh = model.mesh({**primitive, "extensions": {"EXT_mesh_features": {"featureIds": sets}}})
    model.node(name="a", mesh=mesh)
    model.node(name="b", mesh=mesh, translation=[50, 0, 0])
    result = report_on(model.binary())
    assert (ids_in(result), verdicts(result)) == (["a", "0", "b", "0-1"], [[]] * 4)


def test_instances_and_meshes_outside_the_scene_are_validated():
    model = Gltf()
    scales = {"SCALE": model.accessor([(1, 1, 1), (2, 2, 2)])}
    model.body("tree", block(), extensions={"EXT_mesh_gpu_instancing": {"attributes": scales}})
    model.mesh(model.primitive(triangles_of(block())), name="unused")
    model.root.update(scene=0, scenes=[{"nodes": []}], extensionsRequired=["EXT_mesh_gpu_instancing"])
    assert volumes_in(model) == [30, 240, 30]


def test_strips_fans_and_quantised_or_sparse_positions():
    model = Gltf()
    corners = [(0, 0, 0), (32767, 0, 0), (0, 32767, 0), (0, 0, 0)]
    last = {"indices": {"bufferView": model.view([(3,)], "B"), "componentType": 5121}}
    last.update(count=1, values={"bufferView": model.view([(0, 0, 32767)], "h")})
    attributes = {"POSITION": model.accessor(corners, "h", padding=2, normalized=True, sparse=last)}
    for mode, lists in ((5, [[0, 2, 1, 3, 0, 2, 2]]), (6, [[0, 1, 3, 2, 1], [1, 2, 3]])):
        primitives = [{"attributes": attributes, "mode": mode, "indices": model.accessor(one, "H")} for one in lists]
        model.node(mesh=model.mesh(*primitives), scale=[6, 6, 6])
    assert volumes_in(model) == [36, 36]


def test_lines_are_counted_and_images_are_not_looked_for():
    model = Gltf()
    model.body("house", block())
    model.node(mesh=model.mesh({**model.primitive(triangles_of(block())), "mode": 1}))
    model.root["images"] = [{"uri": "missing.png"}, {"uri": "data:image/png;base64,AAAA"}]
    result = report_on(model.text())
    assert (result["validity"], result["not_validated"]) == (True, {"glTF points or lines": 1})


@pytest.mark.parametrize(
    "spoil, words",
    [
        (lambda root: root["accessors"][0].update(count=37), "accessor 0: it runs past the end of buffer view 0"),
        (lambda root: root["accessors"][0].update(count=35), "35 vertices do not make whole triangles"),
        (lambda root: root["accessors"][0].update(type="VEC2"), "should have 3 components"),
        (lambda root: root["bufferViews"][0].update(byteOffset=800), "runs past the end of its buffer"),
        (lambda root: root["meshes"][0]["primitives"][0].update(attributes={"POSITION": 9}), "names accessor 9"),
    ],
)
def test_a_damaged_mesh_costs_only_its_feature(spoil, words):
    model = Gltf()
    model.body("damaged", block())
    model.body("whole", block())
    spoil(model.root)
    result = report_on(model.binary())
    assert verdicts(result) == [[901], []] and words in errors_in(result)[0]["info"]


@pytest.mark.parametrize(
    "members, code, words",
    [
        ({"extensionsRequired": ["KHR_draco_mesh_compression"]}, 904, "compressed with Draco"),
        ({"extensionsRequired": ["KHR_texture_basisu", "EXT_meshopt_compression"]}, 904, "compressed with meshopt"),
        ({"extensionsRequired": ["ACME_voxels"]}, 904, "requires the extension 'ACME_voxels'"),
        ({"buffers": [{"uri": "house.bin", "byteLength": 432}]}, 904, "its geometry is in the file 'house.bin'"),
        ({"asset": {"version": "1.0"}}, 904, "only glTF 2"),
        ({"meshes": [], "nodes": []}, 904, "has no mesh"),
        ({"meshes": [{"primitives": [{"mode": 4}]}]}, 901, "a primitive of mesh 0"),
        ({"nodes": [{"mesh": 0, "children": [1]}, {"children": [0]}]}, 901, "their own descendants"),
        ({"nodes": [{"mesh": 4}]}, 901, "node 0: it names mesh 4"),
    ],
)
def test_what_cannot_be_read_is_refused_by_name(members, code, words):
    model = Gltf()
    model.body("house", block())
    model.root.update(members)
    for content in (model.text(), model.binary()):
        (error,) = errors_in(report_on(content, status=2))
        assert error["code"] == code and words in error["info"]


def test_a_file_that_is_cut_short_says_so():
    (error,) = errors_in(report_on((DATA / "formats/houses.glb").read_bytes()[:-40], status=2))
    assert error["code"] == 901 and "the header announces" in error["info"]


def test_beside_other_models_it_is_validated_and_counts_against_a_contract(tmp_path):
    shutil.copy(DATA / "shells/valid_house.city.json", tmp_path)
    assert report(tmp_path, "--min_valid_percent", "100")["acceptance"]["accepted"]
    shutil.copy(DATA / "formats/houses.glb", tmp_path)
    result = report(tmp_path, "--min_valid_percent", "100", status=3)
    assert verdicts(result) == [[], [302], []] and not result["not_validated"]
