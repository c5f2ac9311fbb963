import csv
import json
import zipfile

import olca_schema as olca
import pytest
from olca_schema.zipio import ZipReader
from pytest import approx

from tests.support import shared
from vocflow.balance.accounting import close_balances, count_flows, read_flows
from vocflow.errors import InputError
from vocflow.exports.openlca import flow_uuid
from vocflow.files.options import FileOptions
from vocflow.warehouse.reading import open_warehouse

HEADER = "flow,category,amount,unit,cas,carbon_fraction"
USLCI = "openlca/uslci_subset.zip"
# Burning one kmol of toluene gives seven of CO2.
BURNER = ["Toluene,input,92.141,kg,,", "Carbon dioxide,air,308.063,kg,,"]


@pytest.fixture
def count(cold, example):
    def counted(*rows, elements=("C",), path=None):
        path = path or cold.write("flows.csv", "\n".join([HEADER, *rows]))
        with open_warehouse(example.project.warehouse) as connection:
            return count_flows(read_flows(path, path.name, FileOptions()), elements, connection)

    return counted


def balance(flows, tolerance=0.05):
    return close_balances(flows, tolerance).row(0, named=True)


def test_signs_follow_netl(count):
    rows = ["Wood,resource,10,t,,", "Methane,air,1,t,,0.75", "x,water,1,t,,0.25", "x,ground,1,t,,1", "x,output,3,t,,1"]
    result = balance(count(*rows))
    names = ("resource_t", "air_t", "water_t", "ground_t", "technosphere_t", "residual_t")
    assert [result[name] for name in names] == approx([5, -0.75, -0.25, -1, -3, 0])


def test_a_system_that_is_typed_in_two_cases_is_one(count, cold):
    rows = "system,flow,category,amount,unit\nBurner,Toluene,input,92.141,kg\nBURNER,Carbon dioxide,air,308.063,kg"
    found = close_balances(count(path=cold.write("two.csv", rows)), 0.05)
    assert found.select("system", "status").rows() == [("Burner", "balanced")]


def test_a_flow_left_out_unbalances_the_system(count):
    assert balance(count(*BURNER), 1e-4)["status"] == "balanced"
    assert balance(count(BURNER[0]))["status"] == "unbalanced"
    assert balance(count(BURNER[1]))["status"] == "emissions_only"
    assert balance(count("Stuff,input,1,kg,,", "Other stuff,air,1,kg,,"))["status"] == "uncounted"


@pytest.mark.parametrize(
    ("name", "cas", "matched_by", "fraction"),
    [
        ("Methanol", "000108-88-3", "cas", 0.9125),
        ("TOLUENE", "", "name", 0.9125),
        ("Ethyl alcohol", "", "synonym", 0.5214),
        ('"Bituminous coal, at mine"', "", "synonym", 0.70),
        ('"Carbon dioxide, fossil"', "", "synonym", 0.2729),
        ("Volatile organic compounds", "", "name", 0.3883),
        ("N-Nitroso-N-methylunheardofamine", "", None, None),
        ("Lead", "", "name", 0),
        ('"Benzene, unheard-of-"', "", None, None),
    ],
)
def test_flows_match_by_cas_then_name_then_synonym(count, name, cas, matched_by, fraction):
    row = count(f"{name},air,1,kg,{cas},").row(0, named=True)
    assert (row["matched_by"], row["element_fraction"]) == (matched_by, approx(fraction, abs=1e-4))


def test_flows_with_no_content_or_no_mass_are_listed(count):
    flows = count(*BURNER, "Mystery sludge,output,1,kg,,", "Natural gas,input,5,MJ,,", "Electricity,input,1,kWh,,")
    assert flows.drop_nulls("problem").select("flow", "problem").rows() == [
        ("Mystery sludge", "its content of C is not known"),
        ("Natural gas", '"MJ" is not a known unit of mass'),
    ]
    assert balance(flows)["uncounted_flows"] == 2


def test_any_element_with_known_formulas(count):
    flows = count("Ammonia,input,17.031,kg,,", "Nitrogen oxides,air,46.005,kg,,", elements=("N",))
    assert (balance(flows)["technosphere_t"], balance(flows)["air_t"]) == approx((0.014007, -0.014007), rel=1e-4)


@pytest.mark.parametrize(
    ("row", "message"),
    [
        ("x,sky,1,kg,,", "row 2: category is"),
        ("x,air,-1,kg,,", "not negative"),
        ("x,air,1,kg,,85", "from 0 to 1"),
        ('x,air,"1,234",kg,,', "ambiguous"),
        ("x,air,1,,,", "unit is empty"),
    ],
)
def test_bad_flows_are_refused(count, row, message):
    with pytest.raises(InputError, match=message):
        count(row)


