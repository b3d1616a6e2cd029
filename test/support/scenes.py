"""Seeded scenes that several tests use."""

from . import shapes
from .formats import cityjson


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
