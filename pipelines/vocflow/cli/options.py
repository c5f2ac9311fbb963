"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.output import OutputFormat
from vocflow.errors import InputError


def spare_the_warehouse(out: Path | None) -> Path | None:
    folder, name = (out or Path()).resolve().parent, (out or Path()).resolve().name
    is_warehouse = name.startswith("inventory.duckdb") and (folder / "inventory.duckdb").is_file()
    if out and (is_warehouse or (folder.name == "releases" and (folder.parent / "inventory.duckdb").is_file())):
        raise InputError(out, "that place is vocflow's own, for the warehouse and its releases. Name another file.")
    return out


ProjectFolder = Annotated[Path, typer.Option("--project", metavar="DIR", help="The project folder.")]
OwnProject = Annotated[Path | None, typer.Option("--project", metavar="DIR", help="The project folder.")]
"""For a command whose group takes --project too."""
Inventories = Annotated[
    list[Path] | None,
    typer.Option("--inventory", metavar="FILE", help="An inventory; repeat for more. Default: raw/, or the last."),
]
Speciate = Annotated[
    Path | None,
    typer.Option("--speciate", metavar="DIR", help="US EPA SPECIATE as CSV files. Default: raw/speciate, or fetched."),
]
Format = Annotated[OutputFormat, typer.Option("--format")]
ReleaseId = Annotated[
    str | None, typer.Option("--release", metavar="ID", help="A release to read, or draft. Default: the published one.")
]
Out = Annotated[Path, typer.Option("--out", metavar="FILE", help="The file to write.", callback=spare_the_warehouse)]
Dataset = Annotated[str | None, typer.Option("--dataset", metavar="NAME", help="Default: that with the latest year.")]
Country = Annotated[str | None, typer.Option("--country", metavar="CODE", help="Needed if the dataset has several.")]
Year = Annotated[int | None, typer.Option("--year", help="Default: the latest.")]
OutFolder = Annotated[Path, typer.Option("--out", metavar="DIR", help="The folder to write the files in.")]
Mechanism = Annotated[str, typer.Option("--mechanism", metavar="NAME", help="Such as EmChem19 or CB6R5_AE7.")]
