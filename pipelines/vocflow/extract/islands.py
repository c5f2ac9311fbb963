"""Finding the several tables on a sheet, with their titles and notes."""

import itertools
from collections.abc import Iterator

from vocflow.extract.captions import is_table_caption
from vocflow.extract.grid import Block, Line, count_filled, line_text
from vocflow.extract.headers import holds_values
from vocflow.extract.layout.words import is_value
from vocflow.extract.sheets import cropped
from vocflow.files.typography import heading_key

_EVERY_ROW = range(10**7)
_MOST_LINES_ABOVE_VALUES = 8


def islands(sheet: Block) -> Iterator[Block]:
    """Each title, table and note as a block, with tables that stand side by side taken from left to right."""
    margin = min((one.column for line in sheet if count_filled(line) > 1 for one in line if one.text), default=10**7)
    body = [at for at, line in enumerate(sheet) if count_filled(line) > 1 or _as_text(line)[0][0].column > margin]
    start, stop = (body[0], body[-1] + 1) if body else (0, 0)
    yield from map(_as_text, sheet[:start])
    yield from _parted(sheet[start:stop]) if body else ()
    yield from map(_as_text, sheet[stop:])


def _parted(lines: Block) -> Iterator[Block]:
    """Cuts down an empty column or else across, and gives the lines whole where it can do neither."""
    used = sorted({cell.column for line in lines for cell in line if cell.text})
    gaps = (pair for pair in itertools.pairwise(used) if pair[1] > pair[0] + 1)
    sides = ([_between(lines, used[0], left), _between(lines, right, used[-1])] for left, right in gaps)
    parts = next((pair for pair in sides if _stand_apart(*pair)), None) or _stacked(_between(lines, used[0], used[-1]))
    yield from parts if len(parts) == 1 else itertools.chain.from_iterable(map(islands, parts))


def _between(lines: Block, left: int, right: int) -> Block:
    return cropped(lines, _EVERY_ROW, range(left - lines[0][0].column + 1, right - lines[0][0].column + 2))


def _stacked(lines: Block) -> list[Block]:
    starts = [*_starts(lines)] or [1] * _is_caption(lines[0])
    return [lines[start:stop] for start, stop in itertools.pairwise([0, *starts, len(lines)])]


def _as_text(line: Line) -> Block:
    return [[next(cell for cell in line if cell.text)]]


def _is_caption(line: Line) -> bool:
    return count_filled(line) == 1 and is_table_caption(line_text(line))


def _names(block: Block) -> set[str]:
    """The labels of the rows that hold values."""
    return {heading_key(line[0].text) for line in block if holds_values(line) and not is_value(line[0].text)} - {""}


def _header(block: Block) -> list[str]:
    return next(([heading_key(cell.text) for cell in line] for line in block if len(line) > 1), [])


def _stand_apart(left: Block, right: Block) -> bool:
    """An empty column may also be a mere gap in one table, or the fold of one that runs on to the right."""
    if not any(map(holds_values, right)) or not any(map(holds_values, left)):
        return all(len(line) == 1 for line in left) or all(len(line) == 1 for line in right)
    has_names = len(_names(right)) > sum(map(holds_values, right)) / 4
    is_fold = _header(left) == _header(right) and len(right[0]) > 1 and not _names(left) & _names(right)
    return has_names and not is_fold


def _starts(lines: Block) -> Iterator[int]:
    """Where a further table begins: at a caption, or after an empty row, with a header of its own."""
    has_values, start = False, 0
    for index, line in enumerate(lines):
        if has_values and (_is_caption(line) or _opens_a_table(lines, start, index)):
            has_values, start = False, index
            yield index
        has_values |= holds_values(line)


def _opens_a_table(lines: Block, start: int, index: int) -> bool:
    if lines[index][0].line == lines[index - 1][0].line + 1 or holds_values(lines[index]):
        return False
    ahead = lines[index : index + _MOST_LINES_ABOVE_VALUES]
    above_values = list(itertools.takewhile(lambda line: not holds_values(line), ahead))
    numeric = {cell.column for cell in next(filter(holds_values, ahead), ()) if is_value(cell.text)}
    headers = [at for at, line in enumerate(above_values) if any(one.text and one.column in numeric for one in line)]
    if not headers or any(map(_is_caption, above_values[1:])):
        return False
    # Notes belong to the table above, so the last empty row before the header is the one that counts.
    has_gap = headers[0] and ahead[headers[0] - 1][0].line - ahead[0][0].line >= headers[0]
    is_repeat = not headers[0] and _header(ahead) == _header(lines[start:index])
    return not has_gap and not (is_repeat and not _names(ahead) & _names(lines[start:index]))
