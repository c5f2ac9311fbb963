"""Finding the tables of a document that has no spec yet."""

import itertools
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from typing import Literal

from vocflow.extract.captions import caption_label, is_figure_caption, is_table_caption, says_continued
from vocflow.extract.damage import repair_damage
from vocflow.extract.drafts import Draft, Drafts
from vocflow.extract.grid import Block, Document, Line, count_filled, line_text
from vocflow.extract.headers import (
    count_header_rows,
    fold_width,
    header_texts,
    holds_values,
    opening_header,
    positional_header,
)
from vocflow.extract.islands import islands
from vocflow.extract.locate import body_pages, is_caption, is_paragraph, is_prose, with_captions_apart
from vocflow.extract.plausibility import is_plausible
from vocflow.extract.sheets import turned, with_titles_spread
from vocflow.files.typography import heading_key, plain
from vocflow.source_spec import ColumnSpec, TableSpec

_PARAGRAPHS_BESIDE = 4
_TITLE_ROWS = 20


@dataclass
class FoundTable:
    blocks: list[Block]
    header: list[str]
    """Empty where the table has none. For a table folded side by side, one group's."""
    header_rows: int
    caption: str | None = None
    caption_at: Literal["top", "middle", "bottom"] = "top"
    rows: list[Draft] = field(default_factory=list)
    above: list[str] = field(default_factory=list)
    below: list[str] = field(default_factory=list)
    """The paragraphs on either side, which may hold its title and its notes."""

    def take(self, other: "FoundTable") -> bool:
        """Adds the other as a further page, if it has the same header or none."""
        is_more = other.first_keys == self.first_keys or not other.header
        self.blocks += other.blocks * is_more
        return is_more

    @property
    def label(self) -> str | None:
        """As much of the caption as a spec needs."""
        return self.caption and (caption_label(self.caption) or self.caption)

    @property
    def width(self) -> int:
        return len(self.header) or len(self.blocks[0][0])

    @property
    def first_keys(self) -> list[str]:
        return [heading_key(cell.text) for cell in self.blocks[0][0]]

    @property
    def pages(self) -> list[int]:
        return sorted({line[0].page for block in self.blocks for line in block if line[0].page})

    @property
    def body(self) -> list[Line]:
        return [line for block in self.blocks for line in block if not line[0].in_header]

    @property
    def texts(self) -> list[list[str]]:
        return [[entry.text for entry in row.entries] for row in self.rows]


def find_tables(document: Document) -> list[FoundTable]:
    blocks = [part for block in document.blocks for part in _parts(block)]
    tables = _give_captions(_join_pages(blocks, document), may_be_midway=not document.tables_are_whole)
    places = {id(line[0]): index for index, block in enumerate(blocks) for line in block}
    for table in tables:
        table.rows = _read_rows(table)
        first, last = (places[id(block[-1][0])] for block in (table.blocks[0], table.blocks[-1]))
        table.above = _text_beside(table, blocks[:first][::-1])[::-1]
        below = [text for text in _text_beside(table, blocks[last + 1 :]) if text != table.caption]
        table.below = list(itertools.takewhile(lambda text: not caption_label(text), below))
    return [table for table in tables if table.rows and is_plausible(table)]


def _parts(block: Block) -> Iterator[Block]:
    return with_captions_apart(block, None) if block[0][0].sheet is None else islands(block)


def _text_beside(table: FoundTable, blocks: list[Block]) -> list[str]:
    """The nearest few paragraphs on the table's own sheet, as far as the next table."""
    sheet = table.blocks[0][0][0].sheet
    prose = itertools.takewhile(lambda block: block[0][0].sheet == sheet and max(map(len, block)) == 1, blocks)
    return [plain(" ".join(map(line_text, block))) for block in itertools.islice(prose, _PARAGRAPHS_BESIDE)]


def _join_pages(blocks: list[Block], document: Document) -> list[FoundTable | Block]:
    """Tables with their pages joined, among the captions and paragraphs that part them."""
    items: list[FoundTable | Block] = []
    caption, may_go_on = None, not document.tables_are_whole
    for block in blocks:
        last = items[-1] if items and isinstance(items[-1], FoundTable) else None
        if is_caption(block[0]):
            text = plain(line_text(block[0]))
            if last and caption and caption_label(text) == caption and _may_repeat(block, document):
                may_go_on = True
            else:
                items.append(block)
            caption = caption_label(text)
        elif is_prose(block):
            items += [block] * is_paragraph(block)
        elif table := _as_table(block):
            items += [table] * (not (last and may_go_on and last.take(table)))
            may_go_on = not document.tables_are_whole
    return items


def _may_repeat(caption: Block, document: Document) -> bool:
    """Whether a caption with the last one's label is that table's again. A sheet has no pages to run over."""
    is_continued = says_continued(line_text(caption[0])) and caption[0][0].sheet is None
    return is_continued or not document.tables_are_whole


