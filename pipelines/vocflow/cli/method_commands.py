"""The commands that apply the reports' methods to the user's own input."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Format, ProjectFolder, ReleaseId, Speciate
from vocflow.cli.output import OutputFormat
from vocflow.project import Project

app = typer.Typer()


@app.command()
def headspace(
    liquid: Annotated[str, typer.Argument(metavar="LIQUID", help="A profile's id, or a file of species and pct.")],
    temperature: Annotated[str, typer.Option(metavar="T", help="In kelvin, or as 38C or 100F.")] = "311",
    fuel: Annotated[
        str, typer.Option(help="Whose activity coefficients: mtbe, no_oxygenate, ethanol_2, ethanol_3_5 or ideal.")
    ] = "ideal",
    coefficient: Annotated[
        list[str] | None, typer.Option(metavar="CLASS=VALUE", help="Your own coefficient, such as alcohols=3.")
    ] = None,
    speciate: Speciate = None,
    output_format: Format = OutputFormat.TABLE,
    project: ProjectFolder = Path(),
    release: ReleaseId = None,
) -> None:
    """Compute the vapour over a liquid, and its pressure."""
    from vocflow.cli.headspace import run

    run(Project.at(project), liquid, temperature, fuel, coefficient or [], speciate, output_format, release)


@app.command()
def indoor(
    material: Annotated[
        list[str] | None, typer.Option(metavar="CODE:AREA[:START]", help="A material, its m2, and its start in hours.")
    ] = None,
    volume: Annotated[float, typer.Option(metavar="M3", help="The room's volume.")] = 30,
    air_changes: Annotated[
        list[float] | None, typer.Option(metavar="PER_HOUR", help="Repeat to compare rates. Default: 0.5.")
    ] = None,
    hours: Annotated[float, typer.Option(help="How long to simulate.")] = 168,
    step: Annotated[float | None, typer.Option(metavar="HOURS", help="Between rows. Default: a seventh.")] = None,
    separately: Annotated[bool, typer.Option("--separately", help="Put each material in a room of its own.")] = False,
    emitted_from: Annotated[
        float | None, typer.Option(metavar="HOUR", help="Give the mass per m2 and the profile from then to the end.")
    ] = None,
    chart: Annotated[Path | None, typer.Option(metavar="FILE", help="Save a chart, as .svg or .png.")] = None,
    show_list: Annotated[bool, typer.Option("--list", help="List the materials.")] = False,
    output_format: Format = OutputFormat.TABLE,
    project: ProjectFolder = Path(),
    release: ReleaseId = None,
) -> None:
    """Simulate the air of a ventilated room that holds building materials."""
    from vocflow.cli.indoor import Request, list_materials, run

    if show_list:
        list_materials(Project.at(project), output_format, release)
        return
    rates = air_changes or [0.5]
    run(
        Project.at(project),
        Request(material or [], volume, rates, hours, step, separately, emitted_from, chart, output_format),
        release,
    )


@app.command()
def balance(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A table of flows, or an openLCA JSON-LD zip.")],
    element: Annotated[list[str] | None, typer.Option(help="A symbol or name; repeat for more. Default: C.")] = None,
    tolerance: Annotated[
        float | None, typer.Option(min=0, max=1, metavar="FRACTION", help="Default: balance_tolerance_fraction.")
    ] = None,
    flows: Annotated[bool, typer.Option("--flows", help="Show each flow, and what it was matched to.")] = False,
    output_format: Format = OutputFormat.TABLE,
    project: ProjectFolder = Path(),
    release: ReleaseId = None,
) -> None:
    """Draw the balance of carbon, or another element, over the flows in a file."""
    from vocflow.cli.balance import run

    run(Project.at(project), file, element or ["C"], tolerance, flows, output_format, release)
