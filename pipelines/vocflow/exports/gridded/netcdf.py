"""Speciated fields as a NetCDF file that follows the CF conventions."""

import re
from collections.abc import Iterable, Mapping
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from vocflow.analysis.species_sets import UNMAPPED
from vocflow.exports.gridded.fields import Fields
from vocflow.exports.gridded.lattice import EARTH_RADIUS_M, Array
from vocflow.files.writing import replacing

_SECONDS_A_DAY = 86_400
_OWN_NAMES = ("time", "lat", "lon", "bounds", "time_bounds", "lat_bounds", "lon_bounds", "cell_area", "crs")
# Most cells are zero, which the quickest level packs as well as any.
_PACKED: dict[str, Any] = {"compression": "zlib", "complevel": 1, "shuffle": False}


def variable_names(names: Iterable[str]) -> dict[str, str]:
    """CF takes letters, digits and underscores, after a first letter, and no two names that differ only in case."""
    found: dict[str, str] = {}
    taken = set(_OWN_NAMES)
    for name in names:
        plain = re.sub(r"[^A-Za-z0-9]+", "_", name).strip("_")
        plain = plain if plain[:1].isalpha() else f"voc_{plain}"
        while plain.lower() in taken:
            plain += "_"
        taken.add(plain.lower())
        found[name] = plain
    return found


def write_netcdf(fields: Fields, out: Path, about: Mapping[str, str], *, per_cell: bool) -> float:
    """Returns the tonnes that the file holds."""
    species, written_t = fields.splits.species, 0.0
    # netCDF takes a relative path that starts with "file:" for an address.
    with replacing(out.absolute()) as unfinished, netCDF4.Dataset(unfinished, "w", format="NETCDF4_CLASSIC") as file:
        file.setncatts(
            {
                "Conventions": "CF-1.8",
                "title": f"NMVOC emissions of {fields.year} as {species.title}",
                "history": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} vocflow export netcdf",
                **about,
            }
        )
        _write_coordinates(file, fields, with_areas=not per_cell)
        areas = fields.lattice.areas_m2()
        for name, variable_name in variable_names(species.names).items():
            chunks = (1, *fields.lattice.shape)
            variable = file.createVariable(variable_name, "f8", ("time", "lat", "lon"), chunksizes=chunks, **_PACKED)
            # A chunk is written once, so a cache would only hold every variable's field until the file is closed.
            variable.set_var_chunk_cache(size=1, nelems=1)
            variable.setncatts(_attributes(name, species.molar_masses.get(name), per_cell=per_cell))
            for period, (tonnes, days) in enumerate(zip(fields.tonnes(name), fields.days, strict=True)):
                variable[period] = tonnes if per_cell else tonnes * (1000 / (areas * days * _SECONDS_A_DAY))
                written_t += float(tonnes.sum())
    return written_t


def _attributes(name: str, molar_mass: float | None, *, per_cell: bool) -> dict[str, object]:
    what = "NMVOC with no profile or no model species" if name == UNMAPPED else name
    amount = {"units": "t", "cell_methods": "time: sum area: sum"}
    flux = {"units": "kg m-2 s-1", "cell_methods": "time: mean area: mean", "cell_measures": "area: cell_area"}
    mass = {"molar_mass_g_mol": round(molar_mass, 3)} if molar_mass else {}
    return {"long_name": f"emission of {what}", **(amount if per_cell else flux), **mass}


def _write_coordinates(file: netCDF4.Dataset, fields: Fields, *, with_areas: bool) -> None:
    lattice, edges = fields.lattice, np.cumsum([0, *fields.days])
    since = {"units": f"days since {fields.year}-01-01 00:00:00", "calendar": "standard"}
    axes: dict[str, tuple[Array, Array, dict[str, str]]] = {
        # A period is stamped with its start, as the models' readers expect.
        "time": (edges[:-1], np.stack([edges[:-1], edges[1:]], axis=1), {"axis": "T", **since}),
        "lat": (lattice.latitudes, lattice.bounds(lattice.latitudes), {"axis": "Y", "units": "degrees_north"}),
        "lon": (lattice.longitudes, lattice.bounds(lattice.longitudes), {"axis": "X", "units": "degrees_east"}),
    }
    file.createDimension("bounds", 2)
    for (name, (centres, bounds, attributes)), standard in zip(
        axes.items(), ("time", "latitude", "longitude"), strict=True
    ):
        file.createDimension(name, len(centres))
        variable = file.createVariable(name, "f8", (name,))
        variable.setncatts({"standard_name": standard, "long_name": standard, "bounds": f"{name}_bounds", **attributes})
        variable[:] = centres
        file.createVariable(f"{name}_bounds", "f8", (name, "bounds"))[:] = bounds
    if with_areas:
        area = file.createVariable("cell_area", "f8", ("lat", "lon"), **_PACKED)
        comment = f"On a sphere of radius {EARTH_RADIUS_M} m"
        area.setncatts({"standard_name": "cell_area", "long_name": "cell area", "units": "m2", "comment": comment})
        area[:] = np.broadcast_to(lattice.areas_m2(), lattice.shape)
