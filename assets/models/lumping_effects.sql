-- One row per mechanism and species that has a formula: what lumping does to its carbon and its reactivity with OH.

with declared as (
    select
        mechanism,
        species.species_id,
        -- A sink has no moles, and neither has UNK.
        1 - coalesce(sum(mass_fraction) filter (moles_mol_g is not null), 0) as inert_fraction,
        coalesce(sum(moles_mol_g * model.carbon_number), 0) as carbon_mol_g,
        -- Unknown if any of its model species has no rate constant.
        case when count(moles_mol_g) = count(model.oh_rate_cm3_s)
            then coalesce(sum(moles_mol_g * model.oh_rate_cm3_s), 0) end as oh_per_gram,
        string_agg(model_species, ', ' order by model_species) as model_species
    from species
    cross join (select distinct mechanism from model_species)
    left join lumped_species using (mechanism, species_id)
    left join model_species as model using (mechanism, model_species)
    group by all
),

-- EPA's files give their model species no carbon number or rate constant. These names are of those that do not react.
of_epa as (
    select
        mechanism,
        species.species_id,
        1 - coalesce(sum(mass_fraction) filter (
            model_species not in ('UNR', 'NR', 'NROG', 'NVOL', 'UNK', 'UNKCRACMM')
        ), 0) as inert_fraction,
        string_agg(model_species, ', ' order by model_species) as model_species
    from species
    cross join (select distinct mechanism from mechanism_species)
    left join speciate_stand_ins using (species_id)
    left join mechanism_species using (mechanism, speciate_id)
    group by all
)

select
    mechanism,
    species_id,
    coalesce(model_species, 'UNK') as lumped_as,
    -- A sum of shares may be rounded to just over one.
    round(inert_fraction, 12) + 0 as inert_fraction,
    carbon_mol_g * molar_mass_g_mol / nullif(carbon_number, 0) as carbon_kept_ratio,
    oh_per_gram * molar_mass_g_mol / oh_rate_cm3_s as oh_kept_ratio
from (from declared union all by name from of_epa)
join species using (species_id)
left join species_oh_rates using (species_id)
where molar_mass_g_mol is not null
order by mechanism, species_id
