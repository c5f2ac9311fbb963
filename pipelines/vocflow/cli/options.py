"""Options that several commands share."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.output import OutputFormat

ProjectFolder = Annotated[Path, typer.Option("--project", metavar="DIR", help="The project folder.")]
Inventories = Annotated[
    list[Path] | None,
    typer.Option("--inventory", metavar="FILE", help="An inventory file; repeat for more. Default: raw/inventories."),
]
Speciate = Annotated[
    Path | None,
    typer.Option("--speciate", metavar="DIR", help="US EPA SPECIATE as CSV files. Default: raw/speciate, if present."),
]
Format = Annotated[OutputFormat, typer.Option("--format")]
ReleaseId = Annotated[
    str | None, typer.Option("--release", metavar="ID", help="A release to read. Default: the published warehouse.")
]
Out = Annotated[Path, typer.Option("--out", metavar="FILE", help="The file to write.")]
Dataset = Annotated[str | None, typer.Option("--dataset", metavar="NAME", help="Default: that with the latest year.")]
Country = Annotated[str | None, typer.Option("--country", metavar="CODE", help="Needed if the dataset has several.")]
Year = Annotated[int | None, typer.Option("--year", help="Default: the latest.")]
