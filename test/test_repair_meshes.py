"""What --repair writes for OBJ and OFF, which it edits, and for STL, PLY and POLY, which become OBJ."""

import dataclasses
import gzip

import pytest
from support import formats, shapes
from support.program import DATA, run
from support.repaired import BOW_TIE, refusal, repaired, spoiled_boxes, texture_at

BOX = shapes.box()
SHELLS = {"valid": BOX, **spoiled_boxes(), "also_valid": shapes.house()}
SURFACES = "--primitive=MultiSurface"


@dataclasses.dataclass
class Face:
    corners: list  # of each its "v", "vt" and "vn" as numbers, or None
    o: str = None
    g: str = None
    usemtl: str = None

    @property
    def points(self):
        return [tuple(round(1000 * c) for c in vertex[:3]) for vertex, _, _ in self.corners]


def faces_of(text):
    """Reads OBJ as the strictest programs do: a face can name only what stands before it."""
    lists, state, faces = {"v": [], "vt": [], "vn": []}, {}, []
    for keyword, *words in filter(None, (line.partition("#")[0].split() for line in text.splitlines())):
        if keyword in lists:
            lists[keyword].append([float(word) for word in words])
        elif keyword in ("o", "g", "usemtl"):
            state[keyword] = " ".join(words)
        elif keyword == "f":
            corners = [
                [rows[int(n) - (int(n) > 0)] if n else None for rows, n in zip(lists.values(), f"{word}//".split("/"))]
                for word in words
            ]
            faces.append(Face(corners, **state))
    return faces


def area_vector(ring):
    pairs = list(zip(ring, ring[1:] + ring[:1]))
    return [sum(a[i] * b[j] - a[j] * b[i] for a, b in pairs) for i, j in ((1, 2), (2, 0), (0, 1))]


def dressed_obj(style):
    """Each face has a group and a material with its number, a texture and a normal. Vertices have colours."""
    lists, lines, pending = {"v": [], "vt": [], "vn": []}, ["mtllib town.mtl"], []

    def number(keyword, values):
        lists[keyword].append(" ".join(map(str, [keyword, *values])))
        lines.append(lists[keyword][-1])
        return len(lists[keyword])

    for name, shell in SHELLS.items():
        (pending if style == "lists first" else lines).append(f"o {name}")
        polygons, points = formats.mesh_of(shell)
        vertices = [number("v", [*(c / 1000 for c in point), *texture_at(point), 1]) for point in points]
        textures = [number("vt", texture_at(point)) for point in points]
        normals = [number("vn", area_vector(ring)) for (ring,) in shell]
        ends = [len(rows) + 1 if style == "from the end" else 0 for rows in lists.values()]
        for i, (ring,) in enumerate(polygons):
            corners = (
                "/".join(str(n - end) for n, end in zip((vertices[p], textures[p], normals[i]), ends)) for p in ring
            )
            (pending if style == "lists first" else lines).extend(
                [f"g g{i}", f"usemtl m{i}", " ".join(["f", *corners])]
            )
    return formats.lines(lines, pending)


@pytest.mark.parametrize("style", ["by object", "lists first", "from the end"])
def test_obj_pieces_inherit_all_and_valid_objects_keep_their_faces(style):
    old = dressed_obj(style)
    new = repaired(old).text
    for name in ("valid", "also_valid"):
        before, after = ([face for face in faces_of(text) if face.o == name] for text in (old, new))
        assert before == after and old.split(f"o {name}\n")[1].split("\no ")[0] in new
    (filling,) = [face for face in faces_of(new) if face.usemtl == "filling"]
    assert (filling.o, sorted(filling.points)) == ("open", sorted(BOX[0][0]))
    for face in faces_of(new):
        if face == filling:
            continue
        assert face.usemtl == "m" + face.g[1:]
        spans = [(min(values), max(values)) for values in zip(*SHELLS[face.o][int(face.g[1:])][0])]
        for point, (vertex, texture, normal) in zip(face.points, face.corners):
            assert all(low <= c <= high for c, (low, high) in zip(point, spans))
            assert [*vertex[3:], *texture] == pytest.approx([*texture_at(point), 1, *texture_at(point)], abs=1e-6)
            assert sum(a * b for a, b in zip(normal, area_vector(face.points))) > 0
    assert any(face.o == "pierced" and (10000, 5000, 6000) in face.points for face in faces_of(new))


