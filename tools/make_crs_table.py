"""Write the facts of all CRSs as the C++ tables of src/model/crs.cpp.

Usage: make_crs_table.py FACTS OUT
"""

import json
import sys
from pathlib import Path

from crs_facts import NONE, Facts, parse


def table(units: dict[str, float], systems: dict[str, Facts]) -> str:
    """The first unit and the first area stand for none."""
    unit_numbers = {name: number for number, name in enumerate([NONE, *units])}
    area_numbers = {NONE: 0}
    positions = {code: position for position, code in enumerate(sorted(systems))}
    rows = []
    for code, position in positions.items():
        facts = systems[code]
        fields = [
            f"CrsKind::{facts.kind}",
            unit_numbers[facts.unit],
            unit_numbers[facts.height_unit],
            json.dumps(facts.first_axis == "north"),
            json.dumps(facts.published == "north"),
            positions.get(facts.horizontal, position),
            area_numbers.setdefault(facts.area, len(area_numbers)),
        ]
        rows.append(f"{{{{{json.dumps(code)}}}, {', '.join(map(str, fields))}}},")
    areas = [", ".join(str(1000 * int(limit)) for limit in area.split()) for area in area_numbers if area != NONE]
    return "\n".join(
        [
            "constexpr Crs::Unit units[] = {{},",
            *(f"{{{json.dumps(name)}, {size!r}}}," for name, size in units.items()),
            "};\nconstexpr Crs::Area areas[] = {{},",
            *(f"{{{area}}}," for area in areas),
            "};\nconstexpr CrsRow rows[] = {",
            *rows,
            "};\n",
        ]
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(table(*parse(Path(sys.argv[1]).read_text(encoding="utf-8"))))
