"""Runs under a contract."""

import json

from . import shapes
from .program import report


def street(*shells):
    """Buildings b0, b1 and so on, well apart."""
    return [shapes.building(f"b{i}", shapes.moved(shell, (30000 * i, 0, 0))) for i, shell in enumerate(shells)]


def write_contract(folder, rules, **parameters):
    (folder / "contract.json").write_text(json.dumps({**parameters, "accept": rules}))
    return folder / "contract.json"


def ruled(*arguments, accepted, status=None, **options):
    """The rules by name, from a run that must end as `accepted` says."""
    acceptance = report(*arguments, status=status or (0 if accepted else 3), **options)["acceptance"]
    assert acceptance["accepted"] == accepted == all(rule["met"] for rule in acceptance["rules"])
    return {rule["rule"]: rule for rule in acceptance["rules"]}
