-- One row per mechanism, dataset, country, year, sector and model species. Mass with no mapping is the species UNK.
-- materialized: view

with by_profile as (
    select dataset, country, year, sector, gnfr, in_total, profile_id, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    group by all
),

-- A mechanism that has an UNK of its own gives mass with no profile that molar mass.
own_unknowns as (
    select mechanism, max(molar_mass_g_mol) as unknown_g_mol
    from mechanism_species
    where model_species = 'UNK'
    group by mechanism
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
    -- DuckDB 1.2 cannot read a view that uses if().
    sum(emission_t * 1e6 * case when profile_id is null then 1 / unknown_g_mol else moles_mol_g end) as emission_mol
from by_profile
cross join (select mechanism from mechanisms)
left join own_unknowns using (mechanism)
left join mechanism_profiles using (mechanism, profile_id)
group by all
