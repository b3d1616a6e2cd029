"""A --terrain file in a run that does its tiles one by one."""

import ctypes
import os
import struct

import pytest
from support import formats, gml, shapes
from support.program import report, run, verdicts
from support.runs import outputs

OPTIONS = ("tiles", "--checks=terrain", "--terrain=ground.gml")


def write_ground(folder, height):
    (folder / "ground.gml").write_text(gml.citygml([shapes.terrain(lambda x, y: height, side=200000, cells=10)]))


def write_tiles(folder, count):
    (folder / "tiles").mkdir(exist_ok=True)
    for i in range(count):
        house = shapes.building(f"b{i}", shapes.box((20000 * i, 0, 1000 * (i % 2)))[i // 3 :])
        (folder / f"tiles/{i}.json").write_text(formats.cityjson([house]))


def times_opened(path, work):
    libc, opened, closed = ctypes.CDLL(None), 0x20, 0x10
    with os.fdopen(libc.inotify_init1(os.O_NONBLOCK), "rb", buffering=0) as events:
        # Closing is watched too, since equal events in a row are given as one.
        assert libc.inotify_add_watch(events.fileno(), bytes(path), opened | closed) >= 0
        work()
        return sum(mask == opened for _, mask, _, _ in struct.iter_unpack("iIII", events.read(1 << 16) or b""))


@pytest.mark.parametrize("more", [[], ["--repair=fixed"]])
def test_more_tiles_do_not_read_it_more_often(tmp_path, more):
    def opened_for(count):
        write_tiles(tmp_path, count)
        return times_opened(tmp_path / "ground.gml", lambda: run(*OPTIONS, "--report_dir=r", *more, cwd=tmp_path))

    write_ground(tmp_path, 0)
    assert opened_for(1) == opened_for(6) > 0


@pytest.mark.posix  # Windows opens a file to look up its size
def test_the_tasks_of_a_plan_do_not_read_it_at_all(tmp_path):
    def do_tasks():
        for task in range(1, 4):
            run("--report_dir=r", "--resume", "--task", task, cwd=tmp_path)

    write_tiles(tmp_path, 3)
    for height, expected in ((0, [[], [621], []]), (-500, [[621]] * 3)):
        write_ground(tmp_path, height)
        run(*OPTIONS, "--report_dir=r", "--plan", cwd=tmp_path)
        assert times_opened(tmp_path / "ground.gml", do_tasks) == 0
        assert verdicts(report("--merge=r", cwd=tmp_path)) == expected
        assert outputs(tmp_path, "--merge=r") == outputs(tmp_path, *OPTIONS)
    assert run(*OPTIONS, "--report_dir=r", "--resume", "--verbose", cwd=tmp_path).stderr.count(b"kept the report") == 3
    assert not (tmp_path / "r/terrain.cache").exists()


@pytest.mark.parametrize(
    "spoil", [lambda b: b"", lambda b: b[:-40], lambda b: b[:-60] + b"x" + b[-59:], lambda b: b[9:]]
)
def test_a_damaged_cache_is_not_used(tmp_path, spoil):
    write_tiles(tmp_path, 2)
    write_ground(tmp_path, 0)
    run(*OPTIONS, "--report_dir=r", "--plan", cwd=tmp_path)
    cache = tmp_path / "r/terrain.cache"
    cache.write_bytes(spoil(cache.read_bytes()))
    assert times_opened(tmp_path / "ground.gml", lambda: run("--report_dir=r", "--task=2", cwd=tmp_path)) > 0
    assert verdicts(report("--merge=r", cwd=tmp_path)) == [[621]]
