"""The room model against solutions worked out on paper."""

import csv
import io
import math

import numpy as np
import pytest
from PIL import Image
from pytest import approx

from vocflow.chemistry.materials import Emitter, as_profile, cautions
from vocflow.chemistry.room import Surface, emitted_between, simulate
from vocflow.exports.line_charts import save_line_charts
from vocflow.warehouse.catalogue import Catalogue
from vocflow.warehouse.reading import open_warehouse

TIMES = np.array([0.25, 1, 3, 8, 20])
AREA, VOLUME, RATE = 12, 30, 0.5
LOADING = AREA / VOLUME


def emitter(**coefficients):
    return Emitter("X", "x", "x", 96, **{"a_mg_m2_h": 2, "b": 0} | coefficients)


def concentrations(one, start_h=0):
    return simulate([Surface(one, AREA, start_h)], VOLUME, RATE, TIMES + start_h).concentration_mg_m3


@pytest.fixture(scope="module")
def materials(example):
    with open_warehouse(example.project.warehouse) as connection:
        return Catalogue(connection).materials


@pytest.mark.parametrize("start_h", [0, 7.5])
def test_a_constant_source(start_h):
    assert concentrations(emitter(), start_h) == approx(LOADING * 2 / RATE * (1 - np.exp(-RATE * TIMES)), rel=1e-5)


def test_an_exponential_source():
    expected = LOADING * 40 / (RATE - 0.15) * (np.exp(-0.15 * TIMES) - np.exp(-RATE * TIMES))
    assert concentrations(emitter(e1_mg_m2_h=40, k_per_h=0.15, t1_h=0, t2_h=24)) == approx(expected, rel=1e-5)


def test_an_evaporating_surface():
    mass, km, cv = 1615, 1.16, 1377
    # M and C are a linear pair, with these two rates of decay.
    total, product = RATE + LOADING * km + km * cv / mass, RATE * km * cv / mass
    fast, slow = ((total + sign * math.sqrt(total**2 - 4 * product)) / 2 for sign in (1, -1))
    expected = LOADING * km * cv / (fast - slow) * (np.exp(-slow * TIMES) - np.exp(-fast * TIMES))
    wet = emitter(m01_mg_m2=mass, km_m_h=km, cv_mg_m3=cv, e1_mg_m2_h=1, k_per_h=0, t1_h=23, t2_h=24)
    assert concentrations(wet) == approx(expected, rel=1e-5)


@pytest.mark.parametrize("b", [-0.24, 0.417, 1.35])
def test_a_power_law_is_held_for_its_first_hour(b):
    expected = 2 * (1 + (96 ** (1 - b) - 1) / (1 - b))
    assert emitted_between([emitter(b=b)], 0, 96, LOADING, RATE) == {"x": approx(expected, rel=1e-5)}


def test_every_material_conserves_mass(materials):
    assert len(materials) == 48
    for one in (one for emitters in materials.values() for one in emitters):
        history = simulate([Surface(one, AREA)], VOLUME, RATE, [100])
        in_air_or_gone = VOLUME * history.concentration_mg_m3[0] + history.vented_mg[0]
        assert in_air_or_gone == approx(AREA * history.emitted_mg_m2[0, 0], rel=1e-3)
        assert (in_air_or_gone > 0) == (one.a_mg_m2_h > 0)


def test_ws2_nonane_reaches_its_printed_factor_by_both_regimes(materials):
    (nonane,) = [one for one in materials["WS2"] if one.species == "nonane"]
    assert (nonane.transition(24), nonane.power_law(24)) == approx((2.13, 2.13), abs=0.01)


def test_tvoc_less_the_named_compounds_is_unspeciated():
    assert as_profile({"tvoc": 10, "a": 3}) == ({"a": 3, "unspeciated": 7}, False)
    assert as_profile({"tvoc": 1, "a": 3}) == ({"a": 3, "unspeciated": 0}, True)


@pytest.mark.parametrize(
    ("code", "ages", "expected"),
    [
        ("PB4", (24, 96), None),
        ("PB4", (24, 97), "tested for 96 h"),
        ("PB4", (0, 96), "before 24 h"),
        ("PB5", (24, 96), "negative exponent for hexanal"),
        ("WS2", (0, 96), None),
        ("PT8", (0, 96), "do not meet for p-xylene"),
    ],
)
def test_cautions(materials, code, ages, expected):
    assert [expected in line for line in cautions(materials[code], *ages)] == ([True] if expected else [])


def test_the_command_compares_ventilation_as_a_table_and_a_chart(cold, example):
    options = ("--material", "pb4:12", "--air-changes", 1, "--air-changes", 2, "--hours", 96, "--format", "csv")
    result = example.run_here("indoor", *options, "--chart", cold.root / "room.svg")
    rows = csv.DictReader(io.StringIO(result.stdout))
    last = [float(row["concentration_mg_m3"]) for row in rows if (row["species"], row["time_h"]) == ("TVOC", "96.0")]
    # Near the steady state, C = loading * a t^-b / rate.
    assert last == approx([LOADING * 15.4 * 96**-0.417 / rate for rate in (1, 2)], rel=0.01)
    assert "PB4, 2 air changes an hour" in (cold.root / "room.svg").read_text(encoding="utf-8")

    emitted = example.run_here("indoor", *options, "--emitted-from", 24).stdout.splitlines()
    assert float(emitted[-1].split(",")[3]) == approx(15.4 * (96**0.583 - 24**0.583) / 0.583, rel=1e-5)


def test_a_chart_is_also_drawn_as_png(cold):
    save_line_charts({"TVOC": {"a room": [(0, 0), (1, 2)]}}, ("hours", "mg/m³"), cold.root / "room.png")
    colours = [colour for _, colour in Image.open(cold.root / "room.png").convert("RGB").getcolors(2**24)]
    assert (0x33, 0x22, 0x88) in colours
