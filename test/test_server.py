"""val3dity --serve, on loopback."""

import contextlib
import gzip
import http.client
import json
import os
import random
import select
import shutil
import socket
import subprocess
import time
from concurrent.futures import ThreadPoolExecutor
from urllib.parse import urlencode

import psutil
import pytest
from support import formats, scenes, tables
from support.program import DATA, EXE, ROOT, SANITIZED, report, run, verdicts, wait_for
from support.server import MARK, endless, zipped

VILLAGE = DATA / "examples/village.gml"
DELIVERY = DATA / "delivery"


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
        assert server.ask("GET", links["json"]).status == 404 and not server.stored()
    assert curl("--data-binary", f"@{VILLAGE}", f"{server.url}/api/add_ids") == run(VILLAGE, "--add_ids", "-").stdout
    assert server.ask("POST", "/api/add_ids", b"v 0 0 0").status == 422


def test_all_faults_in_the_query(server):
    server.start()
    model = (DATA / "all_faults/warped_and_open.city.json").read_bytes()
    found = [server.outcome(server.submit(model, f"all_faults={value}"))["all_errors"] for value in ("false", "true")]
    assert found == [[203], [203, 302]]


def test_an_upload_in_which_nothing_is_validated_is_not_valid(server):
    model = b'{"type": "CityJSON", "version": "1.0", "CityObjects": {"b": {"type": "Building"}}, "vertices": []}'
    status = server.start().outcome(server.submit(model))
    assert (status["validity"], status["all_errors"], status["total_features"]) == (False, [], 1)


def test_a_refusal_names_its_parameter_as_data(server):
    server.start()
    for query, parameter in [
        ("overlap_tol=0.1&snap_tol=-1", "snap_tol"),
        ("all_faults&solidify", "solidify"),
        ("forbid=614&all_faults&lod=2", "forbid"),
        ("snap_tol=0.1&join", "join"),
    ]:
        assert json.loads(server.ask("POST", f"/api/reports?{query}", b"v").body)["parameter"] == parameter
    assert list(json.loads(server.ask("GET", "/api/nothing").body)) == ["error"]


@pytest.mark.posix
def test_a_status_rests_on_the_report_and_on_events_and_never_on_printed_words(server, tmp_path):
    """The validator is wrapped in a script that says the opposite in the words that people read."""
    script = tmp_path / "val3dity"
    script.write_text(
        f"""#!/bin/sh
printf '\\036{{"event": "progress", "percent": 40, "message": "bijna half"}}\\n' >&2
printf 'progress: 99%%\\n' >&2
until [ -e "{tmp_path}/go" ]; do sleep 0.01; done
"{EXE}" "$@"
status=$?
printf '@VALID\\nval3dity: all is well\\n'
exit $status
"""
    )
    script.chmod(0o755)
    server.start_with_validator(script)
    path = server.submit(VILLAGE.read_bytes())
    running = wait_for(lambda: "percent" in (status := server.status(path)) and status)
    assert (running["state"], running["percent"], running["progress"]) == ("running", 40, "bijna half")
    (tmp_path / "go").touch()
    done = server.outcome(path)
    assert (done["validity"], done["all_errors"], "percent" in done) == (False, [203, 302, 307, 601], False)
    assert json.loads(server.ask("POST", "/api/add_ids", b"v 0 0 0").body)["error"].startswith("904")


@pytest.mark.posix
def test_a_supervised_run_sends_its_progress_as_events(tmp_path):
    """Its second input is a pipe, which holds the run for longer than the time between two events."""
    os.mkfifo(tmp_path / "pipe")
    command = [EXE, "--supervised", "--progress", "--quiet", VILLAGE, tmp_path / "pipe"]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stderr=subprocess.PIPE) as process:
        with open(tmp_path / "pipe", "wb") as pipe:
            time.sleep(0.25)
            pipe.write(VILLAGE.read_bytes())
        before, *events = process.stderr.read().split(b"\x1e")
    last = json.loads(events[-1])
    assert (before, last["event"]) == (b"", "progress") and last["message"].startswith(f"{last['percent']}% ")


