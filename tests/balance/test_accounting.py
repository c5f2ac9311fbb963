"""Balances against a warehouse of a few rows, in which two countries, datasets and years all differ."""

import json
import zipfile

import duckdb
import pytest
from pytest import approx

from tests.inventories.test_official_formats import workbook
from tests.support import framed
from vocflow.balance.accounting import close_balances, count_flows, read_flows
from vocflow.balance.contents import Contents
from vocflow.balance.flows import tonnes_in
from vocflow.errors import InputError
from vocflow.files.options import FileOptions
from vocflow.schemas.balances import FLOWS

TABLES = """
create table formulas as from (values
    ('Printed', '1-1-1', 'CH4', 'parsed'), ('Doubted flow', null, 'CH4', 'doubtful'), ('Toluene', null, 'CH4', 'parsed')
) as rows(name, cas, formula, status);
create table species as from (values
    ('toluene', 'toluene', '108-88-3', 'C7H8'), ('ammonia', 'ammonia', null, 'H3N'), ('tar', 'tar', null, 'C10H8'),
    ('unspeciated', 'unspeciated', null, null), ('dce', 'ethane, dichloro', null, 'C2H4Cl2')
) as rows(species_id, species, cas, formula);
create table carbon_contents as select flowable, cas, carbon_fraction::double as carbon_fraction from (values
    ('Coal, hard', '2-2-2', 0.7), ('Coal, soft', '2-2-2', 0.4), ('Tar', null, 0.85)
) as rows(flowable, cas, carbon_fraction);
create table species_names as from (values ('toluol', 'toluene'), ('rest', 'unspeciated')) as rows(name, species);
create table flow_synonyms as from (values ('NOx', '', 'NO2'), ('Pitch', 'tar', null)) as rows(name, same_as, formula);
create table carbon_inventory as
select * replace (emission_t::double as emission_t, carbon_t::double as carbon_t) from (values
    ('a', 'GB', 2000, '2D3d', 'Ships', 'toluene', 6, 5.5), ('a', 'GB', 2000, '2D3d', 'Ships', 'toluene', 4, 3.5),
    ('a', 'GB', 2000, '2D3d', 'Ships', 'ammonia', 17.031, 0),
    ('a', 'GB', 2000, '2D3d', 'Ships', 'unspeciated', 2.969, 1),
    ('b', 'UK', 2000, '2D3d', 'Ships', 'toluene', 50, 45), ('a', 'GB', 2001, '2D3d', 'Ships', 'toluene', 70, 63),
    ('a', 'GB', 2000, '2D3e', 'Ships', 'toluene', 80, 72), ('a', 'GB', 2000, '2D3d', null, 'toluene', 0, 0),
    ('a', 'GB', 2000, '2D3h', null, 'toluene', 20, 18), ('a', 'FR', 2000, '2D3h', null, 'toluene', 30, 27),
    ('c', null, 2000, '2D3f', null, 'toluene', 3, 2), ('a', 'FR', 2000, '2D3f', null, 'toluene', 5, 4)
) as rows(dataset, country, year, sector, source, species_id, emission_t, carbon_t);
"""


@pytest.fixture(scope="module")
def connection():
    with duckdb.connect() as opened:
        yield opened.execute(TABLES)


@pytest.fixture
def read(cold):
    return lambda content: read_flows(cold.write("mine.csv", content), "mine.csv", FileOptions())


@pytest.mark.parametrize(
    ("unit", "kilograms"),
    [
        *(("pg", 1e-15), ("ng", 1e-12), ("ug", 1e-9), ("µg", 1e-9), ("μg", 1e-9), ("mg", 1e-6), ("Mg", 1000)),
        *(("lb", 0.45359237), ("lb av", 0.45359237), ("oz av", 0.45359237 / 16)),
        *(("sh tn", 2000 * 0.45359237), ("short ton", 2000 * 0.45359237), ("long tn", 2240 * 0.45359237)),
    ],
)
def test_units_of_life_cycle_inventories_have_their_mass(unit, kilograms):
    assert 1000 * tonnes_in(unit) == approx(kilograms, rel=1e-12, abs=0)


