"""`vocflow review`."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Country, Dataset, Format, OwnProject, ProjectFolder, Year
from vocflow.cli.output import OutputFormat
from vocflow.project import Project

app = typer.Typer(invoke_without_command=True)
_Source = Annotated[str, typer.Argument(metavar="SOURCE", help="Its id in the queue, or words that only it has.")]
_Name = Annotated[str, typer.Option("--by", metavar="NAME", envvar="VOCFLOW_REVIEWER", help="Who decides.")]
_Reason = Annotated[str, typer.Option("--reason", metavar="TEXT", help="Why. It goes into the annex.")]
_Profiles = Annotated[
    list[str] | None, typer.Option("--profile", metavar="ID[=PCT]", help="A profile to take. Repeat for a mix.")
]
_Years = Annotated[str, typer.Option("--years", metavar="RANGE", help="Such as 2010- or 1990-2005. Default: all.")]
_Kind = Annotated[str, typer.Option("--assignment", metavar="KIND", help="direct, proxy or assumed.")]


@app.callback()
def review(
    context: typer.Context,
    port: Annotated[int, typer.Option(min=1, max=65535)] = 3001,
    project: ProjectFolder = Path(),
) -> None:
    """Serve the pages for reviewing, signing and publishing, on loopback. The commands below do the same."""
    context.obj = project
    if context.invoked_subcommand is None:
        from vocflow.review.serving import serve

        serve(Project.at(project), port)


@app.command()
def queue(
    context: typer.Context,
    every: Annotated[bool, typer.Option("--all", help="Also the sources that need no review.")] = False,
    limit: Annotated[int | None, typer.Option(min=1, help="Rows to give. Default: 20 in a table, else all.")] = None,
    year: Year = None,
    dataset: Dataset = None,
    country: Country = None,
    output_format: Format = OutputFormat.TABLE,
    project: OwnProject = None,
) -> None:
    """List the sources that wait for review, those that could change the result most first."""
    from vocflow.cli.review import Desk, show_queue

    show_queue(Desk(Project.at(project or context.obj)).queue(dataset, country, year), every, limit, output_format)


@app.command()
def preview(
    context: typer.Context,
    source: _Source,
    profile: _Profiles = None,
    years: _Years = "",
    year: Year = None,
    dataset: Dataset = None,
    country: Country = None,
    output_format: Format = OutputFormat.TABLE,
    project: OwnProject = None,
) -> None:
    """Show what other profiles would do to a source and to the national totals, or suggest some. Nothing is saved."""
    from vocflow.cli.review import Desk, choice_of, show_effect, show_suggestions

    desk = Desk(Project.at(project or context.obj))
    found = desk.queue(dataset, country, year)
    if choice := choice_of(profile or [], years, "proxy"):
        show_effect(desk, found, source, choice, output_format)
    else:
        show_suggestions(desk, found, source, output_format)


@app.command()
def accept(
    context: typer.Context,
    source: _Source,
    name: _Name,
    reason: _Reason,
    profile: _Profiles = None,
    years: _Years = "",
    assignment: _Kind = "proxy",
    dataset: Dataset = None,
    country: Country = None,
    project: OwnProject = None,
) -> None:
    """Accept a source's present rule or, with --profile, a new one."""
    from vocflow.cli.review import Desk, choice_of, find_source, report_decision

    desk = Desk(Project.at(project or context.obj))
    found, choice = desk.queue(dataset, country), choice_of(profile or [], years, assignment)
    report_decision(desk.accept_source(found.series, find_source(found, source).source, choice, name, reason))


@app.command()
def flags(
    context: typer.Context,
    every: Annotated[bool, typer.Option("--all", help="Also errata that bear on no result.")] = False,
    output_format: Format = OutputFormat.TABLE,
    project: OwnProject = None,
) -> None:
    """List the flags, with their ids and whether each is accepted."""
    from vocflow.cli.review import Desk, show_flags

    show_flags(Desk(Project.at(project or context.obj)), every, output_format)


@app.command("accept-flag")
def accept_flag(
    context: typer.Context,
    flag: Annotated[str, typer.Argument(metavar="ID", help="As `vocflow review flags` gives it.")],
    name: _Name,
    reason: _Reason,
    project: OwnProject = None,
) -> None:
    """Accept a flag. It stays in quality_flags."""
    from vocflow.cli.review import Desk, find_flag, report_decision

    desk = Desk(Project.at(project or context.obj))
    report_decision(desk.accept_flag(find_flag(desk, flag), name, reason))


@app.command()
def log(context: typer.Context, output_format: Format = OutputFormat.TABLE, project: OwnProject = None) -> None:
    """List the decisions, the oldest first."""
    from vocflow.cli.review import show_log

    show_log(Project.at(project or context.obj), output_format)


@app.command()
def undo(
    context: typer.Context,
    subject: Annotated[str, typer.Argument(metavar="ID", help="Of a source or flag, or words that only it has.")],
    project: OwnProject = None,
) -> None:
    """Undo the last decision on a source or flag. Its file is kept in assets/reviews/undone."""
    from vocflow.cli.review import undo

    undo(Project.at(project or context.obj), subject)
