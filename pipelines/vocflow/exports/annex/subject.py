"""What an annex is about: one country's inventory, in one release."""

from dataclasses import dataclass
from functools import cached_property

import duckdb

from vocflow.analysis.evidence import has_column
from vocflow.analysis.series import IN_DATASET, Series
from vocflow.project import Project
from vocflow.warehouse.catalogue import Row, fetch
from vocflow.warehouse.releases import Release


@dataclass(frozen=True)
class Subject:
    project: Project
    release: Release
    connection: duckdb.DuckDBPyConnection
    series: Series

    def rows(self, sql: str, *parameters: object) -> list[Row]:
        return fetch(self.connection, sql, *parameters)

    def of_the_year(self, table: str) -> list[Row]:
        """A table's rows for this dataset, country and year. A release from before the table has none."""
        return self.of_all_years(table, f"year = {self.series.year}")

    def of_all_years(self, table: str, condition: str = "true") -> list[Row]:
        sql = f"from {table} where {IN_DATASET} and {condition}"
        return self.rows(sql, *self.series[:2]) if self.has(table, "dataset") else []

    def has(self, table: str, column: str) -> bool:
        return has_column(self.connection, table, column)

    @property
    def has_reviews(self) -> bool:
        return self.has("source_reviews", "state")

    @cached_property
    def totals(self) -> dict[int, Row]:
        """The national mass, ozone potential and carbon, by year."""
        sql = f"""select year, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t,
            sum(carbon_t) as carbon_t from species_totals where {IN_DATASET} group by year order by year"""
        return {row["year"]: row for row in self.rows(sql, *self.series[:2])}

    @property
    def total(self) -> Row:
        return self.totals[self.series.year]

    @cached_property
    def species(self) -> list[Row]:
        """The year's species, the largest first."""
        return sorted(self.of_the_year("species_totals"), key=lambda row: (-row["emission_t"], row["species"]))