@pytest.mark.parametrize(
    ("flow", "expected"),
    [
        (("Coal, soft", "2-2-2"), ("name", "Coal, soft")),
        (("Lignite", "2-2-2"), ("cas", "Coal, hard")),
        (("Toluene", "1-1-1"), ("cas", "Printed")),
        (("Toluene", None, "C2H6"), ("formula", "C2H6")),
        (("Toluene", None, "not a formula"), ("name", "toluene")),
        (("Tar", None), ("name", "Tar")),
        (("soft coal, at mine, kg", None), ("synonym", "Coal, soft")),
        (("Toluol", None), ("synonym", "toluene")),
        (("Pitch", None), ("synonym", "Tar")),
        (("NOx", None), ("synonym", "NO2")),
        (("Our thinner", None, None, ["Unheard of", "toluene"]), ("synonym", "toluene")),
        (("Doubted flow", None), None),
        (("unspeciated", None), None),
    ],
)
def test_a_flow_takes_the_content_of_the_best_evidence(connection, flow, expected):
    found = Contents(connection).match(*flow)
    assert (found and (found[0], found[1].matched_to)) == expected


def test_each_flow_is_signed_and_says_where_its_content_is_from(read, connection):
    flows = read("""
        flow,category,amount,unit,formula,carbon_fraction,nitrogen_fraction
        Tar,Technosphere input,2000,kg,,,
        Tar,emission to soil,4,t,,25 %,0.5
        Heat,output,7,MJ,,,
        Heat carrier,output,16.043,t,CH4,,
        Transport,air,0,t,,1,0
        Steam,input,7,m3,,0,
        Heat loss,air,1,t,,,0
        Heat,input,2,t,,0.5,
        Tar,input,3,m3,,,0
        """)
    columns = "element_t", "matched_by", "matched_to", "problem"
    assert count_flows(flows, ("C", "N"), connection).select(columns).rows() == [
        *((1.7, "name", "Tar", None), (None, None, "Tar", "its content of N is not known")),
        *((-1, "stated", None, None), (-2, "stated", None, None)),
        *((0, "service", None, None), (0, "service", None, None)),
        *((approx(-12.011), "formula", "CH4", None), (0, "formula", "CH4", None)),
        *((0, "stated", None, None), (0, "stated", None, None)),
        *((0, "stated", None, None), (None, None, None, '"m3" is not a known unit of mass')),
        *((None, None, None, "its content of C is not known"), (0, "stated", None, None)),
        *((1, "stated", None, None), (0, "service", None, None)),
        *((None, None, None, '"m3" is not a known unit of mass'), (0, "stated", None, None)),
    ]


def attached(read, connection, where, **options):
    header = "year,sector,source,dataset,country,flow,category,amount,unit,carbon_fraction"
    flows = read(f"{header}\n{where},Tar,input,1,t,1\n{where},Tar,output,1,t,1")
    return count_flows(flows, ("C", "N"), connection, **options)


@pytest.mark.parametrize(
    ("where", "expected"),
    [
        ("2000,2.D.3.d,SHIPS,,", [("a", "2D3d: Ships", 30, -10), ("b", "2D3d: Ships", 50, -45)]),
        ("2000,2D3d,Ships,b,gbr", [("b", "2D3d: Ships", 50, -45)]),
        ("2000,2D3h,,,fr", [("a", "2D3h", 30, -27)]),
        ("2000,2D3f,,,", [("a", "2D3f", 5, -4), ("c", "2D3f", 3, -2)]),
        ("2000,2D3d,,,", [("a", "2D3d", 0, 0)]),
        ("1999,2D3d,Ships,,", []),
    ],
)
def test_a_source_gets_its_own_nmvoc_from_each_dataset_that_has_it(read, connection, where, expected):
    flows = attached(read, connection, where).filter(element="C")
    air = flows.filter(category="air")
    assert air.select("dataset", "system", "mass_t", "element_t").rows() == [approx(row) for row in expected]
    assert air["element_fraction"].to_list() == approx([-carbon / (mass or 1) for *_, mass, carbon in expected])
    assert air["location"].to_list() == ["row 2"] * len(expected)
    assert (flows.height, set(flows["is_attached"])) == (3 * len(expected) or 2, {bool(expected)})


def test_another_element_of_a_sources_nmvoc_comes_from_its_formulas(read, connection):
    flows = attached(read, connection, "2000,2D3d,Ships,a,")
    assert flows.filter(category="air", element="N")["element_t"].to_list() == approx([-14.007])
    assert set(attached(read, connection, "2000,2D3d,Ships,a,", attach=False)["dataset"]) == {"mine"}


def test_a_source_of_several_countries_needs_one_named(read, connection):
    with pytest.raises(InputError, match="several countries have this source"):
        attached(read, connection, "2000,2D3h,,,")


