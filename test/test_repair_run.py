"""--repair as a run: what is written and where, what is told, workers, and many files. The cures are tested apart."""

import csv
import functools
import gzip
import json
import os
import random
import re
import resource
import shutil
import signal
import subprocess
import sys
import zipfile

import pytest
from support import formats, gml, scenes, shapes
from support.program import (
    BUILD,
    DATA,
    EXE,
    ROOT,
    SCHEMAS,
    busy_worker,
    report,
    run,
    summary,
    timeless,
    verdicts,
    with_ample_timeout,
)

WRITERS = {"gml": gml.citygml, "city.json": formats.cityjson, "city.jsonl": formats.cityjsonseq, "obj": formats.obj}
FLAT_ROOF = shapes.box((0, 50000, 0))[1:2]


def street(count=24):
    """Valid houses between ones that are open, warped, flipped or inside out."""
    rng = random.Random(1)
    houses = (scenes.spoiled_house(rng, (50000 * i, 0, 0)) for i in range(10 * count))
    shells = [shell for shell, codes in houses if codes in ([], [203], [302], [307], [405])]
    return [shapes.building(f"b{i}", shell) for i, shell in enumerate(shells[:count])]


def floorless(name="open", corner=(0, 0, 0)):
    return shapes.building(name, shapes.box(corner)[1:])


def repair(folder, content, *arguments, **options):
    """The report on the input, whose repair is `folder / "out"`."""
    (folder / "in").write_bytes(content.encode() if isinstance(content, str) else content)
    return report("in", "--repair=out", *arguments, cwd=folder, **options)


def outcomes(result):
    return [feature.get("repair", {}).get("outcome") for feature in result["features"]]


def reasons(feature):
    return [(reason["name"], reason.get("code")) for reason in feature["repair"]["reasons"]]


def files_in(folder):
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in folder.rglob("*") if path.is_file()}


@pytest.mark.parametrize("kind", WRITERS)
def test_a_repair_is_valid_steady_and_told(kind, tmp_path):
    result = repair(tmp_path, WRITERS[kind](street()), "--fail_on_invalid")
    plain = report("in", cwd=tmp_path)
    assert [{k: v for k, v in feature.items() if k != "repair"} for feature in result["features"]] == plain["features"]
    assert outcomes(result) == ["repaired" if codes else None for codes in verdicts(plain)]
    assert set(outcomes(result)) == {"repaired", None} and "repair_overview" not in plain
    again = report("out", "--repair=again", cwd=tmp_path)
    assert again["validity"] and [f["id"] for f in again["features"]] == [f["id"] for f in plain["features"]]
    assert (tmp_path / "again").read_bytes() == (tmp_path / "out").read_bytes()


@pytest.mark.parametrize("kind", WRITERS)
def test_valid_features_keep_their_bytes(kind, tmp_path):
    result = repair(tmp_path, WRITERS[kind](street()))
    before, after = ((tmp_path / name).read_text() for name in ("in", "out"))
    text_of = {
        "gml": r'<bldg:Building gml:id="{}">.*?</bldg:Building>',
        "city.json": r'"{}":\{{.*?\}}\]\}}',
        "city.jsonl": r'\n[^\n]*"id":"{}"[^\n]*\n',
        "obj": r"o {}\n[^o]*",
    }[kind]
    texts = [re.search(text_of.format(f["id"]), before, re.DOTALL)[0] for f in result["features"] if f["validity"]]
    assert texts and [text for text in texts if text not in after] == []


@pytest.mark.parametrize("kind", ["gml", "city.json"])
def test_one_thread_and_eight_write_the_same(kind, tmp_path):
    (tmp_path / "in").write_text(WRITERS[kind](street(400)))

    def outputs(jobs):
        text = summary("in", "--repair=out", "-r=r.json", "-j", jobs, cwd=tmp_path)
        return text, (tmp_path / "out").read_bytes(), timeless((tmp_path / "r.json").read_bytes())

    assert outputs(8) == outputs(1)


