"""`vocflow releases`, `vocflow runs` and `vocflow diff`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Format, OwnProject, ProjectFolder
from vocflow.cli.output import OutputFormat
from vocflow.project import Project
from vocflow.warehouse.releases import DRAFT

app = typer.Typer()
_releases = typer.Typer(invoke_without_command=True)
app.add_typer(_releases, name="releases")
_runs = typer.Typer(no_args_is_help=True, help="Look after Dagster's history of runs.")
app.add_typer(_runs, name="runs")


class Level(StrEnum):
    YEAR = "year"
    SECTOR = "sector"
    SPECIES = "species"


@_releases.callback()
def releases(
    context: typer.Context, output_format: Format = OutputFormat.TABLE, project: ProjectFolder = Path()
) -> None:
    """List the releases, sign, publish, verify or restore one, or remove old ones."""
    context.obj = project
    if context.invoked_subcommand is None:
        list_releases(context, output_format)


@_releases.command("list")
def list_releases(
    context: typer.Context, output_format: Format = OutputFormat.TABLE, project: OwnProject = None
) -> None:
    """List the releases, oldest first."""
    from vocflow.cli.releases import show

    show(Project.at(project or context.obj), output_format)


@_releases.command()
def log(context: typer.Context, output_format: Format = OutputFormat.TABLE, project: OwnProject = None) -> None:
    """List each time that a release was published, by a build, from a draft or by a restore."""
    from vocflow.cli.releases import show_log

    show_log(Project.at(project or context.obj), output_format)


@_releases.command()
def publish(
    context: typer.Context,
    release: Annotated[str, typer.Argument(metavar="[ID]", help="The draft's id, to be sure of which it is.")] = DRAFT,
    project: OwnProject = None,
) -> None:
    """Make the draft the published warehouse."""
    from vocflow.cli.releases import publish

    publish(Project.at(project or context.obj), release)


@_releases.command()
def sign(
    context: typer.Context,
    name: Annotated[str, typer.Option("--by", metavar="NAME", envvar="VOCFLOW_REVIEWER", help="Who signs.")],
    release: Annotated[str | None, typer.Argument(metavar="[ID]", help="Default: the draft, or the published.")] = None,
    statement: Annotated[str | None, typer.Option(metavar="TEXT", help="What the signer wants on record.")] = None,
    project: OwnProject = None,
) -> None:
    """Record who approves a release, with its hashes and the share reviewed. It is no cryptographic signature."""
    from vocflow.cli.signing import sign_release

    sign_release(Project.at(project or context.obj), release, name, statement)


@_releases.command()
def verify(
    context: typer.Context,
    release: Annotated[str | None, typer.Argument(metavar="[ID]", help="Default: the published one.")] = None,
    project: OwnProject = None,
) -> None:
    """Check that a signed release is still what was signed."""
    from vocflow.cli.signing import verify_release

    raise typer.Exit(0 if verify_release(Project.at(project or context.obj), release) else 1)


@_releases.command()
def restore(
    context: typer.Context,
    release: Annotated[str, typer.Argument(metavar="ID", help="Its id, or the start or end of it.")],
    project: OwnProject = None,
) -> None:
    """Make a release the published warehouse again."""
    from vocflow.cli.releases import restore

    restore(Project.at(project or context.obj), release)


@_releases.command()
def prune(
    context: typer.Context,
    keep: Annotated[int, typer.Option(min=1, help="How many of the newest to keep.")],
    project: OwnProject = None,
    even_signed: Annotated[bool, typer.Option("--even-signed", help="Remove signed releases too.")] = False,
) -> None:
    """Remove older releases. The published one, the draft and those that are signed are kept."""
    from vocflow.cli.releases import prune

    prune(Project.at(project or context.obj), keep, even_signed)


@_runs.command("prune")
def prune_runs(
    keep: Annotated[int, typer.Option(min=1, help="How many of the newest to keep.")], project: ProjectFolder = Path()
) -> None:
    """Remove older runs and their events. Releases are not touched."""
    from vocflow.orchestration.history import prune_runs

    print("Removed {} runs. {} are left.".format(*prune_runs(Project.at(project), keep)))


@app.command()
def diff(
    old: Annotated[str | None, typer.Argument(help="A release. Default: the one that NEW replaced.")] = None,
    new: Annotated[str | None, typer.Argument(help="A release. Default: the draft, or the published one.")] = None,
    by: Annotated[list[Level] | None, typer.Option(help="Repeat for more. Default: all three.")] = None,
    output_format: Format = OutputFormat.TABLE,
    project: ProjectFolder = Path(),
    all_years: Annotated[bool, typer.Option("--all-years", help="Also years that only one release has.")] = False,
    causes: Annotated[bool, typer.Option("--causes", help="Give the files, rules and profiles that changed.")] = False,
) -> None:
    """Show the recalculation between two releases, and what it came from."""
    from vocflow.cli.releases import compare

    compare(Project.at(project), old, new, by or [], output_format, all_years, causes)
