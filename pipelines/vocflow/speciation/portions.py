"""A source's portions: the shares of it that take each profile."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

from vocflow.speciation.rules import RuleRow
from vocflow.speciation.splitting import OWN

_PARTS_NAMED = 3


class Portion(NamedTuple):
    """The share of a source that takes one profile."""

    profile_id: str | None
    weight_fraction: float
    assignment: str
    assignment_id: str | None
    biogenic_fraction: float
    reportable_fraction: float
    split_basis: str | None = None
    split_from: str | None = None


class SectorPart(NamedTuple):
    """One of the finer sources that a coarse sector is split into."""

    name: str
    share: float
    """The part's share of the coarse sector's mass."""
    portions: Sequence[Portion]


def portions_by_rule(mix: Sequence[RuleRow], origin: RuleRow | None, year: int) -> list[Portion]:
    """`mix` is the rows of the source's rule, if it has one. `origin` is its rule on where its carbon comes from."""
    biogenic = origin["biogenic_fraction"] if origin else 0.0
    reportable = 0.0 if origin and origin["is_fuel_combustion"] else 1 - biogenic
    if not mix:
        return [Portion(None, 1.0, "unassigned", None, biogenic, reportable)]
    # Rows that fall back to one profile become one portion, which cites the first of them.
    by_profile: dict[str | None, list[RuleRow]] = defaultdict(list)
    for row in mix:
        by_profile[row["profile_id"]].append(row)
    return [
        Portion(profile_id, min(weight, 1), rows[0]["assignment"], rows[0]["assignment_id"], biogenic, reportable)
        for profile_id, rows in by_profile.items()
        if (weight := sum(_weight_in(year, row) for row in rows))
    ]


def _weight_in(year: int, row: RuleRow) -> float:
    first, last = row["weight_fraction"], row.get("last_weight_fraction")
    if last is None:
        return float(first)
    along = (year - row["first_year"]) / (row["last_year"] - row["first_year"])
    return float(first * (1 - along) + last * along)


def portions_of_whole(parts: Sequence[SectorPart], basis: str, origin: str) -> list[Portion]:
    """A coarse sector's portions, one for each profile of its parts. `basis` and `origin` are those of the split."""
    if len(parts) == 1 and basis != OWN:
        # The sector is only another name for its part.
        return list(parts[0].portions)
    by_profile: dict[str | None, list[_Piece]] = defaultdict(list)
    for part in parts:
        for portion in part.portions:
            by_profile[portion.profile_id].append(_Piece(part.share * portion.weight_fraction, part, portion))
    return [_joined(pieces, basis, origin) for pieces in by_profile.values()]


class _Piece(NamedTuple):
    """One portion of one part, with its share of the coarse sector."""

    share: float
    part: SectorPart
    portion: Portion


def _joined(pieces: list[_Piece], basis: str, origin: str) -> Portion:
    """The pieces that take one profile, as a portion that cites the rule of the largest."""
    pieces = sorted(pieces, key=lambda piece: -piece.share)
    largest, share = pieces[0].portion, sum(piece.share for piece in pieces)
    named = [f"{piece.part.name} ({100 * piece.part.share:.1f} %)" for piece in pieces[:_PARTS_NAMED]]
    more = f" and {len(pieces) - _PARTS_NAMED} more" if len(pieces) > _PARTS_NAMED else ""
    # A profile that was made for a part was not made for the whole, unless the country's own figures give the part.
    is_borrowed = largest.assignment == "direct" and (basis != OWN or largest.split_basis)
    return Portion(
        largest.profile_id,
        min(share, 1),
        "proxy" if is_borrowed else largest.assignment,
        largest.assignment_id,
        min(1, sum(piece.share * piece.portion.biogenic_fraction for piece in pieces) / share),
        min(1, sum(piece.share * piece.portion.reportable_fraction for piece in pieces) / share),
        basis,
        f"{', '.join(named)}{more}, as in {origin}",
    )
