"""Running headers, footers and page numbers. A row must never be taken for one, so doubt leaves a line in."""

import re
from collections.abc import Callable, Sequence

from vocflow.extract.captions import caption_label
from vocflow.extract.grid import Box, union
from vocflow.extract.layout.words import TextLine, Word, is_value, text_lines
from vocflow.extract.typography import plain

# Shares of the page's height, from each end.
_MARGIN = 0.13
_OUTER_MARGIN = 0.075
_MOST_LINES = 3
_PAGE_NUMBER = re.compile(r"(?i)[-–(\[ ]*(?:page |p\. ?)?(?:[A-Z]?-?\d{1,4}|[ivx]+)(?: ?(?:of|/) ?\d+)?[-–)\] ]*")

TextNearby = Callable[[int, Box], str | None]
"""The text in a box on the page this many after the present one. None if there is no such page."""


def without_furniture(words: Sequence[Word], page: Box, nearby: TextNearby) -> list[Word]:
    lines = text_lines(words)
    for _ in ("top", "bottom"):
        for _ in range(_MOST_LINES):
            depth = min(lines[0].base - page[1], page[3] - lines[0].base) / (page[3] - page[1]) if lines else 1
            if depth > _MARGIN or not _is_furniture(lines[:3], depth, nearby):
                break
            lines.pop(0)
        lines.reverse()
    return [word for line in lines for word in line.words]


def _is_furniture(lines: list[TextLine], depth: float, nearby: TextNearby) -> bool:
    """`lines` run inwards from the edge of the page."""
    line = lines[0]
    text, box = plain(line.text), union([word.box for word in line.words if word.box])
    if caption_label(text) or box is None:
        return False
    gap = abs(lines[1].base - line.base) / line.size if len(lines) > 1 else float("inf")
    if _PAGE_NUMBER.fullmatch(text):
        return gap > 1.5
    if any(re.match(r"(?i)page \d", phrase.text) for phrase in line.phrases):
        return True
    others = {offset: found for offset in (-2, -1, 1, 2) if (found := nearby(offset, box)) is not None}
    own = nearby(0, box) or ""
    if any(_counts_on(own, other, offset) for offset, other in others.items()) and gap > 1.5:
        return not _is_row(lines)
    has_values = any(is_value(phrase.text) for phrase in line.phrases)
    if not has_values and any(other.split() == own.split() != [] for other in others.values()):
        return gap > 1.5 and not _is_row(lines)
    # With no page to compare, only a line in other type, well out in the margin, is taken for furniture.
    is_set_apart = depth < _OUTER_MARGIN and gap > 2 and len(lines) > 1 and not _is_row(lines)
    return is_set_apart and sum(is_value(phrase.text) and not phrase.text.isdigit() for phrase in line.phrases) == 0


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
