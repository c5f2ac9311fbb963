"""Running headers, footers and page numbers. A row must never be taken for one, so doubt leaves a line in."""

import itertools
import math
import re
from collections.abc import Callable, Sequence

from vocflow.extract.captions import caption_label
from vocflow.extract.grid import Box
from vocflow.extract.layout.words import TextLine, Word, bounds_of, is_value, text_lines
from vocflow.files.typography import plain

# Shares of the page's height, from each end.
_MARGIN = 0.17
_OUTER_MARGIN = 0.075
# In ems.
_GAP = 1.7
_PAGE_NUMBER = re.compile(r"(?i)[-–(\[ ]*(?:page |p\. ?)?(?:[A-Z]?-?\d{1,4}|[ivx]+)(?: ?(?:of|/) ?\d+)?[-–)\] ]*")

TextNearby = Callable[[int, Box], str | None]
"""The text in a box on the page this many after the present one. None if there is no such page."""


def without_furniture(words: Sequence[Word], page: Box, nearby: TextNearby) -> list[Word]:
    lines = text_lines(words)
    for _ in ("top", "bottom"):
        while count := _furniture_lines(lines, page, nearby):
            del lines[:count]
        lines.reverse()
    return [word for line in lines for word in line.words]


def _furniture_lines(lines: list[TextLine], page: Box, nearby: TextNearby) -> int:
    """How many of the lines before the first gap are furniture: all or none. They run inwards from the page's edge."""
    count, gap = _first_gap(lines)
    depths = [min(line.base - page[1], page[3] - line.base) / (page[3] - page[1]) for line in lines[:count]]
    if not lines or max(depths) > _MARGIN or any(caption_label(plain(line.text)) for line in lines[:count]):
        return 0
    if _is_a_page_number(lines[0], is_alone=count == 1):
        return 1
    if _is_row(lines[count - 1 : count + 2]):
        return 0
    is_far_out = count == 1 and depths[0] < _OUTER_MARGIN and 2 < gap < math.inf
    return count * all(_recurs(line, nearby) or (is_far_out and _is_of_words(line)) for line in lines[:count])


def _first_gap(lines: list[TextLine]) -> tuple[int, float]:
    """How many lines stand before it, and its height in ems."""
    gaps = (abs(inner.base - outer.base) / outer.size for outer, inner in itertools.pairwise(lines))
    return next(((count, gap) for count, gap in enumerate(gaps, start=1) if gap > _GAP), (len(lines), math.inf))


def _is_a_page_number(line: TextLine, is_alone: bool) -> bool:
    is_named = any(re.search(r"(?i)^page \d|\bpage:? \d+(?: ?(?:of|/) ?\d+)?$", phrase.text) for phrase in line.phrases)
    return is_named or (is_alone and bool(_PAGE_NUMBER.fullmatch(plain(line.text))))


def _is_of_words(line: TextLine) -> bool:
    return not any(is_value(phrase.text) and not phrase.text.isdigit() for phrase in line.phrases)


def _recurs(line: TextLine, nearby: TextNearby) -> bool:
    """In the same place on a page nearby, but for the page's number."""
    box = bounds_of(line.words)
    if not box or not (own := nearby(0, box)):
        return False
    has_values = any(is_value(phrase.text) for phrase in line.phrases)
    others = ((offset, nearby(offset, box) or "") for offset in (-1, 1, -2, 2))
    return any(_counts_on(own, text, by) or (text.split() == own.split() and not has_values) for by, text in others)


def _is_row(lines: list[TextLine]) -> bool:
    """A table's header recurs from page to page too, but it is in the table's type, and stands over its cells."""
    line, inner = lines[0], lines[1:]
    if not inner or abs(line.size - inner[0].size) > 1.1 or abs(inner[0].base - line.base) > 3.2 * line.size:
        return False
    cells = [phrase for other in inner for phrase in other.phrases]
    over = [
        sum(cell.overlap(phrase.x0 - line.size, phrase.x1 + line.size) > 0 for cell in cells) for phrase in line.phrases
    ]
    spans = any(
        sum(cell.overlap(one.x0, one.x1) > 0 for cell in other.phrases) > 1 for one in line.phrases for other in inner
    )
    return any(len(other.phrases) > 1 for other in lines) and sum(map(bool, over)) > len(over) / 2 and not spans


def _counts_on(own: str, other: str, offset: int) -> bool:
    """Whether two lines differ only in one number, by as much as their pages do."""
    ours, theirs = (re.findall(r"\d+(?:\.\d+)?|[^\d\s]", text) for text in (own, other))
    different = [(a, b) for a, b in zip(ours, theirs, strict=False) if a != b]
    if len(ours) != len(theirs) or len(different) != 1:
        return False
    return all(number.isdigit() for number in different[0]) and int(different[0][1]) - int(different[0][0]) == offset
