"""Seeded scenes that several tests use."""

import json
import random

from . import shapes
from .formats import cityjson, cityjson_document, in_metres, json_geometry


def spoiled_house(rng, corner=(0, 0, 0)):
    """A house with at most one fault, and the codes that it gives. Sizes are exact in binary floats too."""
    size = tuple(500 * rng.randint(8, 30) for _ in range(3))
    shell = shapes.house(corner, size)
    face = rng.randrange(len(shell))
    top = shapes.moved(corner, (0, size[1] // 2, size[2] + 3000))
    return rng.choice(
        [
            (shell, []),
            (shell[:face] + shell[face + 1 :], [302]),
            (shell[:face] + shapes.flipped([shell[face]]) + shell[face + 1 :], [307]),
            (shapes.flipped(shell), [405]),
            (shell + shapes.moved(shell, (20000, 0, 0)), [305]),
            (shell + shapes.moved(shell, (size[0], size[1], size[2])), [303]),
            (shapes.with_point_moved(shell, top, (0, 0, 1000)), [203]),
        ]
    )


def village(rng, count, prefix="b", north=0):
    """Buildings in a row, and the codes of each."""
    houses = [spoiled_house(rng, (50000 * i, north, 0)) for i in range(count)]
    return [shapes.building(f"{prefix}{i}", shell) for i, (shell, _) in enumerate(houses)], [
        codes for _, codes in houses
    ]


def rough_shell(rng, corner):
    """A house with a few corners nudged or thrown, and now and then a face in triangles, lost or flipped."""
    shell = shapes.house(corner, (rng.randint(3000, 9000), 2 * rng.randint(2000, 4000), rng.randint(3000, 6000)))
    for _ in range(rng.randrange(3)):
        reach = rng.choice([1, 8, 40, 9000])
        shell = shapes.with_point_moved(
            shell, rng.choice(rng.choice(shell)[0]), tuple(rng.randint(-reach, reach) for _ in range(3))
        )
    face = shell.pop(rng.randrange(len(shell)))
    nudged = shapes.moved([face], (rng.randint(0, 2), 0, 0))
    shell += rng.choice([[face]] * 6 + [[], shapes.flipped([face]), nudged])
    return shapes.triangulated(shell) if rng.random() < 0.4 else shell


def rough_things(seed, count=300):
    rng = random.Random(seed)
    things = []
    for i in range(count):
        first, second = rough_shell(rng, (0, 0, 0)), rough_shell(rng, (rng.choice([0, 3000, 6000, 9000]), 0, 0))
        choices = [
            shapes.building(f"b{i}", first),
            shapes.in_parts(f"b{i}", first, second),
            shapes.Thing(f"b{i}", [shapes.composite(first, second)]),
        ]
        things.append(rng.choice(choices))
    return things


def write_tiles(folder, rng, tiles, buildings=5):
    folder.mkdir()
    for tile in range(tiles):
        (folder / f"tile{tile:03}.city.json").write_text(
            cityjson(village(rng, buildings, f"t{tile}-", 100000 * tile)[0])
        )
    return folder


def slow_model():
    """With --no_shortcuts and an overlap tolerance, this keeps Nef polyhedra busy for many minutes."""
    teeth = [(i * 100, 5000 + 300 * (i % 2) + i * i % 97) for i in range(600, -1, -1)]
    comb = shapes.prism([(0, 0), (60000, 0), *teeth], 0, 5000)
    return shapes.in_parts("slow", comb, shapes.moved(comb, (37, 41, 43)))


def with_shared_template(count=3000):
    """Many features that use one template, which is invalid."""
    document = cityjson_document([])
    points = {}
    template = json_geometry(shapes.solid(shapes.box()[1:]), points)
    document["geometry-templates"] = {"templates": [template], "vertices-templates": in_metres(list(points))}
    matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
    for i in range(count):
        use = {"type": "GeometryInstance", "template": 0, "boundaries": [i], "transformationMatrix": matrix}
        document["CityObjects"][f"b{i}"] = {"type": "Building", "geometry": [use]}
        document["vertices"].append([9000 * i, 0, 0])
    return json.dumps(document)
