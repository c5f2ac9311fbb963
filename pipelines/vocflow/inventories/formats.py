"""The inventory formats, told apart by their content."""

import re
from collections.abc import Collection
from functools import partial
from pathlib import Path

import polars as pl

from vocflow.errors import InputError
from vocflow.files.caching import until_changed
from vocflow.files.delimited import (
    HeaderTest,
    NoHeaderError,
    Record,
    Sheet,
    find_table,
    first_records,
    header_key,
    read_records,
    read_sheet,
)
from vocflow.files.options import FileOptions, how_to_state
from vocflow.files.tables import chosen_sheets, tables_in
from vocflow.files.text import Text, read_text
from vocflow.files.workbook import is_workbook
from vocflow.flags import Code, Flag
from vocflow.inventories.annex import find_annex, is_blank, read_annex
from vocflow.inventories.cells import as_year, is_projection
from vocflow.inventories.drafting.columns import header_year, with_second_header
from vocflow.inventories.entries import LOCATION, TOTAL, TRAITS, Reading
from vocflow.inventories.pollutants import NMVOC, Choice, NoNmvocError
from vocflow.inventories.tabular import Format, read_tabular, refuse_too_many
from vocflow.inventories.units import is_unit

NAEI_EXPORT = Format(
    {"pollutant": "gas", "sector": "nfr_crf_group", "source": "source", "activity": "activity", "unit": "units"},
    required=("pollutant", "sector", "source", "unit"),
    country="GB",
    scheme="NFR19",
    unnamed_rows_are_subtotals=True,
    name="NAEI export",
    marks_its_totals=True,
)
WEBDAB = Format(
    {"country": "format_iso2", "emission": "number_flag"} | {n: n for n in ("year", "sector", "pollutant", "unit")},
    required=("sector", "unit"),
    aliases={"iso2": "format_iso2"},
    # NFR09 reports transport again by fuel used, under the bare code.
    restatements=(("NFR09", "1A3"),),
    name="WebDab export",
    may_lack_sectors=True,
)
EDGAR = Format(
    {"country": "iso_a3", "sector": "ipcc", "source": "ipcc_description", "activity": "fossil_bio"},
    required=("country",),
    aliases={"country_code_a3": "iso_a3"}
    | {
        f"ipcc_code_{year}_for_standard_report{end}": key
        for year in (1996, 2006)
        for end, key in (("", "ipcc"), ("_name", "ipcc_description"))
    },
    name="EDGAR",
    bunkers=("SEA", "AIR"),
    marks_its_totals=True,
    may_lack_sectors=True,
)
CEDS = Format(
    {"pollutant": "em", "country": "country", "sector": "sector", "activity": "fuel", "unit": "units"},
    required=("pollutant", "unit"),
    aliases={"iso": "country"},
    name="CEDS",
    schemes=("CEDS", "NFR19"),
    bunkers=("GLOBAL",),
    marks_its_totals=True,
    may_lack_sectors=True,
)
UNFCCC = Format(
    {"country": "party", "sector": "category"},
    required=("country", "sector"),
    name="UNFCCC data interface",
    schemes=("CRF", "IPCC1996"),
    codes={
        "1.aa ": "1A",
        "international bunkers": "1D1",
        "international aviation": "1D1a",
        "international navigation": "1D1b",
        "multilateral operations": "1D2",
        **{"aviation": "1D1a", "marine": "1D1b"},
    },
    parents_are_totals=True,
    may_lack_sectors=True,
)
PLAIN = Format(
    {
        name: name
        for name in ("year", "sector", "emission", "unit", "country", "source", "activity", "pollutant", "scheme")
    },
    required=("sector",),
    aliases={"emissions": "emission", "units": "unit"}
    | dict.fromkeys(("iso2", "format_iso2", "country_code"), "country"),
)
_FORMATS = (NAEI_EXPORT, WEBDAB, EDGAR, CEDS, UNFCCC, PLAIN)
_EXPECTED = (
    "the columns year, sector, emission and unit; or sector, unit and a column per year; or the header of an Annex I "
    "table, or of a file from WebDab, the NAEI, EDGAR, CEDS or the UNFCCC"
)
_WEBDAB_HEADER = ["ISO2", "YEAR", "SECTOR", "POLLUTANT", "UNIT", "NUMBER/FLAG"]
_HEAD_CHARACTERS = 20_000


