-- The rows of speciated_inventory, each with the factors that give it and where they come from.
-- materialized: view

with shares as (
    select profile_id, species_id, reported_pct, sum(reported_pct) over (partition by profile_id) as normalised_from_pct
    from profile_species
    where profile_id in (select profile_id from source_profiles)
)

-- emission_t = inventory_t * weight_fraction * reported_pct / normalised_from_pct
select
    weighted.dataset,
    weighted.country,
    weighted.year,
    weighted.sector,
    weighted.gnfr,
    weighted.source,
    weighted.activity,
    weighted.in_total,
    weighted.input_row,
    weighted.profile_id,
    weighted.assignment,
    weighted.species_id,
    weighted.species,
    sources.emission_t as inventory_t,
    sources.weight_fraction,
    sources.assignment_id,
    coalesce(shares.reported_pct, 100) as reported_pct,
    coalesce(shares.normalised_from_pct, 100) as normalised_from_pct,
    weighted.emission_t,
    weighted.pocp,
    weighted.pocp_basis,
    weighted.ethylene_eq_t,
    factors.carbon_fraction,
    factors.carbon_basis,
    weighted.emission_t * factors.carbon_fraction as carbon_t,
    sources.source_file,
    sources.location
from pocp_weighted_inventory as weighted
join source_profiles as sources
    on sources.dataset = weighted.dataset
    and sources.year = weighted.year
    and sources.input_row = weighted.input_row
    and sources.profile_id is not distinct from weighted.profile_id
left join shares on shares.profile_id = weighted.profile_id and shares.species_id = weighted.species_id
join species_factors as factors on factors.species_id = weighted.species_id
