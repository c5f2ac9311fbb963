"""`vocflow headspace`."""

import re
import sys
from collections import defaultdict
from collections.abc import Sequence
from pathlib import Path

from vocflow.chemistry.headspace import PA_PER_PSI, ZERO_CELSIUS_K, coefficients_for, headspace
from vocflow.cli.output import OutputFormat, warn, write_rows
from vocflow.cli.reference_data import open_tables
from vocflow.errors import InputError
from vocflow.files.numbers import parse_number
from vocflow.files.rows import Wanted, read_rows, without_percent
from vocflow.flags import Flag
from vocflow.project import Project
from vocflow.settings import Settings, load_settings
from vocflow.warehouse.catalogue import SPECIES_TABLES, Catalogue, unknown_profile

_TABLES = (*SPECIES_TABLES, "profile_species", "activity_coefficients")
_LIQUID = Wanted(("species", "pct"), ("cas",), ("pct",))
_COLUMNS = "species cas liquid_pct vapour_pct partial_pressure_pa activity_coefficient saturation_pa correlation"


def run(
    project: Project,
    liquid: str,
    temperature: str,
    fuel: str,
    own: Sequence[str],
    speciate: Path | None,
    output_format: OutputFormat,
    release: str | None = None,
) -> None:
    kelvin = _kelvin(temperature)
    with open_tables(project, _TABLES, speciate, release) as connection:
        catalogue, path = Catalogue(connection), Path(liquid)
        try:
            coefficients = coefficients_for(fuel, catalogue.fuels, dict(map(_coefficient, own)))
            is_file = path.exists() or ":" not in liquid
            fractions = _read(path, catalogue, load_settings(project)) if is_file else _profile(liquid, catalogue)
            result = headspace(catalogue.components(fractions), kelvin, coefficients, fuel)
        except ValueError as error:
            raise InputError.from_cause(liquid, error) from None
    rows = (
        (
            *(one.liquid.species, one.liquid.cas, 100 * one.liquid.mass_fraction, 100 * one.mass_fraction),
            *(one.partial_pressure_pa, one.activity_coefficient, *(one.saturation or (None, None))),
        )
        for one in sorted(result.vapours, key=lambda one: -one.mass_fraction)
    )
    write_rows(_COLUMNS.split(), rows, output_format, digits=4)
    print(
        f"Total pressure at {kelvin:g} K: {result.pressure_pa / 1000:.2f} kPa ({result.pressure_pa / PA_PER_PSI:.2f} "
        f"psi). Liquid with no saturation pressure: {100 * result.unmodelled_fraction:.2f} %.",
        file=sys.stdout if output_format is OutputFormat.TABLE else sys.stderr,
    )
    warn(result.warnings)


def _kelvin(text: str) -> float:
    match = re.fullmatch(r"(?i)\s*(-?\d+(?:\.\d+)?)\s*°?\s*([KCF]?)\s*", text)
    if match is None:
        raise InputError("--temperature", f'"{text}" cannot be read. Write it as 311, 311K, 38C or 100F.')
    value = float(match[1])
    return {"C": value + ZERO_CELSIUS_K, "F": (value - 32) / 1.8 + ZERO_CELSIUS_K}.get(match[2].upper(), value)


def _coefficient(text: str) -> tuple[str, float]:
    name, _, number = text.partition("=")
    if (value := parse_number(number.strip())) is None:
        raise InputError("--coefficient", f'"{text}" cannot be read. Write it as alcohols=4.5.')
    return name.strip().lower(), value


def _profile(profile_id: str, catalogue: Catalogue) -> dict[str, float]:
    sql = "select species_id, mass_fraction from profile_species where profile_id = ? and mass_fraction > 0"
    if rows := catalogue.connection.execute(sql, [profile_id]).fetchall():
        return dict(rows)
    known = [one for (one,) in catalogue.connection.sql("select distinct profile_id from profile_species").fetchall()]
    if profile_id in known:
        raise ValueError("the profile is quarantined. Correct its sum, or choose another")
    raise unknown_profile(profile_id, known)


def _read(path: Path, catalogue: Catalogue, settings: Settings) -> dict[str, float]:
    flags: list[Flag] = []
    rows = list(read_rows(path, path.name, _LIQUID, settings.options_for(path), flags))
    warn(map(str, flags))
    percents: dict[str, float] = defaultdict(float)
    for row in (row for row in rows if row.sheet is rows[0].sheet):
        share = parse_number(without_percent(row["pct"]), row.decimal)
        if share is None or share < 0:
            raise row.error(f'pct is "{row["pct"]}". Give a share by mass, from 0 to 100.')
        by_cas, by_name = catalogue.find_species(row["cas"]), catalogue.find_species(row["species"])
        if by_cas and by_name and by_cas != by_name:
            other = catalogue.species[by_cas]["species"]
            raise row.error(f'{row["cas"]} is the CAS number of {other}, and not of "{row["species"]}". Correct one.')
        try:
            percents[by_cas or catalogue.species_id(row["species"])] += share
        except ValueError as error:
            raise InputError.from_cause(path.name, error, row.sheet.place(row.row)) from None
    total = sum(percents.values())
    if abs(total - 100) > settings.profile_quarantine_points:
        raise ValueError(f"its shares add up to {total:g} %. Give the rest as the species unspeciated")
    return {species_id: share / total for species_id, share in percents.items()}
