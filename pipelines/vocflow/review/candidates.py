"""Profiles that are worth setting beside a source's own."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from vocflow.analysis.series import IN_SERIES, Series
from vocflow.decisions.spec import NO_PROFILE
from vocflow.project import BUILTIN, LIBRARIES
from vocflow.review.edition import Edition
from vocflow.review.queue import Entry
from vocflow.speciation.made_profiles import REPORTED, RESCALED, original_of
from vocflow.warehouse.catalogue import Row, fetch

_SUGGESTED = 10
# What each sign counts for, where a profile that overlaps the present one wholly has 1.
_OWN, _WHOLE_NAME, _NEIGHBOUR = 3.0, 2.5, 0.4
_IDLE_WORDS = frozenset(("and", "for", "from", "including", "non", "not", "other", "the", "use", "with"))
_PROFILES = """select profile_id, name, source_file, report, coalesce(quality_score, 20) as score from profiles
    where status != 'quarantined' and report not in (?, ?) order by profile_id"""
_NEIGHBOURS = (
    f"select distinct profile_id from source_profiles where {IN_SERIES} and sector = $4 and profile_id not null"
)


class _Sign(NamedTuple):
    """A sign that a profile may suit a source."""

    weight: float
    why: str


def present_mix(edition: Edition, series: Series, entry: Entry) -> dict[str, float]:
    """Per cent by profile, the largest first, in the series' year or the nearest in which the source has a mass."""
    history = edition.inventory(series.dataset, series.country).histories[entry.source.key]
    return dict(sorted(history.profiles[shown_year(edition, series, entry)].items(), key=lambda pair: -pair[1]))


def shown_year(edition: Edition, series: Series, entry: Entry) -> int:
    masses = edition.inventory(series.dataset, series.country).histories[entry.source.key].emission_t
    return min(masses, key=lambda year: (not masses[year], abs(year - series.year), -year))


def suggestions(edition: Edition, series: Series, entry: Entry) -> dict[str, str]:
    """Profiles' ids, the likeliest first, each with why it is suggested.

    No sign is enough alone: whisky shares a word with white spirit, and its one compound with a glue.
    """
    present = [name for name in present_mix(edition, series, entry) if name != NO_PROFILE]
    profiles = fetch(edition.connection, _PROFILES, REPORTED, RESCALED)
    signs: dict[str, list[_Sign]] = defaultdict(list)
    for row in profiles:
        if _is_the_projects(row["source_file"], row["report"], edition):
            signs[row["profile_id"]].append(_Sign(_OWN, "It is one of this project's own."))
    for name, sign in _named_alike(entry, profiles):
        signs[name].append(sign)
    neighbours = fetch(edition.connection, _NEIGHBOURS, *series, entry.source.sector)
    for name in {original_of(row["profile_id"]) for row in neighbours}:
        signs[name].append(_Sign(_NEIGHBOUR, "Another source in this sector takes it."))
    for name, overlap in (edition.library.nearest(present[0], len(profiles)) if present else {}).items():
        signs[name].append(_Sign(overlap, f"It overlaps {present[0]} by {100 * overlap:.0f} %."))
    others = [row for row in profiles if row["profile_id"] in signs and row["profile_id"] not in present]
    others.sort(key=lambda row: (-round(sum(one.weight for one in signs[row["profile_id"]]), 2), -row["score"]))
    return {row["profile_id"]: " ".join(one.why for one in signs[row["profile_id"]]) for row in others[:_SUGGESTED]}


def _is_the_projects(source_file: str, report: str, edition: Edition) -> bool:
    is_of_a_library = report == "speciate" or source_file.startswith(f"{LIBRARIES}/")
    return (
        not is_of_a_library and (edition.project.root / source_file).is_file() and not (BUILTIN / source_file).is_file()
    )


def _named_alike(entry: Entry, profiles: list[Row]) -> Iterator[tuple[str, _Sign]]:
    """The profiles whose names share words with the source's. A rare word counts for more."""
    wanted = dict(_words(entry.name))
    stems = {row["profile_id"]: dict(_words(row["name"])) for row in profiles}
    weights = {one: math.log((len(stems) + 1) / (1 + sum(one in own for own in stems.values()))) for one in wanted}
    for name, own in stems.items():
        if shared := [one for one in wanted if one in own and weights[one]]:
            words = " and ".join(f"“{wanted[one]}”" for one in shared)
            yield (
                name,
                _Sign(
                    _WHOLE_NAME * sum(map(weights.__getitem__, shared)) / sum(weights.values()),
                    f"Its name has {words}.",
                ),
            )


def _words(text: str) -> Iterator[tuple[str, str]]:
    """Each word without its ending, so that "paints" meets "painting", and as it stands."""
    for word in re.findall(r"[^\W\d_]{3,}", text.lower()):
        if word not in _IDLE_WORDS:
            yield re.sub(r"(?<=\w{3})(?:ings?|e?s|e)$", "", word), word