def test_only_the_line_of_a_mended_face_changes():
    good = (DATA / "appearances/house.obj").read_text()
    old = good.replace("f 4 3 6 5", "f 5 6 3 4  # the wrong way")
    ((before, after),) = [
        pair for pair in zip(old.split("\n"), repaired(old).text.split("\n"), strict=True) if len(set(pair)) > 1
    ]
    assert before.endswith("way") and after.endswith("  # the wrong way") and after[2:9] in "4 3 6 5 4 3 6"
    assert repaired(good).text == good


def test_a_filling_gets_its_own_type_where_materials_name_types():
    houses = formats.obj([shapes.building("open", BOX[1:]), shapes.building("next", BOX)])
    faces = faces_of(repaired(houses.replace("\nf ", "\nusemtl WallSurface\nf ", 1)).text)
    assert [face.usemtl for face in faces] == ["WallSurface"] * 5 + ["GroundSurface"] + ["WallSurface"] * 6


@pytest.mark.parametrize("keyword", ["g", "usemtl"])
@pytest.mark.parametrize("last, expected", [("brick", "brick"), ("glass", "filling")])
def test_a_filling_takes_only_what_all_faces_of_its_object_have(keyword, last, expected):
    lines = formats.obj([shapes.building("open", BOX[1:]), shapes.building("next", BOX)]).splitlines()
    places = [i for i, line in enumerate(lines) if line.startswith("f ")]
    lines.insert(places[4], f"{keyword} {last}")
    lines.insert(places[0], f"{keyword} brick")
    faces = faces_of(repaired(formats.lines(lines)).text)
    assert [getattr(face, keyword) for face in faces] == ["brick"] * 4 + [last, expected] + [last] * 6


def face_by_face(rings, from_the_end=False):
    """Each face follows its own vertices, as simple exporters write them."""
    lines, count = [], 0
    for ring in rings:
        lines += ["v " + " ".join(str(c / 1000) for c in point) for point in ring]
        first = -len(ring) if from_the_end else count + 1
        lines.append("f " + " ".join(str(first + i) for i in range(len(ring))))
        count += len(ring)
    return lines


@pytest.mark.parametrize("from_the_end", [False, True])
def test_a_mended_face_names_no_vertex_that_stands_after_it(from_the_end):
    pane = [(2000, 0, 1000), (3000, 0, 1000), (3000, 0, 2000), (2000, 0, 2000)]
    rings = [ring for (ring,) in shapes.box((0, 0, 0), (9000, 6000, 4000))] + [pane]
    faces = faces_of(repaired(formats.lines(face_by_face(rings, from_the_end))).text)
    assert faces[-1].points == pane
    assert {point for face in faces for point in face.points} == {point for ring in rings for point in ring}
    assert sum(sum(map(abs, area_vector(face.points))) for face in faces) == 4 * (54 + 36 + 24) * 10**6


def test_a_vertex_that_was_missing_stays_missing():
    old = formats.obj([shapes.Thing("b", [shapes.surface(BOW_TIE)])]) + "o broken\nf 1 3 5\n"
    assert repaired(old, SURFACES, left=["broken"]).records["broken"]["errors_left"] == [901]


@pytest.mark.parametrize(
    "write", [lambda shell: formats.obj([shapes.building("b", shell)]), formats.off], ids=["OBJ", "OFF"]
)
def test_line_ends_and_encodings_stay(write):
    text = "# Zoë\n" + write(SHELLS["pierced"][1:])
    plain = repaired(text).text
    assert plain != text and repaired(text.rstrip()).text == plain
    for end, mark, encoding in [("\r\n", "\ufeff", "utf-8"), ("\r", "", "cp1252"), ("\r\n", "\ufeff", "utf-16-le")]:
        old, new = ((mark + one).replace("\n", end).encode(encoding) for one in (text, plain))
        assert repaired(old).content == new
    assert repaired(gzip.compress(text.encode())).text == plain


