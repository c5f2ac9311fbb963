"""Layouts that a person writes: those of the docs, those for real files, and faulty ones."""

import re

import pytest
from pytest import approx

from tests.inventories.test_official_formats import workbook
from tests.support import CHECKOUT, messages, shared, tonnes
from vocflow.errors import InputError

PAGE = (CHECKOUT / "docs/inventories.md").read_text(encoding="utf-8")
EXAMPLES = re.findall(r"```csv\n([^`]*)```\n\n```yaml\n([^`]*)```\n\n```text\n([^`]*)```", PAGE)
WIDE = "sector: {column: sector}\nyear: header\nunit: t\n"


def lines(text):
    return text.replace(" | ", "\n")


def as_shown(row):
    mass = row["notation_key"] or f"{row['emission_t']:.{0 if row['emission_t'] > 99 else 1}f}".removesuffix(".0")
    labels = (str(row[name] or "") for name in ("country", "region", "year", "sector", "source"))
    return [*labels, mass + " (memo)" * (not row["in_total"])]


def example_layout(name):
    return (CHECKOUT / f"docs/example/layouts/{name}.yaml").read_text(encoding="utf-8")


@pytest.mark.parametrize(("content", "layout", "result"), EXAMPLES, ids=range(len(EXAMPLES)))
def test_each_example_of_the_docs_gives_its_result(read, content, layout, result):
    loaded = read(content, name=re.search(r"files: (.*)", layout)[1].replace("*", "2024"), layout=layout)
    rows = [as_shown(row) for row in loaded.inventory.to_dicts()]
    assert rows == [[cell.strip() for cell in line.split("|")] for line in result.splitlines()]
    assert loaded.printed_totals["printed_t"].to_list() == approx(loaded.printed_totals["summed_t"].to_list())


def test_the_docs_have_examples_and_their_layout_of_two_tables_reads_both(read):
    assert len(EXAMPLES) == 5
    sheets = {
        "Until 2009": [["NFR", 2008, 2009], ["2D3d", 1, 2]],
        "2010": [["NFR", "NOx", "NMVOC"], ["2D3d", 70, 30]],
        "Notes": [["Revised", 2024]],
    }
    loaded = read(workbook(sheets), name="national.xlsx", layout=re.search(r"files: national.xlsx[^`]*", PAGE)[0])
    assert loaded.inventory["year", "emission_t"].rows() == [(2008, 1000), (2009, 2000), (2010, 30)]
    assert messages(loaded, "skipped_rows")[0].endswith("left out: Notes.")


@pytest.mark.parametrize(
    ("file", "year", "kilotonnes"),
    [
        ("us_epa_trends.xlsx", 2023, 13_151.955),
        ("canada_apei.csv", 2022, 1_406.826),
        ("australia_npi.csv", 2022, 98.174),
    ],
)
def test_a_national_file_has_its_reference_total(read, file, year, kilotonnes):
    layout = example_layout(file.partition(".")[0])
    assert layout.partition("categories:")[0].count("\n") < 25
    counted, memo = tonnes(read(shared(f"inventories/{file}"), layout=layout), year=year)
    assert (counted / 1000, memo) == (approx(kilotonnes, abs=5e-4), 0)


def test_the_rows_under_the_us_total_are_listed_and_its_map_is_flagged_until_a_person_signs_it(read):
    path, layout = shared("inventories/us_epa_trends.xlsx"), example_layout("us_epa_trends")
    loaded = read(path, layout=layout)
    assert (
        'rows 25-27, 30-34 are outside the table, and were left out: "Wildfires"' in messages(loaded, "skipped_rows")[0]
    )
    assert len(messages(loaded, "unchecked_categories")) == 1
    signed = read(path, layout=layout.replace("by: model-labelled", "by: Inventory team"))
    assert messages(signed, "unchecked_categories") == []


@pytest.mark.slow
def test_over_nine_tenths_of_the_us_inventory_is_speciated(fetched, sandbox):
    (sandbox.root / "raw").symlink_to(fetched.root / "raw")
    sandbox.write("assets/layouts/us.yaml", example_layout("us_epa_trends"))
    said = sandbox.command("inspect", shared("inventories/us_epa_trends.xlsx")).stdout
    lacking = re.search(r"([\d.]+) % of those tonnes would have no profile", said)
    assert "Every source would have a profile" in said or float(lacking[1]) < 10


