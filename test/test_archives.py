"""Which files of a folder or an archive are validated."""

import gzip
import io
import json
import random
import struct
import tarfile
import zipfile

import pytest
from support import formats, gml, shapes
from support.program import report, report_on, run, verdicts

SOUND = gml.citygml([shapes.building("sound", shapes.box())])
OPEN = gml.citygml([shapes.building("open", shapes.box()[1:])])
OPEN_JSON = formats.cityjson_document([shapes.building("open", shapes.box()[1:])])


def zipped(files, method=zipfile.ZIP_DEFLATED):
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", method) as archive:
        for name, content in files.items() if isinstance(files, dict) else files:
            archive.writestr(name, content)
    return packed.getvalue()


def written(folder, files):
    for name, content in files.items():
        (folder / name).write_bytes(content.encode() if isinstance(content, str) else content)
    return folder


@pytest.mark.parametrize("method", [zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED])
def test_zip64(method, monkeypatch, tmp_path):
    monkeypatch.setattr(zipfile, "ZIP64_LIMIT", 10)
    archive = zipped({"a.gml": SOUND, "b.gml": OPEN}, method)
    assert b"PK\6\6" in archive and b"\xff" * 8 in archive
    assert verdicts(report(written(tmp_path, {"both.zip": archive}) / "both.zip")) == [[], [302]]
    assert verdicts(report_on(zipped({"b.gml": OPEN}, method))) == [[302]]


def test_entries_and_offsets_past_4_gib(tmp_path):
    """The first file is a hole in the archive, and takes no room on disk."""
    size = 5 << 30
    with open(tmp_path / "large.zip", "wb") as file, zipfile.ZipFile(file, "w") as archive:
        image = zipfile.ZipInfo("a.tif")
        image.file_size = image.compress_size = size
        image.CRC = image.header_offset = 0
        file.write(image.FileHeader(zip64=True) + b"II*\0")
        archive.filelist.append(image)
        archive.start_dir = file.seek(size - 4, io.SEEK_CUR)
        archive.writestr("b.gml", OPEN, zipfile.ZIP_DEFLATED)
    result = report(tmp_path / "large.zip")
    assert verdicts(result) == [[302]] and result["not_validated"] == {"file that is no model (.tif)": 1}


def test_archives_within_archives(tmp_path):
    innermost = zipped({"c.gml.gz": gzip.compress(OPEN.encode()), "d.gml": SOUND})
    inner = zipped({"a.gml": SOUND, "b.gml": OPEN, "notes.txt": "hello"})
    written(tmp_path, {"all.zip": zipped({"one.zip": inner, "two.zip": zipped({"only.zip": innermost})})})
    expected = report("all.zip", cwd=tmp_path)
    assert [(file["file"], file["all_errors"]) for file in expected["files"]] == [
        ("all.zip/one.zip/a.gml", []),
        ("all.zip/one.zip/b.gml", [302]),
        ("all.zip/two.zip/only.zip/c.gml.gz", [901]),
        ("all.zip/two.zip/only.zip/d.gml", []),
    ]
    assert "nested more than 3 deep" in expected["dataset_errors"][0]["info"]
    assert expected["not_validated"] == {"file that is no model (.txt)": 1}
    run("all.zip", "--report_dir=r", "--plan", cwd=tmp_path)
    for task in range(1, 5):
        run("--report_dir=r", f"--task={task}", cwd=tmp_path)
    assert {**report("--merge=r", cwd=tmp_path), "time": ""} == {**expected, "time": ""}


@pytest.mark.filterwarnings("ignore:Duplicate name")
def test_two_files_of_one_name(tmp_path):
    written(tmp_path, {"twice.zip": zipped([("a.gml", SOUND), ("a.gml", OPEN)])})
    assert verdicts(report("twice.zip", "--report_dir=r", cwd=tmp_path)) == [[], [302]]


def test_a_damaged_archive_is_never_valid():
    archive = zipped({"a.gml": SOUND}, zipfile.ZIP_STORED)
    directory = archive.index(b"PK\1\2")
    cases = [archive[:-9], archive.replace(b"sound", b"round")]
    cases += [archive[:at] + b"\x7f" + archive[at + 1 :] for at in (directory + n for n in (0, 17, 23, 25, 29, 43))]
    cases.append(archive[:-14] + struct.pack("<HH", 2, 2) + archive[-10:])
    assert [report_on(case, status=2)["all_errors"] for case in cases] == [[901]] * len(cases)


