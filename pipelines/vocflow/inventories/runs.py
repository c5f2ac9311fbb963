"""Finding rows that equal the run of rows just above or just below them, as an unmarked subtotal does."""

import math
from typing import Any

import polars as pl

from vocflow.inventories.sums import MASS, MOST_ROUNDING, telling_digits

_MOST_ROWS, _LONGEST_RUN, _YEARS_COMPARED = 1000, 60, 4
_LABELS = ["sector", "source", "activity"]
# Beyond the digits that some run among so many rows would match by chance.
_TELLING_DIGITS = 2.5
# Or else the matches must take in this much of the table, as they do where it is made of groups.
_TELLING_SHARE = 0.8


def sums_of_neighbours(sources: pl.DataFrame) -> tuple[pl.DataFrame, str]:
    """Such rows of the first place, each in one year with `summed_t`, and the column that names them."""
    has_own_names = sources.select((~pl.col("is_known")).any()).item()
    name = "sector" if has_own_names else "source"
    if sources[name].null_count() == sources.height:
        return sources.clear(), name
    first = sources.row(0, named=True)
    place = (pl.col(one).eq_missing(first[one]) for one in ("country", "region"))
    rows = sources.filter(
        *place, pl.col("year").is_in(pl.col("year").unique().top_k(_YEARS_COMPARED).implode()), MASS != 0
    )
    series = (
        rows.sort("input_row")
        .group_by(_LABELS, maintain_order=True)
        .agg("index", "year", "emission_t", "rounding_t", "is_known")
    )
    if not 2 < series.height <= _MOST_ROWS:
        return sources.clear(), name
    listed = series.to_dicts()
    found = {at: match for at in range(len(listed)) if (match := _match(listed, at))}
    covered = {one for at, (run, _, _) in found.items() for one in (at, *run)}
    is_made_of_groups = len(found) > 1 and len(covered) >= _TELLING_SHARE * len(listed)
    least = _TELLING_DIGITS + math.log10(len(listed))
    sums = {
        listed[at]["index"][0]: summed
        for at, (_, summed, digits) in found.items()
        if is_made_of_groups or digits >= least
    }
    summed = pl.col("index").replace_strict(sums, default=None, return_dtype=pl.Float64)
    return rows.with_columns(summed_t=summed, agrees=True).drop_nulls(["summed_t", name]).sort("index"), name


def _match(listed: list[dict[str, Any]], at: int) -> tuple[range, float, float] | None:
    """The run that the series equals in every year, its sum in the first, and the digits that agree."""
    own = listed[at]
    for step in (1, -1):
        sums, slack = dict.fromkeys(own["year"], 0.0), dict(zip(own["year"], own["rounding_t"], strict=True))
        for count, other in enumerate(listed[at + 1 :] if step > 0 else listed[:at][::-1], start=1):
            # Among known codes, a row can be the subtotal only of its own sector's.
            if count > _LONGEST_RUN or (own["is_known"][0] and other["sector"] != own["sector"]):
                break
            for year, mass, rounding in zip(other["year"], other["emission_t"], other["rounding_t"], strict=True):
                if year in sums:
                    sums[year], slack[year] = sums[year] + mass, slack[year] + rounding
            pairs = [
                (mass, sums[year], max(min(slack[year], MOST_ROUNDING * abs(mass)), 1e-9 * abs(mass)))
                for year, mass in zip(own["year"], own["emission_t"], strict=True)
            ]
            if count > 1 and all(abs(mass - summed) <= most for mass, summed, most in pairs):
                digits = sum(telling_digits(mass, most) for mass, _, most in set(pairs))
                return range(at + step, at + step * (count + 1), step), pairs[0][1], digits
            if pairs[0][1] > pairs[0][0] + pairs[0][2] > 0:
                break
    return None
