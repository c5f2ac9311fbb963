"""Positioned words, and their grouping into lines and phrases. x runs along the text, and y down across it."""

import itertools
import re
import statistics
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, lru_cache
from typing import Protocol, TypeVar

from vocflow.extract.grid import Box, union
from vocflow.files.typography import plain

# Distances are in ems: multiples of the font size. A space between words is 0.25 to 0.33.
_SAME_LINE = 0.3
_STAGGER = 0.8
_CELL_GAP = 0.55
_GAP_BETWEEN_NUMBERS = 0.35
_WIDEST_JUSTIFIED_SPACE = 1.3
# More than this is two columns of text whose lines happen to alternate.
_MOST_STAGGERED = 9

_AMOUNT = r"(?:[<>]=?|[≤≥~≈±]|ca\. ?)? ?[-+(]? ?[$€£±]? ?[.,]?\d[\d.,eE+\-±%/ ()$€£]*"
_VALUE = re.compile(
    rf"{_AMOUNT}(?:(?:(?<=[- ])(?:to )?(?=[<≤])|to ){_AMOUNT})?(?<![-,])"
    r"|[$€£][\d.,]+ ?[kKMB]|-?\d*[.,]\d+ ?[a-d]{1,2}"
)
_NO_VALUE = re.compile(r"(?i)-+|:|n[./]? ?[adq]\.?|traces?|tr\.?|nil|b\.?d\.?l?\.?|(?:< ?|b)?lo[dq]|< ?m?dl")
_CURRENCIES = ("$", "€", "£")
# A symbol font's bullet is in the private use area, or has no meaning at all.
_BULLET = re.compile("[•●▪■◦\uf000-\uf8ff\ufffd]")
_IDENTIFIER = re.compile(r"\d\d-\d{2,}-[\dX]")
_NUMBER = re.compile(r"[-−]?\d+(?:[.,]\d+)*%?")


@dataclass(frozen=True)
class Word:
    text: str
    x0: float
    x1: float
    base: float
    size: float
    box: Box | None = None
    """On the page as it is shown, whichever way the text runs."""
    is_emphasised: bool = False
    space: float = 0
    """The width of a space character that follows it."""
    line: int | None = None
    """In a text file."""
    confidence: float | None = None
    """From OCR."""
    ground: tuple[float, ...] | None = None
    """The colour behind it."""

    def is_within(self, bounds: Box, reach: float = 0) -> bool:
        """Whether its middle is, on the page as it is shown."""
        return self.box is not None and all(
            bounds[axis] - reach < (self.box[axis] + self.box[axis + 2]) / 2 < bounds[axis + 2] + reach
            for axis in (0, 1)
        )


@dataclass(frozen=True)
class Stroke:
    """A horizontal or vertical rule, or the bounds of a figure."""

    x0: float
    y0: float
    x1: float
    y1: float


@dataclass(frozen=True)
class Page:
    number: int | None
    words: Sequence[Word]
    horizontals: Sequence[Stroke] = ()
    verticals: Sequence[Stroke] = ()
    figures: Sequence[Stroke] = ()
    left_out: Sequence[Word] = ()
    """Text that runs in another direction, and has no place among the words."""
    hidden: Sequence[Word] = ()
    """Text that is in the file, and cannot be seen on the page."""


@dataclass(frozen=True)
class Phrase:
    words: Sequence[Word]

    @cached_property
    def x0(self) -> float:
        return min(word.x0 for word in self.words)

    @cached_property
    def x1(self) -> float:
        return max(word.x1 for word in self.words)

    @cached_property
    def text(self) -> str:
        return " ".join(word.text for word in self.words)

    @property
    def is_emphasised(self) -> bool:
        return all(word.is_emphasised for word in self.words if word.text[0].isalnum())

    def overlap(self, x0: float, x1: float) -> float:
        return min(self.x1, x1) - max(self.x0, x0)


