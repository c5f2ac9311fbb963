"""The recalculation from the world's first release to its second, whose changes are the files in `revision/`."""

import pytest

from tests.world.comparing import close_to
from tests.world.ledger import (
    OIL,
    PAINT,
    SERIES,
    SHARES,
    SPECIES,
    SPIRIT,
    SPRAY,
    THINNER,
    Species,
    inventory_rows,
    mixed,
    summed,
)
from vocflow.analysis.differences import LEVELS, MEASURES, causes, differences, open_pair, unpaired_years
from vocflow.analysis.series import Series
from vocflow.warehouse.catalogue import rows_of
from vocflow.warehouse.releases import Releases

PARTS = "before_t after_t change_t from_totals_t from_profiles_t from_factors_t"
NEW_SHARES = SHARES | {SPRAY: {"2-methylpropane": 0.6, "acetone": 0.3, "formaldehyde": 0.1}}
ALL_SPECIES = SPECIES | {"formaldehyde": Species("formaldehyde", None, (1, 2, 1), "aldehyde", "methanal", 51.9)}
ALL_SPECIES["3-hexyne"] = SPECIES["3-hexyne"]._replace(species="3-Hexyne")
# 3-hexyne is now a terpene, like limonene. The oil is no longer a species, so it keeps the factors that it had.
NEW_FACTORS = {("3-hexyne", "ethylene_eq_t"): 0.745, ("unspeciated", "carbon_t"): 0.5}
NEW_TONNES = {("factory", 2019, "Joinery"): 15, ("factory", 2019, "Aerosols"): 0}


@pytest.fixture
def pair(revised):
    releases = Releases(revised.project)
    with open_pair(*map(releases.path, releases.all())) as connection:
        yield connection


def sources():
    """Each source, with its tonnes and shares before and after. A new one has its own shares as those before."""
    stills = {"dataset": "factory", "country": None, "year": 2019, "sector": "2H2"}
    yield stills, 0, SHARES[SPIRIT], 7, SHARES[SPIRIT]
    for row in inventory_rows():
        if row["in_total"] and row["portions"]:
            row["dataset"] = row["dataset"].replace("plant", "factory")
            weights = {one.profile_id: one.weight_fraction for one in row["portions"]}
            new_weights = {THINNER: 1} if (row["source"], row["year"]) == ("Joinery", 2019) else weights
            new_t = NEW_TONNES.get((row["dataset"], row["year"], row["source"]), row["inventory_t"])
            yield row, row["inventory_t"], mixed(weights, SHARES), new_t, mixed(new_weights, NEW_SHARES)


def changes():
    """Totals change first, then profiles, and then factors."""
    for row, old_t, old, new_t, new in sources():
        for name in old.keys() | new.keys():
            species = ALL_SPECIES[name]
            for measure, was in zip(MEASURES, (1, species.pocp / 100, species.carbon_fraction), strict=True):
                before, retotalled = (tonnes * old.get(name, 0) * was for tonnes in (old_t, new_t))
                reprofiled, after = (
                    new_t * new.get(name, 0) * one for one in (was, NEW_FACTORS.get((name, measure), was))
                )
                parts = before, after, after - before, retotalled - before, reprofiled - retotalled, after - reprofiled
                yield row | {
                    "species": species.species,
                    "measure": measure,
                    **dict(zip(PARTS.split(), parts, strict=True)),
                }


@pytest.mark.parametrize("levels", [["year"], ["sector"], ["species"], LEVELS])
def test_a_change_is_parted_into_totals_profiles_and_factors(pair, levels):
    key = [*SERIES.split(), *(level for level in levels if level != "year"), "measure"]
    expected = {
        tuple(row[name] for name in key): [round(row[name], 11) for name in PARTS.split()]
        for row in summed(list(changes()), " ".join(key), PARTS)
        if any(abs(row[name]) > 1e-6 for name in PARTS.split()[3:])
    }
    rows = differences(pair, levels).fetchall()
    assert {row[: len(key)]: list(row[len(key) :]) for row in rows} == close_to(expected)
    assert len(rows) == len(expected)
    assert rows == sorted(rows, key=lambda row: (MEASURES.index(row[len(key) - 1]), -abs(row[-4])))


