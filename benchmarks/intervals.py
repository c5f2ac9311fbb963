"""The interval score on SPECIATE's profiles, each left out of its group: python -m benchmarks.intervals PROJECT.

PROJECT is a folder in which `vocflow fetch` and `vocflow build` have been run.
"""

import csv
import sys
from collections import defaultdict
from collections.abc import Callable, Collection, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

import numpy as np

import vocflow
from vocflow.analysis.compositions import Composition, Doubt, Numbers, ProfilePool, Shares, lognormal
from vocflow.analysis.doubts import disagreement, scaled
from vocflow.settings import Spreads

ALPHA, DRAWS, LEADING = 0.05, 1000, 5
SIZES = (1, 1, 2, 3, 4, 5, 12, 30)
"""How many profiles are averaged, where the group has that many, in each of a group's cases."""
ALL_OTHERS = (1000,) * 8
# Added to a share before its logarithm is taken, since many shares are zero.
_LOG_OFFSET = 0.01

Group = dict[str, tuple[str, str]]
"""Each profile's study, which is its region and test year."""


class Case(NamedTuple):
    left_out: list[str]
    """The mean of these profiles is the truth."""
    averaged: list[str]


class Score(NamedTuple):
    """Means over the cases, of which each group has the same number."""

    interval_score: float
    """Summed over all compounds, so that it does not depend on which turned out to be large. Lower is better."""
    log_score: float
    """The same, of the shares' logarithms."""
    held: float
    """Of the five largest compounds of what was left out."""
    held_of_predicted: float
    """Of the five largest compounds of the mean."""
    upper_ratio: float
    """For those, the median of the upper end over the value."""


class Method(NamedTuple):
    pool: ProfilePool
    drawn: Callable[[Composition, Sequence[Shares], np.random.Generator], Numbers]


class _PoolByOverlap(ProfilePool):
    """Release f5e3799 took the relatives that overlap most, however many were of one study.

    Recipes are no relatives here either, because one may hold the profile that is left out.
    """

    _least_share_of_a_relative = 0.01

    def _nearest(self, own: Numbers, but: Collection[str]) -> Iterator[str]:
        overlaps = np.bincount(self._owners, np.minimum(own, self._fractions))
        ranked = self._ids[np.argsort(-overlaps.round(9), kind="stable")[: np.count_nonzero(overlaps)]]
        return (one for one in ranked.tolist() if one not in but)


def _drawn_as_released(doubt: Doubt, mix: Composition, _: Sequence[Shares], random: np.random.Generator) -> Numbers:
    shares = lognormal(random.standard_normal((DRAWS, len(mix.components))), doubt.choice) @ mix.components
    shares /= shares.sum(axis=1, keepdims=True)
    part = random.beta(0.3 * doubt.foreign, 0.3 * (1 - doubt.foreign), (DRAWS, 1))
    shares += part * (mix.relatives[random.integers(len(mix.relatives), size=DRAWS)] - shares)
    shares *= lognormal(random.standard_normal(shares.shape), doubt.share)
    return shares / shares.sum(axis=1, keepdims=True)


def _drawn(doubt: Doubt, mix: Composition, measurements: Sequence[Shares], random: np.random.Generator) -> Numbers:
    normals = random.standard_normal((DRAWS, len(mix.species)))
    return mix.drawn(scaled(doubt, disagreement(measurements)), normals, random)


def methods(project: Path, kind: str = "proxy") -> tuple[Method, Method]:
    """That of release f5e3799, and today's."""
    released = {"direct": Doubt(1, 3, 0.3), "proxy": Doubt(1.5, 5, 0.45)}[kind]
    with vocflow.connect(project) as connection:
        return (
            Method(_PoolByOverlap(connection), partial(_drawn_as_released, released)),
            Method(ProfilePool(connection), partial(_drawn, Doubt.of(Spreads(), kind))),
        )


