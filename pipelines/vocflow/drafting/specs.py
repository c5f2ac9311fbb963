"""A first source spec for the tables of a document: the role of each, and what its columns and rows mean."""

import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import replace

from vocflow.chemistry.measures import without_unit
from vocflow.drafting.chemist import Chemist, is_a_class
from vocflow.drafting.columns import Column, columns_of, declare_all, identifying, name_column
from vocflow.drafting.draft import Draft, TableDraft, spec_text
from vocflow.drafting.meanings import Context
from vocflow.drafting.numerals import words_for_nothing
from vocflow.drafting.parts import declare_wholes
from vocflow.drafting.profiles import HEADING, Reading, read_as_profiles
from vocflow.drafting.safety_sheets import SafetySheet, content_columns
from vocflow.drafting.scales import scale_columns, scale_drafts
from vocflow.drafting.shapes import label_columns_if_across, panels
from vocflow.extract.conventions import is_heading
from vocflow.extract.discovery import FoundTable, turned_table
from vocflow.extract.drafts import Entry
from vocflow.extract.wrapping import reads_as_heading
from vocflow.source_spec import identifier, unique

__all__ = ["Draft", "draft_all", "draft_tables", "identifier", "spec_text"]

_TOTAL = re.compile(r"(?i)(?:grand )?(?:total|sum)\b")
_LONGEST_TITLE = 200


def draft_tables(table: FoundTable, number: int, report: str) -> list[Draft]:
    """One spec for the table; or one for each scale, where it holds several."""
    return list(draft_all([(number, table)], report)[0])


def draft_all(
    tables: Sequence[tuple[int, FoundTable]],
    report: str,
    chemist: Chemist | None = None,
    sheet: SafetySheet | None = None,
    are_profiles: bool = False,
) -> list[list[TableDraft]]:
    """The drafts for each of a document's tables, which come with their numbers in it.

    `are_profiles` is the user's word that they are, whatever their captions say.
    """
    chemist, taken = chemist or Chemist(), set[str]()
    readings = [list(_read(table, number, taken, report, chemist)) for number, table in tables]
    named = [one for own in readings for one in own if isinstance(one, Reading)]
    if sheet:
        # Later sections repeat the ingredients beside their limits and hazards.
        named = [one for one in named if content_columns(one.columns)][:1]
    for reading in named:
        reading.sheet, reading.is_a_profile = sheet, are_profiles
    declare_wholes([table for reading in named if (table := read_as_profiles(reading, chemist))], chemist)
    return [[draft for one in own for draft in _by_role(one, report)] for own in readings]


def _where(table: FoundTable, number: int, taken: set[str]) -> TableDraft:
    sheet, pages = table.blocks[0][0][0].sheet, table.pages
    titles = [text for text in table.above[-1:] if len(text) <= _LONGEST_TITLE and text != table.caption]
    is_titled = table.caption == table.label and (table.caption or not pages)
    return TableDraft(
        id=unique(identifier(table.label or sheet or str(number), "table"), taken),
        role="table",
        description=next(iter(titles), None) if is_titled else table.caption,
        caption=table.label,
        caption_at=table.caption_at if table.caption_at != "top" else None,
        pages="-".join(map(str, dict.fromkeys((pages[0], pages[-1])))) if pages and not table.label else None,
        sheet=sheet or None,
        header_rows=table.header_rows if table.header_rows > 1 else None,
    )


def _read(
    table: FoundTable, number: int, taken: set[str], report: str, chemist: Chemist
) -> Iterator[Reading | TableDraft]:
    """One for each panel."""
    columns = _columns(table, range(table.width))
    context, draft = Context.of(table, columns[0].header, report), _where(table, number, taken)
    if labels := label_columns_if_across(columns, chemist):
        table = turned_table(table, labels)
        draft.choose("species_across", True, "the headers are compounds")
        draft.pop("header_rows", None)
        draft.choose("header_rows", labels if labels > 1 else None)
    for part in [range(table.width)] if labels else panels(columns, chemist):
        draft = _where(table, number, taken) if part.start else draft
        is_as_found = not labels and len(part) == table.width
        yield _read_panel(table, part, columns if is_as_found else _columns(table, part), draft, context, chemist)


def _columns(table: FoundTable, part: range, without: Collection[int] = ()) -> list[Column]:
    return columns_of(table.header, [row.entries for at, row in enumerate(table.rows) if at not in without], part)


def _read_panel(
    table: FoundTable, part: range, columns: list[Column], draft: TableDraft, context: Context, chemist: Chemist
) -> Reading | TableDraft:
    """A table with no column of names is declared at once, as a plain one."""
    name = name_column(columns, chemist)
    if name is None:
        return _as_plain(draft, columns, {})
    lone, headings = _heading_rows(table, part, name), None
    if lone:
        draft.choose("group", HEADING, f'rows such as "{name.cells[min(lone)]}" are headings')
        body = [at for at in range(len(table.rows)) if at not in lone]
        above = (max((one for one in lone if one < at), default=None) for at in body)
        entries = [Entry(name.entries[0].cell, "") if at is None else name.entries[at] for at in above]
        headings, columns = Column(-1, None, entries, None), _columns(table, part, without=lone)
    return Reading(draft, columns, columns[name.position], headings, context, is_a_panel=len(part) < table.width)


def _heading_rows(table: FoundTable, part: range, name: Column) -> set[int]:
    """As the key `group` reads them: where some are set in bold or italics, a plain name with no values is not one."""
    rows = (replace(row, entries=row.entries[part.start : part.stop]) for row in table.rows)
    lone = [at for at, row in enumerate(rows) if is_heading(row, name.position)]
    lone = [at for at in lone if name.entries[at].cell.is_emphasised] or lone
    are_headings = (len(lone) > 1 and lone[0] == 0) or any(_reads_as_one(name.entries[at]) for at in lone)
    return set(lone) if are_headings and len(lone) < len(table.rows) else set()


def _reads_as_one(entry: Entry) -> bool:
    text = without_unit(entry.text)[0]
    return entry.cell.is_emphasised or reads_as_heading(text) or is_a_class(text)


def _by_role(reading: Reading | TableDraft, report: str) -> list[TableDraft]:
    if isinstance(reading, TableDraft):
        return [reading]
    draft, columns, name = reading.draft, reading.columns, reading.name
    if draft["role"] == "profile":
        return [draft]
    last = name.cells[-1] if len(name.cells) > 2 else ""
    draft.choose("total_row", last if _TOTAL.match(last) and last.lower() != "total" else None)
    if scale_columns(columns, reading.context):
        return list(scale_drafts(draft, columns, name, reading.context, report))
    formula = next((column for column in columns if column.identifies == "formula" and column is not name), None)
    draft["role"] = "formulas" if formula else "table"
    declared = {at: one for at, one in identifying(columns, name).items() if one["kind"] in ("cas", "formula")}
    return [_as_plain(draft, columns, declared | ({name.position: name.declare("name", "text")} if formula else {}))]


def _as_plain(draft: TableDraft, columns: Sequence[Column], declared: dict[int, Draft]) -> TableDraft:
    draft.choose("decimal", columns[0].decimal)
    draft.choose("empty", words_for_nothing(columns))
    draft["columns"] = declare_all(columns, declared)
    return draft
