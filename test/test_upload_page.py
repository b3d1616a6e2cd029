"""The web application's page, in a real browser."""

import os
import shutil
from urllib.parse import urlsplit

import pytest
from support.program import DATA, run, wait_for

pytestmark = pytest.mark.full
VILLAGE = DATA / "examples/village.gml"
DELIVERY = DATA / "delivery"


def test_upload_in_a_browser_and_find_it_after_a_restart(server, browser, tmp_path):
    def one(name):
        return browser.find_element("id", name)

    def open_report():
        wait_for(
            lambda: browser.execute_script(
                "const page = document.getElementById('report'); return page && !page.hidden"
            )
        )
        assert one("job-name").text == name and not browser.find_elements("tag name", "img")
        browser.switch_to.frame(one("report"))
        wait_for(lambda: browser.find_elements("css selector", ".row"))
        assert (one("share").text, one("title").text) == ("83.3% valid", name)
        browser.switch_to.default_content()

    name = "<img src=x onerror=alert(1)>.gml"
    shutil.copy(VILLAGE, tmp_path / name)
    browser.get(server.start().url)
    wait_for(lambda: one("keep").text == "7 days")
    one("file").send_keys(str(tmp_path / name))
    browser.find_element("xpath", "//summary[.='Tolerances']").click()
    browser.find_element("name", "overlap_tol").send_keys("0.05")
    one("validate").click()
    open_report()
    report_id = browser.current_url.rpartition("/")[2]
    assert one("save-json").get_attribute("href").endswith(f"{report_id}/report.json")

    server.kill()
    browser.get(server.start().url)
    one("report-id").send_keys(report_id + "\n")
    open_report()
    one("delete").click()
    wait_for(lambda: not os.listdir(server.store))


def test_repair_in_a_browser_and_download_the_file(server, browser, tmp_path):
    def send(path, button, *ticks):
        """Returns what the page then says of the repair."""
        browser.get(server.url)
        browser.find_element("id", "file").send_keys(str(path))
        browser.find_element("css selector", "#repair-options summary").click()
        for tick in ticks:
            browser.find_element("css selector", tick).click()
        browser.find_element("id", button).click()
        wait_for(lambda: browser.execute_script("return document.getElementById('report')?.hidden === false"))
        return browser.find_element("id", "repair-state").text

    server.start()
    surfaces = DATA / "extras/302_open_multisurface.city.json"
    words = send(surfaces, "repair", "[name=solidify]", "[value=weld]")
    assert words == "Repaired 1 feature. Every feature of the repaired file is valid."
    browser.execute_cdp_cmd("Browser.setDownloadBehavior", {"behavior": "allow", "downloadPath": str(tmp_path)})
    browser.find_element("id", "save-repaired").click()
    wait_for((saved := tmp_path / "302_open_multisurface-repaired.city.json").exists)
    assert saved.read_bytes() == run(surfaces, "--solidify", "--repair", "-").stdout

    assert "still has 1 invalid feature." in send(DATA / "formats/houses.obj", "repair", "[value=fill]")
    assert "JSON-FG cannot be repaired" in send(DATA / "formats/houses.fg.json", "repair")
    assert not browser.find_element("id", "save-repaired").is_displayed()
    assert send(surfaces, "validate", "[name=solidify]", "[value=weld]") == ""
    assert server.status(urlsplit(browser.current_url).path.replace("/r", "/api/r") + "/report.json")["notes"] == []


def test_a_contract_in_a_browser(server, browser):
    def one(name):
        return browser.find_element("id", name)

    browser.get(server.start().url)
    one("file").send_keys(str(DELIVERY / "first/east.city.json"))
    for summary in browser.find_elements("tag name", "summary")[:2]:
        summary.click()
    one("contract").send_keys(str(DELIVERY / "contract.json"))
    flatness = browser.find_element("name", "planarity_d2p_tol")
    flatness.send_keys("5")
    one("validate").click()
    wait_for(lambda: "'planarity_d2p_tol' is in the contract" in one("problem").text)
    assert [entry["source"] for entry in browser.get_log("browser") if entry["level"] == "SEVERE"] == ["network"]
    flatness.clear()
    one("validate").click()
    wait_for(lambda: browser.execute_script("return document.getElementById('report')?.hidden === false"))
    assert one("job-state").text == "✕ REJECTED by min_valid_percent, forbid"
    browser.switch_to.frame(one("report"))
    wait_for(lambda: browser.find_elements("css selector", ".rule"))
    assert one("verdict").text == "✕ REJECTED"
