"""The commands and their options."""

import gc
import io
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli import (
    analysis_commands,
    export_commands,
    method_commands,
    profile_commands,
    release_commands,
    review_commands,
)
from vocflow.cli.options import Format, Inventories, ProjectFolder, ReleaseId, Speciate
from vocflow.cli.output import OutputFormat
from vocflow.errors import InputError
from vocflow.inputs import Inputs
from vocflow.project import EXAMPLE_INVENTORY, Project

app = typer.Typer(no_args_is_help=True, add_completion=False, pretty_exceptions_enable=False, rich_markup_mode=None)


def _show_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(version("vocflow"))
        raise typer.Exit


@app.callback()
def vocflow(
    version: Annotated[bool, typer.Option("--version", callback=_show_version, help="Show the version.")] = False,
) -> None:
    """Speciate an NMVOC inventory, with its ozone potential and carbon."""


@app.command()
def build(
    inventory: Inventories = None,
    speciate: Speciate = None,
    years: Annotated[str | None, typer.Option(metavar="LIST", help="Such as 1998,2005-2010. Default: all.")] = None,
    project: ProjectFolder = Path(),
    example: Annotated[bool, typer.Option("--example", help="Build the invented example.")] = False,
    draft: Annotated[bool, typer.Option("--draft", help="Leave the published warehouse as it is.")] = False,
) -> None:
    """Build the warehouse, and publish it if every blocking check passes."""
    from vocflow.cli.build import run

    if example and inventory:
        raise InputError("--example", "it takes the place of --inventory. Give one of them.")
    inventories = [EXAMPLE_INVENTORY] if example else inventory or []
    raise typer.Exit(run(Project.at(project), Inputs(tuple(inventories), speciate), years, draft))


@app.command()
def inspect(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="An inventory.")],
    speciate: Speciate = None,
    project: ProjectFolder = Path(),
    draft: Annotated[bool, typer.Option("--draft", help="Print a layout for it, with the evidence.")] = False,
    add: Annotated[bool, typer.Option("--add", help="Put the file and its drafted layout in the project.")] = False,
) -> None:
    """Say how an inventory would be read, and which sources would have no profile. Nothing is built."""
    from vocflow.cli import layouts
    from vocflow.cli.inspect import run

    if draft and not add:
        print(layouts.drafted(Project.at(project), file), end="")
    elif not add or layouts.add(Project.at(project), file):
        run(Project.at(project), file, speciate)


@app.command()
def fetch(
    names: Annotated[list[str] | None, typer.Argument(metavar="[NAME]...", help="Default: the libraries.")] = None,
    mirror: Annotated[
        str | None, typer.Option(metavar="URL_OR_FOLDER", help="Read from here, in place of GitHub's raw files.")
    ] = None,
    only_list: Annotated[bool, typer.Option("--list", help="List what there is, and fetch nothing.")] = False,
    project: ProjectFolder = Path(),
) -> None:
    """Bring public profiles, scales and inventories into raw/. `europe` is every country's inventory."""
    from vocflow.cli.fetch import run, show

    if only_list:
        show(Project.at(project))
    else:
        run(Project.at(project), names or [], mirror)


@app.command()
def query(
    sql: Annotated[str, typer.Argument(metavar="SQL", help="The query.")],
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Run read-only SQL on the published warehouse."""
    from vocflow.cli.query import run

    run(project, sql, output_format, release)


@app.command()
def extract(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="A PDF, Word file, web page, text or CSV file, or workbook.")
    ],
    pages: Annotated[str | None, typer.Option(metavar="LIST", help="The pages of a PDF, such as 1-3,7.")] = None,
    table: Annotated[
        list[str] | None, typer.Option(metavar="CAPTION", help="A table's caption, or its number in the list.")
    ] = None,
    output_format: Format = OutputFormat.TABLE,
    draft: Annotated[bool, typer.Option("--draft", help="Print a source spec for the tables.")] = False,
    add: Annotated[bool, typer.Option("--add", help="Put the file and its drafted spec in the project.")] = False,
    picture: Annotated[Path | None, typer.Option(metavar="PNG", help="Save the page with its cells drawn on.")] = None,
    project: ProjectFolder = Path(),
    check: Annotated[bool, typer.Option("--check", help="Say what the file's spec gives, once it is added.")] = False,
    as_profile: Annotated[bool, typer.Option("--as-profile", help="Draft profiles, whatever the caption.")] = False,
) -> None:
    """List the tables in a document, print one, or draft their source spec."""
    from vocflow.cli.extract import Request, run

    run(Project.at(project), Request(file, pages, table or [], output_format, draft, add, picture, check, as_profile))


@app.command()
def ui(
    inventory: Inventories = None,
    speciate: Speciate = None,
    port: Annotated[int, typer.Option(min=1, max=65535)] = 3000,
    project: ProjectFolder = Path(),
) -> None:
    """Serve the Dagster UI and daemon, on loopback."""
    from vocflow.cli.ui import run

    raise typer.Exit(run(Project.at(project), Inputs(tuple(inventory or ()), speciate), port))


@app.command()
def worker(
    name: Annotated[str, typer.Option(help="Distinct for each worker on one machine.")] = "vocflow",
    project: ProjectFolder = Path(),
) -> None:
    """Run steps that a build sends through the broker in $VOCFLOW_BROKER."""
    from vocflow.orchestration.scale_out import run_worker

    run_worker(Project.at(project), name)


@app.command()
def init(project: ProjectFolder = Path()) -> None:
    """Start a project folder. Files that exist are left as they are."""
    from vocflow.cli.init import run

    run(project)


app.add_typer(analysis_commands.app)
app.add_typer(release_commands.app)
app.add_typer(profile_commands.app, name="profiles")
app.add_typer(review_commands.app, name="review")
app.add_typer(method_commands.app)
app.add_typer(export_commands.app, name="export")


def _narrow(group: typer.Typer, words: list[str]) -> bool:
    """Drop every command but the one named, if there is one. Preparing all their options costs more than a query."""
    name = words[0] if words else None
    commands = [one for one in group.registered_commands if name == (one.name or getattr(one.callback, "__name__", ""))]
    inner = [one for one in group.registered_groups if one.name == name]
    for one in inner:
        _narrow(one.typer_instance or typer.Typer(), words[1:])
    unnamed = (one for one in group.registered_groups if not isinstance(one.name, str) and one.typer_instance)
    inner += [one for one in unnamed if _narrow(one.typer_instance or typer.Typer(), words)]
    if commands or inner:
        group.registered_commands, group.registered_groups = commands, inner
    return bool(commands or inner)


def main() -> None:
    # A build makes millions of objects that live to its end. Looking them over for garbage often is a waste.
    gc.set_threshold(200_000)
    _narrow(app, sys.argv[1:])
    if isinstance(sys.stdout, io.TextIOWrapper):
        # A pipe or file gets UTF-8 whatever the locale; a terminal that cannot show a character spells it out.
        sys.stdout.reconfigure(encoding=None if sys.stdout.isatty() else "utf-8", errors="backslashreplace")
    try:
        app()
    except InputError as error:
        sys.exit(f"Error: {error}")
    except OSError as error:
        sys.exit(
            f"Error: {error.filename or os.curdir}: {error.strerror}. Check the path, its permissions and free space."
        )
    finally:
        # Otherwise Python looks every object over for garbage once more on the way out.
        gc.freeze()
