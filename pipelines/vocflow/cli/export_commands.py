"""`vocflow export`."""

from enum import StrEnum
from pathlib import Path
from typing import Annotated, Literal

import typer

from vocflow.cli import box, model_commands
from vocflow.cli.options import Country, Dataset, Mechanism, Out, OutFolder, ProjectFolder, ReleaseId, Year
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.releases import connect, warehouse_path

app = typer.Typer(no_args_is_help=True, help="Write a file for another tool.")
app.add_typer(model_commands.app)
app.add_typer(box.app)


class Pollutant(StrEnum):
    VOC = "VOC"
    NMVOC = "NMVOC"


_InventoryPollutant = Annotated[
    Pollutant, typer.Option(case_sensitive=False, help="VOC as the US defines it, or all but methane.")
]
_AnyMechanism = Annotated[str | None, typer.Option(metavar="NAME", help="The file is the same for every mechanism.")]


@app.command()
def annex(
    out: Out,
    dataset: Dataset = None,
    country: Country = None,
    year: Year = None,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """The methods annex that goes with an inventory report, as a Word file."""
    from vocflow.exports.annex.document import write_annex

    write_annex(Project.at(project), out, release, dataset, country, year)
    print(f"Wrote {out}")


@app.command()
def openlca(
    flowables: Annotated[Path, typer.Option(metavar="DIR", help="FEDEFL's *Flowables.csv and Contexts.csv.")],
    out: Out,
    element: Annotated[str, typer.Option(help="A symbol or name.")] = "C",
    project: ProjectFolder = Path(),
    release: ReleaseId = None,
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
    with open_tables(Project.at(project), CONTENT_TABLES, release=release) as connection:
        print(f"Wrote {out}: {export_method(connection, flowables, symbol, out)}")


@app.command()
def smoke(
    mechanism: Mechanism,
    out: OutFolder,
    dataset: Dataset = None,
    country: Country = None,
    year: Year = None,
    pollutant: _InventoryPollutant = Pollutant.NMVOC,
    region: Annotated[str, typer.Option(metavar="CODE", help="The inventory's state and county in COSTCY.")] = "01001",
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
    model: Annotated[
        Literal["smoke"] | None,
        typer.Option("--for", case_sensitive=False, help="Also write its settings, and the totals to expect."),
    ] = None,
) -> None:
    """One inventory for SMOKE: its FF10 file, the inventory table's entry, GSPRO, GSCNV and GSREF."""
    from vocflow.analysis.series import choose_series
    from vocflow.exports.smoke_set import write_smoke_set

    with connect(project, release) as connection:
        series = choose_series(connection, dataset, country, year)
        files = write_smoke_set(connection, series, mechanism, pollutant.value, region, out, with_settings=bool(model))
        for path, summary in files:
            print(f"Wrote {path}: {summary}")


@app.command()
def gspro(
    mechanism: Mechanism,
    out: Out,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
    pollutant: Annotated[
        Pollutant | None, typer.Option(case_sensitive=False, help="The inventory's. Default: a file for both.")
    ] = None,
    dataset: Dataset = None,
    country: Country = None,
    year: Annotated[int | None, typer.Option(help="Only this year's blends. Default: those of every year.")] = None,
) -> None:
    """SMOKE's speciation profiles: every profile, and each sector's blend."""
    from vocflow.analysis.series import choose_series
    from vocflow.exports.smoke import write_gspro

    with connect(project, release) as connection:
        series = choose_series(connection, dataset, country, year) if dataset or country or year else None
        print(f"Wrote {out}: {write_gspro(connection, mechanism, out, pollutant and pollutant.value, series)}")


@app.command()
def gscnv(
    out: Out,
    pollutant: _InventoryPollutant = Pollutant.VOC,
    mechanism: _AnyMechanism = None,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """SMOKE's factors from the inventory's pollutant to total organic gas."""
    from vocflow.exports.smoke import write_gscnv

    with connect(project, release) as connection:
        print(f"Wrote {out}: {write_gscnv(connection, pollutant.value, out)}")


@app.command()
def gsref(
    out: Out,
    dataset: Dataset = None,
    country: Country = None,
    year: Year = None,
    pollutant: _InventoryPollutant = Pollutant.VOC,
    mechanism: _AnyMechanism = None,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """SMOKE's cross-reference from one year's sectors to their blends."""
    from vocflow.analysis.series import choose_series
    from vocflow.exports.smoke import write_gsref

    with connect(project, release) as connection:
        series = choose_series(connection, dataset, country, year)
        print(f"Wrote {out}: {write_gsref(connection, series, pollutant.value, out)}")


@app.command("xlsx", help="A table or query as a workbook.")
@app.command("csv", help="A table or query as CSV, with its units in a file beside it.")
@app.command("parquet", help="A table or query as Parquet.")
def table(
    context: typer.Context,
    what: Annotated[str, typer.Argument(metavar="TABLE_OR_SQL", help="A table's name, or a SELECT.")],
    out: Out,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    from vocflow.exports.tables import export_table

    export_table(warehouse_path(Project.at(project), release), what, context.info_name or "", out)
    print(f"Wrote {out}")
