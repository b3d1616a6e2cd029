#!/usr/bin/env python3
"""Validate many tiles on a Dask cluster, and merge their reports.

Every worker must have val3dity, and see the inputs and the report folder at the same paths as this command does.
Inputs, tolerances, checks, a contract, --compare and --repair are given as for val3dity. Reports and repaired tiles
that are up to date are kept, so a run that was interrupted can simply be started again.
"""

import argparse
import contextlib
import json
import logging
import os
import shutil
import subprocess
import sys
import time
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

REPORTS = ("--report", "--report_json", "--report_csv", "--report_geojson", "--report_gpkg", "--report_objects")
SWITCHES = ("--onlyinvalid", "--no_geometry", "--fail_on_invalid", "--fail_on_unchecked", "--unittests", "--quiet")


@dataclass(frozen=True)
class Tile:
    number: int  # in the manifest, from 1
    name: str
    size: int


def parse_arguments() -> tuple[argparse.Namespace, list[str]]:
    """This command's own options and those of the merge, and the rest for val3dity."""
    parser = argparse.ArgumentParser(
        prog="val3dity-dask",
        usage="%(prog)s --report_dir DIR [options] INPUT... [val3dity's options]",
        description=__doc__,
        allow_abbrev=False,
    )
    parser.add_argument("--report_dir", required=True, metavar="DIR", help="where the report of each tile goes")
    where = parser.add_mutually_exclusive_group()
    where.add_argument("--scheduler", metavar="ADDRESS", help="such as tcp://host:8786, or a scheduler file")
    where.add_argument("--workers", type=int, metavar="N", help="of a local cluster (default: one per core)")
    parser.add_argument("--retries", type=int, default=3, metavar="N", help="for a tile that fails (default 3)")
    parser.add_argument("--exe", metavar="PATH", help="of val3dity (default: beside this command, or on PATH)")
    for name in REPORTS:
        flags = ("-r", name) if name == "--report" else (name,)
        parser.add_argument(*flags, action="append", default=[], metavar="FILE", help="the merged report")
    for name in SWITCHES:
        parser.add_argument(name, action="store_true", help="as for val3dity")
    return parser.parse_known_args()


def merge_options(options: argparse.Namespace) -> list[str]:
    reports = [f"{name}={path}" for name in REPORTS for path in getattr(options, name[2:])]
    return reports + [name for name in SWITCHES if getattr(options, name[2:])]


def find_validator(given: str | None) -> str:
    here = Path(__file__).resolve().parent
    # pip puts it into the package.
    beside = shutil.which("val3dity", path=os.pathsep.join(map(str, (here, here / "val3dity"))))
    found = shutil.which(given) if given else beside or shutil.which("val3dity")
    if not found:
        sys.exit(f"val3dity-dask: cannot find {given or 'val3dity'}; name it with --exe")
    return os.path.abspath(found)


def validate_tile(command: list[str], folder: str) -> None:
    """Runs on a worker."""
    done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, check=False)
    if done.returncode != 0:
        raise RuntimeError(done.stderr.decode(errors="replace").strip() or f"val3dity ended with {done.returncode}")


@contextlib.contextmanager
def connected(options: argparse.Namespace) -> Iterator[Any]:
    try:
        import distributed
    except ImportError:
        sys.exit(f"val3dity-dask: {sys.executable} has no Dask; install python3-distributed, or dask[distributed]")
    if options.scheduler:
        key = "scheduler_file" if os.path.isfile(options.scheduler) else "address"
        settings = {key: options.scheduler}
    else:
        # Threads are enough, since the work is in val3dity's own processes.
        threads = options.workers or len(os.sched_getaffinity(0))
        settings = {
            "processes": False,
            "n_workers": 1,
            "threads_per_worker": threads,
            "dashboard_address": None,
            "host": "127.0.0.1",
            "protocol": "tcp://",
            "silence_logs": logging.ERROR,
        }
    with distributed.Client(**settings) as client:
        yield client


class Progress:
    """A line that is redrawn on a terminal, and elsewhere printed now and then."""

    def __init__(self, tiles: list[Tile], quiet: bool) -> None:
        self.left = {tile.number: tile.size for tile in tiles}
        self.tiles, self.size = len(tiles), max(1, sum(self.left.values()))
        self.done = 0
        self.start = self.shown = time.monotonic()
        self.quiet = quiet

    def finish(self, tile: Tile) -> None:
        self.done += self.left.pop(tile.number)
        now, on_terminal = time.monotonic(), sys.stderr.isatty()
        if self.quiet or (self.left and now - self.shown < (0.2 if on_terminal else 10)):
            return
        self.shown = now
        seconds = (now - self.start) * (self.size - self.done) / max(1, self.done)
        finished = self.tiles - len(self.left)
        line = f"{finished} of {self.tiles} tiles, {100 * self.done // self.size}%, {seconds:.0f} s left"
        print(
            f"\r\x1b[K{line}" if on_terminal else line, end="" if on_terminal and self.left else "\n", file=sys.stderr
        )


def run_tiles(client: Any, tiles: list[Tile], command: list[str], options: argparse.Namespace) -> int:
    """Returns how many tiles failed for good. Dask itself reruns those whose worker was lost."""
    from distributed import as_completed

    # The largest go first, so that none of them is left to hold up the end.
    futures = {
        client.submit(
            validate_tile,
            [*command, f"--task={tile.number}"],
            os.getcwd(),
            priority=tile.size,
            retries=options.retries,
            pure=False,
        ): tile
        for tile in sorted(tiles, key=lambda tile: -tile.size)
    }
    progress = Progress(tiles, options.quiet)
    failures = 0
    for future in as_completed(list(futures)):
        tile = futures.pop(future)
        try:
            future.result()
        except Exception as error:
            failures += 1
            print(f"val3dity-dask: {tile.name!r} failed: {str(error)!r}", file=sys.stderr)
        future.release()
        progress.finish(tile)
    return failures


def main() -> int:
    options, rest = parse_arguments()
    validator = find_validator(options.exe)
    in_folder = [validator, f"--report_dir={options.report_dir}"]
    # This checks all the options and the contract before anything is started, and reads any terrain for all tasks.
    if status := subprocess.run([*in_folder, "--plan", *merge_options(options), *rest], check=False).returncode:
        return status
    manifest = json.loads((Path(options.report_dir) / "inputs.manifest").read_bytes())
    tiles = [Tile(number, entry["name"], entry["size"]) for number, entry in enumerate(manifest["inputs"], 1)]
    task = [*in_folder, "--resume", "--quiet", "--jobs=1", *(["--no_geometry"] if options.no_geometry else [])]
    try:
        with connected(options) as client:
            failures = run_tiles(client, tiles, task, options)
    except OSError as error:
        print(f"val3dity-dask: {error}", file=sys.stderr)
        return 2
    merge = [validator, "--classic=no", f"--merge={options.report_dir}", *merge_options(options)]
    merged = subprocess.run(merge, check=False)
    return 2 if failures else merged.returncode


if __name__ == "__main__":
    sys.exit(main())
