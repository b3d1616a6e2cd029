"""The functions of the original val3dity's bindings. New programs get more from the package val3dity.

Each takes its input and then the four tolerances. A report is a dict in the 2.6 layout.
"""

from collections.abc import Mapping
from typing import Any

import val3dity

__version__ = val3dity.__version__
Json = Mapping[str, Any]
Report = dict[str, Any]


def _validate(source: Json | str, snap: float, d2p: float, normals: float, overlap: float) -> val3dity.Result:
    model: Json | bytes = source.encode() if isinstance(source, str) else source
    return val3dity.validate(model, snap_tol=snap, planarity_d2p_tol=d2p, planarity_n_tol=normals, overlap_tol=overlap)


def _each_of(result: val3dity.Result) -> list[bool]:
    if result.file_errors and not result.features:
        raise ValueError(result.file_errors[0].info)
    return [feature.valid for feature in result.features]


def is_valid_onegeom(
    geometry: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> bool:
    """Whether one geometry of tu3djson is valid."""
    return _validate(geometry, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).valid


def validate_onegeom(
    geometry: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> Report:
    """The report on one geometry of tu3djson."""
    return _validate(geometry, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).to_dict()


def is_valid_tu3djson(
    tu3djson: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> bool:
    """Whether all features are valid."""
    return _validate(tu3djson, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).valid


def is_valid_tu3djson_each(
    tu3djson: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> list[bool]:
    """Whether each feature is valid. Raises ValueError if the document as a whole cannot be read."""
    return _each_of(_validate(tu3djson, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol))


def validate_tu3djson(
    geometry: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> Report:
    """The report on a tu3djson document."""
    return _validate(geometry, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).to_dict()


def is_valid_cityjson(
    cityjson: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> bool:
    """Whether a CityJSON document or feature is valid."""
    return _validate(cityjson, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).valid


def validate_cityjson(
    cityjson: Json,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> Report:
    """The report on a CityJSON document or feature."""
    return _validate(cityjson, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).to_dict()


def is_valid_indoorgml(
    indoorgml: str,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> bool:
    """Whether the text of an IndoorGML file is valid."""
    return _validate(indoorgml, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).valid


def validate_indoorgml(
    indoorgml: str,
    tol_snap: float = 0.001,
    planarity_d2p_tol: float = 0.01,
    planarity_n_tol: float = 20.0,
    overlap_tol: float = -1.0,
) -> Report:
    """The report on the text of an IndoorGML file."""
    return _validate(indoorgml, tol_snap, planarity_d2p_tol, planarity_n_tol, overlap_tol).to_dict()
