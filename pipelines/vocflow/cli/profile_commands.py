"""`vocflow profiles`."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from vocflow.cli.options import Format, ProjectFolder, ReleaseId
from vocflow.cli.output import OutputFormat

if TYPE_CHECKING:
    from vocflow.cli.profiles import Printer

app = typer.Typer(no_args_is_help=True, help="Find profiles, look at them and compare them.")
_Id = Annotated[str, typer.Argument(metavar="ID", help="Such as speciate:0003.")]
_Limit = Annotated[int | None, typer.Option(min=1, help="Rows to give. Default: 20 in a table, else all.")]


@contextmanager
def _printer(project: Path, release: str | None, output_format: OutputFormat, limit: int | None) -> Iterator["Printer"]:
    from vocflow.cli.profiles import Printer
    from vocflow.warehouse.releases import connect

    with connect(project, release) as connection:
        yield Printer(connection, output_format, limit)


@app.command()
def search(
    words: Annotated[list[str], typer.Argument(metavar="WORD...", help="Of a name, source or note; or a compound.")],
    limit: _Limit = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """List the profiles that fit every word, the best first."""
    with _printer(project, release, output_format, limit) as printer:
        printer.search(words)


@app.command()
def show(
    profile: _Id,
    limit: _Limit = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Give a profile's origin, composition, ozone potential and uses."""
    with _printer(project, release, output_format, limit) as printer:
        printer.compare([profile])


@app.command()
def compare(
    profiles: Annotated[list[str], typer.Argument(metavar="ID ID...", help="Two or more.")],
    limit: _Limit = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Set profiles side by side, with how far each pair overlaps."""
    with _printer(project, release, output_format, limit) as printer:
        printer.compare(list(dict.fromkeys(profiles)))


@app.command()
def like(
    profile: _Id,
    limit: _Limit = None,
    output_format: Format = OutputFormat.TABLE,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """List the profiles that overlap one most."""
    with _printer(project, release, output_format, limit) as printer:
        printer.like(profile)
