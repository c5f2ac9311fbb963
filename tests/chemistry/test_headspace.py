import csv
import io
import re

import pytest
from pytest import approx

from tests.support import shared
from vocflow.chemistry.headspace import headspace
from vocflow.chemistry.saturation import saturation_pressure
from vocflow.warehouse.catalogue import Catalogue
from vocflow.warehouse.reading import open_warehouse


@pytest.fixture(scope="module")
def over(example):
    with open_warehouse(example.project.warehouse) as connection:
        catalogue = Catalogue(connection)

        def vapour(fuel, kelvin=311, **percents):
            percents["octane"] = 100 - sum(percents.values())
            liquid = catalogue.components({catalogue.species_id(name): pct / 100 for name, pct in percents.items()})
            return headspace(liquid, kelvin, catalogue.fuels[fuel], fuel)

        yield vapour


@pytest.mark.slow
def test_speciate_3152_gives_harleys_table_2(sandbox, example):
    result = sandbox.run_here(
        "headspace", "speciate:3152", "--speciate", shared("speciate"), "--fuel", "mtbe", "--format", "csv"
    )
    ours = {row["species"]: float(row["vapour_pct"]) for row in csv.DictReader(io.StringIO(result.stdout))}
    printed = dict(example.rows("select species, summary_pct from headspace_summary where profile_id like '%:mtbe'"))
    assert (len(printed), printed["2-methylbutane"]) == (23, 36.5)
    assert {species: ours.get(species, 0) for species in printed} == approx(printed, abs=0.3)
    assert float(re.search(r"([\d.]+) psi", result.stderr)[1]) == approx(7.6, abs=0.2)


@pytest.mark.parametrize(
    ("fuel", "name", "pct", "ratio"),
    [
        ("ethanol_2", "ethanol", 5.75, 11.69),
        ("ethanol_3_5", "ethanol", 10.1, 11.95),
        ("no_oxygenate", "butane", 0.807, 10.75),
        ("no_oxygenate", "isobutane", 0.136, 2.52),
    ],
)
def test_the_other_fuels_give_the_letters_ratios_to_benzene(over, fuel, name, pct, ratio):
    result = over(fuel, **{name: pct, "benzene": 1})
    assert result.vapours[0].mass_fraction / result.vapours[1].mass_fraction == approx(ratio, rel=0.02)
    assert result.warnings == []


def test_wagner_comes_first_and_gives_one_atmosphere_at_the_boiling_point():
    assert saturation_pressure("71-43-2", 353.24) == (approx(101_325, rel=0.002), "Wagner (McGarry)")
    assert saturation_pressure("74-85-1", 311) is None


@pytest.mark.parametrize(
    ("given", "warning"),
    [
        ({"kelvin": 263}, "-10 °C is outside"),
        ({"ethanol": 85}, "85.0 % of alcohols"),
        ({"acetone": 10}, "in no class"),
        ({"unspeciated": 20}, "20.0 % of the liquid has no saturation pressure"),
    ],
)
def test_what_the_coefficients_do_not_support_is_said(over, given, warning):
    assert any(warning in line for line in over("no_oxygenate", **given).warnings)


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("species;pct\nToluene;50,5\nbenzene;49,5", ("--temperature", "25C"), "Total pressure at 298.15 K"),
        ("species,pct\ntoluene,100", ("--temperature", "25"), "Is it in Celsius?"),
        ("species,pct\ntoluene,60", (), "add up to 60 %"),
        ("species,pct\ntolune,100", (), 'row 2: "tolune" is not in the registry'),
        ("species,pct\ntoluene,100", ("--fuel", "e85"), "Choose one of ethanol_2"),
    ],
)
def test_the_command_reads_a_liquid_from_a_file(cold, example, content, options, message):
    result = example.run_here("headspace", cold.write("liquid.csv", content), *options)
    assert message in result.stdout + result.stderr
    assert "Traceback" not in result.stderr
