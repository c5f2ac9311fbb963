"""Speciated fields as a NetCDF file that follows the CF conventions."""

import re
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any

import netCDF4
import numpy as np

from vocflow.analysis.species_sets import UNMAPPED
from vocflow.exports.gridded.extents import Frame, frame_of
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


def periods_t(fields: Fields, name: str) -> Iterator[tuple[str, int, float]]:
    """Each period's name and seconds, and this species' tonnes in it."""
    for number, (days, tonnes) in enumerate(zip(fields.days, fields.by_period_t(name), strict=True), start=1):
        yield str(fields.year) + f"-{number:02}" * (len(fields.days) > 1), days * _SECONDS_A_DAY, float(tonnes)


@dataclass(frozen=True)
class GridFile:
    """Writes fields on a frame. `about` has the attributes that say where they are from."""

    fields: Fields
    frame: Frame
    about: Mapping[str, str]

    @contextmanager
    def creating(self, out: Path, steps: Array | None = None, *, with_areas: bool = True) -> Iterator[netCDF4.Dataset]:
        """A file with its coordinates. `steps` are days into the year, where they are not the periods' starts."""
        # netCDF takes a relative path that starts with "file:" for an address.
        with replacing(out.absolute()) as path, netCDF4.Dataset(path, "w", format="NETCDF4_CLASSIC") as file:
            file.setncatts(
                {
                    "Conventions": "CF-1.8",
                    "title": f"NMVOC emissions of {self.fields.year} as {self.fields.splits.species.title}",
                    "history": f"{datetime.now(UTC):%Y-%m-%dT%H:%M:%SZ} vocflow export netcdf",
                    **self.about,
                }
            )
            self._add_coordinates(file, steps)
            if with_areas:
                self._add_areas(file)
            yield file

    def add(self, file: netCDF4.Dataset, name: str, attributes: Mapping[str, object], values: Iterable[Array]) -> None:
        """`values` are on the rows' own grid, one for each time step."""
        chunks = (1, *self.frame.lattice.shape)
        variable = file.createVariable(name, "f8", ("time", "lat", "lon"), chunksizes=chunks, **_PACKED)
        # A chunk is written once, so a cache would only hold every variable's field until the file is closed.
        variable.set_var_chunk_cache(size=1, nelems=1)
        variable.setncatts(attributes)
        for step, field in enumerate(values):
            variable[step] = self.frame.around(field)

    def fluxes(self, name: str) -> Iterator[Array]:
        """In kg m-2 s-1, for one period after another."""
        areas = self.fields.lattice.areas_m2()
        for tonnes, days in zip(self.fields.tonnes(name), self.fields.days, strict=True):
            yield tonnes * (1000 / (areas * days * _SECONDS_A_DAY))

    def described(self, name: str, *, per_cell: bool = False) -> dict[str, object]:
        """The attributes of a species' variable."""
        what = "NMVOC with no profile or no model species" if name == UNMAPPED else name
        amount = {"units": "t", "cell_methods": "time: sum area: sum"}
        flux = {"units": "kg m-2 s-1", "cell_methods": "time: mean area: mean", "cell_measures": "area: cell_area"}
        molar_mass = self.fields.splits.species.molar_masses.get(name)
        mass = {"molar_mass_g_mol": round(molar_mass, 3)} if molar_mass else {}
        return {"long_name": f"emission of {what}", **(amount if per_cell else flux), **mass}

    def _add_coordinates(self, file: netCDF4.Dataset, steps: Array | None) -> None:
        lattice, edges = self.frame.lattice, np.cumsum([0, *self.fields.days])
        since = {"units": f"days since {self.fields.year}-01-01 00:00:00", "calendar": "standard"}
        # A period is stamped with its start, as the models' readers expect.
        times, spans = (edges[:-1], np.stack([edges[:-1], edges[1:]], axis=1)) if steps is None else (steps, None)
        north, east = {"axis": "Y", "units": "degrees_north"}, {"axis": "X", "units": "degrees_east"}
        axes: list[tuple[str, str, Array, Array | None, dict[str, str]]] = [
            ("time", "time", times, spans, {"axis": "T", **since}),
            ("lat", "latitude", lattice.latitudes, lattice.bounds(lattice.latitudes).clip(-90, 90), north),
            ("lon", "longitude", lattice.longitudes, lattice.bounds(lattice.longitudes), east),
        ]
        file.createDimension("bounds", 2)
        for name, standard, centres, bounds, attributes in axes:
            file.createDimension(name, len(centres))
            variable = file.createVariable(name, "f8", (name,))
            variable.setncatts({"standard_name": standard, "long_name": standard, **attributes})
            variable[:] = centres
            if bounds is not None:
                variable.bounds = f"{name}_bounds"
                file.createVariable(f"{name}_bounds", "f8", (name, "bounds"))[:] = bounds

    def _add_areas(self, file: netCDF4.Dataset) -> None:
        area = file.createVariable("cell_area", "f8", ("lat", "lon"), **_PACKED)
        comment = f"On a sphere of radius {EARTH_RADIUS_M} m"
        area.setncatts({"standard_name": "cell_area", "long_name": "cell area", "units": "m2", "comment": comment})
        area[:] = np.broadcast_to(self.frame.lattice.areas_m2(), self.frame.lattice.shape)


def write_netcdf(
    fields: Fields, out: Path, about: Mapping[str, str], *, per_cell: bool, frame: Frame | None = None
) -> float:
    """Returns the tonnes that the file holds. The default frame is the rows' own grid with a margin."""
    grid, written_t = GridFile(fields, frame or frame_of(fields.lattice), about), 0.0
    with grid.creating(out, with_areas=not per_cell) as file:
        for name, variable in variable_names(fields.splits.species.names).items():
            values = fields.tonnes(name) if per_cell else grid.fluxes(name)
            grid.add(file, variable, grid.described(name, per_cell=per_cell), values)
            written_t += float(fields.by_period_t(name).sum())
    return written_t
