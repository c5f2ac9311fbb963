"""Each country's split of each GNFR sector, and the tables that the EMEP model, CAMS-REG and emiproc take."""

import csv
from dataclasses import replace

import pytest
from pytest import approx

from tests.emep_reader import read_file
from tests.world.comparing import close_to, present
from tests.world.ledger import MOLAR_MASSES, as_geia_groups, as_tiny, mean_of, mixed, split
from vocflow.analysis.species_sets import choose_mechanism, of_compounds, of_geia_groups, of_mechanism
from vocflow.analysis.splits import Splits, held_years
from vocflow.errors import InputError
from vocflow.exports.splits import write_emissplit

# In the mechanism Tiny.
FLUE = {"ETH": 0.6 + 0.3 / 4, "BUT": 0.3 * 3 / 4, "UNREAC": 0.1}
PAINT = {"TOL": 0.5, "ALC": 0.3, "BUT": 0.2}
CARS_OF_2020 = {"TOL": 0.1 * 0.5 + 0.9 * 0.2, "UNREAC": 0.1 * 0.1, "BUT": 0.1 * 0.4 + 0.9 * 0.6, "ETH": 0.9 * 0.2}
PURE = "ethanol", "hexane", "pentane", "toluene"


def splits_of_2020(names):
    """By country, or None for the default, and by sector. Germany's are of `europe`, its latest dataset."""
    france, germany, poland = (
        ("national", "FR", 2020, names),
        ("europe", "DE", 2020, names),
        ("europe", "PL", 2020, names),
    )
    own = {
        ("FR", "A"): split(*france, gnfr="A_PublicPower"),
        ("FR", "B"): split(*france, gnfr="B_Industry"),
        ("FR", "F"): split(*france, gnfr="F_RoadTransport"),
        ("FR", "F1"): split(*france, gnfr="F_RoadTransport"),
        ("DE", "E"): split(*germany),
        ("PL", "A"): split(*poland, gnfr="A_PublicPower"),
        ("PL", "E"): split(*poland, gnfr="E_Solvents"),
        ("PL", "F"): split(*poland, gnfr="F_RoadTransport"),
        ("PL", "F1"): split(*france, gnfr="F_RoadTransport"),
        ("PL", "F2"): split(*poland, rule=7),
        ("PL", "F4"): split(*poland, rule=9),
    }
    # No country has LPG, whose rule gives flue gas. No rule fits the other sectors, which take the mean country.
    defaults = dict.fromkeys("CDGHIJKLM", mean_of(split(*france), split(*germany), split(*poland)))
    defaults["F3"] = own["PL", "A"]
    for sector in ("A", "B", "E", "F", "F1", "F2", "F4"):
        defaults[sector] = mean_of(*(shares for (_, one), shares in own.items() if one == sector))
    countries = None, "DE", "FR", "PL"
    return {
        (country, one): own.get((country, one), shares) for one, shares in defaults.items() for country in countries
    }


@pytest.fixture
def tiny(warehouse):
    return lambda *chosen, **options: Splits(warehouse, of_mechanism(warehouse, "Tiny"), *chosen, **options)


@pytest.fixture
def pure(edge_cases):
    return lambda *chosen, **options: Splits(edge_cases, of_compounds(edge_cases, PURE), *chosen, **options)


def test_a_country_has_its_own_split_or_else_the_mean_of_the_countries_that_have_one(tiny):
    splits, expected = tiny(2020), splits_of_2020(as_tiny)
    assert splits.datasets == {"DE": "europe", "FR": "national", "PL": "europe"}
    found = {key: present(splits.of(*key) if key[0] else splits.default(key[1])) for key in expected}
    assert found == close_to(expected)
    assert (found["PL", "A"], found["PL", "F1"]) == close_to((FLUE, CARS_OF_2020))


def test_a_dataset_can_be_chosen_and_its_negative_rows_and_memo_items_have_no_part(tiny):
    splits = tiny(2020, "national", "Germany")
    assert splits.countries == ["DE"]
    assert present(splits.of("DE", "TOTAL")) == close_to(split("national", "DE", 2020, as_tiny))
    assert [splits.has_own(*pair) for pair in (("DE", "B"), ("FR", "B"), ("FR", "J"))] == [False, True, False]
    assert splits.description() == "Tiny in 2020, from national"


def test_the_latest_year_is_the_default(tiny, warehouse):
    assert (tiny().year, tiny(None, "national").year) == (2021, 2020)
    assert held_years(warehouse, "plant") == {2018, 2019}


