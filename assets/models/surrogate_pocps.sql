-- One row per species that has relatives on the scale naei_2000: the POCP that they suggest for it.

with listed as (
    select species_id, family, carbon_number, value, kind = 'compound' and method != 'guessed' as is_calculated
    from reactivity_factors
    join species using (species_id)
    where scale = 'naei_2000' and family not in ('unspeciated', 'other') and carbon_number > 0
),

-- A species is never its own relative, so for a listed one this is a leave-one-out estimate.
-- Calculated values of single compounds come first, and among them the nearest carbon number.
nearest as (
    select wanted.species_id, listed.species_id as relative_id, listed.value
    from species as wanted
    join listed on listed.family = wanted.family and listed.species_id != wanted.species_id
    where wanted.carbon_number > 0
    qualify rank() over (
        partition by wanted.species_id
        order by listed.is_calculated desc nulls last, abs(listed.carbon_number - wanted.carbon_number)
    ) = 1
)

select species_id, median(value) as pocp, string_agg(relative_id, ', ' order by relative_id) as relatives
from nearest
group by species_id
order by species_id
