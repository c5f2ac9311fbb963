profiles:
  - id: thinner
    name: Thinned paint
    reason: Paint with acetone, whose share was measured.
    ingredients: [{profile: "survey:paint", pct: 80}, {species: acetone, pct: 20}]
    pins: [{species: acetone, pct: 25}]
