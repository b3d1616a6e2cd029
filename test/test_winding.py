"""--winding cw reads and repairs a model whose faces run clockwise as its mirror in text would be."""

import pytest
from support import formats, gml, shapes, tables
from support.program import report, report_on, run, summary, verdicts

WARPED = shapes.with_point_moved(shapes.house(), (0, 4000, 9000), (0, 0, 300))
SHELLS = [shapes.house(), *(shapes.moved(s, (20000 * i, 0, 0)) for i, s in enumerate([shapes.house()[1:], WARPED], 1))]
THINGS = [shapes.building(f"b{i}", shapes.flipped(shell)) for i, shell in enumerate(SHELLS)]
WRITERS = {
    "gml": gml.citygml,
    "json": formats.cityjson,
    "obj": formats.obj,
    "csv": lambda things: tables.csv_of([(thing.id, thing.geometries[0].solids[0][0]) for thing in things]),
}


@pytest.mark.parametrize("kind", [pytest.param(kind, marks=[pytest.mark.gdal] * (kind == "csv")) for kind in WRITERS])
def test_it_is_read_and_repaired_in_its_own_direction(kind, tmp_path):
    text = WRITERS[kind](THINGS)
    assert verdicts(report_on(text)) == [[405], [302], [203]]
    assert verdicts(report_on(text, "--winding=cw")) == [[], [302], [203]]
    run("-", "--winding=cw", "--repair", tmp_path / "fixed", input=text.encode())
    assert verdicts(report(tmp_path / "fixed", "--winding=cw")) == [[]] * 3
    assert verdicts(report(tmp_path / "fixed")) == [[405]] * 3


def test_texture_coordinates_stay_with_their_corners():
    polygons, vertices = formats.mesh_of(shapes.flipped(WARPED))
    faces = ["f " + " ".join(f"{i + 1}/{i + 1}" for i in ring) for (ring,) in polygons]
    text = formats.lines([f"v {gml.numbers([v])}\nvt {i} 0" for i, v in enumerate(vertices)], faces)
    fixed = summary("-", "--winding=cw", "--repair=-", input=text.encode())
    corners = [word.split("/") for line in fixed.splitlines() if line.startswith("f ") for word in line.split()[1:]]
    assert fixed != text and all(vertex == texture for vertex, texture in corners)


def test_many_405s_get_the_hint():
    assert any("--winding" in hint for hint in report_on(formats.obj(THINGS[:1]))["hints"])
