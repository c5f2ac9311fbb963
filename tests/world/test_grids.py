"""A grid of six cells, speciated by the world's splits of 2020."""

import math

import netCDF4
import numpy as np
import polars as pl
import pytest

from tests.world.comparing import close_to
from tests.world.ledger import MOLAR_MASSES, as_tiny, mean_of, split
from vocflow.analysis.species_sets import of_mechanism
from vocflow.analysis.splits import Splits
from vocflow.errors import InputError
from vocflow.exports.emep_areas import country_of
from vocflow.exports.gridded.fields import Fields, sector_letters
from vocflow.exports.gridded.lattice import place_cells
from vocflow.exports.gridded.netcdf import variable_names
from vocflow.files.options import FileOptions
from vocflow.inventories.grids import read_grids

DAYS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31]
FRENCH_POWER = split("national", "FR", 2020, as_tiny, gnfr="A_PublicPower")
POLISH_POWER = split("europe", "PL", 2020, as_tiny, gnfr="A_PublicPower")
ANY_POWER = mean_of(FRENCH_POWER, POLISH_POWER)
# Each row's area, sector, column and line from the south-west, tonnes and split. Three rows share a cell.
ROWS = [
    ("FR", "A_PublicPower", 2, 1, 8, FRENCH_POWER),
    ("FR", "A_PublicPower", 0, 0, 2, FRENCH_POWER),
    ("PL", "A_PublicPower", 0, 0, 3, POLISH_POWER),
    ("DE", "E_Solvents", 0, 0, 100, split("europe", "DE", 2020, as_tiny)),
    # The warehouse lacks Italy, and Germany's power.
    ("IT", "A_PublicPower", 1, 1, 16, ANY_POWER),
    ("DE", "A_PublicPower", 2, 0, 31, ANY_POWER),
    ("ES", "A_PublicPower", 1, 0, 0, ANY_POWER),
]
NAMES = "TOL", "ETH", "BUT", "ALC", "UNREAC", "UNK"


def grid_text(rows, year=2020):
    return "".join(
        f"{area};{year};N14 {sector};NMVOC;{7.25 + column / 2};{59.75 + line / 2};Mg;{tonnes}\n"
        for area, sector, column, line, tonnes, *_ in rows
    )


def tonnes_by_cell(name, sector=""):
    field = np.zeros((2, 3))
    for _, own_sector, column, line, tonnes, shares in ROWS:
        field[line, column] += tonnes * shares.get(name, 0) * own_sector.startswith(sector)
    return field


@pytest.fixture
def netcdf(export, out, cold):
    def run(*words, grid=None, extent=("--extent", "tight")):
        path = cold.write("grid.txt", grid or grid_text(ROWS))
        result = export("netcdf", "--grid", path, "--resolution", 0.5, "--mechanism", "Tiny", *extent, *words)
        return result, netCDF4.Dataset("out", memory=out.read_bytes())

    return run


def test_each_row_takes_the_split_of_its_own_country_and_sector(netcdf, world):
    result, file = netcdf("--per-cell")
    assert {name: file[name][:].tolist() for name in NAMES} == close_to(
        {name: [tonnes_by_cell(name).tolist()] for name in NAMES}
    )
    assert {file[name].units for name in NAMES} <= {"t", "Mg", "tonnes"}
    assert "cell_area" not in file.variables
    assert "160.0000 t in, 160.0000 t out" in result.stdout
    assert "their 47.0 t (29.4 %) take the default split: DE A, IT." in result.stderr
    assert "Much of A_PublicPower has no model species: FR 75 %." in file.comment
    assert "time factors" not in file.comment
    assert file.vocflow_release == world.value("select release_id from warehouse_info")


