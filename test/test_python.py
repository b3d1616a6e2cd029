"""The package val3dity gives what the command gives."""

import gzip
import hashlib
import io
import json
import pickle
import re
import shutil
from types import SimpleNamespace

import numpy
import pandas
import pytest
from support import formats, gml, shapes, tables
from support.package import val3dity, val3ditypy
from support.program import DATA, ROOT, report, run, summary, timeless

VILLAGE = DATA / "examples/village.gml"
BOX = shapes.box()
PAIR = [shapes.building("whole", BOX), shapes.building("open", shapes.moved(BOX[1:], (20000, 0, 0)))]


def arrays(shell):
    polygons, vertices = formats.mesh_of(shell)
    return formats.in_metres(vertices), [ring for (ring,) in polygons]


def test_a_result_is_the_commands_report_and_summary():
    result = val3dity.validate(VILLAGE, overlap_tol=0.05, ignore=[307], checks="semantics", all_faults=True, lod=None)
    options = [VILLAGE, "--overlap_tol=0.05", "--ignore=307", "--checks=semantics", "--all_faults"]
    assert timeless(result.to_json().encode()) == timeless(run(*options, "-r", "-").stdout)
    assert result.summary == summary(*options) == repr(result) + "\n" and not result and result.valid is False
    assert result.codes == sorted({error.code for error in result.errors}) == result.to_dict()["all_errors"]


def test_features_and_errors_are_typed():
    result = val3dity.validate(formats.cityjson_document(PAIR))
    whole, faulty = result.features
    (error,) = faulty.errors
    assert (whole.id, whole.type, whole.valid) == ("whole", "Building", True)
    assert faulty.codes == [302] and faulty.primitives[0].errors == [error]
    assert (error.feature, error.description, error.lod) == ("open", "SHELL_NOT_CLOSED", "2")
    # The middle of an edge of the missing floor.
    assert error.location == (20, 4, 0) and {tuple(point)[2] for point in error.outline} == {0}
    assert pandas.DataFrame(result.errors)[["feature", "code"]].values.tolist() == [["open", 302]]


def test_each_kind_of_source(tmp_path, monkeypatch):
    text = formats.cityjson(PAIR)
    monkeypatch.chdir(tmp_path)
    (path := tmp_path / "stdin").write_text(text)
    document = {**json.loads(text), "vertices": numpy.array(json.loads(text)["vertices"])}
    packed = gzip.compress(text.encode())
    for source in (path, "stdin", tmp_path, [path], packed, memoryview(packed), io.StringIO(text), document):
        assert [feature.codes for feature in val3dity.validate(source).features] == [[], [302]]
    several = val3dity.validate([text.encode(), document], checks="ids")
    assert [(f.file, 907 in f.codes) for f in several.features] == [("input-0", True)] * 2 + [("input-1", True)] * 2
    assert val3dity.validate(json.loads(formats.cityjsonseq(PAIR).splitlines()[2])).codes == [302]
    assert val3dity.validate(tables.write(tmp_path / "t.gpkg", tables.STREET), where="fid = 3").codes == [307]


def test_arrays():
    vertices, faces = arrays(BOX)
    for points in (vertices, tuple(map(tuple, vertices)), numpy.array(vertices, "f4"), list(numpy.array(vertices))):
        for rings in (faces, numpy.array(faces, "u2"), [[face] for face in faces[:3]] + faces[3:]):
            assert val3dity.validate_mesh(points, rings).valid
    assert val3dity.validate_mesh(vertices, list(numpy.array(faces[1:])), all_faults=numpy.True_).codes == [302]
    with pytest.raises(ValueError, match="arrays have none"):
        val3dity.validate_mesh(vertices, faces, extract_valid="valid.obj")
    assert val3dity.validate_mesh(vertices, faces[1:], primitive="MultiSurface").valid
    assert val3dity.validate_mesh(vertices, faces, objects=True).objects[0]["volume"] == 480
    assert val3dity.validate_mesh(*arrays(shapes.voxel_shell({(x, 0, 0) for x in range(300)}))).valid


