"""--split makes a feature of each group or piece of a mesh, also for a repair."""

import pytest
from support import formats, shapes
from support.program import errors_in, report, report_on, run, verdicts
from support.tables import by_id

BOX = shapes.box()
# Its roof dips through its floor, so a repair needs new vertices.
CROSSED = [BOX[0], *BOX[2:], *shapes.pyramid(BOX[1][0], (3000, 2000, -500))[1:]]
TOWN = [shapes.moved(shell, (20000 * i, 0, 0)) for i, shell in enumerate([BOX, BOX[1:], BOX, BOX[:-1]])]
WRITERS = {
    "obj": lambda faces: formats.obj([shapes.building("town", faces)]),
    "off": formats.off,
    "poly": formats.poly,
    "ply": formats.ply,
    "stl": lambda faces: formats.stl(shapes.triangulated(faces)),
    "binary.stl": lambda faces: formats.binary_stl(shapes.triangulated(faces)),
}


def interleaved(shells):
    return [shell[i] for i in range(max(map(len, shells))) for shell in shells if i < len(shell)]


def in_groups(shells, names):
    return formats.obj([shapes.building(name, shell) for name, shell in zip(names, shells)]).replace("o ", "g ")


def stl_solids(shells, names):
    solids = [formats.stl(shapes.triangulated(shell)).split("\n", 1)[1] for shell in shells]
    return "".join(f"solid {name}\n{solid}" for name, solid in zip(names, solids))


@pytest.mark.parametrize("kind", WRITERS)
def test_pieces_are_validated_and_repaired_each_alone(kind, tmp_path):
    content = WRITERS[kind](interleaved(TOWN))
    whole = report_on(content)
    assert verdicts(whole) == [[305]] and any("--split pieces" in hint for hint in whole["hints"])
    result = report_on(content, "--split=pieces")
    assert verdicts(result) == [[], [302], [], [302]] and not any("--split" in hint for hint in result["hints"])
    assert list(by_id(result)) == [f"town-{i}" if kind == "obj" else str(i) for i in range(4)]
    report_on(content, "--split=pieces", "--repair", tmp_path / "fixed")
    assert verdicts(report(tmp_path / "fixed", "--split=pieces")) == [[]] * 4


@pytest.mark.parametrize("kind", ["obj", "off", "stl"])
def test_each_piece_gets_its_own_new_vertices(kind, tmp_path):
    town = [shapes.moved(CROSSED, (20000 * i, 1000 * i, 0)) for i in range(3)]
    result = report_on(WRITERS[kind](interleaved(town)), "--split=pieces", "--repair", tmp_path / "fixed")
    (alone,) = report_on(WRITERS[kind](CROSSED), "--repair", tmp_path / "alone")["features"]
    assert [feature["repair"]["outcome"] for feature in result["features"]] == [alone["repair"]["outcome"]] * 3
    assert alone["repair"]["outcome"] == "repaired" and report(tmp_path / "fixed", "--split=pieces")["validity"]


@pytest.mark.parametrize("write", [in_groups, stl_solids])
def test_groups_are_named_and_may_come_in_parts(write, tmp_path):
    text = write([TOWN[0][:3], TOWN[1], TOWN[0][3:]], ["town hall", "shed", "town hall"])
    assert by_id(report_on(text, "--split=groups", "--repair", tmp_path / "fixed")) == {"town hall": [], "shed": [302]}
    assert by_id(report(tmp_path / "fixed", "--split=groups")) == {"town hall": [], "shed": []}
    assert by_id(report_on(text, "--split=groups", "--id=shed")) == {"shed": [302]}


def test_houses_wall_to_wall_part_only_if_the_file_keeps_their_points_apart():
    row = [BOX, shapes.moved(BOX, (10000, 0, 0))]
    assert verdicts(report_on(in_groups(row, "ab"), "--split=pieces")) == [[], []]
    assert verdicts(report_on(formats.off(row[0] + row[1]), "--split=pieces")) == [[303]]


def test_faces_hang_together_after_snapping_but_not_by_a_corner():
    soup = [shapes.moved(face, (0, 0, i % 2)) for i, face in enumerate(BOX)]
    content = formats.off(soup + shapes.moved(BOX, (10000, 8000, 6000)))
    assert verdicts(report_on(content, "--split=pieces", "--snap_tol=0.002")) == [[], []]


def test_errors_keep_their_lines_and_an_unreadable_object_stays_one():
    text = formats.obj([shapes.building("a", TOWN[0] + TOWN[1]), shapes.building("b", BOX)]) + "f 1 2 999\n"
    result = report_on(text, "--split=pieces")
    assert by_id(result) == {"a-0": [], "a-1": [302], "b": [901]}
    assert text.splitlines()[errors_in(result)[0]["line"] - 1].startswith("f ")


def test_where_it_means_nothing_it_says_so():
    assert "no mesh" in report_on(formats.cityjson([shapes.building("b", BOX)]), "--split=pieces")["notes"][0]
    assert "has none" in report_on(formats.off(BOX), "--split=groups")["notes"][0]
    assert b"--ishell" in run("a.off", "--split=pieces", "--ishell=b.off", status=1).stderr