@dataclass(frozen=True)
class TextLine(Phrase):
    phrases: Sequence[Phrase] = ()
    level: float = 0
    """Unless it is zero, the height at which the line stands, wherever its words do."""

    @cached_property
    def size(self) -> float:
        return statistics.median(word.size for word in self.words)

    @cached_property
    def base(self) -> float:
        """The first baseline. A line has several where its cells are centred against a wrapped one."""
        return self.level or min(word.base for word in self.words)

    @cached_property
    def last_base(self) -> float:
        return self.level or max(word.base for word in self.words)

    def below(self, above: "TextLine") -> float:
        return self.base - above.last_base


LevelLine = TextLine
"""Its name in an earlier release, for a line with a level."""


def bounds_of(words: Iterable[Word]) -> Box | None:
    return union([word.box for word in words if word.box])


@lru_cache(maxsize=2**14)
def is_value(text: str) -> bool:
    """A number in any common notation, or a mark that stands for a missing one."""
    return bool(_VALUE.fullmatch(plain(text)) or _NO_VALUE.fullmatch(plain(text)))


def is_amount(text: str) -> bool:
    """A value that can stand alone, as a dash, a deviation or a CAS number does not."""
    return is_value(text) and not re.fullmatch(r"-+|:|[(±].*", plain(text)) and not has_identifier(text)


def has_identifier(text: str) -> bool:
    return bool(_IDENTIFIER.search(plain(text)))


def is_number(text: str) -> bool:
    """One number, and nothing else."""
    return bool(_NUMBER.fullmatch(plain(text)))


def is_year(text: str) -> bool:
    return bool(re.fullmatch(r"(?:19|20)\d\d", text))


def are_two_numbers(left: str, right: str) -> bool:
    """And not the thousands and the units of one, as in 79 935."""
    is_one = re.fullmatch(r"[-−]?\d{1,3}", left) and re.fullmatch(r"\d{3}(?:[.,]\d{1,2})?%?", right)
    return is_number(left) and is_number(right) and not is_one


def is_wordy(words: Sequence[Word], at_least: int) -> bool:
    """Mostly ordinary words, as a sentence is."""
    ordinary = sum(bool(re.fullmatch(r"\W?[^\W\d_][a-z]*\W{0,2}", word.text)) for word in words)
    return len(words) >= at_least and ordinary >= 0.6 * len(words)


class _Positioned(Protocol):
    @property
    def x0(self) -> float: ...
    @property
    def base(self) -> float: ...
    @property
    def size(self) -> float: ...


_Text = TypeVar("_Text", bound=_Positioned)


def by_baseline(words: Iterable[_Text], reach: float = _SAME_LINE) -> list[list[_Text]]:
    rows: list[list[_Text]] = []
    for word in sorted(words, key=lambda word: word.base):
        if rows and word.base - rows[-1][0].base <= reach * word.size:
            rows[-1].append(word)
        else:
            rows.append([word])
    return [sorted(row, key=lambda word: word.x0) for row in rows]


def text_lines(words: Iterable[Word], verticals: Sequence[Stroke] = ()) -> list[TextLine]:
    return [TextLine(row, _phrases(row, verticals)) for row in by_baseline(words)]


def with_staggered_joined(lines: Sequence[TextLine]) -> list[TextLine]:
    """Lines too close to stand one above the other are side by side: a wrapped cell, and cells centred against it."""
    runs: list[list[TextLine]] = []
    for line in lines:
        above = runs[-1][-1] if runs else None
        is_beside = (
            above
            and line.below(above) < _STAGGER * line.size
            and not any(
                one.overlap(other.x0, other.x1) > -_CELL_GAP * line.size
                for one in line.phrases
                for other in above.phrases
            )
        )
        runs += [] if is_beside else [[]]
        runs[-1].append(line)
    return [line for run in runs for line in (_as_rows(run) if 1 < len(run) <= _MOST_STAGGERED else run)]


