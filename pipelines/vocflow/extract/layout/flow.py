"""Following text and tables from page to page, into the blocks of the grid."""

import itertools
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import reduce

from vocflow.extract.captions import caption_label, is_figure_caption, says_continued, starts_with
from vocflow.extract.grid import Block, Cell, Line, union
from vocflow.extract.layout.columns import Span, carry_over, find_columns, place
from vocflow.extract.layout.parts import Part, is_note, sort_lines
from vocflow.extract.layout.regions import regions
from vocflow.extract.layout.rows import Row, Table, body_rows, header_length, header_row, row_pitch
from vocflow.extract.layout.words import Page, Phrase, Word, is_value, text_lines, with_staggered_joined
from vocflow.extract.typography import heading_key, plain
from vocflow.extract.wrapping import reads_as_heading, rejoin

_MOST_WORDS_IN_A_STRAY_LINE = 14


@dataclass
class _OpenTable:
    """The last table, for as long as nothing but notes has followed it."""

    block: Block
    columns: Sequence[Span]
    header: list[str]
    caption: str | None
    size: float
    region: int
    pitch: float
    skipped: list[Block] = field(default_factory=list)


class Flow:
    def __init__(self) -> None:
        self._blocks: list[Block] = []
        self._open: _OpenTable | None = None
        self._caption: str | None = None
        self._region = 0
        self._opening: list[Block] = []
        """The tables that have nothing above them on their page."""

    def may_continue(self, caption: str) -> bool:
        """Whether the last page ended in this caption, or in its table."""
        text = self._open.caption if self._open else self._caption
        return text is not None and starts_with(text, plain(caption))

    def pages_begun_mid_table(self, caption: str | None) -> Iterator[int]:
        """Pages that open with a table and have this caption under it, so that the table may start earlier."""
        for block, following in itertools.pairwise(self._blocks):
            is_under = caption and starts_with(plain(following[0][0].text), plain(caption))
            if is_under and any(block is opening for opening in self._opening) and block[0][0].page:
                yield block[0][0].page

    def add(self, page: Page) -> None:
        for words in regions(page):
            self._region += 1
            for part in sort_lines(with_staggered_joined(text_lines(words, page.verticals)), page):
                self._add_part(part)

    def interrupt(self) -> None:
        """Pages are left out here, so nothing runs on."""
        self._close()
        self._caption = None

    def blocks(self) -> list[Block]:
        self.interrupt()
        return [block if len(block) > 1 else [[_as_one_cell(block[0])]] for block in self._blocks]

    def _add_part(self, part: Part) -> None:
        if part.kind == "table":
            for position, piece in enumerate(self._unfolded(part)):
                self._region += position
                if not self._continue_table(piece):
                    self._start_table(piece)
            return
        lines = [part.lines] if part.kind == "caption" else [[line] for line in part.lines]
        block = [[_cell([word for line in group for word in line.words], part.page, 0, 1)] for group in lines]
        if self._open and self._leaves_open(part, self._open):
            self._open.skipped.append(block)
            self._caption = plain(part.text) if part.kind == "caption" else self._caption
            return
        self._close()
        text = plain(part.text)
        if part.kind == "caption" or len(part.lines) > 2:
            self._caption = text if part.kind == "caption" and not is_figure_caption(text) else None
        self._blocks.append(block)

    def _unfolded(self, part: Part) -> list[Part]:
        """A table that runs on down both columns of a page looks like one of twice its width."""
        if not self._open or self._open.region == self._region:
            return [part]
        columns, width = find_columns(part.lines, part.page.verticals), len(self._open.columns)
        if len(columns) != 2 * width:
            return [part]
        middle = (columns[width - 1][1] + columns[width][0]) / 2
        words = [word for line in part.lines for word in line.words]
        halves = ([word for word in words if (word.x1 < middle) == is_left] for is_left in (True, False))
        return [
            Part("table", with_staggered_joined(text_lines(half, part.page.verticals)), part.page) for half in halves
        ]

    def _leaves_open(self, part: Part, table: _OpenTable) -> bool:
        text = plain(part.text)
        if part.kind == "caption":
            is_repeat = table.caption is not None and caption_label(text) == caption_label(table.caption)
            return self._region > table.region and (is_repeat or (says_continued(text[:40]) and not table.caption))
        is_stray = len(part.lines) == 1 and len(part.lines[0].words) <= _MOST_WORDS_IN_A_STRAY_LINE
        is_heading = part.lines[0].is_emphasised or part.lines[0].size > table.size + 0.5
        return is_note(part.lines[0]) or part.lines[0].size < table.size - 0.4 or (is_stray and not is_heading)

    def _close(self) -> None:
        if self._open:
            self._blocks += self._open.skipped
        self._open = None

    def _start_table(self, part: Part) -> None:
        columns = find_columns(part.lines, part.page.verticals)
        if len(columns) < 2 or (self._caption is None and _is_figure_text(part)):
            self._add_part(Part("prose", part.lines, part.page))
            return
        table = Table([place(line, columns) for line in part.lines], columns, part.page)
        length = header_length(table, is_first_page=True)
        header = [header_row(table, length)] if length else []
        if len(part.lines) == 1 and self._caption is None:
            self._add_part(Part("prose", part.lines, part.page))
            return
        self._close()
        block = list(_lines([*header, *body_rows(table, length)], part.page, has_header=bool(header)))
        if not self._blocks or self._blocks[-1][-1][0].page != part.page.number:
            self._opening.append(block)
        self._blocks.append(block)
        keys = _keys(header[0]) if header else []
        self._open = _OpenTable(
            block, columns, keys, self._caption, part.lines[-1].size, self._region, row_pitch(table, length)
        )
        self._caption = None

    def _continue_table(self, part: Part) -> bool:
        """A table runs on into the next column or page if the cells line up, under its own header or none."""
        open_table = self._open
        if open_table is None:
            return False
        columns = carry_over(open_table.columns, part.lines, part.page.verticals)
        if columns is None:
            return False
        table = Table([place(line, columns) for line in part.lines], columns, part.page, open_table.pitch)
        length = _repeated_header_length(table, open_table.header)
        if not length and _opens_with_header(table):
            return False
        rows = body_rows(table, length)
        is_same_region = self._region == open_table.region
        if not length and not _is_like(table, open_table, must_stand_in_place=is_same_region or len(rows) == 1):
            return False
        if is_same_region and open_table.skipped:
            return False
        above = open_table.block[-1][0]
        first = above.line + 1 if above.page == part.page.number else 1
        lines = list(_lines(rows, part.page, has_header=False, first=first))
        if lines and _are_one_row(open_table.block, lines[0]):
            open_table.block[-1] = [
                _continued(*cells) for cells in zip(open_table.block[-1], lines.pop(0), strict=True)
            ]
        open_table.block += lines
        open_table.columns, open_table.region, open_table.skipped = columns, self._region, []
        self._caption = None
        return True


