"""The repair of a delivery is a whole delivery, and that of a lone file says which links it has left behind."""

import io
import json
import re
import shutil
import zipfile

import pytest
from support import formats, shapes
from support.program import DATA, report, run

OPEN = shapes.box()[1:]
IMAGE = b"\x89PNG\r\n\x1a\n" + bytes(range(256))


def ply(*images):
    """An open box whose faces take turns with the images."""
    points = sorted({point for (ring,) in OPEN for point in ring})
    header = ["ply", "format ascii 1.0", *(f"comment TextureFile {image}" for image in images)]
    header += [
        f"element vertex {len(points)}",
        *(f"property float {axis}" for axis in "xyz"),
        f"element face {len(OPEN)}",
    ]
    header += ["property list uchar int vertex_indices", "property list uchar float texcoord", "property int texnumber"]
    faces = [
        f"4 {' '.join(str(points.index(point)) for point in ring)} 8 0 0 1 0 1 1 0 1 {i % len(images)}"
        for i, (ring,) in enumerate(OPEN)
    ]
    vertices = [" ".join(str(value / 1000) for value in point) for point in points]
    return "\n".join([*header, "end_header", *vertices, *faces, ""]).encode()


def cityjson(image):
    document = formats.cityjson_document([shapes.building("a", OPEN)])
    return json.dumps({**document, "appearance": {"textures": [{"type": "PNG", "image": image}]}}).encode()


def citygml(image):
    text = (DATA / "appearances/citygml_2.0.gml").read_text()
    return re.sub(r"(<(\w+:)?imageURI>)[^<]*", lambda found: found[1] + image, text).encode()


def obj(library):
    return f"mtllib {library}\n{formats.obj([shapes.building('a', OPEN)])}".encode()


def zipped(entries):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w") as archive:
        for name, content in entries.items():
            archive.writestr(name, content)
    return buffer.getvalue()


MODELS = {
    "north/a.city.json": cityjson("../images/roof one.png"),
    "north/b.gml": citygml("../images/K%C3%B6ln.png"),
    "c.obj": obj("my materials.mtl"),
}
OTHERS = {
    "images/roof one.png": IMAGE,
    "images/Köln.png": IMAGE[::-1],
    "my materials.mtl": b"newmtl roof\nmap_Kd images/roof one.png\n",
    "metadata.xml": b"<metadata/>",
    "index.wkt": b"POLYGON((0 0,1 0,1 1,0 0))\n",
    "index.shp": b"\0\0\x27\x0a" + bytes(96),
    "index.dbf": b"columns",
    "papers.zip": zipped({"a.txt": "a", "b.txt": "b"}),
    "notes.txt": b"",
}


def write(folder, files):
    for name, content in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(content)


def contents(path):
    if path.is_dir():
        return {file.relative_to(path).as_posix(): file.read_bytes() for file in path.rglob("*") if file.is_file()}
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def notes_on_links(result):
    return [note for note in result["notes"] if "link" in note]


@pytest.mark.parametrize("source", ["city", "city.zip"])
@pytest.mark.parametrize("target", ["fixed", "fixed.zip"])
def test_all_other_files_come_with_the_repair(tmp_path, source, target):
    write(tmp_path / "city", MODELS | OTHERS)
    (tmp_path / "city.zip").write_bytes(zipped(MODELS | OTHERS))
    assert notes_on_links(report(source, "--repair", target, cwd=tmp_path)) == []
    written = contents(tmp_path / target / source if target == "fixed" else tmp_path / target)
    assert set(written) == {*MODELS, *OTHERS} and OTHERS.items() <= written.items()
    assert report(target, cwd=tmp_path)["validity"]


def test_an_archive_is_the_same_bytes_and_needs_one_process(tmp_path):
    write(tmp_path / "city", MODELS | OTHERS)
    run("city", "--repair=a.zip", "-j1", cwd=tmp_path)
    run(tmp_path / "city", "--repair=b.zip", cwd=tmp_path)
    assert (tmp_path / "a.zip").read_bytes() == (tmp_path / "b.zip").read_bytes()
    for mode in ("--shard=1/2", "--report_dir=r"):
        assert b"takes a folder" in run("city", "--repair=c.zip", mode, cwd=tmp_path, status=1).stderr
    assert b"is an input" in run("a.zip", "--repair=a.zip", cwd=tmp_path, status=1).stderr


@pytest.mark.parametrize(
    "runs",
    [
        [["city", "--shard=1/2"], ["city", "--shard=2/2"]],
        [["city", "--plan"], *([f"--task={number}"] for number in (1, 2, 3))],
    ],
)
def test_a_run_in_parts_writes_the_same_delivery(tmp_path, runs):
    write(tmp_path / "city", MODELS | OTHERS)
    run("city", "--repair=whole", cwd=tmp_path)
    for arguments in runs:
        run(*arguments, "--repair=parts", "--report_dir=r", cwd=tmp_path)
    assert contents(tmp_path / "parts") == contents(tmp_path / "whole")
    assert notes_on_links(report("--merge=r", cwd=tmp_path)) == []


def test_an_archive_with_one_model_and_its_images(tmp_path):
    files = {"city\\a.json": cityjson("images/a.png"), "city\\images\\a.png": IMAGE}
    (tmp_path / "a.zip").write_bytes(zipped(files))
    assert notes_on_links(report("a.zip", "--repair=b.zip", cwd=tmp_path)) == []
    assert set(contents(tmp_path / "b.zip")) == {"a.json", "images/a.png"}
    run("a.zip", "--repair=b", cwd=tmp_path)
    assert contents(tmp_path / "b/a.zip/city") == contents(tmp_path / "b.zip")
    assert "images/a.png" in notes_on_links(report("a.zip", "--repair=b.json", cwd=tmp_path))[0]


