"""What lumping keeps of carbon and of OH reactivity, and the compounds that it fails."""

import pytest

from tests.world.comparing import assert_rows, close_to, run_model
from tests.world.ledger import LUMPS, MOLAR_MASSES, SERIES, SPECIES, molar_mass, species_rows, summed, where

# As in the world's species_properties.csv.
RATES = {"ethane": 2.69e-13, "propane": 1e-12, "butane": 2e-12, "toluene": 6e-12, "benzene": 1.2e-12}
RATES |= {"ethanol": 3e-12, "acetone": 2e-13, "isoprene": 1e-10}
OWN = {"TOL": "toluene", "ETH": "ethane", "BUT": "butane", "ALC": "ethanol"}
INERT = "UNREAC", "UNK", "NR"


def amounts(mechanism, row):
    """Moles of carbon, and moles times rate constant, before and after lumping."""
    species, tonnes, rate = SPECIES[row["species_id"]], row["emission_t"], RATES.get(row["species_id"], 0)
    moles = tonnes / molar_mass(*species.atoms) if species.atoms else 0
    shares = LUMPS[mechanism].get(row["species_id"], {"UNK": 1})
    inert = sum(share for name, share in shares.items() if name in INERT)
    given = {
        OWN[one]: tonnes * shares[one] / MOLAR_MASSES["Tiny"][one]
        for one in shares
        if mechanism == "Tiny" and one in OWN
    }
    carbon = moles * (species.atoms or [0])[0]
    return {
        **{"carbon": carbon, "inert_carbon": carbon * inert, "oh": moles * rate, "inert_oh": moles * rate * inert},
        "kept_carbon": sum(amount * SPECIES[one].atoms[0] for one, amount in given.items()),
        "kept_oh": sum(amount * RATES[one] for one, amount in given.items()) * bool(rate),
        "rated": tonnes * bool(rate),
    }


@pytest.mark.parametrize("mechanism", ["Tiny", "Bond"])
def test_the_carbon_and_reactivity_that_a_mechanism_keeps_of_each_national_total(warehouse, mechanism):
    rows = [row | amounts(mechanism, row) for row in where(species_rows(), in_total=True)]
    expected = summed(rows, SERIES, "emission_t carbon inert_carbon kept_carbon oh inert_oh kept_oh rated")
    for row in expected:
        is_declared = mechanism == "Tiny"
        row["mechanism"], row["rated_fraction"] = mechanism, row["rated"] / row["emission_t"]
        for name in ("carbon", "oh"):
            row[f"{name}_kept_ratio"] = row[f"kept_{name}"] / row[name] if is_declared else None
            row[f"{name}_inert_fraction"] = row[f"inert_{name}"] / row[name]
    assert_rows(warehouse, f"from mechanism_retention where mechanism = '{mechanism}'", expected)


def test_a_compound_that_reacts_is_listed_where_its_share_is_largest_if_it_is_made_inert(warehouse):
    rows, expected = where(species_rows(), in_total=True), {}
    totals = {(row["dataset"], row["country"], row["year"]): row["emission_t"] for row in summed(rows, SERIES)}
    # Acetone goes mostly to UNK too, but it is slower than ethane.
    for row in summed([row for row in rows if row["species_id"] in ("benzene", "isoprene")], f"{SERIES} species_id"):
        row["share_fraction"] = row["emission_t"] / totals[row["dataset"], row["country"], row["year"]]
        row |= {"mechanism": "Tiny", "species": row["species_id"], "oh_kept_ratio": 0, "is_made_inert": True}
        row["is_declared"] = True
        row["lumped_as"] = {"benzene": "UNREAC", "isoprene": "UNK"}[row["species_id"]]
        key = row["dataset"], row["species_id"]
        expected[key] = max(expected.get(key, row), row, key=lambda one: one["share_fraction"])
    assert_rows(warehouse, "from poorly_lumped_species where mechanism = 'Tiny'", expected.values())


def test_each_such_compound_is_flagged_with_its_largest_share(world):
    sql = "select message from quality_flags where code = 'poor_surrogate' and message like 'in national%Tiny gives%'"
    # France's flue gas and smoke of 2019: 750 t, half of it isoprene, of 4,000 t. Of 2020: 300 t of 3,390.
    assert "in national FR, isoprene is 9.38 % of 2019, and Tiny gives it to UNK, which does not react." in "".join(
        message for (message,) in world.rows(sql)
    )


@pytest.mark.parametrize(
    ("reactivity", "ratio", "inert", "photolyses", "is_listed"),
    [
        *(
            (20, ratio, 0, False, is_far)
            for ratio, is_far in {0.099: True, 0.101: False, 9.9: False, 10.1: True}.items()
        ),
        # Both count as at least ethane.
        *((0.01, 999, 0, False, False), (0.01, 1001, 0, False, True), (9, 0.001, 0, False, False)),
        *(
            (1.01, 0, 1, False, True),
            (0.99, 0, 1, False, False),
            (2, 0.5, 0.51, False, True),
            (2, 0.5, 0.5, False, False),
        ),
        (20, 50, 0, True, False),
        # As in EPA's mappings, whose model species have no rate constants.
        *((20, "null", 0, False, False), (20, "null", 1, False, True)),
    ],
)
def test_far_is_over_ten_times_and_inert_is_over_half(warehouse, reactivity, ratio, inert, photolyses, is_listed):
    one = "select 'Tiny' as mechanism, 'toluene' as species_id"
    rows = run_model(
        warehouse,
        "poorly_lumped_species",
        lumping_effects=f"{one}, 'TOL' as lumped_as, {ratio} as oh_kept_ratio, {inert} as inert_fraction",
        species_oh_rates=f"select 'toluene' as species_id, {reactivity} as oh_reactivity",
        lumped_species=f"{one}, {photolyses} as photolyses",
    )
    assert bool(rows) == is_listed


def test_reactivity_is_per_gram_and_in_ethanes(warehouse):
    found = dict(warehouse.sql("select species_id, oh_reactivity from species_oh_rates").fetchall())
    assert (found["ethane"], found["toluene"]) == close_to((1, 6e-12 / 92.141 / (2.69e-13 / 30.07)))
    assert found.keys() == RATES.keys()
