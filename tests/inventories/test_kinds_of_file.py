"""A small invented file for each kind of layout that was once misread, and its near neighbours."""

import io
from pathlib import Path

import openpyxl
import pytest
from openpyxl.styles import Alignment

from tests.inventories.test_official_formats import workbook
from tests.support import messages, tonnes
from vocflow.errors import InputError

CASES = Path(__file__).with_name("layout_cases")
# Each file's total over all years, and the words before each answer that it needs.
TOTALS = {
    "a_sheet_per_pollutant.xlsx": (97_400,),
    "a_second_block.xlsx": (24_600,),
    "b_half_share.csv": (50_950, "If it is not"),
    "b_combined_heat.csv": (6_100,),
    "b_national_navigation.csv": (9_400,),
    "c_region_column.csv": (12_010,),
    "c_notes_column.csv": (8_535,),
    "c_activity_unit.csv": (9_110,),
    "d_german_states.csv": (22_030,),
    "d_us_state_name.csv": (24_450,),
    "e_three_levels.csv": (19_145,),
    "e_indented.csv": (15_820,),
    "e_eurostat_codes.csv": (31_310,),
    "e_total_label.csv": (82_200,),
    "f_total_name_squashed.csv": (13_470, "If it is counted"),
    "f_header_with_brackets.csv": (7_250, '"final"'),
    "f_cover_sheet.xlsx": (11_140,),
    "g_year_in_sheet_name.xlsx": (15_920,),
    "g_across_fiscal_years.csv": (44_500, "as 2018"),
    "g_notation_column.tsv": (18_900,),
    "g_flags_after_numbers.tsv": (18_835,),
    "h_nace_letters.csv": (116_000, "your own"),
}
KEPT = "country", "region", "year", "emission_t", "notation_key", "in_total", "location"


def lines(text):
    return text.replace(" | ", "\n")


def assert_its_draft_reads_the_same(loaded, path, draft, read):
    again = read(path, layout=draft(path))
    assert again.inventory_files["layout"].item() == "assets/layouts/mine.yaml"
    assert again.inventory.select(KEPT).equals(loaded.inventory.select(KEPT))
    assert again.printed_totals["printed_t"].to_list() == loaded.printed_totals["printed_t"].to_list()


@pytest.mark.parametrize("name", TOTALS)
def test_each_case_has_its_total_and_so_has_its_drafted_layout(answering, draft, read, name):
    total, *answers = TOTALS[name]
    loaded = answering(CASES / name, *answers)
    assert tonnes(loaded) == (total, 0)
    assert_its_draft_reads_the_same(loaded, CASES / name, draft, read)


@pytest.mark.parametrize(("name", "pollutant"), [("a_value_header.csv", "CO"), ("a_title_names_other.csv", "Nitrogen")])
def test_another_pollutant_is_refused_and_is_not_drafted_as_nmvoc(read, draft, name, pollutant):
    with pytest.raises(InputError, match=f"labelled as {pollutant}"):
        read(CASES / name)
    with pytest.raises(InputError, match="open questions"):
        read(CASES / name, layout=draft(CASES / name))


def test_what_the_cases_keep_beside_their_totals(read, answering):
    def column(name, *columns):
        return read(CASES / name).inventory.select(columns).rows()

    assert column("d_german_states.csv", "country", "region")[:3] == [(None, "BY"), (None, "BE"), (None, "SN")]
    assert set(column("d_us_state_name.csv", "country_code", "region")) == {(None, "Georgia")}
    assert column("g_notation_column.tsv", "notation_key") == [(None,), ("NE",), (None,), ("NO",)]
    assert column("g_flags_after_numbers.tsv", "printed", "emission_t")[1::4] == [("3870 e", 3870), (":", None)]
    assert column("e_eurostat_codes.csv", "sector") == [("1A3bi",), ("1A3biv",), ("2D3a",), ("2D3d",)]
    assert column("e_indented.csv", "sector", "source")[2] == ("Traffic", "Cars / Exhaust")
    assert read(CASES / "e_total_label.csv").printed_totals["printed_t"].to_list() == [41_900, 40_300]
    assert set(answering(CASES / "g_across_fiscal_years.csv", "as 2019").inventory["year"]) == {2019, 2020}
    assert answering(CASES / "h_nace_letters.csv", "your own").inventory["scheme"].null_count() == 7


