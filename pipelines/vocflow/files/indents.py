"""How far the cells of a table are indented. The readers trim every cell, so this is read apart, where it matters."""

import csv
import io
import re
import zipfile
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineWorkbook

from vocflow.files.workbook import column_letters, sheet_names

Indents = dict[int, int]
"""By row. Only their order means anything."""
# A step of a spreadsheet's own indentation is about as wide as this many spaces.
_SPACES_IN_A_STEP = 3
_DOTS = "·•.…-–>"


def depth_of(text: str) -> int:
    """Reports also indent with leading dots or dashes."""
    return len(text) - len(text.lstrip(f" \t\u00a0\u2002\u2003\u3000{_DOTS}"))


def without_indent(text: str) -> str:
    return text[depth_of(text) :]


def text_indents(content: str, delimiter: str, position: int) -> Indents:
    rows = csv.reader(io.StringIO(content), delimiter=delimiter)
    return {row: depth_of(cells[position]) for row, cells in enumerate(rows, start=1) if len(cells) > position}


def sheet_indents(path: Path, name: str, position: int) -> Indents:
    """Typed spaces, and in an .xlsx file the cell's alignment too."""
    with path.open("rb") as file:
        rows = CalamineWorkbook.from_filelike(file).get_sheet_by_name(name).to_python(skip_empty_area=False)
    steps = _alignments(path, name, position) if zipfile.is_zipfile(path) else {}
    cells = ((row, cells[position]) for row, cells in enumerate(rows, start=1) if len(cells) > position)
    return {row: depth_of(str(cell)) + _SPACES_IN_A_STEP * steps.get(row, 0) for row, cell in cells}


def _alignments(path: Path, name: str, position: int) -> Indents:
    with zipfile.ZipFile(path) as archive:
        files = [file for file, sheet in sheet_names(archive).items() if sheet == name]
        members = [one for one in archive.namelist() if "worksheets/" in one and Path(one).name in files]
        if not members or "xl/styles.xml" not in archive.namelist():
            return {}
        styles = ElementTree.fromstring(archive.read("xl/styles.xml")).iterfind("{*}cellXfs/{*}xf")
        steps = [int(next((one.get("indent", 0) for one in style.iterfind("{*}alignment")), 0)) for style in styles]
        cell = rb'<(?:\w+:)?c (?=[^>]*\br="%b(\d+)")(?=[^>]*\bs="(\d+)")' % column_letters(position + 1).encode()
        found = re.findall(cell, archive.read(members[0]))
    return {int(row): steps[int(style)] for row, style in found if int(style) < len(steps)}
