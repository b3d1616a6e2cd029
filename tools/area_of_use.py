"""Where a projected CRS's area of use lies in its own coordinates.

That tells a northing from an easting, which needs no more than a rough box. So the Earth is a sphere here, and every
projection but the transverse Mercator is taken for an equidistant one about its origin.
"""

import math
from dataclasses import dataclass

RADIUS = 6_371_000
STEPS = 8
# For the sphere and the other projections, and for data just outside the area.
MARGIN_SHARE, MARGIN_METRES = 0.05, 50_000


@dataclass(frozen=True)
class Projection:
    """Angles are in degrees, and lengths in metres."""

    is_transverse_mercator: bool
    latitude: float
    longitude: float
    false_easting: float
    false_northing: float

    def offsets(self, longitude: float, latitude: float) -> tuple[float, float]:
        """East and north of the origin."""
        turn, phi, phi0 = (math.radians(angle) for angle in (longitude - self.longitude, latitude, self.latitude))
        across = math.cos(phi) * math.sin(turn)
        if self.is_transverse_mercator:
            along = math.atan2(math.sin(phi), math.cos(phi) * math.cos(turn)) - phi0
            return RADIUS * math.atanh(max(-0.99, min(0.99, across))), RADIUS * along
        along = math.cos(phi0) * math.sin(phi) - math.sin(phi0) * math.cos(phi) * math.cos(turn)
        up = math.sin(phi0) * math.sin(phi) + math.cos(phi0) * math.cos(phi) * math.cos(turn)
        sine = math.hypot(across, along)
        scale = RADIUS * math.atan2(sine, up) / sine if sine else 0
        return across * scale, along * scale


def box(projection: Projection, bounds: tuple[float, float, float, float], sign: int) -> list[float]:
    """The least and greatest easting, then northing. `bounds` are west, east, south and north.

    `sign` is -1 for axes that run west and south.
    """
    west, east, south, north = bounds
    width = (east - west) % 360 or 360
    points = [
        projection.offsets(west + width * i / STEPS, south + (north - south) * j / STEPS)
        for i in range(STEPS + 1)
        for j in range(STEPS + 1)
    ]
    limits = []
    for axis, false in enumerate((projection.false_easting, projection.false_northing)):
        values = [false + sign * point[axis] for point in points]
        margin = MARGIN_METRES + MARGIN_SHARE * (max(values) - min(values))
        limits += [min(values) - margin, max(values) + margin]
    return limits
