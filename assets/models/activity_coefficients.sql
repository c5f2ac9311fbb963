-- One row per gasoline and class of compounds, from Harley's Table 1.

select
    cells.column_id as fuel,
    lower(printed.compound_class) as compound_class,
    cells.value as activity_coefficient,
    cells.source_file,
    cells.location
from report_cells as cells
join harley_1999_activity_coefficients as printed using ("row")
where cells.table_name = 'harley_1999_activity_coefficients' and cells.value is not null
order by all
