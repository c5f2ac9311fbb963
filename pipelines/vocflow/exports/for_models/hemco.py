"""A grid for HEMCO, which brings emissions to GEOS-Chem."""

from pathlib import Path

from vocflow.exports.for_models.folders import INERT, Total, left_out, write_text, write_totals
from vocflow.exports.gridded.netcdf import GridFile, periods_t, variable_names

MECHANISM = "GEOSChem"
_UNIT = "kg/m2/s"
# Within a category only the highest hierarchy counts, so in a stock one CEDS would silently replace these fields.
_CATEGORY = 99
# EPA's mapping has these, but they are not among the transported species of GEOS-Chem's standard full chemistry.
_NOT_TRANSPORTED = frozenset({"IVOC", "NAP", "ROH"})


def write_folder(grid: GridFile, folder: Path) -> list[str]:
    """Returns warnings."""
    fields = grid.fields
    file_name, names = f"vocflow_nmvoc_{fields.year}.nc", variable_names(fields.splits.species.names)
    with grid.creating(folder / file_name) as file:
        for name, variable in names.items():
            grid.add(file, variable, grid.described(name) | {"units": _UNIT}, grid.fluxes(name))
    given = {name: variable for name, variable in names.items() if name not in INERT}
    time = f"{fields.year}/{'1-12' if len(fields.days) > 1 else 1}/1/0"
    write_text(
        folder / "HEMCO_Config.vocflow.rc",
        [
            f"# Copy {file_name} to the run directory, and these lines to the base emissions of HEMCO_Config.rc.",
            "# They add to other inventories, so mask or turn off those that have the same sources.",
            *(
                f"0 VOCFLOW_{one} ./{file_name} {one} {time} C xy {_UNIT} {one} - {_CATEGORY} 1"
                for one in given.values()
            ),
        ],
    )
    write_text(
        folder / "HEMCO_Diagn.vocflow.rc",
        [
            "# Copy these lines to HEMCO_Diagn.rc. Each diagnostic times AREA, summed, is in expected_totals.csv.",
            *(f"InvVOCFLOW_{one} {one} 0 {_CATEGORY} 1 2 {_UNIT} {one}_from_vocflow" for one in given.values()),
        ],
    )
    write_totals(
        folder,
        (
            Total(name, period, tonnes, 1000 * tonnes / seconds if name in given else None, "kg/s")
            for name in names
            for period, seconds, tonnes in periods_t(fields, name)
        ),
    )
    warnings = left_out(fields.totals_t(), names.keys() - given.keys(), "for being inert or unmapped")
    if fields.splits.species.title.startswith(MECHANISM):
        why = "unless your build transports them, which the standard one does not"
        warnings += left_out(fields.totals_t(), given.keys() & _NOT_TRANSPORTED, why)
    else:
        warnings.append(
            "HEMCO passes over a species that its model lacks. For GEOS-Chem's own, give --mechanism GEOSChem."
        )
    return warnings
