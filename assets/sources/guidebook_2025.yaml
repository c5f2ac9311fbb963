# Tables 3-90a and b of this chapter are the five older profiles, which guidebook.yaml declares.
format_version: 1
report: guidebook_2025
citation: EMEP/EEA air pollutant emission inventory guidebook 2023, update 2025, 1.A.3.b.i-iv Road transport.
file: guidebook_road_2025.pdf
fetched: true

tables:
  - id: table_3_90c
    role: profile
    description: Alkanes, alcohols, acids, alkenes and alkynes in the exhaust of Euro 5 and 6 cars and vans.
    caption: Table 3-90c
    pages: 106-108
    region: Europe
    abbreviations:
      'ACIDS: others': other acids
      'CYCLOALKANES: all': cycloalkanes in exhaust
      'ALKENES: others': other alkenes
      'ALKYNES: others': other alkynes
    columns:
      - {id: group, kind: group, header: Group}
      - {id: species, kind: species, header: Species}
      - {id: petrol_euro_5, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 5, name: Petrol cars and vans of Euro 5}
      - {id: petrol_euro_6, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 6 & on, name: Petrol cars and vans of Euro 6}
      - {id: diesel_euro_5, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 5, name: Diesel cars and vans of Euro 5}
      - {id: diesel_euro_6, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 6 & on, name: Diesel cars and vans of Euro 6}

  - id: table_3_90d
    role: profile
    description: Aldehydes, ketones and aromatics in the exhaust of Euro 5 and 6 cars and vans.
    caption: Table 3-90d
    pages: 106-108
    region: Europe
    abbreviations:
      'KETONES: others': other ketones
      'AROMATICS: C8': C8 aromatics
      'AROMATICS: C9': C9 aromatics
      'AROMATICS: C10': C10 aromatics
      'AROMATICS: C11': C11 aromatics
      'AROMATICS: C12': C12 aromatics
      'AROMATICS: C>13': C>13 aromatics
    columns:
      - {id: group, kind: group, header: Group}
      - {id: species, kind: species, header: Species}
      - {id: petrol_euro_5_d, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 5, part_of: petrol_euro_5}
      - {id: petrol_euro_6_d, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 6 & on, part_of: petrol_euro_6}
      - {id: diesel_euro_5_d, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 5, part_of: diesel_euro_5}
      - {id: diesel_euro_6_d, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 6 & on, part_of: diesel_euro_6}

  - id: table_3_90e
    role: profile
    description: Nitrogen compounds and other oxygenates in the exhaust of Euro 5 and 6 cars and vans.
    caption: Table 3-90e
    pages: 106-108
    region: Europe
    totals: [TOTALS (all NMVOC species)]
    abbreviations:
      'NITROCOMPOUNDS: others': other nitrocompounds
      'OTHER OXYGENATED COMPOUNDS: all': other oxygenated compounds
    columns:
      - {id: group, kind: group, header: Group}
      - {id: species, kind: species, header: Species}
      - {id: petrol_euro_5_e, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 5, part_of: petrol_euro_5}
      - {id: petrol_euro_6_e, kind: share, header: NMVOC Fraction (% wt.) Petrol 4 stroke Euro 6 & on, part_of: petrol_euro_6}
      - {id: diesel_euro_5_e, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 5, part_of: diesel_euro_5}
      - {id: diesel_euro_6_e, kind: share, header: NMVOC Fraction (% wt.) Diesel PC & LCV (IDI & DI) Euro 6 & on, part_of: diesel_euro_6}
