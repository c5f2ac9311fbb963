format_version: 1
report: nrc_materials
citation: >-
  A paper on the National Research Council Canada's material emission database, MEDB-IAQ. Its title and authors are
  missing from the text.
file: nrc_material_emissions.txt

# The text has lost its columns, so both tables are read by patterns. Footnote 2 only marks an abbreviation.
tables:
  - id: dry
    role: table
    description: Power-law coefficients of dry materials, printed three materials abreast.
    caption: Table 1
    patterns:
      section: '(?P<material>[A-Z]+\d) +\((?P<test_period_h>\d+) h\) ?1'
      abreast: 3
      description: description
      description_starts:
        [Particleboard, Plywood, Wafferboard, Oriented Strand, Solid, Gypsum, Acoustical, Vinyl tile, "Vinyl, Sheet", Underpad, Carpet]
      skip: ['(Model c|C)oeff\. a b a b a b']
      until: &footnotes 1 The number in parentheses
    columns:
      - &material {id: material, name: The material's code}
      - &description {id: description, name: The material}
      - &period {id: test_period_h, kind: number, name: Length of the test in hours}
      - &species {id: species, kind: species, name: The compound}
      - &a {id: a, kind: number, name: a in E = a t^-b}
      - &b {id: b, kind: number, name: b in E = a t^-b}
    footnotes:
      into: calibration
      name: What the compound was quantified against
      glued: true
      otherwise: itself
      marks:
        2: ""
        3: toluene
        4: alpha-pinene
        5: butyl acetate
        6: butanol
        7: decane
        8: butyl propionate
        9: tridecane
        10: undecane
        11: nonane
    abbreviations:
      1-CDec: 1-chlorodecane
      1-COct: 1-chlorooctane
      2-PenFur: 2-pentylfuran
      4-PC: 4-phenylcyclohexene
      124-TMB: 1,2,4-trimethylbenzene
      BPO: (propyloctyl)benzene
      CyDod: cyclododecane
      DBB: 2,6-di-t-butyl-1,4-benzoquinone
      HexDec: hexadecane
      HMCTriSi: hexamethylcyclotrisiloxane
      IPAce: isopropyl acetate
      PAE: propanoic acid, alkyl ester
      PenDec: pentadecane
      TetDec: tetradecane
      TXIB: 2,2,4-trimethyl-1,3-pentanediol diisobutyrate

  - id: wet
    role: table
    description: Coefficients of the three regimes of wet materials.
    caption: Table 2
    patterns:
      section: '(?P<material>[A-Z]+\d+): +(?P<description>.+) \((?P<test_period_h>\d+) h\) 1'
      skip: [First Regime .*, M01 Km .*, \(mg m-2\) .*]
      until: *footnotes
    columns:
      - *material
      - *description
      - *period
      - *species
      - {id: m01, kind: number, name: M01 in mg/m2}
      - {id: km, kind: number, name: Km in m/h}
      - {id: cv, kind: number, name: Cv in mg/m3}
      - {id: e1, kind: number, name: E(t1) in mg/m2/h}
      - {id: e2, kind: number, name: E(t2) in mg/m2/h}
      - {id: t1, kind: number, name: t1 in hours}
      - {id: t2, kind: number, name: t2 in hours}
      - {id: k, kind: number, name: k in 1/h}
      - *a
      - *b
    footnotes:
      into: calibration
      name: What the compound was quantified against
      glued: true
      otherwise: itself
      marks: {2: "", 3: toluene, 4: 2-methyl-2-propanol, 5: TXIB, 6: methoxyethanol, 7: hexane}
    abbreviations:
      2-EH: 2-ethylhexanol
      2-MP: 2-methylpentane
      3-MP: 3-methylpentane
      22-DMB: 2,2-dimethylbutane
      23-DMB: 2,3-dimethylbutane
      # The report's footnote spells this one 2-EEE.
      22-EEE: 2-(2-ethoxyethoxy)ethanol
      124-TMB: 1,2,4-trimethylbenzene
      ButCHX: butylcyclohexane
      EB + pXy: ethylbenzene and p-xylene
      EthylCHX: ethylcyclohexane
      OMCTetraSi: octamethylcyclotetrasiloxane
      PGly: propylene glycol
      PropCHX: propylcyclohexane
      TI2: texanol isomer II
