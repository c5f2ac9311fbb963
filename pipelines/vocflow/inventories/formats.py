"""The inventory formats, told apart by their content."""

from pathlib import Path

from vocflow.files.caching import until_changed
from vocflow.files.delimited import read_sheet
from vocflow.inventories.entries import Reading
from vocflow.inventories.tabular import Format, read_tabular
from vocflow.settings import FileOptions

NAEI_EXPORT = Format(
    "NAEI data-selector export",
    {"pollutant": "gas", "sector": "nfr_crf_group", "source": "source", "activity": "activity", "unit": "units"},
    required=("pollutant", "sector", "source", "unit"),
    country="GB",
    unnamed_rows_are_subtotals=True,
)
PLAIN = Format(
    "plain",
    {name: name for name in ("year", "sector", "emission", "unit", "country", "source", "activity", "pollutant")},
    required=("sector", "unit"),
)
_FORMATS = (NAEI_EXPORT, PLAIN)
_EXPECTED = (
    "the columns year, sector, emission and unit; or sector, unit and a column per year; or those of the NAEI "
    "data selector"
)


@until_changed
def read_entries(path: Path, label: str, options: FileOptions) -> Reading:
    sheet = read_sheet(
        path, label, lambda header: any(form.fits(header) for form in _FORMATS), _EXPECTED, options.encoding
    )
    return read_tabular(sheet, next(form for form in _FORMATS if form.fits(sheet.header)), options.decimal)