def test_both_layouts_and_the_summary_tell_what_was_done(tmp_path):
    things = [floorless(), shapes.building("roof", FLAT_ROOF), shapes.building("fine", shapes.box((30000, 0, 0)))]
    result = repair(tmp_path, formats.cityjson(things), "--fail_on_invalid", status=3)
    assert outcomes(result) == ["repaired", "left", None]
    (step,) = result["features"][0]["repair"]["steps"]
    assert (step["name"], step["code"], step["place"]["object"]) == ("fill", 302, "open")
    assert (step["moved"], step["area_added"], step["area_removed"]) == (0, pytest.approx(80), 0)
    left = result["features"][1]
    assert (
        left["repair"]["errors_left"] == [301] and left["repair"]["steps"] == [] and reasons(left)[0][0] == "no_volume"
    )
    overview = result["repair_overview"]
    assert [overview[key] for key in ("repaired", "partly", "left", "invalid_features_left")] == [1, 0, 1, 1]
    assert overview["cured"] == [{"code": 302, "features": 1}] and overview["area_added"] == pytest.approx(80)

    old = report("in", "--repair=out", layout="2.1", cwd=tmp_path)
    assert old["repair_overview"] == overview
    assert [f.get("repair") for f in old["features"]] == [f.get("repair") for f in result["features"]]
    text = summary("in", "--repair=out", cwd=tmp_path)
    assert re.search(r"After repair +3 +2 valid", text) and re.search(r"Cured\n  302 .* in 1 feature\n", text)
    assert "An area of 80 was added. No area was removed." in text
    assert re.search(r"it lies in one plane.*; in roof\n", text)


def test_tables_of_errors_tell_the_outcome(tmp_path):
    things = [floorless(), shapes.building("roof", FLAT_ROOF)]
    repair(tmp_path, formats.cityjson(things), "--report_csv=r.csv", "--report_geojson=r.geojson")
    rows = list(csv.DictReader((tmp_path / "r.csv").read_text("utf-8-sig").splitlines()))
    points = [point["properties"] for point in json.loads((tmp_path / "r.geojson").read_text())["features"]]
    for table in (rows, points):
        told = [(row["feature"], row["repair"], row.get("repair_reasons", "")) for row in table]
        assert told == [("open", "repaired", ""), ("roof", "left", "no_volume")]
    assert summary("in", "--report_csv=-", cwd=tmp_path).splitlines()[0].endswith(",line,info")


def test_help_and_schemas_name_every_step_and_reason():
    def names(header, array):
        return re.findall(r'"(\w+)"', (ROOT / "src/model" / header).read_text().split(array + "{")[1].split("}")[0])

    steps = names("repair_step.h", "step_names")
    assert f"Values: {', '.join(steps)}." in summary("--help")
    for validator in SCHEMAS.values():
        assert validator.schema["definitions"]["step_name"]["enum"] == steps
        assert validator.schema["definitions"]["reason_name"]["enum"] == names("repair.h", "obstacle_names")


def test_a_plain_run_points_to_repair():
    def hints(model):
        return " ".join(report("-", input=model.encode())["hints"])

    surfaces = [shapes.Thing("b", [shapes.surface(shapes.box())])]
    assert "--repair FILE" in hints(formats.cityjson([floorless()]))
    assert "--solidify" in hints(formats.cityjson(surfaces))
    assert "--repair" not in hints(formats.tu3djson([floorless()])) + hints(formats.cityjson([shapes.Thing("b")]))


def test_a_repair_drops_the_hints_that_it_has_dealt_with(tmp_path):
    surfaces = shapes.Thing("surfaces", [shapes.surface(shapes.box())])
    near = shapes.in_parts("near", shapes.box(), shapes.box((9990, 0, 0)))
    assert repair(tmp_path, formats.cityjson([floorless(), surfaces, near]), "--solidify")["hints"] == []
    hints = " ".join(report(tmp_path / "in")["hints"])
    assert all(option in hints for option in ("--all_faults", "--checks closed", "--overlap_tol"))


