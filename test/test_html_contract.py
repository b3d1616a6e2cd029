"""A contract and a comparison in the HTML report, in a real browser."""

import hashlib
import json

import pytest
from support import formats, shapes
from support.contracts import street, write_contract
from support.program import DATA, run

pytestmark = pytest.mark.full
DELIVERY = DATA / "delivery"
BOX, OPEN = shapes.box(), shapes.box()[1:]


def test_each_rule_leads_to_its_features(page):
    page.open("first", "--config=contract.json", cwd=DELIVERY, status=3)
    assert page.one("#verdict").text == "✕ REJECTED" and "fails 4 of 4 rules" in page.one("main").text.splitlines()[0]
    for rule, ids, reason in [
        ("forbid", ["house-5", "house-10", "house-9"], "Forbidden errors (not met): It has 302."),
        ("min_valid_percent", ["house-5", "house-10", "house-9", "house-20"], "It is invalid."),
        ("require_lod", ["house-14"], "lacks LoD 2."),
        ("all_checked", ["house-14"], "nothing of the level of detail"),
    ]:
        page.one(f"#rule-{rule}.unmet button").click()
        page.shows("#standing", reason)
        assert page.listed() == ids
    assert page.one("#feature-facts").text == "Building · first/west.city.json · not validated"
    assert page.requests() == {page.path.as_uri()}


def test_it_records_the_inputs_and_a_contract_that_can_be_used_again(page, tmp_path):
    page.open("second", "--config=contract.json", cwd=DELIVERY)
    assert page.one("#verdict").text == "✓ ACCEPTED" and not page.all(".unmet")
    tiles = {f"second/{path.name}": path.read_bytes() for path in sorted(DELIVERY.glob("second/*"))}
    assert [row.text.split() for row in page.all("#inputs tr")[1:]] == [
        [name, f"{len(content):,}", hashlib.sha256(content).hexdigest()] for name, content in tiles.items()
    ]
    (tmp_path / "copy.json").write_text(page.one("#contract").get_attribute("textContent"))
    assert json.loads((tmp_path / "copy.json").read_text())["accept"]["forbid"] == ["3xx", 405, 614]
    summaries = [
        run("first", "--config", path, cwd=DELIVERY, status=3).stdout
        for path in (tmp_path / "copy.json", "contract.json")
    ]
    assert summaries[0] == summaries[1]


@pytest.mark.parametrize("options", [[], ["--onlyinvalid"]])
def test_a_comparison_filters_the_list(page, tmp_path, options):
    old, new = street(OPEN, BOX, OPEN, BOX, BOX), street(BOX, OPEN, OPEN, BOX, BOX)
    old[4].id, old[4].type, new[4].id = "</script><img src=x>", "Bridge", "new"
    for name, things in (("<i>old.json", old), ("new.json", new)):
        (tmp_path / name).write_text(formats.cityjson(things))
    run("<i>old.json", "-r", "<b>report.json", cwd=tmp_path)
    page.open("new.json", "--compare=<b>report.json", "--max_removed=0", *options, cwd=tmp_path, status=3)
    assert page.one("#changes h2").text == "Since <b>report.json"
    fates = {"fixed": "b0", "broken": "b1", "still_invalid": "b2", "added": "new", "removed": old[4].id}
    for change, name in fates.items():
        page.one(f"#change-{change}").click()
        page.shows("#feature-id", name)
        assert page.listed() == [name] and page.one("#standing").text.startswith(change.replace("_", " ").capitalize())
    assert page.one("#feature-facts").text.startswith("Bridge") and not page.all("img")
    page.one("#rule-max_removed button").click()
    assert page.listed() == [old[4].id]
    page.one("#rule-filter option[value='']").click()
    assert page.listed() == ["b0", "b1", "b2", *([] if options else ["b3"]), "new"]
    page.one("#code-filter option[value='invalid']").click()
    page.one("#change-filter option[value='fixed']").click()
    assert page.listed() == ["b0"]


def test_what_was_not_checked_is_named(page, tmp_path):
    (tmp_path / "tiles").mkdir()
    (tmp_path / "tiles/<u>cut.json").write_text(formats.cityjson(street(BOX))[:90])
    knotted = [[[BOX[0][0][i] for i in (0, 2, 1, 3)]], *BOX[1:]]
    (tmp_path / "tiles/whole.json").write_text(formats.cityjson(street(knotted)))
    page.open("tiles", "--config", write_contract(tmp_path, {"forbid": [306]}), cwd=tmp_path, status=3)
    assert "tiles/<u>cut.json" in page.one("#rule-all_checked").text and not page.all("#rule-all_checked button")
    page.one("#rule-forbid button").click()
    page.shows("#standing", "could not be checked")


def test_a_plain_report_has_none_of_this(page):
    page.open(DELIVERY / "first")
    assert page.one("#verdict").text == "✕ Invalid"
    assert not any(
        page.one(name).is_displayed() for name in ("#acceptance", "#changes", "#rule-filter", "#change-filter")
    )
