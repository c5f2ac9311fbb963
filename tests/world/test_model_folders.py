"""`--for MODEL`: each folder, read as its model reads it, against the world's tonnes."""

import csv
import re
from collections import Counter
from datetime import datetime, timedelta

import f90nml
import netCDF4
import numpy as np
import pytest

from tests.emep_reader import read_file
from tests.smoke_rules import speciate
from tests.world.comparing import close_to, present
from tests.world.ledger import MOLAR_MASSES
from tests.world.test_grids import DAYS, NAMES, ROWS, grid_text, tonnes_by_cell
from vocflow.errors import InputError

REACTIVE = "TOL", "ETH", "BUT", "ALC"
YEAR_T = {name: float(tonnes_by_cell(name).sum()) for name in NAMES}
SOLVENTS_BY_MONTH = np.array([9 * 31, 3 * 29, *[0] * 10]) / (9 * 31 + 3 * 29)
# The tables have nine digits.
ROUNDING = 1e-8


def by_month(name):
    power, solvents = (tonnes_by_cell(name, sector).sum() for sector in "AE")
    return (power * np.array(DAYS) / 366 + solvents * SOLVENTS_BY_MONTH).tolist()


@pytest.fixture
def folder_for(export, cold):
    def run(model, *words, monthly=False, rows=ROWS, mechanism=("--mechanism", "Tiny"), **project):
        months = cold.write("months.csv", f"sector,jan,feb,mar,apr,may,jun,jul,aug,sep,oct,nov,dec\nE,9,3{',0' * 10}")
        words = *words, *mechanism, *["--time-factors", months] * monthly
        grid = cold.write("grid.txt", grid_text(rows))
        return export("netcdf", "--grid", grid, "--resolution", 0.5, "--for", model, *words, **project)

    return run


def totals(folder, unit):
    with (folder / "expected_totals.csv").open() as file:
        rows = [row for row in csv.DictReader(file) if row["unit"] == unit]
    return {(row["species"], row["of"]): float(row["expected"] or row["emission_t"]) for row in rows}


def settings(path):
    return [line.split() for line in path.read_text().splitlines() if not line.startswith("#")]


@pytest.mark.parametrize("monthly", [False, True])
def test_hemcos_lines_find_each_species_flux_in_the_file(folder_for, out, monthly):
    result = folder_for("hemco", monthly=monthly)
    lines, expected = settings(out / "HEMCO_Config.vocflow.rc"), {}
    assert [line[8] for line in lines] == list(REACTIVE)
    for number, _, path, variable, time, cycle, dimensions, unit, species, factors, category, hierarchy in lines:
        assert (number, cycle, dimensions, factors) == ("0", "C", "xy", "-")
        assert time == ("2020/1-12/1/0" if monthly else "2020/1/1/0")
        assert [f"InvVOCFLOW_{species}", species, "0", category, hierarchy, "2", unit] in [
            line[:7] for line in settings(out / "HEMCO_Diagn.vocflow.rc")
        ]
        with netCDF4.Dataset(out / path) as file:
            assert file[variable].units == unit == "kg/m2/s"
            kg_s = (file[variable][:] * file["cell_area"][:]).sum(axis=(1, 2))
        days, tonnes = (DAYS, by_month(species)) if monthly else ([366], [YEAR_T[species]])
        assert (kg_s * 86.4 * np.array(days)).tolist() == close_to(tonnes)
        expected |= {(species, f"2020-{at:02}" if monthly else "2020"): float(one) for at, one in enumerate(kg_s, 1)}
    assert totals(out, "kg/s") == close_to(expected, ROUNDING)
    inert = YEAR_T["UNK"] + YEAR_T["UNREAC"]
    assert sum(totals(out, "not given to the model").values()) == close_to(inert, ROUNDING)
    assert f"{inert:.1f} t ({inert / 1.6:.1f} %) are not given to the model" in result.stderr
    assert "give --mechanism GEOSChem" in result.stderr


