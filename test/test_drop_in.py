"""What programs that call the original rely on, and get without --classic."""

import json
import re

import pytest
from support.program import DATA, errors_in, report, run, summary

VALID = DATA / "shells/valid_house.city.json"
OPEN = DATA / "shells/302_no_floor.obj"


def error_of(file, *options):
    return errors_in(report(DATA / file, *options))[0]


@pytest.mark.parametrize("file", ["polygons/203_warped_roof.city.json", "polygons/204_step.city.json"])
def test_the_measure_follows_the_first_colon(file):
    error = error_of(file)
    assert float(error["info"].split(": ")[1].split()[0]) == pytest.approx(error["measured"], rel=1e-5)


@pytest.mark.parametrize(
    "file", ["shells/302_no_floor.obj", "shells/302_slit.city.json", "shells/306_through_floor.city.json"]
)
def test_the_point_stands_in_the_only_brackets(file):
    error = error_of(file)
    (point,) = re.findall(r"\((.*?)\)", error["info"])
    assert [float(number) for number in point.split(", ")] == error["location"]


@pytest.mark.parametrize("file, shell", [("403_outside", "#1"), ("405_inside_out", "#0"), ("405_cavity_outward", "#1")])
def test_the_shell_is_the_first_number(file, shell):
    assert re.search(r"#?\d+", error_of(f"solids/{file}.city.json")["info"])[0] == shell


def test_the_lod_ends_an_overlap_of_parts():
    error = error_of("composites/601_parts.gml")
    assert error["lod"] and error["info"].endswith(f"; line {error['line']}; lod={error['lod']}")


def test_a_valid_object_has_its_list_of_geometries():
    objects = json.loads(run(VALID, "--report_in_cityjson=-").stdout)["CityObjects"].values()
    assert [one["attributes"]["+val3dity-validation"] for one in objects] == [{"validity": True, "geometries": []}]


@pytest.mark.parametrize("value", ["-1", "-0.5", "-1.0", "-2e3"])
def test_any_negative_overlap_tol_is_none(value):
    assert report(VALID, "--overlap_tol", value)["parameters"]["overlap_tol"] == -1


def test_ignore_rest(tmp_path):
    (tmp_path / "old.json").write_text("old")
    for words in ([OPEN, "--ignore_rest"], ["--ignore_rest", OPEN]):
        done = run(*words, "--nonsense", "word", "-p", "MultiSurface", "-r", "old.json", cwd=tmp_path)
        assert done.stdout.decode() == summary(OPEN) and b"ignores '--nonsense', 'word', '-p'" in done.stderr
    assert (tmp_path / "old.json").read_text() == "old"
    assert "2 files" in summary("--ignore_rest", VALID, OPEN)
