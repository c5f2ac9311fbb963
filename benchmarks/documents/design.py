"""What each document holds and how it is set, from its seed.

The documents for tuning and those that are held out share no seed, and no pairing of a kind of table with a style of
rules and a typesetter. Two styles of rules are held out altogether.
"""

import itertools
import zlib
from dataclasses import dataclass
from random import Random

from benchmarks.documents.content import KINDS, Table

TYPESETTERS = ("latex", "libreoffice", "chromium")
HELD_OUT_RULES = ("box", "dark")
RULES = ("grid", "book", "rows", "columns", "bands", "none", *HELD_OUT_RULES)
PROSE = (
    "The samples were drawn from the stack at 3 heights and were held for no more than two days before they were run. "
    "A blank was run with every batch, so that any carry-over would be seen. The results for the first site are given "
    "in this section, and those for the rest of the sites are much the same in all that matters to the model. "
)
LISTS = (
    [("•", "Cans were cleaned 3 times"), ("•", "A blank was run with every batch"), ("•", "Flows were 20 ml a minute")],
    [("(1)", "Draw the sample"), ("(2)", "Seal the can, and note the time and the temperature"), ("(3)", "Run it")],
    [("[7]", "Lee, A., Air Quality 12, 114-120, 2004."), ("[8]", "Berg, T., Solvents in Use, 2nd edition, 1998.")],
    [("2.1", "Results of the second survey")],
)
"""Text that lines up and is no table, as a mark and what hangs from it."""
NOTE = "Note: Figures may not add up to the totals because of rounding."
FIGURE = "Figure 1. Sales by year"
RUNNING_HEADER = "Survey of solvent use, final report"
# In points, between the margins of A4.
_UPRIGHT_WIDTH, _COLUMN_WIDTH = 480, 228


@dataclass(frozen=True)
class Design:
    name: str
    kind: str
    rules: str
    typesetter: str
    tables: list[Table]
    page: str
    """`upright`, `landscape`, `columns`, or `beside` for two tables side by side."""
    is_long: bool
    size: int
    is_serif: bool
    padding: float
    """Above and below a cell's text, in ems."""
    gap: float
    """On each side of it."""
    align: str
    valign: str
    has_bold_header: bool
    repeats_header: bool
    has_note: bool
    caption_at: str | None
    items: list[tuple[str, str]]
    """A list, which follows the tables."""
    bars: list[int]
    """The heights in points of a chart's bars. LibreOffice sets none."""

    def chart(self) -> tuple[list[tuple[float, ...]], list[tuple[float, float, str]]]:
        """Its filled boxes as x, y, width and height, and its labels. y runs up, and it is 200 points by 110."""
        boxes = [(20, y, 170, 0.4) for y in range(15, 96, 20)] + [(x, 15, 0.4, 80) for x in (20, 190)]
        labels = [(4, y - 2, str(y - 15)) for y in range(15, 96, 20)]
        for at, height in enumerate(self.bars):
            boxes.append((30 + 40 * at, 15, 20, height))
            labels += [(31 + 40 * at, 4, str(2001 + at)), (34 + 40 * at, 18 + height, str(height))]
        return boxes, labels

    def caption(self, number: int) -> str:
        if self.kind == "safety":
            return "SECTION 3: Composition/information on ingredients"
        return f"Table {number + 1}. Results of the survey" if self.caption_at else ""

    def alignment(self, table: Table, row: int, column: int) -> str:
        cell = table.rows[row][column]
        if cell and cell.across > 1 and column:
            return "center"
        return "left" if column < table.stubs or table.wrapped.get(column, 0) > 8 else self.align

    def is_ruled_under(self, table: Table, row: int, column: int) -> bool:
        """Of the cell that begins here. Row -1 is what stands above the table."""
        cell = table.rows[row][column] if row >= 0 else None
        end = row + (cell.down if cell else 1)
        if self.rules in ("none", "bands", "dark"):
            return False
        is_a_title = bool(cell and cell.across > 1 and end < len(table.head))
        ends_group = self.kind == "labelled" and self.has_note and end < len(table.rows) and bool(table.rows[end][0])
        is_edge = end in (0, len(table.head), len(table.rows))
        return (
            is_edge
            or is_a_title
            or self.rules == "grid"
            or (end > len(table.head) and (self.rules == "rows" or ends_group))
        )

    def is_ruled_left(self, table: Table, column: int) -> bool:
        return self.rules in ("grid", "columns") or (self.rules == "box" and column in (0, len(table.head[0])))

    def edges(self, table: Table, row: int, column: int, across: int) -> dict[str, bool]:
        """Whether each edge of a cell is ruled."""
        return {
            "top": not row and self.is_ruled_under(table, -1, column),
            "bottom": self.is_ruled_under(table, row, column),
            "left": self.is_ruled_left(table, column),
            "right": self.is_ruled_left(table, column + across),
        }

    def shade(self, table: Table, row: int) -> str | None:
        if row < len(table.head):
            return {"bands": "CCCCCC", "dark": "203050"}.get(self.rules)
        return "E8E8E8" if self.rules == "bands" and (row - len(table.head)) % 2 and self.kind != "labelled" else None


def designs(is_held_out: bool, rounds: int = 1) -> list[Design]:
    styles = [
        style
        for style in itertools.product(KINDS, RULES, TYPESETTERS)
        if is_held_out == (style[1] in HELD_OUT_RULES or zlib.crc32(" ".join(style).encode()) % 3 == 0)
    ]
    return [_design(*style, 2 * turn + is_held_out) for turn in range(rounds) for style in styles]


def _design(kind: str, rules: str, typesetter: str, seed: int) -> Design:
    name = f"{kind}-{rules}-{typesetter}-{seed}"
    chance = Random(name)
    size, gap = chance.choice([8, 9, 10]), chance.choice([0.4, 0.6, 1])
    is_long = chance.random() < 0.2
    count = 1 if is_long or kind == "safety" else chance.randint(1, 2)
    tables = [KINDS[kind](chance, 55 if is_long else chance.randint(3, 10)) for _ in range(count)]
    width = size * max(sum(table.widths()) + 2 * gap * len(table.head[0]) for table in tables)
    page = "landscape" if width > _UPRIGHT_WIDTH else "upright"
    if width < _COLUMN_WIDTH and not is_long:
        page = chance.choice(
            ["upright", "columns", "beside" if count > 1 and typesetter != "libreoffice" else "columns"]
        )
    return Design(
        *(name, kind, rules, typesetter, tables, page, is_long, size),
        is_serif=chance.random() < 0.5,
        padding=chance.choice([0, 0.1, 0.25, 0.45]),
        gap=gap,
        align=chance.choice(["left", "center", "right", "right"]),
        valign=chance.choice(["top", "top", "middle", "bottom" if kind in ("official", "wrapped") else "middle"]),
        has_bold_header=chance.random() < 0.6,
        repeats_header=chance.random() < 0.7,
        has_note=chance.random() < 0.4,
        caption_at="top"
        if kind == "safety" or page == "beside"
        else chance.choice(["top", "top", "top", "bottom", None]),
        items=chance.choice([[], [], *LISTS]),
        bars=[chance.randint(5, 70) for _ in range(4 * (chance.random() < 0.25))],
    )
