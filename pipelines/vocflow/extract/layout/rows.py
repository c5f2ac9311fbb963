"""Gathering a table's lines into a header and rows. A row takes several lines where a cell wraps."""

import itertools
import re
import statistics
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from vocflow.extract.layout.columns import Placed, Span
from vocflow.extract.layout.labels import with_labels_lifted
from vocflow.extract.layout.parts import rule_between
from vocflow.extract.layout.titles import header_cells
from vocflow.extract.layout.words import Page, Phrase, Word, has_identifier, is_value, is_year
from vocflow.extract.wrapping import breaks_off, completes_a_name, reads_as_heading
from vocflow.files.typography import plain

Row = list[list[Word]]
"""The words of each cell."""

_MOST_HEADER_LINES = 8
_OFF_CENTRE = 0.15


@dataclass(frozen=True)
class Table:
    """One page of a table."""

    lines: Sequence[Placed]
    columns: Sequence[Span]
    page: Page
    earlier_pitch: float = 0
    """The row pitch on the table's last page, for a page with too few rows to show its own."""
    drawn_header: int | None = None
    """For a table whose cells are drawn, the length of its header. Each of its lines is then a whole row."""

    @cached_property
    def _values(self) -> list[set[int]]:
        values = [{at for at in line.filled if is_value(line.text(at))} for line in self.lines]
        body = self.lines[next((index for index, own in enumerate(values) if own), 0) :]
        texts = ([line.text(at) for line in body if line.cells[at]] for at in range(len(self.columns)))
        numeric = {at for at, own in enumerate(texts) if _are_mostly_amounts(own)}
        return [own & numeric for own in values] if numeric else values

    def values(self, index: int) -> set[int]:
        """The columns in which a line has a number. One among text or CAS numbers counts only for want of others."""
        return self._values[index]

    def has_values(self, start: int = 0) -> bool:
        return any(map(self.values, range(start, len(self.lines))))

    def step(self, index: int) -> float:
        return self.lines[index].line.below(self.lines[index - 1].line)

    def is_ruled_above(self, index: int) -> bool:
        """By a rule, or by a change of shading."""
        above, below = self.lines[index - 1].line, self.lines[index].line
        # The last column, because a cell that spans rows leaves a gap in the rule at the first.
        left = self.columns[len(self.columns) > 2][0]
        is_shaded_apart = {word.ground for word in above.words}.isdisjoint(word.ground for word in below.words)
        return is_shaded_apart or rule_between(self.page, above, below, left, self.columns[-1][1])


def _are_mostly_amounts(texts: Sequence[str]) -> bool:
    return sum(is_value(text) and not has_identifier(text) for text in texts) > 0.45 * len(texts)


def header_length(table: Table, is_first_page: bool) -> int:
    """How many lines the header takes."""
    if table.drawn_header is not None:
        return table.drawn_header
    count = len(table.lines)
    ruled = [index for index in range(1, min(count, _MOST_HEADER_LINES)) if table.is_ruled_above(index)]
    data = next((at for at in range(count) if _is_data(table, at) and not _ends_headers(table, at, ruled)), None)
    if data is None:
        return min(ruled or set(range(1, count + 1)) - _joins(table, 0))
    if data == 0:
        return int(is_first_page and _is_first_line_set_off(table, ruled))
    if _numbers_head_columns(table, data, ruled):
        return data + 1
    return _header_above(table, data, ruled, is_first_page)


def _ends_headers(table: Table, index: int, ruled: list[int]) -> bool:
    """A wrapped header may end in `15-24` or `(1,000)`. Such a line has no stub, and is bold or closed by a rule."""
    placed = table.lines[index]
    is_set_off = placed.line.is_emphasised or (index + 1 in ruled and index not in ruled)
    return bool(index) and is_set_off and not placed.cells[0] and not re.search(r"\d\.\d", placed.line.text)


def _is_first_line_set_off(table: Table, ruled: list[int]) -> bool:
    """Numbers can head columns, as temperatures do, but only the setting can show it."""
    is_bold = len(table.lines) > 1 and table.lines[0].line.is_emphasised and not _is_like(table, 1)
    return is_bold or (ruled == [1] and len(table.lines) > 3)


