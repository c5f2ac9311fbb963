"""Every column is used, or is shown not to matter."""

import pytest

from tests.support import messages, tonnes
from vocflow.errors import InputError

HEADER = "year,sector,emission,unit"


@pytest.mark.parametrize(
    "content",
    [
        "Jahr;Kategorie;Stoff;Menge;ME\n2020;2D3d;NMVOC;1,5;kt\n2020;1A3bi;NMVOC;500;t\n2020;2D3d;NOx;9;kt",
        "Our inventory\n\nyr,NFR,NOx (kt),NMVOC (kt)\n2020,2D3d,9,1.5\n2020,1A3bi,9,0.5",
        "NMVOC emissions in kt\ncode,X2020\n2D3d,1.5\n1A3bi,0.5",
        "sector,Y_2020,2030p\n,kt,kt\n2D3d,1.5,7\n1A3bi,0.5,7",
        f"{HEADER},run\n2020,2D3d,2,kt,historic\n2030,2D3d,9,kt,WM\n2030,2D3d,8,kt,WAM",
        f"{HEADER},site,comment\n2020,2D3d,1.5,kt,A,new\n2020,2D3d,0.5,kt,B,old",
        f"{HEADER},nfr\n2020,E_Solvents,1.5,kt,2D3d\n2020,E_Solvents,0.5,kt,2D3h",
        f"{HEADER},activity_data,activity_unit\n2020,2D3d,2,kt,77,t",
    ],
)
def test_columns_are_known_by_their_headers_or_their_values(read, content):
    loaded = read(content)
    assert tonnes(loaded) == (2000, 0)
    assert not loaded.inventory.select("sector", "source").is_duplicated().any()


def test_countries_are_known_by_their_names_under_any_header(read):
    loaded = read(f"{HEADER},where\n2020,2D3d,1,kt,France\n2020,2D3h,2,kt,United Kingdom")
    assert loaded.inventory.select("country", "country_code").rows() == [("FRANCE", "FR"), ("UNITED KINGDOM", "GB")]


@pytest.mark.parametrize("column", ["memo_item\nno\nyes", "in_total\ntrue\nfalse", "kind\nsource\nmemo item"])
def test_a_column_may_mark_memo_items(read, column):
    header, first, second = column.split("\n")
    assert tonnes(read(f"{HEADER},{header}\n2020,2D3d,1,kt,{first}\n2020,1A3dii,2,kt,{second}")) == (1000, 2000)


@pytest.mark.parametrize(
    ("setting", "total"), [("where: {submission: 2024}", 2000), ("columns: {submission: source}", 3000)]
)
def test_a_column_that_tells_rows_apart_must_be_explained(read, setting, total):
    content = f"{HEADER},submission\n2020,2D3d,1,kt,2023\n2020,2D3d,2,kt,2024"
    with pytest.raises(
        InputError, match=r'(?s)row 3: only the column "submission" tells it from row 2.*where:.*columns:'
    ):
        read(content)
    assert tonnes(read(content, setting)) == (total, 0)


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("year,sector,NOx (kt)\n2020,2D3d,1", "labelled as NOx"),
        ("Compound:,BC\nUnit:,Gg\nsector,2020\n2D3d,1", "labelled as BC"),
        (f"SO2 emissions\n{HEADER}\n2020,2D3d,1,kt", "labelled as SO2"),
        ("year,sector,NMVOC as C (kt)\n2020,2D3d,1", "mass of carbon"),
        (f"{HEADER},basis\n2020,2D3d,1,kt,as carbon", "mass of carbon"),
        (f"{HEADER},scale\n2020,2D3d,1,kt,t", '"unit" and "scale" give different units'),
        ("year,sector,low,high,unit\n2020,2D3d,1,2,kt", "(?s)is plainly the emission.*columns: {low: emission}"),
        (f"country,{HEADER},member\nEU,2020,2D3d,1,kt,FR\nEU,2020,2D3h,2,kt,DE", 'only the column "member"'),
    ],
)
def test_what_is_not_plainly_nmvoc_is_refused(read, content, message):
    with pytest.raises(InputError, match=message):
        read(content)


def test_the_settings_name_columns_and_choose_years(read):
    content = "year,sector,low,high,unit\n2019,2D3d,5,6,kt\n2020,2D3d,1,2,kt"
    loaded = read(content, "columns: {high: emission}, years: [2020, 2030]")
    assert tonnes(loaded) == (2000, 0)
    assert loaded.inventory_files["columns_unread"].item() == "low"
    assert messages(loaded, "skipped_rows") == ['rows of "2019" (1) were left out, as outside the years that are read.']


def test_too_many_values_are_refused_before_any_row_is_read(read):
    header = ",".join(map(str, range(1800, 2000)))
    with pytest.raises(InputError, match="past the limit of 6,000,000 values"):
        read(f"sector,unit,{header}\n" + '"never closed\n' * 40_000)
