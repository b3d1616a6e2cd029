"""val3dity --serve, on loopback."""

import http.client
import json
import os
import random
import shutil
import socket
import subprocess
from concurrent.futures import ThreadPoolExecutor

import pytest
from support import formats, scenes
from support.program import DATA, EXE, ROOT, SANITIZED, run, verdicts, wait_for

pytestmark = pytest.mark.skipif(SANITIZED, reason="a job's cap on memory leaves the sanitizers no room")
VILLAGE = DATA / "examples/village.gml"
MARK = b"only-in-the-upload"


class Server:
    def __init__(self, store):
        self.store, self.process, self.port = store, None, 0

    def start(self, *options):
        self.process = subprocess.Popen(
            [EXE, "--serve", str(self.port), "--store", self.store, *options], stdout=subprocess.PIPE, text=True
        )
        self.url = self.process.stdout.readline().split()[-1].rstrip("/")
        assert self.url.startswith("http://127.0.0.1:")
        self.port = int(self.url.rpartition(":")[2])
        return self

    def kill(self):
        self.process.kill()
        self.process.communicate()

    def ask(self, method, path, body=None, **headers):
        connection = http.client.HTTPConnection("127.0.0.1", self.port, timeout=120)
        connection.request(method, path, body, {name.replace("_", "-"): value for name, value in headers.items()})
        answer = connection.getresponse()
        answer.body = answer.read()
        return answer

    def submit(self, body, query=""):
        answer = self.ask("POST", f"/api/reports?{query}", body)
        assert answer.status == 202, answer.body
        return answer.getheader("Location")

    def status(self, path):
        return json.loads(self.ask("GET", path).body)

    def outcome(self, path):
        return wait_for(lambda: "expires" in (status := self.status(path)) and status)

    def holds_an_upload(self):
        return any(MARK in path.read_bytes() for path in self.store.rglob("*") if path.is_file())

    def jobs(self):
        return subprocess.run(["pgrep", "-P", str(self.process.pid)], capture_output=True, text=True).stdout.split()


@pytest.fixture
def server(tmp_path):
    instance = Server(tmp_path / "store")
    yield instance
    instance.kill()


def endless():
    """An upload that takes minutes: each of its solids overlaps every other."""
    solid = "[[[[0,3,2,1]],[[4,5,6,7]],[[0,1,5,4]],[[1,2,6,5]],[[2,3,7,6]],[[3,0,4,7]]]]"
    geometry = ",".join([f'{{"type":"Solid","lod":"1","boundaries":{solid}}}'] * 1500)
    objects = ",".join(f'"b{i}":{{"type":"Building","geometry":[{geometry}]}}' for i in range(4))
    corners = "[0,0,0],[1,0,0],[1,1,0],[0,1,0],[0,0,1],[1,0,1],[1,1,1],[0,1,1]"
    head = f'"type":"CityJSON","version":"1.0","note":"{MARK.decode()}"'
    return f'{{{head},"CityObjects":{{{objects}}},"vertices":[{corners}]}}'.encode()


def test_the_api_with_curl(server):
    server.start()

    def curl(*words):
        return subprocess.check_output(["curl", "--silent", "--fail", "--noproxy", "*", *words])

    assert json.loads(curl(f"{server.url}/health"))["status"] == "ok"
    for upload in (["--data-binary", f"@{VILLAGE}"], ["-F", f"file=@{VILLAGE}"]):
        links = json.loads(curl(*upload, f"{server.url}/api/reports?overlap_tol=0.5&no_geometry=true"))["links"]
        assert server.outcome(links["status"])["all_errors"] == [203, 302, 307]
        assert len(json.loads(curl(server.url + links["json"]))["features"]) == 24
        assert b'"points":[' not in curl(server.url + links["html"])
        curl("-X", "DELETE", server.url + links["status"])
        assert server.ask("GET", links["json"]).status == 404 and not os.listdir(server.store)
    assert curl("--data-binary", f"@{VILLAGE}", f"{server.url}/api/add_ids") == run(VILLAGE, "--add_ids", "-").stdout
    assert server.ask("POST", "/api/add_ids", b"v 0 0 0").status == 422


def test_all_faults_in_the_query(server):
    server.start()
    model = (DATA / "all_faults/warped_and_open.city.json").read_bytes()
    found = [server.outcome(server.submit(model, f"all_faults={value}"))["all_errors"] for value in ("false", "true")]
    assert found == [[203], [203, 302]]


