"""Writing the report as one page, with no script and nothing to fetch."""

from pathlib import Path
from typing import Any

import jinja2

from vocflow.analysis.differences import open_pair
from vocflow.analysis.series import Series, choose_series
from vocflow.analysis.uncertainty import OZONE, Simulation
from vocflow.exports.report.bars import bars_as_svg
from vocflow.exports.report.countries import read_comparison
from vocflow.exports.report.figures import read_changes, read_figures
from vocflow.files.writing import replacing
from vocflow.flags import Code
from vocflow.project import EXAMPLE_INVENTORY, Project
from vocflow.settings import load_settings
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
    releases, spreads = Releases(project), load_settings(project).uncertainty
    release = releases.find(release_id) if release_id else releases.current()
    with open_warehouse(releases.path(release) if release else project.warehouse) as connection:
        if comparison := None if country else read_comparison(connection, dataset, year):
            template, figures = "countries.html", comparison
        else:
            series = choose_series(connection, dataset, country, year)
            simulation = Simulation(connection, series, spreads, _DRAWS, seed=0)
            template, figures = (
                "report.html",
                read_figures(connection, series)
                | {
                    "series": series,
                    "is_example": series.dataset == EXAMPLE_INVENTORY.stem,
                    "intervals": simulation.intervals(),
                    "priorities": simulation.priorities(OZONE),
                    "spreads": spreads,
                    "draws": _DRAWS,
                    "since": _since_last_release(releases, release, series),
                },
            )
    page = (
        _environment().get_template(template).render(checks={str(code): code.description for code in Code}, **figures)
    )
    with replacing(out) as unfinished:
        unfinished.write_text(page, encoding="utf-8")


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
