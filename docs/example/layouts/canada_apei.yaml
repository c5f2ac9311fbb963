# Canada's Air Pollutant Emission Inventory, at three levels. The file states neither its unit nor its pollutant.
files: canada_apei*.csv
sector: {column: [Source, Sector, SubSector]}
levels: columns
year: header
country: CA
pollutant: NMVOC
unit: t
