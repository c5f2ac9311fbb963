"""A scheme is chosen on evidence."""

import climate_categories
import pytest

from tests.support import messages, tonnes
from vocflow.errors import InputError
from vocflow.reference.sector_codes import code_and_name, tidy_sector


def table(*rows):
    return "\n".join(
        ["sector,source,unit,2020", *(f"{row}{',' * (',' not in row)},t,{3**n}" for n, row in enumerate(rows))]
    )


@pytest.mark.parametrize(
    ("rows", "scheme", "is_doubtful"),
    [
        (["2D3d", "1A3bi"], "NFR19", False),
        (["1B2ci", "2D3d"], "NFR19", False),
        (["060408", "0701"], "SNAP", False),
        (["5A", "1A1a"], "NFR19", True),
        (["5A,Forest fires", "1A1a"], "NFR19", True),
        (["5A,Landfill", "1A1a"], "NFR19", False),
        (["1A3b", "3B", "5A"], "NFR19", True),
        (["3A,Paint", "4E"], "IPCC1996", False),
        (["F_Solvents", "G_RoadRail"], "GNFR09", False),
        (["2.D.3.a Solvent use", "4.A Forest land", "3.J"], "CRF", False),
    ],
)
def test_the_codes_and_their_names_choose_the_scheme(read, rows, scheme, is_doubtful):
    loaded = read(table(*rows))
    assert set(loaded.inventory["scheme"]) == {scheme}
    assert bool(messages(loaded, "doubtful_scheme")) == is_doubtful


@pytest.mark.parametrize("rows", [["1A3di", "2D3d"], ["11C7", "2D3d"], ["0600", "2611"], ["1A3b", "2D", "4E"]])
def test_codes_that_settle_nothing_are_refused(read, rows):
    with pytest.raises(InputError, match="scheme: none"):
        read(table(*rows))


def test_a_code_in_no_scheme_is_counted(read):
    assert tonnes(read(table("2D3d", "9Z", "7X Bakeries"))) == (13, 0)


@pytest.mark.parametrize(
    ("typed", "expected"),
    [
        ("2.D.3.d Coating applications", ("2D3d", "Coating applications")),
        ("1 A 3 b iii Lorries", ("1A3biii", "Lorries")),
        ("06 - Solvents", ("06", "Solvents")),
        ("2D3d (Paint)", ("2D3d", "Paint")),
        ("1 A 3 bii", ("1A3bii", None)),
        ("E_Solvents", ("E_Solvents", None)),
    ],
)
def test_a_name_is_told_from_its_code(typed, expected):
    assert code_and_name(typed) == expected


@pytest.mark.parametrize(
    ("scheme", "theirs", "added"),
    [
        # EDGAR's own codes, and the UNFCCC's bunkers.
        ("IPCC1996", "IPCC1996", {"1A1bc", "1C1", "1C2", "7A", "7B", "7C", "1D1a", "1D1b", "1D2"}),
        ("IPCC2006", "IPCC2006", {"1A1bc"}),
        # The package has the CRF's bunkers under codes of its own, and lacks its sector 6.
        ("CRF", "CRF2013", {"1A3ai", "1A3aii", "1A3di", "1A3dii", "1D1a", "1D1b", "1D2", "6"}),
    ],
)
def test_the_tables_agree_with_the_climate_categories_package(sectors, scheme, theirs, added):
    titles = {tidy_sector(code): one.title.lower() for code, one in climate_categories.cats[theirs].items()}
    ours = dict(sectors.filter(scheme=scheme).select("sector", "name").rows())
    assert ours.keys() - titles.keys() <= added
    unlike = {
        code
        for code, name in ours.items()
        if code in titles and not any(word[:4] in titles[code] for word in name.lower().split())
    }
    print({code: (ours[code], titles[code]) for code in unlike})
    assert unlike == set()
    # Every category of the second level is covered.
    second = {code for code in titles if len(code) == 2 and code[0].isdigit() and code[1].isalpha()}
    assert {code for code in second if not any(one.startswith(code) for one in ours)} <= {"1C"}
