"""EMEP's real grid of public power, checked by other programs."""

import subprocess
import sys
from pathlib import Path

import netCDF4
import numpy as np
import pytest
from PIL import Image
from pytest import approx

from benchmarks.baselines import speciate_with_emiproc
from tests.support import shared

POWER = "grids/NMVOC_A_PublicPower_2021_GRID_2019.txt"
MONTHS = "grids/timeprofiles-month-in-year_GNFR.csv"


@pytest.fixture
def export(published, cold):
    return lambda *options: published.run_here(
        "export", "netcdf", "--grid", shared(POWER), "--out", cold.root / "out.nc", *options
    )


def fields(folder, unit):
    with netCDF4.Dataset(folder / "out.nc") as file:
        return {name: one[:].data for name, one in file.variables.items() if getattr(one, "units", "") == unit}


@pytest.mark.parametrize("options", [("--per-cell",), ("--time-factors", MONTHS)])
def test_the_public_power_grid_keeps_its_mass_and_follows_cf(export, cold, options):
    options = [shared(one) if one == MONTHS else one for one in options]
    result = export("--mechanism", "EmChem19", "--map", cold.root / "map.png", *options)
    assert result.returncode == 0, result.stderr
    with netCDF4.Dataset(cold.root / "out.nc") as file:
        seconds = np.diff(file["time_bounds"][:].data)[:, :, None] * 86_400
    tonnes = fields(cold.root, "t") or {
        name: flux * seconds * area / 1000
        for area in fields(cold.root, "m2").values()
        for name, flux in fields(cold.root, "kg m-2 s-1").items()
    }
    assert sum(field.sum() for field in tonnes.values()) == approx(133_498.4313, abs=1e-4)
    checker = Path(sys.executable).with_name("compliance-checker")
    checked = subprocess.run(
        [checker, "-t", "cf:1.8", "-c", "strict", cold.root / "out.nc"], capture_output=True, text=True
    )
    assert "All tests passed" in checked.stdout, checked.stdout
    assert len(Image.open(cold.root / "map.png").convert("RGB").getcolors(2**24)) > 100


def test_emiproc_speciates_the_grid_to_the_same_totals_from_our_table(export, published, cold):
    options = "--mechanism", "EmChem19", "--dataset", "webdab_gnfr", "--year", 2019
    export(*options, "--per-cell")
    assert published.run_here("export", "emiproc", *options, "--out", cold.root / "table.csv").returncode == 0
    speciated = speciate_with_emiproc(shared(POWER), cold.root / "table.csv")
    theirs = {name: speciated.gdf[sector, name].sum() / 1000 for sector, name in speciated.gdf if sector != "geometry"}
    ours = {name: field.sum() for name, field in fields(cold.root, "t").items() if field.any()}
    assert theirs == approx(ours, abs=1e-6)
    assert sum(theirs.values()) == approx(133_498.4313, abs=1e-4)
