"""What titles, headers, settings and sheets say about a table, and which of them is believed."""

import pytest

from tests.inventories.test_official_formats import ANNEX_ROWS, PLAIN, annex, rows, workbook
from tests.support import messages, tonnes
from vocflow.errors import InputError
from vocflow.inventories import loading
from vocflow.inventories.drafting import tables
from vocflow.inventories.loading import inventory_years
from vocflow.settings import Settings

HEADER = "year,sector,emission,unit"
WEBDAB = "# Format: ISO2;YEAR;SECTOR;POLLUTANT;UNIT;NUMBER/FLAG"


def lines(text):
    return text.replace(" | ", "\n")


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        # Which column is the emission.
        ("year,sector,unit,NMVOC,value | 2020,2D3d,t,2,9", "", 2),
        ("year,sector,unit,value,sites | 2020,2D3d,t,2,9", "", 2),
        ("year,sector,unit,Menge,factor,note | 2020,2D3d,t,2,9,new", "", 2),
        ("year,sector,unit,Menge | 2020,2D3d,t,2 | 2020,2D3h,t,NE | 2020,2D3f,t,NO", "", 2),
        ("year;sector;unit;Menge | 2020;2D3d;t;2,5", "", 2.5),
        ("year,sector,emission_kt,emission_factor_x | 2020,2D3d,2,9", "", 2000),
        ("year,sector,emission,emission_kt,unit | 2020,2D3d,2,9,t", "", 2),
        ("year,sector,emission_factor,value,unit | 2020,2D3d,9,2,t", "", 2),
        ("year,sector,emission,other,unit | 2020,2D3d,9,2,t", "columns: {other: emission}", 2),
        ("year,sector,emission,value,unit | 2020,2D3d,9,2,t", "columns: {emission: ignore}", 2),
        ("sector,unit,2019,2020 | 2D3d,t,9,2", "columns: {'2019': ignore}", 2),
        ("sector,unit,2018,2019,2020,2021 | 2D3d,t,9,2,30,400", "years: [2019, 2020]", 32),
        ("sector,unit,NFR 2019 name,2020 | 2D3d,t,Paint,2", "", 2),
        ("sector,unit,time,2020 | 2D3d,t,1998,2", "", 2),
        ("a,b,c,d | 2020,2D3d,2,t | 2030p,2D3d,9,t", "", 2),
        ("a,2020 | 2D3d,2", "unit: t", 2),
        ("Our,inventory | a,b,c,d | 2020,2D3d,2,t", "", 2),
        ("Our,own,inventory | a,b,c,d,e | 2020,2D3d,2,t,new", "", 2),
        ("a,unit,2020,2030p | 2D3d,t,2,9", "", 2),
        (f"{HEADER},time | 2020,2D3d,2,t,1998", "years: [2020, 2020]", 2),
        ("sector,unit,built,2020 | 2D3d,t,1998,2", "years: [2020, 2020]", 2),
        ("sector,unit,value,2020 | 2D3d,t,9,2", "", 2),
        ("sector,unit,2020 | 2D3d,t,2 | # 2D3h", "", 2),
        ("sector,unit,2020 | # 2D3h, | 2D3d,t,2", "", 2),
        # Which unit is taken.
        ("year,sector,emission (kt) | 2020,2D3d,2", "unit: t", 2000),
        ("Unit: kt | year,sector,emission | 2020,2D3d,2", "unit: t", 2),
        ("Unit: kt | Emissions in t | year,sector,emission | 2020,2D3d,2", "", 2000),
        ("Unit | Emissions (kt) in Wales | year,sector,emission | 2020,2D3d,2", "", 2000),
        (f"{HEADER} | 2020,2D3d,2,kt | 2020,2D3h,3,", "unit: t", 2003),
        (f"{HEADER} | 2020,2D3d,2,kt | 2020,2D3h,NE,", "", 2000),
        ("year,sector,emission (kt),unit | 2020,2D3d,2,Gg | 2020,2D3h,3, | Our own survey", "", 5000),
        (f"{HEADER},scale | 2020,2D3d,2,kt,kt", "", 2000),
        ("year,sector,emission,x | 2020,2D3d,2,kt | 2020,2D3h,NE,none", "", 2000),
        ("sector,2019,2020 | ,kt,t | 2D3d,2,3", "", 2003),
        ("a,b,2020 | Category \\ Unit,Source,kt | 2D3d,Ships,2 | 2D3d,Cars,3", "", 5000),
        # Which rows are read.
        (f"{HEADER},pollutant | 2020,2D3d,2,t,NMVOC | 2020,2D3d,9,t,VOC", "", 2),
        (f"{HEADER},pollutant | 2020,2D3d,2,t,NMVOC | 2020,2D3d,9,t,HMVOCH3", "", 2),
        (f"{HEADER},x | 2020,2D3d,2,t,VOCs (total) | 2020,2D3d,9,t,CO", "", 2),
        (f"{HEADER},x | 2020,2D3d,2,t,NOx from boilers | 2020,2D3h,3,t,Loss of VOC", "", 5),
        (f"NOx | {HEADER} | 2020,2D3d,2,t", "pollutant: NMVOC", 2),
        ("NOx and others | year,sector,NMVOC (t) | 2020,2D3d,2", "", 2),
        (f"Pollutant: NMVOC | Beside NOx | {HEADER} | 2020,2D3d,2,t", "", 2),
        (f"NMVOC | Methane is given as carbon | {HEADER} | 2020,2D3d,2,t", "", 2),
        (f"{HEADER},scenario | 2020,2D3d,2,t,high", "", 2),
        (f"{HEADER},x | 2020,2D3d,2,t,Old | 2020,2D3d,9,t,New", "where: {x: OLD}", 2),
        (f"{HEADER},country | 2020,2D3d,2,t,FR | 2020,2D3d,9,t,West", "totals: [WEST]", 2),
        (f"{HEADER},source | 2020,2D3d,2,t,Ships | 2020,,2,t,Total", "", 2),
        (f"{HEADER},country | 2020,2D3d,2,t,FR | 2020,,2,t,Total", "", 2),
        (f"{HEADER},source | 2020,2D3d,2,t", "", 2),
        (f",{HEADER} | ,2020,2D3d,2,t | ,Our own survey,,, | # 1", "", 2),
        (f"{HEADER},x | 2020,2D3d,2,t,no | 2020,2D3h,3,t,yes", "", 5),
        (f"{HEADER},memo | 2020,2D3d,2,t,no | 2020,2D3h,3,t,perhaps | 2020,2D3f,4,t,yes", "", 9),
        (f"{HEADER},memo,x | 2020,2D3d,2,t,no,memo | 2020,2D3h,3,t,yes,source", "", 2),
        (f"{WEBDAB} | FR;2000;1 A 2 f ii;NMVOC;Mg;2 | FR;2000;1 A 3;NMVOC;Mg;9", "", 2),
        (f"{WEBDAB} | FR;2000;N14 2D3d;NMVOC;Mg;2 | FR;2000;N14 1A3;NMVOC;Mg;9", "", 11),
        ("# A note | FR;2030p;2D3d;NMVOC;Mg;9 | FR;2000;2D3d;NMVOC;Mg;2", "", 2),
        ("FR;2000;2D3d;NMVOC;Mg;2 | FR;2000;2D3h;NMVOC;Mg;3;", "", 5),
    ],
)
def test_the_right_cells_are_counted(read, content, options, expected):
    assert tonnes(read(lines(content), options))[0] == expected


