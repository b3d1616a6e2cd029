"""Seeded properties of verdicts."""

import itertools
import random
from decimal import Decimal

import pytest
from support import formats, gml, scenes, shapes
from support.program import built, report_on, verdicts
from support.scenes import rough_things

STEPS = [step for step in itertools.product((-1, 0, 1), repeat=3) if sum(map(abs, step)) == 1]


def judged(things, scale=1):
    tolerances = {"snap_tol": "0.0015", "planarity_d2p_tol": "0.01", "overlap_tol": "0.02"}
    return verdicts(
        report_on(gml.citygml(things), *(f"--{name}={Decimal(value) * scale}" for name, value in tolerances.items()))
    )


@pytest.mark.parametrize("seed", range(3))
def test_a_verdict_survives_exact_changes(seed):
    things = rough_things(seed)
    expected = judged(things)
    assert {code for codes in expected for code in codes} >= {203, 302, 306, 307, 501, 503, 601} and [] in expected
    rng = random.Random(seed)

    def changed(function):
        return [shapes.transformed(thing, function) for thing in things]

    def rotated(ring):
        start = rng.randrange(len(ring))
        return ring[start:] + ring[:start]

    shift = (Decimal("678100053.123456"), Decimal("-5403786589.7"), 413721)
    assert judged(changed(lambda shell: shapes.moved(shell, shift))) == expected
    for scale in (1000, 3, Decimal("0.002")):
        assert (
            judged(changed(lambda shell: shapes.mapped(shell, lambda p: tuple(c * scale for c in p))), scale)
            == expected
        )
    assert judged(changed(lambda shell: rng.sample(shell, len(shell)))) == expected
    assert judged(changed(lambda shell: [[rotated(ring) for ring in polygon] for polygon in shell])) == expected
    assert judged(things[::-1]) == expected[::-1]


def test_shortcuts_change_no_verdict():
    model = formats.cityjson(rough_things(9, 200))
    assert verdicts(report_on(model)) == verdicts(report_on(model, "--no_shortcuts", program=built("reference_only")))


@pytest.mark.parametrize("options", [(), ("--all_faults",), ("--ignore", "203,204,302,305,307")])
def test_the_reference_path_needs_no_polyhedron(options):
    """The triangles of a flipped, doubled or diagonal face form none."""
    rng = random.Random(5)
    box = shapes.box()
    corners = sorted({point for (ring,) in box for point in ring})
    shells = [box + [[rng.sample(corners, 3)]] for _ in range(60)] + [
        scenes.rough_shell(rng, (0, 0, 0)) for _ in range(200)
    ]
    # Two triangles that share the diagonal of a warped face: a 2-manifold by its rings, but not by its triangles.
    a, b, c, d = (0, 0, 0), (4000, -5000, 2), (8000, 0, 0), (4000, 5000, 2)
    shells.append([[[a, b, c, d]], [[b, a, c]], [[d, c, a]]])
    model = formats.cityjson(
        [shapes.Thing(f"s{i}", [shapes.surface(shell, "CompositeSurface")]) for i, shell in enumerate(shells)]
    )
    found = verdicts(report_on(model, *options, "--no_shortcuts", program=built("reference_only")))
    assert found == verdicts(report_on(model, *options)) and found[-1] == [306]


def groups(voxels):
    """The sets of voxels that hang together by faces."""
    left, result = set(voxels), []
    while left:
        group = [left.pop()]
        for voxel in group:
            near = {shapes.moved(voxel, step) for step in STEPS} & left
            left -= near
            group += near
        result.append(set(group))
    return result


def is_manifold(voxels):
    """Around every corner, both the voxels and the space hang together."""
    corners = {shapes.moved(voxel, step) for voxel in voxels for step in itertools.product((0, 1), repeat=3)}
    blocks = ({shapes.moved(corner, step) for step in itertools.product((-1, 0), repeat=3)} for corner in corners)
    return all(len(groups(block & voxels)) <= 1 and len(groups(block - voxels)) <= 1 for block in blocks)