def test_twenty_clients_at_once(server):
    server.start("--max_upload=1")

    def client(number):
        things, codes = scenes.village(random.Random(number), 8, f"client{number}-")
        good = formats.cityjson(things).encode().replace(b'"version"', b'"note":"' + MARK + b'","version"')
        if number % 4 == 2:
            return server.ask("POST", "/api/reports", good * 3000).status == 413
        path = server.submit(good[:-30] if number % 4 == 3 else good, f"name=file{number}")
        assert server.outcome(path)["state"] == "done"
        result = server.status(f"{path}/report.json")
        assert result["input_file"] == f"file{number}"
        return (
            result["all_errors"] == [901]
            if number % 4 == 3
            else verdicts(result) == codes and result["features"][0]["id"] == things[0].id
        )

    with ThreadPoolExecutor(20) as pool:
        assert list(pool.map(client, range(20))) == [True] * 20
    assert not server.holds_an_upload()


def test_too_large_is_said_before_the_upload(server):
    server.start()
    for expect in ("", "Expect: 100-continue\r\n"):
        with socket.create_connection(("127.0.0.1", server.port)) as connection:
            connection.sendall(
                "POST /api/reports HTTP/1.1\r\nHost: localhost\r\n"
                f"{expect}Content-Length: {(50 << 20) + 1}\r\n\r\n".encode()
            )
            assert connection.recv(12) == b"HTTP/1.1 413"


def test_a_full_queue_a_kill_and_a_restart(server):
    server.start("-j1", "--max_queue=1")
    finished = server.submit(VILLAGE.read_bytes())
    before = server.outcome(finished)
    wait_for(lambda: server.status("/health")["jobs"] == 0)
    running, waiting = server.submit(endless()), server.submit(endless())
    refused = server.ask("POST", "/api/reports", b"v 0 0 0")
    assert (refused.status, refused.getheader("Retry-After")) == (429, "5")
    (job,) = wait_for(server.jobs)
    assert server.ask("GET", f"{running}/report.json").status == 409
    server.kill()
    assert not server.holds_an_upload()
    wait_for(
        lambda: subprocess.run(["ps", "-o", "state=", "-p", job], capture_output=True).stdout.strip() in (b"", b"Z")
    )
    server.start()
    assert server.status(finished) == before
    assert [server.status(path)["state"] for path in (running, waiting)] == ["failed", "failed"]


def test_jobs_are_capped_and_can_be_deleted(server):
    server.start("--job_seconds=1")
    assert "longer than the 1 seconds" in server.outcome(server.submit(endless()))["message"]
    server.kill()
    server.start("--job_memory=40")
    hungry = server.outcome(server.submit(b"v 0 0 0\nv 1 0 0\nv 0 1 0\n" + b"f 1 2 3\n" * 4_000_000))
    assert hungry["state"] == "failed" or hungry["all_errors"] == [999]
    assert server.outcome(server.submit(VILLAGE.read_bytes()))["all_errors"] == [203, 302, 307, 601]
    path = server.submit(endless())
    assert server.ask("DELETE", path).status == 204
    wait_for(lambda: server.status("/health")["jobs"] == 0)
    assert server.ask("GET", path).status == 404


def test_reports_expire(server):
    server.start("--keep_hours=0.0005")
    path = server.submit(VILLAGE.read_bytes())
    wait_for(lambda: not os.listdir(server.store))
    assert server.ask("GET", path).status == 404


def test_reports_stored_by_release_3_0_still_open(server):
    shutil.copytree(ROOT / "test/stored/3.0/server", server.store)
    (folder,) = server.store.iterdir()
    status = server.start().status(f"/api/reports/{folder.name}")
    assert (status["state"], status["all_errors"]) == ("done", [302])
    assert server.ask("GET", status["links"]["json"]).body == (folder / "report.json").read_bytes()


def test_other_origins_and_other_parameters_are_refused(server):
    server.start()
    for headers in (
        {"Origin": "http://other.example"},
        {"Origin": "null"},
        {"Host": "other.example"},
        {"Sec_Fetch_Site": "cross-site"},
    ):
        assert (
            server.ask("POST", "/api/reports", **headers).status
            == server.ask("GET", "/health", **headers).status
            == 403
        )
    assert server.ask("GET", "/", Sec_Fetch_Site="cross-site", Sec_Fetch_Dest="document").status == 200
    for query in (
        "terrain=ground.obj",
        "report_json=out",
        "snap_tol=-1",
        "no_geometry=1",
        "ishell=a.off",
        "jobs=9",
        "timeout=0",
    ):
        assert server.ask("POST", f"/api/reports?{query}", b"v").status == 400
    assert server.ask("PUT", "/").status == 405 and not os.listdir(server.store)
    assert b"another server" in run("--serve", "0", "--store", server.store, status=2).stderr


@pytest.mark.full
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
    browser.find_element("tag name", "summary").click()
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
