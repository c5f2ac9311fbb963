# Australia's National Pollutant Inventory, by ANZSIC class. 2022/2023 counts as 2022.
files: australia_npi*.csv
year: {column: report_year}
fiscal_year: first
pollutant: {column: emission}
sector: {column: primary_anzsic_class_code}
source: {column: primary_anzsic_class_name}
scheme: none
values: air_total_emission_kg
unit: kg
country: AU
