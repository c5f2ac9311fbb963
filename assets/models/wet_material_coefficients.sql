-- One row per wet material and compound: evaporation until t1, exponential decay until t2, then a power law.

select
    printed.material,
    named.species_id,
    named.species,
    named.species_id = 'tvoc' as is_total,
    printed.calibration,
    printed.m01 as m01_mg_m2,
    printed.km as km_m_h,
    printed.cv as cv_mg_m3,
    printed.e1 as e1_mg_m2_h,
    printed.e2 as e2_mg_m2_h,
    printed.t1 as t1_h,
    printed.t2 as t2_h,
    printed.k as k_per_h,
    printed.a as a_mg_m2_h,
    printed.b,
    printed.source_file,
    printed.location
from nrc_materials_wet as printed
left join printed_names as names on names.source_file = printed.source_file and names.printed_name = printed.species
left join species as named using (species_id)
order by printed."row"
