"""Each limit of the search for totals, with a case on either side of it."""

import polars as pl
import pytest
from pytest import approx

from tests.support import messages, tonnes
from vocflow.errors import InputError
from vocflow.inventories.entries import Entries, Entry, Reading
from vocflow.inventories.totals import PrintedTotal, separate_totals

HEADER = "sector,source,activity,unit,2020,2021"


def table(*rows):
    """Rows of a sector, a source, an activity and one or two years' tonnes."""
    cells = (row.split(",") for row in rows)
    return "\n".join([HEADER, *(",".join([*one[:3], "t", *one[3:], ""][:6]) for one in cells)])


def totals(loaded):
    found = loaded.printed_totals.select("sector", "printed_t", "summed_t").rows()
    return [(sector, round(printed, 6), round(summed, 6)) for sector, printed, summed in found]


@pytest.mark.parametrize(
    ("parts", "parent", "tolerance"),
    [
        # Half of the last digit of each part and of the parent.
        (("600.1", "400"), "1000.65", 0.05 + 0.5 + 0.005),
        (("600.1", "400"), "1000.66", None),
        (("600.1", "400"), "999.55", 0.555),
        (("600.1", "400"), "999.54", None),
        # Rounding would allow 1.005, but no more than 2 % is allowed.
        (("6", "4"), "10.19", 0.2),
        (("6", "4"), "10.21", None),
        (("-6", "-4"), "-10.19", 0.2),
        # Nor is less than a billionth.
        (("600.0000000000", "400.0000000000"), "1000.0000009000", 1e-6),
        (("600.0000000000", "400.0000000000"), "1000.0000011000", None),
        (("0.6", "0.4"), "1", 0.02),
    ],
)
def test_a_parent_is_a_subtotal_within_the_rounding_of_its_parts(read, parts, parent, tolerance):
    loaded = read(table(f"2D3d,,,{parts[0]}", f"2D3h,,,{parts[1]}", f"2D,,,{parent}"))
    assert loaded.printed_totals["tolerance_t"].to_list() == ([approx(tolerance)] if tolerance else [])
    (message,) = messages(loaded, "overlapping_sector")
    assert message.startswith("in 2020, 2D equals the sum" if tolerance else "in 2020, 2D is ")


@pytest.mark.parametrize(
    ("rows", "outcome"),
    [
        # Either side of two and a half digits, which is 316. Closing zeros count only towards four.
        (("A,,200", "B,,114", "C,,314"), "source"),
        (("A,,200", "B,,118", "C,,318"), "ask"),
        (("A,,10000", "B,,4400", "C,,14400"), "source"),
        (("A,,10000", "B,,5600", "C,,15600"), "ask"),
        # The digits of years add up, unless a year repeats another.
        (("A,,100,110", "B,,56,57", "C,,156,167"), "ask"),
        (("A,,100,100", "B,,56,56", "C,,156,156"), "source"),
        (("A,,10000,0", "B,,5600,0", "C,,15600,0"), "ask"),
        (("A,,10000,0", "B,,5600,0", "C,,15600,1"), "ask"),
        (("A,,10000,1", "B,,5600,0", "C,,15600,0"), "ask"),
        (("A,,10000,5", "B,,5600,0", "C,,15600,5"), "ask"),
        (("A,,10000,1", "B,,5600,1", "C,,15600,9"), "unnoticed"),
        (("A,,15600", "B,,0", "C,,15600"), "unnoticed"),
        (("A,,6.00", "B,,4.00", "C,,10.3"), "unnoticed"),
        (("A,,6", "B,,4", "C,,10.19"), "source"),
        (("A,,0.0010000", "B,,0.0005600", "C,,0.0015600"), "ask"),
        (("A,,1", "B,,2", "All,,3"), "total"),
        (("A,,-10000,3000", "B,,-5600,5000", "C,,-15600,8000"), "ask"),
        (("A,,10000", "B,,5600", "C,,15600", "Total,,15600"), "ask"),
        (("A,,3", "All,,3"), "total"),
        (("A,,1", "B,,2", "All other,,3"), "source"),
        (("A,,1", "B,,2", "All,,4"), "named"),
        (("A,,10", "B,,20", "Paint total,,15"), "named"),
        (("A,,10", "B,,20", "Paint total,,14"), "unnoticed"),
        (("A,,10,1", "B,,20,2", "Paint total,,40,1"), "unnoticed"),
        (("Paint total,,14",), "unnoticed"),
        (("A,X,10000", "A,Y,5600", "A,Z,15600", "B,X,7"), "ask"),
    ],
)
def test_the_digits_that_agree_and_the_name_decide_whether_a_sister_is_a_total(read, rows, outcome):
    content = table(*(f"2D3d,{row}" for row in rows), "2D3h,D,,7,8")
    if outcome in ("ask", "named"):
        with pytest.raises(InputError, match="may be a total" if outcome == "ask" else "is named as a total"):
            read(content)
        return
    loaded = read(content)
    flagged = ["total" if "not counted again" in one else "source" for one in messages(loaded, "overlapping_sector")]
    assert flagged == [outcome] * (outcome != "unnoticed")
    assert loaded.printed_totals.is_empty() == (outcome != "total")


