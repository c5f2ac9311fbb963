"""Each source's and flag's state of review, as rows of the warehouse's tables."""

from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import duckdb

from vocflow.countries import country_key
from vocflow.decisions.folder import Filed
from vocflow.decisions.histories import PORTIONS, compounds_of, histories
from vocflow.decisions.spec import Finding, Key, Source
from vocflow.decisions.staleness import why_stale
from vocflow.flags import Code, Flag
from vocflow.schemas.reviews import ACCEPTED, STALE, UNREVIEWED
from vocflow.settings import Settings
from vocflow.warehouse.catalogue import Row, fetch

_SOURCES = f"""select distinct dataset, {", ".join(Source.model_fields)} from inventory
    where in_total and emission_t is not null order by all"""
_SHARES = """
select dataset, country, year, sum(emission_t) as emission_t,
    coalesce(sum(share_fraction) filter (state = 'accepted'), 0) as mass_fraction,
    coalesce(sum(ozone_share_fraction) filter (state = 'accepted'), 0) as ozone_fraction
from review_coverage group by dataset, country, year having sum(emission_t) != 0
qualify year = max(year) over (partition by dataset, country) order by dataset, country
"""


def shares_reviewed(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    """Of each national total in its latest year. A release from before there were reviews gives no rows."""
    try:
        return fetch(connection, _SHARES)
    except duckdb.CatalogException:
        return []


def source_states(
    connection: duckdb.DuckDBPyConnection, decisions: Mapping[Key, Filed], settings: Settings
) -> tuple[list[Row], list[Flag]]:
    """The rows of source_reviews, and a flag for each review that is stale or is of no source."""
    countries = {country_key(one.decision.source.country) for one in decisions.values() if one.decision.source}
    by_inventory = defaultdict(list)
    for row in fetch(connection, _SOURCES):
        by_inventory[row["dataset"], row["country"]].append(row | {"state": UNREVIEWED})
    for (dataset, country), rows in by_inventory.items():
        if country_key(country) in countries:
            found = histories(connection.execute(PORTIONS, [dataset, country]).fetchall(), decisions)
            compounds = compounds_of(connection, found.values())
            for row in rows:
                if (key := source_of(row).key) in found:
                    change = why_stale(decisions[key].decision.reviewed, found[key], compounds, settings)
                    row |= state_by(decisions[key], change)
    states = [row for rows in by_inventory.values() for row in rows]
    return states, list(_flags(states, decisions))


def flag_states(flags: Sequence[Row], decisions: Mapping[Key, Filed]) -> list[Row]:
    """The flags with their states. One that now says something else of the same subject is stale."""
    keys = [finding_of(flag).key for flag in flags]
    outdated = {key[:2]: one for key, one in decisions.items() if one.decision.flag and key not in keys}
    states = []
    for flag, key in zip(flags, keys, strict=True):
        if key in decisions:
            states.append(flag | state_by(decisions[key], None))
        elif (earlier := outdated.get(key[:2])) and earlier.decision.flag:
            states.append(flag | state_by(earlier, f"It read: {earlier.decision.flag.message}"))
        else:
            states.append(flag | {"state": UNREVIEWED})
    return states


def source_of(row: Mapping[str, Any]) -> Source:
    return Source(**{name: row[name] for name in Source.model_fields})


def finding_of(row: Mapping[str, Any]) -> Finding:
    return Finding(**{name: row[name] for name in Finding.model_fields})


def state_by(filed: Filed, change: str | None) -> Row:
    return {
        "state": STALE if change else ACCEPTED,
        "stale_because": change,
        "reviewer": filed.decision.by,
        "reviewed_at_utc": filed.decision.at.replace(tzinfo=None),
        "reason": filed.decision.reason,
        "review_file": filed.label,
    }


def _flags(states: Sequence[Row], decisions: Mapping[Key, Filed]) -> Iterator[Flag]:
    for row in states:
        if row["state"] == STALE:
            message = f"this review is stale in {row['dataset']}. {row['stale_because']} Review the source again."
            yield Flag(Code.STALE_REVIEW, str(source_of(row)), message, row["review_file"])
    used = {row.get("review_file") for row in states}
    for one in decisions.values():
        if one.decision.source and one.label not in used:
            message = "no national total has this source. If it has been renamed, review it under its new name."
            yield Flag(Code.STALE_REVIEW, str(one.decision.source), message, one.label)
