"""The classes of compounds that a profile's measurement missed, although it lists a trace of them."""

import polars as pl

from vocflow.chemistry.compound_classes import COMPOUND_CLASSES
from vocflow.reference.files import Layout, ReferenceReader
from vocflow.schemas.profiles import BLIND_SPOTS

_LAYOUT = Layout("blind_spots", ("profile_id", "compound_class", "reason"))


def read_blind_spots(reader: ReferenceReader) -> pl.DataFrame:
    """The project's row for a profile and class wins. The profile need not be loaded."""
    rows = {}
    for row in reader.rows(_LAYOUT):
        key = {"profile_id": row["profile_id"], "compound_class": row.choice("compound_class", COMPOUND_CLASSES)}
        rows[tuple(key.values())] = key | {"reason": row["reason"], **row.provenance}
    return pl.DataFrame(list(rows.values()), schema=BLIND_SPOTS.dtypes)
