"""The reader of inventories' tables. It follows a layout, and guesses nothing."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import polars as pl

from vocflow.files.declarations import one_line
from vocflow.files.numbers import decimal_mark, parse_number
from vocflow.files.workbook import column_letters
from vocflow.flags import Code, Flag, year_ranges
from vocflow.inventories.blocks import Block, blocks_of
from vocflow.inventories.cells import name_key
from vocflow.inventories.entries import BATCH, TRAITS, Reading
from vocflow.inventories.joining import joined
from vocflow.inventories.layout import TableLayout
from vocflow.inventories.origins import LEVEL, has_a_name
from vocflow.inventories.pages import Page
from vocflow.inventories.parts import Part, Parts, parts_of, refuse_repeats
from vocflow.inventories.pollutants import Choice, NoNmvocError, chosen_names, names_a_pollutant, other_pollutant_in
from vocflow.inventories.rows import Rows, format_of, is_wanted
from vocflow.inventories.titles import read_titles, refuse_another_pollutant
from vocflow.inventories.values import Spelling, read_columns, unlike_cells

MAX_VALUES = 6_000_000
_LISTED = 10


def read_page(page: Page, table: TableLayout, start: int, choice: Choice) -> Reading:
    """`start` is the header's index among the page's records. Raises NoNmvocError if all is of other pollutants."""
    blocks = [(block, parts_of(block, table)) for block in blocks_of(page, table, start)]
    named = {part.given["pollutant"] for _, parts in blocks for part in parts.found if "pollutant" in part.given}
    wanted = chosen_names(named, choice, page.label)
    readings, others = list[Reading](), dict[str, int]()
    for block, parts in blocks:
        _refuse_unclear_heading(block, table)
        chosen = [part for part in parts.found if part.given.get("pollutant") in (*wanted, None)]
        others |= {part.given["pollutant"]: block.sheet.header_row for part in parts.found if part not in chosen}
        readings += _read_block(block, table, replace(parts, found=chosen), choice) if chosen else []
    listed = ", ".join(list(others)[:_LISTED])
    if not readings and others and not choice.is_compound:
        problem = f'nothing in it is NMVOC; it has {listed}. If one of those is, list it under "nmvoc" in the layout.'
        raise NoNmvocError(page.label, problem, blocks[0][0].sheet.place(blocks[0][0].sheet.header_row))
    reading = joined(readings, page.label) if readings else Reading(page.label)
    notes = [f"what is of other pollutants was left out: {listed}."] * bool(others)
    reading.flags = [*page.flags, *dict.fromkeys(reading.flags), *(_note(page, text) for text in notes)]
    reading.rows_read = {row for block, _ in blocks for row in _span(block, table)}
    return reading


def rows_outside(page: Page, rows_read: set[int]) -> Iterator[Flag]:
    """A flag for the rows with numbers that no table of the layout has. Above the first, one number is a title's."""
    first = min(rows_read, default=0)
    left = {
        row: next(filter(None, cells))
        for row, cells in page.records
        if row not in rows_read and sum(map(_is_number, cells)) > (row < first)
    }
    if left:
        listed = ", ".join(f'"{text[:40]}"' for text in list(left.values())[:_LISTED]) + " and more" * (
            len(left) > _LISTED
        )
        where = f"sheet {page.name}, rows" if page.name else "rows"
        yield _note(page, f"{where} {year_ranges(left)} are outside the table, and were left out: {listed}.")


def _read_block(block: Block, table: TableLayout, parts: Parts, choice: Choice) -> Iterator[Reading]:
    sheet, columns = block.sheet, [at for part in parts.found for at in part.years]
    rows = Rows.whole(block, table, max(columns))
    found = [part for one in parts.found if (part := _as_wanted(one, table, rows))]
    if not found and "year" in parts.found[0].given:
        return
    if not found:
        raise block.error("it has none of the years that are to be read. Correct them.")
    columns = [at for part in found for at in part.years]
    if len(sheet.records) * len(columns) > MAX_VALUES:
        raise block.error(f'it is past the limit of {MAX_VALUES:,} values. Read fewer, with "years" in the layout.')
    spelling = Spelling(table.keys, table.flags, may_be_empty=len(columns) > 1 or bool(table.levels or table.notation))
    decimal = table.decimal or decimal_of(rows, columns, spelling)
    if table.pollutant is None:
        if choice.is_compound:
            return
        _refuse_other_pollutants(block, columns)
    for position in parts.of_no_year:
        rows.selection.note(f'the column "{sheet.titles[position]}" is of no reported year, and was left out.')
    rows.choose(choice)
    for part in found if rows.selection.records else ():
        refuse_repeats(block, part)
        reading = _read_part(rows, part, decimal, spelling)
        reading.flags += rows.selection.flags
        reading.about |= _about(rows, part, parts.unread)
        yield reading


def decimal_of(rows: Rows, columns: Sequence[int], spelling: Spelling) -> str:
    sheet = rows.block.sheet
    cells = sorted((row, spelling.bare(text)) for row, text in unlike_cells(rows.selection.records, columns))
    return decimal_mark(cells, sheet.label, sheet.delimiter, None, sheet.name)


