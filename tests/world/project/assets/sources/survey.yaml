report: survey
citation: An invented survey.
file: survey.txt
tables:
  - id: paints
    role: profile
    caption: Table 1
    columns:
      - {id: species, kind: species, header: Compound}
      - {id: paint, kind: share, header: Paint, name: Wall paint}
    corrections:
      - {column: species, found: tolune, used: toluene, reason: Misspelt.}
      - {column: paint, found: "294", used: "29.4", reason: The point is lost.}
  - id: smog
    role: scale
    caption: Table 2
    scale: smog
    unit: tenths
    divisor: 10
    columns:
      - {id: species, kind: species, header: Compound}
      - {id: value, kind: number, header: Smog}
