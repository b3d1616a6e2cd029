"""What the functions return."""

import html
import json
from functools import cached_property
from typing import Any

from . import _core, verdicts
from .verdicts import Acceptance, Comparison, Error, Feature, Json


class Result:
    """The outcome of a run. It is true if `valid` is, prints as its summary, and can be pickled.

    Only `valid` is made at once, so a large run costs no Python objects that are not asked for.
    """

    valid: bool
    """Whether no feature and no file has an error, and at least one primitive was validated."""

    def __init__(self, run: _core.Run, has_objects: bool) -> None:
        self._run, self._has_objects = run, has_objects
        self.valid = run.valid()

    @cached_property
    def _json(self) -> bytes:
        return self._run.report()

    @cached_property
    def _objects(self) -> bytes | None:
        return self._run.objects() if self._has_objects else None

    @cached_property
    def _report(self) -> Json:
        return self.to_dict()

    @cached_property
    def summary(self) -> str:
        """The text that the command prints."""
        return self._run.summary().decode(errors="replace")

    @cached_property
    def features(self) -> list[Feature]:
        """In the order of the input."""
        return [verdicts.feature_of(feature, self._report["input_file"]) for feature in self._report["features"]]

    @cached_property
    def file_errors(self) -> list[Error]:
        """The faults outside all features, such as that a file cannot be read."""
        return [verdicts.error_of(error, None, self._report["input_file"]) for error in self._report["dataset_errors"]]

    @property
    def errors(self) -> list[Error]:
        """Those of the files, and then those of each feature."""
        return [*self.file_errors, *(error for feature in self.features for error in feature.errors)]

    @property
    def codes(self) -> list[int]:
        """The distinct codes of all errors, in ascending order."""
        return list(self._report["all_errors"])

    @property
    def not_validated(self) -> dict[str, int]:
        """What was passed over, and how often."""
        return dict(self._report["not_validated"])

    @property
    def notes(self) -> list[str]:
        """What was assumed of the input."""
        return list(self._report["notes"])

    @property
    def hints(self) -> list[str]:
        """Where an option would help."""
        return list(self._report["hints"])

    @property
    def acceptance(self) -> Acceptance | None:
        """None unless the options have a rule of a contract."""
        return verdicts.acceptance_of(self._report["acceptance"]) if "acceptance" in self._report else None

    @property
    def comparison(self) -> Comparison | None:
        """None without the option `compare`."""
        return verdicts.comparison_of(self._report["comparison"]) if "comparison" in self._report else None

    @property
    def objects(self) -> list[Json]:
        """A dict for each object and LoD, with its verdict, volume and areas, as pandas.DataFrame takes them."""
        if self._objects is None:
            raise ValueError("the objects were not measured; give the option objects=True")
        return list(json.loads(self._objects))

    def to_json(self) -> str:
        """The report in the 2.6 layout."""
        return self._json.decode()

    def to_dict(self) -> Json:
        """The same as a new dict."""
        return dict(json.loads(self._json))

    def __bool__(self) -> bool:
        return self.valid

    def __repr__(self) -> str:
        return self.summary.rstrip()

    def _repr_html_(self) -> str:
        return f"<pre>{html.escape(repr(self))}</pre>"

    def __getstate__(self) -> dict[str, Any]:
        made = {"_json": self._json, "_objects": self._objects, "summary": self.summary}
        derived = ("_run", "_report", "features", "file_errors")
        return {**{name: value for name, value in vars(self).items() if name not in derived}, **made}


class RepairResult(Result):
    """The verdicts are those of the input, and each feature that needed repair has its `repair`.

    It is true if `valid_after` is.
    """

    valid_after: bool
    """Whether all was written, something in it was validated, and nothing is invalid."""

    data: bytes | None = None
    """The repaired file, if no output was named and it could be made."""

    def __init__(self, run: _core.Run, has_objects: bool) -> None:
        super().__init__(run, has_objects)
        self.valid_after = run.ends_valid()

    @property
    def not_written(self) -> dict[str, str]:
        """Each input of which no repair could be made, and why."""
        return {entry["file"]: entry["cause"] for entry in self._report["repair_overview"]["not_written"]}

    @property
    def written(self) -> dict[str, str]:
        """The name of each file that was written, and its SHA-256. The name is empty for `data`."""
        return {entry["file"]: entry["sha256"] for entry in self._report["repair_overview"]["written"]}

    @property
    def acceptance_after(self) -> Acceptance | None:
        """The contract's verdict on what was written. None unless the options have a rule of a contract."""
        overview = self._report["repair_overview"]
        if "acceptance" not in overview:
            return None
        return verdicts.acceptance_of({**overview["acceptance"], "inputs": overview["written"]})

    def __bool__(self) -> bool:
        return self.valid_after


class RepairedMesh(RepairResult):
    """A mesh after its repair. If that could not be made, it is the mesh that was given."""

    vertices: list[list[float]]
    """Those of the input, and then any new ones."""

    faces: list[list[list[int]]]
    """Each is its outer ring, and then its holes."""

    origins: list[int]
    """For each face the one of which it is all or a piece, or -1 for a filling."""

    triangles: list[list[int]] | None
    """All faces cut into triangles; None if one is still so faulty that it has none."""