@pytest.mark.parametrize(
    ("content", "options", "message"),
    [
        ("year,sector,emission (kt),unit | 2020,2D3d,2,t", "", "header says kt, but the unit column says otherwise"),
        ("In kt or (t) and in kg | year,sector,emission | 2020,2D3d,2", "", "the unit is missing"),
        ("year,sector,unit,NMVOC low,NMVOC high,value | 2020,2D3d,t,1,2,3", "", "is plainly the emission"),
        ("year,name,kind,emission,unit | 2020,Paint,Wet,2,t", "", "is plainly the sector"),
        ("sector,unit,2020,X2020 | 2D3d,t,1,2", "", "two columns are headed with the same year"),
        ("sector,unit,year,2020 | 2D3d,t,2020,2", "", "Keep one layout"),
        ("sector,unit,2020 | 2D3d,t,2", "years: [2021, 2030]", "none of the years"),
        (f"{HEADER} | 2020,2D3d,2,t", "years: [2021, 2030]", "row 2: no row is left"),
        (f"{HEADER} | 2020,2D3d,2,t", "where: {run: old}", 'no column "run", only year, sector, emission, unit'),
        (f"{HEADER} | 2020,2D3d,2,t | 2020", "", "row 3: it ends after 1 of 4 cells"),
        (f"{HEADER} | 2020,2D3d,2,t | 2020,2D3h,2", "", "row 3: it ends after 3 of 4 cells"),
        (f"{HEADER} | 2020,2D3d,2,t | ,Paint,,", "", 'row 3: year "" is not'),
        (f"{HEADER} | 2020,2D3d,2,t | 2020,2D3h,2,t | 20x0,2D3f,2,t", "", 'row 4: year "20x0"'),
        (f"{HEADER} | 2020,2D3d,2,t | 2020,2D3h,NE,oz | 2020,2D3f,2,oz", "", 'row 4: unit "oz" is not known'),
        ("sector,unit,2019,2020 | 2D3d,t,1,lots", "", 'the emission of 2020 is "lots"'),
        (f"{HEADER},pollutant | 2020,2D3d,2,t,NMVOC | 2020,2D3h,2,t,", "", "row 3: the pollutant is empty"),
        (f"{HEADER},pollutant | 2020,2D3d,2,t,NOx | 2020,2D3h,2,t,NMVOC (as C)", "", "row 3: .* mass of carbon"),
        (f"{HEADER},pollutant | 2020,2D3d,2,t,NOx | 2020,2D3h,2,t,CO", "", "row 2: no row is NMVOC"),
        (f"{HEADER},x | 2020,2D3d,2,t,NOx (as NO2)", "", "no row is NMVOC"),
        (f"NMVOC as carbon | {HEADER} | 2020,2D3d,2,t", "", "mass of carbon"),
        (f"{HEADER},x | 2020,2D3d,2,t,historic | 2020,2D3d,2,t,reported | 2020,2D3d,2,t,WM", "", "holds the scenarios"),
        (f"{HEADER},source,fuel,site | 2020,2D3d,2,t,A,B,C | 2020,2D3d,3,t,A,B,D | 2020,2D3d,4,t,A,E,C", "", '"site"'),
        (
            f"{HEADER},x | 2020,2D3d,2,t,a | 2020,2D3h,2,t,b | 2020,2D3d,2,t,c",
            "",
            r'(?s)row 4.* row 2 \("c" and "a"\).*x: a',
        ),
        (f"{HEADER},x | 2020,2D3d,2,t,1A1 | 2020,2D3d,2,t,1A2 | 2020,2D3h,2,t,1A1", "", 'only the column "x"'),
        ("FR;2000;2D3d;NMVOC;Mg;2 | FR;2000;2D3h;NMVOC;Mg;3;4", "", "row 2: it has more than WebDab's six cells"),
        ("FR;2000;2D3d;NMVOC;bushels;2 | FR;2000;2D3h;NMVOC;Mg;3", "", "no header row"),
        ("FR;12;2D3d;NMVOC;Mg;2 | FR;2000;2D3h;NMVOC;Mg;3", "", "no header row"),
        ("a,b | 2D3d,2", "unit: t", "no header row"),
        ("a,b,c,d", "", "no header row"),
        (f"{HEADER},scheme | 2020,2D3d,2,t,NFR19 | 2020,2D3h,2,t,NACE", "", 'row 3, column 3: scheme is "NACE"'),
        (f"{HEADER} | 2020,2D3d,2,t", "scheme: NACE", 'mine.csv: scheme is "NACE"'),
    ],
)
def test_what_is_in_doubt_is_refused_at_its_row(read, content, options, message):
    with pytest.raises(InputError, match=message):
        read(lines(content), options)


