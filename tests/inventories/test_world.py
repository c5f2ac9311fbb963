"""The formats of the world's inventories, in their several layouts."""

import pytest
from pytest import approx

from tests.inventories.test_official_formats import workbook
from tests.support import Sandbox, messages, shared, tonnes
from vocflow.countries import country_code
from vocflow.errors import InputError

FILES = {"webdab_gnfr09.txt": "", "edgar_v42.csv": "unit: Gg", "unfccc_annex1.csv": "", "ceds_global_2021.csv": ""}


@pytest.mark.parametrize(
    ("name", "where", "counted", "whole"),
    [
        ("webdab_gnfr09.txt", {"country": "PT", "year": 2010}, 179.872, None),
        ("edgar_v42.csv", {"year": 2005}, 161_515.540 - 628 - 64.5, 161_515.540),
        ("edgar_v42.csv", {"country_code": "GB", "year": 2005}, 1159.400, None),
        ("unfccc_annex1.csv", {"country_code": "AU", "year": 2019}, 1175.368, 1657.253 + 13.905),
        ("unfccc_annex1.csv", {"country_code": "DE", "year": 2019}, 1066.179, None),
        ("ceds_global_2021.csv", {"year": 2019}, None, 147_049.648),
    ],
)
def test_real_files_have_the_reference_totals(read, name, where, counted, whole):
    loaded = read(shared(f"inventories/{name}"), FILES[name])
    inside, outside = (mass / 1000 for mass in tonnes(loaded, **where))
    assert counted is None or inside == approx(counted, rel=1e-6, abs=1e-3)
    assert whole is None or inside + outside == approx(whole, rel=1e-6, abs=1e-3)
    assert loaded.inventory["scheme"].null_count() == 0
    assert messages(loaded, "outside_europe")


@pytest.mark.parametrize("name", FILES)
def test_real_files_are_speciated(fetched, tmp_path, name):
    sandbox = Sandbox(tmp_path).primed_from(fetched)
    (tmp_path / "raw").symlink_to(fetched.root / "raw")
    sandbox.write("vocflow.yaml", f"files: {{{name}: {{years: [2005, 2005], {FILES[name]}}}}}")
    rows = sandbox.table("source_profiles", shared(f"inventories/{name}")).filter("in_total")
    mass = rows["emission_t"] * rows["weight_fraction"]
    assert mass.filter(rows["profile_id"].is_not_null()).sum() / mass.sum() >= 0.95


def edgar_sheet(year, rows):
    titles = [["Content:", "Emissions by country"], ["Compound:", "NMVOC"], ["Unit:", "Gg"], []]
    code = f"ipcc_code_{year}_for_standard_report"
    sector = [code, f"{code}_name", "fossil_bio"] if year else []
    header = ["IPCC_annex", "Country_code_A3", "Name", *sector, "Substance", "Y_2021", "Y_2022"]
    return [*titles, header, *(["Annex_I", row[0], "Name", *row[1:-1], "NMVOC", row[-1], "NULL"] for row in rows)]


def test_edgars_workbook_is_read_once_and_checked_against_its_totals(read):
    old = [["POL", "1A4", "Homes", "bio", 5], ["POL", "1A4", "Homes", "fossil", 3], ["POL", "3A", "Paint", "fossil", 8]]
    new = [
        ["POL", "1.A.4", "Homes", "bio", 8],
        ["POL", "2.D", "Solvents", "fossil", 8],
        ["SEA", "1.A.3.d", "Ships", "fossil", 2],
    ]
    sheets = {
        "IPCC 2006": edgar_sheet(2006, new),
        "IPCC 1996": edgar_sheet(1996, [*old, ["SEA", "1C2", "Ships", "fossil", 2]]),
        "TOTALS BY COUNTRY": edgar_sheet(None, [["POL", 16], ["SEA", 2]]),
    }
    for options, scheme in (("", "IPCC1996"), ("sheets: [IPCC 2006, TOTALS BY COUNTRY]", "IPCC2006")):
        loaded = read(workbook(sheets), options, "edgar.xlsx")
        assert (tonnes(loaded), set(loaded.inventory["scheme"])) == ((16_000, 2000), {scheme})
        assert loaded.printed_totals.select("printed_t", "summed_t").rows() == [(16_000, 16_000), (2000, 2000)]


