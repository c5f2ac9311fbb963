by: Second Reviewer
at: 2026-03-03T10:00:00Z
reason: No inventory has this sector without a source, so it must not reach those that have one.
source: {country: DE, scheme: NFR19, sector: 1A1a}
rules:
  - profiles: {"assumed:hexane": 100}
