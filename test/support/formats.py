"""Writes shapes in the JSON and mesh formats."""

import json
import struct

from .gml import numbers
from .shapes import mapped

TRANSFORM = {"scale": [0.001] * 3, "translate": [0, 0, 0]}


def compact(value):
    return json.dumps(value, separators=(",", ":"))


def in_metres(nested):
    return mapped(nested, lambda point: [c / 1000 for c in point])


def indexed(nested, vertices):
    """Replaces each point by its position in `vertices`, a dict that grows."""
    return mapped(nested, lambda point: vertices.setdefault(point, len(vertices)))


def json_geometry(item, vertices):
    nested = (
        item.solids[0][0] if item.type.endswith("Surface") else item.solids[0] if item.type == "Solid" else item.solids
    )
    result = {"type": item.type, "lod": item.lod, "boundaries": indexed(nested, vertices)}
    if item.labels:
        values = list(range(len(item.labels)))
        result["semantics"] = {
            "surfaces": [{"type": label} for label in item.labels],
            "values": [values, *[None] * (len(nested) - 1)] if item.type == "Solid" else values,
        }
    return result


def city_objects(things, vertices, parent=None):
    objects = {}
    for thing in things:
        item = objects[thing.id] = {
            "type": thing.type,
            "geometry": [json_geometry(g, vertices) for g in thing.geometries],
        }
        if parent:
            item["parents"] = [parent]
        if thing.parts:
            item["children"] = [part.id for part in thing.parts]
            objects.update(city_objects(thing.parts, vertices, thing.id))
    return objects


def cityjson_document(things, version="2.0", crs=None):
    vertices = {}
    objects = city_objects(things, vertices)
    document = {"type": "CityJSON", "version": version, "transform": TRANSFORM}
    if crs:
        document["metadata"] = {"referenceSystem": crs}
    return {**document, "CityObjects": objects, "vertices": [list(vertex) for vertex in vertices]}


def cityjson(things, version="2.0", crs=None):
    return compact(cityjson_document(things, version, crs)) + "\n"


def cityjsonseq(things):
    lines = [cityjson_document([])]
    for thing in things:
        whole = cityjson_document([thing])
        lines.append(
            {"type": "CityJSONFeature", "id": thing.id, **{key: whole[key] for key in ("CityObjects", "vertices")}}
        )
    return "".join(compact(line) + "\n" for line in lines)


def tu3djson(things):
    def feature(thing):
        vertices = {}
        geometry = json_geometry(thing.geometries[0], vertices)
        return {"type": thing.type, "properties": {}, "geometry": {**geometry, "vertices": in_metres(list(vertices))}}

    return compact({"type": "tu3djson", "features": [feature(thing) for thing in things]}) + "\n"


def jsonfg(things):
    def feature(thing):
        item = thing.geometries[0]
        solids = [[[[r + r[:1] for r in polygon] for polygon in shell] for shell in shells] for shells in item.solids]
        kind, nested = ("Polyhedron", solids[0]) if item.type == "Solid" else ("MultiPolyhedron", solids)
        place = {"type": kind, "coordinates": in_metres(nested)}
        return {"type": "Feature", "id": thing.id, "geometry": None, "properties": {}, "place": place}

    crs = "http://www.opengis.net/def/crs/EPSG/0/7415"
    return compact({"type": "FeatureCollection", "coordRefSys": crs, "features": [feature(t) for t in things]}) + "\n"


def mesh_of(shell):
    vertices = {}
    return indexed(shell, vertices), list(vertices)


def lines(*groups):
    return "".join(f"{line}\n" for group in groups for line in group)


def counted(ring):
    return " ".join(map(str, [len(ring), *ring]))


def obj(things):
    text, base = "", 1
    for thing in things:
        polygons, vertices = mesh_of(thing.geometries[0].solids[0][0])
        faces = ["f " + " ".join(str(base + i) for i in ring) for (ring,) in polygons]
        text += lines([f"o {thing.id}"], (f"v {numbers([v])}" for v in vertices), faces)
        base += len(vertices)
    return text


def off(shell):
    polygons, vertices = mesh_of(shell)
    return lines(
        ["OFF", f"{len(vertices)} {len(polygons)} 0"],
        (numbers([v]) for v in vertices),
        (counted(r) for (r,) in polygons),
    )


def poly(shell):
    polygons, vertices = mesh_of(shell)
    facets = [line for rings in polygons for line in [f"{len(rings)} 0", *map(counted, rings)]]
    nodes = [f"{i} {numbers([v])}" for i, v in enumerate(vertices)]
    return lines([f"{len(vertices)} 3 0 0"], nodes, [f"{len(polygons)} 0"], facets, ["0", "0"])


def stl(triangles):
    facets = [
        ["facet normal 0 0 0", "outer loop", *(f"vertex {numbers([p])}" for p in ring), "endloop", "endfacet"]
        for (ring,) in triangles
    ]
    return lines(["solid model"], *facets, ["endsolid model"])


def binary_stl(triangles):
    facets = [struct.pack("<12fH", 0, 0, 0, *(c / 1000 for p in ring for c in p), 0) for (ring,) in triangles]
    return b"solid in name only".ljust(80) + struct.pack("<I", len(facets)) + b"".join(facets)


def ply(shell, order=None):
    """Text, or binary in the byte order "<" or ">"."""
    polygons, vertices = mesh_of(shell)
    encoding = {None: "ascii", "<": "binary_little_endian", ">": "binary_big_endian"}[order]
    header = lines(
        ["ply", f"format {encoding} 1.0", f"element vertex {len(vertices)}"],
        (f"property double {axis}" for axis in "xyz"),
        [f"element face {len(polygons)}", "property list uchar int vertex_indices", "end_header"],
    )
    if order is None:
        return header + lines((numbers([v]) for v in vertices), (counted(ring) for (ring,) in polygons))
    rows = [struct.pack(f"{order}3d", *vertex) for vertex in in_metres(vertices)]
    rows += [struct.pack(f"{order}B{len(ring)}i", len(ring), *ring) for (ring,) in polygons]
    return header.encode() + b"".join(rows)
