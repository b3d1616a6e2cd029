"""Shapefiles from Esri's description of the format, so that what GDAL's writer would do to them plays no part."""

import struct

POLYGON_Z, MULTIPATCH = 15, 31
STRIP, FAN, OUTER_RING, INNER_RING, FIRST_RING, RING = range(6)


def record(kind, parts):
    """`parts` are pairs of a type, which a PolygonZ does not keep, and points."""
    points = [point for _, part in parts for point in part]
    xs, ys, zs = zip(*points)
    starts = [sum(len(part) for _, part in parts[:i]) for i in range(len(parts))]
    numbers = starts + [part_type for part_type, _ in parts if kind == MULTIPATCH]
    head = struct.pack("<i4d2i", kind, min(xs), min(ys), max(xs), max(ys), len(parts), len(points))
    doubles = [value for point in points for value in point[:2]] + [min(zs), max(zs), *zs]
    return head + struct.pack(f"<{len(numbers)}i{len(doubles)}d", *numbers, *doubles)


def write(path, kind, shapes, prj=None):
    """The shapes get the names b0, b1 and so on, in the column `name`."""
    body, index = b"", b""
    for number, parts in enumerate(shapes, 1):
        content = record(kind, parts)
        index += struct.pack(">2i", 50 + len(body) // 2, len(content) // 2)
        body += struct.pack(">2i", number, len(content) // 2) + content
    for suffix, content in ((".shp", body), (".shx", index)):
        head = struct.pack(">7i", 9994, 0, 0, 0, 0, 0, 50 + len(content) // 2) + struct.pack("<2i64x", 1000, kind)
        path.with_suffix(suffix).write_bytes(head + content)
    head = struct.pack("<4BI2H20x", 3, 120, 1, 1, len(shapes), 65, 9) + struct.pack("<11sc4xB15x", b"name", b"C", 8)
    path.with_suffix(".dbf").write_bytes(head + b"\r" + b"".join(b" b%-7d" % i for i in range(len(shapes))) + b"\x1a")
    if prj:
        path.with_suffix(".prj").write_text(prj)
    return path
