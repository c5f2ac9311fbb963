-- One row per gasoline and species of Harley's Table 2, beside its share in Appendix B.

with summary as (
    select
        'harley_1999:' || cells.column_id as profile_id,
        names.species_id,
        cells.value as summary_pct,
        -- Half of the last digit here, and half of Appendix B's.
        0.5 * pow(10, -length(split_part(cells.text, '.', 2))) + 0.005 as rounding_pct,
        cells.source_file,
        cells.location
    from report_cells as cells
    join harley_1999_abundant_species as printed using ("row")
    join printed_names as names on names.source_file = printed.source_file and names.printed_name = printed.species
    where cells.table_name = 'harley_1999_abundant_species'
        and cells.value is not null
        and cells.column_id not like '%rank'
)

select
    summary.profile_id,
    summary.species_id,
    named.species,
    summary.summary_pct,
    appendix.reported_pct,
    summary.rounding_pct,
    summary.source_file,
    summary.location
from summary
join species as named using (species_id)
left join profile_species as appendix using (profile_id, species_id)
order by all
