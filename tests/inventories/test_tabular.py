"""Reading a table that a program has already found."""

from vocflow.files.options import FileOptions
from vocflow.files.tables import read_tables
from vocflow.inventories.tabular import Format, read_tabular


def test_the_rows_under_its_header_are_read_whatever_stands_above(cold):
    path = cold.write("mine.csv", "Our inventory\nyear,sector,emission,unit\n2020,2D3d,2,kt\n2021,2D3h,5,t")
    (sheet,) = read_tables(path, path.name, lambda keys: "sector" in keys, "a header", FileOptions())
    fields = ("year", "sector", "emission", "unit")
    reading = read_tabular(sheet, Format({name: name for name in fields}, fields), FileOptions())
    assert [(one.year, one.sector, one.emission_t) for one in reading.entries] == [
        (2020, "2D3d", 2000),
        (2021, "2D3h", 5),
    ]
