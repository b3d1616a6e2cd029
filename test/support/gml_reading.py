"""Reads GML apart from the program, to see what a repair has made of ids, links, labels and appearances."""

import collections
import dataclasses
from xml.etree import ElementTree

HREF = "{http://www.w3.org/1999/xlink}href"
POLYGONS = ("Polygon", "PolygonPatch", "Triangle", "Rectangle")


def name_of(element):
    return element.tag.rpartition("}")[2]


def id_of(element):
    return next((value for key, value in element.attrib.items() if key.endswith("}id")), None)


def named(root, *names):
    return [element for element in root.iter() if name_of(element) in names]


def floats(element):
    return [float(word) for word in " ".join(element.itertext()).replace(",", " ").split()]


def points_of(ring):
    """With the closing point."""
    values = floats(ring)
    return list(zip(values[0::3], values[1::3], values[2::3]))


@dataclasses.dataclass
class Looks:
    colour: str = None
    image: str = None


class Document:
    def __init__(self, text):
        self.text = text
        self.root = ElementTree.fromstring(text)
        self.id_counts = collections.Counter(filter(None, map(id_of, self.root.iter())))
        self.by_id = {id_of(element): element for element in reversed(list(self.root.iter()))}
        self.parents = {child: parent for parent in self.root.iter() for child in parent}
        self.looks = collections.defaultdict(Looks)
        self.coordinates = {}
        for material in named(self.root, "X3DMaterial"):
            for target in named(material, "target"):
                self.looks[target.text[1:]].colour = named(material, "diffuseColor")[0].text
        for texture in named(self.root, "ParameterizedTexture"):
            for target in named(texture, "target"):
                self.looks[target.get("uri", target.text)[1:]].image = named(texture, "imageURI")[0].text
        for entries in named(self.root, "TexCoordList"):
            lists = named(entries, "textureCoordinates")
            rings = [ring.text for ring in named(entries, "ring")] or [entry.get("ring") for entry in lists]
            assert lists and len(rings) == len(lists)
            self.coordinates.update({ring[1:]: floats(entry) for ring, entry in zip(rings, lists)})

    def loose_ends(self):
        """Ids that are given twice, and those that are named but not given."""
        wanted = {element.get(HREF)[1:] for element in self.root.iter() if element.get(HREF)}
        missing = (wanted | set(self.looks) | set(self.coordinates)) - set(self.id_counts)
        return missing | {name for name, count in self.id_counts.items() if count > 1}

    def polygons(self, element):
        """Those that it holds or links to, but not in its metadata."""
        if name_of(element) in POLYGONS:
            return [element]
        below = [self.by_id[element.get(HREF)[1:]]] if element.get(HREF) else element
        return [polygon for child in below if name_of(child) != "metaDataProperty" for polygon in self.polygons(child)]

    def in_property(self, owner, *names):
        """The polygons of the properties with these names of the object with this id."""
        return [p for child in self.by_id[owner] if name_of(child) in names for p in self.polygons(child)]

    def labels(self, owner):
        """The type of the boundary surface of each polygon that has one."""
        holders = [child for child in self.by_id[owner] if name_of(child) in ("boundedBy", "boundary")]
        surfaces = [self.by_id[holder.get(HREF)[1:]] if holder.get(HREF) else holder[0] for holder in holders]
        return {polygon: name_of(surface) for surface in surfaces for polygon in self.polygons(surface)}

    def looks_of(self, polygon):
        """What is said of it, or else of the nearest geometry around it."""
        found, element = Looks(), polygon
        while element is not None:
            said = self.looks.get(id_of(element), Looks())
            found = Looks(found.colour or said.colour, found.image or said.image)
            element = self.parents.get(element)
        return found

    def textured_corners(self, polygon):
        """Each point with its texture coordinates."""
        for ring in named(polygon, "LinearRing"):
            values = self.coordinates[id_of(ring)]
            assert len(values) == 2 * len(points_of(ring))
            yield from zip(points_of(ring), zip(values[0::2], values[1::2]))
