"""Choosing one national total from a warehouse that may hold many."""

from typing import NamedTuple

import duckdb

from vocflow.countries import country_key
from vocflow.errors import InputError


class Series(NamedTuple):
    """One national total: a dataset's emissions for a country and a year."""

    dataset: str
    country: str | None
    year: int

    def __str__(self) -> str:
        return " ".join(str(part) for part in self if part)


IN_DATASET = "dataset = $1 and country is not distinct from $2"
IN_SERIES = f"{IN_DATASET} and year = $3"
"""SQL conditions that select a series' rows. Pass the series itself as the query's parameters."""


def spellings_of(connection: duckdb.DuckDBPyConnection, country: str | None) -> list[str] | None:
    """The ways in which the inventories spell this country, such as UK and GB. None if no country is given."""
    if country is None:
        return None
    held = connection.sql("select distinct country from inventory where country is not null").fetchall()
    return [one for (one,) in held if country_key(one) == country_key(country)]


def choose_series(
    connection: duckdb.DuckDBPyConnection, dataset: str | None, country: str | None, year: int | None
) -> Series:
    """The latest total that fits what is given, preferring a dataset that has a single country.

    Raises InputError if none fits, or if it would have to choose among a dataset's countries.
    """
    found = connection.execute(
        """
        select dataset, list(distinct country order by country), max(year)
        from inventory
        where in_total and emission_t != 0 and dataset = coalesce($1, dataset) and year = coalesce($3, year)
            and ($2 is null or list_contains($2::varchar[], country))
        group by dataset
        order by len(list(distinct country)) > 1, max(year) desc, dataset
        """,
        [dataset, spellings_of(connection, country), year],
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
