"""Gathering a table's lines into a header and rows. A row takes several lines where a cell wraps."""

import itertools
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass

from vocflow.extract.layout.columns import Placed, Span, nearest, touching
from vocflow.extract.layout.parts import rule_between
from vocflow.extract.layout.words import Page, Phrase, Word, is_value
from vocflow.extract.typography import plain
from vocflow.extract.wrapping import breaks_off, reads_as_heading

Row = list[list[Word]]
"""The words of each cell."""

_YEAR = re.compile(r"(?:19|20)\d\d")
_MOST_HEADER_LINES = 8


@dataclass(frozen=True)
class Table:
    """One page of a table."""

    lines: Sequence[Placed]
    columns: Sequence[Span]
    page: Page
    earlier_pitch: float = 0
    """The row pitch on the table's last page, for a page with too few rows to show its own."""

    def values(self, index: int) -> set[int]:
        """The columns in which a line has a number."""
        line = self.lines[index]
        return {column for column in line.filled if is_value(line.text(column))}

    def step(self, index: int) -> float:
        return self.lines[index].line.below(self.lines[index - 1].line)

    def is_ruled_above(self, index: int) -> bool:
        above, below = self.lines[index - 1].line, self.lines[index].line
        # The last column, because a cell that spans rows leaves a gap in the rule at the first.
        left = self.columns[len(self.columns) > 2][0]
        return rule_between(self.page, above, below, left, self.columns[-1][1])


def header_length(table: Table, is_first_page: bool) -> int:
    """How many lines the header takes."""
    count = len(table.lines)
    data = next((index for index in range(count) if _is_data(table, index)), None)
    ruled = [index for index in range(1, min(count, _MOST_HEADER_LINES)) if table.is_ruled_above(index)]
    if data is None:
        return ruled[0] if ruled else _first_row_length(table)
    if data == 0:
        # Numbers can head columns, as temperatures do, but only the setting can show it.
        is_set_off = ruled == [1] and count > 3
        is_bold = count > 1 and table.lines[0].line.is_emphasised and not table.lines[1].line.is_emphasised
        return int(is_first_page and (is_set_off or is_bold))
    over_values = {column for index in range(data, count) for column in table.values(index)} - {0}
    last = max((index for index in range(data) if over_values & set(table.lines[index].filled)), default=None)
    if last is None:
        return int(len(table.lines[0].filled) > 1 and is_first_page)
    closing = next((index for index in ruled if last < index <= data), None)
    if closing:
        return closing
    length = last + 1
    while (
        length < data
        and table.step(length) < 0.9 * max(table.step(index) for index in range(length + 1, data + 1))
        and _is_like(table, length)
    ):
        length += 1
    return length


def _is_data(table: Table, index: int) -> bool:
    line = table.lines[index]
    numbers = [plain(line.text(column)) for column in table.values(index)]
    is_unit = all(re.fullmatch(r"\(\d\)|-", number) for number in numbers) and 0 not in line.filled
    return not is_unit and not all(map(_YEAR.fullmatch, numbers))


def _is_like(table: Table, index: int) -> bool:
    return table.lines[index].line.is_emphasised == table.lines[index - 1].line.is_emphasised


def _first_row_length(table: Table) -> int:
    joins = _joins(table, 0)
    return next((index for index in range(1, len(table.lines)) if index not in joins), len(table.lines))


def header_row(table: Table, length: int) -> Row:
    """The header's lines as one. A title over several columns goes to each of them."""
    row: Row = [[] for _ in table.columns]
    for index, placed in enumerate(table.lines[:length]):
        for position, phrase in enumerate(placed.line.phrases):
            is_title = index < length - 1 and len(placed.line.phrases) < len(table.columns)
            own = [column for column, words in enumerate(placed.cells) if phrase.words[0] in words]
            own = [position] if len(placed.line.phrases) == len(table.columns) else own
            for column in (_spanned(phrase, table) if is_title else []) or own:
                row[column] += phrase.words
    return row


