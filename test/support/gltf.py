"""Writes glTF as exporters do: Y up, and each triangle with vertices of its own."""

import base64
import json
import struct

COMPONENTS = {"b": 5120, "B": 5121, "h": 5122, "H": 5123, "I": 5125, "f": 5126}


def triangles_of(shell):
    """Its polygons must be convex. The points are in metres."""
    rings = [[(x / 1000, z / 1000, -y / 1000) for x, y, z in polygon[0]] for polygon in shell]
    return [(ring[0], ring[i], ring[i + 1]) for ring in rings for i in range(1, len(ring) - 1)]


class Gltf:
    def __init__(self):
        self.root = {"asset": {"version": "2.0"}, "accessors": [], "bufferViews": [], "meshes": [], "nodes": []}
        self.buffer = b""

    def view(self, rows, kind, padding=0):
        data = b"".join(struct.pack(f"<{len(row)}{kind}", *row) + b"\xff" * padding for row in rows)
        view = {"buffer": 0, "byteOffset": len(self.buffer), "byteLength": len(data)}
        self.buffer += data + b"\0" * (-len(data) % 4)
        return self.add("bufferViews", {**view, "byteStride": len(data) // len(rows)} if padding else view)

    def accessor(self, rows, kind="f", padding=0, **more):
        rows = [row if isinstance(row, tuple) else (row,) for row in rows]
        shape = "SCALAR" if len(rows[0]) == 1 else f"VEC{len(rows[0])}"
        about = {"componentType": COMPONENTS[kind], "count": len(rows), "type": shape}
        return self.add("accessors", {"bufferView": self.view(rows, kind, padding), **about, **more})

    def primitive(self, triangles, **attributes):
        """Each further attribute has a value for each triangle."""
        more = {name: self.accessor([one for one in values for _ in range(3)]) for name, values in attributes.items()}
        points = [point for triangle in triangles for point in triangle]
        box = {bound.__name__: [bound(axis) for axis in zip(*points)] for bound in (min, max)}
        return {"attributes": {"POSITION": self.accessor(points, **box), **more}}

    def mesh(self, *primitives, **more):
        return self.add("meshes", {"primitives": list(primitives), **more})

    def node(self, **members):
        return self.add("nodes", members)

    def body(self, name, shell, **more):
        return self.node(name=name, mesh=self.mesh(self.primitive(triangles_of(shell))), **more)

    def add(self, key, item):
        self.root[key].append(item)
        return len(self.root[key]) - 1

    def text(self):
        uri = "data:application/octet-stream;base64," + base64.b64encode(self.buffer).decode()
        return json.dumps({"buffers": [{"byteLength": len(self.buffer), "uri": uri}], **self.root}).encode()

    def binary(self):
        text = json.dumps({"buffers": [{"byteLength": len(self.buffer)}], **self.root}).encode()
        text += b" " * (-len(text) % 4)
        chunks = struct.pack("<I4s", len(text), b"JSON") + text + struct.pack("<I4s", len(self.buffer), b"BIN")
        return struct.pack("<4sII", b"glTF", 2, 12 + len(chunks) + len(self.buffer)) + chunks + self.buffer
