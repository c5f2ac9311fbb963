-- One row per mechanism, dataset, country, year, sector and model species. Mass with no mapping is the species UNK.
-- materialized: view

with by_profile as (
    select dataset, country, year, sector, gnfr, in_total, profile_id, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    group by all
)

select
    mechanism,
    dataset,
    country,
    year,
    sector,
    gnfr,
    in_total,
    coalesce(model_species, 'UNK') as model_species,
    sum(emission_t * coalesce(mass_fraction, 1)) as emission_t,
    sum(emission_t * 1e6 * moles_mol_g) as emission_mol
from by_profile
cross join (select distinct mechanism from mechanism_species)
left join mechanism_profiles using (mechanism, profile_id)
group by all
