"""A Word file's paragraphs and tables, as they read with all tracked changes accepted.

python-docx is not used, because it leaves out inserted text, content controls and the Symbol font's signs.
"""

import io
import re
import zipfile
import zlib
from collections.abc import Iterator
from pathlib import Path
from xml.etree.ElementTree import Element, ParseError, fromstring

from vocflow.errors import InputError
from vocflow.files.markup import Item, MarkupCell, laid_out, span, tidy
from vocflow.files.text import read_bytes, read_signature
from vocflow.files.typography import symbol_of

MAX_WORD_BYTES = 100 * 2**20
_BODY = "word/document.xml"
_SIGNS = {"tab": " ", "br": " ", "cr": " ", "noBreakHyphen": "-"}
# In half points.
_SCRIPT_SHIFT = 4
# Deleted text, and text boxes and pictures, which float apart from the paragraph that holds them.
_NOT_TEXT = ("del", "moveFrom", "drawing", "pict", "AlternateContent", "pPr")


def is_word_file(path: Path, label: str) -> bool:
    """Raises InputError for the kinds of text document that cannot be read."""
    is_zip = read_signature(path, label).startswith(b"PK")
    if path.suffix.lower() in (".doc", ".odt", ".rtf") or (path.suffix.lower() == ".docx" and not is_zip):
        raise InputError(label, "this kind of document cannot be read. Save it as .docx, without a password.")
    return is_zip and path.suffix.lower() in (".docx", ".docm")


def read_word_file(path: Path, label: str) -> list[Item]:
    try:
        archive = zipfile.ZipFile(io.BytesIO(read_bytes(path, label, MAX_WORD_BYTES)))
        if archive.getinfo(_BODY).file_size > MAX_WORD_BYTES:
            raise InputError(label, f"its text unpacks to more than the limit of {MAX_WORD_BYTES >> 20} MiB. Split it.")
        return list(_items(fromstring(archive.read(_BODY)), label))
    except (zipfile.BadZipFile, zlib.error, KeyError, ParseError, RecursionError) as error:
        raise InputError(label, f"it is not a Word file that can be read ({error}). Save it again as .docx.") from None


def _name(element: Element) -> str:
    return element.tag.rpartition("}")[2]


def _setting(element: Element, path: str, attribute: str = "val") -> str | None:
    """The value of a property, such as `rPr/b`. One that is there with no value is on."""
    found = element.find("/".join(f"{{*}}{step}" for step in path.split("/")))
    if found is None:
        return None
    value = next((text for key, text in found.items() if key.rpartition("}")[2] == attribute), "on")
    return None if value in ("0", "false", "off") else value


def _nearest(parent: Element, *names: str) -> Iterator[Element]:
    """The elements of these names, through whatever wraps them."""
    for child in parent:
        if _name(child) in names:
            yield child
        elif _name(child) not in _NOT_TEXT:
            yield from _nearest(child, *names)


def _items(parent: Element, label: str) -> Iterator[Item]:
    for element in _nearest(parent, "p", "tbl"):
        if _name(element) == "p":
            yield tidy(_paragraph_text(element))
        elif any(list(_nearest(cell, "tbl")) for cell in _nearest(element, "tc")):
            # A table that holds another only arranges the page.
            yield from _items(element, label)
        else:
            yield laid_out([_cells(row) for row in _nearest(element, "tr") if not _setting(row, "trPr/del")], label)


def _cells(row: Element) -> list[MarkupCell]:
    """Word keeps a cell in each row that a tall one covers, with no text of its own."""
    skipped = _setting(row, "trPr/gridBefore")
    cells = [MarkupCell("", span(skipped))] if skipped else []
    for cell in _nearest(row, "tc"):
        lines = map(_paragraph_text, _nearest(cell, "p"))
        text = "" if _setting(cell, "tcPr/vMerge") in ("on", "continue") else tidy(" ".join(lines))
        is_bold = all(_setting(run, "rPr/b") for run in _nearest(cell, "r") if _run_text(run).strip())
        cells.append(MarkupCell(text, span(_setting(cell, "tcPr/gridSpan")), is_bold=is_bold))
    return cells


def _paragraph_text(paragraph: Element) -> str:
    """Text is raised by its alignment, by its style, or by a shift against the rest of its paragraph."""
    runs = [(run, text, _shift(run)) for run in _nearest(paragraph, "r") if (text := _run_text(run))]
    level = min((shift for _, text, shift in runs if text.strip()), key=abs, default=0)
    marked = []
    for run, text, shift in runs:
        style = f"{_setting(run, 'rPr/vertAlign')} {_setting(run, 'rPr/rStyle')}".lower()
        is_raised = shift - level >= _SCRIPT_SHIFT or re.search("superscript|notereference", style)
        tag = "sup" if is_raised else "sub" if level - shift >= _SCRIPT_SHIFT or "subscript" in style else None
        marked.append(f"<{tag}>{text}</{tag}>" if tag else text)
    return "".join(marked)


def _shift(run: Element) -> int:
    found = re.match(r"-?\d{1,5}", _setting(run, "rPr/position") or "")
    return int(found[0]) if found else 0


def _run_text(run: Element) -> str:
    text = "" if _setting(run, "rPr/vanish") else "".join(map(_piece, run))
    is_symbol = _setting(run, "rPr/rFonts", "ascii") == "Symbol"
    return "".join(symbol_of(ord(character)) for character in text) if is_symbol else text


def _piece(element: Element) -> str:
    if _name(element) == "sym":
        code = next((text for key, text in element.items() if key.endswith("char")), "")
        return symbol_of(int(code, 16)) if re.fullmatch("[0-9A-Fa-f]{1,4}", code) else "\ufffd"
    return element.text or "" if _name(element) == "t" else _SIGNS.get(_name(element), "")
