"""Checking every row of a large table without bringing every row to Pandera.

A table of millions of rows has only thousands of distinct values in the columns that must meet a requirement. DuckDB
finds those, with the extremes of each number and any value that is missing, and Pandera validates them. They pass
exactly when all of the rows would. Only the rows can say where a fault is, so after a failure the caller checks those.
"""

from collections.abc import Mapping
from dataclasses import replace

import duckdb
import numpy as np
import polars as pl

from vocflow.schemas.table import Column, Table
from vocflow.schemas.validation import validate
from vocflow.warehouse.sql import identifier

_COUNT = "rows screened"


def rows_if_sound(table: Table, relation: duckdb.DuckDBPyRelation, referenced: Mapping[str, pl.Series]) -> int | None:
    """The number of rows if all are as the schema declares, or None if they must be checked one by one."""
    if table.rules or not set(table.dtypes) <= set(relation.columns):
        return None
    grouped = [identifier(column.name) for column in table.columns if _needs_every_value(column, table)]
    others = [column for column in table.columns if not _needs_every_value(column, table)]
    extremes = [f"{_extremes(column)} as {identifier(column.name)}" for column in others]
    groups = pl.DataFrame(relation.aggregate(", ".join([*grouped, *extremes, f"count(*) as {identifier(_COUNT)}"])))
    values = groups.explode([column.name for column in others]) if others else groups
    if validate(replace(table, key=()), values, referenced) or _may_repeat(relation, table.key):
        return None
    return int(groups[_COUNT].sum())


def _needs_every_value(column: Column, table: Table) -> bool:
    return column.name in table.references or bool(column.requirement and not column.requirement.is_range)


def _extremes(column: Column) -> str:
    """SQL for a list of two values. DuckDB sorts NaN above every number, so the greatest shows that too."""
    name = identifier(column.name)
    least, greatest = (f"{how}({name})" for how in (("min", "max") if column.requirement else ("first", "first")))
    return f"[{least}, {greatest if column.nullable else f'if(count({name}) = count(*), {greatest}, null)'}]"


def _may_repeat(relation: duckdb.DuckDBPyRelation, key: tuple[str, ...]) -> bool:
    """Whether two rows' keys have the same hash, as two equal keys must."""
    if not key:
        return False
    hashes = np.sort(relation.project(f"hash({', '.join(map(identifier, key))}) as hashed").fetchnumpy()["hashed"])
    return bool((hashes[1:] == hashes[:-1]).any())
