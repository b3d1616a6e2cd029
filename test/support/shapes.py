"""Shapes in whole millimetres. A shell is a list of polygons, a polygon a list of rings, a ring a list of points."""

import dataclasses
import itertools

RECTANGLE = [(0, 0), (1, 0), (1, 1), (0, 1)]


@dataclasses.dataclass
class Geometry:
    """Solids are lists of shells. A surface is one solid of one shell."""

    type: str
    solids: list
    lod: str = "2"
    labels: list = None  # of the first shell's polygons


@dataclasses.dataclass
class Thing:
    """A city object."""

    id: str
    geometries: list = dataclasses.field(default_factory=list)
    parts: list = dataclasses.field(default_factory=list)
    type: str = "Building"


def solid(*shells, **rest):
    return Geometry("Solid", [list(shells)], **rest)


def surface(polygons, type="MultiSurface", **rest):
    return Geometry(type, [[polygons]], **rest)


def composite(*shells, type="CompositeSolid"):
    return Geometry(type, [[shell] for shell in shells])


def building(name, *shells, **rest):
    return Thing(name, [solid(*shells, **rest)])


def in_parts(name, *shells):
    return Thing(name, parts=[Thing(f"{name}-{i}", [solid(s)], type="BuildingPart") for i, s in enumerate(shells)])


def prism(plan, bottom, top):
    """The floor, the roof and the walls over a counter-clockwise plan."""
    low, high = ([(x, y, z) for x, y in plan] for z in (bottom, top))
    walls = [[[low[i - 1], low[i], high[i], high[i - 1]]] for i in range(len(plan))]
    return [[low[::-1]], [high], *walls]


def box(corner=(0, 0, 0), size=(10000, 8000, 6000)):
    x, y, z = corner
    return prism([(x + i * size[0], y + j * size[1]) for i, j in RECTANGLE], z, z + size[2])


BOX_LABELS = ["GroundSurface", "RoofSurface"] + ["WallSurface"] * 4


def house(corner=(0, 0, 0), size=(10000, 8000, 6000), ridge=3000):
    """A box with a gable roof: the floor, two slopes and four walls."""
    width, depth, eaves = size
    section = [(0, 0), (depth, 0), (depth, eaves), (depth // 2, eaves + ridge), (0, eaves)]
    west, east, south, floor, north, *slopes = mapped(prism(section, 0, width), lambda p: (p[2], p[0], p[1]))
    return moved([floor, *slopes, west, east, south, north], corner)


HOUSE_LABELS = ["GroundSurface"] + ["RoofSurface"] * 2 + ["WallSurface"] * 4


def pyramid(base, apex):
    """Over a ring that runs counter-clockwise seen from the apex."""
    return [[base[::-1]], *([[base[i - 1], base[i], apex]] for i in range(len(base)))]


def mapped(nested, function):
    return function(nested) if isinstance(nested, tuple) else [mapped(item, function) for item in nested]


def moved(nested, by):
    return mapped(nested, lambda point: tuple(a + b for a, b in zip(point, by)))


def with_point_moved(nested, point, by):
    return mapped(nested, lambda other: moved(other, by) if other == point else other)


def flipped(polygons):
    return [[ring[::-1] for ring in polygon] for polygon in polygons]


def triangulated(polygons):
    """Fans of convex polygons."""
    return [[[ring[0], ring[i - 1], ring[i]]] for (ring,) in polygons for i in range(2, len(ring))]


def transformed(thing, function):
    """The thing with `function` applied to each of its shells."""
    geometries = [
        dataclasses.replace(g, solids=[[function(shell) for shell in shells] for shells in g.solids])
        for g in thing.geometries
    ]
    return dataclasses.replace(thing, geometries=geometries, parts=[transformed(p, function) for p in thing.parts])


def voxel_shell(voxels, side=1000):
    """The faces between the voxels and the space around them."""
    neighbours = [(0, 0, -1), (0, 0, 1), (-1, 0, 0), (0, -1, 0), (1, 0, 0), (0, 1, 0)]
    return [
        face
        for voxel in sorted(voxels)
        for face, step in zip(box(tuple(side * c for c in voxel), (side,) * 3), neighbours)
        if moved(voxel, step) not in voxels
    ]


def terrain(height, side=40000, cells=4, corner=(-10000, -10000)):
    """A TINRelief whose points are `height(x, y)` high."""
    step = side // cells
    squares = [
        [[(x, y, height(x, y)) for x, y in moved([((i + a) * step, (j + b) * step) for a, b in RECTANGLE], corner)]]
        for i, j in itertools.product(range(cells), repeat=2)
    ]
    return Thing("ground", [surface(triangulated(squares), "CompositeSurface")], type="TINRelief")