def test_a_named_total_is_asked_about_in_the_first_year_that_it_disagrees(read):
    with pytest.raises(InputError, match=r'row 4, column 6: "Paint total" .* it is 9 t in 2021 .* add up to 3 t'):
        read(table("2D3d,A,,10,1", "2D3d,B,,20,2", "2D3d,Paint total,,30,9"))


def test_the_totals_of_several_countries_are_each_compared_with_their_own_rows(read):
    rows = ["FR,2D3d,A,6", "FR,2D3d,B,4", "FR,2D3d,All,10", "DE,2D3d,A,60", "DE,2D3d,B,7", "DE,2D3d,All,10"]
    rows += ["FR,2D,,10", "DE,2D,,5", "FR,Total,,10", "DE,Total,,80", "IT,Total,,3"]
    loaded = read("\n".join(["country,sector,source,emission (t),year", *(f"{row},2020" for row in rows)]))
    assert totals(loaded) == [("2D3d", 10, 10), ("2D", 10, 10), ("TOTAL", 10, 10), ("TOTAL", 80, 82), ("TOTAL", 3, 0)]


SOURCES = ("2D3d,Ships,,612.34", "2D3h,Presses,,387.41", "1A3bi,Cars,,70.03", "1A3bii,Vans,,9.98")


@pytest.mark.parametrize(
    ("rows", "found", "flags"),
    [
        (["2D3d,,,612.34"], [("2D3d", 612.34, 612.34)], 1),
        (["2D3d,,,5"], [], 1),
        (["2D,,,0"], [], 0),
        (["2D,,,1"], [], 1),
        (["5A,,,0", "5,,,1"], [], 0),
        (["5A,,,1", "5,,,1"], [("5", 1, 1)], 1),
        (["5A,Tips,,1", "5,Waste,,1"], [("5", 1, 1)], 1),
        (["5A,,Paper,1", "5,,Any,1"], [("5", 1, 1)], 1),
        (["5A,Tips,,0.5", "5,Waste,,2"], [], 1),
        (["5A,Tips,,0", "5,Waste,,2"], [], 0),
        (["5A,Tips,,3", "5,Waste,,2"], [], 0),
        (["5A,Tips,,1", "5,Waste,,2", "5,Sewage,,7"], [], 0),
        (["2D,Total,,5"], [("2D", 5, 999.75)], 0),
        (["2D3d,Total,,5"], [("2D3d", 5, 612.34)], 0),
        (["2D,Glue,,0.25", "2D,Total,,5"], [("2D", 5, 1000)], 0),
        (["2D3d,Total,,612.34", "2D3d,,,612.34"], [("2D3d", 612.34, 612.34)] * 2, 1),
        (["Total,,,1079.76", "11C,,,100"], [("TOTAL", 1079.76, 1079.76)], 0),
        (["Total,,,1179.76", "11C,,,100"], [("TOTAL", 1179.76, 1179.76)], 0),
        (["Total,,,1", "11C,,,100"], [("TOTAL", 1, 1079.76)], 0),
        (["Total,,,NE"], [], 0),
        (["z_,,,100", "11C,,,100", "Total,,,1079.76"], [("MEMO", 100, 100), ("TOTAL", 1079.76, 1079.76)], 0),
        (["1A3,,,180.01", "1A3di(i),,,100"], [("1A3", 180.01, 180.01)], 1),
        (["E_Solvents,,,999.75", "F_RoadTransport,,,70"], [("E_Solvents", 999.75, 999.75)], 1),
        (["J_Waste,,,3", "5A,Tips,,3"], [("J_Waste", 3, 3)], 1),
        (["Solvents,,,999.75"], [("Solvents", 999.75, 999.75)], 1),
        (["Car,,,70.03"], [], 0),
        (["Ours,,,20.24", "Whole,,,1100.00"], [("Whole", 1100, 1100)], 1),
        (["Ours,,,20.24", "11C,,,100", "X,,,1200.00"], [("X", 1200, 1200)], 1),
        (["Ours,,,20.24", "11C,,,100", "X,,,1100.00"], [("X", 1100, 1100)], 1),
    ],
)
def test_a_row_beside_finer_ones_is_a_total_only_as_its_code_label_and_sum_show(read, rows, found, flags):
    loaded = read(table(*SOURCES, *rows))
    assert (totals(loaded), len(messages(loaded, "overlapping_sector"))) == (found, flags)