def test_the_file_gives_each_cells_centre_and_edges_and_each_species_molar_mass(netcdf):
    _, file = netcdf()
    assert {
        name: file[name][:].tolist() for name in ("lon", "lon_bounds", "lat", "lat_bounds", "time", "time_bounds")
    } == {
        **{"lon": [7.25, 7.75, 8.25], "lon_bounds": [[7, 7.5], [7.5, 8], [8, 8.5]]},
        **{"lat": [59.75, 60.25], "lat_bounds": [[59.5, 60], [60, 60.5]], "time": [0], "time_bounds": [[0, 366]]},
    }
    masses = {name: getattr(file[name], "molar_mass_g_mol", None) for name in NAMES}
    assert masses == close_to(MOLAR_MASSES["Tiny"] | {"UNREAC": None, "UNK": None})
    assert (file["TOL"].long_name, "no profile" in file["UNK"].long_name) == ("emission of TOL", True)


def test_by_default_the_cells_have_five_degrees_of_empty_ones_around_them(netcdf):
    result, file = netcdf("--per-cell", extent=())
    assert [file[name][:][[0, -1]].tolist() for name in ("lon_bounds", "lat_bounds")] == [
        *([[2, 2.5], [13, 13.5]], [[54.5, 55], [65, 65.5]])
    ]
    assert file["BUT"][0].tolist() == close_to(np.pad(tonnes_by_cell("BUT"), 10).tolist())
    assert "on 23 by 22 cells" in result.stdout


def test_a_flux_is_in_kilograms_per_square_metre_and_second_of_each_month(netcdf, cold):
    # Solvents have rates of 9 in January and 3 in February. Power has no factors.
    months = cold.write("months.csv", f"sector,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec\nE,9,3{',0' * 10}")
    result, file = netcdf("--time-factors", months)
    sines = np.sin(np.radians([59.5, 60, 60.5]))
    areas = 6_371_000**2 * math.radians(0.5) * np.diff(sines)[:, None] * np.ones(3)
    assert file["cell_area"][:].tolist() == close_to(areas.tolist())
    solvents = np.array([9 * 31, 3 * 29, *[0] * 10]) / (9 * 31 + 3 * 29)
    for name in NAMES:
        tonnes = [
            tonnes_by_cell(name, "E") * one + tonnes_by_cell(name, "A") * days / 366
            for one, days in zip(solvents, DAYS, strict=True)
        ]
        micrograms = [
            (1e12 * one / areas / (days * 24 * 3600)).tolist() for one, days in zip(tonnes, DAYS, strict=True)
        ]
        assert (1e9 * file[name][:]).tolist() == close_to(micrograms)
        assert file[name].units == "kg m-2 s-1"
    assert file["time"][:3].tolist() == [0, 31, 60]
    assert file["time_bounds"][-1].tolist() == [335, 366]
    assert "160.0000 t out" in result.stdout
    assert "The time factors lack A_PublicPower, which is spread evenly" in result.stderr


def test_a_national_total_takes_the_whole_countrys_split_in_the_nearest_year(netcdf):
    result, file = netcdf("--per-cell", "--dataset", "national", grid=grid_text([("FR", "NT", 0, 0, 10)], 2023))
    assert file["ALC"][:].tolist() == close_to([[[10 * 2500 / 3390]]])
    assert "lacks 2023, so the splits are those of 2020" in result.stderr
    assert "default split" not in result.stderr


def test_the_share_that_takes_the_default_is_given_even_where_the_rows_add_up_to_nothing(netcdf):
    result, _ = netcdf(grid=grid_text([("IT", "E_Solvents", 0, 0, 0.5), ("ES", "E_Solvents", 0, 0, -0.5)]))
    assert "their 0.0 t (0.0 %) take the default split: ES, IT." in result.stderr


def test_a_species_total_is_that_of_all_countries_and_sectors(warehouse, cold):
    grid = read_grids([(cold.write("grid.txt", grid_text(ROWS)), FileOptions())], None)
    fields = Fields(grid, Splits(warehouse, of_mechanism(warehouse, "Tiny"), 2020), sector_letters(warehouse), 0.5)
    assert fields.totals_t() == close_to({name: float(tonnes_by_cell(name).sum()) for name in NAMES})