@pytest.mark.parametrize(
    ("content", "columns_read", "unread"),
    [
        (f"{HEADER},country_name,iso3 | 2020,2D3d,2,t,France,FRA", "iso3 as country", "country_name"),
        (f"{HEADER},country,x | 2020,2D3d,2,t,FR,a | 2020,2D3h,2,t,FR,b", "country", "x"),
        (f"{HEADER},x,y | 2020,2D3d,2,t,FR,DE", "x as country", "y"),
        (f"{HEADER},x | 2020,2D3d,2,t,NO | 2020,2D3h,2,t,NA", "", "x"),
        (f"{HEADER},x | 2020,2D3d,2,t,World", "", "x"),
        (f"{HEADER},x | 2020,2D3d,2,t,FR | 2020,2D3h,2,t,EU27 | 2020,Total,4,t,Total", "x as country", None),
        (
            f"{HEADER},x | "
            + " | ".join(f"2020,2D3{a},2,t,{b}" for a, b in zip("defg", ("FR", "DE", "IT", "new"), strict=True)),
            "",
            "x",
        ),
        (f"{HEADER},fuel | 2020,2D3d,2,t,a | 2020,2D3d,3,t,b", "fuel as activity", None),
        (
            f"{HEADER},site,plant | 2020,2D3d,2,t,a,c | 2020,2D3d,3,t,b,c | 2020,2D3d,4,t,b,d",
            "site as source, plant as activity",
            None,
        ),
        (f"{HEADER},site | 2020,2D3d,2,t,a | 2021,2D3d,3,t,b", "", "site"),
    ],
)
def test_the_columns_that_were_read_and_left_are_listed(read, content, columns_read, unread):
    about = read(lines(content)).inventory_files.row(0, named=True)
    assert about["columns_read"] == f"year, sector, emission, unit, {columns_read}".removesuffix(", ")
    assert (about["columns_unread"], about["units"], about["schemes"]) == (unread, "t", "NFR19")


