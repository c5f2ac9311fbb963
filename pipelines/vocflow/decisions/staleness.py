"""Whether a source has changed materially since it was looked at."""

from collections.abc import Iterator, Mapping
from typing import TypeVar

from vocflow.decisions.histories import LEAST_LISTED_PCT
from vocflow.decisions.spec import History, Percents
from vocflow.settings import Settings

Value = TypeVar("Value")
_UNTIED = "Its file does not record what was reviewed."


def why_stale(then: History | None, now: History, compounds: Mapping[str, Percents], settings: Settings) -> str | None:
    """A sentence for each of its mass, its rule and its profiles that has changed. None if the review holds."""
    if then is None:
        return _UNTIED
    points = 100 * settings.stale_profile_fraction
    changes = (
        mass_changes(then, now, settings.stale_mass_fraction),
        _rule_changes(then, now, points),
        _profile_changes(then, now, compounds, points),
    )
    return " ".join(filter(None, (next(found, None) for found in changes))) or None


def mass_changes(then: History, now: History, fraction: float) -> Iterator[str]:
    """The latest first. A year that was not reviewed is held against the last before it that was."""
    # A year in which the source was far smaller than it has become can double, and change nothing that matters.
    latest = abs(then.emission_t[max(then.emission_t)])
    for year, tonnes in sorted(now.emission_t.items(), reverse=True):
        seen_in, seen = _in_force(then.emission_t, year)
        if abs(tonnes - seen) > fraction * max(abs(seen), latest):
            was = f"it was {seen:,.6g} t" + (f" in {seen_in}" if seen_in != year else "")
            yield f"Its mass in {year} is {tonnes:,.6g} t, where {was}."


def _rule_changes(then: History, now: History, points: float) -> Iterator[str]:
    for year, mix in sorted(now.profiles.items(), reverse=True):
        if (seen := _in_force(then.profiles, year)[1]) == mix:
            continue
        gains = {name: weight - seen.get(name, 0) for name, weight in mix.items() if weight > seen.get(name, 0)}
        if (moved := sum(gains.values())) > points:
            others = " and others" * (len(gains) > 1)
            yield f"In {year}, {moved:.0f} % of it has moved to {max(gains, key=gains.__getitem__)}{others}."


def _profile_changes(then: History, now: History, compounds: Mapping[str, Percents], points: float) -> Iterator[str]:
    both = {name for mix in now.profiles.values() for name in mix if name in then.compounds and name in compounds}
    moved = {
        name: _moved(then.compounds[name], compounds[name]) for name in both if then.compounds[name] != compounds[name]
    }
    for _, mix in sorted(now.profiles.items(), reverse=True) if moved else ():
        parts = {name: weight * moved[name] / 100 for name, weight in mix.items() if name in moved}
        if sum(parts.values()) > points:
            name = max(parts, key=parts.__getitem__)
            yield f"In its profile {name}, {moved[name]:.0f} % of the mass has moved to other compounds."


def _moved(seen: Percents, shares: Percents) -> float:
    """The least that has moved. Of a species that was not recorded, it is only known that it was a trace."""
    lost = sum(max(0, share - shares.get(name, 0)) for name, share in seen.items())
    gained = sum(max(0, share - seen.get(name, LEAST_LISTED_PCT)) for name, share in shares.items())
    return max(lost, gained)


def _in_force(by_year: Mapping[int, Value], year: int) -> tuple[int, Value]:
    found = year if year in by_year else max((one for one in by_year if one < year), default=min(by_year))
    return found, by_year[found]
