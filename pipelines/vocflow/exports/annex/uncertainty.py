"""The intervals of the national total, drawn with the spreads that the release recorded."""

from typing import Any

from vocflow.analysis.compositions import Doubt
from vocflow.analysis.uncertainty import Simulation
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.word import Column, TableName, WordFile
from vocflow.exports.annex.wording import kilotonnes
from vocflow.settings import Spreads

_DRAWS, _LEADING_SPECIES = 1000, 10
_INTERVALS, _SPREADS = TableName("intervals"), TableName("spreads")
_TOTALS = ("NMVOC", "Ozone potential, as ethylene", "Carbon")
_KINDS = ("direct", "proxy", "assumed")


def write_uncertainty(page: WordFile, subject: Subject) -> None:
    spreads = _recorded_spreads(subject)
    intervals = Simulation(subject.connection, subject.series, spreads, _DRAWS, seed=0).intervals()
    names = [*_TOTALS, *(one.quantity for one in intervals[len(_TOTALS) :] if one.value_t)]
    page.heading("Uncertainty")
    page.paragraph(
        _INTERVALS,
        f" is from {_DRAWS:,} random draws of each source's total, each profile's shares and each compound's factors, "
        "with the spreads in ",
        _SPREADS,
        ". That of a source's total is a setting, and is not from the inventory's own uncertainty analysis.",
    )
    page.paragraph(
        "Read a compound's 95\u00a0% interval as about an 80\u00a0% one. With vocflow's default spreads, such "
        "intervals held a leading compound's share in a measured profile that was left out about that often at best. "
        "Nothing can test the intervals of assumed shares."
        + " This release's spreads are not those defaults, so that test does not cover its intervals."
        * (spreads.model_dump() != Spreads().model_dump())
    )
    page.table(
        _INTERVALS,
        f"95\u00a0% intervals of the totals and the largest compounds in {subject.series.year}",
        [Column("Quantity", 3), *(Column(title, 1, True) for title in ("Estimate, kt", "Low, kt", "High, kt"))],
        [
            (name, *map(kilotonnes, (one.value_t, one.low_t, one.high_t)))
            for name, one in zip(names[: len(_TOTALS) + _LEADING_SPECIES], intervals, strict=False)
        ],
    )
    page.table(
        _SPREADS,
        "The release's spreads, as relative standard deviations unless the row says otherwise",
        [Column("What is drawn", 1), Column("Spread", 1)],
        _spread_rows(spreads),
    )
    page.paragraph(
        "“Direct” is for a profile that was made for its source, “proxy” for one from a like source, and “assumed” for "
        "shares that were chosen."
    )


def _recorded_spreads(subject: Subject) -> Spreads:
    """A spread that a project states overrides the evidence, and the record has the defaults too. So in a release that
    has evidence, only those that differ from the defaults count as stated."""
    recorded = subject.release.settings.get("uncertainty", {})
    has_evidence = subject.has("profile_evidence", "evidence")
    return Spreads.model_validate(_differing(recorded, Spreads().model_dump()) if has_evidence else recorded)


def _differing(values: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    return {
        key: _differing(value, defaults[key]) if isinstance(value, dict) else value
        for key, value in values.items()
        if key in defaults and value != defaults[key]
    }


def _spread_rows(spreads: Spreads) -> list[tuple[str, str]]:
    def each(values: dict[str, float]) -> str:
        return ", ".join(f"{name}\u00a0{value:g}" for name, value in values.items())

    doubts = {kind: Doubt.of(spreads, kind) for kind in _KINDS}
    return [
        ("A source's total", f"{spreads.source_total:g}"),
        (
            "A compound's share of a profile, as from a single measurement",
            each({k: d.share for k, d in doubts.items()}),
        ),
        ("A profile's weight in a mix or a recipe", each({k: d.choice for k, d in doubts.items()})),
        ("The mean part of a profile that is as in a similar one", each({k: d.foreign for k, d in doubts.items()})),
        ("A POCP, by its basis", each(spreads.pocp.model_dump())),
        ("A carbon fraction, by its basis", each(spreads.carbon.model_dump())),
        ("The correlation between the sources of a sector", f"{spreads.sector_correlation:g}"),
    ]
