"""The countries of an inventory: which are groups of others, and what else their names say."""

import itertools
from collections import defaultdict
from collections.abc import Collection, Iterator

import polars as pl

from vocflow.countries import EUROPE, country_code, is_group
from vocflow.flags import Code, Flag, first_few

# Among more places than this, some choice of them would add up to another by chance.
_MOST_TO_COMBINE = 8
_AGREEMENT = 1e-3
_NAMED = 5


def groups_by_arithmetic(sources: pl.DataFrame, stated_sources: Collection[str]) -> dict[str, list[str]]:
    """Each place that equals a sum of others in every sector and year, with those others.

    A real country is a group only of places that are not, as the United Kingdom is of England and the rest.
    """
    counted = sources.lazy().filter("counted", pl.col("country").is_not_null())
    places = [
        one for one in counted.select(pl.col("country").unique()).collect()["country"].sort() if not is_group(one)
    ]
    unknown = [one for one in places if not country_code(one)]
    if len(places) < 3 or not unknown:
        return {}
    import numpy as np

    found: dict[str, list[str]] = {}
    stated = {text.upper() for text in stated_sources}
    for cell in (["year", "sector"], ["year"]):
        cells = counted.group_by("country", *cell).agg(pl.col("emission_t", "rounding_t").sum()).collect()
        mass, rounding = (
            cells.pivot("country", index=cell, values=name).fill_null(0) for name in ("emission_t", "rounding_t")
        )
        for place in (one for one in places if one not in stated and one not in found and mass[one].sum()):
            rows = mass[place] != 0
            whole, slack = (
                mass[place].filter(rows).to_numpy(),
                rounding.drop(cell).sum_horizontal().filter(rows).to_numpy(),
            )
            slack = np.clip(slack, 1e-9 * abs(whole), 20 * _AGREEMENT * abs(whole))
            pool = [one for one in (unknown if country_code(place) else places) if one != place and one not in found]
            pool = [
                one for one in pool if (own := mass[one].filter(rows).to_numpy()).any() and (own <= whole + slack).all()
            ]
            if len(pool) < 2:
                continue
            parts = mass.filter(rows).select(pool).to_numpy()
            choices = [np.ones(len(pool), dtype=bool)]
            if len(whole) > 1:
                choices.append(np.linalg.lstsq(parts, whole)[0] > 0.5)
                choices += (
                    map(np.array, itertools.product((True, False), repeat=len(pool)))
                    if len(pool) <= _MOST_TO_COMBINE
                    else []
                )
            if members := next(
                (
                    list(itertools.compress(pool, one))
                    for one in choices
                    if one.sum() > 1 and (abs(parts @ one - whole) <= slack).all()
                ),
                None,
            ):
                found[place] = members
    return found


def place_flags(
    label: str, countries: Collection[str], groups: dict[str, list[str]], is_global: bool
) -> Iterator[Flag]:
    for group, members in groups.items():
        message = f"{group} equals the sum of {_some(members)}, so it is read as their group and is not counted again."
        yield Flag(Code.OVERLAPPING_SECTOR, group, message, label)
    spellings = defaultdict(list)
    for country in countries:
        spellings[country_code(country)].append(country)
    for code, written in spellings.items():
        if code and len(written) > 1:
            message = f"{' and '.join(written)} are one country with two totals. Use one name."
            yield Flag(Code.COUNTRY_SPELLING, code, message, label)
    outside = [written[0] for code, written in spellings.items() if code and code not in EUROPE]
    if outside or is_global:
        message = (
            f"for {_some(outside) or 'the world'}, the profiles are European or American proxies, and sectors "
            "and fuels are split as in Europe. Add your own rules and parts where you know better."
        )
        yield Flag(Code.OUTSIDE_EUROPE, label, message, label)


def _some(names: list[str]) -> str:
    return first_few(names, _NAMED)
