-- One row per row of assignments, with how many of the sources that take it a person has accepted.

with uses as (
    select distinct assignment_id, dataset, inventory.country, scheme, inventory.sector, inventory.source,
        inventory.activity
    from source_profiles
    join inventory using (dataset, year, input_row)
    where inventory.in_total
),

counts as (
    select assignment_id, count(*) as sources, count(*) filter (state = 'accepted') as accepted_sources
    from uses
    join source_reviews as reviews using (dataset, sector)
    where uses.country is not distinct from reviews.country
        and uses.scheme is not distinct from reviews.scheme
        and uses.source is not distinct from reviews.source
        and uses.activity is not distinct from reviews.activity
    group by all
)

select
    assignment_id,
    case when accepted_sources = sources then 'accepted' when layer = 0 then 'model-labelled' else 'unreviewed' end
        as rule_label,
    coalesce(sources, 0)::integer as sources,
    coalesce(accepted_sources, 0)::integer as accepted_sources
from assignments
left join counts using (assignment_id)
order by assignment_id