def test_an_unknown_code_that_equals_the_one_known_code_is_a_source(read):
    assert tonnes(read(table("2D3d,,,612.34", "Bakeries,,,612.34"))) == (1224.68, 0)


def test_an_unknown_code_that_is_named_as_a_total_and_is_not_the_sum_is_asked_about(read):
    with pytest.raises(InputError, match=r'"Industry_total" is named as a total.* add up to 80.01 t'):
        read(table(*SOURCES, "Ours,,,20.24", "Industry_total,,,300"))


@pytest.mark.parametrize("row", ["2D,,,999.75", "2D,Solvents,,999.75", "E_Solvents,,,999.75"])
def test_a_code_that_is_stated_to_be_a_source_is_counted(read, row):
    loaded = read(table(*SOURCES, row), f"sources: [{row.partition(',')[0]}]")
    assert (tonnes(loaded), messages(loaded, "overlapping_sector")) == ((2079.51, 0), [])


def test_a_format_that_marks_its_totals_has_no_others(read):
    rows = ("2D3d,A,,t,10000", "2D3d,B,,t,5600", "2D3d,C,,t,15600", "2D,Solvents,,t,31200", "XYZ,D,,t,62400")
    content = "\n".join(["Gas,NFR/CRF Group,Source,Activity,Units,2020", *(f"NMVOC,{row}" for row in rows)])
    assert tonnes(read(content)) == (124_800, 0)


@pytest.mark.parametrize(
    ("parent", "child", "sources"),
    [
        ("10.0", "7.00", {"Energy, less its parts": 3, "Fuels": 7}),
        ("10.0", "1.00", {"Energy, less its parts": 9, "Fuels": 1}),
        ("7.004", "7.00", {"Fuels": 7}),
        ("5.0", "7.00", {"Fuels": 7}),
        ("5.0", "NE", {"Energy": 5, "Fuels": None}),
    ],
)
def test_what_an_unfccc_parent_has_beyond_its_children_is_a_source(read, parent, child, sources):
    title = "Query results for — Party: Austria | Gas: NMVOC | Unit: t"
    loaded = read(f"{title}\nCategory,Base year,2020\n1.  Energy,9,{parent}\n1.B  Fuels,9,{child}")
    assert dict(loaded.inventory.select("source", "emission_t").rows()) == approx(sources)
    assert loaded.inventory["country_code"].to_list() == ["AT"] * len(sources)
    assert messages(loaded, "skipped_rows") == ['the column "Base year" is of no reported year, and was left out.']


def test_a_national_total_with_no_sectors_beside_it_is_a_source_where_the_format_allows(read):
    rows = ["FR;2000;E_Solvents;1", "FR;2000;NATIONAL TOTAL;1", "FR;2001;NATIONAL TOTAL;1", "IT;2000;NATIONAL TOTAL;0"]
    rows += ["DE;2000;NATIONAL TOTAL;7", "DE;2000;NATIONAL TOTAL;7", "ES;2000;z_;4"]
    header = "# Format: ISO2;YEAR;SECTOR;NUMBER/FLAG;POLLUTANT;UNIT"
    loaded = read("\n".join([header, *(f"{row};NMVOC;Mg" for row in rows)]))
    assert loaded.inventory.select("country", "year", "scheme", "emission_t").rows() == [
        *(("FR", 2000, "GNFR", 1), ("DE", 2000, "NATIONAL", 7), ("FR", 2001, "NATIONAL", 1))
    ]
    assert loaded.printed_totals["country"].to_list() == ["FR", "IT", "DE", "ES"]
    (flag,) = loaded.flags
    assert flag.message.startswith("2 national totals have no sectors (DE, FR, in 2000-2001)")
    assert flag.location == "row 4, column 4"


