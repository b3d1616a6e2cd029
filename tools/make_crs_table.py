"""Write the units and axis order of every CRS in PROJ's database as a C++ table.

Usage: make_crs_table.py PROJ_DB OUT

Reading the database when building, not when running, spares every run the start of PROJ.
"""

import json
import math
import sqlite3
import sys
from pathlib import Path

LONGEST_CODE = 27

# The first axis of each simple CRS, and of the horizontal part of each compound one.
QUERY = """
WITH simple AS (
  SELECT auth_name, code, coordinate_system_auth_name AS cs_auth, coordinate_system_code AS cs_code FROM geodetic_crs
  UNION ALL
  SELECT auth_name, code, coordinate_system_auth_name, coordinate_system_code FROM projected_crs
), every AS (
  SELECT * FROM simple
  UNION ALL
  SELECT compound_crs.auth_name, compound_crs.code, cs_auth, cs_code FROM compound_crs
  JOIN simple ON simple.auth_name = horiz_crs_auth_name AND simple.code = horiz_crs_code
)
SELECT every.auth_name || ':' || every.code, unit.name, unit.type, unit.conv_factor, axis.orientation FROM every
JOIN axis ON axis.coordinate_system_auth_name = cs_auth AND axis.coordinate_system_code = cs_code
  AND axis.coordinate_system_order = 1
JOIN unit_of_measure AS unit ON unit.auth_name = axis.uom_auth_name AND unit.code = axis.uom_code
WHERE every.auth_name IN ('EPSG', 'ESRI', 'IGNF', 'OGC')
"""


def table(database: sqlite3.Connection) -> str:
    units: dict[tuple[str, float], int] = {}
    rows: dict[str, str] = {}
    for code, unit, kind, factor, orientation in database.execute(QUERY):
        geographic = kind == "angle"
        # Sexagesimal notations have no factor; files write them as decimal degrees.
        size = 1.0 if factor is None else round(math.degrees(factor), 9) if geographic else factor
        number = units.setdefault((unit, size), len(units))
        if len(code) <= LONGEST_CODE:
            flags = json.dumps([geographic, orientation == "north"])[1:-1]
            rows[code.upper()] = f"{{{{{json.dumps(code.upper())}}}, {number}, {flags}}},"
    return "\n".join(
        [
            "constexpr Unit units[] = {",
            *(f"{{{json.dumps(name)}, {size!r}}}," for name, size in units),
            "};",
            "constexpr Row rows[] = {",
            *(rows[code] for code in sorted(rows)),
            "};\n",
        ]
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(table(sqlite3.connect(f"{Path(sys.argv[1]).resolve().as_uri()}?mode=ro", uri=True)))
