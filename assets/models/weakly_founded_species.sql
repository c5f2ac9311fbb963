-- One row per latest national total and species among its 15 largest that is mostly from one weak profile.

with latest as (
    select dataset, country, max(year) as year from inventory where in_total group by all
),

portions as (
    select dataset, country, year, profile_id, assignment, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total and (dataset, coalesce(country, ''), year) in (select dataset, coalesce(country, ''), year from latest)
    group by all
),

weak as (
    select profile_id as origin_id, 'SPECIATE rates it ' || quality as problem
    from profiles
    where quality in ('D', 'E', '1', '2') and coalesce(quality_score, 0) < 20
    union all
    select profile_id, 'its shares are not from any measured profile'
    from recipe_parts
    group by profile_id
    having count(from_profile_id) + count(table_name) = 0 and count(*) > 3
),

contributions as (
    select dataset, country, year, species_id, origin_id, sum(portions.emission_t * mass_fraction) as from_profile_t,
        sum(from_profile_t) over (partition by dataset, country, species_id) as emission_t
    from portions
    join profile_evidence using (profile_id, assignment)
    group by dataset, country, year, species_id, origin_id
),

leading_species as (
    from contributions qualify dense_rank() over (partition by dataset, country order by round(emission_t, 7) desc) <= 15
)

select dataset, country, year, species_id, species, emission_t, origin_id as profile_id, from_profile_t, problem
from leading_species
join weak using (origin_id)
join species using (species_id)
where from_profile_t > 0.5 * emission_t and emission_t > 0
order by all
