-- One row per dataset and cause of a change between `earlier` and `warehouse`, over the years that both have.

with every_row as (
    select false as is_new, * replace (if(dataset = $old_name, $new_name, dataset) as dataset)
    from earlier.source_profiles where in_total
    union all by name
    select true as is_new, * from warehouse.source_profiles where in_total
    -- The first release split no sectors.
    union all by name
    select null::text as split_basis where false
),
rows as (from every_row where $dataset is null or (dataset = $dataset and country is not distinct from $country)),
common_years as (select dataset, year from rows group by all having count(distinct is_new) = 2),
portions as (
    select dataset, country, year, sector, source, activity, coalesce(profile_id, '') as profile_id,
        coalesce(sum(emission_t * weight_fraction) filter (not is_new), 0) as old_t,
        coalesce(sum(emission_t * weight_fraction) filter (is_new), 0) as new_t,
        coalesce(sum(weight_fraction) filter (not is_new), 0) as old_weight,
        coalesce(sum(weight_fraction) filter (is_new), 0) as new_weight,
        min(assignment_id) filter (is_new) as assignment_id,
        bool_or(is_new and split_basis is not null) as is_split
    from rows semi join common_years using (dataset, year)
    group by all
),

-- Mass with no profile takes the profile ''. A profile or species that one release lacks is as the other has it.
listed as (
    select false as is_new, profile_id, species_id, mass_fraction from earlier.profile_species
    union all select true, profile_id, species_id, mass_fraction from warehouse.profile_species
    union all select unnest([false, true]), '', 'unspeciated', 1
),
sides as (
    select profile_id, species_id,
        coalesce(sum(mass_fraction) filter (not is_new), 0) as was, coalesce(sum(mass_fraction) filter (is_new), 0) as now
    from listed where profile_id in (select profile_id from portions) group by all
),
shares as (
    select profile_id, species_id,
        if(sum(was) over profile > 0, was, now) as was, if(sum(now) over profile > 0, now, was) as now
    from sides window profile as (partition by profile_id)
),
factors as (
    select species_id,
        coalesce(o.pocp, n.pocp) / 100 as old_ozone, coalesce(n.pocp, o.pocp) / 100 as new_ozone,
        coalesce(o.carbon_fraction, n.carbon_fraction) as old_carbon,
        coalesce(n.carbon_fraction, o.carbon_fraction) as new_carbon
    from earlier.species_factors o full join warehouse.species_factors n using (species_id)
),
profile_means as (
    select profile_id, sum(was * old_ozone) as ozone, sum(was * old_carbon) as carbon,
        sum((now - was) * old_ozone) as ozone_change, sum((now - was) * old_carbon) as carbon_change,
        sum(abs(now - was)) / 2 as moved
    from shares join factors using (species_id) group by all
),

-- A new source has no old mix and a withdrawn one no new mix, so its only mix stands for both.
mixes as (
    select * exclude (old_t, new_t), sum(old_t) over own as old_total, sum(new_t) over own as new_total,
        coalesce(old_weight / nullif(sum(old_weight) over own, 0), new_weight / sum(new_weight) over own) as was,
        coalesce(new_weight / nullif(sum(new_weight) over own, 0), old_weight / sum(old_weight) over own) as now
    from portions join profile_means using (profile_id)
    window own as (partition by dataset, country, year, sector, source, activity)
),
-- What a profile gains of a source, it gains from the mean of those that lose.
shifts as (
    select *, greatest(now - was, 0) * new_total as gained_t,
        sum(greatest(was - now, 0) * ozone) over own / nullif(sum(greatest(was - now, 0)) over own, 0) as lost_ozone,
        sum(greatest(was - now, 0) * carbon) over own / nullif(sum(greatest(was - now, 0)) over own, 0) as lost_carbon
    from mixes
    window own as (partition by dataset, country, year, sector, source, activity)
),
species_masses as (
    select dataset, year, species_id, sum(emission_t * shares.now) as emission_t
    from (select dataset, year, profile_id, sum(new_total * now) as emission_t from mixes group by all)
    join shares using (profile_id)
    group by all
),

effects as (
    select dataset, year, 'file' as kind, files.source_file as cause,
        abs(new_total - old_total) * was as moved_t, (new_total - old_total) * was as emission_t,
        (new_total - old_total) * was * ozone as ethylene_eq_t, (new_total - old_total) * was * carbon as carbon_t,
        abs(new_total) + abs(old_total) as size_t
    from mixes
    join (select dataset, min(source_file) as source_file from warehouse.inventory group by all) as files using (dataset)
    union all
    select dataset, year, if(is_split and was > 0, 'split', 'rule'),
        if(is_split and was > 0, shifts.sector, coalesce(rules.source_file || ', ' || rules.location, 'no rule')),
        abs(gained_t), 0, gained_t * (ozone - lost_ozone), gained_t * (carbon - lost_carbon), abs(new_total)
    from shifts left join warehouse.assignments as rules using (assignment_id)
    union all
    select dataset, year, 'profile', profile_id, abs(new_total) * now * moved, 0,
        new_total * now * ozone_change, new_total * now * carbon_change, abs(new_total) * now
    from mixes
    union all
    select dataset, year, 'factor', coalesce(species, species_id), abs(emission_t), 0,
        emission_t * (new_ozone - old_ozone), emission_t * (new_carbon - old_carbon), abs(emission_t)
    from species_masses join factors using (species_id) left join warehouse.species using (species_id)
    where greatest(abs(new_ozone - old_ozone), abs(new_carbon - old_carbon)) > 1e-9
)

select dataset, kind, cause, min(year) as first_year, max(year) as last_year, sum(moved_t) as affected_t,
    sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t, sum(carbon_t) as carbon_t
from effects
-- Less than this is what is left of equal sums that were added in another order.
where moved_t > 1e-9 * size_t
group by dataset, kind, cause
order by abs(sum(ethylene_eq_t)) desc, affected_t desc, dataset, kind, cause
