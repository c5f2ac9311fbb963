"""The grid that every kind of document is read into: blocks of lines of located cells."""

from dataclasses import dataclass, field

from vocflow.files.pdf.boxes import Box as Box
from vocflow.flags import Flag


@dataclass(frozen=True)
class Cell:
    text: str
    """As found in the file, damage included. From a PDF, raised and lowered text is marked with <sup> and <sub>."""
    line: int
    """The line of a text file, the row of a sheet, or the row of the table on a PDF's page."""
    column: int
    page: int | None = None
    box: Box | None = None
    sheet: str | None = None
    """Empty for a CSV file."""
    is_emphasised: bool = False
    in_header: bool = False
    """The page's layout shows that the cell is part of a header."""
    is_ruled: bool = False
    """Drawn rules enclose its table."""
    confidence: float | None = None
    """From 0 to 1, for text that was read by OCR."""
    table: int | None = None
    """In a Word or HTML file, the number of its table. A paragraph has 0."""

    @property
    def line_location(self) -> str:
        if self.page is not None:
            return f"page {self.page}, row {self.line}"
        if self.table is not None:
            return f"table {self.table}, row {self.line}" if self.table else f"paragraph {self.line}"
        if self.sheet is not None:
            return f"sheet {self.sheet}, row {self.line}" if self.sheet else f"row {self.line}"
        return f"line {self.line}"

    @property
    def location(self) -> str:
        return f"{self.line_location}, column {self.column}"


Line = list[Cell]
"""Never empty."""

Block = list[Line]
"""Lines that stand together: a paragraph, a caption, a table or one page of it."""


@dataclass(frozen=True)
class Stray:
    """Something in or just after a table that is in none of its cells."""

    table: Block = field(repr=False)
    page: int
    box: Box | None
    problem: str


@dataclass(frozen=True)
class Document:
    label: str
    blocks: list[Block] = field(repr=False)
    flags: list[Flag] = field(default_factory=list)
    tables_are_whole: bool = False
    """The reader has already joined each table's pages, so the next block is never more of the same table."""
    strays: list[Stray] = field(default_factory=list)


def line_text(line: Line) -> str:
    return " ".join(cell.text for cell in line if cell.text)


def count_filled(line: Line) -> int:
    return sum(bool(cell.text) for cell in line)


def union(boxes: list[Box]) -> Box | None:
    if not boxes:
        return None
    lefts, tops, rights, bottoms = zip(*boxes, strict=True)
    return min(lefts), min(tops), max(rights), max(bottoms)
