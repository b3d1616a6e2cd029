"""A report folder is judged by names that stay, whichever release wrote it and however that worded its reports."""

import json
import re
import shutil
import zlib

import pytest
from support import formats, shapes
from support.contracts import ruled
from support.program import ROOT, report, run

STORED = ROOT / "test/stored"
ANY_SHARE = "--min_valid_percent=0"


def reword(folder, old, new):
    """Makes the folder's files those of a release that says `new` for `old`."""
    changed = [path for path in folder.iterdir() if old.encode() in path.read_bytes()]
    for path in changed:
        body, mark, _ = path.read_bytes().replace(old.encode(), new.encode()).partition(b',\n"checksum":')
        checksum = zlib.crc32(re.sub(rb'\n"time":.*', b"", body, count=1))
        path.write_bytes(body + (b"%s%d}\n" % (mark, checksum) if mark else b""))
    assert changed


def test_a_contract_rejects_whatever_words_the_folder_has(tmp_path):
    things = [shapes.building("solid", shapes.box()), shapes.Thing("skin", [shapes.surface(shapes.box((0, 20000, 0)))])]
    (tmp_path / "a.json").write_text(formats.cityjson(things))
    run("a.json", "--checks=overlap", "--all_faults", "--report_dir=r", cwd=tmp_path)
    before = report("--merge=r", "--forbid=614", cwd=tmp_path, status=3)
    (sentence,) = before["not_validated"]
    reword(tmp_path / "r", sentence, "something that another release says")
    after = report("--merge=r", "--forbid=614", cwd=tmp_path, status=3)
    assert [(rule["rule"], rule["met"]) for rule in after["acceptance"]["rules"]] == [
        ("forbid", False),
        ("all_checked", False),
    ]
    assert (after["acceptance"], after["not_validated"]) == (before["acceptance"], before["not_validated"])


def test_hints_do_not_depend_on_the_words_of_the_manifest(tmp_path):
    (tmp_path / "tiles").mkdir()
    (tmp_path / "tiles/a.json").write_text(formats.cityjson([shapes.building("a", shapes.box())]))
    (tmp_path / "tiles/index.wkt").write_text("POLYGON((0 0,1 0,1 1,0 0))\n")
    before = report("tiles", "--report_dir=r", cwd=tmp_path)
    reword(tmp_path / "r", *before["not_validated"], "other words")
    assert report("--merge=r", cwd=tmp_path)["hints"] == before["hints"] != []


@pytest.mark.parametrize("release", ["3.1", "4.0"])
def test_each_check_that_a_release_could_not_apply_still_rejects(release):
    folder = STORED / release / "unapplied"
    stored = [json.loads(path.read_text()) for path in folder.glob("*.json")]
    result = report("--merge", folder, ANY_SHARE, status=3)
    assert sum(result["not_validated"].values()) == sum(sum(one["not_validated"].values()) for one in stored)
    for one in stored:
        assert one["not_validated"]
    cases = f"could not be applied in {sum(result['not_validated'].values())} cases"
    assert cases.encode() in run("--merge", folder, "--fail_on_unchecked", status=3).stderr
    assert not result["acceptance"]["accepted"]


def test_the_one_check_that_release_3_0_could_not_apply_still_rejects(tmp_path):
    shutil.copytree(STORED / "3.0/report_dir", tmp_path / "r", ignore=shutil.ignore_patterns("*.manifest", "901*"))
    ruled("--merge=r", ANY_SHARE, accepted=True, cwd=tmp_path)
    counted = '"not_validated":{"building against the terrain, since no TIN lies under it":1}}'
    reword(tmp_path / "r", '"not_validated":{}}', counted)
    assert not ruled("--merge=r", ANY_SHARE, accepted=False, cwd=tmp_path)["all_checked"]["met"]


def test_the_names_that_folders_store_are_still_those_of_checks_not_applied():
    """Such a topic may be reworded, but folders would lose its meaning if it were renamed."""
    table = (ROOT / "src/report/remarks.cpp").read_text()
    rows = set(re.findall(r'"(\w+)"},', table[table.index("{Topic::no_terrain_under_building") :]))
    reports = [json.loads(path.read_text()) for path in STORED.glob("4.*/unapplied/*.json")]
    names = {name for one in reports for name, *_ in one["stored"]["names"].values()}
    # A merge finds these two itself.
    assert names == rows - {"check_is_idle", "tile_not_compared"}
