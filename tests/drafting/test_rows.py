"""Which rows are compounds, which are totals, and which are left out. Shares are worked out by hand."""

import pytest
from pytest import approx

from tests.documents import write
from tests.drafting.adding import add


def only_profile(folder, caption, table, name="a.html"):
    added = add(folder, write(folder / name, *caption.split("\n"), table))
    (shares,) = added.profiles.values()
    return shares, added


def test_subtotals_ratios_and_facts_of_the_test_are_left_out_and_listed(tmp_path):
    table = """
        Compound|Start-up
        Carbonyls|120
        Formaldehyde|80
        Acetaldehyde|40
        Aromatics|70
        Benzene|50
        Toluene|20
        Other|10
        Benzene/toluene|2.5
        T/B|0.4
        Burn rate (kg h-1)|2.1
        CN (particles over 3 nm)|5.9E+16
        NMOC (identified)|190
        % identified|95
        """
    shares, added = only_profile(tmp_path, "Table 2. Emission factors (mg MJ-1)", table)
    assert shares == approx({"formaldehyde": 40, "acetaldehyde": 20, "benzene": 25, "toluene": 10, "unspeciated": 5})
    assert "Left out, as it is a total: Carbonyls; Aromatics; NMOC (identified)." in added.output
    assert "Left out, as it is a sum or a ratio of other rows: Benzene/toluene." in added.output
    assert not added.doubts


@pytest.mark.slow
@pytest.mark.parametrize("lump", ["Hexanes Plus", "Alkenes"])
def test_a_small_lump_is_not_dropped_because_the_rest_adds_up_to_100(tmp_path, lump):
    table = f"Component|Wt %\nNitrogen|4.0\nMethane|56.0\nEthane|25.0\nPropane|15.0\n{lump}|0.8"
    shares, _ = only_profile(tmp_path, "Gas analysis", table)
    assert sorted(shares.values()) == approx([80 / 40.8, 1500 / 40.8, 2500 / 40.8])


def test_a_total_that_disagrees_is_a_doubt_whose_remedy_keeps_the_rest_as_unspeciated(tmp_path):
    table = "Compound|Stove\nMethane|100\nBenzene|60\nFormaldehyde|90\nNMVOC|600"
    shares, added = only_profile(tmp_path, "Table 1. Emission factors (g/GJ)", table)
    assert shares == approx({"benzene": 40, "formaldehyde": 60})
    assert 'give the table `whole: "NMVOC"`' in added.doubts

    added.spec.write_text(added.spec.read_text() + '    whole: "NMVOC"\n')
    checked = add(tmp_path, tmp_path / "a.html", check=True)
    assert checked.profiles == {"Stove": approx({"benzene": 10, "formaldehyde": 15, "unspeciated": 75})}
    assert not checked.doubts


@pytest.mark.slow
def test_a_total_in_another_unit_is_not_compared(tmp_path):
    table = "Compound|Tunnel\nEthene|12.0a\nToluene|88.0*\nTotal NMHC (ppbC)|2310"
    shares, added = only_profile(tmp_path, "Table 1. Composition (wt %)", table)
    assert shares == approx({"ethylene": 12, "toluene": 88})
    assert not added.doubts


@pytest.mark.slow
def test_an_unresolved_name_with_a_formula_keeps_its_carbon(tmp_path):
    table = "Compound|Formula|EF (g/kg)\nacetic acid|C2H4O2|3\nketene fragments|C2H2O|1\nammonia|NH3|9"
    shares, added = only_profile(tmp_path, "Table 1. Fires", table)
    assert shares == approx({"acetic acid": 75, "ketene fragments": 25})
    assert "It is up to 25 % of a profile." in added.doubts


@pytest.mark.slow
@pytest.mark.parametrize(
    ("opening", "table", "midpoints"),
    [
        (
            "SAFETY DATA SHEET\nProduct name: Gloss\nSECTION 3: Composition/information on ingredients",
            """
            Product/ingredient name|Identifiers|%|Classification
            white spirit|EC: 919-446-0|≥25 - ≤50|Flam. Liq. 3, H226
            titanium dioxide|EC: 236-675-5 CAS: 13463-67-7|≥10 - ≤25|Carc. 2, H351
            xylene|EC: 215-535-7 CAS: 1330-20-7|≤3|Flam. Liq. 3
            cobalt bis(2-ethylhexanoate)|CAS: 136-52-7|<0.3|Repr. 1B
            """,
            {"white spirit": 37.5, "xylenes": 1.5},
        ),
        (
            "Sicherheitsdatenblatt\nHandelsname: Gloss\nABSCHNITT 3: Zusammensetzung/Angaben zu Bestandteilen",
            """
            CAS-Nr.|Bezeichnung|Anteil
            67-64-1|Aceton|25 - < 50 %
            71-36-3|Butan-1-ol|2,5 - < 5 %
            9004-70-0|Cellulosenitrat|5 - < 10 %
            """,
            {"acetone": 37.5, "1-butanol": 3.75},
        ),
    ],
)
def test_a_safety_data_sheet_gives_its_volatile_ingredients_at_their_midpoints(tmp_path, opening, table, midpoints):
    shares, added = only_profile(tmp_path, opening, table, "a.pdf")
    assert shares == approx({name: 100 * value / sum(midpoints.values()) for name, value in midpoints.items()})
    assert list(added.profiles) == ["Gloss"]
    assert "so it is taken as not volatile" in added.output


def test_a_total_that_is_less_than_its_rows_is_not_offered_as_the_whole(tmp_path):
    table = "Compound|Stove\nMethane|100\nBenzene|60\nFormaldehyde|90\nNMVOC|120"
    doubts = only_profile(tmp_path, "Table 1. Emission factors (g/GJ)", table)[1].doubts
    assert ("Look for a lost or misread row" in doubts, "whole:" in doubts) == (True, False)
