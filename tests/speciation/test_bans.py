"""Banned compounds. The invented cleaner is a fifth 1,1,1-trichloroethane and a tenth bromomethane."""

import polars as pl
import pytest
from pytest import approx

from tests.speciation.test_weights import FEW_SECTORS, inventory, rules, weights
from tests.support import framed
from vocflow import Previewer, speciate_inventory
from vocflow.errors import InputError
from vocflow.reference.limits import read_developed_countries, read_limits
from vocflow.schemas.inventories import SECTOR_PARTS, SECTORS
from vocflow.schemas.profiles import PROFILE_SPECIES
from vocflow.schemas.species import SPECIES_LIMITS
from vocflow.speciation.bans import Bans
from vocflow.speciation.matching import Matcher
from vocflow.speciation.splitting import Splitter

LIMITS = """
    species_id,is_nmvoc,first_year,last_year,developing_last_year,banned_sectors
    1-1-1-trichloroethane,true,,1995,2014,
    bromomethane,true,,2004,,2D 3D
    toluene,true,2000,,,
    hfc,false,,,,
    """
SHARES = """
    profile_id,species_id,reported_pct
    cleaner,1-1-1-trichloroethane,20
    cleaner,bromomethane,10
    cleaner,toluene,70
    pure,1-1-1-trichloroethane,90
    pure,methane,5
    pure,hfc,5
    pure,toluene,0
    ink,toluene,100
    """
PARTS = "part_activity,weight\nChlorinated,2\nInk,5\nCleaner,3"
RULES = """
    ,2D3d,,,,,,cleaner,1,direct,0
    ,11B,,,,,,cleaner,1,direct,0
    ,2D3f,,,,,,pure,1,direct,0
    ,1A3bi,,,,,,pure,0.2,direct,0
    ,1A3bi,,,,,,ink,0.6,direct,0
    ,1A3bi,,,,,,,0.2,unassigned,0
    ,2D3h,,Chlorinated,,,,pure,1,direct,0
    ,2D3h,,Ink,,,,ink,1,direct,0
    ,2D3h,,Cleaner,,,,cleaner,1,direct,0"""
SOLVENT, FUMIGANT = "without 1-1-1-trichloroethane:cleaner", "without bromomethane:cleaner"
BOTH = "without 1-1-1-trichloroethane+bromomethane:cleaner"


def bans():
    return Bans(framed(SPECIES_LIMITS, LIMITS), framed(PROFILE_SPECIES, SHARES), ["DE"])


def assigned(*rows):
    parts = framed(SECTOR_PARTS, PARTS, scheme="NFR19", sector="2D3h", part_scheme="NFR19", part_sector="2D3h")
    table, splitter = inventory(*rows), Splitter(framed(SECTORS, FEW_SECTORS), parts)
    return Matcher(rules(RULES), splitter, None, splitter.from_finer_inventories(table), bans=bans()).assign(table)


@pytest.mark.parametrize(
    ("where", "profile"),
    [
        ("DE,1995,NFR19,2D3d", "cleaner"),
        ("DE,1996,NFR19,2D3d", SOLVENT),
        ("Germany,2005,NFR19,2D3d", BOTH),
        ("DE,2005,NFR19,11B", SOLVENT),
        ("IN,2004,NFR19,2D3d", "cleaner"),
        ("India,2014,NFR19,2D3d", FUMIGANT),
        ("IN,2015,NFR19,2D3d", BOTH),
        (",1996,NFR19,2D3d", SOLVENT),
        ("Flanders,1996,NFR19,2D3d", SOLVENT),
    ],
)
def test_a_compound_leaves_after_its_last_year_in_that_country_and_sector(where, profile):
    assert weights(assigned(f"d,{where},,,1")) == {profile: 1}


def test_each_profile_that_a_ban_can_lead_to_is_foreseen():
    solvent, fumigant = frozenset(["1-1-1-trichloroethane"]), frozenset(["bromomethane"])
    assert bans().choices_for("cleaner") == {solvent, fumigant, solvent | fumigant}
    assert bans().choices_for("pure") == bans().choices_for("ink") == set()


def test_a_source_that_is_the_compound_or_is_named_after_it_keeps_it():
    names = "Works,", "Cleaning - 111-Trichloroethane,", ',"1,1,1 trichloroethane"', "Dibromomethane works,"
    portions = assigned(*(f"d,DE,2005,NFR19,2D3d,{name},1" for name in names), "d,DE,2005,NFR19,2D3f,,,1")
    assert portions["profile_id"].to_list() == [BOTH, "cleaner", "cleaner", BOTH, "pure"]


def test_in_a_mix_a_profile_of_nothing_else_gives_way_to_the_others():
    assert weights(assigned("d,DE,1996,NFR19,1A3bi,,,1")) == approx({"ink": 0.75, None: 0.25})


