-- One row per flow that has no formula, with its carbon content from NETL's Exhibit B-1 and Exhibit 3.

-- Exhibit 3 repeats the main resources with fewer digits, so Exhibit B-1 comes first.
select
    flowable,
    complete.cas,
    coalesce(complete.carbon_fraction, summary.carbon_fraction) as carbon_fraction,
    summary.carbon_fraction as summary_fraction,
    coalesce(complete.source_file, summary.source_file) as source_file,
    coalesce(complete.location, summary.location) as location
from netl_2024_complex_flows as complete
full join netl_2024_resources as summary using (flowable)
order by flowable
