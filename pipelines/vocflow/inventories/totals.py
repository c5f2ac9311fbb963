"""Setting totals aside from sources, so that no tonne is counted twice.

A row is a total where the layout or the file's own structure says so: by its level, its code, a label or a blank.
The search works upwards, so that a total is only ever compared with sources. `suspicions` looks over what is left.
"""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field

import polars as pl

from vocflow.files.options import FileOptions
from vocflow.files.questions import remedy
from vocflow.flags import Code, Flag
from vocflow.inventories.cells import name_key
from vocflow.inventories.entries import LOCATION, TOTAL, Entries, Entry, Reading, with_optional
from vocflow.inventories.origins import LEVEL
from vocflow.inventories.sums import (
    IS_LABELLED,
    IS_NATIONAL,
    MASS,
    SERIES,
    WHEN_AND_WHERE,
    beside,
    beside_either,
    beside_run,
)
from vocflow.inventories.suspicions import Suspicions
from vocflow.reference.sector_codes import lineage

_IS_NAMED = pl.col("source").is_not_null() | pl.col("activity").is_not_null()
_OF_ONE_SOURCE = ["country", "year", "sector", "source", "activity"]


@dataclass(frozen=True)
class PrintedTotal:
    entry: Entry
    summed_t: float
    tolerance_t: float

    @property
    def agrees(self) -> bool:
        return abs((self.entry.emission_t or 0) - self.summed_t) <= self.tolerance_t


@dataclass
class Separated:
    sources: list[Entry] = field(default_factory=list)
    totals: list[PrintedTotal] = field(default_factory=list)
    flags: dict[tuple[str | None, str, bool], Flag] = field(default_factory=dict)
    """One for each country, sector and outcome, however many years it recurs in."""


def separate_totals(
    reading: Reading, in_total: Callable[[Entry], bool], entries: Iterable[Entry] | None = None
) -> Separated:
    """The search, for entries one by one. `entries` are some whole years of the reading, or by default all of it."""
    listed = Entries()
    listed.extend(reading.entries if entries is None else entries)
    counted = pl.Series(map(in_total, listed), dtype=pl.Boolean)
    rows = listed.compact().with_columns(LOCATION, counted=counted, gnfr=pl.lit(None, pl.Categorical), is_known=True)
    search = Search(rows, reading, FileOptions()).run()
    return Separated(
        list(map(Entry._make, search.sources.select(Entry._fields).iter_rows())),
        [
            PrintedTotal(Entry._make(entry), summed, tolerance)
            for *entry, summed, tolerance in search.totals.select(*Entry._fields, "summed_t", "tolerance_t").iter_rows()
        ],
        search.flags,
    )


