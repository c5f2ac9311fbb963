-- One row per mechanism, dataset and compound that it lumps as inert, or far from it in OH reactivity.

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

with_totals as (
    select *, sum(emission_t) over (partition by dataset, country, year) as total_t from by_profile
),

emitted as (
    select dataset, country, year, species_id, sum(emission_t * mass_fraction) as emission_t,
        sum(emission_t * mass_fraction / total_t) as share_fraction
    from with_totals
    join (from profile_species semi join misfits using (species_id)) using (profile_id)
    where total_t > 0 and mass_fraction > 0
    group by all
),

at_its_largest as (
    select dataset, species_id, unnest(arg_max(
        struct_pack(country, year, emission_t, share_fraction), (round(share_fraction, 12), year, country)
    ))
    from emitted
    where emission_t > 0
    group by dataset, species_id
)

select mechanism, dataset, country, year, species_id, species, emission_t, share_fraction, lumped_as, oh_kept_ratio,
    is_made_inert, mechanism in (select mechanism from model_species) as is_declared
from at_its_largest
join misfits using (species_id)
join species using (species_id)
order by all
