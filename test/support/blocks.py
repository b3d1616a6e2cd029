"""A valid block with sloping roofs and an annex, and the ways to spoil it that repair must undo."""

import dataclasses
import math

from . import shapes

# Wall 0 has the annex. Walls 2 and 3 are in one plane, and wall 5 has a window.
PLAN = [(6, -3), (6, 3), (3, 6), (0, 6), (-3, 6), (-6, 3), (-6, -3), (-3, -6), (3, -6)]

# The cosine and sine, in 65ths, of turns that keep multiples of 65 whole. So the valid block needs no rounding.
TURNS = [(65, 0), (63, 16), (60, 25), (56, 33), (52, 39), (-25, 60), (-33, -56)]


def band(low, high):
    return [[[a, b, c, d]] for a, b, c, d in zip(low, low[1:] + low[:1], high[1:] + high[:1], high)]


def six_volumes(shell):
    """Of fans, so a warped polygon counts as one of the ways to cut it."""
    triangles = [(r[0], r[i - 1], r[i]) for polygon in shell for r in polygon for i in range(2, len(r))]
    return sum(a[i] * (b[i - 2] * c[i - 1] - b[i - 1] * c[i - 2]) for a, b, c in triangles for i in range(3))


class Block:
    """It is built and spoiled upright to the axes, and then turned and rounded to millimetres."""

    def __init__(self, rng):
        self.rng = rng
        self.unit, self.eaves = 130 * rng.randint(12, 20), 1000 * rng.randint(6, 12)
        self.ridge = self.eaves + rng.randint(1500, 4000)
        self.walls = band(self.outline(6, 0), self.outline(6, self.eaves))
        self.slopes = band(self.outline(6, self.eaves), self.outline(4, self.ridge))
        self.floor = [self.outline(6, 0)[::-1]]
        self.pane = [[(-6 * self.unit, y * self.unit, z) for y, z in ((1, 2000), (-1, 2000), (-1, 4000), (1, 4000))]]
        self.walls[5].append(self.pane[0][::-1])
        self.faces = [self.floor, *self.walls, *self.slopes, self.pane]
        self.cavities, self.surfaces = [], []
        self.annexes = [self.annex(0)]
        self.is_composite = False
        self.cover()
        self.volume = (six_volumes(self.faces) + six_volumes(self.annexes[0])) / 6  # that the repair must have
        self.slack = 0  # by which it may differ, since the spoiling has moved something

    def outline(self, size, z):
        return [(x * self.unit * size // 6, y * self.unit * size // 6, z) for x, y in PLAN]

    def cover(self):
        self.faces.append([self.outline(4, self.ridge)])

    def annex(self, start, end=3900):
        return shapes.box((6 * self.unit + start, -self.unit, 0), (end - start, 2 * self.unit, 3000))

    def section(self, corner):
        """Across the wing at one corner of the plan, as far as the ridge."""
        return [self.outline(size, z)[corner] for size, z in ((6, 0), (6, self.eaves), (4, self.ridge), (4, 0))]

    def move(self, point, by, faces):
        for polygon in faces:
            polygon[:] = shapes.with_point_moved(polygon, point, by)
        self.slack += math.hypot(*by) * 6 * self.unit * self.ridge

    def thing(self, name):
        cosine, sine = self.rng.choice(TURNS)

        def turned(p):
            return round((p[0] * cosine - p[1] * sine) / 65), round((p[0] * sine + p[1] * cosine) / 65), p[2]

        def shuffled(shell):
            rolled = [[(r * 2)[(i := self.rng.randrange(len(r))) : i + len(r)] for r in rings] for rings in shell]
            return shapes.mapped(self.rng.sample(rolled, len(rolled)), turned)

        solids = [[self.faces, *self.cavities], *([annex] for annex in self.annexes)]
        beside = [shapes.surface(self.surfaces)] if self.surfaces else []
        if self.is_composite:
            return shapes.transformed(
                shapes.Thing(name, [shapes.Geometry("CompositeSolid", solids), *beside]), shuffled
            )
        parts = [
            shapes.Thing(f"{name}-{i}", [shapes.solid(*shells), *(beside if i == 0 else [])], type="BuildingPart")
            for i, shells in enumerate(solids)
        ]
        return shapes.transformed(shapes.Thing(name, parts=parts), shuffled)


class Court(Block):
    """A block around a courtyard."""

    def cover(self):
        self.floor.append(self.outline(2, 0))
        self.faces += band(self.outline(4, self.ridge), self.outline(2, self.eaves))
        self.faces += band(self.outline(2, self.eaves), self.outline(2, 0))

    def section(self, corner):
        inner = [self.outline(2, z)[corner] for z in (self.eaves, 0)]
        return super().section(corner)[:3] + inner


@dataclasses.dataclass
class Spoiling:
    name: str
    spoil: object
    step: str  # that cures it, when it is alone
    uses: set  # spoilings that use the same thing are not combined


SPOILINGS = []


def spoiling(step, *uses):
    return lambda spoil: SPOILINGS.append(Spoiling(spoil.__name__, spoil, step, {spoil.__name__, *uses}))


@spoiling("drop_degenerate")
def repeated_point(block):
    corner = block.rng.choice(block.slopes)[0][2]
    for ring in (ring for polygon in block.faces for ring in polygon if corner in ring):
        ring.insert(ring.index(corner), corner)


@spoiling("drop_degenerate")
def collapsed_faces(block):
    foot, top = (block.outline(6, z)[4] for z in (0, block.eaves))
    block.faces += [[[foot, top]], [[foot, shapes.moved(foot, (0, 0, 1000)), top]]]


@spoiling("drop_degenerate")
def spike(block):
    ring, top = block.walls[1][0], block.outline(6, block.eaves)[2]
    ring[ring.index(top) : ring.index(top)] = [top, shapes.moved(top, (0, 0, block.rng.randint(100, 3000)))]


@spoiling("split_edge")
def vertex_on_an_edge(block):
    ring = block.slopes[8][0]
    start, end = (block.outline(6, block.eaves)[corner] for corner in (8, 0))
    share = block.rng.uniform(0.1, 0.9)
    ring.insert(ring.index(end), tuple(a + (b - a) * share for a, b in zip(start[:2], end)) + (block.eaves,))
    block.slack += 6 * block.unit * block.ridge


@spoiling("weld")
def crack(block):
    block.move(block.outline(6, block.eaves)[5], (0, 0, -block.rng.randint(2, 9)), [block.walls[4]])


@spoiling("drop_hidden")
def doubled_face(block):
    copy = shapes.moved(block.slopes[block.rng.choice([0, 3, 5])], (0, 0, 0))
    block.faces += block.rng.choice([[copy], shapes.flipped([copy])])


@spoiling("drop_hidden")
def inner_wall(block):
    block.faces.append([block.section(1)])


@spoiling("fill", "floor")
def no_floor(block):
    block.faces.remove(block.floor)


@spoiling("fill", "wall 6")
def no_party_walls(block):
    block.faces.remove(block.walls[7])
    if block.floor in block.faces:  # or nothing would be left of the corner between the three
        block.faces.remove(block.walls[6])


@spoiling("use_surface", "wall 6")
def wall_only_as_a_surface(block):
    block.faces.remove(block.walls[6])
    block.surfaces.append(block.walls[6])


@spoiling("cut")
def warped_roof(block):
    block.move(block.outline(4, block.ridge)[7], (0, 0, block.rng.randint(100, 300)), block.faces)


@spoiling("rebuild", "wall 6")
def crossing_ring(block):
    (ring,) = block.walls[7]
    ring[2], ring[3] = ring[3], ring[2]


@spoiling("rebuild", "floor")
def cut_line(block):
    polygon = block.floor if isinstance(block, Court) else block.walls[5]
    outer, hole = polygon
    _, i, j = min((math.dist(a, b), i, j) for i, a in enumerate(outer) for j, b in enumerate(hole))
    polygon[:] = [outer[: i + 1] + hole[j:] + hole[: j + 1] + outer[i:]]


@spoiling("rebuild")
def window_across_two_walls(block):
    pane = [(x * block.unit, 6 * block.unit, z) for x, z in ((1, 2000), (-2, 2000), (-2, 4000), (1, 4000))]
    block.walls[block.rng.choice([2, 3])].append(pane[::-1])
    block.faces.append([pane])


@spoiling("unite")
def chimney_through_the_roof(block):
    side, top = block.unit // 2, block.ridge + 1000
    block.faces += shapes.box((-5 * block.unit - side // 2, -side // 2, 1000), (side, side, top - 1000))
    block.volume += side * side * (top - (block.eaves + block.ridge) / 2)
    block.slack += 6 * block.unit * block.ridge


@spoiling("rebuild")
def porch_against_a_wall(block):
    block.faces += shapes.box((-7 * block.unit, -5 * block.unit // 2, 500), (block.unit, block.unit, 2500))
    block.volume += block.unit**2 * 2500


@spoiling("part_edge")
def tower_that_touches_an_edge(block):
    x, y, _ = block.outline(6, 0)[4]
    block.faces += shapes.prism([(x, y), (x, y + 2600), (x - 2600, y + 2600), (x - 2600, y + 1300)], 0, block.eaves)
    block.volume += 2600 * 1950 * block.eaves
    block.slack += 5 * 4 * 2600 * block.eaves


@spoiling("new_part")
def shed_in_the_same_shell(block):
    block.faces += shapes.box((0, -9 * block.unit, 0), (2600, 2600, 2600))
    block.volume += 2600**3


@spoiling("drop_hidden", "cavity")
def cavity_twice(block):
    block.cavities = [shapes.flipped(shapes.box((3 * block.unit, -block.unit, 1000), (1300, 1300, 1300)))] * 2
    block.volume -= 1300**3


@spoiling("subtract", "cavity")
def cavities_that_overlap(block):
    corners = [(3 * block.unit, -block.unit, 1000), (3 * block.unit + 650, -block.unit + 650, 1650)]
    block.cavities = [shapes.flipped(shapes.box(corner, (1300, 1300, 1300))) for corner in corners]
    block.volume -= 2 * 1300**3 - 650**3


@spoiling("share_wall", "annex")
def annex_rounded_into_the_wall(block):
    block.is_composite = block.rng.random() < 0.5
    block.annexes = [block.annex(-block.rng.randint(2, 9))]
    block.slack += 10 * 6 * block.unit * block.eaves


@spoiling("share_wall", "annex")
def annex_rounded_off_the_wall(block):
    block.is_composite = True
    block.annexes = [block.annex(block.rng.randint(2, 9))]
    block.slack += 10 * 6 * block.unit * block.eaves


@spoiling("subtract", "annex")
def annex_deep_in_the_wall(block):
    block.is_composite = block.rng.random() < 0.5
    block.annexes = [block.annex(-block.rng.randint(200, 1500))]
    block.slack += 6 * block.unit * block.eaves


@spoiling("drop_hidden")
def annex_twice(block):
    block.is_composite = True
    block.annexes *= 2


# These two change faces that the others find by their corners, and so come last.
@spoiling("turn")
def flipped_faces(block):
    for polygon in block.rng.sample([block.walls[0], block.walls[3], block.pane, *block.slopes], 3):
        polygon[:] = shapes.flipped([polygon])[0]


@spoiling("turn")
def inside_out(block):
    block.faces = shapes.flipped(block.faces)


def spoiled_block(rng, spoilings):
    block = rng.choice([Block, Court])(rng)
    for chosen in sorted(spoilings, key=SPOILINGS.index):
        chosen.spoil(block)
    return block


def combination(rng, count):
    while True:
        chosen = rng.sample(SPOILINGS, count)
        if len(set().union(*(one.uses for one in chosen))) == sum(len(one.uses) for one in chosen):
            return chosen
