"""Splits whose weights are from a year far from those that they serve."""

from collections import defaultdict
from collections.abc import Iterator

from vocflow.flags import Code, Flag, year_ranges
from vocflow.speciation.rules import Place
from vocflow.speciation.splitting import OWN, Split

_MOST_YEARS_HELD = 10


class DistantSplits:
    def __init__(self) -> None:
        self._served: dict[tuple[str, str, int], set[int]] = defaultdict(set)
        """The years that are served, by the sector, the origin of its weights and their year."""

    def note(self, split: Split, whole: Place, year: int) -> None:
        """To be called for each year in which the split is used."""
        held = split.held_from(year)
        is_own = split.basis == OWN
        # The only declared or typical part of a sector is another name for it, in any year.
        if held and abs(year - held) > _MOST_YEARS_HELD and (is_own or len(split.series[held]) > 1):
            self._served[f"{whole.country} {whole.sector}" if is_own else whole.sector, split.origin, held].add(year)

    def flags(self) -> Iterator[Flag]:
        for (sector, origin, held), years in sorted(self._served.items()):
            message = (
                f"{sector} in {year_ranges(years)} is split by weights of {held} ({origin}). "
                "Its make-up may have changed. Give a finer inventory or a file of parts for a nearer year."
            )
            yield Flag(Code.DISTANT_SPLIT, sector, message, years=tuple(sorted(years)))