def test_a_part_that_is_the_compound_is_dropped_unless_the_country_itself_reports_it():
    own = "fine,DE,1997,NFR19,2D3h,,Chlorinated,1", "fine,DE,1997,NFR19,2D3h,,Ink,3"
    before, after = (assigned(f"d,DE,{year},NFR19,2D3h,,,4") for year in (1995, 1996))
    assert weights(before) == approx({"pure": 0.2, "ink": 0.5, "cleaner": 0.3})
    assert weights(after) == approx({"ink": 5 / 8, SOLVENT: 3 / 8})
    assert after["split_from"][0].endswith(", without the banned 2D3h Chlorinated")
    assert weights(assigned("d,DE,1997,NFR19,2D3h,,,4", *own)) == {"pure": 0.25, "ink": 0.75}


@pytest.mark.parametrize(
    ("cells", "message"),
    [
        (",2009,", "belong to a ban"),
        ("1990-,,2D", "belong to a ban"),
        ("-1995,-2009,", "not one"),
        ("-1995,,paint", "NFR19"),
    ],
)
def test_a_bad_ban_is_refused(cold, registry, cells, message):
    cold.write("assets/reference/limits.csv", f"species,years,developing_last_year,sectors,reason\ntoluene,{cells},r")
    with pytest.raises(InputError, match=f"row 2: .*{message}"):
        read_limits(cold.references(), *registry)


def test_a_developed_country_must_be_a_country(cold):
    cold.write("assets/reference/developed_countries_ours.csv", "country,reason\nAtlantis,r")
    with pytest.raises(InputError, match=r"row 2: .*is not a country"):
        read_developed_countries(cold.references())


PROFILES = """
    profile_id,name,species,pct,reason
    m:old,Old cleaner,"1,1,1-trichloroethane",20,r
    m:old,Old cleaner,toluene,60,r
    m:old,Old cleaner,benzene,20,r
    m:other,Other cleaner,carbon tetrachloride,60,r
    m:other,Other cleaner,hexane,40,r
    """
INVENTORY = """
    country,year,sector,source,pollutant,emission (t)
    DE,1995,2D3c,,NMVOC,100
    DE,1996,2D3c,,NMVOC,100
    IN,1996,2D3c,,NMVOC,100
    FR,1996,2D3c,,NMVOC,100
    FR,1996,2D3c,,benzene,10
    IT,1996,2D3c,,NMVOC,100
    IT,1996,2D3c,,"1,1,1-trichloroethane",4
    GB,1996,2D3e,Surface cleaning - 111-trichloroethane,NMVOC,100
    """


@pytest.mark.slow
def test_a_ban_holds_alike_in_a_build_a_notebook_and_a_preview_and_is_explained(sandbox):
    solvent = "1,1,1-trichloroethane"
    sandbox.write("vocflow.yaml", f'reported_compounds: [benzene, "{solvent}"]')
    sandbox.write("assets/reference/profiles_m.csv", PROFILES)
    sandbox.write("assets/reference/assignments_m.csv", "sector,profile_id,assignment,reason\n2D3c,m:old,proxy,r")
    sandbox.build(path := sandbox.write("m.csv", INVENTORY))
    expected = {
        ("DE", 1995): {solvent: 20, "toluene": 60, "benzene": 20},
        ("DE", 1996): {"toluene": 75, "benzene": 25},
        ("IN", 1996): {solvent: 20, "toluene": 60, "benzene": 20},
        ("FR", 1996): {"toluene": 90, "benzene": 10},
        ("IT", 1996): {solvent: 4, "toluene": 72, "benzene": 24},
        ("GB", 1996): {solvent: 100},
    }
    tonnes = approx({(*key, name): mass for key, masses in expected.items() for name, mass in masses.items()})
    columns = "country, year, species, emission_t"
    assert {row[:3]: row[3] for row in sandbox.rows(f"select {columns} from species_totals")} == tonnes
    totals = speciate_inventory(path, sandbox.root).totals.select(columns.split(", "))
    assert {row[:3]: row[3] for row in totals.rows()} == tonnes
    assert sandbox.rows("select country from untimely_species order by 1") == [("GB",), ("IT",)]

    changes = Previewer(sandbox.root).preview({"sector": "2D3c", "profile_id": "m:other"}).changes
    hexane = changes.filter(pl.col("country").is_in(["DE", "IN"]), species="hexane")
    assert hexane["after_emission_t"].to_list() == approx([40, 100, 40])

    explained = sandbox.run_here("explain", "--country", "DE", "--year", 1996, "--species", "toluene").stdout
    assert f" ban {solvent} is left out after 1995, and in developing countries after 2014" in " ".join(
        explained.split()
    )
    assert "assets/reference/limits.csv, row" in explained


def test_no_source_of_the_uk_emits_a_banned_compound_unless_it_is_named_after_it(fetched):
    sql = """select distinct source from speciated_inventory where emission_t > 0
        and year > 1995 and cas in ('71-55-6', '56-23-5', '75-69-4', '75-71-8', '76-13-1')"""
    assert fetched.rows(sql) == [("Surface cleaning - 111-trichloroethane",)]
