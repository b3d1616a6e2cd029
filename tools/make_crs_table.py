"""Write the kind, units and axis order of every CRS in PROJ's database as a C++ table.

Usage: make_crs_table.py PROJ_DB OUT

Reading the database when building, not when running, spares every run the start of PROJ.
"""

import json
import math
import sqlite3
import sys
from dataclasses import dataclass, replace
from pathlib import Path

import area_of_use

LONGEST_CODE = 27
AUTHORITIES = ("EPSG", "ESRI", "IGNF", "OGC")
# EPSG's numbers for the parameters of projections: at the natural origin, the false origin or the centre.
LATITUDES, LONGITUDES = {8801, 8821, 8811}, {8802, 8822, 8812, 8833}
EASTINGS, NORTHINGS = {8806, 8826, 8816}, {8807, 8827, 8817}
SEXAGESIMAL = 9110

Unit = tuple[str, float]  # its name, and its size in degrees or metres


@dataclass(frozen=True)
class Crs:
    kind: str
    horizontal: str  # the code of the same CRS without heights
    unit: Unit
    height_unit: Unit | None
    north_first: bool
    area: list[float] | None = None


class Database:
    def __init__(self, path: Path) -> None:
        self.connection = sqlite3.connect(f"{path.resolve().as_uri()}?mode=ro", uri=True)
        self.connection.row_factory = sqlite3.Row
        self.units = {key(row): unit_of(row) for row in self.rows("unit_of_measure")}
        self.axes: dict[str, list[sqlite3.Row]] = {}
        for axis in self.rows("axis ORDER BY coordinate_system_order"):
            self.axes.setdefault(key(axis, "coordinate_system_"), []).append(axis)
        self.conversions = {key(row): row for row in self.rows("conversion")}
        extents = {key(row): row for row in self.rows("extent WHERE west_lon IS NOT NULL")}
        self.extents = {
            key(usage, "object_"): extents.get(key(usage, "extent_"))
            for usage in self.rows("usage WHERE object_table_name = 'projected_crs'")
        }
        meridians = {key(row): self.measure(row["longitude"], key(row, "uom_")) for row in self.rows("prime_meridian")}
        of_datum = {key(row): meridians[key(row, "prime_meridian_")] for row in self.rows("geodetic_datum")}
        self.meridians = {key(row): of_datum.get(key(row, "datum_"), 0.0) for row in self.rows("geodetic_crs")}

    def rows(self, source: str) -> list[sqlite3.Row]:
        return self.connection.execute(f"SELECT * FROM {source}").fetchall()

    def measure(self, value: float, unit: str) -> float:
        if unit != f"EPSG:{SEXAGESIMAL}":
            return value * self.units[unit][1]
        degrees, rest = divmod(round(abs(value) * 10000), 10000)
        return math.copysign(degrees + rest // 100 / 60 + rest % 100 / 3600, value)

    def area(self, crs: sqlite3.Row, unit: Unit, sign: int) -> list[float] | None:
        conversion, extent = self.conversions.get(key(crs, "conversion_")), self.extents.get(key(crs))
        if conversion is None or extent is None:
            return None

        given = {
            int(conversion[f"param{i}_code"]): self.measure(
                conversion[f"param{i}_value"], key(conversion, f"param{i}_uom_")
            )
            for i in range(1, 8)
            if conversion[f"param{i}_code"]
        }

        def parameter(numbers: set[int]) -> float:
            return sum(given.get(number, 0.0) for number in numbers)

        projection = area_of_use.Projection(
            conversion["method_name"].startswith("Transverse Mercator"),
            # Krovak's cone has its apex, and so its origin, far to the north of its centre.
            59.8 if conversion["method_name"].startswith("Krovak") else parameter(LATITUDES),
            parameter(LONGITUDES) + self.meridians[key(crs, "geodetic_crs_")],
            parameter(EASTINGS),
            parameter(NORTHINGS),
        )
        bounds = (extent["west_lon"], extent["east_lon"], extent["south_lat"], extent["north_lat"])
        return [limit / unit[1] for limit in area_of_use.box(projection, bounds, sign)]

    def simple(self, row: sqlite3.Row, kind: str) -> Crs | None:
        axes = self.axes.get(key(row, "coordinate_system_"))
        if not axes:
            return None
        units = [self.units.get(key(axis, "uom_"), ("metre", 1.0)) for axis in axes]
        if kind in ("vertical", "geocentric"):
            return Crs(kind, key(row), units[0], units[0], False)
        # North and then west is only a turn of east and north, so its order needs no mending.
        north_first = (
            axes[0]["orientation"] == "north"
            if kind == "geographic"
            else (axes[0]["name"], axes[1]["name"]) in (("Northing", "Easting"), ("Southing", "Westing"))
        )
        sign = -1 if axes[0]["name"] == "Southing" else 1
        area = self.area(row, units[0], sign) if north_first and kind == "projected" else None
        return Crs(kind, key(row), units[0], units[2] if len(units) > 2 else None, north_first, area)

    def systems(self) -> dict[str, Crs]:
        found: dict[str, Crs] = {}
        for kind in ("projected", "vertical"):
            found |= {key(row): crs for row in self.rows(f"{kind}_crs") if (crs := self.simple(row, kind))}
        # The geographic CRSs of one datum and unit give a point the same longitude and latitude.
        plain: dict[tuple[str, float], str] = {}
        for row in self.rows("geodetic_crs ORDER BY auth_name != 'EPSG', type, deprecated, code"):
            is_geographic = row["type"].startswith("geographic") or row["type"] == "other"
            if crs := self.simple(row, "geographic" if is_geographic else "geocentric"):
                same = plain.setdefault((key(row, "datum_"), crs.unit[1]), key(row)) if is_geographic else key(row)
                found[key(row)] = replace(crs, horizontal=same)
        for row in self.rows("compound_crs"):
            if flat := found.get(key(row, "horiz_crs_")):
                heights = found.get(key(row, "vertical_crs_"))
                found[key(row)] = replace(flat, height_unit=heights.unit if heights else flat.height_unit)
        return {code: crs for code, crs in found.items() if code.startswith(AUTHORITIES) and len(code) <= LONGEST_CODE}


def key(row: sqlite3.Row, prefix: str = "") -> str:
    return f"{row[prefix + 'auth_name']}:{row[prefix + 'code']}".upper()


def unit_of(row: sqlite3.Row) -> Unit:
    # Sexagesimal notations have no factor; files write them as decimal degrees.
    factor = row["conv_factor"]
    return row["name"], 1.0 if factor is None else round(math.degrees(factor), 9) if row["type"] == "angle" else factor


def table(systems: dict[str, Crs]) -> str:
    """The first unit and the first area stand for none."""
    units: dict[Unit | None, int] = {None: 0}
    areas: dict[str, int] = {"0, 0, 0, 0": 0}
    positions = {code: position for position, code in enumerate(sorted(systems))}
    rows = []
    for code, position in positions.items():
        crs = systems[code]
        area = ", ".join(str(round(limit)) for limit in crs.area or [0.0] * 4)
        fields = [
            f"Kind::{crs.kind}",
            *(units.setdefault(unit, len(units)) for unit in (crs.unit, crs.height_unit)),
            json.dumps(crs.north_first),
            positions.get(crs.horizontal, position),
            areas.setdefault(area, len(areas)),
        ]
        rows.append(f"{{{{{json.dumps(code)}}}, {', '.join(map(str, fields))}}},")
    return "\n".join(
        [
            "constexpr Crs::Unit units[] = {",
            *(f"{{{json.dumps(name)}, {size!r}}}," for name, size in (unit or ("", 1.0) for unit in units)),
            "};\nconstexpr Crs::Area areas[] = {",
            *(f"{{{area}}}," for area in areas),
            "};\nconstexpr Row rows[] = {",
            *rows,
            "};\n",
        ]
    )


if __name__ == "__main__":
    Path(sys.argv[2]).write_text(table(Database(Path(sys.argv[1])).systems()))
