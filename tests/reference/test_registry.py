import csv
from collections import defaultdict

import pytest
from chemicals.elements import molecular_weight, simple_formula_parser
from chemicals.identifiers import search_chemical

from tests.support import shared
from vocflow.chemistry.names import name_key
from vocflow.errors import InputError
from vocflow.speciation.names import Resolver


@pytest.fixture(scope="module")
def resolver(example):
    build = example.plan()
    return Resolver(build.read("registry"), build.read("species_names"))


def in_chemicals(identifier):
    try:
        return search_chemical(identifier)
    except ValueError:
        return None


def test_molar_masses_and_carbon_fractions_agree_with_chemicals(example):
    for formula, mass, carbon in example.rows(
        "select formula, molar_mass_g_mol, carbon_fraction from species where formula is not null"
    ):
        atoms = simple_formula_parser(formula)
        assert mass == pytest.approx(molecular_weight(atoms), rel=3e-4), formula
        assert carbon == pytest.approx(molecular_weight({"C": atoms.get("C", 0)}) / molecular_weight(atoms), rel=3e-4)


def test_cas_numbers_lead_to_the_same_formula_in_chemicals(example):
    checked = 0
    for species, cas, formula in example.rows("select species, cas, formula from species where kind = 'compound'"):
        if cas and (found := in_chemicals(cas)) and found.CASs == cas:
            assert simple_formula_parser(found.formula) == simple_formula_parser(formula), species
            checked += 1
    assert checked > 480


def test_cas_numbers_and_names_agree_with_speciate(example):
    by_cas, by_name = defaultdict(list), defaultdict(set)
    with shared("speciate/species_properties.csv").open(encoding="utf-8") as file:
        for row in csv.DictReader(file):
            by_cas[row["CAS"]].append(float(row["SPEC_MW"]))
            by_name[name_key(row["SPECIES_NAME"].partition(" (or ")[0])].add(row["CAS"])
    ours = example.rows(
        "select species, cas, molar_mass_g_mol from species where kind = 'compound' and cas is not null"
    )
    in_both = [row for row in ours if row[1] in by_cas]
    assert len(in_both) > 400
    other_mass = {name for name, cas, mass in in_both if all(abs(mass - theirs) > 0.1 for theirs in by_cas[cas])}
    other_cas = {
        name for name, cas, _ in ours if (theirs := by_name[name_key(name)] - {"N/A", ""}) and cas not in theirs
    }
    # SPECIATE gives this hexene the formula C7H14.
    assert other_mass == {"2-methyl-1-pentene"}
    # SPECIATE gives the number of one enantiomer.
    assert other_cas == {"camphene"}


@pytest.mark.parametrize(
    ("name", "species_id"),
    [
        ("isopentane", "2-methylbutane"),
        ("4 methyl-2-pentanone", "4-methyl-2-pentanone"),
        ("TOLUENE", "toluene"),
        ("propanone (acetone)", "acetone"),
        ("dichlorobenzene", "dichlorobenzenes"),
        ("diethylbenzene", "diethylbenzenes"),
        ("2-butene", "2-butene"),
        ("methylethylbenzene", "ethyltoluenes"),
        ("(1-methylethyl)benzene", "isopropylbenzene"),
    ],
)
def test_synonyms_join_and_a_group_is_never_taken_for_one_isomer(resolver, name, species_id):
    assert resolver.resolve(name) == (species_id, None)


def test_groups_and_lumps_are_kinds_of_their_own(example):
    sql = "select kind, formula from species where species = ?"
    assert example.rows(sql, "xylenes") == [("isomer_group", "C8H10")]
    assert example.rows(sql, "C10-iso-paraffin") == [("mixture", "C10H22")]
    assert example.rows(sql, "unspeciated") == [("unspeciated", None)]


def test_a_near_match_is_suggested_and_not_applied(resolver):
    species_id, problem = resolver.resolve("tolulene")
    assert species_id == "unresolved:tolulene"
    assert 'The nearest name is "toluene"' in problem


def test_a_near_match_is_still_suggested_after_a_library_of_unknown_names(resolver):
    strangers = [f"blend {number} of the works" for number in range(400)]
    resolver.expect(strangers)
    assert all(resolver.resolve(name)[0].startswith("unresolved:") for name in strangers)
    assert 'The nearest name is "toluene"' in resolver.resolve("tolulene")[1]


@pytest.mark.parametrize("name", ["butene (branched)", "pentane (other isomers)", "hexane (toluene)"])
def test_a_bracket_that_may_change_the_meaning_is_not_dropped(resolver, name):
    assert resolver.resolve(name)[0].startswith("unresolved:")


def test_a_cas_number_outranks_a_name_and_the_clash_is_reported(resolver):
    assert resolver.resolve("Toluol", "108-88-3") == ("toluene", None)
    species_id, problem = resolver.resolve("benzene", "108-88-3")
    assert species_id == "toluene"
    assert "the CAS number of toluene" in problem


def test_a_project_adds_species_and_synonyms(sandbox):
    sandbox.write(
        "assets/reference/species_mine.csv", "Species;Kind;Family;Formula;CAS\nsquid ink;Compound;other;C2H6;"
    )
    sandbox.write("assets/reference/synonyms_mine.csv", "name,species\nsepia,squid ink\nToluol,methylbenzene")
    names = dict(sandbox.table("species_names").select("name", "species_id").iter_rows())
    assert (names["sepia"], names["Toluol"]) == ("squid-ink", "toluene")


@pytest.mark.parametrize(
    ("kind", "row", "message"),
    [
        ("species", "new,compound,other,C2H6,108-88-4", 'row 2: cas is "108-88-4", but it must be a CAS number'),
        ("species", "new,compound,other,C7H8,108-88-3", "toluene .* and new .*row 2.* have one CAS number"),
        ("species", "Toluene,compound,other,C7H8,", "appears 2 times .again in assets/reference/species_mine.csv"),
        ("species", "new,compound,other,Qq2,", "row 2: .* is not a molecular formula"),
        ("species", "new,compound,other,,", "row 2: new has no formula"),
        ("species", "new,compound,alkanes,C2H6,", 'row 2: family is "alkanes", but it must be one of'),
        ("synonyms", "isopentane,pentane", '"isopentane" names both 2-methylbutane .* and pentane'),
        ("synonyms", "Toluol,tolune", 'row 2: .* Did you mean "toluene"'),
    ],
)
def test_a_bad_addition_is_refused(sandbox, kind, row, message):
    header = {"species": "species,kind,family,formula,cas", "synonyms": "name,species"}[kind]
    sandbox.write(f"assets/reference/{kind}_mine.csv", f"{header}\n{row}")
    with pytest.raises(InputError, match=message):
        sandbox.table("species_names")


def test_a_reference_file_that_would_be_ignored_is_refused(sandbox):
    sandbox.write("assets/reference/my_species.csv", "species,kind,family")
    with pytest.raises(InputError, match=r"my_species\.csv: it would not be read"):
        sandbox.table("registry")