def _as_wanted(part: Part, table: TableLayout, rows: Rows) -> Part | None:
    listed = set(map(name_key, table.leave_out))
    if named := [name for text in part.given.values() for name in text.split(LEVEL) if name_key(name) in listed]:
        rows.selection.note(f'what is under "{named[0]}" was left out, as was asked.')
        return None
    of_all = int(part.given["year"]) if part.given.get("year", "").isdigit() else None
    years = {at: year for at, year in part.years.items() if is_wanted(year or of_all, table)}
    return replace(part, years=years) if years else None


def _read_part(rows: Rows, part: Part, decimal: str, spelling: Spelling) -> Reading:
    sheet, table, records = rows.block.sheet, rows.table, rows.selection.records
    reading = Reading(sheet.label, levels=table.levels, remainders=table.remainders, sources=table.sources)
    for name in TRAITS:
        setattr(reading, name, getattr(format_of(table), name))
    labelled = rows.labelled(part.given, reading)
    keys = rows.texts("notation", part.given).replace("", None) if table.notation else None
    # Short columns are read several at a time, because each call to Polars has a cost of its own.
    listed, together = list(part.years.items()), max(1, BATCH // max(1, labelled.height))
    for batch in (listed[start : start + together] for start in range(0, len(listed), together)):
        stacked = _stacked(labelled if keys is None else labelled.with_columns(keys), batch, part)
        stacked = stacked.with_columns(*read_columns(sheet, records, batch, stacked["unit"], decimal, spelling))
        if keys is not None:
            beside = pl.when(pl.col("emission_t").is_null()).then("notation")
            stacked = stacked.with_columns(notation_key=pl.coalesce(beside, "notation_key"))
        reading.entries.add_compact(stacked)
    reading.about["units"] = sorted(part.units.values() or labelled["unit"].unique())
    return reading


def _stacked(labelled: pl.DataFrame, columns: list[tuple[int, int | None]], part: Part) -> pl.DataFrame:
    """The rows once for each of these columns of emissions, with the column's number, and its year and unit if any."""
    about: dict[str, list[Any]] = {"column": [position + 1 for position, _ in columns]}
    if all(year for _, year in columns):
        about["year"] = [year for _, year in columns]
    if part.units:
        about["unit"] = [part.units[position] for position, _ in columns]
    return pl.DataFrame(about).join(labelled.drop(about, strict=False), how="cross", maintain_order="left_right")


def _refuse_other_pollutants(block: Block, columns: Sequence[int]) -> None:
    """Where the layout does not say which pollutant it is, nothing may name another."""
    for position in columns:
        refuse_another_pollutant(block.sheet, block.sheet.titles[position], is_declared=True)
    body = block.sheet.records
    for at, (row, cells) in enumerate(body):
        is_alone = cells.count("") == len(cells) - 1
        if is_alone and (other := other_pollutant_in("".join(cells))) and any(any(one[1:]) for _, one in body[at:]):
            problem = f'the rows under it seem to be of {other}. Write "pollutant: title" in the layout, or if they'
            raise block.sheet.error(row, f'{problem} are NMVOC, "pollutant: NMVOC".')


def _refuse_unclear_heading(block: Block, table: TableLayout) -> None:
    """A title that names nothing may be a heading within NMVOC, or a pollutant in another language."""
    if not (table.pollutant and table.pollutant.title and block.headings):
        return
    row, cells = block.headings[-1]
    text = " ".join(filter(None, cells))
    is_known = has_a_name(text, (*table.nmvoc, *table.pollutant.map, *table.ignore))
    has_another_use = sum(origin.title for meaning, origin in table.origins.items() if meaning != "unit") > 1
    if not (is_known or has_another_use or names_a_pollutant(text)):
        raise block.sheet.error(
            row,
            f'"{text}" names no pollutant that vocflow knows. If it is only a heading, list it under "ignore" in the '
            f"layout. If it is another pollutant, write pollutant: {one_line({'title': True, 'map': {text: 'NOx'}})}",
        )


def _about(rows: Rows, part: Part, unread: Sequence[int]) -> dict[str, list[str]]:
    block, table = rows.block, rows.table
    headers, is_wide = block.sheet.titles, any(part.years.values())
    columns = [(block.position(name), one) for one, origin in table.origins.items() for name in origin.column]
    columns += [(block.position(name), "memo") for name in table.memo_where]
    columns += [] if is_wide else [(at, "emission") for at in part.years]
    read = [
        one if headers[at].lower() == one else f"{headers[at] or column_letters(at + 1)} as {one}"
        for at, one in sorted(columns)
        if one != "names"
    ]
    pollutants = {*rows.texts("pollutant", part.given).unique()} - {""}
    return {
        "file_format": [format_of(table).name],
        "pollutant": sorted(pollutants or {read_titles(block.sheet).pollutant}),
        "columns_read": [*read, *["a column for each year"] * is_wide],
        "columns_unread": [headers[at] for at in unread],
    }


def _span(block: Block, table: TableLayout) -> range:
    """From its title rows, if it has any of its own, to its last row."""
    rows = [row for row, _ in (*block.headings[:1], *block.sheet.records[-1:])]
    return range(min([block.sheet.header_row, *rows]), max([block.sheet.header_row + table.header_rows - 1, *rows]) + 1)


def _is_number(text: str) -> bool:
    return bool(re.search(r"\d", text)) and (parse_number(text) is not None or parse_number(text, ",") is not None)


def _note(page: Page, message: str) -> Flag:
    return Flag(Code.SKIPPED_ROWS, page.label, message, page.label)
