"""What every inventory format is read into, before its totals are told from its sources."""

from collections import UserList
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import chain
from typing import Any, NamedTuple

import polars as pl

from vocflow.flags import Flag
from vocflow.schemas.table import DataType

TOTAL = "TOTAL"
MEMO_TOTAL = "MEMO"
"""The sectors given to a printed national total, and to a printed total of the memo items."""


class Entry(NamedTuple):
    """One emission cell."""

    country: str | None
    year: int
    scheme: str | None
    """As the file states it."""
    sector: str
    source: str | None
    activity: str | None
    emission_t: float | None
    rounding_t: float
    """Half of the last printed digit."""
    notation_key: str | None
    is_memo: bool
    """The file marks it as outside the national total. The sector tables may say so too."""
    input_row: int
    printed: str
    location: str


# Text that repeats is held once.
ENTRY_DTYPES: dict[str, DataType] = {
    **dict.fromkeys(Entry._fields, pl.Categorical),
    **{"year": pl.Int32, "input_row": pl.Int32, "emission_t": pl.Float64, "rounding_t": pl.Float64},
    **{"is_memo": pl.Boolean, "printed": pl.String, "location": pl.String},
}
BATCH = 50_000
"""How many entries are held as Python objects at a time."""


# A location is held in parts, because as text it would be a third of an entry's memory.
_COMPACT = {name: dtype for name, dtype in ENTRY_DTYPES.items() if name != "location"} | {
    "place": pl.Categorical,
    "row": pl.Int32,
    "column": pl.Int32,
}
LOCATION = pl.concat_str("place", "row", pl.format(", column {}", "column"), ignore_nulls=True).alias("location")
"""Of a compact entry."""
OPTIONAL = ("region", "node", "subtotal_of")
"""Columns that compact entries have only where a layout gives them. `hierarchy.Placed` says what they are."""
NO_SCHEME = "none"
"""The scheme of codes that are the project's own."""


def with_optional(entries: pl.DataFrame, names: Iterable[str] = OPTIONAL) -> pl.DataFrame:
    return entries.with_columns(
        pl.lit(None, pl.Categorical).alias(name) for name in names if name not in entries.columns
    )


class Entries(UserList[Entry]):
    """A list of entries that is packed into columns as it grows, in a fifth of the memory.

    Indexing, sorting and the other things that a list does unpack it again, so the readers only add and count.
    """

    def __init__(self, entries: Iterable[Entry] = ()) -> None:
        self.data = []
        self.extend(entries)

    @property
    def data(self) -> list[Entry]:
        """The plain list that UserList works on."""
        if any(frame.height for frame in self._packed):
            self.data = list(self)
        return self._loose

    @data.setter
    def data(self, entries: list[Entry]) -> None:
        self._packed = [pl.DataFrame(schema=_COMPACT)]
        self._loose = entries

    def append(self, entry: Entry) -> None:
        self._loose.append(entry)
        if len(self._loose) == BATCH:
            self._pack()

    def extend(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            self.append(entry)

    def add_compact(self, frame: pl.DataFrame) -> None:
        self._pack()
        typed = (pl.col(name).cast(dtype) for name, dtype in _COMPACT.items())
        self._packed.append(frame.select(*typed, *(name for name in OPTIONAL if name in frame.columns)))

    def compact(self) -> pl.DataFrame:
        self._pack()
        if len(self._packed) > 1:
            # One column at a time, so that the pieces and the whole are never both held.
            more = [name for name in OPTIONAL if any(name in frame.columns for frame in self._packed)]
            pieces = [frame.pipe(with_optional, more).to_dict() for frame in self._packed]
            self._packed.clear()
            whole = (pl.concat([piece.pop(name) for piece in pieces], rechunk=True) for name in (*_COMPACT, *more))
            self._packed.append(pl.DataFrame(list(whole)))
        return self._packed[0]

    def as_frame(self) -> pl.DataFrame:
        return self.compact().with_columns(LOCATION).select(Entry._fields)

    def __iter__(self) -> Iterator[Entry]:
        frames = [frame.with_columns(LOCATION).select(Entry._fields) for frame in self._packed]
        return chain((Entry._make(row) for frame in frames for row in frame.iter_rows()), self._loose[:])

    def __len__(self) -> int:
        return sum(frame.height for frame in self._packed) + len(self._loose)

    def __copy__(self) -> "Entries":
        return Entries(self)

    def _pack(self) -> None:
        if self._loose:
            frame, self._loose = pl.DataFrame(self._loose, schema=ENTRY_DTYPES, orient="row"), []
            self.add_compact(frame.with_columns(place="location", row=None, column=None))


@dataclass
class Reading:
    label: str
    entries: Entries = field(default_factory=Entries)
    flags: list[Flag] = field(default_factory=list)
    unnamed_rows_are_subtotals: bool = False
    """The format prints its subtotals as rows with no source. Otherwise only their values give them away."""
    parents_are_totals: bool = False
    """The format prints every level of its hierarchy, so what a parent has beyond its children is a source."""
    marks_its_totals: bool = False
    """So a row that happens to equal a sum of others is still a source."""
    may_lack_sectors: bool = False
    """The format is also published as national totals alone."""
    bunkers: tuple[str, ...] = ()
    """The countries under which it lists what is in no national total."""
    schemes: tuple[str, ...] = ()
    """Those that the format or the header allows, where rows state none. Empty for any."""
    labels: dict[str, tuple[str, str]] = field(default_factory=dict)
    """For a sector that is typed as a code and a name, the two apart."""
    names: dict[str, str] = field(default_factory=dict)
    """What the file says beside each sector's code."""
    about: dict[str, list[str]] = field(default_factory=dict)
    """How it was understood, by the columns of `inventory_files`."""
    is_declared: bool = False
    """A project's layout was followed, and not a drafted one."""
    levels: str | None = None
    remainders: bool = False
    sources: tuple[str, ...] = ()
    """These three are as in its layout."""
    sector_header: str = ""
    typed: dict[str, str] = field(default_factory=dict)
    """Each sector as the file spells it."""
    paths: dict[tuple[str, ...], None] = field(default_factory=dict)
    """Where sectors have levels, the names from the widest down to each row's."""
    rows_read: set[int] = field(default_factory=set)
    """The rows of its page that its tables span."""

    def __setattr__(self, name: str, value: Any) -> None:
        """A program may give its entries as a plain list."""
        is_plain = name == "entries" and not isinstance(value, Entries)
        super().__setattr__(name, Entries(value) if is_plain else value)


TRAITS = ("unnamed_rows_are_subtotals", "parents_are_totals", "marks_its_totals", "may_lack_sectors", "bunkers")
"""What a reading takes from its format."""