def test_a_parent_of_the_unfccc_keeps_what_its_children_lack(read):
    loaded = read("""
        Query results for — Party: Malta | Years: All years | Category: Totals | Gas: NMVOC | Unit: kt
        Category,Base year,1990,Last Inventory Year (2021)
        Total GHG emissions without LULUCF,1,10,4
        2.  Industrial Processes and Product Use,1,10,4
        2.B  Chemical Industry,1,C,NO
        2.D  Non-energy Products from Fuels and Solvent Use,1,7,4
        International Aviation,1,2,2
    """)
    assert [tonnes(loaded, year=year) for year in (1990, 2021)] == [(10_000, 2000), (4000, 2000)]
    assert loaded.inventory.filter(sector="2").select("country_code", "emission_t").rows() == [("MT", 3000)]


def test_ceds_by_country_keeps_its_global_rows_out_of_every_total(read):
    loaded = read("""
        em,iso,sector,fuel,units,X2014
        NMVOC,gbr,2D3_Other-product-use,process,kt,5
        NMVOC,gbr,2B5_Carbide,process,kt,1
        NMVOC,global,1A3aii_Domestic-aviation,light_oil,kt,9
    """)
    assert tonnes(loaded) == (6000, 9000)
    assert loaded.inventory["sector"].to_list()[:2] == ["2D_Other-product-use", "2B5"]
    assert not loaded.inventory["is_aggregate"].any()


def test_webdab_needs_no_header(read):
    rows = "GB;2005;N08 1 A 2 f ii;NMVOC;Gg;1.5\nGB;2005;N08 1 A 3;NMVOC;Gg;7\nGB;2005;N08 3 B 1;NMVOC;Gg;2\n"
    loaded = read(rows)
    assert (tonnes(loaded), loaded.inventory["gnfr"][1]) == ((3500, 0), "E_Solvents")


@pytest.mark.slow
def test_a_national_total_alone_is_split_as_a_typical_countrys(sandbox, read):
    content = "ISO2;YEAR;SECTOR;POLLUTANT;UNIT;NUMBER/FLAG\nFR;2005;SNAP NATIONAL;NMVOC;Gg;12.5"
    assert messages(read(content), "total_only")
    rows = sandbox.table("source_profiles", sandbox.write("m.txt", content))
    assert (rows["emission_t"] * rows["weight_fraction"]).sum() == approx(12_500)
    assert rows["profile_id"].n_unique() > 10


def test_a_scheme_that_vocflow_lacks_is_refused(read):
    with pytest.raises(InputError, match='scheme is "NFR02"'):
        read("# Emission category: NFR02\nISO2;YEAR;SECTOR;POLLUTANT;UNIT;NUMBER/FLAG\nFR;2000;3 A;NMVOC;Gg;1")


@pytest.mark.parametrize(
    "text", ["GB", "uk", "GBR", "United Kingdom", "UNITED KINGDOM OF GREAT BRITAIN AND NORTHERN IRELAND"]
)
def test_a_country_has_one_identity(text):
    assert country_code(text) == "GB"


@pytest.mark.slow
def test_rules_and_commands_find_a_country_however_it_is_written(sandbox):
    sandbox.write(
        "assets/reference/assignments_m.csv",
        "sector,country,profile_id,assignment,reason\n2D3f,UK,assumed:hexane,assumed,r",
    )
    path = sandbox.write("m.csv", "country,year,sector,emission (t)\nGBR,2020,2D3f,5\nTürkiye,2020,2D3f,7")
    sql = "select country, species from species_totals order by 1"
    assert sandbox.build(path).rows(sql) == [("GBR", "hexane"), ("TÜRKIYE", "tetrachloroethene")]
    assert (
        "m.csv, row 3" in sandbox.run_here("explain", "--year", 2020, "--country", "TR", "--species", "127-18-4").stdout
    )
