"""What a user is told, and where."""

import fcntl
import json
import os
import re
import struct
import subprocess
import termios

import pytest
from support import formats, gml, shapes
from support.program import DATA, EXE, errors_in, report, report_on, run, summary

VILLAGE = DATA / "examples/village.gml"


def infos(shell, *options):
    return [error["info"] for error in errors_in(report_on(formats.cityjson([shapes.building("b", shell)]), *options))]


def with_corners_on_roof(*corners):
    """The roof gets more corners along its south edge, which the wall lacks."""
    floor, (roof,), *walls = shapes.box()
    return [floor, [[roof[0], *corners, *roof[1:]]], *walls]


def test_a_hole_has_its_size():
    assert infos(shapes.box()[1:]) == ["a hole with 4 corners, 36 around and 80 in area; at (0, 4, 0)"]


def test_seams_are_told_from_holes():
    (slit,) = infos(with_corners_on_roof((4000, 0, 6000)))
    assert slit.startswith("a slit 10 long") and "vertex lies on its neighbour's edge" in slit
    assert infos(with_corners_on_roof((4000, 4, 6000))) == [
        "a hairline crack, 10 long and up to 0.00392 wide; at (2, 0.002, 6)"
    ]
    assert infos(with_corners_on_roof((4000, 500, 6000)))[0].startswith("a hole with 3 corners")


@pytest.mark.parametrize(
    "gap, words", [(0, "vertex lies on its neighbour's edge"), (5, "hairline crack"), (900, "single vertex")]
)
def test_two_seams_that_meet_in_a_vertex(gap, words):
    shell = with_corners_on_roof((4000, gap, 6000))
    shell[1][0].append((gap, 3000, 6000))
    (info,) = infos(shell)
    assert words in info


def test_a_ring_that_collapses_says_why():
    shell = shapes.box() + [[[(0, 0, 0), (0, 0, 0), (10000, 0, 0)]]]
    assert "102 is ignored" in infos(shell, "--ignore=102")[0]


def test_hints_count_features():
    def warped(name, *rises):
        shells = [shapes.with_point_moved(shapes.box(), (10000, 8000, 6000), (0, 0, by)) for by in rises]
        return shapes.Thing(name, [shapes.solid(shell, lod=str(lod)) for lod, shell in enumerate(shells)])

    hints = report_on(formats.cityjson([warped("a", 100, 120), warped("b", 100, 900)]))["hints"]
    assert "3 errors of code 203 would pass with --planarity_d2p_tol 0.05, and so would up to 1 more feature." in hints
    assert "--overlap_tol 0.05, and so would 1 more feature." in summary(VILLAGE)


def test_buildings_without_a_solid_get_a_hint():
    model = formats.cityjson([shapes.Thing("a", [shapes.surface(shapes.box())]), shapes.building("b", shapes.box())])
    hint, cure = report_on(model)["hints"]
    assert "in 1 building" in hint and "--checks closed" in hint
    assert report_on(model, "--checks=closed")["hints"] == [cure] and "--solidify" in cure


def test_first_faults_show_each_code():
    shells = [shapes.box()[1:]] * 7 + [shapes.flipped(shapes.box()), shapes.box()[:2]]
    text = summary("-", input=formats.cityjson([shapes.building(f"b{i}", s) for i, s in enumerate(shells)]).encode())
    assert re.findall(r"^  (\d{3}) coid=(\w+)", text, re.MULTILINE) == [
        ("301", "b8"),
        ("302", "b0"),
        ("405", "b7"),
        ("302", "b1"),
        ("302", "b2"),
    ]


def test_a_line_is_named_only_if_there_are_several():
    model = formats.cityjson([shapes.building("b", shapes.box()[1:])])
    for text, is_named in ((model, False), (model.replace(',"vertices"', ',\n"vertices"'), True)):
        (error,) = errors_in(report_on(text))
        assert error["line"] == 1 and ("line 1" in error["info"]) == is_named


