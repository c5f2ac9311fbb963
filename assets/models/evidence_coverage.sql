-- One row per dataset, country, year and kind of evidence, with its shares of the national mass and ozone potential.
-- materialized: view

with totals as (
    select dataset, country, year, evidence, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
    from source_evidence
    where in_total
    group by all
)

select
    *,
    emission_t / nullif(sum(emission_t) over national, 0) as share_fraction,
    ethylene_eq_t / nullif(sum(ethylene_eq_t) over national, 0) as ozone_share_fraction
from totals
window national as (partition by dataset, country, year)
