"""Making sure that a draft finds the very table that it was drafted from."""

import itertools
from collections.abc import Callable, Iterable, Iterator

from pydantic import ValidationError

from vocflow.drafting.draft import Draft, TableDraft, without_empty
from vocflow.errors import InputError
from vocflow.extract.discovery import FoundTable
from vocflow.extract.grid import Document, Line
from vocflow.extract.locate import locate
from vocflow.files.workbook import column_letters
from vocflow.source_spec import TableSpec

_MOST_LOOK_ALIKES = 200


def pin_down(draft: TableDraft, table: FoundTable, read: Callable[[TableSpec], Document]) -> bool:
    """Adds the fewest keys with which a build reads the same cells. Returns False if there are none."""
    own = _places(line for block in table.blocks for line in block)
    needed = set() if draft.get("species_across") else _places(row.cells for row in table.rows)
    for keys in _ways_to_find(table):
        for trial, found in _occurrences(without_empty(draft | keys), read):
            if needed <= found <= own:
                draft.clear()
                draft.update(trial)
                return True
            if found & own:
                break
    return False


def _occurrences(draft: Draft, read: Callable[[TableSpec], Document]) -> Iterator[tuple[Draft, set[object]]]:
    """The draft for each table that it fits, with the cells that it would read."""
    for occurrence in range(1, _MOST_LOOK_ALIKES):
        trial = draft | ({"occurrence": occurrence} if occurrence > 1 else {})
        try:
            spec = TableSpec.model_validate({key: value for key, value in trial.items() if key != "doubt"})
            yield trial, _places(itertools.chain(*locate(read(spec), spec).pages))
        except (InputError, ValidationError):
            return


def _places(lines: Iterable[Line]) -> set[object]:
    cells = (cell for line in lines for cell in line if cell.text)
    return {(cell.page, cell.box) if cell.box else (cell.sheet, cell.table, cell.line, cell.column) for cell in cells}


def _ways_to_find(table: FoundTable) -> Iterator[Draft]:
    cells = [cell for block in table.blocks for line in block for cell in line]
    if cells[0].sheet is not None:
        left, right = (column_letters(end(cell.column for cell in cells)) for end in (min, max))
        area = f"{left}{cells[0].line}:{right}"
        uncaptioned = {"caption": None, "caption_at": None}
        yield from ({}, uncaptioned | {"cells": area}, uncaptioned | {"cells": f"{area}{cells[-1].line}"})
        return
    yield {}
    if table.pages:
        # Its caption may stand at the foot of the page before.
        yield from ({"pages": f"{max(table.pages[0] - before, 1)}-{table.pages[-1]}"} for before in (0, 1))
    yield {"caption": None, "caption_at": None, "pages": f"{table.pages[0]}-{table.pages[-1]}" if table.pages else None}
