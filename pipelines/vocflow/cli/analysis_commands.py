"""The commands that answer questions about a published warehouse."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Country, Dataset, Format, ProjectFolder, ReleaseId, Year, spare_the_warehouse
from vocflow.cli.output import OutputFormat
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.releases import DRAFT, connect

app = typer.Typer()


@app.command()
def explain(
    year: Annotated[int, typer.Option()],
    species: Annotated[str | None, typer.Option(metavar="NAME", help="A name, synonym or CAS number.")] = None,
    sector: Annotated[str | None, typer.Option(metavar="CODE", help="With those under it.")] = None,
    source: Annotated[str | None, typer.Option(metavar="TEXT", help="A source's name, or part of it.")] = None,
    dataset: Dataset = None,
    country: Country = None,
    limit: Annotated[int | None, typer.Option(min=1, help="Rows to trace. Default: 3 in a table, else all.")] = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Trace a species back to the cells of its sources; or, with no species, say what a source is made of and why."""
    from vocflow.analysis.make_up import make_up
    from vocflow.analysis.series import choose_series
    from vocflow.cli import explain, explain_source

    if not (species or sector or source):
        raise InputError("explain", "it needs something to explain. Give --species, --sector or --source.")
    with connect(project, release) as connection:
        series = choose_series(connection, dataset, country, year)
        if species:
            explain.run(connection, series, species, sector, source, limit, output_format)
        else:
            explain_source.run(make_up(connection, series, sector, source), series, limit, output_format)


@app.command()
def uncertainty(
    year: Year = None,
    dataset: Dataset = None,
    country: Country = None,
    draws: Annotated[int, typer.Option(min=100, max=10_000)] = 1000,
    seed: Annotated[int, typer.Option(min=0)] = 0,
    rank: Annotated[
        str | None, typer.Option(metavar="TARGET", help="Rank the sources for ozone, carbon or a species.")
    ] = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Give 95 % intervals for a national total, and the sources whose better profile would narrow them."""
    from vocflow.analysis.series import choose_series
    from vocflow.analysis.uncertainty import Simulation
    from vocflow.cli.uncertainty import run
    from vocflow.settings import load_settings

    spreads = load_settings(Project.at(project)).uncertainty
    with connect(project, release) as connection:
        series = choose_series(connection, dataset, country, year)
        run(connection, series, Simulation(connection, series, spreads, draws, seed), rank, output_format)


@app.command()
def report(
    out: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Default: warehouse/report.html.", callback=spare_the_warehouse)
    ] = None,
    year: Year = None,
    dataset: Dataset = None,
    country: Country = None,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Write the report, as one HTML file that works offline."""
    from vocflow.exports.report.page import write_report

    folder = Project.at(project)
    out = out or (folder.report.with_stem(DRAFT) if release == DRAFT else folder.report)
    write_report(folder, out, release, dataset, country, year)
    print(f"Wrote {out}")


@app.command()
def dictionary(release: ReleaseId = None, project: ProjectFolder = Path()) -> None:
    """Print every table and column with its meaning, as Markdown."""
    from vocflow.analysis.dictionary import as_markdown

    with connect(project, release) as connection:
        print(as_markdown(connection))
