"""Starts a run of the validator, and waits for it in a way that Ctrl-C can end."""

import atexit
import json
import os
import threading
import warnings
import weakref
from collections.abc import Generator, Mapping
from typing import Any

from . import _core, verdicts
from .options import command_options, with_config
from .results import Result
from .sources import paths_and_contents, plain
from .verdicts import Feature

COMMAND = os.path.join(os.path.dirname(__file__), "val3dity")
NOT_FOR_ARRAYS = ("report_in_cityjson", "extract_invalid", "extract_valid")

# Unlike a WeakSet, this can be copied while another thread adds to it.
RUNS: set[weakref.ref[_core.Run]] = set()
EXITING = threading.Event()
os.register_at_fork(after_in_child=RUNS.clear)


@atexit.register
def stop_all() -> None:
    """A run's threads must not outlive the libraries that they use."""
    EXITING.set()
    for reference in RUNS.copy():
        if run := reference():
            run.stop()


def end_if_left_behind() -> None:
    """Ends a daemon thread quietly when the interpreter exits."""
    if EXITING.is_set() and threading.current_thread().daemon:
        raise SystemExit


def start(
    options: Mapping[str, Any], source: Any = None, mesh: Any = None, streams: bool = False
) -> tuple[_core.Run, bool]:
    """Also returns whether it measures the objects."""
    given = with_config(options)
    words = command_options(given)
    words.pop("workers", None)
    measures = words.pop("objects", None) is not None
    paths, contents = ([], []) if mesh or "merge" in words else paths_and_contents(source)
    if mesh:
        if words.get("split", [b"none"]) != [b"none"]:
            raise ValueError("split is for files; arrays are always one feature")
        if refused := [name for name in NOT_FOR_ARRAYS if name in words]:
            raise ValueError(f"{refused[0]} writes a file again, and arrays have none")
        mesh = plain(mesh[0]), plain(mesh[1])
    worker = os.fsencode(COMMAND) if given.get("workers", True) else b""
    run = _core.Run(words, paths, contents, mesh, worker, streams, measures)
    # Before it starts: once the interpreter exits, this thread may never get another turn.
    RUNS.add(weakref.ref(run, RUNS.discard))
    end_if_left_behind()
    try:
        run.start()
    except BaseException:
        run.stop()
        end_if_left_behind()
        raise
    return run, measures or "report_objects" in words


def verdicts_of(run: _core.Run) -> Generator[str, None, None]:
    """Ends when the run has, and stops that if this is left before."""
    try:
        end_if_left_behind()
        while (batch := run.wait()) is not None:
            yield from batch
    except GeneratorExit:
        run.stop()
        raise
    except BaseException:
        run.stop()
        end_if_left_behind()
        raise
    for warning in run.warnings():
        warnings.warn(warning, stacklevel=4)


def finish(run: _core.Run) -> _core.Run:
    waiting = verdicts_of(run)
    next(waiting, None)
    return run


class Stream:
    """The features of a run as they are decided, in the order of the input.

    The run keeps at most about a thousand ahead, and ends when this is closed or dropped.
    """

    def __init__(self, run: _core.Run, has_objects: bool) -> None:
        self._run, self._has_objects, self._verdicts = run, has_objects, verdicts_of(run)
        self._result: Result | None = None
        self._is_closed = False

    def __iter__(self) -> "Stream":
        return self

    def __next__(self) -> Feature:
        try:
            return verdicts.feature_of(json.loads(next(self._verdicts)), "")
        except StopIteration:
            if self._result is None and not self._is_closed:
                self._result = Result(self._run, self._has_objects)
            raise
        except BaseException:
            self.close()
            raise

    @property
    def result(self) -> Result:
        """That of the whole run, after waiting for its end. It has the faults of files, of which a warning tells.

        It has the totals, but lists the features only if a report, a contract or `objects` has needed them.
        """
        for _ in self:
            pass
        if self._result is None:
            raise ValueError("the run was stopped before its end")
        return self._result

    def close(self) -> None:
        self._is_closed = True
        self._verdicts.close()
        self._run.stop()

    def __enter__(self) -> "Stream":
        return self

    def __exit__(self, *thrown: object) -> None:
        self.close()

    def __del__(self) -> None:
        self.close()
