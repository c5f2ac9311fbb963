"""Which profiles each source takes, by which rules, and in which years."""

import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from typing import NamedTuple

from vocflow.analysis.series import IN_DATASET, IN_SERIES
from vocflow.exports.annex.subject import Subject
from vocflow.speciation.made_profiles import original_of
from vocflow.warehouse.catalogue import Row

_Key = tuple[str | None, ...]
_KEY = ("scheme", "sector", "source", "activity")
_SOURCES = f"""
with masses as (
    select scheme, sector, source, activity, sum(emission_t) filter (year = $3) as emission_t
    from inventory where in_total and {IN_DATASET} and emission_t != 0 group by all
)
select masses.*, sectors.name as sector_name from masses left join sectors using (scheme, sector)
"""
_SUMS = f"""
select scheme, sector, source, activity, sum({{value}}) as value
from (from {{table}} where in_total and {IN_SERIES})
join (select dataset, year, input_row, scheme from inventory) using (dataset, year, input_row)
group by all
"""
# The first release split no sectors.
_PORTIONS = f"""
select scheme, sector, source, activity, profile_id, assignment_id, list(distinct year) as years,
    sum(emission_t * weight_fraction) filter (year = $3) as emission_t,
    min(split_from) filter (year = $3) as split_from
from (from source_profiles union all by name select null::text as split_from where false)
join (select dataset, year, input_row, scheme from inventory) using (dataset, year, input_row)
where in_total and {IN_DATASET} and emission_t != 0 and weight_fraction > 0
group by all order by all
"""


class Rule(NamedTuple):
    """Stands for all the rows of one file that say the same."""

    reason: str
    assignment: str
    label: str
    source_file: str


@dataclass
class Use:
    """A source's use of one profile by one rule. A profile that has lost a compound counts as its original."""

    profile_id: str | None
    rule: Rule | None
    years: set[int]
    emission_t: float | None = None
    """In the annex's year, if it is in use then."""
    split_from: str | None = None


@dataclass
class Source:
    sector: str
    name: str
    activity: str | None
    emission_t: float | None
    """In the annex's year, if it has a mass then."""
    ethylene_eq_t: float
    assumed_t: float | None
    """The mass whose shares are assumed, if the release records that."""
    review: Row | None
    uses: list[Use]
    """The largest first, and then those of other years."""

    def __str__(self) -> str:
        return f"{self.name} ({self.activity})" if self.activity else self.name


@dataclass
class Usage:
    sources: list[Source]
    """Those with a mass in some year, in the order of their sectors."""
    rules: dict[Rule, list[Row]]
    """Each one's rows of `assignments`, in the order in which the sources take them."""
    first_years: dict[str, int]
    """When each profile is first used, by its id in the results, which names any compounds that it has lost."""


def read_usage(subject: Subject) -> Usage:
    portions = subject.rows(_PORTIONS, *subject.series)
    assignments = {row["assignment_id"]: row for row in _assignments(subject)}
    uses = _uses(portions, assignments)
    sources = sorted(_sources(subject, uses), key=lambda one: (_natural_order(one.sector), str(one)))
    rules: dict[Rule, list[Row]] = {use.rule: [] for source in sources for use in source.uses if use.rule}
    for one in sorted({row["assignment_id"] for row in portions} & assignments.keys(), key=_natural_order):
        rules[_rule(assignments[one])].append(assignments[one])
    used = sorted(((min(row["years"]), row["profile_id"]) for row in portions if row["profile_id"]), reverse=True)
    return Usage(sources, rules, {profile_id: year for year, profile_id in used})


def reason_of(assignment: Row) -> str:
    """Where a rule's profile is not loaded, its own reason is about a profile that was not used."""
    missing = assignment["fallback_for"]
    return f"It stands in for {missing}, which was not loaded." if missing else str(assignment["reason"])


def _sources(subject: Subject, uses: dict[_Key, list[Use]]) -> Iterator[Source]:
    def sums(table: str, value: str) -> dict[_Key, float]:
        rows = (
            subject.rows(_SUMS.format(table=table, value=value), *subject.series) if subject.has(table, "year") else []
        )
        return {_key(row): row["value"] for row in rows}

    ozone = sums("pocp_weighted_inventory", "ethylene_eq_t")
    assumed = sums("source_evidence", "if(evidence = 'assumed', emission_t, 0)")
    reviews = {_key(row): row for row in subject.of_all_years("source_reviews")}
    for row in subject.rows(_SOURCES, *subject.series):
        key, name = _key(row), row["source"] or row["sector_name"] or row["sector"]
        measures = row["emission_t"], ozone.get(key, 0), assumed.get(key)
        yield Source(row["sector"], name, row["activity"], *measures, reviews.get(key), uses[key])


def _natural_order(text: str) -> list[str]:
    """So that 2B10 follows 2B9."""
    return [part.zfill(12) if part.isdigit() else part for part in re.split(r"([0-9]+)", text)]


def _assignments(subject: Subject) -> list[Row]:
    if subject.has_reviews:
        return subject.rows("from assignments join rule_reviews using (assignment_id)")
    return subject.rows("select *, if(layer = 0, 'model-labelled', 'unreviewed') as rule_label from assignments")


def _uses(portions: list[Row], assignments: dict[str, Row]) -> dict[_Key, list[Use]]:
    found: dict[_Key, dict[tuple[str | None, Rule | None], Use]] = defaultdict(dict)
    for row in portions:
        profile_id = row["profile_id"] and original_of(row["profile_id"])
        rule = _rule(assignments[row["assignment_id"]]) if row["assignment_id"] in assignments else None
        use = found[_key(row)].setdefault((profile_id, rule), Use(profile_id, rule, set()))
        use.years.update(row["years"])
        if row["emission_t"] is not None:
            use.emission_t = (use.emission_t or 0) + row["emission_t"]
            use.split_from = use.split_from or row["split_from"]
    return {
        key: sorted(uses.values(), key=lambda use: (-round(abs(use.emission_t or 0), 9), -max(use.years)))
        for key, uses in found.items()
    }


def _rule(row: Row) -> Rule:
    return Rule(reason_of(row), row["assignment"], row["rule_label"], row["source_file"])


def _key(row: Row) -> _Key:
    return tuple(row[name] for name in _KEY)
