"""A grid's NMVOC as a field for each species, by each row's own country and sector."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence

import duckdb
import numpy as np
import polars as pl

from vocflow.analysis.splits import GNFR, LETTERS, TOTAL, Splits
from vocflow.errors import InputError
from vocflow.exports.emep_areas import country_of
from vocflow.exports.gridded.lattice import Array, place_cells
from vocflow.inventories.grids import Gridded
from vocflow.inventories.time_factors import days_in_months

_NATIONAL = re.compile(r"(?i)s?nt|(?:national[ _]?)?total")
# These are outside national totals, so they take the split of the like sector that is inside.
_LIKE = {"P_IntShipping": "G_Shipping", "O_AviCruise": "H_Aviation"}


def sector_letters(connection: duckdb.DuckDBPyConnection) -> dict[str, str]:
    """By a sector's name in lower case. The letters of 2009 are not today's, so the whole name decides."""
    rows = connection.sql("select lower(sector), gnfr from sectors where scheme like 'GNFR%'").fetchall()
    named = {name: like[0] for name, gnfr in rows if (like := _LIKE.get(gnfr, gnfr)) in GNFR and name != "z_memo"}
    return named | {"d_fugitives": "D"}


class Fields:
    def __init__(
        self,
        grid: Gridded,
        splits: Splits,
        letters: Mapping[str, str],
        step: float,
        months: Mapping[str, Sequence[float]] | None = None,
    ) -> None:
        self.year, self.splits = grid.year, splits
        self.lattice, cells = place_cells(grid.rows, step)
        groups = grid.rows.group_by("area", "sector", maintain_order=True).agg(
            pl.col("emission_t").sum(), pl.col("file", "row").first()
        )
        self._groups = [
            (row["area"], country_of(row["area"]), _letter(row, letters), row["emission_t"])
            for row in groups.iter_rows(named=True)
        ]
        self._refuse_totals_beside_sectors()
        numbered = groups.select("area", "sector").with_row_index("group")
        self._group = grid.rows.join(numbered, on=("area", "sector"), maintain_order="left")["group"].to_numpy()
        self._tonnes = grid.rows["emission_t"].to_numpy()
        self._shares = [splits.of(country, sector) for _, country, sector, _ in self._groups]
        self.sectors = sectors = sorted({sector for _, _, sector, _ in self._groups})
        # Sectors need fields of their own only where their months differ.
        layer_of = np.array([sectors.index(sector) if months else 0 for _, _, sector, _ in self._groups])
        self._size = self.lattice.shape[0] * self.lattice.shape[1]
        self._places = layer_of[self._group] * self._size + cells
        days = days_in_months(self.year)
        self.days = days if months else [sum(days)]
        """In each period."""
        even = [one / sum(days) for one in days]
        self._periods = np.array([months.get(sector, even) for sector in sectors]).T if months else np.ones((1, 1))
        self._without_months = [LETTERS.get(one, one) for one in sectors if months and one not in months]

    def tonnes(self, name: str, sector: str | None = None) -> Iterator[Array]:
        """In each cell, for one period after another. By default they are of all sectors."""
        layers = self._layers(name, sector)
        for shares in self._periods:
            yield (shares @ layers).reshape(self.lattice.shape)

    def by_period_t(self, name: str) -> Array:
        """What the cells add up to in each period."""
        return np.asarray(self._periods @ self._layers(name, None).sum(axis=1))

    def _layers(self, name: str, sector: str | None) -> Array:
        """The year's tonnes in each cell, apart for the sectors whose months differ."""
        weights = self._tonnes * np.array(self._shares_of(name, sector))[self._group]
        return np.bincount(self._places, weights, self._periods.shape[1] * self._size).reshape(-1, self._size)

    def totals_t(self, sector: str | None = None) -> dict[str, float]:
        tonnes = [mass for *_, mass in self._groups]
        return {name: float(np.dot(self._shares_of(name, sector), tonnes)) for name in self.splits.species.names}

    def _shares_of(self, name: str, sector: str | None) -> list[float]:
        """For each group of rows, and none for those of other sectors."""
        pairs = zip(self._shares, self._groups, strict=True)
        return [shares[name] * (sector in (None, own)) for shares, (_, _, own, _) in pairs]

    def warnings(self) -> Iterator[str]:
        lacking: dict[str, float] = defaultdict(float)
        for area, country, sector, tonnes in self._groups:
            if tonnes and not self.splits.has_own(country, sector):
                lacking[f"{area} {sector}" if country in self.splits.datasets else area] += tonnes
        if lacking:
            share = 100 * sum(lacking.values()) / (sum(group[-1] for group in self._groups) or 1)
            yield (
                f"The warehouse has no emissions of {self.splits.year} for these, so their "
                f"{sum(lacking.values()):,.1f} t ({share:.1f} %) take the default split: {', '.join(sorted(lacking))}."
            )
        yield from self.splits.warnings(dict.fromkeys((country, sector) for _, country, sector, _ in self._groups))
        if self._without_months:
            yield f"The time factors lack {', '.join(self._without_months)}, which is spread evenly over the year."

    def _refuse_totals_beside_sectors(self) -> None:
        totals = {area for area, _, sector, _ in self._groups if sector == TOTAL}
        for area in sorted(totals & {area for area, _, sector, _ in self._groups if sector != TOTAL})[:1]:
            raise InputError("--grid", f"{area} has both a national total and sectors. Give one or the other.")


def _letter(row: Mapping[str, str], letters: Mapping[str, str]) -> str:
    name = re.sub(r"(?i)^N\d\d[ _]", "", row["sector"])
    if letter := TOTAL if _NATIONAL.fullmatch(name) else letters.get(name.lower()):
        return letter
    problem = f'"{row["sector"]}" is not a GNFR sector of a national total. Give grids by GNFR, as in A_PublicPower.'
    raise InputError(row["file"], problem, f"row {row['row']}")
