"""Reading a file that has no layout, by drafting one for each of its tables."""

import re
from dataclasses import dataclass, field
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.delimited import NoHeaderError, Record, Sheet, find_header, first_records
from vocflow.files.options import FileOptions
from vocflow.files.text import Text, read_text
from vocflow.files.workbook import is_workbook
from vocflow.flags import Code, Flag
from vocflow.inventories.annex import find_annex, is_blank, read_annex
from vocflow.inventories.cells import as_year, is_projection
from vocflow.inventories.declared import category_flags, of_pages
from vocflow.inventories.drafting.categories import MACHINE_MATCHED, matched_categories
from vocflow.inventories.drafting.headers import HEAD_ROWS, is_header, known_header, widest_header, with_tiers
from vocflow.inventories.drafting.tables import Draft, draft_table, refuse_too_many
from vocflow.inventories.entries import Reading
from vocflow.inventories.named_formats import EDGAR, IAMC, Format
from vocflow.inventories.pages import Page, text_page, with_columns_apart, workbook_pages
from vocflow.inventories.pollutants import Choice, NoNmvocError, mentions_voc, other_pollutant_in
from vocflow.inventories.reader import read_page
from vocflow.inventories.units import is_unit

_EXPECTED = (
    "the columns year, sector, emission and unit; or sector, unit and a column per year; or the header of a format "
    "that vocflow knows. For any other table, `vocflow inspect FILE --add` starts a layout"
)
_WEBDAB_HEADER = ["ISO2", "YEAR", "SECTOR", "POLLUTANT", "UNIT", "NUMBER/FLAG"]
_HEAD_CHARACTERS = 20_000


@dataclass
class Drafted:
    reading: Reading
    drafts: dict[str, Draft] = field(default_factory=dict)
    """By the name of the page. There are none for what only a format's own reader can read."""


def read_by_drafting(path: Path, label: str, options: FileOptions, choice: Choice) -> Drafted:
    if is_workbook(path, label):
        return _read_workbook(workbook_pages(path, label), label, options, choice)
    text = with_columns_apart(read_text(path, label, options.encoding))
    try:
        sheet = find_header(text, label, is_header, _EXPECTED)
    except NoHeaderError:
        _refuse_ff10(text, label)
        if found := _read_without_known_header(text, label, options, choice):
            return found
        raise
    refuse_too_many(sheet, text.content.count("\n") - sheet.header_row, options)
    page = text_page(text, label, sheet.delimiter)
    start = next(at for at, (row, _) in enumerate(page.records) if row >= sheet.header_row)
    return _read_pages([(page, start)], [page], options, choice)


def read_table(
    page: Page, at: int, options: FileOptions, choice: Choice, form: Format | None = None
) -> tuple[Draft, Reading]:
    """`at` is the index of a row of the header."""
    draft = draft_table(page, *with_tiers(page.records, at), options, choice, form)
    reading = read_page(page, draft.table, draft.start, choice)
    if draft.keys.get("format") == IAMC.name and (categories := matched_categories(reading.paths)):
        draft.say("categories", categories)
        draft.say("categories_by", MACHINE_MATCHED)
        reading = read_page(page, draft.table, draft.start, choice)
        reading.flags += category_flags([draft.table], page.label)
    return draft, reading


def _read_without_known_header(text: Text, label: str, options: FileOptions, choice: Choice) -> Drafted | None:
    head = first_records(text.content, label)
    is_annex, is_webdab, start = find_annex(head, label, None), _is_headless_webdab(head), widest_header(head)
    if not (is_annex or is_webdab or start is not None):
        return None
    page = text_page(text, label)
    if is_annex and (annex := find_annex(page.records, label, None)):
        # The Annex I template has no column for a single compound.
        reading = Reading(label) if choice.is_compound else read_annex(annex, options)
        reading.flags += text.flags
        return Drafted(reading)
    if is_webdab:
        at = next(at for at, (_, cells) in enumerate(page.records) if not cells[0].startswith("#"))
        for row, cells in page.records[at:]:
            if any(cells[len(_WEBDAB_HEADER) :]):
                raise page.error(row, "it has more than WebDab's six cells. Export it again.")
        page.records.insert(at, (page.records[at][0], _WEBDAB_HEADER))
        return Drafted(read_table(page, at, options, choice)[1])
    return _read_pages([(page, start or 0)], [page], options, choice)


