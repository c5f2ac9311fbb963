-- One row per inventory row, with its mass before and after speciation and each weighting.
-- partitioned: year

with speciated as (
    select dataset, year, input_row, sum(emission_t) as speciated_t
    from speciated_inventory
    group by all
),

pocp_weighted as (
    select dataset, year, input_row, sum(emission_t) as pocp_weighted_t
    from pocp_weighted_inventory
    where ethylene_eq_t is not null
    group by all
),

carbon_weighted as (
    select dataset, year, input_row, sum(emission_t) as carbon_weighted_t
    from carbon_inventory
    where carbon_t is not null
    group by all
)

-- Full joins, so that mass which appears from nowhere shows as well as mass which is lost.
select
    dataset,
    country,
    year,
    sector,
    source,
    in_total,
    input_row,
    coalesce(emission_t, 0) as inventory_t,
    coalesce(speciated_t, 0) as speciated_t,
    coalesce(pocp_weighted_t, 0) as pocp_weighted_t,
    coalesce(carbon_weighted_t, 0) as carbon_weighted_t
from inventory
full join speciated using (dataset, year, input_row)
full join pocp_weighted using (dataset, year, input_row)
full join carbon_weighted using (dataset, year, input_row)
