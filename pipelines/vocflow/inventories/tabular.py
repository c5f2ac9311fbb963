"""Reading one table that a program has already found. The build reads files, through `formats.read_entries`."""

from collections.abc import Mapping
from dataclasses import replace

from vocflow.files.delimited import Sheet
from vocflow.files.options import FileOptions
from vocflow.inventories.drafting.files import page_of, read_table
from vocflow.inventories.drafting.tables import refuse_too_many
from vocflow.inventories.entries import TRAITS, Reading
from vocflow.inventories.named_formats import Format
from vocflow.inventories.pollutants import NMVOC, Choice
from vocflow.inventories.reader import MAX_VALUES

__all__ = ["MAX_VALUES", "Format", "read_tabular", "refuse_too_many"]


def read_tabular(
    sheet: Sheet, form: Format, options: FileOptions, choice: Choice = NMVOC, units: Mapping[int, str] | None = None
) -> Reading:
    """`units` are those of a second header row, by position."""
    if units:
        sheet = replace(
            sheet, titles=[f"{title} ({units[at]})" if at in units else title for at, title in enumerate(sheet.titles)]
        )
    page = page_of(sheet)
    reading = read_table(page, len(page.records) - len(sheet.records) - 1, options, choice, form)[1]
    for name in TRAITS:
        setattr(reading, name, getattr(form, name))
    return reading
