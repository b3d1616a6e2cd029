"""What one run with --repair puts on record: volumes, the files that it wrote, and the contract's verdict on those."""

import csv
import hashlib
import re
from pathlib import Path

import pytest
from support import formats, shapes
from support.contracts import street, write_contract
from support.program import report, summary

BOX = shapes.box()
OPEN = BOX[1:]
ROOF_ALONE = shapes.house()[1:3]


def test_volumes_that_change_by_over_a_tenth_are_named(tmp_path):
    wing = shapes.box((8000, 2000, 0), (6000, 4000, 3000))
    (tmp_path / "in.json").write_text(formats.cityjson([shapes.in_parts("b", BOX, wing), shapes.building("c", OPEN)]))
    text = summary("in.json", "--repair=out.json", "-r", "r.json", "--report_objects=objects.csv", cwd=tmp_path)
    assert re.search(r"over a tenth.*\n  b-1 at LoD 2: from 72 to 48\n", text)
    rows = {
        row["object"]: row for row in csv.DictReader((tmp_path / "objects.csv").read_text("utf-8-sig").splitlines())
    }
    figures = ("volume", "volume_after", "area_added", "area_removed")
    assert [float(rows["b-1"][key]) for key in figures] == pytest.approx([72, 48, 12, 40])
    assert rows["c"]["volume"] == "" and float(rows["c"]["volume_after"]) == 480 and rows["c"]["repair"] == "repaired"
    assert rows["b-0"]["volume_after"] == ""


@pytest.mark.parametrize("target", ["fixed", "fixed.zip"])
def test_each_written_file_has_its_hash(target, tmp_path):
    (tmp_path / "in").mkdir()
    for name, shell in ("a", OPEN), ("b", BOX):
        (tmp_path / f"in/{name}.city.json").write_text(formats.cityjson([shapes.building(name, shell)]))
    (tmp_path / "in/photo.png").write_bytes(b"\x89PNG")
    written = {
        one["file"]: one["sha256"]
        for one in report("in", f"--repair={target}", cwd=tmp_path)["repair_overview"]["written"]
    }
    assert {Path(name).name for name in written} - {target} == {"a.city.json", "b.city.json", "photo.png"}
    on_disk = (
        {target: tmp_path / target} if target.endswith(".zip") else {name: tmp_path / target / name for name in written}
    )
    assert all(written[name] == hashlib.sha256(path.read_bytes()).hexdigest() for name, path in on_disk.items())


@pytest.mark.parametrize("shells, accepted", [((BOX, OPEN), True), ((OPEN, ROOF_ALONE), False)])
def test_the_contract_judges_the_result_as_a_second_run_would(shells, accepted, tmp_path):
    (tmp_path / "in.json").write_text(formats.cityjson(street(*shells)))
    contract = write_contract(tmp_path, {"min_valid_percent": 100})
    arguments = ("in.json", "--repair=out.json", "--config", contract)
    first = report(*arguments, status=3, cwd=tmp_path)
    second = report("out.json", "--config", contract, status=0 if accepted else 3, cwd=tmp_path)["acceptance"]
    assert not first["acceptance"]["accepted"]
    assert first["repair_overview"]["acceptance"] == {"accepted": accepted, "rules": second["rules"]}
    assert f"{'ACCEPTED' if accepted else 'REJECTED'} after repair" in summary(*arguments, status=3, cwd=tmp_path)


def test_a_folder_of_reports_keeps_the_record(tmp_path):
    (tmp_path / "in").mkdir()
    for name in "ab":
        (tmp_path / f"in/{name}.city.json").write_text(formats.cityjson([shapes.building(name, OPEN)]))
    arguments = ("in", "--config", write_contract(tmp_path, {"min_valid_percent": 100}))
    whole = report(*arguments, "--repair=once", status=3, cwd=tmp_path)
    summary(*arguments, "--repair=fixed", "--report_dir=reports", status=3, cwd=tmp_path)
    merged = report("--merge", "reports", status=3, cwd=tmp_path)
    assert merged["repair_overview"] == whole["repair_overview"] and whole["repair_overview"]["acceptance"]["accepted"]
    assert [one["repair"] for one in merged["features"]] == [one["repair"] for one in whole["features"]]
