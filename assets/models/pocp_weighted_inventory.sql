-- The rows of speciated_inventory, with their ozone creation potential on the scale naei_2000.
-- partitioned: year
-- materialized: view

with factors as (
    select species_id, value, method
    from reactivity_factors
    where scale = 'naei_2000'
),

-- The report gives unspeciated mass the mean of its determined values. So does any species that it does not list.
species_pocp as (
    select
        listed.species_id,
        coalesce(factors.value, (select value from factors where species_id = 'unspeciated')) as pocp,
        case
            when factors.value is null or listed.species_id = 'unspeciated' then 'default'
            else coalesce(factors.method, 'guessed')
        end as pocp_basis
    from species as listed
    left join factors using (species_id)
)

select
    speciated.*,
    species_pocp.pocp,
    species_pocp.pocp_basis,
    speciated.emission_t * species_pocp.pocp / 100 as ethylene_eq_t
from speciated_inventory as speciated
left join species_pocp using (species_id)
