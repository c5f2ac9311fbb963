"""`vocflow explain` with no species."""

import textwrap
from collections.abc import Iterator, Sequence

from vocflow.analysis.evidence import MEANINGS
from vocflow.analysis.make_up import MakeUp
from vocflow.analysis.series import Series
from vocflow.cli.output import OutputFormat, write_rows
from vocflow.cli.tables import printable

_SPECIES_SHOWN, _OTHERS_SHOWN = 12, 8


def run(found: MakeUp, series: Series, limit: int | None, output_format: OutputFormat) -> None:
    total = sum(row["emission_t"] for row in found.sources)
    is_table = output_format is OutputFormat.TABLE
    if is_table:
        for line in _account(found, series, total):
            indent = " " * (len(line) - len(line.lstrip()) + 2)
            print(textwrap.fill(printable(line), 120, subsequent_indent=indent))
    shown = found.species[: limit or (_SPECIES_SHOWN if is_table else None)]
    rows = ([*row.values(), 100 * row["emission_t"] / total if total else None] for row in shown)
    write_rows(["species", "cas", "emission_t", "ethylene_eq_t", "share_pct"], rows, output_format, digits=4)
    if is_table and len(found.species) > len(shown):
        print(f"\nThere are {len(found.species) - len(shown)} more species. --species traces any one.")


def _account(found: MakeUp, series: Series, total: float) -> Iterator[str]:
    ozone = sum(row["ethylene_eq_t"] for row in found.species)
    where = "in" if found.sources[0]["in_total"] else "outside"
    yield f"{series}: {total:,.7g} t {where} the national total, which make ozone as {ozone:,.6g} t of ethylene would."
    sources = [
        f"{row['emission_t']:,.6g} t: {' | '.join(filter(None, (row['sector'], row['source'], row['activity'])))}"
        f" ({row['source_file']}, {row['location']})"
        for row in found.sources
    ]
    yield from _section("Sources", sources)
    yield from _section("Split into", found.splits)
    yield from _section("Profiles, and why", list(_rules(found)))
    kinds = [kind for kind in MEANINGS if found.evidence.get(kind) and total]
    yield from _section("Evidence", [f"{100 * found.evidence[kind] / total:.1f} % {MEANINGS[kind]}" for kind in kinds])
    yield from _section("Review", list(_reviews(found)))
    yield ""


def _reviews(found: MakeUp) -> Iterator[str]:
    decided = [row for row in found.reviews if row["reviewer"]]
    if left := len(found.reviews) - len(decided):
        yield "Nobody has reviewed " + (f"{left} of these sources." if len(found.reviews) > 1 else "it.")
    for row in decided:
        stale = f" That is stale. {row['stale_because']}" if row["stale_because"] else ""
        name = " | ".join(filter(None, (row["sector"], row["source"], row["activity"])))
        yield f"{row['reviewer']} accepted {name} on {row['reviewed_at_utc']:%Y-%m-%d}: {row['reason']}{stale}"


def _rules(found: MakeUp) -> Iterator[str]:
    for rule in found.rules:
        profile = f"{rule['profile_id']} ({rule['name']}), {rule['assignment']}" if rule["profile_id"] else "no profile"
        why = f"{rule['reason']} ({rule['source_file']}, {rule['location']})" if rule["reason"] else "No rule fits."
        instead = f" It stands in for {rule['fallback_for']}, which is not loaded." if rule["fallback_for"] else ""
        yield f"{rule['emission_t']:,.6g} t: {profile}. {why}{instead}"


def _section(title: str, lines: Sequence[str]) -> Iterator[str]:
    yield from ("", title) if lines else ()
    yield from (f"  {line}" for line in lines[:_OTHERS_SHOWN])
    if len(lines) > _OTHERS_SHOWN:
        yield f"  There are {len(lines) - _OTHERS_SHOWN} more."
