"""A table's Pandera schema, and its failures as flags."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import replace
from typing import Any

import pandera.polars as pa
import polars as pl
from pandera.config import ValidationDepth, config_context, get_config_global, set_config
from pandera.errors import SchemaError, SchemaErrorReason, SchemaErrors

from vocflow.flags import Code, Flag
from vocflow.schemas.table import Column, Rule, Table

_FLAGS_PER_SCHEMA_FAULT = 20
_EVERY_COLUMN = "every column"


def validate(table: Table, frame: pl.DataFrame, referenced: Mapping[str, pl.Series]) -> list[Flag]:
    """Every failure at once. `referenced` holds the allowed values of each column that refers to another table."""
    errors = _errors(_folded_schema(table, referenced, frame.schema), frame)
    if any(getattr(error.check, "name", None) == _EVERY_COLUMN for error in errors):
        errors = _errors(pandera_schema(table, referenced), frame)
    return [flag for error in errors for flag in _flags(table, frame, error)]


def _errors(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> list[SchemaError]:
    try:
        with _at_full_strength():
            schema.validate(frame, lazy=True)
    except SchemaErrors as errors:
        return list(errors.schema_errors)
    return []


@contextmanager
def _at_full_strength() -> Iterator[None]:
    """Overrule Pandera's own settings, which the environment or a calling program may use to turn checks off."""
    uses_narwhals = get_config_global().use_narwhals_backend
    if uses_narwhals:
        # That backend does not say which rows have failed.
        set_config(use_narwhals_backend=False)
    try:
        with config_context(validation_enabled=True, validation_depth=ValidationDepth.SCHEMA_AND_DATA):
            yield
    finally:
        if uses_narwhals:
            with suppress(ImportError):
                set_config(use_narwhals_backend=True)


def pandera_schema(table: Table, referenced: Mapping[str, pl.Series]) -> pa.DataFrameSchema:
    return pa.DataFrameSchema(
        {
            column.name: pa.Column(
                column.dtype,
                [_check(holds, must) for must, holds in _conditions(column, table, referenced).items()],
                nullable=column.nullable,
                description=column.description,
            )
            for column in table.columns
        },
        checks=_rule_checks(table),
        unique=list(table.key) or None,
        name=table.name,
        description=table.description,
    )


def _folded_schema(table: Table, referenced: Mapping[str, pl.Series], found: pl.Schema) -> pa.DataFrameSchema:
    """The same schema with all its columns' conditions in one check. It is far quicker, but cannot name a column.

    A column that is `found` with its declared type then has nothing left to be checked on its own.
    """
    conditions = [holds for column in table.columns for holds in _conditions(column, table, referenced).values()]
    for column in (column for column in table.columns if not column.nullable):
        # Pandera takes NaN for a missing value.
        value = pl.col(column.name)
        conditions.append((value.fill_nan(None) if column.dtype == pl.Float64 else value).is_not_null())
    return pa.DataFrameSchema(
        {name: pa.Column(dtype, nullable=True) for name, dtype in table.dtypes.items() if found.get(name) != dtype},
        checks=[*_rule_checks(table), _check(pl.all_horizontal(True, *conditions), _EVERY_COLUMN)],
        unique=list(table.key) or None,
        name=table.name,
    )


def _rule_checks(table: Table) -> list[pa.Check]:
    """Each is named by its rule's position."""
    return [_check(rule.passes, str(position)) for position, rule in enumerate(table.rules)]


def _check(passes: pl.Expr, name: str) -> pa.Check:
    return pa.Check(lambda data: data.lazyframe.select(passes.fill_null(True)), name=name)


def _conditions(column: Column, table: Table, referenced: Mapping[str, pl.Series]) -> dict[str, pl.Expr]:
    """What each of the column's values must meet, by the words that follow "it must" in a message."""
    value, conditions = pl.col(column.name), {}
    if column.requirement:
        conditions[column.requirement.text] = column.requirement.holds(value)
    if column.name in table.references:
        conditions[f"be in the table {table.references[column.name]}"] = value.is_in(referenced[column.name].implode())
    return conditions


def _flags(table: Table, frame: pl.DataFrame, error: SchemaError) -> list[Flag]:
    if not isinstance(error.check_output, pl.DataFrame | pl.LazyFrame):
        return [Flag(Code.SCHEMA, table.name, f"{error}.")]
    failing = frame.filter(~error.check_output.lazy().collect()["check_output"])
    if error.reason_code == SchemaErrorReason.DUPLICATES:
        rule = Rule(Code.SCHEMA, pl.lit(False), table.key, lambda rows: _describe_repeat(table, rows))
        return _rule_flags(rule, failing)[:_FLAGS_PER_SCHEMA_FAULT]
    if isinstance(error.schema, pa.DataFrameSchema):
        return _rule_flags(table.rules[int(error.check.name)], failing)
    column = error.schema.name
    must = "have a value" if error.reason_code == SchemaErrorReason.SERIES_CONTAINS_NULLS else f"{error.check.name}"
    return [
        _flag(Code.SCHEMA, _subject(table, row), f"{column} is {_shown(row[column])}, but it must {must}.", row)
        for row in failing.head(_FLAGS_PER_SCHEMA_FAULT).iter_rows(named=True)
    ]


def _rule_flags(rule: Rule, failing: pl.DataFrame) -> list[Flag]:
    return [
        replace(_flag(rule.code, *rule.describe(rows), rows.row(0, named=True)), years=_years(rows))
        for rows in failing.partition_by(rule.per)
    ]


def _years(rows: pl.DataFrame) -> tuple[int, ...]:
    return tuple(sorted(set(rows["year"]) - {None})) if "year" in rows.columns else ()


def _flag(code: Code, subject: str, message: str, row: dict[str, Any]) -> Flag:
    return Flag(code, subject, message, row.get("source_file"), row.get("location"))


def _subject(table: Table, row: dict[str, Any]) -> str:
    return " ".join([table.name, *(str(row[name]) for name in table.key if row[name] is not None)])


def _shown(value: object) -> str:
    return "empty" if value is None else f"{value:g}" if isinstance(value, float) else f'"{value}"'


def _describe_repeat(table: Table, rows: pl.DataFrame) -> tuple[str, str]:
    first, last = rows.row(0, named=True), rows.row(-1, named=True)
    key = ", ".join(f"{name} {_shown(first[name])}" for name in table.key)
    again = f" (again in {last['source_file']}, {last['location']})" if "location" in last else ""
    return _subject(table, first), f"{key} appears {rows.height} times{again}. It must appear once."
