"""Bringing a long table up to date by replacing only the rows that differ.

A new rule changes a few sources, and writing the millions of rows of all the others again is most of a build. Nothing
is assumed about which rows have changed: the table and its query are compared by hashes of all their cells.
"""

from collections.abc import Sequence

import duckdb

from vocflow.warehouse.sql import identifier

# Deleted rows keep their room in the file, so past this share it is better to write the table anew.
_MOST_REPLACED_FRACTION = 0.25


def patch_table(connection: duckdb.DuckDBPyConnection, name: str, select: str, by: Sequence[str]) -> bool:
    """Replace each group of rows that differs from the query's. False, with nothing done, if too much differs.

    The rows of a group have the same values in the columns `by`, none of which may be empty.
    """
    table, group = identifier(name), ", ".join(map(identifier, by))
    stored, wanted = connection.table(name), connection.sql(select)
    if (stored.columns, stored.types) != (wanted.columns, wanted.types):
        return False
    hashed = f"select {group}, count(*) as rows, sum(hash(hash({', '.join(map(identifier, stored.columns))}))) as cells"
    connection.execute(f"""
        create or replace temporary table differing as
        select {group}, greatest(stored.rows, wanted.rows) as rows
        from ({hashed} from {table} group by all) as stored
        full join ({hashed} from (\n{select}\n) group by all) as wanted using ({group})
        where (stored.rows, stored.cells) is distinct from (wanted.rows, wanted.cells)
    """)
    ((replaced, total),) = connection.execute(
        f"select (select coalesce(sum(rows), 0) from temp.differing), (select count(*) from {table})"
    ).fetchall()
    if replaced > _MOST_REPLACED_FRACTION * total:
        return False
    connection.execute(f"""
        delete from {table} where ({group}) in (select {group} from temp.differing);
        insert into {table} from (\n{select}\n) semi join temp.differing using ({group})
    """)
    return True
