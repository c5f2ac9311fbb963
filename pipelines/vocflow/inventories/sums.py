"""Rows of an inventory, each beside the sum that it may be."""

import math
from collections.abc import Sequence

import polars as pl

from vocflow.inventories.entries import MEMO_TOTAL, TOTAL

MOST_ROUNDING = 0.02
"""However coarse the rounding, a row this far from a sum does not agree with it."""
WHEN_AND_WHERE = ["country", "region", "year"]
SERIES = ["country", "region", "sector", "source", "activity", "counted"]
MASS = pl.col("emission_t").fill_null(0)
IS_NATIONAL = pl.col("sector").is_in([TOTAL, MEMO_TOTAL])
IS_LABELLED = IS_NATIONAL | pl.col("source").eq_missing(TOTAL)
SUMS = {"summed_t": MASS, "spread_t": pl.col("rounding_t"), "parts": (MASS != 0).cast(pl.Int32)}


def added_up(parts: pl.LazyFrame, on: Sequence[str], **more: pl.Expr) -> pl.DataFrame:
    sums = {name: value.sum() for name, value in SUMS.items()}
    return parts.group_by(on).agg(**sums, rows=pl.len(), **more).collect(engine="streaming")


def compared(rows: pl.DataFrame) -> pl.DataFrame:
    size, rounding = pl.col("summed_t").abs(), pl.col("spread_t") + pl.col("rounding_t")
    tolerance = pl.max_horizontal(pl.min_horizontal(rounding, MOST_ROUNDING * size), 1e-9 * size)
    return rows.with_columns(tolerance_t=tolerance, agrees=(MASS - pl.col("summed_t")).abs() <= tolerance)


def beside(rows: pl.DataFrame, parts: pl.LazyFrame, on: Sequence[str]) -> pl.DataFrame:
    """Each row with the sum of the parts that agree with it in these columns."""
    joined = rows.join(
        added_up(parts if rows.height else parts.clear(), on),
        on=on,
        how="left",
        nulls_equal=True,
        maintain_order="left",
    )
    return compared(joined.with_columns(pl.col(*SUMS, "rows").fill_null(0)))


def beside_either(rows: pl.DataFrame, parts: pl.LazyFrame, on: Sequence[str]) -> pl.DataFrame:
    """With the parts on its own side of the national total; or with all, if it agrees only with those."""
    own = beside(rows, parts, [*on, "counted"])
    with_memo = beside(own.filter(~pl.col("agrees"), MASS != 0).select(rows.columns), parts, on).filter("agrees")
    return pl.concat([own.join(with_memo, on="index", how="anti"), with_memo])


def beside_run(rows: pl.DataFrame, is_mark: pl.Expr, is_above: bool) -> pl.DataFrame:
    """Each marked row with the sum of the rows between it and the next mark, above it or below it in the file."""
    run = is_mark.cast(pl.Int32).cum_sum(reverse=is_above).over(WHEN_AND_WHERE)
    numbered = rows.sort("input_row").with_columns(run=run)
    return beside(numbered.filter(is_mark), numbered.lazy().filter(~is_mark), [*WHEN_AND_WHERE, "run"]).drop("run")


def telling_digits(mass: float, tolerance: float) -> float:
    """How many digits of a mass an agreement rests on. Closing zeros say nothing, since round numbers often add up."""
    written = int(f"{abs(mass):.9e}".partition("e")[0].replace(".", "").rstrip("0"))
    return min(math.log10(written), math.log10(2 * abs(mass) / tolerance))
