"""Valid buildings are spoiled in each way that repair knows, and must come back as they were.

ROUNDS=20 SEED=7 tries more of them.
"""

import json
import os
import random

import pytest
from support import formats, shapes
from support.blocks import SPOILINGS, combination, six_volumes, spoiled_block
from support.dressed_cityjson import check_dress, dressed, side_by_side
from support.repaired import repaired

SEED, ROUNDS = int(os.environ.get("SEED", 0)), int(os.environ.get("ROUNDS", 1))


def volume_of(document, name):
    item, volume = document["CityObjects"][name], 0
    for geometry in item["geometry"]:
        if depth := {"Solid": 1, "CompositeSolid": 2}.get(geometry["type"]):
            for (shell,) in side_by_side(depth, geometry["boundaries"]):
                volume += six_volumes([[[document["vertices"][i] for i in r] for r in rings] for rings in shell]) / 6
    return volume + sum(volume_of(document, child) for child in item.get("children", []))


def restored(rng, choices):
    """Spoils a block in each of the chosen ways, and returns the names of the steps that each then took."""
    blocks = {
        "+".join([str(number), *(one.name for one in spoilings)]): spoiled_block(rng, spoilings)
        for number, spoilings in enumerate(choices)
    }
    given = dressed(formats.cityjson_document([block.thing(name) for name, block in blocks.items()]))
    result = repaired(formats.compact(given))
    document = json.loads(result.text)
    check_dress(document, moved=12)
    misses = {name: (volume_of(document, name) - block.volume, block.slack) for name, block in blocks.items()}
    assert {name: miss for name, miss in misses.items() if abs(miss[0]) > miss[1] + 1} == {}
    return [{step["name"] for step in result.records.get(name, {}).get("steps", [])} for name in blocks]


def test_the_unspoiled_blocks_are_valid():
    assert restored(random.Random(SEED), [[]] * 20) == [set()] * 20


@pytest.mark.parametrize("spoiling", SPOILINGS, ids=lambda spoiling: spoiling.name)
def test_each_spoiling_is_undone_by_its_step(spoiling):
    for steps in restored(random.Random(SEED), [[spoiling]] * 6 * ROUNDS):
        assert spoiling.step in steps


@pytest.mark.parametrize("count", [2, 3, 6])
def test_combined_spoilings_are_undone(count):
    rng = random.Random(SEED + count)
    assert all(restored(rng, [combination(rng, count) for _ in range(25 * ROUNDS)]))