@pytest.mark.parametrize(
    ("content", "sectors_read"),
    [
        ("a,b,unit,2020 | 2D,2D3d,t,1 | 2D,2D3h,t,2", ["2D3d", "2D3h"]),
        ("a,b,unit,2020 | E_Solvents,x,t,1 | J_Waste,y,t,2", ["E_Solvents", "J_Waste"]),
        ("a,b,unit,2020 | 2D3d,x,t,1 | Total,y,t,1 | Sum,z,t,1", ["2D3d"]),
        ("code,b,unit,2020 | Ours,3Mills,t,1 | Theirs,4Mills,t,2", ["Ours", "Theirs"]),
        ("sector,b,unit,2020 | 2D,2D3d,t,1 | 2D,2D3h,t,2 | 2D,Ours,t,7", ["2D3d", "2D3h", "Ours"]),
        ("a,category,unit,2020 | N14 2D3d,x,t,1 | Ours,y,t,5", ["2D3d", "Ours"]),
        ("a,category,unit,2020 | 2D3d,x,t,1 | Ours,y,t,5 | Theirs,w,t,9", ["x", "y", "w"]),
        ("sector,site,b,unit,2020 | 2D,x,2D3d,t,1 | 2D,y,2D3h,t,2", ["2D3d", "2D3h"]),
    ],
)
def test_the_sector_is_the_finest_column_that_is_at_least_half_codes(read, content, sectors_read):
    inventory = read(lines(content)).inventory
    assert (inventory["sector"].to_list(), inventory["source"].count()) == (sectors_read, 0)


