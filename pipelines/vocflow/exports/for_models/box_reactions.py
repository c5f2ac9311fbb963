"""Emission rates as reactions to add to a mechanism in FACSIMILE, as AtChem2 reads it, or in KPP."""

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from pathlib import Path

from vocflow.errors import InputError
from vocflow.exports.for_models.box_rates import HOURS, Rates
from vocflow.exports.for_models.folders import as_comment, left_out, write_text
from vocflow.files.spreadsheets import cell_as_text
from vocflow.files.text import read_text
from vocflow.files.writing import make_folder, write_csv

Factors = Mapping[str, Sequence[float]]
"""By GNFR letter, each hour's rate over the day's mean, from the model's midnight."""
CONSTRAINED_DAYS = 31
_UNIT = "Emission rates in molecules per cm3 and second"
_COMMENTS = re.compile(r"\{[^}]*\}|^\s*(?:\*|//|!).*", re.MULTILINE)


def write_reactions(
    rates: Rates, factors: Factors, about: Sequence[str], folder: Path, within: Path | None
) -> list[str]:
    """`within` is the user's mechanism, whose species alone are emitted. Returns warnings."""
    warnings = left_out(rates.tonnes, rates.tonnes.keys() - rates.by_sector.keys(), "for being inert or unmapped")
    dropped = {"for being negative": {name for name in rates.by_sector if min(rates.hourly(name, factors)) < 0}}
    if within:
        words = set(re.findall(r"\w+", _COMMENTS.sub("", read_text(within, within.name).content)))
        dropped[f"since {within.name} lacks them"] = rates.by_sector.keys() - words
    for why, names in dropped.items():
        warnings += left_out(rates.tonnes, names & rates.by_sector.keys(), why)
        rates = replace(rates, by_sector={name: own for name, own in rates.by_sector.items() if name not in names})
    if not rates.by_sector:
        raise InputError("export box", " ".join(["no species is left to emit.", *warnings]))
    letters = {letter for own in rates.by_sector.values() for letter in own}
    if factors and (steady := sorted(letters - factors.keys())):
        listed = ", ".join(letter or "sources with no GNFR sector" for letter in steady)
        warnings.append(f"The time factors lack {listed}, which is spread evenly over the day.")
    varying = {letter: own for letter, own in factors.items() if letter in letters and max(own) - min(own) > 1e-9}
    comments = [_UNIT, *map(as_comment, about)]
    make_folder(folder)
    write_text(folder / "emissions.fac", _facsimile(rates, varying, comments))
    write_text(folder / "emissions.eqn", _kpp(rates, varying, comments))
    _write_constraints(varying, folder)
    _write_table(rates, varying, folder / "emission_rates.csv")
    return warnings


def _number(value: float) -> str:
    return f"{value:.6E}".replace("E", "D")


def _facsimile(rates: Rates, factors: Factors, comments: Sequence[str]) -> Iterator[str]:
    """A rate in AtChem2 cannot name the time. So an hourly factor is a species, which is held to its file's values."""
    yield from (f"* {comment} ;" for comment in comments)
    for name, by_sector in rates.by_sector.items():
        terms: dict[str, float] = defaultdict(float)
        for letter, rate in by_sector.items():
            terms[f"EMIS{letter} = EMIS{letter} +" if letter in factors else "="] += rate
        yield from (f"% {_number(rate)} : {term} {name} ;" for term, rate in terms.items())


def _write_constraints(factors: Factors, folder: Path) -> None:
    """An hour has a point at each end, so that it is steady with either of AtChem2's interpolations."""
    if factors:
        make_folder(folder / "species")
        write_text(folder / "speciesConstrained.config", (f"EMIS{letter}" for letter in sorted(factors)))
    for letter, own in factors.items():
        points = (
            (3600 * hour + end, own[hour % HOURS]) for hour in range(HOURS * CONSTRAINED_DAYS) for end in (0, 3599)
        )
        write_text(folder / "species" / f"EMIS{letter}", (f"{second} {factor:.6f}" for second, factor in points))


def _kpp(rates: Rates, factors: Factors, comments: Sequence[str]) -> Iterator[str]:
    """KPP wants a reactant, and its dummy `hv` has no part in the rate."""
    yield from (f"// {comment}" for comment in comments)
    if factors:
        yield from _hourly_function([rates.hourly(name, factors) for name in rates.by_sector])
    yield "#EQUATIONS"
    for number, (name, by_sector) in enumerate(rates.by_sector.items(), start=1):
        yield f"hv = {name} : {f'EMISSION_RATE({number})' if factors else _number(sum(by_sector.values()))} ;"


def _hourly_function(rates: Sequence[Sequence[float]]) -> Iterator[str]:
    yield "#INLINE F90_RATES"
    yield "  REAL(KIND(1D0)) FUNCTION EMISSION_RATE(species)"
    yield "    INTEGER, INTENT(IN) :: species"
    yield f"    REAL(KIND(1D0)) :: rates({HOURS}, {len(rates)})"
    for number, hourly in enumerate(rates, start=1):
        for start in range(0, HOURS, 6):
            values = ",".join(map(_number, hourly[start : start + 6]))
            yield f"    DATA rates({start + 1}:{start + 6}, {number}) /{values}/"
    yield f"    EMISSION_RATE = rates(1 + MODULO(FLOOR(TIME / 3600), {HOURS}), species)"
    yield "  END FUNCTION EMISSION_RATE"
    yield "#ENDINLINE"


def _write_table(rates: Rates, factors: Factors, out: Path) -> None:
    hours = range(HOURS if factors else 0)
    header = ["species", "emission_t", "rate_molecules_cm3_s", *(f"rate_from_{hour:02}h" for hour in hours)]
    rows: list[Sequence[object]] = [header]
    for name, by_sector in rates.by_sector.items():
        numbers = rates.tonnes[name], sum(by_sector.values()), *rates.hourly(name, factors)[: len(hours)]
        rows.append([cell_as_text(name), *(f"{number:.9g}" for number in numbers)])
    write_csv(out, (), rows)
