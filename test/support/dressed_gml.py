"""Writes buildings as CityGML in the many manners that real files have, with labels, materials and textures."""

import dataclasses

from support.gml import gml_id, link, member, metres, namespaces, numbers, tag

VERSIONS = ["0.4", "1.0", "2.0", "3.0"]


@dataclasses.dataclass
class Manner:
    version: str = "2.0"
    home: str = "boundaries"  # where the polygons stand: there or in the "body"; "unlabelled" has no boundaries
    body: str = "Solid"  # or "MultiSurface"; empty if there are only boundary surfaces
    wrapping: str = ""  # each polygon is "reversed" by an OrientableSurface, or "nested" in a CompositeSurface
    points: str = "posList"
    looks: str = "inside"  # or "outside" the feature; empty for none

    @classmethod
    def random(cls, rng, **fixed):
        choices = {
            "version": VERSIONS,
            "home": ["boundaries", "body", "unlabelled"],
            "wrapping": ["", "", "reversed", "nested"],
            "points": ["posList", "pos", "coordinates"],
            "looks": ["inside", "outside"],
        }
        return cls(**{**{name: rng.choice(values) for name, values in choices.items()}, **fixed})


def texture_at(point):
    """Linear in a point's metres, so that any piece of a polygon can be held to it."""
    x, y, z = point
    return (x + 2 * y + z / 2) / 64, (3 * z - y + x / 4) / 64


def closed(points):
    return points + points[:1]


def ring(points, name, manner):
    content = {
        "posList": tag("gml:posList", numbers(closed(points)), 'srsDimension="3"'),
        "pos": "".join(tag("gml:pos", numbers([point])) for point in closed(points)),
        "coordinates": tag("gml:coordinates", " ".join(",".join(map(metres, point)) for point in closed(points))),
    }[manner.points]
    return tag("gml:LinearRing", content, gml_id(name) if manner.version != "3.0" or manner.looks else "")


def as_written(rings, manner):
    return [points[::-1] for points in rings] if manner.wrapping == "reversed" else rings


def surface(rings, name, manner):
    """Its outermost element has the id `name`-whole if it is wrapped."""
    content = "".join(
        tag("gml:interior" if i else "gml:exterior", ring(points, f"{name}-r{i}", manner))
        for i, points in enumerate(as_written(rings, manner))
    )
    polygon = tag("gml:Polygon", content, gml_id(name))
    if manner.wrapping == "reversed":
        return tag(
            "gml:OrientableSurface", tag("gml:baseSurface", polygon), f'{gml_id(name + "-whole")} orientation="-"'
        )
    return tag("gml:CompositeSurface", member(polygon), gml_id(f"{name}-whole")) if manner.wrapping else polygon


def texture_target(rings, name, manner):
    lists = {
        f"#{name}-r{i}": " ".join(f"{c:.8f}" for point in closed(points) for c in texture_at([c / 1000 for c in point]))
        for i, points in enumerate(as_written(rings, manner))
    }
    if manner.version != "3.0":
        entries = "".join(tag("app:textureCoordinates", text, f'ring="{key}"') for key, text in lists.items())
        return "\n" + tag("app:target", tag("app:TexCoordList", entries), f'uri="#{name}"')
    entries = "".join(tag("app:textureCoordinates", text) for text in lists.values())
    entries += "".join(tag("app:ring", key) for key in lists)
    content = tag("app:target", f"#{name}") + tag("app:textureParameterization/app:TexCoordList", entries)
    return "\n" + tag("app:textureParameterization/app:TextureAssociation", content)


def appearance(name, polygons, manner):
    """Each polygon has a colour and an image of its own: its number as red, and its id as the file's name."""
    holder = "app:surfaceData" if manner.version == "3.0" else "app:surfaceDataMember"
    content = tag("app:theme", "summer")
    for i, rings in enumerate(polygons):
        colour = tag("app:diffuseColor", f"{i / 100} 0 0") + tag("app:target", f"#{name}-p{i}")
        image = tag("app:imageURI", f"{name}-p{i}.png") + texture_target(rings, f"{name}-p{i}", manner)
        content += "\n" + tag(f"{holder}/app:X3DMaterial", colour) + tag(f"{holder}/app:ParameterizedTexture", image)
    return tag("app:Appearance", content)


def building(name, polygons, labels, manner, kind="Building", parts=()):
    is_3 = manner.version == "3.0"
    own = "core" if is_3 else "bldg"
    held = [member(surface(rings, f"{name}-p{i}", manner)) for i, rings in enumerate(polygons)]
    linked = [link(f"{name}-p{i}{'-whole' if manner.wrapping else ''}") for i in range(len(polygons))]
    in_body, in_boundaries = (linked, held) if manner.home == "boundaries" else (held, linked)
    shell = tag(f"gml:exterior/gml:{'Shell' if is_3 else 'CompositeSurface'}", "".join(in_body))
    geometry = tag(f"gml:{manner.body}", shell if manner.body == "Solid" else "".join(in_body), gml_id(f"{name}-body"))
    body = "\n" + tag(f"{own}:lod2{manner.body}", geometry) if manner.body else ""
    boundaries = "".join(
        "\n"
        + tag(
            "core:boundary" if is_3 else "bldg:boundedBy",
            tag(
                f"{'con' if is_3 else 'bldg'}:{label}",
                tag(f"{own}:lod2MultiSurface/gml:MultiSurface", content),
                gml_id(f"{name}-s{i}"),
            ),
        )
        for i, (content, label) in enumerate(zip(in_boundaries, [] if manner.home == "unlabelled" else labels))
    )
    content = tag("gml:name", f"House &amp; {name}")
    if manner.looks == "inside":
        holder = {"0.4": "app:appearanceMember", "3.0": "core:appearance"}.get(manner.version, "app:appearance")
        content += "\n" + tag(holder, appearance(name, polygons, manner))
    storeys = tag("bldg:storeysAboveGround", "2")
    content += boundaries + body + storeys if is_3 else storeys + body + boundaries
    content += "".join(tag("bldg:buildingPart" if is_3 else "bldg:consistsOfBuildingPart", part) for part in parts)
    return tag(f"bldg:{kind}", content, gml_id(name))


def document(objects, version="2.0", appearances=()):
    spaces = namespaces(version)
    app = "http://www.opengis.net/citygml/appearance/" + version
    spaces += f' xmlns:app="{"http://www.citygml.org/citygml/1/0/0" if version == "0.4" else app}"'
    spaces += ' xmlns:con="http://www.opengis.net/citygml/construction/3.0"' if version == "3.0" else ""
    content = "".join("\n" + tag("core:cityObjectMember", text) for text in objects)
    holder = "core:appearanceMember" if version == "3.0" else "app:appearanceMember"
    for text in appearances:
        content += "\n" + tag(holder, text)
    return '<?xml version="1.0" encoding="UTF-8"?>\n' + tag("core:CityModel", content + "\n", spaces) + "\n"


def city(houses, manner):
    """`houses` maps an id to polygons and their labels."""
    outside = [appearance(name, polygons, manner) for name, (polygons, _) in houses.items()]
    objects = [building(name, polygons, labels, manner) for name, (polygons, labels) in houses.items()]
    return document(objects, manner.version, outside if manner.looks == "outside" else [])
