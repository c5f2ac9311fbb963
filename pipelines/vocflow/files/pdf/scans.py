"""A scanned page's picture, made fit for OCR: cleaned, straightened, and with its rules taken off."""

import math
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray
from PIL import Image, ImageFilter
from scipy import ndimage

from vocflow.files.pdf.boxes import Box

DOTS_PER_INCH = 300
_POINTS = 72 / DOTS_PER_INCH
_MOST_SKEW_DEGREES = 5
# In dots. A rule down is longer than any letter, one across longer than a word, and a speck is smaller
# than any full stop.
_SHORTEST_RULES = 91, 181
_THICKEST_RULE = 12
_LARGEST_SPECK = 5


@dataclass(frozen=True)
class Scan:
    picture: Image.Image
    degrees: float
    """How far it was turned, anticlockwise."""
    horizontals: list[Box]
    verticals: list[Box]
    """In points, on the straightened picture."""
    shown_size: tuple[int, int]

    def marks_before_a_point(self, box: Box) -> int | None:
        """How many characters in this box stand before a dot on the baseline. None if there is no such dot."""
        left, top, right, bottom = (round(edge / _POINTS) for edge in box)
        values = np.asarray(self.picture.crop((left - 1, top - 1, right + 1, bottom + 1)))
        blots = ndimage.find_objects(ndimage.label(values < (int(values.min()) + int(values.max())) / 2)[0])
        height = bottom - top
        dots = [
            across.start
            for down, across in blots
            if down.start > 0.65 * height
            and 0.1 * height < min(sizes := (down.stop - down.start, across.stop - across.start)) > 0.65 * max(sizes)
        ]
        marks = [across.start for down, across in blots if down.stop - down.start > 0.6 * height]
        return sum(start < dots[0] for start in marks) if len(dots) == 1 else None

    def on_the_page(self, box: Box) -> Box:
        """Where a box of the straightened picture is on the page as it is shown."""
        cos, sin = math.cos(math.radians(self.degrees)), math.sin(math.radians(self.degrees))
        centre_x, centre_y = (_POINTS * edge / 2 for edge in self.picture.size)
        corners = [(x - centre_x, y - centre_y) for x in box[::2] for y in box[1::2]]
        xs = [x * cos - y * sin + _POINTS * self.shown_size[0] / 2 for x, y in corners]
        ys = [x * sin + y * cos + _POINTS * self.shown_size[1] / 2 for x, y in corners]
        return min(xs), min(ys), max(xs), max(ys)


def in_points(*dots: float) -> list[float]:
    return [_POINTS * one for one in dots]


def prepare(picture: Image.Image, quarter_turns: int = 0) -> Scan:
    grey = picture.convert("L").filter(ImageFilter.MedianFilter(3)).rotate(90 * quarter_turns, expand=True)
    values = np.asarray(grey)
    paper, threshold = int(np.median(values[::8, ::8])), _threshold(values)
    skew = _skew(values < threshold)
    values = np.array(grey.rotate(skew, Image.Resampling.BICUBIC, fillcolor=paper))
    ink = values < threshold
    (across, horizontals), (down, verticals) = _rules(ink, axis=1), _rules(ink, axis=0)
    ruled = ndimage.maximum_filter(across | down, 5)
    blots, _ = ndimage.label(ink & ~ruled)
    is_kept = np.bincount(blots.ravel()) > _LARGEST_SPECK
    is_kept[0] = False
    # The grey at the edges of letters helps OCR, so all that is near a letter stays.
    values[~ndimage.maximum_filter(is_kept[blots], 5)] = paper
    return Scan(Image.fromarray(values), 90 * quarter_turns + skew, horizontals, verticals, picture.size)


def _threshold(values: NDArray[np.uint8]) -> float:
    """Between the paper and the darkest ink, and nearer the paper, so that thin rules count."""
    darkest, paper = np.percentile(values[::3, ::3], [0.02, 50])
    return float(paper - max(0.35 * (paper - darkest), 30))


def _skew(ink: NDArray[np.bool_]) -> float:
    """The angle at which the ink falls into the sharpest lines."""
    ys, xs = np.nonzero(ink)
    ys, xs = (one[:: 1 + len(one) // 100_000] for one in (ys, xs))

    def sharpness(degrees: float) -> float:
        heights = ys - xs * math.tan(math.radians(degrees))
        return float(np.square(np.diff(np.bincount(((heights - heights.min()) / 2).astype(int)))).sum())

    best = 0.0
    for reach, step in ((_MOST_SKEW_DEGREES, 0.2), (0.2, 0.02)) if len(ys) else ():
        best = max(sorted(best + np.arange(-reach, reach + step / 2, step), key=abs), key=sharpness)
    return round(float(best), 2)


def _rules(ink: NDArray[np.bool_], axis: int) -> tuple[NDArray[np.bool_], list[Box]]:
    thick = ndimage.maximum_filter1d(ink, 3, axis=1 - axis)
    length = _SHORTEST_RULES[axis]
    long = ndimage.maximum_filter1d(ndimage.minimum_filter1d(thick, length, axis=axis), length, axis=axis)
    mask, rules = np.zeros_like(ink), []
    for area in ndimage.find_objects(ndimage.label(long)[0]):
        if long[area].sum() <= _THICKEST_RULE * long[area].shape[axis]:
            mask[area] |= long[area]
            left, top, right, bottom = in_points(area[1].start, area[0].start, area[1].stop, area[0].stop)
            x, y = (left + right) / 2, (top + bottom) / 2
            rules.append((left, y, right, y) if axis else (x, top, x, bottom))
    return mask, rules
