"""A machine that fails, and files that change under the run."""

import gzip
import json
import os
import random
import resource
import shutil
import subprocess
import zipfile

import pytest
from support import formats, gml, scenes, shapes, unkind
from support.program import DATA, EXE, SANITIZED, built, errors_in, report, report_on, run, timeless, verdicts

needs_plain_build = pytest.mark.skipif(SANITIZED, reason="the sanitizers need address space and calls of their own")


def large_tile():
    """Unpacked, it is too large to be kept in memory."""
    return gzip.compress((formats.cityjson(scenes.village(random.Random(1), 5)[0]) + " \n" * 3_000_000).encode())


def small_files():
    resource.setrlimit(resource.RLIMIT_FSIZE, (1 << 20,) * 2)


@pytest.mark.parametrize("trouble", ["missing", "full"])
@pytest.mark.posix
def test_a_failure_of_tmpdir_is_no_verdict_and_is_redone(trouble, tmp_path):
    (tmp_path / "tile.json.gz").write_bytes(large_tile())
    broken = (
        {"env": {**os.environ, "TMPDIR": str(tmp_path / "gone")}}
        if trouble == "missing"
        else {"preexec_fn": small_files}
    )
    command = ("tile.json.gz", "--report_dir=r", "--resume")
    (error,) = errors_in(report(*command, cwd=tmp_path, status=2, **broken))
    assert error["code"] == 999 and "TMPDIR" in error["info"]
    run("--report_dir=r", "--task=1", "--resume", cwd=tmp_path, status=2, **broken)
    assert verdicts(report(*command, cwd=tmp_path)) == scenes.village(random.Random(1), 5)[1]


@pytest.mark.parametrize(
    "old, new",
    [
        ('"location"', '"locatiom"'),
        ('"code":302', '"code":303'),
        ('"checksum"', '"sum"'),
        ('"errors"', '"erors"'),
        ('"stamp"', '"s"'),
    ],
)
def test_a_changed_report_is_named_and_redone(old, new, tmp_path):
    command = (DATA / "examples/village.gml", "--report_dir", tmp_path, "--resume")
    run(*command)
    (path,) = tmp_path.glob("*.json")
    whole = path.read_text()
    assert old in whole
    path.write_text(whole.replace(old, new, 1))
    assert path.name.encode() in run("--merge", tmp_path, status=2).stderr
    run(*command)
    assert timeless(path.read_bytes()) == timeless(whole.encode())


def test_a_file_that_the_disk_cannot_read_costs_only_itself(tmp_path):
    (tmp_path / "a.gml").symlink_to("/proc/self/mem")
    shutil.copy(DATA / "examples/village.gml", tmp_path / "b.gml")
    result = report(tmp_path / "a.gml", tmp_path / "b.gml")
    assert [error["code"] for error in result["dataset_errors"]] == [999] and len(result["features"]) == 24


def meshed_block(cells):
    squares = [
        [[(i * 100 + a * 100, j * 100 + b * 100, (i + a) * (j + b) % 7) for a, b in shapes.RECTANGLE]]
        for i in range(cells)
        for j in range(cells)
    ]
    return shapes.Thing("large", [shapes.surface(shapes.triangulated(squares), "CompositeSurface")])


@needs_plain_build
def test_a_limit_on_memory_costs_the_feature_and_is_named(tmp_path):
    small = shapes.building("small", shapes.box()[1:])
    (tmp_path / "model.json").write_text(formats.cityjson([meshed_block(330), small]))
    for limit, jobs in ((32, 8), (48, 1), (64, 2), (80, 64), (72, 4)):
        command = ("model.json", f"--memory_limit={limit}", f"--jobs={jobs}", "--report_dir=r", "--resume")
        large, other = report(*command, cwd=tmp_path)["features"]
        assert large["id"] == "large" and f"the limit is {limit} MB" in large["errors"][0]["info"]
        assert [error["code"] for error in large["errors"] + other["errors"]] in ([999, 302], [999, 999])
    assert verdicts(report("model.json", "--report_dir=r", "--resume", cwd=tmp_path)) == [[], [302]]


