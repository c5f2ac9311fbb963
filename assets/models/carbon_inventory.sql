-- The rows of speciated_inventory, with their carbon.
-- partitioned: year
-- materialized: view

with species_carbon as (
    select
        species_id,
        coalesce(carbon_fraction, default_carbon_fraction) as carbon_fraction,
        case
            when formula is null then 'default'
            when kind in ('compound', 'isomer_group') then 'formula'
            else 'representative'
        end as carbon_basis
    from species
    cross join settings
)

select
    speciated.*,
    species_carbon.carbon_fraction,
    species_carbon.carbon_basis,
    speciated.emission_t * species_carbon.carbon_fraction as carbon_t,
    -- Molar masses of CO2 and carbon, g/mol.
    carbon_t * 44.009 / 12.011 as indirect_co2_t
from speciated_inventory as speciated
left join species_carbon using (species_id)
