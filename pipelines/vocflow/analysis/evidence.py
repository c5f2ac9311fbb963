"""Reading what the figures rest on. A release from before the tables of evidence gives no rows."""

import duckdb

from vocflow.warehouse.catalogue import Row, fetch

MEANINGS = {
    "measured": "measured for this source",
    "borrowed": "measured for a like source",
    "derived": "derived by a method",
    "assumed": "assumed",
    "unspeciated": "unspeciated",
}
"""Each kind of evidence in words, from the best to the worst."""


def fetch_evidence(connection: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[Row]:
    """The rows of a query that reads the tables of evidence."""
    return fetch(connection, sql, *parameters) if has_column(connection, "profile_evidence", "evidence") else []


def has_column(connection: duckdb.DuckDBPyConnection, table: str, column: str) -> bool:
    try:
        return column in connection.table(table).columns
    except duckdb.CatalogException:
        return False