def anthro_emis(folder):
    """By E_ field, the moles in each hour of 2020, interpolated between time steps as anthro_emis does."""
    control, moles = f90nml.read(folder / "anthro_emis.inp")["control"], {}
    for source in control["src_names"]:
        name, weight = re.fullmatch(r"(\w+)\((.*)\)", source).groups()
        with netCDF4.Dataset(folder / f"{control['src_file_prefix']}{name}{control['src_file_suffix']}") as file:
            flux = file[control["sub_categories"]]
            assert (len(source) <= 32, flux.dimensions, flux.units) == (True, ("time", "lat", "lon"), "kg m-2 s-1")
            assert float(flux.molecular_weight) == close_to(float(weight), 1e-5)
            stamps = [
                (datetime.strptime(str(date), "%Y%m%d") - datetime(2020, 1, 1)) / timedelta(hours=1) + seconds / 3600
                for date, seconds in zip(file["date"][:], file["datesec"][:], strict=True)
            ]
            assert (stamps[0], stamps[-1]) == (0, 366 * 24)
            assert (24 * file["time"][:]).tolist() == close_to(stamps)
            mol_h = (flux[:] * file["cell_area"][:]).sum(axis=(1, 2)) * 3.6e6 / float(weight)
        moles[name] = np.interp(np.arange(366 * 24), stamps, mol_h)
    fields = {}
    for line in control["emis_map"]:
        field, terms = line.split(" -> ")
        assert len(line) <= 132
        parts = [term.rpartition("*") for term in terms.split(" + ")]
        fields[f"E_{field}"] = sum(float(factor or 1) * moles[name] for factor, _, name in parts)
    return fields


def test_anthro_emis_gives_each_month_its_own_mass_in_every_hour(folder_for, out):
    result = folder_for("wrf-chem", monthly=True)
    fields, starts = anthro_emis(out), np.cumsum([0, *DAYS[:-1]]) * 24
    tonnes = {
        name: np.add.reduceat(fields[f"E_{name}"], starts) * MOLAR_MASSES["Tiny"][name] / 1e6 for name in REACTIVE
    }
    assert {name: months.tolist() for name, months in tonnes.items()} == close_to(
        {one: by_month(one) for one in tonnes}
    )
    expected = {(one, f"2020-{at:02}"): float(fields[one][hour]) for one in fields for at, hour in enumerate(starts, 1)}
    assert totals(out, "mol/h") == close_to(expected, ROUNDING)
    assert sum(totals(out, "not given to the model").values()) == close_to(YEAR_T["UNK"] + YEAR_T["UNREAC"], ROUNDING)
    assert "Check the names in anthro_emis.inp" in result.stderr


def test_mozarts_species_go_to_the_fields_that_wrf_chem_adds_and_keep_their_mass(folder_for, out, example):
    # By their formulas. The names are those that WRF-Chem's add_anthropogenics reads with emiss_opt 11.
    weights = {"BIGALK": 72.15, "BIGENE": 56.11, "C2H4": 28.05, "C2H5OH": 46.07, "C2H6": 30.07, "C3H6": 42.08}
    weights |= {"C3H8": 44.10, "CH2O": 30.03, "CH3CHO": 44.05, "CH3COCH3": 58.08, "CH3OH": 32.04, "MEK": 72.11}
    weights |= {"TOLUENE": 92.14, "ISOP": 68.12, "GLY": 58.04, "MACR": 70.09, "MGLY": 72.06, "C2H2": 26.04}
    weights |= {"HCOOH": 46.03, "MVK": 70.09, "BENZENE": 78.11, "XYLENE": 106.17}
    result = folder_for("wrf-chem", rows=[("GB", "NT", 0, 0, 1000)], mechanism=(), project=example)
    tonnes = {field: moles.sum() * weights[field[2:]] / 1e6 for field, moles in anthro_emis(out).items()}
    assert sum(tonnes.values()) + sum(totals(out, "not given to the model").values()) == close_to(1000, 1e-4)
    assert totals(out, "not given to the model").keys() == {("UNK", "2020")}
    assert "LIMON as BIGENE" in result.stderr
    assert "chem_opt = 114, emiss_opt = 11" in (out / "anthro_emis.inp").read_text()


@pytest.mark.parametrize("monthly", [False, True])
def test_the_emep_model_finds_each_species_and_sector_by_its_attributes(folder_for, out, monthly):
    result = folder_for("emep", monthly=monthly)
    lines = (out / "config_emep.vocflow.nml").read_text()
    (source,) = f90nml.reads(f"&Model_config\n{lines}/")["model_config"]["emis_sourcefiles"]
    assert (source["projection"], source["periodicity"]) == ("lon lat", "monthly" if monthly else "yearly")
    with netCDF4.Dataset(out / source["filename"]) as file:
        read = file.get_variables_by_attributes(species=bool)
        assert {(one.units, len(one)) for one in read} == {("tonnes", 12 if monthly else 1)}
        found = {(one.species, int(one.sector)): float(one[:].sum()) for one in read}
        assert sum(one[:].sum() for one in file.get_variables_by_attributes(units="tonnes")) == close_to(160)
    sectors = {"A": 1, "E": 5}
    tonnes = {(name, sectors[one]): tonnes_by_cell(name, one).sum() for name in REACTIVE for one in sectors}
    assert found == close_to(present(tonnes))
    # Its log gives a month's rate as a year's mass.
    period, kilotonnes = ("2020-02", lambda name: by_month(name)[1] * 366 / 29) if monthly else ("2020", YEAR_T.get)
    assert totals(out, "kt/year")["voc", period] == close_to(sum(map(kilotonnes, REACTIVE)) / 1000, ROUNDING)
    assert totals(out, "kt/year")["TOL", period] == close_to(kilotonnes("TOL") / 1000, ROUNDING)
    assert "A stock build of the EMEP model does not emit TOL, ETH, BUT, ALC." in result.stderr


