-- One row per profile in use, kind of assignment, species, and origin and evidence of its share.

with recursive used as (
    select distinct profile_id, assignment from source_profiles
),

-- What one step of a recipe can be at best: 1 is measured, 2 borrowed, 3 derived and 4 assumed.
steps as (
    select profile_id, species_id, from_profile_id,
        mass_fraction / sum(mass_fraction) over (partition by profile_id, species_id) as fraction,
        case
            -- A building material's emissions over a period.
            when is_modelled and from_profile_id is null and route like '% from % h to % h' then 3
            -- A compound that the recipe names or pins, or puts in place of a mixture that a report's table lists.
            when from_profile_id is null and (table_name is null or route is not null) then 4
            when is_modelled then 3
            when route like '%completed from %' then 2
            else 1
        end as grade
    from recipe_parts
    where mass_fraction > 0
),

-- Each species is followed through recipes to where its share is first stated, and keeps the worst grade on the way.
paths as (
    select profile_id, species_id, regexp_replace(profile_id, '^(without [^:]+:)+', '') as origin_id,
        mass_fraction, 1 as grade, false as is_stated_there
    from profile_species
    where mass_fraction > 0 and profile_id in (select profile_id from used)
    union all
    select paths.profile_id, species_id, coalesce(from_profile_id, origin_id), mass_fraction * fraction,
        greatest(paths.grade, steps.grade), from_profile_id is null
    from paths
    join steps using (species_id)
    where steps.profile_id = origin_id and not is_stated_there
),

ends as (
    select paths.* from paths
    anti join steps on steps.profile_id = origin_id and steps.species_id = paths.species_id and not is_stated_there
),

origins as (
    select profile_id as origin_id, region, test_year,
        case
            when report = 'declared' and test_year is null then 4
            -- The letter calculates its vapours from liquid fuels.
            when report = 'harley_1999' then 3
            else 1
        end as grade
    from profiles
),

graded as (
    select used.profile_id, assignment, coalesce(species_id, 'unspeciated') as species_id, origin_id, region, test_year,
        coalesce(mass_fraction, 1) as mass_fraction,
        greatest(ends.grade, origins.grade, case assignment when 'proxy' then 2 when 'assumed' then 4 end) as grade
    from used
    left join ends using (profile_id)
    left join origins using (origin_id)
)

select profile_id, assignment, species_id, origin_id,
    if(species_id = 'unspeciated', 'unspeciated', ['measured', 'borrowed', 'derived', 'assumed'][grade]) as evidence,
    region, test_year, least(sum(mass_fraction order by mass_fraction), 1) as mass_fraction
from graded
group by profile_id, assignment, species_id, origin_id, evidence, region, test_year
order by all
