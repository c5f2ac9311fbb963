"""What a table means by its own conventions: words for no value, group headings, footnote marks and abbreviations."""

import re
from dataclasses import replace

from vocflow.extract.drafts import Draft, Drafts, Entry
from vocflow.files.typography import footnote_marks, plain
from vocflow.source_spec import Footnotes, TableSpec

NO_VALUE = ("na", "n/a", "n.a.")


def read_conventions(drafts: Drafts, spec: TableSpec) -> None:
    if spec.group:
        _read_headings(drafts, spec.name_position, spec.group)
    for position, column in enumerate(spec.columns):
        if column.kind in ("group", "unit") or column.id in spec.profile_by:
            _carry_down(drafts, position, spec.name_position)
    empty = {*NO_VALUE, *(word.lower() for word in spec.empty)}
    for row in (row for row in drafts.rows if not row.problem):
        for column, entry in zip(spec.columns, row.entries, strict=True):
            if (column.is_numeric or column.kind == "cas") and (entry.text or plain(entry.cell.text)).lower() in empty:
                entry.text = ""
                row.states_no_value |= column.is_numeric
        _read_name(drafts, row, spec)


def _read_name(drafts: Drafts, row: Draft, spec: TableSpec) -> None:
    name = row.entries[spec.name_position]
    if spec.footnotes:
        _read_footnotes(row, name, spec.footnotes)
    entries = row.derived | {column.id: entry for column, entry in zip(spec.columns, row.entries, strict=True)}
    group = entries[spec.group_column].text if spec.group_column in entries else ""
    if full := spec.abbreviations.get(f"{group}: {name.text}", spec.abbreviations.get(name.text)):
        drafts.repair(name, full, "The report abbreviates this name.", "declared")


def _carry_down(drafts: Drafts, position: int, name_position: int) -> None:
    """A label holds until the next. Alone on its line it is only a heading, and beside values it may be their name."""
    kept, current = [], None
    for row in drafts.rows:
        own, name = row.entries[position], row.entries[name_position]
        current = own if own.text else current
        if not is_heading(row, position):
            kept.append(row)
            row.entries[name_position] = replace(own) if own.text and not name.text else name
            row.entries[position] = current or own
    drafts.rows = kept


def is_heading(row: Draft, position: int) -> bool:
    """A name and nothing else, not even a dash."""
    others = (entry for index, entry in enumerate(row.entries) if index != position)
    return not row.problem and bool(row.entries[position].text) and not any(one.cell.text or one.text for one in others)


def _read_headings(drafts: Drafts, position: int, column: str) -> None:
    """Where headings are set in bold or italics, a plain name with no values is not one."""
    candidates = [row for row in drafts.rows if is_heading(row, position)]
    headings = [row for row in candidates if row.entries[position].cell.is_emphasised] or candidates
    is_one = {id(row) for row in headings}
    current = None
    for row in drafts.rows:
        if id(row) in is_one:
            current = row.entries[position]
        elif current:
            row.derived[column] = current
    drafts.rows = [row for row in drafts.rows if id(row) not in is_one]


def _read_footnotes(row: Draft, name: Entry, footnotes: Footnotes) -> None:
    marks = footnote_marks(name.cell.text)
    if footnotes.glued:
        known = "|".join(map(re.escape, footnotes.marks))
        if match := re.fullmatch(rf"(.+?) ?((?:{known})(?:,(?:{known}))*)", name.text):
            name.text, marks = match[1], match[2].split(",")
    meaning = "; ".join(filter(None, (footnotes.marks.get(mark, mark) for mark in marks))) or footnotes.otherwise
    if meaning:
        row.derived[footnotes.into] = Entry(name.cell, meaning)
