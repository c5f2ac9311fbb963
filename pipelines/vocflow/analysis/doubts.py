"""How the evidence for a profile sets the doubt about it. docs/evidence.md says how the constants were chosen."""

import math
from collections import defaultdict
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

import duckdb
import numpy as np

from vocflow.analysis.compositions import Composition, Doubt, ProfilePool, Shares
from vocflow.analysis.evidence import fetch_evidence
from vocflow.settings import Spreads
from vocflow.warehouse.catalogue import Row

# The mean part of the mass that two of SPECIATE's profiles of one category do not have in common.
_TYPICAL_DISAGREEMENT = 0.45
_SPREADS_OF = {"measured": "direct", "borrowed": "proxy", "derived": "proxy", "assumed": "assumed"}
_ORIGINS = """
select profile_id, assignment, origin_id, evidence, sum(mass_fraction order by species_id) as mass_fraction
from profile_evidence where evidence != 'unspeciated' group by all order by all
"""
# A range is taken as a uniform distribution.
_PRINTED = """
with cells as (
    select profile_id as origin_id, species_id,
        sum(coalesce(deviation_pct, (high_pct - low_pct) / sqrt(12))) / sum(reported_pct) as spread
    from profile_cells where reported_pct > 0 and coalesce(deviation_pct, low_pct + high_pct) is not null group by all
)
select profile_id, assignment, species_id, sum(mass_fraction) as mass_fraction,
    sqrt(exp(weighted_avg(ln(1 + spread ^ 2), mass_fraction)) - 1) as spread
from profile_evidence join cells using (origin_id, species_id) where evidence != 'assumed' group by all order by all
"""


class Deviation(NamedTuple):
    """What the tables behind a profile print about one species."""

    mass_fraction: float
    """The part of the profile that has a printed deviation."""
    spread: float
    """The relative standard deviation."""


def disagreement(measurements: Collection[Shares], printed: Collection[Deviation] = ()) -> float:
    """The part of the mass that two measurements of a source are expected not to have in common.

    Each measurement's shares add up to its weight in the mean. The typical disagreement counts as one comparison, each
    measurement after the first as another, and so do printed deviations that cover the whole mass. So a few profiles
    that happen to agree are believed less than many.
    """
    count, between = 1.0, 0.0
    if len(measurements) > 1:
        rows = Composition.of(measurements).components
        weights, rows = rows.sum(axis=1) / rows.sum(), rows / rows.sum(axis=1, keepdims=True)
        apart = np.array([1 - np.minimum(row, rows).sum(axis=1) for row in rows])
        count = float(1 / (weights @ weights))
        # This is count - 1 times the weighted mean over pairs of different measurements.
        between = count * float(weights @ apart @ weights)
    # Two draws of a lognormal share differ on average by twice the share times erf(sigma / 2).
    within = sum(one.mass_fraction * math.erf(math.sqrt(_variance(one.spread)) / 2) for one in printed)
    return (_TYPICAL_DISAGREEMENT + between + within) / (count + sum(one.mass_fraction for one in printed))


def scaled(doubt: Doubt, expected_disagreement: float) -> Doubt:
    """`doubt` is that about a single measurement, which is taken to have the typical disagreement."""
    variance = _variance(doubt.share) * expected_disagreement / _TYPICAL_DISAGREEMENT
    return doubt._replace(share=math.sqrt(math.expm1(variance)))


@dataclass(frozen=True)
class Assessment:
    doubt: Doubt
    least_spreads: Mapping[str, float] = field(default_factory=dict)
    """By species. A share is never scattered less than its table prints."""


class Assessor:
    """Judges the profiles that a warehouse's sources take."""

    def __init__(self, connection: duckdb.DuckDBPyConnection, pool: ProfilePool, spreads: Spreads) -> None:
        self._pool, self._spreads = pool, spreads
        self._origins, self._printed = _by_use(connection, _ORIGINS), _by_use(connection, _PRINTED)

    def assess(self, profile_id: str | None, assignment: str) -> Assessment:
        """Spreads that the project states for this kind of assignment hold as they are, whatever the evidence."""
        spreads, origins = self._spreads, self._origins[profile_id, assignment]
        is_stated = any(
            assignment in one.model_fields_set for one in (spreads.profile, spreads.choice, spreads.foreign)
        )
        if is_stated or not (profile_id and origins):
            return Assessment(Doubt.of(spreads, assignment))
        measured = {row["origin_id"] for row in origins if row["evidence"] != "assumed"}
        printed = {
            row["species_id"]: Deviation(row["mass_fraction"], row["spread"])
            for row in self._printed[profile_id, assignment]
        }
        apart = disagreement(
            [shares for one, shares in self._pool.origins(profile_id).items() if one in measured], printed.values()
        )
        doubts = []
        for row in origins:
            doubt = Doubt.of(spreads, _SPREADS_OF[row["evidence"]])
            doubts.append(doubt if row["evidence"] == "assumed" else scaled(doubt, apart))
        shares = self._pool.shares[profile_id]
        return Assessment(
            Doubt(*np.average(doubts, axis=0, weights=[row["mass_fraction"] for row in origins]).tolist()),
            {name: one.spread * one.mass_fraction / shares[name] for name, one in printed.items()},
        )


def _by_use(connection: duckdb.DuckDBPyConnection, sql: str) -> dict[tuple[str | None, str], list[Row]]:
    rows = defaultdict(list)
    for row in fetch_evidence(connection, sql):
        rows[row["profile_id"], row["assignment"]].append(row)
    return rows


def _variance(spread: float) -> float:
    """The variance of the logarithm of a lognormal factor with this relative standard deviation."""
    return math.log1p(spread**2)