def _header_above(table: Table, data: int, ruled: list[int], is_first_page: bool) -> int:
    """It takes every line with words over the numbers, and runs on to the next rule or the widest gap."""
    if is_first_page and (closed := next((index for index in ruled if _are_rows(table, index, data)), None)):
        return closed
    over_values = set[int]().union(*map(table.values, range(data, len(table.lines)))) - {0}
    last = max((index for index in range(data) if over_values & set(table.lines[index].filled)), default=None)
    if last is None:
        return int(len(table.lines[0].filled) > 1 and is_first_page)
    later = range(last + 1, data + 1)
    ends = (
        at
        for at in later
        if table.step(at) >= 0.9 * max(map(table.step, range(at, data + 1))) or not _is_like(table, at)
    )
    return min(set(later) & set(ruled), default=0) or next(ends, data)


def _numbers_head_columns(table: Table, data: int, ruled: list[int]) -> bool:
    """Under a title, as grades or temperatures do. The stub's header is then on their line, and a rule closes it."""
    has_stub = any(0 in line.filled for line in table.lines[:data])
    is_closed = data + 1 in ruled and data + 2 not in ruled and data + 2 < len(table.lines)
    return is_closed and not has_stub and 0 not in table.values(data)


def _are_rows(table: Table, start: int, data: int) -> bool:
    """Whether the lines between a whole header and the first numbers are rows that have words for values."""
    lines, whole = table.lines[start:data], len(table.columns)
    is_headed = len({0, *(column for line in table.lines[:start] for column in line.filled)}) == whole
    is_closed = data < len(table.lines) and table.is_ruled_above(data)
    return is_headed and bool(lines) and not is_closed and all(line.cells[0] and line.filled[-1] for line in lines)


def with_headings_in_the_stub(table: Table) -> Table:
    """A group's heading may be centred across the table, and so stand in a column of numbers."""
    lines = list(table.lines)
    data = [index for index in range(len(lines)) if _is_data(table, index)]
    found = [index - 1 for index in data if index > 1 and index - 1 not in data and _is_centred_over(table, index)]
    for index in found:
        # Above the first row it could be the end of a header, unless it is set off from that or has fellows.
        is_set_off = table.is_ruled_above(index) or not _is_like(table, index) or len(found) > 1
        if index > data[0] or (is_set_off and 0 in lines[index - 1].filled):
            words = list(lines[index].line.words)
            lines[index] = Placed(lines[index].line, [words, *([] for _ in table.columns[1:])], is_heading=True)
    return replace(table, lines=lines)


def _is_centred_over(table: Table, index: int) -> bool:
    """Whether the line above this one is a phrase in the middle of the table, among its numbers."""
    above, left, right = table.lines[index - 1], table.columns[0][0], table.columns[-1][1]
    is_centred = abs(above.line.x0 + above.line.x1 - left - right) / 2 < _OFF_CENTRE * (right - left)
    is_a_title = len(above.line.phrases) == 1 and above.line.text[0].isupper()
    return is_a_title and is_centred and set(above.filled) <= table.values(index)


def _is_data(table: Table, index: int) -> bool:
    line = table.lines[index]
    numbers = [plain(line.text(column)) for column in table.values(index)]
    is_unit = all(re.fullmatch(r"\(\d\)|-", number) for number in numbers) and 0 not in line.filled
    return not is_unit and not all(map(is_year, numbers))


def _is_like(table: Table, index: int) -> bool:
    return table.lines[index].line.is_emphasised == table.lines[index - 1].line.is_emphasised


def header_row(table: Table, length: int) -> Row:
    """The header's lines as one. A title over several columns goes to each of them."""
    lines = [
        table.lines[index].cells if table.drawn_header is not None else header_cells(table, index, length)
        for index in range(length)
    ]
    return [[word for cells in lines for word in cells[at]] for at in range(len(table.columns))]


