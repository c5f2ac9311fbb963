-- One row per dataset, country, year and state of review, with its shares of the national mass and ozone potential.
-- materialized: view

with reactivities as (
    select profile_id, sum(mass_fraction * pocp / 100) as ethylene_eq_fraction
    from (select profile_id, species_id, mass_fraction from profile_species union all select null, 'unspeciated', 1)
    join species_factors using (species_id)
    group by all
),

states as (
    select dataset, year, input_row, state
    from inventory
    join source_reviews as reviews using (dataset, sector)
    where in_total
        and inventory.country is not distinct from reviews.country
        and inventory.scheme is not distinct from reviews.scheme
        and inventory.source is not distinct from reviews.source
        and inventory.activity is not distinct from reviews.activity
),

totals as (
    select dataset, country, year, state, sum(emission_t * weight_fraction) as emission_t,
        sum(emission_t * weight_fraction * ethylene_eq_fraction) as ethylene_eq_t
    from source_profiles as portions
    join states using (dataset, year, input_row)
    join reactivities on reactivities.profile_id is not distinct from portions.profile_id
    group by all
)

select
    *,
    emission_t / nullif(sum(emission_t) over national, 0) as share_fraction,
    ethylene_eq_t / nullif(sum(ethylene_eq_t) over national, 0) as ozone_share_fraction
from totals
window national as (partition by dataset, country, year)
