"""Values and names come through validation and repair as the table has them."""

import contextlib
import json
import sqlite3
import struct

import pytest
from osgeo import ogr
from osgeo_utils.samples import validate_gpkg
from support import shapefile, tables
from support.program import report, run, verdicts
from support.tables import STREET, STREET_VERDICTS, by_id, delimited, wkt

pytestmark = pytest.mark.gdal

SHAPES = [wkt(shell) for _, shell in STREET]


def repair(path, *options):
    """The notes, and the columns of the one table that comes out: for each name, its type and values."""
    result = report(path, "--repair", fixed := path.with_name("fixed.gpkg"), "--fail_on_invalid", *options)
    validate_gpkg.check(str(fixed))
    run(fixed, "--repair", again := path.with_name("again.gpkg"), "--fail_on_invalid", *options)
    assert again.read_bytes() == fixed.read_bytes()
    return " ".join(result["notes"]), tables.stored_columns(fixed)


def csv_with(path, columns):
    path.write_text(delimited([(*columns, "wkt"), *zip(*columns.values(), SHAPES)]))
    return path


def shapefile_with(path, fields, **options):
    tables.write(path, STREET)
    shapefile.write_attributes(path.with_suffix(".dbf"), fields, **options)
    return path


def test_a_column_of_csv_is_of_numbers_only_if_each_keeps_its_text(tmp_path):
    texts = {
        "parcel": ["12.10", "12.1", "3.5"],
        "lod": ["2.0", "2.2", "2.0"],
        "country": ["NULL", "NL", "NA"],
        "long": ["12345678901234567891", "12345678901234567892", "1"],
        "fine": ["0.12345678901234567891", "1", "2"],
        "mixed": ["9007199254740993", "0.5", "1"],
        "signed": ["-0", "1", "2"],
        "power": ["1.5e3", "1.0", ".5"],
    }
    numbers = {"height": ["2.5", "3", "NULL"], "count": ["9007199254740993", "-4", ""]}
    notes, columns = repair(csv_with(tmp_path / "t.csv", texts | numbers), "--id_field=parcel", "--where=lod >= 2")
    assert columns == {name: ("TEXT", values) for name, values in texts.items()} | {
        "height": ("REAL", [2.5, 3, None]),
        "count": ("INTEGER", [9007199254740993, -4, None]),
    }
    assert "the column 'parcel' of 't' as text, since the value '12.10'" in notes and "'height'" not in notes


def test_an_empty_text_is_not_null(tmp_path):
    lines = [f'{cell},"{shape}"' for cell, shape in zip(['""', "", "\\N"], SHAPES)]
    (path := tmp_path / "t.csv").write_text("\n".join(["remark,wkt", *lines]))
    assert repair(path)[1] == {"remark": ("TEXT", ["", None, None])}


def test_the_properties_of_geojson(tmp_path):
    given = {
        "parcel": ["12.10", "12.1", "null"],
        "long": ["12345678901234567891", "12345678901234567892", "1"],
        "height": ["12.0", "0.30000000000000004", "1e-07"],
        "nothing": ["null"] * 3,
        "odd": [r'"a\u0000b"', '"c"', "null"],
    }
    text = tables.geojson(STREET)
    for (name, _), *values in zip(STREET, *given.values()):
        text = text.replace(f'"name": "{name}"', ",".join(f'"{key}": {value}' for key, value in zip(given, values)))
    (path := tmp_path / "t.geojson").write_text(text)
    assert repair(path, "--id_field=long")[1] == {
        "parcel": ("TEXT", ["12.10", "12.1", None]),
        "long": ("TEXT", given["long"]),
        "height": ("REAL", [12, 0.1 + 0.2, 1e-7]),
        "nothing": ("TEXT", [None] * 3),
        "odd": ("BLOB", [b"a\0b", b"c", None]),
    }


def test_the_fields_of_a_shapefile(tmp_path):
    long = ["12345678901234567891", "12345678901234567892", "3"]
    path = shapefile_with(
        tmp_path / "t.shp",
        {
            ("uid", "N", 20, 0): long,
            ("wide", "N", 20, 0): ["9007199254740993", "*" * 20, "3"],
            ("padded", "N", 24, 15): [f"{85000.123:.15f}", "12.100000000000000", ""],
            ("esri", "F", 19, 11): ["1.21000000000e+001", "-5.00000000000e-003", "0.00000000000e+000"],
            ("fine", "N", 24, 20): ["0.12345678901234567891", "", ""],
            ("floors", "N", 4, 0): ["2a", "2.5", "3"],
            ("built", "D", 8, 0): ["20200229", "00000000", ""],
            ("seen", "D", 8, 0): ["1890", "31122020", ""],
        },
    )
    assert list(by_id(report(path, "--id_field=uid", "--join")).items()) == list(zip(long, STREET_VERDICTS.values()))
    assert repair(path, "--id_field=uid", "--where=wide IS NULL OR wide > 2")[1] == {
        "uid": ("TEXT", long),
        "wide": ("INTEGER", [9007199254740993, None, 3]),
        "padded": ("REAL", [85000.123, 12.1, None]),
        "esri": ("REAL", [12.1, -0.005, 0]),
        "fine": ("TEXT", ["0.12345678901234567891", None, None]),
        "floors": ("TEXT", ["2a", "2.5", "3"]),
        "built": ("DATE", ["2020-02-29", None, None]),
        "seen": ("TEXT", ["1890", "31122020", None]),
    }


