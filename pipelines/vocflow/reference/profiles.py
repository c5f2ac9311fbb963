"""Profiles typed straight into a CSV file, such as the single compounds that sources are assumed to be."""

import polars as pl

from vocflow.reference.files import Layout, ReferenceReader
from vocflow.schemas.profiles import DECLARED_PROFILES

_MEASUREMENT = ("region", "test_year")
_LAYOUT = Layout("profiles", ("profile_id", "name", "species", "pct", "reason"), _MEASUREMENT, numeric=("pct",))


def read_declared_profiles(reader: ReferenceReader) -> pl.DataFrame:
    rows = [
        {
            "profile_id": row["profile_id"],
            "name": row["name"],
            "printed_name": row["species"],
            "reported_pct": row.number("pct"),
            "reason": row["reason"],
            "printed": row["pct"],
            "line": row.row,
            "column_number": list(row.cells).index("pct") + 1,
            **row.provenance,
            **{name: row[name] or None for name in _MEASUREMENT},
        }
        for row in reader.rows(_LAYOUT)
    ]
    return pl.DataFrame(rows, schema=DECLARED_PROFILES.dtypes)
