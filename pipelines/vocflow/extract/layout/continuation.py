"""Whether some lines are more of the last table: after a gap, in the next column, or on the next page."""

from collections.abc import Sequence
from dataclasses import dataclass, field, replace

from vocflow.extract.captions import caption_label, says_continued
from vocflow.extract.grid import Block, Cell
from vocflow.extract.layout.cells import as_lines, run_on
from vocflow.extract.layout.columns import Placed, Ruled, Span, carry_over, find_columns, place
from vocflow.extract.layout.parts import Part, is_note
from vocflow.extract.layout.rows import Row, Table, body_rows, header_length, header_row, with_headings_in_the_stub
from vocflow.extract.layout.words import Page, is_value, is_year, text_lines, with_staggered_joined
from vocflow.files.typography import heading_key, plain

_MOST_WORDS_IN_A_STRAY_LINE = 14
_MOST_HEADINGS_IN_A_GAP = 2
_MOST_LINES_IN_A_TOP = 6


@dataclass
class OpenTable:
    """The last table, for as long as nothing but notes and stray lines has followed it."""

    block: Block
    columns: Sequence[Span]
    caption: str | None
    last: Part
    pitch: float
    skipped: list[Part] = field(default_factory=list)

    @property
    def size(self) -> float:
        return self.last.lines[-1].size

    def stays_open_past(self, part: Part) -> bool:
        text = plain(part.text)
        if part.kind == "caption":
            is_own = caption_label(text) == caption_label(self.caption) if self.caption else says_continued(text[:40])
            return is_own and part.region != self.last.region
        is_stray = len(part.lines) == 1 and len(part.lines[0].words) <= _MOST_WORDS_IN_A_STRAY_LINE
        return self._is_a_note(part) or (is_stray and part.lines[0].size <= self.size + 0.5)

    def unfolded(self, part: Part) -> list[Part]:
        """A table that runs on down both columns of a page looks like one of twice its width."""
        if part.region == self.last.region or part.ruled:
            return [part]
        columns, width = find_columns(part.lines, part.page.verticals), len(self.columns)
        if len(columns) != 2 * width:
            return [part]
        middle = (columns[width - 1][1] + columns[width][0]) / 2
        words = [word for line in part.lines for word in line.words]
        halves = ([word for word in words if (word.x1 < middle) == is_left] for is_left in (True, False))
        return [
            replace(part, lines=with_staggered_joined(text_lines(half, part.page.verticals)), region=region)
            for half, region in zip(halves, (-part.region, part.region), strict=True)
        ]

    def take(self, part: Part) -> tuple[list[Row], list[Part]] | None:
        """Adds the part's rows if its cells line up, under the table's own header or none.

        It gives the words that it used, and the lines since the table's last part that it had no place for.
        """
        table = self._in_own_columns(part)
        if table is None:
            return None
        length = self._repeated_header_length(table)
        rows = body_rows(table, length)
        between = list(filter(self._is_prose, self.skipped))
        labels = [one for one in between if self._is_a_label(one, table) and not (length and one.page is part.page)]
        if not (length or self._is_like(table, part, len(rows))) or not self._may_cross(part, table, between, labels):
            return None
        for one in labels:
            self._extend([[list(one.lines[0].words), *([] for _ in table.columns[1:])]], one.page, False)
        self._extend(rows, part.page, part.region != self.last.region)
        self.columns, self.last, self.skipped = table.columns, part, []
        return [header_row(table, length), *rows], [one for one in between if one not in labels]

    def _in_own_columns(self, part: Part) -> Table | None:
        if not self.columns:
            return None
        if part.ruled:
            ruled = part.ruled if len(part.ruled.columns) == len(self.columns) else _widened(part.ruled, self.columns)
            return as_table(replace(part, ruled=ruled), (), self.pitch) if ruled else None
        columns = carry_over(self.columns, part.lines, part.page.verticals)
        return as_table(part, columns, self.pitch) if columns else None

    def _may_cross(self, part: Part, table: Table, between: list[Part], labels: list[Part]) -> bool:
        """Only a group's heading may stand in a gap. Over a break, so may anything that is not set as a heading."""
        is_a_gap = len(labels) == len(between) <= _MOST_HEADINGS_IN_A_GAP and table.has_values()
        if part.region != self.last.region:
            return is_a_gap or not any(one.lines[0].is_emphasised for one in between)
        is_below = part.lines[0].base > self.last.lines[-1].base
        return is_below and (not self.skipped or (is_a_gap and len(between) == len(self.skipped)))

    def _extend(self, rows: list[Row], page: Page, is_after_a_break: bool) -> None:
        above = self.block[-1][0]
        is_same_page = above.page == page.number
        lines = list(as_lines(rows, page, False, above.line + 1 if is_same_page else 1, above.is_ruled))
        run_on(self.block, lines, is_after_a_break or not is_same_page)

    def _is_a_note(self, part: Part) -> bool:
        return is_note(part.lines[0]) or part.lines[0].size < self.size - 0.4

    def _is_prose(self, part: Part) -> bool:
        return part.kind == "prose" and not self._is_a_note(part)

    def _is_a_label(self, part: Part, after: Table) -> bool:
        """A heading, or the rest of a name: a line that starts in the first column and stops short of the last."""
        line = part.lines[0]
        columns = after.columns if part.page is after.page else self.columns
        is_in_stub = columns[0][0] - 2 * line.size < line.x0 < columns[0][1] and line.x1 < columns[-1][0]
        return is_in_stub and not line.text.endswith(".") and not is_value(line.words[0].text.rstrip("."))

    def _repeated_header_length(self, table: Table) -> int:
        header = [heading_key(cell.text) for cell in self.block[0] if cell.in_header]
        lengths = range(min(len(table.lines), 8), 0, -1)
        return next((length for length in lengths if _keys(header_row(table, length)) == header), 0)

    def _is_like(self, table: Table, part: Part, rows: int) -> bool:
        """Whether these are lines with no header, in the table's own type, with numbers where it has them."""
        recent = self.block[1:][-20:]
        numeric = {at for at, cells in enumerate(zip(*recent, strict=False)) if _are_mostly_values(cells)}
        has_numbers = not numeric or any(table.values(index) & numeric for index in range(len(table.lines)))
        # OCR can only estimate the size of type.
        is_scanned = any(one.lines[-1].words[0].confidence is not None for one in (part, self.last))
        is_same_type = abs(part.lines[-1].size - self.size) < (0.3 * self.size if is_scanned else 0.5)
        may_be_elsewhere = part.region != self.last.region and rows > 1
        is_placed = may_be_elsewhere or self._is_in_place(table)
        return has_numbers and is_same_type and is_placed and not _opens_with_header(table)

    def _is_in_place(self, table: Table) -> bool:
        pairs = list(zip(table.columns, self.columns, strict=True))
        return any(
            all(x0 - shift < right + self.size and x1 - shift > left - self.size for (x0, x1), (left, right) in pairs)
            for shift in (0, table.columns[0][0] - self.columns[0][0])
        )


