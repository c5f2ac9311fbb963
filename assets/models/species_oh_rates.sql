-- One row per species that has a formula, and a rate constant with OH in SPECIATE.

select
    species_id,
    oh_rate_cm3_s,
    -- Ethane's rate constant in SPECIATE, and its molar mass.
    (oh_rate_cm3_s / molar_mass_g_mol) / (2.69e-13 / 30.07) as oh_reactivity,
    smiles,
    speciate_species.source_file,
    speciate_species.location
from speciate_species
join species using (species_id)
where oh_rate_cm3_s > 0 and molar_mass_g_mol is not null and kind != 'unspeciated'
-- Of several entries that are joined to one species, the first.
qualify row_number() over (partition by species_id order by speciate_id) = 1
order by species_id
