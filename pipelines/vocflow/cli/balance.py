"""`vocflow balance`."""

from collections.abc import Sequence
from pathlib import Path

import polars as pl

from vocflow.balance.accounting import close_balances, count_flows, read_flows
from vocflow.balance.contents import CONTENT_TABLES
from vocflow.balance.flows import CATEGORIES
from vocflow.chemistry.formula import element_symbol
from vocflow.cli.output import OutputFormat, warn, write_rows
from vocflow.cli.reference_data import open_tables
from vocflow.errors import InputError
from vocflow.flags import Flag
from vocflow.project import Project
from vocflow.settings import load_settings

_BALANCE = ["system", "year", "element", *(f"{name}_t" for name in (*CATEGORIES, "residual")), "status"]
_FLOW = "system flow category amount unit element element_fraction matched_by matched_to element_t problem"


def run(
    project: Project,
    file: Path,
    elements: Sequence[str],
    tolerance: float | None,
    show_flows: bool,
    output_format: OutputFormat,
    release: str | None = None,
) -> None:
    try:
        symbols = list(dict.fromkeys(map(element_symbol, elements)))
    except ValueError as error:
        raise InputError.from_cause("--element", error) from None
    settings = load_settings(project)
    flags: list[Flag] = []
    flows = read_flows(file, file.name, settings.options_for(file), flags)
    warn(map(str, flags))
    with open_tables(project, CONTENT_TABLES, release=release) as connection:
        counted = count_flows(flows, symbols, connection, attach=bool(release) or project.warehouse.is_file())
    if show_flows:
        shown = counted.select(_FLOW.split())
    else:
        balances = close_balances(counted, settings.balance_tolerance_fraction if tolerance is None else tolerance)
        shown = balances.select(*_BALANCE, "uncounted_flows")
    write_rows(shown.columns, shown.iter_rows(), output_format, digits=4)
    alone = counted.filter(pl.col("sector").is_not_null(), ~pl.col("is_attached"))["system"].unique(maintain_order=True)
    warn(f"the warehouse has no NMVOC for {system} in that year, so none is counted." for system in alone)
    if not show_flows:
        left_out = counted.drop_nulls("problem").select("flow", "problem").unique(maintain_order=True)
        warn(f'"{flow}" is not counted: {problem}.' for flow, problem in left_out.iter_rows())
