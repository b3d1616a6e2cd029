"""The parts of a result as plain data. A list of any of these is a table to pandas."""

from dataclasses import dataclass
from typing import Any

Json = dict[str, Any]
Point = tuple[float, float, float]


def point_of(numbers: list[float] | None) -> Point | None:
    return None if numbers is None else (float(numbers[0]), float(numbers[1]), float(numbers[2]))


@dataclass(frozen=True)
class Error:
    """A fault. `id` is the path to it, and `place` has the steps of that, such as "shell" and "face"."""

    code: int
    description: str
    info: str
    feature: str | None  # None for a fault of a file
    file: str
    id: str
    place: Json
    lod: str | None
    line: int | None
    location: Point | None
    measured: float | None
    tolerance: float | None
    outline: list[list[float]]  # of a hole or an edge


@dataclass(frozen=True)
class Primitive:
    """A solid or a surface, and the object that has it."""

    id: str
    type: str
    object: str
    lod: str | None
    valid: bool
    errors: list[Error]
    not_reached: list[str]  # the levels that its faults kept from being checked


@dataclass(frozen=True)
class Step:
    """One change that a repair has made."""

    name: str
    info: str
    code: int | None
    location: Point | None
    moved: float
    area_added: float
    area_removed: float


@dataclass(frozen=True)
class ObjectRepair:
    """What the audit found for an object at one LoD, when it compared the result with the input."""

    object: str
    lod: str | None
    moved: float  # the furthest
    area_added: float
    area_removed: float
    area_set_aside: float
    volume_before: float | None  # if its solids were valid
    volume_after: float | None


@dataclass(frozen=True)
class Repair:
    """What became of a feature. `outcome` is "repaired", "partly" or "left"."""

    outcome: str
    steps: list[Step]
    errors_left: list[int]
    reasons: dict[str, str]  # why anything was left: the name of each reason, and its words
    objects: list[ObjectRepair]  # those that have changed


@dataclass(frozen=True)
class Feature:
    """What gets a verdict. Its errors include those of its primitives."""

    id: str
    type: str
    file: str
    valid: bool
    codes: list[int]
    errors: list[Error]
    primitives: list[Primitive]
    not_validated: dict[str, int]
    repair: Repair | None


@dataclass(frozen=True)
class Rule:
    """One rule of a contract. `reasons` tell what was not checked."""

    rule: str
    limit: Any
    found: float
    met: bool
    info: str
    reasons: list[str]


@dataclass(frozen=True)
class Acceptance:
    """What a contract has made of a run. Each input has its "file", "size" and "sha256"."""

    accepted: bool
    rules: list[Rule]
    inputs: list[Json]

    def __bool__(self) -> bool:
        return self.accepted


@dataclass(frozen=True)
class Comparison:
    """The ids of what has changed since the run in `compare`."""

    fixed: list[str]
    broken: list[str]
    still_invalid: list[str]
    added: list[str]
    removed: list[str]
    still_valid: int
    not_compared: int


def error_of(error: Json, feature: str | None, file: str) -> Error:
    return Error(
        code=error["code"],
        description=error["description"],
        info=error["info"],
        feature=feature,
        file=error.get("file", file),
        id=error["id"],
        place=error.get("place", {}),
        lod=error.get("lod"),
        line=error.get("line"),
        location=point_of(error.get("location")),
        measured=error.get("measured"),
        tolerance=error.get("tolerance"),
        outline=error.get("outline", []),
    )


def repair_of(repair: Json) -> Repair:
    steps = [
        Step(
            s["name"],
            s["info"],
            s.get("code"),
            point_of(s.get("location")),
            s["moved"],
            s["area_added"],
            s["area_removed"],
        )
        for s in repair["steps"]
    ]
    reasons = {r["name"]: r["info"] + (f" ({r['cause']})" if "cause" in r else "") for r in repair.get("reasons", [])}
    objects = [ObjectRepair(*map(one.get, ObjectRepair.__annotations__)) for one in repair.get("objects", [])]
    return Repair(repair["outcome"], steps, repair["errors_left"], reasons, objects)


def feature_of(feature: Json, input_name: str) -> Feature:
    name, file = feature["id"], feature.get("file", input_name)

    def errors_of(owner: Json) -> list[Error]:
        return [error_of(error, name, file) for error in owner["errors"]]

    primitives = [
        Primitive(
            p["id"],
            p["type"],
            p.get("object", name),
            p.get("lod"),
            p["validity"],
            errors_of(p),
            p.get("not_reached", []),
        )
        for p in feature["primitives"]
    ]
    return Feature(
        id=name,
        type=feature["type"],
        file=file,
        valid=feature["validity"],
        codes=sorted({error["code"] for error in feature["errors"]}),
        errors=errors_of(feature),
        primitives=primitives,
        not_validated=feature.get("not_validated", {}),
        repair=repair_of(feature["repair"]) if "repair" in feature else None,
    )


def acceptance_of(acceptance: Json) -> Acceptance:
    rules = [Rule(r["rule"], r["limit"], r["found"], r["met"], r["info"], r["reasons"]) for r in acceptance["rules"]]
    return Acceptance(acceptance["accepted"], rules, acceptance["inputs"])


def comparison_of(comparison: Json) -> Comparison:
    return Comparison(**{name: comparison[name] for name in Comparison.__annotations__})
