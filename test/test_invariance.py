"""A verdict does not depend on how a file happens to put the same model."""

import dataclasses
import itertools
import json
import random
import re

import pytest
from support import formats, gml, scenes, shapes, spoiling
from support.program import codes_of, report_on


def polygon_with_holes(rng):
    """On so coarse a grid, rings often touch, cross and nest at once."""

    def hole():
        x, y = rng.randint(-1, 6), rng.randint(-1, 6)
        while True:
            a, b, c = [(x + rng.randint(0, 3), y + rng.randint(0, 3)) for _ in range(3)]
            if turn := (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0]):
                return [a, b, c] if turn < 0 else [a, c, b]

    special = [
        [(0, 2), (2, 1), (2, 0)],
        [(1, 1), (1, 7), (7, 7), (7, 1)],
        [(3, 3), (3, 4), (4, 3)],
        [(20, 0), (20, 1), (21, 0)],
    ]
    holes = [hole() for _ in range(rng.randint(0, 2))] + rng.sample(special, rng.randint(1, 2))
    return shapes.mapped([[(0, 0), (8, 0), (8, 8), (0, 8)], *holes], lambda p: (1000 * p[0], 1000 * p[1], 500 * p[0]))


def scene(rng):
    things = scenes.rough_things(rng.random(), 40)
    things += [spoiling.spoiled_building(rng, f"s{i}", rng.randint(1, 3), False)[0] for i in range(40)]
    things += [shapes.Thing(f"h{i}", [shapes.surface([polygon_with_holes(rng)])]) for i in range(300)]
    return things


def shuffled(rng, items):
    return rng.sample(list(items), len(items))


def reordered(rng, thing):
    """With its parts, solids, cavities, polygons and holes in another order, and its rings started elsewhere."""

    def ring(points):
        start = rng.randrange(len(points))
        return points[start:] + points[:start]

    def tail_shuffled(items):
        return items[:1] + shuffled(rng, items[1:])

    def shell(polygons):
        return shuffled(rng, [tail_shuffled([ring(points) for points in rings]) for rings in polygons])

    geometries = [
        dataclasses.replace(g, solids=shuffled(rng, [tail_shuffled([shell(s) for s in shells]) for shells in g.solids]))
        for g in thing.geometries
    ]
    return dataclasses.replace(
        thing, geometries=geometries, parts=shuffled(rng, [reordered(rng, p) for p in thing.parts])
    )


def with_keys_shuffled(rng, value):
    if isinstance(value, dict):
        return {key: with_keys_shuffled(rng, value[key]) for key in shuffled(rng, value)}
    return [with_keys_shuffled(rng, item) for item in value] if isinstance(value, list) else value


def with_links(rng, text):
    """Moves polygons, then shells, solids and parts to other members, before or after those that link to them."""
    numbers = itertools.count()
    moved = []

    def move(match):
        if rng.random() < 0.6:
            return match[0]
        name = f"moved-{next(numbers)}"
        target = re.sub(r"^<([\w:]+)( gml:id=\"[^\"]*\")?", rf'<\1 gml:id="{name}"', match[2])
        moved.append(gml.tag("core:cityObjectMember/frn:CityFurniture/frn:store", target))
        return gml.link(name, match[1])

    for holder in ("gml:surfaceMember", "gml:solidMember", "bldg:lod2Solid", "bldg:consistsOfBuildingPart"):
        text = re.sub(f"<({holder})>(.*?)</{holder}>", move, text, flags=re.DOTALL)
    half = len(moved) // 2
    text = text.replace("\n<core:cityObjectMember>", "".join(moved[:half]) + "<core:cityObjectMember>", 1)
    return text.replace("</core:CityModel>", "".join(moved[half:]) + "</core:CityModel>")


@pytest.mark.parametrize("options", [(), ("--all_faults",), ("--overlap_tol=0.02", "--checks=closed")])
@pytest.mark.parametrize("seed", range(2))
def test_order_starts_and_links_change_no_verdict(seed, options):
    def judged(text):
        return {f["id"]: codes_of(f) for f in report_on(text, *options)["features"] if f["type"] == "Building"}

    rng = random.Random(seed)
    things = scene(rng)
    expected = judged(formats.cityjson(things))
    assert {code for codes in expected.values() for code in codes} >= {201, 205, 206, 207, 302}
    for _ in range(2):
        others = shuffled(rng, [reordered(rng, thing) for thing in things])
        assert judged(json.dumps(with_keys_shuffled(rng, formats.cityjson_document(others)))) == expected
        assert judged(with_links(rng, gml.citygml(others))) == expected


CROSSING, OUTSIDE = [(2, 9), (4, 9), (4, 7), (2, 7)], [(20, 0), (20, 1), (21, 0)]
LARGE, NESTED, CUTTING = [(3, 3), (3, 6), (6, 6), (6, 3)], [(4, 4), (4, 5), (5, 4)], [(0, 2), (2, 1), (2, 0)]


@pytest.mark.parametrize(
    "holes, code",
    [
        ([CROSSING, OUTSIDE, CUTTING], 201),
        ([OUTSIDE, LARGE, NESTED, CUTTING], 206),
        ([LARGE, NESTED, CUTTING], 207),
        ([LARGE, CUTTING], 205),
    ],
)
def test_a_polygon_gets_the_first_code_that_it_has(holes, code):
    outer = [(0, 0), (8, 0), (8, 8), (0, 8)]
    polygons = [[outer[i:] + outer[:i], *order] for i in range(4) for order in itertools.permutations(holes)]
    surface = shapes.surface(shapes.mapped(polygons, lambda p: (1000 * p[0], 1000 * p[1], 0)))
    (feature,) = report_on(formats.cityjson([shapes.Thing("b", [surface])]))["features"]
    assert [error["code"] for error in feature["errors"]] == [code] * len(polygons)
