-- One row per national total and profile whose shares are assumed, ranked by the ozone potential that rests on them.
-- materialized: view

with by_source as (
    select dataset, country, year, origin_id, concat_ws(' ', sector, source) as source,
        sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
    from source_evidence
    where in_total and evidence = 'assumed'
    group by all
),

-- Rounded, so that equal rows tie whatever order their parts were added in.
totals as (
    select dataset, country, year, origin_id,
        first(by_source.source order by round(by_source.ethylene_eq_t, 7) desc, by_source.source) as largest_source,
        sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
    from by_source
    group by dataset, country, year, origin_id
)

select dataset, country, year, origin_id, name, largest_source, emission_t, ethylene_eq_t,
    rank() over (partition by dataset, country, year order by round(ethylene_eq_t, 7) desc) as ozone_rank,
    note, source_file, location
from totals
join profiles on profile_id = origin_id