def indented(*rows):
    book = openpyxl.Workbook()
    book.active.append(["Category", "unit", 2020])
    for depth, name, value in rows:
        book.active.append([name, "t", value])
        book.active.cell(book.active.max_row, 1).alignment = Alignment(indent=depth)
    book.save(saved := io.BytesIO())
    return saved.getvalue()


WIDE = [["sector", "unit", 2020], ["2D3d", "t", 5]]
NEIGHBOURS = [
    # Other pollutants.
    ("VOC (t) | sector,2020 | 2D3d,5 | 1A1a,2 | SO₂ (kt) | 2D3d,70 | 1A1a,80", 7),
    ("Ammonia (kt) | sector,2020 | 3B1a,70 | NMVOC (t) | sector,2020 | 2D3d,5 | Industry | 2H2,2", 7),
    ("NMVOC (t),2020,2021 | 2D3d,5,1 | NOx (t),2020,2021 | 1A1a,70,80", 6),
    ("sector,unit,NOx 2020,NMVOC 2020,NOx 2021,NMVOC 2021 | 2D3d,t,70,5,80,2", 7),
    (",2020,,2021, | sector,NOx,NMVOC,NOx,NMVOC | ,kt,t,kt,kg | 2D3d,70,5,80,2000", 7),
    ("Unit: t | ,NOx,,COVNM, | NFR,2020,2021,2020,2021 | 2D3d,70,80,5,2", 7),
    (workbook({"NMVOC": WIDE, "Toluol": [WIDE[0], ["1A1a", "t", 70]]}), 5),
    (workbook({"Black carbon": [WIDE[0], ["1A1a", "t", 70]], "Data": WIDE}), 5),
    # Sources that only look like totals.
    ("sector,source,unit,2020 | G_Shipping,National navigation,t,1450 | G_Shipping,A,t,930 | G_Shipping,B,t,520", 2900),
    ("sector,source,unit,2020 | 2H2,Whole milk powder,t,7 | 2H2,Bread,t,7 | 1A4bii,All-terrain vehicles,t,7", 21),
    # Columns beside the emissions.
    ("year,sector,emission,unit,Comment | 2020,2D3d,5,t,old | 2020,2D3d,2,t,new", 7),
    ("year,sector,output,output unit,emission,unit | 2020,2D3d,9,Mt,5,t", 5),
    ("year,province,sector,emission (t) | 2020,A,2D3d,5 | 2020,B,2D3d,2 | 2020,Total,2D3d,7 | 2020,,Total,7", 7),
    ("year,region,sector,emission (t) | 2020,A,2D3d,5.1 | 2020,B,2D3d,2.2 | 2020,,2D3d,7.3", 7.3),
    ("year,country,state,sector,emission (t) | 2020,US,GA,2D3d,5 | 2020,US,CO,2D3d,2", 7),
    # Levels.
    (indented((0, "Works", 7), (1, "Paint", 5), (1, "Ink", 2), (0, "Homes", 4)), 11),
    ("Category,unit,2020 | Works,, | ..Paint,t,5 | ..Ink,t,2 | Homes,, | ..Paint,t,4 | Total,t,11", 11),
    ("sector,source,unit,2020 | 2D3d,Metal,t,7 | 2D3d,  Coil,t,5 | 2D3d,  Cans,t,2 | 2D3d,Wood,t,4", 11),
    ("sector,source,activity,unit,2020 | 1A3bi,Cars,,t,7 | 1A3bi,Cars,Petrol,t,5 | 1A3bi,Cars,Diesel,t,2", 7),
    ("Level 1,Level 2,unit,2020 | Works,,t,7 | Works,Paint,t,5 | Works,Ink,t,2 | Homes,,t,4", 11),
    ("sector,unit,2020 | Paint,t,5 | Ink,t,2 | All sources,t,7 | Overall,t,7", 7),
    # Years, numbers and shapes.
    ("2020 | sector,NMVOC (t) | 2D3d,5 | 2021 | sector,NMVOC (t) | 2D3d,2", 7),
    ("NMVOC in thousand tonnes | year,Traffic,Works,Total | 2020,0.005,0.002,0.007", 7),
    ("sector,unit,2019年,2020* | 2D3d,t,5,2", 7),
    ("sector,unit,2019,2020 | 2D3d,t,5 be,: c | 2D3h,t,2 (p),..", 7),
    (
        "freq,unit,airpol,src_nfr,geo\\TIME_PERIOD\t2020 \t2021  | A,T,NMVOC,NFR1A3D1_2,EL\t5 e\t2 "
        " | A,T,NOX,NFR1A1A,EL\t9 \t: ",
        7,
    ),
]


