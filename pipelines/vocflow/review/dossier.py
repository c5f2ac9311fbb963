"""What there is to know about one source."""

from dataclasses import dataclass

from vocflow.analysis.make_up import MakeUp, make_up_of
from vocflow.analysis.series import IN_DATASET, IN_SERIES, Series
from vocflow.analysis.tracing import Link, Tracer
from vocflow.decisions.spec import Source
from vocflow.flags import Code
from vocflow.review.edition import Edition
from vocflow.warehouse.catalogue import Row, fetch

_PORTIONS = f"""(from source_profiles where in_total and {IN_DATASET}
    and sector = $3 and source is not distinct from $4 and activity is not distinct from $5)"""
_TREND = f"""
select year, coalesce(species, 'unspeciated') as name,
    sum(emission_t * weight_fraction * coalesce(mass_fraction, 1)) as tonnes
from {_PORTIONS} left join profile_species using (profile_id) group by all order by all
"""
_PERIODS = f"""
select portions.profile_id, profiles.name, portions.assignment, rules.reason, rules.source_file, rules.location,
    rule_label, list(distinct year order by year) as years,
    sum(emission_t * portions.weight_fraction) filter (year = $6) as emission_t
from (select * replace (regexp_replace(profile_id, '^without [^:]+:', '') as profile_id) from {_PORTIONS}) as portions
left join assignments as rules using (assignment_id)
left join rule_reviews using (assignment_id) left join profiles on profiles.profile_id = portions.profile_id
group by all order by abs(sum(emission_t * portions.weight_fraction) filter (year = $6)) desc, max(year) desc, 1
"""
_ORIGINS = f"""
select origin_id, name, evidence, shares.region, shares.test_year, quality, citation, profiles.source_file,
    profiles.location, sum(emission_t) as emission_t
from (from source_evidence where {IN_SERIES} and list_contains($4, input_row)) as shares
left join profiles on profiles.profile_id = origin_id left join (select report, citation from reports) using (report)
group by all order by abs(sum(emission_t)) desc, 1, 3
"""
_TRACED = f"""from traced_inventory where {IN_SERIES} and list_contains($4, input_row) and species = $5
    order by abs(emission_t) desc, input_row, profile_id"""


@dataclass(frozen=True)
class Dossier:
    make_up: MakeUp
    trend: list[Row]
    """Tonnes by `year` and by the `name` of the species."""
    rules: list[Row]
    """Each rule and profile that it takes in any year, with those years and its tonnes in the year that is shown."""
    origins: list[Row]
    """Where the shares of its profiles were first stated."""

    def is_subject_of(self, flag: Row, source: Source) -> bool:
        """Whether the flag is about the source, its cell, one of its rules, or a profile that those lead to."""
        names = {" ".join(filter(None, (source.country, source.sector, source.source)))}
        if flag["code"] != str(Code.DISTANT_SPLIT) or self.make_up.splits:
            names.add(source.sector)
        profiles = {row["profile_id"] for row in self.rules} | {row["origin_id"] for row in self.origins}
        places = {
            (row["source_file"], row["location"]) for row in (*self.make_up.sources, *self.rules) if row["location"]
        }
        subject = flag["subject"]
        return (
            subject in names or subject.split(" ")[-1] in profiles or (flag["source_file"], flag["location"]) in places
        )


def dossier_of(edition: Edition, series: Series, source: Source) -> Dossier:
    """The source must have a mass in the series' year."""
    connection, rows = edition.connection, edition.rows_of(series, source)
    in_any_year = *series[:2], source.sector, source.source, source.activity
    return Dossier(
        make_up_of(connection, series, rows),
        fetch(connection, _TREND, *in_any_year),
        fetch(connection, _PERIODS, *in_any_year, series.year),
        fetch(connection, _ORIGINS, *series, [row["input_row"] for row in rows]),
    )


def traces(edition: Edition, series: Series, source: Source, species: str) -> list[list[Link]]:
    """For each profile that gives the source this species, the steps from the printed cells to its tonnes."""
    rows = [row["input_row"] for row in edition.rows_of(series, source)]
    return [Tracer(edition.connection).chain(row) for row in fetch(edition.connection, _TRACED, *series, rows, species)]
