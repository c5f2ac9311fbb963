"""What is known of the UK's larger sources from outside their profiles: chemistry, and the law."""

import itertools
from collections import Counter

import pytest

from tests.support import shared
from tests.typesetting import tables_in
from vocflow.chemistry.names import name_key

BIOGAS = "activity in ('Landfill gas', 'Sewage gas', 'Biogas') and sector not like '1A3%'"
BUTANES = ("butane", "2-methylpropane")


def shares(fetched, year, where, by="species"):
    sql = f"""select {by}, sum(emission_t) from speciated_inventory
        join (select species_id, family, formula from species) using (species_id)
        where year = ? and in_total and {where} group by 1"""
    tonnes = Counter(dict(fetched.rows(sql, year)))
    assert tonnes.total() > 0
    return Counter({name: value / tonnes.total() for name, value in tonnes.items()})


def test_every_built_in_recipe_and_rule_finds_its_profiles(fetched):
    assert fetched.rows("select message from quality_flags where code in ('profile_fallback', 'idle_rule')") == []


@pytest.mark.parametrize("year", [1990, 2021])
def test_spread_manure_of_other_animals_is_mostly_acids_and_not_poultry(fetched, year):
    where = "sector = '3Da2a' and activity not like 'Poultry%'"
    assert shares(fetched, year, where, "family")["acid"] > 0.5
    assert shares(fetched, year, where)["2,3-butanedione"] == 0


def test_butanedione_is_not_a_leading_compound(fetched):
    national = shares(fetched, 2021, "true")
    assert 0 < national["2,3-butanedione"] < national.most_common(20)[-1][1]


def test_road_benzene_falls_when_its_limit_in_petrol_did(fetched):
    before, after = (shares(fetched, year, "sector like '1A3b%'")["benzene"] for year in (1999, 2000))
    assert after < before


def test_exhaust_is_european_and_the_fleet_changes_over_years(fetched):
    sql = """select avg(weight_fraction) from source_profiles
        where sector = '1A3bi' and activity = 'Petrol' and profile_id = ? and year = ?"""
    catalysts = [fetched.value(sql, "guidebook:petrol_catalyst", year) for year in (1998, 1999)]
    assert 0 < catalysts[1] - catalysts[0] < 0.1
    assert shares(fetched, 1990, "sector = '1A3bi'", "profile_id like 'guidebook:%'") == {True: 1}


@pytest.mark.parametrize("year", [1990, 2021])
def test_petrol_vapour_is_rich_in_butanes(fetched, year):
    vapour = shares(fetched, year, "source = 'Petrol stations - vehicle refuelling'")
    assert sum(vapour[one] for one in BUTANES) > 0.25
    assert vapour["2-methylbutane"] < 0.35


def test_aerosols_have_their_propellant(fetched):
    aerosols = shares(fetched, 2021, "source like 'Aerosols%'")
    assert sum(aerosols[one] for one in (*BUTANES, "propane")) > 0.4


def test_screenwash_has_methanol_only_while_it_was_allowed(fetched):
    before, after = (shares(fetched, year, "activity = 'Screenwash'")["methanol"] for year in (2008, 2021))
    assert before > 0.2
    assert after <= 0.006


def test_hfcs_are_not_nmvoc_but_stay_in_speciates_own_profiles(fetched):
    is_hfc = "formula in ('CHF3', 'CH2F2', 'C2HF5', 'C2H2F4', 'C2H3F3', 'C2H4F2', 'C3HF7')"
    assert shares(fetched, 2021, "true", is_hfc)[True] == 0
    assert fetched.value(f"select count(*) from speciate_weights join species using (species_id) where {is_hfc}") > 0


def test_adhesives_are_many_solvents(fetched):
    adhesives = shares(fetched, 2021, "source like 'Industrial adhesives%'")
    assert len(adhesives) > 30
    assert adhesives["heptane"] < 0.2


def test_house_coal_is_not_a_boiler(fetched):
    where = "sector = '1A4bi' and activity = 'Coal'"
    assert shares(fetched, 1990, where, "profile_id")["speciate:1185"] == 0
    assert min(shares(fetched, 1990, where)[one] for one in ("ethane", "ethylene", "benzene")) > 0.02


def test_animal_feed_is_not_fermentation(fetched):
    assert shares(fetched, 2021, "source like '%animal feed%'")["ethanol"] < 0.5


def test_todays_household_products_are_a_proxy_with_hardly_any_chlorinated_solvent(fetched):
    where = "source = 'Non-aerosol products - household products'"
    assert shares(fetched, 2021, where, "formula like '%Cl%'")[True] < 0.02
    assert shares(fetched, 2021, where, "assignment") == {"proxy": 1}


def test_mine_gas_is_light_alkanes_and_crude_vapour_has_branched_ones(fetched):
    (first, _), (second, _) = shares(fetched, 1990, "sector = '1B1a'").most_common(2)
    assert (first, second) == ("ethane", "propane")
    crude = shares(fetched, 2021, "sector = '1B2ai' and source like '%oading%'")
    assert min(crude[one] for one in ("ethane", "propane", *BUTANES)) > 0.02


def solvent_shares(fetched, year):
    """The NAEI's own percentages and vocflow's, by species. All that Table S1g does not name is `other`."""
    (table,) = [one for one in tables_in(shared("pdf/solvent_profiles_supplement.pdf")) if one.label == "Table S1g"]
    names = dict(fetched.rows("select name_key, species from species_names"))
    theirs, ours = Counter(), Counter()
    for row in table.texts:
        if share := row[table.header.index(str(year))]:
            is_other = "other" in row[0] or "Unspeciated" in row[0]
            theirs["other" if is_other else names[name_key(row[0])]] += float(share)
    for species, share in shares(fetched, year, "gnfr = 'E_Solvents'").items():
        ours[species if species in theirs else "other"] += share
    return [Counter({name: 100 * value / one.total() for name, value in one.items()}) for one in (theirs, ours)]


