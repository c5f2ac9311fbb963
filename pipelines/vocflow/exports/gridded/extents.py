"""The area that a file covers: its rows' cells, and empty cells around them.

A regridder takes the mean flux of the part of a model's cell that the file covers, and gives it to the whole cell. So a
cell that reaches past the file's edge gains or loses mass, unless all that the file has there is empty.
"""

import math
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from vocflow.errors import InputError
from vocflow.exports.gridded.lattice import MAX_CELLS, Array, Lattice

MARGIN_DEGREES = 5
MARGIN, TIGHT = "margin", "tight"
_ROUNDING = 1e-6


class Box(NamedTuple):
    west: float
    south: float
    east: float
    north: float


NAMED = {"global": Box(-180, -90, 180, 90), "emep": Box(-30, 30, 90, 82), "europe": Box(-35, 25, 95, 87)}
"""`europe` is EMEP's domain with a margin."""


@dataclass(frozen=True)
class Frame:
    """A file's grid, and where the cells of the rows' own grid lie in it."""

    lattice: Lattice
    lines: Array
    columns: Array
    warnings: tuple[str, ...] = ()

    def around(self, field: Array) -> Array:
        whole = np.zeros(self.lattice.shape)
        whole[np.ix_(self.lines, self.columns)] = field
        return whole


def frame_of(own: Lattice, extent: str = MARGIN) -> Frame:
    """`extent` is MARGIN, TIGHT, one of NAMED, or west, south, east and north with commas between."""
    tight = Frame(own, np.arange(own.shape[0]), np.arange(own.shape[1]))
    if extent == TIGHT:
        return tight
    box = _with_margin(own) if extent == MARGIN else NAMED.get(extent) or _box(extent)
    cells = round((box.east - box.west) / own.step) * round((box.north - box.south) / own.step)
    if cells > MAX_CELLS:
        problem = f"{cells:,} cells, past the limit of {MAX_CELLS:,}"
        if extent != MARGIN:
            raise InputError("--extent", f"it has {problem}. Give a smaller one.")
        warning = f"With a margin the file would have {problem}, so it has none. Regridding may change its mass."
        return Frame(own, tight.lines, tight.columns, (warning,))
    return _in_box(own, box)


def _box(text: str) -> Box:
    try:
        box = Box(*map(float, text.split(",")))
    except (TypeError, ValueError):
        box = None
    if box and -360 <= box.west < box.east <= min(360, box.west + 360) and -90 <= box.south < box.north <= 90:
        return box
    choices = ", ".join((MARGIN, *NAMED, TIGHT))
    raise InputError("--extent", f'"{text}" is no extent. Give {choices}, or WEST,SOUTH,EAST,NORTH in degrees.')


def _with_margin(own: Lattice) -> Box:
    reach = own.step * (math.ceil(MARGIN_DEGREES / own.step - _ROUNDING) + 0.5)
    west, east = own.longitudes[0] - reach, own.longitudes[-1] + reach
    # A margin that crosses the seam of the file's longitudes would be out of order, so it goes all the way round.
    seam = 0 if own.longitudes[-1] > 180 else -180
    if west < seam or east > seam + 360:
        west, east = seam, seam + 360
    return Box(west, max(own.latitudes[0] - reach, -90), east, min(own.latitudes[-1] + reach, 90))


def _in_box(own: Lattice, box: Box) -> Frame:
    """Of the cells whose centres are in the box."""
    is_round = math.isclose(box.east - box.west, 360)
    # All the way round, a centre on the eastern edge would be the western one again.
    longitudes = _centres(own.longitudes[0], own.step, box.west, box.east - 2 * _ROUNDING * own.step * is_round)
    latitudes = _centres(own.latitudes[0], own.step, box.south, box.north)
    eastings = (own.longitudes - box.west + _ROUNDING) % 360 + box.west - _ROUNDING
    columns, lines = _places(eastings, longitudes, own.step), _places(own.latitudes, latitudes, own.step)
    if columns is None or lines is None or len(set(columns)) < len(columns):
        held = ",".join(f"{edge:g}" for edge in _edges(own))
        raise InputError("--extent", f"it would lose mass, since the rows cover {held}. Give one that holds them.")
    lattice = Lattice(own.step, longitudes, latitudes)
    gaps = [] if is_round else [columns.min(), len(longitudes) - 1 - columns.max()]
    if box.south > -90:
        gaps.append(lines[0])
    if box.north < 90:
        gaps.append(len(latitudes) - 1 - lines[-1])
    margin = own.step * min(gaps, default=math.inf)
    warning = f"The extent leaves a margin of only {margin:g}°, so regridding to wider cells may change the mass."
    return Frame(lattice, lines, columns, (warning,) * bool(margin < MARGIN_DEGREES - _ROUNDING))


def _centres(anchor: float, step: float, low: float, high: float) -> Array:
    first, last = math.ceil((low - anchor) / step - _ROUNDING), math.floor((high - anchor) / step + _ROUNDING)
    return np.round(anchor + step * np.arange(first, last + 1), 9)


def _places(wanted: Array, centres: Array, step: float) -> Array | None:
    """None unless each is one of the centres."""
    if not len(centres):
        return None
    exact = (wanted - centres[0]) / step
    places = np.rint(exact).astype(np.int64)
    return (
        places
        if np.allclose(exact, places, rtol=0, atol=1e-3) and 0 <= places.min() <= places.max() < len(centres)
        else None
    )


def _edges(own: Lattice) -> Box:
    half = own.step / 2
    return Box(own.longitudes[0] - half, own.latitudes[0] - half, own.longitudes[-1] + half, own.latitudes[-1] + half)
