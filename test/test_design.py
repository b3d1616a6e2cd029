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
    "rewrite": "model system read prepare report",
}
ALL_SQL = {"gdal/feature_table.cpp", "gdal/package_editor.cpp", "gdal/sqlite.cpp"}
# Literals outside report/ that look like phrases: what formats, protocols and libraries say.
NOT_FOR_USERS = {
    "accept/old_report.cpp": ["val3dity report"],
    "cli/log.cpp": ["[%H:%M:%S.%e] %v"],
    "gdal/call.cpp": ["PROJ: proj_create_from_database: crs not found"],
    "gdal/crs.cpp": ["Undefined Cartesian SRS"],
    "gdal/fields.h": ["ESRI Shapefile"],
    "gdal/table.cpp": [
        "PRELUDE_STATEMENTS=BEGIN READ ONLY; SET LOCAL DateStyle = ISO; SET LOCAL extra_float_digits = 3",
        "SELECT * FROM (",
        "~) AS query",
        " WHERE ",
        "GetLayerDefinition ",
    ],
    "geometry/kernel/geos_polygon.cpp": ["Interior is disconnected", "Hole lies outside shell", "Holes are nested"],
    "model/require.cpp": ["%s:%d: requires %s~"],
    "read/gis/tables.cpp": ["ESRI Shapefile", "SQLite format 3"],
    "read/gml/gml_href.cpp": ["<e a="],
    "read/source/foreign_formats.cpp": ["Kaydara FBX", "SQLite format 3"],
    "rewrite/add_ids.cpp": [" xmlns:gmlid=~", "~ gmlid:id"],
    "rewrite/meshes/mesh_contents.cpp": ["mtllib ", "v ", "vt "],
    "rewrite/meshes/material_library.cpp": ["newmtl ", "~Kd 1 1 1~map_Kd ", "newmtl filling~"],
    "rewrite/meshes/obj_patch.cpp": ["g ", "g default", "o ", "usemtl ", "usemtl filling"],
    "rewrite/meshes/translating_editor.cpp": ["g ", "usemtl "],
    "serve/requests.cpp": ["bytes */"],
    "serve/routes.cpp": ["text/html; charset=utf-8", "attachment; filename=~", "frame-ancestors 'self'"],
}


@pytest.mark.parametrize("folder", MAY_INCLUDE)
def test_data_flows_one_way(folder):
    texts = [text for path, text in SOURCES.items() if path.parts[0] == folder]
    used = {name for text in texts for name in re.findall(r'#include "(\w+)/', text)}
    # The headers of say/ are made at build time, and have only the names of the rows in report/words/.
    assert texts and used - {folder, "say"} <= set(MAY_INCLUDE[folder].split())


def test_the_audit_knows_no_step():
    audit = [text for path, text in SOURCES.items() if path.parts[:2] == ("repair", "audit")]
    assert audit and not [text for text in audit if re.search(r"\bStep|History|Strategy|repair/steps/", text)]


def test_only_one_folder_knows_the_operating_system():
    library = r"(CGAL|Eigen|pybind11|boost|tbb|tclap|spdlog|nlohmann|sanitizer)/"
    library += "|geos_c|nettle|httplib|pugixml|simdjson|zlib|ogr|cpl_|gdal_|sqlite3|libpq"
    signs = re.compile(
        rf'#include <(?!\w+>|{library})|#include <csignal>|"system/(posix|windows)/|"/(proc|dev)/|\berrno\b'
    )
    knowing = {path.parent.as_posix() for path, text in SOURCES.items() if signs.search(text)}
    assert knowing == {"system/posix", "system/linux", "system/macos", "system/windows"}


def literals_in(text):
    """The content of each string literal, with a mark in place of each escape."""
    tokens = r"""//.*|R"\((.*?)\)"|\b\d[\w']*|'(?:\\.|[^'\\])+'|"((?:\\.|[^"\\])*)\""""
    return [raw or re.sub(r"\\(x..|.)", "~", plain) for raw, plain in re.findall(tokens, text) if raw or plain]


def test_all_wording_is_in_report():
    has_words = re.compile(r"[A-Za-z]\S* | \S*[A-Za-z]")
    found = {
        (path.as_posix(), literal)
        for path, text in SOURCES.items()
        for literal in literals_in(re.sub(r"string_view choices =[^;]*", "", text))  # the values of an option
        if path.parts[0] != "report" and path.as_posix() not in ALL_SQL and has_words.search(literal)
    }
    assert found == {(path, literal) for path, literals in NOT_FOR_USERS.items() for literal in literals}


def test_no_other_kind_of_file_could_hold_words():
    """These have words of their own, for the reasons that docs/architecture.md gives."""
    files = {path.relative_to(ROOT / "src") for path in (ROOT / "src").rglob("*.*") if path.suffix != ".pyc"}
    others = {path.as_posix() for path in files - set(SOURCES) if path.parts[0] != "report"}
    pages = {name for name in others if name.startswith(("serve/page/", "python/"))}
    assert others - pages == {"CMakeLists.txt", "model/parameters.def", "dask/val3dity_dask.py"}


def test_only_the_tables_word_a_remark():
    bypasses = re.compile(r'\b(quotation|runtime_error|invalid_argument)\(\s*"(?!v3d::)|\bfilled\(|\bTopic[{(]')
    assert {path.as_posix() for path, text in SOURCES.items() if bypasses.search(text)} == {
        "model/remark.h",
        "model/remark.cpp",
    }
    # That of our own exceptions has no words.
    asking = {path.as_posix() for path, text in SOURCES.items() if ".what()" in text}
    assert asking == {"model/complaint.cpp", "read/json/json_parser.cpp"}


def test_every_row_of_words_is_used():
    """The compiler sees to it that each gets a detail for each {}."""
    tables = "".join(path.read_text() for path in (ROOT / "src/report/words").glob("*.def"))
    used = {name for text in SOURCES.values() for name in re.findall(r"\bsay::(\w+)", text)}
    assert set(re.findall(r"^TOPIC\((\w+)", tables, re.MULTILINE)) == used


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
