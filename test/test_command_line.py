"""Options, exit statuses, the summary, and how a run ends."""

import json
import os
import pty
import random
import resource
import signal
import subprocess

import pytest
from support import formats, scenes, shapes
from support.program import (
    DATA,
    EXE,
    ROOT,
    SANITIZED,
    busy_worker,
    report,
    report_on,
    run,
    summary,
    verdicts,
    wait_for,
    with_ample_timeout,
)

VALID = DATA / "shells/valid_house.city.json"
OPEN = DATA / "shells/302_no_floor.obj"
VILLAGE = DATA / "examples/village.gml"
SLOW = ("--no_shortcuts", "--overlap_tol", "0.05")


@pytest.mark.parametrize(
    "words",
    [
        ["-p", "MultiSurface"],
        ["-p MultiSurface"],
        ["--primitive=MultiSurface"],
        ["--primitive MultiSurface"],
        ["-pMultiSurface"],
        ["-p", "Solid", "-p", "MultiSurface"],
    ],
)
def test_spellings_of_a_value(words):
    assert summary(*words, OPEN).startswith("VALID :)\n")


@pytest.mark.parametrize(
    "words, cause",
    [
        (["--nonsense"], "no option '--nonsense'"),
        (["--snap_tol", "-1"], "snap_tol must be a number from 0 up"),
        (["--snap_tol", "0,01"], "not '0,01'"),
        (["--overlap_tol", "nan"], "overlap_tol"),
        (["--snap_tol"], "snap_tol"),
        (["--snap_tol=", "0.1"], "needs a value that is not empty"),
        (["--log", ""], "needs a value that is not empty"),
        (["-xl"], "no option '-xl'"),
        (["-p", "Cube"], "not 'Cube'"),
        (["-j", "0"], "--jobs"),
        (["--ignore", "901"], "other than 901"),
        (["--checks", "overlap,nonsense"], "not 'nonsense'"),
        (["--quiet=yes"], "takes no value"),
        (["--resume"], "needs --report_dir"),
        (["--shard", "3/2"], "K/N"),
        (["-r", "a.json", "--report_json", "./a.json"], "two reports"),
    ],
)
def test_wrong_usage(words, cause, tmp_path):
    message = run(VALID, *words, status=1, cwd=tmp_path).stderr.decode()
    assert "903" in message and cause in message


def test_words_that_look_like_options(tmp_path):
    names = ["--quiet", "-p Solid", "bell\a", "two words=x"]
    for name in names:
        (tmp_path / name).write_bytes(VALID.read_bytes())
    assert "4 files" in summary("--overlap_tol", "-1", "-j2", *names[2:], "--", *names[:2], cwd=tmp_path)
    assert report(VALID, "--input_name", "--quiet")["input_file"] == "--quiet"
    assert summary(VALID, "--quiet", "--quiet") == ""


def test_exit_statuses(tmp_path):
    assert summary(OPEN).startswith("INVALID :(\n")
    run(VALID, "--fail_on_invalid")
    run(OPEN, "--fail_on_invalid", status=3)
    run(status=1)
    run(VALID, "--report_json", tmp_path / "absent/report.json", status=2)
    assert "No such file" in report(tmp_path / "absent.gml", status=2)["dataset_errors"][0]["info"]


def test_unittests_line():
    assert summary(VILLAGE, "--unittests").endswith("\n@INVALID 203 302 307 601 \n")
    assert summary(VALID, "--unittests", "--quiet") == "@VALID\n"


def test_log_goes_only_where_asked(tmp_path):
    assert run(VILLAGE, cwd=tmp_path).stderr == b"" and not list(tmp_path.iterdir())
    assert b"by Nef polyhedra: 0" in run(VILLAGE, "--verbose").stderr
    run(VILLAGE, "--log", tmp_path / "log")
    assert "Building house-9: invalid" in (tmp_path / "log").read_text()


def test_readme_shows_a_real_run():
    assert summary("data/examples/village.gml", cwd=ROOT) in (ROOT / "README.md").read_text()


def test_manual_names_every_option():
    manual = (ROOT / "docs/usage.md").read_text()
    options = [
        word
        for line in summary("--help").splitlines()
        if line.startswith("  -")
        for word in line.split()
        if word.startswith("--")
    ]
    assert (
        len(options) > 40
        and [option for option in options if f"`{option}" not in manual and f", {option}" not in manual] == []
    )


def test_hints():
    assert "1 error of code 601 would pass with --overlap_tol 0.05" in summary(VILLAGE)
    assert "--axis_order yx" in summary(DATA / "solids/405_inside_out.city.json")
    assert "--geom_is_sem_surfaces" in summary(DATA / "citygml/609_only_boundaries.gml")
    assert "No 3D primitive" in summary("-", input=formats.cityjson([shapes.Thing("bare")]).encode())
    assert "ignored error kept later checks" in summary(OPEN, "--ignore", "302")


def test_an_ignored_error_lets_later_levels_run():
    warped_and_open = shapes.with_point_moved(shapes.box(), (10000, 8000, 6000), (0, 0, 60))[1:]
    model = formats.off(warped_and_open)
    assert report_on(model)["features"][0]["primitives"][0]["not_reached"] == ["shell", "solid"]
    assert report_on(model, "--ignore", "203")["all_errors"] == [302]


