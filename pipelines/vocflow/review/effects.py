"""What a preview does to one source and to its national total."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

import polars as pl

from vocflow.analysis.series import IN_DATASET, Series
from vocflow.decisions.spec import Source
from vocflow.review.edition import Edition
from vocflow.warehouse.catalogue import Row, fetch

if TYPE_CHECKING:
    from vocflow.calculation.preview import Preview

MEASURES = ("emission_t", "ethylene_eq_t", "carbon_t")
_SUMS = ", ".join(f"sum({name}) as {name}" for name in MEASURES)
# Less than this share of a figure is what is left of equal sums that were added in another order.
_NOISE = 1e-12


@dataclass(frozen=True)
class Effect:
    year: int
    """The year that was asked for or, if nothing changes in that, the nearest in which something does."""
    species: list[Row]
    """In that year, the largest change first: `before_emission_t` and `after_emission_t` of the sources that change,
    and the nation's `national_t` before."""
    sources: Row
    """In that year, each measure before and after, added over the sources that change."""
    years: list[Row]
    """For each year that changes, each national measure and its change, the latest first."""
    others: list[str]
    """Other sources that change, as a coarse sector does that is split into this one."""


def effect_of(preview: "Preview", edition: Edition, series: Series, source: Source) -> Effect | None:
    """None if the national total does not change in any year."""
    changes = preview.changes.filter("in_total")
    own = changes.filter(pl.col("country").eq_missing(series.country), dataset=series.dataset)
    if own.is_empty():
        return None
    year = min(own["year"].unique(), key=lambda one: (abs(one - series.year), -one))
    figures, in_year = pl.selectors.ends_with("_t"), own.filter(year=year)
    sql = f"select species_id, emission_t from species_totals where {IN_DATASET} and year = $3"
    national = dict(edition.connection.execute(sql, [*series[:2], year]).fetchall())
    species = in_year.group_by("species_id", "species").agg(figures.sum())
    species = species.filter(pl.col("change_emission_t").abs() > _NOISE * pl.col("before_emission_t").abs())
    species = species.sort(-pl.col("change_emission_t").abs(), "species")
    sql = f"select year, {_SUMS} from species_totals where {IN_DATASET} group by year"
    totals = {row["year"]: row for row in fetch(edition.connection, sql, *series[:2])}
    by_year = own.group_by("year").agg(pl.selectors.starts_with("change_").sum()).sort("year", descending=True)
    places = changes.select("dataset", "country", "sector", "source", "activity").unique(maintain_order=True).rows()
    itself = series.dataset, source.country, source.sector, source.source, source.activity
    return Effect(
        year,
        [row | {"national_t": national.get(row["species_id"], 0)} for row in species.to_dicts()],
        in_year.select(figures.sum()).row(0, named=True),
        [row | totals[row["year"]] for row in by_year.to_dicts()],
        [" | ".join(filter(None, place)) for place in places if place != itself],
    )
