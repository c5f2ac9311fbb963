"""Names of flows that take another's content, or a formula."""

import polars as pl

from vocflow.chemistry.names import name_key
from vocflow.chemistry.printed_formula import parse_printed
from vocflow.reference.files import Layout, ReferenceReader
from vocflow.schemas.balances import FLOW_SYNONYMS

_LAYOUT = Layout("flow_synonyms", ("name", "reason"), ("same_as", "formula"))


def read_flow_synonyms(reader: ReferenceReader, carbon_contents: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    known = set(map(name_key, (*carbon_contents["flowable"], *species["species"])))
    rows = []
    for row in reader.rows(_LAYOUT):
        if bool(row["same_as"]) == bool(row["formula"]):
            raise row.error("give either same_as or formula.")
        if row["same_as"] and name_key(row["same_as"]) not in known:
            raise row.error(f'"{row["same_as"]}" is in neither carbon_contents nor species. Correct it.')
        try:
            formula = parse_printed(row["formula"]).formula if row["formula"] else None
        except ValueError as error:
            raise row.error(f'formula "{row["formula"]}": {error}') from None
        rows.append({**row.cells, "same_as": row["same_as"] or None, "formula": formula, **row.provenance})
    return pl.DataFrame(rows, schema=FLOW_SYNONYMS.dtypes)