def test_a_flag_without_a_value_is_on_and_any_other_parameter_needs_one(server):
    server.start()

    def stored(query):
        return server.status(server.outcome(server.submit(VILLAGE.read_bytes(), query))["links"]["json"])

    for query in ("onlyinvalid", "onlyinvalid=", "onlyinvalid&onlyinvalid=true", "snap_tol=&onlyinvalid"):
        assert len(stored(query)["features"]) == 5
    result = stored("all_faults&name=a=b.gml&checks=ids&checks=ids")
    assert (result["parameters"]["all_faults"], result["input_file"], len(result["features"])) == (True, "a=b.gml", 24)
    assert stored("snap%5Ftol=&&name=K%C3%B6ln+1%2B1.gml&name=other.gml&")["input_file"] == "Köln 1+1.gml"
    for query, words in [
        ("snap_tol", "'snap_tol' needs a value"),
        ("snap_tol=&snap_tol", "'snap_tol' needs a value"),
        ("onlyinvalidd", "no parameter 'onlyinvalidd'"),
        ("id=a%00b", "null character"),
    ]:
        answer = server.ask("POST", f"/api/reports?{query}", b"v")
        assert answer.status == 400 and words in json.loads(answer.body)["error"]
    for query, parameter in (("lod=2&id=a%00b&type=c", "id"), ("%00", None)):
        answer = server.ask("POST", f"/api/reports?{query}", b"v")
        assert (answer.status, json.loads(answer.body).get("parameter")) == (400, parameter)


def test_a_range_gets_that_part_of_a_file_and_all_of_anything_else(server):
    server.start()
    links = server.outcome(server.submit(VILLAGE.read_bytes()))["links"]
    whole = server.ask("GET", links["json"]).body
    size = len(whole)
    for wanted, first, last in [
        ("0-9", 0, 9),
        ("10-", 10, size - 1),
        ("-7", size - 7, size - 1),
        (f"5-{size + 99}", 5, size - 1),
        (f"-{size + 99}", 0, size - 1),
    ]:
        answer = server.ask("GET", links["json"], Range=f"bytes={wanted}")
        assert (answer.status, answer.getheader("Content-Range")) == (206, f"bytes {first}-{last}/{size}")
        assert answer.body == whole[first : last + 1]
    for wanted in (f"{size}-", f"{size + 5}-{size + 9}", "-0"):
        answer = server.ask("GET", links["json"], Range=f"bytes={wanted}")
        assert (answer.status, answer.getheader("Content-Range")) == (416, f"bytes */{size}")
    for headers in ({"Range": "bytes=0-1,5-6"}, {"Range": "bytes=0-1", "If_Range": '"old"'}):
        answer = server.ask("GET", links["json"], **headers)
        assert (answer.status, answer.body) == (200, whole)
    for method, path, status in [("GET", links["status"], 200), ("GET", f"/api/reports/{'0' * 32}", 404)]:
        answer = server.ask(method, path, Range="bytes=2-5")
        assert (answer.status, answer.getheader("Content-Range")) == (status, None) and json.loads(answer.body)
    for query, status in (("", 202), ("nonsense=1", 400)):
        answer = server.ask("POST", f"/api/reports?{query}", b"v 0 0 0", Range="bytes=2-5")
        assert answer.status == status and json.loads(answer.body)


def test_a_form_is_read_however_its_type_is_spelled(server):
    server.start()
    for spelling in (
        "multipart/form-data; boundary=cut; charset=utf-8",
        "multipart/form-data; charset=UTF-8; boundary=cut",
        'Multipart/Form-Data;Boundary="cut" ;charset=utf-8',
    ):
        form = {**in_a_form(("file", VILLAGE.read_bytes())), "Content_Type": spelling}
        answer = server.ask("POST", "/api/reports", **form)
        assert server.outcome(answer.getheader("Location"))["all_errors"] == [203, 302, 307, 601]


def test_no_message_names_a_path_of_the_server(server):
    server.start()
    cut = VILLAGE.read_bytes()[:3000]
    notes = zipped({"a.txt": "a", "b.txt": "b"})
    for body in (b"", b"%PDF-1.7", cut, notes, notes[:-30], zipped({}), zipped({"a.gml": cut, "b.zip": notes})):
        status, refusal = server.repair(body, "name=mine.zip")
        assert status["total_features"] < 24 and status["dataset_errors"][0]["cure"]
        answers = [server.ask("GET", status["links"][link]) for link in ("status", "json", "html")]
        for answer in (*answers, refusal, server.ask("POST", "/api/add_ids?name=mine.zip", body)):
            assert b"/proc/" not in answer.body and str(server.store).encode() not in answer.body