@pytest.mark.parametrize("write", [gml.citygml, formats.cityjson, formats.cityjsonseq, formats.obj])
@pytest.mark.posix
def test_an_input_that_is_cut_short_during_the_run(write, tmp_path):
    things, codes = scenes.village(random.Random(2), 3000)
    (tmp_path / "a").write_text(write(things))
    (tmp_path / "b").write_text(write(things[:2]))
    # The log fills its pipe, and holds the run until it is read.
    command = [EXE, "a", "b", "--verbose", "-j2", "-r", "out.json", "--quiet"]
    with subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.PIPE) as process:
        process.stderr.readline()
        os.truncate(tmp_path / "a", 5000)
        process.stderr.read()
    result = json.loads((tmp_path / "out.json").read_bytes())
    (error,) = result["dataset_errors"]
    assert (process.returncode, error["code"], error["file"]) == (0, 901, "a") and "cut short" in error["info"]
    read = len(result["features"]) - 2
    assert 0 < read < len(things) and verdicts(result) == codes[:read] + codes[:2]


@pytest.mark.parametrize("option", ["--extract_invalid", "--extract_valid", "--report_in_cityjson"])
def test_an_input_that_is_replaced_before_it_is_written_again(option, tmp_path):
    things = scenes.village(random.Random(3), 1000)[0]
    model = tmp_path / "model.json"
    model.write_text(formats.cityjson(things))
    os.mkfifo(tmp_path / "pipe")
    # The first report is longer than its pipe holds, so the run waits there.
    command = [EXE, model, "--report_json=pipe", option, "out"]
    with subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE) as process:
        with open(tmp_path / "pipe", "rb") as pipe:
            model.write_text(model.read_text().replace('"b1"', '"c1"'))
            pipe.read()
        assert b"has changed since it was validated" in process.stderr.read()
    assert process.returncode == 2 and not (tmp_path / "out").exists()


def louvres(count):
    """Two layers of slats across each other. The upper does not rest on the lower, though that has a mast."""
    lower = [shapes.box((20 * i, 0, 0), (10, 20 * count, 0))[1] for i in range(count)]
    upper = [shapes.box((0, 20 * i, 1000), (20 * count, 10, 0))[0] for i in range(count)]
    mast = shapes.box((-500, 0, 0), (100, 100, 2000))
    return shapes.Thing("b", [shapes.surface(lower + mast), shapes.surface(upper)])


def tangle(count):
    rng = random.Random(1)
    p = [tuple(rng.randrange(10**8) for _ in range(3)) for _ in range(count + 2)]
    return shapes.surface([[[p[i + i % 2], p[i + 1 - i % 2], p[i + 2]]] for i in range(count)], "CompositeSurface")


def forest(template, trees, in_one):
    vertices = {}
    document = formats.cityjson_document([])
    document["geometry-templates"] = {"templates": [formats.json_geometry(template, vertices)]}
    document["geometry-templates"]["vertices-templates"] = formats.in_metres(list(vertices))
    tree = {
        "type": "GeometryInstance",
        "template": 0,
        "boundaries": [0],
        "transformationMatrix": [1, 0, 0, 0, 0] * 3 + [1],
    }
    groups = [[tree] * trees] if in_one else [[tree]] * trees
    objects = {f"t{i}": {"type": "Building", "geometry": group} for i, group in enumerate(groups)}
    return json.dumps({**document, "CityObjects": objects, "vertices": [[0, 0, 0]]})


def comb(teeth):
    corners = [(20 * i + dx, y) for i in range(teeth) for dx, y in ((0, 1000), (0, 10**7), (10, 10**7), (10, 1000))]
    ring = [(4 * x - 3 * y, 3 * x + 4 * y, 0) for x, y in [*corners, (20 * teeth, 0), (-5, 0)]]
    return formats.cityjson([shapes.Thing("comb", [shapes.surface([[ring]])])])


