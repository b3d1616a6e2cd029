"""Write the library's struct Options from the table of parameters, so that its users read plain C++.

Usage: make_options_header.py PARAMETERS.DEF OPTIONS.H
"""

import re
import sys
from pathlib import Path

ROW = re.compile(r'^PARAMETER\((\w+), (\w+),((?:"[^"]*"|[^")])*)\)', re.MULTILINE)
TYPES = {
    "Switch": "bool",
    "Amount": "double",
    "AmountOrNone": "double",
    "Limit": "double",
    "Percent": "double",
    "Count": "double",
    "Seconds": "double",
    "Threads": "int",
    "MeshType": "Primitive3D",
    "Axes": "std::string",
    "Direction": "std::string",
    "Splitting": "std::string",
    "Checks": "std::vector<std::string>",
    "Codes": "std::vector<int>",
    "Steps": "std::vector<std::string>",
    "Lods": "std::vector<std::string>",
    "Names": "std::vector<std::string>",
    "CodePatterns": "std::vector<std::string>",
    "Text": "std::string",
    "Path": "std::string",
    "Paths": "std::vector<std::string>",
}
LIMITS = ("Limit", "Percent", "Count")
FRAME = """\
// Made from val3dity's table of parameters.
#pragma once

#include <string>
#include <vector>

namespace val3dity {

enum Primitive3D { SOLID, COMPOSITESOLID, MULTISOLID, COMPOSITESURFACE, MULTISURFACE };

/// The members mean what the command line's options of the same names do.
struct Options {
MEMBERS};

}  // namespace val3dity
"""


def member(name: str, kind: str, rest: str) -> str:
    texts = dict(re.findall(r'\.(\w+) = "([^"]*)"', rest))
    type_name, default = TYPES[kind], texts.get("in_library") or texts.get("initial")
    if kind in LIMITS:
        return f"  /// {texts['help']} -1 for no limit.\n  {type_name} {name} = -1;\n"
    if default is None:
        start = "{}"
    else:
        start = " = " + {"std::string": f'"{default}"', "Primitive3D": default.upper()}.get(type_name, default)
    return f"  /// {texts['help']}\n  {type_name} {name}{start};\n"


def main(table: Path, header: Path) -> None:
    text = FRAME.replace("MEMBERS", "".join(member(*row) for row in ROW.findall(table.read_text())))
    # This runs whenever CMake does, and must not make everything out of date each time.
    if not header.exists() or header.read_text() != text:
        header.parent.mkdir(parents=True, exist_ok=True)
        header.write_text(text)


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