def test_the_us_lci_processes_all_get_a_balance(count):
    balances = {row["system"]: row for row in close_balances(count(path=shared(USLCI)), 0.05).to_dicts()}
    assert len(balances) == 8
    coal = balances["Bituminous coal, combusted in industrial boiler"]
    assert (coal["technosphere_t"], coal["residual_t"]) == (approx(0.70e-3), approx(-0.02e-3, abs=0.002e-3))
    # The diesel is given in litres, and its flow has 867.3 kg to the m3.
    assert balances["Diesel, combusted in industrial equipment"]["inputs_t"] == approx(0.8673e-3 * 0.846, rel=1e-3)


def test_a_package_from_openlca_1_reads_too(count, cold):
    flow = {"name": "Toluene", "flowType": "ELEMENTARY_FLOW", "categoryPath": ["Elementary flows", "Emission to soil"]}
    exchange = {"flow": flow, "amount": 1000, "input": False, "unit": {"name": "g"}}
    with zipfile.ZipFile(cold.root / "old.zip", "w") as package:
        package.writestr("processes/1.json", json.dumps({"name": "Spill", "exchanges": [exchange]}))
    assert balance(count(path=cold.root / "old.zip"))["ground_t"] == approx(-0.9125e-3, rel=1e-4)


def test_the_example_source_closes_a_balance_with_its_speciated_carbon(example):
    sql = (
        "select technosphere_t, air_t, carbon_t, generic_carbon_t, status from carbon_balance where technosphere_t > 0"
    )
    ((net_input, air, speciated, generic, status),) = example.rows(sql)
    assert (net_input, generic, status) == (approx(2160), approx(2000 * 0.3883), "balanced")
    assert air == approx(-speciated - 1600 * 12.011 / 44.009)
    assert example.value("select count(*) from carbon_balance") == example.value("select count(*) from source_carbon")


def test_flows_in_raw_reach_the_warehouse_and_a_stray_source_is_flagged(sandbox):
    sandbox.write("raw/flows/burner.csv", "\n".join([HEADER, BURNER[0]]))
    sandbox.write("raw/flows/stray.csv", "year,sector,flow,category,amount,unit\n1999,2D3d,toluene,input,1,t")
    sandbox.build()
    assert sandbox.value("select status from carbon_balance where dataset = 'burner'") == "unbalanced"
    codes = {code for (code,) in sandbox.rows("select code from quality_flags where source_file like 'raw/flows/%'")}
    assert codes == {"unbalanced_system", "unattached_flows"}


def test_the_command_works_before_any_build(sandbox):
    result = sandbox.run_here("balance", sandbox.write("f.csv", "\n".join([HEADER, *BURNER])), "--format", "json")
    assert [row["status"] for row in json.loads(result.stdout)] == ["balanced"]


@pytest.mark.slow
def test_the_exported_method_reads_back_with_the_uuids_of_the_us_lci(cold, example):
    with ZipReader(shared(USLCI)) as sample:
        theirs = {one.flow.id: one.flow for process in sample.read_each(olca.Process) for one in process.exchanges}
    names = {
        "Flowable",
        "Directionality",
        "Emission",
        "Resource",
        "Crude oil",
        "Biomass",
        *(one.name for one in theirs.values()),
    }
    for path in shared("openlca").glob("*.csv"):
        with path.open(encoding="utf-8-sig", errors="replace") as file, (cold.root / path.name).open("w") as cut:
            csv.writer(cut).writerows(row for row in csv.reader(file) if row and row[0] in names)
    out = cold.root / "method.zip"
    result = example.run_here("export", "openlca", "--flowables", cold.root, "--out", out)
    assert result.returncode == 0, result.stderr
    with ZipReader(out) as package:
        (method,) = package.read_each(olca.ImpactMethod)
        resource, air, water, _, technosphere = (
            {one.flow.id: one for one in package.read_impact_category(ref.id).impact_factors or ()}
            for ref in method.impact_categories
        )
    assert min(one.value for one in resource.values()) > 0 > max(one.value for one in air.values())
    assert technosphere == {}
    assert flow_uuid("Carbon dioxide", "resource/air/troposphere", "kg") in resource
    assert flow_uuid("Crude oil", "emission/water/saline water body/ocean", "MJ") in water
    assert flow_uuid("Biomass", "emission/air/troposphere/rural", "kg") in air
    ours = {(one.flow.name, one.flow.category): one for one in (air | water).values()}
    shared_flows = [flow for flow in theirs.values() if (flow.name, flow.category) in ours]
    assert len(shared_flows) > 80
    assert [flow.name for flow in shared_flows if ours[flow.name, flow.category].flow.id != flow.id] == []
    assert ours["Carbon dioxide", "Elementary flows/emission/air"].value == approx(-12.011 / 44.009)
