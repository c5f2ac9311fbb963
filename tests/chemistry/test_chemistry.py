import pytest

from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.chemistry.formula import mass_fraction, molar_mass
from vocflow.chemistry.names import name_key


def test_molar_mass_and_carbon_fraction_match_a_hand_calculation():
    assert molar_mass("C6H4(CH3)2") == pytest.approx(8 * 12.011 + 10 * 1.008)
    assert mass_fraction("CO2", "C") == pytest.approx(12.011 / 44.009)
    assert mass_fraction("H2O", "C") == 0


@pytest.mark.parametrize("text", ["", "c7h8", "C7H8@0.87", "Xx2", "CnH2n", "C6H4(CH3", "C2H60H ", "C0H4"])
def test_text_that_is_not_a_formula_is_refused(text):
    with pytest.raises(ValueError, match="not a molecular formula"):
        molar_mass(text)


@pytest.mark.parametrize("text", ["108-88-3", "000108-88-3", "108883", "108–88–3", " 108 - 88 - 3 "])
def test_a_cas_number_is_tidied(text):
    assert tidy_cas(text) == "108-88-3"
    assert is_valid_cas(tidy_cas(text))


@pytest.mark.parametrize("text", ["108-88-4", "12789-03-06", "129874-8-4", "108884", "N/A"])
def test_a_malformed_cas_number_is_invalid(text):
    assert not is_valid_cas(tidy_cas(text))


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("4 methyl-2-pentanone", "4-Methyl-2-pentanone"),
        ("n- heptane", "heptane"),
        ("4-methylpentan-2-one", "4-methyl-2-pentanone"),
        ("cis-but-2-ene", "cis-2-butene"),
        ("buta-1,3-diene", "1,3-butadiene"),
        ("ethan-1,2-diol", "1,2-ethanediol"),
        ("Benzene, ethyl-", "ethylbenzene"),
        ("di-i-propyl ether", "diisopropyl ether"),
        ("ortho-Xylene", "o-xylene"),
        ("α-Pinene", "alpha-pinene"),
        ("carbon disulphide", "Carbon disulfide"),
        ("trans–2-butene", "trans-2-butene"),
    ],
)
def test_spellings_of_one_name_share_a_key(one, other):
    assert name_key(one) == name_key(other)


@pytest.mark.parametrize(
    ("one", "other"),
    [
        ("1,2-dichloroethene", "1,1-dichloroethene"),
        ("methylethylbenzene", "(methylethyl)benzene"),
        ("1-1-dichloroethane", "11-dichloroethane"),
        ("chloroethane", "chloroethene"),
        ("pentan-2-one", "3-pentanone"),
        ("2-methylbutan-1-ol", "1-methyl-2-butanol"),
        ("s-butyl acetate", "t-butyl acetate"),
        ("N-methylaniline", "methylaniline"),
    ],
)
def test_isomers_and_neighbours_keep_their_own_keys(one, other):
    assert name_key(one) != name_key(other)
