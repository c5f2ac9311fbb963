-- One row per dry material and compound: E = a t^-b, fitted to the data after 24 h.

select
    printed.material,
    named.species_id,
    named.species,
    named.species_id = 'tvoc' as is_total,
    printed.calibration,
    printed.a as a_mg_m2_h,
    printed.b,
    printed.source_file,
    printed.location
from nrc_materials_dry as printed
left join printed_names as names on names.source_file = printed.source_file and names.printed_name = printed.species
left join species as named using (species_id)
order by printed."row"
