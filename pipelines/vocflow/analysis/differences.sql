-- One row per dataset, country, year, measure and chosen level whose total differs between `earlier` and `warehouse`.

with every_row as (
    select false as is_new, * replace (if(dataset = $old_name, $new_name, dataset) as dataset)
    from earlier.source_profiles where in_total
    union all by name
    select true as is_new, * from warehouse.source_profiles where in_total
),
chosen as (from every_row where $dataset is null or (dataset = $dataset and country is not distinct from $country)),
common_years as (select dataset, year from chosen group by all having count(distinct is_new) = 2),
rows as (from chosen where $all_years or (dataset, year) in (select (dataset, year) from common_years)),
-- Each source's profiles and their weights, in each release.
mix as (
    select dataset, country, year, sector, source, activity, is_new, profile_id,
        sum(weight_fraction) / sum(sum(weight_fraction))
            over (partition by dataset, country, year, sector, source, activity, is_new) as weight
    from rows group by dataset, country, year, sector, source, activity, is_new, profile_id
),
totals as (
    select dataset, country, year, sector, source, activity,
        sum(emission_t * weight_fraction) filter (not is_new) as old_t,
        sum(emission_t * weight_fraction) filter (is_new) as new_t
    from rows group by all
),
-- The old total on the old mix, the new total on the old mix, and the new total on the new.
-- A new source has no old mix, so its own stands in.
by_profile as (
    select mix.dataset, mix.country, mix.year, mix.sector, is_new, profile_id,
        sum(if(is_new, 0, weight * old_t)) as old_t,
        sum(if(not is_new or old_t is null, weight * coalesce(new_t, 0), 0)) as retotalled_t,
        sum(if(is_new, weight * new_t, 0)) as new_t
    from mix join totals
        on (mix.dataset, mix.country, mix.year, mix.sector, mix.source, mix.activity) is not distinct from
            (totals.dataset, totals.country, totals.year, totals.sector, totals.source, totals.activity)
    group by all
),
shares as (
    select false as is_new, profile_id, species_id, mass_fraction from earlier.profile_species
    union all select true, profile_id, species_id, mass_fraction from warehouse.profile_species
),
by_species as (
    select dataset, country, year, if($by_sector, sector, null) as sector,
        coalesce(species_id, 'unspeciated') as species_id,
        sum(old_t * coalesce(mass_fraction, 1)) as old_t,
        sum(retotalled_t * coalesce(mass_fraction, 1)) as retotalled_t,
        sum(new_t * coalesce(mass_fraction, 1)) as new_t
    from by_profile left join shares using (is_new, profile_id)
    group by all
),
old_factors as (from earlier.species_factors join (select species_id, species from earlier.species) using (species_id)),
new_factors as (from species_factors join (select species_id, species from species) using (species_id)),
factors as (
    select species_id, coalesce(n.species, o.species) as species, unnest([
        {'measure': 'emission_t', 'was': 1.0::double, 'now': 1.0::double},
        {'measure': 'ethylene_eq_t', 'was': coalesce(o.pocp, n.pocp) / 100, 'now': coalesce(n.pocp, o.pocp) / 100},
        {'measure': 'carbon_t', 'was': coalesce(o.carbon_fraction, n.carbon_fraction),
            'now': coalesce(n.carbon_fraction, o.carbon_fraction)}
    ], recursive := true)
    from old_factors o full join new_factors n using (species_id)
),
changes as (
    select dataset, country, year, sector, if($by_species, species, null) as species, measure,
        sum(old_t * was) as before_t,
        sum(new_t * now) as after_t,
        sum(new_t * now - old_t * was) as change_t,
        sum((retotalled_t - old_t) * was) as from_totals_t,
        sum((new_t - retotalled_t) * was) as from_profiles_t,
        sum(new_t * (now - was)) as from_factors_t
    from by_species join factors using (species_id)
    where list_contains($measures, measure)
    group by all
),
-- What is left of equal sums that were added in another order.
noise as (select *, 1e-9 * greatest(abs(before_t), abs(after_t)) as noise_t from changes)
select * exclude (noise_t) replace (
    if(abs(change_t) > noise_t, change_t, 0) as change_t,
    if(abs(from_totals_t) > noise_t, from_totals_t, 0) as from_totals_t,
    if(abs(from_profiles_t) > noise_t, from_profiles_t, 0) as from_profiles_t
)
from noise
where greatest(abs(from_totals_t), abs(from_profiles_t), abs(from_factors_t)) > noise_t
order by list_position($measures, measure), abs(change_t) desc, dataset, country, year, sector, species
