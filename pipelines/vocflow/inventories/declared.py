"""Reading a file by the layout that a project declares for it."""

from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.delimited import delimiters_of, first_records
from vocflow.files.options import FileOptions
from vocflow.files.text import read_text
from vocflow.files.workbook import is_workbook
from vocflow.flags import Code, Flag
from vocflow.inventories.blocks import header_index
from vocflow.inventories.entries import Reading
from vocflow.inventories.joining import joined, refuse_cells_read_twice, refuse_repeating_sheets
from vocflow.inventories.layout import InventoryLayout, TableLayout, fits
from vocflow.inventories.pages import Page, text_page, with_columns_apart, with_tabs_for_spaces, workbook_pages
from vocflow.inventories.pollutants import Choice, NoNmvocError
from vocflow.inventories.reader import read_page, rows_outside

UNCHECKED = ("machine-matched", "model-labelled")
"""What `categories_by` says of a map that no person has accepted."""


def read_declared(path: Path, label: str, layout: InventoryLayout, options: FileOptions, choice: Choice) -> Reading:
    """Of the file's settings, only `encoding`, `decimal` and `years` count, and only where the layout lacks them."""
    tables = [
        one.model_copy(update={"decimal": one.decimal or options.decimal, "years": one.years or options.years})
        for one in layout.each_table()
    ]
    pages = workbook_pages(path, label) if is_workbook(path, label) else [_text_page(path, label, layout, options)]
    by_page: dict[str, list[Reading]] = {}
    refusals = []
    for table in tables:
        for page, start in _pages_of(table, pages, label):
            try:
                reading = read_page(page, table, start, choice)
            except NoNmvocError as error:
                refusals.append(error)
            else:
                by_page.setdefault(page.name or "", []).append(reading)
    if not by_page:
        raise refusals[0]
    readings = {name: joined(own, label) for name, own in by_page.items()}
    for name in (name for name, own in by_page.items() if len(own) > 1):
        refuse_cells_read_twice(readings[name])
    reading = of_pages(readings, pages, label, "are not among the layout's, or lack its header")
    if not (len(reading.entries) or choice.is_compound):
        raise InputError(label, "the layout leaves nothing of it to read. Correct its years or its sheets.")
    reading.is_declared = True
    reading.flags += category_flags(tables, label)
    return reading


def of_pages(
    readings: dict[str, Reading],
    pages: list[Page],
    label: str,
    why_unread: str = "hold no table of NMVOC, or a blank one",
) -> Reading:
    """The pages' readings as one, with flags for the rows and sheets that none of them has."""
    refuse_repeating_sheets(readings, label)
    flags = [
        flag
        for page in pages
        if (own := readings.get(page.name or "")) and own.rows_read
        for flag in rows_outside(page, own.rows_read)
    ]
    if unread := [page.name or "" for page in pages if (page.name or "") not in readings]:
        message = f"these sheets {why_unread}, and were left out: {', '.join(unread)}."
        flags.append(Flag(Code.SKIPPED_ROWS, label, message, label))
    reading = joined(list(readings.values()), label)
    reading.flags = list(dict.fromkeys([*reading.flags, *flags]))
    return reading


def category_flags(tables: list[TableLayout], label: str) -> list[Flag]:
    return [
        Flag(
            Code.UNCHECKED_CATEGORIES,
            label,
            f"its categories are given their sectors by a {how} map, which no person has accepted. Check the map in "
            'its layout, and write your name as "categories_by". `vocflow inspect FILE --add` saves a layout.',
            label,
        )
        for how in dict.fromkeys(one.categories_by for one in tables if one.categories)
        if how in UNCHECKED
    ]


def _text_page(path: Path, label: str, layout: InventoryLayout, options: FileOptions) -> Page:
    """Its delimiter is the layout's, or else the evenest of those under which its header is found."""
    text = with_columns_apart(read_text(path, label, layout.encoding or options.encoding))
    text = with_tabs_for_spaces(text) if layout.delimiter == "space" else text
    stated = "\t" if layout.delimiter in ("tab", "space") else layout.delimiter
    table, delimiters = next(layout.each_table()), [stated] if stated else delimiters_of(text.content, label)
    heads = {one: Page(label, None, first_records(text.content, label, one)) for one in delimiters}
    fitting = (one for one, head in heads.items() if header_index(head, table) is not None)
    return text_page(text, label, next(fitting, delimiters[0]))


def _pages_of(table: TableLayout, pages: list[Page], label: str) -> list[tuple[Page, int]]:
    """With the index of each one's header. One that only fits a pattern is passed over if it has none."""
    names = [page.name for page in pages if page.name]
    for pattern in table.sheets if names else ():
        if not any(fits(name, pattern) for name in names):
            raise InputError(label, f'it has no sheet "{pattern}", only {", ".join(names)}. Correct the layout.')
    chosen = [
        one for one in pages if not (one.name and table.sheets) or any(fits(one.name, name) for name in table.sheets)
    ]
    starts = [(page, header_index(page, table)) for page in chosen]
    found = [(page, start) for page, start in starts if start is not None]
    for page, start in starts:
        if start is None and (not found or page.name in table.sheets):
            wanted = table.header or " and ".join(name for one in table.origins.values() for name in one.column)
            problem = (
                f'no row is the header, with "{wanted}". Correct the layout, or give the header\'s row as "header".'
            )
            raise InputError(label, problem, page.name and f"sheet {page.name}")
    return found
