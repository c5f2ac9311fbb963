"""Rows that look like totals, though neither the layout nor the file's structure says that they are.

A row that adds up in every year is taken as a total, with a flag, if it is also named as one or is the odd row with no
code. Where only its name or only the arithmetic suggests it, the build asks, unless so few digits agree that it is
likely to be chance. With a layout of the project's own nothing is taken or asked, and each such row gets a flag.
"""

import math
import re
from collections.abc import Iterable, Sequence
from typing import TYPE_CHECKING, Any

import polars as pl

from vocflow.files.questions import Question
from vocflow.inventories.entries import LOCATION
from vocflow.inventories.runs import sums_of_neighbours
from vocflow.inventories.sums import (
    IS_LABELLED,
    IS_NATIONAL,
    MASS,
    MOST_ROUNDING,
    SERIES,
    SUMS,
    WHEN_AND_WHERE,
    added_up,
    beside,
    beside_either,
    compared,
    telling_digits,
)
from vocflow.reference.sector_codes import lineage

if TYPE_CHECKING:
    from vocflow.inventories.totals import Search

# The build asks where this many digits agree, not counting closing zeros; or where this many do with them.
_FEWEST_TELLING_DIGITS, _FEWEST_DIGITS = 2.5, 4
_SUM_WORD = (
    r"(?:sub[ -]?)?tota(?:ls?|le|al|les|is)|tot|summ?[ae]?|soma|gesamt|insgesamt|zusammen|razem|celkem|yhteens."
    r"|toplam|jumlah"
)
_SAYS_SUM = re.compile(
    rf"(?i)(?:^|[\W_])(?:{_SUM_WORD})(?:$|[\W_])|^total|[总合總総小][计計]|합계|итого|всего|^(?:all|overall)(?: |$)"
    r"|^(?:combined|aggregated?|national|nationwide|whole(?: country)?|everything)$"
)
_SAYS_PART = re.compile(r"(?i)\W*(?:of which|thereof|davon|darunter|dont |de l[oa]s cuales|dos quais|其中)")


