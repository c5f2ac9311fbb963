"""CSV files, workbooks, Markdown and aligned text go through specs as tab-separated text does."""

import openpyxl
import pytest

from tests.support import shared
from vocflow.errors import InputError
from vocflow.extract.documents import document_for
from vocflow.files.options import FileOptions
from vocflow.source_spec import TableSpec
from vocflow.speciation.report_tables import extract_table

COLUMNS = [
    {"id": "species", "kind": "species", "header": "Name"},
    {"id": "cas", "kind": "cas", "header": "CAS"},
    {"id": "value", "kind": "number", "header": "MIR"},
]
EXPECTED = [("ethyl acetate", "141-78-6", 0.63), ("1,3-butadiene", "106-99-0", 12.61)]


def extract(path, **more):
    spec = TableSpec.model_validate({"id": "t", "role": "scale", "scale": "s", "unit": "u", "columns": COLUMNS} | more)
    return extract_table(document_for(spec, path, path.name, FileOptions()), spec)


def values(table):
    return [(row["species"].text, row["cas"].text, row["value"].number) for row in table.rows]


def workbook(path, **sheets):
    book = openpyxl.Workbook()
    for name, rows in sheets.items():
        sheet = book.create_sheet(name)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


@pytest.mark.parametrize(
    ("name", "content", "location"),
    [
        (
            "a.csv",
            'Our scale\n\nName,Note,CAS,MIR\nethyl acetate,,000141-78-6,0.63\n\n"1,3-butadiene",x,106990,12.61',
            "row 4, column 4",
        ),
        (
            "a.md",
            "| Name | CAS | MIR |\n|---|:-:|--:|\n| ethyl acetate | 141-78-6 | 0.63 |\n"
            "| 1,3-butadiene | 106-99-0 | 12.61 |",
            "line 3, column 3",
        ),
        (
            "a.txt",
            "Name             CAS         MIR\n------------\nethyl  acetate   141–78–6   0.63\n"
            "1,3-butadiene    106–99–0  12.61",
            "line 3, column 3",
        ),
    ],
)
def test_text_formats(sandbox, name, content, location):
    table = extract(sandbox.write(name, content))
    assert (values(table), table.flags) == (EXPECTED, [])
    assert table.rows[0]["value"].cell.location == location


def test_a_cas_number_with_a_wrong_check_digit_is_flagged_and_left_out(sandbox):
    table = extract(sandbox.write("a.csv", "Name,CAS,MIR\nethyl acetate,141-78-5,0.63\nethanol,,1.53"))
    assert [list(row) for row in table.rows] == [["species", "value"]] * 2
    assert [(str(flag.code), flag.location) for flag in table.flags] == [("invalid_cas", "row 2, column 2")]


def test_a_decimal_comma_is_read_only_once_it_is_stated(sandbox):
    path = sandbox.write("a.csv", "Name;CAS;MIR\nethyl acetate;141-78-6;0,63\n1,3-butadiene;106-99-0;12,61")
    assert 'decimal: ","' in extract(path).flags[0].message
    assert values(extract(path, decimal=",")) == EXPECTED


def test_a_sheet_is_chosen_by_name_and_rows_without_a_value_are_counted(tmp_path):
    header = ("Name", "CAS", "MIR")
    rows = [header, ("ethyl acetate", 141786, 0.63), ("argon", 7440371, "n/a"), ("1,3-butadiene", "106-99-0", 12.61)]
    path = workbook(tmp_path / "a.xlsx", Old=[header, ("ethane", "74-84-0", 1)], New=rows)
    table = extract(path, sheet="New")
    assert values(table) == EXPECTED
    assert [(str(flag.code), flag.location) for flag in table.flags] == [("skipped_rows", "sheet New, row 3")]
    with pytest.raises(InputError, match=r'no sheet "Newer"\. Its sheets are: Old, New'):
        extract(path, sheet="Newer")


def test_a_renamed_column_is_explained(sandbox):
    with pytest.raises(InputError, match=r'do not match its spec.*the file has "Name \| CAS \| MOIR"'):
        extract(sandbox.write("a.csv", "Name,CAS,MOIR\nethane,74-84-0,1"))


def test_a_stray_cell_far_away_is_refused_before_it_fills_the_memory(tmp_path):
    book = openpyxl.Workbook()
    book.active["A1"], book.active["XFD1000000"] = "Name", 1
    book.save(tmp_path / "a.xlsx")
    with pytest.raises(InputError, match="reaches column XFD and row 1000000"):
        extract(tmp_path / "a.xlsx")


@pytest.mark.slow
def test_the_cml_and_traci_scales_load_from_drafts_and_weight_the_inventory(sandbox):
    for arguments in (["cml_pocp_high_nox.csv"], ["cml_pocp_low_nox.csv"], ["traci_2_2.xlsx", "--table", "2"]):
        assert sandbox.run("extract", shared(f"scales/{arguments[0]}"), *arguments[1:], "--add").returncode == 0
    rows = "year,sector,source,emission,unit\n2020,2H2,Bread baking,30,t\n2020,5A,Landfill,70,t"
    sandbox.build(sandbox.write("mine.csv", rows))
    coverage = {
        row[0]: row[1:] for row in sandbox.rows("select scale, covered_fraction, weighted_t from scale_coverage")
    }
    # 30 t of ethanol, times each file's own factor for it.
    assert coverage == {
        "cml_pocp_high_nox": pytest.approx((0.3, 30 * 0.399)),
        "cml_pocp_low_nox": pytest.approx((0.3, 30 * 0.2)),
        "traci_2_2_substances": pytest.approx((0.3, 30 * 1.525694871794872)),
        "naei_2000": pytest.approx((0.3, 30 * 0.399)),
        "cml_page": (0, 0),
    }
    assert sandbox.value("select count(*) from factor_cells where scale like 'traci%'") == 1173