def test_help_starts_with_examples_that_run(tmp_path):
    text = summary("--help")
    assert text.index("Examples:") < text.index("Tolerances:") and "overlaps up to 2D deep" in text
    (tmp_path / "tiles").mkdir()
    for name in ("city.gml", "city.json", "terrain.obj", "tiles/a.gml"):
        (tmp_path / name).write_bytes(VILLAGE.read_bytes())
    (tmp_path / "contract.json").write_text('{"accept": {"min_valid_percent": 75}}')
    examples = re.findall(r"^  val3dity (.*)", text, re.MULTILINE)
    assert len(examples) > 3 and all("Features" in summary(*words.split(), cwd=tmp_path) for words in examples)


@pytest.mark.parametrize(
    "words, advice",
    [
        ("--snap-tol=0.1", "--snap_tol"),
        ("--overlap_tolerance", "--overlap_tol"),
        ("-verbose", "--verbose"),
        ("--reprot_csv", "--report_csv"),
        ("--csv", "--report_csv"),
        ("--checks=closed,semantic", "semantics"),
        ("--checks=Overlaps", "overlap"),
        ("-p=solid", "Solid"),
        ("--frobnicate", None),
    ],
)
def test_a_slip_gets_the_nearest_name(words, advice):
    assert re.findall(r"did you mean (.*)\?", run(VILLAGE, words, status=1).stderr.decode()) == [advice] * bool(advice)


PLY_HEAD = "ply\nformat ascii 1.0\nelement vertex 1\n" + "".join(f"property float {axis}\n" for axis in "xyz")


