"""The recalculation between two releases, and what it came from.

Totals are changed first, then profiles and assignments, then factors, so the three parts add up to the whole change.
A source that is new or withdrawn counts as a change of totals. With `only`, a function compares just that series'
dataset and country, in all of their years.
"""

from collections.abc import Sequence
from pathlib import Path

import duckdb

from vocflow.analysis.series import Series
from vocflow.warehouse.reading import open_warehouse

LEVELS = ("year", "sector", "species")
MEASURES = ("emission_t", "ethylene_eq_t", "carbon_t")
_QUERY = Path(__file__).with_suffix(".sql")


def open_pair(old: Path, new: Path) -> duckdb.DuckDBPyConnection:
    """A connection to the new release, with the old one attached as `earlier`."""
    # Opening the old release alone checks that this vocflow can read it.
    open_warehouse(old).close()
    return open_warehouse(new, earlier=old)


def differences(
    pair: duckdb.DuckDBPyConnection,
    levels: Sequence[str],
    measures: Sequence[str] = MEASURES,
    all_years: bool = True,
    only: Series | None = None,
) -> duckdb.DuckDBPyConnection:
    """The changes in national totals, by measure and then largest first. Fetch the rows from what is returned.

    Without `all_years`, a year that only one release has of a dataset is left out.
    """
    hidden = ", ".join(level for level in LEVELS[1:] if level not in levels)
    parameters = {f"by_{level}": level in levels for level in LEVELS[1:]}
    return pair.execute(
        f"select * {f'exclude ({hidden})' if hidden else ''} from (\n{_QUERY.read_text(encoding='utf-8')})",
        {"measures": list(measures), "all_years": all_years, **parameters, **_compared(pair, only)},
    )


def causes(pair: duckdb.DuckDBPyConnection, only: Series | None = None) -> duckdb.DuckDBPyConnection:
    """Each file, rule, split, profile and factor that changed a year which both releases have, with its effect."""
    return pair.execute(_QUERY.with_stem("causes").read_text(encoding="utf-8"), _compared(pair, only))


def unpaired_years(pair: duckdb.DuckDBPyConnection, only: Series | None = None) -> dict[tuple[str, bool], list[int]]:
    """The years that only one release has, by dataset and by whether they are new."""
    sql = """
        with totals as (
            select distinct if(dataset = $old_name, $new_name, dataset) as dataset, country, year, false as is_new
            from earlier.source_profiles where in_total
            union all select distinct dataset, country, year, true from warehouse.source_profiles where in_total
        ),
        years as (
            select distinct dataset, year, is_new from totals
            where $dataset is null or (dataset = $dataset and country is not distinct from $country)
        )
        select dataset, is_new, list(year order by year)
        from (from years qualify count(*) over (partition by dataset, year) = 1) group by all order by all"""
    rows = pair.execute(sql, _compared(pair, only)).fetchall()
    return {(dataset, is_new): years for dataset, is_new, years in rows}


def _compared(pair: duckdb.DuckDBPyConnection, only: Series | None) -> dict[str, str | None]:
    """The parameters by which each query chooses its rows."""
    old_name, new_name = _renamed_dataset(pair)
    dataset, country = only[:2] if only else (None, None)
    return {"old_name": old_name, "new_name": new_name, "dataset": dataset, "country": country}


def _renamed_dataset(pair: duckdb.DuckDBPyConnection) -> tuple[str | None, str | None]:
    """The old and the new name, if exactly one dataset has gone and one is new: a resubmission is often renamed."""
    old, new = (
        set(pair.sql(f"select distinct dataset from {one}.inventory").fetchall()) for one in ("earlier", "warehouse")
    )
    is_renamed = len(old - new) == len(new - old) == 1
    return ((old - new).pop()[0], (new - old).pop()[0]) if is_renamed else (None, None)
