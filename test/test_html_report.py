"""The HTML report, opened from disk in a real browser."""

import pytest
from support import formats, shapes
from support.program import DATA, wait_for

pytestmark = pytest.mark.full


def test_from_the_overview_to_a_fault(page):
    page.open(DATA / "examples/village.gml")
    assert page.one("#share").text == "79.1% valid" and len(page.all(".bar")) == 4
    assert page.one("#matches").text == "5 features"
    page.one("#code-filter option[value='601']").click()
    assert [row.get_attribute("title") for row in page.all(".row")] == ["house-3", "house-16"]
    page.one("#search").send_keys("SE-16")
    page.one(".row").click()
    page.shows("#feature-id", "house-16")
    assert "Usual cure" in page.one(".error.chosen").text and "house-16-1" in page.one(".error.chosen").text
    drawn = page.pixels()
    assert drawn["orange"] > 5000 and drawn["blue"] > 2000
    assert page.requests() == {page.path.as_uri()}


def test_choosing_an_error_moves_the_camera_and_has_a_link(page):
    page.open("-", input=formats.cityjson([shapes.building("a b&c", shapes.box()[2:])]).encode())
    first = page.pixels()["picture"]
    page.all(".error > button")[1].click()
    wait_for(lambda: "chosen" in page.all(".error")[1].get_attribute("class") and page.pixels()["picture"] != first)
    link = page.browser.current_url
    page.browser.get("about:blank")
    page.browser.get(link)
    assert page.one("#feature-id").text == "a b&c" and "chosen" in page.all(".error")[1].get_attribute("class")


@pytest.fixture
def street(tmp_path):
    """Arguments that repair a warped box that has no floor, but neither a valid house nor a roof without walls."""
    warped = shapes.with_point_moved(shapes.box((0, 0, 0)), (10000, 8000, 6000), (0, 0, 400))
    things = [
        shapes.building("<b>mended</b>", warped[1:]),
        shapes.building("sound", shapes.house((20000, 0, 0))),
        shapes.building("roof", shapes.house((40000, 0, 0))[1:3]),
    ]
    (tmp_path / "street.json").write_text(formats.cityjson(things))
    return tmp_path / "street.json", "--repair", tmp_path / "fixed.json"


def test_a_repair_before_and_after(page, street):
    from selenium.webdriver import Keys

    page.open(*street)
    assert page.one("#feature-id").text == "<b>mended</b>" and "Repaired" in page.one("#outcome").text
    steps = " ".join(step.text for step in page.all(".step"))
    assert all(words in steps for words in ("cut into flat pieces", "Area added 80 square units", "Cures 302 Shell"))
    page.one("#view").send_keys(Keys.ARROW_LEFT)
    after = page.pixels()
    page.one("#view-before").click()
    before = page.pixels()
    assert page.one("#view-before").get_attribute("aria-pressed") == "true"
    assert after["blue"] > 5000 > 50 > after["orange"] and before["orange"] > 5000 > 50 > before["blue"]
    # The camera has stayed where it was turned to.
    page.one("#view-after").click()
    assert page.pixels()["picture"] == after["picture"]


def test_choosing_a_step_moves_the_camera_and_has_a_link(page, street):
    page.open(*street)
    first = page.pixels()["picture"]
    page.all(".step > button")[1].click()
    wait_for(lambda: page.all(".step.chosen") and page.pixels()["picture"] != first)
    link = page.browser.current_url
    page.browser.get("about:blank")
    page.browser.get(link)
    assert page.all(".step.chosen") == page.all(".step")[1:2] and page.one(".pin").is_displayed()
    page.one(".error:not(.step) > button").click()
    page.shows(".error.chosen", "Usual cure")
    assert page.all(".step.chosen") == [] and page.pixels()["orange"] > 300


def test_says_why_a_feature_was_left(page, street):
    page.open(*street)
    assert all(words in page.one("#repair-totals").text for words in ("too few walls", "2 of 3 features valid"))
    page.one("#repair-totals .bar.left").click()
    page.shows("#feature-id", "roof")
    assert page.one("#matches").text == "1 feature" and "too few walls" in page.one("#outcome").text
    assert not page.one("#sides").is_displayed() and page.pixels()["orange"] > 300


def test_a_valid_building_that_got_a_solid_is_listed_as_repaired(page, tmp_path):
    content = formats.cityjson([shapes.Thing("hut", [shapes.surface(shapes.house()[1:])])]).encode()
    page.open("-", "--solidify", "--repair", tmp_path / "fixed.json", input=content)
    page.one("#repair-totals .bar.repaired").click()
    page.shows("#outcome", "Repaired")
    assert page.one("#feature-facts").text == "Building · valid" and page.pixels()["blue"] > 300


def test_a_repair_is_told_without_geometry(page, street):
    page.open(*street, "--no_geometry")
    assert len(page.all(".step")) >= 2 and not page.one("#view").is_displayed()
    assert 'repaired_drawing":' not in page.path.read_text()


def test_keyboard_and_plan(page):
    from selenium.webdriver import ActionChains, Keys

    page.open(DATA / "examples/village.gml")
    page.one("#list").send_keys(Keys.ARROW_DOWN)
    page.shows("#feature-id", "house-9")
    before = page.pixels()["picture"]
    page.one("#view").send_keys(Keys.ARROW_LEFT)
    assert page.pixels()["picture"] != before
    x, y = wait_for(lambda: page.pixels("plan")["spot"])
    plan = page.one("#plan")
    ActionChains(page.browser).move_to_element_with_offset(
        plan, x - plan.size["width"] // 2, y - plan.size["height"] // 2
    ).click().perform()
    page.shows("#feature-id", "house-20")


def test_ids_stay_text(page):
    names = ["</script><img src=x onerror=document.title='run'>", "<!--<script>", "@REPORT_DATA@ \u2028 &amp;"]
    things = [shapes.Thing(name, [shapes.solid(shapes.box()[1:], lod=name)], type=name) for name in names]
    page.open("-", "--input_name", names[0], input=formats.cityjson(things).encode())
    assert [row.get_attribute("title") for row in page.all(".row")] == names
    assert page.one("#feature-id").text == page.one("#title").text == names[0]
    assert not page.all("img") and page.browser.title == f"val3dity: {names[0]}"


def test_a_hundred_thousand_rows(page):
    text = "".join(
        f"o f{i}\nv {i % 400} {i // 400} 0\nv {i % 400}.5 {i // 400} 0\nv {i % 400} {i // 400}.5 0\n"
        f"f -3 -2 -{1 + (i % 1000 == 999)}\n"
        for i in range(100_000)
    )
    page.open("-", "-p", "MultiSurface", input=text.encode())
    page.one("#code-filter option[value='']").click()
    assert page.one("#matches").text == "100,000 features" and len(page.all(".row")) < 20
    page.one("#search").send_keys("f99999")
    page.one(".row").click()
    page.shows("#feature-id", "f99999")
    assert page.one("#finding").text == "Corners 2 and 3 are the same point."


def test_says_what_it_leaves_out(page):
    page.open(DATA / "examples/village.gml", "--no_geometry")
    assert "left out on request" in page.one("#remarks").text and not page.one("#view").is_displayed()
    assert b'"points":[' not in page.path.read_bytes()

    ring = [(i, 5000 + i % 2, 0) for i in range(60000)]
    huge = [shapes.Thing(f"b{i}", [shapes.surface([[ring]])]) for i in range(20)]
    page.open("-", input=formats.cityjson(huge).encode())
    assert "have no 3D view: the page holds at most 16 MB" in page.one("#remarks").text
