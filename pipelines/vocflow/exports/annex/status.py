"""Who has signed the release, and how much of it people have reviewed."""

from collections import Counter
from datetime import datetime
from typing import NamedTuple

from vocflow.decisions.signatures import ONLY_A_RECORD, Signature, signatures
from vocflow.exports.annex.styles import NOTICE
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.usage import Usage
from vocflow.exports.annex.word import Column, TableName, WordFile
from vocflow.exports.annex.wording import counted, day, listed, percent, share
from vocflow.files.hashing import file_hash
from vocflow.project import EXAMPLE_INVENTORY
from vocflow.schemas.reviews import ACCEPTED, STALE, UNREVIEWED
from vocflow.warehouse.releases import Releases

_STATES = {ACCEPTED: "Accepted by a reviewer", STALE: "Stale: accepted, but changed since", UNREVIEWED: "Not reviewed"}


class Standing(NamedTuple):
    is_draft: bool
    signed: list[Signature]
    broken: list[Signature]
    """Those of the release's file as it no longer is."""

    def __str__(self) -> str:
        return ("Signed" if self.signed else "Unsigned") + (" draft" if self.is_draft else " release")


def read_standing(subject: Subject) -> Standing:
    releases = Releases(subject.project)
    found = signatures(subject.project, subject.release)
    sha256 = found and file_hash(releases.path(subject.release))
    signed = [one for one in found if one.warehouse_sha256 == sha256]
    was_published = any(one.release_id == subject.release.id for one in releases.publications())
    is_draft = subject.release == releases.draft() or not was_published
    return Standing(is_draft, signed, [one for one in found if one not in signed])


def write_status(page: WordFile, subject: Subject, usage: Usage, standing: Standing) -> None:
    release, published = subject.release, Releases(subject.project).last_published()
    page.heading("Status")
    if subject.series.dataset == EXAMPLE_INVENTORY.stem:
        page.paragraph("This is the built-in example. Its figures are invented.", style=NOTICE)
    if standing.is_draft:
        page.paragraph("This is a draft. It is not the published release.", style=NOTICE)
    elif published and published != release:
        page.paragraph(f"This release has been replaced by {published.id}.", style=NOTICE)
    _write_signatures(page, standing)
    page.paragraph(
        f"The figures are those of release {release.id}, which vocflow {release.vocflow_version} built on "
        f"{day(datetime.fromisoformat(release.built_at_utc))} from {counted(len(release.inputs), 'input file')}."
        + " Some year of the project's files was not built, or is kept from an earlier version."
        * release.is_partial
    )
    if subject.has_reviews:
        _write_coverage(page, subject, usage)
    else:
        page.paragraph("It was built before vocflow recorded reviews, so none of its sources counts as reviewed.")
    _write_labels(page, usage)


def _write_signatures(page: WordFile, standing: Standing) -> None:
    for one in standing.broken:
        text = f"The release's file has changed since {one.by} signed it on {day(one.at)}, so that does not count."
        page.paragraph(text, style=NOTICE)
    if not standing.signed:
        page.paragraph("This release is unsigned.", style=NOTICE)
        return
    for one in standing.signed:
        statement = f", with the statement: “{one.statement}”" if one.statement else "."
        page.paragraph(f"Signed by {one.by} on {day(one.at)} at {one.at:%H:%M} UTC{statement}")
    page.paragraph(f"{ONLY_A_RECORD} The SHA-256 of the file that was signed is {standing.signed[0].warehouse_sha256}.")


def _write_coverage(page: WordFile, subject: Subject, usage: Usage) -> None:
    year, settings, name = subject.series.year, subject.release.settings, TableName("review")
    found = {row["state"]: row for row in subject.of_the_year("review_coverage")}
    shares = {
        state: [found.get(state, {}).get(column, 0) for column in ("share_fraction", "ozone_share_fraction")]
        for state in _STATES
    }
    states = [one.review["state"] for one in usage.sources if one.review and one.emission_t is not None]
    mass, ozone = map(share, shares[ACCEPTED])
    page.paragraph(
        f"Reviewers have accepted the profiles of {mass} of the mass and {ozone} of the ozone potential in {year} (",
        name,
        f"). A review goes stale when the source's mass changes by over {100 * settings['stale_mass_fraction']:g}"
        f"\u00a0%, or when over {100 * settings['stale_profile_fraction']:g}\u00a0% of it moves to other profiles or "
        "compounds.",
    )
    page.table(
        name,
        f"State of review in {year}",
        [
            Column("State", 5),
            Column("Sources", 2, True),
            Column("Mass, %", 2, True),
            Column("Ozone potential, %", 3, True),
        ],
        [(words, f"{states.count(state):,}", *map(percent, shares[state])) for state, words in _STATES.items()],
    )


def _write_labels(page: WordFile, usage: Usage) -> None:
    labels = [rule.label for rule in usage.rules]
    counts = [f"{count:,} {'is' if count == 1 else 'are'} {one}" for one, count in sorted(Counter(labels).items())]
    if counts:
        which = f"all {labels[0]}" if len(counts) == 1 else f"of which {listed(counts)}"
        page.paragraph(
            f"The sources take their profiles by {counted(len(labels), 'rule')}, {which}. A model-labelled rule is "
            "one of vocflow's own, which a language model wrote, as it did the built-in recipes. No rule counts as "
            "accepted until a person has accepted every source in the project that takes it."
        )
