"""Each kind of recipe, on a catalogue of a few species with unequal shares."""

import duckdb
import pytest
from pytest import approx

from vocflow.recipes.deriving import Deriver
from vocflow.recipes.parts import by_species
from vocflow.recipes.spec import MaterialPeriod, RecipeFile
from vocflow.warehouse.catalogue import Catalogue

TABLES = """
create table species as from (values
    ('benzene', 'benzene', '71-43-2', 'compound', 'aromatic', 'C6H6', 78.11, 'assets/species.csv'),
    ('toluene', 'toluene', '108-88-3', 'compound', 'aromatic', 'C7H8', 92.14, 'assets/species.csv'),
    ('o-xylene', 'o-xylene', null, 'compound', 'aromatic', 'C8H10', 106.17, 'assets/species.csv'),
    ('p-xylene', 'p-xylene', null, 'compound', 'aromatic', 'C8H10', 106.17, 'assets/species.csv'),
    ('m-xylene', 'm-xylene', null, 'compound', 'aromatic', 'C8H10', 106.17, 'speciate/species_properties.csv'),
    ('xylenes', 'xylenes', null, 'isomer_group', 'aromatic', 'C8H10', 106.17, 'assets/species.csv'),
    ('octatetraene', 'octatetraene', null, 'compound', 'alkene', 'C8H10', 106.17, 'assets/species.csv')
) as rows(species_id, species, cas, kind, family, formula, molar_mass_g_mol, source_file);
alter table species alter molar_mass_g_mol type double;
create table species_names (name_key text, species_id text);
create table activity_coefficients as
select 'plain' as fuel, 'aromatics' as compound_class, 1.5::double as activity_coefficient;
create table inks as select "row", ink, solvent, pct::double as pct from (values
    (3, 'red', 'thinner', 59.5), (1, 'red', 'benzene', 40), (2, 'red', 'toluene', 0.5), (4, 'red', 'unlisted', 0),
    (5, 'red', 'unread', null), (6, 'blue', 'toluene', 99), (7, 'green', 'toluene', 101.5),
    (8, 'grey', 'toluene', 98.5)
) as rows("row", ink, solvent, pct);
create table building_materials as from (values ('PB', 96.0::double), ('OAK', 96)) as rows(material, test_period_h);
create table dry_material_coefficients as
select *, species_id as species, species_id = 'tvoc' as is_total from (values
    ('PB', 'tvoc', 10::double, 0::double), ('PB', 'toluene', 30, 0.5), ('OAK', 'tvoc', 1, 0), ('OAK', 'benzene', 2, 0)
) as rows(material, species_id, a_mg_m2_h, b);
create table wet_material_coefficients (
    m01_mg_m2 double, km_m_h double, cv_mg_m3 double, e1_mg_m2_h double, t1_h double, t2_h double, k_per_h double
);
"""
THINNER = {"thinner": [{"species": "toluene", "weight": 1}, {"species": "o-xylene", "weight": 4}]}


def recipe_file(*recipes, mixtures=THINNER):
    listed = [{"id": name, "name": "n", "reason": "r", **recipe} for name, recipe in zip("ab", recipes, strict=False)]
    return RecipeFile(mixtures=mixtures, profiles=listed)


@pytest.fixture(scope="module")
def derive():
    others = {"x:fuel": {"benzene": 0.3, "xylenes": 0.7}}
    with duckdb.connect() as connection:
        catalogue = Catalogue(connection.execute(TABLES))

        def derived(*recipes, **options):
            deriver = Deriver("mine", recipe_file(*recipes, **options), catalogue, others.__getitem__)
            return deriver.derive("mine:a"), deriver.warnings["mine:a"]

        yield derived


def inks(ink, **changed):
    return {"table": {"name": "inks", "species": "solvent", "pct": "pct", "where": {"ink": ink}} | changed}


def test_a_tables_chosen_rows_are_its_ingredients(derive):
    parts, _ = derive(inks("red"))
    assert [(part.species_id, part.row, part.route, part.mass_fraction) for part in parts] == [
        *(("benzene", 1, (), approx(0.4)), ("toluene", 2, (), approx(0.005))),
        *(("toluene", 3, ("thinner",), approx(0.595 / 5)), ("o-xylene", 3, ("thinner",), approx(0.595 * 4 / 5))),
    ]
    assert by_species(derive(inks("blue"))[0]) == {"toluene": 1}


