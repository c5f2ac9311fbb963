"""Telling the characters that a reader sees from those that are only in the file. Doubt leaves a character in."""

import math
from collections import defaultdict
from typing import Any, NamedTuple

from vocflow.files.pdf.boxes import Box, box_of

_PAPER = (1.0, 1.0, 1.0)
_LEAST_CONTRAST = 0.06
# In points.
_SMALLEST_TYPE, _THINNEST_FILL, _BAND, _SMALLEST_SCAN = 1, 3, 20, 400


class Paint(NamedTuple):
    """How something was painted."""

    clip: Box
    opacity: float = 1
    blends: bool = False
    """What is under it may show through."""
    colour: tuple[float, ...] | None = None
    """Red, green and blue, where they are known."""

    def within(self, box: Box) -> "Paint":
        left, top, right, bottom = zip(self.clip, box, strict=True)
        return self._replace(clip=(max(left), max(top), min(right), min(bottom)))


def as_rgb(colour: Any, space: str) -> tuple[float, ...] | None:
    """None for a pattern, a spot colour or a palette."""
    parts = colour if isinstance(colour, tuple | list) else (colour or 0,)
    if not space.startswith(("DeviceG", "DeviceR", "DeviceC", "Cal", "ICC")) or isinstance(parts[0], str):
        return None
    if len(parts) == 4:
        return tuple((1 - ink) * (1 - parts[3]) for ink in parts[:3])
    return tuple(parts) * (3 // len(parts))


def with_hidden_apart(objects: dict[str, list[dict[str, Any]]]) -> dict[str, list[dict[str, Any]]]:
    """Each character also gets the colour behind it, as its `ground`."""
    areas = _areas(objects)
    found: dict[str, list[dict[str, Any]]] = {"char": [], "hidden": []}
    for one in objects["char"]:
        x, y = (one["x0"] + one["x1"]) / 2, (one["top"] + one["bottom"]) / 2
        here = [area for (x0, y0, x1, y1), area in areas.get(y // _BAND, ()) if x0 < x < x1 and y0 < y < y1]
        left, top, right, bottom = one["paint"].clip
        has_size = one["x1"] - one["x0"] > _SMALLEST_TYPE or one["bottom"] - one["top"] > _SMALLEST_TYPE
        is_seen = has_size and left <= x <= right and top <= y <= bottom
        one["ground"] = _ground(one["order"], here)
        found["char" if is_seen and _shows(one, here) else "hidden"].append(one)
    return objects | found


class _Area(NamedTuple):
    order: int
    kind: str
    colour: tuple[float, ...] | None
    is_opaque: bool
    """Over the whole of its box."""
    is_large: bool


def _areas(objects: dict[str, list[dict[str, Any]]]) -> dict[float, list[tuple[Box, _Area]]]:
    """What is filled in, by each band of the page that it reaches."""
    areas: dict[float, list[tuple[Box, _Area]]] = defaultdict(list)
    for kind, one in ((name, shape) for name in ("rect", "curve", "image", "shading") for shape in objects[name]):
        paint = one["paint"].within(box_of(one))
        x0, y0, x1, y1 = paint.clip
        is_opaque = kind in ("rect", "image") and paint.opacity == 1 and not paint.blends
        if one.get("fill", True) and (breadth := min(x1 - x0, y1 - y0)) > _THINNEST_FILL:
            area = _Area(one["order"], kind, paint.colour, is_opaque, breadth > _SMALLEST_SCAN)
            for band in range(int(y0 // _BAND), int(y1 // _BAND) + 1):
                areas[band].append((paint.clip, area))
    return areas


def _ground(order: int, areas: list[_Area]) -> tuple[float, ...] | None:
    behind = max((area for area in areas if area.order < order), default=None) if areas else None
    return _PAPER if behind is None else behind.colour if behind.is_opaque else None


def _shows(character: dict[str, Any], areas: list[_Area]) -> bool:
    """OCR leaves its text unpainted on a picture, or paints it under the picture of the whole page."""
    paint, ground = character["paint"], character["ground"]
    if not paint.opacity:
        return any(area.kind == "image" for area in areas)
    for area in areas:
        if area.order > character["order"] and area.is_opaque:
            return area.kind == "image" and area.is_large
    return not ground or not paint.colour or math.dist(paint.colour, ground) >= _LEAST_CONTRAST