@pytest.mark.full
def test_an_archive_of_more_files_than_sixteen_bits_count(tmp_path):
    files = {f"images/{number}.txt": str(number).encode() for number in range(65540)}
    (tmp_path / "a.zip").write_bytes(zipped({"a.json": cityjson("images/7.txt"), **files}))
    run("a.zip", "--repair=b.zip", cwd=tmp_path)
    assert files.items() < contents(tmp_path / "b.zip").items()


def test_an_image_that_cannot_be_read_is_named(tmp_path):
    packed = zipped({"a.json": cityjson("a.png"), "b.json": cityjson("a.png"), "a.png": IMAGE * 1000})
    (tmp_path / "a.zip").write_bytes(packed[:-1000] + b"damage" + packed[-994:])
    result = report("a.zip", "--repair=b.zip", cwd=tmp_path, status=2)
    assert [entry["file"] for entry in result["repair_overview"]["not_written"]] == ["a.zip/a.png"]
    assert set(contents(tmp_path / "b.zip")) == {"a.json", "b.json"}


def test_the_obj_of_a_ply_has_its_textures(tmp_path):
    write(tmp_path / "city", {"a.ply": ply("one.png", "images\\two.png"), "one.png": IMAGE, "images/two.png": IMAGE})
    assert notes_on_links(report("city", "--repair=fixed.zip", cwd=tmp_path)) == []
    written = contents(tmp_path / "fixed.zip")
    text = written["a.obj"].decode()
    images = dict(re.findall(r"newmtl (\S+)\n.*\nmap_Kd (.*)", written[re.search("mtllib (.*)", text)[1]].decode()))
    used = [
        images.get(name) for name, faces in re.findall(r"usemtl (\S+)\n((?:f .*\n)*)", text) for _ in faces.splitlines()
    ]
    assert used == ["one.png", "images/two.png"] * 2 + ["one.png", None] and set(images.values()) <= set(written)
    assert report("fixed.zip", cwd=tmp_path)["validity"]


@pytest.mark.posix
def test_a_zip_keeps_the_bytes_of_a_name_that_is_not_utf8(tmp_path):
    write(tmp_path / "city", {"a.obj": obj("a.mtl"), "T\udcfcr.png": IMAGE})
    run("city", "--repair=fixed.zip", cwd=tmp_path)
    assert contents(tmp_path / "fixed.zip")[b"T\xfcr.png".decode("cp437")] == IMAGE


def test_the_obj_of_a_ply_names_its_images_by_the_same_bytes(tmp_path):
    write(tmp_path / "city", {"a.ply": ply("roof.png").replace(b"roof", b"T\xfcr")})
    run("city", "--repair=fixed", cwd=tmp_path)
    (library,) = (tmp_path / "fixed").rglob("*.mtl")
    assert b"map_Kd T\xfcr.png" in library.read_bytes()


@pytest.mark.parametrize(
    "name, content, link",
    [
        ("a.json", cityjson("images/a.png"), "images/a.png"),
        ("a.gml", citygml("images/a&amp;b.png"), "images/a&b.png"),
        ("a.obj", obj("a.mtl"), "a.mtl"),
        ("a.ply", ply("a.png"), "a.png"),
    ],
    ids=["CityJSON", "CityGML", "OBJ", "PLY"],
)
def test_a_lone_file_says_which_links_no_longer_hold(tmp_path, name, content, link):
    write(tmp_path / "city", {name: content, link: IMAGE})
    (tmp_path / "out").mkdir()
    repair = "fixed" + name[1:].replace("ply", "obj")

    def notes(folder):
        return notes_on_links(report(f"city/{name}", "--repair", f"{folder}/{repair}", cwd=tmp_path))

    assert notes("city") == [] and f"'{link}'" in notes("out")[0]
    shutil.copytree(tmp_path / "city", tmp_path / "out", dirs_exist_ok=True)
    assert notes("out") == []


def test_the_server_hands_out_all_files_of_a_repair(server, tmp_path):
    server.start()
    status, answer = server.repair(zipped(MODELS | OTHERS), "name=city.zip")
    (tmp_path / "a.zip").write_bytes(answer.body)
    assert status["repair"]["file"] == "city-repaired.zip" and set(contents(tmp_path / "a.zip")) == {*MODELS, *OTHERS}
    (tmp_path / "b.zip").write_bytes(server.repair(ply("a.png"), "name=scan.ply")[1].body)
    files = contents(tmp_path / "b.zip")
    assert b"map_Kd a.png" in files[re.search(b"mtllib (.*)", files["scan-repaired.obj"])[1].decode()]


def test_a_link_in_a_line_that_cannot_be_read_costs_no_repair(tmp_path):
    lines = formats.cityjsonseq([shapes.building("a", OPEN)]) + '{"appearance": {"textures": [{"image": "cut sh'
    (tmp_path / "a.jsonl").write_text(lines)
    result = report("a.jsonl", "--repair=b.jsonl", cwd=tmp_path)
    assert result["repair_overview"]["repaired"] == 1 and (tmp_path / "b.jsonl").read_text().endswith("cut sh")


def test_links_that_hold_from_anywhere_get_no_note(tmp_path):
    for link in ("https://example.org/a.png", "/images/a.png", "C:\\images\\a.png", "../images/a.png"):
        write(tmp_path, {"city/a.json": cityjson(link), "out/b.json": b""})
        assert notes_on_links(report("city/a.json", "--repair=out/b.json", cwd=tmp_path)) == []
