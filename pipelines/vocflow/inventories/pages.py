"""An inventory file as pages of cells: a workbook's sheets, or the one page of a text file."""

import itertools
import re
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.delimited import Record, delimiters_of, place, read_records
from vocflow.files.indents import Indents, sheet_indents, text_indents
from vocflow.files.text import Text
from vocflow.files.workbook import read_workbook
from vocflow.flags import Flag

# Eurostat's TSV has all that names a row in its first column, parted by commas.
_EUROSTAT_HEADER = re.compile(r"\A\w+(?:,\w+)+\\(?:TIME_PERIOD|time)\t")
_GAP = re.compile(r"[ \t]{2,}|(?<=\d) (?=-?\d\S*(?:\s|$))")
_YEARS = re.compile(r"\d{4}(?:\t\d{4})*")


@dataclass(frozen=True)
class Page:
    label: str
    name: str | None
    """Its name in a workbook."""
    records: list[Record]
    """The rows that hold anything."""
    delimiter: str = ""
    flags: list[Flag] = field(default_factory=list)
    indents: Callable[[int], Indents] = lambda position: {}

    def error(self, row: int, problem: str) -> InputError:
        return InputError(self.label, problem, place(self.name, row))

    def cell(self, row: int, position: int) -> str:
        return next((cells[position] for at, cells in self.records if at == row and len(cells) > position), "")


def workbook_pages(path: Path, label: str) -> list[Page]:
    return [
        Page(label, name, records, indents=cache(partial(sheet_indents, path, name)))
        for name, records in read_workbook(path, label)
        if records
    ]


def text_page(text: Text, label: str, delimiter: str | None = None) -> Page:
    delimiter = delimiter or delimiters_of(text.content, label)[0]
    records = read_records(text.content, label, delimiter)
    return Page(
        label, None, records, delimiter, list(text.flags), cache(partial(text_indents, text.content, delimiter))
    )


def with_columns_apart(text: Text) -> Text:
    """Eurostat's TSV with a column for each of its dimensions. Its numbers have no commas. Other text is unchanged."""
    if not _EUROSTAT_HEADER.match(text.content):
        return text
    return Text(re.sub(r"\\\w+", "", text.content, count=1).replace(",", "\t"), text.flags)


def with_tabs_for_spaces(text: Text) -> Text:
    """Text in aligned columns. Cells are parted by several spaces, or by one between two numbers."""
    lines = [_GAP.sub("\t", line.strip()) for line in text.content.split("\n")]
    for at, (line, below) in enumerate(itertools.pairwise(lines)):
        # A header of years alone has nothing over the column of names.
        if _YEARS.fullmatch(line) and below.count("\t") == line.count("\t") + 1:
            lines[at] = f"\t{line}"
    return Text("\n".join(lines), text.flags)