def test_bad_data_is_a_fault_and_no_exception(tmp_path):
    vertices, faces = arrays(BOX)
    results = [
        val3dity.validate(b'{"type": "CityJSON"'),
        val3dity.validate(tmp_path / "absent.gml"),
        val3dity.validate_mesh(vertices, [*faces, [0, 1, 99]]),
        val3dity.validate_mesh([[float("nan")] * 3, *vertices[1:]], faces),
        val3dity.validate({"type": "Solid", "boundaries": [[[[0, 1, 2]]]], "vertices": [[float("inf")] * 3] * 3}),
    ]
    assert [result.codes for result in results] == [[901]] * 5 and results[1].file_errors[0].feature is None
    assert val3dity.validate_mesh([], []).codes == [902] and val3dity.validate({}).codes == [904]


@pytest.mark.parametrize(
    "source, options, kind, cause",
    [
        (VILLAGE, {"snap_tolerance": 1}, TypeError, "did you mean 'snap_tol'"),
        (VILLAGE, {"snap_tol": -1}, ValueError, "snap_tol must be a number from 0 up"),
        (VILLAGE, {"snap_tol": True}, TypeError, "not bool"),
        (VILLAGE, {"snap_tol": [1]}, TypeError, "not list"),
        (VILLAGE, {"all_faults": "no"}, TypeError, "True or False"),
        (VILLAGE, {"checks": ["overlaps"]}, ValueError, "overlaps"),
        (VILLAGE, {"serve": 80}, TypeError, "no option"),
        (VILLAGE, {"repair": "a.gml"}, TypeError, "val3dity.repair()"),
        (VILLAGE, {"solidify": True}, ValueError, "repair"),
        (VILLAGE, {"config": {"accept": {"forbids": [302]}}}, TypeError, "did you mean 'forbid'"),
        (VILLAGE, {"report": VILLAGE.parent / "absent/r.json"}, FileNotFoundError, "r.json"),
        (VILLAGE, {"report_csv": VILLAGE}, ValueError, "village.gml"),
        (DATA / "tables/street.csv", {"layer": "roads"}, ValueError, "no layer 'roads'"),
        (DATA / "tables/street.csv", {"extract_valid": "/dev/null"}, OSError, "CSV"),
        (b"OFF", {"report_dir": "reports"}, ValueError, "paths"),
        (VILLAGE, {"id": numpy.array([])}, ValueError, "selects nothing"),
        (SimpleNamespace(vertices=[], faces=[]), {}, TypeError, "validate_mesh()"),
        (3, {}, TypeError, "not int"),
        ([], {}, ValueError, "no source"),
        ([VILLAGE, b"OFF"], {}, TypeError, "all paths"),
        ('{"type": "CityJSON"}', {}, ValueError, "as bytes"),
        ({"type": {1}}, {}, TypeError, "set"),
    ],
)
def test_wrong_arguments_raise_with_the_cause(source, options, kind, cause):
    with pytest.raises(kind, match=re.escape(cause)):
        val3dity.validate(source, **options)


@pytest.mark.parametrize(
    "vertices, faces, cause",
    [([[0, 0]], [], "three numbers"), (None, [], "three numbers"), ([], 3, "sequence")]
    + [([], [[0], [index]], "face 1") for index in (0.5, numpy.float32(0.5), 2**40)],
)
def test_arrays_of_the_wrong_shape(vertices, faces, cause):
    with pytest.raises(TypeError, match=cause):
        val3dity.validate_mesh(vertices, faces)


def test_every_option_of_the_command_is_there_or_has_a_function():
    elsewhere = """repair merge add_ids explain ignore204 files_from plan task serve store max_upload max_queue
        keep_hours job_seconds job_memory memory_limit fail_on_invalid fail_on_unchecked unittests quiet progress
        open classic public_url listerrors license version help""".split()
    of_command = set(re.findall(r"^  (?:-\w, )?--(\w+)", summary("--help"), re.MULTILINE))
    assert set(val3dity.Options.__annotations__) == of_command - set(elsewhere) | {"objects", "workers"}
    assert val3dity.explain(302) == summary("--explain=302") and val3dity.__version__ in summary("--version")
    assert val3dity.add_ids(VILLAGE) == val3dity.add_ids(VILLAGE.read_bytes()) == run(VILLAGE, "--add_ids=-").stdout