def test_a_part_records_each_factor_of_its_route(derive):
    mixtures = {"xylenes": [{"isomers": {"formula": "C8H10", "family": "aromatic"}}]}
    recipe = {
        "ingredients": [{"profile": "x:fuel", "pct": "80 %"}, {"profile": "mine:b", "pct": 20}],
        "pins": [{"species": "toluene", "tonnes": 3, "of_tonnes": 5}],
    }
    parts, _ = derive(recipe, {"ingredients": [{"mix": ["toluene"]}]}, mixtures=mixtures)
    # The pin leaves 0.4 for the 0.8 that is not toluene.
    factors = [(one.ingredient_fraction, one.from_fraction, one.adjustment) for one in parts]
    assert factors == [approx(row) for row in ((0.6, 1, 1), (0.8, 0.3, 0.5), (0.28, 1, 0.5), (0.28, 1, 0.5))]
    assert [(one.species_id, one.from_profile_id, one.route) for one in parts] == [
        *(("toluene", None, ("pinned",)), ("benzene", "x:fuel", ("x:fuel",))),
        *((name, None, ("x:fuel", "xylenes", "isomers of C8H10")) for name in ("o-xylene", "p-xylene")),
    ]


@pytest.mark.parametrize(
    ("pins", "expected"),
    [
        ([{"species": "benzene", "pct": 0}], {"toluene": 1}),
        ([{"species": "benzene", "tonnes": 0, "of_tonnes": 0.5}], {"toluene": 1}),
        ([{"species": "o-xylene", "pct": 100}], {"o-xylene": 1}),
        ([{"species": "benzene", "pct": 30}, {"species": "toluene", "pct": 70}], {"benzene": 0.3, "toluene": 0.7}),
    ],
)
def test_a_species_that_the_pins_leave_no_mass_is_left_out(derive, pins, expected):
    assert by_species(derive({"ingredients": ["benzene", "toluene"], "pins": pins})[0]) == approx(expected)


@pytest.mark.parametrize("step", [{"temperature_c": 25}, {"temperature_k": 298.15, "fuel": "plain"}])
def test_a_vapour_follows_the_saturation_pressures_and_keeps_its_routes(derive, step):
    liquid = [
        {"species": "benzene", "weight": 1},
        {"species": "toluene", "weight": 2},
        {"species": "thinner", "weight": 5},
    ]
    parts, warnings = derive({"ingredients": liquid, "headspace": step, "pins": [{"species": "p-xylene", "pct": 0}]})
    # At 25 °C benzene has 12.7 kPa and toluene 3.79 kPa. The xylene has no CAS number here, and so no pressure.
    masses = 1 * 12.7, 2 * 3.79, 1 * 3.79
    assert [part.mass_fraction for part in parts] == approx([mass / sum(masses) for mass in masses], rel=0.003)
    assert warnings == ["50.0 % of the liquid has no saturation pressure, and adds no vapour."]


def test_a_vapour_at_zero_celsius_is_at_273_kelvin():
    assert recipe_file({"ingredients": ["a"], "headspace": {"temperature_c": 0}}).profiles[0].headspace.kelvin == 273.15


def test_a_materials_profile_is_what_it_emits_in_the_period(derive):
    parts, warnings = derive({"material": {"code": "pb", "from_h": 25, "to_h": 100}})
    # TVOC is 10 * 75 = 750 mg/m2, and toluene the integral of 30 / sqrt(t), which is 60 * (10 - 5) = 300.
    assert by_species(parts) == approx({"toluene": 0.4, "unspeciated": 0.6})
    assert (parts[0].route, warnings) == (
        ("PB from 25 h to 100 h",),
        ["PB was tested for 96 h, so 100 h is an extrapolation."],
    )
    parts, warnings = derive({"material": {"code": "oak", "from_h": 24, "to_h": 48}})
    assert (by_species(parts), warnings) == (
        {"benzene": 1},
        ["the named compounds exceed TVOC, so nothing is unspeciated."],
    )


def test_a_material_is_by_default_new_and_in_the_test_chamber():
    period = MaterialPeriod(code="PB", to_h=0.5)
    assert (period.from_h, period.loading_m2_m3, period.air_changes_per_h) == (0, 0.4, 1)
    assert MaterialPeriod(code="PB", from_h=0, to_h=1e6, loading_m2_m3=1000, air_changes_per_h=0).to_h == 1e6
    assert MaterialPeriod(code="PB", to_h=1, loading_m2_m3=0.1).loading_m2_m3 == 0.1


def shares(*pcts):
    return {
        "ingredients": [{"species": name, "pct": pct} for name, pct in zip(("benzene", "toluene"), pcts, strict=False)]
    }


@pytest.mark.parametrize(("first", "second"), [(0.5, 98.5), (1, 100)])
def test_shares_within_a_point_of_100_are_scaled_to_it(derive, first, second):
    assert by_species(derive(shares(first, second))[0])["benzene"] == approx(first / (first + second))


