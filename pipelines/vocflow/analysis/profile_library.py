"""Finding profiles in a warehouse, and comparing them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import duckdb

from vocflow.errors import InputError
from vocflow.warehouse.catalogue import Catalogue, Row, fetch, unknown_profile

_LEADING = 3
# A profile is found by a compound only if it has this much of it.
_NOTABLE_FRACTION = 0.01
# Profiles that a build makes by taking compounds out of others are reached through those others.
_LISTED = "status != 'quarantined' and not starts_with(profile_id, 'without ')"
_ABOUT = f"""
select profile_id, name, report || coalesce(', ' || region, '') as origin, test_year as year,
    nullif(concat_ws(', ', quality, quality_score::integer || '/30'), '') as quality,
    (
        select array_to_string(list(format('{{}} {{:.0f}} %', species, 100 * mass_fraction)
            order by mass_fraction desc, species)[:{_LEADING}], '; ')
        from profile_species as shares where shares.profile_id = profiles.profile_id and mass_fraction > 0
    ) as leading_compounds
from profiles where list_contains($1, profile_id) order by list_position($1, profile_id)
"""
# How well each profile answers one word: by its name or id, by a source that takes it, by a compound, or by its note.
_SCORES = f"""
with scores as (
    select profile_id, if(regexp_matches(lower(name), '\\b' || regexp_escape($1)), 3, 2) as score
    from profiles where contains(lower(profile_id || ' ' || name), $1)
    union all
    select profile_id, 1.5 from assignments where contains(lower(concat_ws(' ', source, activity)), $1)
        or lower(sector) = $1
    union all
    select distinct regexp_replace(profile_id, '^(without [^:]+:)+', ''), 1.5 from source_profiles
    where contains(lower(concat_ws(' ', source, activity)), $1) or lower(sector) = $1
    union all
    select profile_id, 1 + 3 * mass_fraction from profile_species
    where species_id = $2 and mass_fraction >= {_NOTABLE_FRACTION}
    union all
    select profile_id, 1 from profiles where contains(lower(concat_ws(' ', note, region, test_year)), $1)
)
select profile_id, max(score) + coalesce(any_value(quality_score), 0) / 100
from scores join profiles using (profile_id) where {_LISTED} group by 1
"""
_NEAREST = f"""
select other.profile_id, sum(least(own.mass_fraction, other.mass_fraction)) as overlap
from profile_species as own join profile_species as other using (species_id)
where own.profile_id = $1 and other.profile_id != $1 and species_id != 'unspeciated'
    and other.profile_id in (select profile_id from profiles where {_LISTED})
group by 1 having overlap > 0 order by round(overlap, 12) desc, 1 limit $2
"""
_USES = """
select dataset, year, count(distinct (country, sector, source, activity)) as sources,
    sum(emission_t * weight_fraction) as emission_t
from source_profiles where regexp_replace(profile_id, '^(without [^:]+:)+', '') = $1 and in_total
group by dataset, year qualify year = max(year) over (partition by dataset) order by dataset
"""


@dataclass(frozen=True)
class Composition:
    about: Row
    shares: dict[str, float]
    """Mass fractions by species, the largest first."""
    pocp: float
    carbon_fraction: float

    def overlap(self, other: "Composition") -> float:
        """The sum of the smaller shares. Unspeciated mass is not known to be alike, so it does not count."""
        shared = (self.shares.keys() & other.shares.keys()) - {"unspeciated"}
        return sum(min(self.shares[name], other.shares[name]) for name in sorted(shared))


class ProfileLibrary:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        if "quality_score" not in connection.table("profiles").columns:
            raise InputError("profiles", "this release is too old to have what they need. Run `vocflow build`.")

    def about(self, ids: Sequence[str]) -> list[Row]:
        return fetch(self._connection, _ABOUT, list(ids)) if ids else []

    def search(self, words: Sequence[str]) -> list[str]:
        """The ids of the profiles that fit every word, the best first. A compound's name may be several words."""
        catalogue, whole = Catalogue(self._connection), " ".join(words)
        terms = [whole] if catalogue.find_species(whole) else [one for word in words for one in _terms(word, catalogue)]
        scores = [
            dict(self._connection.execute(_SCORES, [term.lower(), catalogue.find_species(term)]).fetchall())
            for term in terms
        ]
        fitting = set.intersection(*map(set, scores)) if scores else set()
        return sorted(fitting, key=lambda one: (-sum(own[one] for own in scores), one))

    def nearest(self, profile_id: str, count: int) -> dict[str, float]:
        """The profiles that overlap it most, with their overlaps."""
        self.composition(profile_id)
        return dict(self._connection.execute(_NEAREST, [profile_id, count]).fetchall())

    def composition(self, profile_id: str) -> Composition:
        sql = """select species, mass_fraction, pocp, carbon_fraction from profile_species
            join species_factors using (species_id) where profile_id = ? and mass_fraction > 0 order by 2 desc, 1"""
        rows, about = self._connection.execute(sql, [profile_id]).fetchall(), self.about([profile_id])
        if not about:
            known = [one for (one,) in self._connection.sql("select profile_id from profiles").fetchall()]
            raise InputError.from_cause("profiles", unknown_profile(profile_id, known))
        if not rows:
            raise InputError(profile_id, "it is quarantined, and has no composition. `profile_cells` has its shares.")
        return _composition(about[0], rows)

    def blend(self, weights: Mapping[str | None, float]) -> Composition:
        """Profiles mixed by mass. None stands for mass that has no profile."""
        sql = """select species, sum(weight * coalesce(mass_fraction, 1)), any_value(pocp),
                any_value(species_factors.carbon_fraction)
            from (select unnest($1::varchar[]) as profile_id, unnest($2::double[]) as weight)
            left join (select * exclude (species) from profile_species) as shares using (profile_id)
            join species on species.species_id = coalesce(shares.species_id, 'unspeciated')
            join species_factors on species_factors.species_id = species.species_id
            where coalesce(mass_fraction, 1) > 0 group by species.species_id, species order by 2 desc, 1"""
        return _composition({}, self._connection.execute(sql, [list(weights), list(weights.values())]).fetchall())

    def uses(self, profile_id: str) -> list[Row]:
        """In each dataset, the sources that take it in the last year that any does."""
        return fetch(self._connection, _USES, profile_id)

    def ingredients(self, profile_id: str) -> list[Row]:
        """The profiles that a recipe is made of. What it names or pins itself has no `origin`."""
        sql = """select from_profile_id as origin, sum(mass_fraction) as mass_fraction from recipe_parts
            where profile_id = ? group by 1 order by 2 desc, 1"""
        return fetch(self._connection, sql, profile_id)

    def recipes_with(self, profile_id: str) -> list[str]:
        sql = "select distinct profile_id from recipe_parts where from_profile_id = ? order by 1"
        return [row["profile_id"] for row in fetch(self._connection, sql, profile_id)]


def _composition(about: Row, rows: Sequence[tuple[Any, ...]]) -> Composition:
    """From each species' name, mass fraction, POCP and carbon fraction."""
    shares: dict[str, float] = {}
    for name, share, *_ in rows:
        shares[name] = shares.get(name, 0) + share
    pocp, carbon = (sum(row[1] * row[at] for row in rows) for at in (2, 3))
    return Composition(about, shares, pocp, carbon)


def _terms(word: str, catalogue: Catalogue) -> list[str]:
    return [word] if catalogue.find_species(word) else word.split()
