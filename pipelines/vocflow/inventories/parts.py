"""A block in parts. In each, every column of values is of the same sector, place and pollutant, row by row."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field

from vocflow.files.delimited import header_key
from vocflow.files.workbook import column_letters
from vocflow.inventories import origins
from vocflow.inventories.blocks import Block
from vocflow.inventories.cells import is_projection
from vocflow.inventories.labels import FiscalYearError
from vocflow.inventories.layout import TableLayout


@dataclass
class Part:
    given: dict[str, str]
    """The text of each meaning that is the same in all of its rows."""
    years: dict[int, int | None] = field(default_factory=dict)
    """Its columns of values, each with its year unless the rows have that."""
    units: dict[int, str] = field(default_factory=dict)
    """By column, where the headers give them."""


@dataclass
class Parts:
    found: list[Part]
    of_no_year: list[int]
    """Columns of projections or of a base year."""
    unread: list[int]


def parts_of(block: Block, table: TableLayout) -> Parts:
    try:
        return _parts(block, table)
    except FiscalYearError as error:
        raise block.error(f'{error} Write "fiscal_year: first" or "fiscal_year: last" in the layout.') from None


def _parts(block: Block, table: TableLayout) -> Parts:
    in_headers = [meaning for meaning, origin in table.origins.items() if origin.header is not None]
    shared = {
        meaning: origins.of_block(block, table, meaning)
        for meaning, origin in table.origins.items()
        if not origin.column and origin.header is None
    }
    free, candidates = _candidates(block, table, in_headers)
    of_no_year = [at for at in candidates if "year" in in_headers and _is_of_no_year(block, at)]
    parts: dict[tuple[str, ...], Part] = {}
    for at in (at for at in candidates if at not in of_no_year):
        texts = {meaning: origins.of_column(block, table, meaning, at) for meaning in in_headers}
        year, unit = texts.pop("year", None), texts.pop("unit", None)
        if year == "":
            if table.values:
                raise block.error(
                    f'the column "{block.sheet.titles[at]}" has no year in its header. Correct the layout.'
                )
            continue
        part = parts.setdefault(tuple(texts.values()), Part(shared | texts))
        part.years[at] = int(year) if year else None
        part.units |= {} if unit is None else {at: unit}
    if not parts:
        raise block.error('none of its columns holds values. Name them under "values" in the layout.')
    used = {*of_no_year, *(at for part in parts.values() for at in part.years)}
    return Parts(list(parts.values()), of_no_year, [at for at in free if at not in used])


def refuse_repeats(block: Block, part: Part) -> None:
    """Two columns that the layout does not tell apart would be added."""
    by_year = defaultdict(list)
    for at, year in part.years.items():
        by_year[year].append(at)
    for first, second, *_ in (same for same in by_year.values() if len(same) > 1):
        one, other = (f'{column_letters(at + 1)} ("{block.sheet.titles[at]}")' for at in (first, second))
        raise block.error(
            f"the columns {one} and {other} would be the same thing twice. In the layout, take something from the "
            'header that tells them apart, or name the right ones under "values".'
        )


def _candidates(block: Block, table: TableLayout, in_headers: list[str]) -> tuple[list[int], list[int]]:
    """The columns that give no label, and those of them that may be of values."""
    names = [name for meaning, origin in table.origins.items() if meaning != "names" for name in origin.column]
    labels = {block.position(name) for name in (*names, *table.memo_where)}
    free = [at for at in range(len(block.sheet.titles)) if at not in labels]
    others = {*table.where, *(table.names.column if table.names else ()), *table.ignore}
    spared = {at for name in others for at in block.find(name)}
    chosen = dict.fromkeys(_named(block, table)) or (at for at in free if block.sheet.titles[at] or not in_headers)
    return free, [at for at in chosen if at not in spared and at not in labels]


def _named(block: Block, table: TableLayout) -> Iterator[int]:
    return (at for name in table.values for at in block.positions(name))


def _is_of_no_year(block: Block, position: int) -> bool:
    return any((key := header_key(tier[position])) == "base_year" or is_projection(key) for tier in block.tiers)