@pytest.mark.parametrize(
    ("content", "layout", "printed"),
    [
        ("Ink,5 | Oil,2 | Works,7 | Wax,4 | Homes,4", "subtotals: [Works, Homes]", [7, 4]),
        ("Works,7 | Ink,5 | Oil,2 | Homes,4 | Wax,4", "subtotals: [Works, Homes]", [7, 4]),
        ("Ink,5 | Oil,2 | Wax,4 | Everything,11", "totals: Everything", [11]),
        ("2D3,9 | 2D3d,5 | 2D3h,2 | 5A,2", "levels: codes\nremainders: true", []),
        ("2D3,4 | 2D3d,4 | 5A,3", "levels: none", []),
        ("Ink,5 | Oil,6 | In cities,9", "leave_out: [in cities]", []),
        ("Ink,5 | Total,6", "sources: [Total]", []),
    ],
)
def test_the_layout_says_which_rows_are_sums(read, content, layout, printed):
    loaded = read(lines(f"sector,2020 | {content}"), layout=WIDE + layout)
    assert tonnes(loaded) == (11, 0)
    assert loaded.printed_totals["printed_t"].to_list() == loaded.printed_totals["summed_t"].to_list() == printed


def test_a_row_that_looks_like_a_total_is_counted_and_flagged(read):
    loaded = read(lines("sector,2020 | Ink,5 | Oil,2 | All works,7"), layout=WIDE)
    assert tonnes(loaded) == (14, 0)
    assert 'list it under "subtotals" in the layout' in messages(loaded, "overlapping_sector")[0]


def test_a_cell_a_sheets_name_and_a_map_give_what_the_rows_do_not(read):
    def sheet(unit, value):
        return [["Unit:", unit], ["Code", "H30", "R1"], ["2D3d", value, "x"]]

    layout = "sector: {column: Code}\nregion: sheet\nunit: {cell: B1}\nkeys: x\n"
    layout += "year: {header: 1, map: {H30: 2018, R1: 2019}}"
    rows = read(workbook({"North": sheet("kt", 2), "South": sheet("t", 30)}), layout=layout).inventory
    assert rows["year", "region", "emission_t", "notation_key"].rows() == [
        (2018, "North", 2000, None),
        (2018, "South", 30, None),
        (2019, "North", None, "x"),
        (2019, "South", None, "x"),
    ]
    assert not rows["year", "input_row"].is_duplicated().any()


@pytest.mark.parametrize(
    ("content", "layout", "by_year"),
    [
        pytest.param(
            "시도,분류,NOx,VOC | 서울,도장,0,1100 | 부산,도장,8,2200 | 부산,소계,8,2200 | 합계,,8,3300",
            "region: {column: 시도}\nsector: {column: 분류}\nvalues: VOC\nyear: file\nunit: kg",
            {2016: 3.3},
            id="a year in the file's name, and a total under the regions",
        ),
        pytest.param(
            "VOC排出量（千t/年） | 発生源,平成29年度,平成30年度,前年比 | 塗料,20,18,-10% | 印刷,10,9,-10%",
            "sector: {column: 発生源}\nyear: {header: 1, map: {平成29年度: 2017, 平成30年度: 2018}}\nunit: title",
            {2017: 30_000, 2018: 27_000},
            id="years of an era",
        ),
        pytest.param(
            "NMV [kt/year] |          1950 1951 | Power plants  0.1E+01 0.3E+01 | Euro 4   0.2E+01 0.4E+01",
            "delimiter: space\nheader: 2\nsector: {column: A}\nyear: header\nunit: title",
            {1950: 3000, 1951: 7000},
            id="aligned text",
        ),
        pytest.param(
            "Código,Categoría,1990 | 1.A,Quema,7 | 1.B,Fugitivas,3 | ,TOTAL PAÍS,10 | ,Por habitante,2",
            "sector: {column: Código}\nnames: {column: Categoría}\nscheme: IPCC1996\nyear: header\nunit: Gg\n"
            "totals: TOTAL PAÍS\nleave_out: Por habitante",
            {1990: 10_000},
            id="rows with a name and no code",
        ),
        pytest.param(
            '2015,,,2020, | Sector,t,,Sector,t | 2D3d,"1,23,456",,1A3bi,200 | 1A3bi,100,,2D3d,"2,34,500"',
            "unit: t\nheader: 2\ntables:\n- {sector: {column: A}, values: B, year: {cell: A1}}\n"
            "- {sector: {column: D}, values: E, year: {cell: D1}}",
            {2015: 123_556, 2020: 234_700},
            id="tables side by side, in lakhs",
        ),
        pytest.param(
            "sector,THC,HC | 2D3d,70,5",
            "sector: {column: sector}\npollutant: header\nnmvoc: HC\nyear: 2020\nunit: t",
            {2020: 5},
            id="a name of NMVOC within another's",
        ),
    ],
)
def test_other_national_habits(read, content, layout, by_year):
    loaded = read(lines(content), name="inventory_2016.csv", layout=layout)
    assert dict(loaded.inventory["year", "emission_t"].group_by("year").sum().rows()) == approx(by_year)
    assert loaded.printed_totals["printed_t"].to_list() == approx(loaded.printed_totals["summed_t"].to_list())