@pytest.mark.parametrize(
    ("rows", "is_refused"),
    [
        (("2D3d,,,60", "1A3bi,,,40", "0601,,,30", "0701,,,71.9"), True),
        (("2D3d,,,60", "1A3bi,,,40", "0601,,,30", "0701,,,72.1"), False),
        (("2D3d,,,60", "1A3bi,,,25", "5A,,,15", "11C,,,500", "0601,,,100"), True),
        (("2D3d,,,100", "0701,,,100"), False),
        (("2D3d,,,60,7", "1A3bi,,,40,8", "0601,,,7,60", "0701,,,8,40"), False),
    ],
)
def test_two_schemes_whose_totals_are_within_two_per_cent_are_one_inventory_twice(read, rows, is_refused):
    if is_refused:
        with pytest.raises(InputError, match=r"in 2020 its rows in NFR19 .* those in SNAP"):
            read(table(*rows))
    else:
        assert set(read(table(*rows)).inventory["scheme"]) == {"NFR19", "SNAP"}


def places(read, rows, options=""):
    lines = [row if row.count(",") == 3 else f"2D3d,{row}" for row in rows.split()]
    return read("\n".join(["sector,country,2020,2021", *lines]), f"unit: t, {options}")


@pytest.mark.parametrize(
    ("rows", "groups"),
    [
        # Three whole numbers are rounded by 1.5 together.
        ("FR,600,70 DE,400,90 West,1001,161", {"WEST": "DE, FR"}),
        ("FR,600,70 DE,400,90 West,999,159", {"WEST": "DE, FR"}),
        ("FR,600,70 DE,400,90 West,1002,160", {}),
        ("FR,600,70 DE,400,90 West,1000,158", {}),
        ("FR,6,0 DE,4,0 West,10.19,0", {"WEST": "DE, FR"}),
        ("FR,6,0 DE,4,0 West,10.21,0", {}),
        ("FR,600.000000000,0 DE,400.000000000,0 West,1000.000000900,0", {"WEST": "DE, FR"}),
        ("FR,600.000000000,0 DE,400.000000000,0 West,1000.000001100,0", {}),
        ("FR,600,1 DE,400,0 West,1000,0 IT,0,5 ES,2000,1", {"WEST": "DE, FR"}),
        ("FR,1000,70 DE,1,0 West,1001,70", {"WEST": "DE, FR"}),
        ("FR,600,0 DE,400,0 IT,30,0 West,1000,0", {}),
        ("FR,61,7 DE,3,1 West,61,7", {}),
        ("FR,61,7 DE,40,5 West,0,0", {}),
        ("FR,61,7 DE,40,5 IT,101,12", {}),
        ("FR,61,7 DE,40,5 West,101,12 11C,West,9,9", {"WEST": "DE, FR"}),
        ("FR,300,0 FR,300,0 DE,400,0 West,1002,0", {"WEST": "DE, FR"}),
        ("FR,61,7 1A1a,DE,40.00,5 West,61,7 1A1a,West,40.00,5", {"WEST": "DE, FR"}),
        ("FR,61,7 1A3bi,DE,40,5 1A1a,West,101,12", {"WEST": "DE, FR"}),
        ("FR,61,7 DE,40,5 IT,20,3 West,101,12 Zone,121,15", {"WEST": "DE, FR", "ZONE": "DE, FR, IT"}),
        ("FR,61,7 DE,40,5 BE,3,1 NL,8,2 West,101,12", {"WEST": "DE, FR"}),
        ("AT,1,0 BE,20,0 CH,30,0 DE,40,0 ES,50,0 Five,141,0", {"FIVE": "AT, BE, CH, DE, ES"}),
        ("AT,1,0 BE,20,0 CH,30,0 DE,40,0 ES,50,0 FR,9,0 Six,150,0", {"SIX": "AT, BE, CH, DE, ES and 1 more"}),
    ],
)
def test_a_place_is_a_group_if_it_is_a_sum_of_others_within_rounding_in_every_year(read, rows, groups):
    loaded = places(read, rows)
    assert set(loaded.inventory.filter("is_aggregate")["country"]) == set(groups)
    told = [text.partition(", so it")[0] for text in messages(loaded, "overlapping_sector")]
    assert told == [f"{group} equals the sum of {members}" for group, members in groups.items()]


