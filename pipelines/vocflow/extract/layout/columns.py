"""Finding a table's columns from the white space that runs down between its phrases."""

import itertools
import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass

from vocflow.extract.layout.words import Phrase, Stroke, TextLine, Word, is_amount, is_value

Span = tuple[float, float]

_SIGN = re.compile("[-–−+<>≤≥]")
# In ems.
_SIGN_GAP = 1.5


@dataclass(frozen=True)
class Placed:
    """A line, with its words dealt out to the columns."""

    line: TextLine
    cells: list[list[Word]]
    is_heading: bool = False

    def text(self, column: int) -> str:
        return " ".join(word.text for word in self.cells[column])

    @property
    def filled(self) -> list[int]:
        return [column for column, words in enumerate(self.cells) if words]


@dataclass(frozen=True)
class Ruled:
    """A table whose cells are drawn. Each of its lines is a whole row."""

    lines: Sequence[Placed]
    columns: Sequence[Span]
    header_length: int


def find_columns(lines: Sequence[TextLine], verticals: Sequence[Stroke] = ()) -> list[Span]:
    """Narrow phrases are placed first, so that a heading or header that spans columns does not join them."""
    rows = _under_the_titles([line for line in lines if len(line.phrases) > 1])
    columns: list[Span] = []
    for phrase in sorted((phrase for row in rows for phrase in row.phrases), key=lambda one: one.x1 - one.x0):
        touched = touching(phrase, columns)
        if not touched:
            columns = sorted([*columns, (phrase.x0, phrase.x1)])
        elif len(touched) == 1:
            x0, x1 = columns[touched[0]]
            columns[touched[0]] = min(x0, phrase.x0), max(x1, phrase.x1)
    while (position := _false_gap(rows, columns, verticals)) is not None:
        columns[position : position + 2] = [(columns[position][0], columns[position + 1][1])]
    return _with_signs_joined(columns, rows)


def _with_signs_joined(columns: list[Span], rows: Sequence[TextLine]) -> list[Span]:
    """Signs that are lined up, with no header, belong to the numbers near them: `< 5`, `- 5` or `1 - 5`."""
    worded = [one for row in rows for one in row.phrases if not _SIGN.fullmatch(one.text)]
    is_bare = [not any(one.overlap(*column) > 0 for one in worded) for column in columns]
    joined = columns[:1]
    for at, (x0, x1) in enumerate(columns[1:], start=1):
        is_near = (is_bare[at - 1] or is_bare[at]) and x0 - joined[-1][1] < _SIGN_GAP * rows[0].size
        joined.append((joined.pop()[0] if is_near else x0, x1))
    return joined


def _under_the_titles(rows: list[TextLine]) -> list[TextLine]:
    """A title may stand over the gap between two columns. It has fewer phrases in its line than the headers have."""
    for index, (above, below) in enumerate(itertools.pairwise(rows[:4])):
        if len(above.phrases) >= len(below.phrases) or any(
            is_amount(one.text) and "." in one.text for one in above.phrases
        ):
            return rows[index:]
    return rows[3:] if len(rows) > 4 else rows


def touching(phrase: Phrase, columns: Sequence[Span]) -> list[int]:
    return [position for position, column in enumerate(columns) if phrase.overlap(*column) > 0]


def _false_gap(rows: Sequence[TextLine], columns: list[Span], verticals: Sequence[Stroke]) -> int | None:
    """The narrowest gap that parts no two columns.

    It may be a wide space in a name or in justified text, which other lines run across. Or it lies between values and
    a header that is aligned differently, so that no line has a cell on both sides.
    """
    across, apart, numeric = _count_gaps(rows, columns)
    rules = [rule.x0 for rule in verticals if rows and rule.y0 < rows[-1].base - 1 and rule.y1 > rows[0].base]
    gaps = [(left[1], right[0]) for left, right in itertools.pairwise(columns)]
    unruled = [at for at, (x0, x1) in enumerate(gaps) if not any(x0 <= x <= x1 for x in rules)]

    def is_false(at: int) -> bool:
        is_within_text = not numeric & {at, at + 1} and (4 * across[at] >= apart[at] or len(unruled) < len(gaps) / 2)
        return across[at] > apart[at] or not apart[at] or is_within_text

    return min(filter(is_false, unruled), key=lambda at: gaps[at][1] - gaps[at][0], default=None)


def _count_gaps(rows: Sequence[TextLine], columns: list[Span]) -> tuple[Counter[int], Counter[int], set[int]]:
    """How many lines run across the gap after each column, how many break there, and which columns hold values."""
    across, apart, numeric = Counter[int](), Counter[int](), set[int]()
    for row in rows:
        touched = [touching(phrase, columns) for phrase in row.phrases]
        across.update({at for own in touched for at in own[:-1]})
        apart.update({at for own, following in itertools.pairwise(touched) for at in own if at + 1 in following})
        numeric.update(own[0] for own, one in zip(touched, row.phrases, strict=True) if own and is_value(one.text))
    return across, apart, numeric


def place(line: TextLine, columns: Sequence[Span]) -> Placed:
    cells: list[list[Word]] = [[] for _ in columns]
    for position, phrase in enumerate(line.phrases):
        touched = touching(phrase, columns)
        if len(line.phrases) == len(columns) == len(touching(line, columns)):
            cells[position] += phrase.words
        elif len(touched) > 1 and is_value(phrase.words[-1].text) and _parts_cleanly(phrase, columns):
            for word in phrase.words:
                cells[nearest(Phrase([word]), columns)].append(word)
        else:
            cells[touched[0] if touched else nearest(phrase, columns)] += phrase.words
    return Placed(line, cells)


def _parts_cleanly(phrase: Phrase, columns: Sequence[Span]) -> bool:
    """Whether a long name has only come too close to its value."""
    return all(len(touching(Phrase([word]), columns)) <= 1 for word in phrase.words)


def nearest(phrase: Phrase, columns: Sequence[Span]) -> int:
    return max(range(len(columns)), key=lambda position: phrase.overlap(*columns[position]))


def carry_over(columns: Sequence[Span], lines: Sequence[TextLine], verticals: Sequence[Stroke]) -> list[Span] | None:
    """The columns of a table's next page, if these lines can be one. They may be shifted, or of other widths."""
    own = find_columns(lines, verticals)
    if len(own) == len(columns):
        return own
    rows = [line for line in lines if len(line.phrases) > 1]
    for shift in (0, min(line.x0 for line in lines) - columns[0][0]):
        moved = [(x0 + shift, x1 + shift) for x0, x1 in columns]
        if sum(_fits(row, moved) for row in rows) >= 0.8 * len(rows):
            return moved
    return None


def _fits(line: TextLine, columns: Sequence[Span]) -> bool:
    positions = [nearest(phrase, columns) for phrase in line.phrases]
    is_close = all(
        phrase.overlap(*columns[position]) > -line.size and len(touching(phrase, columns)) <= 1
        for phrase, position in zip(line.phrases, positions, strict=True)
    )
    return is_close and len(set(positions)) == len(positions)
