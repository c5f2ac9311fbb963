"""The figures of the report that compares countries."""

from collections import Counter
from collections.abc import Sequence
from typing import Any

import duckdb

from vocflow.analysis.evidence import fetch_evidence
from vocflow.analysis.series import Series
from vocflow.exports.charts import COLOURS
from vocflow.exports.report.figures import read_flags
from vocflow.exports.report.places import Place, place_of, places_by_dataset
from vocflow.warehouse.catalogue import Row, fetch

# Each country once: in its latest year, and from the dataset with the most rows if two have that year.
_CHOSEN = """
select dataset, country, year, count(*) as row_count from inventory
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
    places = _each_once(fetch(connection, _CHOSEN, dataset, year), places_by_dataset(connection))
    if len(places) < 2:
        return None
    # With the years named, a view of totals is worked out for those alone.
    years = sorted({one.year for one in places})
    countries = [
        row | place._asdict() | {"mean_pocp": round(100 * row["ethylene_eq_t"] / row["emission_t"])}
        for row in fetch(connection, _COUNTRIES, dataset, year, years)
        if (place := places.get(Series(row["dataset"], row["country"], row["year"])))
    ]
    assumed = {row["country"]: row for row in fetch_evidence(connection, _ASSUMED, dataset, year, years)}
    tonnes = [_by_family(row) for row in countries]
    named = [family for family, _ in sum(tonnes, Counter[str]()).most_common(len(COLOURS) - 1)]
    legend = [*zip(named, COLOURS, strict=False), ("all others", COLOURS[-1])]
    for row, own in zip(countries, tonnes, strict=True):
        shares = [own[family] / row["emission_t"] for family in named]
        row["families"] = [(*key, max(share, 0)) for key, share in zip(legend, [*shares, 1 - sum(shares)], strict=True)]
    info = fetch(connection, "from warehouse_info")[0]
    flags = read_flags(connection, dataset)
    figures = {"countries": countries, "assumed": assumed, "legend": legend, "flags": flags, "info": info}
    return figures | {"totals": list(places), "title": _counted(list(places.values()))}


def _each_once(chosen: Sequence[Row], beside: dict[str, list[str]]) -> dict[Series, Place]:
    """Two datasets may spell one country differently, as DE and DEU. The same choice is then made between them."""
    places, dataset_of = {}, dict[Place, str]()
    for row in sorted(chosen, key=lambda row: (-row["year"], -row["row_count"], row["dataset"])):
        place = place_of(row["country"], beside[row["dataset"]])
        if dataset_of.setdefault(place, row["dataset"]) == row["dataset"]:
            places[Series(row["dataset"], row["country"], row["year"])] = place
    return places


def _counted(places: Sequence[Place]) -> str:
    countries = sum(bool(place.codes) for place in places)
    others = len(places) - countries
    if not countries:
        return f"{others} areas"
    words = f"{countries} {'country' if countries == 1 else 'countries'}"
    return f"{words} and {others} other {'area' if others == 1 else 'areas'}" if others else words


def _by_family(country: Row) -> Counter[str]:
    tonnes: Counter[str] = Counter()
    for family, mass in country["by_family"]:
        tonnes[family] += mass
    return tonnes
