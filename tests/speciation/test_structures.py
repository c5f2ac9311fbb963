"""Printed formulas, and POCPs from structure."""

import polars as pl
import pytest
from pytest import approx

from vocflow.speciation.formulas import judge_formulas
from vocflow.speciation.structures import structure_pocps

# Name, CAS number, printed formula and declared doubt; then the status and the molar mass.
PRINTED = [
    (("Toluene", "108-88-3", "C7H8", None), ("parsed", approx(92.14, abs=0.01))),
    (("Toluene", "108-88-3", "C7H8", "A misprint."), ("doubtful", None)),
    # With one more hydrogen its carbon is 1.1 % less, and with three more 3.2 % less.
    (("Thinner", "108-88-3", "C7H9", None), ("parsed", approx(93.15, abs=0.01))),
    (("Thinner", "108-88-3", "C7H11", None), ("doubtful", None)),
    (("Thinner", "108-88-3", "C7H5", None), ("doubtful", None)),
    (("Thinner", None, "C7H11", None), ("parsed", approx(95.16, abs=0.01))),
    (("Chlorobenzene", None, "C6H6", None), ("doubtful", None)),
    # The package's record for the number is not of a chlorine compound, so it is no evidence.
    (("Chlorobenzene", "108-88-3", "C6H5Cl", None), ("parsed", approx(112.56, abs=0.01))),
    (("Resin", "108-88-3", "(C2H4)n", None), ("parsed", None)),
    # The numbers of the ammonium and acetate ions.
    (("Salt", "14798-03-9", "C2H7NO2", None), ("parsed", approx(77.08, abs=0.01))),
    (("Salt", "71-50-1", "C2H3NaO2", None), ("parsed", approx(82.03, abs=0.01))),
    (("Tar", None, "unspecified", None), ("indefinite", None)),
]


def test_a_formula_is_doubted_where_its_name_or_its_cas_number_contradicts_it():
    cells = pl.DataFrame([row for row, _ in PRINTED], ("name", "cas", "printed_formula", "doubt"), orient="row")
    judged = judge_formulas(cells)
    assert judged.select("status", "molar_mass_g_mol").rows() == [expected for _, expected in PRINTED]
    assert judged["reason"][[1, 3]].to_list() == ["A misprint.", "the chemicals package gives C7H8 for 108-88-3."]


def estimated(count):
    """Alkanes whose POCP is 40 * 0.9 ** carbons, which the equation can fit exactly, and a few odd rows."""
    rows = [
        (f"s{n}", "C" * (2 + n % 9), (1 + n % 7) * 1e-12, 40 * 0.9 ** (2 + n % 9), "determined") for n in range(count)
    ]
    rows += [
        ("outlier", "CCC", 2e-12, 90.0, "determined"),
        ("guessed", "CCCC", 2e-12, 500.0, "guessed"),
        ("guessed", "CCCCCCCC", 2e-12, None, None),
        ("new", "CCCCC", 3e-12, None, None),
        ("no rate", "CC", None, 1.0, "determined"),
        ("two molecules", "C.C", 1e-12, None, None),
    ]
    table = pl.DataFrame(rows, ("species_id", "smiles", "oh_rate_cm3_s", "value", "method"), orient="row")
    species = table.select("species_id", family=pl.lit("alkane")).unique()
    factors = table.drop_nulls("value").with_columns(scale=pl.lit("naei_2000"))
    found = structure_pocps(table.drop("value", "method"), species, factors)
    return dict(found.select("species_id", "pocp").rows())


def test_an_estimate_comes_from_the_other_determined_species():
    pocps = estimated(59)
    assert len(pocps) == 62
    # The outlier is left out of its own fit, which is then exact: 40 * 0.9 ** 3 is 29.16.
    assert pocps["outlier"] == 29.2
    assert (pocps["guessed"], pocps["new"]) == approx((26.24, 23.62), abs=0.3)


@pytest.mark.parametrize("count", [0, 58])
def test_nothing_is_estimated_from_fewer_than_sixty_species(count):
    assert estimated(count) == {}


def of_a_further_family(family, count):
    """The estimate for a new member of a family whose `count` determined members make half the ozone of alkanes."""
    rows = [(f"s{n}", "alkane", "C" * (2 + n % 9), 40 * 0.9 ** (2 + n % 9)) for n in range(60)]
    rows += [*((f"odd{n}", family, "CCC", 14.58) for n in range(count)), ("new", family, "CCC", None)]
    table = pl.DataFrame(rows, ("species_id", "family", "smiles", "value"), orient="row")
    library = table.select("species_id", "smiles", oh_rate_cm3_s=1e-12)
    factors = table.drop_nulls("value").with_columns(scale=pl.lit("naei_2000"), method=pl.lit("determined"))
    return dict(structure_pocps(library, table, factors).select("species_id", "pocp").rows()).get("new")


def test_a_family_of_under_three_determined_species_is_estimated_as_its_kin_or_not_at_all():
    assert of_a_further_family("cycloalkane", 2) == approx(29.16, abs=1.5)
    assert of_a_further_family("cycloalkane", 3) == approx(14.58, abs=0.5)
    assert of_a_further_family("phenol", 2) is None


def test_alkynes_cycloalkanes_and_glycols_are_near_the_values_that_were_not_fitted(fetched):
    pocps = dict(fetched.rows("select cas, pocp from species join species_factors using (species_id)"))
    # Carter's MIRs of propyne and 1-butyne are 75 and 68 % of ethylene's. Saunders et al. (2003) give the glycol 41.3.
    assert (pocps["74-99-7"], pocps["107-00-6"], pocps["57-55-6"]) == approx((75, 68, 41.3), rel=0.25)
    sql = """select avg(abs(pocp - value)) from structure_pocps join reactivity_factors using (species_id)
        join species using (species_id) where scale = 'naei_2000' and method = 'estimated' and family = 'cycloalkane'"""
    assert fetched.value(sql) < 8
