format_version: 1
report: netl_2024
citation: >-
  Henriksen, Clarke and Cutshaw (2024). Carbon Balance Life Cycle Impact Assessment Method, version 1.0. National Energy
  Technology Laboratory.
file: netl_2024_carbon_balance.txt

# The doubts are model-labelled. They are faults that the general tests of formulas do not find.
tables:
  - id: resources
    role: table
    description: Carbon contents of the main resource flows.
    caption: Exhibit 3
    columns:
      - &flowable {id: flowable, header: Flowable}
      - &carbon {id: carbon_fraction, kind: number, header: Carbon Content (kg C/kg), min: 0, max: 1}

  - id: formulas
    role: formulas
    description: Formulas for flows that the flow list has none for.
    caption: Exhibit A-1
    columns:
      - *flowable
      - &cas {id: cas, kind: cas, header: CAS No.}
      - {id: formula, kind: formula, header: Formula}
    corrections:
      - column: formula
        found: C ₁₄ H ₃₀ O ₃ S?Na
        used: C14H30O3S·Na
        reason: The question mark stands for the dot of a salt.
    doubts:
      - {row: Fuller's earth, reason: "it is a clay, and has no organic formula."}
      - {row: Hi-Sol 10, reason: "it is an aromatic petroleum solvent, so it has neither nitrogen nor 72 carbons."}
      - {row: "Fluorenes, C2", reason: "that is fluorene itself, without the two carbons."}
      - {row: Methylbenzopyrene, reason: "benzopyrene is C20H12, so its methyl derivative is C21H14."}
      - row: methyl (1R,2S)-3-oxo-2-pentylcyclopentane-1-carboxylate
        reason: the name gives C12H20O3.
      - row: Tetrapropylenebenzenesulfonic acid
        reason: a dodecylbenzenesulphonic acid is C18H30O3S.
      - row: Polyethylene glycol mono(branched tridecyl) ether
        reason: that is tridecanol, without any glycol.
      - row: Carboxylic acids, C5-9, tetraesters with pentaerythritol
        reason: a tetraester has eight oxygens.

  - id: complex_flows
    role: table
    description: Carbon contents of mixtures and groups.
    caption: Exhibit B-1
    columns: [*flowable, *cas, *carbon]
    doubts:
      - row: Air
        reason: 400 ppm of CO2 by volume is 1.7E-04 kg of carbon in a kg of air, over a hundred times this value.
