profiles:
  - id: three
    name: Three guesses
    reason: Invented.
    ingredients: [methanol, octane, nonane]
  - id: four
    name: Four guesses
    reason: Invented.
    ingredients:
      - {species: decane, pct: 40}
      - {species: undecane, pct: 30}
      - {species: dodecane, pct: 20}
      - {species: tridecane, pct: 10}
  - id: diluted
    name: Diluted toluene
    reason: Invented.
    ingredients: [{profile: "speciate:D", pct: 30}, {profile: "assumed:ethanol", pct: 70}]
  - id: borrowed
    name: Borrowed shares
    reason: Invented.
    ingredients: [{profile: "edge:fourteen"}]
