"""The tables that lead to model species, for two declared mechanisms and two that are mapped as EPA's are."""

from tests.world.comparing import assert_rows
from tests.world.ledger import (
    FLUE,
    LUMPS,
    NEW_CARS,
    OIL,
    SERIES,
    SHARES,
    SPRAY,
    lumps,
    species_rows,
    summed,
    where,
)

OURS = f"mechanism in {tuple(LUMPS)}"


def test_mechanisms_are_those_declared_and_those_of_the_mapping_files(warehouse):
    assert warehouse.sql(f"from mechanisms where {OURS} order by 1").fetchall() == [
        ("Bond", "mass", None, "speciate/mechanism_forImport.csv"),
        ("Ring", "mass", None, "speciate/mechanism_forImport.csv"),
        ("Tiny", "mass", "An invented mechanism.", "assets/mechanisms/tiny.yaml"),
        ("TinyCarbon", "carbon", "An invented mechanism that conserves carbon.", "assets/mechanisms/tiny_carbon.yaml"),
    ]


def test_a_species_stands_in_for_itself_or_else_the_first_isomer_of_its_family_does(warehouse):
    found = {name: rest for name, *rest in warehouse.table("speciate_stand_ins").fetchall()}
    assert found["butane"] == [4, False]
    assert found["2-methylpropane"] == [4, True]
    assert found["pentane"] == [13, True]
    assert found["2-methylbutane"] == [14, False]
    # An ether and an aldehyde have the formulas of ethanol and acetone. No mechanism maps isoprene.
    assert not found.keys() & {"dimethyl-ether", "propanal", "isoprene", "unspeciated"}


def test_only_speciates_own_profiles_keep_their_methane(warehouse):
    weights = {
        NEW_CARS: [("methane", 1, 9), ("ethane", 2, 18), ("toluene", 5, 18), ("butane", 4, 54)],
        FLUE: [("ethane", 2, 30), ("propane", 3, 15), ("benzene", 6, 5)],
        SPRAY: [("2-methylpropane", 4, 48), ("acetone", 8, 24), (OIL, None, 8), ("toluene", 5, 0)],
    }
    names = "profile_id", "species_id", "speciate_id", "reported_pct"
    expected = [dict(zip(names, (one, *row), strict=True)) for one, rows in weights.items() for row in rows]
    # The report's kerosene is quarantined, so it has no rows.
    sql = f"from speciate_weights where profile_id in {(*weights, 'naei_2000:kerosene')}"
    assert_rows(warehouse, sql, expected)


def test_a_profile_is_lumped_by_mass_and_by_moles(warehouse):
    profiles = tuple(filter(None, SHARES))
    rows = [
        {"mechanism": mechanism, "profile_id": profile, "model_species": name}
        | {"mass_fraction": share * grams, "moles_mol_g": moles and share * moles}
        for mechanism in LUMPS
        for profile in profiles
        for species_id, share in SHARES[profile].items()
        for name, grams, moles in lumps(mechanism, profile, species_id)
    ]
    expected = summed(rows, "mechanism profile_id model_species", "mass_fraction moles_mol_g")
    assert_rows(warehouse, f"from mechanism_profiles where {OURS} and profile_id in {profiles}", expected)


def lumped_rows():
    return [
        row
        | {"mechanism": mechanism, "model_species": name}
        | {"emission_t": row["emission_t"] * grams, "emission_mol": moles and row["emission_t"] * 1e6 * moles}
        for mechanism in LUMPS
        for row in species_rows()
        for name, grams, moles in lumps(mechanism, row["profile_id"], row["species_id"])
    ]


def test_the_inventory_is_lumped_into_tonnes_and_moles(warehouse):
    by = f"mechanism {SERIES} sector gnfr in_total model_species"
    expected = summed(lumped_rows(), by, "emission_t emission_mol")
    assert_rows(warehouse, f"from mechanism_inventory where {OURS}", expected)


def test_a_declared_mechanisms_coverage_is_by_kind_of_mapping(warehouse):
    explicit = {"Tiny": ("toluene", "ethane", "butane", "ethanol"), "TinyCarbon": ()}
    rows = [row for row in where(lumped_rows(), in_total=True) if row["mechanism"] in explicit]
    for row in rows:
        by_rule = "unmapped" if row["model_species"] == "UNK" else "surrogate"
        row["mapping"] = "explicit" if row["species_id"] in explicit[row["mechanism"]] else by_rule
    expected = summed(rows, f"mechanism {SERIES} mapping")
    for row in expected:
        whole = where(rows, **{name: row[name] for name in f"mechanism {SERIES}".split()})
        row["share_fraction"] = row["emission_t"] / sum(one["emission_t"] for one in whole)
    assert_rows(warehouse, f"from mechanism_coverage where {OURS}", expected)
