"""The options that the functions take, and how they become those of the command."""

import difflib
import numbers
import os
from collections.abc import Iterable, Mapping, Sized
from typing import Any, Literal, TypedDict

from . import _core
from .sources import plain

Path = str | os.PathLike[str]
Words = str | Iterable[str]
Lods = str | float | Iterable[str | float]


class Options(TypedDict, total=False):
    """Each means what the command's option of that name does, and None is the same as leaving it out."""

    snap_tol: float
    planarity_d2p_tol: float
    planarity_n_tol: float
    overlap_tol: float
    max_overlap: float
    terrain_tol: float

    checks: Words
    ignore: int | Iterable[int]
    terrain: Path
    all_faults: bool
    timeout: float
    no_shortcuts: bool
    config: Path | Mapping[str, Any]

    lod: Lods
    id: Words
    type: Words

    primitive: Literal["Solid", "CompositeSurface", "MultiSurface"]
    ishell: Path | Iterable[Path]
    geom_is_sem_surfaces: bool
    axis_order: Literal["auto", "xy", "yx"]
    winding: Literal["auto", "cw", "ccw"]
    split: Literal["none", "groups", "pieces"]
    input_name: str

    layer: str
    where: str
    sql: str
    id_field: str
    join: bool
    tables: bool

    report: Path | Iterable[Path]
    report_json: Path
    report_csv: Path
    report_geojson: Path
    report_gpkg: Path
    report_objects: Path
    report_in_cityjson: Path
    extract_invalid: Path
    extract_valid: Path
    output_off: Path
    onlyinvalid: bool
    no_geometry: bool

    min_valid_percent: float
    forbid: int | str | Iterable[int | str]
    require_lod: Lods
    max_removed: int
    compare: Path

    repair_tol: float
    repair_skip: Words
    solidify: bool

    report_dir: Path
    resume: bool
    shard: str
    jobs: int | Literal["auto"]
    log: Path
    verbose: bool

    objects: bool  # measure each object, for Result.objects
    workers: bool  # True unless it is given; False keeps Nef polyhedra and repairs in this process


KINDS = {**_core.option_kinds(), "objects": "switch", "workers": "switch"}


def word_of(name: str, value: object) -> bytes:
    if isinstance(value, (str, bytes, os.PathLike)):
        word = os.fsencode(value)
    elif isinstance(value, numbers.Number) and not isinstance(value, bool):
        word = str(value).encode()
    else:
        raise TypeError(f"{name} must be text, a number or a path, not {type(value).__name__}")
    if b"\0" in word:
        raise ValueError(f"{name} has a null character")
    return word


def with_config(options: Mapping[str, Any]) -> dict[str, Any]:
    """Without what is None. A config that is a mapping gives those options that the others do not."""
    given = {name: plain(value) for name, value in options.items() if value is not None}
    for name in ("lod", "id", "type"):
        if isinstance(given.get(name), Sized) and not len(given[name]):
            raise ValueError(f"{name} is empty, so it selects nothing; None selects all")
    if not isinstance(given.get("config"), Mapping):
        return given
    config = dict(given.pop("config"))
    rules = config.pop("accept", {})
    if not isinstance(rules, Mapping):
        raise TypeError(f"accept must be a mapping of rules, not {type(rules).__name__}")
    # A report records all parameters, also those of a repair that was not asked for.
    unused: tuple[str, ...] = () if "repair" in given else ("repair_tol", "repair_skip", "solidify")
    if "overlap_tol" in given or "max_overlap" in given:
        unused = (*unused, "overlap_tol", "max_overlap")
    return {**{name: value for name, value in {**config, **rules}.items() if name not in unused}, **given}


def command_options(options: Mapping[str, Any]) -> dict[str, list[bytes]]:
    """The words of each option that is set."""
    words = {}
    for name, value in options.items():
        if name not in Options.__annotations__ and name not in ("repair", "merge"):
            near = difflib.get_close_matches(name, Options.__annotations__, 1)
            raise TypeError(f"{name!r} is no option" + "".join(f"; did you mean {other!r}?" for other in near))
        if KINDS[name] == "switch":
            if not isinstance(value, bool):
                raise TypeError(f"{name} must be True or False, not {type(value).__name__}")
            values = [b"true"] if value else []
        elif KINDS[name] == "list" and isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
            values = [word_of(name, item) for item in value]
        else:
            values = [word] if (word := word_of(name, value)) else []
        if values:
            words[name] = values
    return words
