"""WKT, CSV and GeoJSON, as databases and spreadsheets save them."""

import json
import random

import pytest
from osgeo import ogr
from support import formats, shapes, tables
from support.program import errors_in, report, report_on, run, verdicts
from support.tables import HOUSE, STREET, STREET_VERDICTS, by_id, delimited, hex_wkb, wkt

CODES = list(STREET_VERDICTS.values())
ROWS = [(name, wkt(shell)) for name, shell in STREET]
SOUND = wkt(HOUSE)


def with_srid(shell):
    """As PostGIS has it: flags in the type of each part, and the SRID after the first."""
    iso = hex_wkb(shell).replace("01EB030000", "0103000080")
    return "010F0000A0F71C0000" + iso[10:]


@pytest.mark.parametrize(
    "spell",
    [
        wkt,
        lambda shell: wkt(shell, "SRID=7415;POLYHEDRALSURFACE"),
        lambda shell: wkt(shell, "MultiPolygonZ ").lower().replace(",", " , "),
        lambda shell: wkt(shapes.mapped(shell, lambda point: (*point, 7)), "MULTIPOLYGON ZM "),
        lambda shell: wkt(shell, "MULTISURFACE Z "),
        lambda shell: "SOLID Z (" + wkt(shell, "") + ")",
        lambda shell: "GEOMETRYCOLLECTION Z (" + ",".join("POLYGON Z " + wkt([face], "")[1:-1] for face in shell) + ")",
        lambda shell: wkt(shell).replace(")),", ")),\n  "),
        lambda shell: f'"{wkt(shell)}"',
        hex_wkb,
        lambda shell: "\\x" + hex_wkb(shell, ogr.wkbXDR).lower(),
        with_srid,
    ],
)
def test_each_spelling_of_a_line(spell):
    result = report_on("".join(spell(shell) + "\n" for _, shell in STREET))
    assert verdicts(result) == CODES and result["input_file_type"] == "WKT" and not result["not_validated"]
    assert [feature["id_is_position"] for feature in result["features"]] == [True] * 3


def as_psql(rows):
    lines = [f" {name:8} | {text}" for name, text in rows]
    return formats.lines(["   name   |  st_astext", "----------+-----------", *lines, f"({len(rows)} rows)", ""])


@pytest.mark.parametrize(
    "text",
    [
        tables.csv_of(STREET),
        "\ufeff" + delimited([("WKT", "name"), *(row[::-1] for row in ROWS)], delimiter=";"),
        "sep=;\r\nBuildings of the town;\r\n;\r\n" + delimited([("name", "geom"), *ROWS], delimiter=";") + ";\r\n",
        delimited([("Name", "geom", "note"), *((*row, 'a "b",\nc\0') for row in ROWS)], delimiter="\t"),
        delimited([("name", "geom"), *((name, with_srid(shell)) for name, shell in STREET)], quoting=1),
        "name,geom,note\n" + "".join(f"{name}, {text}\n" for name, text in ROWS),
        "geom;name\r" + "".join(f"SRID=7415;{text};{name};;\r" for name, text in ROWS),
        "geom|name\n" + "".join(f"{text}|{name}\n" for name, text in ROWS) + "(3 rows)\n",
        as_psql(ROWS),
        tables.csv_of(STREET).encode("utf-16"),
        tables.geojson(STREET),
    ],
    ids=range(11),
)
def test_each_way_to_save_a_table(text):
    assert by_id(report_on(text, "--id_field=name")) == STREET_VERDICTS


