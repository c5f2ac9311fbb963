import pytest
from pytest import approx

from vocflow.errors import InputError
from vocflow.inventories.loading import inventory_files

HEADER = "year,sector,source,emission,unit"
CLEAN = f"{HEADER}\n1998,2D3d,Paint,1234.5,t\n1998,11C,Trees,2,kt\n1999,2D3d,Paint,NE,t\n"
CLEAN_ROWS = [
    (1998, "11C", "Trees", 2000, None, False),
    (1998, "2D3d", "Paint", 1234.5, None, True),
    (1999, "2D3d", "Paint", None, "NE", True),
]


def rows(loaded):
    columns = ("year", "sector", "source", "emission_t", "notation_key", "in_total")
    return loaded.inventory.sort("year", "sector").select(columns).rows()


@pytest.mark.parametrize(
    "content",
    [
        CLEAN,
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace(",", "\t"),
        CLEAN.replace(",", ";").replace("1234.5", "1.234,5"),
        CLEAN.replace("1234.5", '"1,234.5"'),
        f"sep=,\nNMVOC inventory, draft\n\n{CLEAN}\n,,,,\nSource: our own work\n",
        CLEAN.replace(HEADER, " Year , SECTOR,Source,Emission ,Unit,").replace("2D3d", "2.D.3.D").replace("NE", "ne"),
        CLEAN.replace("1998", "1998.0").replace("2,kt", "2000000,kg").replace(",t\n", ",Mg/yr\n"),
        CLEAN + f"{HEADER}\n1998,National total,,1234.5,t\n1998,1A3bi(fu),,7,t\n",
        "unit,pollutant,emission,source,sector,year\nt,NMVOC,1234.5,Paint,2D3d,1998\nGg,nmvoc,2,Trees,11C,1998\n"
        "t,NOx,5,Paint,2D3d,1998\nt,Non-methane VOC,NE,Paint,2D3d,1999",
    ],
)
def test_a_file_as_people_save_it_reads_as_the_clean_one(read, content):
    assert rows(read(content)) == CLEAN_ROWS


def test_the_wide_form_has_a_row_for_each_year(read):
    loaded = read("sector,source,unit,1998,1999\n2D3d,Paint,t,1234.5,NE\n11C,Trees,kt,2,")
    assert rows(loaded) == [*CLEAN_ROWS[:2], (1999, "11C", "Trees", None, None, False), CLEAN_ROWS[2]]
    assert loaded.inventory["location"][0] == "row 2, column 4"


def test_norway_and_namibia_are_countries_and_na_is_a_notation_key(read):
    loaded = read("country,year,sector,emission,unit\nNO,1998,2D3d,NO,t\nNA,1998,2D3d,NA,t")
    assert loaded.inventory.select("country", "notation_key").rows() == [("NO", "NO"), ("NA", "NA")]


def test_the_decimal_mark_can_be_stated(read):
    content = "year;sector;emission;unit\n1998;2D3d;1,234;t"
    with pytest.raises(InputError, match=r'(?s)mine.csv, row 2: "1,234" is ambiguous.*vocflow.yaml'):
        read(content)
    assert read(content, 'decimal: ","').inventory["emission_t"][0] == 1.234


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("", "the file is empty"),
        (HEADER, "no rows follow the header"),
        ("year,sector,emission\n1998,2D3d,1", "the unit is missing.*unit: kt"),
        (f"{HEADER}\n1998,2D3d,Paint,1,lb/hr", 'row 2: unit "lb/hr" is a rate. Give a yearly mass in kg, t or kt'),
        (f"{HEADER}\n1998,2D3d,Paint,1,tons", "short, long or metric"),
        (f"{HEADER}\n1998,2D3d,Paint,1,mg", "milligrams or megagrams"),
        (f"{HEADER}\n1998,2D3d,Paint,1,t C", '"t C" is a mass of carbon'),
        (f"{HEADER}\n1998,2D3d,Paint,1,", "the unit is missing"),
        (f"{HEADER}\n1998,2D3d,Paint,lots,t", 'row 2: the emission is "lots"'),
        (f"{HEADER}\n1998,2D3d,Paint,nan,t", 'the emission is "nan"'),
        (f"{HEADER}\n1998,2D3d,Paint,,t", "the emission is empty"),
        (f"{HEADER}\n98,2D3d,Paint,1,t", 'year "98" is not a year'),
        (f"{HEADER}\n1998,,Paint,1,t", "the sector is empty"),
        (f"{HEADER}\n1998,2D3d,Paint,1,5,t", "more cells than the header"),
        (f"{HEADER}\n1998,2D3d,Paint,1,t\n1998,2D3d,Pa", "row 3: it ends after 3 of 5 cells"),
        (f'{HEADER}\n1998,2D3d,"Paint,1,t\n1998,2D3e,Glue,1,t', "row 2: this is not valid CSV"),
        (f"{HEADER},unit\n1998,2D3d,Paint,1,t,kt", '"unit" appears twice'),
        (f"{HEADER},polutant\n1998,2D3d,Paint,1,t,NOx", 'Did you mean "pollutant"'),
        (f"{HEADER},pollutant\n1998,2D3d,Paint,1,t,NOx", r"no row is NMVOC; the file has NOx \(1\)"),
        (f"{HEADER},pollutant\n1998,2D3d,a,1,t,NMVOC\n1998,2D3d,b,1,t,NMVOV", "row 3: .* misspelling of NMVOC"),
        ("sector,unit,1998,1999 (draft)\n2D3d,t,1,2", "Head it with the year alone"),
        (f"{HEADER}\n1998,Total,,1,t", "only totals"),
    ],
)
def test_a_bad_inventory_is_refused_with_its_place_and_cause(read, content, message):
    with pytest.raises(InputError, match=f"(?s)mine.csv.*{message}"):
        read(content)