def test_a_national_total_has_no_sector_in_the_emep_model(folder_for, out):
    result = folder_for("emep", rows=[("FR", "NT", 0, 0, 10)], mechanism=())
    with netCDF4.Dataset(out / "vocflow_nmvoc_2020.nc") as file:
        assert {one.sector for one in file.get_variables_by_attributes(species=bool)} == {0}
    assert ("no time factors" in result.stderr, "stock build" in result.stderr) == (True, False)


@pytest.mark.parametrize(
    ("model", "words", "message"),
    [
        ("hemco", ["--per-cell", "--mechanism", "Tiny"], "takes kg m-2 s-1"),
        ("emep", ["--geia"], "a model takes a mechanism's species"),
    ],
)
def test_what_a_model_could_not_read_is_refused(folder_for, out, model, words, message):
    with pytest.raises(InputError, match=message):
        folder_for(model, *words, mechanism=())
    assert not out.exists()


def test_anthro_emis_is_not_given_more_species_than_it_takes(folder_for, example):
    with pytest.raises(InputError, match="takes 1 to 50 species"):
        folder_for("wrf-chem", rows=[("GB", "NT", 0, 0, 1)], mechanism=("--mechanism", "MCM"), project=example)


def test_emeps_splits_have_the_names_that_its_lines_give_and_a_row_for_each_part_of_a_country(export, out):
    export("emissplit", "--mechanism", "Tiny", "--dataset", "plant", "--country", "RU", "--for", "emep")
    lines = f90nml.reads(f"&Model_config\n{(out / 'config_emep.vocflow.nml').read_text()}/")["model_config"]
    defaults, specials = (out / lines[f"split{one}file"].replace("POLL", "voc") for one in ("default", "specials"))
    assert (defaults.name, specials.name) == ("emissplit_defaults_voc.csv", "emissplit_specials_voc.csv")
    assert len(read_file(defaults)[1]) == 19
    rows = dict(read_file(specials)[1])
    assert {number for number, _ in rows} == {36, 37, 38, 42, 61, 71, 74, 87, 93}
    assert all(shares == rows[61, sector] for (_, sector), shares in rows.items())


def test_emeps_totals_are_each_countrys_kilotonnes(export, out):
    export("emissplit", "--mechanism", "Tiny", "--year", 2020, "--for", "emep")
    found = totals(out, "kt/year")
    assert {one: found["voc", one] for one in ("DE", "FR", "PL")} == close_to({"DE": 1, "FR": 3.39, "PL": 0.83})
    assert found["ALC", "FR"] == close_to(2.5)


@pytest.mark.parametrize(("mechanism", "pollutant"), [("Tiny", "NMVOC"), ("Bond", "NMVOC"), ("Bond", "VOC")])
def test_smokes_settings_name_its_files_and_its_totals_are_those_of_its_arithmetic(export, out, mechanism, pollutant):
    germany = "--dataset", "national", "--country", "DE", "--year", 2020
    export("smoke", "--mechanism", mechanism, "--pollutant", pollutant, *germany, "--for", "smoke")
    stated = {name: value.strip('"') for _, name, value in settings(out / "smoke_settings.csh")}
    assert stated["POLLUTANT_CONVERSION"] == "Y"
    files = [stated[name].removeprefix("$cwd/") for name in ("ARINV", "INVTABLE", "GSPRO", "GSREF", "GSCNV")]
    assert files == ["ff10_nonpoint.csv", "invtable.txt", "gspro.txt", "gsref.txt", "gscnv.txt"]
    tons, moles = Counter({(pollutant, "2020"): 1470 / 0.90718474}), Counter()
    for sums, by_source, factor in zip((tons, moles), speciate(out), (1 / 0.90718474, 1), strict=True):
        for (_, species), amount in by_source.items():
            sums[species, "2020"] += amount * factor
    assert (totals(out, "tons/yr"), totals(out, "moles/yr")) == close_to((present(tons), present(moles)), 2e-6)
