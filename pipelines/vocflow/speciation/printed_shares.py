"""The numbers that reports print for their profiles, each as a species, a total, or left out."""

import itertools
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Sequence
from typing import Any

import polars as pl

from vocflow.chemistry.measures import Measure, measures_in, without_unit
from vocflow.files.quantities import last_digit
from vocflow.flags import Code, Flag
from vocflow.schemas.profiles import PRINTED_SHARES
from vocflow.source_spec import ColumnSpec, SourceSpec, TableSpec, identifier, unique
from vocflow.speciation.cells import name_cells

Record = dict[str, Any]
WhyNotNmvoc = Callable[[str, str | None, str | None], str | None]
"""From a name, a CAS number and a formula, to the reason why that is no NMVOC."""

SPECIES, TOTAL, LEFT_OUT = "species", "total", "left out"
_NUMBERS = ("value", "upper_limit", "deviation", "low", "high", "rounding")
_ROW = ("table_name", "row")


def sort_rows(cells: pl.DataFrame, sources: Sequence[SourceSpec], why_not_nmvoc: WhyNotNmvoc) -> pl.DataFrame:
    """Each named row of every table, with its group and unit, how it is used, and why."""
    tables = {source.table_name(table): table for source in sources for table in source.with_role("profile")}
    is_of_a_profile = pl.col("table_name").is_in(list(tables))
    described = cells.filter(is_of_a_profile, pl.col("value").is_null()).select(*_ROW, "column_id", "text")
    texts: dict[tuple[str, int], dict[str, str]] = defaultdict(dict)
    for table_name, row, column, text in described.iter_rows():
        texts[table_name, row][column] = text
    names = name_cells(cells, sources)
    rows = [
        row | _sorted_row(row, texts[row["table_name"], row["row"]], tables[row["table_name"]], why_not_nmvoc)
        for row in names.filter(is_of_a_profile).iter_rows(named=True)
    ]
    schema = names.schema | dict.fromkeys(("group_name", "row_unit", "label", "used_as", "reason"), pl.String())
    others = names.filter(~is_of_a_profile).with_columns(used_as=pl.lit(SPECIES))
    found = pl.concat([pl.DataFrame(rows, schema=schema), others], how="diagonal")
    return names.select(_ROW).join(found, on=_ROW, maintain_order="left")


def _sorted_row(row: Record, texts: dict[str, str], table: TableSpec, why_not_nmvoc: WhyNotNmvoc) -> Record:
    printed, group = row["printed_name"], texts.get(table.group_column or "", "")
    name, unit = without_unit(printed) if table.row_units else (printed, None)
    unit = unit or (without_unit(group)[1] if table.row_units else None)
    units = (*(texts.get(column.id) for column in table.of_kind("unit")), unit and unit.text)
    reason = next(filter(None, map(table.leave_out.get, (f"{group}: {printed}", printed, group))), None)
    is_total = printed in table.totals and not reason
    reason = reason or (None if is_total else why_not_nmvoc(name, row["printed_cas"], row["printed_formula"]))
    return {
        "printed_name": name,
        "group_name": group or None,
        "row_unit": next(filter(None, units), None),
        "label": ", ".join(filter(None, map(texts.get, table.profile_by))),
        "used_as": TOTAL if is_total else LEFT_OUT if reason else SPECIES,
        "reason": reason,
    }


def printed_shares(
    cells: pl.DataFrame, rows: pl.DataFrame, sources: Sequence[SourceSpec]
) -> tuple[pl.DataFrame, list[Flag]]:
    """Each profile's numbers in one unit. `rows` are as `sort_rows` gives them."""
    profiles: dict[str, list[Record]] = defaultdict(list)
    for source in sources:
        ids = _ProfileIds(source)
        for table in source.with_role("profile"):
            own_cells, own_rows = (frame.filter(table_name=source.table_name(table)) for frame in (cells, rows))
            for column, share in _table_shares(own_cells, own_rows, table):
                profile_id, name = ids.of(column, share["label"], len(table.of_kind("share")))
                profiles[profile_id].append(share | {"profile_id": profile_id, "name": name})
    flags = [flag for shares in profiles.values() for flag in (*_into_one_unit(shares), *_without_negatives(shares))]
    return pl.DataFrame(list(itertools.chain(*profiles.values())), schema=PRINTED_SHARES.dtypes), flags


