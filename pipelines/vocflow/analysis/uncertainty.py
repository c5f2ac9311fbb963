"""Monte Carlo uncertainty of one national total. Every factor is lognormal with a mean of one."""

from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

import duckdb
import numpy as np
from numpy.typing import NDArray

from vocflow.analysis.series import IN_SERIES, Series
from vocflow.settings import Spreads
from vocflow.warehouse.catalogue import Row, fetch

OZONE, CARBON = "ethylene_eq_t", "carbon_t"
Numbers = NDArray[np.float64]


class Interval(NamedTuple):
    quantity: str
    value_t: float
    low_t: float
    high_t: float


class Priority(NamedTuple):
    sector: str
    source: str | None
    emission_t: float
    narrowing_pct: float
    """How much smaller the standard deviation would be if this source's make-up were known exactly."""


@dataclass(frozen=True)
class _Group:
    """The sources that share a profile and a kind of assignment, and so share its draws."""

    species: NDArray[np.intp]
    nominal: Numbers
    drawn: Numbers
    """Shares, a row for each draw."""
    sources: NDArray[np.intp]
    tonnes: Numbers
    """Drawn masses, a row for each draw and a column for each source."""
    is_unassigned: bool


class Simulation:
    def __init__(
        self, connection: duckdb.DuckDBPyConnection, series: Series, spreads: Spreads, draws: int, seed: int
    ) -> None:
        self._draws, self._random = draws, np.random.default_rng(seed)
        parts = fetch(
            connection,
            f"""select sector, source, profile_id, assignment, sum(emission_t * weight_fraction) as emission_t
            from source_profiles where in_total and {IN_SERIES} group by all order by all""",
            *series,
        )
        shares = _shares(connection, {part["profile_id"] for part in parts})
        self.species = fetch(
            connection,
            """from species_factors join (select species_id, species from species) using (species_id)
            where list_contains(?, species_id) order by species_id""",
            sorted({species_id for profile in shares.values() for species_id in profile}),
        )
        self._source_t: dict[tuple[str, str | None], float] = defaultdict(float)
        for part in parts:
            self._source_t[part["sector"], part["source"]] += part["emission_t"]
        self._factors = {
            OZONE: self._factor("pocp", "pocp_basis", spreads.pocp.model_dump(), 0.01),
            CARBON: self._factor("carbon_fraction", "carbon_basis", spreads.carbon.model_dump(), 1),
        }
        self._nominal_t, self._drawn_t = np.zeros(len(self.species)), np.zeros((draws, len(self.species)))
        self._groups = self._draw_groups(parts, shares, spreads)

    def intervals(self) -> list[Interval]:
        """The 95 % intervals of the whole mass, ozone potential and carbon, then of each species, largest first."""
        totals = [_interval("emission_t", self._nominal_t.sum(), self._drawn_t.sum(axis=1))]
        totals += [
            _interval(name, float(self._nominal_t @ nominal), (self._drawn_t * drawn).sum(axis=1))
            for name, (nominal, drawn) in self._factors.items()
        ]
        low, high = np.percentile(self._drawn_t, [2.5, 97.5], axis=0).tolist()
        each = map(Interval, (row["species"] for row in self.species), self._nominal_t.tolist(), low, high)
        return totals + sorted(each, key=lambda one: -one.value_t)

    def priorities(self, target: str) -> list[Priority]:
        """For ozone potential, carbon, or the mass of the species with this id."""
        is_target = np.array([float(row["species_id"] == target) for row in self.species])
        nominal, drawn = self._factors.get(target) or (is_target, np.broadcast_to(is_target, self._drawn_t.shape))
        total = (self._drawn_t * drawn).sum(axis=1)
        errors = np.zeros((self._draws, len(self._source_t)))
        for group in self._groups:
            factors = drawn[:, group.species]
            # Unassigned mass has no shares to be wrong. Its error is that of the defaults, which a profile replaces.
            exact = nominal[group.species] @ group.nominal if group.is_unassigned else factors @ group.nominal
            errors[:, group.sources] += group.tonnes * ((factors * group.drawn).sum(axis=1) - exact)[:, None]
        narrowing = 100 * (1 - (total[:, None] - errors).std(axis=0) / total.std()) if total.std() else 0 * errors[0]
        found = (
            Priority(*key, tonnes, pct)
            for (key, tonnes), pct in zip(self._source_t.items(), narrowing.tolist(), strict=True)
        )
        return sorted(found, key=lambda one: -one.narrowing_pct)

    def _normal(self, count: int) -> Numbers:
        return self._random.standard_normal((self._draws, count))

    def _factor(self, column: str, basis: str, spreads: dict[str, float], scale: float) -> tuple[Numbers, Numbers]:
        nominal = scale * np.array([row[column] for row in self.species])
        return nominal, nominal * _lognormal(
            self._normal(len(nominal)), np.array([spreads[row[basis]] for row in self.species])
        )

    def _draw_groups(
        self, parts: list[Row], shares: dict[str | None, dict[str, float]], spreads: Spreads
    ) -> list[_Group]:
        source_at = {key: index for index, key in enumerate(self._source_t)}
        species_at = {row["species_id"]: index for index, row in enumerate(self.species)}
        totals = _lognormal(self._normal(len(source_at)), spreads.source_total)
        normals = {profile_id: self._normal(len(profile)) for profile_id, profile in shares.items()}
        grouped: dict[tuple[str | None, str], list[Row]] = defaultdict(list)
        for part in parts:
            grouped[part["profile_id"], part["assignment"]].append(part)
        groups = []
        for (profile_id, kind), members in grouped.items():
            species = np.array([species_at[one] for one in shares[profile_id]])
            nominal = np.array(list(shares[profile_id].values()))
            drawn = nominal * _lognormal(normals[profile_id], getattr(spreads.profile, kind, 0.0))
            drawn /= drawn.sum(axis=1, keepdims=True)
            sources = np.array([source_at[part["sector"], part["source"]] for part in members])
            masses = np.array([part["emission_t"] for part in members])
            group = _Group(species, nominal, drawn, sources, masses * totals[:, sources], profile_id is None)
            self._nominal_t[species] += masses.sum() * nominal
            self._drawn_t[:, species] += group.tonnes.sum(axis=1, keepdims=True) * drawn
            groups.append(group)
        return groups


def _shares(connection: duckdb.DuckDBPyConnection, profile_ids: set[str | None]) -> dict[str | None, dict[str, float]]:
    shares: dict[str | None, dict[str, float]] = defaultdict(dict, {None: {"unspeciated": 1.0}})
    sql = "from profile_species where mass_fraction > 0 and list_contains(?::varchar[], profile_id) order by all"
    for row in fetch(connection, sql, [one for one in profile_ids if one]):
        shares[row["profile_id"]][row["species_id"]] = row["mass_fraction"]
    return shares


def _lognormal(normal: Numbers, spread: Numbers | float) -> Numbers:
    variance = np.log1p(np.square(spread))
    factors: Numbers = np.exp(np.sqrt(variance) * normal - variance / 2)
    return factors


def _interval(quantity: str, value: float, drawn: Numbers) -> Interval:
    return Interval(quantity, float(value), *np.percentile(drawn, [2.5, 97.5]).tolist())
