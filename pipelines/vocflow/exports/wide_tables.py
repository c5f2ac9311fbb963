"""Writing every row of a speciated table to Parquet.

Its text is a few thousand distinct values, repeated millions of times. DuckDB's writer hashes every one again. Joining
the small tables in Polars, with text held as categories, gives the same rows several times as fast.
"""

from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

import duckdb
import polars as pl
from polars.io.plugins import register_io_source

from vocflow.files.hashing import file_hash
from vocflow.project import BUILTIN

# Each source row becomes about a hundred rows.
_SOURCES_AT_A_TIME, _ROW_GROUP = 500, 30_000
_MASS = pl.col("emission_t")
_ADDED = {
    "speciated_inventory": [],
    "pocp_weighted_inventory": [(_MASS * pl.col("pocp") / 100).alias("ethylene_eq_t")],
    "carbon_inventory": [
        (_MASS * pl.col("carbon_fraction")).alias("carbon_t"),
        (_MASS * pl.col("carbon_fraction") * 44.009 / 12.011).alias("indirect_co2_t"),
        (_MASS * pl.col("carbon_fraction") * (1 - pl.col("biogenic_fraction"))).alias("fossil_carbon_t"),
        (_MASS * pl.col("carbon_fraction") * pl.col("biogenic_fraction")).alias("biogenic_carbon_t"),
    ],
}
_SOURCES = """
select columns(lambda name: name not in ('emission_t', 'assignment_id', 'source_file', 'location', 'split_from')),
    emission_t * weight_fraction as part_t, coalesce(profile_id, '') as profile
from source_profiles
"""
_SHARES = """
from (
    select profile_id as profile, species_id, species, cas, mass_fraction from profile_species
    where mass_fraction > 0 and profile_id in (select profile_id from source_profiles)
    union all select '', 'unspeciated', 'unspeciated', null, 1
)
left join species_factors using (species_id)
"""


def write_wide_table(connection: duckdb.DuckDBPyConnection, table: str, path: Path, metadata: dict[str, str]) -> bool:
    """Returns False, and writes nothing, unless the table is one of the three and was made by the built-in models."""
    if table not in _ADDED or not all(_is_built_in(connection, model) for model in ("speciated_inventory", table)):
        return False
    columns = connection.table(table).columns
    with _sparing_memory(connection):
        shares, sources = (
            pl.DataFrame(connection.sql(sql)).with_columns(pl.col(pl.String).cast(pl.Categorical))
            for sql in (_SHARES, _SOURCES)
        )

    def speciated(part: pl.DataFrame) -> pl.LazyFrame:
        rows = part.lazy().join(shares.lazy(), on="profile")
        rows = rows.with_columns(emission_t=pl.col("part_t") * pl.col("mass_fraction"))
        return rows.with_columns(_ADDED[table]).select(columns)

    def parts(*_: object) -> Iterator[pl.DataFrame]:
        for part in sources.iter_slices(_SOURCES_AT_A_TIME):
            yield speciated(part).collect(engine="in-memory")

    # Left to stream the whole join, Polars runs far ahead of its writer.
    rows = register_io_source(parts, schema=speciated(sources).collect_schema())
    with pl.Config(streaming_chunk_size=_ROW_GROUP):
        rows.sink_parquet(
            path,
            compression="snappy",
            statistics=False,
            row_group_size=_ROW_GROUP,
            maintain_order=False,
            metadata=metadata,
        )
    return True


@contextmanager
def _sparing_memory(connection: duckdb.DuckDBPyConnection) -> Iterator[None]:
    """DuckDB reads with one thread's buffers, and afterwards gives back the blocks that it has read."""
    ((threads, limit),) = connection.sql(
        "select current_setting('threads'), current_setting('memory_limit')"
    ).fetchall()
    connection.execute("set threads = 1")
    try:
        yield
        with suppress(duckdb.OutOfMemoryException):
            connection.execute("set memory_limit = '8MB'")
    finally:
        connection.execute(f"set threads = {threads}; set memory_limit = '{limit}'")


def _is_built_in(connection: duckdb.DuckDBPyConnection, model: str) -> bool:
    label = f"assets/models/{model}.sql"
    sql = "from input_files where source_file = ? and sha256 = ?"
    return bool(connection.execute(sql, [label, file_hash(BUILTIN / label)]).fetchall())
