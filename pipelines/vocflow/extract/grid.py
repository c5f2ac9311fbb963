"""The grid that every kind of document is read into: blocks of lines of located cells."""

from dataclasses import dataclass, field

from vocflow.flags import Flag


@dataclass(frozen=True)
class Cell:
    text: str
    """As found in the file, damage included."""
    line: int
    column: int

    @property
    def line_location(self) -> str:
        return f"line {self.line}"

    @property
    def location(self) -> str:
        return f"{self.line_location}, column {self.column}"


Line = list[Cell]
"""Never empty."""

Block = list[Line]
"""Lines that stand together: a paragraph, a caption, or one page of a table."""


@dataclass(frozen=True)
class Document:
    label: str
    blocks: list[Block] = field(repr=False)
    flags: list[Flag] = field(default_factory=list)


def line_text(line: Line) -> str:
    return " ".join(cell.text for cell in line if cell.text)
