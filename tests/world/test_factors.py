"""The models that give each species its factors, and those that rearrange the built-in reports' tables."""

import pytest

from tests.world.comparing import assert_rows, close_to, run_model
from tests.world.ledger import SPECIES


def test_each_species_has_its_pocp_carbon_and_group(warehouse):
    expected = [
        one._asdict() | {"species_id": name, "carbon_fraction": one.carbon_fraction} for name, one in SPECIES.items()
    ]
    assert_rows(warehouse, f"from species_factors where species_id in {tuple(SPECIES)}", expected)


@pytest.mark.parametrize(
    ("group", "names"),
    [
        ("alcohols", ["methanol", "ethylene glycol"]),
        ("pentanes", ["2-methylbutane", "cyclopentane"]),
        ("hexanes and higher alkanes", ["hexane", "cyclohexane", "white spirit"]),
        ("ethene", ["ethylene"]),
        ("propene", ["propylene"]),
        ("ethyne", ["acetylene"]),
        ("terpenes", ["limonene"]),
        ("other alkenes and alkynes", ["1-butene", "1-pentene", "cyclopentene", "1-decene"]),
        ("xylenes", ["o-xylene"]),
        ("trimethylbenzenes", ["1,2,4-trimethylbenzene"]),
        ("other aromatics", ["ethylbenzene", "2-ethyltoluene", "phenol"]),
        ("esters", ["ethyl acetate"]),
        ("ethers", ["dimethyl ether", "2-butoxyethanol"]),
        ("chlorinated hydrocarbons", ["dichloromethane"]),
        ("methanal", ["formaldehyde"]),
        ("other alkanals", ["propanal"]),
        ("acids", ["acetic acid"]),
        ("other VOC", ["bromomethane", "methane"]),
    ],
)
def test_a_species_is_in_the_geia_group_that_is_named_for_its_kind(warehouse, group, names):
    sql = """select species, geia_group from species_factors join species using (species_id)
        where list_contains(?, species)"""
    assert dict(warehouse.execute(sql, [names]).fetchall()) == dict.fromkeys(names, group)


def test_a_formula_or_a_name_alone_does_not_decide_a_group(warehouse):
    species = """select species as species_id, null::varchar as cas, 0.9 as carbon_fraction, 'compound' as kind, *
    from (values
        ('cyclopropane', 'cycloalkane', 'C3H6', 3), ('hexadiyne', 'other', 'C6H6', 6),
        ('heptadiyne', 'other', 'C7H8', 7), ('no xylene', 'other', 'C8H10', 8),
        ('ethylxylene', 'aromatic', 'C10H14', 10),
        ('santene', 'terpene', 'C9H14', 9), ('trimethylhexatriyne', 'other', 'C9H12', 9),
        ('trimethylnaphthalene', 'aromatic', 'C13H14', 13)
    ) as invented(species, family, formula, carbon_number)"""
    groups = {row[0]: row[-1] for row in run_model(warehouse, "species_factors", species=species)}
    assert groups == dict.fromkeys(groups, "other VOC") | dict.fromkeys(
        ("ethylxylene", "trimethylnaphthalene"), "other aromatics"
    )


def test_a_listed_pocp_comes_before_one_from_structure_and_that_before_a_surrogate(warehouse):
    rows = run_model(
        warehouse,
        "species_factors",
        structure_pocps="from (values ('toluene', 11.0), ('3-hexyne', 22.0)) as found(species_id, pocp)",
        reactivity_factors="select * replace (nullif(method, 'determined') as method) from reactivity_factors",
    )
    found = {row[0]: row[1:3] for row in rows}
    # A listed value whose method is not known counts as a guess.
    assert (found["toluene"], found["3-hexyne"]) == ((63.7, "guessed"), (22, "structure"))


