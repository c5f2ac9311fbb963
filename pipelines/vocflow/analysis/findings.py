"""Telling the flags that bear on a warehouse's inventories from the errata of reports and libraries."""

import duckdb

from vocflow.project import BUILTIN, LIBRARIES
from vocflow.warehouse.catalogue import Row, fetch

# A flag on a report, library or recipe bears on the results only if it names a profile that some source takes.
_FLAGS = """
with used as (
    select distinct regexp_replace(profile_id, '^without [^:]+:', '') as profile_id from source_profiles where in_total
)
select *, concat_ws(', ', source_file, location) as place,
    coalesce(
        list_contains($1, source_file) or starts_with(source_file, 'speciate/') or starts_with(source_file, $2), false
    )
        as is_of_a_library,
    not is_of_a_library or string_split(subject, ' ')[-1] in (select profile_id from used where profile_id not null)
        as bears
from quality_flags
order by bears desc, is_of_a_library, severity desc, code = 'unassigned_source', code, source_file, subject
"""


def flags_in_order(connection: duckdb.DuckDBPyConnection) -> list[Row]:
    """Every flag, with `bears` true if it affects the results. Those come first, and warnings come before notes."""
    built_in = [
        f"{folder}/{path.name}" for folder in ("raw/reports", "assets/recipes") for path in (BUILTIN / folder).iterdir()
    ]
    return fetch(connection, _FLAGS, built_in, f"{LIBRARIES}/")