def test_a_sectors_whole_name_gives_its_letter_and_some_memo_items_borrow_one(warehouse):
    letters = sector_letters(warehouse)
    # In the GNFR of 2009, F was solvents.
    names = (
        "f_roadtransport",
        "f_solvents",
        "d_fugitives",
        "p_intshipping",
        "o_avicruise",
        "n_natural",
        "z_memo",
        "1a1a",
    )
    assert [letters.get(name) for name in names] == ["F", "E", "D", "G", "H", None, None, None]


def test_a_part_of_a_country_is_that_country_and_a_sea_is_none():
    assert list(map(country_of, ("rue", "UK", "ARE", "ASM", "NOS"))) == ["RU", "GB", "ARE", "ASM", "NOS"]


def test_a_variable_has_a_plain_name_that_no_other_has_in_any_case():
    assert variable_names(["1,3-butadiene", "other NMVOC", "Time", "a-b", "A B", "a(b)", "C2"]) == {
        **{"1,3-butadiene": "voc_1_3_butadiene", "other NMVOC": "other_NMVOC", "Time": "Time_"},
        **{"a-b": "a_b", "A B": "A_B_", "a(b)": "a_b__", "C2": "C2"},
    }


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ([("DE", "E_Solvents", 0.011, 0, 1)], "row 8: longitude 7.2555 is not a whole number of 0.5° cells"),
        ([("DE", "S1", 0, 0, 1), ("DE", "S1", 1, 0, 1)], 'row 8: "N14 S1" is not a GNFR sector'),
        ([("DE", "NT", 0, 0, 1)], "DE has both a national total and sectors"),
    ],
)
def test_a_grid_that_would_be_misplaced_or_doubled_is_refused(netcdf, out, rows, message):
    with pytest.raises(InputError, match=message):
        netcdf(grid=grid_text(ROWS + rows))
    assert not out.exists()


def placed(longitudes, latitudes, step):
    rows = pl.DataFrame(
        {"longitude": longitudes, "latitude": latitudes},
        schema_overrides={"longitude": pl.Float64, "latitude": pl.Float64},
    )
    return place_cells(rows.with_columns(file=pl.lit("grid.txt"), row=1), step)


def test_cells_that_all_keep_to_a_coarser_step_are_refused_once_there_are_twelve_lines():
    with pytest.raises(InputError, match=r"Give --resolution 1\."):
        placed([0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 4, 5], 0.5)
    assert placed([0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 4, 4], 0.5)[0].shape == (9, 11)
    assert placed([0, 1, 2, 3, 4, 5], [0, 1, 2, 3, 4, 5], 1)[1].tolist() == [0, 7, 14, 21, 28, 35]


def test_a_rounded_coordinate_is_placed_and_a_cell_ends_at_the_pole():
    lattice, cells = placed([10, 0.09], [90, 80], 10)
    assert (lattice.longitudes.tolist(), cells.tolist()) == ([0, 10], [3, 0])
    cap = 6_371_000**2 * math.radians(10) * (1 - math.sin(math.radians(85)))
    assert (lattice.areas_m2()[1, 0], placed([0], [-90], 10)[0].areas_m2()[0, 0]) == close_to((cap, cap))


def test_a_grid_has_at_most_seven_million_cells_from_a_thousandth_of_a_degree_to_90():
    assert placed([0, 3.499], [0, 1.999], 0.001)[0].shape == (2000, 3500)
    assert placed([0], [0], 90)[0].shape == (1, 1)
    with pytest.raises(InputError, match="7,002,000 cells"):
        placed([0, 3.5], [0, 1.999], 0.001)
    for step in (0.0009, 90.5):
        with pytest.raises(InputError, match="not a cell's width"):
            placed([0], [0], step)