def test_every_report_is_the_commands(tmp_path, capfd):
    (path := tmp_path / "pair.json").write_text(formats.cityjson(PAIR))
    names = """report=r.html report_json=a.json report_csv=r.csv report_geojson=r.geojson report_gpkg=r.gpkg
        report_objects=o.gpkg report_in_cityjson=b.json extract_invalid=c.json extract_valid=d.json"""
    files = dict(pair.split("=") for pair in names.split())
    (ours := tmp_path / "ours").mkdir()
    val3dity.validate(path, **{option: ours / name for option, name in files.items()})
    run(path, *(f"--{pair}" for pair in names.split()), cwd=tmp_path)
    for name in files.values():
        assert timeless((ours / name).read_bytes()) == timeless((tmp_path / name).read_bytes()), name
    with pytest.warns(UserWarning, match="extract_invalid"):
        val3dity.validate(path, report=tmp_path / "meant.gml")
    assert capfd.readouterr() == ("", "")


def test_a_delivery_is_judged_compared_and_merged(tmp_path):
    delivery = DATA / "delivery"
    contract = json.loads((delivery / "contract.json").read_text())
    first = val3dity.validate(delivery / "first", config=delivery / "contract.json", report_dir=tmp_path / "first")
    rule = first.acceptance.rules[0]
    assert not first.acceptance and (rule.rule, rule.found) == ("min_valid_percent", 82.6)
    assert val3dity.merge(tmp_path / "first").acceptance == first.acceptance
    with pytest.raises(FileNotFoundError, match="cannot list .*absent"):
        val3dity.merge(tmp_path / "absent")
    for config in (contract, first.to_dict()["parameters"]):
        second = val3dity.validate(delivery / "second", config=config, compare=tmp_path / "first", objects=True)
        assert second.acceptance.accepted and second.comparison.fixed == ["house-5", "house-10", "house-9"]
    rows = pandas.read_csv(
        io.StringIO(summary(delivery / "second", "--config", delivery / "contract.json", "--report_objects=-"))
    )
    columns = ["feature", "valid", "volume", "roof_area"]
    pandas.testing.assert_frame_equal(pandas.DataFrame(second.objects)[columns], rows[columns], check_dtype=False)
    with pytest.raises(ValueError, match="objects=True"):
        first.objects


@pytest.mark.parametrize("options", [{}, {"checks": "overlap"}])
def test_a_stream_gives_the_features_and_then_the_result(options):
    whole = val3dity.validate(DATA / "delivery/first", **options)
    stream = val3dity.stream(DATA / "delivery/first", **options)
    assert list(stream) == whole.features and stream.result.summary == whole.summary


def test_a_stream_warns_of_a_file_that_breaks_off():
    broken = val3dity.stream(VILLAGE.read_bytes()[:-900], input_name="cut.gml")
    with pytest.warns(UserWarning, match="cut.gml: "):
        assert len(list(broken)) < 24
    assert broken.result.file_errors[0].code == 901


def test_repair_to_a_file_a_folder_and_memory(tmp_path):
    wanted = run(VILLAGE, "--repair=-", "--repair_skip=subtract").stdout
    result = val3dity.repair(VILLAGE.read_bytes(), repair_skip="subtract")
    assert result.data == wanted and not result.valid and not result.valid_after and not result.not_written
    (left,) = (feature.repair for feature in result.features if feature.repair and feature.repair.outcome == "left")
    assert left.errors_left == [601] and "step_skipped" in left.reasons
    for workers in (True, False):
        result = val3dity.repair(VILLAGE, tmp_path / "fixed.gml", workers=workers)
        assert result and result.data is None and report(tmp_path / "fixed.gml")["validity"]
    assert "fill" in {step.name for feature in result.features if feature.repair for step in feature.repair.steps}
    assert val3dity.repair(DATA / "delivery/first", tmp_path / "tiles") and len(list(tmp_path.rglob("*.json"))) == 2
    with pytest.raises(ValueError, match="needs a folder"):
        val3dity.repair(DATA / "delivery/first")
    refused = val3dity.repair(formats.tu3djson(PAIR[:1]).encode())
    assert refused.valid and not refused and refused.data is None and "tu3djson" in refused.not_written["input"]


