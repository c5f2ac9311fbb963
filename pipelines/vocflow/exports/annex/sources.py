"""The largest sources for the annex's body, and every source, rule, profile and review for its end."""

from collections import defaultdict
from collections.abc import Iterator

from vocflow.exports.annex.references import References
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.usage import Rule, Source, Usage
from vocflow.exports.annex.word import Cell, Column, Continued, Detailed, TableName, WordFile
from vocflow.exports.annex.wording import amount, day, kilotonnes, listed, percent, share, years
from vocflow.schemas.reviews import UNREVIEWED
from vocflow.warehouse.catalogue import Row

_LARGEST_SOURCES, _LARGEST_PROFILES, _MOST_PLACES = 20, 3, 3
_LARGEST, _SOURCES, _RULES, _PROFILES, _REVIEWS = map(TableName, ("largest", "sources", "rules", "profiles", "reviews"))
_FITS = {"direct": "made for the source", "proxy": "from a like source", "assumed": "assumed", "unassigned": "none"}
_UNPUBLISHED = {"recipe": "Recipe", "declared": "Shares typed into a file", "reported": "The inventory's own figure"}


def write_largest_sources(page: WordFile, subject: Subject, usage: Usage, references: References) -> None:
    year, total = subject.series.year, subject.total
    emitting = sorted((one for one in usage.sources if one.emission_t), key=lambda one: -abs(one.emission_t or 0))
    largest = emitting[:_LARGEST_SOURCES]
    covered = share(sum(one.emission_t or 0 for one in largest), total["emission_t"])
    which = f"the {len(largest)} largest of {len(emitting):,} sources" if emitting != largest else "the sources"
    page.heading("Sources and their profiles")
    page.paragraph(
        _LARGEST,
        f" gives {which} in {year}" + f", which have {covered} of the mass" * (emitting != largest),
        ". Numbers in square brackets are references. “Assumed” is the part of a source whose make-up was chosen, and "
        "not measured. It does not count the weights of a mix, which may be assumed too. At the end of this annex, ",
        _SOURCES,
        " has every source with all of its profiles and their years. The tables after it give the reason for each "
        "rule, the origin of each profile, and any reviewers' decisions.",
    )
    page.table(
        _LARGEST,
        f"{which.capitalize()} in {year}, with their main profiles",
        [
            Column("Source", 3.3 if _is_gnfr(usage) else 4.9),
            Column("Mass, kt", 1.6, True),
            Column("Ozone potential, %", 1.95, True),
            Column("Profiles", 6.2 if _is_gnfr(usage) else 4.6),
            Column("Assumed, %", 1.95, True),
            Column("Review", 2),
        ],
        [
            (
                Detailed(one.name, " · ".join(filter(None, (one.sector, one.activity)))),
                kilotonnes(one.emission_t or 0),
                percent(one.ethylene_eq_t, total["ethylene_eq_t"]),
                _main_profiles(one, references),
                percent(one.assumed_t, one.emission_t or 0),
                _state(one),
            )
            for one in largest
        ],
    )


def write_full_tables(page: WordFile, subject: Subject, usage: Usage, references: References) -> None:
    year = subject.series.year
    numbers = {rule: f"R{number}" for number, rule in enumerate(usage.rules, 1)}
    is_gnfr = _is_gnfr(usage)
    page.heading("Full tables")
    page.heading("Sources", 2)
    page.paragraph(
        f"A source has a row for each profile that it takes in any year. A dash means that it has no mass in {year}, "
        "or does not take the profile then. A span of years may include some in which the source has no mass. P and R "
        "number the profiles and rules in the next tables."
        + (
            " Under the profile of a split sector are the largest parts that take it, each with its share of the "
            "sector. The rule is that of the largest."
        )
        * any(use.split_from for source in usage.sources for use in source.uses)
    )
    page.table(
        _SOURCES,
        "Every source of the national total, with its profiles",
        [
            Column("Sector", 3.8 if is_gnfr else 1.8),
            Column("Source", 3.8 if is_gnfr else 7),
            Column(f"Mass in {year}, t", 1.8, True),
            Column("Review", 2),
            Column("Profile", 8.9 if is_gnfr else 7.7),
            Column(f"Share in {year}, %", 1.9, True),
            Column("Years", 2.1),
            Column("Rule", 1.2),
        ],
        [row for source in usage.sources for row in _source_rows(source, numbers, references)],
    )
    _write_rules(page, usage, numbers)
    _write_profiles(page, references)
    _write_reviews(page, [(one, one.review) for one in usage.sources if one.review and one.review["reviewer"]])


