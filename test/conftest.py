import os
import shutil
import signal

import pytest

pytest.register_assert_rewrite("support")
# A shell has what it starts in the background ignore Ctrl-C, and the programs under test would inherit that.
signal.signal(signal.SIGINT, signal.default_int_handler)


def pytest_addoption(parser):
    parser.addoption("--runfull", action="store_true", help="also run the tests marked full")


def pytest_collection_modifyitems(config, items):
    for item in items:
        if "full" in item.keywords and not config.getoption("--runfull"):
            item.add_marker(pytest.mark.skip(reason="needs --runfull"))


@pytest.fixture(scope="session")
def chromium():
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service

    options = webdriver.ChromeOptions()
    flags = "headless use-angle=swiftshader enable-unsafe-swiftshader disable-quic no-first-run disable-sync"
    for flag in [*flags.split(), "disable-background-networking", "disable-component-update"]:
        options.add_argument(f"--{flag}")
    if os.geteuid() == 0:
        options.add_argument("--no-sandbox")
    options.set_capability("goog:loggingPrefs", {"browser": "ALL", "performance": "ALL"})
    driver_path = os.environ.get("CHROMEDRIVER") or shutil.which("chromedriver")
    assert driver_path, "chromedriver is not on PATH"
    driver = webdriver.Chrome(service=Service(driver_path), options=options)
    yield driver
    driver.quit()


@pytest.fixture
def page(browser, tmp_path):
    from support.page import Page

    return Page(browser, tmp_path)


@pytest.fixture
def upload_page(browser, tmp_path):
    from support.page import UploadPage

    return UploadPage(browser, tmp_path)


@pytest.fixture
def browser(chromium):
    """A blank page. Nothing may go wrong in the console while a test uses it."""
    chromium.get("about:blank")
    chromium.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    chromium.execute_cdp_cmd("Emulation.setEmulatedMedia", {})
    chromium.set_window_size(1400, 1300)
    for log in ("browser", "performance"):
        chromium.get_log(log)
    yield chromium
    assert [entry for entry in chromium.get_log("browser") if entry["level"] == "SEVERE"] == []


@pytest.fixture
def server(tmp_path):
    from support.server import Server

    instance = Server(tmp_path / "store")
    yield instance
    instance.kill()
