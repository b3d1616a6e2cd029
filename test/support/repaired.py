"""Runs --repair on a text, and holds each result to what every repair promises."""

import dataclasses
import tempfile
from pathlib import Path

from . import shapes
from .program import report, run


@dataclasses.dataclass
class Repaired:
    content: bytes
    records: dict  # the "repair" of each feature that has one, by its id

    @property
    def text(self):
        return self.content.decode()

    def reasons(self, name):
        return [reason["name"] for reason in self.records[name].get("reasons", [])]


def repaired(content, *options, name="model", left=()):
    """Only the features in `left` may stay invalid, and a second repair must change nothing."""
    with tempfile.TemporaryDirectory() as folder:
        given, first, second = (Path(folder, file) for file in (name, "first", "second"))
        given.write_bytes(content.encode() if isinstance(content, str) else content)
        before = report(given, "--repair", first, *options)
        after = report(first, "--repair", second, *options)
        records = {feature["id"]: feature["repair"] for feature in before["features"] if "repair" in feature}
        assert [feature["id"] for feature in after["features"] if not feature["validity"]] == list(left), records
        assert second.read_bytes() == first.read_bytes()
        return Repaired(first.read_bytes(), records)


def refusal(path, folder):
    """What is said of a file that gets no repair."""
    words = run(path, "--repair", folder / "out", status=2).stderr.decode()
    assert not (folder / "out").exists()
    return words


def texture_at(point):
    """Texture coordinates that are linear in millimetres, so that each piece of a polygon can be held to them."""
    x, y, z = point
    return (x + 2 * y) / 1e5, (z - y) / 1e5


def spoiled_boxes():
    """Shells that a repair makes one valid shell of, by name."""
    floor, roof, *walls = box = shapes.box()
    (ring,) = walls[1]
    return {
        "open": [roof, *walls],
        "flipped": [floor, roof, *shapes.flipped(walls[:1]), *walls[1:]],
        "inside_out": shapes.flipped(box),
        "warped": shapes.with_point_moved(box, (0, 0, 6000), (0, 0, 900)),
        "doubled": [floor, roof, roof, *walls],
        "repeated": [floor, roof, walls[0], [ring[:1] + ring], *walls[2:]],
        "on_an_edge": [floor, roof, walls[0], [[ring[0], (2500, 0, 0), *ring[1:]]], *walls[2:]],
        "pierced": box + shapes.box((6000, 5000, 2000), (7000, 7000, 7000)),
    }


# Its edges cross at (4000, 0, 3000).
BOW_TIE = [[[(0, 0, 0), (8000, 0, 6000), (8000, 0, 0), (0, 0, 6000)]]]