def test_an_address_that_leads_nowhere(server):
    server.start()
    for path, root in (("/report", b"./"), ("/reports/abc/", b"./../../")):
        answer = server.ask("GET", path)
        assert answer.status == 404 and b'<base href="' + root + b'">' in answer.body
    answer = server.ask("GET", "/api/report")
    assert answer.status == 404 and "nothing at this address" in json.loads(answer.body)["error"]


def test_a_public_url_admits_its_host_and_prefixes_the_links(server):
    server.start("--public_url=https://Maps.example:443/tools/3d/")
    answer = server.ask("POST", "/api/reports", b"v 0 0 0", Host="maps.example", Origin="https://maps.example")
    links = json.loads(answer.body)["links"]
    assert answer.getheader("Location") == links["status"]
    assert all(link.startswith("/tools/3d/") for link in links.values())
    assert server.submit(b"v 0 0 0").startswith("/api/")
    assert b"--public_url" in server.ask("GET", "/health", Host="maps.example:8443").body
    assert server.ask("GET", "/health", Host="maps.example", Origin="https://other.example").status == 403
    for url in ("maps.example", "https://maps.example/a b", "https://maps.example/?a"):
        assert b"such as https://" in run("--serve=0", f"--public_url={url}", status=1).stderr


def in_a_form(*parts):
    """The body and the header of a form with these names and contents."""
    head = '--cut\r\nContent-Disposition: form-data; name="{0}"; filename="{0}.json"\r\n\r\n'
    body = b"".join(head.format(name).encode() + content + b"\r\n" for name, content in parts) + b"--cut--\r\n"
    return {"body": body, "Content_Type": "multipart/form-data; boundary=cut"}


def judged(server, *parts, route="reports"):
    answer = server.ask("POST", f"/api/{route}", **in_a_form(*parts))
    assert answer.status == 202, answer.body
    return server.outcome(answer.getheader("Location"))


def test_a_contract_beside_the_file(server):
    server.start()
    contract = (DELIVERY / "contract.json").read_bytes()
    for name, accepted in (("first", False), ("second", True)):
        tiles = zipped({path.name: path.read_bytes() for path in sorted(DELIVERY.glob(f"{name}/*"))})
        expected = report(DELIVERY / name, "--config", DELIVERY / "contract.json", status=0 if accepted else 3)
        # As the report records it, with a timeout and the parameters of a repair, and as Windows saves it.
        recorded = json.dumps({**expected["parameters"], "jobs": 64, "terrain": ""}).encode("utf-16")
        for parts in ([("contract", contract), ("file", tiles)], [("file", tiles), ("contract", recorded)]):
            status = judged(server, *parts)
            assert status["acceptance"] == {"accepted": accepted, "rules": expected["acceptance"]["rules"]}
            assert (status["name"], status["validity"]) == ("file.json", False)
            stored = server.status(status["links"]["json"])
            assert stored["parameters"] == expected["parameters"]
            digests = [[one["sha256"] for one in result["acceptance"]["inputs"]] for result in (stored, expected)]
            assert digests[0] == digests[1]


def test_rules_in_the_query_in_a_repair_and_on_an_unreadable_file(server):
    server.start()
    village = VILLAGE.read_bytes()
    for query, accepted in (("min_valid_percent=80", False), ("min_valid_percent=80&max_overlap=0.1", True)):
        assert server.outcome(server.submit(village, query))["acceptance"]["accepted"] == accepted
    contract = ("contract", b'{"repair_tol": 0.2, "accept": {"forbid": [302]}}')
    status = judged(server, contract, ("file", village), route="repairs")
    assert (status["acceptance"]["accepted"], status["repair"]["invalid_features_left"]) == (False, 0)
    assert not judged(server, contract, ("file", b"{"))["acceptance"]["accepted"]
    assert "acceptance" not in judged(server, ("contract", b'{"snap_tol": 0.01}'), ("file", village))