def test_a_sector_that_no_country_has_is_what_the_rules_give_a_typical_country(tiny):
    splits = tiny(2018)
    # In 2018, 40 % of cars are old.
    cars = {"TOL": 0.4 * 0.5 + 0.6 * 0.2, "UNREAC": 0.4 * 0.1, "BUT": 0.4 * 0.4 + 0.6 * 0.6, "ETH": 0.6 * 0.2}
    roads = mixed({0: 0.6, 1: 0.15, 2: 0.25}, [cars, {"UNK": 1}, {"BUT": 1}])
    expected = {"A": FLUE, "F": roads, "F1": cars, "F2": {"UNK": 1}, "F3": FLUE, "F4": {"BUT": 1}, "J": PAINT}
    assert {sector: present(splits.default(sector)) for sector in expected} == close_to(expected)


def test_a_sector_in_which_too_little_has_a_profile_takes_the_default_of_all_sectors_however_poor(pure):
    """Only Russia has public power in 2011, with no profile. In 1977 a quarter of the only country has one."""
    assert pure(2011).default("A") == pure(2011).default("TOTAL")
    assert present(pure(1977).default("A")) == close_to({"ethanol": 0.25, "other NMVOC": 0.75})


def test_a_part_of_road_transport_with_no_rule_takes_the_default_of_the_whole(pure):
    assert present(pure(2011).default("F1")) == close_to(present(pure(2011).default("TOTAL")))
    assert pure(2011).default("F1")["toluene"] > 0


def test_an_inventory_with_no_country_is_given_one_that_is_not_there_already(tiny):
    own = split("plant", None, 2019, as_tiny)
    assert present(tiny(2019).of(None, "E")) == close_to(own)
    assert present(tiny(2019, None, "UK").of("GB", "E")) == close_to(own)
    assert tiny(2019, None, "UK").datasets == {"DE": "national", "FR": "national", "GB": "plant"}
    assert tiny(2019, None, "DE").datasets == {"DE": "national", "FR": "national", None: "plant"}


def test_of_a_countrys_datasets_one_by_sector_wins_and_then_that_with_most_sectors(pure):
    """`choice_whole` runs later, but has no sectors. `choice_plain` goes on only with a zero and a memo item."""
    assert pure(2012).datasets == {"SE": "choice_fine"}
    assert present(pure(2014).default("A")) == {"pentane": 1}


def test_road_transport_is_parted_by_its_code_and_its_fuel(pure):
    tonnes = {"F1": (1, 2, 4), "F2": (8, 16, 32), "F3": (3, 5, 0), "F4": (7, 11, 13), "F": (19, 34, 49, 17)}
    splits = pure(2010)
    for part, masses in tonnes.items():
        expected = {name: mass / sum(masses) for name, mass in zip(PURE, masses, strict=False)}
        assert present(splits.of("DE", part)) == close_to(present(expected)), part


def test_a_country_counts_towards_the_default_if_half_of_its_mass_has_a_profile(pure):
    """Austria has 50 %, Belgium 49 %, Switzerland 89 % and Denmark 90 %."""
    expected = {"hexane": 0.5 / 3, "ethanol": (0.89 + 0.9) / 3, "other NMVOC": (0.5 + 0.11 + 0.1) / 3}
    assert present(pure(2011).default("J")) == close_to(expected)


def test_mass_with_no_profile_is_filled_from_the_part_of_the_default_that_has_one(pure):
    splits, hexane = pure(2011, fills=True), 0.5 / (0.5 + 0.89 + 0.9)
    expected = {"hexane": 0.5 + 0.5 * hexane, "ethanol": 0.5 * (1 - hexane)}
    assert present(splits.of("AT", "J")) == close_to(expected)
    assert present(splits.default("J")) == close_to({"hexane": hexane, "ethanol": 1 - hexane})
    assert list(splits.warnings([("AT", "J")])) == []
    assert splits.description().endswith("from waste, with the default split for mass that has no profile")


def test_a_warning_names_five_countries_in_which_over_a_tenth_has_no_profile(pure):
    def warnings(*countries):
        return list(pure(2011).warnings((one, "J") for one in countries))

    start = "Much of J_Waste has no profile: AT 50 %, BE 51 %, CH 11 %, ES 100 %, FI 100 %"
    remedy = ". Assign one, or give --fill-unassigned."
    assert warnings("AT", "BE", "CH", "DK", "ES", "FI", "RU") == [start + remedy]
    assert warnings("AT", "BE", "CH", "ES", "FI", "IT") == [f"{start} and 1 more{remedy}"]


