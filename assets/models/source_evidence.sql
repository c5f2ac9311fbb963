-- One row per source, year, profile, and origin and evidence of its shares.
-- materialized: view

with shares as (
    select profile_id, assignment, origin_id, evidence, region, test_year,
        sum(mass_fraction) as mass_fraction, sum(mass_fraction * pocp / 100) as ethylene_eq_fraction
    from profile_evidence
    join species_factors using (species_id)
    group by all
)

select
    dataset, country, year, sector, gnfr, source, activity, in_total, input_row,
    sources.profile_id, sources.assignment, origin_id, evidence, region, test_year,
    sources.emission_t * weight_fraction * mass_fraction as emission_t,
    sources.emission_t * weight_fraction * ethylene_eq_fraction as ethylene_eq_t
from source_profiles as sources
join shares on shares.profile_id is not distinct from sources.profile_id and shares.assignment = sources.assignment
