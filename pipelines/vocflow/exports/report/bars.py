"""The report's charts of stacked bars: where everything goes, and the drawing."""

import math
from collections import defaultdict
from typing import Any

from reportlab.graphics.shapes import Drawing, Line, Path
from reportlab.lib.colors import HexColor

from vocflow.exports.charts import COLOURS
from vocflow.exports.drawings import as_svg_element, label
from vocflow.warehouse.catalogue import Row

_LEFT, _TOP, _WIDTH, _HEIGHT = 56, 24, 440, 260
_BAR_FRACTION = 0.88
_REST = len(COLOURS) - 1


def stacked_bars(rows: list[Row], in_tonnes: bool = False) -> dict[str, Any]:
    """Kilotonnes by year, from rows of `year`, `name` and `tonnes`: the largest groups, with the rest as one."""
    totals: dict[str, float] = defaultdict(float)
    for row in rows:
        totals[row["name"]] += abs(row["tonnes"])
    named = [name for name in sorted(totals, key=lambda name: (-totals[name], name)) if totals[name]][:_REST]
    unit, per_unit = ("tonnes", 1) if in_tonnes else ("kilotonnes", 1000)
    stacked: dict[tuple[int, int], float] = defaultdict(float)
    for row in rows:
        stacked[row["year"], named.index(row["name"]) if row["name"] in named else _REST] += row["tonnes"] / per_unit

    # Negative values stack downwards.
    ends: dict[tuple[int, bool], float] = defaultdict(float)
    spans = []
    for (year, group), kt in sorted(stacked.items()):
        spans.append((year, group, ends[year, kt < 0], ends[year, kt < 0] + kt))
        ends[year, kt < 0] += kt
    ticks = _ticks(min(0, *ends.values()), max(0, *ends.values()))
    years = range(min(stacked)[0], max(stacked)[0] + 1)
    band, year_step = _WIDTH / len(years), max(1, round(_round_step(len(years) / 7)))

    def y(kt: float) -> float:
        return round(_TOP + _HEIGHT * (ticks[-1] - kt) / (ticks[-1] - ticks[0]), 2)

    def centre(year: int) -> float:
        return round(_LEFT + band * (year - years[0] + 0.5), 2)

    has_rest = any(group == _REST and start != end for _, group, start, end in spans)
    return {
        "unit": unit,
        "box": {"left": _LEFT, "right": _LEFT + _WIDTH, "bottom": _TOP + _HEIGHT},
        "bar_width": round(band * _BAR_FRACTION, 2),
        "bars": [(centre(year), y(start), y(end), COLOURS[group]) for year, group, start, end in spans],
        "ticks": [(y(kt), f"{kt:,.10g}") for kt in ticks],
        "years": [(centre(year), year) for year in years if year % year_step == 0],
        "legend": [*zip(named, COLOURS, strict=False), *[("all others", COLOURS[_REST])] * has_rest],
    }


def bars_as_svg(chart: dict[str, Any]) -> str:
    """Draws what `stacked_bars` gives, whose heights are measured down from the top."""
    box = chart["box"]
    drawing = Drawing(box["right"] + 16, top := box["bottom"] + 24)
    drawing.add(label(0, top - 12, chart.get("unit", "kilotonnes"), "start", size=12))
    for y, text in chart["ticks"]:
        drawing.add(Line(box["left"], top - y, box["right"], top - y, strokeColor=HexColor("#e8eaed")))
        drawing.add(label(box["left"] - 8, top - y - 4, text, "end", size=12))
    # A bar is a thick stroke, and a group's bars are one path: ten shapes are far quicker to draw than five hundred.
    groups: dict[str, Path] = {}
    for x, start, end, colour in chart["bars"]:
        if colour not in groups:
            groups[colour] = Path(strokeColor=HexColor(colour), strokeWidth=chart["bar_width"], fillColor=None)
            drawing.add(groups[colour])
        groups[colour].moveTo(x, top - start)
        groups[colour].lineTo(x, top - end)
    for x, year in chart["years"]:
        drawing.add(label(x, 6, str(year), size=12))
    return as_svg_element(drawing)


def _ticks(low: float, high: float) -> list[float]:
    step = _round_step((high - low) / 6 or 1)
    first = math.floor(low / step)
    return [count * step for count in range(first, max(math.ceil(high / step), first + 1) + 1)]


def _round_step(least: float) -> float:
    power = 10.0 ** math.floor(math.log10(least))
    return next(factor * power for factor in (1, 2, 5, 10) if factor * power >= least)
