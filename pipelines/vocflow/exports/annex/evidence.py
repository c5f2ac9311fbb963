"""How much of the speciation was measured, and how much assumed."""

import re

from vocflow.analysis.evidence import MEANINGS
from vocflow.analysis.series import IN_SERIES
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.word import Column, Detailed, TableName, WordFile
from vocflow.exports.annex.wording import percent
from vocflow.warehouse.catalogue import Row

_LISTED = 6
_KINDS, _MEASUREMENTS, _ASSUMPTIONS = map(TableName, ("evidence", "measurements", "assumptions"))
_SHARES = Column("Mass, %", 1.5, True), Column("Ozone potential, %", 2, True)
_REGIONS = f"""
select region, list(distinct coalesce(test_year, '')) as test_years,
    sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
from source_evidence where in_total and {IN_SERIES} and evidence not in ('assumed', 'unspeciated') and emission_t != 0
group by region order by round(sum(emission_t), 7) desc, region limit {_LISTED}
"""


def write_evidence(page: WordFile, subject: Subject) -> None:
    def shares(row: Row) -> list[str]:
        return [percent(row.get(name, 0), subject.total[name]) for name in ("emission_t", "ethylene_eq_t")]

    year = subject.series.year
    page.heading("Evidence")
    found = {row["evidence"]: row for row in subject.of_the_year("evidence_coverage")}
    if not found:
        page.paragraph("This release was built before vocflow recorded what each share rests on.")
        return
    page.paragraph(
        "Having a profile is not having a measurement. Each share of a profile is followed through any recipes to "
        "where it was first stated, and keeps the weakest evidence that it meets on the way (",
        _KINDS,
        "). “Measured” does not say that the measurement was good, recent or made in this country.",
    )
    page.table(
        _KINDS,
        f"What the speciation rests on in {year}",
        [Column("The make-up is", 8), *_SHARES],
        [(meaning, *shares(found.get(kind, {}))) for kind, meaning in MEANINGS.items()],
    )
    if regions := subject.rows(_REGIONS, *subject.series):
        page.table(
            _MEASUREMENTS,
            f"The regions whose measurements carry the most mass in {year}",
            [Column("Region", 4), Column("Years of the tests", 4), *_SHARES],
            [(row["region"] or "not stated", _test_years(row), *shares(row)) for row in regions],
        )
    assumed = sorted(subject.of_the_year("assumption_rankings"), key=lambda row: (row["ozone_rank"], row["origin_id"]))
    if assumed:
        page.table(
            _ASSUMPTIONS,
            f"The assumptions that carry the most ozone potential in {year}",
            [Column("Assumed shares of", 4), Column("Largest source", 4), *_SHARES],
            [
                (Detailed(row["name"], row["origin_id"]), row["largest_source"], *shares(row))
                for row in assumed[:_LISTED]
            ],
        )


def _test_years(row: Row) -> str:
    """A library's year is free text, such as "2004-2006" or "Mix"."""
    found = [re.findall(r"\b(?:19|20)\d\d\b", text) for text in row["test_years"]]
    named = sorted(year for one in found for year in one)
    stated = " to ".join(dict.fromkeys(named[:1] + named[-1:]))
    return ", or ".join(filter(None, (stated, "not stated" * ([] in found))))
