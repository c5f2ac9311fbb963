"""Picking the values of profiles and scales out of the reports' cells, as the source specs describe them."""

from collections.abc import Sequence

import polars as pl

from vocflow.chemistry.cas import cas_numbers_in
from vocflow.schemas.profiles import SCALES
from vocflow.source_spec import SourceSpec

_ROW = ("table_name", "row")


def _column_of_each_table(cells: pl.DataFrame, chosen: list[tuple[str, str]], alias: str) -> pl.DataFrame:
    wanted = pl.DataFrame(chosen, schema={"table_name": pl.String, "column_id": pl.String}, orient="row")
    return cells.join(wanted, on=wanted.columns, maintain_order="left").rename({"text": alias})


def _of_kind(sources: Sequence[SourceSpec], kind: str) -> list[tuple[str, str]]:
    return [
        (source.table_name(table), column.id)
        for source in sources
        for table in source.tables
        for column in [column for column in table.columns if column.kind == kind][:1]
    ]


def name_cells(cells: pl.DataFrame, sources: Sequence[SourceSpec]) -> pl.DataFrame:
    """The name of each row that is about a species, with whatever else the table prints to identify it."""
    names = _column_of_each_table(cells, _of_kind(sources, "species"), "printed_name")
    names = names.select(*_ROW, "printed_name", "source_file", "location")
    for kind in ("cas", "formula", "identifiers", "molar_mass"):
        found = _column_of_each_table(cells, _of_kind(sources, kind), kind)
        found = found.select(*_ROW, pl.col("value" if kind == "molar_mass" else kind).alias(kind))
        names = names.join(found, on=_ROW, how="left", maintain_order="left")
    among_others = [_sole_number(text) if text else None for text in names["identifiers"]]
    return names.select(
        *_ROW,
        "printed_name",
        pl.coalesce("cas", pl.Series(among_others, dtype=pl.String)).alias("printed_cas"),
        "source_file",
        "location",
        printed_formula="formula",
        printed_inchi=pl.col("identifiers").str.extract(r"(InChI=1S?/\S+|\b[A-Z]{14}-[A-Z]{10}-[A-Z]\b)"),
        printed_molar_mass_g_mol="molar_mass",
    )


def _sole_number(text: str) -> str | None:
    """Several CAS numbers are those of a pair or a mixture, which none of them stands for."""
    numbers = set() if text.startswith("InChI=") else set(cas_numbers_in(text))
    return numbers.pop() if len(numbers) == 1 else None


def _named(cells: pl.DataFrame, sources: Sequence[SourceSpec], columns: pl.DataFrame) -> pl.DataFrame:
    names = name_cells(cells, sources).drop("source_file", "location")
    values = cells.join(columns, on=("table_name", "column_id"), maintain_order="left")
    return values.join(names, on=_ROW, how="left", maintain_order="left")


def profile_columns(sources: Sequence[SourceSpec]) -> pl.DataFrame:
    """A row for each profile that is a column of its own. Further parts and long tables are not among them."""
    rows = [
        (source.table_name(table), column.id, source.profile_id(column), column.title, source.report, table.label)
        for source in sources
        for table in source.with_role("profile")
        for column in table.of_kind("share")
        if not (column.part_of or table.profile_by)
    ]
    names = ("table_name", "column_id", "profile_id", "name", "report", "location")
    return pl.DataFrame(rows, schema=dict.fromkeys(names, pl.String), orient="row")


def share_cells(cells: pl.DataFrame, sources: Sequence[SourceSpec]) -> pl.DataFrame:
    """Those columns' cells as printed. A build uses `printed_shares`, which also reads parts, units and totals."""
    columns = profile_columns(sources).select("table_name", "column_id", "profile_id")
    return _named(cells, sources, columns).rename({"value": "reported_pct", "upper_limit": "upper_limit_pct"})


def declared_scales(sources: Sequence[SourceSpec]) -> pl.DataFrame:
    """A row for each scale. Several tables may add to one, if they agree on its unit."""
    rows = [
        (table.scale, table.unit, table.divisor, source.report, table.description, table.label)
        for source in sources
        for table in source.with_role("scale")
    ]
    schema = {name: SCALES.dtypes[name] for name in ("scale", "unit", "divisor", "report", "description", "location")}
    return pl.DataFrame(rows, schema, orient="row").unique(list(schema)[:4], keep="first", maintain_order=True)


def formula_cells(cells: pl.DataFrame, sources: Sequence[SourceSpec]) -> pl.DataFrame:
    """Each printed formula, with its row's name and CAS number, and any doubt that the spec declares about it."""
    tables = [(source.table_name(table), table) for source in sources for table in source.with_role("formulas")]
    formulas = _column_of_each_table(
        cells, [(name, table.of_kind("formula")[0].id) for name, table in tables], "printed_formula"
    )
    names = _column_of_each_table(
        cells, [(name, table.columns[table.name_position].id) for name, table in tables], "name"
    )
    doubts = pl.DataFrame(
        [(name, doubt.row, doubt.reason) for name, table in tables for doubt in table.doubts],
        dict.fromkeys(("table_name", "name", "doubt"), pl.String),
        orient="row",
    )
    numbers = _column_of_each_table(cells, _of_kind(sources, "cas"), "cas")
    for other, column in ((names, "name"), (numbers, "cas")):
        formulas = formulas.join(other.select(*_ROW, column), on=_ROW, how="left", maintain_order="left")
    formulas = formulas.with_columns(pl.col("printed_formula").str.replace_all(" ", ""))
    return formulas.join(doubts, on=("table_name", "name"), how="left", maintain_order="left")


def scale_cells(cells: pl.DataFrame, sources: Sequence[SourceSpec]) -> pl.DataFrame:
    rows = [
        (source.table_name(table), "value", table.scale, table.unit)
        for source in sources
        for table in source.with_role("scale")
    ]
    columns = pl.DataFrame(rows, dict.fromkeys(("table_name", "column_id", "scale", "unit"), pl.String), orient="row")
    methods = _column_of_each_table(cells, [(row[0], "method") for row in rows], "method").select(*_ROW, "method")
    return _named(cells, sources, columns).drop_nulls("value").join(methods, on=_ROW, how="left", maintain_order="left")
