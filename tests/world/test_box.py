"""Emissions for a box model, read as AtChem2 and KPP read them."""

import csv
import re
import subprocess
from collections import Counter

import numpy as np
import pytest

from tests.browser import program
from tests.world.comparing import close_to, present
from tests.world.ledger import lumps, species_rows, where
from vocflow.errors import InputError
from vocflow.files.options import FileOptions
from vocflow.inventories.time_factors import read_hour_factors

FRANCE = "--dataset", "national", "--country", "FR"
GERMANY = "--dataset", "national", "--country", "DE"
# The reactions have seven digits.
ROUNDING = 2e-6
POWER = [*[0.5] * 6, 4, *[1] * 17]
SOLVENTS = [*[0] * 23, 24]


@pytest.fixture
def box(export):
    return lambda *words: export("box", "--area", 200, "--mixing-height", 500, *words)


@pytest.fixture
def hours(cold):
    rows = [["sector", *range(1, 25)], ["A", *POWER], ["E", *SOLVENTS], ["J", *[1] * 24]]
    return cold.write("hours.csv", "\n".join(",".join(map(str, row)) for row in rows))


def facsimile(folder, second=0):
    """Each species' production, with the constrained species interpolated to this time."""
    listing, rates = folder / "speciesConstrained.config", Counter()
    held = listing.read_text().split() if listing.exists() else []
    values = {name: np.interp(second, *np.loadtxt(folder / "species" / name).T) for name in held}
    for line in (folder / "emissions.fac").read_text().splitlines():
        assert (line[0] in "*%", line.index(";"), len(line) <= 72) == (True, len(line) - 1, True)
        if line.startswith("%"):
            rate, reactant, products = re.fullmatch(r"% (\S+) : ?(\w*) = (.*) ;", line).groups()
            *same, species = products.split(" + ")
            assert same == [reactant] * bool(reactant)
            rates[species] += float(rate.replace("D", "e")) * (values[reactant] if reactant else 1)
    return present(rates)


def kpp(folder):
    equations = (folder / "emissions.eqn").read_text().partition("#EQUATIONS\n")[2]
    return dict(re.fullmatch(r"hv = (\w+) : (\S+) ;", line).groups() for line in equations.splitlines())


def by_hand(factors=None, **wanted):
    """Germany's rates of 2020 in Tiny. `factors` are by GNFR letter."""
    rates = Counter()
    for row in where(species_rows(), dataset="national", country="DE", year=2020, in_total=True, **wanted):
        for name, _, moles in lumps("Tiny", row["profile_id"], row["species_id"]):
            molecules = row["emission_t"] * 1e6 * (moles or 0) * 6.02214076e23
            rates[name] += molecules / (366 * 86_400) / 1e17 * (factors or {}).get(row["gnfr"][0], 1)
    return present(rates)


def test_a_rate_is_the_years_molecules_over_its_seconds_and_the_boxs_volume(box, out):
    result = box(*FRANCE, "--year", 2019, "--sector", "2.H")
    # 3,000 t of ethanol at 46.069 g/mol are 6.51197e7 mol, or 3.92160e31 molecules. A year has 31,536,000 s, and
    # 200 km2 by 500 m are 1e17 cm3.
    assert facsimile(out) == close_to({"C2H5OH": 1.24353e7}, 1e-5)
    assert kpp(out) == {"C2H5OH": "1.243531D+07"}
    assert ("3,000.0 t of national FR 2019" in result.stdout, result.stderr) == (True, "")
    assert {path.name for path in out.iterdir()} == {"emissions.fac", "emissions.eqn", "emission_rates.csv"}


def test_a_country_is_its_national_total_and_what_cannot_be_emitted_is_said(box, out):
    result = box(*GERMANY, "--mechanism", "Tiny")
    assert facsimile(out) == close_to(by_hand(), ROUNDING)
    assert {name: float(rate.replace("D", "e")) for name, rate in kpp(out).items()} == close_to(by_hand(), ROUNDING)
    assert "are not given to the model, for being inert or unmapped: UNK, UNREAC." in result.stderr


def test_sectors_are_chosen_by_code_or_letter_and_counted_once(box, out):
    box(*GERMANY, "--mechanism", "Tiny", "--sector", "e", "--sector", "2D3d")
    assert facsimile(out) == close_to(by_hand(gnfr="E_Solvents"), ROUNDING)


