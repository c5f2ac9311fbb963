"""A picture of the largest species' fields, to see at a glance that a grid is where it should be."""

import math
from pathlib import Path

import numpy as np
from PIL import Image
from reportlab.graphics import shapes
from reportlab.graphics.charts.axes import XValueAxis, YValueAxis

from vocflow.exports.drawings import FONT, PIXELS_PER_POINT, label, save_drawing, white_drawing
from vocflow.exports.gridded.fields import Fields
from vocflow.exports.gridded.lattice import Array

_PANELS = 4
_DECADES = 5
# A lone plant must stay visible, so cells are joined until each is at least two pixels wide.
_MOST_CELLS_ACROSS = 300
# In points: the room for one map, the margin around it, and the strip at the right for the key.
_WIDTH, _HEIGHT, _MARGIN, _KEY = 360, 300, 50, 90
# Red, green and blue at even steps along the viridis scale, from its light end.
_SCALE = np.array([(253, 231, 37), (94, 201, 98), (33, 145, 140), (59, 82, 139), (68, 1, 84)])

_Span = tuple[float, float]


def draw_map(fields: Fields, release: str, out: Path) -> None:
    totals, lattice = fields.totals_t(), fields.lattice
    largest = sorted(totals, key=lambda name: -totals[name])[:_PANELS]
    joined = math.ceil(max(lattice.shape) / _MOST_CELLS_ACROSS)
    areas_km2 = _coarser(np.broadcast_to(lattice.areas_m2(), lattice.shape), joined) / 1e6
    layers = {name: 1000 * _coarser(np.sum([*fields.tonnes(name)], axis=0), joined) / areas_km2 for name in largest}
    highest = max(float(layer.max()) for layer in layers.values())
    lowest_power = (math.log10(highest) if highest > 0 else 0) - _DECADES

    west, south = (centres[0] - lattice.step / 2 for centres in (lattice.longitudes, lattice.latitudes))
    tall, wide = (cells * joined * lattice.step for cells in areas_km2.shape)
    # A degree of longitude is shorter than one of latitude, by the cosine of the latitude.
    aspect = wide * max(math.cos(math.radians(south + tall / 2)), 0.1) / tall
    size = min(_WIDTH, _HEIGHT * aspect), min(_HEIGHT, _WIDTH / aspect)
    across, down = _WIDTH + _MARGIN, size[1] + _MARGIN
    drawing = white_drawing(2 * across + _MARGIN + _KEY, math.ceil(len(layers) / 2) * down + 1.5 * _MARGIN)
    for number, (name, layer) in enumerate(layers.items()):
        with np.errstate(divide="ignore"):
            levels = (np.log10(layer.clip(0)) - lowest_power) / _DECADES
        panel = _map(levels, size, (west, west + wide), (south, south + tall))
        panel.add(label(size[0] / 2, size[1] + 7, f"{name}: {totals[name]:,.0f} t", is_bold=True))
        row, column = divmod(number, 2)
        panel.translate(_MARGIN + column * across + (_WIDTH - size[0]) / 2, drawing.height - 10 - (row + 1) * down)
        drawing.add(panel)
    key = _key(lowest_power, min(_HEIGHT, drawing.height - 2.5 * _MARGIN))
    key.translate(drawing.width - _KEY - _MARGIN / 4, _MARGIN)
    drawing.add(key)
    title = f"NMVOC of {fields.year}: the largest of {fields.splits.species.title} (release {release})"
    drawing.add(label(drawing.width / 2, drawing.height - 22, title, size=13))
    drawing.add(label(drawing.width / 2, 18, "degrees east (across) and degrees north (up)"))
    save_drawing(drawing, out)


def _coarser(field: Array, joined: int) -> Array:
    rows, columns = (np.arange(0, size, joined) for size in field.shape)
    return np.add.reduceat(np.add.reduceat(field, rows, axis=0), columns, axis=1)


def _map(levels: Array, size: _Span, longitudes: _Span, latitudes: _Span) -> shapes.Group:
    panel = _coloured(levels, size)
    for axis, length, span in ((XValueAxis(), size[0], longitudes), (YValueAxis(), size[1], latitudes)):
        axis.valueMin, axis.valueMax = span
        axis.labels.fontName, axis.labelTextFormat, axis.minimumTickSpacing = FONT, "%g", 30
        axis.setPosition(0, 0, length)
        axis.configure([span])
        panel.add(axis)
    return panel


def _key(lowest_power: float, height: float) -> shapes.Group:
    key = _coloured(np.linspace(0, 1, 256)[:, None], (14, height))
    for power in range(math.ceil(lowest_power), math.floor(lowest_power + _DECADES) + 1):
        y = height * (power - lowest_power) / _DECADES
        key.add(shapes.Line(14, y, 18, y))
        key.add(label(21, y - 3, f"{10.0**power:,.10g}", "start", size=10))
    key.add(label(0, height + 22, "kg per km²", "start"))
    key.add(label(0, height + 9, "in the year", "start"))
    return key


def _coloured(levels: Array, size: _Span) -> shapes.Group:
    """A framed picture with its first row at the bottom. The scale runs from 0 to 1, and minus infinity is white."""
    stops = np.linspace(0, 1, len(_SCALE))
    colours = np.stack([np.interp(levels, stops, channel) for channel in _SCALE.T], axis=-1)
    colours[np.isneginf(levels)] = 255
    # Enlarged here, or the renderer would blur the cells.
    width, height = (math.ceil(side * PIXELS_PER_POINT) for side in size)
    picture = Image.fromarray(colours[::-1].round().astype(np.uint8)).resize((width, height), Image.Resampling.NEAREST)
    return shapes.Group(shapes.Image(0, 0, *size, picture), shapes.Rect(0, 0, *size, fillColor=None))
