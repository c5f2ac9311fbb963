-- One row per source and year of the national total, ranked by mass and by ozone creation potential.
-- materialized: view

with totals as (
    select dataset, country, year, sector, source, sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
    from pocp_weighted_inventory
    where in_total
    group by all
)

select
    *,
    100 * ethylene_eq_t / nullif(emission_t, 0) as mean_pocp,
    rank() over (partition by dataset, country, year order by emission_t desc) as mass_rank,
    rank() over (partition by dataset, country, year order by ethylene_eq_t desc) as ozone_rank
from totals
