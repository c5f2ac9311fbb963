"""`vocflow export`."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Out, ProjectFolder
from vocflow.errors import InputError
from vocflow.project import Project

app = typer.Typer(no_args_is_help=True, help="Write a file for another tool.")


@app.command()
def openlca(
    flowables: Annotated[Path, typer.Option(metavar="DIR", help="FEDEFL's *Flowables.csv and Contexts.csv.")],
    out: Out,
    element: Annotated[str, typer.Option(help="A symbol or name.")] = "C",
    project: ProjectFolder = Path(),
) -> None:
    """The elemental balance as an impact assessment method, in JSON-LD."""
    from vocflow.balance.contents import CONTENT_TABLES
    from vocflow.chemistry.formula import element_symbol
    from vocflow.cli.reference_data import open_tables
    from vocflow.exports.openlca import export_method

    try:
        symbol = element_symbol(element)
    except ValueError as error:
        raise InputError.from_cause("--element", error) from None
    with open_tables(Project.at(project), CONTENT_TABLES) as connection:
        print(f"Wrote {out}: {export_method(connection, flowables, symbol, out)}")
