"""A grid for the EMEP model, as a variable for each species and sector."""

from pathlib import Path

import numpy as np

from vocflow.analysis.splits import LETTERS, TOTAL
from vocflow.exports.for_models.folders import INERT, Total, left_out, write_text, write_totals
from vocflow.exports.gridded.netcdf import GridFile, periods_t, variable_names
from vocflow.exports.splits import unknown_to_emep

# Of the model's names for a tonne, "Mg" is refused in monthly files and "t" in all.
_UNIT = "tonnes"
_SECTOR_NUMBERS = {TOTAL: 0} | {letter: number for number, letter in enumerate(LETTERS, start=1)}
_SECONDS_A_DAY = 86_400


def write_folder(grid: GridFile, folder: Path) -> list[str]:
    """Returns warnings."""
    fields = grid.fields
    names, file_name = variable_names(fields.splits.species.names), f"vocflow_nmvoc_{fields.year}.nc"
    given = [name for name in names if name not in INERT]
    periodicity = "monthly" if len(fields.days) > 1 else "yearly"
    settings = {"projection": "lon lat", "periodicity": periodicity, "sectorsName": "GNFR_CAMS"}
    with grid.creating(folder / file_name, with_areas=False) as file:
        file.setncatts(settings)
        for sector in fields.sectors:
            for name in filter(fields.totals_t(sector).get, names):
                # The model reads each variable that has the attribute `species`.
                source = {"species": name, "sector": np.int32(_SECTOR_NUMBERS[sector])} if name in given else {}
                attributes = grid.described(name, per_cell=True) | source | {"units": _UNIT}
                grid.add(file, f"{names[name]}_{sector}", attributes, fields.tonnes(name, sector))
    write_text(
        folder / "config_emep.vocflow.nml",
        [
            f"! Copy {file_name} to the run directory, and these lines to Model_config in config_emep.nml.",
            "! Use a number that no other file has in place of 1. Take the same sources' voc out of the other files.",
            *(f"Emis_sourceFiles(1)%{key} = '{text}'," for key, text in {"filename": file_name, **settings}.items()),
        ],
    )
    rows = [(name, *period) for name in names for period in periods_t(fields, name)]
    year_s = _SECONDS_A_DAY * sum(fields.days)
    by_period = {(period, seconds): 0.0 for _, period, seconds, _ in rows}
    for name, period, seconds, tonnes in rows:
        by_period[period, seconds] += tonnes * (name in given)
    rows = [("voc", *period, tonnes) for period, tonnes in by_period.items()] + rows
    write_totals(
        folder,
        (
            Total(name, period, tonnes, None if name in INERT else tonnes / 1000 * year_s / seconds, "kt/year")
            for name, period, seconds, tonnes in rows
        ),
    )
    no_sector = "A national total has no sector, so the model gives it no time factors or heights."
    return [
        *left_out(fields.totals_t(), names.keys() & INERT, "for being inert or unmapped"),
        *unknown_to_emep(given),
        *[no_sector] * (TOTAL in fields.sectors),
    ]
