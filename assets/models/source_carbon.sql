-- One row per source and year, with its speciated carbon beside what the generic factor for VOC would give.
-- partitioned: year

with emitted as (
    select dataset, country, year, sector, source, in_total, sum(emission_t) as emission_t, sum(carbon_t) as carbon_t
    from carbon_inventory
    group by all
)

select emitted.*, emitted.emission_t * generic.carbon_fraction as generic_carbon_t
from emitted
left join carbon_contents as generic on generic.flowable = 'Volatile organic compounds'