def _is_gnfr(usage: Usage) -> bool:
    """Its codes are long, its names are short, and each sector takes many profiles, so it needs other widths."""
    return any("_" in one.sector for one in usage.sources)


def _state(source: Source) -> str:
    return str(source.review["state"]) if source.review else UNREVIEWED


def _cited_name(profile_id: str | None, references: References) -> str:
    if profile_id is None:
        return "No profile"
    return f"{references.profiles[profile_id]['name']} {references.of_profile(profile_id)}".rstrip()


def _main_profiles(source: Source, references: References) -> Detailed:
    masses: dict[str | None, float] = defaultdict(float)
    for use in source.uses:
        if use.emission_t:
            masses[use.profile_id] += use.emission_t
    ranked, whole = sorted(masses.items(), key=lambda pair: -abs(pair[1])), sum(masses.values())
    if len(ranked) == 1:
        return Detailed(_cited_name(ranked[0][0], references), None)
    lines = [f"{share(mass, whole)}: {_cited_name(one, references)}" for one, mass in ranked[:_LARGEST_PROFILES]]
    others = len(ranked) - len(lines)
    return Detailed("\n".join(lines), f"and {others} more" if others else None)


def _source_rows(source: Source, numbers: dict[Rule, str], references: References) -> Iterator[list[Cell]]:
    mass = "–" if source.emission_t is None else amount(source.emission_t)
    about: list[Cell] = [source.sector, str(source), mass, _state(source)]
    with_mass = set().union(*(use.years for use in source.uses))
    for use in source.uses:
        name = _cited_name(use.profile_id, references)
        profile = Detailed(f"{references.number(use.profile_id)} {name}" if use.profile_id else name, use.split_from)
        span = use.years | (set(range(min(use.years), max(use.years))) - with_mass)
        rule = numbers[use.rule] if use.rule else "none"
        yield [*about, profile, percent(use.emission_t, source.emission_t or 0), years(span), rule]
        about = [Continued(source.sector), Continued(str(source)), Continued(), Continued()]


def _write_rules(page: WordFile, usage: Usage, numbers: dict[Rule, str]) -> None:
    if not usage.rules:
        return
    page.heading("Rules", 2)
    page.table(
        _RULES,
        "The rules that give the sources their profiles. Rows of one file that say the same are one rule here",
        [
            Column("Rule", 1.1),
            Column("Reason", 12),
            Column("The profile is", 3.2),
            Column("Label", 2.5),
            Column("Declared in", 7),
        ],
        [
            (numbers[rule], rule.reason, _FITS[rule.assignment], rule.label, _places(rule, rows))
            for rule, rows in usage.rules.items()
        ],
    )


def _places(rule: Rule, rows: list[Row]) -> str:
    places = list(dict.fromkeys(row["location"] for row in rows))
    others = len(places) - _MOST_PLACES
    return ", ".join([rule.source_file, *places[:_MOST_PLACES]]) + f" and {others} more" * (others > 0)


def _write_profiles(page: WordFile, references: References) -> None:
    if not references.profiles:
        return
    page.heading("Profiles", 2)
    page.table(
        _PROFILES,
        "The profiles that the sources take, and those that their recipes are made from",
        [
            Column("No.", 1.2),
            Column("Profile", 6.5),
            Column("Origin", 5.5),
            Column("Region", 2.4),
            Column("Year of test", 1.6),
            Column("Note", 9.2),
        ],
        [
            (
                references.number(profile_id),
                Detailed(row["name"], profile_id),
                Detailed(
                    f"{_UNPUBLISHED.get(row['report'], 'Reference')} {references.of_profile(profile_id)}".strip(),
                    f"{row['source_file']}, {row['location']}",
                ),
                row.get("region") or "–",
                row.get("test_year") or "–",
                " ".join(filter(None, (row["note"], parts and f"It is made from {parts}."))),
            )
            for profile_id, row in references.profiles.items()
            for parts in [listed([references.number(one) for one in references.ingredients[profile_id]])]
        ],
    )


def _write_reviews(page: WordFile, reviewed: list[tuple[Source, Row]]) -> None:
    if not reviewed:
        return
    page.heading("Reviews", 2)
    page.table(
        _REVIEWS,
        "Reviewers' decisions on sources",
        [Column("Source", 6), Column("State", 3.5), Column("Reviewer", 3.2), Column("Date", 3), Column("Reason", 10)],
        [
            (
                Detailed(str(source), source.sector),
                Detailed(review["state"], review["stale_because"]),
                review["reviewer"],
                day(review["reviewed_at_utc"]),
                review["reason"],
            )
            for source, review in reviewed
        ],
    )
