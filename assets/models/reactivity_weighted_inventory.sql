-- One row per dataset, country, year, scale and species. A species that the scale lacks has no value.
-- materialized: view

with totals as (
    select dataset, country, year, in_total, species_id, species, sum(emission_t) as emission_t
    from speciated_inventory
    group by all
)

-- Every scale gets all of the mass, and no gap in one scale is filled from another.
select
    totals.dataset,
    totals.country,
    totals.year,
    totals.in_total,
    loaded.scale,
    loaded.unit,
    totals.species_id,
    totals.species,
    totals.emission_t,
    factors.value,
    totals.emission_t * factors.value / loaded.divisor as weighted_t
from totals
cross join scales as loaded
left join reactivity_factors as factors on factors.scale = loaded.scale and factors.species_id = totals.species_id
