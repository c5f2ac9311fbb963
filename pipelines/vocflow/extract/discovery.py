"""Finding the tables of a document that has no spec yet."""

import itertools
import re
from dataclasses import dataclass, field
from typing import Literal

from vocflow.extract.captions import caption_label, is_figure_caption, is_table_caption, says_continued
from vocflow.extract.damage import repair_damage
from vocflow.extract.drafts import Draft, Drafts
from vocflow.extract.grid import Block, Document, Line, line_text
from vocflow.extract.headers import fold_width, header_texts, looks_like_header, opening_header, positional_header
from vocflow.extract.layout.words import is_value
from vocflow.extract.locate import body_pages, is_caption, is_paragraph, is_prose, with_captions_apart
from vocflow.extract.plausibility import is_plausible
from vocflow.extract.spec import ColumnSpec, TableSpec
from vocflow.extract.typography import heading_key, plain

_MOST_HEADER_ROWS = 4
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
    items = _join_pages([part for block in document.blocks for part in with_captions_apart(block, None)], document)
    tables = _give_captions(items, may_be_midway=not document.tables_are_whole)
    for table in tables:
        table.rows = _read_rows(table)
    return [table for table in tables if table.rows and is_plausible(table)]


def _join_pages(blocks: list[Block], document: Document) -> list[FoundTable | Block]:
    """Tables with their pages joined, among the captions and paragraphs that part them."""
    items: list[FoundTable | Block] = []
    caption, is_continued = None, False
    for block in blocks:
        last = items[-1] if items and isinstance(items[-1], FoundTable) else None
        if is_caption(block[0]):
            text = plain(line_text(block[0]))
            is_repeat = caption is not None and caption_label(text) == caption
            is_continued = bool(last) and is_repeat and (says_continued(text) or not document.tables_are_whole)
            items += [] if is_continued else [block]
            caption = caption_label(text)
        elif is_prose(block):
            items += [block] if is_paragraph(block) else []
        elif table := _as_table(block):
            is_more = last and (table.first_keys == last.first_keys or not table.header)
            if last and is_more and (is_continued or not document.tables_are_whole):
                last.blocks.append(block)
            else:
                items.append(table)
            is_continued = False
    return items


def _as_table(block: Block) -> FoundTable | None:
    widest = max(sum(bool(cell.text) for cell in line) for line in block[:_TITLE_ROWS])
    if widest < 2:
        return None
    start = 0
    while not block[start][0].in_header and sum(bool(cell.text) for cell in block[start]) < max(2, widest / 2):
        start += 1
    lines = block[start:]
    count = _header_rows(lines)
    header = header_texts(lines[:count]) if count else []
    return FoundTable([lines], header[: fold_width([heading_key(text) for text in header])], count or 1)


def _header_rows(lines: Block) -> int:
    if lines[0][0].in_header or lines[0][0].page is not None:
        return int(lines[0][0].in_header)
    data = next((index for index, line in enumerate(lines[: _MOST_HEADER_ROWS + 1]) if _is_data(line)), None)
    if data is None:
        return int(looks_like_header(lines[0]))
    return sum(1 for _ in itertools.takewhile(lambda line: any(cell.text for cell in line[1:]), lines[:data]))


def _is_data(line: Line) -> bool:
    return any(is_value(cell.text) and not re.fullmatch(r"(19|20)\d\d", cell.text) for cell in line)


def _give_captions(items: list[FoundTable | Block], may_be_midway: bool) -> list[FoundTable]:
    """A caption between two tables is the second's, unless the run of them ends in a caption."""
    tables: list[FoundTable] = []
    waiting: str | None = None
    for index, item in enumerate(items):
        if isinstance(item, FoundTable):
            previous = items[index - 2] if index > 1 and _is_caption_item(items[index - 1]) else None
            if (
                may_be_midway
                and isinstance(previous, FoundTable)
                and not previous.caption
                and previous.header == item.header
            ):
                previous.caption, previous.caption_at = waiting, "middle"
                previous.blocks += item.blocks
                items[index] = previous
            else:
                item.caption = waiting
                tables.append(item)
            waiting = None
        elif _is_caption_item(item):
            text, above = plain(line_text(item[0])), items[index - 1] if index else None
            waiting = None if is_figure_caption(text) else text
            if (
                isinstance(above, FoundTable)
                and not is_table_caption(above.caption or "")
                and _ends_in_caption(items[index:])
            ):
                if is_figure_caption(text):
                    last = above.blocks[-1][-1][0]
                    if last.page == item[0][0].page and not last.is_ruled:
                        tables.remove(above)
                elif is_table_caption(text):
                    above.caption, above.caption_at, waiting = text, "bottom", None
        elif len(item) > 2 and is_table_caption(waiting or ""):
            waiting = None
    return tables


def _is_caption_item(item: FoundTable | Block) -> bool:
    return not isinstance(item, FoundTable) and is_caption(item[0])


def _ends_in_caption(items: list[FoundTable | Block]) -> bool:
    """Of a run that goes caption, table, caption, and so on."""
    length = 1
    for item in items[1:]:
        is_next = isinstance(item, FoundTable) if length % 2 else _is_table_caption_item(item)
        if not is_next:
            break
        length += 1
    return length % 2 == 1


def _is_table_caption_item(item: FoundTable | Block) -> bool:
    return not isinstance(item, FoundTable) and is_table_caption(plain(line_text(item[0])))


def _read_rows(table: FoundTable) -> list[Draft]:
    """The rows as a build would read them before any correction, with every column as text."""
    headers: list[str | None] = [*table.header] or [None] * table.width
    columns = [ColumnSpec(id=f"c{position}", header=header) for position, header in enumerate(headers)]
    spec = TableSpec(id="found", role="table", caption="found", header_rows=table.header_rows, columns=columns)
    header = opening_header(table.blocks[0], spec) or positional_header(spec)
    drafts = Drafts.of(body_pages(table.blocks, spec), header)
    repair_damage(drafts, spec)
    return [row for row in drafts.rows if any(entry.text for entry in row.entries)]
