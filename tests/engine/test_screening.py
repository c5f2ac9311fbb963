"""Screening a table passes it exactly when Pandera would pass every row."""

import duckdb
import polars as pl
import pytest

from vocflow.engine.screening import rows_if_sound
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Table
from vocflow.schemas.validation import validate

TABLE = Table(
    "mine",
    "",
    columns("dataset country? year input_row species_id cas? assignment emission_t mass_fraction?"),
    key=("dataset", "country", "year", "input_row"),
    references={"species_id": "species"},
)
REFERENCED = {"species_id": pl.Series(["a", "b"])}
SOUND = """
    select 'mine' as dataset, nullif(['DE', 'FR', ''][row % 3 + 1], '') as country, (2000 + row % 7)::int as year,
        row::int as input_row, ['a', 'b'][row % 2 + 1] as species_id, if(row % 5 = 0, null, '64-17-5') as cas,
        'proxy' as assignment, row - 50::double as emission_t, if(row % 4 = 0, null, row / 100) as mass_fraction
    from range(100) as rows(row)
"""


def test_sound_rows_are_counted():
    assert rows_if_sound(TABLE, duckdb.connect().sql(SOUND), REFERENCED) == 100


@pytest.mark.parametrize(
    ("column", "value"),
    [
        *(("dataset", "null"), ("year", "null"), ("species_id", "null"), ("emission_t", "null")),
        *(("year", "1699"), ("year", "2201"), ("mass_fraction", "-1e-9"), ("mass_fraction", "1.000001")),
        *(("emission_t", "'nan'"), ("emission_t", "'inf'"), ("emission_t", "'-inf'"), ("mass_fraction", "'nan'")),
        *(("cas", "'64-17-6'"), ("assignment", "'guess'"), ("species_id", "'c'")),
        # Row 41 has this row's year, and its empty country.
        ("input_row", "41"),
    ],
)
def test_one_bad_cell_is_noticed(column, value):
    rows = duckdb.connect().sql(f"select * replace (if(input_row = 62, {value}, {column}) as {column}) from ({SOUND})")
    assert validate(TABLE, pl.DataFrame(rows), REFERENCED)
    assert rows_if_sound(TABLE, rows, REFERENCED) is None


@pytest.mark.parametrize("columns", ["* exclude (cas)", "* replace (input_row::varchar as input_row)"])
def test_a_missing_or_mistyped_column_is_noticed(columns):
    assert rows_if_sound(TABLE, duckdb.connect().sql(f"select {columns} from ({SOUND})"), REFERENCED) is None
