import io
from functools import partial

import openpyxl
import pytest

from vocflow.errors import InputError

PLAIN = [["year", "sector", "emission", "unit"], [1998, "2D3d", 1.234, "kt"], [1998, "1A3bv", "NE", "kt"]]
PLAIN_ROWS = [(1998, "2D3d", 1234, None, True), (1998, "1A3bv", None, "NE", True)]
ANNEX_ROWS = [*PLAIN_ROWS, (1998, "11C", 5000, None, False)]


def annex(year=1998, paint=1.234, total=1.234, unit="kt"):
    return [
        ["NFR 2014-1"],
        ["COUNTRY:", "NA", "(as ISO2 code)"],
        ["YEAR:", year, "(as YYYY)"],
        [None, None, None, "NOx", "NMVOC"],
        ["GNFR", "NFR Code", "Long name", "kt", unit],
        ["E_Solvents", "2 D 3 d", "Coating", 9, paint],
        ["F_RoadTransport", "1A3bv", "Evaporation", 9, "NE"],
        [None, "NATIONAL TOTAL", "Fuel sold", 18, total],
        [None, "1A3bv(fu)", "Evaporation", 9, 7],
        [None, "NATIONAL TOTAL FOR COMPLIANCE", None, 18, 8.234],
        ["MEMO ITEMS - NOT TO BE INCLUDED"],
        ["z_Memo", "1A3", "Transport (fuel used)", 9, 7],
        ["N_Natural", "11C", "Natural", 1, 5],
        [None, None, "my sum", 28, 6.234],
    ]


def workbook(sheets, margin=0):
    book = openpyxl.Workbook()
    book.remove(book.active)
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in [[]] * margin + rows:
            sheet.append([None] * margin + row)
    saved = io.BytesIO()
    book.save(saved)
    return saved.getvalue()


@pytest.fixture
def load(read):
    """The file's name does not say that it is a workbook."""
    return partial(read, name="mine.dat")


def rows(loaded):
    return loaded.inventory.select("year", "sector", "emission_t", "notation_key", "in_total").rows()


@pytest.mark.parametrize("margin", [0, 3])
@pytest.mark.parametrize("name", ["1998", "NFR-14 1998", "Sheet1"])
def test_annex_headers_and_years_are_found_by_their_text(load, name, margin):
    loaded = load(workbook({"Read me": [["Notes"]], name: annex()}, margin))
    assert rows(loaded) == ANNEX_ROWS
    assert loaded.inventory["country"][0] == "NA"
    assert loaded.inventory["location"][0] == f"sheet {name}, row {6 + margin}, column {5 + margin}"
    assert loaded.printed_totals.select("printed_t", "summed_t").rows() == [(1234, 1234)]


def test_an_annex_sheet_saved_as_csv_reads_the_same(load):
    lines = [";".join("" if cell is None else str(cell) for cell in [*row, *[None] * 5][:5]) for row in annex()]
    assert rows(load("\n".join(lines).replace(".234", ",2340"))) == ANNEX_ROWS


@pytest.mark.parametrize(
    ("sheets", "message"),
    [
        ({"1999": annex()}, "name says 1999, but its YEAR cell says 1998"),
        ({"Sheet1": annex(year=None)}, "the year is not given"),
        ({"1998": annex(), "1998 (2)": annex()}, r"(?s)also gives 2D3d for 1998.*sheets: \['1998'\]"),
        ({"1998": annex(paint="#REF!")}, 'sheet 1998, row 6: the NMVOC of 2D3d is "#REF!"'),
        ({"1998": annex(paint="=1+1")}, "a formula that was never calculated"),
        ({"1998": annex(paint="1,234")}, '"1,234" is ambiguous'),
        ({"1998": annex(unit=None)}, "the unit is missing"),
        ({"a": PLAIN, "b": PLAIN}, "To read only"),
        ({"a": [["sector", "unit", 1998], ["2D3d", "t", "=A1"]]}, "a formula that was never calculated"),
        ({"a": [["nothing"]]}, "no header row was found in any sheet"),
    ],
)
def test_a_doubtful_workbook_is_refused_with_its_cause(load, sheets, message):
    with pytest.raises(InputError, match=message):
        load(workbook(sheets))