def test_a_contract_names_no_path_and_is_refused_by_its_fault(server, tmp_path):
    server.start()
    model = ("file", VILLAGE.read_bytes())

    def refusal(*parts, route="reports", status=400):
        answer = server.ask("POST", f"/api/{route}", **in_a_form(*parts))
        assert answer.status == status and not server.stored()
        return json.loads(answer.body)["error"]

    (tmp_path / "ground.obj").write_text("")
    for key in ("terrain", "ishell", "compare"):
        contract = json.dumps({key: str(tmp_path / "ground.obj")}).encode()
        assert f"can name no file, but this one has '{key}'" in refusal(("contract", contract), model)
    for contract, words in [
        (b'{"accept": {"forbidd": [302]}}', "forbidd"),
        (b'{"accept": {"forbid": [614]}}', "overlap"),
        (b'{"accept": {"max_removed": 0}}', "use val3dity --compare"),
        (b'{"report_json": "out"}', "report_json"),
        (b'{"id": ["a\\u0000b"]}', "null character"),
        (b'{\n"lod": }', "line 2"),
        (b"[]", "The contract"),
        (b"", "The contract"),
        (gzip.compress(b"{}"), "not an archive"),
    ]:
        assert words in refusal(("contract", contract), model)
    contract = ("contract", b'{"snap_tol": 0.01}')
    assert "'snap_tol' is in the contract" in refusal(contract, model, route="reports?snap_tol=0.1")
    assert "takes no contract" in refusal(contract, model, route="add_ids")
    assert "no file" in refusal(contract)
    assert "one file" in refusal(contract, ("contract", b"{}")) and "one file" in refusal(("a", b"v"), ("b", b"v"))
    assert "64 KB" in refusal(("contract", b" " * 65535 + b"{}"), status=413)
    assert server.ask("POST", "/api/reports?compare=old.json", b"v").status == 400


def test_a_repair_gives_the_file_that_the_command_writes(server):
    server.start()
    houses, surfaces = DATA / "formats/houses.obj", DATA / "extras/302_open_multisurface.city.json"
    for path, query, counts, name in [
        (VILLAGE, "", [5, 0, 0, 0], "village-repaired.gml"),
        (houses, "repair_skip=weld&repair_skip=fill", [0, 0, 1, 1], "houses-repaired.obj"),
        (surfaces, "solidify=true&repair_tol=0.2", [1, 0, 0, 0], "302_open_multisurface-repaired.city.json"),
        (DATA / "formats/binary.stl", "", [0, 0, 0, 0], "binary-repaired.obj"),
    ]:
        status, answer = server.repair(path.read_bytes(), f"name={path.name}&{query}")
        options = [f"--{option}".removesuffix("=true") for option in query.split("&") if option]
        assert answer.body == run(path, "--repair", "-", *options).stdout
        assert [status["repair"][key] for key in ("repaired", "partly", "left", "invalid_features_left")] == counts
        assert answer.getheader("Content-Type") == "application/octet-stream"
        assert answer.getheader("Content-Disposition") == f'attachment; filename="{name}"'
        assert server.status(status["links"]["json"])["parameters"]["repair_tol"] == (0.2 if "tol" in query else 0.05)
        assert str(server.store).encode() not in b"".join(file.read_bytes() for file in server.store.glob("*/*"))
        assert server.ask("DELETE", status["links"]["status"]).status == 204 and not server.stored()


@pytest.mark.gdal
def test_tables_are_validated_and_repaired_but_no_database_is_reached(server, tmp_path):
    server.start()
    (tmp_path / "shapes").mkdir()
    tables.write(tmp_path / "shapes/street.shp", tables.STREET)
    with open(shutil.make_archive(str(tmp_path / "street"), "zip", tmp_path / "shapes"), "rb") as archive:
        status, answer = server.repair(archive.read(), "name=street.zip&id_field=name&where=name%3D'open'")
    assert (status["all_errors"], status["repair"]["file"]) == ([302], "street-repaired.gpkg")
    assert server.outcome(server.submit(answer.body))["all_errors"] == [307]
    connection = f"PG:host={tmp_path}"
    path = server.submit(connection.encode(), urlencode({"name": connection, "sql": "SELECT 1"}))
    assert server.outcome(path)["all_errors"] == [904]


def test_a_repaired_file_has_a_harmless_name(server):
    server.start()
    model = (DATA / "formats/houses.obj").read_bytes()
    wanted = run("-", "--repair", "-", input=model).stdout
    for body, given, name in [
        (model, '../a"b;ü.OBJ', "a_b___-repaired.obj"),
        (model, ".obj", "repaired.obj"),
        (gzip.compress(model), "a.obj.gz", "a-repaired.obj"),
        (zipped({"x/a.obj": model}), "delivery.zip", "delivery-repaired.obj"),
    ]:
        status, answer = server.repair(body, urlencode({"name": given}))
        assert (status["repair"]["file"], answer.body) == (name, wanted)


