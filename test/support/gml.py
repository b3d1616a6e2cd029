"""Writes shapes as CityGML and IndoorGML."""

from decimal import Decimal
from xml.sax.saxutils import quoteattr


def metres(millimetres):
    return format(Decimal(millimetres).scaleb(-3).normalize(), "f")


def numbers(points):
    return " ".join(metres(c) for point in points for c in point)


def tag(path, content="", attributes=""):
    """Nested elements, the outermost first. The innermost gets the attributes."""
    for name in reversed(path.split("/")):
        content = f"<{name}{' ' + attributes if attributes else ''}>{content}</{name}>"
        attributes = ""
    return content


def gml_id(name):
    return f"gml:id={quoteattr(name)}" if name else ""


class OpenRing(list):
    """A ring that is written without its closing point."""


def ring(points):
    return tag("gml:LinearRing/gml:posList", numbers(points if isinstance(points, OpenRing) else points + points[:1]))


def polygon(rings, name=""):
    inner = "".join(tag("gml:interior", ring(points)) for points in rings[1:])
    return tag("gml:Polygon", tag("gml:exterior", ring(rings[0])) + inner, gml_id(name))


def member(content):
    return "\n" + tag("gml:surfaceMember", content)


def link(name, element="gml:surfaceMember"):
    return f"\n<{element} xlink:href={quoteattr('#' + name)}/>"


def members(polygons):
    return "".join(member(polygon(rings)) for rings in polygons)


def solid_of(outer_members, inner_shells=(), name="", shell="gml:CompositeSurface"):
    inner = "".join(tag(f"gml:interior/{shell}", members(polygons)) for polygons in inner_shells)
    return tag("gml:Solid", tag(f"gml:exterior/{shell}", outer_members) + inner, gml_id(name))


def geometry(item, shell="gml:CompositeSurface"):
    if item.type.endswith("Surface"):
        return tag(f"gml:{item.type}", members(item.solids[0][0]))
    solids = [solid_of(members(shells[0]), shells[1:], shell=shell) for shells in item.solids]
    return (
        solids[0]
        if item.type == "Solid"
        else tag(f"gml:{item.type}", "".join(tag("gml:solidMember", s) for s in solids))
    )


def boundaries(polygons, labels, name, lod="2"):
    return "".join(
        "\n"
        + tag(
            f"bldg:boundedBy/bldg:{label}/bldg:lod{lod}MultiSurface/gml:MultiSurface",
            member(polygon(rings, f"{name}-p{i}")),
        )
        for i, (rings, label) in enumerate(zip(polygons, labels))
    )


def city_object(thing, version="2.0"):
    if thing.type == "TINRelief":
        patches = "".join("\n" + tag("gml:Triangle/gml:exterior", ring(r)) for (r,) in thing.geometries[0].solids[0][0])
        tin = tag("dem:lod", "1") + tag("dem:tin/gml:TriangulatedSurface/gml:trianglePatches", patches)
        return tag("dem:ReliefFeature", tag("dem:reliefComponent/dem:TINRelief", tin), gml_id(thing.id))
    body = ""
    for item in thing.geometries:
        prefix = "core" if version == "3.0" else "bldg"
        holder = f"{prefix}:lod{item.lod}{'Solid' if 'Solid' in item.type else 'MultiSurface'}"
        if item.labels:
            links = "".join(link(f"{thing.id}-p{i}") for i in range(len(item.labels)))
            body += "\n" + tag(holder, solid_of(links, item.solids[0][1:]))
            body += boundaries(item.solids[0][0], item.labels, thing.id, item.lod)
        else:
            body += "\n" + tag(holder, geometry(item, "gml:Shell" if version == "3.0" else "gml:CompositeSurface"))
    holder = "bldg:buildingPart" if version == "3.0" else "bldg:consistsOfBuildingPart"
    body += "".join("\n" + tag(holder, city_object(part, version)) for part in thing.parts)
    return tag(f"bldg:{thing.type}", body, gml_id(thing.id))


def namespaces(version="2.0"):
    modules = {"core": "", "bldg": "building/", "dem": "relief/", "frn": "cityfurniture/", "grp": "cityobjectgroup/"}
    uris = {prefix: f"http://www.opengis.net/citygml/{module}{version}" for prefix, module in modules.items()}
    if version == "0.4":
        uris = dict.fromkeys(modules, "http://www.citygml.org/citygml/1/0/0")
    uris["gml"] = "http://www.opengis.net/gml" + ("/3.2" if version == "3.0" else "")
    uris["xlink"] = "http://www.w3.org/1999/xlink"
    return "\n  ".join(f'xmlns:{prefix}="{uri}"' for prefix, uri in uris.items())


def citygml(things, version="2.0", crs=None):
    """`things` may also be the text of city objects."""
    body = "".join(
        "\n" + tag("core:cityObjectMember", item if isinstance(item, str) else city_object(item, version))
        for item in things
    )
    corners = tag("gml:lowerCorner", "0 0 0") + tag("gml:upperCorner", "0 0 0")
    head = "\n" + tag("gml:boundedBy/gml:Envelope", corners, f'srsName="{crs}"') if crs else ""
    return (
        '<?xml version="1.0" encoding="UTF-8"?>\n'
        + tag("core:CityModel", head + body + "\n", namespaces(version))
        + "\n"
    )


def wfs(things):
    body = "".join("\n" + tag("wfs:member/app:House", tag("app:shape", geometry(t.geometries[0]))) for t in things)
    spaces = (
        'xmlns:wfs="http://www.opengis.net/wfs/2.0" xmlns:app="urn:example" xmlns:gml="http://www.opengis.net/gml/3.2"'
    )
    return tag("wfs:FeatureCollection", body + "\n", spaces) + "\n"


def indoorgml(cells, transitions=()):
    """`cells` maps an id to its shell and the point of its state; `transitions` are pairs of those ids."""
    spaces = "".join(
        "\n"
        + tag(
            "cellSpaceMember/CellSpace",
            tag("cellSpaceGeometry/Geometry3D", solid_of(members(shell), shell="gml:Shell"))
            + link(f"at-{name}", "duality"),
            gml_id(name),
        )
        for name, (shell, _) in cells.items()
    )
    states = "".join(
        "\n"
        + tag(
            "stateMember/State",
            link(name, "duality") + tag("geometry/gml:Point/gml:pos", numbers([point])),
            gml_id(f"at-{name}"),
        )
        for name, (_, point) in cells.items()
    )
    edges = "".join(
        "\n"
        + tag(
            "transitionMember/Transition", link(f"at-{a}", "connects") + link(f"at-{b}", "connects"), gml_id(f"{a}-{b}")
        )
        for a, b in transitions
    )
    layer = "multiLayeredGraph/MultiLayeredGraph/spaceLayers/spaceLayerMember/SpaceLayer"
    body = tag("primalSpaceFeatures/PrimalSpaceFeatures", spaces) + tag(
        layer, tag("nodes", states) + tag("edges", edges)
    )
    spaces = 'xmlns="http://www.opengis.net/indoorgml/1.0/core" xmlns:gml="http://www.opengis.net/gml/3.2"'
    return tag("IndoorFeatures", body, f'{spaces} xmlns:xlink="http://www.w3.org/1999/xlink" gml:id="model"') + "\n"
