"""Following text and tables from page to page, into the blocks of the grid."""

import itertools
from collections.abc import Iterator

from vocflow.extract.captions import is_figure_caption, starts_with
from vocflow.extract.grid import Block, Stray, union
from vocflow.extract.layout.cells import are_panels, as_cell, as_lines, as_one_cell, side_by_side, with_panels_joined
from vocflow.extract.layout.continuation import OpenTable, as_table, may_be_a_top, under_its_top
from vocflow.extract.layout.fragments import with_fragments_joined
from vocflow.extract.layout.pages import parts_by_region
from vocflow.extract.layout.parts import Part, is_covered
from vocflow.extract.layout.rows import Row, Table, body_rows, header_length, header_row, row_pitch
from vocflow.extract.layout.words import Page, bounds_of, text_lines
from vocflow.files.typography import plain


class Flow:
    def __init__(self) -> None:
        self.strays: list[Stray] = []
        """What is in or just after a table, and in none of its cells."""
        self._blocks: list[Block] = []
        self._open: OpenTable | None = None
        self._caption: str | None = None
        self._top: Part | None = None
        """A few lines of cells with no values, which wait in case they are the top of the next table's header."""
        self._regions = itertools.count(1)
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
        for parts, region in zip(parts_by_region(page), self._regions, strict=False):
            for part in parts:
                part.region = region
                if part.kind != "table":
                    self._release_top()
                    self._add_text(part)
                    continue
                for piece in self._open.unfolded(part) if self._open else [part]:
                    self._add_table(piece)

    def add_unread(self, number: int, why: str) -> None:
        """A page whose text cannot be had."""
        self._release_top()
        if self._open:
            self.strays.append(Stray(self._open.block, number, None, f"the table may go on here, but {why}"))

    def interrupt(self) -> None:
        """Pages are left out here, so nothing runs on."""
        self._release_top()
        self._close()
        self._caption = None

    def blocks(self) -> list[Block]:
        self.interrupt()
        return [block if len(block) > 1 else [[as_one_cell(block[0])]] for block in self._blocks]

    def _add_text(self, part: Part) -> None:
        text = plain(part.text)
        if self._open and self._open.stays_open_past(part):
            self._open.skipped.append(part)
            self._caption = text if part.kind == "caption" else self._caption
            return
        self._close()
        if part.kind == "caption" or len(part.lines) > 2:
            self._caption = text if part.kind == "caption" and not is_figure_caption(text) else None
        self._blocks.append(_as_text(part))

    def _add_table(self, part: Part) -> None:
        if self._top and (headed := under_its_top(self._top, part, bool(self._caption))):
            self._top = None
            self._start_table(part, *headed)
            return
        self._release_top()
        if self._open and (taken := self._open.take(part)):
            rows, passed_over = taken
            for one in passed_over:
                self._stray(self._open.block, one, "stands between two parts of the table, and is in no cell")
            self._account_for(self._open.block, part, rows)
            self._caption = None
        elif may_be_a_top(part):
            self._top = part
        else:
            self._start_alone(part)

    def _release_top(self) -> None:
        top, self._top = self._top, None
        if top:
            self._start_alone(top)

    def _close(self) -> None:
        if self._open:
            self._open.block[:] = with_fragments_joined(with_panels_joined(self._open.block))
            self._blocks += map(_as_text, self._open.skipped)
        self._open = None

    def _start_alone(self, part: Part) -> None:
        table = as_table(part)
        if table and (self._caption or len(part.lines) > 1):
            self._start_table(part, table, header_length(table, is_first_page=True))
        else:
            self._add_text(Part("prose", part.lines, part.page))

    def _start_table(self, part: Part, table: Table, length: int) -> None:
        header = [header_row(table, length)] if length else []
        rows = [*header, *body_rows(table, length)]
        block = list(as_lines(rows, part.page, bool(header), is_ruled=bool(part.ruled) or _is_ruled_off(table, length)))
        if self._open and self._open.caption and not self._caption and self._add_panel(self._open, block, part):
            self._account_for(self._open.block, part, rows)
            return
        self._close()
        if not self._blocks or self._blocks[-1][-1][0].page != part.page.number:
            self._opening.append(block)
        self._blocks.append(block)
        self._account_for(block, part, rows)
        self._open = OpenTable(block, table.columns, self._caption, part, row_pitch(table, length))
        self._caption = None

    def _add_panel(self, before: OpenTable, block: Block, part: Part) -> bool:
        """Whether a table with no caption holds more columns of the one before it."""
        if not before.skipped and are_panels(before.block, block):
            before.block[:], before.columns = side_by_side(before.block, block), []
            return True
        if len(block[0]) == len(before.columns):
            problem = "opens a block with the same columns and no caption, which is read as another table"
            self._stray(before.block, part, problem)
        return False

    def _stray(self, block: Block, part: Part, problem: str) -> None:
        box = bounds_of(word for line in part.lines for word in line.words)
        if part.page.number:
            self.strays.append(Stray(block, part.page.number, box, f'"{plain(part.lines[0].text)[:60]}" {problem}'))

    def _account_for(self, block: Block, part: Part, rows: list[Row]) -> None:
        """Whatever the layout has decided, each word within the bounds of these rows must be in one of them."""
        used = {word.box for row in rows for words in row for word in words if word.box}
        if not (bounds := union(list(used))):
            return
        page = part.page
        for words, reach, problem in (
            ([*page.words, *page.left_out], 0, "is inside the table, and in no cell"),
            (page.hidden, 3 * part.lines[0].size, "is in the file but cannot be seen on the page, and was left out"),
        ):
            lost = [word for word in words if word.box not in used and word.is_within(bounds, reach)]
            for line in text_lines(word for word in lost if any(map(str.isalnum, word.text))):
                self._stray(block, Part("prose", [line], page), problem)


def _as_text(part: Part) -> Block:
    lines = [part.lines] if part.kind == "caption" else [[line] for line in part.lines]
    return [[as_cell([word for line in group for word in line.words], part.page, 0, 1)] for group in lines]


def _is_ruled_off(table: Table, header: int) -> bool:
    """With a rule under its header and one under its last row, as a printed book's tables have."""
    if not 0 < header < len(table.lines) or not table.is_ruled_above(header):
        return False
    last = table.lines[-1].line
    top, bottom = last.last_base + 0.15 * last.size, last.last_base + 2 * last.size
    return is_covered(table.page, top, bottom, table.columns[0][0], table.columns[-1][1])