@pytest.mark.parametrize(
    "arguments, code",
    [
        (["citygml/609_nothing.gml"], 609),
        (["extras/621_floating.gml", "--checks=terrain"], 621),
        (["extras/631_roof_as_wall.gml", "--checks=semantics"], 631),
        (["extras/907_id_twice.gml", "--checks=ids"], 907),
        (["indoor/701_overlap.gml"], 701),
    ],
)
def test_other_faults_are_left_and_told(arguments, code, tmp_path):
    result = report(*arguments, "--repair", tmp_path / "out", "--fail_on_invalid", status=3, cwd=DATA)
    invalid = [feature for feature in result["features"] if not feature["validity"]]
    assert invalid and all(reasons(f) == [("not_attended", code)] and f["repair"]["outcome"] == "left" for f in invalid)
    assert (tmp_path / "out").read_bytes() == (DATA / arguments[0]).read_bytes()


def test_a_fault_that_was_hidden_is_told(tmp_path):
    model = formats.cityjson([floorless("a"), floorless("b", (5000, 0, 0))])
    result = repair(tmp_path, model, "--checks=overlap", "--fail_on_invalid", status=3)
    assert verdicts(result) == [[302], [302]] and outcomes(result) == ["partly"] * 2
    assert [feature["repair"]["errors_left"] for feature in result["features"]] == [[614], [614]]


def test_a_cure_that_harms_a_neighbour_in_another_file_is_withdrawn(tmp_path):
    (tmp_path / "a.json").write_text(formats.cityjson([floorless("far", (90000, 0, 0)), floorless("near")]))
    (tmp_path / "b.gml").write_text(gml.citygml([shapes.building("valid", shapes.box((5000, 0, 0)))]))
    result = report("a.json", "b.gml", "--checks=overlap", "--repair=out", cwd=tmp_path)
    assert outcomes(result) == ["repaired", "left", None]
    near = result["features"][1]
    assert reasons(near) == [("harms_another", 614)] and "valid" in near["repair"]["reasons"][0]["cause"]
    assert verdicts(report("out", "--checks=overlap", cwd=tmp_path)) == [[], [302], []]


def test_options_decide_the_repair(tmp_path):
    model = formats.cityjson([floorless()])
    (feature,) = repair(tmp_path, model, "--repair_skip=fill", "--repair_skip=cut")["features"]
    assert reasons(feature)[0][0] == "step_skipped" and (tmp_path / "out").read_text() == model
    assert outcomes(repair(tmp_path, model, "--ignore=302")) == [None] and (tmp_path / "out").read_text() == model


def test_solidify_tells_of_valid_features(tmp_path):
    things = [shapes.Thing("box", [shapes.surface(shapes.box())]), shapes.Thing("roof", [shapes.surface(FLAT_ROOF)])]
    assert outcomes(repair(tmp_path, formats.cityjson(things))) == [None, None]
    result = repair(tmp_path, formats.cityjson(things), "--solidify", "--fail_on_invalid")
    assert result["validity"] and outcomes(result) == ["repaired", "left"]
    assert [f["primitives"][0]["type"] for f in report(tmp_path / "out")["features"]] == ["Solid", "MultiSurface"]


def test_solidify_cures_a_building_of_only_boundary_surfaces(tmp_path):
    building = gml.tag("bldg:Building", gml.boundaries(shapes.box(), shapes.BOX_LABELS, "b"), gml.gml_id("b"))
    result = repair(tmp_path, gml.citygml([building]), "--solidify", "--fail_on_invalid")
    assert verdicts(result) == [[609]] and outcomes(result) == ["repaired"] and report(tmp_path / "out")["validity"]


