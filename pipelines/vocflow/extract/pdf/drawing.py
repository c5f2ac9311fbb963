"""A PDF page's rules and figures."""

import itertools
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from vocflow.extract.grid import Box, union
from vocflow.extract.layout.words import Stroke
from vocflow.extract.pdf.glyphs import Direction, box_of

# In points.
_THICKEST_RULE = 2.5
_LONGEST_DASH = 15
_SMALLEST_FIGURE = 50
_FIGURE_SPACING = 12
_LINES_IN_A_PLOT = 12


def read_drawing(
    objects: dict[str, list[dict[str, Any]]], page: Box, direction: Direction
) -> tuple[list[Stroke], list[Stroke], list[Stroke]]:
    """Horizontal rules, vertical rules, and the bounds of figures."""
    horizontals, verticals, slanted = [], [], []
    for x0, y0, x1, y1 in map(direction.box, _edges(objects)):
        if y1 - y0 <= _THICKEST_RULE < x1 - x0:
            horizontals.append(((y0 + y1) / 2, x0, x1))
        elif x1 - x0 <= _THICKEST_RULE < y1 - y0:
            verticals.append(((x0 + x1) / 2, y0, y1))
        elif min(x1 - x0, y1 - y0) > 0.5 and max(x1 - x0, y1 - y0) > _THICKEST_RULE:
            slanted.append((x0, y0, x1, y1))
    images = [direction.box(box_of(image)) for image in objects.get("image", ())]
    area = (page[2] - page[0]) * (page[3] - page[1])
    figures = [
        Stroke(*box)
        for box in (*images, *_clusters(slanted))
        if min(box[2] - box[0], box[3] - box[1]) >= _SMALLEST_FIGURE
        and (box[2] - box[0]) * (box[3] - box[1]) < area / 2
    ]
    return (
        [Stroke(start, at, end, at) for at, start, end in _joined(horizontals)],
        [Stroke(at, start, at, end) for at, start, end in _joined(verticals)],
        figures,
    )


def read_dashes(objects: dict[str, list[dict[str, Any]]], direction: Direction, verticals: list[Stroke]) -> list[Box]:
    """Short level strokes that stand alone. A tick touches its axis, and a dashed or pieced rule has neighbours."""
    levels = defaultdict(list)
    for x0, y0, x1, y1 in map(direction.box, _edges(objects)):
        if y1 - y0 <= min(_THICKEST_RULE, (x1 - x0) / 2):
            levels[round(y0 + y1)].append((x0, y0, x1, y1))
    return [
        (x0, y0, x1, y1)
        for level in levels.values()
        for x0, y0, x1, y1 in level
        if x1 - x0 < _LONGEST_DASH
        and not any((a, b) != (x0, x1) and a - (x1 - x0) < x1 and x0 < b + (x1 - x0) for a, _, b, _ in level)
        and not any(x0 - 0.6 < rule.x0 < x1 + 0.6 and rule.y0 - 1 < y0 < rule.y1 + 1 for rule in verticals)
    ]


def _edges(objects: dict[str, list[dict[str, Any]]]) -> Iterator[Box]:
    """Each straight piece that is drawn, even as a thin picture. The edges of a shaded area are not drawn."""
    for shape in (shape for kind in ("line", "rect", "curve", "image") for shape in objects.get(kind, ())):
        x0, y0, x1, y1 = box_of(shape)
        if min(x1 - x0, y1 - y0) <= _THICKEST_RULE:
            yield x0, y0, x1, y1
        elif shape.get("object_type") == "rect":
            if shape["stroke"]:
                yield from ((x0, y0, x1, y0), (x0, y1, x1, y1), (x0, y0, x0, y1), (x1, y0, x1, y1))
        elif "pts" in shape:
            pieces = [(*start, *end) for start, end in itertools.pairwise(shape["pts"])]
            is_square = all(min(abs(a - c), abs(b - d)) < 0.5 for a, b, c, d in pieces)
            yield from pieces if shape["stroke"] or not is_square else ()


def _joined(pieces: list[tuple[float, float, float]]) -> Iterator[tuple[float, float, float]]:
    """Rules that are drawn a cell at a time, as whole rules."""
    for at, level in itertools.groupby(
        sorted(pieces, key=lambda one: (round(one[0]), one[1])), lambda one: round(one[0])
    ):
        (_, start, end), *rest = level
        for _, next_start, next_end in rest:
            if next_start > end + _THICKEST_RULE:
                yield at, start, end
                start = next_start
            end = max(end, next_end)
        yield at, start, end


def _clusters(pieces: list[Box]) -> list[Box]:
    """The bounds of each crowd of curves and slanted lines."""
    clusters: list[tuple[Box, int]] = []
    for box in pieces:
        near = [cluster for cluster in clusters if _are_near(cluster[0], box)]
        clusters = [cluster for cluster in clusters if cluster not in near]
        clusters.append((union([box, *(other for other, _ in near)]) or box, 1 + sum(count for _, count in near)))
    return [box for box, count in clusters if count >= _LINES_IN_A_PLOT]


def _are_near(a: Box, b: Box) -> bool:
    return max(a[0] - b[2], b[0] - a[2], a[1] - b[3], b[1] - a[3]) < _FIGURE_SPACING