@pytest.mark.parametrize(("content", "total"), NEIGHBOURS, ids=range(len(NEIGHBOURS)))
def test_a_near_neighbour_is_read_at_once(cold, read, draft, content, total):
    path = cold.write("mine.dat", lines(content) if isinstance(content, str) else content)
    loaded = read(path)
    assert tonnes(loaded) == (total, 0)
    assert loaded.printed_totals["printed_t"].to_list() == pytest.approx(loaded.printed_totals["summed_t"].to_list())
    assert_its_draft_reads_the_same(loaded, path, draft, read)


@pytest.mark.parametrize(
    ("content", "answers"),
    [
        ("year,sector,Carbon monoxide (t) | 2020,2D3d,5", {"If it is NMVOC": 5}),
        ("sector,unit,2020 | 2D3d,t,5 | Ammonia | 2B10a,t,2", {"is a pollutant": None, "say nothing": 7}),
        ("North | sector,unit,2020 | 2D3d,t,5 | South | sector,unit,2020 | 2D3d,t,2", {"is a region": 7}),
        ("year,sector,emission,unit,x | 2020,2D3d,5,t,GA | 2020,2D3h,2,t,CO", {"countries": 7, "regions": 7}),
        ("year,sector,emission,unit,x: y | 2020,2D3d,5,t,no | 2020,2D3d,2,t,1.0", {"parts": 7, '"no"': 5, '"1.0"': 2}),
        ("year,sector,emission,unit,scenario | 2020,2D3d,5,t,{a} | 2020,2D3d,2,t,b #2", {'"{a}"': 5, '"b #2"': 2}),
        ("year,sector,low,high,unit | 2020,2D3d,5,7,t", {'"low"': 5, '"high"': 7}),
        ("year,a,b,emission (t) | 2020,x,y,5", {'"a"': 5, '"b"': 5}),
        ("year,sector,emission,unit,scale | 2020,2D3d,5,t,kt", {'"unit" is right': 5, '"scale" is': 5000}),
        ("year,sector,emission | 2020,2D3d,5", {"is tonnes": 5, "kilotonnes": 5000}),
        ("year,sector,emission,unit | 2020,2D3d,1000,tons", {"short tons": 907.185, "is t": 1000}),
        ("VOC (thousands of tons) | sector,2020 | 2D3d,1", {"short tons": 907.185, "1000 t": 1000}),
        ("sector,emission (t) | 2D3d,5 | 2D3h,2", {"2020": 7}),
        ("year;sector;emission (t) | 2020;2D3d;1,234", {"point": 1234, "comma": 1.234}),
        ("sector,unit,FY2019-20 | 2D3d,t,5", {"as 2019": 5, "as 2020": 5}),
        ("sector,unit,2020 | Road,t,100 |   cars,t,60 | Homes,t,7", {"holds them": 107, "added": 167}),
        ("sector,unit,2020 | Road,t,100 | of which cars,t,60 | Homes,t,7", {"counted in": 107, "is not": 167}),
        ("sector,unit,2020 | A,t,5 | B,t,2 | Total,t,7 | Fires,t,1", {"ends at": 7, "further": 8}),
        (
            "sector,unit,2020 | Works,t,7 | Ink,t,5 | Oil,t,2 | Homes,t,19 | Wax,t,18 | Gas,t,1",
            {"are counted": 26, "are not": 52},
        ),
        (
            'sector,source,unit,2020 | 2D3d,A,t,12.3 | 2D3d,B,t,45.6 | 2D3d,"C, D",t,57.9',
            {"counted": 57.9, "not": 115.8},
        ),
        ("year,sector,emission,unit | 2020,3B1,5,t", {"NFR19": 5, "NFR09": 5, "your own": 5}),
        ("year,nace,emission,unit | 2020,A,5,t | 2020,P,2,t", {"your own": 7, "GNFR": 5}),
        (workbook({"a, b": WIDE, "2020": WIDE}), {'"a, b"': 5, '"2020"': 5}),
    ],
    ids=lambda value: next(iter(value)) if isinstance(value, dict) else "",
)
def test_each_answer_works_as_it_is_printed(answering, content, answers):
    content = lines(content) if isinstance(content, str) else content
    for words, total in answers.items():
        if total is None:
            with pytest.raises(InputError, match="nothing in it is NMVOC"):
                answering(content, words, name="a [1]: b.dat")
        else:
            assert tonnes(answering(content, words, name="a [1]: b.dat"))[0] == total


