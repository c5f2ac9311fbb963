"""SMOKE's files, put through SMOKE's own arithmetic."""

import hashlib
from collections import Counter

import pytest

from tests.smoke_rules import records, speciate
from tests.world.comparing import close_to
from tests.world.ledger import (
    FLUE,
    MOLAR_MASSES,
    PAINT,
    SERIES,
    SPRAY,
    lumps,
    molar_mass,
    portion_rows,
    species_rows,
    summed,
    where,
)
from vocflow.analysis.series import Series
from vocflow.errors import InputError
from vocflow.exports.smoke import source_codes

# The files have seven digits.
ROUNDING = 2e-6
GERMANY = "--dataset", "national", "--country", "DE", "--year", 2020


def code_of(profile_id):
    return "V" + hashlib.sha256(profile_id.encode()).hexdigest()[:9].upper()


def gspro(path):
    """By profile and model species: the split factor, the divisor and the mass fraction."""
    profiles = {}
    for code, _, species, *numbers in records(path):
        assert species not in profiles.setdefault(code, {})
        profiles[code][species] = tuple(map(float, numbers))
    return profiles


def gscnv(path):
    return {code: float(factor) for _, _, code, factor in records(path)}


def gsref(path):
    return {scc.rstrip("_"): code for scc, code, _ in records(path, ";")}


@pytest.mark.parametrize(
    ("mechanism", "dataset", "country", "year"),
    [
        ("Tiny", "national", "DE", 2020),
        ("TinyCarbon", "national", "DE", 2019),
        ("Bond", "europe", "PL", 2020),
        ("Ring", "national", "FR", 2020),
        ("Bond", "plant", None, 2019),
    ],
)
def test_an_nmvoc_inventory_comes_out_as_the_ledgers_tonnes_and_moles(export, out, mechanism, dataset, country, year):
    export(
        "smoke", "--mechanism", mechanism, "--dataset", dataset, "--year", year, *["--country", country] * bool(country)
    )
    tonnes, moles = Counter(), Counter()
    for row in where(species_rows(), dataset=dataset, country=country, year=year, in_total=True):
        if row["emission_t"] > 0:
            scc = row["sector"].ljust(10, "_")
            tonnes[scc, "NMOG"] += row["emission_t"]
            for name, grams, per_gram in lumps(mechanism, row["profile_id"], row["species_id"]):
                tonnes[scc, name] += row["emission_t"] * grams
                # A species with no molar mass has a divisor of one.
                moles[scc, name] += row["emission_t"] * 1e6 * (per_gram or grams)
    found_tonnes, found_moles = speciate(out)
    assert dict(found_tonnes) == close_to(tonnes, ROUNDING)
    assert {key: found_moles[key] for key in moles} == close_to(moles, ROUNDING)


def test_the_inventory_file_has_the_sectors_that_are_above_zero_in_short_tons(export, out):
    result = export("smoke", "--mechanism", "Tiny", *GERMANY, "--region", "12345")
    tonnes = {"1A1a": 180, "1A3bi": 320, "1A3biii": 70, "1A3bv": 40, "2D3a": 400, "2D3d": 400, "5A": 60}
    header, *rows = records(out / "ff10_nonpoint.csv", ",")
    assert {len(row) for row in (header, *rows)} == {45}
    # A short ton is 2,000 lb of 0.45359237 kg.
    assert [(*row[:2], row[5], row[7], float(row[8])) for row in rows] == close_to(
        [("DE", "12345", sector.ljust(10, "_"), "NMVOC", mass / 2 / 0.45359237) for sector, mass in tonnes.items()]
    )
    assert "1,470.000 t of the national total. Left out as negative: 2H2 (-20 t)." in result.stdout
    entry = (out / "invtable.txt").read_text().splitlines()[-1]
    assert entry == f"{'NMVOC':16}{'NMVOC':25}Y 1     N N N N     {'tons/yr':17}NMVOC of the inventory"


