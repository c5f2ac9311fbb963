-- One row per building material whose emissions were measured.

with printed as (
    select 'dry' as material_type, 'nrc_materials_dry' as table_name, * from nrc_materials_dry
    union all by name
    select 'wet' as material_type, 'nrc_materials_wet' as table_name, * from nrc_materials_wet
)

select distinct
    printed.material,
    printed.material_type,
    printed.description,
    printed.test_period_h,
    headings.source_file,
    headings.location
from printed
join report_cells as headings using (table_name, "row")
where headings.column_id = 'material'
order by printed.material