@pytest.mark.parametrize(
    "encoding, declared, is_default",
    [("cp1252", None, True), ("cp1252", "UTF-8", True), ("utf-8", None, False), ("cp1250", "1250", False)],
)
def test_the_text_of_a_shapefile_becomes_utf8(encoding, declared, is_default, tmp_path):
    towns = ["München", "Köln", "Šibenik"]
    path = shapefile_with(tmp_path / "t.shp", {("straße", "C", 20, 0): towns}, encoding=encoding)
    if declared:
        path.with_suffix(".cpg").write_text(declared)
    notes, columns = repair(path, "--id_field=straße", "--where=straße <> 'München'")
    assert columns == {"straße": ("TEXT", towns)} and ("was read as Windows-1252" in notes) == is_default


@pytest.mark.parametrize("name", ["t.csv", "t.geojson"])
@pytest.mark.parametrize("column, town", [("town", "Łódź"), ("część", "Lodz")])
def test_text_in_an_undeclared_encoding_is_validated_and_not_copied(name, column, town, tmp_path):
    path, towns = tmp_path / name, [town, "Gdynia", "Opole"]
    if name == "t.csv":
        path.write_bytes(csv_with(path, {column: towns}).read_text().encode("cp1250"))
    else:
        document = json.loads(tables.geojson(STREET))
        document["features"][0]["properties"][column] = town
        path.write_bytes(json.dumps(document, ensure_ascii=False).encode("cp1250"))
    assert verdicts(report(path)) == list(STREET_VERDICTS.values())
    refusal = run(path, "--repair", tmp_path / "fixed.gpkg", status=2).stderr.decode()
    assert "row 0 of 't' has text that is not UTF-8" in refusal and "save the table as UTF-8" in refusal
    assert not (tmp_path / "fixed.gpkg").exists()


def test_where_does_not_compare_a_name_with_undecoded_text(tmp_path):
    path = csv_with(tmp_path / "t.csv", {"town": ["Łódź", "Gdynia", "Opole"]})
    path.write_bytes(path.read_text().encode("cp1250"))
    assert verdicts(report(path, "--where=town = 'Opole'")) == list(STREET_VERDICTS.values())[2:]
    (error,) = report(path, "--where=town IN ('Łódź', 'Opole')", status=2)["dataset_errors"]
    assert "--where cannot be applied, since row 0 of 't' has text that is not UTF-8" in error["info"]


@pytest.mark.parametrize("suffix", [".fgb", ".gdb"])
def test_binary_values(suffix, tmp_path):
    dataset = tables.create(path := tmp_path / f"t{suffix}")
    layer = dataset.CreateLayer("t", None, ogr.wkbMultiPolygon25D)
    layer.CreateField(ogr.FieldDefn("real", ogr.OFTReal))
    (single := ogr.FieldDefn("single", ogr.OFTReal)).SetSubType(ogr.OFSTFloat32)
    layer.CreateField(single)
    layer.CreateField(ogr.FieldDefn("seen", ogr.OFTDateTime))
    layer.CreateField(ogr.FieldDefn("text"))
    for real in (0.1 + 0.2, 1e300, 5e-324):
        row = ogr.Feature(layer.GetLayerDefn())
        row["real"], row["single"], row["seen"], row["text"] = real, 0.1, "2020/02/29 01:02:03", " 1.0 é"
        row.SetGeometry(ogr.CreateGeometryFromWkt("MULTIPOLYGON Z (((0 0 0,0 1 0,1 1 0,0 0 0)))"))
        layer.CreateFeature(row)
    del dataset, layer
    columns = repair(path, "-p", "MultiSurface")[1]
    kind, times = columns.pop("seen")
    assert kind == "DATETIME" and times[0].startswith("2020-02-29T01:02:03")
    assert sorted(columns.pop("real")[1]) == [5e-324, 0.1 + 0.2, 1e300]
    assert columns == {"single": ("REAL", [0.1] * 3), "text": ("TEXT", [" 1.0 é"] * 3)}


def declare_columns(path, types):
    """Gives the columns of a FlatGeobuf these types, by their numbers in its specification."""
    data = bytearray(path.read_bytes())

    def number(form, at):
        return struct.unpack_from(form, data, at)[0]

    def field(offset_at, index):
        table = offset_at + number("<I", offset_at)
        return table + number("<H", table - number("<i", table) + 4 + 2 * index)

    columns = field(12, 7)
    for i, kind in enumerate(types):
        data[field(columns + number("<I", columns) + 4 + 4 * i, 1)] = kind
    path.write_bytes(data)


