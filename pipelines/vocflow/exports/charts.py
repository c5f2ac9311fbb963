"""The charts' colours, and Vega-Lite charts for a user's own programs."""

from pathlib import Path
from typing import Any

from vocflow.errors import InputError
from vocflow.files.writing import replacing

Chart = dict[str, Any]

# Paul Tol's muted scheme, which stays distinct under the common kinds of colour blindness.
COLOURS = ["#332288", "#88ccee", "#44aa99", "#117733", "#999933", "#ddcc77", "#cc6677", "#882255", "#aa4499", "#b8bcc2"]
_STYLE = {
    "font": "Helvetica, Arial, sans-serif",
    "view": {"stroke": None},
    "range": {"category": COLOURS},
    "axis": {"labelFontSize": 12, "titleFontSize": 12, "titleFontWeight": "normal", "gridColor": "#e8eaed"},
    "legend": {"labelFontSize": 12, "titleFontSize": 12, "labelLimit": 200},
    "header": {"labelFontSize": 13, "labelFontWeight": "bold"},
}


def wants_svg(path: Path) -> bool:
    """True for a name that ends in .svg, and False for .png. Any other is refused."""
    if path.suffix.lower() not in (".svg", ".png"):
        raise InputError(path, "a chart is saved as .svg or .png. End its name with one.")
    return path.suffix.lower() == ".svg"


def as_svg(chart: Chart) -> str:
    import vl_convert

    return str(vl_convert.vegalite_to_svg({**chart, "config": _STYLE}, allowed_base_urls=[]))


def save_chart(chart: Chart, path: Path) -> None:
    import vl_convert

    is_svg = wants_svg(path)
    svg = as_svg(chart)
    with replacing(path) as unfinished:
        unfinished.write_bytes(svg.encode() if is_svg else vl_convert.svg_to_png(svg, scale=2))
