import pytest

from vocflow.reference.sectors import Sector, lineage, look_up


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("2 D 3 d", "2D3d 2D3 2D 2"),
        ("2.d.3.D", "2D3d 2D3 2D 2"),
        ("2D3i", "2D3i 2D3 2D 2"),
        ("1A3bii", "1A3bii 1A3b 1A3 1A 1"),
        ("1 A 3 a ii (i)", "1A3aii(i) 1A3aii 1A3a 1A3 1A 1"),
        ("2B10a", "2B10a 2B10 2B 2"),
        ("3Da2a", "3Da2a 3Da2 3Da 3D 3"),
        ("11C", "11C 11"),
        ("E_Solvents", "E_Solvents"),
    ],
)
def test_parents_follow_the_levels_of_the_code_and_not_its_prefixes(typed, expected):
    assert lineage(typed) == tuple(expected.split())


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("2D3d", Sector("NFR19", "E_Solvents", True)),
        ("1A3di(i)", Sector("NFR19", "P_IntShipping", False)),
        ("1A3b", Sector("NFR19", "F_RoadTransport", True)),
        ("2D3", Sector("NFR19", None, True)),
        ("11", Sector("NFR19", "N_Natural", False)),
        ("1B2ci", Sector("NFR19", "D_Fugitive", True)),
        ("9Z", Sector(None, None, True)),
    ],
)
def test_a_code_takes_what_its_relatives_agree_on(example, code, expected):
    assert look_up(code, example.plan().read("sectors")) == expected
