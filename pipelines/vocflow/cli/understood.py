"""What `vocflow extract --add` has understood of a report, and what it doubts."""

import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from typing import Any

from vocflow.drafting.draft import DOUBT
from vocflow.drafting.proof import Proof
from vocflow.files.declarations import one_line
from vocflow.flags import Code, Flag
from vocflow.source_spec import SourceSpec

_LEADING, _MOST_NAMES, _MOST_PROFILES, _MOST_OF_A_KIND = 4, 8, 30, 10
_UNSTATED = "`basis: unstated`"
_BASES = {"mass": "by mass", "moles": "by moles", "carbon": "by carbon", "unstated": "read as by mass"}


def understood(proof: Proof, source: SourceSpec, label: str, text: str) -> Iterator[str]:
    """`label` is the spec's file, and `text` what it holds."""
    for profile in proof.profiles.head(_MOST_PROFILES).to_dicts():
        yield from ("", *_profile(profile, proof))
    if proof.profiles.height > _MOST_PROFILES:
        yield from ("", f"There are {proof.profiles.height - _MOST_PROFILES} more profiles.")
    for scale in proof.scales.to_dicts():
        yield from ("", *_scale(scale, proof))
    others = [table.id for table in source.tables if table.role in ("table", "formulas")]
    if others:
        yield from ("", f"Kept as printed, with no profile or scale: {_some(others)}.")
    doubts = [f"  {f'line {line}: ' * bool(line)}{doubt}" for line, doubt in _doubts(proof, source, text.split("\n"))]
    yield from ("", f"In doubt, with the line of {label} to change:" if doubts else "Nothing is in doubt.", *doubts)


def _some(names: Sequence[str]) -> str:
    more = f" and {len(names) - _MOST_NAMES} more" if len(names) > _MOST_NAMES else ""
    return "; ".join(names[:_MOST_NAMES]) + more


def _profile(profile: dict[str, Any], proof: Proof) -> Iterator[str]:
    yield f"Profile {profile['profile_id']}: {profile['name']}"
    basis = _BASES[profile["basis"] or "mass"] + ", turned into mass" * (profile["basis"] in ("moles", "carbon"))
    if profile["unit"]:
        yield f"  Amounts {basis}. The NMVOC adds up to {profile['nmvoc_total'] or 0:.6g}, in {profile['unit']}."
    else:
        yield f"  Shares {basis}. They add up to {profile['reported_total_pct']:.6g} %."
    shares = [row for row in proof.rows("profile_species", profile_id=profile["profile_id"]) if row["mass_fraction"]]
    leading = sorted(shares, key=lambda row: -row["mass_fraction"])[:_LEADING]
    listed = "; ".join(f"{row['species']} {100 * row['mass_fraction']:.1f} %" for row in leading)
    yield f"  {len(shares)} species, led by {listed}." if shares else "  It is quarantined, and no source can use it."
    printed = proof.rows("printed_shares", profile_id=profile["profile_id"])
    left_out = defaultdict(list)
    for row in printed:
        left_out["it is a total" if row["used_as"] == "total" else row["reason"]].append(row["printed_name"])
    for reason, names in ({"it is not NMVOC": proof.dropped(profile["profile_id"])} | left_out).items():
        if reason and names:
            yield f"  Left out, as {reason}: {_some(list(dict.fromkeys(names)))}."


def _scale(scale: dict[str, Any], proof: Proof) -> Iterator[str]:
    factors = sorted(proof.rows("reactivity_factors", scale=scale["scale"]), key=lambda row: row["value"])
    yield f"Scale {scale['scale']}: {scale['unit']}, divided by {scale['divisor']:g}"
    if factors:
        ends = (f"{row['species']} {row['value']:g}" for row in (factors[0], factors[-1]))
        yield f"  {len(factors)} species, from {' to '.join(ends)}."


def _doubts(proof: Proof, source: SourceSpec, lines: list[str]) -> Iterator[tuple[int, str]]:
    """The draft's own doubts, then what a build would flag. Each has the line of the spec at which to settle it."""
    own = [(number, line.strip()) for number, line in enumerate(lines) if line.strip().startswith(DOUBT)]
    for number, doubt in own:
        key = re.search(r"`(\w+)", doubt)
        yield _line_of(lines, number, key[1] if key else ""), doubt.removeprefix(DOUBT)
    is_asked = any(_UNSTATED in doubt for _, doubt in own)
    starts = {f"{source.report}_{line.split()[2]}": at for at, line in enumerate(lines) if _opens_a_table(line)}
    by_kind: dict[Code, list[tuple[str, Flag]]] = defaultdict(list)
    for table, flag in sorted(proof.flags, key=lambda pair: -proof.largest_shares.get(pair[1].subject, 0)):
        by_kind[flag.code] += [] if is_asked and _UNSTATED in flag.message else [(table, flag)]
    for code, flags in by_kind.items():
        for table, flag in flags[:_MOST_OF_A_KIND]:
            start = starts.get(table, starts.get(proof.table_of(flag) or "", min(starts.values(), default=0)))
            yield start + 1, f"{flag.location}: {flag.message}{_remedy(flag, proof)}"
        if len(flags) > _MOST_OF_A_KIND:
            yield 0, f"There are {len(flags) - _MOST_OF_A_KIND} more flags of the kind {code}, which a build lists."


def _opens_a_table(line: str) -> bool:
    return bool(re.match(r" {0,2}- id: \w", line))


def _line_of(lines: list[str], doubt: int, key: str) -> int:
    """The line of the table under a doubt that has this key, or else the table's first."""
    first, last, *_ = (
        *(at for at, line in enumerate(lines) if at > doubt and _opens_a_table(line)),
        len(lines),
        len(lines),
    )
    return next((at for at in range(first, last) if f" {key}:" in lines[at] and DOUBT not in lines[at]), first) + 1


def _remedy(flag: Flag, proof: Proof) -> str:
    """For the flags whose own messages are the same for every kind of file."""
    if flag.code is Code.UNRESOLVED_SPECIES:
        share = proof.largest_shares.get(flag.subject)
        size = f" It is up to {100 * share:.2g} % of a profile." if share else ""
        return f"{size} For this table alone, add under `abbreviations`: {one_line({flag.subject: 'ITS NAME'})[1:-1]}"
    if flag.code is Code.PROFILE_SUM and "quarantined" in flag.message:
        return (
            " Look for a lost or repeated row. If the rest is unidentified, add `whole: 100`. If the numbers have no "
            'sum to reach, add `amounts_in: "%"`.'
        )
    return ""
