by: First Reviewer
at: 2026-03-02T09:00:00Z
reason: The survey covers joiners.
source: {country: Germany, scheme: NFR19, sector: 2.D.3.d, source: JOINERY}
reviewed:
  emission_t: {2019: 300, 2020: 260}
  profiles: {2019: {"survey:paint": 100}}
