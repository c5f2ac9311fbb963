format_version: 1
report: cml_page
citation: >-
  Life cycle assessment handbook, Part 2b: Operational annex, p. 343, with the values of Andersson-Sköld et al. (1992).
file: cml_pocp_page.txt

tables:
  - id: pocp
    role: scale
    description: One page, M to X, of a table of POCPs. It is partial, and its values are those of CML's low-NOx scale.
    scale: cml_page
    unit: kg ethylene eq./kg
    columns:
      - {id: species, kind: species, header: Substance}
      - {id: cas, kind: cas, header: CAS-number}
      - {id: value, kind: number, header: POCP (in kg ethylene eq./kg), min: -1, max: 2}
