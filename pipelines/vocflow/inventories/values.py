"""Whole columns of emission cells at once. Plain numbers, which are nearly all of them, are parsed by Polars."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass
from functools import lru_cache

import polars as pl

from vocflow.files.delimited import Record, Sheet
from vocflow.files.numbers import StoredNumber
from vocflow.inventories.cells import Emission, is_notation_key, read_emission
from vocflow.inventories.units import tonnes_per

_PLAIN = r"^-?[0-9]+(?:\.(?<decimals>[0-9]+))?(?:[eE](?<exponent>[-+]?[0-9]{1,2}))?$"
_SCHEMA = {"value": pl.Float64, "rounding": pl.Float64, "notation_key": pl.String}
_DIGITS_AS_ONE = bytes.maketrans(b"0123456789", b"1111111111")
_LEADING_ZERO = re.compile(r"^[-+−–]?0", re.MULTILINE)
_LAST_DIGIT = pl.col("exponent").cast(pl.Int32).fill_null(0) - pl.col("decimals").str.len_bytes().cast(
    pl.Int32
).fill_null(0)
_PARSED = (
    pl.col("printed"),
    pl.col("printed").cast(pl.Float64, strict=False).alias("value"),
    (pl.lit(10.0).pow(_LAST_DIGIT) / 2).alias("rounding"),
    pl.lit(None, pl.String).alias("notation_key"),
)


@dataclass(frozen=True)
class Spelling:
    """What a layout allows in a cell, beside a number and the usual notation keys."""

    keys: tuple[str, ...] = ()
    flags: tuple[str, ...] = ()
    """Marks that may follow a number or a key, such as Eurostat's "p" for provisional."""
    may_be_empty: bool = False

    def bare(self, text: str) -> str:
        """Without its flags."""
        if not self.flags or isinstance(text, StoredNumber) or text in self.keys or is_notation_key(text):
            return text
        marks = "|".join(map(re.escape, self.flags))
        return re.sub(rf"(?<=.) ?(?:\((?:{marks}|,)+\)|(?:{marks})+)$", "", text)


def unlike_cells(records: Sequence[Record], positions: Iterable[int]) -> Iterator[tuple[int, str]]:
    """The first cell of each shape in each column, which is all that the decimal mark depends on."""
    for position in positions:
        typed = [record for record in records if not isinstance(record[1][position], StoredNumber)]
        # 0,123 can only have a decimal comma, where 1,123 may have either mark.
        column = _LEADING_ZERO.sub("Z", "\n".join([cells[position] for _, cells in typed]))
        shapes = column.encode().translate(_DIGITS_AS_ONE).split(b"\n")
        firsts = dict(zip(reversed(shapes), reversed(typed), strict=False))
        yield from sorted((row, cells[position]) for row, cells in firsts.values())


def read_values(
    sheet: Sheet, records: Sequence[Record], position: int, units: pl.Series, decimal: str, year: int | None
) -> pl.DataFrame:
    """`printed`, `emission_t`, `rounding_t` and `notation_key`. `year` is the column's, in the wide form."""
    return read_columns(sheet, records, [(position, year)], units, decimal)


def read_columns(
    sheet: Sheet,
    records: Sequence[Record],
    columns: Sequence[tuple[int, int | None]],
    units: pl.Series,
    decimal: str,
    spelling: Spelling | None = None,
) -> pl.DataFrame:
    """The same for several columns, one under another. Each is a position and a year, and each cell has a unit."""
    printed = pl.Series("printed", [cells[at] for at, _ in columns for _, cells in records], dtype=pl.String)
    is_plain = printed.str.contains(_PLAIN if decimal == "." else r"^-?[0-9]+$")
    frame = printed.to_frame().with_columns(printed.str.extract_groups(_PLAIN).struct.unnest()).select(_PARSED)
    others = is_plain.not_().arg_true()
    read = []
    for at in others:
        (position, year), (row, cells) = columns[at // len(records)], records[at % len(records)]
        subject = f"the emission of {year}" if year else "the emission"
        try:
            read.append(_read_cell(cells[position], decimal, subject, bool(year), spelling or Spelling()))
        except ValueError as error:
            raise sheet.error(row, str(error)) from None
    if read:
        frame = frame.with_columns(
            frame[one.name].clone().scatter(others, one) for one in pl.DataFrame(read, _SCHEMA, orient="row")
        )
    tonnes = _tonnes_per(sheet, records, units, frame["value"])
    value = pl.col("value")
    return frame.select(
        "printed",
        "notation_key",
        emission_t=value * tonnes,
        rounding_t=pl.when(value != 0).then(pl.col("rounding") * tonnes).otherwise(0),
    )


@lru_cache(maxsize=1024, typed=True)
def _read_cell(text: str, decimal: str, subject: str, is_wide: bool, spelling: Spelling) -> Emission:
    bare = spelling.bare(text)
    if bare in spelling.keys:
        return Emission(None, 0.0, bare or None)
    return read_emission(bare, "t", decimal, subject, may_be_empty=is_wide or spelling.may_be_empty)


def _tonnes_per(sheet: Sheet, records: Sequence[Record], units: pl.Series, values: pl.Series) -> pl.Series:
    """A row with no number needs no unit."""
    known = {}
    for unit in units.unique():
        with suppress(ValueError):
            known[unit] = tonnes_per(unit)
    tonnes = units.replace_strict(known, default=None, return_dtype=pl.Float64)
    for at in (tonnes.is_null() & values.is_not_null()).arg_true().head(1):
        try:
            tonnes_per(units[at])
        except ValueError as error:
            raise sheet.error(records[at % len(records)][0], str(error)) from None
    return tonnes
