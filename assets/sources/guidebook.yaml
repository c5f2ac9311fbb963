format_version: 1
report: guidebook
citation: EMEP/EEA air pollutant emission inventory guidebook, road transport, as packaged in the R package vein.
file: guidebook_road.csv
fetched: true

tables:
  - id: road
    role: profile
    description: The composition of NMVOC in the exhaust of European road vehicles.
    region: Europe
    columns:
      - {id: species, kind: species, header: species}
      - {id: petrol_no_catalyst, kind: share, header: LDV G PRE, name: Petrol vehicles without a catalyst}
      - {id: petrol_catalyst, kind: share, header: LDV G I, name: Petrol vehicles of Euro 1 and later}
      - {id: diesel_light, kind: share, header: LDV D all, name: Diesel cars and vans}
      - {id: diesel_heavy, kind: share, header: HDV D all, name: Diesel lorries and buses}
      - {id: lpg, kind: share, header: LDV LPG all, name: Vehicles on LPG}
    # The first three are aromatics, which their names in the package do not say.
    abbreviations:
      c9: other C9 aromatics in exhaust
      c10: other C10 aromatics in exhaust
      c>13: aromatics above C13
      alkanes c>13: alkanes above C13
      alkanes c10-c12: other C10 to C12 alkanes
      cycloalkanes: cycloalkanes in exhaust
      isobutanaldehyde: 2-methylpropanal
      i-valeraldehyde: isovaleraldehyde
      methacrolein: 2-methyl-2-propenal
      propadiene: 1,2-propadiene
      propyne: 1-propyne
      methylethlketone: 2-butanone
