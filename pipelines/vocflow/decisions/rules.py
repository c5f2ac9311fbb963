"""The rules that reviewers have given sources."""

import math
from collections.abc import Iterable, Iterator, Sequence
from typing import Any

import polars as pl

from vocflow.decisions.folder import Filed
from vocflow.decisions.spec import NO_PROFILE, Choice, Source
from vocflow.reference.conditions import REVIEWED, parse_years
from vocflow.reference.sector_codes import tidy_sector
from vocflow.schemas.inventories import ASSIGNMENTS


def reviewed_rules(decisions: Iterable[Filed]) -> pl.DataFrame:
    """As rows of `assignments`."""
    rows = [
        row
        for one in decisions
        if one.decision.source
        for row in _rows(one.decision.source, one.decision.rules, one.decision.reason, one.label, one.lines_of_rules)
    ]
    return pl.DataFrame(rows, schema=ASSIGNMENTS.dtypes)


def unsaved_rules(source: Source, choices: Sequence[Choice]) -> pl.DataFrame:
    rows = _rows(source, choices, "Not saved yet.", "the new rule", [None] * len(choices))
    return pl.DataFrame(list(rows), schema=ASSIGNMENTS.dtypes)


def laid_over(earlier: Sequence[Choice], new: Choice) -> tuple[Choice, ...]:
    """The new choice, with what is left of the earlier ones in other years."""
    first, last = new.span
    left = [
        one.model_copy(update={"years": _years(start, end)})
        for one in earlier
        for start, end in ((one.span[0], min(one.span[1], first - 1)), (max(one.span[0], last + 1), one.span[1]))
        if start <= end and start != math.inf and end != -math.inf
    ]
    return tuple(sorted([*left, new], key=lambda one: one.span))


def _years(first: float, last: float) -> str:
    start, end = (f"{year:.0f}" if math.isfinite(year) else "" for year in (first, last))
    return start if start == end else f"{start}-{end}"


def _rows(
    source: Source, choices: Sequence[Choice], reason: str, label: str, lines: Sequence[int | None]
) -> Iterator[dict[str, Any]]:
    where = source.model_dump() | {"sector": tidy_sector(source.sector), "layer": REVIEWED, "is_refinement": False}
    parts = [(one, line, name) for one, line in zip(choices, lines, strict=True) for name in one.profiles]
    for number, (choice, line, name) in enumerate(parts, start=1):
        first_year, last_year = parse_years(choice.years)
        yield where | {
            "assignment_id": f"{label}:{number}",
            "first_year": first_year,
            "last_year": last_year,
            "profile_id": None if name == NO_PROFILE else name,
            "weight_fraction": choice.profiles[name] / math.fsum(choice.profiles.values()),
            "assignment": "unassigned" if name == NO_PROFILE else choice.assignment,
            "reason": choice.reason or reason,
            "source_file": label,
            "location": line and f"line {line}",
        }
