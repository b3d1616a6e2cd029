"""Textured, labelled houses are spoiled as real ones are, and each of their surfaces must come back.

ROUNDS=20 SEED=7 tries more of them.
"""

import collections
import json
import math
import os
import random

import pytest
from support import formats, shapes
from support.dressed_cityjson import DEPTH, check_dress, dressed, side_by_side
from support.program import report_on
from support.repaired import repaired

SEED, ROUNDS = int(os.environ.get("SEED", 0)), int(os.environ.get("ROUNDS", 1))


def area_of(rings):
    """In square metres."""
    edges = [(ring[i - 1], ring[i]) for ring in rings for i in range(len(ring))]
    return math.hypot(*(sum(a[i - 2] * b[i - 1] - a[i - 1] * b[i - 2] for a, b in edges) for i in range(3))) / 2e6


class House:
    """A flat roof, a courtyard, and a window in the south wall. `seen` has the area that each polygon must keep."""

    def __init__(self, rng):
        self.rng = rng
        self.size = width, depth, height = [1000 * rng.randint(*span) for span in ((12, 20), (10, 16), (5, 9))]
        self.floor, self.roof, self.west, self.south, self.east, self.north = shapes.box(size=self.size)
        yard_floor, yard_roof, *self.yard = shapes.flipped(shapes.box((4000, 3000, 0), (4000, 4000, height)))
        self.floor += yard_floor
        self.roof += yard_roof
        left = rng.randint(1000, 8000)
        self.pane = [[(left + x, 0, z) for x, z in ((0, 1000), (1500, 1000), (1500, 3000), (0, 3000))]]
        self.south.append(self.pane[0][::-1])
        self.faces = [self.floor, self.roof, self.west, self.south, self.east, self.north, *self.yard, self.pane]
        self.seen = [area_of(polygon) for polygon in self.faces]
        self.volume = (width * depth - 4000**2) * height / 1e9
        self.added = self.set_aside = 0

    def add(self, polygon, seen):
        self.faces.append(polygon)
        self.seen.append(seen)


def pane_on_a_whole_wall(house):
    del house.south[1]


def recessed_pane(house):
    house.pane[:] = shapes.moved(house.pane, (0, 150, 0))
    house.added += 7 * 0.15
    house.volume -= 3 * 0.15


def overhang(house):
    (width, depth, height), reach = house.size, house.rng.randint(300, 900)
    house.roof[0] = shapes.box((-reach, -reach, 0), (width + 2 * reach, depth + 2 * reach, height))[1][0]
    house.set_aside += area_of(house.roof) - house.seen[1]
    house.seen[1] = area_of(house.roof)


def canopy(house):
    width = house.size[0]
    house.add([[(width, 2000, 3000), (width + 1500, 2000, 3000), (width + 1500, 6000, 3000), (width, 6000, 3000)]], 6)
    house.set_aside += 6


def wall_with_a_back(house):
    house.add(shapes.flipped([house.north])[0], 0)


def flipped_wall(house):
    house.west[:] = shapes.flipped([house.west])[0]


def no_wall_in_the_courtyard(house):
    house.added += house.seen.pop(6)
    del house.faces[6]


def jitter(house):
    for polygon in house.faces:
        polygon[:] = shapes.mapped(polygon, lambda p: tuple(c + house.rng.randint(-10, 10) for c in p))


SPOILINGS = [
    pane_on_a_whole_wall,
    recessed_pane,
    overhang,
    canopy,
    wall_with_a_back,
    flipped_wall,
    no_wall_in_the_courtyard,
    jitter,
]


def areas_by_polygon(document, name):
    """Of the object and its children, by the number that dressed() gave; None for the fillings."""
    areas = collections.Counter()
    for item in map(document["CityObjects"].get, [name, *document["CityObjects"][name].get("children", [])]):
        for geometry in item["geometry"]:
            labels = geometry["semantics"]
            for rings, label in side_by_side(DEPTH[geometry["type"]], geometry["boundaries"], labels["values"]):
                points = [[document["vertices"][vertex] for vertex in ring] for ring in rings]
                areas[labels["surfaces"][label].get("number")] += area_of(points)
    return areas


