"""The rules of a contract, each on either side of its limit, and what is never accepted."""

import gzip
import hashlib
import json
import zipfile

import pytest
from support import formats, gml, scenes, shapes
from support.contracts import ruled, street, write_contract
from support.program import DATA, ROOT, report, report_on, run, summary

BOX, OPEN, INVERTED = shapes.box(), shapes.box()[1:], shapes.flipped(shapes.box())
WARPED = shapes.with_point_moved(BOX, (0, 0, 6000), (0, 0, 300))
ANY_SHARE = "--min_valid_percent=0"


def judged(things, *arguments, accepted, write=formats.cityjson, **options):
    return ruled("-", *arguments, accepted=accepted, input=write(things).encode(), **options)


@pytest.mark.parametrize(
    "valid, total, limit, found, met",
    [
        (49, 50, 98, 98, True),
        (48, 49, 98, 97.95, False),
        (29, 100, 29, 29, True),
        (2, 3, 66.666, 66.666, True),
        (2, 3, 66.667, 66.666, False),
        (3, 3, 100, 100, True),
    ],
)
def test_min_valid_percent(valid, total, limit, found, met):
    things = street(*[BOX] * valid, *[OPEN] * (total - valid))
    (rule,) = judged(things, "--min_valid_percent", limit, accepted=met).values()
    assert (rule["limit"], rule["found"]) == (limit, found)


@pytest.mark.parametrize(
    "codes, shell, found",
    [("302", OPEN, 1), ("3xx", OPEN, 1), ("307", OPEN, 0), ("3xx", INVERTED, 0), ("3xx,405", INVERTED, 1)],
)
def test_forbid(codes, shell, found):
    assert judged(street(BOX, shell), "--forbid", codes, accepted=not found)["forbid"]["found"] == found


def test_a_warped_roof_hides_no_open_shell():
    assert report_on(formats.cityjson(street(WARPED[1:])))["all_errors"] == [203]
    assert judged(street(WARPED[1:]), "--forbid=302", accepted=False)["forbid"]["found"] == 1
    judged(street(WARPED), "--forbid=3xx,405", accepted=True)


KNOTTED = [[[BOX[0][0][i] for i in (0, 2, 1, 3)]], *BOX[1:]]


@pytest.mark.parametrize(
    "things, options",
    [
        (street(KNOTTED), ["--forbid=306"]),
        (street(WARPED), ["--forbid=204"]),
        ([shapes.in_parts("b", BOX, shapes.moved(KNOTTED, (5000, 0, 0)))], ["--forbid=601"]),
        (street(KNOTTED), ["--forbid=614", "--checks=overlap"]),
        (street(BOX[:1] + KNOTTED[:1] + BOX[2:]), ["--forbid=405", "--ignore=104"]),
    ],
)
def test_a_forbidden_code_that_was_not_looked_for_is_not_met(things, options):
    rule = judged(things, *options, accepted=False)["forbid"]
    assert rule["found"] == 0 and "In 1 feature without it, other faults kept it" in rule["reasons"][0]


def test_a_forbidden_code_may_hide_in_what_was_not_read():
    def with_a_damaged_member(things):
        return gml.citygml(things).replace("<bldg:lod2Solid>", "<bldg:lod2Solid><oops>", 1)

    assert judged(street(BOX, BOX), "--forbid=302", accepted=False, write=with_a_damaged_member)["forbid"]["reasons"]
    assert ruled(DATA / "citygml/609_only_boundaries.gml", "--forbid=302", accepted=False)["forbid"]["reasons"]


def in_lods(name, own, *of_parts):
    def thing(name, lods, east, **rest):
        return shapes.Thing(name, [shapes.solid(shapes.box((east, 0, 0)), lod=lod) for lod in lods], **rest)

    parts = [thing(f"{name}-{i}", lods, 20000 * (i + 1), type="BuildingPart") for i, lods in enumerate(of_parts)]
    return thing(name, own, 0, parts=parts)


@pytest.mark.parametrize("write", [formats.cityjson, gml.citygml])
@pytest.mark.parametrize(
    "lods, required, met",
    [
        (["2"], "2", True),
        (["1"], "2", False),
        (["12"], "1,2", True),
        (["2"], "1,2", False),
        (["0", "2", "2"], "0,2", True),
        (["0", "2", "1"], "2", False),
        (["", "2", ""], "2", False),
        (["2", "1", "1"], "2", True),
    ],
)
def test_require_lod(write, lods, required, met):
    rule = judged([in_lods("b", *lods)], "--require_lod", required, accepted=met, write=write)["require_lod"]
    assert (rule["found"], rule["limit"]) == (not met, required.split(","))


def test_require_lod_sees_steps_and_what_is_not_selected():
    things = [in_lods("b", ["1.2"], ["2.1"], ["2.2"]), shapes.terrain(lambda x, y: 0)]
    judged(things, "--require_lod=1,2", "--lod=2", accepted=True)
    judged(things, "--require_lod=2.2", accepted=False)
    assert judged(things[1:], "--require_lod=2", accepted=False)["require_lod"]["reasons"] == ["There is no building."]