def test_unsigned_numbers_and_fine_times_in_a_flatgeobuf(tmp_path):
    """GDAL writes neither, so they are written as the strings and the signed numbers that have the same bytes."""
    times = ["2020-02-29T01:02:03.123456+05:45", "2020-02-29T01:02:03.123457+05:45", "unknown"]
    dataset = tables.create(path := tmp_path / "t.fgb")
    layer = tables.add_layer(dataset, "t", [], options=["SPATIAL_INDEX=NO"])
    layer.CreateField(ogr.FieldDefn("cell", ogr.OFTInteger64))
    for time, cell, (_, shell) in zip(times, (-1, -2, 2**53 + 1), STREET):
        row = ogr.Feature(layer.GetLayerDefn())
        row["name"], row["cell"] = time, cell
        row.SetGeometry(ogr.CreateGeometryFromWkt(wkt(shell, "MULTIPOLYGON Z ")))
        layer.CreateFeature(row)
    del dataset, layer
    date_time, unsigned_long = 13, 8
    declare_columns(path, [date_time, unsigned_long])
    cells = [str(2**64 - 1), str(2**64 - 2), str(2**53 + 1)]
    assert by_id(report(path, "--id_field=cell")) == dict(zip(cells, STREET_VERDICTS.values()))
    assert repair(path)[1] == {"name": ("TEXT", times), "cell": ("TEXT", cells)}
    content = path.read_bytes()
    for size in (20, 200, len(content) - 100):
        path.write_bytes(content[:size])
        assert 901 in report(path, status=None)["all_errors"]


def test_ids_in_a_package_are_not_cut_to_their_declared_type(tmp_path):
    dataset = ogr.Open(str(tables.write(path := tmp_path / "t.gpkg", STREET)), 1)
    dataset.ExecuteSQL("ALTER TABLE t ADD code MEDIUMINT")
    dataset.ExecuteSQL("UPDATE t SET code = iif(fid = 3, '7a', (fid << 32) + 7)")
    del dataset
    assert by_id(report(path, "--id_field=code", "--join")) == {"4294967303": [], "8589934599": [302], "7a": [307]}


def test_what_gdal_warns_of_is_a_note(tmp_path):
    with contextlib.closing(sqlite3.connect(path := tables.write(tmp_path / "t.gpkg", STREET))) as database, database:
        database.execute("INSERT INTO gpkg_contents (table_name, data_type) VALUES ('gone', 'attributes')")
    (note,) = report(path)["notes"]
    assert note.startswith("GDAL warns: ") and "gone" in note and b"GDAL warns" in run(path).stdout

    path = shapefile_with(tmp_path / "t.shp", {("town", "C", 8, 0): ["a", "\x81", "c"]}, encoding="latin-1")
    path.with_suffix(".cpg").write_text("1252")
    assert "GDAL warns: One or several characters couldn't be converted" in repair(path)[0]


@pytest.mark.parametrize(
    "name, table",
    [
        ("gpkg_export", "layer_gpkg_export"),
        ("GPKG_contents", "layer_GPKG_contents"),
        ("(draft) houses", "layer_(draft) houses"),
        ("sqlite_stat", "layer_sqlite_stat"),
        ("rtree_x", "layer_rtree_x"),
        ("ogr_empty_table", "layer_ogr_empty_table"),
        (""" a "b" 'c' (d); é""", """ a "b" 'c' (d); é"""),
    ],
)
def test_a_layer_of_any_name_is_repaired_and_still_answers_to_it(name, table, tmp_path):
    (path := tmp_path / "t.geojson").write_text(json.dumps({**json.loads(tables.geojson(STREET)), "name": name}))
    notes = report(path, "--layer", name, "--repair", fixed := tmp_path / "fixed.gpkg", "--fail_on_invalid")["notes"]
    assert list(tables.layers_in(fixed)) == [table] and any(table in note for note in notes) == (name != table)
    result = report(fixed, "--layer", table)
    assert verdicts(result) == [[]] * 3 and result["features"][0]["type"] == name


def test_a_shapefile_with_a_reserved_name_and_its_reports(tmp_path):
    path = tables.write(tmp_path / "gpkg_export.shp", STREET)
    repair(path, "--report_gpkg", tmp_path / "errors.gpkg", "--report_objects", objects := tmp_path / "objects.gpkg")
    assert [row["type"] for row in tables.layers_in(objects)["objects"]] == ["gpkg_export"] * 3


def test_names_that_collide_are_set_apart(tmp_path):
    header = ["code", "Code", "CODE", "code_", "fid", "geom", "shape", "SHAPE"]
    rows = [["a", name, "c", "d", "e", "f", wkt(shell), wkt(shell)] for name, shell in STREET]
    (path := tmp_path / "t.csv").write_text(delimited([header, *rows]))
    notes = report(path, "--id_field=Code", "--repair", fixed := tmp_path / "f.gpkg", "--fail_on_invalid")["notes"]
    layers = tables.layers_in(fixed)
    assert list(layers) == ["t(shape)", "t(SHAPE)_"] and any("'code' of 't(shape)' as 'code__'" in n for n in notes)
    values = {"code__": "a", "Code": "sound", "CODE___": "c", "code_": "d", "fid": "e", "geom": "f"}
    assert all(values.items() < rows[0].items() for rows in layers.values())
