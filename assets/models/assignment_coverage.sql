-- One row per dataset, country, year and kind of assignment, with its share of the national total.
-- materialized: view

with totals as (
    select dataset, country, year, assignment, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total
    group by all
)

select *, emission_t / nullif(sum(emission_t) over (partition by dataset, country, year), 0) as share_fraction
from totals
