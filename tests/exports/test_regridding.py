"""EMEP's real grid of public power, regridded conservatively by CDO."""

import subprocess

import netCDF4
import numpy as np
import pytest
from pytest import approx

from tests.browser import program
from tests.support import shared

pytestmark = pytest.mark.services
TONNES = {"DE": 7_078.8814, "Europe": 133_498.4313}
# Each grid's first centre and step, in longitude and then latitude: GEOS-Chem's two, and one that is shifted.
GRIDS = [(-180, 5, -86, 4), (-180, 0.625, -89.5, 0.5), (-178.23, 5, -87.37, 5)]


def regridded_t(source, west, across, south, up):
    """The year's tonnes on a global grid. Like HEMCO, CDO gives a cell the mean flux of the part that it has."""
    sizes = f"xsize={round(360 / across)}\nysize={int((90 - up / 2 - south) / up) + 1}"
    grid = f"gridtype=lonlat\n{sizes}\nxfirst={west}\nxinc={across}\nyfirst={south}\nyinc={up}\n"
    (source.parent / "grid.txt").write_text(grid)
    subprocess.run([program("cdo"), "-s", "remapcon,grid.txt", source.name, "coarse.nc"], cwd=source.parent, check=True)
    with netCDF4.Dataset(source.parent / "coarse.nc") as file:
        centres = file["lat"][:].data
        sines = np.sin(np.radians(centres + up / 2)) - np.sin(np.radians(centres - up / 2))
        areas = 6_371_000**2 * np.radians(across) * sines[:, None]
        fluxes = file.get_variables_by_attributes(units="kg m-2 s-1")
        return sum((flux[0] * areas).sum() for flux in fluxes) * 365 * 86.4


@pytest.fixture
def written(example, cold):
    def write(place, *options):
        lines = shared("grids/NMVOC_A_PublicPower_2021_GRID_2019.txt").read_text().splitlines()
        grid = cold.write(
            "rows.txt", "\n".join(one for one in lines if place == "Europe" or one.startswith(f"{place};"))
        )
        out = cold.root / "fine.nc"
        result = example.run_here("export", "netcdf", "--grid", grid, "--species", "ethane", "--out", out, *options)
        assert result.returncode == 0, result.stderr
        return out

    return write


@pytest.mark.parametrize("place", TONNES)
def test_the_mass_holds_on_coarse_and_shifted_grids(written, place):
    source = written(place)
    assert [regridded_t(source, *grid) for grid in GRIDS] == approx([TONNES[place]] * len(GRIDS), rel=1e-6)


def test_it_holds_from_the_whole_globe_and_not_from_a_file_with_no_margin(written):
    assert regridded_t(written("DE", "--extent", "global"), *GRIDS[0]) == approx(TONNES["DE"], rel=1e-6)
    assert regridded_t(written("DE", "--extent", "tight"), *GRIDS[0]) > 1.1 * TONNES["DE"]