def _spanned(phrase: Phrase, table: Table) -> list[int]:
    word = phrase.words[0]
    for rule in table.page.horizontals:
        if 0 < rule.y0 - word.base < word.size and rule.x0 <= phrase.x0 + 1 and rule.x1 >= phrase.x1 - 1:
            under = [column for column, (x0, x1) in enumerate(table.columns) if rule.x0 < (x0 + x1) / 2 < rule.x1]
            if len(under) < len(table.columns):
                return under
    touched = touching(phrase, table.columns)
    if touched:
        return touched
    column = nearest(phrase, table.columns)
    other = column + (1 if phrase.x0 > table.columns[column][0] else -1)
    return sorted({column, other} & set(range(1, len(table.columns)))) or [column]


def body_rows(table: Table, start: int) -> list[Row]:
    joins = _joins(table, start)
    rows: list[Row] = []
    for index in range(start, len(table.lines)):
        if index not in joins:
            rows.append([[] for _ in table.columns])
        for column, words in enumerate(table.lines[index].cells):
            rows[-1][column] += words
    return rows


def _joins(table: Table, start: int) -> set[int]:
    """The lines that belong with the line above. Rules are the best evidence, then spacing, then the text."""
    later = range(start + 1, len(table.lines))
    unruled = {index for index in later if not table.is_ruled_above(index)}
    by_rules = _without_clashes(table, start, unruled)
    rules = len(later) - len(unruled)
    if (
        rules >= (1 if by_rules == unruled and _has_values(table, start) else 2)
        and len(unruled - by_rules) <= rules / 2
    ):
        return by_rules
    pitch = row_pitch(table, start)
    close = _without_clashes(table, start, {index for index in unruled if table.step(index) < 0.93 * pitch})
    return close or _without_clashes(table, start, {index for index in unruled if _reads_on(table, start, index)})


def _has_values(table: Table, start: int) -> bool:
    return any(table.values(index) for index in range(start, len(table.lines)))


def _without_clashes(table: Table, start: int, joins: set[int]) -> set[int]:
    """Two numbers in one column are two rows, whatever else suggests."""
    kept, taken = set(), set[int]()
    for index in range(start, len(table.lines)):
        values = table.values(index)
        if index in joins and not values & taken:
            kept.add(index)
            taken |= values
        else:
            taken = values
    return kept


def row_pitch(table: Table, start: int) -> float:
    """The distance from a row's last line to the next row's first: the widest step between two lines of numbers."""
    valued = [index for index in range(start, len(table.lines)) if table.values(index)]
    widest = [max(map(table.step, range(above + 1, below + 1))) for above, below in itertools.pairwise(valued)]
    if widest:
        return statistics.median_low(widest)
    if table.earlier_pitch:
        return table.earlier_pitch
    # Without numbers, rows are parted by the wider of two usual distances, if there are two.
    steps = sorted(table.step(index) for index in range(max(start + (not valued), 1), len(table.lines)))
    jumps = [wider for narrower, wider in itertools.pairwise(steps) if wider > 1.08 * narrower]
    return next((step for step in jumps if step > 1.25 * table.lines[0].line.size), 0)


def _reads_on(table: Table, start: int, index: int) -> bool:
    """In evenly spaced lines, whether this one continues the cells above it."""
    line, above = table.lines[index], table.lines[index - 1]
    if not _is_like(table, index):
        return False
    if table.values(index):
        is_unfinished = not table.values(index - 1) and (breaks_off(above.text(0)) or not line.cells[0])
        return is_unfinished and (index - 1 == start or not _reads_on(table, start, index - 1))
    if not line.cells[0]:
        return True
    if not above.cells[0] or (len(line.filled) > 1 and not _has_values(table, start)):
        return False
    leads_on = breaks_off(line.text(0)) and index + 1 < len(table.lines) and table.values(index + 1)
    return breaks_off(above.text(0)) or (not leads_on and _was_out_of_room(table, index))


def _was_out_of_room(table: Table, index: int) -> bool:
    """Whether the first word would not have fitted on the line above."""
    above, below = Phrase(table.lines[index - 1].cells[0]), Phrase(table.lines[index].cells[0])
    left, right = table.columns[0]
    first = below.words[0]
    if reads_as_heading(plain(below.text)) or below.x0 < above.x0 - 1:
        return False
    return above.x1 - left > (right - left) / 2 and above.x1 + first.size / 4 + first.x1 - first.x0 > right