def test_a_surrogate_is_the_median_of_the_calculated_relatives_that_are_nearest_in_size(warehouse):
    invented = """from (values
        ('a5', 'alkyne', 5, 'compound', 'naei_2000', 60, 'determined'),
        ('b5', 'alkyne', 5, 'compound', 'naei_2000', 70, 'estimated'),
        ('c7', 'alkyne', 7, 'compound', 'naei_2000', 95, 'determined'),
        ('guess6', 'alkyne', 6, 'compound', 'naei_2000', 300, 'guessed'),
        ('group6', 'alkyne', 6, 'isomer_group', 'naei_2000', 400, 'determined'),
        ('unsaid6', 'alkyne', 6, 'compound', 'naei_2000', 500, null),
        ('unlisted6', 'alkyne', 6, 'compound', 'another', 600, 'determined'),
        ('acid1', 'acid', 1, 'compound', 'naei_2000', 3, 'guessed'),
        ('acid2', 'acid', 2, 'compound', 'naei_2000', 9, 'guessed'),
        ('acid0', 'acid', 0, 'compound', 'naei_2000', 1, 'determined'),
        ('odd3', 'other', 3, 'compound', 'naei_2000', 5, 'determined'),
        ('odd4', 'other', 4, 'compound', 'naei_2000', 6, 'determined')
    ) as invented(species_id, family, carbon_number, kind, scale, value, method)"""
    assert run_model(
        warehouse,
        "surrogate_pocps",
        species=f"select species_id, family, carbon_number, kind {invented}",
        reactivity_factors=f"select species_id, scale, value::double as value, method {invented}",
    ) == [
        *[("a5", 70, "b5"), ("acid1", 9, "acid2"), ("acid2", 3, "acid1"), ("b5", 60, "a5"), ("c7", 65, "a5, b5")],
        *[(name, 70, "a5, b5, c7") for name in ("group6", "guess6", "unlisted6", "unsaid6")],
    ]


def test_harleys_summary_stands_beside_his_appendix_with_the_rounding_of_both(world):
    sql = """select species, summary_pct, reported_pct, rounding_pct, location from headspace_summary
        where profile_id = 'harley_1999:mtbe' and species in ('2-methylbutane', 'benzene', 'ethanol') order by 1"""
    assert world.rows(sql) == close_to(
        [
            ("2-methylbutane", 36.5, 36.51, 0.055, "line 16, column 2"),
            ("benzene", 0.64, 0.64, 0.01, "line 36, column 2"),
            ("ethanol", 0, 0, 0.055, "line 17, column 2"),
        ]
    )
    # Table 2 has 23 species in four fuels.
    assert world.value("select count(*) from headspace_summary") == 92


def test_a_carbon_content_cites_exhibit_b_1_where_both_exhibits_have_it(warehouse):
    rows = run_model(
        warehouse,
        "carbon_contents",
        netl_2024_complex_flows="""from (values
            ('Coal', '1-1', 0.61::double, 'b', 'line 1'), ('Tar', null, 0.8, 'b', 'line 2'))
            as exhibit(flowable, cas, carbon_fraction, source_file, location)""",
        netl_2024_resources="""from (values ('Coal', 0.6::double, 'three', 'line 3'), ('Peat', 0.3, 'three', 'line 4'))
            as exhibit(flowable, carbon_fraction, source_file, location)""",
    )
    assert rows == [
        ("Coal", "1-1", 0.61, 0.6, "b", "line 1"),
        ("Peat", None, 0.3, 0.3, "three", "line 4"),
        ("Tar", None, 0.8, None, "b", "line 2"),
    ]


def test_a_materials_coefficients_keep_their_printed_order(world):
    sql = "from wet_material_coefficients where material = 'WS2' and (species = 'nonane' or is_total) order by is_total"
    nonane, total = world.rows(sql)
    assert nonane[:-2] == (
        "WS2",
        "nonane",
        "nonane",
        False,
        "itself",
        1615,
        1.16,
        1377,
        43,
        2.13,
        5,
        24,
        0.158,
        23493,
        2.93,
    )
    assert total[1:4] == ("tvoc", "TVOC", True)
