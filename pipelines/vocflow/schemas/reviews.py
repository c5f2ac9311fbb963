"""Tables of what people have reviewed."""

from vocflow.schemas.columns import REVIEW_STATES, columns
from vocflow.schemas.table import Table
from vocflow.schemas.totals import national_mass, same_as

UNREVIEWED, ACCEPTED, STALE = REVIEW_STATES
_STATE = "state stale_because? reviewer? reviewed_at_utc? reason? review_file?"
_REASON = "Why the reviewer accepted it."

SOURCE_REVIEWS = Table(
    "source_reviews",
    "One row per source of a national total, with its state of review.",
    columns(f"dataset country? scheme? sector source? activity? {_STATE}", reason=_REASON),
    key=("dataset", "country", "scheme", "sector", "source", "activity"),
)

FLAG_REVIEWS = Table(
    "flag_reviews",
    "One row per row of quality_flags that a person has accepted, as it is or as it was.",
    columns(f"severity code subject message {_STATE}", reason=_REASON),
)

REVIEW_TABLES = (
    Table(
        "review_coverage",
        "One row per dataset, country, year and state of review, with its shares of the national mass and ozone "
        "potential.",
        columns("dataset country? year state emission_t ethylene_eq_t share_fraction? ozone_share_fraction?"),
        key=("dataset", "country", "year", "state"),
        totals=(national_mass(), same_as("species_totals", "ethylene_eq_t")),
    ),
    Table(
        "rule_reviews",
        "One row per row of assignments, with how many of the sources that take it a person has accepted.",
        columns("assignment_id rule_label sources accepted_sources"),
        key=("assignment_id",),
    ),
)
