-- One row per dataset, country, year and chemical family of the national total.
-- materialized: view

select
    dataset,
    country,
    year,
    coalesce(family, 'other') as family,
    sum(emission_t) as emission_t,
    sum(ethylene_eq_t) as ethylene_eq_t,
    sum(carbon_t) as carbon_t
from species_totals
group by all
