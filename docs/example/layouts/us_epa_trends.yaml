# The US EPA's national trends by Tier 1 category. The rows under the first total give the same mass again.
files: us_epa_trends*.xlsx
sheets: VOC
header: Source Category
until: Total
sector: {column: Source Category}
year: header
country: US
unit: thousand short tons
categories_by: model-labelled
categories:
  FUEL COMB. ELEC. UTIL.: 1A1a
  FUEL COMB. INDUSTRIAL: 1A2
  FUEL COMB. OTHER: 1A4bi  # mostly wood in homes
  CHEMICAL & ALLIED PRODUCT MFG: 2B10a
  METALS PROCESSING: 2C1
  PETROLEUM & RELATED INDUSTRIES: 1B2
  OTHER INDUSTRIAL PROCESSES: 2H
  SOLVENT UTILIZATION: 2D3
  STORAGE & TRANSPORT: 1B2av
  WASTE DISPOSAL & RECYCLING: 5
  HIGHWAY VEHICLES: 1A3b
  OFF-HIGHWAY: 1A2gvii
  MISCELLANEOUS: 3F  # taken as fires. Forest fires, 11B, would be outside the national total