def test_a_second_answer_keeps_the_first(answering):
    content = lines("year,sector,emission,round | 2018/19,2D3d,5,final | 2018/19,2D3d,2,draft")
    assert answering(content, "as 2019", "kilotonnes", '"draft"').inventory["year", "emission_t"].rows() == [
        (2019, 2000)
    ]


def test_bare_letters_are_flagged_unless_a_header_or_their_names_say_gnfr(read):
    doubts = [
        len(messages(read(lines(content)), "doubtful_scheme"))
        for content in (
            "sector,unit,2020 | A,t,5 | E,t,2",
            "GNFR,unit,2020 | A,t,5 | E,t,2",
            "sector,name,unit,2020 | A,Public power,t,5 | E,Solvents,t,2",
        )
    ]
    assert doubts == [1, 0, 0]


IAMC = """Model,Scenario,Region,Variable,Unit,2020,2030
M,Low,World,Emissions|VOC,Mt VOC/yr,12,9
M,Low,World,Emissions|VOC|Energy,Mt VOC/yr,8,6
M,Low,World,Emissions|VOC|Energy|Supply,Mt VOC/yr,5,4
M,Low,World,Emissions|VOC|Energy|Demand|Transportation,Mt VOC/yr,2,2
M,Low,World,Emissions|VOC|Solvents,Mt VOC/yr,4,3
M,Low,World,Emissions|NOx|Energy,Mt NO2/yr,70,60
M,Low,World,Population,million,7800,8500
M,High,World,Emissions|VOC|Solvents,Mt VOC/yr,4,5
"""


def test_the_iamc_format_has_its_levels_in_its_variables(answering):
    loaded = answering(IAMC, '"Low"')
    assert loaded.inventory.filter(year=2020)["sector", "source", "emission_t"].rows() == [
        ("1A", "Energy, less its parts", 1e6),
        ("1B2", "Energy / Supply", 5e6),
        ("1A3", "Energy / Demand / Transportation", 2e6),
        ("2D3", "Solvents", 4e6),
    ]
    assert loaded.printed_totals.filter(sector="TOTAL")["printed_t", "summed_t"].rows() == [(12e6, 12e6), (9e6, 9e6)]
    assert "machine-matched map" in messages(loaded, "unchecked_categories")[0]


def test_digits_that_may_be_snap_codes_are_asked_about_and_then_find_the_memo_item(answering):
    content = "id,source,year,unit,emission\n0601,Paint,2020,t,70\n080404,Bunkers,2020,t,5"
    assert tonnes(answering(content, "If they are sectors")) == (70, 5)
    assert tonnes(answering(content, "If not")) == (75, 0)


def test_nmvoc_in_full_width_letters_is_not_another_pollutant(read):
    assert tonnes(read("sector,pollutant,unit,2020\n2D3d,ＮＭＶＯＣ,t,70\n2H2,NMVOC,t,5")) == (75, 0)
