"""Every file in data/ gets the codes that its folder's expected.txt lists."""

import os
import subprocess
from pathlib import Path

import pytest
from support.program import DATA, ROOT, SANITIZED, built, errors_in, report, run, summary


def read_cases():
    for listing in sorted(DATA.glob("*/expected.txt")):
        for line in listing.read_text().splitlines()[1:]:
            command, codes, _ = (part.split() for part in line.split("|"))
            yield listing.parent, command, [int(code) for code in codes if code != "valid"]


CASES = list(read_cases())
each_case = pytest.mark.parametrize("folder, command, codes", CASES, ids=[" ".join(case[1]) for case in CASES])


@each_case
def test_codes_in_both_layouts(folder, command, codes):
    new = report(*command, cwd=folder, status=None)
    assert (new["all_errors"], new["validity"]) == (codes, not codes)
    assert report(*command, layout="2.1", cwd=folder, status=None)["overview_errors"] == (codes or None)
    for error in errors_in(new):
        if error["code"] < 900 and error["code"] not in (609, 703):
            assert "location" in error
        if error["code"] in (203, 204, 501, 601, 614, 621, 622, 631, 701):
            assert error["measured"] > 0


@each_case
def test_reference_path_agrees_without_any_shortcut(folder, command, codes):
    def faults(*words, **options):
        result = report(*command, *words, cwd=folder, status=None, **options)
        return [(error["code"], error["id"]) for error in errors_in(result)]

    expected = faults()
    assert faults("--no_shortcuts") == expected
    for lie in () if SANITIZED else ("apart", "overlap"):
        assert faults("--no_shortcuts", program=built("reference_only"), env={**os.environ, "LIE": lie}) == expected


def test_a_shortcut_would_be_noticed():
    done = run(DATA / "shells/valid_house.city.json", program=built("reference_only"), status=42)
    assert b"took the shortcut" in done.stderr


def test_every_file_has_a_case():
    listed = {folder / command[0] for folder, command, _ in CASES}
    files = {path for path in DATA.glob("*/*") if path.name != "expected.txt" and path.parent.name != "delivery"}
    assert files == listed


def test_every_code_has_a_case_and_an_entry_in_the_manual():
    codes = dict(line.split(" -- ") for line in summary("--listerrors").splitlines())
    assert set(map(int, codes)) - {code for _, _, expected in CASES for code in expected} == {300, 903, 999}
    manual = " ".join((ROOT / "docs/errors.md").read_text().replace("`", "").split())
    for code, name in codes.items():
        _, meaning, cure = run("--explain", code).stdout.decode().strip().split("\n\n")
        assert f"{code} {name}" in manual and meaning in manual and cure in manual


def test_fuzz_findings_stay_fixed():
    inputs = [*sorted((ROOT / "test/fuzz/findings").iterdir()), *sorted(filter(Path.is_file, DATA.glob("*/*")))]
    done = subprocess.run([built("fuzz_replay"), *inputs], capture_output=True, text=True)
    assert done.returncode == 0, done.stdout.splitlines()[-1] + "\n" + done.stderr
