from contextlib import suppress

from chemicals.identifiers import search_chemical

from vocflow.libraries.chemicals_package import formulas_by_cas, may_be_a_name


def test_the_tables_give_what_the_packages_own_search_does(example):
    numbers = {cas for (cas,) in example.rows("select cas from formulas where cas is not null")} | {"7440-44-0"}
    searched = {}
    for cas in numbers:
        with suppress(ValueError):
            searched |= {cas: found.formula} if (found := search_chemical(cas)).CASs == cas else {}
    assert len(searched) > 100
    assert formulas_by_cas(numbers) == searched


def test_a_description_is_told_from_a_name_without_a_search():
    assert all(map(may_be_a_name, ["Sulphur", "Benzene, ethyl-", "Caffeine", "Water", "7732-18-5", "Xenon"]))
    assert not any(map(may_be_a_name, ["Solvent bought in paint", "Solvent left in waste"]))


def test_only_the_numbers_that_are_asked_for_are_given():
    assert formulas_by_cas({"108-88-3", "7440-63-3", "1-1-1"}) == {"108-88-3": "C7H8", "7440-63-3": "Xe"}
