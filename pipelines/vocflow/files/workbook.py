"""A workbook's sheets as rows of text."""

import io
import re
import zipfile
from collections.abc import Iterator
from pathlib import Path

from python_calamine import CalamineError, CalamineWorkbook

from vocflow.errors import InputError
from vocflow.files.delimited import Record
from vocflow.files.text import read_bytes

MAX_WORKBOOK_BYTES = 100 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_SHEET_CELLS = 20_000_000
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# The reference of a cell that holds something.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*?(?<!/)>')
_FAR_CELL = re.compile(rb' r="(?:[A-Z]{3}|[A-Z]+\d{5})')


def read_workbook(path: Path, label: str) -> Iterator[tuple[str, list[Record]]]:
    """Each sheet's name, and its rows that hold anything."""
    data = read_bytes(path, label, MAX_WORKBOOK_BYTES)
    try:
        if data.startswith(WORKBOOK_SIGNATURES[0]):
            _refuse_oversized(zipfile.ZipFile(io.BytesIO(data)), label)
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            rows = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            records = ((number, [_as_text(value) for value in row]) for number, row in enumerate(rows, start=1))
            yield name, [record for record in records if any(record[1])]
    except (CalamineError, zipfile.BadZipFile) as error:
        problem = f"it is not a workbook that can be read ({error}). Save it again as .xlsx, without a password."
        raise InputError(label, problem) from None


def _refuse_oversized(archive: zipfile.ZipFile, label: str) -> None:
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(label, f"it unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MiB. Split it.")
    # A sheet is held as a full rectangle, so one stray cell far away would fill the memory.
    for name in archive.namelist():
        if "worksheets/" in name and name.endswith(".xml") and _FAR_CELL.search(content := archive.read(name)):
            cells = _FILLED_CELL.findall(content)
            letters = max((column for column, _ in cells), key=lambda column: (len(column), column), default=b"A")
            width = sum((letter - 64) * 26**place for place, letter in enumerate(reversed(letters)))
            height = max((int(row) for _, row in cells), default=0)
            if width * height > MAX_SHEET_CELLS:
                raise InputError(
                    label,
                    f"a sheet reaches column {letters.decode()} and row {height}, past the limit of "
                    f"{MAX_SHEET_CELLS:,} cells. Delete any stray cells, or split it.",
                )


def _as_text(value: object) -> str:
    if isinstance(value, float):
        # A spreadsheet keeps 15 digits; further ones are noise from binary fractions.
        return f"{value:.15g}"
    return " ".join(str(value).split())