@pytest.mark.parametrize(
    ("unit", "in_tonnes"),
    {
        **{"千t/年": 1e3, "万吨": 1e4, "公噸/年": 1, "천톤/년": 1e3, "千克": 1e-3, "百万トン": 1e6, "тыс. т": 1e3},
        **{"miles de toneladas": 1e3, "millones de kg": 1e3, "mil t/ano": 1e3, "10³ t": 1e3, "ｋｔ": 1e3, "t a⁻¹": 1},
    }.items(),
)
def test_a_unit_in_another_language(read, unit, in_tonnes):
    assert tonnes(read(f"sector,unit,2020\n2D3d,{unit},1")) == (in_tonnes, 0)


@pytest.mark.parametrize(
    ("nmvoc", "other"),
    [
        ("Compuestos Orgánicos Volátiles", "Benceno"),
        ("Compuestos orgánicos volátiles distintos del metano", "Compuestos orgánicos volátiles"),
        ("Compostos Orgânicos Voláteis não metânicos", "COV"),
        ("Composés organiques volatils", "Méthane"),
        ("揮発性有機化合物", "窒素酸化物"),
        ("휘발성 유기화합물", "질소산화물"),
    ],
)
@pytest.mark.parametrize("place", ["column", "header"])
def test_nmvoc_spelt_out_in_another_language(read, nmvoc, other, place):
    down, across = f"sector,gas,t\n2D3d,{other},70\n2D3d,{nmvoc},5", f"sector,{other},{nmvoc}\n2D3d,70,5"
    content, origin = (down, "{column: gas}") if place == "column" else (across, "header")
    assert tonnes(read(content, layout=f"sector: {{column: A}}\nyear: 2020\nunit: t\npollutant: {origin}")) == (5, 0)


@pytest.mark.parametrize(
    ("content", "layout", "said"),
    [
        ("sector,2020 | 2D3d,5", "year: header\nunit: t", '"sector" is missing'),
        ("sector,2020 | 2D3d,5", WIDE + "level: codes", 'line 5: "level" is not a key here. Did you mean "levels"'),
        ("sector,2020 | 2D3d,5", WIDE + "country: {column: A, cell: B1}", "give one of column, header"),
        ("Code,2020 | 2D3d,5", WIDE, 'no row is the header, with "sector"'),
        (
            "sector,2020 | 2D3d,5",
            WIDE + "header: sector\nsource: {column: Name}",
            'no column "Name", only sector, 2020',
        ),
        (
            "sector,2020 | 2D3d,5",
            "sector: sector\nyear: header\nunit: t",
            r"write in the layout: sector: \{column: sector\}",
        ),
        ("sector,2020 | 2D3d,5", WIDE + "until: Total", 'no row under it begins "Total"'),
        ("sector,2019/20 | 2D3d,5", WIDE, 'Write "fiscal_year: first"'),
        ("sector,2020,2020 (%) | 2D3d,5,100", WIDE, "would be the same thing twice"),
        ("sector,low,high | 2D3d,5,7", "sector: {column: A}\nyear: 2020\nunit: t", r'B \("low"\) and C \("high"\)'),
        ("NOx | sector,2020 | 2D3d,5", WIDE, "labelled as NOx"),
        ("sector,2020 | 2D3d,5 | Black carbon | 2D3d,70", WIDE, "row 3: the rows under it seem to be of Black carbon"),
        (
            "VOC | sector,2020 | 2D3d,5 | Rikkidioksidi | 2D3d,70",
            WIDE + "pollutant: title",
            "row 4: .* names no pollutant",
        ),
        (
            "Table 1 | sector,2020 | 2D3d,5",
            "sector: {column: sector}\nyear: header\nunit: title",
            '"Table 1" gives no unit',
        ),
        ("sector,2020 | 2D3d,5 q", WIDE + "flags: [p]", 'row 2: the emission of 2020 is "5 q"'),
        ("sector,2020 | 2D3d,5", WIDE + "tables: [{unit: kt}, {unit: t}]", "row 2, column 2: two of the layout's"),
        ("sector  2020  2021 | 2D3d        5", WIDE + "delimiter: space", "row 2: it ends after 2 of 3 cells"),
        ("sector,2020 | 2D3d,5", WIDE + "questions: [Is it in tonnes?]", "open questions(?s:.*)Is it in tonnes"),
    ],
)
def test_a_faulty_layout_is_refused_with_its_cause(read, content, layout, said):
    with pytest.raises(InputError, match=said):
        read(lines(content), layout=layout)


