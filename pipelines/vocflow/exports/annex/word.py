"""A Word file of headings, paragraphs and numbered tables. It knows nothing of inventories."""

import re
from collections.abc import Sequence
from datetime import UTC, datetime
from pathlib import Path
from typing import Any, NamedTuple

import docx
from docx.enum.section import WD_ORIENT
from docx.oxml.ns import qn
from docx.shared import Length, Mm
from lxml import etree

from vocflow.exports.annex.styles import DETAIL, NUMBER, TABLE, TEXT, set_styles
from vocflow.files.writing import replacing

_SHORT_SIDE, _LONG_SIDE, _MARGIN = Mm(210), Mm(297), Mm(20)
_REFUSED_BY_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
# Word cuts off a row that may not break and is taller than a page, so only short ones are held together.
_MOST_UNBROKEN_CHARACTERS, _MOST_UNBROKEN_LINES = 600, 12
_MOST_ROWS_ON_ONE_PAGE = 16


class Column(NamedTuple):
    title: str
    width: float
    """Beside those of the table's other columns."""
    is_number: bool = False


class Detailed(NamedTuple):
    """A cell with a second part in smaller type."""

    text: str
    detail: str | None


class TableName(NamedTuple):
    """Stands for "Table 3" in a paragraph, before or after that table is written."""

    name: str


class Continued(NamedTuple):
    """A cell that goes on from the one above. Its text is faint, and is for a reader who has turned the page."""

    text: str = ""


Cell = str | Detailed | Continued


class WordFile:
    def __init__(self, title: str, footer: str) -> None:
        self._document = docx.Document()
        set_styles(self._document)
        self._style_ids = {name: self._document.styles[name].style_id for name in (TEXT, NUMBER, DETAIL)}
        self._table_numbers: dict[TableName, int] = {}
        self._mentions: list[tuple[TableName, Any]] = []
        about = self._document.core_properties
        about.title, about.author, about.last_modified_by, about.comments = _legal(title)[:255], "vocflow", "", ""
        about.created = about.modified = datetime.now(UTC)
        section = self._document.sections[0]
        section.page_width, section.page_height = _SHORT_SIDE, _LONG_SIDE
        section.left_margin = section.right_margin = section.top_margin = section.bottom_margin = _MARGIN
        section.footer_distance = Mm(10)
        line = section.footer.paragraphs[0]._p
        _add_text(line, f"{footer} · Page ")
        _add_field(line, "PAGE", "1")
        self.paragraph(title, style="Title")

    def heading(self, text: str, level: int = 1) -> None:
        self.paragraph(text, style=f"Heading {level}")

    def paragraph(self, *parts: str | TableName, style: str = "Body Text") -> None:
        paragraph = self._document.add_paragraph(style=style)._p
        for part in parts:
            if isinstance(part, TableName):
                self._mentions.append((part, _add_field(paragraph, f"REF {_bookmark(part)} \\h", "")))
            else:
                _add_text(paragraph, part)

    def bullet(self, *parts: str | TableName) -> None:
        self.paragraph(*parts, style="List Bullet")

    def turn_sideways(self) -> None:
        """What follows is on landscape pages."""
        section = self._document.add_section()
        section.orientation, section.page_width, section.page_height = WD_ORIENT.LANDSCAPE, _LONG_SIDE, _SHORT_SIDE

    def table(self, name: TableName, caption: str, columns: Sequence[Column], rows: Sequence[Sequence[Cell]]) -> None:
        self._caption(name, caption)
        table = self._document.add_table(0, len(columns), TABLE)
        table.autofit = False
        room = (self._document.sections[-1].page_width or 0) - 2 * _MARGIN
        widths = [Length(int(room * one.width / sum(column.width for column in columns))) for one in columns]
        for column, width in zip(table.columns, widths, strict=True):
            column.width = width
        # python-docx takes longer over each cell the longer its table is, so the rows are written as XML.
        every_row = [[column.title for column in columns], *rows]
        for index, cells in enumerate(every_row):
            row = _add(table._tbl, "tr")
            options, is_short = _add(row, "trPr"), _is_short(cells)
            if is_short:
                _add(options, "cantSplit")
            if index == 0:
                _add(options, "tblHeader")
            stays_with_next = is_short and index < len(rows) and (index == 0 or len(rows) <= _MOST_ROWS_ON_ONE_PAGE)
            below = every_row[index + 1] if index < len(rows) else [""] * len(columns)
            for content, under, one, width in zip(cells, below, columns, widths, strict=True):
                cell = _add_cell(row, width, isinstance(content, Continued), isinstance(under, Continued))
                style = DETAIL if isinstance(content, Continued) else NUMBER if one.is_number else TEXT
                self._fill(cell, content, style, stays_with_next)

    def save(self, path: Path) -> None:
        for name, shown in self._mentions:
            shown.text = f"Table {self._table_numbers[name]}"
        with replacing(path) as unfinished:
            self._document.save(str(unfinished))

    def _caption(self, name: TableName, text: str) -> None:
        """Its number is a field, so that Word can renumber it, and each mention of it, in a longer report."""
        number = self._table_numbers[name] = len(self._table_numbers) + 1
        paragraph = self._document.add_paragraph(style="Caption")._p
        _add(paragraph, "bookmarkStart", id=number, name=_bookmark(name))
        _add_text(paragraph, "Table ")
        _add_field(paragraph, "SEQ Table \\* ARABIC", str(number))
        _add(paragraph, "bookmarkEnd", id=number)
        _add_text(paragraph, f". {text}")

    def _fill(self, cell: Any, content: Cell, style: str, stays_with_next: bool) -> None:
        text, detail = _parts(content)
        for part, part_style in [(text, style), (detail, DETAIL)] if detail else [(text, style)]:
            paragraph = _add(cell, "p")
            options = _add(paragraph, "pPr")
            _add(options, "pStyle", val=self._style_ids[part_style])
            if stays_with_next:
                _add(options, "keepNext")
            if part:
                _add_text(paragraph, part)


