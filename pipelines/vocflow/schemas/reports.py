"""Tables that hold the reports as extracted."""

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Column, Rule, Table, between
from vocflow.source_spec import ColumnSpec, SourceSpec, SumCheck, TableSpec

REPORTS = Table("reports", "One row per source report.", columns("report citation source_file"), key=("report",))

REPORT_CELLS = Table(
    "report_cells",
    "One row per cell read from a report, with its place and its text as found.",
    columns(
        "report table_name row column_id text value? upper_limit? printed source_file location line column_number "
        "page? box? ocr_confidence_fraction? deviation? low? high?",
        value="The cell's number, in the unit of its column.",
    ),
    key=("table_name", "row", "column_id"),
    references={"report": "reports"},
)

CORRECTIONS = Table(
    "corrections",
    "One row per repaired cell, or per stretch of damaged text that was read as rows.",
    columns("source_file location found used reason origin table_name"),
)


def extracted_table(source: SourceSpec, spec: TableSpec) -> Table:
    """A report's table as printed: a row per line, and a column per declared column."""
    return Table(
        source.table_name(spec),
        f"{spec.caption or 'A table'} of {source.report}, as printed and corrected. {spec.description or ''}".strip(),
        (
            *columns("row"),
            *(_declared_column(column, spec) for column in [*spec.columns, *spec.derived_columns]),
            *columns("source_file location"),
        ),
        key=("row",),
        rules=(_sum_rule(spec.sums),) if spec.sums else (),
    )


def _declared_column(column: ColumnSpec, spec: TableSpec) -> Column:
    if not column.is_numeric:
        return Column(column.id, pl.String, column.title, nullable=True)
    # Amounts, and the rows that a table leaves out, may be negative.
    is_free = column.amounts_in or spec.amounts_in or spec.leave_out or spec.row_units or spec.of_kind("unit")
    is_share = column.kind == "share" and not is_free
    low = 0 if is_share and column.min is None else column.min
    description = f"{column.title}, 0-100" if is_share else column.title
    return Column(column.id, pl.Float64, description, between(low, column.max), nullable=True)


def _sum_rule(check: SumCheck) -> Rule:
    values = pl.col(check.column)
    return Rule(
        Code.PRINTED_TOTAL,
        ((values.sum() - check.to).abs().le(0.01 * abs(check.to)) | values.is_null().all()).over(check.by),
        (check.by,),
        lambda rows: (
            str(rows[check.by][0]),
            f"{check.column} of {rows[check.by][0]} sums to {rows[check.column].sum():g}, not {check.to:g}.",
        ),
    )