def test_a_place_that_is_stated_to_be_a_source_is_no_group(read):
    assert tonnes(places(read, "FR,61,7 DE,40,5 West,101,12", "sources: [west]")) == (226, 0)


@pytest.mark.parametrize(("count", "years", "is_found"), [(8, 2, True), (9, 2, False), (9, 9, True)])
def test_members_are_sought_among_many_places_only_where_the_years_determine_them(read, count, years, is_found):
    masses = [[1000 + 10 * ((place + 2) ** (year + 2) % 97) for year in range(years)] for place in range(count)]
    rows = dict(zip(("AT", "BE", "CH", "DE", "ES", "FR", "IT", "NL", "PL"), masses, strict=False))
    rows["Trio"] = list(map(sum, zip(*masses[1:4], strict=True)))
    header = ",".join(map(str, range(2000, 2000 + years)))
    lines = (f"2D3d,t,{place},{','.join(map(str, own))}" for place, own in rows.items())
    assert read("\n".join([f"sector,unit,country,{header}", *lines])).inventory["is_aggregate"].any() == is_found


@pytest.mark.parametrize(
    ("rows", "flags"),
    [
        ("GB,1,1 UK,5,1 FR,9,1", [("country_spelling", "GB and UK are one country")]),
        ("US,1,1 FR,5,1 Atlantis,90,1 Lemuria,700,1", [("outside_europe", "for US, the profiles")]),
    ],
)
def test_a_country_that_is_spelt_twice_or_is_outside_europe_is_flagged(read, rows, flags):
    found = places(read, rows).flags
    assert [(str(one.code), one.message[: len(text)]) for one, (_, text) in zip(found, flags, strict=True)] == flags


def test_a_group_is_counted_only_where_no_other_row_is(read):
    assert tonnes(places(read, "EU27,5,0 World,70,0")) == (75, 0)
    assert tonnes(places(read, "EU27,5,0 ,70,0")) == (70, 5)


def test_chosen_entries_are_separated_by_the_callers_own_test_of_the_total():
    def entry(year, sector, mass, row):
        return Entry(None, year, None, sector, None, None, mass, 0.5, None, False, row, "", f"row {row}")

    cells = [("2D3d", 600), ("2D3h", 400), ("11C", 70), ("TOTAL", 1003), ("MEMO", 70)]
    chosen = [entry(2020, sector, mass, row) for row, (sector, mass) in enumerate(cells)]
    others = Entries()
    others.append(entry(2019, "2D3d", 1, 9))
    found = separate_totals(Reading("m.csv", others), lambda one: one.sector not in ("11C", "MEMO"), chosen)
    assert found.sources == chosen[:3]
    assert [(one.entry, one.summed_t, one.tolerance_t, one.agrees) for one in found.totals] == [
        (chosen[3], 1000, 1.5, False),
        (chosen[4], 70, 1, True),
    ]


def test_the_entries_of_many_batches_keep_their_order():
    entries = Entries()
    entries.extend(Entry(None, 2020, None, "2D", None, None, 1, 0, None, False, row, "", "") for row in range(50_002))
    assert entries.as_frame()["input_row"].equals(pl.int_range(50_002, eager=True))


def test_entries_that_have_been_packed_can_still_be_indexed():
    rows = [Entry(None, 2020, None, "2D", None, None, row, 0, None, False, row, "", f"row {row}") for row in (2, 3, 4)]
    entries = Entries(rows[:2])
    entries.add_compact(Entries(rows[2:]).compact())
    assert [entries[position].emission_t for position in range(3)] == [2, 3, 4]


def test_a_total_with_no_mass_agrees_only_with_rows_that_have_none():
    total = Entry(None, 2020, None, "TOTAL", None, None, None, 0, "NE", False, 2, "NE", "row 2")
    assert [PrintedTotal(total, summed_t, 0.5).agrees for summed_t in (0, 1)] == [True, False]


def test_two_named_totals_are_each_the_sum_of_the_known_and_unknown_codes(read):
    loaded = read(table("2D3d,,,600.1", "2D3h,,,250.2", "Dips,,,150.3", "Combined,,,1000.6", "Aggregate,,,1000.6"))
    assert sorted(totals(loaded)) == [("Aggregate", 1000.6, 1000.6), ("Combined", 1000.6, 1000.6)]