def _legal(text: str) -> str:
    return _REFUSED_BY_XML.sub("\ufffd", text)


def _bookmark(table: TableName) -> str:
    return f"_Ref_nmvoc_{table.name}"


def _parts(cell: Cell) -> Detailed:
    return cell if isinstance(cell, Detailed) else Detailed(cell if isinstance(cell, str) else cell.text, None)


def _is_short(cells: Sequence[Cell]) -> bool:
    texts = (f"{text}\n{detail or ''}" for text, detail in map(_parts, cells))
    return all(len(one) <= _MOST_UNBROKEN_CHARACTERS and len(one.splitlines()) <= _MOST_UNBROKEN_LINES for one in texts)


def _add(parent: Any, tag: str, **attributes: object) -> Any:
    return etree.SubElement(parent, qn(f"w:{tag}"), {qn(f"w:{key}"): str(value) for key, value in attributes.items()})


def _add_cell(row: Any, width: Length, joins_above: bool, joins_below: bool) -> Any:
    """Joined cells only lack the line between them. Merged ones would break badly across pages."""
    cell = _add(row, "tc")
    options = _add(cell, "tcPr")
    _add(options, "tcW", w=width.twips, type="dxa")
    if open_sides := ["top"] * joins_above + ["bottom"] * joins_below:
        borders = _add(options, "tcBorders")
        for side in open_sides:
            _add(borders, side, val="nil")
    return cell


def _add_text(paragraph: Any, text: str) -> Any:
    """Gives the element that holds the last line."""
    run = _add(paragraph, "r")
    for index, line in enumerate(_legal(text).splitlines() or [""]):
        for position, piece in enumerate(line.split("\t")):
            if index or position:
                _add(run, "tab" if position else "br")
            element = _add(run, "t")
            element.text = piece
            element.set(qn("xml:space"), "preserve")
    return element


def _add_field(paragraph: Any, code: str, shown: str) -> Any:
    """Gives the element that holds what is shown until Word works the field out."""
    _add(_add(paragraph, "r"), "fldChar", fldCharType="begin")
    _add(_add(paragraph, "r"), "instrText").text = code
    _add(_add(paragraph, "r"), "fldChar", fldCharType="separate")
    element = _add_text(paragraph, shown)
    _add(_add(paragraph, "r"), "fldChar", fldCharType="end")
    return element
