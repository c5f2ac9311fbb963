by: Second Reviewer
at: 2026-03-03T10:00:00Z
reason: The ordinary rule names years, and this one still comes first.
source: {country: FR, scheme: NFR19, sector: 1A3bi, source: Cars, activity: Petrol}
rules:
  - profiles: {"speciate:9003": 0.75, unassigned: 0.25}
reviewed:
  emission_t: {2020: 90}
  profiles: {2020: {"speciate:9003": 75, unassigned: 25}}