def test_a_template_is_mended_once(tmp_path):
    result = repair(tmp_path, scenes.with_shared_template(1500), "--fail_on_invalid", "-j8")
    assert set(outcomes(result)) == {"repaired"}
    assert result["features"][-1]["repair"]["steps"][0]["place"]["object"] == "b1499"
    before, after = (json.loads((tmp_path / name).read_bytes()) for name in ("in", "out"))
    (template,) = after["geometry-templates"]["templates"]
    assert after["CityObjects"] == before["CityObjects"] and len(template["boundaries"][0]) == 6


def test_pipes_and_packed_files(tmp_path):
    model = gml.citygml([floorless()]).encode()
    repair(tmp_path, model)
    mended = (tmp_path / "out").read_bytes()
    assert mended != model and run("-", "--repair=-", input=gzip.compress(model)).stdout == mended
    with zipfile.ZipFile(tmp_path / "in.zip", "w") as archive:
        archive.writestr("a.gml", model)
    run("in.zip", "--repair=out.gml.gz", cwd=tmp_path)
    assert gzip.decompress((tmp_path / "out.gml.gz").read_bytes()) == mended


@pytest.mark.parametrize(
    "arguments, complaint",
    [
        (["in", "--solidify"], "--solidify needs --repair"),
        (["in", "--repair_tol=1"], "--repair_tol needs --repair"),
        (["in", "--repair_skip=cut"], "--repair_skip needs --repair"),
        (["in", "--repair=out", "--repair_skip=wled"], "did you mean weld"),
        (["in", "--repair=in"], "is an input"),
        (["in", "--repair=link"], "is an input"),
        (["in", "in.gz", "--repair=out"], "would both go to"),
        (["in", "link", "--repair=."], "is an input"),
        (["in", "link", "--repair=-"], "takes a folder"),
        (["in", "--repair=out.stl"], "end it in .json"),
        (["in", "--repair=out.zip.gz"], "does not pack a zip"),
        (["in", "--repair=out.json", "-r=out.json"], "would both go to"),
        (["in", "--repair=out", "--log=./out"], "would both go to"),
        (["in", "link", "--repair=out", "--extract_invalid=out/"], "would both go to"),
        (["in", "link", "--repair=out", "--report_csv=out/link"], "would both go to"),
        (["in", "link", "--extract_valid=out", "--extract_invalid=out/"], "would both go to"),
        ([".", "--repair=./"], "lies among the inputs"),
        (["stdin", "--repair=out"], "line by line"),
        (["--merge=.", "--repair=out"], "cannot be combined"),
    ],
)
def test_wrong_usage(arguments, complaint, tmp_path):
    model = formats.cityjson([floorless()]).encode()
    (tmp_path / "in").write_bytes(model)
    (tmp_path / "in.gz").write_bytes(gzip.compress(model))
    (tmp_path / "link").symlink_to("in")
    (tmp_path / ("out" if "--report_csv=out/link" in arguments else "other")).mkdir()
    before = files_in(tmp_path)
    assert complaint in run(*arguments, status=1, cwd=tmp_path).stderr.decode() and files_in(tmp_path) == before


@pytest.mark.parametrize("option", ["--repair", "--extract_invalid"])
def test_a_slip_in_the_name_of_an_input_removes_nothing(option, delivery):
    before = files_in(delivery)
    run("b.city.json", "more/d.obj", option, "tiles", status=2, cwd=delivery)
    assert files_in(delivery) == before


def test_standard_input_is_not_written_over(tmp_path):
    (tmp_path / "in").write_text(formats.cityjson([floorless()]))
    with open(tmp_path / "in") as stream:
        assert b"is an input" in run("-", "--repair=in", stdin=stream, status=1, cwd=tmp_path).stderr