def test_a_renamed_dataset_is_compared_with_itself(pair):
    # 3 t more in joinery, 7 t of new stills, and 5 t of aerosols withdrawn.
    assert differences(pair, ["year"], ["emission_t"]).fetchall() == [
        close_to(("factory", None, 2019, "emission_t", 17, 22, 5, 5, 0, 0))
    ]


def test_a_species_that_only_one_release_has_is_named(pair):
    found = {
        row[3]: row[5:7]
        for row in differences(pair, ["species"], ["emission_t"]).fetchall()
        if row[1:3] == ("PL", 2021)
    }
    assert found == close_to({SPECIES[OIL].species: (20.8, 0), "formaldehyde": (0, 20.8)})


def test_datasets_are_not_paired_when_several_have_gone(world, example):
    with open_pair(world.project.warehouse, example.project.warehouse) as pair:
        rows = differences(pair, ["year"], ["emission_t"]).fetchall()
    assert {row[0] for row in rows if row[5] == 0} == {"national", "europe", "plant"}
    assert {row[0] for row in rows if row[4] == 0} == {"example_inventory"}


def test_the_causes_add_up_to_the_parts_of_the_change(pair):
    parts = {
        "file": "from_totals_t",
        "rule": "from_profiles_t",
        "profile": "from_profiles_t",
        "factor": "from_factors_t",
    }
    found = [
        {"dataset": row["dataset"], "part": parts[row["kind"]], "measure": measure, "change_t": row[measure]}
        for row in rows_of(causes(pair))
        for measure in MEASURES
    ]
    expected = [row | {"part": part, "change_t": row[part]} for row in changes() for part in set(parts.values())]
    found, expected = (
        {
            tuple(row.values())[:3]: row["change_t"]
            for row in summed(rows, "dataset part measure", "change_t")
            if abs(row["change_t"]) > 1e-9
        }
        for rows in (found, expected)
    )
    assert found == close_to(expected)


def test_each_changed_file_rule_profile_and_factor_is_named(pair):
    found = {(row["kind"], row["cause"]): row for row in rows_of(causes(pair)) if row["dataset"] == "factory"}
    rule = found["rule", "assets/reference/assignments_revised.csv, row 2"]
    old, new = (sum(share * SPECIES[name].pocp for name, share in SHARES[one].items()) for one in (PAINT, THINNER))
    assert (rule["first_year"], rule["affected_t"], rule["ethylene_eq_t"]) == close_to(
        (2019, 15, 15 * (new - old) / 100)
    )
    # 3 t more, 7 t new and 5 t withdrawn.
    file = found["file", "raw/inventories/factory.csv"]
    assert (file["affected_t"], file["emission_t"]) == close_to((15, 5))
    others = {(row["kind"], row["cause"]) for row in rows_of(causes(pair)) if row["kind"] in ("profile", "factor")}
    assert others == {("profile", SPRAY), ("factor", "3-Hexyne"), ("factor", "unspeciated")}


def test_years_that_only_one_release_has_are_listed_apart(world, example):
    with open_pair(world.project.warehouse, example.project.warehouse) as pair:
        assert differences(pair, ["year"], all_years=False).fetchall() == causes(pair).fetchall() == []
        apart = unpaired_years(pair)
    assert (apart["example_inventory", True], apart["plant", False], len(apart)) == ([2020, 2021], [2018, 2019], 4)


def test_one_country_can_be_compared_alone(pair):
    france, plant = Series("national", "FR", 2020), Series("factory", None, 2019)
    # France has no aerosols, and none of its joinery has a mass, so only changed factors reach it.
    assert [row["kind"] for row in rows_of(causes(pair, france)) if row["kind"] != "factor"] == []
    assert {row["dataset"] for row in rows_of(causes(pair, plant))} == {"factory"}
    germany = differences(pair, ["year"], ["ethylene_eq_t"], only=Series("national", "DE", 2020)).fetchall()
    assert {row[:3] for row in germany} == {("national", "DE", 2019), ("national", "DE", 2020)}
    assert unpaired_years(pair, plant) == {}
