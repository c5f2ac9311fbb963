"""The sources in the order in which a review of each could change the result."""

from collections.abc import Mapping
from dataclasses import dataclass
from enum import StrEnum

from vocflow.analysis.series import Series
from vocflow.countries import country_key
from vocflow.decisions.folder import Filed
from vocflow.decisions.spec import Key, Source
from vocflow.decisions.staleness import why_stale
from vocflow.files.hashing import file_hash
from vocflow.review.edition import Edition, Inventory
from vocflow.settings import Settings

DOUBT = {"measured": 0.25, "borrowed": 0.5, "derived": 0.5, "assumed": 0.75, "unspeciated": 1.0}
"""How much of a source a better profile might move, by its evidence. They are assumptions, and only order the queue."""


class Standing(StrEnum):
    STALE = "stale"
    NEW = "new"
    """Not in the last signed release."""
    CHANGED = "changed"
    """Never reviewed, and materially different from what the last signed release had."""
    UNREVIEWED = "unreviewed"
    PASSED_OVER = "passed over"
    """Never reviewed, but much as it was in the last signed release."""
    ACCEPTED = "accepted"


WAITING = (Standing.STALE, Standing.NEW, Standing.CHANGED, Standing.UNREVIEWED)


@dataclass(frozen=True)
class Entry:
    source: Source
    sector_name: str | None
    emission_t: float
    ethylene_eq_t: float
    evidence: str | None
    """The kind that most of its mass has. None if it has no mass in that year."""
    stake: float
    """The mean of its shares of the national mass and ozone potential, each weighted by DOUBT."""
    standing: Standing
    why: str | None
    filed: Filed | None
    is_built: bool
    """False while the release does not have its decision."""

    @property
    def id(self) -> str:
        return self.source.id

    @property
    def name(self) -> str:
        names = self.source.source or self.sector_name or self.source.sector, self.source.activity
        return ": ".join(filter(None, names))


@dataclass(frozen=True)
class Queue:
    series: Series
    entries: list[Entry]
    """Every source that has mass in some year, the greatest stake first."""
    signed_id: str | None
    """The last signed release, which says what is new."""

    @property
    def waiting(self) -> list[Entry]:
        return [one for one in self.entries if one.standing in WAITING]

    def share(self, entries: list[Entry], measure: str) -> float:
        """Their share of the national emission_t or ethylene_eq_t."""
        whole = sum(getattr(one, measure) for one in self.entries)
        return float(sum(getattr(one, measure) for one in entries) / whole) if whole else 0

    def reviewed(self, measure: str) -> float:
        return self.share([one for one in self.entries if one.standing is Standing.ACCEPTED], measure)


def make_queue(
    edition: Edition, series: Series, decisions: Mapping[Key, Filed], signed: Edition | None, settings: Settings
) -> Queue:
    inventory, evidence = edition.inventory(series.dataset, series.country), edition.evidence(series)
    earlier = _as_signed(signed, series) if signed else None
    measures = ("emission_t", "ethylene_eq_t")
    gross = {name: sum(abs(row[name]) for rows in evidence.values() for row in rows) or 1 for name in measures}
    entries = []
    for key, source in inventory.sources.items():
        rows, filed = evidence.get(key, []), decisions.get(key)
        is_built = filed is None or edition.release.inputs.get(filed.label) == file_hash(filed.path)
        if filed is None:
            standing, why = _since_signing(key, inventory, earlier, settings)
        else:
            seen = filed.decision.reviewed
            # A decision that was made on this very release may hold rules that the release lacks.
            is_fresh = seen and seen.release == edition.release.id
            why = None if is_fresh else why_stale(seen, inventory.histories[key], inventory.compounds, settings)
            standing = Standing.STALE if why else Standing.ACCEPTED
        stake = sum(DOUBT[row["evidence"]] * abs(row[name]) / gross[name] for row in rows for name in measures) / 2
        kind = max(rows, key=lambda row: abs(row["emission_t"]))["evidence"] if rows else None
        mass, ozone = (sum(row[name] for row in rows) for name in measures)
        entries.append(
            Entry(source, inventory.sector_names[key], mass, ozone, kind, stake, standing, why, filed, is_built)
        )
    # Sources that have ceased follow, by what they once emitted.
    entries.sort(key=lambda one: (-one.stake, -max(map(abs, inventory.histories[one.source.key].emission_t.values()))))
    return Queue(series, entries, signed.release.id if signed else None)


def _as_signed(signed: Edition, series: Series) -> list[Inventory]:
    """That country's inventories in the signed release. The dataset may have had another name then."""
    same = [row for row in signed.all_series if country_key(row["country"]) == country_key(series.country)]
    named = [row for row in same if row["dataset"] == series.dataset]
    return [signed.inventory(row["dataset"], row["country"]) for row in named or same]


def _since_signing(
    key: Key, now: Inventory, earlier: list[Inventory] | None, settings: Settings
) -> tuple[Standing, str | None]:
    if earlier is None:
        return Standing.UNREVIEWED, None
    changes = [
        why_stale(
            one.histories[key].model_copy(update={"compounds": one.compounds}),
            now.histories[key],
            now.compounds,
            settings,
        )
        for one in earlier
        if key in one.sources
    ]
    if not changes:
        return Standing.NEW, "The last signed release did not have it."
    return (Standing.CHANGED, changes[0]) if all(changes) else (Standing.PASSED_OVER, None)
