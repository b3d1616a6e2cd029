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
    "gdal": "model",
    "model": "system",
    "geometry": "model system",
    "read": "model system geometry",
    "prepare": "model system geometry",
    "check": "model geometry prepare",
    "between": "model system geometry prepare check",
    "repair": "model geometry prepare check",
    "report": "model system prepare",
    "accept": "model system read report",
    "write": "model system prepare",
    "rewrite": "model system read prepare report write",
    "formats": "model read rewrite write",
    "config": "model system read report",
    "run/listing": "model system read report",
    "run/measures": "model prepare check report",
    "run/pipeline": "model system geometry read prepare check between repair report rewrite write config"
    " run/listing run/measures",
    "run/proof": "model system read between report rewrite run/listing run/pipeline",
    "run/folder": "model system read check between report config run/listing run/pipeline run/proof",
    "run": "model system geometry check accept report rewrite config run/listing run/pipeline run/proof run/folder",
    "options": "model system config run run/folder",
    "cli": "model system read report rewrite options run run/pipeline",
    "api": "model system read report rewrite config run",
    "python": "model system prepare read report rewrite options run",
    "serve": "model system read report config",
}


def folder_of(path):
    """The subjects of run/ count as folders of their own."""
    parts = str(path).split("/")
    return "/".join(parts[:2]) if parts[0] == "run" and len(parts) > 2 else parts[0]


@pytest.mark.parametrize("folder", sorted({folder_of(path) for path in SOURCES}))
def test_data_flows_one_way(folder):
    texts = [text for path, text in SOURCES.items() if folder_of(path) == folder]
    used = {folder_of(path) for text in texts for path in re.findall(r'#include "(\w+/.*)"', text)}
    # The library's public headers are included as val3dity/.
    assert used - {folder, "val3dity"} <= set(MAY_INCLUDE[folder].split())


def test_only_the_table_compares_the_name_of_a_format():
    comparing = re.compile(r'format(\.|->)name(\.(starts|ends)_with| [=!]= ")|format_named\("')
    assert [path.as_posix() for path, text in SOURCES.items() if comparing.search(text)] == ["formats/table.cpp"]


def test_the_audit_knows_no_step():
    audit = [text for path, text in SOURCES.items() if path.parts[:2] == ("repair", "audit")]
    assert audit and not [text for text in audit if re.search(r"\bStep|History|Strategy|repair/steps/", text)]


def test_only_one_folder_knows_the_operating_system():
    library = r"(CGAL|Eigen|fmt|pybind11|boost|tbb|tclap|spdlog|nlohmann|sanitizer)/"
    library += "|tiny_gltf|geos_c|nettle|httplib|pugixml|simdjson|uriparser|zlib|ogr|cpl_|gdal_|sqlite3|libpq"
    signs = re.compile(
        rf'#include <(?!\w+>|{library})|#include <csignal>|"system/(posix|windows)/|"/(proc|dev)/|\berrno\b'
    )
    knowing = {path.parent.as_posix() for path, text in SOURCES.items() if signs.search(text)}
    assert knowing == {"system", "system/posix", "system/linux", "system/macos", "system/windows"}


def test_each_parameter_reaches_every_front():
    recorded = report(DATA / "shells/valid_house.city.json")["parameters"]
    if_given, rules = {"terrain", "ishell", "max_overlap", "compare"}, {
        "min_valid_percent",
        "forbid",
        "require_lod",
        "max_removed",
    }
    assert set(PARAMETERS) - set(recorded) == {"jobs", "no_shortcuts", *if_given, *rules}
    assert [
        name for name in PARAMETERS if not re.search(rf"^  (-\w, )?--{name}\b", summary("--help"), re.MULTILINE)
    ] == []
    for layout in ("2.1", "2.6"):
        schema = json.loads((ROOT / f"docs/schemas/report-{layout}.schema.json").read_text())
        known = schema["definitions"]["parameters"]["properties"]
        assert set(known) == {*recorded, *if_given, "accept"} and set(known["accept"]["properties"]) == rules


def test_the_upload_form_starts_at_the_defaults():
    recorded = report(DATA / "shells/valid_house.city.json")["parameters"]
    fields = re.findall(
        r'<input name="(\w+)" inputmode="decimal"[^>]* value="([^"]*)"',
        (ROOT / "src/serve/page/upload.html").read_text(),
    )
    assert fields and all(float(value) == recorded[name] for name, value in fields)


def test_the_upload_form_can_skip_each_step():
    steps = re.findall(r'"(\w+)"', (ROOT / "src/model/repair_step.h").read_text())
    boxes = re.findall(r'name="repair_skip" value="(\w+)"', (ROOT / "src/serve/page/upload.html").read_text())
    # That one has a box that asks for it.
    assert boxes == [step for step in steps if step != "solidify"]
