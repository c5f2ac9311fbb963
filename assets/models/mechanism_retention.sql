-- One row per mechanism, dataset, country and year: the carbon and OH reactivity of the national total that lumping keeps.
-- materialized: view

with by_profile as (
    select dataset, country, year, profile_id, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total
    group by all
),

amounts as (
    select
        profile_id,
        species_id,
        mass_fraction,
        mass_fraction * carbon_number / molar_mass_g_mol as carbon,
        mass_fraction * oh_reactivity as reactivity
    from profile_species
    join species using (species_id)
    left join species_oh_rates using (species_id)
    where mass_fraction > 0 and profile_id in (select profile_id from by_profile)
),

per_tonne as (
    select
        mechanism,
        profile_id,
        sum(carbon) as carbon,
        sum(carbon * carbon_kept_ratio) as carbon_kept,
        sum(carbon * inert_fraction) as carbon_inert,
        sum(reactivity) as reactivity,
        sum(reactivity * oh_kept_ratio) as reactivity_kept,
        sum(reactivity) filter (oh_kept_ratio is not null) as reactivity_compared,
        sum(reactivity * inert_fraction) as reactivity_inert,
        sum(mass_fraction) filter (reactivity is not null) as rated
    from amounts
    join lumping_effects using (species_id)
    group by all
)

select
    mechanism,
    dataset,
    country,
    year,
    sum(emission_t) as emission_t,
    sum(emission_t * carbon_kept) / nullif(sum(emission_t * carbon), 0) as carbon_kept_ratio,
    sum(emission_t * reactivity_kept) / nullif(sum(emission_t * reactivity_compared), 0) as oh_kept_ratio,
    sum(emission_t * carbon_inert) / nullif(sum(emission_t * carbon), 0) as carbon_inert_fraction,
    sum(emission_t * reactivity_inert) / nullif(sum(emission_t * reactivity), 0) as oh_inert_fraction,
    sum(emission_t * coalesce(rated, 0)) / nullif(sum(emission_t), 0) as rated_fraction
from by_profile
cross join (select mechanism from mechanisms)
left join per_tonne using (mechanism, profile_id)
group by all
