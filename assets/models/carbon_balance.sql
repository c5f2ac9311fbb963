-- One row per source and year, with the signs of the NETL method: resources positive, emissions negative.
-- partitioned: year

with emitted as (
    select dataset, country, year, sector, source, in_total, sum(carbon_t) as carbon_t
    from carbon_inventory
    group by all
)

-- An inventory gives only what leaves to air. Inputs are never inferred from it, so the balance stays open.
select
    dataset,
    country,
    year,
    concat_ws(': ', sector, source) as system,
    sector,
    source,
    in_total,
    0::double as resource_t,
    0 - carbon_t as air_t,
    0::double as water_t,
    0::double as ground_t,
    0::double as technosphere_t,
    resource_t + air_t + water_t + ground_t + technosphere_t as residual_t,
    'emissions_only' as status
from emitted