def test_a_profile_is_written_as_shares_of_its_total_organic_gas(export, out):
    export("gspro", "--mechanism", "Bond", *GERMANY)
    found = gspro(out)
    expected = {
        # Benzene's 8 % is 1.6 of PAR and 6.4 of NR.
        "9001": {"CH4": 0.2, "TOL": 0.4, "PAR": 0.336, "NR": 0.064, "NMOG": 0.8},
        "9002": {"CH4": 9 / 99, "ETHA": 18 / 99, "TOL": 18 / 99, "PAR": 54 / 99, "NMOG": 90 / 99},
        "9003": {"UNK": 0.72, "PAR": 0.18, "NR": 0.1, "NMOG": 1},
        code_of(SPRAY): {"PAR": 0.6, "UNK": 0.4, "NMOG": 1},
        "VUNASSIGND": {"UNK": 1, "NMOG": 1},
    }
    divisors = MOLAR_MASSES["Bond"] | {"CH4": 16, "UNK": 1, "NMOG": 1}
    assert {code: found[code] for code in expected} == close_to(
        {code: {name: (one, divisors[name], one) for name, one in shares.items()} for code, shares in expected.items()},
        ROUNDING,
    )
    comments = [line for line in out.read_text().splitlines() if " is " in line]
    assert f"# {code_of(SPRAY)} is {SPRAY}" in comments
    assert not [line for line in comments if line.endswith((" speciate:9001", "naei_2000:kerosene"))]


def test_for_nmvoc_a_profile_leaves_out_its_methane_and_f_gases(export, out):
    export("gspro", "--mechanism", "TinyCarbon", "--pollutant", "NMVOC", *GERMANY)
    hexane = molar_mass(6, 14)
    moles = 0.4 * 7 / 6 / molar_mass(7, 8) + 0.08 / molar_mass(6, 6) + 0.32 * 4 / 6 / molar_mass(4, 10)
    assert (gspro(out)["9001"], gspro(out)["9003"]) == close_to(
        ({"HEX": (moles * hexane, hexane, 0.8), "NMOG": (0.8, 1, 0.8)}, dict.fromkeys(("UNK", "NMOG"), (0.9, 1, 0.9))),
        ROUNDING,
    )


@pytest.mark.parametrize(
    ("pollutant", "expected"),
    [
        # In the US, ethane, acetone and the F-gases are no VOC. EPA takes each of its profiles to sum to 100.
        ("VOC", {"9001": 100 / 80, "9002": 100 / 72, "9003": 100 / 90, FLUE: 50 / 20, SPRAY: 80 / 56, PAINT: 1}),
        ("NMVOC", {"9001": 100 / 80, "9002": 99 / 90, "9003": 100 / 90, FLUE: 1, SPRAY: 1, PAINT: 1}),
    ],
)
def test_a_profiles_factor_raises_the_pollutant_to_total_organic_gas(export, out, pollutant, expected):
    export("gscnv", "--pollutant", pollutant)
    found = gscnv(out)
    assert {one: found[code_of(one) if ":" in one else one] for one in expected} == close_to(expected, 1e-8)
    assert found["VUNASSIGND"] == 1


def test_a_blend_for_voc_weighs_each_profile_by_the_gas_that_it_gives(export, out):
    export(
        "smoke", "--mechanism", "Bond", "--pollutant", "VOC", "--dataset", "national", "--country", "FR", "--year", 2020
    )
    # The cars' 90 t of VOC are 9 t from old cars and 81 t from new ones.
    old, new = 9 * 100 / 80, 81 * 100 / 72 / 99
    expected = {
        "CH4": 0.2 * old + 9 * new,
        "ETHA": 18 * new,
        "TOL": 0.4 * old + 18 * new,
        "PAR": 0.336 * old + 54 * new,
    }
    expected |= {"NR": 0.064 * old, "NMOG": 0.8 * old + 90 * new}
    found = {species: tonnes for (scc, species), tonnes in speciate(out)[0].items() if scc == "1A3bi_____"}
    assert found == close_to(expected, ROUNDING)
    codes = gsref(out / "gsref.txt")
    # A sector with one profile needs no blend. One with no mass needs no profile.
    assert (codes.pop("2H2"), codes.pop("1A3di_i")) == (code_of("assumed:ethanol"), "VUNASSIGND")
    assert {sector: (code[0], len(code)) for sector, code in codes.items()} == {"1A1a": ("B", 10), "1A3bi": ("B", 10)}
    assert {code for code in gscnv(out / "gscnv.txt") if code[0] in "BN"} == set(codes.values())


@pytest.mark.parametrize("pollutant", ["VOC", "NMVOC"])
def test_files_that_are_written_one_at_a_time_agree_with_the_set(export, out, pollutant):
    export("smoke", "--mechanism", "Tiny", "--pollutant", pollutant, *GERMANY)
    folder = out.rename(out.with_name("set"))
    together = speciate(folder)
    for kind, *words in (
        ("gspro", "--mechanism", "Tiny"),
        ("gscnv", "--pollutant", pollutant),
        ("gsref", "--pollutant", pollutant, *GERMANY),
    ):
        export(kind, *words)
        out.replace(folder / f"{kind}.txt")
    assert speciate(folder) == together


