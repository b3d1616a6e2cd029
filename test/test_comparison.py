"""--compare: what has become of each feature since an earlier run."""

import json

import pytest
from support import formats, gml, shapes
from support.contracts import ruled
from support.program import DATA, ROOT, report, run, summary

BOX, OPEN = shapes.box(), shapes.box()[1:]
FIRST = {"fixed": OPEN, "broken": BOX, "still": OPEN, "good": BOX, "gone": BOX}
SECOND = {"new": OPEN, "good": BOX, "still": shapes.flipped(BOX), "broken": OPEN, "fixed": BOX}
EXPECTED = {
    "fixed": ["fixed"],
    "broken": ["broken"],
    "still_invalid": ["still"],
    "added": ["new"],
    "removed": ["gone"],
    "still_valid": 1,
    "not_compared": 0,
}


def write(path, shells, writer=formats.cityjson):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(writer([shapes.building(name, shell) for name, shell in shells.items()]))
    return path


@pytest.fixture
def rounds(tmp_path):
    write(tmp_path / "first.gml", FIRST, gml.citygml)
    write(tmp_path / "second.json", SECOND)
    return tmp_path


def compared(folder, *arguments, **options):
    result = report(*arguments, cwd=folder, **options)
    return {key: value for key, value in result["comparison"].items() if key != "old" and value}, result["notes"]


@pytest.mark.parametrize("option, old", [("-r", "old.json"), ("--report_json", "old.json"), ("--report_dir", "old")])
@pytest.mark.parametrize("layout", ["2.1", "2.6"])
def test_every_fate_from_every_kind_of_report(rounds, option, old, layout):
    run("first.gml", option, old, cwd=rounds)
    result = report("second.json", "--compare", old, cwd=rounds, layout=layout)
    assert (result["comparison"], result["notes"]) == ({"old": old, **EXPECTED}, [])


@pytest.mark.parametrize("option, old", [("-r", "old.json"), ("--report_json", "old.json"), ("--report_dir", "old")])
def test_a_building_that_lacked_the_lod_is_not_new_and_cannot_be_dropped(tmp_path, option, old):
    first = [shapes.building(name, BOX, lod=lod) for name, lod in (("good", "2"), ("raised", "1"), ("dropped", "1"))]
    (tmp_path / "first.json").write_text(formats.cityjson(first))
    write(tmp_path / "second.json", {"good": BOX, "raised": BOX})
    run("first.json", "--lod=2", option, old, cwd=tmp_path)
    changes, _ = compared(tmp_path, "second.json", "--lod=2", "--compare", old)
    assert changes == {"removed": ["dropped"], "still_valid": 1, "not_compared": 1}


def test_the_summary_and_a_merge(rounds):
    run("first.gml", "-r", "old.json", cwd=rounds)
    text = summary("second.json", "--compare=old.json", cwd=rounds)
    assert text.split("Since old.json")[1].split()[:5] == ["fixed", "1", "broken", "1", "still"]
    run("second.json", "--report_dir=new", cwd=rounds)
    assert summary("--merge=new", "--compare=old.json", cwd=rounds) == text


def test_a_report_with_the_keys_of_the_original(rounds):
    features = [
        {"errors": [], "id": name, "type": "Building", "validity": shell is BOX} for name, shell in FIRST.items()
    ]
    features.append({"errors": [], "id": "none", "type": "GenericObject", "validity": True})
    old = {"features": features, "parameters": {"overlap_tol": -1.0, "snap_tol": 1e-3}, "type": "val3dity_report"}
    (rounds / "old.json").write_text(json.dumps(old, indent=2))
    result = report("second.json", "--compare=old.json", cwd=rounds)
    assert result["comparison"] == {"old": "old.json", **EXPECTED} and len(result["notes"]) == 1


def test_a_folder_of_release_3_0():
    changes, _ = compared(ROOT, DATA / "formats/houses.obj", "--compare=test/stored/3.0/report_dir")
    assert (changes["still_invalid"], changes["still_valid"], len(changes["removed"])) == (["open"], 1, 1)