@pytest.mark.parametrize("year", [1998, 2008])
def test_solvents_overlap_the_naei_own_speciation(fetched, year):
    theirs, ours = solvent_shares(fetched, year)
    assert (theirs & ours).total() >= 70


def test_pocps_from_structure_are_within_11_of_determined_values_that_they_have_not_seen(fetched):
    sql = """select count(*), avg(abs(pocp - value)) from reactivity_factors join structure_pocps using (species_id)
        where scale = 'naei_2000' and method = 'determined'"""
    ((count, error),) = fetched.rows(sql)
    assert count > 90
    assert 0 < error <= 11
    sql = "select distinct pocp_basis from species_factors semi join reactivity_factors using (species_id)"
    assert {("determined",), ("structure",), ("surrogate",)} <= set(fetched.rows(sql))


def profiles_of(fetched, year, where):
    return set(shares(fetched, year, where, "profile_id"))


@pytest.mark.parametrize("appliance", ["Closed Stove", "Fireplace"])
def test_wood_smoke_is_rich_in_acetic_acid_and_follows_its_appliance(fetched, appliance):
    where = f"source like 'Domestic {appliance}%' and activity like 'Wood%'"
    assert 0.03 < shares(fetched, 2021, where)["acetic acid"] < 0.25
    assert profiles_of(fetched, 2021, where) == {f"combustion:wood_{appliance.split()[-1].lower()}"}


def test_what_completes_a_profile_is_borrowed(fetched):
    sql = """select distinct starts_with(origin_id, 'neiva:'), evidence from profile_evidence
        where profile_id = 'combustion:wood_stove' and assignment = 'direct' and evidence != 'unspeciated'"""
    assert dict(fetched.rows(sql)) == {False: "measured", True: "borrowed"}


def test_one_fuel_has_another_profile_in_a_boiler_a_turbine_and_an_engine(fetched):
    kinds = [
        "activity = 'Natural gas' and sector = '1A4ai'",
        "activity = 'Natural gas' and sector = '1A1c'",
        BIOGAS,
        "activity = 'Gas oil' and sector = '1A1c'",
        "activity = 'Gas oil' and sector = '1A4ai'",
        "activity = 'Fuel oil' and sector = '1A1a'",
        "activity = 'Coal' and sector = '1A1a'",
        "activity = 'Coal' and sector = '1A2gviii'",
        "activity in ('Wood', 'Biomass') and (sector like '1A1%' or sector like '1A2%')",
        "activity like 'Wood%' and source like 'Domestic Fireplace%'",
    ]
    found = [profiles_of(fetched, 2008, where) for where in kinds]
    assert len(set().union(*found)) == sum(map(len, found)) == len(kinds)


def test_biogas_has_no_ethane_to_slip_through_an_engine(fetched):
    engines = shares(fetched, 2021, BIOGAS)
    assert (engines["ethane"], engines.most_common(1)[0][0]) == (0, "formaldehyde")


def test_the_four_kinds_of_waste_differ(fetched):
    kinds = [shares(fetched, 2021, f"sector like '{code}%'") for code in ("5A", "5C1", "5C2", "5D")]
    assert max((one & other).total() for one, other in itertools.combinations(kinds, 2)) < 0.5
    landfill, _, open_burning, _ = kinds
    assert landfill["formaldehyde"] == 0 < open_burning["styrene"]


def test_slurry_is_made_of_measured_profiles_and_has_little_sulphide(fetched):
    sql = "select sum(mass_fraction) from recipe_parts where profile_id = 'farming:slurry' and from_profile_id is null"
    assert fetched.value(sql) is None
    assert shares(fetched, 2021, "profile_id = 'farming:slurry'")["dimethyl sulphide"] < 0.02


@pytest.mark.parametrize(("year", "aromatics", "benzene"), [(1999, 39, 2.1), (2000, 37, 0.8), (2008, 33, 0.8)])
def test_petrol_has_the_guidebooks_volumes_of_aromatics_and_benzene(fetched, year, aromatics, benzene):
    """Its Table 3-32. Aromatics are about a sixth denser than petrol."""
    where = "source = 'Petrol stations - spillages'"
    found = shares(fetched, year, where, "family")["aromatic"], shares(fetched, year, where)["benzene"]
    assert found == pytest.approx((aromatics * 0.0117, benzene * 0.0117), rel=0.02)


def test_exhaust_follows_the_fuel_and_the_fleet(fetched):
    where = "sector = '1A3bi' and activity = 'Petrol'"
    aromatics = [shares(fetched, year, where, "family")["aromatic"] for year in (1999, 2000, 2008)]
    assert aromatics == sorted(aromatics, reverse=True)
    assert {"fuels:petrol_euro_5", "fuels:petrol_euro_6"} <= profiles_of(fetched, 2021, where)
    newest = shares(fetched, 2021, "profile_id like 'fuels:%euro%'")
    assert min(newest[one] for one in ("ethane", "ethylene", "butane")) > 0.01
    assert shares(fetched, 2021, "sector = '1A3bi' and activity = 'DERV'")["acetic acid"] > 0.05


def test_only_benzene_steps_in_exhaust_when_its_limit_fell(fetched):
    before, after = (shares(fetched, year, "sector = '1A3bi' and activity = 'Petrol'") for year in (1999, 2000))
    assert {name for name, share in before.items() if share > 0.02 and abs(after[name] / share - 1) > 0.1} == {
        "benzene"
    }
