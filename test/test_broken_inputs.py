"""Broken input costs the smallest part, with the cause and the line. Input past a limit is refused."""

import gzip
import random

import pytest
from support import formats, gml, shapes
from support.program import DATA, errors_in, report_on, verdicts

TRIO = [shapes.building(name, shapes.box((20000 * i, 0, 0))) for i, name in enumerate(("first", "middle", "last"))]


def spoiled(text, old, new):
    """Spoils the first `old` after the middle feature's name. Returns the text and the line."""
    at = text.index(old, text.index("middle"))
    return text[:at] + new + text[at + len(old) :], text[:at].count("\n") + 1


@pytest.mark.parametrize(
    "write, old, new, code, cause",
    [
        (gml.citygml, "20 8 0", "20 NaN 0", 901, "found 'NaN'"),
        (gml.citygml, "20 8 0", "20 8,5 0", 901, "found '8,5'"),
        (gml.citygml, "20 8 0", "20 8", 901, "14 numbers"),
        (gml.citygml, "20 8 0", "20 &eight; 0", 901, "'&eight;'"),
        (gml.citygml, "</gml:exterior>", "</gml:exteror>", 901, "mismatch"),
        (
            gml.citygml,
            "<gml:surfaceMember>",
            '<gml:surfaceMember xlink:href="#gone"/><gml:surfaceMember>',
            901,
            "'#gone' leads nowhere",
        ),
        (
            gml.citygml,
            "<gml:surfaceMember>",
            '<gml:surfaceMember xlink:href="b.gml#x"/><gml:surfaceMember>',
            901,
            "never opened",
        ),
        (gml.citygml, "<gml:surfaceMember>", "<gml:surfaceMembre/><gml:surfaceMember>", 901, "'surfaceMembre'"),
        (gml.citygml, "<gml:surfaceMember>", "<gml:surfaceMember><gml:Sphere/>", 904, "'Sphere'"),
        (gml.citygml, "<gml:Polygon>", "<gml:Polygon><x:y/>", 901, "not declared"),
        (gml.citygml, "<gml:Polygon>", "<gml:Polygon>" + "<a>" * 5000 + "</a>" * 5000, 901, "nested more than 256"),
        (gml.citygml, "</core:cityObjectMember>", "", 901, "not well-formed"),
        (formats.cityjson, "[[[[8,", "[[[[24,", 901, "vertex 24"),
        (formats.cityjson, "[[[[8,", "[[[[-1,", 901, "found '-1'"),
        (formats.cityjson, "[[[[8,", "[[[[[8],", 901, "found '[8]'"),
        (formats.cityjson, "[20000,8000,0]", "[1e400,8000,0]", 901, "beyond the limit"),
        (formats.cityjson, "[20000,8000,0]", "[20000,8000]", 901, "2 coordinates"),
        (formats.cityjson, '"geometry"', '"attributes":{"a":NaN},"geometry"', 901, "not JSON"),
        (formats.cityjson, '"geometry"', '"attributes":{"a":"C:\\dir"},"geometry"', 901, "a wrong escape in"),
        (formats.cityjson, '"geometry"', '"geometry":[],"geometry"', 901, "occurs twice"),
        (formats.cityjson, '"boundaries"', '"semantics":{"values":[1,]},"boundaries"', 901, "not JSON"),
        (formats.cityjson, '"boundaries"', '"source":"C:\\dir","boundaries"', 901, "a wrong escape in"),
        (formats.cityjson, '"boundaries"', '"a\tb":1,"boundaries"', 901, "a line break or a tab"),
        (formats.cityjson, '"geometry"', '"a\tb":1,"geometry"', 901, "a line break or a tab"),
        (formats.cityjson, "[[[[8,", "[[[[8 ", 901, "expected ',' or ']'"),
        (formats.cityjson, "[[[[8,", "[[[[08,", 901, "not JSON"),
        (formats.cityjson, '"geometry"', '"children":["gone"],"geometry"', 901, "'gone' does not exist"),
        (formats.cityjson, '"Solid"', '"Sphere"', 904, "'Sphere'"),
        (formats.cityjsonseq, '"vertices"', '"vertices', 901, "ends early"),
        (formats.jsonfg, "20.0,", '"20",', 901, "expected a coordinate"),
        (formats.obj, "v 20 8 0", "v 20 8,5 0", 901, "decimal point"),
        (formats.obj, "f 9 ", "f 0 ", 901, "vertex 0"),
        (formats.obj, "f 9 ", "F 9 ", 901, "an OBJ statement"),
    ],
    ids=lambda value: value[:30] if isinstance(value, str) else None,
)
def test_a_fault_costs_only_its_feature(write, old, new, code, cause):
    text, line = spoiled(write(TRIO), old, new)
    result = report_on(text)
    assert verdicts(result) == [[], [code], []] and result["features"][1]["id"] == "middle"
    (error,) = errors_in(result)
    assert cause in error["info"] and error["line"] in (line, line + (new == ""))


