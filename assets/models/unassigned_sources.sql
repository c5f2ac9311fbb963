-- One row per source and year of the national total that has mass with no profile, ranked by that mass.
-- materialized: view

with totals as (
    select dataset, country, year, sector, source, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total and assignment = 'unassigned' and emission_t != 0
    group by all
)

select *, rank() over (partition by dataset, country, year order by emission_t desc) as mass_rank
from totals