def test_a_balance_sums_each_medium_and_is_judged_against_its_larger_side():
    flows = """
        system,category,element_t,problem,location
        close,resource,60,,row 2
        close,resource,39.5,,row 3
        close,technosphere,0.5,,row 4
        close,air,-89.75,,row 5
        close,air,-0.25,,row 6
        close,water,,unknown,row 7
        lost,technosphere,89.9,,row 8
        lost,ground,-100,,row 9
        over,technosphere,90,,row 8
        over,ground,-100,,row 9
        open,technosphere,100,,row 10
        open,air,-89.9,,row 11
        leak,air,-1,,row 12
        leak,air,,unknown,row 13
        unknown,air,,unknown,row 14
        empty,air,0,,row 15
        full,resource,1,,row 16
        full,air,,unknown,row 17
        """
    balances = close_balances(framed(FLOWS, flows, element="C"), 0.1)
    columns = "resource_t", "air_t", "residual_t", "inputs_t", "outputs_t", "uncounted_flows", "location"
    assert balances.select(columns).row(0) == (99.5, -90, 10, 100, 90, 1, "row 2")
    assert dict(balances.select("system", "status").rows()) == {
        **{
            "close": "balanced",
            "over": "balanced",
            "lost": "unbalanced",
            "open": "unbalanced",
            "leak": "emissions_only",
        },
        **{"unknown": "uncounted", "empty": "emissions_only", "full": "unbalanced"},
    }


def test_a_system_is_named_by_its_column_or_else_its_sheet_or_file(read):
    header, row = ["system", "year", "flow", "category", "amount", "unit"], ["Tar", "resource", 1, "t"]
    flows = read(workbook({"Kiln": [header, ["Ours", 2000, *row], [None, None, *row]]}))
    assert [(one.system.name, one.system.year, one.is_input) for one in flows] == [
        ("Ours", 2000, True),
        ("Kiln", None, True),
    ]
    assert read("flow,category,amount,unit\nTar,air,1,t")[0].system.name == "mine"


def test_a_source_that_is_typed_in_two_cases_is_one(read):
    flows = read("year,sector,source,flow,category,amount,unit\n2000,2D,Ships,a,air,1,t\n2000,2D,SHIPS,b,air,1,t")
    assert [one.system.source for one in flows] == ["Ships", "Ships"]


@pytest.mark.parametrize(
    ("columns", "cells", "message"),
    [
        ("year", "last", 'year "last" is not a year'),
        ("sector", "2D3d", "needs its sector and year"),
        ("year,source", "2000,Ships", "needs its sector and year"),
        ("formula", "Qq2", 'formula "Qq2"'),
        ("carbon_content", "0.5", 'Did you mean "carbon_fraction"'),
        ("carbon_fraction", "1.01", "from 0 to 1"),
        ("carbon_fraction", "-0.01", "from 0 to 1"),
        ("carbon_fraction", "half %", "from 0 to 1"),
    ],
)
def test_a_cell_that_cannot_be_used_is_refused(read, columns, cells, message):
    with pytest.raises(InputError, match=message):
        read(f"flow,category,amount,unit,{columns}\nTar,air,1,t,{cells}")


def package(cold, **members):
    with zipfile.ZipFile(cold.root / "p.zip", "w") as archive:
        for name, entity in members.items():
            archive.writestr(name, entity if isinstance(entity, str) else json.dumps(entity))
    return read_flows(cold.root / "p.zip", "p.zip", FileOptions())


def exchanged(cold, exchange, flow=None):
    """The one flow of a package whose library has a litre, and a flow of 800 kg and 40,000 MJ to the m3."""
    properties = [
        {"conversionFactor": factor, "flowProperty": {"@id": name, "name": name, "refUnit": unit}}
        for name, unit, factor in (
            ("Volume", "m3", 0.5),
            ("Mass", "kg", 400),
            ("Energy", "MJ", 20_000),
            ("Area", "l", 1),
        )
    ]
    members = {
        "processes/1.json": {"name": "Ours", "exchanges": [{"flow": {"@id": "oil"}, "amount": 2} | exchange]},
        "flows/oil.json": {"@id": "oil", "name": "Oil", "flowProperties": properties, "refUnit": "kg"} | (flow or {}),
        "unit_groups/1.json": {"units": [{"@id": "barrel", "conversionFactor": 0.159}]},
        **dict.fromkeys(("flows/._oil.json", "flows/notes.txt", "actors/1.json"), "not JSON"),
    }
    (found,) = package(cold, **members)
    return found


