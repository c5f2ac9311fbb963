"""Sorting a region's lines into captions, prose, and stretches that may be tables."""

import itertools
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from vocflow.extract.captions import caption_label, says_continued
from vocflow.extract.layout.columns import Ruled
from vocflow.extract.layout.words import Page, TextLine, is_value, is_wordy
from vocflow.files.typography import plain

_NOTE = re.compile(r"(?i)<sup>|(?:notes?|sources?|abbreviations?|key)\b ?[:.]|notes?$|[*†‡]+ ?[a-z]")
_MOST_LINES_WITH_ONE_CELL = 6
_MOST_LINES_ABOVE_FIRST_ROW = 3


@dataclass
class Part:
    kind: Literal["caption", "prose", "table"]
    lines: list[TextLine]
    page: Page
    ruled: Ruled | None = None
    region: int = 0
    """Which column of text it is in, counted through the document."""

    @property
    def text(self) -> str:
        return " ".join(line.text for line in self.lines)


def is_note(line: TextLine) -> bool:
    """A footnote or source line. A row that starts like one has values."""
    text = line.text
    is_remark = _NOTE.match(text) or (says_continued(text) and len(line.words) < 8)
    return bool(is_remark) and not any(is_value(phrase.text) for phrase in line.phrases[1:])


def rule_between(page: Page, above: TextLine, below: TextLine, x0: float, x1: float) -> bool:
    """Whether rules cover most of this width between the two lines. An underline does not count."""
    top, bottom = above.last_base + 0.15 * above.size, below.base - 0.5 * below.size
    return is_covered(page, top, bottom, x0, x1)


def is_covered(page: Page, top: float, bottom: float, x0: float, x1: float) -> bool:
    widths: dict[int, float] = {}
    for rule in page.horizontals:
        if top < rule.y0 < bottom:
            widths[round(rule.y0)] = widths.get(round(rule.y0), 0) + max(min(rule.x1, x1) - max(rule.x0, x0), 0)
    return max(widths.values(), default=0) > 0.8 * (x1 - x0)


def sort_lines(lines: Sequence[TextLine], page: Page) -> list[Part]:
    parts: list[Part] = []
    index = 0
    while index < len(lines):
        line, last = lines[index], parts[-1] if parts else None
        if _is_caption(line):
            parts.append(Part("caption", [line], page))
        elif _has_cells(line):
            table = Part("table", _table_from(lines[index:], page), page)
            index += len(table.lines) - 1
            if last and last.kind != "table":
                _take_lines_above(table, last)
            parts.append(table)
        elif last and last.kind != "table" and _goes_on(last.lines[-1], line, page):
            last.lines.append(line)
        else:
            parts.append(Part("prose", [line], page))
        index += 1
    return [part for part in parts if part.lines]


def _is_caption(line: TextLine) -> bool:
    """A line of contents ends in a page number, and a row about a table has several values."""
    values = [is_value(one.text) for one in line.phrases[2:]]
    return caption_label(plain(line.text)) is not None and not (any(values[-1:]) or sum(values) > 1)


def _has_cells(line: TextLine) -> bool:
    return len(line.phrases) > 1 and not is_note(line)


def _goes_on(above: TextLine, below: TextLine, page: Page) -> bool:
    is_near = below.below(above) <= 1.65 * below.size
    return is_near and not is_note(below) and not rule_between(page, above, below, below.x0, below.x1)


def _table_from(lines: Sequence[TextLine], page: Page) -> list[TextLine]:
    """Lines with cells, and those with one cell that stand among them or hang from the last."""
    table, pending = [lines[0]], list[TextLine]()
    for above, line in itertools.pairwise(lines):
        if _is_caption(line) or is_note(line) or _is_far(table, above, line, page):
            break
        if _has_cells(line) and _lines_up(table, line):
            table += [*pending, line]
            pending = []
        elif _has_cells(line) or _is_sentence(table, line) or len(pending) == _MOST_LINES_WITH_ONE_CELL:
            break
        else:
            pending.append(line)
    return _with_hanging_lines(table, pending, page)


