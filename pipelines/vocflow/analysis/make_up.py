"""What some sources are made of in one year, and why."""

from dataclasses import dataclass, field

import duckdb

from vocflow.analysis.evidence import fetch_evidence, has_column
from vocflow.analysis.series import IN_SERIES, Series
from vocflow.errors import InputError
from vocflow.reference.sector_codes import lineage, tidy_sector
from vocflow.warehouse.catalogue import Row, fetch

_CHOSEN = f"{IN_SERIES} and list_contains($4, input_row)"
_RULES = f"""
select portions.profile_id, profiles.name, portions.assignment, rules.source_file, rules.location, rules.reason,
    rules.fallback_for, sum(emission_t * portions.weight_fraction) as emission_t
from (from source_profiles where {_CHOSEN}) as portions
left join assignments as rules using (assignment_id)
left join profiles on profiles.profile_id = portions.profile_id
group by all order by abs(sum(emission_t * portions.weight_fraction)) desc, 1, 4, 5
"""
_SPECIES = f"""
select species, cas, sum(emission_t) as emission_t, sum(emission_t * pocp / 100) as ethylene_eq_t
from (from speciated_inventory where {_CHOSEN}) join species_factors using (species_id)
group by species_id, species, cas order by abs(sum(emission_t)) desc, species
"""
_EVIDENCE = f"select evidence, sum(emission_t) as emission_t from source_evidence where {_CHOSEN} group by 1"
_REVIEWS = f"""
select reviews.* from source_reviews as reviews
semi join (from inventory where in_total and {_CHOSEN}) as rows
    on [rows.dataset, rows.country, rows.scheme, rows.sector, rows.source, rows.activity] is not distinct from
        [reviews.dataset, reviews.country, reviews.scheme, reviews.sector, reviews.source, reviews.activity]
order by all
"""


@dataclass(frozen=True)
class MakeUp:
    sources: list[Row]
    """Their rows of `inventory`, the largest first."""
    rules: list[Row]
    """Each rule and profile, with its tonnes."""
    splits: list[str]
    """How any that are coarse sectors were split."""
    species: list[Row]
    evidence: dict[str, float]
    """Tonnes by their kind of evidence."""
    reviews: list[Row] = field(default_factory=list)
    """Their rows of `source_reviews`."""


def make_up(connection: duckdb.DuckDBPyConnection, series: Series, sector: str | None, source: str | None) -> MakeUp:
    """Memo items count only if nothing in the national total fits, so that the two are never added."""
    sql = f"from inventory where {IN_SERIES} and emission_t is not null order by abs(emission_t) desc, input_row"
    rows = chosen_sources(fetch(connection, sql, *series), sector, source)
    rows = [row for row in rows if row["in_total"]] or [row for row in rows if not row["is_aggregate"]] or rows
    if not rows:
        problem = 'no source that you chose has a mass. `vocflow query "from source_rankings"` lists the sources.'
        raise InputError(series, problem)
    return make_up_of(connection, series, rows)


def make_up_of(connection: duckdb.DuckDBPyConnection, series: Series, rows: list[Row]) -> MakeUp:
    """`rows` are of `inventory`, in that series."""
    chosen = *series, [row["input_row"] for row in rows]
    portions = fetch(connection, f"from source_profiles where {_CHOSEN} order by weight_fraction desc", *chosen)
    return MakeUp(
        rows,
        fetch(connection, _RULES, *chosen),
        [f"{one['profile_id'] or 'no profile'}: {one['split_from']}" for one in portions if one.get("split_from")],
        fetch(connection, _SPECIES, *chosen),
        {row["evidence"]: row["emission_t"] for row in fetch_evidence(connection, _EVIDENCE, *chosen)},
        fetch(connection, _REVIEWS, *chosen) if has_column(connection, "source_reviews", "state") else [],
    )


def chosen_sources(rows: list[Row], sector: str | None, source: str | None) -> list[Row]:
    """Those under the sector that have the source's name; or else, that have it within theirs."""
    if sector:
        code = tidy_sector(sector).lower()
        rows = [row for row in rows if code in (one.lower() for one in (*lineage(row["sector"]), row["gnfr"] or ""))]
    if source:
        containing = [row for row in rows if source.casefold() in (row["source"] or "").casefold()]
        rows = [row for row in containing if source.casefold() == row["source"].casefold()] or containing
    return rows