def test_why_there_is_no_repaired_file(server):
    server.start("--max_upload=1")
    model = (DATA / "formats/houses.obj").read_bytes() + b"# " + MARK + b"\n"
    for body, words in [
        ((DATA / "formats/houses.fg.json").read_bytes(), "JSON-FG cannot be repaired"),
        (b"", "could not be read"),
        (gzip.compress(model + b"#" * (21 << 20)), "larger than the 20 MB"),
    ]:
        status, answer = server.repair(body)
        assert (status["state"], answer.status) == ("done", 409) and "repaired" not in status["links"]
        assert words in status["repair"]["message"] == json.loads(answer.body)["error"]
        assert server.ask("GET", status["links"]["html"]).status == 200 and not server.holds_an_upload()
    server.outcome(validated := server.submit(model))
    assert server.ask("GET", f"{validated}/repaired").status == 404
    for path in ("reports?solidify=true", "repairs?repair_skip=polish", "repairs?repair_tol=-1", "repairs?repair=out"):
        assert server.ask("POST", f"/api/{path}", model).status == 400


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


def begun_upload(server, body, sent):
    """A connection that has sent only so many bytes of the body."""
    connection = http.client.HTTPConnection("127.0.0.1", server.port)
    connection.request("POST", "/api/reports", body[:sent], {"Content-Length": str(len(body))})
    return contextlib.closing(connection)


def codes_once_finished(server, connection, rest):
    connection.send(rest)
    answer = connection.getresponse()
    assert answer.status == 202, answer.read()
    return server.outcome(answer.getheader("Location"))["all_errors"]


@pytest.mark.full
def test_a_client_may_pause_before_its_request_in_an_upload_and_in_a_download(server):
    server.start()
    village = VILLAGE.read_bytes()
    status = server.outcome(server.submit(village))
    # No buffer of the system holds so much.
    large = random.Random(1).randbytes(1 << 20) * 40
    (server.store / status["id"] / "report.json").write_bytes(large)
    silent, download = (http.client.HTTPConnection("127.0.0.1", server.port) for _ in range(2))
    with begun_upload(server, village, 1000) as upload:
        silent.connect()
        download.request("GET", status["links"]["json"])
        # cpp-httplib by itself gives up after 5 s, and a download after twice that. A slow machine only waits longer.
        time.sleep(13)
        assert codes_once_finished(server, upload, village[1000:]) == [203, 302, 307, 601]
    assert download.getresponse().read() == large
    silent.request("GET", "/health")
    assert silent.getresponse().status == 200


def test_uploads_that_trickle_hold_no_place_in_the_queue(server):
    server.start("-j1", "--max_queue=1")
    village = VILLAGE.read_bytes()
    with contextlib.ExitStack() as stack:
        slow = [stack.enter_context(begun_upload(server, village, 10)) for _ in range(40)]
        assert server.status("/health")["jobs"] == 0
        assert server.outcome(server.submit(village))["all_errors"] == [203, 302, 307, 601]
        assert codes_once_finished(server, slow[0], village[10:]) == [203, 302, 307, 601]


def test_clients_that_lag_give_way_once_they_hold_every_connection(server):
    server.start("-j1", "--max_queue=1")
    with contextlib.ExitStack() as stack:
        for _ in range(100):
            stack.enter_context(begun_upload(server, b"v 0 0 0", 1))
            stack.enter_context(socket.create_connection(("127.0.0.1", server.port))).sendall(b"GET /hea")
        assert server.outcome(server.submit(VILLAGE.read_bytes()))["all_errors"] == [203, 302, 307, 601]


def test_uploads_under_way_share_a_bounded_space(server):
    server.start("-j1", "--max_queue=1", "--max_upload=1")
    body = b"v 0 0 0\n".ljust(1 << 20)
    with contextlib.ExitStack() as stack:
        uploads = [stack.enter_context(begun_upload(server, body, len(body) - 1)) for _ in range(3)]
        sockets = {upload.sock: upload for upload in uploads}
        refused = sockets[wait_for(lambda: select.select(list(sockets), [], [], 1)[0])[0]].getresponse()
        assert (refused.status, refused.getheader("Retry-After")) == (429, "5")
    assert wait_for(lambda: server.ask("POST", "/api/reports", body).status == 202)


