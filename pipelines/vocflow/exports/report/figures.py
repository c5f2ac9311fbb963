"""The figures of the report, read from the warehouse."""

from typing import Any

import duckdb

from vocflow.analysis.differences import differences
from vocflow.analysis.evidence import MEANINGS, fetch_evidence, has_column
from vocflow.analysis.findings import flags_in_order
from vocflow.analysis.series import IN_DATASET, IN_SERIES, Series
from vocflow.exports.report.bars import stacked_bars
from vocflow.warehouse.catalogue import Row, fetch, rows_of

_TOP_SPECIES = 12
_LISTED = 8
_FLAGS_SHOWN = 100
_UP_TO_YEAR = f"{IN_DATASET} and year <= $3"
_SECTOR = (
    "coalesce(gnfr, (select any_value(name) from sectors where scheme = 'SNAP' and sector = own.sector[:2]), sector)"
)
_GNFR_NAMES = "coalesce((select any_value(name) from sectors where scheme = 'GNFR' and sector = code), code)"


def read_figures(connection: duckdb.DuckDBPyConnection, series: Series) -> dict[str, Any]:
    def rows(sql: str) -> list[Row]:
        return fetch(connection, sql, *series)

    years = fetch(
        connection,
        f"""select year, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t, sum(carbon_t) as carbon_t
        from species_totals where {_UP_TO_YEAR} group by year order by year""",
        *series,
    )
    species = rows(f"from species_totals where {IN_SERIES}")
    return {
        "first": years[0],
        "last": years[-1],
        "top_by_mass": sorted(species, key=lambda row: -row["emission_t"])[:_TOP_SPECIES],
        "top_by_ozone": sorted(species, key=lambda row: -row["ethylene_eq_t"])[:_TOP_SPECIES],
        "assignments": {row["assignment"]: row for row in rows(f"from assignment_coverage where {IN_SERIES}")},
        "evidence": _evidence(connection, series),
        "bases": {row["pocp_basis"]: row for row in rows(f"from pocp_coverage where {IN_SERIES}")},
        "unassigned": rows(f"from unassigned_sources where {IN_SERIES} order by mass_rank limit {_LISTED}"),
        "carbon": rows(
            f"""select sum(indirect_co2_t) as indirect_co2_t,
                (select sum(generic_carbon_t) from source_carbon where in_total and {IN_SERIES}) as generic_carbon_t
            from carbon_inventory where in_total and {IN_SERIES}"""
        )[0],
        "reportable": _reportable(connection, series),
        "balances": rows(f"from carbon_balance where status != 'emissions_only' and {IN_SERIES} order by system"),
        "trends": {
            "sector": stacked_bars(
                rows(
                    f"""select year, {_GNFR_NAMES} as name, sum(emission_t) as tonnes from (
                        select year, {_SECTOR} as code, emission_t from inventory as own
                        where in_total and emission_t is not null and {_UP_TO_YEAR}
                    ) group by all order by all"""
                )
            ),
            "family": stacked_bars(
                rows(f"select year, family as name, emission_t as tonnes from family_totals where {_UP_TO_YEAR}")
            ),
        },
        "flags": read_flags(connection, series.dataset),
        "corrections": fetch(connection, "from corrections where origin = 'declared' order by source_file, location"),
        "rule_corrections": fetch(connection, "select count(*) as count from corrections where origin = 'rule'")[0],
        "reports": fetch(connection, "from reports order by citation"),
        "uses_speciate": bool(rows(f"from source_profiles where {IN_SERIES} and profile_id like 'speciate:%' limit 1")),
        "info": fetch(connection, "from warehouse_info")[0],
    }


def _evidence(connection: duckdb.DuckDBPyConnection, series: Series) -> dict[str, Any]:
    def rows(sql: str) -> list[Row]:
        return fetch_evidence(connection, sql, *series)

    found = {row["evidence"]: row for row in rows(f"from evidence_coverage where {IN_SERIES}")}
    return {
        "kinds": {kind: found[kind] | {"meaning": meaning} for kind, meaning in MEANINGS.items() if kind in found},
        "measurements": rows(
            f"""select region, test_year, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
            from source_evidence where in_total and {IN_SERIES} and evidence not in ('assumed', 'unspeciated')
            group by region, test_year order by round(sum(emission_t), 7) desc, region, test_year limit {_LISTED}"""
        ),
        "assumptions": rows(
            f"from assumption_rankings where {IN_SERIES} order by ozone_rank, origin_id limit {_LISTED}"
        ),
    }


def _reportable(connection: duckdb.DuckDBPyConnection, series: Series) -> Row | None:
    """None for a release from before the table."""
    if not has_column(connection, "indirect_co2", "reportable_co2_t"):
        return None
    return fetch(connection, f"select sum(columns('_t$')) from indirect_co2 where {IN_SERIES}", *series)[0]


def read_changes(pair: duckdb.DuckDBPyConnection, series: Series) -> list[Row]:
    """The years whose totals were recalculated, latest first."""
    changes = rows_of(differences(pair, ["year"], ("emission_t", "ethylene_eq_t")))
    own = [row for row in changes if (row["dataset"], row["country"]) == series[:2]]
    return sorted(own, key=lambda row: (-row["year"], row["measure"]))


def read_flags(connection: duckdb.DuckDBPyConnection, dataset: str | None) -> dict[bool, list[Row]]:
    """By whether they bear on the inventory, and then by code. Those of other inventories' files are left out."""
    others = {
        row["source_file"]
        for row in fetch(connection, "select distinct source_file from inventory where dataset != ?", dataset)
    }
    grouped: dict[bool, dict[tuple[str, str], list[Row]]] = {True: {}, False: {}}
    for flag in flags_in_order(connection):
        if flag["source_file"] not in others:
            grouped[flag["bears"]].setdefault((flag["severity"], flag["code"]), []).append(flag)
    return {
        bears: [
            {"severity": severity, "code": code, "count": len(found), "found": found[:_FLAGS_SHOWN]}
            for (severity, code), found in kinds.items()
        ]
        for bears, kinds in grouped.items()
    }
