"""Rows of a table that are no NMVOC, and organic compounds whose names look like theirs."""

import polars as pl
import pytest

from tests.support import Sandbox, shared
from vocflow.errors import InputError
from vocflow.reference.not_nmvoc import NotNmvoc, read_not_nmvoc

CAUGHT = {
    "it is an inorganic gas": "CO; CO₂; Carbon dioxide (CO2); NOx (as NO2); NOx as NO2; nitrogen oxides(NOx as NO); "
    "N2 + O2; O2/Ar; Sulfur Dioxide; Kohlendioxid; dioxyde d’azote; Dioxido de carbono; 二氧化碳; Inerts; Air; NH3 a; "
    "Propellant (CAS 124-38-9)",
    "it is water": "Water, deionised; AQUA; Aqua/Water/Eau; water vapour; Moisture content; H2O; Wasser",
    "it is particulate matter": "PM2.5*; PM 2,5; PM₁₀; TSP; OC; Black carbon (BC); OC (organic carbon); Total dust",
    "it is not volatile": "Total solids; Non-volatiles; nonvolatile matter; Ash",
    "it is a metal or another element": "Pb; gaseous elemental mercury; Chromium (VI); K+; Ca2+",
    "it is an ion": "NH4+; SO42-; Sulfate; nitrate ion",
    "it is inorganic": "Titanium dioxide; sodium hydroxide; calcium carbonate; iron(III) oxide",
}
ORGANIC = (
    "carbon disulphide; carbon tetrachloride; carbonyl sulphide; nitromethane; Co-solvent; HCN; hydrogen cyanide; CH4; "
    "methane; COS; CS2; Chloride, methylene; Sulfide, dimethyl; Nitrate (methyl); ethylene oxide; PM acetate; p; "
    "EC (ethylene carbonate); Ethyl chloride (EC); HFO; F11; ISOP; PrOH; NI; Total; Other; Gas; nitrogen compounds; "
    "dimethyl carbonate; water-based solvent; Water + ethanol; NMHC (as CO2); Sulphur (organic); Total organic carbon"
)


@pytest.fixture(scope="module")
def not_nmvoc(tmp_path_factory):
    return NotNmvoc(read_not_nmvoc(Sandbox(tmp_path_factory.mktemp("empty")).references()))


@pytest.mark.parametrize("reason", CAUGHT)
def test_a_name_is_known_in_the_forms_that_tables_print(not_nmvoc, reason):
    names = CAUGHT[reason].split("; ")
    assert {name: not_nmvoc.reason(name) for name in names} == dict.fromkeys(names, reason)


def test_no_organic_compound_is_caught(not_nmvoc, registry):
    assert [name for name in (*ORGANIC.split("; "), *registry[1]["name"]) if not_nmvoc.reason(name)] == []


@pytest.mark.parametrize(
    ("name", "cas", "formula", "reason"),
    [
        ("Diluent", "7732-18-5", None, "it is water"),
        ("Reducer", "302-01-2", None, "it has no carbon"),
        ("Peak 4", None, "SiH4", "it has no carbon"),
        ("Peak 5", None, "CO2", "it is an inorganic gas"),
        ("PM", "107-98-2", None, None),
        ("Acetic acid", None, "AcOH", None),
        ("Naphtha", None, "N/A", None),
        ("Acetone", None, "C3H7O+", None),
    ],
)
def test_a_number_or_a_formula_decides_where_the_name_does_not(not_nmvoc, name, cas, formula, reason):
    assert not_nmvoc.reason(name, cas, formula) == reason


def test_a_project_adds_its_own(cold):
    cold.write("assets/reference/not_nmvoc_ours.csv", "name,reason,other_names\nBase A,it is our binder,BA1 | BA2")
    assert NotNmvoc(cold.table("not_nmvoc_names")).reason("ba2") == "it is our binder"


def test_a_formula_that_cannot_be_read_is_refused(cold):
    cold.write("assets/reference/not_nmvoc_ours.csv", "name,reason,formula\nBase A,it is our binder,Qq2")
    with pytest.raises(InputError, match=r"row 2: .* is not a molecular formula"):
        read_not_nmvoc(cold.references())


def test_of_neivas_organic_gases_only_the_one_with_no_carbon_is_caught(not_nmvoc):
    (path,) = shared("mirror").rglob("Recommended_EF.csv")
    gases = pl.read_csv(path, infer_schema=False).filter(pollutant_category="NMOC_g").select("compound", "formula")
    assert gases.height == 1103
    assert [formula for name, formula in gases.rows() if not_nmvoc.reason(name, None, formula)] == ["HNOS"]