@pytest.mark.parametrize(
    ("offset", "second", "hour"), [(0, 6 * 3600 + 3500, 6), (0, 86_399, 23), (2, 86_400 + 14_400, 6)]
)
def test_each_sector_follows_its_own_hours(box, out, hours, offset, second, hour):
    result = box(*GERMANY, "--mechanism", "Tiny", "--time-factors", hours, "--utc-offset", offset)
    expected = by_hand({"A": POWER[hour], "E": SOLVENTS[hour]})
    with (out / "emission_rates.csv").open() as file:
        table = {row["species"]: row[f"rate_from_{hour - offset:02}h"] for row in csv.DictReader(file)}
    # Germany's distilleries are negative, so ethanol would be in the hours when solvents emit none.
    assert expected.pop("ALC")
    assert "for being negative: ALC" in result.stderr
    assert facsimile(out, second) == close_to(expected, ROUNDING)
    assert present(table) == close_to(expected, ROUNDING)
    assert "The time factors lack F, which is spread evenly over the day" in result.stderr
    assert (out / "speciesConstrained.config").read_text().split() == ["EMISA", "EMISE"]


@pytest.mark.services
def test_kpps_hourly_function_compiles_and_follows_the_time(box, out, hours):
    box(*GERMANY, "--mechanism", "Tiny", "--time-factors", hours)
    inlined = re.search(r"#INLINE F90_RATES\n(.*)#ENDINLINE", (out / "emissions.eqn").read_text(), re.DOTALL)[1]
    main = f"IMPLICIT NONE\nREAL(KIND(1D0)) :: TIME = 108060\nPRINT *, {kpp(out)['TOL']}\nCONTAINS\n{inlined}END\n"
    (out / "main.f90").write_text(main)
    subprocess.run([program("gfortran"), "-std=f95", "main.f90"], cwd=out, check=True)
    printed = subprocess.run([out / "a.out"], capture_output=True, text=True, check=True).stdout
    assert float(printed) == close_to(by_hand({"A": 4, "E": 0})["TOL"], ROUNDING)


def test_only_the_species_of_the_users_own_mechanism_are_emitted(box, out, cold):
    subset = cold.write("mine.fac", "* Without ETH ;\n{nor ALC}\n% 1D-12 : TOL + OH = BUT+BUTO2 ;")
    result = box(*GERMANY, "--mechanism", "Tiny", "--within", subset)
    assert facsimile(out).keys() == {"TOL", "BUT"}
    assert set(re.search(r"since mine.fac lacks them: (.*)\.", result.stderr)[1].split(", ")) == {"ALC", "ETH"}


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["--sector", "2D4"], 'has no "2D4". Give a GNFR letter, or a code such as 1A1a, 1A3bi'),
        (["--sector", "11C"], 'has no "11C"'),
        (["--sector", "5A"], "no species is left to emit. 60.0 t"),
        (["--area", "0"], "--area: it is 0"),
        (["--mixing-height", "inf"], "--mixing-height: it is inf"),
    ],
)
def test_a_box_that_has_no_rates_is_refused(box, out, words, message):
    with pytest.raises(InputError, match=message):
        box(*GERMANY, *words)
    assert not out.exists()


@pytest.mark.parametrize(
    ("header", "row", "message"),
    [
        (range(1, 24), [1] * 23, "a column for each hour"),
        (range(24), [2] * 24, "add up to 48. Give rates that add up to 24"),
    ],
)
def test_hourly_factors_must_make_a_day(box, cold, header, row, message):
    path = cold.write("hours.csv", f"sector,{','.join(map(str, header))}\nA,{','.join(map(str, row))}")
    with pytest.raises(InputError, match=message):
        box(*GERMANY, "--time-factors", path)


@pytest.mark.parametrize(("first", "form"), [(1, "{}"), (0, "h{:02}"), (1, "{}.0"), (0, "{:02}:00"), (0, "{}:00:00")])
def test_hours_are_read_however_their_columns_are_headed_and_ordered(cold, first, form):
    heads = [form.format(first + hour) for hour in range(24)]
    path = cold.write("hours.csv", f"{','.join(heads[::-1])},GNFR\n{','.join(map(str, POWER[::-1]))},A_PublicPower")
    assert read_hour_factors(path, FileOptions()) == {"A": close_to(POWER)}
