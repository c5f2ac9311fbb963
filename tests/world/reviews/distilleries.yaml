by: Second Reviewer
at: 2026-03-02T10:00:00Z
reason: The stills have used a solvent since 2020.
source: {country: FR, scheme: NFR19, sector: 2H2, source: Distilleries}
rules:
  - years: 2020-
    assignment: assumed
    profiles: {"assumed:ethanol": 70, "assumed:hexane": 30}
reviewed:
  emission_t: {2019: 3000, 2020: 2500}
  profiles: {2019: {"assumed:ethanol": 100}, 2020: {"assumed:ethanol": 70, "assumed:hexane": 30}}