def categories(project: Path, pool: ProfilePool) -> list[Group]:
    """SPECIATE's profiles by its own three levels of category, where three or more share them."""
    groups: dict[tuple[str, ...], Group] = defaultdict(dict)
    with (project / "raw/libraries/speciate/profiles.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            levels = tuple(value for name, value in row.items() if name.startswith("CATEGORY"))
            if (one := f"speciate:{row['PROFILE_CODE']}") in pool.shares and "Miscellaneous" not in levels:
                groups[levels][one] = row["REGION"], row["TEST_YEAR"]
    return [members for _, members in sorted(groups.items()) if len(members) >= 3]


def a_profile(group: Group, absent: str) -> Case:
    return Case([absent], [one for one in group if one != absent])


def a_study(group: Group, absent: str) -> Case:
    """The truth is the mean of a whole study, and only other studies predict it."""
    study = [one for one in group if group[one] == group[absent]]
    return Case(study, [one for one in group if one not in study])


def within_a_study(group: Group, absent: str) -> Case:
    return Case([absent], [one for one in group if one != absent and group[one] == group[absent] and any(group[one])])


def cases(groups: Sequence[Group], leave_out: Callable[[Group, str], Case], sizes: Sequence[int] = SIZES) -> list[Case]:
    random, found = np.random.default_rng(0), []
    for group in groups:
        possible = (leave_out(group, one) for one in random.permutation(list(group)).tolist())
        usable = [case for case in possible if case.averaged]
        for number, size in enumerate(sizes if usable else ()):
            left_out, rest = usable[number % len(usable)]
            found.append(Case(left_out, random.permutation(rest)[:size].tolist()))
    return found


def interval_score(low: Numbers, high: Numbers, truth: Numbers) -> Numbers:
    """The width, plus 2 / ALPHA times the distance of a truth that lies outside (Gneiting and Raftery 2007)."""
    return high - low + 2 / ALPHA * (np.maximum(low - truth, 0) + np.maximum(truth - high, 0))


def score(method: Method, tried: Sequence[Case]) -> Score:
    rows = np.array([_scored(method, case, np.random.default_rng(seed)) for seed, case in enumerate(tried)])
    return Score(*rows[:, :-1].mean(axis=0).tolist(), float(np.median(rows[:, -1])))


def _scored(method: Method, case: Case, random: np.random.Generator) -> Score:
    absent, measurements = (
        [{name: share / len(ids) for name, share in method.pool.shares[one].items()} for one in ids] for ids in case
    )
    mean, measured = (
        dict(zip(one.species, one.nominal, strict=True)) for one in map(Composition.of, (measurements, absent))
    )
    relatives = method.pool.relatives(mean, {*case.left_out, *case.averaged})
    mix = Composition.of(measurements, relatives)
    drawn = method.drawn(mix, measurements, random)
    low, high = np.quantile(drawn, [ALPHA / 2, 1 - ALPHA / 2], axis=0)
    # A compound that no draw has is given the interval from zero to zero.
    unforeseen = sorted(measured.keys() - set(mix.species))
    low, value, high = (
        np.pad(one, (0, len(unforeseen)))
        for one in (np.minimum(low, mix.nominal), mix.nominal, np.maximum(high, mix.nominal))
    )
    truth = np.array([measured.get(name, 0) for name in (*mix.species, *unforeseen)])
    is_held = (low <= truth) & (truth <= high)
    true, predicted = (np.argsort(-one)[: min(LEADING, np.count_nonzero(one))] for one in (truth, value))
    return Score(
        interval_score(low, high, truth).sum(),
        interval_score(*(np.log(one + _LOG_OFFSET) for one in (low, high, truth))).sum(),
        is_held[true].mean(),
        is_held[predicted].mean(),
        np.median(high[predicted] / value[predicted]),
    )


def main(project: Path) -> None:
    proxy, direct = methods(project), methods(project, "direct")
    # The constants were chosen on the other half.
    groups = categories(project, proxy[1].pool)[1::2]
    print(
        "| left out | cases | score | log score | held, % | held of predicted, % | high / value |",
        "|---" * 7 + "|",
        sep="\n",
    )
    for name, tried, pair in (
        ("a profile", cases(groups, a_profile), proxy),
        ("a profile, against the mean of all the others", cases(groups, a_profile, ALL_OTHERS), proxy),
        ("a study", cases(groups, a_study), proxy),
        ("a profile, against its own study", cases(groups, within_a_study), direct),
    ):
        old, new = (score(method, tried) for method in pair)
        formats = (1, ".2f"), (1, ".0f"), (100, ".1f"), (100, ".1f"), (1, ".1f")
        cells = [
            f"{a * scale:{form}} → {b * scale:{form}}" for a, b, (scale, form) in zip(old, new, formats, strict=True)
        ]
        print(f"| {name} | {len(tried)} | {' | '.join(cells)} |")


if __name__ == "__main__":
    main(Path(sys.argv[1]))