@pytest.mark.parametrize("depth, met", [(50, True), (51, False)])
def test_max_overlap_is_the_depth(tmp_path, depth, met):
    contract = write_contract(tmp_path, {"forbid": [614]}, max_overlap=0.05, checks=["overlap"])
    things = [shapes.building("a", BOX), shapes.building("b", shapes.moved(BOX, (10000 - depth, 0, 0)))]
    judged(things, "--config", contract, accepted=met)
    judged(things, "--config", contract, "--overlap_tol=0.03", accepted=True)


def test_a_report_records_the_contract_as_a_config_file(tmp_path):
    rules = {"min_valid_percent": 50, "forbid": ["3xx", 405], "require_lod": ["2"]}
    contract = write_contract(tmp_path, rules, max_overlap=0.05, lod=["2"])
    model = formats.cityjson(street(BOX, WARPED))
    recorded = report_on(model, "--config", contract, layout="2.1")["parameters"]
    assert {"accept": rules, "max_overlap": 0.05, "overlap_tol": 0.025, "all_faults": True}.items() <= recorded.items()
    contract.write_text(json.dumps(recorded))
    assert report_on(model, "--config", contract)["parameters"] == recorded


def test_the_summary_ends_with_the_rules_and_the_decision():
    model = formats.cityjson(street(BOX, BOX, BOX, OPEN)).encode()
    assert summary("-", "--min_valid_percent=75", "--forbid=3xx", input=model, status=3).splitlines()[-3:] == [
        "  met      min_valid_percent  75% valid (3 of 4); at least 75% must be.",
        "  NOT MET  forbid             1 feature with 3xx; none may have that.",
        "REJECTED",
    ]
    assert summary("-", "--min_valid_percent=75", input=model).endswith("\nACCEPTED\n")


@pytest.mark.parametrize(
    "text, words",
    [
        (
            '{"accept": {"min_valid_procent": 98}}',
            "'min_valid_procent' is not a rule of \"accept\"; did you mean min_v",
        ),
        ('{"acept": {"forbid": [302]}}', "'acept' is not a parameter; did you mean accept?"),
        ('{"forbid": [302]}', 'forbid is a rule, and belongs within "accept"'),
        ('{"accept": {"forbid": [302], "forbid": [303]}}', "the rule forbid is given twice"),
        ('{"accept": {"forbid": []}}', "at least one rule"),
        ('{"accept": true}', "at least one rule"),
        ('{"accept": {"forbid": [304]}}', "not '304'"),
        ('{"accept": {"forbid": ["8xx"]}}', "not '8xx'"),
        ('{"accept": {"require_lod": ["LoD2"]}}', "not 'LoD2'"),
        ('{"accept": {"min_valid_percent": 101}}', "from 0 to 100, not '101'"),
        ('{"accept": {"min_valid_percent": "98%"}}', "not '98%'"),
        ('{"accept": {"max_removed": 0.5}}', "whole number from 0 up, not '0.5'"),
        ('{"accept": {"max_removed": 0}}', "max_removed needs --compare"),
        ('{"accept": {"forbid": [614]}}', "614, which only the check overlap looks for"),
        ('{"ignore": [302], "accept": {"forbid": [302]}}', "302, which is also ignored"),
        ('{"max_overlap": 0.05, "overlap_tol": 0.05}', "max_overlap is not twice overlap_tol"),
    ],
)
def test_a_mistake_is_refused_by_name_before_anything_runs(tmp_path, text, words):
    (tmp_path / "c.json").write_text(text)
    done = run(DATA / "examples/village.gml", "--config=c.json", "--report_dir=reports", cwd=tmp_path, status=1)
    assert words in done.stderr.decode() and not (tmp_path / "reports").exists()


@pytest.fixture
def tiles(tmp_path):
    (tmp_path / "tiles").mkdir()
    for name in "ab":
        (tmp_path / f"tiles/{name}.city.json").write_text(formats.cityjson([shapes.building(name, BOX)]))
    return tmp_path


def reasons_for_rejecting(*arguments, **options):
    rules = ruled(*arguments, ANY_SHARE, accepted=False, **options)
    return " ".join(rules["all_checked"]["reasons"])


@pytest.mark.parametrize("content", [b"", b"\0" * 99, gml.citygml(street(BOX, BOX))[:-400].encode()])
def test_an_unreadable_tile_is_never_accepted(tiles, content):
    assert list(ruled("tiles", ANY_SHARE, accepted=True, cwd=tiles)) == ["min_valid_percent"]
    (tiles / "tiles/c.gml").write_bytes(content)
    assert reasons_for_rejecting("tiles", cwd=tiles) == "1 file could not be read whole: 'tiles/c.gml'."


def test_a_single_unreadable_file_keeps_its_status(tmp_path):
    assert "could not be read" in reasons_for_rejecting(tmp_path / "absent.gml", status=2)


