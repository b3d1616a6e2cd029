"""Features in shapes that invite quadratic work, each made for a size. They are large, being in whole millimetres."""

import dataclasses
import itertools
import math
import random

from . import formats, shapes

KM = 10**6


def turned(thing):
    """About two axes. The matrix is whole, so what was flat or touched still is and does. It enlarges by 25."""
    rows = ((20, -15, 0), (9, 12, -20), (12, 16, 15))
    return moved_by(thing, lambda point: tuple(sum(a * b for a, b in zip(row, point)) for row in rows))


def moved_by(thing, function):
    return shapes.transformed(thing, lambda shell: shapes.mapped(shell, function))


def arc(radius, count, angle=math.tau, start=0):
    turns = (start + angle * i / count for i in range(count + (angle < math.tau)))
    return [(round(radius * math.cos(turn)), round(radius * math.sin(turn))) for turn in turns]


def at(plan, height):
    return [(x, y, height) for x, y in plan]


def teeth(count, length=lambda: KM):
    """A footprint of that many corners."""
    outline = [(-200, 0), (100 * count + 200, 0)]
    for x in range(400 * (count // 4), 0, -400):
        tip = length()
        outline += [(x, KM // 50), (x, tip), (x - 200, tip), (x - 200, KM // 50)]
    return outline


def between(low, high):
    """The triangles of a wall between two rings of as many corners."""
    return shapes.triangulated([[[low[i - 1], low[i], high[i], high[i - 1]]] for i in range(len(low))])


def open_surface(polygons):
    return shapes.Thing("b", [shapes.surface(polygons, "CompositeSurface")])


def funnel(count):
    """A cone with a conical hollow, so that it is neither a single layer nor star-shaped."""
    rim = at(arc(KM, count // 2), 0)
    outside, inside = (shapes.pyramid(rim, (0, 0, height))[1:] for height in (KM, KM * 9 // 10))
    return shapes.building("b", outside + shapes.flipped(inside))


def pleated_cone(count):
    """Its sides lean over each other, and its floor is a star of needles."""
    long, short = arc(KM, count // 2), arc(KM // 2, count // 2, start=math.tau / count)
    return shapes.building("b", shapes.pyramid(at(itertools.chain(*zip(long, short)), 0), (3 * KM, 0, KM)))


def twisted_tube(count):
    return open_surface(between(at(arc(KM, count // 2), 0), at(arc(KM, count // 2, start=2), KM)))


def comb(count):
    return shapes.building("b", shapes.prism(teeth(count), 0, KM // 10))


def ragged_comb(count):
    chance = random.Random(1)
    return shapes.building("b", shapes.prism(teeth(count, lambda: chance.randrange(KM // 10, KM)), 0, KM // 10))


def crossed_comb(count):
    """One tooth leans across the next."""
    outline = teeth(count)
    outline[7:9] = [(x + 500, y - 1) for x, y in outline[7:9]]
    return shapes.Thing("b", [shapes.surface([[at(outline, 0)]])])


def grating(count, last_width=200):
    """A sheet with long slits."""
    widths = [200] * (count // 4 - 1) + [last_width]
    slits = [shapes.box((400 * i + 400 - width, 200, 0), (width, KM, 0))[0][0] for i, width in enumerate(widths)]
    return open_surface([[shapes.box((0, 0, 0), (100 * count + 400, KM + 400, 0))[1][0], *slits]])


def warped_ring(count):
    chance = random.Random(2)
    return shapes.Thing("b", [shapes.surface([[[(*p, chance.randint(-3, 3)) for p in arc(count * 5, count)]]])])


def wing(inner, outer, count, low=0, inner_count=None):
    plan = arc(outer, count, 1.4) + arc(inner, inner_count or count, 1.4)[::-1]
    return shapes.prism(plan, low, low + KM // 2)


def wings(count, gap=-50):
    """Along one curved wall, which each cuts into other pieces."""
    return [wing(KM, 2 * KM, count), wing(2 * KM + gap, 3 * KM, count, inner_count=count + 1)]


def slabs(count, sunk=50):
    """Two bodies on one wavy floor, which they mesh on different grids."""

    def body(cells, floor, roof):
        def sheet(height):
            ticks = [KM // 5 * i // cells for i in range(cells + 1)]
            return [[(x, y, height(x, y)) for y in ticks] for x in ticks]

        def squares(p):
            pairs = itertools.product(range(cells), repeat=2)
            return shapes.triangulated([[[p[i][j], p[i + 1][j], p[i + 1][j + 1], p[i][j + 1]]] for i, j in pairs])

        def rim(p):
            return [row[0] for row in p] + p[-1][1:] + [row[-1] for row in p[-2::-1]] + p[0][-2:0:-1]

        low, high = sheet(floor), sheet(roof)
        return squares(high) + shapes.flipped(squares(low)) + between(rim(low), rim(high))

    def wave(x, y):
        return round(3000 * math.sin(x / 60000) * math.cos(y / 50000))

    cells = math.isqrt(count // 4)
    return [body(cells, lambda x, y: -9000, wave), body(cells + 1, lambda x, y: wave(x, y) - sunk, lambda x, y: 9000)]


def hourglass(count):
    """Two cones that meet at their tips."""
    rim = arc(KM, count)
    return [shapes.pyramid(at(rim, 0), (0, 0, KM)), shapes.pyramid(at(rim[::-1], 2 * KM), (0, 0, KM))]


def stacked_combs(count):
    return [shapes.prism(teeth(count), low, low + KM // 10) for low in (0, KM // 10)]


def crossed_combs(count):
    """One stands on the other, and each tooth on all of the other's."""
    tall = teeth(count, lambda: 100 * count + KM // 50)
    return [shapes.prism(tall, 0, KM // 10), shapes.prism([(y, x) for x, y in tall[::-1]], KM // 10, KM // 5)]


def cavities(count):
    """A chessboard of them, each touching four along an edge."""
    side = math.isqrt(2 * count)
    corners = [(1000 * i, 1000 * j, 0) for i in range(side) for j in range(side) if (i + j) % 2]
    outer = shapes.box((-1000,) * 3, (1000 * side + 2000, 1000 * side + 2000, 3000))
    return shapes.building("b", outer, *(shapes.flipped(shapes.box(corner, (1000,) * 3)) for corner in corners))


def tangle(count):
    chance = random.Random(3)
    points = [tuple(chance.randrange(KM) for _ in range(3)) for _ in range(count + 2)]
    return open_surface([[[points[i + i % 2], points[i + 1 - i % 2], points[i + 2]]] for i in range(count)])


def riddled_mesh(count):
    """A mesh with a hole in every ninth place, and as many faces that have collapsed."""
    cells = math.isqrt(count // 2)
    faces = shapes.terrain(lambda x, y: 0, 1000 * cells, cells).geometries[0].solids[0][0]
    kept = [face for face in faces if not all(min(p[axis] for p in face[0]) % 3000 == 1000 for axis in (0, 1))]
    return open_surface(kept + [[face[0][:2]] for face in faces[::9]])


def annexes(count):
    """Parts that have their labelled surfaces beside their solids."""
    thing = shapes.in_parts("b", *(shapes.box((20000 * i, 0, 0)) for i in range(count)))
    for part in thing.parts:
        floor = part.geometries[0].solids[0][0][0]
        part.geometries.append(shapes.surface([floor], labels=["GroundSurface"]))
    return thing


def forest(count):
    """The document with so many trees, each turned another way, of one round crown with as many corners."""
    heights = [1 - (2 * i + 1) / count for i in range(count)]
    crown = [
        [round(9 * c, 5) for c in (math.cos(2.4 * i) * (1 - z * z) ** 0.5, math.sin(2.4 * i) * (1 - z * z) ** 0.5, z)]
        for i, z in enumerate(heights)
    ]
    leaves = [[[i, i + 1, i + 2]] for i in range(0, count - 2, 3)]

    def tree(angle):
        cos, sin = math.cos(angle), math.sin(angle)
        matrix = [cos, -sin, 0, 0, sin, cos, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]
        instance = {"type": "GeometryInstance", "template": 0, "boundaries": [0], "transformationMatrix": matrix}
        return {"type": "SolitaryVegetationObject", "geometry": [instance]}

    templates = {"templates": [{"type": "MultiSurface", "lod": "2", "boundaries": leaves}], "vertices-templates": crown}
    trees = {f"t{i}": tree(i) for i in range(count)}
    return {
        **formats.cityjson_document([]),
        "CityObjects": trees,
        "vertices": [[0] * 3],
        "geometry-templates": templates,
    }


@dataclasses.dataclass
class Case:
    """`tolerance` is in millimetres."""

    name: str
    size: int
    make: object
    codes: tuple = ()
    options: tuple = ()
    tolerance: int = 0
    may_turn: bool = True

    def write(self, path, size, is_turned=False):
        """Returns the command's arguments."""
        made = self.make(size)
        is_thing = isinstance(made, shapes.Thing)
        path.write_text(formats.cityjson([turned(made) if is_turned else made]) if is_thing else formats.compact(made))
        tolerance = self.tolerance / 1000 * (25 if is_turned else 1)
        return [path, *self.options, f"--overlap_tol={tolerance}"]


def parts(make, **options):
    return lambda count: shapes.in_parts("b", *make(count, **options))


def steps(count):
    return shapes.in_parts("b", wing(KM, 2 * KM, count), wing(2 * KM + 50, 3 * KM, count, low=1000))


def apart(count):
    return shapes.Thing("b", [shapes.composite(*wings(count, gap=500))])


EVERYTHING = ("--all_faults", "--checks=all")
CASES = [
    Case("funnel", 3000, funnel),
    Case("pleated cone", 2000, pleated_cone),
    Case("twisted tube", 3000, twisted_tube),
    Case("comb", 2000, comb),
    Case("ragged comb", 2000, ragged_comb),
    Case("crossed comb", 4000, crossed_comb, (104,)),
    Case("grating", 4000, grating),
    Case("grating with slits that overlap", 4000, lambda count: grating(count, last_width=500), (201,)),
    Case("warped ring", 4000, warped_ring, (204,), may_turn=False),
    Case("wings within the tolerance", 500, parts(wings), tolerance=100),
    Case("wings that overlap", 500, parts(wings, gap=-KM // 10), (601,)),
    Case("wings apart", 500, apart, (503,), tolerance=100),
    Case("wings at two levels", 500, steps, options=("--checks=terrain",), may_turn=False),
    Case("slabs within the tolerance", 2000, parts(slabs), tolerance=100),
    Case("slabs that overlap", 2000, parts(slabs, sunk=2000), (601,)),
    Case("hourglass", 2000, parts(hourglass)),
    Case("stacked combs", 3000, parts(stacked_combs)),
    Case("combs across each other", 3000, lambda count: shapes.Thing("b", [shapes.composite(*crossed_combs(count))])),
    Case("cavities", 200, cavities),
    Case("tangle", 400, tangle, (306,)),
    Case("tangle, all faults", 1500, tangle, (302, 306), EVERYTHING),
    Case("riddled mesh, all faults", 20000, riddled_mesh, (101, 302), EVERYTHING),
    Case("annexes, all checks", 2000, annexes, options=("--checks=semantics,overlap,terrain",), may_turn=False),
    Case("forest", 1500, forest, may_turn=False),
    Case("forest, all checks", 1500, forest, options=EVERYTHING, may_turn=False),
]
