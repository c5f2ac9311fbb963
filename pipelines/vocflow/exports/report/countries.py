"""The figures of the report that compares countries."""

from collections import Counter
from typing import Any

import duckdb

from vocflow.analysis.evidence import fetch_evidence
from vocflow.exports.charts import COLOURS
from vocflow.exports.report.figures import read_flags
from vocflow.warehouse.catalogue import Row, fetch

# Each country once: in its latest year, and from the dataset with the most rows if two have that year.
_CHOSEN = """
select dataset, country, year from inventory
where in_total and country not null and emission_t != 0
    and dataset = coalesce($1, dataset) and year = coalesce($2, year)
group by dataset, country, year having sum(emission_t) > 0
qualify row_number() over (partition by country order by year desc, count(*) desc, dataset) = 1
"""
_COUNTRIES = f"""
with chosen as ({_CHOSEN}),
totals as (
    select dataset, country, year, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t,
        list(species order by emission_t desc, species)[:3] as "leading",
        list((coalesce(family, 'other'), emission_t)) as by_family
    from species_totals semi join chosen using (dataset, country, year) where list_contains($3, year) group by all
),
bases as (
    select dataset, country, year,
        sum(if(profile_id is null, 0, emission_t * weight_fraction))
            / sum(emission_t * weight_fraction) as profiled_fraction,
        sum(if(split_basis = 'own_inventory', emission_t * weight_fraction, 0))
            / sum(emission_t * weight_fraction) as own_fraction
    from (from source_profiles union all by name select null::varchar as split_basis)
    semi join chosen using (dataset, country, year) where in_total group by all
)
from totals join bases using (dataset, country, year) order by emission_t desc, country
"""
_ASSUMED = f"""
select country, sum(if(evidence = 'assumed', share_fraction, 0)) as share_fraction,
    sum(if(evidence = 'assumed', ozone_share_fraction, 0)) as ozone_share_fraction
from evidence_coverage semi join ({_CHOSEN}) using (dataset, country, year) where list_contains($3, year) group by all
"""


def read_comparison(
    connection: duckdb.DuckDBPyConnection, dataset: str | None, year: int | None
) -> dict[str, Any] | None:
    """None unless there are several countries."""
    if len(chosen := fetch(connection, _CHOSEN, dataset, year)) < 2:
        return None
    # With the years named, a view of totals is worked out for those alone.
    years = sorted({row["year"] for row in chosen})
    countries = fetch(connection, _COUNTRIES, dataset, year, years)
    assumed = {row["country"]: row for row in fetch_evidence(connection, _ASSUMED, dataset, year, years)}
    tonnes = [_by_family(row) for row in countries]
    named = [family for family, _ in sum(tonnes, Counter[str]()).most_common(len(COLOURS) - 1)]
    legend = [*zip(named, COLOURS, strict=False), ("all others", COLOURS[-1])]
    for row, own in zip(countries, tonnes, strict=True):
        shares = [own[family] / row["emission_t"] for family in named]
        row["families"] = [(*key, max(share, 0)) for key, share in zip(legend, [*shares, 1 - sum(shares)], strict=True)]
    info = fetch(connection, "from warehouse_info")[0]
    flags = read_flags(connection, dataset)
    return {"countries": countries, "assumed": assumed, "legend": legend, "flags": flags, "info": info}


def _by_family(country: Row) -> Counter[str]:
    tonnes: Counter[str] = Counter()
    for family, mass in country["by_family"]:
        tonnes[family] += mass
    return tonnes