def assert_restored(rng, choices):
    houses = {}
    for number, spoilings in enumerate(choices):
        house = houses["+".join([str(number), *(spoil.__name__ for spoil in spoilings)])] = House(rng)
        for spoil in sorted(spoilings, key=SPOILINGS.index):
            spoil(house)
    given = dressed(formats.cityjson_document([shapes.building(name, house.faces) for name, house in houses.items()]))
    result = repaired(formats.compact(given))
    document = json.loads(result.text)
    check_dress(document, moved=50)
    for name, house in houses.items():
        slack = 0.8 if "jitter" in name else 1e-3
        areas, (audit,) = areas_by_polygon(document, name), result.records[name]["objects"]
        assert [areas[number] for number in range(len(house.seen))] == pytest.approx(house.seen, abs=slack), name
        assert areas[None] == pytest.approx(house.added, abs=slack), name
        assert audit["area_added"] == pytest.approx(areas[None], abs=1e-3), name
        assert audit["area_set_aside"] == pytest.approx(house.set_aside, abs=slack), name
        assert audit["volume_after"] == pytest.approx(house.volume, abs=10 * slack), name


@pytest.mark.parametrize("spoil", SPOILINGS)
def test_each_surface_comes_back(spoil):
    assert_restored(random.Random(SEED), [[spoil]] * 5 * ROUNDS)


def test_each_surface_comes_back_from_several_faults():
    rng = random.Random(SEED)
    choices = [rng.sample(SPOILINGS, 3) for _ in range(40 * ROUNDS)]
    # A pane that stands 15 cm behind a whole wall is indoors.
    assert_restored(rng, [one for one in choices if not {pane_on_a_whole_wall, recessed_pane} <= set(one)])


def test_a_dormer_closes_its_hole_and_nothing_is_filled():
    floor, roof, *walls = shapes.box()
    (foot,), *dormer = shapes.box((3000, 3000, 6000), (2000, 2000, 1500))
    installation = shapes.Thing("dormer", [shapes.surface(dormer)], type="BuildingInstallation")
    house = shapes.Thing("b", [shapes.solid([floor, [*roof, foot], *walls])], parts=[installation])
    (audit,) = repaired(formats.cityjson([house])).records["b"]["objects"]
    assert (audit["area_added"], audit["volume_after"]) == (0, pytest.approx(480 + 6))


@pytest.mark.parametrize("axes", [(0, 1, 2), (1, 2, 0), (2, 0, 1)], ids=["z up", "y up", "x up"])
def test_a_low_hall_is_closed_and_a_hill_is_not_whichever_axis_is_up(axes):
    hall = shapes.box(size=(100000, 80000, 3000))[1:]
    hill = shapes.pyramid([(0, 0, 0), (40000, 0, 0), (40000, 40000, 0), (0, 40000, 0)], (20000, 20000, 9000))[1:]
    hall, hill = (formats.off(shapes.mapped(shell, lambda p: tuple(p[i] for i in axes))) for shell in (hall, hill))
    assert repaired(hall).records["0"]["objects"][0]["volume_after"] == pytest.approx(24000)
    assert repaired(hill, left=["0"]).reasons("0") == ["no_walls"]


def test_labelled_surfaces_change_with_the_faces_that_they_equal():
    shell = shapes.with_point_moved(shapes.box(), (10000, 8000, 6000), (0, 0, 400))
    shell[3] = [[shell[3][0][0], (5000, 0, 0), *shell[3][0][1:]]]
    house = shapes.Thing("b", [shapes.solid(shell), shapes.surface(shell, labels=shapes.BOX_LABELS)])
    assert report_on(repaired(formats.cityjson([house])).content, "--checks=semantics")["validity"]
