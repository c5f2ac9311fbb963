"""Small line charts side by side, drawn here so that they need no script or network to be seen."""

import math
from collections.abc import Mapping, Sequence
from pathlib import Path

from reportlab.graphics.charts.lineplots import LinePlot
from reportlab.graphics.shapes import Drawing, Line
from reportlab.lib.colors import Color, HexColor

from vocflow.exports.charts import COLOURS
from vocflow.exports.drawings import FONT, label, save_drawing, white_drawing

Points = Sequence[tuple[float, float]]
_ACROSS, _WIDTH, _HEIGHT, _LINE = 3, 310, 230, 16
_PLOT = {"x": 60, "y": 42, "width": 235, "height": 155}


def save_line_charts(panels: Mapping[str, Mapping[str, Points]], units: tuple[str, str], path: Path) -> None:
    """`panels` holds the points by the panel's title and then the line's name. Each panel has a scale of its own."""
    names = list(dict.fromkeys(name for lines in panels.values() for name in lines))
    colours = {name: HexColor(COLOURS[number % len(COLOURS)]) for number, name in enumerate(names)}
    top = math.ceil(len(panels) / _ACROSS) * _HEIGHT
    drawing = white_drawing(_ACROSS * _WIDTH, top + _LINE * (len(names) + 1))
    for number, (name, colour) in enumerate(colours.items(), start=1):
        height = drawing.height - _LINE * number
        drawing.add(Line(_PLOT["x"], height + 3, _PLOT["x"] + 20, height + 3, strokeColor=colour, strokeWidth=2))
        drawing.add(label(_PLOT["x"] + 26, height, name, "start"))
    for number, (title, lines) in enumerate(panels.items()):
        row, column = divmod(number, _ACROSS)
        _add_panel(drawing, (column * _WIDTH, top - (row + 1) * _HEIGHT), title, lines, colours, units)
    save_drawing(drawing, path)


def _add_panel(
    drawing: Drawing,
    corner: tuple[float, float],
    title: str,
    lines: Mapping[str, Points],
    colours: Mapping[str, Color],
    units: tuple[str, str],
) -> None:
    plot = LinePlot()
    plot.x, plot.y = corner[0] + _PLOT["x"], corner[1] + _PLOT["y"]
    plot.width, plot.height = _PLOT["width"], _PLOT["height"]
    plot.data = [list(points) for points in lines.values()]
    for number, name in enumerate(lines):
        plot.lines[number].strokeColor, plot.lines[number].strokeWidth = colours[name], 1.5
    for axis in (plot.xValueAxis, plot.yValueAxis):
        axis.forceZero, axis.labelTextFormat = True, "%g"
        axis.labels.fontName, axis.labels.fontSize = FONT, 10
    drawing.add(plot)
    centre, above = plot.x + plot.width / 2, plot.y + plot.height
    drawing.add(label(centre, above + 18, title, is_bold=True))
    drawing.add(label(centre, plot.y - 30, units[0]))
    drawing.add(label(plot.x - 22, above + 7, units[1]))