def test_every_series_has_its_blends_and_a_mix_that_recurs_has_one(export, out):
    export("gscnv", "--pollutant", "NMVOC")
    mixes = {
        frozenset((one["profile_id"], round(one["emission_t"] / sum(r["emission_t"] for r in rows), 9)) for one in rows)
        for rows in sector_portions()
    }
    assert sum(code.startswith("N") for code in gscnv(out)) == len(mixes)


def sector_portions():
    rows = summed([row for row in portion_rows() if row["emission_t"]], f"{SERIES} sector profile_id")
    return [where(rows, **{name: one[name] for name in f"{SERIES} sector".split()}) for one in rows]


def test_the_summary_counts_the_profiles_that_have_unmapped_mass(export, world):
    # Ring maps only methane, toluene and acetone. Each of the three from SPECIATE has something else.
    sql = """select count(distinct profile_id) from speciate_weights
        where reported_pct > 0 and species_id not in ('methane', 'toluene', 'acetone')
            and profile_id not like 'speciate:%'"""
    assert (
        f" {world.value(sql) + 3} profiles have mass with no mapping" in export("gspro", "--mechanism", "Ring").stdout
    )


def test_the_summary_counts_only_the_profiles_that_are_written_with_unk(export, out):
    summary = export("gspro", "--mechanism", "Bond", *GERMANY).stdout
    unmapped = [code for code, species in gspro(out).items() if "UNK" in species and code[0] in "V9"]
    assert f"{len(records(out))} rows for Bond. {len(unmapped) - 1} profiles have" in summary
    assert "VUNASSIGND" in unmapped


def test_a_blend_weighs_a_negative_row_by_its_size_and_leaves_out_a_memo_item_beside_others(export, out, edges):
    result = export("smoke", "--mechanism", "MCM", "--dataset", "blends", project=edges)
    found = {(scc[:4], species): tonnes for (scc, species), tonnes in speciate(out)[0].items() if species != "NMOG"}
    assert found == close_to({("2D3e", "NC6H14"): 15, ("2D3e", "C2H5OH"): 5, ("2D3f", "TOLUENE"): 0.25}, ROUNDING)
    assert "20.250 t of the national total. Left out as negative: 2D3h (-0.5 t)." in result.stdout
    assert gspro(out / "gspro.txt")[code_of("edge:tainted")]["C2H5OH"][2] == 0.9949
    assert records(out / "ff10_nonpoint.csv", ",")[1][0] == "XX"
    # Files that the release f5e3799 wrote have this code for three parts of hexane to one of ethanol.
    assert gsref(out / "gsref.txt")["2D3e"] == "NYBKH4HOU8"


def test_a_sector_has_the_same_blend_in_each_year_and_country_that_has_the_same_mix(export, out):
    def code(sector, *series):
        export("gsref", "--pollutant", "NMVOC", "--dataset", series[0], "--country", series[1], "--year", series[2])
        return gsref(out)[sector]

    assert (
        code("A_PublicPower", "europe", "PL", 2020)
        == code("1A1a", "national", "DE", 2020)
        != code("1A1a", "national", "FR", 2020)
    )
    assert code("E_Solvents", "europe", "DE", 2020) == code("E_Solvents", "europe", "DE", 2021)


def test_a_sector_of_memo_items_has_a_blend_though_it_counts_in_other_datasets_countries_and_years(export, out, edges):
    export("gscnv", "--pollutant", "NMVOC", project=edges)
    of_all = gscnv(out)
    for country, year, sector in (("DE", 1990, "2D3f"), ("FR", 1990, "2D3g"), ("DE", 1991, "2D3g")):
        series = "--dataset", "blends_memo", "--country", country, "--year", year
        export("gsref", "--pollutant", "NMVOC", *series, project=edges)
        assert gsref(out)[sector] in of_all


def test_a_sectors_code_has_ten_to_twenty_plain_characters():
    series = Series("ours", None, 2020)
    assert source_codes(series, ["1A3di(i)", "C_OtherStationaryComb"]) == {
        "1A3di(i)": "1A3di_i___",
        "C_OtherStationaryComb": "C_OtherStationaryCom",
    }
    with pytest.raises(InputError, match="same in their first 20 letters"):
        source_codes(series, ["x" * 20 + "a", "x" * 20 + "b"])


def test_a_region_that_is_no_county_and_us_voc_without_its_definition_are_refused(export, edges, example):
    with pytest.raises(InputError, match="Give five digits"):
        export("smoke", "--mechanism", "Tiny", *GERMANY, "--region", "1234")
    with pytest.raises(InputError, match="US VOC is defined by SPECIATE"):
        export("gscnv", project=edges)
    assert "factors from NMVOC to TOG" in export("gscnv", "--pollutant", "NMVOC", project=example).stdout
