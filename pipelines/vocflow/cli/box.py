"""`vocflow export box`."""

from pathlib import Path
from typing import Annotated

import typer

from vocflow.cli.options import Country, Dataset, OutFolder, ProjectFolder, ReleaseId, Year
from vocflow.cli.output import warn
from vocflow.project import Project
from vocflow.warehouse.reading import release_id
from vocflow.warehouse.releases import connect

app = typer.Typer()


@app.command()
def box(
    area: Annotated[float, typer.Option(metavar="KM2", help="The ground that the emissions are spread over.")],
    mixing_height: Annotated[float, typer.Option(metavar="METRES", help="The depth of the box.")],
    out: OutFolder,
    mechanism: Annotated[str, typer.Option(metavar="NAME", help="Such as MCM or CRI.")] = "MCM",
    sector: Annotated[
        list[str] | None, typer.Option(metavar="CODE", help="A code or GNFR letter; repeat it. Default: all.")
    ] = None,
    time_factors: Annotated[Path | None, typer.Option(metavar="FILE", help="Factors by hour and GNFR sector.")] = None,
    utc_offset: Annotated[
        int, typer.Option(metavar="HOURS", min=-12, max=14, help="How far the factors' clock is ahead of the model's.")
    ] = 0,
    within: Annotated[
        Path | None, typer.Option(metavar="FILE", help="Your mechanism. Only its species are emitted.")
    ] = None,
    dataset: Dataset = None,
    country: Country = None,
    year: Year = None,
    release: ReleaseId = None,
    project: ProjectFolder = Path(),
) -> None:
    """Emission rates for a box model, as reactions in FACSIMILE and KPP."""
    from vocflow.analysis.series import choose_series
    from vocflow.analysis.species_sets import choose_mechanism
    from vocflow.exports.for_models.box_rates import Box, box_rates
    from vocflow.exports.for_models.box_reactions import write_reactions
    from vocflow.inventories.time_factors import read_hour_factors
    from vocflow.settings import load_settings

    air, factors = Box(area, mixing_height), {}
    if time_factors:
        local = read_hour_factors(time_factors, load_settings(Project.at(project)).options_for(time_factors))
        factors = {letter: own[utc_offset:] + own[:utc_offset] for letter, own in local.items()}
    with connect(project, release) as connection:
        series, name = choose_series(connection, dataset, country, year), choose_mechanism(connection, mechanism)
        rates = box_rates(connection, series, name, sector or (), air)
        what, size = f"{', '.join(sector or ['all sectors'])} as {name}", f"{area:g} km2 by {mixing_height:g} m"
        about = str(series), what, size, f"vocflow release {release_id(connection)}"
    warnings = write_reactions(rates, factors, about, out, within)
    print(f"Wrote {out}: {sum(rates.tonnes.values()):,.1f} t of {series}, {what}, in {size}.")
    warn(warnings)
