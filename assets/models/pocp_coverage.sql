-- One row per dataset, country, year and basis of POCP, with its share of the national total.
-- materialized: view

with totals as (
    select dataset, country, year, pocp_basis, sum(emission_t) as emission_t
    from species_totals
    group by all
)

select *, emission_t / nullif(sum(emission_t) over (partition by dataset, country, year), 0) as share_fraction
from totals
