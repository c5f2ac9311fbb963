"""Rectangles on a page."""

from typing import Any

Box = tuple[float, float, float, float]
"""Left, top, right and bottom, in points from the top left corner of the page."""


def box_of(thing: dict[str, Any]) -> Box:
    return thing["x0"], thing["top"], thing["x1"], thing["bottom"]
