"""The map of each country's mean POCP. Unlike a total, that does not grow with the size of the country."""

import math
from bisect import bisect_right
from collections.abc import Mapping, Sequence
from itertools import pairwise
from typing import Any
from xml.etree import ElementTree

from reportlab.graphics.shapes import FILL_EVEN_ODD, Drawing, Path
from reportlab.lib.colors import HexColor

from vocflow.countries import country_name
from vocflow.exports.drawings import as_svg_element
from vocflow.exports.report.borders import Ring
from vocflow.exports.report.framing import WIDTH, Frame, frame_around
from vocflow.warehouse.catalogue import Row

# ColorBrewer's yellow to brown, without its palest shades, which could be taken for no data.
SHADES = ("#fee391", "#fec44f", "#f58a24", "#cc4c02", "#73290a")
NO_DATA = "#e3e5e8"
_FRONTIER = "#4a5260"
# Countries that are nearly alike must not look far apart.
_LEAST_STEP = 2


def read_map(countries: Sequence[Row], borders: Mapping[str, list[Ring]]) -> dict[str, Any]:
    """From the comparison's countries. Those that it cannot draw are listed, with the reason."""
    starts = class_starts([row["mean_pocp"] for row in countries])
    rows: list[Row] = [row | {"colour": SHADES[bisect_right(starts, row["mean_pocp"])]} for row in countries]
    # A country's own figure comes before that of a state that it was once part of.
    by_code = {code: row for row in sorted(rows, key=lambda row: -len(row["codes"])) for code in row["codes"]}
    drawable = by_code.keys() & borders.keys()
    frame = frame_around(sorted(drawable), borders) if drawable else None
    left_out: dict[str, list[Row]] = {"small": [], "beyond": [], "other": []}
    for row in sorted(rows, key=lambda row: row["name"]):
        if not (frame and frame.rings.keys() & row["codes"]):
            left_out["beyond" if drawable & set(row["codes"]) else "small" if row["codes"] else "other"].append(row)
    return {
        "svg": frame and _as_svg(frame, by_code),
        "projection": frame and frame.projection,
        "legend": [*zip(_labels(starts, rows), SHADES, strict=False), ("no data", NO_DATA)],
        "unprofiled_fraction": sum(row["emission_t"] * (1 - row["profiled_fraction"]) for row in rows)
        / sum(row["emission_t"] for row in rows),
        **left_out,
    }


def class_starts(values: Sequence[int]) -> list[int]:
    """Where each class but the first begins. The steps are equal, and a few extreme countries do not stretch them."""
    ordered = sorted(values)
    low, high = ordered[len(ordered) // 10], ordered[-1 - len(ordered) // 10]
    step = max(math.ceil((high - low + 1) / len(SHADES)), _LEAST_STEP)
    return list(range(low - low % step + step, high + 1, step))[: len(SHADES) - 1]


def _labels(starts: Sequence[int], rows: Sequence[Row]) -> list[str]:
    values = [row["mean_pocp"] for row in rows]
    spans = pairwise([min(values), *starts, max(values) + 1])
    return [f"{start} to {end - 1}" if end - start > 1 else str(start) for start, end in spans]


def _as_svg(frame: Frame, by_code: Mapping[str, Row]) -> str:
    drawing, titles = Drawing(WIDTH, frame.height), []
    for code, rings in frame.rings.items():
        row = by_code.get(code)
        fill = HexColor(row["colour"] if row else NO_DATA)
        outline = Path(fillColor=fill, fillMode=FILL_EVEN_ODD, strokeColor=HexColor(_FRONTIER), strokeWidth=0.4)
        for first, *rest in rings:
            outline.moveTo(*first)
            for point in rest:
                outline.lineTo(*point)
            outline.closePath()
        drawing.add(outline)
        titles.append(f"{row['name']}: {row['mean_pocp']}" if row else f"{country_name(code)}: no data")
    # ReportLab gives a tooltip only to a link.
    svg = ElementTree.fromstring(as_svg_element(drawing))
    for path, title in zip(list(svg.iter("path")), titles, strict=True):
        ElementTree.SubElement(path, "title").text = title
    return ElementTree.tostring(svg, encoding="unicode")
