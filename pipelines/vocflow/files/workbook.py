"""A workbook's sheets as rows of text."""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree import ElementTree

from python_calamine import CalamineError, CalamineWorkbook

from vocflow.errors import InputError
from vocflow.files.delimited import Record
from vocflow.files.numbers import StoredNumber
from vocflow.files.text import read_bytes, read_signature

MAX_WORKBOOK_BYTES = 100 * 2**20
MAX_UNPACKED_BYTES = 500 * 2**20
MAX_SHEET_CELLS = 20_000_000
WORKBOOK_SIGNATURES = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
# The reference of a cell that holds something.
_FILLED_CELL = re.compile(rb'<(?:\w+:)?c [^>]*?\br="([A-Z]{1,3})(\d+)"[^>]*?(?<!/)>')
_FAULTY_CELL = re.compile(
    rb'<c r="([A-Z]{1,3})(\d+)"(?![^>]*t="(?:str|s|inlineStr)")[^>/]*>'
    rb"(?:(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)(?:<v ?/>|<v></v>)?</c>|(?:<f[^>]*/>|<f[^>]*>[^<]*</f>)?<v>(#[^<]*)</v>)"
)
_FAR_CELL = re.compile(rb' r="(?:[A-Z]{3}|[A-Z]+\d{5})')


def is_workbook(path: Path, label: str) -> bool:
    return read_signature(path, label).startswith(WORKBOOK_SIGNATURES)


def read_workbook(path: Path, label: str) -> Iterator[tuple[str, list[Record]]]:
    """Each sheet's name, and its rows that hold anything."""
    data = read_bytes(path, label, MAX_WORKBOOK_BYTES)
    try:
        faults = _inspect(zipfile.ZipFile(io.BytesIO(data)), label) if data.startswith(WORKBOOK_SIGNATURES[0]) else {}
        workbook = CalamineWorkbook.from_filelike(io.BytesIO(data))
        for name in workbook.sheet_names:
            values = workbook.get_sheet_by_name(name).to_python(skip_empty_area=False)
            rows = {number: [_as_text(value) for value in row] for number, row in enumerate(values, start=1)}
            for (number, column), text in faults.get(name, {}).items():
                cells = rows.setdefault(number, [])
                cells += [""] * (column - len(cells))
                cells[column - 1] = text
            yield name, [record for record in sorted(rows.items()) if any(record[1])]
    except (CalamineError, zipfile.BadZipFile, zlib.error, ElementTree.ParseError) as error:
        problem = f"it is not a workbook that can be read ({error}). Save it again as .xlsx, without a password."
        raise InputError(label, problem) from None


def _inspect(archive: zipfile.ZipFile, label: str) -> dict[str, dict[tuple[int, int], str]]:
    """Refuse what is too large. Then find the errors and uncalculated formulas, which would be read as empty cells."""
    if sum(member.file_size for member in archive.infolist()) > MAX_UNPACKED_BYTES:
        raise InputError(label, f"it unpacks to more than the limit of {MAX_UNPACKED_BYTES >> 20} MiB. Split it.")
    faults, names = {}, sheet_names(archive)
    for member in archive.namelist():
        if "worksheets/" in member and member.endswith(".xml"):
            content = archive.read(member)
            _refuse_far_cells(content, label)
            faults[names.get(Path(member).name, "")] = {
                (int(row), column_number(letters)): error.decode() or "a formula that was never calculated"
                for letters, row, error in _FAULTY_CELL.findall(content)
            }
    return faults


def sheet_names(archive: zipfile.ZipFile) -> dict[str, str]:
    """By the name of the sheet's file."""
    parts = ("xl/workbook.xml", "xl/_rels/workbook.xml.rels")
    if not set(parts) <= set(archive.namelist()):
        return {}
    workbook, links = (ElementTree.fromstring(archive.read(part)) for part in parts)
    files = {link.get("Id"): Path(link.get("Target", "")).name for link in links}
    return {
        files.get(value, ""): sheet.get("name", "")
        for sheet in workbook.iterfind(".//{*}sheet")
        for key, value in sheet.items()
        if key.endswith("}id")
    }


def _refuse_far_cells(content: bytes, label: str) -> None:
    """A sheet is held as a full rectangle, so one stray cell far away would fill the memory."""
    cells = _FILLED_CELL.findall(content) if _FAR_CELL.search(content) else []
    letters = max({column for column, _ in cells}, key=column_number, default=b"A")
    height = max((int(row) for _, row in cells), default=0)
    if column_number(letters) * height > MAX_SHEET_CELLS:
        raise InputError(
            label,
            f"a sheet reaches column {letters.decode()} and row {height}, past the limit of "
            f"{MAX_SHEET_CELLS:,} cells. Delete any stray cells, or split it.",
        )


def column_number(letters: bytes) -> int:
    return sum(int((letter - 64) * 26**place) for place, letter in enumerate(reversed(letters)))


def column_letters(number: int) -> str:
    return column_letters((number - 1) // 26) + chr(65 + (number - 1) % 26) if number else ""


def _as_text(value: object) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        # A spreadsheet keeps 15 digits; further ones are noise from binary fractions.
        return StoredNumber(f"{value:.15g}")
    return " ".join(str(value).split())
