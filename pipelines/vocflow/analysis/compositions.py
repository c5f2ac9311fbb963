"""What a source might really emit, given the profile that stands for it.

A draw reweighs the profiles that a recipe averages, scatters each share, and gives part of the mass to a relative: one
of the library's most similar profiles, which may have compounds that this one lacks.
"""

from collections import defaultdict
from collections.abc import Collection, Mapping
from typing import NamedTuple, Self

import duckdb
import numpy as np
from numpy.typing import NDArray

from vocflow.settings import Spreads
from vocflow.speciation.made_profiles import REPORTED, RESCALED, left_out_of, original_of

Numbers = NDArray[np.float64]
Shares = Mapping[str, float]

_RELATIVES = 40
_LEAST_SHARE_OF_A_RELATIVE = 0.01
# The shapes of the beta distribution of a relative's part add up to this. So low a sum makes most draws
# nearly all of one profile or nearly all of the other, as measurements of one kind of source are.
_BETA_SHAPES = 0.3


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

    def drawn(self, doubt: Doubt, normals: Numbers, random: np.random.Generator) -> Numbers:
        """A row of mass fractions for each draw. `normals` holds standard normal numbers, in the same shape."""
        draws = len(normals)
        shares = lognormal(random.standard_normal((draws, len(self.components))), doubt.choice) @ self.components
        shares /= shares.sum(axis=1, keepdims=True)
        if doubt.foreign and len(self.relatives):
            part = random.beta(_BETA_SHAPES * doubt.foreign, _BETA_SHAPES * (1 - doubt.foreign), (draws, 1))
            shares += part * (self.relatives[random.integers(len(self.relatives), size=draws)] - shares)
        shares *= lognormal(normals, doubt.share)
        shares /= shares.sum(axis=1, keepdims=True)
        return shares


class ProfilePool:
    """All the profiles of a warehouse, from which compositions and their relatives are taken."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection
        rows = connection.execute(
            """select profile_id, list(species_id order by species_id), list(mass_fraction order by species_id),
                any_value(report) not in (?, ?)
            from profile_species join profiles using (profile_id) where mass_fraction > 0
            group by profile_id order by profile_id""",
            [REPORTED, RESCALED],
        ).fetchall()
        self.shares: dict[str, dict[str, float]] = {row[0]: dict(zip(row[1], row[2], strict=True)) for row in rows}
        leading = [
            (one, species, share)
            for one, all_species, shares, is_original in rows
            for species, share in zip(all_species, shares, strict=True)
            if is_original and share >= _LEAST_SHARE_OF_A_RELATIVE
        ]
        self._ids, self._owners = np.unique([cell[0] for cell in leading], return_inverse=True)
        self._species, self._columns = np.unique([cell[1] for cell in leading], return_inverse=True)
        self._fractions = np.array([cell[2] for cell in leading])

    def compositions(self, profile_ids: Collection[str], with_relatives: Collection[str]) -> dict[str, Composition]:
        """The composition of each of these profiles. Relatives are sought only for those in `with_relatives`."""
        parts: dict[str, dict[str, dict[str, float]]] = defaultdict(lambda: defaultdict(dict))
        sql = """select wanted, coalesce(from_profile_id, species_id), species_id, sum(mass_fraction)
            from (select unnest(?::varchar[]) as wanted, unnest(?::varchar[]) as profile_id)
            join recipe_parts using (profile_id)
            where mass_fraction > 0
            group by all order by all"""
        wanted = [list(profile_ids), list(map(original_of, profile_ids))]
        for one, origin, species, fraction in self._connection.execute(sql, wanted).fetchall():
            if species in self.shares[one]:
                parts[one][origin][species] = fraction
        found = {}
        for one in sorted(profile_ids):
            origins = parts.get(one) or {one: self.shares[one]}
            relatives = (
                self.relatives(self.shares[one], {one, *origins}, left_out_of(one)) if one in with_relatives else []
            )
            found[one] = Composition.of(_rescaled_to(self.shares[one], origins.values()), relatives)
        return found

    def relatives(self, shares: Shares, but: Collection[str], without: Collection[str] = ()) -> list[Shares]:
        """The profiles that overlap most with these shares, nearest first, each cut down to its leading compounds.

        The profiles in `but` and the compounds in `without` are left out. If no profile overlaps, the one relative is
        unspeciated mass.
        """
        own = np.array([shares.get(one, 0) for one in self._species.tolist()])
        overlaps = np.bincount(self._owners, np.minimum(own[self._columns], self._fractions))
        overlaps[np.isin(self._ids, list(but))] = 0
        found: list[Shares] = []
        for index in np.argsort(-overlaps.round(9), kind="stable")[:_RELATIVES]:
            if overlaps[index] > 0:
                whole = self.shares[self._ids[index]]
                leading = {
                    one: share
                    for one, share in whole.items()
                    if share >= _LEAST_SHARE_OF_A_RELATIVE and one not in without
                }
                total = sum(leading.values())
                found.append({one: share / total for one, share in leading.items()})
        return found or [{"unspeciated": 1.0}]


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
