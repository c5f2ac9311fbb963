by: First Reviewer
at: 2026-03-02T11:30:00+02:00
reason: A later decision replaces this one.
source: {country: FR, scheme: NFR19, sector: 2H2, source: Distilleries}
rules:
  - profiles: {"assumed:pentane": 100}