def test_a_parent_that_equals_its_children_is_their_subtotal(read):
    loaded = read(f"{HEADER}\n1998,2,,17.0,t\n1998,2D,,16.8,t\n1998,2D3d,,12.3,t\n1998,2D3e,,4.6,t\n1998,2H2,,0.1,t")
    assert loaded.inventory["sector"].to_list() == ["2D3d", "2D3e", "2H2"]
    assert loaded.printed_totals.select("sector", "summed_t").rows() == [("2", approx(17)), ("2D", approx(16.9))]
    assert ["subtotal" in flag.message for flag in loaded.flags] == [True, True]


def test_a_parent_that_differs_from_its_children_is_kept_and_flagged(read):
    loaded = read(f"{HEADER}\n1998,2D,,5,t\n1998,2D3d,,12,t\n1998,1A3bi,,3,t\n1998,1A3bii,,3,t")
    assert loaded.inventory["emission_t"].sum() == 23
    assert [(str(flag.code), flag.subject) for flag in loaded.flags] == [("overlapping_sector", "2D")]


def test_a_row_called_total_is_a_source_where_nothing_stands_under_it(read):
    loaded = read(f"{HEADER}\n1998,2D3d,Paint,1,t\n1998,2D3d,Total,9,t\n1998,2D3e,Total,5,t")
    assert loaded.inventory["emission_t"].to_list() == [1, 5]
    assert loaded.printed_totals.select("printed_t", "summed_t").rows() == [(9, 1)]


def test_the_naei_export_keeps_memo_items_and_subtotals_apart(read):
    loaded = read("""
        Gas,NFR/CRF Group,Source,Activity,Units,2020,2021
        Carbon Monoxide,2D3d,Paint,Coatings,kilotonne,9,9
        Non Methane VOC,2D,,,kilotonne,3,1
        Non Methane VOC,2D3d,Paint,Coatings,kilotonne,3,-
        Non Methane VOC,z_,,,kilotonne,4,4
        Non Methane VOC,z_11C,Trees,Area,kilotonne,4,4
    """)
    assert rows(loaded) == [
        (2020, "11C", "Trees", 4000, None, False),
        (2020, "2D3d", "Paint", 3000, None, True),
        (2021, "11C", "Trees", 4000, None, False),
        (2021, "2D3d", "Paint", None, "-", True),
    ]
    assert set(loaded.inventory["country"]) == {"GB"}
    assert loaded.printed_totals.filter(sector="2D").select("printed_t", "summed_t").rows() == [(3000, 3000), (1000, 0)]


def test_the_example_is_used_only_when_there_is_no_other_inventory(cold):
    assert [path.stem for path in inventory_files(cold.project)] == ["example_inventory"]
    cold.write("raw/inventories/~$mine.csv", "")
    own = cold.write("raw/inventories/mine.csv", CLEAN)
    assert inventory_files(cold.project) == [own]


def test_two_files_cannot_share_a_dataset_name(cold):
    with pytest.raises(InputError, match='share the dataset name "mine"'):
        inventory_files(cold.project, [cold.write("a/mine.csv", CLEAN), cold.write("b/mine.txt", CLEAN)])
