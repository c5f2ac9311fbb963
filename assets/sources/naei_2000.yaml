format_version: 1
report: naei_2000
citation: >-
  Jenkin, M. E., Passant, N. R. and Rudd, H. J. (2000). Development of Species Profiles for UK Emissions of VOCs.
  AEA Technology report AEAT/EPSC-0044.
file: naei_2000_species_profiles.txt

# The corrections are model-labelled: they are readings of the scanned text, not checked against the paper report.
tables:
  - id: solvent_xylene
    role: profile
    region: United Kingdom
    description: Typical composition of solvent xylene.
    caption: 2.2.1 Solvent xylene
    columns:
      - {id: species, kind: species}
      - {id: solvent_xylene, kind: share, name: Solvent xylene}

  - id: snap_codes
    role: table
    description: The SNAP codes that each profile of Appendix 1 was made for.
    caption: Appendix 1 New Species Profiles
    columns:
      - {id: profile, name: The profile's name in the report}
      - {id: snap, name: Six-digit SNAP code}
    corrections:
      - found: Agrochemicals use No separate SNAP code, in UK inventory included in 060412
        rows: [[Agrochemicals use, "060412"]]
        reason: The cell names the code that the source is counted under.
      - found: Refineries 040101, 040104
        rows: [[Refineries, "040101"], [Refineries, "040104"]]
        reason: The cell holds two codes.

  - id: agrochemicals
    role: profile
    region: United Kingdom
    caption: Table 1.1
    columns:
      - &species {id: species, kind: species, header: species}
      - {id: agrochemicals, kind: share, header: "%", name: Agrochemicals use}

  - id: solvent_use
    role: profile
    region: United Kingdom
    caption: Table 1.2
    caption_at: middle
    columns:
      - *species
      - {id: other_solvent_use, kind: share, header: Other solvent use}
      - {id: wood_preservation, kind: share, header: Wood preservation}
      - {id: rubber_processes, kind: share, header: Rubber processes}
      - {id: textile_coating, kind: share, header: Textile coating}
      - {id: household_products, kind: share, header: Household products}
    corrections:
      - &trimethly
        column: species
        found: 1,2,4-trimethlycyclopentane
        used: 1,2,4-trimethylcyclopentane
        reason: Misspelt.
      - column: species
        found: 1-methyl-1-propylbenzene
        used: 1-methyl-2-propylbenzene
        reason: Table 1.3 and Appendix 4 have this component of white spirit as the 1,2-isomer.
      - found: Rubber processes Textile coating Household products species Other solvent use Wood preservation
        rows: []
        reason: It is the header of the last page, which is run together on one line.
      - found: 0.006 0.009 0.001 pentylbenzene 0.003 0.010
        rows: [[pentylbenzene, "0.003", "0.006", "0.010", "0.009", "0.001"]]
        reason: &run_together >-
          The last page is run together on one line, with values out of order. They are placed by the ratio that
          white spirit's components keep across the columns, and by the two decimals of the rubber column.
      - found: 0.063 0.140 0.210 0.213 0.016 pentylcyclohexane
        rows: [[pentylcyclohexane, "0.063", "0.140", "0.210", "0.213", "0.016"]]
        reason: *run_together
      - found: 0.323 0.490 propylbenzene 0.144 0.490 0.037
        rows: [[propylbenzene, "0.144", "0.323", "0.490", "0.490", "0.037"]]
        reason: *run_together
      - found: 0.330 0.738 1.120 1.122 0.085 propylcyclohexane
        rows: [[propylcyclohexane, "0.330", "0.738", "1.120", "1.122", "0.085"]]
        reason: *run_together
      - found: 0.002 0.004 0.010 0.006 0.000 propylcyclopentane
        rows: [[propylcyclopentane, "0.002", "0.004", "0.010", "0.006", "0.000"]]
        reason: *run_together
      - found: tertbutylcyclopropane 0.002 0.004 0.010 0.006 0.000
        rows: [[tertbutylcyclopropane, "0.002", "0.004", "0.010", "0.006", "0.000"]]
        reason: *run_together
      - found: tertpentylbenzene 0.025 0.057 0.086 0.006 0.090
        rows: [[tertpentylbenzene, "0.025", "0.057", "0.090", "0.086", "0.006"]]
        reason: *run_together
      - found: 0.167 0.013 0.049 0.170 tetramethylcyclohexane 0.110
        rows: [[tetramethylcyclohexane, "0.049", "0.110", "0.170", "0.167", "0.013"]]
        reason: *run_together
      - found: toluene 4.760 6.357 15.920 15.925 12.840
        rows: [[toluene, "4.760", "6.357", "15.920", "15.925", "12.840"]]
        reason: The last page is run together on one line. These values are in order.
      - found: trichloroethene 7.432
        rows: [[trichloroethene, "", "", "", "", "7.432"]]
        reason: The last page is run together on one line. Only the household profile lacks this much.
      - found: undecane 2.820 2.824 0.213 0.830 1.859
        rows: [[undecane, "0.830", "1.859", "2.820", "2.824", "0.213"]]
        reason: *run_together
      - found: unidentified C_s-paraffin 0.002 0.004 0.010 0.006 0.000
        rows: [[unidentified C8-paraffin, "0.002", "0.004", "0.010", "0.006", "0.000"]]
        reason: The last page is run together on one line. The subscript is 8, as in Table 1.3.
      - found: unidentified iso-paraffin 0.020 0.045 0.070 0.069 0.005
        rows: [[unidentified iso-paraffin, "0.020", "0.045", "0.070", "0.069", "0.005"]]
        reason: *run_together
      - found: 3.220 0.044 0.066 0.005 unspeciated 0.070
        rows: [[unspeciated, "3.220", "0.044", "0.070", "0.066", "0.005"]]
        reason: *run_together

  - id: paints
    role: profile
    region: United Kingdom
    caption: Table 1.3
    caption_at: middle
    header_rows: 2
    columns:
      - *species
      - {id: paint_oem, kind: share, header: OEM, name: OEM paints}
      - {id: paint_refinishing, kind: share, header: Refinishing, name: Refinishing paints}
      - {id: paint_wood, kind: share, header: Wood, name: Wood coating}
      - {id: paint_coil, kind: share, header: Coil, name: Coil coating}
      - {id: paint_marine, kind: share, header: Marine, name: Marine paints}
      - {id: paint_heavy_duty, kind: share, header: Heavy duty, name: Heavy duty paints}
      - {id: paint_general_industrial, kind: share, header: Gen. industrial, name: General industrial coatings}
      - {id: paint_packaging, kind: share, header: Packaging, name: Packaging coatings}
      - {id: paint_manufacture, kind: share, header: Manufacture, name: Paint manufacture}
    corrections:
      - *trimethly

  - id: refineries
    role: profile
    region: United Kingdom
    caption: Table 1.4
    columns:
      - *species
      - {id: refineries, kind: share, header: "%", name: Refineries}

  - id: petroleum_processes
    role: profile
    region: United Kingdom
    caption: Table 1.5
    columns:
      - *species
      - {id: petroleum_processes, kind: share, header: "%", name: Petroleum processes}

  - id: chemicals
    role: profile
    region: United Kingdom
    caption: Table 1.6
    columns:
      - *species
      - {id: chemicals, kind: share, header: "%", name: Chemicals manufacturing}
    doubts:
      - {row: ethylbenzene, reason: "Its 0.479 may be ethyl acetate's, whose own share is lost from the scan."}
    corrections:
      - found: ethyl acetate 0.479
        rows: []
        reason: >-
          The scan has 0.479 here and on the next line, but the profile closes with only one (99.945, against 100.424
          with both). It is read as ethylbenzene's, which leaves ethyl acetate's share, about 0.055, lost.
      - found: "0.479"
        rows: [[ethylbenzene, "0.479"]]
        reason: The name has slipped to the next line. The value is uncertain, and may be ethyl acetate's.
      - {column: species, found: ethylbenzene ethylene, used: ethylene, reason: The name above has slipped into the cell.}
      - found: 9.301 0.995
        rows: [[ethylene glycol, "0.995"]]
        reason: The name has slipped to the next line, and 9.301 is an echo of ethylene's 9.561.
      - {found: ethylene glycol, rows: [], reason: Its value stands on the line above and is read there.}

  - id: sbp_solvents
    role: profile
    region: United Kingdom
    caption: Table 2.1
    caption_at: bottom
    columns:
      - &component {id: species, kind: species, header: Component}
      - {id: sbp_65_70, kind: share, header: SBP 65/70}
      - {id: sbp_80_110, kind: share, header: SBP 80/110}

  - id: aromatic_solvents
    role: profile
    region: United Kingdom
    caption: Table 2.2
    columns:
      - *component
      - {id: aromatic_160_180, kind: share, header: 160-180°C b.p., name: "Aromatic solvent, boiling at 160-180 °C"}
      - {id: aromatic_180_220, kind: share, header: 180-220°C b.p., name: "Aromatic solvent, boiling at 180-220 °C"}

  - id: bisol_k
    role: profile
    region: United Kingdom
    caption: Table 2.3
    columns:
      - *component
      - {id: bisol_k, kind: share, header: Bisol K}

  - id: printing
    role: table
    description: Solvents used in each printing process. Several are mixtures, so these are not yet profiles.
    caption: Appendix 3 Solvent use in printing
    columns:
      - {id: process, header: d use/application process, name: Printing process}
      - {id: solvent, header: VOC mix at application (average for the category), name: Solvent or mixture as printed}
      - {id: share_pct, kind: share, header: "% breakdown", name: Share of the process's solvent}
    sums: {column: share_pct, by: process, to: 100}
    corrections:
      - found: Publication gravure toluene low boiling aliphatic distillates 60 40
        rows:
          - [Publication gravure, toluene, "60"]
          - [Publication gravure, low boiling aliphatic distillates, "40"]
        reason: &list_in_a_cell Each cell holds a list, in the same order.
      - found: >-
          Non-publication gravure ethanol ethyl acetate iso-propyl acetate n-propyl acetate low boiling aliphatic
          distillates n-propanol iso-propanol 50 22 8 8 4 2 2 2
        rows:
          - [Non-publication gravure, ethanol, "50"]
          - [Non-publication gravure, ethyl acetate, "22"]
          - [Non-publication gravure, iso-propyl acetate, "8"]
          - [Non-publication gravure, n-propyl acetate, "8"]
          - [Non-publication gravure, low boiling aliphatic distillates, "4"]
          - [Non-publication gravure, n-propanol, "2"]
          - [Non-publication gravure, iso-propanol, "2"]
          - [Non-publication gravure, methyl ethyl ketone, "2"]
        reason: Each cell holds a list. The eighth name has spilled on to the next row.
      - found: methyl ethyl ketone glycol ethers 2
        rows: [[Non-publication gravure, glycol ethers, "2"]]
        reason: The row is the end of non-publication gravure, which sums to 100 with it.
      - found: >-
          Flexography ethanol ethyl acetate n-propanol glycol ethers iso-propanol iso-propyl acetate n-propyl acetate
          60 12 8 8 5 4 3
        rows:
          - [Flexography, ethanol, "60"]
          - [Flexography, ethyl acetate, "12"]
          - [Flexography, n-propanol, "8"]
          - [Flexography, glycol ethers, "8"]
          - [Flexography, iso-propanol, "5"]
          - [Flexography, iso-propyl acetate, "4"]
          - [Flexography, n-propyl acetate, "3"]
        reason: *list_in_a_cell
      - found: >-
          Screen printing aromatic hydrocarbons glycol ethers and glycol ether esters cyclohexanone others
          (e.g. pentoxone, GBA) 50 30 10 10
        rows:
          - [Screen printing, aromatic hydrocarbons, "50"]
          - [Screen printing, glycol ethers and glycol ether esters, "30"]
          - [Screen printing, cyclohexanone, "10"]
          - [Screen printing, "others (e.g. pentoxone, GBA)", "10"]
        reason: *list_in_a_cell

  - id: pocp
    role: scale
    description: Photochemical ozone creation potentials of the NAEI species.
    caption: Appendix 4 POCP Values
    scale: naei_2000
    unit: POCP (ethylene = 100)
    divisor: 100
    # Section 2.3 of the report.
    stated_counts: {all: 541, determined: 113, estimated: 240, guessed: 188}
    columns:
      - *species
      # The bounds catch a doubled digit: the list runs from -9.2 to 138.1.
      - {id: value, kind: number, header: POCP, min: -50, max: 200}
      - {id: method, kind: code, header: Method, codes: {1: determined, 2: estimated, 3: guessed}}
    corrections:
      - column: method
        row: 1,2,4-trimethlycyclopentane
        found: 2 2 1
        used: "2"
        reason: &stacked The cell also holds its neighbours' codes. No reference is cited, as method 1 would need.
      - *trimethly
      - {column: method, row: "1,2-dichloroethane", found: "", used: "2", reason: Its code has slipped to the row below.}
      - column: method
        row: 1,2-dichloroethene
        found: "2"
        used: "1"
        reason: The 2 belongs to the row above. This row cites Derwent et al., as only method 1 does.
      - {column: method, row: 1-ethyl-2-propylocilent, found: '$\frac{1}{2}$', used: "2", reason: *stacked}
      - column: species
        found: 1-ethyl-2-propylocilent
        used: 1-ethyl-2-propylcyclohexane
        reason: Garbled. This name follows 1-ethyl-2-propylbenzene in Tables 1.2 and 1.3.
      - {column: method, row: "1-ethyl-3,5-dimethylbenzene", found: '$\frac{1}{2}$', used: "2", reason: *stacked}
      - {found: 1-curyi- 1 -memyicycionexalle т Ј. 0 4, rows: [], reason: &echo It is a garbled echo of the line above.}
      - {found: "- repuiror 10.0 1*", rows: [], reason: *echo}

      - found: 2-propen-1-ol 74.6 2
        rows: [[2-propen-1-ol, "74.6", "2"]]
        reason: &lost_columns The page has lost its columns and repeats itself.
      - {found: 2 -propyl acetate 21.1 1, rows: [[2-propyl acetate, "21.1", "1"]], reason: *lost_columns}
      - {found: 2-propyl benzene50.01, rows: [[2-propyl benzene, "50.0", "1"]], reason: *lost_columns}
      - {found: "3,3,4-trimethylhexane37.62", rows: [["3,3,4-trimethylhexane", "37.6", "2"]], reason: *lost_columns}
      - {found: "3,3,5-trimethylheptane36.22", repeated: true, rows: [["3,3,5-trimethylheptane", "36.2", "2"]], reason: *lost_columns}
      - {found: "3,3-dimethylheptane37.22", repeated: true, rows: [["3,3-dimethylheptane", "37.2", "2"]], reason: *lost_columns}
      - {found: "3,3-dimethyloctane35.82", rows: [["3,3-dimethyloctane", "35.8", "2"]], reason: *lost_columns}
      - {found: "3,3-dimethylpentane37.82", rows: [["3,3-dimethylpentane", "37.8", "2"]], reason: *lost_columns}
      - found: 3,4-dimethylheptane 42.6 2 3,4-dimethylheyane 45.3 2
        rows: [["3,4-dimethylheptane", "42.6", "2"], ["3,4-dimethylhexane", "45.3", "2"]]
        reason: The page has lost its columns, and hexane is misspelt.
      - {found: "3,5-dimethyloctane 40.5 2", rows: [["3,5-dimethyloctane", "40.5", "2"]], reason: *lost_columns}
      - {found: "3,6,9-trioxa-1-undecanol 35.7 2", rows: [["3,6,9-trioxa-1-undecanol", "35.7", "2"]], reason: *lost_columns}
      - {found: 3-ethyl-2-methylheptane39.92, rows: [[3-ethyl-2-methylheptane, "39.9", "2"]], reason: *lost_columns}
      - {found: 3-ethylheptane43.12, rows: [[3-ethylheptane, "43.1", "2"]], reason: *lost_columns}
      - {found: 3-ethylhexane41.52, rows: [[3-ethylhexane, "41.5", "2"]], reason: *lost_columns}
      - {found: 3-ethyloctane44.42, rows: [[3-ethyloctane, "44.4", "2"]], reason: *lost_columns}
      - {found: 4-isopropyltoluene89.62, rows: [[4-isopropyltoluene, "89.6", "2"]], reason: *lost_columns}
      - {found: 4-methyl-2-pentanol60.92, rows: [[4-methyl-2-pentanol, "60.9", "2"]], reason: *lost_columns}

      - column: species
        found: C_{12} - eyero paraffin C_{12} -iso-paraffin
        used: C12-iso-paraffin
        reason: &name_echo The cell opens with an echo of the name above.
      - column: species
        found: C_{12} iso paraffin
        used: C13-iso-paraffin
        reason: C12 stands above. Each of these lumps takes its n-alkane's value, and 32.7 is tridecane's.
      - column: value
        found: "1112.1"
        used: "112.1"
        reason: A doubled digit. 2-pentene, 111.9, is the mean of 112.1 and trans-2-pentene's 111.7.
      - {column: species, found: "$C_6 I_{18} O_3 S_{13}$ C_7 isomers", used: C7 isomers, reason: *name_echo}
      - {column: species, found: "$C_7 - C_{16}$ paramits $C_8 H_{24} O_4 Si_4$", used: C8H24O4Si4, reason: *name_echo}
      - {column: species, found: '$C_8 \Gamma_{24} O_4 O_4$ C_9', used: C9, reason: *name_echo}
      - {column: species, found: "$C_9 = C_9/C_{10}$", used: C9/C10, reason: *name_echo}
      - {column: species, found: "C_9 / C_{10} C_9 -cyclo-paraffin", used: C9-cyclo-paraffin, reason: *name_echo}
      - {column: species, found: C_9 -cyclo-paraffin C_9 -iso-paraffin, used: C9-iso-paraffin, reason: *name_echo}
      - column: species
        found: carbon disciplinae
        used: carbonyl sulphide
        reason: The cell is an echo of the name above. This row's name has slipped into the cell below.
      - {column: species, found: carbonyl sulplide carboxylic acids, used: carboxylic acids, reason: *name_echo}
      - column: method
        row: chloropropanes
        found: '$\frac{2}{3}$'
        used: "3"
        reason: The cell also holds the code of the row above.
      - column: value
        row: cis-2-pentene
        found: "114.0"
        used: "112.1"
        reason: An echo of cis-2-butene's 114.6. The value has slipped into the cell below.
      - found: 'coeluting-2-aromatics-1-iso-paraffin 112.1 0.0 $\begin{bmatrix} 1\\ 3 \end{bmatrix}$'
        rows: [[coeluting-2-aromatics-1-iso-paraffin, "0.0", "3"]]
        reason: &shifted Names and values are out of step here. They are paired in the order printed, without the echoes.
      - {found: C 1 0.0 62.8 3, rows: [], reason: It is an echo of the lines above and below.}
      - {found: "coelutingaromatic,cyclo-andiso- paraffin 02.0 5", rows: [], reason: Its value stands on the next line and is read there.}
      - {found: 62.8 3, rows: [["coeluting aromatic, cyclo-and iso-paraffin", "62.8", "3"]], reason: *shifted}
      - found: 'coelutingaromaticandiso-paraffin crotopaldabuda 02.8 70.0 $\frac{3}{2}$'
        rows: [[coeluting aromatic and iso-paraffin, "62.8", "3"], [crotonaldehyde, "70.0", "2"]]
        reason: Two rows are run together, and 02.8 is a misread 62.8, as in the like entry above.
      - {found: 'crotonaldehyde $\frac{2}{2}$', rows: [], reason: Its value stands on the line above and is read there.}
      - {column: method, row: cycloheptane, found: "", used: "2", reason: Its code has slipped into the cell above.}
      - {column: species, found: diamonotoluene, used: diaminotoluene, reason: Misspelt.}
      - {column: method, row: ethyl propionate, found: 2 2 3, used: "2", reason: *stacked}
      - column: species
        found: glycol accuacy unspecified
        used: glycol ethers unspecified
        reason: >-
          The cell is an echo of the name above. The name is inferred from its place in the alphabet and from its
          value, which is 2-ethoxyethanol's.
      - {column: value, found: 80.5 79.7, used: "79.7", reason: &value_echo The cell opens with an echo of the value above.}
      - {column: value, found: 0.7 30.7, used: "30.7", reason: *value_echo}
      - {column: value, found: 30.7 35.7, used: "35.7", reason: *value_echo}
      - {column: value, found: 35.7 43.3, used: "43.3", reason: *value_echo}
      - {column: value, found: 43.5 28.4, used: "28.4", reason: *value_echo}
      - {found: "- 20.4 32.4 3", rows: [[isomers of pentane, "32.4", "3"]], reason: *shifted}
      - {found: isomers of pentane 52.4 91.7 3, rows: [[isomers of pentene, "91.7", "3"]], reason: *shifted}
      - {found: isomers of pentene, rows: [], reason: Its value stands on the line above and is read there.}
      - found: 0.0 3
        rows: [[nitropentane, "0.0", "3"]]
        reason: >-
          The name is lost. Nitropentane is in Table 1.3, has no other entry, and falls between nitromethane and
          nitropropane.
      - found: nitropropane N. methyl pyrrolidone 0.0 51.3 3
        rows: [[nitropropane, "0.0", "3"], [N-methyl pyrrolidone, "51.3", "3"]]
        reason: Two rows are run together.
      - {found: N-methyl pyrrolidone 93.6 3, rows: [[nonadienes, "93.6", "3"]], reason: *shifted}
      - {found: nonadienes 93.0 5, rows: [], reason: Its value stands on the line above and is read there.}
      - {column: species, found: proyl propionate, used: propyl propionate, reason: Misspelt.}
      - {column: species, found: pyridene, used: pyridine, reason: Misspelt.}
      - {found: A YICHCS 103.7 5, rows: [], reason: *echo}

  - id: kerosene
    role: profile
    region: United Kingdom
    description: Kerosene, a row per chromatogram peak. Many shares are lost from the scan, so the profile cannot close.
    caption: Appendix 5 Speciation of Kerosene
    columns:
      - {id: species, kind: species, header: Species}
      - {id: pocp, kind: number, header: POCP, name: POCP as printed. The report keeps these out of its scale}
      - {id: kerosene, kind: share, header: "%w/w", name: Kerosene}
    corrections:
      - found: n-dodecane6.99
        rows: [[n-dodecane, "", "6.99"]]
        reason: &first_page >-
          The first page has lost its columns, and each line repeats the rest of the page with growing errors. Each
          row is read once, where it is clearest.
      - {found: n-tridecane6.1, rows: [[n-tridecane, "", "6.1"]], reason: *first_page}
      - {found: n-tetradecane4.51, rows: [[n-tetradecane, "", "4.51"]], reason: *first_page}
      - {found: n-undecane4.27, rows: [[n-undecane, "", "4.27"]], reason: *first_page}
      - {found: decahydro-methyl-naphtalene 41.4 2.07, rows: [[decahydro-methyl-naphtalene, "41.4", "2.07"]], reason: *first_page}
      - {found: 2-methyl-dodecane 32.4 1.93, rows: [[2-methyl-dodecane, "32.4", "1.93"]], reason: *first_page}
      - {found: C13 iso-paraffin 32.4 1.92, rows: [[C13 iso-paraffin, "32.4", "1.92"]], reason: *first_page}
      - {found: C13 iso-paraffin 32.4 1.85, rows: [[C13 iso-paraffin, "32.4", "1.85"]], reason: *first_page}
      - {found: n-pentadecane1.78, rows: [[n-pentadecane, "", "1.78"]], reason: *first_page}
      - {found: methyl-decahydronaphtalen 41.4 1.72, rows: [[methyl-decahydronaphtalen, "41.4", "1.72"]], reason: *first_page}
      - {found: N.I1.62, rows: [[N.I, "", "1.62"]], reason: *first_page}
      - {found: hexyl-cyclohexane1.52, rows: [[hexyl-cyclohexane, "", "1.52"]], reason: *first_page}
      - {found: C15 iso-paraffin27.11.43, repeated: true, rows: [[C15 iso-paraffin, "27.1", "1.43"]], reason: *first_page}
      - {found: C12 naphten 38.4 1.32, repeated: true, rows: [[C12 naphten, "38.4", "1.32"]], reason: *first_page}
      - {found: N.I1.29, rows: [[N.I, "", "1.29"]], reason: *first_page}
      - {found: "1,2-di-methyl-decahydronaphtalene 38.4 1.28", rows: [["1,2-di-methyl-decahydronaphtalene", "38.4", "1.28"]], reason: *first_page}
      - {found: 2-methyl-undecane1.24, rows: [[2-methyl-undecane, "", "1.24"]], reason: *first_page}
      - {found: N.I1.23, rows: [[N.I, "", "1.23"]], reason: *first_page}
      - {found: 6-methyl-undecane1.21, rows: [[6-methyl-undecane, "", "1.21"]], reason: *first_page}
      - {found: tran-decahydro-naphtalen1.16, rows: [[trans-decahydro-naphtalene, "", "1.16"]], reason: *first_page}
      - {found: C13 iso-paraffin 32.4 1.13, repeated: true, rows: [[C13 iso-paraffin, "32.4", "1.13"]], reason: *first_page}
      - {found: C12 naphten 38.4 1.12, repeated: true, rows: [[C12 naphten, "38.4", "1.12"]], reason: *first_page}
      - {found: C13 iso-paraffin 32.4 1.1 assume, rows: [[C13 iso-paraffin, "32.4", "1.1"]], reason: *first_page}
      - {found: 4-methyl-undecane35.11.09, rows: [[4-methyl-undecane, "35.1", "1.09"]], reason: *first_page}
      - {found: 3-methyl-undecane1.06, rows: [[3-methyl-undecane, "", "1.06"]], reason: *first_page}
      - {found: 4-methyl-dodecane 32.5 1.05, rows: [[4-methyl-dodecane, "32.5", "1.05"]], reason: *first_page}
      - {found: bicyclo-hexyl38.21.05, rows: [[bicyclo-hexyl, "38.2", "1.05"]], reason: *first_page}
      - {found: 2-methyl-tridecane29.80.94, rows: [[2-methyl-tridecane, "29.8", "0.94"]], reason: *first_page}
      - {found: N.I0.93, rows: [[N.I, "", "0.93"]], reason: *first_page}
      - {found: 4-methyl-tridecane29.90.92, rows: [[4-methyl-tridecane, "29.9", "0.92"]], reason: *first_page}
      - {found: N.I0.92, rows: [[N.I, "", "0.92"]], reason: *first_page}
      - {found: C13 iso-paraffin32.40.86, rows: [[C13 iso-paraffin, "32.4", "0.86"]], reason: *first_page}
      - {found: ethyl-decahydro-naphtalene38.50.85, repeated: true, rows: [[ethyl-decahydro-naphtalene, "38.5", "0.85"]], reason: *first_page}
      - {found: C13 naphten35.50.85, rows: [[C13 naphten, "35.5", "0.85"]], reason: *first_page}
      - {found: "1,6-di-methyl-decahydronaphtalene38.40.84", rows: [["1,6-di-methyl-decahydronaphtalene", "38.4", "0.84"]], reason: *first_page}
      - {found: C14 naphtene32.50.83, rows: [[C14 naphtene, "32.5", "0.83"]], reason: *first_page}
      - {found: C11 naphten41.40.78, rows: [[C11 naphten, "41.4", "0.78"]], reason: *first_page}
      - {found: N.I 0.78, rows: [[N.I, "", "0.78"]], reason: *first_page}
      - {found: C13 naphten+C13 iso-paraffin 34 0.76, rows: [[C13 naphten+C13 iso-paraffin, "34", "0.76"]], reason: *first_page}
      - column: species
        found: C12 naphen C14
        used: C14
        reason: The cell opens with an echo of the name above.
