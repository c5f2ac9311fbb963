-- One row per mechanism, national total and compound that it lumps as inert, or far from it in OH reactivity.

-- What is slower than ethane counts as ethane, since differences among such compounds do not matter to ozone.
with compared as (
    select mechanism, species_id, lumped_as, oh_kept_ratio,
        -- A model species with no rate constant cannot be compared.
        greatest(oh_reactivity * coalesce(oh_kept_ratio, 1), 1) / greatest(oh_reactivity, 1) as apart,
        oh_reactivity > 1 and inert_fraction > 0.5 as is_made_inert
    from lumping_effects
    join species_oh_rates using (species_id)
),

misfits as (
    select mechanism, species_id, lumped_as, oh_kept_ratio, is_made_inert
    from compared
    anti join (from lumped_species where photolyses) as exempt using (mechanism, species_id)
    where is_made_inert or apart not between 0.1 and 10
),

by_profile as (
    select dataset, country, year, profile_id, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total
    group by all
),

national as (
    select dataset, country, year, sum(emission_t) as total_t from by_profile group by all
),

emitted as (
    select dataset, country, year, species_id, sum(emission_t * mass_fraction) as emission_t
    from by_profile
    join profile_species using (profile_id)
    where species_id in (select species_id from misfits) and mass_fraction > 0
    group by all
),

in_its_largest_year as (
    select emitted.*, emission_t / total_t as share_fraction
    from emitted
    join national using (dataset, year)
    where national.country is not distinct from emitted.country and emission_t > 0 and total_t > 0
    qualify row_number() over (
        partition by dataset, emitted.country, species_id order by round(share_fraction, 12) desc, year desc
    ) = 1
)

select mechanism, dataset, country, year, species_id, species, emission_t, share_fraction, lumped_as, oh_kept_ratio,
    is_made_inert, mechanism in (select mechanism from model_species) as is_declared
from in_its_largest_year
join misfits using (species_id)
join species using (species_id)
order by all