@pytest.mark.parametrize("name", spoiled_boxes())
def test_off_keeps_its_colours_and_counts_anew(name):
    polygons, points = formats.mesh_of(shell := SHELLS[name])
    vertices = [" ".join(map(str, [*(c / 1000 for c in point), *(c // 100 for c in point), 255])) for point in points]
    faces = [f"{formats.counted(ring)} {i} 0 0" for i, (ring,) in enumerate(polygons)]
    old = formats.lines(["COFF", f"{len(points)} {len(faces)} 0 # counts"], vertices, faces)
    keyword, counts, *rows = repaired(old).text.splitlines()
    count, face_count, *rest = counts.split()
    assert (keyword, rest, len(rows)) == ("COFF", ["0", "#", "counts"], int(count) + int(face_count))
    assert rows[: len(points)] == vertices
    points = [tuple(round(1000 * float(word)) for word in row.split()[:3]) for row in rows[: int(count)]]
    assert [[int(word) for word in row.split()[3:]] for row in rows[: int(count)]] == [
        [*(c // 100 for c in point), 255] for point in points
    ]
    for size, *ring, origin, _, _ in (
        map(int, row.split()) for row in rows[int(count) :][: -1 if name == "open" else None]
    ):
        spans = [(min(values), max(values)) for values in zip(*shell[origin][0])]
        assert size == len(ring) and all(low <= c <= high for i in ring for c, (low, high) in zip(points[i], spans))


TRIANGLES = shapes.triangulated(BOX[1:])
OTHERS = {
    "text.stl": formats.stl(TRIANGLES),
    "binary.stl": formats.binary_stl(TRIANGLES),
    "text.ply": formats.ply(TRIANGLES),
    "binary.ply": formats.ply(TRIANGLES, ">"),
    "model.poly": formats.poly(TRIANGLES),
}


@pytest.mark.parametrize("name", OTHERS)
def test_other_meshes_become_obj(name):
    *kept, floor = faces_of(text := repaired(OTHERS[name], name=name).text)
    assert [[face.points] for face in kept] == TRIANGLES and area_vector(floor.points) == [0, 0, -2 * 10000 * 8000]
    assert text.count("v ") == 8


def test_a_valid_poly_with_a_hole_is_a_valid_obj():
    pane = [(2000, 0, 2000), (4000, 0, 2000), (4000, 0, 4000), (2000, 0, 4000)]
    result = repaired(formats.poly([*BOX[:3], [*BOX[3], pane[::-1]], *BOX[4:], [pane]]), name="model.poly")
    southern = [area_vector(face.points) for face in faces_of(result.text) if all(y == 0 for _, y, _ in face.points)]
    assert result.records == {} and len(southern) == 9 and sum(y for _, y, _ in southern) == -2 * 10000 * 6000


def test_ply_keeps_its_colours():
    head, rows = formats.ply(SHELLS["flipped"]).split("end_header\n")
    colours = "".join(f"property uchar {colour}\n" for colour in ("red", "green", "blue"))
    head = head.replace("element face", colours + "element face") + colours + "end_header\n"
    rows = [row + (" 255 51 0" if i < 8 else f" 0 0 {51 * (i - 8)}") for i, row in enumerate(rows.splitlines())]
    faces = faces_of(repaired(head + formats.lines(rows)).text)
    assert {tuple(vertex[3:]) for face in faces for vertex, _, _ in face.corners} == {(1, 0.2, 0)}
    assert [face.g for face in faces] == [f"rgb_0_0_{i / 5:g}" for i in range(6)]


@pytest.mark.parametrize("head, tail", [("OFF8 5 0", ""), ("8 5 0", ""), ("nOFF\n3 8 5 1", "0 1\n")])
def test_other_spellings_of_off(head, tail):
    body = formats.off(BOX[1:]).removeprefix("OFF\n8 5 0")
    floor = repaired(formats.off(BOX[1:])).text.splitlines(keepends=True)[-1]
    assert repaired(head + body + tail).text == head.replace("8 5", "8 6") + body + floor + tail


def test_two_bodies_are_left_since_a_mesh_has_no_parts():
    old = formats.obj([shapes.building("b", BOX + shapes.box((20000, 0, 0)))])
    result = repaired(old, left=["b"])
    assert (result.text, result.reasons("b")) == (old, ["falls_apart"])


def test_an_inner_shell_is_heeded_but_not_written(tmp_path):
    (tmp_path / "cavity.off").write_text(formats.off(shapes.flipped(shapes.box((1000,) * 3, (1000,) * 3))))
    old = formats.obj([shapes.building("b", BOX[1:])])
    assert repaired(old, "--ishell", tmp_path / "cavity.off").text == repaired(old).text


@pytest.mark.parametrize("file, name", [("houses.fg.json", "JSON-FG"), ("houses.tu3d.json", "tu3djson")])
def test_other_formats_are_refused_by_name(file, name, tmp_path):
    assert f"{name} cannot be repaired" in refusal(DATA / "formats" / file, tmp_path)


def test_no_obj_is_written_that_would_mislead(tmp_path):
    assert b"end it in .obj" in run(DATA / "formats/text.stl", "--repair", tmp_path / "out.stl", status=1).stderr
    (tmp_path / "short.stl").write_text(OTHERS["text.stl"][:400])
    words = refusal(tmp_path / "short.stl", tmp_path)
    assert "not all of it could be read, and OBJ would hide that: " in words and "; line " in words
