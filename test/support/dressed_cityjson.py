"""CityJSON in which each polygon has a label, material and texture by which its pieces can be traced."""

import pytest

from . import formats
from .repaired import texture_at

DEPTH = {"MultiSurface": 1, "CompositeSurface": 1, "Solid": 2, "CompositeSolid": 3, "MultiSolid": 3}


def at_depth(nested, depth, function):
    return [at_depth(item, depth - 1, function) for item in nested] if depth else function(nested)


def dressed(document):
    """Gives each polygon a semantic surface with its number, and by that number a material and a texture."""
    corners = {}
    for item in document["CityObjects"].values():
        for geometry in item["geometry"]:
            surfaces = []

            def label(polygon):
                surfaces.append({"type": "WallSurface", "number": len(surfaces), "was": polygon})
                return len(surfaces) - 1

            def texture(number):
                points = at_depth(surfaces[number]["was"], 2, lambda vertex: texture_at(document["vertices"][vertex]))
                return [[number % 2, *ring] for ring in formats.indexed(points, corners)]

            depth = DEPTH[geometry["type"]]
            numbers = at_depth(geometry["boundaries"], depth, label)
            geometry["semantics"] = {"surfaces": surfaces, "values": numbers}
            geometry["material"] = {"each": {"values": at_depth(numbers, depth, lambda n: n % 3)}, "all": {"value": 2}}
            geometry["texture"] = {"photo": {"values": at_depth(numbers, depth, texture)}}
    appearance = {
        "materials": [{"name": name} for name in ("red", "green", "blue")],
        "textures": [{"type": "PNG", "image": name} for name in ("a.png", "b.png")],
        "vertices-texture": [list(corner) for corner in corners],
    }
    return {**document, "appearance": appearance}


def side_by_side(depth, *lists):
    """The items at a depth of lists that must be nested alike."""
    if depth == 0:
        return [lists]
    return [found for items in zip(*lists, strict=True) for found in side_by_side(depth - 1, *items)]


def check_dress(document, millimetres=1, moved=0):
    """Each piece must be within `moved` of its polygon, and have what dressed() gave that.

    Returns the fillings' labels.
    """
    fillings = []

    def points_of(ring):
        return [tuple(c * millimetres for c in document["vertices"][vertex]) for vertex in ring]

    for geometry in (geometry for item in document["CityObjects"].values() for geometry in item["geometry"]):
        assert geometry["material"]["all"] == {"value": 2}
        lists = [geometry["semantics"], geometry["material"]["each"], geometry["texture"]["photo"]]
        for rings, label, material, textures in side_by_side(
            DEPTH[geometry["type"]], geometry["boundaries"], *(item["values"] for item in lists)
        ):
            surface = geometry["semantics"]["surfaces"][label]
            if "number" not in surface:
                assert (material, textures) == (None, [[None]] * len(rings))
                fillings.append(surface["type"])
                continue
            assert material == surface["number"] % 3
            spans = [(min(values), max(values)) for values in zip(*points_of(surface["was"][0]))]
            for ring, (image, *corners) in zip(rings, textures, strict=True):
                assert image == surface["number"] % 2
                for point, corner in zip(points_of(ring), corners, strict=True):
                    assert all(low - 1 - moved <= c <= high + 1 + moved for c, (low, high) in zip(point, spans))
                    found = document["appearance"]["vertices-texture"][corner]
                    assert found == pytest.approx(texture_at(point), abs=1e-6 + 3e-5 * moved)
    return fillings