def _as_rows(run: list[TextLine]) -> list[TextLine]:
    """Lines of numbers are rows, and so are a header's tiers. What is centred on them goes with the middle one."""
    rows = [line for line in run if any(is_amount(phrase.text) for phrase in line.phrases)]
    if len(run) == 3 and run[1] not in rows and len(run[0].phrases) < len(run[2].phrases):
        rows = [run[2], run[0]]
    if len(rows) < 2:
        return [_as_one(run)]
    labels = [line for line in run if line not in rows]
    centre = statistics.mean(line.base for line in labels or rows)
    middle = min(rows, key=lambda line: round(abs(line.base - centre) / line.size, 1))
    whole = replace(_as_one([middle, *labels]), level=middle.base)
    return [whole if line is middle else line for line in run if line in rows]


def _as_one(lines: list[TextLine]) -> TextLine:
    cells: list[Phrase] = []
    for phrase in sorted((phrase for line in lines for phrase in line.phrases), key=lambda phrase: phrase.x0):
        if cells and cells[-1].x1 > phrase.x0:
            cells[-1] = Phrase([word for row in by_baseline([*cells[-1].words, *phrase.words]) for word in row])
        else:
            cells.append(phrase)
    return TextLine([word for cell in cells for word in cell.words], cells)


def split_at(words: Sequence[Word], breaks: Iterable[bool]) -> list[Phrase]:
    """`breaks` says of each gap whether a phrase ends there."""
    groups = [[words[0]]]
    for word, is_break in zip(words[1:], breaks, strict=True):
        groups += [[]] if is_break else []
        groups[-1].append(word)
    return [Phrase(group) for group in groups]


def _phrases(words: Sequence[Word], verticals: Sequence[Stroke]) -> list[Phrase]:
    middle = words[0].base - words[0].size / 3
    rules = [rule.x0 for rule in verticals if rule.y0 <= middle <= rule.y1]
    is_justified = _is_justified(words)
    # Numbers that fill their columns are parted by single spaces. One such pair alone is more likely one cell.
    tight = sum(not _parts_cells(a, b) and are_two_numbers(a.text, b.text) for a, b in itertools.pairwise(words))
    is_of_numbers = tight > 1 and sum(word.text[-1].isdigit() for word in words) > len(words) / 2
    return split_at(
        words,
        (
            any(left.x1 - 1 <= x <= right.x0 + 1 for x in rules)
            or (not is_justified and _parts_cells(left, right))
            or (is_of_numbers and are_two_numbers(left.text, right.text))
            for left, right in itertools.pairwise(words)
        ),
    )


def _parts_cells(left: Word, right: Word) -> bool:
    gap, em = right.x0 - left.x1, max(left.size, right.size)
    if gap <= 1.3 * left.space or gap < em * _reach(left.text, right.text):
        return False
    return gap > _CELL_GAP * em or (gap > _GAP_BETWEEN_NUMBERS * em and is_amount(left.text) and is_amount(right.text))


def _reach(left: str, right: str) -> float:
    """In ems, how far a sign may be set from what it belongs to, so that the signs of a column line up."""
    if left in _CURRENCIES and is_amount(right):
        return 6
    is_an_item = _BULLET.fullmatch(left) and right[0].isalpha()
    return 3 if is_an_item or left.endswith("±") or right.startswith("±") else 1.2 * (right == "%" and is_number(left))


def _is_justified(words: Sequence[Word]) -> bool:
    """A line of prose whose spaces have all been stretched alike."""
    if not is_wordy(words, 5) or sum(word.text[0].islower() for word in words) < len(words) / 2:
        return False
    gaps = [right.x0 - left.x1 for left, right in itertools.pairwise(words)]
    return max(gaps) < min(_WIDEST_JUSTIFIED_SPACE * words[0].size, 2.05 * statistics.median(gaps))