def shell_codes(voxels):
    if not is_manifold(voxels):
        return [303]
    space = set(itertools.product(range(-1, 6), repeat=3)) - voxels
    return [305] if len(groups(voxels)) > 1 or len(groups(space)) > 1 else []


def blob(rng, size, side=4):
    voxels = {tuple(rng.randrange(side) for _ in range(3))}
    while len(voxels) < size:
        voxel = shapes.moved(rng.choice(sorted(voxels)), rng.choice(STEPS))
        if all(0 <= c < side for c in voxel):
            voxels.add(voxel)
    return voxels


def proper_blob(rng, size, side=4):
    while shell_codes(voxels := blob(rng, size, side=side)):
        pass
    return voxels


def sheared(things):
    """So that no face is square to an axis. A linear map changes no incidence."""

    def shear(p):
        return (3 * p[0] + p[1] - p[2], -p[0] + 2 * p[1] + p[2], p[0] + 4 * p[2])

    return [shapes.transformed(thing, lambda shell: shapes.mapped(shell, shear)) for thing in things]


def check_against_counting(cases, kinds, with_nef):
    things, expected = [thing for thing, _ in cases], [codes for _, codes in cases]
    assert {code for codes in expected for code in codes} == kinds and [] in expected
    for scene in (things, sheared(things)):
        assert verdicts(report_on(formats.cityjson(scene))) == expected
    assert verdicts(report_on(formats.cityjson(things[:with_nef]), "--no_shortcuts")) == expected[:with_nef]


def test_shells_of_voxels():
    rng = random.Random(1)
    sets = [blob(rng, rng.randint(1, 14)) | blob(rng, 1) for _ in range(200)]
    cases = [
        (shapes.building(f"b{i}", shapes.voxel_shell(voxels)), shell_codes(voxels)) for i, voxels in enumerate(sets)
    ]
    check_against_counting(cases, {303, 305}, 200)


def test_composites_and_parts_of_voxels():
    rng = random.Random(2)
    cases = []
    for i in range(200):
        solids = [proper_blob(rng, rng.randint(1, 4), rng.choice([2, 3, 3])) for _ in range(rng.randint(2, 3))]
        pairs = list(itertools.combinations(solids, 2))
        overlap = any(a & b for a, b in pairs)
        apart = len(groups(set().union(*solids))) > 1
        codes = [502] if any(a == b for a, b in pairs) else [501] if overlap else [503] if apart else []
        shells = [shapes.voxel_shell(voxels) for voxels in solids]
        cases += [
            (shapes.Thing(f"c{i}", [shapes.composite(*shells)]), codes),
            (shapes.in_parts(f"p{i}", *shells), [601] * overlap),
        ]
    check_against_counting(cases, {501, 502, 503, 601}, 30)


def test_cavities_of_voxels():
    rng = random.Random(3)
    block = set(itertools.product(range(-1, 4), repeat=3))
    inner = set(itertools.product(range(3), repeat=3))
    cage = [{shapes.moved((1, 1, 1), step)} for step in STEPS]
    layouts = [cage, cage[1:], [{(7, 0, 0)}], cage[:1] * 2]
    layouts += [
        [proper_blob(rng, rng.randint(1, 3), rng.choice([3, 3, 4])) for _ in range(rng.randint(1, 3))]
        for _ in range(80)
    ]
    cases = []
    for i, cavities in enumerate(layouts):
        pairs = list(itertools.combinations(cavities, 2))
        tests = {
            402: any(a == b for a, b in pairs),
            403: any(not cavity & block for cavity in cavities),
            401: any(len(groups(a | b)) == 1 for a, b in pairs) or any(cavity - inner for cavity in cavities),
            404: len(groups(block.difference(*cavities))) > 1,
        }
        shells = [
            shapes.box((-1000,) * 3, (5000,) * 3),
            *(shapes.flipped(shapes.voxel_shell(cavity)) for cavity in cavities),
        ]
        cases.append((shapes.building(f"b{i}", *shells), [code for code, holds in tests.items() if holds][:1]))
    check_against_counting(cases, {401, 402, 403, 404}, 15)
