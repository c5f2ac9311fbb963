"""Two equal-area projections of a sphere of radius 1. Points are longitude and latitude, in degrees."""

from collections.abc import Iterable
from math import asin, atan2, cos, degrees, hypot, radians, sin, sqrt

from vocflow.exports.report.borders import Point

_A1, _A2, _A3, _A4 = 1.340264, -0.081106, 0.000893, 0.003796


def equal_earth(point: Point) -> Point:
    """The projection of Šavrič, Patterson and Jenny, for the whole world."""
    lon, lat = map(radians, point)
    theta = asin(sqrt(3) / 2 * sin(lat))
    slope = _A1 + 3 * _A2 * theta**2 + 7 * _A3 * theta**6 + 9 * _A4 * theta**8
    return 2 / sqrt(3) * lon * cos(theta) / slope, _A1 * theta + _A2 * theta**3 + _A3 * theta**7 + _A4 * theta**9


def lambert_azimuthal(centre: Point, point: Point) -> Point:
    """For a region. It tears at the far side of the globe from the centre."""
    east, lat, middle = radians(point[0] - centre[0]), radians(point[1]), radians(centre[1])
    scale = sqrt(2 / max(1 + cosine_between(centre, point), 1e-9))
    return scale * cos(lat) * sin(east), scale * (cos(middle) * sin(lat) - sin(middle) * cos(lat) * cos(east))


def cosine_between(one: Point, other: Point) -> float:
    """The cosine of the angle between two places, as seen from the centre of the Earth."""
    first, second = radians(one[1]), radians(other[1])
    return sin(first) * sin(second) + cos(first) * cos(second) * cos(radians(one[0] - other[0]))


def middle_of(points: Iterable[Point]) -> Point:
    """Their mean on the sphere, which unlike a mean of longitudes holds across the antimeridian."""
    angles = [(radians(lon), radians(lat)) for lon, lat in points]
    x, y = sum(cos(lat) * cos(lon) for lon, lat in angles), sum(cos(lat) * sin(lon) for lon, lat in angles)
    return degrees(atan2(y, x)), degrees(atan2(sum(sin(lat) for _, lat in angles), hypot(x, y)))