def test_a_damaged_archive_is_redone_once_it_is_whole(tmp_path):
    whole = zipped({"a.gml": SOUND, "b.gml": OPEN}, zipfile.ZIP_STORED)
    for content, codes in ((whole.replace(b"sound", b"round"), [302, 901]), (whole, [302])):
        written(tmp_path, {"tiles.zip": content})
        assert report("tiles.zip", "--report_dir=r", "--resume", cwd=tmp_path)["all_errors"] == codes


def test_an_archive_without_a_model_has_a_report(tmp_path):
    written(tmp_path, {"shapes.zip": zipped({"b.dwg": "x", "b.dbf": "y"})})
    result = report("shapes.zip", cwd=tmp_path, status=2)
    assert result["all_errors"] == [904] and sum(result["not_validated"].values()) == 2


METADATA = '<gmd:MD_Metadata xmlns:gmd="http://www.isotc211.org/2005/gmd" xmlns:gml="http://www.opengis.net/gml"/>'
MODELS = {
    "metadata.xml": OPEN.replace(
        "\n<core:cityO", f"<gml:metaDataProperty>{METADATA}</gml:metaDataProperty><core:cityO"
    ),
    "comment.xml": OPEN.replace("?>", "?><!-- <html> <xs:schema > gml:Dictionary " + "x" * 70000 + " -->", 1),
    "report_first.json": json.dumps({"+val3dity-report": {"val3dity_version": "3.0.0"}, **OPEN_JSON}),
    "extension.json": json.dumps({"note": "CityJSONExtension", **OPEN_JSON}),
    "geometry.json": json.dumps(
        json.loads(formats.tu3djson([shapes.building("b", shapes.box()[1:])]))["features"][0]["geometry"]
    ),
    "tile.dat.gz": gzip.compress(OPEN.encode()),
    "tile.dat": zipped({"a.gml": OPEN, "b.txt": "hello"}),
}
OTHERS = {
    "metadata.xml": METADATA,
    "codes.xml": '<gml:Dictionary xmlns:gml="http://www.opengis.net/gml"/>',
    "ade.xsd": '<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" xmlns:gml="http://www.opengis.net/gml"/>',
    "report.json": json.dumps({"all_errors": [], "input_file_type": "CityJSON", "type": "val3dity_report"}),
    "long.json": json.dumps({"errors_dataset": None, "features": [{"type": "Building"}] * 9000}),
    "noise.ext.json": json.dumps({"type": "CityJSONExtension"}),
    "index.csv.gz": gzip.compress(b"tile,size\n" * 20000),
    "photo.jpg.gz": gzip.compress(b"\xff\xd8\xff" + random.Random(1).randbytes(200000)),
    "sheet.xlsx": zipped({"a.xml": "<sheet/>", "b.xml": "<styles/>"}),
    "photo.jpg.zip": zipped({"photo.jpg": b"\xff\xd8\xff"}),
}


@pytest.mark.parametrize("name", MODELS)
def test_a_model_is_not_passed_over_for_a_word_in_it(name, tmp_path):
    assert verdicts(report(written(tmp_path, {"a.gml": SOUND, name: MODELS[name]}))) == [[], [302]]


@pytest.mark.parametrize("name", OTHERS)
def test_other_files_are_counted(name, tmp_path):
    result = report(written(tmp_path, {"a.gml": SOUND, name: OTHERS[name]}))
    assert result["validity"] and list(result["not_validated"].values()) == [1]


def test_a_packed_tar_is_refused_and_not_passed_over(tmp_path):
    written(tmp_path, {"a.gml": SOUND})
    with tarfile.open(tmp_path / "more.tar.gz", "w:gz") as archive:
        archive.add(tmp_path / "a.gml", "b.gml")
    (error,) = report(tmp_path)["dataset_errors"]
    assert error["code"] == 904 and "a tar archive" in error["info"]


@pytest.mark.posix
def test_links_that_lead_nowhere_cost_only_themselves(tmp_path):
    written(tmp_path, {"z.gml": OPEN})
    for name, target in {"me": "me", "gone.gml": "absent", "up": "."}.items():
        (tmp_path / name).symlink_to(target)
    result = report(".", "--report_csv", tmp_path / "rows.csv", cwd=tmp_path)
    assert [(file["file"], file["all_errors"]) for file in result["files"]] == [
        ("./gone.gml", [901]),
        ("./me", [901]),
        ("./z.gml", [302]),
    ]