class Suspicions:
    def __init__(self, search: "Search") -> None:
        self._search = search

    def among_sisters(self) -> None:
        here = [*WHEN_AND_WHERE, "counted"]
        self._among("activity", [*here, "sector", "source"])
        self._among("source", [*here, "sector"])
        self._among("region", ["country", "year", "counted", "sector", "source", "activity"])

    def among_unknown_codes(self) -> None:
        search, is_free = self._search, ~IS_NATIONAL
        is_unknown, is_known = ~pl.col("is_known") & is_free, pl.col("is_known") & is_free
        if search.sources.select(is_unknown.any()).item():
            self._named_as_parts("sector")
            hinted = self._hinted("sector")
            is_hinted = is_unknown & pl.col("sector").is_in(hinted)
            # Among rows that have codes, to have none is as good a sign as a name.
            has_codes = search.sources.select(is_known.sum() > is_unknown.sum()).item()
            self._judge(self._beside_all(is_hinted, is_free & ~is_hinted), "sector", hinted, asks=False)
            self._judge(self._beside_all(is_unknown, is_known), "sector", is_of_all=True, stands_out=has_codes)
            self._judge(self._beside_groups_of_codes(is_unknown, is_known), "sector", hinted, False, has_codes)
            for on in ([*WHEN_AND_WHERE, "counted"], WHEN_AND_WHERE):
                rows = self._beside_the_others(is_free & ~is_hinted, on).filter(is_unknown)
                self._judge(rows, "sector", is_of_all=True, stands_out=has_codes)
            self._judge(self._beside_all(is_hinted, is_free & ~is_hinted), "sector", hinted)
        self._beside_neighbours()

    def _beside_all(self, is_whole: pl.Expr, is_part: pl.Expr) -> pl.DataFrame:
        search = self._search
        return beside_either(search.sources.filter(is_whole), search.slim().filter(is_part), WHEN_AND_WHERE)

    def _among(self, name: str, on: list[str]) -> None:
        search = self._search
        if search.sources[name].null_count() == search.sources.height:
            return
        self._named_as_parts(name)
        label, hinted = pl.col(name), self._hinted(name)
        is_free = ~IS_LABELLED & label.is_not_null() & ~label.is_in(hinted)
        named = search.sources.filter(label.is_in(hinted), ~IS_LABELLED)
        self._judge(beside(named, search.slim(on).filter(is_free), on), name, hinted)
        self._judge(self._beside_the_others(is_free, on), name)

    def _texts(self, name: str) -> dict[str, str]:
        """As the file spells them."""
        search = self._search
        return {text: search.as_typed(text, name) for text in search.sources[name].unique().drop_nulls()}

    def _hinted(self, name: str) -> list[str]:
        texts = self._texts(name)
        return [text for text, typed in texts.items() if _SAYS_SUM.search(typed) and "other" not in typed.lower()]

    def _named_as_parts(self, name: str) -> None:
        """Such as "of which cars", which another row already holds."""
        search, parts = self._search, [text for text, typed in self._texts(name).items() if _SAYS_PART.match(typed)]
        rows = search.unstated(search.sources.filter(pl.col(name).is_in(parts), MASS != 0), name) if parts else None
        if rows is not None and rows.height and not (search.reading.is_declared or search.reading.levels):
            first = rows.sort("index").with_columns(LOCATION).row(0, named=True)
            self._ask(first, name, rows[name].unique(maintain_order=True), "is named as a part of another row.")

    def _beside_the_others(self, is_free: pl.Expr, on: list[str]) -> pl.DataFrame:
        """The rows of each series that is, in some year, about half of its group."""
        search = self._search
        sums = added_up(search.slim(on).filter(is_free), on, largest=MASS.max())
        halved = sums.filter(
            pl.col("parts") > 2, (2 * pl.col("largest") / pl.col("summed_t") - 1).abs() < MOST_ROUNDING
        )
        if halved.is_empty():
            return beside(search.sources.clear(), search.slim(on).clear(), on)
        free = search.sources.filter(is_free)
        series = free.join(halved, left_on=[*on, "emission_t"], right_on=[*on, "largest"], how="semi", nulls_equal=True)
        rows = free.join(series, on=SERIES, how="semi", nulls_equal=True).join(sums, on=on, nulls_equal=True)
        return compared(rows.with_columns((pl.col(name) - own).alias(name) for name, own in SUMS.items()))

    def _beside_groups_of_codes(self, is_unknown: pl.Expr, is_known: pl.Expr) -> pl.DataFrame:
        """Such as `Energy`, beside the codes that begin with 1. Each row is compared with the nearest such sum."""
        known = self._search.slim().filter(is_known).collect()
        groups = [
            (code, gnfr, one)
            for code, gnfr in known.select("sector", "gnfr").unique().iter_rows()
            for one in {*lineage(code), gnfr}
        ]
        listed = pl.DataFrame(groups, dict.fromkeys(("sector", "gnfr", "group"), pl.Categorical), orient="row")
        members = known.join(listed, on=("sector", "gnfr"), nulls_equal=True).lazy()
        sums = added_up(members, [*WHEN_AND_WHERE, "counted", "group"]).filter(pl.col("parts") > 1)
        when = pl.concat_str(*WHEN_AND_WHERE, ignore_nulls=True).alias("when")
        rows = self._search.sources.filter(is_unknown, MASS != 0).with_columns(when).sort("emission_t")
        nearest = rows.join_asof(
            sums.select(when, *SUMS).sort("summed_t"),
            left_on="emission_t",
            right_on="summed_t",
            by="when",
            strategy="nearest",
            check_sortedness=False,
        )
        return compared(nearest)

    def _beside_neighbours(self) -> None:
        search = self._search
        rows, name = sums_of_neighbours(search.sources.filter(~IS_LABELLED))
        if rows.height and (rows := search.unstated(rows, name)).height:
            if search.reading.is_declared:
                search.flag(rows, name, is_taken=False)
            else:
                first = rows.with_columns(LOCATION).row(0, named=True)
                self._ask(first, name, rows[name].unique(maintain_order=True), f"may be a total, since {_sums(first)}")

    def _judge(
        self,
        rows: pl.DataFrame,
        name: str,
        hinted: Sequence[str] = (),
        is_of_all: bool = False,
        stands_out: bool = False,
        asks: bool = True,
    ) -> None:
        """`rows` are whole series, each beside the sum that it may be. Equalling all other rows is never chance."""
        search = self._search
        rows = search.unstated(rows, name).filter(MASS != 0, pl.col("parts") > 0).sort("index").with_columns(LOCATION)
        for _, series in rows.group_by(SERIES, maintain_order=True):
            is_hinted = series[name][0] in hinted
            if not series["agrees"].all():
                if is_hinted and asks and series.select((pl.col("summed_t") / pl.col("parts") <= MASS).all()).item():
                    self._doubt(series.filter(~pl.col("agrees")), name, "is named as a total, but")
            elif is_hinted or series["parts"].max() != 1:
                is_telling = is_of_all or _is_telling(series)
                if (is_hinted or (stands_out and is_telling)) and not search.reading.is_declared:
                    search.flag(series, name)
                    search.take(series)
                    search.inferred.append(search.as_typed(series[name][0], name))
                else:
                    self._doubt(series, name, "may be a total, since" if is_telling else None)

    def _doubt(self, series: pl.DataFrame, name: str, cause: str | None) -> None:
        if cause is None or self._search.reading.is_declared:
            self._search.flag(series, name, is_taken=False)
        else:
            first = series.row(0, named=True)
            self._ask(first, name, [first[name]], f"{cause} {_sums(first)}")

    def _ask(self, row: dict[str, Any], name: str, texts: Iterable[str], cause: str) -> None:
        names = [self._search.as_typed(text, name) for text in texts]
        others, it = (f" So it is with {len(names) - 1} more.", "they are") if len(names) > 1 else ("", "it is")
        answers = {f"If {it} counted in other rows": {"totals": names}, f"If {it} not": {"sources": names}}
        raise Question(self._search.reading.label, f'"{names[0]}" {cause}{others}', row["location"], answers)


def _sums(row: dict[str, Any]) -> str:
    return f"it is {row['emission_t']:g} t in {row['year']} and the rows beside it add up to {row['summed_t']:g} t."


def _is_telling(series: pl.DataFrame) -> bool:
    """Whether too many digits agree for chance. Those of the years add up, unless a year repeats another."""
    pairs = series.unique("emission_t")["emission_t", "tolerance_t"].rows()
    with_zeros = sum(math.log10(abs(mass) / tolerance) for mass, tolerance in pairs)
    return with_zeros >= _FEWEST_DIGITS or sum(telling_digits(*pair) for pair in pairs) >= _FEWEST_TELLING_DIGITS