def test_mass_with_no_model_species_is_warned_of_apart(tiny):
    assert list(tiny(2018).warnings([(None, "E"), (None, "A")])) == []
    # The plant's solvents have 1 t of 17 with no profile, and 1.12 t with no model species.
    assert list(tiny(2019).warnings([("FR", "A"), ("DE", "E"), (None, "E")])) == [
        "Much of A_PublicPower has no model species: FR 75 %.",
        # Of 1000 t: 120 t; and the oil's 48 t, with 60 % of the 169 t of acetone.
        "Much of E_Solvents has no model species: DE 15 %.",
        "Much of E_Solvents has no profile: DE 12 %. Assign one, or give --fill-unassigned.",
    ]


def test_a_mechanisms_species_are_in_its_own_order_without_methane(warehouse):
    tiny, bond = (of_mechanism(warehouse, name) for name in ("tiny", "bo"))
    assert (tiny.names, tiny.molar_masses) == (
        ("TOL", "ETH", "BUT", "ALC", "UNREAC", "UNK"),
        close_to(MOLAR_MASSES["Tiny"]),
    )
    assert (bond.names, bond.molar_masses) == (("ETHA", "ETOH", "NR", "PAR", "TOL", "UNK"), MOLAR_MASSES["Bond"])
    assert of_mechanism(warehouse, "Ring").names == ("AROM", "UNK")


def test_chosen_compounds_leave_the_rest_as_one_species(warehouse):
    chosen = of_compounds(warehouse, ["isobutane", "mystery oil"])
    assert chosen.molar_masses == close_to({"2-methylpropane": 58.124})
    assert chosen.shares(warehouse, ["world:spray", None]) == close_to(
        {"world:spray": {"2-methylpropane": 0.6, "mystery oil": 0.1, "other NMVOC": 0.3}, None: {"other NMVOC": 1}}
    )
    groups = {"butanes": 0.6, "ketones": 0.3, "other VOC": 0.1}
    assert of_geia_groups().shares(warehouse, ["world:spray"])["world:spray"] == close_to(groups)


def test_the_start_of_two_mechanisms_names_is_refused(warehouse, edge_cases):
    with pytest.raises(InputError, match=r"Choose from Tiny, TinyCarbon\.$"):
        choose_mechanism(warehouse, "Tin")
    with pytest.raises(InputError, match=r"Choose from Bond, .*TinyCarbon\.$"):
        choose_mechanism(warehouse, "CB6")
    with pytest.raises(InputError, match=r"MOZART-T1\. For EPA's mechanisms"):
        choose_mechanism(edge_cases, "CB6")
    with pytest.raises(InputError, match=r"Choose from MCMv3.3.1, MOZART-T1\.$"):
        choose_mechanism(edge_cases, "M")


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (("cams", "--year", 1999), "no emissions in 1999. It holds 2018-2021"),
        (("cams", "--country", "FR"), '"FR" has no emissions in 2021. Choose from DE, PL'),
        (("cams", "--dataset", "other"), "It holds europe, national, plant"),
        (("cams", "--dataset", "plant"), "the inventory has none. Give one"),
        (("emissplit", "--mechanism", "TinyCarbon"), "conserves carbon, and this file gives mass"),
        (("emiproc", "--geia", "--species", "toluene"), "exactly one of"),
        (("emiproc", "--species", "tolune"), 'Did you mean "toluene"'),
    ],
)
def test_what_the_warehouse_cannot_give_is_refused_and_leaves_no_file(export, out, words, message):
    with pytest.raises(InputError, match=message):
        export(*words)
    assert not out.exists()


def emep_rows(folder, kind):
    names, rows = read_file(folder / f"emissplit_gnfr_{kind}_voc.csv")
    return [(key, dict(zip(names, values, strict=True))) for key, values in rows]


def test_the_emep_model_gets_per_cent_for_its_19_sectors_and_its_numbers_for_countries(export, out):
    result = export("emissplit", "--mechanism", "Tiny", "--year", 2020)
    splits, sectors = splits_of_2020(as_tiny), [*"ABCDEFGHIJKLM", "A", "A", "F1", "F2", "F3", "F4"]
    expected = []
    for number, country in ((0, None), (8, "FR"), (19, "PL"), (60, "DE")):
        for position, sector in enumerate(sectors, start=1):
            percents = {name: 100 * splits[country, sector].get(name, 0) for name in ("TOL", "ETH", "BUT", "ALC")}
            expected.append(((number, position), approx(percents | {"UNREAC": 100 - sum(percents.values())}, abs=1e-5)))
    assert emep_rows(out, "defaults") + emep_rows(out, "specials") == expected
    summary = "Tiny in 2020, from europe, national, for 3 countries. 32 of the 39 sectors have no mass"
    assert summary in result.stdout
    assert "Much of A_PublicPower has no model species: FR 75 %." in result.stderr