def test_a_files_own_layout_comes_before_a_pattern_and_two_patterns_are_refused(cold, load_file):
    for name, files, unit in (("a", "m*", "kt"), ("b", "mine [1].csv", "t"), ("c", "*e.csv", "kg")):
        cold.write(f"assets/layouts/{name}.yaml", f"files: '{files}'\n{WIDE.replace('unit: t', f'unit: {unit}')}")
    content = lines("sector,2020 | 2D3d,5")
    assert [tonnes(load_file(content, name))[0] for name in ("mine [1].csv", "mine 1.csv")] == [5, 5000]
    with pytest.raises(InputError, match=r"c\.yaml: it is for mine\.csv, and so is assets/layouts/a\.yaml"):
        load_file(content)


def test_adding_a_file_saves_a_draft_that_builds_once_its_question_is_settled(sandbox):
    path = sandbox.write("ours.csv", lines("VOC (tons) | Category,2020 | Printing works,100 | Odds and ends,7"))
    assert 'unit "tons" may be short' in sandbox.command("inspect", path, "--add").stdout
    with pytest.raises(InputError, match="open questions"):
        sandbox.table("inventory")
    layout = sandbox.root / "assets/layouts/ours.yaml"
    layout.write_text(layout.read_text().partition("questions:")[0].replace("short tons", "t"))
    assert sandbox.table("inventory")["sector", "source", "emission_t"].rows() == [
        ("2D3h", "Printing works", 100),
        ("Oddsandends", None, 7),
    ]
    with pytest.raises(InputError, match="exists already"):
        sandbox.command("inspect", path, "--add")


LEVELS = "sector: {column: [group, sector, kind]}\nlevels: columns\nyear: header\nunit: t\n"


def test_the_deepest_code_among_the_levels_is_the_sector_and_what_follows_is_the_source(read):
    content = lines("group,sector,kind,2020 | Solvents,2D3d,Ships,5 | 2D3,2D3h,Offset,7 | 1A4bi,Stoves,Wood,11")
    assert read(content, layout=LEVELS).inventory["sector", "source", "emission_t"].rows() == [
        *(("2D3d", "Ships", 5), ("2D3h", "Offset", 7), ("1A4bi", "Stoves / Wood", 11))
    ]


def test_in_a_table_of_levels_a_row_may_have_no_value_though_there_is_one_year(read):
    content = lines("group,sector,kind,2020 | Solvents,,,- | Solvents,2D3d,,5 | Solvents,2D3h,,7 | Solvents,2D3e,,")
    assert tonnes(read(content, layout=LEVELS)) == (12, 0)


def test_without_levels_a_sources_total_is_its_sectors_subtotal_and_a_sector_may_be_blank_of_source(read):
    content = lines("sector,source,2020 | 2D3d,Ships,5 | 2D3d,Cars,7 | 2D3d,Total,12 | 2D3h,,20 | 11C,Woods,90")
    loaded = read(content, layout=f"{WIDE}source: {{column: source}}\nmemo: [Woods]")
    assert tonnes(loaded) == (32, 90)
    assert loaded.inventory["sector", "source"].rows() == [
        *(("2D3d", "Ships"), ("2D3d", "Cars"), ("2D3h", None), ("11C", "Woods"))
    ]


def test_without_levels_a_row_with_no_sector_does_not_take_its_source_for_one(read):
    content = lines("sector,source,2020 | 2D3d,Ships,5 | ,Printing,7")
    with pytest.raises(InputError, match="row 3"):
        read(content, layout=f"{WIDE}source: {{column: source}}\nmemo: [Woods]")


def test_a_header_that_is_named_by_a_year_is_not_looked_for_in_the_row_of_that_number(read):
    content = lines("Our inventory,, | sector,2019,2020 | 2D3d,5,7")
    assert tonnes(read(content, layout=f"{WIDE}header: '2019'")) == (12, 0)
