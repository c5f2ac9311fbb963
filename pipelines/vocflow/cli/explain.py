"""`vocflow explain`."""

import textwrap
from dataclasses import asdict, astuple, fields

import duckdb

from vocflow.analysis.make_up import chosen_sources
from vocflow.analysis.series import IN_SERIES, Series
from vocflow.analysis.tracing import Link, Tracer
from vocflow.cli.output import OutputFormat, write_rows
from vocflow.cli.tables import printable
from vocflow.errors import InputError
from vocflow.warehouse.catalogue import Catalogue, Row, fetch

_ROWS_SHOWN = 3
_QUOTED_CHARACTERS = 240
_KEY = ("dataset", "country", "year", "sector", "source", "activity", "profile_id", "species", "emission_t")


def run(
    connection: duckdb.DuckDBPyConnection,
    series: Series,
    species: str,
    sector: str | None,
    source: str | None,
    limit: int | None,
    output_format: OutputFormat,
) -> None:
    rows, tracer = _matching(connection, series, species, sector, source), Tracer(connection)
    if output_format is OutputFormat.JSON:
        chains = ([*row.values(), list(map(asdict, tracer.chain(row)))] for row in rows[:limit])
        write_rows([*rows[0], "chain"], chains, output_format)
    elif output_format is OutputFormat.CSV:
        links = ([*(row[key] for key in _KEY), *astuple(link)] for row in rows[:limit] for link in tracer.chain(row))
        write_rows([*_KEY, *(field.name for field in fields(Link))], links, output_format)
    else:
        _print_chains(series, rows, rows[: limit or _ROWS_SHOWN], tracer)


def _matching(
    connection: duckdb.DuckDBPyConnection, series: Series, species: str, sector: str | None, source: str | None
) -> list[Row]:
    try:
        species_id = Catalogue(connection).species_id(species)
    except ValueError as error:
        raise InputError.from_cause("--species", error) from None
    sql = f"from traced_inventory where {IN_SERIES} and species_id = $4 order by abs(emission_t) desc, input_row"
    rows = chosen_sources(fetch(connection, sql, *series, species_id), sector, source)
    if not rows:
        raise InputError(series, f"no source {'that you chose ' * bool(sector or source)}emits {species}.")
    return rows


def _print_chains(series: Series, rows: list[Row], shown: list[Row], tracer: Tracer) -> None:
    counted, memo = (sum(row["emission_t"] for row in rows if row["in_total"] is flag) for flag in (True, False))
    outside = f", and {memo:,.6g} t outside it" if memo else ""
    print(printable(f"{series}: {counted:,.7g} t of {rows[0]['species']} in the national total{outside}."))
    for row in shown:
        print("", printable(" | ".join(filter(None, (row["sector"], row["source"], row["activity"])))), sep="\n")
        for link in tracer.chain(row):
            step = f"{'  ' * (link.depth + 1)}{link.step}".ljust(17) + " "
            print(textwrap.fill(printable(link.text), 120, initial_indent=step, subsequent_indent=" " * len(step)))
            if link.source_file:
                quoted = textwrap.shorten(link.quoted or "", _QUOTED_CHARACTERS)
                cited = printable(f'{link.source_file}, {link.location}: "{quoted}"')
                print(textwrap.indent(textwrap.fill(cited, 120 - len(step)), " " * len(step)))
    if rest := rows[len(shown) :]:
        tonnes = sum(row["emission_t"] for row in rest)
        print(f"\n{len(rest)} smaller rows hold {tonnes:,.7g} t. Use --limit, --sector or --source to see them.")
