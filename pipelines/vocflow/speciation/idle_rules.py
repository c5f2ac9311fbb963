"""Rules that do not do what they seem to."""

from collections import defaultdict
from collections.abc import Collection, Iterator

from vocflow.flags import Code, Flag
from vocflow.reference.conditions import REVIEWED
from vocflow.speciation.rules import Conditions, Place, Rules

Contest = tuple[Place, tuple[Conditions, ...]]
"""A source and the rules that fit it, the winner first."""


def idle_rules(rules: Rules, contests: Collection[Contest]) -> Iterator[Flag]:
    winners = {fitting[0] for _, fitting in contests}
    lost = {rule: (place, fitting[0]) for place, fitting in contests for rule in fitting[1:]}
    shadowed = _shadowed_by_an_average(rules, contests)
    for rule in rules.rows:
        if rule in shadowed:
            yield _flag(rules, rule, shadowed[rule])
        elif rule.layer and rule not in winners:
            if rule in lost:
                place, winner = lost[rule]
                cause = f"For {place}, {_cited(rules, winner)} " + (
                    "is a reviewer's choice, which comes first. Review that source again."
                    if winner.layer == REVIEWED
                    else "is more specific. Name as much as that does."
                )
            else:
                cause = "Check its sector, source, activity, country and years against the inventory."
            yield _flag(rules, rule, f"this rule applies to no row. {cause}")


def _shadowed_by_an_average(rules: Rules, contests: Collection[Contest]) -> dict[Conditions, str]:
    """A sector's mix stands for all of its sources. Once some have rules of their own, it is wrong for the others."""
    taken: dict[str, set[str]] = defaultdict(set)
    for place, (winner, *_) in contests:
        if winner.source or winner.activity:
            taken[place.sector] |= {row["profile_id"] for row in rules.rows[winner]} - {None}
    found = {}
    for place, (winner, *others) in contests:
        mix = {row["profile_id"] for row in rules.rows[winner]}
        is_average = len(mix) > 1 and not (winner.source or winner.activity)
        if is_average and others and (place.source or place.activity) and (twice := mix & taken[place.sector]):
            found[others[0]] = (
                f"for {place}, this rule is shadowed by the mix at {_cited(rules, winner)}. That is partly "
                f"{min(twice)}, whose sources have their own rules. Give the others a rule too."
            )
    return found


def _cited(rules: Rules, rule: Conditions) -> str:
    return "{source_file}, {location}".format_map(rules.rows[rule][0])


def _flag(rules: Rules, rule: Conditions, message: str) -> Flag:
    row = rules.rows[rule][0]
    return Flag(Code.IDLE_RULE, row["assignment_id"], message, row["source_file"], row["location"])