def body_rows(table: Table, start: int) -> list[Row]:
    table = table if table.drawn_header is not None else with_labels_lifted(table, start)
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
    if table.drawn_header is not None:
        return set()
    later = range(start + 1, len(table.lines))
    unruled = {index for index in later if not _is_parted(table, index)}
    by_rules, rules = _without_clashes(table, start, unruled), len(later) - len(unruled)
    least = 1 if by_rules == unruled and table.has_values(start) else 2
    if rules >= least and len(unruled - by_rules) <= rules / 2:
        return by_rules
    pitch = row_pitch(table, start)
    close = _without_clashes(table, start, {index for index in unruled if table.step(index) < 0.93 * pitch})
    return close or _without_clashes(table, start, {index for index in unruled if _reads_on(table, start, index)})


def _is_parted(table: Table, index: int) -> bool:
    return table.lines[index].is_heading or table.lines[index - 1].is_heading or table.is_ruled_above(index)


def _without_clashes(table: Table, start: int, joins: set[int]) -> set[int]:
    """Two lines of numbers are two rows, whatever else suggests."""
    kept, taken = set(), set[int]()
    for index in range(start, len(table.lines)):
        values = table.values(index)
        # Words in place of each number, beside a label of their own, are a row too.
        has_words_instead = bool(taken - {0}) and {0, *taken} <= set(table.lines[index].filled) and len(taken) > 1
        if index in joins and not (values and taken) and not has_words_instead:
            kept.add(index)
            taken = taken | values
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
        is_unfinished = not table.values(index - 1) and (breaks_off(above.text(0)) or _hangs(table, index))
        return is_unfinished and (index - 1 == start or not _reads_on(table, start, index - 1))
    return _ends_a_name(table, index) if line.cells[0] else _hangs(table, index)


def _hangs(table: Table, index: int) -> bool:
    """A line with no stub goes on from the one above, unless the stub only labels groups and it has a name itself."""
    line, above = table.lines[index], table.lines[index - 1]
    column = line.filled[0]
    if not column or (column in table.values(index - 1) and line.text(column)[0].isupper()):
        return False
    has_groups = any(table.values(at) and not one.cells[0] for at, one in enumerate(table.lines))
    return not (has_groups and above.cells[column] and _are_two_names(table, index, column))


def _ends_a_name(table: Table, index: int) -> bool:
    """Of a line with a stub and no values. An ingredient's name may have its numbers of registry under it."""
    line, above = table.lines[index], table.lines[index - 1]
    if not above.cells[0]:
        return False
    if not table.has_values():
        return (len(line.filled) == 1 or line.text(0)[0].islower()) and _was_out_of_room(table, index)
    leads_on = breaks_off(line.text(0)) and index + 1 < len(table.lines) and table.values(index + 1)
    return (
        breaks_off(above.text(0)) or has_identifier(line.text(0)) or (not leads_on and _was_out_of_room(table, index))
    )


def _are_two_names(table: Table, index: int, column: int) -> bool:
    """Whether a name stands under another although there was room for it before the next column."""
    above, below = table.lines[index - 1].cells[column], table.lines[index].cells[column]
    if breaks_off(Phrase(above).text) or column + 1 == len(table.columns):
        return False
    # Where the next column's room begins is not known, so a name of several words gets the benefit of the doubt.
    margin = below[0].size * (1 if len(above) == len(below) == 1 else 4)
    has_room = above[-1].x1 + below[0].x1 - below[0].x0 + margin < table.columns[column + 1][0]
    return has_room and not completes_a_name(below[0].text) and not below[0].text.startswith("(")


def _was_out_of_room(table: Table, index: int) -> bool:
    """Whether the first word would not have fitted on the line above."""
    above, below = Phrase(table.lines[index - 1].cells[0]), Phrase(table.lines[index].cells[0])
    left, right = table.columns[0]
    first = below.words[0]
    is_heading = reads_as_heading(plain(below.text)) and (
        first.text[0].isupper() or (above.text[0].islower() and len(table.lines[index].line.words) == 1)
    )
    if is_heading or below.x0 < above.x0 - 1 or _are_two_names(table, index, 0):
        return False
    return above.x1 - left > (right - left) / 2 and above.x1 + first.size / 4 + first.x1 - first.x0 > right
