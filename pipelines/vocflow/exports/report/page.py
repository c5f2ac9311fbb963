"""Writing the report as one page, with no script and nothing to fetch."""

from pathlib import Path
from typing import Any

import duckdb
import jinja2

from vocflow.analysis.differences import open_pair
from vocflow.analysis.series import Series, choose_series
from vocflow.analysis.uncertainty import OZONE, Simulation
from vocflow.errors import InputError
from vocflow.exports.report.bars import bars_as_svg
from vocflow.exports.report.borders import read_borders
from vocflow.exports.report.countries import read_comparison
from vocflow.exports.report.current import stamp
from vocflow.exports.report.figures import read_changes, read_figures
from vocflow.exports.report.maps import read_map
from vocflow.exports.report.places import place_of, places_by_dataset
from vocflow.exports.report.reviews import read_review, read_standing
from vocflow.files.writing import replacing
from vocflow.flags import Code
from vocflow.project import BORDERS, EXAMPLE_INVENTORY, Project
from vocflow.settings import load_settings
from vocflow.warehouse.catalogue import Row, fetch
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Release, Releases

_DRAWS = 1000


def write_report(
    project: Project,
    out: Path,
    release_id: str | None = None,
    dataset: str | None = None,
    country: str | None = None,
    year: int | None = None,
) -> None:
    """Writes one country's report. If there are several countries and none is chosen, the report compares them."""
    releases = Releases(project)
    release = releases.find(release_id) if release_id else releases.current()
    path = releases.path(release) if release else project.warehouse
    with open_warehouse(path) as connection:
        comparison = None if country else read_comparison(connection, dataset, year)
        own_id = fetch(connection, "from warehouse_info")[0]["release_id"]
        # Taken first, so that a signature which comes while the page is being made leaves the page out of date.
        made_from = stamp(project, own_id, has_map=bool(comparison))
        if comparison:
            review = read_review(connection, comparison["totals"], dataset)
            figures = comparison | _map(project, comparison["countries"]) | {"review": review}
        else:
            series = choose_series(connection, dataset, country, year)
            figures = _one_country(project, connection, series)
            figures["since"] = _since_last_release(releases, release, series)
    template = _environment().get_template("countries.html" if comparison else "report.html")
    checks = {str(code): code.description for code in Code}
    page = template.render(checks=checks, standing=read_standing(project, own_id, path), stamp=made_from, **figures)
    with replacing(out) as unfinished:
        unfinished.write_text(page, encoding="utf-8")


def _one_country(project: Project, connection: duckdb.DuckDBPyConnection, series: Series) -> dict[str, Any]:
    spreads = load_settings(project).uncertainty
    simulation = Simulation(connection, series, spreads, _DRAWS, seed=0)
    return read_figures(connection, series) | {
        "series": series,
        "place": series.country and place_of(series.country, places_by_dataset(connection)[series.dataset]).name,
        "is_example": series.dataset == EXAMPLE_INVENTORY.stem,
        "intervals": simulation.intervals(),
        "priorities": simulation.priorities(OZONE),
        "spreads": spreads,
        "draws": _DRAWS,
        "review": read_review(connection, [series], series.dataset),
    }


def _map(project: Project, countries: list[Row]) -> dict[str, Any]:
    borders = project.find(BORDERS)
    try:
        return {"map": borders and read_map(countries, read_borders(borders)), "map_problem": None}
    except InputError as error:
        return {"map": None, "map_problem": str(error)}


def _since_last_release(releases: Releases, release: Release | None, series: Series) -> dict[str, Any] | None:
    before = release and releases.before(release)
    if not (release and before):
        return None
    with open_pair(releases.path(before), releases.path(release)) as pair:
        return {"release": before, "files": release.changed_since(before), "changes": read_changes(pair, series)}


def _environment() -> jinja2.Environment:
    environment = jinja2.Environment(
        loader=jinja2.PackageLoader("vocflow.exports.report", "."),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {"kt": _kilotonnes, "pct": _percent, "bars": bars_as_svg}
    return environment


def _kilotonnes(tonnes: float, sign: str = "") -> str:
    value = tonnes / 1000
    text = f"{value:{sign},.1f}" if abs(value) >= 1 else f"{value:{sign}.2g}"
    return text.replace("-", "−") if value else "0"


def _percent(fraction: float | None, sign: str = "") -> str:
    return "" if fraction is None else f"{100 * fraction:{sign}.1f}\u00a0%".replace("-", "−")
