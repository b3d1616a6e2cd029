"""The rules of docs/architecture.md that can be read off the source."""

import json
import re

import pytest
from support.program import DATA, ROOT, report, summary

SOURCES = {
    path.relative_to(ROOT / "src"): path.read_text()
    for path in (ROOT / "src").rglob("*")
    if path.suffix in (".h", ".cpp")
}
PARAMETERS = re.findall(r"^PARAMETER\((\w+)", (ROOT / "src/model/parameters.def").read_text(), re.MULTILINE)
MAY_INCLUDE = {
    "system": "model",
    "model": "system",
    "geometry": "model system",
    "read": "model system",
    "prepare": "model system geometry",
    "check": "model geometry prepare",
    "between": "model system geometry prepare check",
    "repair": "model geometry prepare check",
    "report": "model system prepare",
    "rewrite": "model system read report",
}


@pytest.mark.parametrize("folder", MAY_INCLUDE)
def test_data_flows_one_way(folder):
    texts = [text for path, text in SOURCES.items() if path.parts[0] == folder]
    used = {name for text in texts for name in re.findall(r'#include "(\w+)/', text)}
    assert texts and used - {folder} <= set(MAY_INCLUDE[folder].split())


def test_only_one_folder_knows_the_operating_system():
    library = r"(CGAL|Eigen|boost|tbb|tclap|spdlog|nlohmann|sanitizer)/|(geos_c|httplib|pugixml|simdjson|zlib)"
    signs = re.compile(rf'#include <(?!\w+>|{library})|#include <csignal>|"system/posix/|"/(proc|dev)/|\berrno\b')
    knowing = {path.parent.as_posix() for path, text in SOURCES.items() if signs.search(text)}
    assert knowing == {"system/posix"}


def test_each_parameter_reaches_every_front():
    recorded = report(DATA / "shells/valid_house.city.json")["parameters"]
    assert set(PARAMETERS) - set(recorded) == {"jobs", "no_shortcuts", "terrain", "ishell"}
    assert [
        name for name in PARAMETERS if not re.search(rf"^  (-\w, )?--{name}\b", summary("--help"), re.MULTILINE)
    ] == []
    for layout in ("2.1", "2.6"):
        schema = json.loads((ROOT / f"docs/schemas/report-{layout}.schema.json").read_text())
        assert set(schema["definitions"]["parameters"]["properties"]) == set(recorded) | {"terrain", "ishell"}


def test_the_upload_form_starts_at_the_defaults():
    recorded = report(DATA / "shells/valid_house.city.json")["parameters"]
    fields = re.findall(
        r'<input name="(\w+)" type="number"[^>]* value="([^"]*)"', (ROOT / "src/serve/page/upload.html").read_text()
    )
    assert fields and all(float(value) == recorded[name] for name, value in fields)