@pytest.mark.parametrize("position", [0, 1])
@pytest.mark.parametrize(
    "bad, code, cause",
    [
        (SOUND[:200], 901, "ends early"),
        (SOUND.replace("POLYH", "POLIH"), 901, "a type of geometry"),
        (SOUND.replace(".", ",", 1), 901, "coordinates where it should have 3"),
        (SOUND.replace(" 0,", " NaN,", 1), 901, "found 'NaN"),
        (SOUND + ")", 901, "expected the end"),
        ("GEOMETRYCOLLECTION(" * 99, 901, "nested more than 32"),
        (hex_wkb(HOUSE)[:-16], 901, "WKB ends early"),
        (hex_wkb(HOUSE) + "00", 901, "goes on"),
        (hex_wkb(HOUSE)[:-1], 901, "pairs of hexadecimal"),
        ("GEOMETRYCOLLECTION Z (MULTISURFACE Z (POINT Z (0 0 0)))", 901, "Point cannot be part"),
        ("CURVEPOLYGON Z (CIRCULARSTRING Z (0 0 0,2 0 0,0 0 0))", 904, "arcs"),
        ("POLYHEDRALSURFACE Z EMPTY", 902, ""),
    ],
    ids=lambda value: value[-20:] if isinstance(value, str) else None,
)
def test_a_bad_geometry_costs_only_its_row(bad, code, cause, position):
    rows = [("a", SOUND), ("b", SOUND)]
    rows.insert(position, ("bad", bad))
    result = report_on(delimited([("name", "geom"), *rows]), "--id_field=name")
    (error,) = errors_in(result)
    assert (
        by_id(result) == {"a": [], "b": [], "bad": [code]} and cause in error["info"] and error["line"] == 2 + position
    )


def test_a_broken_first_line_is_no_header():
    assert verdicts(report_on(f"{SOUND.replace('POLYH', 'POLIH')}\n{SOUND[:99]}\n{SOUND}\n")) == [[901], [901], []]


def test_a_row_that_does_not_fit_the_columns_is_told():
    result = report_on(f'name,geom\na,"{SOUND}"\nb,c,"{SOUND}"\nd\ne,"{SOUND}\n', "--id_field=name")
    assert by_id(result) == {"a": [], "b": [901], "d": [901]} and "never closed" in result["dataset_errors"][0]["info"]


def test_what_is_no_3d_surface_is_counted():
    others = ["", "NULL", "POINT Z (1 2 3)", "POLYGON ((0 0,1 0,1 1,0 0))", "POLYGON M ((0 0 1,1 0 1,1 1 1,0 0 1))"]
    rows = [("name", "geom"), *(("other", text) for text in others)]
    assert report_on(delimited([*rows, ("house", SOUND)]))["not_validated"] == {
        "Point": 1,
        "row without geometry": 2,
        "two-dimensional Polygon": 2,
    }
    assert "without any 3D surface" in report_on(delimited(rows))["dataset_errors"][0]["info"]
    judged = report_on(delimited([*rows, ("house", SOUND)]), "--min_valid_percent=1", status=3)
    assert "5 rows had no geometry" in judged["acceptance"]["rules"][-1]["reasons"][0]


def test_types_of_primitive():
    cavity = shapes.flipped(shapes.box((1000, 1000, 1000), (500, 500, 500)))
    hollow = tables.brackets([tables.closed(shapes.box()), tables.closed(cavity)])
    lines = ["POLYGON Z " + tables.brackets(tables.closed(HOUSE)[0]), SOUND, f"SOLID{hollow}", f"MULTISOLID({hollow})"]
    for option, of_surface in (("Solid", "Solid"), ("MultiSurface", "MultiSurface")):
        result = report_on(formats.lines(lines), "-p", option)
        types = [feature["primitives"][0]["type"] for feature in result["features"]]
        assert (
            types == ["MultiSurface", of_surface, "Solid", "MultiSolid"] and result["validity"] and not result["notes"]
        )


def test_each_column_of_geometry_is_a_layer():
    text = delimited([("lod1", "code", "lod2"), (SOUND, "000000000100000000", ROWS[1][1])])
    assert [(f["type"], f["validity"]) for f in report_on(text)["features"]] == [
        ("table(lod1)", True),
        ("table(lod2)", False),
    ]
    assert verdicts(report_on(text, "--layer=table(lod1)")) == [[]]