def test_a_mechanism_with_no_inert_species_gets_one_for_its_unmapped_mass(export, out):
    result = export("emissplit", "--mechanism", "Ring", "--year", 2018)
    assert dict(emep_rows(out, "defaults"))[0, 5] == {"AROM": 50, "UNREAC": 50}
    assert emep_rows(out, "specials") == []
    assert "for no named country. 12 of the 13 sectors" in result.stdout


def test_a_comment_is_one_line_of_at_most_200_characters_with_no_keyword_of_the_emep_model(warehouse, out):
    species = replace(of_mechanism(warehouse, "Tiny"), title="#HEADERS\n" + "x" * 300)
    write_emissplit(Splits(warehouse, species), "a release", out)
    first = (out / "emissplit_gnfr_defaults_voc.csv").read_text().splitlines()[0]
    assert first == "# Per cent of NMVOC by mass: " + " HEADERS ".ljust(200, "x")


def test_russia_has_both_of_its_numbers_and_a_country_with_none_is_left_out(export, out, edges):
    result = export("emissplit", "--mechanism", "EmChem19", "--year", 2011, project=edges)
    assert {number for (number, _), _ in emep_rows(out, "specials")} == {2, 3, 6, 7, 15, 22, 24, 61, 93}
    assert "the EMEP model has no number for them: ATLANTIS." in result.stderr
    for kind in ("cams", "emiproc"):
        out.rename(out.with_name(kind))
        result = export(kind, "--year", 2011, project=edges)
        assert "for 8 countries" in result.stdout
        assert "ISO 3166 has no code for them: ATLANTIS." in result.stderr


def test_cams_gets_fractions_by_the_numbers_of_the_geia_groups(export, out):
    export("cams", "--year", 2020)
    numbers = {
        **{"alcohols": 1, "ethane": 2, "propane": 3, "butanes": 4, "pentanes": 5, "hexanes and higher alkanes": 6},
        # Isoprene has no column, and joins the other alkenes.
        **{
            "isoprene": 12,
            "other alkenes and alkynes": 12,
            "benzene": 13,
            "toluene": 14,
            "ketones": 23,
            "other VOC": 25,
        },
    }
    splits = splits_of_2020(lambda row: {f"v{numbers[row['geia_group']]:02}": 1})
    sectors = [*"ABCDEF", "F1", "F2", "F3", "F4", *"GHIJKLM"]
    rows = csv.DictReader(out.read_text().splitlines(), delimiter=";")
    assert [(row.pop("Year"), row.pop("ISO3"), row.pop("GNFR_Category"), present(row)) for row in rows] == [
        ("2020", code, sector, close_to(splits[country, sector]))
        for country, code in (("DE", "DEU"), ("FR", "FRA"), ("PL", "POL"))
        for sector in sectors
    ]


def emiproc_rows(path):
    return list(csv.DictReader(line for line in path.read_text().splitlines() if not line.startswith("#")))


def test_emiproc_gets_the_default_and_each_country_for_each_spelling_of_a_sector(export, out):
    export("emiproc", "--year", 2020)
    splits, countries = splits_of_2020(as_geia_groups), {"-99": None, "DEU": "DE", "FRA": "FR", "POL": "PL"}
    found = [(row.pop("category")[0], row.pop("country"), present(row)) for row in emiproc_rows(out)]
    assert found == [
        (sector, code, close_to(splits[country, sector]))
        for sector in "ABCDDEFGHIIJKLM"
        for code, country in countries.items()
    ]


def test_emiprocs_table_of_one_country_has_no_column_for_it(export, out, edges):
    result = export("emiproc", "--mechanism", "Tiny", "--year", 2020, "--country", "Poland")
    splits = splits_of_2020(as_tiny)
    found = [(row.pop("category")[0], present(row)) for row in emiproc_rows(out)]
    assert found == [(sector, close_to(splits["PL", sector])) for sector in "ABCDDEFGHIIJKLM"]
    assert "for PL. 10 of the 13 sectors" in result.stdout
    export("emiproc", "--year", 2021)
    assert {row["country"] for row in emiproc_rows(out)} == {"-99", "DEU", "POL"}
    assert "for ATLANTIS." in export("emiproc", "--year", 2011, "--country", "ATLANTIS", project=edges).stdout
