"""The blocks of a page that a layout reads: rows under one header and one title."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field

from vocflow.errors import InputError
from vocflow.files.delimited import Record, Sheet, header_key
from vocflow.files.workbook import column_letters, column_number
from vocflow.inventories.cells import is_amount, name_key
from vocflow.inventories.layout import TableLayout
from vocflow.inventories.pages import Page

_BY_PLACE = re.compile(r"[A-Z]{1,2}|[1-9]\d{0,2}")
_RANGE = re.compile(r"([A-Z]{1,3}):([A-Z]{1,3})?")
_CELLS_OF_A_TITLE, _LISTED = 2, 20


@dataclass(frozen=True)
class Block:
    page: Page
    sheet: Sheet
    """Its `titles` are the tiers joined."""
    tiers: list[list[str]]
    """The rows of its header, all of one width. A merged cell's text is in each of its columns."""
    headings: list[Record] = field(default_factory=list)
    """Title rows that have begun it without a header of its own."""

    @property
    def title(self) -> list[str]:
        """The lines above it, the nearest first."""
        return [" ".join(filter(None, cells)) for _, cells in reversed(self.sheet.above)]

    def find(self, name: str) -> list[int]:
        """The columns with this header, in any tier; or else the one with this letter or number, or a range as C:H."""
        width, key = len(self.sheet.titles), header_key(name) or name
        for tier in (self.sheet.titles, *reversed(self.tiers)):
            if found := [at for at, text in enumerate(tier) if text and (header_key(text) or text) == key]:
                return found
        if span := _RANGE.fullmatch(name):
            return list(range(_position(span[1]), min(width, _position(span[2]) + 1 if span[2] else width)))
        return [_position(name)] if _BY_PLACE.fullmatch(name) and _position(name) < width else []

    def positions(self, name: str) -> list[int]:
        if found := self.find(name):
            return found
        listed = ", ".join(filter(None, self.sheet.titles[:_LISTED]))
        raise self.error(f'it has no column "{name}", only {listed}. Correct the layout.')

    def position(self, name: str) -> int:
        first, *others = self.positions(name)
        if others:
            letters = " and ".join(column_letters(at + 1) for at in (first, *others))
            raise self.error(f'the columns {letters} are all "{name}". Name one in the layout by its letter.')
        return first

    def error(self, problem: str) -> InputError:
        return self.sheet.error(self.sheet.header_row, problem)


def header_index(page: Page, table: TableLayout) -> int | None:
    """Where the layout names no header, it is the first row that has all of the columns that the layout names."""
    if table.header and table.header.isascii() and table.header.isdigit() and len(table.header) < 4:
        return next((at for at, (row, _) in enumerate(page.records) if row >= int(table.header)), None)
    named = [name for origin in table.origins.values() for name in origin.column if not _BY_PLACE.fullmatch(name)]
    wanted = {header_key(name) for name in ([table.header] if table.header else named)}
    for at in range(len(page.records)):
        rows = page.records[at : at + (1 if table.header else table.header_rows)]
        if wanted <= {header_key(cell) for _, cells in rows for cell in cells} and sum(map(bool, rows[0][1])) > 1:
            return at
    return None


def blocks_of(page: Page, table: TableLayout, start: int) -> Iterator[Block]:
    """A header that is printed again begins a block. So does a title row, if the layout reads titles."""
    count, uses_titles = table.header_rows, any(origin.title for origin in table.origins.values())
    head, above, headings = page.records[start : start + count], page.records[:start], list[Record]()
    body: list[Record] = []
    titles: list[Record] = []
    rows = iter(_until(page, table, start + count))
    first = header_key(head[0][1][0])
    for record in rows:
        cells, header = record[1], head[0][1]
        # Two cells settle nearly every row.
        if (cells[1:2] == header[1:2] or header_key(cells[0]) == first) and _repeats(cells, header, bool(titles)):
            again = [record, *(one for _, one in zip(range(count - 1), rows, strict=False))]
            if titles or _keys(again) != _keys(head):
                yield from [_block(page, head, above, body, headings)] if body else []
                head, above, headings, body, titles = again, titles or [], [], [], []
        elif uses_titles and is_title(cells):
            titles.append(record)
        else:
            if titles:
                yield from [_block(page, head, above, body, headings)] if body else []
                above, headings, body, titles = [*above, *titles], titles, [], []
            body.append(record)
    yield _block(page, head, above, body + titles, headings)


def is_title(cells: list[str]) -> bool:
    """Its first cell may be a number, since a year may stand alone as the title of its rows."""
    is_short = len(cells) - cells.count("") <= _CELLS_OF_A_TITLE
    return is_short and not any(is_amount(cell) or cell[0].isdigit() or cell[0] in ":." for cell in cells[1:] if cell)


def _until(page: Page, table: TableLayout, start: int) -> list[Record]:
    rows = page.records[start:]
    if table.until is None:
        return rows
    if table.until.isascii() and table.until.isdigit():
        return [record for record in rows if record[0] <= int(table.until)]
    for count, (_, cells) in enumerate(rows, start=1):
        if name_key(next(filter(None, cells))) == name_key(table.until):
            return rows[:count]
    raise page.error(
        page.records[start - 1][0], f'no row under it begins "{table.until}". Correct "until" in the layout.'
    )


def _repeats(cells: list[str], header: list[str], after_a_title: bool) -> bool:
    """It begins as the header does, or has the header's other cells."""
    if header[0] and header_key(cells[0]) == header_key(header[0]):
        return len(cells) == 1 or not any(is_amount(cell) and len(cell) != 4 for cell in cells[1:])
    return cells[1:2] == header[1:2] and cells[1:] == header[1:] and (after_a_title or sum(map(bool, header[1:])) > 1)


def _keys(rows: list[Record]) -> list[list[str]]:
    return [[key for key in map(header_key, cells) if key] for _, cells in rows]


def _block(page: Page, head: list[Record], above: list[Record], body: list[Record], headings: list[Record]) -> Block:
    width = max(at for _, cells in head for at, cell in enumerate(cells, start=1) if cell)
    tiers = [(cells + [""] * width)[:width] for _, cells in head]
    for depth, tier in enumerate(tiers[:-1]):
        for at in range(1, width):
            is_under_the_same = all(upper[at] == upper[at - 1] for upper in tiers[:depth])
            if not tier[at] and is_under_the_same and any(lower[at] for lower in tiers[depth + 1 :]):
                tier[at] = tier[at - 1] if any(lower[at - 1] for lower in tiers[depth + 1 :]) else ""
    titles = [" ".join(filter(None, texts)) if len(tiers) > 1 else texts[0] for texts in zip(*tiers, strict=True)]
    sheet = Sheet(page.label, page.delimiter, titles, head[0][0], above, body, name=page.name)
    for at, (row, cells) in enumerate(body):
        if len(cells) > width:
            if any(cells[width:]):
                remedy = f'Quote any cell that holds "{page.delimiter}"' if page.delimiter else "Give each a header"
                raise sheet.error(row, f"it has more cells than the header's {width}. {remedy}.")
            body[at] = row, cells[:width]
    return Block(page, sheet, tiers, headings)


def _position(place: str) -> int:
    return int(place) - 1 if place.isdigit() else column_number(place.encode()) - 1
