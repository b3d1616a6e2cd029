"""The checks overlap and ids where each tile is validated alone: all must be as in one plain run."""

import json
import random
import shutil
import signal
import subprocess

import pytest
from support import formats, gml, scenes, shapes
from support.contracts import write_contract
from support.program import EXE, ROOT, SCHEMAS, errors_in, report, run, verdicts, wait_for
from support.runs import DASK, outputs, stored

CHECKS = ("tiles", "--checks=overlap,ids,terrain", "--max_overlap=0.05", "--all_faults")


def write_town(folder, seed, side=9):
    """Nine tiles of houses that now and then reach into each other, share an id, float or lack the common LoD."""
    rng = random.Random(seed)
    tiles = {}
    for i in range(side * side):
        row, column = divmod(i, side)
        size = (10000 + rng.choice([0, 30, 50, 51, 400]), 10000 + rng.choice([0, 0, 70]), 6000)
        shell = shapes.box((10000 * column, 10000 * row, rng.choice([0] * 9 + [500])), size)
        shell = rng.choice([shell] * 8 + [shell[1:], shapes.with_point_moved(shell, shell[1][0][0], (0, 0, 90))])
        name = f"b{i}" if rng.random() < 0.9 else f"twin{i % 3}"
        tile = tiles.setdefault((3 * row // side, 3 * column // side), [])
        is_gml = (3 * row // side + 3 * column // side) % 2
        if not is_gml and name in [thing.id for thing in tile]:
            name = f"b{i}"
        tile.append(shapes.building(name, shell, lod=rng.choice(["2"] * 8 + ["1", "2" if is_gml else "2.2"])))
    folder.mkdir()
    for (row, column), things in tiles.items():
        write = gml.citygml if (row + column) % 2 else formats.cityjson
        text = write([*things, shapes.terrain(lambda x, y: 0, side=12000 * side, cells=2)])
        (folder / f"{row}{column}.{'gml' if write is gml.citygml else 'json'}").write_text(text)


@pytest.fixture
def town(tmp_path):
    write_town(tmp_path / "tiles", 1)
    return tmp_path


def overlaps_across_files(result):
    features = result["features"]
    pairs = [(f, features[e["other_feature"]]) for f in features for e in f["errors"] if e["code"] == 614]
    return [pair for pair in pairs if pair[0]["file"] != pair[1]["file"]]


@pytest.mark.parametrize("seed", [1, 2])
def test_whole_stored_and_sharded_are_the_same(tmp_path, seed):
    write_town(tmp_path / "tiles", seed)
    expected = outputs(tmp_path, *CHECKS)
    result = json.loads((tmp_path / "new.json").read_bytes())
    assert len(overlaps_across_files(result)) > 10 and {621, 907} < set(result["all_errors"])
    assert outputs(tmp_path, *CHECKS, "--report_dir=whole") == expected
    for shard in ("3/4", "1/4", "4/4", "2/4"):
        assert b"left to --merge" in run(*CHECKS, "--report_dir=shards", "--shard", shard, cwd=tmp_path).stdout
    shutil.rmtree(tmp_path / "tiles")
    assert outputs(tmp_path, "--merge=shards") == expected
    assert stored(tmp_path / "shards") == stored(tmp_path / "whole")
    SCHEMAS["2.6"].validate(json.loads(next(tmp_path.glob("whole/*.json")).read_bytes()))


def test_a_second_delivery_of_one_tile_changes_its_neighbours(town):
    run(*CHECKS, "--report_dir=r", cwd=town)
    shutil.copytree(town / "r", town / "old")
    (town / "tiles/11.json").write_text(formats.cityjson([shapes.building("b0", shapes.box((0, 0, 90000)))]))
    assert run(*CHECKS, "--report_dir=r", "--resume", "--verbose", cwd=town).stderr.count(b"kept the report") == 8
    expected = outputs(town, *CHECKS, "--compare=old")
    assert outputs(town, "--merge=r", "--compare=old") == expected
    assert json.loads((town / "new.json").read_bytes())["comparison"]["removed"]


def test_a_killed_run_resumes_to_the_same(tmp_path):
    """The run cannot end by itself, since nobody reads the pipe that its report goes to."""
    write_town(tmp_path / "tiles", 3, side=24)
    command = [EXE, *CHECKS, "--report_dir=r", "--quiet", "-r", "-"]
    process = subprocess.Popen(command, cwd=tmp_path, stdout=subprocess.PIPE)
    wait_for(lambda: len(list(tmp_path.glob("r/*.json"))) >= 2)
    process.kill()
    process.communicate()
    assert process.returncode == -signal.SIGKILL
    # As a kill between the two files of a tile leaves it.
    next(tmp_path.glob("r/*.json")).unlink()
    assert outputs(tmp_path, *CHECKS, "--report_dir=r", "--resume") == outputs(tmp_path, *CHECKS)


@pytest.mark.parametrize("spoil", [lambda path: path.unlink(), lambda path: path.write_bytes(path.read_bytes()[:-1])])
def test_lost_solids_are_named_and_made_again(town, spoil):
    expected = outputs(town, *CHECKS, "--report_dir=r")
    spoil(path := next(town.glob("r/*.between")))
    assert f"{path.name} is not a whole report".encode() in run("--merge=r", cwd=town, status=2).stderr
    assert outputs(town, *CHECKS, "--report_dir=r", "--resume") == expected


def test_instances_parts_and_degrees_across_tiles(tmp_path):
    (tmp_path / "tiles").mkdir()
    for name, east in (("a", 0), ("b", 19000)):
        thing = shapes.in_parts(name, shapes.box((east, 0, 0)), shapes.box((east + 10000, 0, 0)))
        document = formats.cityjson_document([thing], crs="EPSG:4979")
        document["transform"] = {"scale": [1e-8, 1e-8, 0.001], "translate": [-70.5, -33.4, 0]}
        (tmp_path / f"tiles/{name}.json").write_text(json.dumps(document))
    for name in "cd":
        (tmp_path / f"tiles/{name}.json").write_text(scenes.with_shared_template(3))
    options = ("tiles", "--checks=overlap", "--all_faults", "-r", "-")
    plain, merged = (json.loads(run(*options, *more, cwd=tmp_path).stdout) for more in ([], ["--report_dir=r"]))
    assert merged["features"] == plain["features"] and len(overlaps_across_files(plain)) > 2


def test_a_folder_of_release_3_1_is_compared_across_its_tiles():
    result = report("--merge", ROOT / "test/stored/3.1/across_tiles", status=3)
    assert verdicts(result) == [[614], [907], [614], [907]] and len(overlaps_across_files(result)) == 2
    assert errors_in(result)[0]["measured"] == 0.4
    assert [rule["found"] for rule in result["acceptance"]["rules"]] == [2, 1]


def test_a_folder_of_release_3_0_says_that_its_tiles_were_not_compared(tmp_path):
    shutil.copytree(ROOT / "test/stored/3.0/report_dir", tmp_path / "r")
    for path in tmp_path.glob("r/*.json"):
        path.write_bytes(path.read_bytes().replace(b'"checks":[]', b'"checks":["overlap"]'))
    result = report("--merge", tmp_path / "r", "--fail_on_unchecked", status=3)
    assert verdicts(result) == [[501], [], [302]] and any("against the others" in n for n in result["not_validated"])


@pytest.mark.full
def test_dask_gives_the_same_and_applies_the_contract(town):
    (town / "ground.gml").write_text(gml.citygml([shapes.terrain(lambda x, y: 0, side=200000)]))
    run("tiles", "-r", "before.json", cwd=town)
    contract = write_contract(town, {"forbid": [614], "max_removed": 0}, terrain="ground.gml")
    options = (*CHECKS, "--config", contract, "--compare=before.json")
    assert outputs(town, *options, "--report_dir=r", "--workers=2", command=DASK, status=3) == outputs(
        town, *options, status=3
    )
