"""Monte Carlo uncertainty of one national total. Every factor is lognormal with a mean of one."""

import math
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

import duckdb
import numpy as np
from numpy.typing import NDArray

from vocflow.analysis.compositions import Composition, Doubt, Numbers, ProfilePool, lognormal
from vocflow.analysis.doubts import Assessment, Assessor
from vocflow.analysis.series import IN_SERIES, Series
from vocflow.settings import Spreads
from vocflow.speciation.made_profiles import REPORTED
from vocflow.warehouse.catalogue import Row, fetch

OZONE, CARBON = "ethylene_eq_t", "carbon_t"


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
    """The sources that have the same profile and kind of assignment. They all take the same drawn shares."""

    species: NDArray[np.intp]
    nominal: Numbers
    drawn: NDArray[np.float32]
    """Shares, a row for each draw."""
    sources: NDArray[np.intp]
    tonnes: Numbers
    """Drawn masses, a row for each draw and a column for each source."""
    is_unassigned: bool


class Simulation:
    """Draws every source's mass, every profile's shares and every species' factors, `draws` times."""

    def __init__(
        self, connection: duckdb.DuckDBPyConnection, series: Series, spreads: Spreads, draws: int, seed: int
    ) -> None:
        self._draws, self._random = draws, np.random.default_rng(seed)
        parts = fetch(
            connection,
            f"""select sector, source, profile_id, assignment, sum(emission_t * weight_fraction) as emission_t,
                min(coalesce(gnfr, sector)) as broad_sector
            from source_profiles where in_total and {IN_SERIES} group by all order by all""",
            *series,
        )
        pool = ProfilePool(connection)
        assessor = Assessor(connection, pool, spreads)
        assessed = {use: assessor.assess(*use) for use in set(map(_use, parts))}
        assigned = [part for part in parts if part["profile_id"]]
        found = pool.compositions(
            {part["profile_id"] for part in assigned},
            {part["profile_id"] for part in assigned if assessed[_use(part)].doubt.foreign and not _is_reported(part)},
        )
        compositions = dict([(None, Composition.of([{"unspeciated": 1.0}])), *found.items()])
        self.species = fetch(
            connection,
            """from species_factors join (select species_id, species from species) using (species_id)
            where list_contains(?, species_id) order by species_id""",
            sorted({species_id for one in compositions.values() for species_id in one.species}),
        )
        self._source_t: dict[tuple[str, str | None], float] = defaultdict(float)
        for part in parts:
            self._source_t[part["sector"], part["source"]] += part["emission_t"]
        self._factors = {
            OZONE: self._factor("pocp", "pocp_basis", spreads.pocp.model_dump(), 0.01),
            CARBON: self._factor("carbon_fraction", "carbon_basis", spreads.carbon.model_dump(), 1),
        }
        self._nominal_t, self._drawn_t = np.zeros(len(self.species)), np.zeros((draws, len(self.species)))
        self._draw_masses(parts, spreads)
        self._groups = list(self._draw_groups(parts, compositions, assessed, spreads.sector_correlation))

    def intervals(self) -> list[Interval]:
        """The 95 % intervals of the whole mass, ozone potential and carbon, then of each species, largest first."""
        totals = [_interval("emission_t", self._nominal_t.sum(), self._drawn_t.sum(axis=1))]
        totals += [
            _interval(name, float(self._nominal_t @ nominal), (self._drawn_t * drawn).sum(axis=1))
            for name, (nominal, drawn) in self._factors.items()
        ]
        low, high = np.percentile(self._drawn_t, [2.5, 97.5], axis=0).tolist()
        each = [
            # Relatives can only add to a rare compound, and only take from a pure one, so the draws may miss the value.
            Interval(row["species"], value, min(least, value), max(most, value))
            for row, value, least, most in zip(self.species, self._nominal_t.tolist(), low, high, strict=True)
            if value or most or row["species_id"] == "unspeciated"
        ]
        return totals + sorted(each, key=lambda one: (-one.value_t, -one.high_t))

    def priorities(self, target: str) -> list[Priority]:
        """The sources, by how much their doubt widens the target: OZONE, CARBON or the id of a species."""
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
        """Each species' value of this column of species_factors, and its draws with the spread of its basis."""
        nominal = scale * np.array([row[column] for row in self.species])
        return nominal, nominal * lognormal(
            self._normal(len(nominal)), np.array([spreads[row[basis]] for row in self.species])
        )

    def _correlated(self, shared: Numbers, correlation: float) -> Numbers:
        return math.sqrt(correlation) * shared + math.sqrt(1 - correlation) * self._normal(shared.shape[1])

    def _draw_masses(self, parts: list[Row], spreads: Spreads) -> None:
        """Adds to each row of `parts` the `index` of its source, and its `tonnes` in each draw."""
        sectors, sector_of = np.unique([sector for sector, _ in self._source_t], return_inverse=True)
        normals = self._correlated(self._normal(len(sectors))[:, sector_of], spreads.sector_correlation)
        totals = lognormal(normals, spreads.source_total)
        # Sources with the same mix of profiles are wrong about it together.
        choices = {one: self._normal(1)[:, 0] for one in dict.fromkeys(part["profile_id"] for part in parts)}
        doubts = {kind: Doubt.of(spreads, kind) for kind in {part["assignment"] for part in parts}}
        by_source: dict[tuple[str, str | None], list[Row]] = defaultdict(list)
        for part in parts:
            by_source[part["sector"], part["source"]].append(part)
        for index, members in enumerate(by_source.values()):
            masses = np.array([part["emission_t"] for part in members])
            is_free = (masses > 0) & [not _is_reported(part) for part in members]
            factors = np.column_stack(
                [lognormal(choices[part["profile_id"]], doubts[part["assignment"]].choice) for part in members]
            )
            tonnes = masses * np.where(is_free, factors, 1)
            if is_free.any():
                tonnes[:, is_free] *= masses[is_free].sum() / tonnes[:, is_free].sum(axis=1, keepdims=True)
            for part, column in zip(members, tonnes.T, strict=True):
                part |= {"index": index, "tonnes": column * totals[:, index]}

    def _draw_groups(
        self,
        parts: list[Row],
        compositions: dict[str | None, Composition],
        assessed: dict[tuple[str | None, str], Assessment],
        correlation: float,
    ) -> Iterator[_Group]:
        species_at = {row["species_id"]: index for index, row in enumerate(self.species)}
        # A profile's errors are shared with the others of the GNFR sector where it has its largest source.
        sector_of = {
            part["profile_id"]: part["broad_sector"] for part in sorted(parts, key=lambda one: one["emission_t"])
        }
        nested: dict[str, dict[str | None, dict[str, list[Row]]]] = defaultdict(lambda: defaultdict(dict))
        for part in parts:
            profile_id = part["profile_id"]
            nested[sector_of[profile_id]][profile_id].setdefault(part["assignment"], []).append(part)
        for profiles in nested.values():
            columns = {one: [species_at[name] for name in compositions[one].species] for one in profiles}
            in_sector = np.unique(np.concatenate(list(columns.values())))
            shared = self._normal(len(in_sector))
            for profile_id, kinds in profiles.items():
                composition, species = compositions[profile_id], np.array(columns[profile_id])
                normals = self._correlated(shared[:, np.searchsorted(in_sector, species)], correlation)
                for kind, members in kinds.items():
                    assessment = assessed[profile_id, kind]
                    drawn = composition.drawn(assessment.doubt, normals, self._random, assessment.least_spreads)
                    tonnes = np.column_stack([part["tonnes"] for part in members])
                    self._nominal_t[species] += sum(part["emission_t"] for part in members) * composition.nominal
                    self._drawn_t[:, species] += tonnes.sum(axis=1, keepdims=True) * drawn
                    sources = np.array([part["index"] for part in members])
                    yield _Group(
                        species, composition.nominal, drawn.astype(np.float32), sources, tonnes, profile_id is None
                    )


def _use(part: Row) -> tuple[str | None, str]:
    return part["profile_id"], part["assignment"]


def _is_reported(part: Row) -> bool:
    return (part["profile_id"] or "").startswith(f"{REPORTED}:")


def _interval(quantity: str, value: float, drawn: Numbers) -> Interval:
    return Interval(quantity, float(value), *np.percentile(drawn, [2.5, 97.5]).tolist())