@pytest.mark.parametrize(
    "content, cause",
    [
        (formats.tu3djson([floorless()]), "tu3djson cannot be repaired"),
        (formats.jsonfg([floorless()]), "JSON-FG cannot be repaired"),
        (gml.citygml(street())[:-900], "could not be read to its end"),
        (formats.cityjson(street())[:-50], "could not be read"),
        (formats.stl(shapes.triangulated(shapes.box()))[:-90], "be read"),
    ],
    ids=["tu3djson", "JSON-FG", "cut GML", "cut CityJSON", "cut STL"],
)
def test_what_cannot_be_written_whole_is_not_written(content, cause, tmp_path):
    result = repair(tmp_path, content, status=2)
    assert cause in result["repair_overview"]["not_written"][0]["cause"] and os.listdir(tmp_path) == ["in"]
    invalid = [feature for feature in result["features"] if not feature["validity"]]
    assert all(f["repair"]["outcome"] == "left" and "unwritable" in dict(reasons(f)) for f in invalid)
    assert cause in run("in", "--repair=out", "--quiet", status=2, cwd=tmp_path).stderr.decode()


def test_a_broken_line_stays_broken(tmp_path):
    repair(tmp_path, formats.cityjsonseq([floorless(), floorless("cut")])[:-40], "--fail_on_invalid", status=3)
    written = report(tmp_path / "out")
    assert verdicts(written)[0] == [] and written["all_errors"] == [901]


@pytest.mark.parametrize("damage", ["<gml:Polygon <", '<gml:Polygon a="b>', "<gml:Polygon><gml:Polygon "])
def test_a_damaged_member_does_not_keep_the_next_from_repair(damage, tmp_path):
    text = gml.citygml([floorless("damaged"), floorless("next")]).replace("<gml:Polygon", damage, 1)
    (tmp_path / "in").write_text(text)
    assert outcomes(report("in", "--repair=out", cwd=tmp_path))[-1] == "repaired"
    assert verdicts(report(tmp_path / "out")) == [[901], []]
    assert (tmp_path / "out").read_text().startswith(text[: text.index('gml:id="next"')])


def test_a_link_past_the_place_where_the_document_breaks_off(tmp_path):
    links = "".join(gml.link(f"last-p{i}") for i in range(1, 6))
    first = gml.tag("bldg:Building", gml.tag("bldg:lod2Solid", gml.solid_of(links)), gml.gml_id("first"))
    text = gml.citygml([first, shapes.building("last", shapes.box(), labels=shapes.BOX_LABELS)])
    (tmp_path / "in").write_text(text[: text.rindex("</core:cityObjectMember>")])
    result = report("in", "--repair=out", status=2, cwd=tmp_path)
    assert verdicts(result) == [[302]] and outcomes(result) == ["left"]
    assert not (tmp_path / "out").exists()


def test_a_full_disk_is_told(tmp_path):
    (tmp_path / "in").write_text(formats.cityjson([floorless()]))
    assert outcomes(report("in", "--repair=/dev/full", status=2, cwd=tmp_path)) == ["left"]


def large_model():
    """Too large to be kept in memory."""
    return formats.cityjson([floorless()]) + " \n" * 3_000_000


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux can name a file later")
@pytest.mark.posix
def test_a_large_repair_waits_in_its_own_folder(tmp_path):
    (tmp_path / "in").write_text(large_model())
    (tmp_path / "out").write_text("an earlier one")
    without_tmpdir = {**os.environ, "TMPDIR": str(tmp_path / "gone")}
    run("in", "--repair=out", cwd=tmp_path, env=without_tmpdir, umask=0o027)
    assert verdicts(report(tmp_path / "out")) == [[]]
    assert (tmp_path / "out").stat().st_mode & 0o777 == 0o640
    assert sorted(os.listdir(tmp_path)) == ["in", "out"]


