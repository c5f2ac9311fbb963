"""The data dictionary, from the comments that the schemas put in the warehouse."""

import itertools

import duckdb

_UNITS = {
    **{"_t": "t", "_pct": "%", "_fraction": "0-1", "_g_mol": "g/mol", "_mol_g": "mol/g", "_mol": "mol", "_pa": "Pa"},
    **{"_mg_m2_h": "mg/m2/h", "_mg_m2": "mg/m2", "_mg_m3": "mg/m3", "_m_h": "m/h", "_per_h": "1/h", "_h": "h"},
    "pocp": "ethylene = 100",
}
_COLUMNS = """
select table_name, objects.comment, column_name, data_type, columns.comment
from duckdb_columns() as columns
join (
    select database_name, table_name, comment from duckdb_tables()
    union all select database_name, view_name, comment from duckdb_views()
) as objects using (database_name, table_name)
where database_name = current_database() and not columns.internal
order by table_name, column_index
"""


def unit_of(column: str) -> str | None:
    """The unit that a column's name ends in, such as "t" for `carbon_t`, or None if it has none."""
    return next((unit for ending, unit in _UNITS.items() if column.endswith(ending)), None)


def descriptions(connection: duckdb.DuckDBPyConnection, table: str | None) -> dict[str, str]:
    """The description of each column name: this table's if it has the column, or else that of most tables."""
    sql = """
        select column_name, coalesce(any_value(comment) filter (table_name = ?), mode(comment))
        from duckdb_columns() where database_name = current_database() and comment is not null group by 1
    """
    return dict(connection.execute(sql, [table]).fetchall())


def as_markdown(connection: duckdb.DuckDBPyConnection) -> str:
    lines = ["# Data dictionary", "", "`vocflow dictionary` writes this page from the comments in the warehouse."]
    for (table, about), columns in itertools.groupby(connection.sql(_COLUMNS).fetchall(), key=lambda row: row[:2]):
        lines += ["", f"## {table}", "", about or "", "", "| column | type | meaning |", "|---|---|---|"]
        for *_, name, kind, comment in columns:
            meaning = (comment or "").replace("|", r"\|")
            lines.append(f"| `{name}` | {kind.lower()} | {meaning} |")
    return "\n".join(lines)
