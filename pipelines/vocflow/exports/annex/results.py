"""The headline results."""

from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.word import Column, TableName, WordFile
from vocflow.exports.annex.wording import kilotonnes, percent

_MOST_YEARS, _LEADING_SPECIES = 8, 10
_MEASURES = ("emission_t", "ethylene_eq_t", "carbon_t")


def write_results(page: WordFile, subject: Subject) -> None:
    year, total = subject.series.year, subject.total
    trend, leading = TableName("totals"), TableName("species")
    mass, ozone, carbon = (kilotonnes(total[one]) for one in _MEASURES)
    page.heading("Results")
    page.paragraph(
        f"In {year} the national total was {mass} kt of NMVOC. It had an ozone potential of {ozone} kt of ethylene "
        f"equivalent, and held {carbon} kt of carbon. ",
        trend,
        " gives the totals by year, and ",
        leading,
        " the leading compounds.",
    )
    shown = _years_shown(list(subject.totals), year)
    page.table(
        trend,
        "National totals" + " in selected years" * (len(shown) < len(subject.totals)),
        [
            Column("Year", 1),
            Column("NMVOC, kt", 2, True),
            Column("Ozone potential, kt ethylene eq.", 3, True),
            Column("Carbon, kt", 2, True),
        ],
        [(str(one), *(kilotonnes(subject.totals[one][name]) for name in _MEASURES)) for one in shown],
    )
    emitted = [row for row in subject.species if row["emission_t"]]
    by_ozone = sorted(emitted, key=lambda row: -row["ethylene_eq_t"])[:_LEADING_SPECIES]
    page.table(
        leading,
        f"The compounds that lead by mass or by ozone potential in {year}",
        [
            Column("Compound", 5),
            Column("Mass, kt", 2, True),
            Column("Mass, %", 2, True),
            Column("POCP", 2, True),
            Column("Ozone potential, %", 3.4, True),
        ],
        [
            (
                row["species"],
                kilotonnes(row["emission_t"]),
                percent(row["emission_t"], total["emission_t"]),
                f"{100 * row['ethylene_eq_t'] / row['emission_t']:.1f}",
                percent(row["ethylene_eq_t"], total["ethylene_eq_t"]),
            )
            for rank, row in enumerate(emitted)
            if rank < _LEADING_SPECIES or row in by_ozone
        ],
    )


def _years_shown(held: list[int], year: int) -> list[int]:
    """Of a long series: its ends, every fifth year, and the annex's year with the one before."""
    if len(held) <= _MOST_YEARS:
        return held
    return [one for one in held if one % 5 == 0 or one in (held[0], held[-1], year - 1, year)]