@pytest.mark.posix
def test_a_repair_for_which_there_is_no_room_leaves_the_old_file(tmp_path):
    (tmp_path / "in").write_text(large_model())
    (tmp_path / "out").write_text("an earlier one")
    limit = functools.partial(resource.setrlimit, resource.RLIMIT_FSIZE, (1 << 20,) * 2)
    done = run("in", "--repair=out", cwd=tmp_path, status=2, preexec_fn=limit)
    assert b"File too large" in done.stderr
    assert (tmp_path / "out").read_text() == "an earlier one"
    assert sorted(os.listdir(tmp_path)) == ["in", "out"]


def slow_repair(folder):
    """A hole hides that the parts of the first building take minutes to compare, so only its repair is slow."""
    slow = scenes.slow_model()
    del slow.parts[0].geometries[0].solids[0][0][5]
    (folder / "in").write_text(formats.cityjson([slow, floorless("after")]))
    return "in", "--no_shortcuts", "--overlap_tol=0.05", "--repair=out", "-r=r.json", "--quiet"


def start_slow_repair(folder, *options):
    process = subprocess.Popen([EXE, *slow_repair(folder), "--timeout=0", *options], cwd=folder)
    return process, busy_worker(folder)


def assert_only_the_slow_repair_is_lost(folder, cause):
    result = json.loads((folder / "r.json").read_text())
    assert verdicts(result) == [[302], [302]] and outcomes(result) == ["left", "repaired"]
    (reason,) = result["features"][0]["repair"]["reasons"]
    assert reason["name"] == "failed" and cause in reason["cause"]
    assert verdicts(report(folder / "out")) == [[302], []]


def test_a_killed_worker_costs_one_repair(tmp_path):
    process, worker = start_slow_repair(tmp_path)
    os.kill(worker, signal.SIGKILL)
    assert process.wait() == 0
    assert_only_the_slow_repair_is_lost(tmp_path, "crashed")


def test_a_worker_that_runs_out_of_time_costs_one_repair(tmp_path):
    def attempt(seconds):
        run(*slow_repair(tmp_path), f"--timeout={seconds}", cwd=tmp_path)
        assert_only_the_slow_repair_is_lost(tmp_path, "time")

    with_ample_timeout(attempt)


def test_a_killed_run_leaves_nothing(tmp_path):
    process, _ = start_slow_repair(tmp_path)
    process.kill()
    assert process.wait() == -signal.SIGKILL and os.listdir(tmp_path) == ["in"]


def test_resume_tries_again_where_a_worker_crashed(tmp_path):
    process, worker = start_slow_repair(tmp_path, "--report_dir=reports")
    os.kill(worker, signal.SIGKILL)
    assert process.wait() == 0
    process, _ = start_slow_repair(tmp_path, "--report_dir=reports", "--resume")
    process.kill()
    assert process.wait() == -signal.SIGKILL


@pytest.fixture
def delivery(tmp_path):
    tiles = tmp_path / "tiles"
    (tiles / "more").mkdir(parents=True)
    (tiles / "a.gml.gz").write_bytes(gzip.compress(gml.citygml(street(8)).encode()))
    (tiles / "b.city.json").write_text(formats.cityjson([floorless(), shapes.building("roof", FLAT_ROOF)]))
    (tiles / "more/valid.off").write_text(formats.off(shapes.box()))
    (tiles / "more/c.stl").write_text(formats.stl(shapes.triangulated(shapes.box()[1:])))
    (tiles / "more/d.ply").write_text(formats.ply(shapes.box()))
    (tiles / "more/d.obj").write_text(formats.obj([floorless()]))
    return tmp_path


def told(folder, *arguments, program=(EXE,)):
    """The summary and the reports of a run."""
    text = subprocess.run([*program, *arguments, "-r=r.json", "-r=r.html"], cwd=folder, stdout=subprocess.PIPE)
    assert text.returncode == 0
    return text.stdout, *(timeless((folder / name).read_bytes()) for name in ("r.json", "r.html"))


