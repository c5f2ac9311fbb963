"""Rows in the making: what corrections and the general rules work on."""

from dataclasses import dataclass, field, replace
from typing import Literal

from vocflow.extract.grid import Cell, Line
from vocflow.extract.headers import Header
from vocflow.files.numbers import StoredNumber
from vocflow.files.typography import is_debris, plain


@dataclass
class Entry:
    """A cell as found, and the text that is read in its place."""

    cell: Cell
    text: str

    @classmethod
    def of(cls, cell: Cell) -> "Entry":
        return cls(cell, "" if is_debris(cell.text) else plain(cell.text))

    def decimal_mark(self, stated: str | None) -> str | None:
        """A workbook's own number has a point, whatever the cells that were typed as text have."""
        return "." if isinstance(self.cell.text, StoredNumber) and self.text == self.cell.text else stated


@dataclass
class Draft:
    """One printed line, as an entry for each declared column."""

    entries: list[Entry]
    is_short: bool = False
    """The line has fewer cells than the header."""
    problem: str | None = None
    """Why the line yields no row."""
    derived: dict[str, Entry] = field(default_factory=dict)
    """Columns that are not printed in the line, such as the heading that it stands under."""
    states_no_value: bool = False
    """A cell says NA, or the like."""

    @classmethod
    def of(cls, line: Line, header: Header, positions: tuple[int, ...]) -> "Draft":
        cells = [
            line[position] if position < len(line) else replace(line[-1], text="", column=position + 1)
            for position in positions
        ]
        is_short = len(line) < header.width
        if is_short and positions == header.groups[0] and not any(cell.text for cell in cells):
            cells[0] = line[0]
        draft = cls([Entry.of(cell) for cell in cells], is_short)
        if positions == header.groups[0] and not all(is_debris(cell.text) for cell in line[header.width :]):
            draft.problem = "it has more cells than the header"
        return draft

    @property
    def cells(self) -> Line:
        return [entry.cell for entry in self.entries]


@dataclass(frozen=True)
class Repair:
    location: str
    found: str
    used: str
    reason: str
    origin: Literal["declared", "rule"]


@dataclass
class Drafts:
    rows: list[Draft]
    repairs: list[Repair] = field(default_factory=list)

    @classmethod
    def of(cls, pages: list[list[Line]], header: Header) -> "Drafts":
        """A page that is folded side by side is read down each group of columns in turn."""
        return cls([Draft.of(line, header, group) for page in pages for group in header.groups for line in page])

    def repair(self, entry: Entry, used: str, reason: str, origin: Literal["declared", "rule"] = "rule") -> None:
        self.repairs.append(Repair(entry.cell.location, entry.cell.text, used, reason, origin))
        entry.text = used