@until_changed
def read_entries(path: Path, label: str, options: FileOptions, choice: Choice = NMVOC) -> Reading:
    if is_workbook(path, label):
        return _read_workbook(path, label, options, choice)

    def read(is_header: HeaderTest) -> Reading:
        sheet = read_sheet(
            path, label, is_header, _EXPECTED, options.encoding, partial(refuse_too_many, options=options)
        )
        return _read_table(sheet, options, choice)

    try:
        return read(_is_header)
    except NoHeaderError:
        text = read_text(path, label, options.encoding)
        _refuse_ff10(text, label)
        head = first_records(text.content, label)
        if find_annex(head, label, None) and (annex := find_annex(read_records(text.content, label), label, None)):
            # The Annex I template has no column for a single compound.
            reading = Reading(label) if choice.is_compound else read_annex(annex, options)
            reading.flags += text.flags
            return reading
        if sheet := _headless_webdab(text, head, label):
            return _read_table(sheet, options, choice)
        if not (header := _widest_header(head)):
            raise
    return read(header.__eq__)


def _is_header(header: Collection[str]) -> bool:
    return any(form.fits(header) for form in _FORMATS)


def _refuse_ff10(text: Text, label: str) -> None:
    if re.search(r"(?i)#\s*FORMAT[= ]+FF10|\bscc\b.*\bann_value\b", text.content[:_HEAD_CHARACTERS]):
        raise InputError(
            label,
            "it is an FF10 inventory for SMOKE, whose source codes (SCCs) vocflow does not have. Add up its VOC by NFR "
            "or SNAP sector, in a table with the columns year, sector, emission and unit.",
        )


def _headless_webdab(text: Text, head: list[Record], label: str) -> Sheet | None:
    """WebDab's header is one of its comment lines, so it goes when they do."""
    row, cells = next((record for record in head if not record[1][0].startswith("#")), (0, []))
    if not (len(cells) == len(_WEBDAB_HEADER) and (as_year(cells[1]) or is_projection(cells[1])) and is_unit(cells[4])):
        return None
    records = read_records(text.content, label)
    above, body = [one for one in records if one[0] < row], [one for one in records if one[0] >= row]
    sheet = Sheet(label, ";", _WEBDAB_HEADER, row, above, body, list(text.flags))
    for row, cells in body:
        if any(cells[len(_WEBDAB_HEADER) :]):
            raise sheet.error(row, "it has more than WebDab's six cells. Export it again.")
    return sheet


def _widest_header(head: list[Record]) -> list[str] | None:
    """Of a table whose headers no format knows: the first row that is about as wide as any, if others follow it."""
    widths = [sum(map(bool, cells)) for _, cells in head]
    for (_, cells), width in zip(head[:-1], widths, strict=False):
        keys = [header_key(cell) for cell in cells]
        if width >= max(2 if any(map(header_year, keys)) else 3, 0.7 * max(widths)):
            return (
                None
                if any(key[:1].isdigit() and not header_year(key) and not is_projection(key) for key in keys)
                else keys
            )
    return None


def _read_table(sheet: Sheet, options: FileOptions, choice: Choice) -> Reading:
    sheet, units = with_second_header(sheet)
    is_unfccc = any(cell.startswith("Query results for") for _, cells in sheet.above for cell in cells)
    form = UNFCCC if is_unfccc else next((form for form in _FORMATS if form.fits(sheet.header)), PLAIN)
    return read_tabular(sheet, form, options, choice, units)


