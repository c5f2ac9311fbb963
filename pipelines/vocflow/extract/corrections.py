"""Declared corrections. Each must match exactly one place in its table."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from vocflow.errors import InputError
from vocflow.extract.drafts import Draft, Drafts, Entry, Repair
from vocflow.extract.grid import Cell, line_text
from vocflow.files.typography import is_debris
from vocflow.source_spec import Correction, TableSpec

T = TypeVar("T")
_Lift = tuple[int, Correction]
"""Where in its line a correction's text starts, and the correction."""


def apply_corrections(drafts: Drafts, spec: TableSpec, label: str) -> None:
    lifts: dict[int, list[_Lift]] = {}
    texts = [line_text(draft.cells) for draft in drafts.rows]
    for correction in spec.corrections:
        if correction.rows is None:
            entry = _only(_matching_cells(drafts.rows, correction, spec), correction, spec, label)
            drafts.repair(entry, correction.used or "", correction.reason, "declared")
        else:
            index = _only(_matching_lines(texts, _found(correction)), correction, spec, label)
            lifts.setdefault(index, []).append((texts[index].index(_found(correction)), correction))
    drafts.rows = [
        row
        for index, draft in enumerate(drafts.rows)
        for row in (_lift_rows(draft, lifts[index], drafts.repairs, label) if index in lifts else [draft])
    ]


def _found(correction: Correction) -> str:
    return " ".join(correction.found.split())


def _matching_cells(rows: list[Draft], correction: Correction, spec: TableSpec) -> list[Entry]:
    position = [column.id for column in spec.columns].index(correction.column or "")
    return [
        row.entries[position]
        for row in rows
        if row.entries[position].cell.text == _found(correction)
        and correction.row in (None, row.entries[spec.name_position].text, row.entries[spec.name_position].cell.text)
    ]


def _matching_lines(texts: list[str], found: str) -> list[int]:
    """The lines that are this text; failing that, those that start with it; failing that, those that hold it.

    Text that stands inside a longer number is no match, so a changed digit cannot go unnoticed.
    """
    holding = [index for index, text in enumerate(texts) if found in text and not _cuts_a_number(text, found)]
    whole = [index for index in holding if texts[index] == found]
    return whole or [index for index in holding if texts[index].startswith(found)] or holding


def _cuts_a_number(text: str, found: str) -> bool:
    before, _, after = text.partition(found)
    ends_early = found[-1].isdigit() and after.split(" ")[0].replace(".", "").isdigit()
    starts_late = found[0].isdigit() and before.split(" ")[-1].replace(".", "").isdigit()
    return ends_early or starts_late


def _only(matches: Sequence[T], correction: Correction, spec: TableSpec, label: str) -> T:
    if len(matches) == 1 or (matches and correction.repeated):
        return matches[0]
    subject = f'the correction of "{correction.found}"' + (f' in the row "{correction.row}"' if correction.row else "")
    if matches:
        problem = f"{subject} matches {len(matches)} places. Name its `row`, quote more text, or add `repeated: true`."
    else:
        problem = f"{subject} no longer matches anything. Update it in the source spec, or remove it."
    raise InputError(label, problem, spec.label)


def _lift_rows(draft: Draft, lifts: list[_Lift], repairs: list[Repair], label: str) -> list[Draft]:
    """The rows that corrections read out of one damaged line, then whatever of the line they leave unread."""
    text = line_text(draft.cells)
    rows, left_over, end = [], [], 0
    for start, correction in sorted(lifts, key=lambda lift: lift[0]):
        if start < end:
            problem = f'the correction of "{correction.found}" overlaps another. Remove one from the source spec.'
            raise InputError(label, problem, draft.cells[0].line_location)
        left_over.append(text[end:start])
        end = start + len(_found(correction))
        pieces = _pieces(draft.cells, start, end)
        used = "; ".join(" | ".join(row) for row in correction.rows or ())
        where = pieces[0].location if len(pieces) == 1 else pieces[0].line_location
        repairs.append(Repair(where, _found(correction), used, correction.reason, "declared"))
        rows += [Draft([Entry(_origin(pieces, value), value) for value in row]) for row in correction.rows or ()]
        if not correction.rows:
            rows.append(Draft([Entry.of(piece) for piece in pieces], problem=correction.reason))
    rest = " ".join(" ".join([*left_over, text[end:]]).split())
    if not is_debris(rest):
        problem = "it is what is left of a line that corrections read in part"
        rows.append(Draft([Entry.of(replace(draft.cells[0], text=rest))], problem=problem))
    return rows


def _pieces(cells: list[Cell], start: int, end: int) -> list[Cell]:
    """The cells that a span of the line's text touches, each cut down to the span."""
    pieces, offset = [], 0
    for cell in cells:
        if cell.text:
            pieces.append(replace(cell, text=cell.text[max(start - offset, 0) : max(end - offset, 0)]))
            offset += len(cell.text) + 1
    return [piece for piece in pieces if piece.text]


def _origin(pieces: list[Cell], value: str) -> Cell:
    return next((piece for piece in pieces if value in piece.text), pieces[0])
