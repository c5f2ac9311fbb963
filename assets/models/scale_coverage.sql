-- One row per dataset, country, year and scale, with the share of the national total that the scale covers.
-- materialized: view

-- A scale's value for unspeciated mass is a default and not a measurement, so that mass does not count as covered.
with covered as (
    select *, value is not null and species_id != 'unspeciated' as is_covered
    from reactivity_weighted_inventory
    where in_total
),

totals as (
    select
        dataset,
        country,
        year,
        scale,
        unit,
        sum(emission_t) as total_t,
        coalesce(sum(emission_t) filter (is_covered), 0) as covered_t,
        coalesce(sum(weighted_t) filter (is_covered), 0) as weighted_t
    from covered
    group by all
)

select
    dataset,
    country,
    year,
    scale,
    unit,
    total_t as emission_t,
    covered_t,
    covered_t / nullif(total_t, 0) as covered_fraction,
    weighted_t
from totals
