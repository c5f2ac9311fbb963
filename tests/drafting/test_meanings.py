"""What a table's numbers measure, and what is asked where it does not say. Shares are worked out by hand."""

import pytest
from pytest import approx

from tests.documents import write
from tests.drafting.adding import add

# Ethane weighs 30.070 g/mol and has two carbon atoms, and toluene 92.141 g/mol and seven.
ETHANE_PCT = {"mass": 60, "moles": 100 * 1804.2 / (1804.2 + 3685.64), "carbon": 100 * 902.1 / (902.1 + 526.52)}


def two_compounds(folder, caption, header, values=("60", "40")):
    table = "Compound|{}\nEthane|{}\nToluene|{}".format(header, *values)
    return add(folder, write(folder / "survey.html", f"Table 1. {caption}", table))


@pytest.mark.parametrize(
    ("caption", "header", "values", "basis"),
    [
        ("Composition of the gas", "mol %", ("60", "40"), "moles"),
        ("Composition (%), on a carbon basis", "Tunnel", ("60±3", "40±2"), "carbon"),
        ("Emissions of the kiln", "ef_mean_g_per_kg", ("6 000", "4 000"), "mass"),
        *(
            pytest.param(*case, marks=pytest.mark.slow)
            for case in [
                ("Air in the barn", "conc_ug_m3", ("0.3", "0.2"), "mass"),
                ("Air in the barn", "nL/L", ("3", "2"), "moles"),
                ("Ratios to CO", "ER (ppb ppm-1)", ("3 (1)", "2 (1)"), "moles"),
                ("源成分谱(体积分数,%)", "Coking", ("60", "40"), "moles"),
                ("Mass fractions", "Primer", ("0.6", "0.4"), "mass"),
                ("Gas turbines", "Emission factor (lb/10^6 scf)", ("3.0E-03", "2.0E-03"), "mass"),
            ]
        ),
    ],
)
def test_the_basis_is_read_from_the_words_around_the_numbers(tmp_path, caption, header, values, basis):
    added = two_compounds(tmp_path, caption, header, values)
    (shares,) = added.profiles.values()
    assert shares == approx({"ethane": ETHANE_PCT[basis], "toluene": 100 - ETHANE_PCT[basis]}, abs=0.01)
    assert not added.doubts


def test_an_unstated_basis_is_asked_for_at_its_line_and_the_answer_settles_it(tmp_path):
    added = two_compounds(tmp_path, "Composition of the gas", "Well 3 (%)")
    lines = added.spec.read_text().splitlines()
    number = next(at for at, line in enumerate(lines, start=1) if line.startswith("    basis: unstated"))
    assert f"line {number}: Nothing says whether the shares are by mass, moles or carbon" in added.doubts
    assert [str(flag.code) for _, flag in added.proof.flags] == ["assumed_basis"]

    lines[number - 1] = "    basis: moles"
    added.spec.write_text("\n".join(line for line in lines if "# Doubt" not in line))
    checked = add(tmp_path, tmp_path / "survey.html", check=True)
    assert checked.profiles["Well 3"]["ethane"] == approx(ETHANE_PCT["moles"], abs=0.01)
    assert "Nothing is in doubt." in checked.output


@pytest.mark.slow
def test_a_comma_that_could_be_either_mark_is_a_doubt(tmp_path):
    added = two_compounds(tmp_path, "Emission factors (mg/kg)", "Oak", ("1,200", "800"))
    assert added.profiles == {"Oak": approx({"ethane": 60, "toluene": 40})}
    assert 'The comma in "1,200" is read as parting thousands' in added.doubts


@pytest.mark.slow
def test_numbers_that_nothing_explains_become_a_profile_only_on_request(tmp_path):
    added = two_compounds(tmp_path, "Results", "Kiln 1", ("300", "200"))
    assert not added.profiles
    assert "add it with --as-profile" in added.doubts

    added.spec.unlink()
    again = add(tmp_path, tmp_path / "survey.html", as_profile=True)
    assert again.profiles == {"Kiln 1": approx({"ethane": 60, "toluene": 40})}
    assert "`basis: unstated`" in again.doubts


@pytest.mark.slow
def test_a_row_may_give_each_columns_unit(tmp_path):
    table = "Profile|Stove|Flare\nNumber of samples|5|12\nUnits|wt %|mol %\nEthane|60|60\nToluene|40|40"
    added = add(tmp_path, write(tmp_path / "a.xlsx", table))
    found = [shares["ethane"] for shares in added.profiles.values()]
    assert found == approx([ETHANE_PCT["mass"], ETHANE_PCT["moles"]], abs=0.01)


def test_rows_in_units_of_their_own_are_brought_into_one(tmp_path):
    table = """
        Compound|Unit|Frying
        PM2.5|g/kg|1.5
        Acetaldehyde|mg/kg|120
        Hexanal|mg/kg|72
        Benzene|µg/kg|8000
        TVOC|g/kg|0.2
        """
    added = add(tmp_path, write(tmp_path / "a.docx", "Table 6. Emission factors of cooking", table))
    assert added.profiles == {"Frying": approx({"acetaldehyde": 60, "hexanal": 36, "benzene": 4})}
    assert "The NMVOC adds up to 200, in mg/kg." in added.output
    assert not added.doubts


@pytest.mark.slow
def test_a_row_in_a_unit_that_cannot_be_converted_stops_its_profile(tmp_path):
    table = "Compound|Unit|Stove\nEthane|mg/kg|5\nBenzene|mg/kg|3\nToluene|ppbv|9"
    added = add(tmp_path, write(tmp_path / "a.csv", "Emission factors", table))
    assert added.profiles == {"Stove": {}}
    assert "Toluene is in ppbv, which cannot be converted to mg/kg" in added.doubts