def test_a_wide_file_says_how_it_was_read(read):
    loaded = read(lines("Gas: VOC | NFR,Base year,2019,2020 | ,,kt,t | 2D3d,1,2,3"))
    assert loaded.inventory_files.drop("dataset", "source_file").rows() == [
        ("plain table", "NFR19", "kt, t", "VOC", "NFR as sector, a column for each year", None, None)
    ]


def test_what_was_left_out_is_flagged_at_its_first_row(read):
    content = (
        f"{HEADER},pollutant | 2020,2D3d,1,t,VOC | 2020,2D3d,1,t,CO | 2030p,2D3d,1,t,VOC | 2030p,2D3h,1,t,VOC | A note"
    )
    assert [(flag.message.partition(".")[0], flag.location) for flag in read(lines(content)).flags] == [
        ('"A note" is a note, and was left out', "row 6"),
        ("rows of other pollutants were left out: CO (1)", None),
        ("VOC is read as NMVOC", None),
        ('rows of "2030p" (2) were left out, as projections', "row 4"),
    ]


@pytest.mark.parametrize(
    ("content", "options", "expected"),
    [
        ("IPCC 1996 code,unit,2020 | 3B,t,1", "", ("IPCC1996", "3B", None, True)),
        ("ipcc_2006,unit,2020 | 3B,t,1", "", ("IPCC2006", "3B", None, True)),
        ("snap,unit,2020 | 3,t,1", "", ("SNAP", "03", None, True)),
        ("sector,unit,2020 | N09 3B1,t,1", "", ("NFR09", "3B1", None, True)),
        ("sector,unit,2020 | N14 3B1,t,1", "", ("NFR19", "3B1", None, True)),
        ("sector,unit,scheme,2020 | 3B1,t,NFR19,1", "scheme: NFR09", ("NFR09", "3B1", None, True)),
        ("sector,unit,2020 | 2D3d Paint,t,1", "scheme: None", (None, "2D3dPaint", None, True)),
        ("sector,unit,2020 | 2D3d Paint,t,1", "", ("NFR19", "2D3d", "Paint", True)),
        ("sector,source,unit,2020 | 2D3d Paint,Ships,t,1", "", ("NFR19", "2D3d", "Ships", True)),
        ("sector,unit,2020 | z_2D3d,t,1", "", ("NFR19", "2D3d", None, False)),
        ("sector,unit,2020 | z_Memo,t,1", "", ("GNFR", "z_Memo", None, False)),
        ("sector,unit,2020 | 2D_Paint-application,t,1", "", ("CEDS", "2D_Paint-application", None, True)),
        (
            "sector,unit,2020 | 2D_Paint-application,t,1 | 5A,t,5",
            "scheme: ceds",
            ("CEDS", "2D_Paint-application", None, True),
        ),
        ("sector,unit,2020 | 2D_Paint-application,t,1 | 2D3h,t,5", "", ("NFR19", "2D", "Paint-application", True)),
        ("em,sector,units,2020 | NMVOC,2D3d,t,1 | NMVOC,2D_Paint-application,t,5", "", ("NFR19", "2D3d", None, True)),
        ("Query results for NMVOC | Category,unit,2020 | Aviation,t,1", "", ("CRF", "1D1a", "Aviation", False)),
        ("Query results for NMVOC | Category,unit,2020 | 1.AA  Fuels,t,1", "", ("CRF", "1A", "Fuels", True)),
        ("sector,label,unit,2020 | 3A,Paint application,t,1 | 4E,Savanna,t,5", "", ("IPCC1996", "3A", None, True)),
    ],
)
def test_a_code_is_read_in_the_scheme_of_the_settings_the_row_the_header_or_the_format(
    read, content, options, expected
):
    assert read(lines(content), options).inventory.select("scheme", "sector", "source", "in_total").row(0) == expected


