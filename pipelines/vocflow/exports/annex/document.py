"""Putting the annex together. Its figures and citations are those of one release, and of its signatures."""

from pathlib import Path

from vocflow.analysis.series import choose_series
from vocflow.countries import country_code, country_name
from vocflow.errors import InputError
from vocflow.exports.annex.evidence import write_evidence
from vocflow.exports.annex.flags import write_flags
from vocflow.exports.annex.method import write_method
from vocflow.exports.annex.recalculations import write_recalculations
from vocflow.exports.annex.references import References
from vocflow.exports.annex.results import write_results
from vocflow.exports.annex.sources import write_full_tables, write_largest_sources
from vocflow.exports.annex.status import read_standing, write_status
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.uncertainty import write_uncertainty
from vocflow.exports.annex.usage import read_usage
from vocflow.exports.annex.word import WordFile
from vocflow.project import Project
from vocflow.warehouse import reading
from vocflow.warehouse.releases import Release, Releases, warehouse_path


def write_annex(
    project: Project,
    out: Path,
    release_id: str | None = None,
    dataset: str | None = None,
    country: str | None = None,
    year: int | None = None,
) -> None:
    """Writes one country's annex, whole or not at all. Raises InputError if it would have to choose the country."""
    if out.suffix.lower() != ".docx":
        raise InputError(out, "the annex is a Word file. Give a name that ends in .docx.")
    releases = Releases(project)
    release = releases.find(release_id) if release_id else _published(project)
    with reading.open_warehouse(releases.path(release)) as connection:
        page = _compose(Subject(project, release, connection, choose_series(connection, dataset, country, year)))
    page.save(out)


def _published(project: Project) -> Release:
    """By the id in the warehouse, which still holds where the project has been copied or the warehouse written to."""
    with reading.open_warehouse(warehouse_path(project, None)) as connection:
        wanted = reading.release_id(connection)
    if release := next((one for one in Releases(project).all() if one.id == wanted), None):
        return release
    raise InputError(project.warehouse, f"its release, {wanted}, is no longer kept. Run `vocflow build`.")


def _compose(subject: Subject) -> WordFile:
    usage, standing = read_usage(subject), read_standing(subject)
    references = References(subject, usage.first_years)
    dataset, country, year = subject.series
    about = f"{country_name(country_code(country) or country) if country else dataset}, {year}"
    page = WordFile("Annex: speciation of NMVOC emissions", f"{about} · {standing} {subject.release.id}")
    page.paragraph(about, style="Subtitle")
    page.paragraph(
        "This annex says how the national total of non-methane volatile organic compounds (NMVOC) was divided among "
        "compounds, what that rests on, and who has reviewed it."
    )
    write_status(page, subject, usage, standing)
    write_method(page, subject, usage, references)
    write_results(page, subject)
    write_largest_sources(page, subject, usage, references)
    write_evidence(page, subject)
    write_recalculations(page, subject)
    write_uncertainty(page, subject)
    write_flags(page, subject, references)
    references.write(page)
    page.turn_sideways()
    write_full_tables(page, subject, usage, references)
    return page
