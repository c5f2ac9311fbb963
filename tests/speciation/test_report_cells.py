"""Shares, factors and formulas, picked out of a report's cells as its spec describes them."""

import polars as pl

from vocflow.source_spec import SourceSpec
from vocflow.speciation.cells import declared_scales, formula_cells, name_cells, scale_cells, share_cells
from vocflow.speciation.factors import reactivity_factors

SCALE = {"role": "scale", "scale": "ours", "unit": "g/g", "columns": "name:species value:number"}
TABLES = {
    "shares": {"role": "profile", "columns": "name:species cas:cas paint:share"},
    "first": SCALE,
    "second": SCALE | {"description": "More of them."},
    "formulas": {"role": "formulas", "columns": "name:species other:species formula:formula cas:cas"},
}
CELLS = [
    *(("shares", 1, "name", "toluene", None), ("shares", 1, "cas", "108-88-3", None), ("shares", 1, "paint", "", 70.0)),
    *(("shares", 2, "name", "hexane", None), ("shares", 2, "paint", "", 20.0), ("shares", 3, "paint", "", 10.0)),
    *(("first", 1, "name", "ethane", None), ("first", 1, "value", "", 0.1), ("first", 1, "method", "guessed", None)),
    *(("first", 2, "name", "propane", None), ("first", 2, "value", "-", None)),
    *(("second", 1, "name", "butane", None), ("second", 1, "value", "", 0.3)),
    *(("formulas", 1, "name", "tar", None), ("formulas", 1, "other", "pitch", None)),
    ("formulas", 1, "formula", "C10 H8", None),
]


def report():
    tables = [
        table
        | {"id": name, "caption": name}
        | {"columns": [dict(zip(("id", "kind"), one.split(":"), strict=True)) for one in table["columns"].split()]}
        for name, table in TABLES.items()
    ]
    cells = pl.DataFrame(CELLS, ("table_name", "row", "column_id", "text", "value"), orient="row").with_columns(
        table_name="r_" + pl.col("table_name"), upper_limit=None, source_file=None, location=None
    )
    return cells, [SourceSpec(report="r", citation="c", file="r.txt", tables=tables)]


def test_every_share_is_kept_with_whatever_name_and_number_its_row_has():
    assert share_cells(*report()).select("profile_id", "printed_name", "printed_cas", "reported_pct").rows() == [
        *(("r:paint", "toluene", "108-88-3", 70), ("r:paint", "hexane", None, 20), ("r:paint", None, None, 10))
    ]
    assert name_cells(*report())["printed_name"].to_list() == [
        "toluene",
        "hexane",
        "ethane",
        "propane",
        "butane",
        "tar",
    ]


def test_two_tables_add_their_printed_values_to_one_scale():
    cells, sources = report()
    assert declared_scales(sources).select("scale", "location").rows() == [("ours", "first")]
    assert scale_cells(cells, sources).select("printed_name", "value", "method").rows() == [
        *(("ethane", 0.1, "guessed"), ("butane", 0.3, None))
    ]


def test_a_formula_needs_no_number_or_doubt():
    assert formula_cells(*report()).select("name", "printed_formula", "cas", "doubt").rows() == [
        ("tar", "C10H8", None, None)
    ]


def test_a_species_takes_only_its_chosen_factor():
    cells = pl.DataFrame({"species_id": ["a", "a", "b"], "value": [1, 2, 3], "is_used": [False, True, True]})
    cells = cells.with_columns(**dict.fromkeys(("scale", "species", "unit", "method", "source_file", "location")))
    factors = reactivity_factors(cells, pl.DataFrame({"species_id": ["a"], "cas": ["1-1-1"]}))
    assert factors.select("cas", "value").rows() == [("1-1-1", 2), (None, 3)]