@pytest.mark.parametrize(
    ("content", "counted", "is_outside_europe"),
    [
        ("em,sector,units,2020 | NMVOC,2D_Paint-application,t,1", [True], True),
        ("em,iso,sector,units,2020 | NMVOC,fra,2D_Paint-application,t,1", [True], False),
        ("em,iso,sector,units,2020 | NMVOC,global,2D_Paint-application,t,1", [False], False),
    ],
)
def test_ceds_with_no_country_is_the_world_and_its_country_global_is_bunkers(read, content, counted, is_outside_europe):
    loaded = read(lines(content))
    assert (loaded.inventory["in_total"].to_list(), loaded.inventory["is_aggregate"].any()) == (counted, False)
    assert bool(messages(loaded, "outside_europe")) == is_outside_europe


def test_a_title_gives_no_country_to_a_plain_table(read):
    assert read(lines(f"Country: France | {HEADER} | 2020,2D3d,1,t")).inventory["country"].to_list() == [None]


BENZENE = {"benzene": frozenset({"benzene"}), "ethene": frozenset({"ethene"})}


def test_a_compound_is_read_apart_in_the_scheme_that_nmvocs_codes_settle(read):
    content = f"{HEADER},pollutant | 2020,3B1,9,t,NMVOC | 2020,4B1a,9,t,NMVOC"
    content += " | 2020,3B1,2,kg,Benzene | 2020,4B1a,NE,t,Benzene"
    loaded = read(lines(content), compounds=BENZENE)
    found = loaded.reported_compounds.select("sector", "species_id", "emission_t", "location")
    assert (found.rows(), tonnes(loaded), loaded.flags) == ([("3B1", "benzene", 0.002, "row 4, column 3")], (18, 0), [])


@pytest.mark.parametrize(
    "content",
    [
        lines(f"{HEADER} | 2020,2D3d,9,t"),
        workbook({"1998": annex()}),
        lines("YEAR:,1998 | NFR Code,NMVOC (t) | 2D3d,9"),
    ],
    ids=["plain", "workbook", "annex"],
)
def test_a_file_with_no_column_of_pollutants_reports_no_compound(read, content):
    assert read(content, compounds=BENZENE).reported_compounds.is_empty()


def test_the_years_of_several_files_are_listed_once(cold):
    paths = [cold.write(f"{first}.csv", f"sector,unit,{first},2001\n2D3d,t,1,2") for first in (2005, 1990)]
    assert inventory_years(cold.project, Settings(), paths) == [1990, 2001, 2005]


@pytest.mark.parametrize(("module", "limit"), [(tables, "MAX_VALUES"), (loading, "MAX_BUILT_VALUES")])
def test_a_file_of_too_many_values_is_read_once_its_years_are_chosen(read, monkeypatch, module, limit):
    monkeypatch.setattr(module, limit, 20)
    header = ",".join(map(str, range(2000, 2012)))
    content = f"sector,unit,{header}\n2D3d,t{',1' * 12}\n2D3h,t{',2' * 12}"
    with pytest.raises(InputError, match=r"(?s)past the limit of 20 .*years: \[2002, 2011\]"):
        read(content)
    assert tonnes(read(content, "years: [2002, 2011]")) == (30, 0)


def edgar(scheme, code, mass):
    return [
        ["Compound:", "NMVOC"],
        ["Unit:", "t"],
        ["Country_code_A3", f"ipcc_code_{scheme}_for_standard_report", "Y_2020"],
        ["FRA", code, mass],
    ]


@pytest.mark.parametrize(
    ("sheets", "expected", "left_out"),
    [
        (
            {"new": edgar(2006, "2.D", 9), "old": edgar(1996, "3A", 2)},
            [("IPCC1996", 2)],
            "another scheme, and were left out: new.",
        ),
        (
            {"new": edgar(2006, "2.D", 9), "notes": [["Notes"]]},
            [("IPCC2006", 9)],
            "blank one, and were left out: notes.",
        ),
        ({"NOx": PLAIN, "NMVOC": PLAIN[:2]}, [("NFR19", 1234)], "were left out: NOx."),
        ({"a": [["a", "b", "c", "d"], PLAIN[1]], "notes": [["Notes"]]}, [("NFR19", 1234)], "were left out: notes."),
        (
            {"a": PLAIN[:2], "codes": [["NFR Code", "Name"], ["2D3d", "Paint"]]},
            [("NFR19", 1234)],
            "were left out: codes.",
        ),
    ],
)
def test_sheets_of_other_things_are_left_out_with_a_flag(read, sheets, expected, left_out):
    loaded = read(workbook(sheets))
    assert loaded.inventory.select("scheme", "emission_t").rows() == expected
    (message,) = messages(loaded, "skipped_rows")
    assert message.endswith(left_out)


