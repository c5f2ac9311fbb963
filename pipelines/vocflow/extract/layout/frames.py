"""Finding the grids of drawn rules on a page. Where a table has one, it says where the cells are."""

import bisect
import itertools
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from vocflow.extract.layout.words import Page, Stroke, Word

# In points. Rules this close are one, as the two lines of a double rule are.
_NEAR = 3.5
_MOST_RULES = 1500


@dataclass(frozen=True)
class Frame:
    """Rules that cross each other. They cut its bounds into bands, and those into slots. A cell is a block of slots."""

    horizontals: Sequence[Stroke]
    verticals: Sequence[Stroke]

    @cached_property
    def xs(self) -> list[float]:
        ends = min(rule.x0 for rule in self.horizontals), max(rule.x1 for rule in self.horizontals)
        return _levels([*(rule.x0 for rule in self.verticals), *ends])

    @cached_property
    def ys(self) -> list[float]:
        ends = min(rule.y0 for rule in self.verticals), max(rule.y1 for rule in self.verticals)
        return _levels([*(rule.y0 for rule in self.horizontals), *ends])

    def slot(self, word: Word) -> tuple[int, int] | None:
        """Its band and column, if it is inside."""
        band, column = (
            bisect.bisect(self.ys, word.base - word.size / 3),
            bisect.bisect(self.xs, (word.x0 + word.x1) / 2),
        )
        return (band - 1, column - 1) if 0 < band < len(self.ys) and 0 < column < len(self.xs) else None

    def runs(self, band: int) -> list[range]:
        """The columns from each of its rules to the next."""
        starts = [column for column in range(len(self.xs) - 1) if self.is_ruled_left(band, column)]
        return list(itertools.starmap(range, itertools.pairwise([*starts, len(self.xs) - 1])))

    def is_ruled_left(self, band: int, column: int) -> bool:
        x, y = self.xs[column], (self.ys[band] + self.ys[band + 1]) / 2
        return not column or any(abs(rule.x0 - x) <= 2 * _NEAR and rule.y0 < y < rule.y1 for rule in self.verticals)

    def is_ruled_above(self, band: int, column: int) -> bool:
        x, y = (self.xs[column] + self.xs[column + 1]) / 2, self.ys[band]
        return not band or any(abs(rule.y0 - y) <= 2 * _NEAR and rule.x0 < x < rule.x1 for rule in self.horizontals)

    def cuts(self, word: Word) -> bool:
        middle = word.base - word.size / 3
        return any(word.x0 + 2 < rule.x0 < word.x1 - 2 and rule.y0 < middle < rule.y1 for rule in self.verticals)


def find_frames(page: Page) -> Iterator[Frame]:
    """Those with two columns or more, from the top down."""
    horizontals, verticals = page.horizontals, page.verticals
    if not verticals or len(horizontals) + len(verticals) > _MOST_RULES:
        return
    groups: list[tuple[set[Stroke], list[Stroke]]] = []
    for vertical in verticals:
        crossed, joined = {rule for rule in horizontals if _cross(rule, vertical)}, [vertical]
        for group in [group for group in groups if group[0] & crossed]:
            groups.remove(group)
            crossed, joined = crossed | group[0], joined + group[1]
        groups += [(crossed, joined)] if crossed else []
    frames = [Frame(sorted(crossed, key=lambda rule: (rule.y0, rule.x0)), joined) for crossed, joined in groups]
    yield from sorted(
        (one for one in frames if len(one.xs) > 2 and len(one.ys) > 1), key=lambda one: (one.ys[0], one.xs[0])
    )


def _cross(horizontal: Stroke, vertical: Stroke) -> bool:
    is_across = horizontal.x0 - _NEAR <= vertical.x0 <= horizontal.x1 + _NEAR
    return is_across and vertical.y0 - _NEAR <= horizontal.y0 <= vertical.y1 + _NEAR


def _levels(positions: Iterable[float]) -> list[float]:
    ordered = sorted(positions)
    return [ordered[0], *(after for before, after in itertools.pairwise(ordered) if after - before > _NEAR)]