def as_table(part: Part, columns: Sequence[Span] = (), earlier_pitch: float = 0) -> Table | None:
    """None for lines that have no columns."""
    if part.ruled:
        table = Table(part.ruled.lines, part.ruled.columns, part.page, earlier_pitch, part.ruled.header_length)
        return table if len(table.columns) > 1 else None
    columns = columns or find_columns(part.lines, part.page.verticals)
    if len(columns) < 2:
        return None
    lines = [place(line, columns) for line in part.lines]
    return with_headings_in_the_stub(Table(lines, columns, part.page, earlier_pitch))


def _widened(ruled: Ruled, columns: Sequence[Span]) -> Ruled | None:
    """In all these columns, if its rules are among theirs. A column that is empty on one page was not seen there."""
    homes = {
        at: own for own, (_, x) in enumerate(ruled.columns) for at, (_, x1) in enumerate(columns) if abs(x - x1) < 2
    }
    if len(homes) < len(ruled.columns) or abs(ruled.columns[0][0] - columns[0][0]) > 2:
        return None
    lines = [
        Placed(one.line, [one.cells[homes[at]] if at in homes else [] for at in range(len(columns))])
        for one in ruled.lines
    ]
    return Ruled(lines, columns, ruled.header_length)


def may_be_a_top(part: Part) -> bool:
    texts = [phrase.text for line in part.lines for phrase in line.phrases]
    return len(part.lines) <= _MOST_LINES_IN_A_TOP and all(is_year(text) or not is_value(text) for text in texts)


def under_its_top(top: Part, part: Part, has_caption: bool) -> tuple[Table, int] | None:
    """The table and the length of its header, if that begins on the page before or is set off above it."""
    table = as_table(part)
    if not table or not table.has_values():
        return None
    length, em = header_length(table, is_first_page=False), part.lines[0].size
    if top.page is part.page:
        is_as_wide = all(len(line.phrases) <= len(table.columns) for line in top.lines)
        is_its_top = is_as_wide and not length and 0 < part.lines[0].below(top.lines[-1]) < 5 * em
    else:
        is_its_top = has_caption or bool(top.ruled)
    if not is_its_top:
        return None
    above = [_dealt(top, index, table.columns) for index in range(len(top.lines))]
    own = _keys(header_row(table, length))
    if all(key in text for key, text in zip(_keys(above[0].cells), own, strict=True)):
        return table, length
    length += len(above)
    return replace(table, lines=[*above, *table.lines], drawn_header=length if part.ruled else None), length


def _dealt(top: Part, index: int, columns: Sequence[Span]) -> Placed:
    """A line of the top, in the table's own columns. A drawn cell goes to each that it stands over."""
    if not top.ruled:
        return place(top.lines[index], columns)
    shift, drawn = top.ruled.columns[0][0] - columns[0][0], top.ruled.lines[index]
    over = [sum(right < (x0 + x1) / 2 + shift for _, right in top.ruled.columns[:-1]) for x0, x1 in columns]
    return Placed(drawn.line, [[replace(word, box=None) for word in drawn.cells[at]] for at in over])


def _are_mostly_values(cells: Sequence[Cell]) -> bool:
    return sum(is_value(cell.text) for cell in cells) > len(cells) / 2


def _opens_with_header(table: Table) -> bool:
    """Rows of text alone look like a header, so only words above numbers count as one."""
    first = table.lines[0]
    # A drawn row with no label passes for a header, but its group's label may be on the page before.
    amounts = [at for at in table.values(0) if not is_year(first.text(at))]
    is_a_row = len(first.filled) < len(table.columns) - 1 or (amounts and first.filled[0] not in amounts)
    if table.drawn_header and is_a_row and not first.line.is_emphasised:
        return False
    return table.has_values() and header_length(table, is_first_page=False) > 0


def _keys(row: Row) -> list[str]:
    return [heading_key(" ".join(word.text for word in words)) for words in row]
