by: First Reviewer
at: 2026-03-02
reason: Reviewed before the figures of 2020 came.
source: {country: DE, scheme: NFR19, sector: 2D3a, source: Aerosols}
reviewed:
  emission_t: {2019: 600}
  profiles: {2019: {"world:spray": 80, unassigned: 20}}