def test_rows_are_joined_while_they_follow_each_other():
    rows = [(name, [face]) for name, shell in STREET for face in shell]
    result = report_on(tables.csv_of(rows), "--id_field=name", "--join")
    assert by_id(result) == STREET_VERDICTS and not result["notes"] and errors_in(result)[-1]["line"] == len(rows) + 1
    assert "Sort the table" in report_on(tables.csv_of(rows + rows[:1]), "--id_field=name", "--join")["notes"][0]
    assert b"--id_field" in run("a.csv", "--join", status=1).stderr


@pytest.mark.gdal
def test_where_compares_numbers_as_numbers_and_keeps_positions():
    text = delimited([("height", "code", "geom"), *zip(("9.5", "10", ""), ("007", "8", "9"), (row[1] for row in ROWS))])
    result = report_on(text, "--where=height > 9.75")
    assert by_id(result) == {"1": [302]} and result["not_validated"] == {"row that --where leaves out": 2}
    assert by_id(report_on(text, "--where=code = '007' OR height IS NULL")) == {"0": [], "2": [307]}


@pytest.mark.gdal
def test_wrong_choices_name_what_there_is():
    for option, cause in [
        ("--id_field=pand", "'pand' is no column of the layer 'table', which has 'name'"),
        ("--layer=roads", "no layer 'roads', only 'table'"),
        ("--where=pand = 1", "--where cannot be applied"),
    ]:
        assert cause in report_on(tables.csv_of(STREET), option, status=1)["dataset_errors"][0]["info"]
    assert "no table" in report_on(formats.off(HOUSE), "--where=a = 1")["notes"][0]


def test_ids_that_repeat_are_found():
    assert verdicts(report_on(tables.csv_of(STREET[:1] * 2), "--id_field=name", "--checks=ids")) == [[907], [907]]


def test_geojson_is_in_degrees_unless_it_says_otherwise():
    box = shapes.mapped(shapes.box(), lambda p: (4350 + p[0] / 10**5, 52010 + p[1] / 10**5, p[2]))
    result = report_on(tables.geojson([("a", box)], crs=None))
    assert result["validity"] and "in degrees" in result["notes"][0]
    assert by_id(report_on(tables.geojson(STREET, crs=None), "--id_field=name")) == STREET_VERDICTS


def test_geojson_is_told_from_json_fg_by_its_members_and_not_by_its_words():
    document = json.loads(tables.geojson(STREET))
    document["features"][0].update(id="first", properties={"place": "Prism", "coordRefSys": "Polyhedron"})
    result = report_on(json.dumps(document))
    assert result["input_file_type"] == "GeoJSON" and list(by_id(result)) == ["first", "1", "2"]
    document["features"][2]["place"] = None
    assert report_on(json.dumps(document))["input_file_type"] == "JSON-FG"


def test_faults_in_geojson_have_their_line():
    text = tables.geojson(STREET)
    for old, new, cause in ((", 0.0]", "]", "where it should have"), (", 0.0]", ', "0"]', "expected a coordinate")):
        (error, *_) = errors_in(report_on(text.replace(old, new, 1)))
        assert (error["code"], error["line"]) == (901, 3) and cause in error["info"]
    assert verdicts(result := report_on(text[:-50])) == CODES[:2] and result["dataset_errors"][0]["code"] == 901


@pytest.mark.parametrize(
    "write", [tables.csv_of, tables.geojson, lambda rows: formats.lines(map(hex_wkb, dict(rows).values()))]
)
def test_damage_never_passes_for_a_failure_of_ours(write, tmp_path):
    rng, text = random.Random(15), write(STREET)
    for i in range(150):
        at = rng.randrange(len(text))
        (tmp_path / f"{i}.wkt").write_text(
            text[:at] + rng.choice(['"', ",", "(", ")", "\n", "F"]) + text[at + rng.randrange(9) :]
        )
    result = report(tmp_path)
    assert len(result["files"]) == 150 and 901 in result["all_errors"] and 999 not in result["all_errors"]