def test_large_cookies_and_tokens_are_no_reason_to_refuse(server):
    server.start()
    many = {f"X-Proxy-{number}": "a" for number in range(200)}
    for headers in ({"Cookie": "a=" + "b" * 100_000}, {"Authorization": "Negotiate " + "c" * 12_000}, many):
        answer = server.ask("POST", "/api/reports", VILLAGE.read_bytes(), **headers)
        assert server.outcome(answer.getheader("Location"))["all_errors"] == [203, 302, 307, 601]
        assert server.ask("GET", "/health", **headers, Origin="http://other.example").status == 403
    for answer, status, words in [
        (server.ask("GET", "/health", Cookie="a" * 300_000), 400, "larger than 256 KB"),
        (server.ask("GET", "/health", Origin="http://" + "a" * 9000), 400, "not whole HTTP"),
        (server.ask("POST", "/api/reports?" + "id=a&" * 2000, b"v"), 414, "longer than the 8 KB"),
    ]:
        assert answer.status == status and words in json.loads(answer.body)["error"]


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
    wait_for(
        lambda: subprocess.run(["ps", "-o", "state=", "-p", job], capture_output=True).stdout.strip() in (b"", b"Z")
    )
    assert not server.holds_an_upload()
    server.start()
    assert server.status(finished) == before
    assert [server.status(path)["state"] for path in (running, waiting)] == ["failed", "failed"]


def test_a_job_has_a_cap_on_time_and_can_be_deleted(server):
    server.start("--job_seconds=1")
    assert "longer than the 1 seconds" in server.outcome(server.submit(endless()))["message"]
    server.kill()
    server.start()
    path = server.submit(endless())
    assert server.ask("DELETE", path).status == 204
    wait_for(lambda: server.status("/health")["jobs"] == 0)
    assert server.ask("GET", path).status == 404


@pytest.mark.skipif(SANITIZED, reason="the sanitizers reserve more memory than any cap allows")
def test_a_job_has_a_cap_on_memory_unless_that_is_0(server):
    hungry = b"v 0 0 0\nv 1 0 0\nv 0 1 0\n" + b"f 1 2 3\n" * 4_000_000
    status = server.start("--job_memory=40").outcome(server.submit(hungry))
    assert status["state"] == "failed" or status["all_errors"] == [999]
    assert server.outcome(server.submit(VILLAGE.read_bytes()))["all_errors"] == [203, 302, 307, 601]
    for options, limits in (((), ["--memory_limit=2048"]), (("--job_memory=0",), [])):
        server.kill()
        server.start(*options).submit(endless())
        (job,) = wait_for(server.jobs)
        assert [word for word in psutil.Process(int(job)).cmdline() if "memory_limit" in word] == limits


def test_reports_expire(server):
    server.start("--keep_hours=0.0005")
    path = server.submit(VILLAGE.read_bytes())
    wait_for(lambda: not server.stored())
    assert server.ask("GET", path).status == 404


@pytest.mark.parametrize("release, repairs", [("3.0", [False]), ("3.1", [False, True])])
def test_reports_stored_by_earlier_releases_still_open(server, release, repairs):
    shutil.copytree(ROOT / f"test/stored/{release}/server", server.store)
    server.start()
    for folder, is_repair in zip(server.stored(), repairs, strict=True):
        status = server.status(f"/api/reports/{folder.name}")
        assert (status["state"], status["all_errors"], "repaired" in status["links"]) == ("done", [302], is_repair)
        for link, file in [("json", "report.json"), ("repaired", "repaired")][: 1 + is_repair]:
            assert server.ask("GET", status["links"][link]).body == (folder / file).read_bytes()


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
    assert server.ask("PUT", "/").status == 405 and not server.stored()
    assert b"another server" in run("--serve", "0", "--store", server.store, status=2).stderr


@pytest.mark.posix
def test_open_shows_the_page_or_says_why_not(server, tmp_path, monkeypatch, capfd):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert server.start("--open").ask("GET", "/health").status == 200
    assert wait_for(lambda: "cannot start xdg-open" in capfd.readouterr().err)
    server.kill()
    (tmp_path / "xdg-open").write_text(f'#!/bin/sh\necho "$1" >{tmp_path}/address\n')
    (tmp_path / "xdg-open").chmod(0o755)
    (tmp_path / "address").touch()
    server.start("--open")
    assert wait_for((tmp_path / "address").read_text) == f"{server.url}/\n"


@pytest.mark.full
def test_an_upload_of_over_100_mb_is_taken_if_the_limit_allows(server):
    """Newer versions of cpp-httplib have a limit of their own there."""
    model = (DATA / "shells/valid_house.city.json").read_bytes() + b" " * (101 << 20)
    assert server.start("--max_upload=200").outcome(server.submit(model))["validity"]
