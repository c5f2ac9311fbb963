"""Choosing the part of the globe that a map shows, and laying the borders out in it."""

from collections.abc import Collection, Mapping
from functools import partial
from math import cos, radians
from typing import NamedTuple

from vocflow.exports.report.borders import Point, Ring
from vocflow.exports.report.projections import cosine_between, equal_earth, lambert_azimuthal, middle_of

WIDTH = 1000
# A region reaches this far from its middle, which from Europe's takes in Iceland and Kazakhstan.
_REACH = cos(radians(50))
# With fewer of the countries in one region than this, the map is of the world.
_REGIONAL_FRACTION = 0.8
_MARGIN = 0.02
_LEAST_HEIGHT, _LEAST_WIDTH_TO_HEIGHT = 0.2, 1.5


class Frame(NamedTuple):
    projection: str
    height: int
    rings: dict[str, list[Ring]]
    """Those that can be seen, in points from the bottom left corner."""


def frame_around(codes: Collection[str], borders: Mapping[str, list[Ring]]) -> Frame:
    """A region if nearly all of these countries lie in one, so that a few far off do not shrink the rest."""
    mainlands = {code: max(borders[code], key=len) for code in codes}
    centre = middle_of(map(middle_of, mainlands.values()))
    near = [code for code, ring in mainlands.items() if _is_within(centre, ring, _REACH)]
    if len(near) < _REGIONAL_FRACTION * len(codes):
        world = {code: [list(map(equal_earth, ring)) for ring in rings] for code, rings in borders.items()}
        return _fitted("Equal Earth", world, [point for rings in world.values() for ring in rings for point in ring])
    project = partial(lambert_azimuthal, centre)
    this_side = {
        code: [list(map(project, ring)) for ring in rings if any(cosine_between(centre, one) > 0 for one in ring)]
        for code, rings in borders.items()
    }
    held = [ring for code in near for ring in borders[code] if _is_within(centre, ring, _REACH)]
    return _fitted("Lambert azimuthal", this_side, [project(point) for ring in held for point in ring])


def _is_within(centre: Point, ring: Ring, cosine: float) -> bool:
    return all(cosine_between(centre, point) > cosine for point in ring)


def _fitted(projection: str, projected: Mapping[str, list[Ring]], held: list[Point]) -> Frame:
    xs, ys = zip(*held, strict=True)
    tall = max(max(ys) - min(ys), _LEAST_HEIGHT) + 2 * _MARGIN
    wide = max(max(xs) - min(xs) + 2 * _MARGIN, tall * _LEAST_WIDTH_TO_HEIGHT)
    left, bottom, scale = (min(xs) + max(xs) - wide) / 2, (min(ys) + max(ys) - tall) / 2, WIDTH / wide
    height, seen = round(tall * scale), {}
    for code, rings in projected.items():
        placed = ([(round((x - left) * scale, 1), round((y - bottom) * scale, 1)) for x, y in ring] for ring in rings)
        if shown := [ring for ring in placed if any(0 <= x <= WIDTH and 0 <= y <= height for x, y in ring)]:
            seen[code] = shown
    return Frame(projection, height, seen)
