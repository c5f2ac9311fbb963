"""Whether a printed total or subtotal is the sum of the rows that it could stand for."""

import itertools
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass

import numpy as np

_LONGEST_RUN = 4
METHANE = "methane"
"""Methane is given a family of its own here, because totals are printed both with it and without."""
# Families that reports also add up together.
_KINDRED = (
    {"alkane", "cycloalkane"},
    {"alkane", METHANE},
    {"alkene", "terpene"},
    {"alkene", "terpene", "alkyne"},
    {"aldehyde", "ketone"},
    {"alcohol", "glycol", "glycol ether", "ether", "ester", "aldehyde", "ketone", "acid", "phenol"},
    {"alkane", "cycloalkane", "alkene", "alkyne", "terpene", "aromatic", "mixed hydrocarbons"},
    {"alkane", "cycloalkane", "alkene", "alkyne", "terpene", "aromatic", "mixed hydrocarbons", METHANE},
)


@dataclass(frozen=True)
class Addend:
    """A printed row, with a number and the worth of its last digit for each of one or more profiles."""

    values: Sequence[float | None]
    steps: Sequence[float]
    group: object = None
    family: str | None = None
    is_organic: bool = True


class Sums:
    """A table's rows in printed order. Those at the positions `totals` are not added."""

    def __init__(self, rows: Sequence[Addend], totals: Collection[int]) -> None:
        self._rows, self._totals = rows, totals
        self._is_part = np.array([at not in totals for at in range(len(rows))])
        self._values = np.array([row.values for row in rows], dtype=float)
        self._squares = np.square(np.array([row.steps for row in rows], dtype=float))

    def agrees(self, total: int) -> bool:
        """Whether it is the sum of some rows that belong together, in every profile and within rounding."""
        return self._is_the_sum(
            total, [*self._wholes(), *self._families(), *self._blocks(total), *self._runs(total)], 1
        )

    def heads_a_block(self, total: int) -> bool:
        """A stricter test: whether it is the sum of two rows or more, as far as the next total above or below."""
        return self._is_the_sum(total, list(self._blocks(total)), 2)

    def _is_the_sum(self, total: int, choices: list[list[bool]], fewest_rows: int) -> bool:
        chosen, printed = np.array(choices) & self._is_part, ~np.isnan(self._values[total])
        chosen = chosen[chosen.sum(axis=1) >= fewest_rows]
        # Rounding errors are independent, so they add in quadrature.
        rounding = np.sqrt(chosen @ self._squares + self._squares[total]) + 1e-9 * np.abs(self._values[total])
        is_near = np.abs(chosen @ np.nan_to_num(self._values) - self._values[total]) <= rounding
        return bool(is_near[:, printed].all(axis=1).any())

    def _wholes(self) -> Iterator[list[bool]]:
        """Every row; the organic ones; the NMVOC; what is identified of that; and each printed group."""
        yield [True] * len(self._rows)
        for without in ([], [METHANE], [METHANE, "unspeciated"]):
            yield [row.is_organic and row.family not in without for row in self._rows]
        for group in {row.group for row in self._rows}:
            yield [row.group == group for row in self._rows]

    def _families(self) -> Iterator[list[bool]]:
        alone = [{row.family} for row in self._rows if row.family]
        for families in set(map(frozenset, (*alone, *_KINDRED))):
            yield [row.is_organic and row.family in families for row in self._rows]

    def _blocks(self, total: int) -> Iterator[list[bool]]:
        """The rows on either side, up to the next total. Rows for what is unidentified may close the last block."""
        for start, stop in itertools.pairwise(sorted({-1, len(self._rows), total, *self._totals})):
            if total in (start, stop):
                block = [start < at < stop for at in range(len(self._rows))]
                organic = [is_in and row.is_organic for is_in, row in zip(block, self._rows, strict=True)]
                known = [is_in and row.family != "unspeciated" for is_in, row in zip(organic, self._rows, strict=True)]
                yield from (block, organic, known)

    def _runs(self, total: int) -> Iterator[list[bool]]:
        """A few rows just above or below it, as with the xylenes; or all that are above it."""
        count = len(self._rows)
        for reach in (*range(-_LONGEST_RUN, _LONGEST_RUN + 1), -count):
            yield [min(0, reach) <= at - total <= max(0, reach) for at in range(count)]
