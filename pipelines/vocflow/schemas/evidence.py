"""Tables of what each tonne's speciation rests on."""

from vocflow.schemas.columns import columns
from vocflow.schemas.inventories import INPUT_KEY
from vocflow.schemas.table import Table
from vocflow.schemas.totals import Total, all_mass, national_mass, same_as

_SERIES = ("dataset", "country", "year")
_MEASURES = ("emission_t", "ethylene_eq_t")

EVIDENCE_TABLES = (
    Table(
        "profile_evidence",
        "One row per profile in use, kind of assignment, species, and origin and evidence of its share.",
        columns(
            "profile_id? assignment species_id origin_id? evidence region? test_year? mass_fraction",
            mass_fraction="The row's share of the profile's mass, 0-1.",
        ),
        key=("profile_id", "assignment", "species_id", "origin_id", "evidence"),
    ),
    Table(
        "source_evidence",
        "One row per source, year, profile, and origin and evidence of its shares.",
        columns(
            "dataset country? year sector gnfr? source? activity? in_total input_row profile_id? assignment origin_id? "
            "evidence region? test_year? emission_t ethylene_eq_t"
        ),
        key=(*INPUT_KEY, "profile_id", "origin_id", "evidence"),
        totals=(all_mass(),),
    ),
    Table(
        "evidence_coverage",
        "One row per dataset, country, year and kind of evidence, with its shares of the national mass and ozone "
        "potential.",
        columns("dataset country? year evidence emission_t ethylene_eq_t share_fraction? ozone_share_fraction?"),
        key=(*_SERIES, "evidence"),
        totals=(national_mass(), same_as("species_totals", "ethylene_eq_t")),
    ),
    Table(
        "assumption_rankings",
        "One row per national total and profile whose shares are assumed, ranked by the ozone potential that rests on "
        "them.",
        columns(
            "dataset country? year origin_id name largest_source emission_t ethylene_eq_t ozone_rank note? source_file "
            "location",
            name="What the profile is of.",
            ozone_rank="The assumption's place by ethylene_eq_t in its dataset, country and year, from 1.",
            note="The profile's note, which for a recipe or a typed profile is its reason.",
        ),
        key=(*_SERIES, "origin_id"),
        totals=(Total("evidence_coverage", tuple((one, f"if(evidence = 'assumed', {one}, 0)") for one in _MEASURES)),),
    ),
)
