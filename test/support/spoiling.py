"""A valid building, and faults to put into it that have nothing to do with each other."""

import dataclasses

from . import gml, shapes

# Twelve walls, so that those with an even number share no corner. Wall 0 is square to x, and has the annex.
PLAN = [(6, 2), (5, 4), (2, 6), (-2, 6), (-5, 4), (-6, 2), (-6, -2), (-5, -4), (-2, -6), (2, -6), (5, -4), (6, -2)]
WINDOW_WALL, HATCH_WALL, FREE_WALLS = 2, 4, (6, 8, 10)


def on_wall(wall, corners):
    """Points on a wall, in eighths of its length and height."""
    (x0, y0, _), (x1, y1, _), (_, _, top), _ = wall[0]
    return [(x0 + (x1 - x0) * u // 8, y0 + (y1 - y0) * u // 8, top * v // 8) for u, v in corners]


class Building:
    """A tower with a window, a hatch and a cavity, and an annex against it."""

    def __init__(self, rng):
        self.rng = rng
        self.unit, self.height = 8 * rng.randint(125, 250), 8 * rng.randint(1000, 2000)
        self.floor, self.roof, *self.walls = shapes.prism(
            [(x * self.unit, y * self.unit) for x, y in PLAN], 0, self.height
        )
        self.window, self.hatch = (self.open_up(self.walls[number]) for number in (WINDOW_WALL, HATCH_WALL))
        self.faces = [self.floor, self.roof, *self.walls, self.window, self.hatch]
        self.cavities = [shapes.flipped(shapes.box((-2000, -2000, 500), (1000, 1000, 1000)))]
        self.annexes = [shapes.box((6 * self.unit, -self.unit, 0), (4000, 2 * self.unit, 3000))]
        self.free_walls = [self.walls[number] for number in rng.sample(FREE_WALLS, len(FREE_WALLS))]
        self.open_polygon = None

    @staticmethod
    def open_up(wall):
        pane = on_wall(wall, [(2, 2), (6, 2), (6, 4), (2, 4)])
        wall.append(pane[::-1])
        return [pane]

    def change_rings(self, function):
        for polygon in self.faces:
            polygon[:] = [function(ring) for ring in polygon]

    def thing(self, name, is_composite):
        self.change_rings(lambda ring: (ring * 2)[(start := self.rng.randrange(len(ring))) : start + len(ring)])
        if self.open_polygon:
            self.open_polygon[0] = gml.OpenRing(self.open_polygon[0])
        solids = [[self.rng.sample(self.faces, len(self.faces)), *self.cavities], *([annex] for annex in self.annexes)]
        if is_composite:
            return shapes.Thing(name, [shapes.Geometry("CompositeSolid", solids)])
        parts = [
            shapes.Thing(f"{name}-{i}", [shapes.solid(*shells)], type="BuildingPart") for i, shells in enumerate(solids)
        ]
        return shapes.Thing(name, parts=parts)


@dataclasses.dataclass
class Fault:
    code: int
    spoil: object
    uses: str  # faults that use the same thing are not independent
    leaves_no_solid: bool  # it has no plain mending, so the levels above the shell cannot be judged


FAULTS = []


def fault(code, uses="", leaves_no_solid=False):
    return lambda spoil: FAULTS.append(Fault(code, spoil, uses or spoil.__name__, leaves_no_solid))


@fault(101)
def face_of_two_points(building):
    building.faces.append([building.free_walls.pop()[0][1:3]])


@fault(102)
def repeated_point(building):
    (ring,) = building.free_walls.pop()
    ring.insert(2, ring[2])


@fault(103)
def open_ring(building):
    building.open_polygon = building.free_walls.pop()


@fault(104, leaves_no_solid=True)
def corners_swapped(building):
    (ring,) = building.free_walls.pop()
    ring[2], ring[3] = ring[3], ring[2]


@fault(201, "window", leaves_no_solid=True)
def hole_across_the_window(building):
    building.walls[WINDOW_WALL].append(on_wall(building.walls[WINDOW_WALL], [(4, 3), (4, 6), (5, 6)]))


@fault(202, "window")
def hole_twice(building):
    building.walls[WINDOW_WALL].append(building.walls[WINDOW_WALL][1])


@fault(206, "window", leaves_no_solid=True)
def hole_in_the_sky(building):
    building.walls[WINDOW_WALL].append(on_wall(building.walls[WINDOW_WALL], [(2, 12), (2, 14), (6, 14)]))


@fault(208, "window")
def hole_turned(building):
    building.walls[WINDOW_WALL][1].reverse()


@fault(302, "hole")
def no_floor(building):
    building.faces.remove(building.floor)


@fault(302, "hole")
def no_wall(building):
    building.faces.remove(building.free_walls.pop())


@fault(303)
def wall_twice(building):
    wall = building.free_walls.pop()
    building.faces += building.rng.choice([[list(wall)], shapes.flipped([wall])])


@fault(303)
def fin(building):
    _, foot, top, _ = building.free_walls.pop()[0]
    building.faces.append([[foot, top, (2 * foot[0], 2 * foot[1], building.height // 2)]])


@fault(305, "loose")
def stray_triangle(building):
    building.faces.append([[(-90000, 0, 0), (-91000, 0, 0), (-90000, 1000, 500)]])


@fault(305, "loose", leaves_no_solid=True)
def shed_in_the_same_shell(building):
    building.faces += shapes.box((-90000, 0, 0))


@fault(306, leaves_no_solid=True)
def spike_through_the_roof(building):
    building.faces.remove(building.hatch)
    building.faces += shapes.pyramid(building.hatch[0], (0, 0, 2 * building.height))[1:]


@fault(307)
def wall_flipped(building):
    building.free_walls.pop()[0].reverse()


@fault(402, "cavity")
def cavity_twice(building):
    building.cavities *= 2


@fault(403, "cavity")
def cavity_outside(building):
    building.cavities.append(shapes.moved(building.cavities[0], (0, 50000, 0)))


@fault(501, "annex")
def annex_pushed_in_composite(building):
    building.annexes = shapes.moved(building.annexes, (-2000, 0, 0))


@fault(502)
def annex_twice(building):
    building.annexes *= 2


@fault(503, "annex")
def annex_pulled_away(building):
    building.annexes = shapes.moved(building.annexes, (3000, 0, 0))


@fault(601)
def annex_pushed_in(building):
    building.annexes = shapes.moved(building.annexes, (-2000, 0, 0))


# These two change every face, and so come last.
@fault(203)
def roof_corner_raised(building):
    corner, by = building.rng.choice(building.roof[0]), (0, 0, building.rng.randint(30, 200))
    building.change_rings(lambda ring: shapes.with_point_moved(ring, corner, by))


@fault(405)
def inside_out(building):
    building.change_rings(lambda ring: ring[::-1])


def are_independent(faults):
    codes = {fault.code for fault in faults}
    return (
        len({fault.uses for fault in faults}) == len(faults)
        and not (any(fault.leaves_no_solid for fault in faults) and codes & {402, 403, 405, 501, 503, 601})
        and not (601 in codes and codes & {501, 502, 503})
    )


def spoiled_building(rng, name, count, is_gml):
    """A building with `count` independent faults, and those."""
    candidates = [fault for fault in FAULTS if is_gml or fault.code != 103]
    while not are_independent(faults := rng.sample(candidates, count)):
        pass
    building = Building(rng)
    for chosen in sorted(faults, key=FAULTS.index):
        chosen.spoil(building)
    hundreds = {fault.code // 100 for fault in faults}
    return building.thing(name, 5 in hundreds or (6 not in hundreds and rng.random() < 0.3)), faults