def test_sheets_share_their_evidence_and_number_the_rows_of_a_year_on(read):
    header = ["year", "sector", "emission (t)"]
    sheets = {
        "a": [header, [1998, "N09 3B1", 1], [1998, "N09 3A1", 20]],
        "b": [header, [1998, "3B2 Dry cleaning", 300], [1999, "3B1", 4000]],
        "c": [header, [1998, "3C", 50_000]],
    }
    assert read(workbook(sheets)).inventory.select("scheme", "sector", "input_row").rows() == [
        ("NFR09", code, row) for code, row in (("3B1", 2), ("3A1", 3), ("3B2", 5), ("3C", 7), ("3B1", 3))
    ]


def changed(changes, **options):
    """The Annex I sheet with some rows replaced."""
    return [changes.get(number, row) for number, row in enumerate(annex(**options), start=1)]


@pytest.mark.parametrize(
    ("sheets", "options"),
    [
        ({"1998": annex(year=None)}, ""),
        ({"2024 for 1998": annex()}, ""),
        ({"a": changed({3: ["YEAR: 1998", "(as YYYY)"]})}, ""),
        ({"a": changed({3: ["YEAR", None, 1998]})}, ""),
        ({"a": annex(unit="kt (1000 tonnes)")}, ""),
        ({"a": annex(unit="t")}, "unit: kt"),
        ({"a": changed({4: [], 5: ["NMVOC", "NFR Code", "Name", "NOx (t)", "NMVOC (kt)"]})}, ""),
        ({"a": changed({2: [None, None, None, None, "NMVOC"], 4: []})}, ""),
        ({"a": changed({2: [None, None, None, "NMVOC"]})}, ""),
        ({"a": changed({8: [None, None, "National total", 18, 1.234]})}, ""),
        ({"a": changed({6: [None, "2D3d", "National total of paint", 9, 1.234]})}, ""),
        ({"a": changed({6: [None, "2D3d", "Memo item no longer", 9, 1.234]})}, ""),
        ({"a": changed({9: [None, "Checked", None, None, 7], 10: [None, "Total", None, 18, 8.234]})}, ""),
        ({"a": [*annex()[:5], [None, "Energy"], *annex()[5:]]}, ""),
        ({"a": annex(), "1999": changed({6: [], 7: [], 13: []}, year=None)}, ""),
        ({"a": annex(), "b": changed({13: []}, year=None, paint=0)}, ""),
    ],
)
def test_an_annex_is_read_however_its_template_was_filled_in(read, sheets, options):
    loaded = read(workbook(sheets), options)
    assert rows(loaded) == ANNEX_ROWS
    assert loaded.printed_totals["summed_t"].to_list() == [1234]