def _read_workbook(path: Path, label: str, options: FileOptions, choice: Choice) -> Reading:
    sheets = chosen_sheets(path, label, options.sheets)
    annexes = {name: annex for name, records in sheets.items() if (annex := find_annex(records, label, name))}
    # A sheet with codes and no NMVOC column is a list of sectors, unless it also names a year.
    annexes = {name: annex for name, annex in annexes.items() if annex.nmvoc_column is not None or annex.stated("year")}
    readings = {name: read_annex(annex, options) for name, annex in annexes.items() if not is_blank(annex)}
    if annexes and not readings:
        raise InputError(label, "every sheet is a blank template. Fill in the NMVOC column of one.")
    if readings and choice.is_compound:
        return Reading(label)
    if not readings:
        refusals = []
        for table in _tables(sheets, label):
            try:
                readings[table.name or ""] = _read_table(table, options, choice)
            except NoNmvocError as error:
                refusals.append(error)
        if not readings:
            raise refusals[0]
    repeats = _repeats(readings)
    joined = _join({name: one for name, one in readings.items() if name not in repeats}, label)
    notes = {
        "hold no table of NMVOC, or a blank one,": [name for name in sheets if name not in readings],
        "give the same emissions in another scheme,": repeats,
    }
    for why, names in notes.items():
        if names:
            joined.flags.append(
                Flag(Code.SKIPPED_ROWS, label, f"these sheets {why} and were left out: {', '.join(names)}.", label)
            )
    return joined


def _tables(sheets: dict[str, list[Record]], label: str) -> list[Sheet]:
    try:
        return tables_in(sheets, label, _is_header, _EXPECTED)
    except NoHeaderError:
        headers = {name: header for name, records in sheets.items() if (header := _widest_header(records[:50]))}
        if tables := [
            table for name, header in headers.items() if (table := find_table(sheets[name], label, header.__eq__, name))
        ]:
            return tables
        raise


def _repeats(readings: dict[str, Reading]) -> list[str]:
    """EDGAR has a sheet in each of the IPCC's schemes. That of 1996 is read, for its detail of solvents."""
    schemes = {name: one.schemes for name, one in readings.items() if one.about.get("file_format") == [EDGAR.name]}
    has_both = {("IPCC1996",), ("IPCC2006",)} <= set(schemes.values())
    return [name for name, found in schemes.items() if has_both and found == ("IPCC2006",)]


def _join(readings: dict[str, Reading], label: str) -> Reading:
    """Sheets as one inventory. Where they share a year, their rows are numbered on from sheet to sheet."""
    joined, frames = Reading(label), []
    for name in TRAITS:
        setattr(joined, name, min(getattr(one, name) for one in readings.values()))
    rows_used: dict[int, int] = {}
    for name, reading in readings.items():
        offset = pl.col("year").replace_strict(rows_used, default=0, return_dtype=pl.Int32)
        frames.append(reading.entries.compact().with_columns(pl.col("input_row") + offset, sheet=pl.lit(name)))
        rows_used |= dict(frames[-1].group_by("year").agg(pl.col("input_row").max()).iter_rows())
        joined.entries.add_compact(frames[-1])
        joined.flags += reading.flags
        joined.schemes = joined.schemes or reading.schemes
        joined.labels |= reading.labels
        joined.names |= reading.names
        for key, texts in reading.about.items():
            joined.about.setdefault(key, []).extend(texts)
    first = pl.col("sheet").first().over("country", "year", "sector", "source", "activity")
    for row in (
        pl.concat(frames)
        .with_columns(first=first)
        .filter(pl.col("sheet") != first)
        .head(1)
        .with_columns(LOCATION)
        .to_dicts()
    ):
        what = "the total" if row["sector"] == TOTAL else row["sector"]
        remedy = how_to_state(label, f"sheets: [{row['first']}]")
        problem = f'the sheet "{row["first"]}" also gives {what} for {row["year"]}. Say which to read {remedy}'
        raise InputError(label, problem, row["location"])
    return joined
