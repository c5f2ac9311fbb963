-- One row per source, year, profile and species. Mass with no profile is the species `unspeciated`.
-- partitioned: year
-- materialized: auto
-- staged: query

with shares as (
    select profile_id, species_id, species, cas, mass_fraction
    from profile_species
    where mass_fraction > 0
)

-- A left join, so that a source with no profile keeps its one row and all of its mass.
select
    sources.dataset,
    sources.country,
    sources.year,
    sources.sector,
    sources.gnfr,
    sources.source,
    sources.activity,
    sources.in_total,
    sources.input_row,
    sources.profile_id,
    sources.assignment,
    coalesce(shares.species_id, 'unspeciated') as species_id,
    coalesce(shares.species, 'unspeciated') as species,
    shares.cas,
    sources.emission_t * sources.weight_fraction * coalesce(shares.mass_fraction, 1) as emission_t
from source_profiles as sources
left join shares using (profile_id)