@pytest.mark.parametrize(
    ("sheets", "options"),
    [
        ({"a": PLAIN}, ""),
        ({"a": [["Our inventory"], [], *PLAIN, ["Source: our own survey"]]}, ""),
        ({"a": [["Sector", "Unit", 1998], ["2.D.3.d", "Mg", "1 234,0"], ["1 a 3 b v", "Gg", "ne"]]}, ""),
        ({"a": PLAIN[:2], "b": [PLAIN[0], PLAIN[2]]}, ""),
        ({"a": PLAIN, "b": PLAIN}, "sheets: [b]"),
        ({"a": [row[:3] for row in PLAIN]}, "unit: kt"),
        ({"a": [["Year", "Sector", "Emissions (kt)"], *(row[:3] for row in PLAIN[1:])]}, ""),
    ],
)
@pytest.mark.parametrize("margin", [0, 2])
def test_a_plain_workbook_reads_the_same_however_it_is_laid_out(load, sheets, options, margin):
    loaded = load(workbook(sheets, margin), options)
    assert rows(loaded) == PLAIN_ROWS
    assert loaded.inventory["input_row"].n_unique() == 2


def webdab(category, *lines):
    return "\n".join(
        [f"# Emission category: {category}", "# Format: ISO2;YEAR;SECTOR;POLLUTANT;UNIT;NUMBER/FLAG", *lines]
    )


@pytest.mark.parametrize(
    ("category", "typed", "sector", "gnfr"),
    [
        ("NFR09", "3 B 1", "3B1", "E_Solvents"),
        ("NFR14/NFR19", "3B1", "3B1", "K_AgriLivestock"),
        ("GNFR14/GNFR19", "E_Solvents", "E_Solvents", "E_Solvents"),
        ("SNAP", "S6", "06", "E_Solvents"),
        ("SNAP", "3", "03", "B_Industry"),
    ],
)
def test_webdab_states_its_scheme(load, category, typed, sector, gnfr):
    loaded = load(webdab(category, f"NO;2000;{typed};NMVOC;Gg;1.25", f"NO;2000;{typed};NOx;Gg;9"))
    assert loaded.inventory.select("country", "sector", "gnfr", "emission_t").rows() == [("NO", sector, gnfr, 1250)]


@pytest.mark.parametrize(("countries", "counted"), [("EU27 FR", [False, True]), ("EU27", [True])])
def test_a_group_of_countries_is_not_counted_beside_its_members(load, countries, counted):
    lines = [f"{country};2000;E_Solvents;NMVOC;Gg;1" for country in countries.split()]
    assert load(webdab("GNFR19", *lines)).inventory["in_total"].to_list() == counted


def test_a_code_of_two_schemes_is_refused_until_one_is_stated(load):
    content = "year,sector,emission,unit\n2000,3B1,1,t"
    with pytest.raises(InputError, match=r"(?s)row 2.*NFR19 \(.*cattle.*NFR09 \(degreasing\).*scheme: NFR19"):
        load(content)
    assert load("year,sector,emission,unit,scheme\n2000,3B1,1,t,nfr 2014").inventory["gnfr"][0] == "K_AgriLivestock"
    assert load(content, "scheme: NFR09").inventory["gnfr"][0] == "E_Solvents"


def test_a_workbook_past_a_limit_is_refused(load):
    book, saved = openpyxl.Workbook(), io.BytesIO()
    book.active["ZZZ1000000"] = 1
    book.save(saved)
    with pytest.raises(InputError, match="past the limit of 20,000,000 cells"):
        load(saved.getvalue())
