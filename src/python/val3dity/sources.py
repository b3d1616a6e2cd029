"""What can be validated, as paths or bytes."""

import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, BinaryIO

OneSource = str | os.PathLike[str] | bytes | bytearray | memoryview | Mapping[str, Any] | BinaryIO
Source = OneSource | Iterable[OneSource]

AS_THEY_STAND = {"scale": [1, 1, 1], "translate": [0, 0, 0]}


def plain(value: Any) -> Any:
    """NumPy's arrays and numbers as Python's."""
    return value.tolist() if hasattr(value, "tolist") else value


def json_of(document: Any) -> bytes:
    def convert(value: Any) -> Any:
        if not hasattr(value, "tolist") and not isinstance(value, Mapping):
            raise TypeError(f"the source holds a {type(value).__name__}, which JSON cannot")
        return dict(value) if isinstance(value, Mapping) else value.tolist()

    return json.dumps(document, default=convert, separators=(",", ":")).encode()


def content_of(source: Any) -> bytes:
    if isinstance(source, (bytes, bytearray, memoryview)):
        return bytes(source)
    if isinstance(getattr(source, "j", None), Mapping):  # a model of cjio
        return content_of(source.j)
    if hasattr(source, "vertices") and hasattr(source, "faces"):
        raise TypeError("a mesh is no source; give its vertices and faces to validate_mesh() or repair_mesh()")
    if hasattr(source, "read"):
        content = source.read()
        return content.encode() if isinstance(content, str) else bytes(content)
    if not isinstance(source, Mapping):
        raise TypeError(f"a source is a path, bytes, an open file or a dict, not {type(source).__name__}")
    if source.get("type") != "CityJSONFeature":
        return json_of(source)
    # On its own it has its coordinates as they stand, unless it brings a transform along.
    head = {"type": "CityJSON", "version": "2.0", "transform": source.get("transform", AS_THEY_STAND)}
    head.update({key: source[key] for key in ("geometry-templates",) if key in source})
    return json_of(head) + b"\n" + json_of(source)


def path_of(source: str | os.PathLike[str]) -> bytes:
    path = os.fsencode(source)
    if b"\0" in path or not path:
        raise ValueError("a path cannot be empty or have a null character")
    if (b"\n" in path or path.startswith((b"{", b"<"))) and not os.path.exists(path):
        raise ValueError("a str is taken as a path; give the text of a model as bytes, with .encode()")
    # To the command these mean standard input.
    return b"./" + path if path in (b"-", b"stdin", b"STDIN") else path


def paths_and_contents(source: Any) -> tuple[list[bytes], list[bytes]]:
    """One of the two is empty."""
    is_one = isinstance(source, (str, bytes, bytearray, memoryview, Mapping)) or hasattr(source, "read")
    sources = list(source) if isinstance(source, Iterable) and not is_one else [source]
    if not sources:
        raise ValueError("there is no source")
    paths = [path_of(one) for one in sources if isinstance(one, (str, os.PathLike))]
    contents = [content_of(one) for one in sources if not isinstance(one, (str, os.PathLike))]
    if paths and contents:
        raise TypeError("several sources must be all paths, or all in memory")
    return paths, contents
