"""What has changed since the last signed release, and why."""

from datetime import datetime

import duckdb

from vocflow.analysis.differences import causes, differences, open_pair, unpaired_years
from vocflow.decisions.signatures import last_signed, signatures
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.usage import reason_of
from vocflow.exports.annex.word import Cell, Column, Detailed, TableName, WordFile
from vocflow.exports.annex.wording import day, kilotonnes, listed, percent, years
from vocflow.warehouse.catalogue import Row, rows_of
from vocflow.warehouse.releases import Release, Releases

_LARGEST_CAUSES, _LARGEST_SPECIES = 15, 10
_BY_YEAR, _CAUSES, _BY_SPECIES = map(TableName, ("recalculations", "causes", "recalculated_species"))
_KINDS = {
    "file": "Sources' totals",
    "rule": "Rule",
    "split": "Split of a sector",
    "profile": "Make-up of a profile",
    "factor": "POCP or carbon fraction",
}


def write_recalculations(page: WordFile, subject: Subject) -> None:
    page.heading("Recalculations")
    earlier, releases = last_signed(subject.project, before=subject.release), Releases(subject.project)
    if earlier is None:
        page.paragraph("The project keeps no earlier release that was signed and published, so nothing is compared.")
        return
    page.paragraph(_introduction(subject, earlier))
    with open_pair(releases.path(earlier), releases.path(subject.release)) as pair:
        apart = {is_new: found for (_, is_new), found in unpaired_years(pair, subject.series).items()}
        for is_new, found in sorted(apart.items(), reverse=True):
            page.bullet(f"{'New' if is_new else 'Withdrawn'} since then, and not compared: {years(found)}.")
        if compared := sorted(subject.totals.keys() - set(apart.get(True, ()))):
            _write_changes(page, subject, pair, compared)
        else:
            page.paragraph("The two releases have no year of this inventory in common.")


def _introduction(subject: Subject, earlier: Release) -> str:
    signers = [f"{one.by} on {day(one.at)}" for one in signatures(subject.project, earlier)]
    return (
        f"This release is compared with the last signed one, {earlier.id}. That was built on "
        f"{day(datetime.fromisoformat(earlier.built_at_utc))}, and signed by {listed(signers)}."
    )


def _write_changes(page: WordFile, subject: Subject, pair: duckdb.DuckDBPyConnection, compared: list[int]) -> None:
    found = rows_of(causes(pair, subject.series))
    changes = rows_of(differences(pair, ["year"], ("emission_t", "ethylene_eq_t"), False, subject.series))
    if not (found or changes):
        page.paragraph(f"Nothing has been recalculated in {years(compared)}.")
        return
    if changes:
        page.paragraph(
            f"The releases have {years(compared)} in common. ",
            _BY_YEAR,
            " gives each year whose mass or ozone potential has changed. A change of profile moves mass between "
            "compounds, so it changes the ozone potential and leaves the total mass alone.",
        )
        _write_years(page, subject, changes)
    else:
        page.paragraph(f"The national mass and ozone potential are unchanged in {years(compared)}.")
    if found:
        _write_causes(page, subject, found)
    by_species = rows_of(differences(pair, ["species"], ["emission_t"], False, subject.series))
    _write_species(page, [row for row in by_species if row["change_t"]], subject.series.year)


def _write_years(page: WordFile, subject: Subject, changes: list[Row]) -> None:
    found = {(row["year"], row["measure"]): row for row in changes}

    def cells(year: int, measure: str) -> list[str]:
        now, change = subject.totals[year][measure], found.get((year, measure), {}).get("change_t", 0)
        return [kilotonnes(now - change), kilotonnes(now), percent(change, now - change, "+")]

    titles = "NMVOC before, kt", "NMVOC now, kt", "Change, %"
    titles_of_ozone = "Ozone potential before, kt", "Ozone potential now, kt", "Change, %"
    page.table(
        _BY_YEAR,
        "Recalculated national totals. Ozone potential is in ethylene equivalent",
        [Column("Year", 0.6), *(Column(title, 1, True) for title in (*titles, *titles_of_ozone))],
        [
            (str(year), *cells(year, "emission_t"), *cells(year, "ethylene_eq_t"))
            for year in sorted({row["year"] for row in changes})
        ],
    )


def _write_causes(page: WordFile, subject: Subject, found: list[Row]) -> None:
    measures = "emission_t", "ethylene_eq_t", "carbon_t"
    rows: list[tuple[Cell, ...]] = [
        (
            _cause(subject, row["kind"], row["cause"]),
            "–".join(map(str, sorted({row["first_year"], row["last_year"]}))),
            kilotonnes(row["affected_t"]),
            *(kilotonnes(round(row[name], 6), "+") for name in measures),
        )
        for row in found[:_LARGEST_CAUSES]
    ]
    if others := found[_LARGEST_CAUSES:]:
        sums = (kilotonnes(round(sum(row[name] for row in others), 6), "+") for name in measures)
        rows.append((Detailed(f"{len(others):,} more", None), "", "", *sums))
    titles = "Mass affected, kt", "Change in NMVOC, kt", "Change in ozone potential, kt", "Change in carbon, kt"
    page.table(
        _CAUSES,
        "What changed, with its effect summed over the years that are compared",
        [Column("Cause", 4), Column("Years", 1.1), *(Column(title, 1.1, True) for title in titles)],
        rows,
    )


def _cause(subject: Subject, kind: str, cause: str) -> Detailed:
    """A rule's place or a profile's id means nothing to a reader, so each is put in words."""
    if kind == "rule":
        sql = "from assignments where source_file || ', ' || location = ? order by assignment_id limit 1"
        for rule in subject.rows(sql, cause):
            sources = " ".join(
                filter(None, (rule["sector"], rule["source"], rule["activity"] and f"({rule['activity']})"))
            )
            return Detailed(f"Rule for {sources or 'any source'}: {reason_of(rule)}", cause)
    if kind == "profile":
        for profile in subject.rows("select name from profiles where profile_id = ?", cause):
            return Detailed(f"Make-up of “{profile['name']}”", cause)
    return Detailed(_KINDS[kind], cause)


def _write_species(page: WordFile, changes: list[Row], year: int) -> None:
    """For the annex's year, or else for the latest that has changed."""
    if not changes:
        return
    changed = {row["year"] for row in changes}
    year = year if year in changed else max(changed)
    page.table(
        _BY_SPECIES,
        f"The compounds whose mass in {year} has changed the most",
        [Column("Compound", 3), *(Column(title, 1, True) for title in ("Before, kt", "Now, kt", "Change, kt"))],
        [
            (row["species"], kilotonnes(row["before_t"]), kilotonnes(row["after_t"]), kilotonnes(row["change_t"], "+"))
            for row in changes
            if row["year"] == year
        ][:_LARGEST_SPECIES],
    )
