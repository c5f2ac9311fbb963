import pytest

from vocflow.chemistry.measures import measures_in, without_unit

SHARES = {
    "mass": "wt %; wt.%; % w/w; percent by weight; Gew.-%; Massenanteil; mass fraction; % massique; 质量分数",
    "moles": "mol %; mole fraction; % v/v; Vol.-%; % by volume",
    "carbon": "%C; % of total carbon; ppbC %; on a carbon basis",
    None: "%; Site C %; per cent",
}
AMOUNTS = {
    "mass": "g/kg; mg km-1; µg/m3; lb/ton; ppmw; ug_m3; UG/M3; (mg); tonnes",
    "moles": "ppbv; ppm; mmol/mol CO; nL/L",
    "carbon": "ppbC; mg C/km",
}


@pytest.mark.parametrize(
    ("text", "basis", "is_share"),
    [
        (text, basis, units is SHARES)
        for units in (SHARES, AMOUNTS)
        for basis, texts in units.items()
        for text in texts.split("; ")
    ],
)
def test_a_unit_says_what_is_counted(text, basis, is_share):
    first = measures_in(text)[0]
    assert (first.basis, first.is_share) == (basis, is_share)


@pytest.mark.parametrize("text", ["g/mol", "g O3/g", "Table 3(g)", "Site t", "carbon monoxide", "kg ethylene eq./kg"])
def test_properties_and_labels_are_no_measures(text):
    assert measures_in(text) == ()


def test_only_like_amounts_convert():
    micrograms, grams, per_km = (measures_in(text)[0] for text in ("µg kg-1", "g/kg", "g/km"))
    assert (micrograms.into(grams), grams.into(per_km)) == (1e-6, None)


@pytest.mark.parametrize(
    ("text", "name"), [("Ethanol (mg/kg)", "Ethanol"), ("ethanol_ppb", "ethanol"), ("Ethanol (96 %)", "Ethanol (96 %)")]
)
def test_a_name_loses_its_unit_and_keeps_its_strength(text, name):
    assert without_unit(text)[0] == name