def _read_workbook(pages: list[Page], label: str, options: FileOptions, choice: Choice) -> Drafted:
    for name in (name for name in options.sheets if name not in [page.name for page in pages]):
        listed = ", ".join(page.name or "" for page in pages)
        raise InputError(label, f'it has no sheet "{name}", only {listed}. Correct vocflow.yaml.')
    pages = [page for page in pages if page.name in options.sheets or not options.sheets]
    annexes = [annex for page in pages if (annex := find_annex(page.records, label, page.name))]
    # A sheet with codes and no NMVOC column is a list of sectors, unless it also names a year.
    if annexes := [annex for annex in annexes if annex.nmvoc_column is not None or annex.stated("year")]:
        readings = {annex.name or "": read_annex(annex, options) for annex in annexes if not is_blank(annex)}
        if not readings:
            raise InputError(label, "every sheet is a blank template. Fill in the NMVOC column of one.")
        return Drafted(Reading(label) if choice.is_compound else of_pages(readings, pages, label))
    candidates = pages if options.sheets or choice.is_compound else _maybe_of_nmvoc(pages)
    for find in (known_header, widest_header):
        if found := [(page, at) for page in candidates if (at := find(page.records[:HEAD_ROWS])) is not None]:
            return _read_pages(found, pages, options, choice)
    raise NoHeaderError(label, f"no header row was found in any sheet. It needs {_EXPECTED}.")


def _maybe_of_nmvoc(pages: list[Page]) -> list[Page]:
    """Where sheets are named for their pollutants, one that says nothing of NMVOC is of another, whatever its name."""
    if not any(mentions_voc(page.name or "") for page in pages):
        return pages
    unnamed = (page for page in pages if not other_pollutant_in(page.name or "") or mentions_voc(page.name or ""))
    return [
        page
        for page in unnamed
        if mentions_voc(" ".join([page.name or "", *(one for _, cells in page.records[:HEAD_ROWS] for one in cells)]))
    ]


def _read_pages(tables: list[tuple[Page, int]], pages: list[Page], options: FileOptions, choice: Choice) -> Drafted:
    label, refusals = pages[0].label, []
    drafts: dict[str, Draft] = {}
    readings: dict[str, Reading] = {}
    for page, at in tables:
        try:
            drafts[page.name or ""], readings[page.name or ""] = read_table(page, at, options, choice)
        except NoNmvocError as error:
            refusals.append(error)
    if not readings:
        raise refusals[0]
    repeats = _repeats(readings)
    kept = {name: one for name, one in readings.items() if name not in repeats}
    reading = of_pages(kept, [page for page in pages if page.name not in repeats], label)
    if repeats:
        message = f"these sheets give the same emissions in another scheme, and were left out: {', '.join(repeats)}."
        reading.flags.append(Flag(Code.SKIPPED_ROWS, label, message, label))
    return Drafted(reading, {name: drafts[name] for name in kept})


def _repeats(readings: dict[str, Reading]) -> list[str]:
    """EDGAR has a sheet in each of the IPCC's schemes. That of 1996 is read, for its detail of solvents."""
    schemes = {name: one.schemes for name, one in readings.items() if one.about.get("file_format") == [EDGAR.name]}
    has_both = {("IPCC1996",), ("IPCC2006",)} <= set(schemes.values())
    return [name for name, found in schemes.items() if has_both and found == ("IPCC2006",)]


def _refuse_ff10(text: Text, label: str) -> None:
    if re.search(r"(?i)#\s*FORMAT[= ]+FF10|\bscc\b.*\bann_value\b", text.content[:_HEAD_CHARACTERS]):
        raise InputError(
            label,
            "it is an FF10 inventory for SMOKE, whose source codes (SCCs) vocflow does not have. Add up its VOC by NFR "
            "or SNAP sector, in a table with the columns year, sector, emission and unit.",
        )


def _is_headless_webdab(head: list[Record]) -> bool:
    """WebDab's header is one of its comment lines, so it goes when they do."""
    cells = next((cells for _, cells in head if not cells[0].startswith("#")), [])
    return (
        len(cells) == len(_WEBDAB_HEADER) and bool(as_year(cells[1]) or is_projection(cells[1])) and is_unit(cells[4])
    )


def page_of(sheet: Sheet) -> Page:
    records = [*sheet.above, (sheet.header_row, sheet.titles), *sheet.records]
    return Page(sheet.label, sheet.name, [one for one in records if any(one[1])], sheet.delimiter, sheet.flags)