@pytest.mark.parametrize(
    "damaged", ['<gml:Polygon a="b>', "<gml:Polygon a='b>", '<gml:Polygon a=b">', '<gml:Polygon">']
)
def test_an_open_quote_does_not_hide_what_later_links_lead_to(damaged):
    text, _ = spoiled(gml.citygml(TRIO), "<gml:Polygon>", damaged)
    head, last = text.split('"last"')
    text = head + '"last"' + last.replace("<gml:Solid>", '<gml:Solid gml:id="shared">')
    borrower = '<bldg:Building gml:id="borrower"><bldg:lod2Solid xlink:href="#shared"/></bldg:Building>'
    member = "<core:cityObjectMember>"
    text = text.replace(member, f"{member}{borrower}</core:cityObjectMember>{member}", 1)
    assert verdicts(report_on(text)) == [[], [], [901], []]


def test_a_bad_primitive_leaves_its_neighbour_validated():
    model = formats.cityjson([shapes.Thing("b", [shapes.solid(shapes.box(), lod="1"), shapes.solid(shapes.box()[1:])])])
    (feature,) = report_on(model.replace("[[[[0,", "[[[[99,", 1))["features"]
    assert [primitive["errors"][0]["code"] for primitive in feature["primitives"]] == [901, 302]


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjsonseq, formats.jsonfg, formats.tu3djson])
def test_what_precedes_a_break_is_validated(write):
    result = report_on(write(TRIO)[:-120])
    assert result["all_errors"] == [901] and verdicts(result)[:2] == [[], []]


def test_harmless_json_that_fast_parsers_refuse():
    text = formats.cityjson(TRIO).replace('"geometry"', '"attributes":{"n":123456789012345678901234567890},"geometry"')
    assert report_on(text)["validity"]


CUT = [path for path in sorted((DATA / "formats").iterdir()) if path.suffix not in (".txt", ".obj", ".jsonl", ".poly")]


@pytest.mark.parametrize("path", CUT, ids=lambda path: path.name)
def test_a_file_cut_short_is_never_valid(path):
    data = path.read_bytes()
    rng = random.Random(path.name)
    for size in [rng.randrange(len(data) - 16) for _ in range(6)]:
        assert set(report_on(data[:size], status=None)["all_errors"]) & {901, 904}


def doubling_links():
    levels = [gml.polygon(shapes.box()[0], "s0")]
    levels += [gml.tag("gml:CompositeSurface", gml.link(f"s{i}") * 2, gml.gml_id(f"s{i + 1}")) for i in range(60)]
    return gml.citygml([gml.tag("bldg:Building/bldg:lod2Solid", gml.solid_of("".join(map(gml.member, levels))))])


@pytest.mark.parametrize(
    "content, code, cause",
    [
        (lambda: b"", 901, "empty"),
        (lambda: random.Random(1).randbytes(3000), 904, "none of"),
        (lambda: "<recipe><step>Stir</step></recipe>", 904, "not GML"),
        (lambda: '<ows:ExceptionReport xmlns:ows="urn:ows"/>', 901, "server's error"),
        (lambda: "// exported\n" + formats.cityjson(TRIO), 901, "preceded by '// exported"),
        (lambda: gml.citygml(TRIO, "4.0"), 904, "version"),
        (lambda: formats.cityjson(TRIO, "9.0"), 904, "version '9.0'"),
        (lambda: formats.cityjson(TRIO).replace('"transform"', '"other"'), 901, "no scale"),
        (
            lambda: formats.cityjson(TRIO).replace("[[[[0,", "[" * 9999 + "]" * 9998 + ",[[[0,"),
            901,
            "nested more than 256",
        ),
        (doubling_links, 901, "beyond the limit"),
        (lambda: gzip.compress(b" " * (80 << 20)), 901, "250 times"),
        (lambda: gzip.compress(gzip.compress(gzip.compress(gzip.compress(b"v")))), 901, "nested"),
        (lambda: "OFF\n2000000000 1 0\n0 0 0\n", 901, "long enough to hold"),
        (lambda: formats.ply(shapes.box()).replace("vertex 8", "vertex 4000000000"), 901, "long enough to hold"),
        (lambda: formats.off(shapes.box()).replace("8 6 0", "8 5 0"), 901, "more after the 5 faces"),
        (lambda: "v 0 0 0.000000001\nv 9e12 0 0\nv 0 1 0\nf 1 2 3\n", 901, "too wide"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals_name_their_cause(content, code, cause):
    result = report_on(content(), status=None)
    assert result["all_errors"] == [code] and cause in errors_in(result)[0]["info"]
