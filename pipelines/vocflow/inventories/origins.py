"""The texts that a layout's origins point to: one for each row, for each column of values, or for a whole block."""

import re
from collections.abc import Iterable, Sequence
from pathlib import PurePath

from vocflow.files.delimited import header_key
from vocflow.files.indents import without_indent
from vocflow.files.workbook import column_number
from vocflow.inventories.blocks import Block
from vocflow.inventories.cells import name_key
from vocflow.inventories.labels import unit_in, year_in
from vocflow.inventories.layout import Origin, TableLayout
from vocflow.inventories.pollutants import names_a_pollutant
from vocflow.inventories.units import is_unit

LEVEL = "\x1f"
"""It parts the levels of one text, as a sector's that is given in several columns."""


def of_rows(block: Block, table: TableLayout, meaning: str) -> dict[int, str]:
    """By row. Rows that hold only a heading count, since they may be what others are filled from or indented under."""
    origin: Origin = getattr(table, meaning)
    positions = [block.position(name) for name in origin.column]
    rows = {row: [cells[at] if at < len(cells) else "" for at in positions] for row, cells in block.sheet.records}
    if origin.fill:
        _fill_down(rows.values())
    if table.levels == "indent" and meaning in ("sector", "source"):
        _nest(rows, block.page.indents(positions[-1]))
    return {row: _joined(origin, texts) for row, texts in rows.items()}


def of_column(block: Block, table: TableLayout, meaning: str, position: int) -> str:
    origin: Origin = getattr(table, meaning)
    if max(origin.header or [1]) > len(block.tiers) or min(origin.header or [1]) < 1:
        raise block.error(
            f'"{meaning}" names a tier that the header lacks. Correct it, or "header_rows" in the layout.'
        )
    tiers = [block.tiers[tier - 1] for tier in origin.header] if origin.header else block.tiers
    return _picked(table, meaning, [tier[position] for tier in tiers])


def of_block(block: Block, table: TableLayout, meaning: str) -> str:
    origin: Origin = getattr(table, meaning)
    if origin.value is not None:
        is_itself = is_unit(origin.value) or names_a_pollutant(origin.value)
        if header_key(origin.value) in block.sheet.header and not is_itself:
            problem = f'"{meaning}: {origin.value}" would give every row that text. For the column of that name, write'
            raise block.error(f"{problem} in the layout: {meaning}: {{column: {origin.value}}}")
        return origin.value
    if origin.cell:
        letters, row = re.findall(r"\D+|\d+", origin.cell.upper())
        texts = [block.page.cell(int(row), column_number(letters.encode()) - 1)]
    elif origin.sheet:
        texts = [block.page.name or ""]
    elif origin.file:
        texts = [PurePath(block.page.label).stem]
    else:
        # The header's first cell often serves as the title.
        texts = [*block.title, block.tiers[0][0]]
        texts = texts if meaning in ("year", "unit", "pollutant") else texts[:1]
    if found := _picked(table, meaning, texts):
        return found
    raise block.error(f'"{texts[0]}" gives no {meaning}. Correct "{meaning}" in the layout, or give it a map.')


def _picked(table: TableLayout, meaning: str, texts: Sequence[str]) -> str:
    """A year, a unit or a pollutant is picked out of the first text that has one. Other texts are levels."""
    origin: Origin = getattr(table, meaning)
    if meaning not in ("year", "unit", "pollutant"):
        return _joined(origin, texts)
    each = [text for one in texts if (text := _joined(origin.model_copy(update={"default": ""}), [one]))]
    if meaning == "year":
        return str(next(filter(None, (year_in(text, table.fiscal_year) for text in each)), origin.default))
    if meaning == "unit":
        return next(filter(None, map(unit_in, each)), origin.default)
    for text in each:
        if has_a_name(text, table.nmvoc):
            return "NMVOC"
        if names_a_pollutant(text):
            return text
    return next(iter(each), origin.default)


def has_a_name(text: str, names: Iterable[str]) -> bool:
    """As a whole word, so that THC does not have HC."""
    return any(re.search(rf"(?<![a-z]){re.escape(name_key(name))}(?![a-z])", name_key(text)) for name in names)


def _joined(origin: Origin, texts: Sequence[str]) -> str:
    if origin.split:
        texts = [part.strip() for text in texts for part in text.split(origin.split)]
        start = origin.part or origin.from_part or 1
        texts = texts[start - 1 : origin.part]
    renamed = {name_key(old): new for old, new in origin.map.items()}
    return LEVEL.join(filter(None, (renamed.get(name_key(text), text) for text in texts))) or origin.default


def _fill_down(rows: Iterable[list[str]]) -> None:
    """An empty cell is as the one above it, unless a wider level has begun anew in its row."""
    above: list[str] = []
    for texts in rows:
        first = next((at for at, text in enumerate(texts) if text), len(texts))
        texts[:first] = above[:first] or texts[:first]
        above = texts


def _nest(rows: dict[int, list[str]], indents: dict[int, int]) -> None:
    """Puts before each row's last text those of the rows that it is indented under."""
    open_rows: list[tuple[int, str]] = []
    for row, texts in rows.items():
        if name := without_indent(texts[-1]):
            open_rows = [*(one for one in open_rows if one[0] < indents.get(row, 0)), (indents.get(row, 0), name)]
            texts[-1:] = [text for _, text in open_rows]
