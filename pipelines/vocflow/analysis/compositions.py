"""What a source might really emit, given the profile that stands for it.

A draw reweighs the profiles that a recipe averages, scatters each share, and gives part of the mass to a relative: one
of the library's most similar profiles, which may have compounds that this one lacks.
"""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple, Self

import duckdb
import numpy as np
from numpy.typing import NDArray

from vocflow.settings import Spreads
from vocflow.speciation.made_profiles import REPORTED, RESCALED, left_out_of, original_of

Numbers = NDArray[np.float64]
Shares = Mapping[str, float]

_RELATIVES = 40
_LEAST_SHARE_COMPARED = 0.01
# The shapes of the beta distribution of a relative's part add up to this. So low a sum makes most draws
# nearly all of one profile or nearly all of the other, as measurements of one kind of source are.
_BETA_SHAPES = 0.3
# What completes a profile belongs to it, and is not reweighed apart.
_INGREDIENTS = """
select profile_id, ingredient, list(species_id order by species_id), list(mass_fraction order by species_id) from (
    select profile_id, species_id, sum(mass_fraction) as mass_fraction, coalesce(
        nullif(regexp_extract(route, '([^ ]+) > completed from ', 1), ''), from_profile_id, species_id
    ) as ingredient
    from recipe_parts where mass_fraction > 0 group by all
) group by all order by all
"""
# A study is a report's profiles of one region and year. Older releases record neither.
_STUDIES = """
select profile_id, if(coalesce(region, test_year) is null, profile_id, concat(report, '|', region, '|', test_year))
from (from profiles union all by name select null::varchar as region, null::varchar as test_year)
where report not in ('recipe', ?, ?)
"""


class Doubt(NamedTuple):
    """How far a source's real make-up may be from its profile."""

    share: float
    """The relative standard deviation of each share, before the profile is rescaled to one."""
    choice: float = 0
    """The relative standard deviation of the weight of each profile in a mix or a recipe."""
    foreign: float = 0
    """The mean fraction of the mass that has a relative's make-up instead."""

    @classmethod
    def of(cls, spreads: Spreads, kind: str) -> Self:
        """The doubt for a kind of assignment, such as "proxy".

        If the project sets the `profile` spread of that kind, `choice` and `foreign` are zero unless it sets them too.
        """
        is_stated = kind in spreads.profile.model_fields_set
        return cls(
            getattr(spreads.profile, kind, 0),
            *(
                getattr(more, kind, 0) if kind in more.model_fields_set or not is_stated else 0
                for more in (spreads.choice, spreads.foreign)
            ),
        )


class Composition(NamedTuple):
    """A profile as matrices of mass fractions, with a column for each of `species`."""

    species: list[str]
    components: Numbers
    """A row for each ingredient that the profile is mixed from. All rows together add up to one."""
    relatives: Numbers
    """A row for each similar profile. Each row adds up to one."""

    @classmethod
    def of(cls, components: Collection[Shares], relatives: Collection[Shares] = ()) -> Self:
        species = sorted({one for shares in (*components, *relatives) for one in shares})
        return cls(species, *(_matrix(rows, species) for rows in (components, relatives)))

    @property
    def nominal(self) -> Numbers:
        shares: Numbers = self.components.sum(axis=0)
        return shares

    def drawn(
        self, doubt: Doubt, normals: Numbers, random: np.random.Generator, least_spreads: Shares | None = None
    ) -> Numbers:
        """A row of mass fractions for each draw. `normals` holds standard normal numbers, in the same shape.

        A species in `least_spreads` is scattered by that much, if it is more than the doubt's.
        """
        draws = len(normals)
        shares = lognormal(random.standard_normal((draws, len(self.components))), doubt.choice) @ self.components
        shares /= shares.sum(axis=1, keepdims=True)
        if doubt.foreign and len(self.relatives):
            part = random.beta(_BETA_SHAPES * doubt.foreign, _BETA_SHAPES * (1 - doubt.foreign), (draws, 1))
            shares += part * (self.relatives[random.integers(len(self.relatives), size=draws)] - shares)
        least = least_spreads or {}
        shares *= lognormal(normals, np.array([max(doubt.share, least.get(one, 0)) for one in self.species]))
        shares /= shares.sum(axis=1, keepdims=True)
        return shares


