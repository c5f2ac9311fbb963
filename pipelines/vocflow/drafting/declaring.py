"""Writing what has been understood of a profile table into the keys of its spec."""

from collections.abc import Sequence

from vocflow.chemistry.measures import without_unit
from vocflow.drafting.columns import Column, declare_all, identifying
from vocflow.drafting.draft import Draft, TableDraft
from vocflow.drafting.numerals import declare_numerals
from vocflow.drafting.profiles import HEADING, ProfileTable, Reading
from vocflow.drafting.series import Series
from vocflow.source_spec import identifier, unique


class _Declared:
    """The columns that have been given a meaning so far, by their positions."""

    def __init__(self, reading: Reading, shares: Sequence[Draft]) -> None:
        self._headings, name = reading.headings, reading.name
        self.columns = {name.position: name.declare("species", "species")} | identifying(reading.columns, name)
        self._taken = {HEADING, *(one["id"] for one in (*self.columns.values(), *shares))}

    def add(self, column: Column, kind: str) -> str:
        """Gives the column's id."""
        if column is self._headings:
            return HEADING
        own = unique(identifier(column.header or kind, "column"), self._taken)
        return str(self.columns.setdefault(column.position, column.declare(own, kind))["id"])

    def add_share(self, series: Series, keys: Draft) -> None:
        companions = {name: self.add(column, "number") for name, column in series.companions.items()}
        ends = [companions.pop(end, None) for end in ("low", "high")]
        more: Draft = keys | companions | {"range": ends if all(ends) else None}
        self.columns[series.column.position] = series.column.declare(more.pop("id"), "share", **more)


def declare_profiles(table: ProfileTable, shares: Sequence[Draft]) -> TableDraft:
    """`shares` has the keys of each series' column that depend on other tables: its id, and what it is part of."""
    reading, draft, declared = table.reading, table.reading.draft, _Declared(table.reading, shares)
    draft |= {"role": "profile", **table.keys}
    draft.evidence |= table.keys.evidence
    used = [column for one in table.series for column in (one.column, *one.companions.values())]
    declare_numerals(draft, used, reading.context, reading.columns, has_bounds=bool(reading.sheet))
    if table.group:
        declared.add(table.group, "group")
    if reading.units:
        declared.add(reading.units, "unit")
    draft.choose("profile_by", [declared.add(one, "text") for one in table.labels], "the rows are of several profiles")
    has_units = any(without_unit(text)[1] for row in table.rows if not row.left_out for text in (row.name, row.group))
    draft.choose("row_units", has_units, "names or groups end in units")
    for series, keys, own in zip(table.series, shares, _declare_meanings(table, shares), strict=True):
        declared.add_share(series, keys | own)
    draft["columns"] = declare_all(reading.columns, declared.columns)
    return draft


def _declare_meanings(table: ProfileTable, shares: Sequence[Draft]) -> list[Draft]:
    """The table states what all of its columns have in common. Otherwise each column does, with the keys given here."""
    draft, first = table.reading.draft, table.meanings[0]
    for doubt in filter(None, (one.doubt for one in table.meanings)):
        draft.doubt(f"{doubt} They are read as by mass. Change `basis: unstated` to mass, moles or carbon.")
    if len({(one.basis, one.unit) for one in table.meanings}) > 1:
        pairs = zip(shares, table.meanings, strict=True)
        draft.evidence |= {f"column {keys['id']}": one.evidence for keys, one in pairs if one.evidence}
        return [{"basis": one.basis, "amounts_in": one.unit} for one in table.meanings]
    draft.choose("basis", first.basis, first.evidence)
    draft.choose("amounts_in", first.unit, "amounts are normalised, and have no sum to reach")
    return [{} for _ in table.meanings]