def test_an_annex_gives_its_scheme_its_memo_items_and_any_code_above_its_total(read):
    sheet = changed(
        {
            1: ["NFR 2009"],
            2: ["COUNTRY:", None, "(as ISO2 code)"],
            6: [None, "3B1", "", 9, 1],
            7: [None, "Ours", "", 9, 2],
        }
    )
    sheet += [[None, "3A1", "", 9, 3], [None, "3C", "", 9]]
    loaded = read(workbook({"a": sheet, "1999": changed({7: [], 13: []}, year=None, paint=0, total="#REF!")}))
    assert loaded.inventory.select("country", "scheme", "sector", "emission_t", "in_total").rows() == [
        *((None, "NFR09", "3B1", 1000, True), (None, None, "Ours", 2000, True), (None, "NFR09", "11C", 5000, False)),
        *((None, "NFR09", "3A1", 3000, False), (None, "NFR09", "3C", None, False), ("NA", "NFR19", "2D3d", 0, True)),
    ]
    assert loaded.printed_totals["year"].to_list() == [1998]
    assert 'the national total is "#REF!"' in messages(loaded, "skipped_rows")[0]


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ({"1998 to 1999": annex(year=None)}, "row 1: the year is not given"),
        (
            {"a": [["NFR Code", "Name"], ["2D3d", "NMVOC"]], "b": [["YEAR:", 1998], ["NFR Code"], ["2D3d", "NMVOC"]]},
            "sheet b, row 2: no column",
        ),
        ({"a": changed({4: []})}, "row 5: no column is headed NMVOC"),
        ({"a": changed({1: [None, None, None, None, "NMVOC"], 4: ["Notes"]})}, "no column is headed NMVOC"),
        ({"a": changed({7: [None, None, "Evaporation", 9, 4]})}, 'row 7: it has "4" for NMVOC, but no NFR code'),
        ({"a": changed({6: [], 7: [], 13: []})}, "every sheet is a blank template"),
        ({"NOx": PLAIN, "SO2": PLAIN}, "labelled as NOx"),
        ("YEAR:,1998 | NFR Code,Name,NMVOC (t) | 2D3d,Paint,9 | 2D3h,Ink", "row 4: it ends before the NMVOC column"),
        ("YEAR:,1998 | NFR Code,Name,NMVOC | 2D3d,Paint,9", "the unit is missing"),
    ],
)
def test_a_damaged_annex_or_workbook_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(lines(content) if isinstance(content, str) else workbook(content))


@pytest.mark.parametrize("content", ["NFR Code,NMVOC (t),year | 2D3d,9,1998", "NFR Code,unit,1998 | 2D3d,t,9"])
def test_a_table_with_years_of_its_own_is_not_an_annex(read, content):
    assert read(lines(content)).inventory.select("year", "emission_t").rows() == [(1998, 9)]


@pytest.mark.parametrize(
    "content",
    [
        "Unit: t | ISO_A3,2020 | FRA,7",
        "em,iso,units,2020 | NMVOC,fra,t,7",
        "Query results for NMVOC | Party,unit,2020 | France,t,7",
    ],
)
def test_the_worlds_formats_may_give_national_totals_alone(read, content):
    assert read(lines(content)).inventory.select("country_code", "scheme", "emission_t").rows() == [
        ("FR", "NATIONAL", 7)
    ]


@pytest.mark.parametrize("header", ["em,iso,sector,fuel,units,2020", "Substance,ISO_A3,IPCC,fossil_bio,unit,2020"])
def test_a_row_of_ceds_or_edgar_that_equals_a_sum_is_still_a_source(read, header):
    fuels = (f"NMVOC,FRA,1A1a,{fuel}" for fuel in ("coal,t,10000", "oil,t,5600", "gas,t,15600"))
    assert tonnes(read("\n".join([header, *fuels]))) == (31_200, 0)


def test_a_setting_names_a_column_of_whichever_sheets_have_it(read):
    sheets = {"a": PLAIN[:2], "b": [["year", "sector", "emission", "high", "unit"], [1999, "2D3d", 1, 2, "t"]]}
    assert tonnes(read(workbook(sheets), "columns: {high: emission}")) == (1236, 0)
    with pytest.raises(InputError, match='it has no column "high"'):
        read(lines(f"{HEADER} | 2020,2D3d,2,t"), "columns: {high: emission}")


def test_a_column_of_pollutants_is_listed_as_the_file_spells_it(read):
    assert read(lines(f"{HEADER},gas | 2020,2D3d,2,t,NM-VOC")).inventory_files["pollutant"].item() == "NM-VOC"
