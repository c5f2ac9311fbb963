"""Emission rates for a box of air, in molecules per cubic centimetre and second."""

import calendar
import math
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import duckdb

from vocflow.analysis.series import IN_SERIES, Series
from vocflow.errors import InputError
from vocflow.exports.for_models.folders import INERT
from vocflow.reference.sector_codes import lineage

AVOGADRO_PER_MOL = 6.02214076e23
HOURS = 24
_EMISSIONS = f"""
select model_species, sector, gnfr, sum(emission_t), sum(emission_mol)
from mechanism_inventory where {IN_SERIES} and mechanism = $4 and in_total
group by all order by all
"""


@dataclass(frozen=True)
class Box:
    """The air that the emissions are mixed into."""

    area_km2: float
    mixing_height_m: float

    def __post_init__(self) -> None:
        for option, value in (("--area", self.area_km2), ("--mixing-height", self.mixing_height_m)):
            if not (math.isfinite(value) and value > 0):
                raise InputError(option, f"it is {value:g}. Give a number above zero.")

    @property
    def volume_cm3(self) -> float:
        return self.area_km2 * 1e10 * self.mixing_height_m * 100


@dataclass(frozen=True)
class Rates:
    tonnes: dict[str, float]
    """By model species, inert ones too."""
    by_sector: dict[str, dict[str, float]]
    """The year's mean rate of each species that reacts, by GNFR letter. A source with no letter is under ""."""

    def hourly(self, name: str, factors: Mapping[str, Sequence[float]]) -> list[float]:
        """A sector with no factors is steady."""
        parts = [(rate, factors.get(letter, [1] * HOURS)) for letter, rate in self.by_sector[name].items()]
        return [sum(rate * own[hour] for rate, own in parts) for hour in range(HOURS)]


def box_rates(
    connection: duckdb.DuckDBPyConnection, series: Series, mechanism: str, sectors: Sequence[str], box: Box
) -> Rates:
    """Of the national total, or of these sectors. A code stands for all under it, and a letter for a GNFR sector."""
    rows = connection.execute(_EMISSIONS, [*series, mechanism]).fetchall()
    for wanted in sectors:
        if not any(_is_in(wanted, sector, gnfr) for _, sector, gnfr, *_ in rows):
            held = ", ".join(sorted({row[1] for row in rows})[:30])
            raise InputError("--sector", f'{series} has no "{wanted}". Give a GNFR letter, or a code such as {held}.')
    per_mol = AVOGADRO_PER_MOL / (86_400 * (365 + calendar.isleap(series.year))) / box.volume_cm3
    tonnes: dict[str, float] = defaultdict(float)
    by_sector: dict[str, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for name, sector, gnfr, mass, moles in rows:
        if not sectors or any(_is_in(wanted, sector, gnfr) for wanted in sectors):
            tonnes[name] += mass or 0
            if moles and name not in INERT:
                by_sector[name][(gnfr or "")[:1]] += moles * per_mol
    return Rates(dict(tonnes), {name: dict(rates) for name, rates in by_sector.items()})


def _is_in(wanted: str, sector: str, gnfr: str | None) -> bool:
    is_gridded = gnfr is not None and wanted.lower() in (gnfr.lower(), gnfr[0].lower())
    return is_gridded or lineage(wanted)[0].lower() in map(str.lower, lineage(sector))
