-- One row per national total and species that is over 0.01 % of it in a year when the species was not in use.

-- species_totals is not read, because for a world inventory it is a view of a hundred million rows.
with dated as (
    select profile_id, species_id, species, mass_fraction, first_year, last_year, developing_last_year
    from profile_species
    join species_limits using (species_id)
    -- Other sectors may go on emitting a species that is banned in some.
    where banned_sectors is null
),

national as (
    select dataset, country, year, sum(emission_t) as total_t,
        any_value(country_code) not in (select country_code from developed_countries) as is_developing
    from inventory
    where in_total
    group by dataset, country, year
),

untimely as (
    select dataset, country, year, species_id, species, sum(emission_t * weight_fraction * mass_fraction) as emission_t
    from source_profiles
    join dated using (profile_id)
    where in_total and (year < first_year or year > least(last_year, developing_last_year))
    group by all
)

select untimely.*, reason, source_file, location
from untimely
join species_limits using (species_id)
join national using (dataset, year)
where national.country is not distinct from untimely.country and emission_t > 1e-4 * total_t
    and (year < first_year or year > coalesce(if(is_developing, developing_last_year, null), last_year))
order by all