def test_repair_of_arrays():
    vertices, faces = arrays(BOX[1:])
    mesh = val3dity.repair_mesh(numpy.array(vertices), numpy.array(faces))
    assert mesh and mesh.origins == [0, 1, 2, 3, 4, -1] and mesh.vertices == vertices and len(mesh.triangles) == 12
    assert val3dity.validate_mesh(mesh.vertices, mesh.faces) and val3dity.validate_mesh(mesh.vertices, mesh.triangles)
    left = val3dity.repair_mesh(vertices, [[0, 1, 99]])
    assert not left and (left.faces, left.origins, left.triangles) == ([[[0, 1, 99]]], [0], None)


def test_results_can_be_pickled_and_shown_in_a_notebook():
    things = [shapes.building("<b>&", BOX[1:])]
    for result in (
        val3dity.repair(gml.citygml(things).encode(), objects=True),
        val3dity.repair_mesh(*arrays(BOX[1:]), objects=True),
    ):
        copy = pickle.loads(pickle.dumps(pickle.loads(pickle.dumps(result))))
        for name in ("valid", "valid_after", "features", "objects", "summary", "data"):
            assert getattr(copy, name) == getattr(result, name)
    shown = val3dity.validate(gml.citygml(things).encode())._repr_html_()
    assert (
        copy.triangles == result.triangles and "INVALID" in shown and "&lt;b&gt;&amp;" in shown and "<b>" not in shown
    )


def test_the_functions_of_the_originals_bindings():
    document = json.loads(formats.tu3djson(PAIR))
    whole, faulty = (feature["geometry"] for feature in document["features"])
    as_tuples = {**whole, "vertices": tuple(map(tuple, whole["vertices"]))}
    assert val3ditypy.is_valid_onegeom(as_tuples) is True and val3ditypy.is_valid_onegeom(geometry=faulty) is False
    assert val3ditypy.is_valid_tu3djson_each(tu3djson=document) == [True, False] and not val3ditypy.is_valid_tu3djson(
        document
    )
    parameters = val3ditypy.validate_onegeom(faulty, 0.002, 0.03, 4, overlap_tol=0.5)["parameters"]
    assert list(parameters.values())[:4] == [0.002, 0.03, 4, 0.5]
    assert val3ditypy.validate_tu3djson(geometry=document, tol_snap=0.01)["all_errors"] == [302]
    city = formats.cityjson_document(PAIR)
    assert not val3ditypy.is_valid_cityjson(cityjson=city) and val3ditypy.validate_cityjson(city)["all_errors"] == [302]
    for path in (DATA / "indoor").glob("*.gml"):
        codes = report(path, status=None)["all_errors"]
        assert val3ditypy.validate_indoorgml(path.read_text())["all_errors"] == codes
        assert val3ditypy.is_valid_indoorgml(indoorgml=path.read_text()) == (not codes)


def test_the_examples_in_the_manual(tmp_path, monkeypatch):
    """Those that import a library which Debian lacks are run with the wheel."""
    shutil.copytree(DATA, tmp_path / "data")
    monkeypatch.chdir(tmp_path)
    blocks = re.findall(r"```python\n(.*?)```", (ROOT / "docs/python.md").read_text(), re.DOTALL)
    names = {}
    exec("".join(block for block in blocks if "trimesh" not in block and "cjio" not in block), names)
    assert names["fixed"].valid_after and len(names["sizes"]) == 25 and (tmp_path / "report.html").exists()


def test_a_model_without_geometry_is_not_valid():
    model = {"type": "CityJSON", "version": "1.0", "vertices": [], "CityObjects": {"a": {"type": "Building"}}}
    result = val3dity.validate(model)
    assert not result.valid and result.codes == [] and result.summary.startswith("NOT VALIDATED")
    assert not val3ditypy.is_valid_cityjson(model) and not val3dity.repair(model).valid_after


def test_a_repair_has_its_record(tmp_path):
    text = formats.cityjson([shapes.building("b", shapes.box()[1:])])
    (tmp_path / "in.json").write_text(text)
    result = val3dity.repair(tmp_path / "in.json", tmp_path / "out.json", min_valid_percent=100)
    (audit,) = result.features[0].repair.objects
    assert audit == val3dity.ObjectRepair("b", "2", 0, 80, 0, 0, None, pytest.approx(480))
    assert result.written == {"out.json": hashlib.sha256((tmp_path / "out.json").read_bytes()).hexdigest()}
    assert not result.acceptance.accepted and result.acceptance_after.accepted
