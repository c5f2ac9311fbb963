"""The state of review that both reports show."""

from collections.abc import Sequence
from pathlib import Path
from typing import Any

import duckdb

from vocflow.analysis.evidence import has_column
from vocflow.analysis.series import Series
from vocflow.decisions.signatures import ONLY_A_RECORD, signatures
from vocflow.errors import InputError
from vocflow.files.hashing import file_hash
from vocflow.project import Project
from vocflow.schemas.reviews import ACCEPTED, STALE, UNREVIEWED
from vocflow.warehouse.catalogue import Row, fetch
from vocflow.warehouse.releases import Releases

# A view is worked out only for the years that are named.
_COVERAGE = "from review_coverage where list_contains($1, year)"
_BUILT_IN_RULES = """
select count(*) as used, count(*) filter (rule_label = 'accepted') as accepted,
    count(*) filter (rule_label != 'accepted' and accepted_sources > 0) as in_part
from rule_reviews join assignments using (assignment_id) where layer = 0 and sources > 0
"""
# As in the list of flags, those of other inventories' files are left out.
_FLAGS = """
select distinct flag_reviews.* from flag_reviews join quality_flags using (code, subject, message)
where source_file is null or source_file not in (select source_file from inventory where dataset != $1)
order by state, reviewed_at_utc, code, subject, message
"""


def read_review(
    connection: duckdb.DuckDBPyConnection, totals: Sequence[Series], dataset: str | None
) -> dict[str, Any] | None:
    """Of those national totals, together and each alone. None for a release from before there were reviews."""
    if not has_column(connection, "review_coverage", "state"):
        return None
    by_total: dict[Series, list[Row]] = {one: [] for one in totals}
    for row in fetch(connection, _COVERAGE, sorted({one.year for one in totals})):
        by_total.get(Series(row["dataset"], row["country"], row["year"]), []).append(row)
    begun = {one: rows for one, rows in by_total.items() if any(row["state"] != UNREVIEWED for row in rows)}
    return {
        "shares": _shares([row for rows in by_total.values() for row in rows]),
        "begun": {one.country: _shares(rows) for one, rows in begun.items()},
        "rules": fetch(connection, _BUILT_IN_RULES)[0],
        "has_reviews": bool(fetch(connection, "from source_reviews where state != ? limit 1", UNREVIEWED)),
        "flags": {(row["code"], row["subject"], row["message"]): row for row in fetch(connection, _FLAGS, dataset)},
    }


def _shares(rows: Sequence[Row]) -> dict[str, dict[str, float | None]]:
    def share(state: str, measure: str) -> float | None:
        total = sum(row[measure] or 0 for row in rows)
        return sum(row[measure] or 0 for row in rows if row["state"] == state) / total if total else None

    return {
        state: {"mass": share(state, "emission_t"), "ozone": share(state, "ethylene_eq_t")}
        for state in (ACCEPTED, STALE, UNREVIEWED)
    }


def read_standing(project: Project, release_id: str, path: Path) -> dict[str, Any]:
    """Whether the release in that file is a draft, and who has signed it."""
    releases = Releases(project)
    waiting, published = releases.draft(), {one.release_id for one in releases.publications()}
    standing = {
        "is_draft": bool(waiting and waiting.id == release_id) or bool(published and release_id not in published),
        "only_a_record": ONLY_A_RECORD,
    }
    try:
        found = [one for one in signatures(project) if one.release == release_id]
    except InputError as error:
        return standing | {"signatures": [], "problem": f"The signatures cannot be read. {error}"}
    if found and {one.warehouse_sha256 for one in found} != {file_hash(path)}:
        problem = "This release is not as it was signed. `vocflow releases verify` says what differs."
        return standing | {"signatures": [], "problem": problem}
    return standing | {"signatures": found, "problem": None}
