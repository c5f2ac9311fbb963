"""`vocflow export` for Europe's models: splits by country and sector, and grids."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Literal

import duckdb
import typer

from vocflow.cli.options import Mechanism, Out, OutFolder, ProjectFolder, ReleaseId, Year, spare_the_warehouse
from vocflow.cli.output import warn
from vocflow.errors import InputError
from vocflow.project import Project
from vocflow.warehouse.reading import release_id
from vocflow.warehouse.releases import connect

if TYPE_CHECKING:
    from vocflow.analysis.species_sets import SpeciesSet
    from vocflow.exports.splits import Written

app = typer.Typer()

_Dataset = Annotated[
    str | None, typer.Option("--dataset", metavar="NAME", help="Default: for each country, that which runs latest.")
]
_Country = Annotated[
    str | None, typer.Option("--country", metavar="CODE", help="Only this one, or that of an inventory that has none.")
]
_Mechanism = Annotated[str | None, typer.Option("--mechanism", metavar="NAME", help="Such as EmChem19 or MOZART-T1.")]
_Geia = Annotated[bool, typer.Option("--geia", help="The 25 GEIA groups, in place of a mechanism.")]
_Fills = Annotated[
    bool, typer.Option("--fill-unassigned", help="Give mass that has no profile its sector's default split.")
]
_Species = Annotated[
    list[str] | None, typer.Option("--species", metavar="NAME", help="A compound, in place of a mechanism; repeat it.")
]


@app.command()
def emissplit(
    mechanism: Mechanism,
    out: OutFolder,
    year: Year = None,
    dataset: _Dataset = None,
    country: _Country = None,
    fills: _Fills = False,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
    model: Annotated[
        Literal["emep"] | None,
        typer.Option(
            "--for", case_sensitive=False, help="Use its default names, and add its configuration and totals."
        ),
    ] = None,
) -> None:
    """The EMEP model's VOC splits: its defaults, and its specials for each country."""
    from vocflow.analysis.species_sets import of_mechanism
    from vocflow.analysis.splits import Splits
    from vocflow.exports.for_models.emep_splits import write_folder
    from vocflow.exports.splits import write_emissplit

    with connect(project, release) as connection:
        splits = Splits(connection, of_mechanism(connection, mechanism), year, dataset, country, fills=fills)
        show(out, (write_folder if model else write_emissplit)(splits, release_id(connection), out))


@app.command()
def cams(
    out: Out,
    year: Year = None,
    dataset: _Dataset = None,
    country: _Country = None,
    fills: _Fills = False,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """CAMS-REG's table of GEIA groups, by country and sector."""
    from vocflow.analysis.species_sets import of_geia_groups
    from vocflow.analysis.splits import Splits
    from vocflow.exports.splits import write_cams

    with connect(project, release) as connection:
        show(out, write_cams(Splits(connection, of_geia_groups(), year, dataset, country, fills=fills), out))


@app.command()
def emiproc(
    out: Out,
    mechanism: _Mechanism = None,
    geia: _Geia = False,
    species: _Species = None,
    year: Year = None,
    dataset: _Dataset = None,
    country: _Country = None,
    fills: _Fills = False,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """emiproc's speciation table. With no mechanism or compounds it is of the GEIA groups."""
    from vocflow.analysis.splits import Splits
    from vocflow.exports.splits import write_emiproc

    with connect(project, release) as connection:
        chosen = _species_set(connection, mechanism, species, geia=geia or not (mechanism or species))
        show(
            out,
            write_emiproc(Splits(connection, chosen, year, dataset, country, fills=fills), release_id(connection), out),
        )


@app.command()
def netcdf(
    grid: Annotated[list[Path], typer.Option(metavar="FILE...", help="EMEP's gridded NMVOC, a file for each sector.")],
    out: Out,
    more_grids: Annotated[list[Path] | None, typer.Argument(hidden=True, metavar="[MORE GRIDS]")] = None,
    mechanism: _Mechanism = None,
    geia: _Geia = False,
    species: _Species = None,
    per_cell: Annotated[bool, typer.Option("--per-cell", help="Tonnes in each cell, in place of kg m-2 s-1.")] = False,
    time_factors: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Factors by month and GNFR sector, for monthly fields.")
    ] = None,
    picture: Annotated[
        Path | None,
        typer.Option(
            "--map", metavar="FILE", help="Also draw the largest species, as PNG.", callback=spare_the_warehouse
        ),
    ] = None,
    resolution: Annotated[float, typer.Option(metavar="DEGREES", help="The width of the grid's cells.")] = 0.1,
    year: Annotated[int | None, typer.Option(help="The year of the splits. Default: the grid's.")] = None,
    dataset: _Dataset = None,
    fills: _Fills = False,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
    extent: Annotated[
        str, typer.Option(metavar="NAME", help="margin, global, europe, emep, tight, or WEST,SOUTH,EAST,NORTH.")
    ] = "margin",
    model: Annotated[
        Literal["hemco", "wrf-chem", "emep"] | None,
        typer.Option("--for", case_sensitive=False, help="Make --out a folder that this model can run."),
    ] = None,
) -> None:
    """EMEP's gridded NMVOC as CF NetCDF, with each country's and sector's own split."""
    from vocflow.cli.netcdf import Request, run, usual_mechanism
    from vocflow.settings import load_settings

    grids = [*grid, *(more_grids or ())]
    request = Request(grids, out, per_cell, time_factors, picture, resolution, dataset, year, fills, extent, model)
    if model and not (species or geia):
        mechanism = mechanism or usual_mechanism(model)
    elif model:
        raise InputError("--for", "a model takes a mechanism's species. Give --mechanism, or leave it to the default.")
    with connect(project, release) as connection:
        chosen = _species_set(connection, mechanism, species, geia=geia)
        show(out, run(connection, load_settings(Project.at(project)), chosen, request))


def _species_set(
    connection: duckdb.DuckDBPyConnection, mechanism: str | None, species: list[str] | None, *, geia: bool
) -> "SpeciesSet":
    from vocflow.analysis.species_sets import of_compounds, of_geia_groups, of_mechanism

    if sum(map(bool, (mechanism, species, geia))) != 1:
        raise InputError("export", "give exactly one of --mechanism, --geia and --species.")
    if mechanism:
        return of_mechanism(connection, mechanism)
    return of_compounds(connection, species) if species else of_geia_groups()


def show(out: Path, written: "Written") -> None:
    print(f"Wrote {out}: {written.summary}")
    warn(written.warnings)