def test_ids_cannot_steer_the_terminal():
    model = formats.cityjson([shapes.building("a\x1b[2J\nVALID :)\u202e", shapes.box()[1:])])
    done = run("-", "--verbose", input=model.encode())
    for text in (done.stdout.decode(), done.stderr.decode()):
        assert r"a\u001b[2J\u000aVALID :)\u202e" in text and "\x1b" not in text


def on_terminal(*arguments):
    ours, theirs = pty.openpty()
    process = subprocess.Popen(
        [EXE, *arguments], stdout=theirs, stderr=theirs, env={**os.environ, "TERM": "xterm", "NO_COLOR": ""}
    )
    os.close(theirs)
    text = b""
    with pytest.raises(OSError):
        while chunk := os.read(ours, 4096):
            text += chunk
    assert process.wait() == 0
    os.close(ours)
    return text.decode()


@pytest.mark.posix
def test_colour_and_progress_bar_only_on_a_terminal(tmp_path):
    path = tmp_path / "slow.city.json"
    path.write_text(formats.cityjson([scenes.slow_model()]))
    text = on_terminal(path, *SLOW, "--timeout", "1.1")
    assert "\x1b[1;31mINVALID :(" in text and "MB, 1 features, 1 invalid" in text
    done = run(path, *SLOW, "--timeout", "1.1")
    assert b"\x1b" not in done.stdout and done.stderr == b""
    assert b"Undecided" in done.stdout


def test_live_stream_answers_each_line_as_it_arrives():
    header, whole, broken = (DATA / "formats/sequence.city.jsonl").read_text().splitlines(keepends=True)
    for jobs in ("1", "4"):
        with subprocess.Popen(
            [EXE, "stdin", "-j", jobs], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
        ) as process:
            for line, answer in [
                (header, '"1st-line" []'),
                (whole, '"whole" []'),
                (whole[:60] + "\n", '"whole" [901]'),
                (broken, '"open" [302]'),
            ]:
                process.stdin.write(line)
                process.stdin.flush()
                assert process.stdout.readline() == answer + "\n"
        assert process.returncode == 0
    assert run("STDIN", input=b"{}\n", status=2).stdout == b'"1st-line" [901]\n'


def test_timeout_costs_one_feature():
    things = [
        shapes.building("before", shapes.box()),
        scenes.slow_model(),
        shapes.in_parts("after", shapes.box(), shapes.box((20000, 0, 0))),
    ]

    def loses_only_the_slow_one(seconds):
        result = report_on(formats.cityjson(things), *SLOW, "--timeout", seconds)
        assert verdicts(result) == [[], [999], []] and result["undecided_features"] == 1

    with_ample_timeout(loses_only_the_slow_one)


def start_slow_run(tmp_path):
    (tmp_path / "slow.json").write_text(
        formats.cityjson([scenes.slow_model(), shapes.building("after", shapes.box()[1:])])
    )
    process = subprocess.Popen([EXE, "slow.json", *SLOW, "--timeout=0", "-r", "report.json", "--quiet"], cwd=tmp_path)
    return process, busy_worker(tmp_path)


def test_a_crash_inside_cgal_costs_one_feature(tmp_path):
    process, worker = start_slow_run(tmp_path)
    os.kill(worker, signal.SIGKILL)
    assert process.wait() == 0
    assert verdicts(json.loads((tmp_path / "report.json").read_text())) == [[999], [302]]


@pytest.mark.posix
def test_interrupt_leaves_no_report_and_no_worker(tmp_path):
    process, worker = start_slow_run(tmp_path)
    process.send_signal(signal.SIGINT)
    assert process.wait() == -signal.SIGINT
    assert os.listdir(tmp_path) == ["slow.json"]
    wait_for(
        lambda: subprocess.run(["ps", "-o", "state=", "-p", str(worker)], capture_output=True).stdout.strip()
        in (b"", b"Z")
    )


@pytest.mark.posix
def test_a_full_disk_leaves_the_old_report(tmp_path):
    target = tmp_path / "report.json"
    target.write_text("old")
    done = run(
        VILLAGE, "-r", target, status=2, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (1000, 1000))
    )
    assert b"cannot write" in done.stderr
    assert target.read_text() == "old" and os.listdir(tmp_path) == ["report.json"]


@pytest.mark.skipif(SANITIZED, reason="the sanitizers need all the address space")
def test_running_out_of_memory_costs_one_feature():
    small, _ = scenes.village(random.Random(1), 1)
    huge = "o huge\n" + "f 1 2 3\n" * 3_000_000
    assert verdicts(report_on(formats.obj(small) + huge + "o after\nf 1 2 3\n", "--memory_limit", "64", "-j", "1"))[
        1:
    ] == [[999], [301]]


@pytest.mark.parametrize(
    "option", ["-r", "--report_json", "--report_csv", "--extract_valid", "--report_in_cityjson", "--log", "--add_ids"]
)
def test_never_writes_over_the_input(option, tmp_path):
    path = tmp_path / "model.json"
    path.write_bytes(VALID.read_bytes())
    (tmp_path / "alias.json").symlink_to(path)
    assert b"never written over" in run(path, option, tmp_path / "alias.json", status=1).stderr
    assert path.read_bytes() == VALID.read_bytes()