class Search:
    """`rows` are entries, with `gnfr`, `is_known` and `counted`: whether each would be in the national total."""

    def __init__(self, rows: pl.DataFrame, reading: Reading, options: FileOptions) -> None:
        self.sources = with_optional(rows).with_row_index()
        self.flags: dict[tuple[str | None, str, bool], Flag] = {}
        self.reading = reading
        self.inferred: list[str] = []
        """The names that are taken as subtotals because they say so and add up. A drafted layout lists them."""
        self._found = [self.sources.clear().with_columns(summed_t=0.0, tolerance_t=0.0)]
        self._stated = set(map(name_key, (*reading.sources, *options.sources)))

    @property
    def totals(self) -> pl.DataFrame:
        return pl.concat(self._found).drop_nulls("emission_t")

    def run(self) -> "Search":
        reading, suspicions = self.reading, Suspicions(self)
        is_marked = reading.marks_its_totals or reading.parents_are_totals
        by_codes = reading.levels in (None, "codes") and not (reading.paths and reading.levels is None)
        self._levels()
        self._stated_subtotals()
        self._over_regions()
        if not is_marked:
            if by_codes:
                self._unnamed("activity", [*WHEN_AND_WHERE, "counted", "sector", "source"])
            suspicions.among_sisters()
        self._parents(by_codes, is_marked)
        if by_codes and not is_marked:
            self._gridding_sectors()
        if not reading.marks_its_totals:
            suspicions.among_unknown_codes()
        self._national_totals()
        return self

    def take(self, totals: pl.DataFrame) -> None:
        if totals.height:
            self._found.append(totals.select(self._found[0].columns))
            self.sources = self.sources.filter(~pl.col("index").is_in(totals["index"].implode()))

    def slim(self, on: Sequence[str] = ()) -> pl.LazyFrame:
        names = [*SERIES, *on, "year", "emission_t", "rounding_t", "gnfr", "is_known"]
        return self.sources.lazy().select(*dict.fromkeys(names))

    def unstated(self, rows: pl.DataFrame, name: str) -> pl.DataFrame:
        """Without those that the layout or the settings call sources."""
        texts = rows[name].unique().drop_nulls().to_list() if self._stated else []
        stated = [text for text in texts if {name_key(text), name_key(self.as_typed(text, name))} & self._stated]
        return rows.filter(~pl.col(name).is_in(stated).fill_null(False)) if stated else rows

    def as_typed(self, text: str, name: str) -> str:
        return self.reading.typed.get(text, text) if name == "sector" else text

    def flag(self, rows: pl.DataFrame, name: str = "sector", is_taken: bool | None = None) -> None:
        """Rows that agree with their sums are said to be taken as totals, unless `is_taken` says otherwise."""
        firsts = rows.sort("index").unique(["country", "sector", "agrees"], keep="first", maintain_order=True)
        for row in firsts.with_columns(LOCATION).to_dicts():
            name_typed = self.as_typed(row[name] or row["sector"], name if row[name] else "sector")
            what = row["sector"] if name == "sector" or not row[name] else f'{row["sector"]} "{row[name]}"'
            if row["agrees"] if is_taken is None else is_taken:
                outcome = "equals the sum of other rows, so it is read as their subtotal and is not counted again"
                advice = f"If it is a source of its own, {self._how_to_state('sources', name_typed)}"
            else:
                summed = f"add up to {row['summed_t']:g} t"
                outcome = f"is {row['emission_t']:g} t and the rows that it may cover {summed}. All are counted"
                is_its_own_name = row[name] and (name != "sector" or not (row["source"] or row["activity"]))
                can_be_listed = is_its_own_name or self.reading.is_declared
                how = self._how_to_state("totals", name_typed) if can_be_listed else 'give it the source "total".'
                advice = f"If it is their subtotal, {how}"
            message = f"in {row['year']}, {what} {outcome}. {advice}"
            flag = Flag(Code.OVERLAPPING_SECTOR, row["sector"], message, self.reading.label, row["location"])
            self.flags.setdefault((row["country"], what, row["agrees"]), flag)

    def _how_to_state(self, key: str, name: str) -> str:
        if self.reading.is_declared:
            return f'list it under "{"subtotals" if key == "totals" else key}" in the layout.'
        return remedy(self.reading.label, {key: [name]})

    def _levels(self) -> None:
        """A row with rows under it is their subtotal. Where none of those has a mass, it is all that is known."""
        nodes = self.sources["node"].unique().drop_nulls().cast(pl.String).to_list()
        paths = {node: node.split(LEVEL) for node in nodes}
        parents = {LEVEL.join(path[:depth]) for path in paths.values() for depth in range(1, len(path))} & paths.keys()
        for depth in sorted({len(paths[node]) for node in parents}, reverse=True):
            under = {node: LEVEL.join(path[:depth]) for node, path in paths.items() if len(path) > depth}
            is_here = pl.col("node").is_in([node for node in parents if len(paths[node]) == depth])
            self._settle(self._beside_children(is_here, pl.lit(True), under, "node"))

    def _settle(self, parents: pl.DataFrame) -> None:
        """Of rows that are declared to be parents. What one has beyond its children may be a source."""
        parents = parents.filter((pl.col("parts") > 0) | (MASS == 0))
        has_remainders = self.reading.remainders or self.reading.parents_are_totals
        is_more = pl.lit(has_remainders) & ~pl.col("agrees") & (pl.col("summed_t") < MASS)
        self.take(parents.filter(~is_more))
        name = pl.coalesce("source", "sector").cast(pl.String)
        rest = parents.filter(is_more).select(
            "index",
            emission_t=MASS - pl.col("summed_t"),
            source=pl.format("{}, less its parts", name).cast(pl.Categorical),
        )
        if rest.height:
            self.sources = self.sources.update(rest, on="index")

    def _stated_subtotals(self) -> None:
        """Each is set beside the first that it agrees with: its sisters, the rows above, those below, or all."""
        is_stated = pl.col("subtotal_of").is_not_null()
        rows = self.sources.filter(is_stated)
        if rows.is_empty():
            return
        others, here = self.slim(["subtotal_of"]).filter(~is_stated, ~IS_LABELLED), [*WHEN_AND_WHERE, "counted"]
        sisters = {"activity": [*here, "sector", "source"], "source": [*here, "sector"], "region": _OF_ONE_SOURCE}
        in_order = self.sources.filter(~IS_LABELLED | is_stated)
        choices = [
            *(beside(rows.filter(subtotal_of=name), others, on) for name, on in sisters.items()),
            *(beside_run(in_order, is_stated, is_above) for is_above in (True, False)),
            beside_either(rows, others, WHEN_AND_WHERE),
        ]
        best = pl.concat(one.select(choices[0].columns) for one in choices)
        best = best.sort(~pl.col("agrees"), pl.col("rows") == 0, maintain_order=True)
        self.take(best.unique("index", keep="first", maintain_order=True))

    def _over_regions(self) -> None:
        """A row for all regions together is labelled so, or has no region."""
        if self.sources["region"].null_count() < self.sources.height:
            is_whole = pl.col("region").eq_missing(TOTAL)
            parts = self.slim().filter(pl.col("region").is_not_null(), ~is_whole)
            of_one_source = self.sources.filter(is_whole, ~IS_NATIONAL)
            self.take(beside(of_one_source, parts, _OF_ONE_SOURCE).filter(pl.col("rows") > 0))
            self.sources = self.sources.with_columns(region=pl.when(~is_whole).then("region"))
            self._unnamed("region", _OF_ONE_SOURCE)

    def _unnamed(self, name: str, on: list[str]) -> None:
        """A row that leaves this blank, beside rows that are like it but for filling it in."""
        if 0 < self.sources[name].null_count() < self.sources.height:
            is_blank = pl.col(name).is_null() & (pl.col("source").is_not_null() | (name == "region")) & ~IS_LABELLED
            rows = self.unstated(self.sources.filter(is_blank), "source")
            rows = beside(rows, self.slim().filter(pl.col(name).is_not_null()), on)
            self._take_if_it_agrees(rows, "source")

    def _take_if_it_agrees(self, rows: pl.DataFrame, name: str = "sector") -> None:
        rows = rows.filter(MASS != 0, pl.col("summed_t") != 0)
        self.flag(rows, name)
        self.take(rows.filter("agrees"))

    def _parents(self, by_codes: bool, is_marked: bool) -> None:
        kinds = self.slim().filter(~IS_NATIONAL).select("sector", is_named=_IS_NAMED, is_labelled=IS_LABELLED)
        found = kinds.unique().collect()
        codes = {code: lineage(code) for code in found["sector"].unique()}
        above = {parent for levels in codes.values() for parent in levels[1:]}
        has_names = set(found.filter("is_named")["sector"])
        parents = {
            code
            for code, is_named, is_labelled in found.iter_rows()
            if is_labelled or (by_codes and (code in above or (code in has_names and not is_named)))
        }
        for depth in sorted({len(codes[code]) for code in parents}, reverse=True):
            under = {code: levels[-depth] for code, levels in codes.items() if len(levels) >= depth}
            under = {code: parent for code, parent in under.items() if parent in parents}
            is_here = pl.col("sector").is_in([code for code in parents if len(codes[code]) == depth])
            if by_codes:
                self._parents_of_one_depth(is_here, under, is_marked)
            self.take(self._beside_children(is_here & IS_LABELLED, ~(is_here & IS_LABELLED), under))

    def _parents_of_one_depth(self, is_here: pl.Expr, under: dict[str, str], is_marked: bool) -> None:
        reading, is_named = self.reading, _IS_NAMED & ~IS_LABELLED
        if reading.parents_are_totals or reading.levels:
            self._settle(self.unstated(self._beside_children(is_here & is_named, ~is_here, under), "sector"))
        elif not is_marked:
            rows = self.unstated(self._beside_children(is_here & is_named, ~is_here, under), "sector")
            is_alone = pl.len().over(*WHEN_AND_WHERE, "sector") == 1
            self.flag(rows.filter(is_alone, ~pl.col("agrees"), pl.col("summed_t") > 0, pl.col("summed_t") < MASS))
            self._take_series_that_agree(rows)
        rows = self._beside_children(is_here & ~_IS_NAMED, ~is_here | is_named, under)
        if reading.unnamed_rows_are_subtotals:
            self.take(rows)
        elif reading.levels:
            self._settle(self.unstated(rows, "sector"))
        else:
            self._take_if_it_agrees(self.unstated(rows, "sector"))

    def _take_series_that_agree(self, rows: pl.DataFrame) -> None:
        """A row with a name of its own may equal a sum by chance, so it must do so in every year."""
        rows = self.unstated(rows, "source").filter(MASS != 0, pl.col("parts") > 0)
        rows = rows.filter(pl.col("agrees").all().over(SERIES))
        self.flag(rows)
        self.take(rows)

    def _beside_children(
        self, is_parent: pl.Expr, is_part: pl.Expr, under: dict[str, str], name: str = "sector"
    ) -> pl.DataFrame:
        """The parents that have any row under them."""
        parent = pl.col(name).cast(pl.String).replace_strict(under, default=None, return_dtype=pl.String)
        parts = self.slim([name]).filter(is_part, pl.col(name).is_in(list(under)))
        parts = parts.with_columns(parent.cast(pl.Categorical).alias(name))
        return beside_either(self.sources.filter(is_parent), parts, [*WHEN_AND_WHERE, name]).filter(pl.col("rows") > 0)

    def _gridding_sectors(self) -> None:
        """A GNFR row among finer codes."""
        is_gnfr = pl.col("sector") == pl.col("gnfr")
        if self.sources.select(is_gnfr.any() & ~is_gnfr.all()).item():
            finer = self.slim().filter(~is_gnfr, ~IS_LABELLED)
            rows = beside(self.sources.filter(is_gnfr), finer, [*WHEN_AND_WHERE, "gnfr"])
            self._take_series_that_agree(self.unstated(rows, "sector"))

    def _national_totals(self) -> None:
        """One with no region is of all regions."""
        totals, parts, has_region = (
            self.sources.filter(IS_NATIONAL),
            self.slim().filter(~IS_NATIONAL),
            pl.col("region").is_not_null(),
        )
        self.take(beside_either(totals.filter(has_region), parts, WHEN_AND_WHERE))
        self.take(beside_either(totals.filter(~has_region), parts, ["country", "year"]))