@pytest.mark.parametrize(
    "content, code, words",
    [
        (PLY_HEAD + "end_header\n1 2 3\n", 902, "PLY is a point cloud"),
        ("OFF\n1 0 0\n1 2 3\n", 902, "OFF is a point cloud"),
        ("v 1 2 3\nv 2 3 4\n", 902, "OBJ is a point cloud"),
        (b"b3dm\1\0\0\0", 904, "a tile of 3D Tiles"),
        ('{"asset": {"version": "1.1"}, "geometricError": 5}', 904, "a tileset of 3D Tiles"),
        ("ISO-10303-21;\nHEADER;\nFILE_SCHEMA(('IFC4'));\n", 904, "this is IFC"),
        ('<ifcXML xmlns="urn:example"/>', 904, "IFC in XML"),
        ("<!DOCTYPE html><html><body>Not found<br></body></html>", 904, "a web page"),
        (b"%PDF-1.7\n%\xe2\xe3", 904, "a PDF document"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", 904, "a picture"),
        (b"\xff\xd8\xff\xe0\0\x10JFIF\0", 904, "a picture"),
    ],
)
def test_a_file_that_cannot_be_validated_is_called_by_its_name(content, code, words):
    (error,) = errors_in(report_on(content, status=None))
    assert error["code"] == code and words in error["info"]


def test_a_zero_byte_does_not_cut_a_message_short(tmp_path):
    (tmp_path / "zero.obj").write_bytes(b"v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 a\0b\n")
    assert "'a\\u0000b'" in run(tmp_path / "zero.obj", status=None).stdout.decode()


def test_a_type_for_a_format_that_has_types_is_noted():
    assert all(
        "-p was ignored for CityGML" in report(VILLAGE, "-p", name)["notes"][0] for name in ("Solid", "MultiSurface")
    )
    assert report(VILLAGE)["notes"] == report(DATA / "formats/house.off", "-p", "Solid")["notes"] == []


def test_each_report_is_announced(tmp_path):
    options = ("-r", "out.gml", "--report_geojson=map.json", "--extract_valid=good.gml", "--report_json=-")
    lines = run(VILLAGE, *options, cwd=tmp_path).stderr.decode().splitlines()
    assert "warning" in lines[0] and "use --extract_invalid" in lines[0] and (tmp_path / "out.gml/report.html").exists()
    assert [line.split()[2] for line in lines[1:]] == ["out.gml/report.html", "map.json", "good.gml"]
    assert run(VILLAGE, "-r", "out.json", "--quiet", cwd=tmp_path).stderr == b""


def test_a_log_that_cannot_be_written(tmp_path):
    done = run(VILLAGE, "--log=/dev/full")
    assert b"INVALID" in done.stdout and done.stderr.count(b"--log: cannot write /dev/full") == 1
    assert b"cannot write" in run(VILLAGE, "--log", tmp_path, status=2).stderr


def points(*arguments, **options):
    document = json.loads(run(*arguments, "--report_geojson=-", **options).stdout)
    found = [
        (f["properties"].get("position"), f["geometry"] and f["geometry"]["coordinates"]) for f in document["features"]
    ]
    return document["crs"]["properties"]["name"], found


def test_a_map_takes_crss_that_differ_only_in_height(tmp_path):
    for code in (7415, 28992, 25832, 4979, 4326):
        (tmp_path / str(code)).write_text(
            gml.citygml([shapes.Thing("b", [shapes.surface([[[(1, 2, 3)]]])])], crs=f"EPSG:{code}")
        )
    assert points("7415", "28992", cwd=tmp_path)[0].endswith("7415") and points("4326", "4979", cwd=tmp_path)[
        0
    ].endswith("4326")
    assert b"has one CRS" in run("7415", "25832", "--report_geojson=-", cwd=tmp_path, status=2).stderr


def envelope(low, high):
    return gml.tag("gml:boundedBy/gml:Envelope", gml.tag("gml:lowerCorner", low) + gml.tag("gml:upperCorner", high))


def test_every_error_has_the_best_position_that_the_file_allows():
    box = shapes.box((100000, 200000, 0))
    contents = [
        gml.boundaries(box, shapes.BOX_LABELS, "b"),
        envelope("10 20 0", "30 40 8"),
        envelope("0 0 0", "0 0 0") + gml.tag("bldg:address/core:Address/core:multiPoint/gml:Point/gml:pos", "7 8 9"),
        gml.tag("bldg:lod1Solid", gml.solid_of(gml.members(box) + gml.link("gone"))),
        gml.tag("bldg:lod1Solid", gml.solid_of(gml.members(box))) + "<broken>",
        "",
    ]
    assert points("-", input=gml.citygml([gml.tag("bldg:Building", text) for text in contents]).encode())[1] == [
        ("feature", [105, 204, 3]),
        ("feature", [20, 30, 4]),
        ("feature", [7, 8, 9]),
        ("feature", [105, 204, 3]),
        ("feature", [105, 204, 3]),
        ("file", [58.5, 108, 4.5]),
    ]
    alone = gml.citygml([shapes.Thing("bare")])
    assert points("-", input=alone.encode())[1] == [(None, None)]
    with_envelope = alone.replace("\n<core:cityO", envelope("0 0 0", "8 6 4") + "<core:cityO")
    assert points("-", input=with_envelope.encode())[1] == [("file", [4, 3, 2])]


def test_positions_of_unreadable_cityjson_features():
    document = formats.cityjson_document([shapes.building("half", shapes.box())])
    document["CityObjects"]["half"]["geometry"][0]["boundaries"][0].append([[99]])
    empty = [{"type": "Solid", "lod": "2", "boundaries": []}]
    document["CityObjects"]["empty"] = {"type": "Building", "geometry": empty, "geographicalExtent": [0, 0, 0, 2, 4, 6]}
    assert points("-", input=json.dumps(document).encode())[1] == [("feature", [5, 4, 3]), ("feature", [1, 2, 3])]


@pytest.mark.posix
@pytest.mark.parametrize("width", [60, 100])
def test_help_wraps_at_the_width_of_the_terminal_also_through_a_pager(width):
    ours, terminal = os.openpty()
    fcntl.ioctl(terminal, termios.TIOCSWINSZ, struct.pack("4H", 24, width, 0, 0))
    text = subprocess.run([EXE, "--help"], stdout=subprocess.PIPE, stderr=terminal, text=True, check=True).stdout
    os.close(terminal)
    os.close(ours)
    assert width - 10 < max(map(len, text.splitlines())) <= width
    assert text.split() == summary("--help").split()
    assert {"GeoPackage,", "Shapefile,", "PostGIS,", "glTF,"} <= set(text.split())
