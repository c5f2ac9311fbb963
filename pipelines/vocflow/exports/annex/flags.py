"""The flags that people have accepted, and a count of those that they have not."""

from collections import Counter

from vocflow.analysis.findings import flags_in_order
from vocflow.exports.annex.references import References
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.word import Column, Detailed, TableName, WordFile
from vocflow.exports.annex.wording import counted, day
from vocflow.flags import Code
from vocflow.schemas.reviews import ACCEPTED
from vocflow.warehouse.catalogue import Row

_ACCEPTED, _OPEN = TableName("accepted_flags"), TableName("open_flags")
_CHECKS = {str(code): code.description for code in Code}


def write_flags(page: WordFile, subject: Subject, references: References) -> None:
    reviews = {_key(row): row for row in subject.rows("from flag_reviews")} if subject.has_reviews else {}
    accepted, unaccepted, errata = [], [], 0
    for flag in _own_flags(subject):
        flag |= reviews.get(_key(flag), {"state": None})
        if flag["state"] == ACCEPTED:
            accepted.append(flag)
        elif not flag["is_of_a_library"] or flag["subject"].rpartition(" ")[2] in references.profiles:
            unaccepted.append(flag)
        else:
            errata += 1
    stale = sum(flag["state"] is not None for flag in unaccepted)
    page.heading("Flags")
    page.paragraph(
        "Each build checks its inputs and results, and flags what it had to assume or finds doubtful. Reviewers have "
        f"accepted {len(accepted) or 'none'} of this inventory's {counted(len(accepted) + len(unaccepted), 'flag')}"
        + (f", which leaves {len(unaccepted):,} not accepted." if accepted and unaccepted else ".")
        + f" Those not accepted include {stale:,} whose message has changed since a review." * bool(stale)
        + f" Another {errata:,} are on reports and libraries, and name no profile that is used here." * bool(errata)
    )
    if accepted:
        page.table(
            _ACCEPTED,
            "Accepted flags",
            [Column("Flag", 7), Column("Accepted by", 3), Column("Reason", 7)],
            [
                (
                    Detailed(row["message"], f"{row['code']}: {row['subject']}"),
                    Detailed(row["reviewer"], day(row["reviewed_at_utc"])),
                    row["reason"],
                )
                for row in accepted
            ],
        )
    if unaccepted:
        counts = Counter(row["code"] for row in unaccepted)
        page.table(
            _OPEN,
            "Flags that have not been accepted",
            [Column("Kind", 3.4), Column("The check that was not met", 12), Column("Flags", 1.4, True)],
            [(code, _CHECKS.get(code, ""), f"{count:,}") for code, count in counts.most_common()],
        )


def _key(flag: Row) -> tuple[str, str, str]:
    return flag["code"], flag["subject"], flag["message"]


def _own_flags(subject: Subject) -> list[Row]:
    """All but those that are plainly of another dataset or country. A flag has no column for either."""
    dataset, country, _ = subject.series
    held = subject.rows("select distinct dataset, country, source_file from inventory")
    others = [row for row in held if (row["dataset"], row["country"]) != (dataset, country)]
    files = {row["source_file"] for row in others if row["dataset"] != dataset}
    subjects = tuple(f"{row['country']} " for row in others if row["country"] not in (None, country))
    messages = (
        *(f"in {' '.join(filter(None, (row['dataset'], row['country'])))}," for row in others),
        *(f"this review is stale in {row['dataset']}." for row in others if row["dataset"] != dataset),
    )
    return [
        flag
        for flag in flags_in_order(subject.connection)
        if not (
            flag["source_file"] in files or flag["subject"].startswith(subjects) or flag["message"].startswith(messages)
        )
    ]
