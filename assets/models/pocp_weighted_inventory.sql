-- The rows of speciated_inventory, with their ozone creation potential on the scale naei_2000.
-- partitioned: year
-- materialized: auto
-- staged: query

select
    speciated.*,
    factors.pocp,
    factors.pocp_basis,
    speciated.emission_t * factors.pocp / 100 as ethylene_eq_t
from speciated_inventory as speciated
left join species_factors as factors using (species_id)