@pytest.mark.parametrize("limit, met", [(1, True), (0, False)])
def test_max_removed(rounds, limit, met):
    run("first.gml", "-r", "old.json", cwd=rounds)
    rule = ruled("second.json", "--compare=old.json", "--max_removed", limit, accepted=met, cwd=rounds)["max_removed"]
    assert (rule["found"], rule["limit"]) == (1, limit)


def test_a_repeated_id_goes_by_its_file_and_a_unique_one_may_move(tmp_path):
    write(tmp_path / "one/east/tile.json", {"twin": OPEN, "moves": BOX})
    write(tmp_path / "one/west/tile.json", {"twin": BOX})
    write(tmp_path / "one/west/more.json", {"twin": BOX})
    write(tmp_path / "two/a.json", {"twin": OPEN})
    write(tmp_path / "two/east/tile.json", {"twin": BOX})
    write(tmp_path / "two/west/tile.json", {"twin": BOX, "moves": OPEN})
    run("one", "-r", "old.json", cwd=tmp_path)
    assert compared(tmp_path, "two", "--compare=old.json")[0] == {
        "fixed": ["twin"],
        "broken": ["moves"],
        "added": ["twin"],
        "removed": ["twin"],
        "still_valid": 1,
    }


def test_features_without_an_id_are_not_compared_and_may_be_removed(tmp_path):
    write(tmp_path / "first.gml", {"": OPEN, "1": BOX}, gml.citygml)
    write(tmp_path / "second.gml", {"": BOX, "1": OPEN}, gml.citygml)
    run("first.gml", "-r", "old.json", cwd=tmp_path)
    assert compared(tmp_path, "second.gml", "--compare=old.json")[0] == {"broken": ["1"], "not_compared": 1}
    rule = ruled("second.gml", "--compare=old.json", "--max_removed=0", accepted=False, cwd=tmp_path)["max_removed"]
    assert rule["found"] == 0 and "cannot be told" in rule["reasons"][0]


def test_a_report_of_only_the_invalid_tells_only_of_those(rounds):
    run("first.gml", "-r", "old.json", "--onlyinvalid", cwd=rounds)
    changes, notes = compared(rounds, "second.json", "--compare=old.json")
    assert changes == {"fixed": ["fixed"], "still_invalid": ["still"], "not_compared": 3} and "only invalid" in notes[0]
    ruled("second.json", "--compare=old.json", "--max_removed=0", accepted=False, cwd=rounds)


def test_what_is_left_out_is_not_removed_and_other_parameters_get_a_note(rounds):
    run("first.gml", "-r", "old.json", "--snap_tol=0.002", cwd=rounds)
    changes, notes = compared(rounds, "second.json", "--compare=old.json", "--id=fixed")
    assert changes == {"fixed": ["fixed"], "removed": ["gone"], "not_compared": 3}
    assert "The old run had another snap_tol: 0.002, and now 0.001." in notes and "another id" in notes[1]


def test_a_feature_without_a_verdict_is_not_fixed(rounds):
    old = report("first.gml", cwd=rounds)
    old["features"][0]["errors"][0]["code"] = 999
    (rounds / "old.json").write_text(json.dumps(old))
    assert "fixed" not in compared(rounds, "second.json", "--compare=old.json")[0]


def test_refusals(rounds):
    run("first.gml", "-r", "old.json", "--report_dir=old", cwd=rounds)
    (rounds / "short.json").write_bytes((rounds / "old.json").read_bytes()[:-50])
    (rounds / "empty").mkdir()
    for options, words in [
        (["--compare=absent.json"], b"absent.json cannot be read"),
        (["--compare=first.gml"], b"no JSON report"),
        (["--compare=second.json"], b"no JSON report"),
        (["--compare=short.json"], b"short.json cannot be read"),
        (["--compare=empty"], b"holds no reports"),
        (["--compare=old.json", "-r", "old.json"], b"never written over"),
        (["--compare=old", "--report_dir=old/"], b"the same folder"),
    ]:
        assert words in run("second.json", *options, cwd=rounds, status=1).stderr
