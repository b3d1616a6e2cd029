"""Validates and repairs the solids and surfaces of 3D city models under ISO 19107.

    >>> result = val3dity.validate("city.gml", overlap_tol=0.05)
    >>> [(error.feature, error.code) for error in result.errors]

Options are named as on the command line; `Options` lists them. A wrong argument raises TypeError or ValueError, and an
output that cannot be written OSError. Bad data raises nothing: it is a fault in the result.
"""

from __future__ import annotations

import os
from typing import TYPE_CHECKING, Any

from . import _core, runs
from .options import Options, Path
from .results import RepairedMesh, RepairResult, Result
from .runs import Stream
from .sources import Source, content_of, path_of, plain
from .verdicts import Acceptance, Comparison, Error, Feature, ObjectRepair, Primitive, Repair, Rule, Step

if TYPE_CHECKING:
    from typing_extensions import Unpack

__version__: str = _core.version
__all__ = [
    "Acceptance",
    "Comparison",
    "Error",
    "Feature",
    "ObjectRepair",
    "Options",
    "Primitive",
    "Repair",
    "RepairResult",
    "RepairedMesh",
    "Result",
    "Rule",
    "Step",
    "Stream",
    "add_ids",
    "explain",
    "merge",
    "repair",
    "repair_mesh",
    "stream",
    "validate",
    "validate_mesh",
]


def _only_options(options: Options) -> Options:
    for name in ("repair", "merge"):
        if name in options:
            raise TypeError(f"{name!r} is no option; call val3dity.{name}()")
    return options


def validate(source: Source, **options: Unpack[Options]) -> Result:
    """Validates a model, or a list of them.

    A model is the path of a file, folder or archive, a connection to PostGIS, the bytes of a file, an open file, a
    dict of CityJSON, JSON-FG, GeoJSON or tu3djson, or a model of cjio. Options such as `report="report.html"` write
    what the command does.
    """
    run, has_objects = runs.start(_only_options(options), source)
    return Result(runs.finish(run), has_objects)


def validate_mesh(vertices: Any, faces: Any, **options: Unpack[Options]) -> Result:
    """Validates one mesh, as a Solid unless `primitive` says otherwise.

    Both may be lists or NumPy arrays. A face names its vertices from 0, or is a list of rings that do.
    """
    run, has_objects = runs.start(_only_options(options), mesh=(vertices, faces))
    return Result(runs.finish(run), has_objects)


def stream(source: Source, **options: Unpack[Options]) -> Stream:
    """As validate(), but gives each feature as it is decided, and keeps none.

    With checks between features, or with `report_dir`, they are all decided at the end.
    """
    return Stream(*runs.start(_only_options(options), source, streams=True))


def repair(source: Source, output: Path | None = None, **options: Unpack[Options]) -> RepairResult:
    """Writes the source again with its invalid geometry mended, as far as that can be proved.

    `output` is a file, or a folder for several models. Without it, the result has the bytes in `data`.
    """
    target = b"-" if output is None else path_of(output)
    run, has_objects = runs.start({**_only_options(options), "repair": target}, source)
    result = RepairResult(runs.finish(run), has_objects)
    result.data = run.repaired()
    return result


def repair_mesh(vertices: Any, faces: Any, **options: Unpack[Options]) -> RepairedMesh:
    """Mends a mesh that is given as for validate_mesh(), which stays as it is."""
    run, has_objects = runs.start({**_only_options(options), "repair": "-"}, mesh=(vertices, faces))
    result = RepairedMesh(runs.finish(run), has_objects)
    if mended := run.repaired_mesh():
        result.vertices, result.faces, result.origins, result.triangles = mended
        return result
    result.vertices = [list(vertex) for vertex in plain(vertices)]
    rings = (face if len(face) and hasattr(face[0], "__len__") else [face] for face in plain(faces))
    result.faces = [[list(ring) for ring in face] for face in rings]
    result.origins, result.triangles = list(range(len(result.faces))), None
    return result


def merge(folder: Path, **options: Unpack[Options]) -> Result:
    """What one run would have given, from the reports that runs with `report_dir` have left in a folder."""
    run, _ = runs.start({**_only_options(options), "merge": path_of(folder)})
    return Result(runs.finish(run), True)


def add_ids(source: Path | bytes) -> bytes:
    """A GML file with a gml:id on each feature, solid and polygon that has none. Raises ValueError if it is no GML."""
    if not isinstance(source, (str, os.PathLike)):
        return _core.add_ids(content_of(source))
    with open(source, "rb") as file:
        return _core.add_ids(file.read())


def explain(code: int) -> str:
    """What an error code means, and its usual cure."""
    if (text := _core.explain(code)) is None:
        raise ValueError(f"{code} is no error code")
    return text