def _with_hanging_lines(table: list[TextLine], lines: list[TextLine], page: Page) -> list[TextLine]:
    """The ends of the last row's cells, which follow it closely and before any rule."""
    x0, x1 = min(line.x0 for line in table), max(line.x1 for line in table)
    for line in lines:
        is_near = line.below(table[-1]) <= 1.1 * _pitch(table) and abs(line.size - table[-1].size) < 0.5
        is_enclosed = is_covered(page, lines[-1].last_base, lines[-1].last_base + 1.5 * line.size, x0, x1)
        is_in_a_cell = is_enclosed or not _crosses_cells(table, line)
        if not (is_near and is_in_a_cell) or rule_between(page, table[-1], line, x0, x1):
            break
        table.append(line)
    return table


def _pitch(table: list[TextLine]) -> float:
    """The usual distance from row to row. Wrapped lines are closer, so it is taken from the upper half."""
    steps = sorted(below.below(above) for above, below in itertools.pairwise(table[-12:]))
    return statistics.median(steps[len(steps) // 2 :]) if steps else 1.5 * table[0].size


def _is_far(table: list[TextLine], above: TextLine, line: TextLine, page: Page) -> bool:
    if any(
        rule.y0 < above.base and rule.y1 > line.base - line.size and line.x0 - 200 < rule.x0 < line.x1 + 200
        for rule in page.verticals
    ):
        return False
    limit = max(2.1 * _pitch(table), 2.9 * line.size) if len(table) > 2 else 4 * line.size
    return line.below(above) > limit


def _lines_up(table: list[TextLine], line: TextLine) -> bool:
    """False for a numbered heading, list item or note after the table: a short label, and text across its columns."""
    is_item = len(line.phrases) == 2 and len(line.phrases[0].text) <= 6 and not is_value(line.phrases[1].text)
    return not (is_item and len(table) > 2 and line.phrases[1].x0 < table[-1].phrases[0].x1)


def _crosses_cells(table: list[TextLine], line: TextLine) -> bool:
    return any(sum(phrase.overlap(line.x0, line.x1) > 0 for phrase in row.phrases) > 1 for row in table[-12:])


def _is_sentence(table: list[TextLine], line: TextLine) -> bool:
    return is_wordy(line.words, 7) and not line.is_emphasised and _crosses_cells(table, line)


def _take_lines_above(table: Part, above: Part) -> None:
    """The top of a wrapped or spanning header has one cell, and so was first taken for prose or caption."""
    x0, x1 = min(line.x0 for line in table.lines), max(line.x1 for line in table.lines)
    for _ in range(min(_MOST_LINES_ABOVE_FIRST_ROW, len(above.lines) - (above.kind == "caption"))):
        line, first = above.lines[-1], table.lines[0]
        if is_note(line) or first.below(line) > 2.6 * first.size or rule_between(table.page, line, first, x0, x1):
            return
        is_under_a_rule = is_covered(table.page, line.base - 3.2 * line.size, line.base - 0.5 * line.size, x0, x1)
        if not ((is_under_a_rule and not is_wordy(line.words, 7)) or _is_set_as_a_header(table, above)):
            return
        table.lines.insert(0, above.lines.pop())


def _is_set_as_a_header(table: Part, above: Part) -> bool:
    """Of the last line above the table: in its type and spacing, and over its values or within one column."""
    line, first = above.lines[-1], table.lines[0]
    step = first.below(line)
    is_nearer = len(above.lines) == 1 or step <= line.below(above.lines[-2]) + 0.1
    is_like = abs(line.size - first.size) < 0.5 and step <= 1.1 * _pitch(table.lines[:12]) and is_nearer
    is_in_a_column = not _crosses_cells(table.lines[:12], line) and not line.text.endswith((".", ":"))
    is_over_values = line.x0 > first.phrases[0].x1 and not is_wordy(line.words, 7)
    return is_like and (is_over_values or (is_in_a_column and above.kind != "caption"))
