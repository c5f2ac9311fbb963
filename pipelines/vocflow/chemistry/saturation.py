"""Saturation pressures of pure liquids, from the correlations in the `chemicals` package."""

import math
from collections.abc import Iterator
from typing import NamedTuple


class Saturation(NamedTuple):
    pressure_pa: float
    correlation: str


def saturation_pressure(cas: str, temperature_k: float) -> Saturation | None:
    """From the first correlation that covers the temperature, or else from the critical point and acentric factor.

    None for a compound that the package lacks, or that is above its critical temperature.
    """
    return next(_fitted(cas, temperature_k), None) or _estimated(cas, temperature_k)


def _fitted(cas: str, temperature_k: float) -> Iterator[Saturation]:
    # The package is slow to import, and few builds need it.
    from chemicals import dippr
    from chemicals import vapor_pressure as vp

    wagner = "Tc Pc A B C D"
    correlations = (
        ("Wagner (McGarry)", vp.Psat_data_WagnerMcGarry, vp.Wagner_original, wagner, "Tmin", "Tc"),
        ("Wagner (Poling)", vp.Psat_data_WagnerPoling, vp.Wagner, wagner, "Tmin", "Tc"),
        ("Wagner (VDI)", vp.Psat_data_VDI_PPDS_3, vp.Wagner, wagner, "Tm", "Tc"),
        ("DIPPR 101 (Perry)", vp.Psat_data_Perrys2_8, dippr.EQ101, "C1 C2 C3 C4 C5", "Tmin", "Tmax"),
        ("Antoine (Poling)", vp.Psat_data_AntoinePoling, vp.Antoine, "A B C", "Tmin", "Tmax"),
        ("Antoine (Landolt)", vp.Psat_data_Landolt_Antoine, _natural_antoine, "A B C", "Tmin", "Tmax"),
    )
    for name, table, equation, coefficients, lowest, highest in correlations:
        if cas in table.index:
            row = table.loc[cas]
            if not temperature_k < row[lowest] and temperature_k <= row[highest]:
                yield Saturation(float(equation(temperature_k, *(row[key] for key in coefficients.split()))), name)


def _natural_antoine(temperature_k: float, a: float, b: float, c: float) -> float:
    return math.exp(a - b / (temperature_k + c))


def _estimated(cas: str, temperature_k: float) -> Saturation | None:
    from chemicals import Ambrose_Walton, Pc, Tc, omega

    critical = Tc(cas), Pc(cas), omega(cas)
    if None in critical or temperature_k >= critical[0]:
        return None
    return Saturation(float(Ambrose_Walton(temperature_k, *critical)), "Ambrose-Walton estimate")