def _as_table(block: Block) -> FoundTable | None:
    filled = list(map(count_filled, block[:_TITLE_ROWS]))
    if max(filled) < 2:
        return None
    start = 0
    while not block[start][0].in_header and filled[start] < max(2, max(filled) / 2):
        start += 1
    # Where the file says where its cells are, a thin row just above the header is a tier of titles.
    is_drawn = block[0][0].sheet is not None or block[0][0].table is not None
    while is_drawn and start and _is_a_tier(*block[start - 1 : start + 1]):
        start -= 1
    return found_table(block[start:], count_header_rows(block[start:]))


def _is_a_tier(line: Line, below: Line) -> bool:
    is_over_values = any(cell.text for cell in line[2:]) or (len(line) > 2 and not (line[0].text and below[0].text))
    return is_over_values and line[0].line + 1 == below[0].line and not holds_values(line)


def found_table(lines: Block, header_rows: int, is_turned: bool = False) -> FoundTable:
    if is_turned or lines[0][0].sheet is not None:
        lines = with_titles_spread(lines, header_rows)
    header = header_texts(lines[:header_rows]) if header_rows else []
    return FoundTable([lines], header[: fold_width([heading_key(text) for text in header])], header_rows or 1)


def turned_table(table: FoundTable, header_rows: int) -> FoundTable:
    """The table as a spec with `species_across` reads it."""
    own = found_table(turned([line for block in table.blocks for line in block]), header_rows, is_turned=True)
    return replace(table, blocks=own.blocks, header=own.header, header_rows=header_rows, rows=_read_rows(own))


def _give_captions(items: list[FoundTable | Block], may_be_midway: bool) -> list[FoundTable]:
    """A caption between two tables is the second's, unless the run of them ends in a caption."""
    tables: list[FoundTable] = []
    waiting: str | None = None
    for index, item in enumerate(items):
        if isinstance(item, FoundTable):
            if may_be_midway and (previous := _begun_above_the_caption(items, index, item)):
                previous.caption, previous.caption_at = waiting, "middle"
                previous.blocks += item.blocks
                items[index] = previous
            else:
                item.caption = waiting
                tables.append(item)
            waiting = None
        elif text := _caption_text(item):
            above = items[index - 1] if index else None
            waiting = None if is_figure_caption(text) else text
            if isinstance(above, FoundTable) and _ends_in_caption(items[index:]):
                waiting = None if _caption_below(above, item, tables) else waiting
        elif len(item) > 2 and is_table_caption(waiting or ""):
            waiting = None
    return tables


def _begun_above_the_caption(items: list[FoundTable | Block], index: int, table: FoundTable) -> FoundTable | None:
    previous = items[index - 2] if index > 1 and _caption_text(items[index - 1]) else None
    is_same = isinstance(previous, FoundTable) and not previous.caption and previous.header == table.header
    return previous if isinstance(previous, FoundTable) and is_same else None


def _caption_below(table: FoundTable, caption: Block, tables: list[FoundTable]) -> bool:
    """Gives the table this caption, unless it has one. What stands over a figure's caption is the figure's labels."""
    text, last = plain(line_text(caption[0])), table.blocks[-1][-1][0]
    if is_table_caption(table.caption or ""):
        return False
    if is_table_caption(text):
        table.caption, table.caption_at = text, "bottom"
    elif is_figure_caption(text) and last.page == caption[0][0].page and not last.is_ruled and last.table is None:
        tables.remove(table)
    return is_table_caption(text)


def _caption_text(item: FoundTable | Block) -> str:
    """Empty for a table or a paragraph."""
    return plain(line_text(item[0])) if not isinstance(item, FoundTable) and is_caption(item[0]) else ""


def _ends_in_caption(items: list[FoundTable | Block]) -> bool:
    """Of a run that goes caption, table, caption, and so on."""
    for at, item in enumerate(items[1:], start=1):
        if not (isinstance(item, FoundTable) if at % 2 else is_table_caption(_caption_text(item))):
            return at % 2 == 1
    return len(items) % 2 == 1


def _read_rows(table: FoundTable) -> list[Draft]:
    """The rows as a build would read them before any correction, with every column as text."""
    headers: list[str | None] = [*table.header] or [None] * table.width
    columns = [ColumnSpec(id=f"c{position}", header=header) for position, header in enumerate(headers)]
    spec = TableSpec(id="found", role="table", caption="found", header_rows=table.header_rows, columns=columns)
    header = opening_header(table.blocks[0], spec) or positional_header(spec)
    drafts = Drafts.of(body_pages(table.blocks, spec), header)
    repair_damage(drafts, spec)
    return [row for row in drafts.rows if any(entry.text for entry in row.entries)]
