"""A grid for anthro_emis, which makes WRF-Chem's emission files: one file for each species, and its namelist."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from datetime import datetime, timedelta
from pathlib import Path

import numpy as np

from vocflow.errors import InputError
from vocflow.exports.for_models.folders import INERT, Total, left_out, write_text, write_totals
from vocflow.exports.gridded.lattice import Array
from vocflow.exports.gridded.netcdf import GridFile, periods_t, variable_names

MECHANISM = "MOZART-T1"
_MOST_SOURCES = 50
_VARIABLE = "total"
# The E_ fields that WRF-Chem adds with emiss_opt 11 have these names, where they are not the mechanism's.
_RENAMED = {"XYLENES": "XYLENE", "GLYOXAL": "GLY", "CH3COCHO": "MGLY"}
# It has no field for these, so their mass goes to a species that is like them. The choices are model-labelled.
_STAND_INS = {
    **dict.fromkeys(("APIN", "BPIN", "LIMON", "MYRC", "BCARY", "MBO"), "BIGENE"),
    **dict.fromkeys(("PHENOL", "CRESOL"), "XYLENES"),
    **{"CH3COOH": "HCOOH", "BZALD": "BENZENE", "GLYALD": "CH3CHO", "HYAC": "MEK", "CH3CN": "C2H6", "DMS": "BIGALK"},
}


def write_folder(grid: GridFile, folder: Path) -> list[str]:
    """Returns warnings."""
    fields = grid.fields
    species, tonnes = fields.splits.species, fields.totals_t()
    masses = species.molar_masses
    sources = {
        name: variable
        for name, variable in variable_names(species.names).items()
        if tonnes[name] and name in masses and name not in INERT
    }
    if not 0 < len(sources) <= _MOST_SOURCES:
        problem = f"anthro_emis takes 1 to {_MOST_SOURCES} species, and {species.title} has {len(sources)} here."
        raise InputError("--mechanism", f"{problem} Give another, such as {MECHANISM}.")
    for name, variable in sources.items():
        _write_species(grid, name, folder / f"vocflow_{variable}_{fields.year}.nc")
    is_t1 = species.title == MECHANISM
    stand_ins = {name: to for name, to in _STAND_INS.items() if is_t1 and name in sources and to in masses}
    parts: dict[str, list[str]] = defaultdict(list)
    for name in sorted(sources, key=stand_ins.__contains__):
        parts[stand_ins.get(name, name)].append(name)
    fields_of = {to: _RENAMED.get(to, to) if is_t1 else sources[to] for to in parts}

    def term(name: str, to: str) -> str:
        return sources[name] if name == to else f"{masses[name] / masses[to]:.6f}*{sources[name]}"

    lines = [f"{fields_of[to]} -> {' + '.join(term(name, to) for name in names)}" for to, names in parts.items()]
    listed = [f"{variable}({masses[name]:.3f})" for name, variable in sources.items()]
    write_text(folder / "anthro_emis.inp", _namelist(fields.year, listed, lines, is_t1=is_t1))
    write_totals(folder, _totals(grid, parts, fields_of))
    return [
        *left_out(tonnes, tonnes.keys() - sources.keys(), "for being inert or unmapped"),
        *(_stand_in_warning(tonnes, stand_ins) if is_t1 else [_UNCHECKED_NAMES]),
    ]


_UNCHECKED_NAMES = (
    "WRF-Chem passes over an E_ field that its emiss_opt lacks. Check the names in anthro_emis.inp against "
    f"registry.chem, which has been done only for {MECHANISM}."
)


def _stand_in_warning(tonnes: Mapping[str, float], stand_ins: Mapping[str, str]) -> list[str]:
    share = 100 * sum(tonnes[name] for name in stand_ins) / (sum(tonnes.values()) or 1)
    listed = ", ".join(f"{name} as {to}" for name, to in sorted(stand_ins.items(), key=lambda pair: -tonnes[pair[0]]))
    return [f"WRF-Chem has no field for {share:.1f} % of the mass, so the namelist gives {listed}."] * bool(stand_ins)


def _write_species(grid: GridFile, name: str, out: Path) -> None:
    """anthro_emis interpolates between time steps, and stops past the last.

    So each period is written at its first hour and at its last, and the last period closes at the start of next year.
    """
    ends = np.cumsum(grid.fields.days) * 24
    hours = np.stack([[0, *ends[:-1]], [*(ends[:-1] - 1), ends[-1]]], axis=1).ravel()
    moments = [datetime(grid.fields.year, 1, 1) + timedelta(hours=int(hour)) for hour in hours]
    weight = {"molecular_weight": np.float32(grid.fields.splits.species.molar_masses[name])}
    with grid.creating(out, hours / 24) as file:
        file.setncatts(weight)
        stamps = {
            "date": ("date as YYYYMMDD", [int(f"{moment:%Y%m%d}") for moment in moments]),
            "datesec": ("seconds into the date", [3600 * moment.hour for moment in moments]),
        }
        for stamp, (meaning, values) in stamps.items():
            variable = file.createVariable(stamp, "i4", ("time",))
            variable.long_name = meaning
            variable[:] = values
        grid.add(file, _VARIABLE, grid.described(name) | weight, _twice(grid.fluxes(name)))


def _twice(fields: Iterable[Array]) -> Iterator[Array]:
    for field in fields:
        yield from (field, field)


def _namelist(year: int, sources: Sequence[str], lines: Sequence[str], *, is_t1: bool) -> Iterator[str]:
    yield "&CONTROL"
    yield " ! Copy wrfinput_d01 here, and run: anthro_emis < anthro_emis.inp"
    yield f" ! In namelist.input set {'chem_opt = 114, emiss_opt = 11, ' * is_t1}kemit = 1 and io_style_emissions = 1."
    yield f" ! The files are of {year} and hold only NMVOC. For a run in another year, set data_yrs_offset."
    settings = {"anthro_dir": "'.'", "wrf_dir": "'.'", "domains": "1", "src_file_prefix": "'vocflow_'"}
    settings |= {"src_file_suffix": f"'_{year}.nc'", "sub_categories": f"'{_VARIABLE}'", "serial_output": ".false."}
    settings |= {"data_yrs_offset": "0", "emissions_zdim_stag": "1"}
    settings |= {f"src_names({number})": f"'{text}'" for number, text in enumerate(sources, 1)}
    settings |= {f"emis_map({number})": f"'{text}'" for number, text in enumerate(lines, 1)}
    yield from (f" {key} = {value}" for key, value in settings.items())
    yield "/"


def _totals(grid: GridFile, parts: Mapping[str, list[str]], fields_of: Mapping[str, str]) -> Iterator[Total]:
    """Of each E_ field, in mol/km2/h, times the cells' areas."""
    fields = grid.fields
    for to, names in parts.items():
        for periods in zip(*(periods_t(fields, name) for name in names), strict=True):
            (period, seconds, _), tonnes = periods[0], sum(one[2] for one in periods)
            moles = 1e6 * tonnes / fields.splits.species.molar_masses[to]
            yield Total(f"E_{fields_of[to]}", period, tonnes, 3600 * moles / seconds, "mol/h")
    given = {name for names in parts.values() for name in names}
    for name in fields.splits.species.names:
        if name not in given:
            yield from (Total(name, period, mass, None, "") for period, _, mass in periods_t(fields, name) if mass)
