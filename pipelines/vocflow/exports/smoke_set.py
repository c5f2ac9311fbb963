"""All that SMOKE needs to speciate one inventory: its FF10 file, its inventory table's entry, and the three others."""

import re
from collections.abc import Iterator
from pathlib import Path

import duckdb

from vocflow.analysis.series import IN_SERIES, Series
from vocflow.analysis.species_sets import choose_mechanism
from vocflow.countries import country_code
from vocflow.errors import InputError
from vocflow.exports.for_models.folders import TOTALS_FILE, Total, write_text, write_totals
from vocflow.exports.smoke import SpeciationFiles, source_codes, write_lines
from vocflow.files.writing import make_folder

_TONNES_IN_A_SHORT_TON = 0.90718474
_FF10_COLUMNS = (
    *("country_cd", "region_cd", "tribal_code", "census_tract_cd", "shape_id", "scc", "emis_type", "poll", "ann_value"),
)
# Readers that go by position expect all of a nonpoint row's fields.
_FF10_FIELDS = 45
_SETTINGS = (
    "# Source this file in its own folder, after your assigns file. It sets what Smkinven and Spcmat need.",
    "setenv SMK_SOURCE A",
    'setenv ARINV "$cwd/ff10_nonpoint.csv"',
    *(f'setenv {name} "$cwd/{name.lower()}.txt"' for name in ("INVTABLE", "GSPRO", "GSREF", "GSCNV")),
    "# Without this, Spcmat does not read GSCNV.",
    "setenv POLLUTANT_CONVERSION Y",
    "# The values are annual, and each sector's code is to be matched whole.",
    "setenv SMK_AVEDAY_YN N",
    "setenv FULLSCC_ONLY Y",
)


def write_smoke_set(
    connection: duckdb.DuckDBPyConnection,
    series: Series,
    mechanism: str,
    pollutant: str,
    region: str,
    folder: Path,
    *,
    with_settings: bool = False,
) -> Iterator[tuple[Path, str]]:
    """Each file as it is written, with a line that says what it holds."""
    if not re.fullmatch(r"\d{5}", region, flags=re.ASCII):
        raise InputError("--region", f'"{region}" is not a state and county code. Give five digits, as in 01001.')
    name = choose_mechanism(connection, mechanism)
    make_folder(folder)
    files = SpeciationFiles(connection, series)
    yield (out := folder / "gscnv.txt"), files.write_gscnv(pollutant, out)
    yield (out := folder / "gspro.txt"), files.write_gspro(name, out, pollutant)
    yield (out := folder / "gsref.txt"), files.write_gsref(pollutant, out)
    yield (out := folder / "ff10_nonpoint.csv"), _write_ff10(connection, series, pollutant, region, out)
    yield (out := folder / "invtable.txt"), _write_invtable(connection, pollutant, out)
    if with_settings:
        write_text(out := folder / "smoke_settings.csh", _SETTINGS)
        yield out, "the settings. Source it in that folder, after your assigns file."
        write_totals(folder, _totals(files, _tonnes(connection, series), name, pollutant, series.year))
        yield folder / TOTALS_FILE, "the totals that Smkreport should give."


def _tonnes(connection: duckdb.DuckDBPyConnection, series: Series) -> dict[str, float]:
    sql = f"select sector, sum(emission_t) from inventory where {IN_SERIES} and in_total group by 1 order by 1"
    return {sector: mass for sector, mass in connection.execute(sql, list(series)).fetchall() if mass}


def _totals(
    files: SpeciationFiles, tonnes: dict[str, float], mechanism: str, pollutant: str, year: int
) -> Iterator[Total]:
    given = {sector: mass for sector, mass in tonnes.items() if mass > 0}
    yield Total(pollutant, str(year), sum(given.values()), sum(given.values()) / _TONNES_IN_A_SHORT_TON, "tons/yr")
    for name, mass, moles in files.speciated(mechanism, pollutant, given):
        yield Total(name, str(year), mass, mass / _TONNES_IN_A_SHORT_TON, "tons/yr")
        yield Total(name, str(year), mass, moles, "moles/yr")


def _write_ff10(connection: duckdb.DuckDBPyConnection, series: Series, pollutant: str, region: str, out: Path) -> str:
    tonnes = _tonnes(connection, series)
    codes, country = source_codes(series, tonnes), country_code(series.country) or "XX"
    rows = [
        _FF10_COLUMNS,
        *(
            (country, region, "", "", "", codes[sector], "", pollutant, f"{mass / _TONNES_IN_A_SHORT_TON:.10g}")
            for sector, mass in tonnes.items()
            if mass > 0
        ),
    ]
    head = [f"#COUNTRY={country}", f"#YEAR={series.year}", f"#DESC={series}, in short tons a year"]
    lines = [",".join([*row, *[""] * (_FF10_FIELDS - len(row))]) for row in rows]
    write_lines(connection, out, [*head, *lines], first="#FORMAT=FF10_NONPOINT")
    negative = ", ".join(f"{sector} ({mass:g} t)" for sector, mass in tonnes.items() if mass < 0)
    left_out = f" Left out as negative: {negative}." if negative else ""
    return f"{sum(mass for mass in tonnes.values() if mass > 0):,.3f} t of the national total.{left_out}"


def _write_invtable(connection: duckdb.DuckDBPyConnection, pollutant: str, out: Path) -> str:
    # By first column: name, code, keep, factor, the four marks for a plain pollutant, unit and description.
    fields = {1: pollutant, 17: pollutant, 42: "Y", 44: "1", 50: "N", 52: "N", 54: "N", 56: "N", 62: "tons/yr"}
    line = ""
    for column, text in {**fields, 79: f"{pollutant} of the inventory"}.items():
        line = line.ljust(column - 1) + text
    write_lines(connection, out, [line])
    return f"the entry for {pollutant}. Add it to your inventory table, if that has none."