@pytest.mark.parametrize(
    ("recipe", "message"),
    [
        (shares(40, 58.9), "add up to 98.9 %"),
        (shares(40, 61.1), "add up to 101.1 %"),
        (shares(100.5), "less than or equal to 100"),
        (shares(0, 100), "greater than 0"),
        ({}, "exactly one of ingredients, table, material"),
        ({"ingredients": [{"species": "benzene", "profile": "x:fuel"}]}, "exactly one of species"),
        ({"ingredients": [{"species": "benzene", "pct": 100, "weight": 1}]}, "only one of pct, weight"),
        ({"ingredients": [{"species": "benzene", "weight": 1, "significant": True}]}, "only one of pct, weight"),
        ({"ingredients": ["toluene", {"species": "benzene", "weight": 1}]}, "every one a weight"),
        ({"ingredients": [{"isomers": {"formula": "C9H12", "family": "aromatic"}}]}, "has no aromatic"),
        (shares(100) | {"pins": [{"species": "benzene", "pct": 99.9}]}, "every species is pinned"),
        (shares(100) | {"pins": [{"species": "toluene", "pct": 100.1}]}, "cannot be over 100 %"),
        (shares(100) | {"pins": [{"species": "toluene", "tonnes": 1}]}, "tonnes needs of_tonnes"),
        (shares(100) | {"pins": [{"species": one, "pct": 1} for one in ("toluene", "108-88-3")]}, "pinned twice"),
        (shares(100) | {"headspace": {}}, "exactly one of temperature_k"),
        (inks("green"), "add up to 101.5 %"),
        (inks("grey"), "add up to 98.5 %"),
        (inks("red", where={"ink": "red", "solvent": "benzene"}), "add up to 40 %"),
        (inks("red", pct="share"), 'inks has no column "share"'),
        ({"material": {"code": "PB", "from_h": 5, "to_h": 5}}, "to_h must be after from_h"),
        ({"material": {"code": "PB", "to_h": 1e6 + 1}}, "to_h"),
        ({"material": {"code": "PB", "to_h": 5, "loading_m2_m3": 1000.5}}, "loading_m2_m3"),
        ({"material": {"code": "PB", "to_h": 5, "air_changes_per_h": 1000.5}}, "air_changes_per_h"),
    ],
)
def test_a_recipe_that_cannot_be_made_says_why(derive, recipe, message):
    with pytest.raises(ValueError, match=message):
        derive(recipe)


def test_a_file_lists_the_profiles_that_it_uses_at_any_depth_and_each_id_once():
    recipe = {"ingredients": ["toluene", {"mix": [{"profile": "x:inner"}]}]}
    file = recipe_file(recipe, inks("red"), mixtures={"m": [{"profile": "x:mixed"}]})
    assert (file.profiles_used(), file.optional) == ({"x:inner", "x:mixed"}, False)
    with pytest.raises(ValueError, match='the id "a" is used twice'):
        recipe_file(recipe, recipe | {"id": "a"})


def test_a_mixture_is_found_under_any_spelling_or_number_of_its_name(derive):
    mixtures = {"71-43-2": ["toluene"], "Our Thinner": ["o-xylene"], "Our Other Thinner": ["p-xylene"]}
    ingredients = ["benzene", {"species": "our thinner", "significant": True}]
    assert by_species(derive({"ingredients": ingredients}, mixtures=mixtures)[0]) == {"toluene": 0.2, "o-xylene": 0.8}


def test_a_familys_share_includes_its_pinned_members_and_the_others_keep_their_proportions(derive):
    weights = {"benzene": 1, "toluene": 2, "o-xylene": 6, "octatetraene": 11}
    recipe = {
        "ingredients": [{"species": name, "weight": weight} for name, weight in weights.items()],
        "pins": [{"species": "benzene", "pct": 10}],
    }
    parts, _ = derive(recipe | {"families": {"aromatic": 70}})
    assert by_species(parts) == approx({"benzene": 0.1, "toluene": 0.15, "o-xylene": 0.45, "octatetraene": 0.3})
    assert {part.species_id for part in parts if part.is_modelled} == {"toluene", "o-xylene"}
    for families, problem in [
        ({"aromatic": 5}, "cannot be made of what it lists"),
        ({"aromatic": 70, "alkene": 40}, "over 100 %"),
        ({"aromatics": 70}, "Choose from alkene, aromatic"),
    ]:
        with pytest.raises(ValueError, match=problem):
            derive(recipe | {"families": families})
