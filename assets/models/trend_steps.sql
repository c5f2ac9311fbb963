-- One row per national total and leading species that jumps from the year before by more than its sources explain.

-- A country's own finer figures, and compounds that it reports, explain the changes that they make.
with of_reported_compounds as (
    select profile_id
    from profiles
    where report = 'reported' or list_has_any(
        string_split(regexp_extract(profile_id, '^without ([^:]+):', 1), '+'),
        (select list(distinct species_id) from reported_compounds)
    )
),

portions as (
    select dataset, country, year, concat_ws('|', sector, source, activity) as source, profile_id,
        sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    anti join of_reported_compounds using (profile_id)
    where in_total and split_basis is distinct from 'own_inventory'
    group by all
),

totals as (
    select dataset, country, year, source, sum(emission_t) as total_t from portions group by all having total_t > 0
),

paired as (
    select now.*, now.total_t / before.total_t as growth
    from totals as now
    join totals as before
        on (before.dataset, before.year + 1, before.source) = (now.dataset, now.year, now.source)
        and before.country is not distinct from now.country
),

-- Each profile's mass, less what it would have had on last year's mix.
shifts as (
    select paired.dataset, paired.country, paired.year, profile_id,
        sum(emission_t * if(portions.year = paired.year, 1, -growth)) as shift_t
    from paired
    cross join range(2) as years_back(count)
    join portions
        on portions.dataset = paired.dataset and portions.year = paired.year - years_back.count
        and portions.source = paired.source and portions.country is not distinct from paired.country
    group by all
    having abs(shift_t) > 1e-3 * sum(abs(emission_t))
),

-- Only a species that leads some profile can lead a total.
shares as (
    select profile_id, species_id, species, mass_fraction
    from profile_species
    qualify max(mass_fraction) over (partition by species_id) > 0.005
),

national as (
    select dataset, country, year + 1 as year, sum(emission_t) as national_t from inventory where in_total group by all
),

-- A step of a tenth of a leading species is at least this much of the total.
large_shifts as (
    select shifts.dataset, shifts.country, shifts.year, species_id, species, national_t,
        sum(shift_t * mass_fraction) as unexplained_t
    from shifts
    join shares using (profile_id)
    join national using (dataset, year)
    where national.country is not distinct from shifts.country
    group by all
    having abs(unexplained_t) > 0.1 * 0.005 * national_t
),

year_before as (
    select dataset, country, year + 1 as year, profile_id, sum(emission_t * weight_fraction) as emission_t
    from source_profiles
    where in_total
    group by all
)

select large_shifts.dataset, large_shifts.country, large_shifts.year, species_id, large_shifts.species,
    sum(emission_t * mass_fraction) as before_t, unexplained_t
from large_shifts
join year_before using (dataset, year)
join shares using (profile_id, species_id)
where year_before.country is not distinct from large_shifts.country
group by all
having before_t > 0.005 * any_value(national_t) and abs(unexplained_t) > 0.1 * before_t
order by all