SLOW = {
    "terrain": lambda: (formats.cityjson([louvres(15000)]), "--checks=terrain"),
    "reference": lambda: (formats.cityjson([shapes.Thing("b", [tangle(20000)])]), "--no_shortcuts"),
    "one polygon": lambda: (comb(30000), "--no_shortcuts"),
    "one template": lambda: (forest(tangle(20000), 300, in_one=False), "--no_shortcuts"),
    "many instances": lambda: (forest(shapes.solid(unkind.comb(400).geometries[0].solids[0][0]), 900, in_one=True),),
}


@pytest.mark.parametrize("stage", SLOW)
def test_the_timeout_holds_in_every_stage(stage):
    """Each would run for minutes if the limit were not heeded, and so end with another code or none."""
    result = report_on(*SLOW[stage](), "--timeout=0.5")
    assert result["all_errors"] == [999] and all("--timeout" in error["info"] for error in errors_in(result))


@pytest.fixture(scope="module")
def delivery(tmp_path_factory):
    """Tiles that between them use every reader's library, a Nef worker, a mapping and a temporary file."""
    folder = tmp_path_factory.mktemp("delivery") / "tiles"
    scenes.write_tiles(folder, random.Random(4), 2)
    (folder / "large.json.gz").write_bytes(large_tile())
    (folder / "wide.gml").write_text(gml.citygml(scenes.village(random.Random(5), 4)[0]) + " " * 300000, "UTF-16")
    for name in (
        "solids/404_cut_in_two.city.json",
        "formats/houses.obj",
        "indoor/701_overlap.gml",
        "formats/houses.fg.json",
    ):
        shutil.copy(DATA / name, folder)
    for path in DATA.glob("polygons/20[1567]*"):
        shutil.copy(path, folder)
    with zipfile.ZipFile(folder / "packed.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(DATA / "extras/621_floating.gml", "a.gml")
        archive.writestr("b.txt", "hello")
    return folder


def by_feature(path):
    result = json.loads(path.read_bytes())
    found = {(f["file"], f["id"]): {error["code"] for error in f["errors"]} for f in result["features"]}
    return found, {(error["file"], error["code"]) for error in result["dataset_errors"]}


def assert_is_true(path, truth):
    """Whatever is not undecided is as it should be, and nothing is missing without a word."""
    (found, of_files), (expected, _) = by_feature(path), by_feature(truth)
    undecided = {file for (file, _), codes in found.items() if 999 in codes} | {file for file, _ in of_files}
    assert {code for _, code in of_files} <= {999}
    assert all(key[0] in undecided for key in found.keys() ^ expected.keys())
    for key in found.keys() & expected.keys():
        # If the terrain itself is undecided, its buildings are counted as not checked against it.
        lacks_terrain = key[0] in undecided and found[key] == expected[key] - {621, 622}
        assert (
            found[key] == expected[key] or lacks_terrain or (999 in found[key] and found[key] - {999} <= expected[key])
        )


@needs_plain_build
@pytest.mark.parametrize("kind, rounds", [("allocate", 60), ("create", 25), ("write", 20), ("map", 8)])
def test_failures_at_seeded_points(kind, rounds, delivery, tmp_path):
    def attempt(folder, **variables):
        folder.mkdir(exist_ok=True)
        command = [
            EXE,
            delivery,
            "--checks=terrain",
            "--report_dir=r",
            "--resume",
            "-r",
            "out.json",
            "-r",
            "page.html",
            "-j2",
        ]
        return subprocess.run(command, cwd=folder, capture_output=True, env={**os.environ, **variables}, timeout=300)

    def outputs(folder):
        return {path.name: timeless(path.read_bytes()) for path in folder.rglob("*") if path.is_file()}

    preload = {"LD_PRELOAD": str(built("libfailing.so"))}
    calm = attempt(tmp_path / "calm", FAIL=f"{kind} 0 0", TALLY=str(tmp_path / "tally"), **preload)
    calls = int((tmp_path / "tally").read_text().split()[-1])
    expected = outputs(tmp_path / "calm")
    rng = random.Random(int(os.environ.get("SEED", 1)))
    disturbed = 0
    for number in range(rounds * int(os.environ.get("ROUNDS", 1))):
        folder = tmp_path / str(number)
        plan = f"{kind} {rng.randrange(calls)} {rng.choice([1, 1, 3, 10**9])}"
        done = attempt(folder, FAIL=plan, **preload)
        assert done.returncode in (0, 2), (plan, done.stderr)
        if done.returncode == 2:
            complaints = [line for line in done.stderr.splitlines() if b": wrote " not in line]
            assert complaints and b"bad_alloc" not in done.stderr, (plan, done.stderr)
        if done.returncode == 0 or (folder / "out.json").exists():
            assert_is_true(folder / "out.json", tmp_path / "calm/out.json")
        disturbed += outputs(folder) != expected or done.stdout != calm.stdout
        assert attempt(folder).stdout == calm.stdout and outputs(folder) == expected, plan
        shutil.rmtree(folder)
    assert disturbed > rounds / 3


@needs_plain_build
@pytest.mark.parametrize("kind, rounds", [("allocate", 16), ("create", 8), ("write", 8)])
def test_a_repair_that_fails_at_seeded_points(kind, rounds, tmp_path):
    """What is written is what the report says, and --resume makes up for the rest."""
    rng = random.Random(int(os.environ.get("SEED", 1)))
    things = [shapes.building("open", shapes.box()[1:]), shapes.building("flipped", shapes.flipped(shapes.house()))]
    (tmp_path / "a.gml").write_text(gml.citygml(things))
    (tmp_path / "b.json").write_text(formats.cityjson(things))
    (tmp_path / "c.obj").write_text(formats.obj(things))

    def attempt(**variables):
        command = [EXE, "a.gml", "b.json", "c.obj", "--repair=o/fixed", "--report_dir=o/r", "--resume", "-r=o/r.json"]
        (tmp_path / "o").mkdir(exist_ok=True)
        return subprocess.run(command, cwd=tmp_path, capture_output=True, env={**os.environ, **variables}, timeout=300)

    def outputs():
        return {path.name: timeless(path.read_bytes()) for path in (tmp_path / "o").rglob("*") if path.is_file()}

    preload = {"LD_PRELOAD": str(built("libfailing.so"))}
    attempt(FAIL=f"{kind} 0 0", TALLY=str(tmp_path / "tally"), **preload)
    calls = max(map(int, (tmp_path / "tally").read_text().split()))
    expected = outputs()
    disturbed = 0
    for _ in range(rounds * int(os.environ.get("ROUNDS", 1))):
        shutil.rmtree(tmp_path / "o")
        plan = f"{kind} {rng.randrange(calls)} {rng.choice([1, 1, 3, 10**9])}"
        done = attempt(FAIL=plan, **preload)
        assert done.returncode in (0, 2) and b"bad_alloc" not in done.stderr, (plan, done.stderr)
        written = report("fixed", cwd=tmp_path / "o", status=None)
        assert len(written["features"]) == 2 * len(list(tmp_path.glob("o/fixed/*"))), plan
        assert written["dataset_errors"] == [] or written["features"] == [], plan
        if done.returncode == 0:
            told = json.loads((tmp_path / "o/r.json").read_bytes())["features"]
            is_valid = [feature["repair"]["outcome"] == "repaired" for feature in told]
            assert [feature["validity"] for feature in written["features"]] == is_valid and len(told) == 6, plan
        disturbed += outputs() != expected
        assert attempt().returncode == 0 and outputs() == expected, plan
    assert disturbed > rounds / 3
