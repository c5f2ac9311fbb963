"""`vocflow export netcdf`."""

from collections.abc import Sequence
from dataclasses import dataclass
from importlib.util import find_spec
from pathlib import Path

import duckdb

from vocflow.analysis.species_sets import SpeciesSet
from vocflow.analysis.splits import Splits
from vocflow.errors import InputError
from vocflow.exports.gridded.extents import MARGIN, Frame, frame_of
from vocflow.exports.gridded.fields import Fields, sector_letters
from vocflow.exports.splits import Written
from vocflow.files.hashing import file_hash
from vocflow.files.writing import make_folder
from vocflow.inventories.grids import read_grids
from vocflow.inventories.time_factors import read_month_shares
from vocflow.settings import Settings
from vocflow.warehouse.reading import release_id


@dataclass(frozen=True)
class Request:
    grids: Sequence[Path]
    out: Path
    per_cell: bool
    time_factors: Path | None
    picture: Path | None
    resolution: float
    dataset: str | None
    year: int | None
    fills: bool
    extent: str = MARGIN
    model: str | None = None
    """With one, `out` is a folder."""


def usual_mechanism(model: str) -> str:
    return {"hemco": "GEOSChem", "wrf-chem": "MOZART-T1", "emep": "EmChem19"}[model]


def run(connection: duckdb.DuckDBPyConnection, settings: Settings, species: SpeciesSet, request: Request) -> Written:
    _refuse_what_cannot_be_written(request)
    grid = read_grids([(path, settings.options_for(path)) for path in request.grids], request.year)
    splits = Splits(connection, species, request.year, request.dataset, fills=request.fills, near=grid.year)
    factors = request.time_factors
    months = read_month_shares(factors, settings.options_for(factors), grid.year) if factors else None
    fields = Fields(grid, splits, sector_letters(connection), request.resolution, months)
    frame = frame_of(fields.lattice, request.extent.lower())
    warnings = [*grid.warnings, *fields.warnings(), *frame.warnings]
    if splits.year != grid.year and not request.year:
        warnings.insert(0, f"The warehouse lacks {grid.year}, so the splits are those of {splits.year}.")
    about = {
        "source": f"Gridded NMVOC, split by vocflow into {splits.description()}",
        "vocflow_release": release_id(connection),
        "input_files": "; ".join(f"{one.name} {file_hash(one)}" for one in filter(None, (*request.grids, factors))),
        **({"comment": " ".join(warnings)} if warnings else {}),
    }
    written_t, more_warnings = _write(fields, frame, about, request)
    if request.picture:
        from vocflow.exports.gridded.maps import draw_map

        draw_map(fields, release_id(connection), request.picture)
    shape = " by ".join(map(str, reversed(frame.lattice.shape)))
    masses = f"{grid.rows['emission_t'].sum():,.4f} t in, {written_t:,.4f} t out"
    summary = f"{len(species.names)} species on {shape} cells: {splits.description()}. {masses}."
    return Written(summary, [*warnings, *more_warnings])


def _write(fields: Fields, frame: Frame, about: dict[str, str], request: Request) -> tuple[float, list[str]]:
    """Returns the tonnes written, and warnings. These modules need netCDF4, which a plain install lacks."""
    from vocflow.exports.for_models import emep_grid, hemco, wrf_chem
    from vocflow.exports.gridded.netcdf import GridFile, write_netcdf

    if not request.model:
        return write_netcdf(fields, request.out, about, per_cell=request.per_cell, frame=frame), []
    writers = {"hemco": hemco.write_folder, "wrf-chem": wrf_chem.write_folder, "emep": emep_grid.write_folder}
    make_folder(request.out)
    return sum(fields.totals_t().values()), writers[request.model](GridFile(fields, frame, about), request.out)


def _refuse_what_cannot_be_written(request: Request) -> None:
    if not find_spec("netCDF4"):
        raise InputError("export netcdf", 'it needs netCDF4. In vocflow\'s folder, run: pip install ".[grids]"')
    if request.per_cell and request.model in ("hemco", "wrf-chem"):
        raise InputError("--per-cell", f"{request.model} takes kg m-2 s-1. Leave the option out.")
    if request.picture and request.picture.suffix.lower() != ".png":
        raise InputError(request.picture, "the map is a PNG picture. End its name with .png.")
    inputs = {path.resolve() for path in filter(None, (*request.grids, request.time_factors))}
    if request.out.resolve() in inputs:
        raise InputError(request.out, "that is one of the inputs, and would be written over. Name another file.")
