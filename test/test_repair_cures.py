"""Valid buildings are spoiled in each way that repair knows, and must come back as they were.

ROUNDS=20 SEED=7 tries more of them.
"""

import json
import math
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


def mended(shell, type="Building", left=()):
    """The volume in cubic metres, and the record."""
    result = repaired(formats.cityjson([shapes.Thing("b", [shapes.solid(shell)], type=type)]), left=left)
    return volume_of(json.loads(result.text), "b") / 1e9, result.records["b"]


def in_metres(plan):
    return [(1000 * x, 1000 * y) for x, y in plan]


def test_a_party_wall_follows_its_recess():
    floor, roof, *walls = shapes.prism(
        in_metres([(0, 0), (4, 0), (4, 1), (5, 1), (5, 0), (9, 0), (9, 6), (0, 6)]), 0, 15000
    )
    volume, record = mended([floor, roof, walls[0], *walls[6:]])
    assert volume == (9 * 6 - 1) * 15
    assert sum(step["area_added"] for step in record["steps"]) == pytest.approx(11 * 15)


def test_a_courtyard_gets_its_walls_and_no_lid():
    floor, roof, *walls = shapes.box()
    (yard_floor,), (yard_roof,), *_ = shapes.flipped(shapes.box((4000, 3000, 0), (2000, 2000, 6000)))
    assert mended([[*floor, yard_floor], [*roof, yard_roof], *walls])[0] == (80 - 4) * 6


def test_walls_alone_get_a_floor_and_a_roof():
    assert mended(shapes.box()[2:])[0] == 480


@pytest.mark.parametrize("cuts", [[0, 4, 8], [0, 0.5, 3.5, 4, 4.5, 7.5, 8], [0, 1, 2, 3, 4, 5, 6, 7, 8]])
def test_gables_in_strips_get_their_roof_and_no_lid(cuts):
    plan = in_metres([(10, y) for y in cuts] + [(0, y) for y in cuts[::-1]])
    floor, _, *walls = shapes.prism(plan, 0, 6000)
    gabled = shapes.mapped(walls, lambda p: (p[0], p[1], p[2] and 8000 - abs(p[1] - 4000) // 2))
    assert mended([floor, *gabled])[0] == 480 + 80


def test_a_wall_that_rises_above_the_roof_gets_no_back_and_no_wedge():
    floor, roof, *walls = shapes.box()
    fin = [[(2000, 0, 6000), (2000, 0, 9000), (3000, 0, 9000), (3000, 0, 6000)]]
    volume, record = mended([floor, roof, walls[0], *walls[2:], fin])
    assert volume == 480 and record["objects"][0]["area_set_aside"] == pytest.approx(3)


def test_a_cavity_that_breaks_through_a_wall_opens_no_hole_in_it():
    cavity = shapes.flipped(shapes.box((9000, 3000, 2000), (2000, 2000, 2000)))
    result = repaired(formats.cityjson([shapes.Thing("b", [shapes.solid(shapes.box(), cavity)])]), left=["b"])
    assert result.reasons("b") == ["loses_surface"]


def test_a_tip_that_touches_the_floor_is_drawn_back():
    floor, (roof,), *walls = shapes.box()
    volume, record = mended([floor, *walls, *shapes.pyramid(roof, (3000, 3000, 0))[1:]])
    assert volume == pytest.approx(320, abs=0.1) and [step["name"] for step in record["steps"]] == ["part_edge"]


def test_a_shaft_that_touches_a_wall_is_parted_from_it():
    floor, roof, *walls = shapes.prism(in_metres([(0, 0), (5, 0), (9, 0), (9, 6), (0, 6)]), 0, 6000)
    shaft_floor, shaft_roof, *shaft = shapes.flipped(shapes.prism(in_metres([(5, 0), (6, 2), (4, 2)]), 0, 6000))
    front = [[*walls[1][0][:2], *walls[2][0][1:], walls[1][0][3]]]
    volume, _ = mended([floor + shaft_floor, roof + shaft_roof, walls[0], front, *walls[3:], *shaft])
    assert volume == pytest.approx((54 - 2) * 6, abs=0.1)


@pytest.mark.parametrize("type", ["Building", "WaterBody"])
def test_a_roof_alone_is_not_closed(type):
    roof = shapes.house(ridge=1000)[1:3]
    _, record = mended(roof + shapes.moved(roof, (10000, 0, 0)), type, ["b"])
    assert [one["name"] for one in record["reasons"]] == ["no_walls"]


def test_a_row_house_is_closed_whatever_its_type():
    _, roof, west, _, east, _ = shapes.box(size=(12000, 4000, 9000))
    assert mended([roof, west, east], "GenericCityObject")[0] == 12 * 4 * 9


def test_rounding_leaves_no_edge_of_just_the_snapping_tolerance():
    tower = shapes.prism([(-999, -1000), (3000, -1000), (2000, 2000)], 1000, 9000)  # crosses y = 0 at x = 0.67
    document = json.loads(repaired(formats.cityjson([shapes.building("b", shapes.box() + tower)])).text)
    vertices, (faces,) = document["vertices"], document["CityObjects"]["b"]["geometry"][0]["boundaries"]
    assert min(math.dist(vertices[r[i - 1]], vertices[r[i]]) for face in faces for r in face for i in range(len(r))) > 1
