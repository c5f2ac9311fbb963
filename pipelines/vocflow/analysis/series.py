"""Choosing one national total from a warehouse that may hold many."""

from typing import NamedTuple

import duckdb

from vocflow.errors import InputError


class Series(NamedTuple):
    dataset: str
    country: str | None
    year: int

    def __str__(self) -> str:
        return " ".join(str(part) for part in self if part)


IN_DATASET = "dataset = $1 and country is not distinct from $2"
IN_SERIES = f"{IN_DATASET} and year = $3"
"""Conditions whose parameters are a series' fields."""


def choose_series(
    connection: duckdb.DuckDBPyConnection, dataset: str | None, country: str | None, year: int | None
) -> Series:
    """By default the latest year of a dataset with one country. A country is never chosen from several."""
    found = connection.execute(
        """
        select dataset, list(distinct country order by country), max(year)
        from inventory
        where in_total and emission_t != 0 and dataset = coalesce($1, dataset) and year = coalesce($3, year)
            and country is not distinct from coalesce(upper($2), country)
        group by dataset
        order by len(list(distinct country)) > 1, max(year) desc, dataset
        """,
        [dataset, country, year],
    ).fetchall()
    if not found:
        sql = "select dataset || ' ' || min(year) || '-' || max(year) from inventory group by dataset order by 1"
        held = ", ".join(text for (text,) in connection.sql(sql).fetchall())
        raise InputError("warehouse", f"it has no emissions for that dataset, country and year. It holds {held}.")
    name, countries, latest = found[0]
    if len(countries) > 1:
        raise InputError(
            name, f"it has several countries. Choose one with --country: {', '.join(map(str, countries))}."
        )
    return Series(name, countries[0], latest)