@pytest.mark.parametrize(
    ("unit", "measure", "kilograms"),
    [
        *(
            (None, None, 2),
            ("t", None, 2000),
            ("m3", "Volume", 1600),
            ("l", "Volume", 1.6),
            ("barrel", "Volume", 254.4),
        ),
        *(("gal (US liq)", "Volume", 6.05665885), ("MJ", "Energy", 0.04), ("GJ", "Energy", 40), ("kJ", "Energy", 4e-5)),
        *(
            ("kWh", "Energy", 0.144),
            ("l", "Area", 800),
            ("m3", "Area", None),
            ("pint", "Volume", None),
            ("m", None, None),
        ),
    ],
)
def test_a_volume_or_an_energy_becomes_a_mass_by_its_flows_properties(cold, unit, measure, kilograms):
    flow = exchanged(cold, {"unit": {"@id": unit, "name": unit}, "flowProperty": {"@id": measure}})
    assert flow.mass_t == (kilograms and approx(kilograms / 1000))


@pytest.mark.parametrize(
    ("exchange", "flow", "expected"),
    [
        ({"isInput": True}, {"category": "Elementary flows/resource/ground"}, ("resource", True)),
        ({}, {"category": "Elementary flows/emission/water"}, ("water", False)),
        ({}, {"category": {"categoryPath": ["Elementary flows"], "name": "air"}}, ("air", False)),
        ({}, {"flowType": "ELEMENTARY_FLOW"}, (None, False)),
        ({"input": True}, {"category": "Elementary flows/air", "flowType": "WASTE_FLOW"}, ("technosphere", True)),
        ({"isInput": True, "isAvoidedProduct": True}, {"category": "Fuels/water"}, ("technosphere", False)),
        ({"avoidedProduct": True}, {}, ("technosphere", True)),
    ],
)
def test_an_exchange_has_its_medium_and_its_direction(cold, exchange, flow, expected):
    found = exchanged(cold, exchange, flow)
    assert (found.category, found.is_input) == expected


def test_an_exchange_keeps_only_a_sound_number_and_formula(cold):
    sound = exchanged(cold, {}, {"cas": "000108-88-3", "formula": "C7H8", "synonyms": "toluol; ; thinner"})
    assert (sound.cas, sound.formula, sound.synonyms) == ("108-88-3", "C7H8", ("toluol", "thinner"))
    unsound = exchanged(cold, {}, {"cas": "108-88-4", "formula": "NaN"})
    assert (unsound.cas, unsound.formula, unsound.location) == (None, None, "processes/1.json, exchange 1")


def test_a_flow_with_no_usable_mass_property_has_no_mass(cold):
    volume, mass = ({"flowProperty": {"@id": name, "name": name, "refUnit": "m3"}} for name in ("Volume", "Mass"))
    exchange = {"unit": {"name": "m3"}, "flowProperty": {"@id": "Volume"}}
    for properties in ([volume | {"conversionFactor": 1}], [one | {"conversionFactor": 0} for one in (volume, mass)]):
        assert exchanged(cold, exchange, {"flowProperties": properties}).mass_t is None


def test_a_package_that_is_cut_short_is_not_read_as_a_table(cold):
    with pytest.raises(InputError, match="it is damaged"):
        read_flows(cold.write("p.ZIP", b"PK\x03\x04 and no more"), "p.ZIP", FileOptions())


def test_processes_of_one_name_stay_apart(cold):
    exchanges = [{"flow": {"name": "Oil"}, "amount": 1}]
    names = {"a": "Twin", "b": "Twin", "c": "Alone", "d": None}
    flows = package(
        cold, **{f"processes/{key}.json": {"name": name, "exchanges": exchanges} for key, name in names.items()}
    )
    assert [flow.system.name for flow in flows] == ["Twin (a)", "Twin (b)", "Alone", "process (d)"]


@pytest.mark.parametrize(
    ("members", "message"),
    [
        ({"flows/1.json": {}}, "it holds no processes"),
        ({"processes/1.json": {}}, "it holds no flows"),
        ({"processes/1.json": "{"}, "processes/1.json: it is damaged"),
        ({"processes/1.json": {"exchanges": [{"flow": {"name": "Oil"}, "amount": "NaN"}]}}, "lacks its flow or amount"),
    ],
)
def test_a_damaged_package_is_refused(cold, members, message):
    with pytest.raises(InputError, match=message):
        package(cold, **members)
