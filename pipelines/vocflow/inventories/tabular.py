"""Inventories with a row per source, and either a year column or a column per year."""

import difflib
import re
from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass

from vocflow.files.delimited import Record, Sheet
from vocflow.files.numbers import decimal_mark, last_digit_step, parse_number
from vocflow.flags import Code, Flag
from vocflow.inventories.entries import MEMO_TOTAL, TOTAL, Entry, Reading
from vocflow.inventories.pollutants import nmvoc_records
from vocflow.inventories.units import tonnes_per
from vocflow.reference.sectors import tidy_sector
from vocflow.schemas.columns import FIRST_YEAR, LAST_YEAR

_NOTATION_KEY = re.compile(r"(?:NA|NE|NO|NR|IE|C)(?: ?[,/] ?(?:NA|NE|NO|NR|IE|C))*|N/A|-")
_TOTAL = re.compile(r"(?i)(?:grand |national |sub-? ?)?(?:totals?|sum)(?: (?:nmvoc|emissions?|for .*|\(.*\)))?:?")
_MEMO_PREFIX = "z_"
# Annex I gives road transport again by fuel used, and the total again for compliance. Neither is more emission.
_RESTATEMENT = re.compile(r"(?i).*\( ?fu ?\)|(?:compliance total|adjustments).*")


@dataclass(frozen=True)
class Format:
    name: str
    headers: Mapping[str, str]
    """The header key of each field."""
    required: tuple[str, ...]
    country: str | None = None
    unnamed_rows_are_subtotals: bool = False

    def fits(self, header: Collection[str]) -> bool:
        is_long = all(self.headers.get(name) in header for name in ("year", "emission"))
        return all(self.headers[name] in header for name in self.required) and (is_long or any(map(_is_year, header)))


def _is_year(text: str) -> bool:
    return bool(re.fullmatch(r"\d{4}(?:[._,]0+)?", text, re.ASCII)) and FIRST_YEAR <= int(text[:4]) <= LAST_YEAR


def read_tabular(sheet: Sheet, form: Format, stated_decimal: str | None) -> Reading:
    fields = {name: sheet.header.index(key) for name, key in form.headers.items() if key in sheet.header}
    values = _value_columns(sheet, form, fields)
    reading = Reading(sheet.label, [], list(sheet.flags), form.unnamed_rows_are_subtotals)
    records = list(_data_records(sheet, max(*values, *(fields[name] for name in form.required)), reading.flags))
    if not records:
        raise sheet.error(sheet.header_row, "no rows follow the header. Add the emissions.")
    cells = ((row, cells[position]) for row, cells in records for position in values)
    decimal = decimal_mark(cells, sheet.label, sheet.delimiter, stated_decimal)
    if "pollutant" in fields:
        records, flags = nmvoc_records(sheet, records, fields["pollutant"])
        reading.flags += flags
    for row, record in records:
        named = {name: record[position] for name, position in fields.items()}
        if _RESTATEMENT.fullmatch(named["sector"]):
            note = f'"{named["sector"]}" restates other rows, by fuel used or for compliance, and was left out.'
            reading.flags.append(Flag(Code.SKIPPED_ROWS, sheet.label, note, sheet.label, f"row {row}"))
            continue
        try:
            cells_of_row = [(position, year, record[position]) for position, year in values.items()]
            reading.entries += _entries(row, named, cells_of_row, form, decimal)
        except ValueError as error:
            raise sheet.error(row, str(error)) from None
    return reading


def _value_columns(sheet: Sheet, form: Format, fields: dict[str, int]) -> dict[int, int | None]:
    """The position of each column of emissions, with its year if the header gives it."""
    years: dict[int, int | None] = {
        position: int(key[:4]) for position, key in enumerate(sheet.header) if _is_year(key)
    }
    if years and ("year" in fields or "emission" in fields):
        raise sheet.error(sheet.header_row, "it has a column per year, and also year or emission. Keep one layout.")
    absent = [key for key in form.headers.values() if key not in sheet.header]
    for position, key in enumerate(sheet.header):
        if position in years or position in fields.values():
            continue
        if years and re.search(r"(?<!\d)(?:19|20)\d\d", key):
            raise sheet.error(sheet.header_row, f'the column "{key}" would not be read. Head it with the year alone.')
        if close := difflib.get_close_matches(key, absent, n=1, cutoff=0.8):
            raise sheet.error(sheet.header_row, f'the column "{key}" would not be read. Did you mean "{close[0]}"?')
    return years or {fields["emission"]: None}


def _data_records(sheet: Sheet, last_needed: int, flags: list[Flag]) -> Iterator[Record]:
    """Rows at the header's width. A note under the table is left out; a row that is cut short is refused."""
    for row, cells in sheet.records:
        if cells[0] and not any(cells[1:]) and (cells[0].startswith("#") or re.search(r"[^\W\d]{3}", cells[0])):
            note = f'"{cells[0][:80]}" is a note, and was left out.'
            flags.append(Flag(Code.SKIPPED_ROWS, sheet.label, note, sheet.label, f"row {row}"))
        elif len(cells) <= last_needed:
            raise sheet.error(row, f"it ends after {len(cells)} of {last_needed + 1} cells. Is the file cut short?")
        else:
            yield row, cells + [""] * (len(sheet.header) - len(cells))


def _entries(
    row: int, named: dict[str, str], cells: list[tuple[int, int | None, str]], form: Format, decimal: str
) -> Iterator[Entry]:
    sector, source, is_memo = _identify(named)
    country = named.get("country", "").upper() or form.country
    for position, year, text in cells:
        if not year and not _is_year(named["year"]):
            raise ValueError(f'year "{named["year"]}" is not a year from {FIRST_YEAR} to {LAST_YEAR}. Correct it.')
        value, key = _read_emission(text, year, decimal)
        tonnes = 0.0 if value is None else tonnes_per(named["unit"])
        yield Entry(
            country,
            year or int(named["year"][:4]),
            sector,
            source,
            named.get("activity") or None,
            None if value is None else value * tonnes,
            0.0 if not value else last_digit_step(text, decimal) * tonnes / 2,
            key,
            is_memo,
            row,
            text,
            f"row {row}, column {position + 1}",
        )


def _identify(named: dict[str, str]) -> tuple[str, str | None, bool]:
    """A row's sector, its source, and whether it is marked as a memo item."""
    code, source = named["sector"], named.get("source") or None
    is_memo = code.lower().startswith(_MEMO_PREFIX)
    code = code[len(_MEMO_PREFIX) :] if is_memo else code
    labels = [text for text in (code, source, named.get("pollutant"), named.get("country")) if text]
    says_total = any(map(_TOTAL.fullmatch, labels))
    if _TOTAL.fullmatch(code) or (not code and says_total):
        return TOTAL, None, False
    if not code and is_memo:
        return MEMO_TOTAL, None, True
    if not code:
        raise ValueError("the sector is empty. Give every row its sector code.")
    return tidy_sector(code), TOTAL if says_total else source, is_memo


def _read_emission(text: str, year: int | None, decimal: str) -> tuple[float | None, str | None]:
    value = parse_number(text, decimal)
    if value is not None or (year and not text):
        return value, None
    key = re.sub("[–—−]", "-", text).upper()
    if _NOTATION_KEY.fullmatch(key):
        return None, key
    subject = f"the emission of {year}" if year else "the emission"
    found = f'"{text}"' if text else "empty"
    raise ValueError(f"{subject} is {found}. Give a number, or a notation key (NA, NE, NO, NR, IE or C).")