def test_a_folder_of_tiles_is_complete(delivery):
    run("tiles", "--repair=tiles/fixed", cwd=delivery)
    fixed = files_in(delivery / "tiles/fixed/tiles")
    assert set(fixed) == {"a.gml", "b.city.json", "more/valid.off", "more/c.obj", "more/d.obj", "more/d.ply.obj"}
    assert fixed["more/valid.off"] == (delivery / "tiles/more/valid.off").read_bytes()
    assert report("tiles/fixed", cwd=delivery)["all_errors"] == [301]

    (delivery / "tiles/b.city.json").write_text(formats.cityjson([floorless()])[:-30])
    assert b"b.city.json" in run("tiles", "--repair=tiles/fixed", status=2, cwd=delivery).stderr
    del fixed["b.city.json"]
    assert files_in(delivery / "tiles/fixed/tiles") == fixed


def test_report_dir_shards_and_tasks_do_as_one_run(delivery):
    whole = told(delivery, "tiles", "--repair=whole")
    assert told(delivery, "tiles", "--repair=alone", "--report_dir=r1") == whole
    for shard in ("1/2", "2/2"):
        run("tiles", "--repair=sharded", "--report_dir=r2", "--shard", shard, cwd=delivery)
    run("tiles", "--repair=planned", "--report_dir=r3", "--plan", cwd=delivery)
    for task in range(1, 7):
        run("--report_dir=r3", "--task", task, cwd=delivery)
    assert [told(delivery, f"--merge={reports}") for reports in ("r2", "r3")] == [whole, whole]
    assert all(files_in(delivery / name) == files_in(delivery / "whole") for name in ("alone", "sharded", "planned"))
    for path in (delivery / "r1").glob("*.json"):
        SCHEMAS["2.6"].validate(json.loads(path.read_bytes()))
    run("--merge=r1", "--fail_on_invalid", status=3, cwd=delivery)

    run("tiles", "--report_dir=r2", "--shard=1/2", cwd=delivery)
    assert b"only one was made with --repair" in run("--merge=r2", status=1, cwd=delivery).stderr


def test_resume_does_what_is_missing_or_stale(delivery):
    def redone(*options):
        log = run("tiles", "--report_dir=reports", "--resume", "--verbose", *options, cwd=delivery).stderr.decode()
        return 6 - log.count("kept the report")

    assert [redone(), redone("--repair=fixed"), redone("--repair=fixed")] == [6, 6, 0]
    fixed = files_in(delivery / "fixed")
    (delivery / "fixed/tiles/a.gml").unlink()
    (delivery / "fixed/tiles/more/c.obj").write_text("edited")
    assert redone("--repair=fixed") == 2 and files_in(delivery / "fixed") == fixed
    assert [redone("--repair=elsewhere"), redone("--repair=elsewhere", "--repair_tol=0.01"), redone()] == [6, 6, 6]


def test_a_folder_of_an_earlier_release_resumes_with_repair(delivery):
    shutil.copytree(ROOT / "test/stored/3.1/report_dir", delivery / "reports")
    shutil.copy(DATA / "composites/501_overlap.city.json", delivery)
    result = report("501_overlap.city.json", "--report_dir=reports", "--resume", "--repair=out", cwd=delivery)
    assert outcomes(result) == ["repaired"] and report(delivery / "out")["validity"]


def test_stored_repairs_still_merge():
    result = report("--merge", ROOT / "test/stored/3.1/repair", status=2)
    assert outcomes(result) == ["repaired", "left", "left"] and len(result["repair_overview"]["not_written"]) == 1
    assert result["features"][0]["repair"]["steps"][0]["name"] == "fill"


@pytest.mark.full
def test_dask_repairs_tiles(delivery):
    dask = (sys.executable, BUILD / "val3dity-dask")
    spread = told(delivery, "tiles", "--repair", "spread", "--report_dir=reports", "--workers=2", program=dask)
    assert spread == told(delivery, "tiles", "--repair=whole")
    assert files_in(delivery / "spread") == files_in(delivery / "whole")