def test_a_999_is_never_accepted():
    model = formats.cityjson([scenes.slow_model(), *street(BOX)]).encode()
    options = ("--no_shortcuts", "--overlap_tol=0.01", "--timeout=0.3")
    assert "no verdict on" in reasons_for_rejecting("-", *options, input=model)


def test_a_missing_shard_is_never_accepted(tiles):
    contract = write_contract(tiles, {"min_valid_percent": 0})
    shard = ("tiles", "--config", contract, "--report_dir=r", "--shard")
    assert "acceptance" not in report(*shard, "1/2", cwd=tiles)
    assert reasons_for_rejecting("--merge=r", cwd=tiles) == "The run has not finished for 1 file: 'tiles/b.city.json'."
    run(*shard, "2/2", cwd=tiles)
    ruled("--merge=r", accepted=True, cwd=tiles)
    assert b"need the whole delivery" in run("tiles", ANY_SHARE, "--shard=1/2", cwd=tiles, status=1).stderr


def test_a_missing_lod_is_never_accepted(tiles):
    (tiles / "tiles/c.gml").write_text(gml.citygml([shapes.terrain(lambda x, y: 0)]))
    ruled("tiles", "--lod=2", ANY_SHARE, accepted=True, cwd=tiles)
    (tiles / "tiles/d.gml").write_text(gml.citygml([shapes.building("d", BOX, lod="1")]))
    assert reasons_for_rejecting("tiles", "--lod=2", cwd=tiles) == "1 building had nothing of the LoD to validate."


@pytest.mark.parametrize("selection", ["--lod=3", "--type=Bridge", "--id=c"])
def test_an_empty_selection_is_never_accepted(tiles, selection):
    assert "No 3D primitive was validated." in reasons_for_rejecting("tiles", selection, cwd=tiles)


def test_nor_is_what_passes_only_for_lack_of_a_check(tiles):
    assert reasons_for_rejecting("tiles", "--id=a", "--id=c", cwd=tiles) == "No feature has the id 'c'."
    assert "could not be applied in 2 cases" in reasons_for_rejecting("tiles", "--checks=terrain", cwd=tiles)
    (tiles / "tiles/c.city.json").write_text(formats.cityjson([shapes.Thing("c")]))
    assert reasons_for_rejecting("tiles", cwd=tiles) == "1 building had no geometry to validate."


def test_each_input_is_recorded_with_its_size_and_sha256(tiles):
    text = (tiles / "tiles/a.city.json").read_bytes()
    contents = {"a.city.json": text, "c.json.gz": gzip.compress(text), "d.json": text + b" " * 300000, "e.gml": b"<"}
    for name, content in contents.items():
        (tiles / "tiles" / name).write_bytes(content)
    with zipfile.ZipFile(tiles / "tiles/f.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name in ("1.json", "2.json"):
            archive.writestr(name, contents.setdefault(f"f.zip/{name}", text + name[0].encode().ljust(9)[1:]))
    (tiles / "tiles/b.city.json").unlink()
    expected = [
        {"file": f"tiles/{name}", "size": len(content), "sha256": hashlib.sha256(content).hexdigest()}
        for name, content in contents.items()
    ]
    for options in (["tiles"], ["tiles", "--report_dir=r"], ["--merge=r"]):
        assert report(*options, ANY_SHARE, cwd=tiles, status=3)["acceptance"]["inputs"] == expected


def test_other_rules_need_no_new_reports(tiles):
    (tiles / "tiles/c.city.json").write_text(formats.cityjson(street(WARPED[1:])))
    run("tiles", "--report_dir=r", cwd=tiles)
    done = run("tiles", "--report_dir=r", "--resume", "--verbose", "--min_valid_percent=70", cwd=tiles, status=3)
    assert done.stderr.count(b"kept the report") == 3
    ruled("--merge=r", accepted=False, cwd=tiles)
    ruled("--merge=r", "--min_valid_percent=60", "--require_lod=2", accepted=True, cwd=tiles)
    rule = ruled("--merge=r", "--config", write_contract(tiles, {"forbid": [302]}), accepted=False, cwd=tiles)["forbid"]
    assert rule["found"] == 0 and rule["reasons"]
    done = run("--merge=r", "--config", write_contract(tiles, {"forbid": [302]}, snap_tol=0), cwd=tiles, status=1)
    assert b"snap_tol is 0 in one and 0.001 in the other" in done.stderr


def test_a_folder_of_release_3_0_is_judged_as_far_as_it_can_be():
    rules = ruled("--merge", ROOT / "test/stored/3.0/report_dir", "--require_lod=2", ANY_SHARE, accepted=False)
    assert rules["min_valid_percent"]["found"] == 33.33 and "kept no LoDs" in rules["require_lod"]["reasons"][0]


def test_a_contract_judges_the_input_of_a_repair(tmp_path):
    judged(street(OPEN), "--forbid=302", "--repair", tmp_path / "out", accepted=False)
    ruled(tmp_path / "out", "--forbid=302", accepted=True)
