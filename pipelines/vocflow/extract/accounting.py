"""What a reader should check on a PDF's page, beside the cells that were read from it."""

import itertools
import re
from collections import Counter
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from vocflow.extract.grid import Box, Cell, Document, Line, union
from vocflow.extract.layout.words import are_two_numbers, is_number, is_value
from vocflow.extract.wrapping import may_end_a_name
from vocflow.files.typography import heading_key, plain
from vocflow.flags import Code, Flag

# Of OCR's confidence. A misread name is caught when it is not found, but a misread number is still a number.
_SURE_OF_A_NUMBER, _SURE_OF_A_WORD = 0.8, 0.4
_USUAL = 0.8
_RAISED_AFTER_TEN = re.compile(r"[<≤~]? ?10 ?(?:<sup>)?((?<=>)\d+|[⁰¹²³⁴-⁹]+)(?:</sup>)?")


class Doubt(NamedTuple):
    code: Code
    page: int
    box: Box | None
    problem: str
    cell: Cell | None = None

    def as_flag(self, label: str, subject: str) -> Flag:
        place = self.cell.location if self.cell else f"page {self.page}"
        box = f", box {' '.join(f'{edge:.0f}' for edge in self.box)}" if self.box else ""
        return Flag(self.code, subject, f"{self.problem}. Check the page.", label, place + box)


def doubts_about(document: Document, lines: Sequence[Line]) -> list[Doubt]:
    """`lines` are a table's body."""
    lines = [line for line in lines if line[0].page is not None and not line[0].in_header]
    found = list(_around(document, set(map(_place, lines))))
    for column in itertools.zip_longest(*lines):
        found += _in_column([cell for cell in column if cell and cell.text])
    found += _loose_ends(lines)
    return sorted(found, key=lambda one: (one.page, one.box[1] if one.box else 0))


def _place(line: Line) -> object:
    return line[0].page, line[0].box, line[0].line


def _around(document: Document, places: set[object]) -> Iterator[Doubt]:
    for stray in document.strays:
        if not places.isdisjoint(map(_place, stray.table)):
            yield Doubt(Code.STRAY_TEXT, stray.page, stray.box, stray.problem)
    for block in document.blocks:
        if block[0][0].in_header and not places.isdisjoint(map(_place, block[1:2])):
            yield from _second_headers(block)


def _about(cell: Cell, problem: str, code: Code = Code.STRAY_TEXT) -> Doubt:
    return Doubt(code, cell.page or 0, cell.box, problem, cell)


def _second_headers(block: Sequence[Line]) -> Iterator[Doubt]:
    header = [heading_key(cell.text) for cell in block[0]]
    for line in block[1:]:
        keys = [heading_key(cell.text) for cell in line]
        if keys[0] == header[0] != "" and keys != header:
            problem = f'"{plain(line[0].text)}" heads the rows again, so those below may be of other columns'
            yield Doubt(Code.STRAY_TEXT, line[0].page or 0, union([cell.box for cell in line if cell.box]), problem)


def _loose_ends(lines: Sequence[Line]) -> Iterator[Doubt]:
    for above, line in itertools.pairwise(lines):
        rest, *others = [cell for cell in line if cell.text] or line
        text = plain(rest.text)
        if not others and text[:1].islower() and may_end_a_name(text) and any(is_value(one.text) for one in above):
            yield _about(rest, f'"{text}" has no values, and may be the end of the name above it')


def _in_column(cells: list[Cell]) -> Iterator[Doubt]:
    shapes = Counter(_decimals(cell.text) for cell in cells if is_number(cell.text))
    usual = next((shape for shape, count in shapes.most_common(1) if count >= _USUAL * shapes.total() > 3), None)
    for cell in cells:
        text = plain(cell.text)
        if _holds_two_numbers(text):
            yield _about(cell, f'the cell "{text}" holds two numbers')
        if raised := _RAISED_AFTER_TEN.fullmatch(cell.text):
            yield _about(cell, f"10 with a raised {raised[1]} was read as 10 and a footnote mark, but may be a power")
        if why := _misreading(cell, shapes.total() > len(cells) / 2, usual):
            yield _about(cell, f'OCR read "{text}", {why}', Code.DOUBTFUL_OCR)


def _holds_two_numbers(text: str) -> bool:
    words = text.split()
    is_numeric = 2 * sum(map(is_number, words)) > len(words)
    return is_numeric and any(itertools.starmap(are_two_numbers, itertools.pairwise(words)))


def _misreading(cell: Cell, is_among_numbers: bool, usual_decimals: str | None) -> str | None:
    """A lost decimal point leaves a number that OCR is sure of, and that its column shows up."""
    if cell.confidence is None:
        return None
    if not cell.confidence:
        return "which a second look did not confirm"
    if cell.confidence < (_SURE_OF_A_NUMBER if is_among_numbers else _SURE_OF_A_WORD):
        return f"with a confidence of {cell.confidence:.0%}"
    if not is_number(cell.text):
        return "in a column of numbers" if is_among_numbers and re.search(r"\w", cell.text) else None
    is_odd = re.match(r"0\d", cell.text) or (usual_decimals and _decimals(cell.text) != usual_decimals)
    return "whose decimals are unlike its column's" if is_odd else None


def _decimals(text: str) -> str:
    return re.sub(r"\d", "0", re.sub(r"^[-−]?\d+", "", plain(text)))
