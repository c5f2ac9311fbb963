format_version: 1
report: harley_1999
citation: >-
  Harley, R. (1999). Review of Organic Gas Speciation Profiles of Exhaust and Evaporative Emissions from Alternate
  Gasoline Formulations. Letter to the California Air Resources Board, 16 July 1999.
file: harley_1999_headspace.txt

tables:
  - id: activity_coefficients
    role: table
    description: Activity coefficients by class of compound, for each gasoline.
    caption: Table 1
    header_rows: 2
    columns:
      - {id: compound_class, header: Compound Class}
      - {id: mtbe, kind: number, header: Fuel 419 MTBE @ 2%, min: 0}
      - {id: no_oxygenate, kind: number, header: Fuel 650 No oxygenates, min: 0}
      - {id: ethanol_2, kind: number, header: Fuel 660 Ethanol @ 2%, min: 0}
      - {id: ethanol_3_5, kind: number, header: Fuel 670 Ethanol @ 3.5%, min: 0}

  - id: abundant_species
    role: table
    description: The most abundant species of each vapour, with their ranks. It is a summary of Appendix B.
    caption: Table 2
    header_rows: 2
    total_row: sum of above species
    columns:
      - {id: species, kind: species, header: Species Name}
      - {id: mtbe, kind: share, header: MTBE 2% weight percent in head space}
      - {id: mtbe_rank, kind: number, header: rank}
      - {id: ethanol_2, kind: share, header: ETOH 2%}
      - {id: ethanol_2_rank, kind: number, header: ""}
      - {id: ethanol_3_5, kind: share, header: ETOH 3.5%}
      - {id: ethanol_3_5_rank, kind: number, header: ""}
      - {id: no_oxygenate, kind: share, header: NO OXY}
      - {id: no_oxygenate_rank, kind: number, header: ""}

  - id: headspace
    role: profile
    region: California
    description: Calculated vapour over four gasolines at 311 K, in weight percent.
    caption: Appendix B
    header_rows: 3
    columns:
      - {id: saroad, header: SAROAD Number, name: SAROAD code as printed; it does not always match SPECIATE's}
      - {id: species, kind: species, header: Species Name}
      - {id: mtbe, kind: share, header: MTBE 2% wt % headspace, name: "Gasoline headspace, MTBE at 2 % oxygen"}
      - {id: ethanol_2, kind: share, header: ETOH 2% wt % headspace, name: "Gasoline headspace, ethanol at 2 % oxygen"}
      - {id: ethanol_3_5, kind: share, header: ETOH 3.5% wt % headspace, name: "Gasoline headspace, ethanol at 3.5 % oxygen"}
      - {id: no_oxygenate, kind: share, header: NO OXY wt % headspace, name: "Gasoline headspace, no oxygenate"}
    corrections:
      - {column: species, found: "2,2,3,trimethylhexane", used: "2,2,3-trimethylhexane", reason: A comma for a hyphen.}
