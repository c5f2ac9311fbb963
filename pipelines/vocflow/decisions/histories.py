"""What a review is tied to: a source's mass and mix in each year, and what those profiles are made of."""

from collections import defaultdict
from collections.abc import Collection, Iterable, Mapping
from typing import Any

import duckdb

from vocflow.decisions.spec import NO_PROFILE, History, Key, Percents, Source
from vocflow.speciation.made_profiles import REPORTED, original_of

PORTIONS = """
select inventory.country, scheme, inventory.sector, inventory.source, inventory.activity, year, profile_id,
    weight_fraction, portions.emission_t
from source_profiles as portions join inventory using (dataset, year, input_row)
where inventory.in_total and dataset = ? and inventory.country is not distinct from ?
order by year, input_row, profile_id
"""
"""The portions of one dataset and country, in the columns that `histories` takes."""
LEAST_LISTED_PCT = 0.5
_COMPOUNDS = """select profile_id, species_id, 100 * mass_fraction from profile_species
    where list_contains(?, profile_id) order by round(mass_fraction, 12) desc, species_id"""


def histories(portions: Iterable[tuple[Any, ...]], only: Collection[Key] | None = None) -> dict[Key, History]:
    """With a mix for every year, and no compounds. Masses keep six digits, and weights a thousandth of a point."""
    keys: dict[tuple[Any, ...], Key] = {}
    masses: dict[Key, dict[int, float]] = defaultdict(lambda: defaultdict(float))
    mixes: dict[Key, dict[int, dict[str, float]]] = defaultdict(lambda: defaultdict(lambda: defaultdict(float)))
    for *where, year, profile_id, weight, emission_t in portions:
        if (spelt := tuple(where)) not in keys:
            keys[spelt] = Source(**dict(zip(Source.model_fields, spelt, strict=True))).key
        if only is None or keys[spelt] in only:
            masses[keys[spelt]][year] += weight * emission_t
            # What the inventory itself reports of a compound, and what a ban takes out, is no part of the rule.
            if not (profile_id or "").startswith(f"{REPORTED}:"):
                mixes[keys[spelt]][year][original_of(profile_id or NO_PROFILE)] += weight
    return {
        key: History.model_construct(
            emission_t={year: float(f"{tonnes:.6g}") for year, tonnes in sorted(by_year.items())},
            profiles={year: _as_percents(mixes[key][year]) for year in sorted(by_year)},
        )
        for key, by_year in masses.items()
    }


def compounds_of(connection: duckdb.DuckDBPyConnection, found: Iterable[History]) -> dict[str, Percents]:
    """The leading species of each profile that these sources take."""
    ids = sorted({name for history in found for mix in history.profiles.values() for name in mix})
    compounds: dict[str, Percents] = defaultdict(dict)
    for profile_id, species_id, share in connection.execute(_COMPOUNDS, [ids]).fetchall() if ids else ():
        compounds[profile_id][species_id] = share
    return dict(compounds)


def for_the_record(history: History, compounds: Mapping[str, Percents], release_id: str) -> History:
    """Short enough to read: a mix only for the years in which it changes, and no traces."""
    years = list(history.profiles)
    mixes = {
        year: history.profiles[year]
        for before, year in zip([None, *years], years, strict=False)
        if before is None or history.profiles[before] != history.profiles[year]
    }
    leading = {
        name: {one: round(share, 2) for one, share in compounds[name].items() if share >= LEAST_LISTED_PCT}
        for name in dict.fromkeys(name for mix in mixes.values() for name in mix)
        if name in compounds
    }
    return History(release=release_id, emission_t=history.emission_t, profiles=mixes, compounds=leading)


def _as_percents(weights: Mapping[str, float]) -> Percents:
    total = sum(weights.values()) or 1
    return {name: round(100 * weight / total, 3) for name, weight in sorted(weights.items())}