class ProfilePool:
    """All the profiles of a warehouse, from which compositions and their relatives are taken."""

    _least_share_of_a_relative = 0.002

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        rows = connection.execute(
            """select profile_id, list(species_id order by species_id), list(mass_fraction order by species_id)
            from profile_species where mass_fraction > 0 group by profile_id order by profile_id"""
        ).fetchall()
        self.shares: dict[str, dict[str, float]] = {row[0]: dict(zip(row[1], row[2], strict=True)) for row in rows}
        self._ingredients: dict[str, dict[str, Shares]] = defaultdict(dict)
        for one, ingredient, all_species, fractions in connection.execute(_INGREDIENTS).fetchall():
            self._ingredients[one][ingredient] = dict(zip(all_species, fractions, strict=True))
        self._studies: dict[str, str] = dict(connection.execute(_STUDIES, [REPORTED, RESCALED]).fetchall())
        leading = [
            (one, species, share)
            for one, shares in self.shares.items()
            if one in self._studies
            for species, share in shares.items()
            if share >= _LEAST_SHARE_COMPARED
        ]
        self._ids, self._owners = np.unique([cell[0] for cell in leading], return_inverse=True)
        self._species, self._columns = np.unique([cell[1] for cell in leading], return_inverse=True)
        self._fractions = np.array([cell[2] for cell in leading])

    def compositions(self, profile_ids: Collection[str], with_relatives: Collection[str]) -> dict[str, Composition]:
        """The composition of each of these profiles. Relatives are sought only for those in `with_relatives`."""
        found = {}
        for one in sorted(profile_ids):
            own = {original_of(one), *self.origins(one)}
            relatives = self.relatives(self.shares[one], own, left_out_of(one)) if one in with_relatives else []
            found[one] = Composition.of(_rescaled_to(self.shares[one], self._parts(one).values()), relatives)
        return found

    def origins(self, profile_id: str) -> dict[str, dict[str, float]]:
        """The mass that comes from each profile or named compound, through recipes of any depth."""
        found: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
        for ingredient, shares in self._parts(profile_id).items():
            inner = self.origins(ingredient) if ingredient in self._ingredients else {ingredient: dict(shares)}
            for species, share in shares.items():
                fractions = {origin: own[species] for origin, own in inner.items() if species in own}
                for origin, fraction in fractions.items():
                    found[origin][species] += share * fraction / sum(fractions.values())
        return found

    def _parts(self, profile_id: str) -> dict[str, Shares]:
        """The profile's mass by its ingredients. One that is no recipe is its own only ingredient."""
        whole, original = self.shares.get(profile_id, {}), original_of(profile_id)
        kept = {
            ingredient: {species: share for species, share in shares.items() if species in whole}
            for ingredient, shares in self._ingredients.get(original, {original: whole}).items()
        }
        return {ingredient: shares for ingredient, shares in kept.items() if shares}

    def relatives(self, shares: Shares, but: Collection[str], without: Collection[str] = ()) -> list[Shares]:
        """The profiles most like these shares, nearest first, each without its traces.

        The profiles in `but` and the compounds in `without` are left out. If no profile has a compound in common, the
        one relative is unspeciated mass.
        """
        own = np.array([shares.get(one, 0) for one in self._species.tolist()])
        found: list[Shares] = []
        for nearest in itertools.islice(self._nearest(own[self._columns], but), _RELATIVES):
            leading = {
                one: share
                for one, share in self.shares[nearest].items()
                if share >= self._least_share_of_a_relative and one not in without
            }
            total = sum(leading.values())
            found.append({one: share / total for one, share in leading.items()})
        return found or [{"unspeciated": 1.0}]

    def _nearest(self, own: Numbers, but: Collection[str]) -> Iterator[str]:
        """One profile of each study, since a study's are near copies. `own` has a share for each of `_fractions`."""
        likeness = np.bincount(self._owners, np.sqrt(own * self._fractions))
        studies = set()
        for one in self._ids[np.argsort(-likeness.round(9), kind="stable")[: np.count_nonzero(likeness)]].tolist():
            if one not in but and self._studies[one] not in studies:
                studies.add(self._studies[one])
                yield one


Library = ProfilePool
"""The name under which it was released."""


def _rescaled_to(whole: Shares, components: Collection[Shares]) -> list[Shares]:
    """Scales a recipe's ingredients to add up to its profile, from which methane and F-gases have been removed."""
    total = sum(sum(shares.values()) for shares in components) / sum(whole.values())
    return [{one: share / total for one, share in shares.items()} for shares in components]


def _matrix(rows: Collection[Shares], species: list[str]) -> Numbers:
    column = {one: index for index, one in enumerate(species)}
    matrix = np.zeros((len(rows), len(species)))
    for row, shares in zip(matrix, rows, strict=True):
        row[[column[one] for one in shares]] = list(shares.values())
    return matrix


def lognormal(normal: Numbers, spread: Numbers | float) -> Numbers:
    """Turns standard normal numbers into factors with a mean of one and this relative standard deviation."""
    variance = np.log1p(np.square(spread))
    factors: Numbers = np.exp(np.sqrt(variance) * normal - variance / 2)
    return factors
