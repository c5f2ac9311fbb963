import pytest
from python_calamine import CalamineWorkbook

from tests.support import shared
from vocflow.reference.sector_codes import lineage
from vocflow.reference.sectors import AmbiguousCodeError, Sector, SectorTables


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
        ("60408", "060408 0604 06"),
        ("06 04 08", "060408 0604 06"),
        ("060400", "0604 06"),
        ("SNAP 6", "06"),
        ("S10", "10"),
    ],
)
def test_parents_follow_the_levels_of_the_code_and_not_its_prefixes(typed, expected):
    assert lineage(typed) == tuple(expected.split())


@pytest.fixture
def tables(example):
    return SectorTables(example.plan().read("sectors"))


@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("2D3d", Sector("2D3d", "NFR19", "E_Solvents", True)),
        ("1A3di(i)", Sector("1A3di(i)", "NFR19", "P_IntShipping", False)),
        ("1A3b", Sector("1A3b", "NFR19", "F_RoadTransport", True)),
        ("11", Sector("11", "NFR19", "N_Natural", False)),
        ("1B2ci", Sector("1B2ci", "NFR19", "D_Fugitive", True)),
        ("3A1", Sector("3A1", "NFR09", "E_Solvents", True)),
        ("060408", Sector("060408", "SNAP", "E_Solvents", True)),
        ("e solvents", Sector("E_Solvents", "GNFR", "E_Solvents", True)),
        ("GNFR_F", Sector("F_RoadTransport", "GNFR", "F_RoadTransport", True)),
        ("C_OtherStatComb", Sector("C_OtherStationaryComb", "GNFR", "C_OtherStationaryComb", True)),
        ("9Z", Sector("9Z", None, None, True)),
    ],
)
def test_a_code_takes_what_its_relatives_agree_on(tables, code, expected):
    assert tables.look_up(code, tables.infer([code])[code]) == expected


@pytest.mark.parametrize(
    ("codes", "scheme"), [("2D3 2D3d", "NFR19"), ("2D3 3A1", "NFR09"), ("6 7 8", "SNAP"), ("3 060408", "SNAP")]
)
def test_a_code_of_two_schemes_follows_the_others_in_its_file(tables, codes, scheme):
    assert set(tables.infer(codes.split()).values()) == {scheme}


@pytest.mark.parametrize("codes", ["2D3", "3B1 1A1a", "6A", "1 2 3", "3A1 2D3d"])
def test_a_code_that_nothing_settles_is_refused(tables, codes):
    with pytest.raises(AmbiguousCodeError):
        tables.infer(codes.split())


def test_the_gridding_sectors_agree_with_an_independent_table(tables):
    sheet = CalamineWorkbook.from_path(shared("inventories/nfr_gnfr_snap.xlsx")).get_sheet_by_index(0).to_python()
    theirs = {code: gnfr for code, _, gnfr, _ in sheet[1:] if tables.look_up(code, "NFR19").scheme}
    assert len(theirs) > 120
    assert {code: tables.look_up(code, "NFR19").gnfr for code in theirs} == theirs