class _ProfileIds:
    """A long table's profiles take their ids from their labels. Two labels never get one id."""

    def __init__(self, source: SourceSpec) -> None:
        self._source = source
        columns = (column for table in source.with_role("profile") for column in table.of_kind("share"))
        self._ids = {(source.profile_id(column), ""): source.profile_id(column) for column in columns}
        self._taken = set(self._ids.values())

    def of(self, column: ColumnSpec, label: str, columns: int) -> tuple[str, str]:
        """The profile's id and its name. `columns` is how many share columns the table has."""
        key = self._source.profile_id(column), label
        if key not in self._ids:
            wanted = f"{self._source.report}:{identifier(f'{column.part_of or column.id} {label}', 'profile', 80)}"
            self._ids[key] = unique(wanted, self._taken)
        return self._ids[key], ", ".join(filter(None, (label, column.title if columns > 1 or not label else None)))


def _table_shares(cells: pl.DataFrame, rows: pl.DataFrame, table: TableSpec) -> Iterator[tuple[ColumnSpec, Record]]:
    columns = table.of_kind("share")
    wanted = [name for column in columns for name in (column.id, *column.companions)]
    by_row: dict[int, dict[str, Record]] = defaultdict(dict)
    for printed in cells.filter(pl.col("column_id").is_in(wanted)).iter_rows(named=True):
        by_row[printed["row"]][printed["column_id"]] = printed
    for row in rows.iter_rows(named=True):
        own = by_row[row["row"]]
        for column in columns:
            if cell := own.get(column.id) or own.get(column.up_to or ""):
                about = {
                    "basis": column.basis or table.basis,
                    "unit": column.amounts_in or table.amounts_in,
                    "rounding": column.multiplier * last_digit(cell["text"], table.decimal),
                }
                yield column, row | cell | about | _from_companions(column, own)


def _from_companions(column: ColumnSpec, row: dict[str, Record]) -> Record:
    def number(name: str | None) -> float | None:
        value: float | None = row.get(name or "", {}).get("value")
        return value and value * column.multiplier

    if column.up_to:
        low, high = row.get(column.id, {}).get("value") or 0, number(column.up_to)
        return {} if high is None else {"value": (low + high) / 2, "upper_limit": None, "low": low, "high": high}
    names = zip(("deviation", "low", "high"), (column.deviation, *(column.range or (None, None))), strict=True)
    return {key: number(name) for key, name in names if name}


def _into_one_unit(shares: list[Record]) -> Iterator[Flag]:
    """Where rows have units of their own, the profile takes the commonest; or its table's, if some have none."""
    stated = Counter(share["row_unit"] for share in shares if share["used_as"] == SPECIES)
    if not stated or not any(share["row_unit"] for share in shares):
        return
    text = (shares[0]["unit"] or "%") if None in stated else stated.most_common(1)[0][0]
    unit = _measure(text)
    factors = [_measure(share["row_unit"] or text).into(unit) for share in shares]
    odd = [one for one, factor in zip(shares, factors, strict=True) if factor is None and one["used_as"] == SPECIES]
    for share, factor in zip(shares, factors, strict=True):
        _convert(share, None if odd else factor, unit, text)
    for share in odd:
        message = (
            f"{share['printed_name']} is in {share['row_unit']}, which cannot be converted to {text}, so "
            f"{share['profile_id']} cannot be used. Put the row under `leave_out`, or correct its unit."
        )
        yield Flag(Code.DOUBTFUL_VALUE, share["profile_id"], message, share["source_file"], share["location"])


def _convert(share: Record, factor: float | None, unit: Measure, text: str) -> None:
    """With no factor, the row loses its numbers."""
    share |= {key: factor and share[key] and share[key] * factor for key in _NUMBERS}
    share |= {"unit": None if unit.is_share else text, "basis": unit.basis or share["basis"]}


def _measure(text: str) -> Measure:
    return next(iter(measures_in(f"({text})")), Measure(text, None, is_share=False, per=text))


def _without_negatives(shares: list[Record]) -> Iterator[Flag]:
    """An amount may be negative once a background has been taken off."""
    for share in shares:
        if share["used_as"] == SPECIES and (share["value"] or 0) < 0:
            share |= {"used_as": LEFT_OUT, "reason": "it is negative"}
            message = f"{share['printed_name']} is {share['printed']} in {share['profile_id']}, and counts as zero."
            yield Flag(Code.DOUBTFUL_VALUE, share["profile_id"], message, share["source_file"], share["location"])
