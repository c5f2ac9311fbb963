"""Drafting how a table writes its units and its numbers."""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Any

from vocflow.files.options import FileOptions
from vocflow.files.questions import Question
from vocflow.inventories.blocks import Block
from vocflow.inventories.drafting.columns import Columns, unit_as_written
from vocflow.inventories.labels import unit_in
from vocflow.inventories.rows import Rows
from vocflow.inventories.titles import read_titles
from vocflow.inventories.units import meanings_of, tonnes_per
from vocflow.inventories.values import Spelling

_EUROSTAT_FLAGS = "bcdefinprsuz"
EUROSTAT = Spelling((":", ""), tuple(_EUROSTAT_FLAGS))
_FLAGGED = re.compile(rf"(?:[\d.,]*\d|:) \(?([{_EUROSTAT_FLAGS}]{{1,3}})\)?")
# What statistical tables print for a figure that they do not have.
_MISSING = (":", "..", "...", "…", "n.d.", "n.a.", "s/d", "s.d.")
_ROWS_SEARCHED = 20_000


def spelling_of(rows: Rows, values: Sequence[int]) -> Spelling:
    records = rows.selection.records[: _ROWS_SEARCHED * 5 // len(values)]
    odd = {text for _, cells in records for at in values if not (text := cells[at])[-1:].isdigit()}
    flags = sorted({letter for text in odd if (match := _FLAGGED.fullmatch(text)) for letter in match[1]})
    bare = {text.partition(" ")[0] for text in odd}
    return Spelling(tuple(key for key in _MISSING if key in bare), tuple(flags))


def unit_of(
    blocks: Sequence[Block],
    block: Block,
    columns: Columns,
    values: Sequence[int],
    rests: Mapping[int, str],
    options: FileOptions,
    name: Callable[[int], str],
) -> tuple[Any, str]:
    """The layout's `unit`, and why. A column's comes first, then a header's, that of the settings, and a title's."""
    sheet, position = block.sheet, columns.fields.get("unit")
    in_rows = (
        {cells[position] for _, cells in sheet.records if len(cells) > position} - {""}
        if position is not None
        else set()
    )
    in_headers = {unit_in(rests[at]) for at in rests} - {""}
    if in_headers and len(in_headers | {unit_in(rests[at]) for at in rests}) == len(in_headers):
        return _cleared({"header": ()}, in_headers, block, options), "each header gives one"
    try:
        in_header = unit_as_written(sheet.titles[values[0]]) if "emission" in columns.fields else ""
        if in_header and not meanings_of(in_header) and len({tonnes_per(one) for one in (in_header, *in_rows)}) > 1:
            raise ValueError(f"the header says {in_header}, but the unit column says otherwise. Correct one.")
    except ValueError as error:
        raise block.error(str(error)) from None
    titled = read_titles(sheet).unit or unit_in(sheet.titles[0])
    choices = {"the header says so": in_header, "as vocflow.yaml says": options.unit, "the title says so": titled}
    why, unit = next(((why, unit) for why, unit in choices.items() if unit), ("", ""))
    if position is not None:
        origin = {
            "column": name(position),
            "default": _clear(unit, block, options) if "" in _cells(block, position) else "",
        }
        return _cleared(origin, in_rows, block, options), columns.evidence.get("unit", "")
    if not unit:
        answers = {f"If it is {words}": {"unit": one} for words, one in (("tonnes", "t"), ("kilotonnes", "kt"))}
        raise Question(sheet.label, "the unit is missing.", sheet.place(sheet.header_row), answers)
    if (
        len(blocks) > 1
        and why == "the title says so"
        and all(any(map(unit_in, [*one.title, one.tiers[0][0]])) for one in blocks)
    ):
        return _cleared({"title": True}, {unit}, block, options), "each block's title gives one"
    return {"value": _clear(unit, block, options)}, why


def _cells(block: Block, position: int) -> set[str]:
    return {cells[position] for _, cells in block.sheet.records if len(cells) > position}


def _cleared(origin: dict[str, Any], units: set[str], block: Block, options: FileOptions) -> dict[str, Any]:
    """With a map for the units that have more than one meaning."""
    return origin | {"map": {unit: _clear(unit, block, options) for unit in sorted(units) if meanings_of(unit)}}


def _clear(unit: str, block: Block, options: FileOptions) -> str:
    if not (meanings := meanings_of(unit)):
        return unit
    if options.unit and not meanings_of(options.unit):
        return options.unit
    try:
        tonnes_per(unit)
    except ValueError as error:
        doubt = f"{str(error).partition('. Give')[0]}."
    answers = {f"If it is {one}": {"unit": one} for one in meanings}
    raise Question(block.sheet.label, doubt, block.sheet.place(block.sheet.header_row), answers)