def _are_one_row(block: Block, first: Line) -> bool:
    """A page may break inside a row of wrapped cells. Then just one of its two parts has the numbers."""
    last = block[-1]
    valued = [any(is_value(cell.text) for cell in line) for line in (last, first)]
    rest = first if valued[0] else last
    is_heading = rest[0].is_emphasised or reads_as_heading(plain(rest[0].text))
    return valued[0] != valued[1] and not last[0].in_header and not is_heading and not first[0].text[:1].isupper()


def _continued(cell: Cell, rest: Cell) -> Cell:
    return replace(cell, text=rejoin(cell.text, rest.text)) if cell.text and rest.text else cell if cell.text else rest


def _opens_with_header(table: Table) -> bool:
    """Rows of text alone look like a header, so only words above numbers count as one."""
    return any(map(table.values, range(len(table.lines)))) and header_length(table, is_first_page=False) > 0


def _is_like(table: Table, open_table: _OpenTable, must_stand_in_place: bool) -> bool:
    """Whether lines with no header are in the table's own type, with numbers where it has them."""
    em, recent = open_table.size, open_table.block[1:][-20:]
    numeric = {
        column
        for column in range(len(table.columns))
        if sum(is_value(line[column].text) for line in recent) > len(recent) / 2
    }
    has_numbers = not numeric or any(table.values(index) & numeric for index in range(len(table.lines)))
    pairs = list(zip(table.columns, open_table.columns, strict=True))
    in_place = any(
        all(x0 - shift < right + em and x1 - shift > left - em for (x0, x1), (left, right) in pairs)
        for shift in (0, table.columns[0][0] - open_table.columns[0][0])
    )
    return has_numbers and abs(table.lines[-1].line.size - em) < 0.5 and (in_place or not must_stand_in_place)


def _repeated_header_length(table: Table, header: list[str]) -> int:
    lengths = range(min(len(table.lines), 8), 0, -1)
    return next((length for length in lengths if _keys(header_row(table, length)) == header), 0)


def _keys(row: Row) -> list[str]:
    return [heading_key(" ".join(word.text for word in words)) for words in row]


def _is_figure_text(part: Part) -> bool:
    """Tick labels and legends line up as cells do."""
    words = [word for line in part.lines for word in line.words]
    inside = sum(
        any(
            box.x0 - 3 * word.size < word.x0 < box.x1 + word.size and box.y0 < word.base < box.y1 + 2 * word.size
            for box in part.page.figures
        )
        for word in words
    )
    return inside > 0.7 * len(words)


def _lines(rows: list[Row], page: Page, has_header: bool, first: int = 1) -> Iterator[Line]:
    for number, row in enumerate(rows, start=first):
        line = min((word.line for words in row for word in words if word.line), default=number)
        yield [
            _cell(words, page, line, column, has_header and number == first)
            for column, words in enumerate(row, start=1)
        ]


def _cell(words: list[Word], page: Page, line: int, column: int, in_header: bool = False) -> Cell:
    printed_lines = itertools.groupby(zip(words, _line_numbers(words), strict=True), key=lambda pair: pair[1])
    texts = [" ".join(word.text for word, _ in pairs) for _, pairs in printed_lines]
    return Cell(
        reduce(rejoin, texts) if texts else "",
        (words[0].line if words else None) or line,
        column,
        page.number,
        union([word.box for word in words if word.box]),
        is_emphasised=bool(words) and Phrase(words).is_emphasised,
        in_header=in_header,
    )


def _line_numbers(words: list[Word]) -> Iterator[int]:
    wraps = (below.base - above.base > above.size / 2 for above, below in itertools.pairwise(words))
    return itertools.islice(itertools.accumulate(wraps, initial=0), len(words))


def _as_one_cell(line: Line) -> Cell:
    """A table of one row is only a line of text with gaps in it."""
    first = line[0]
    text = " ".join(cell.text for cell in line if cell.text)
    return Cell(text, first.line, 1, first.page, union([cell.box for cell in line if cell.box]))
