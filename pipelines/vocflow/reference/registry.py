"""The species registry and its synonyms."""

from typing import Any

import polars as pl

from vocflow.chemistry.cas import tidy_cas
from vocflow.chemistry.formula import describe_formula
from vocflow.chemistry.names import name_key, near_match, slug
from vocflow.reference.files import Layout, ReferenceReader, ReferenceRow
from vocflow.schemas.columns import FAMILIES, SPECIES_KINDS
from vocflow.schemas.species import REGISTRY, SPECIES_NAMES

_SPECIES = Layout("species", ("species", "kind", "family"), ("cas", "formula", "note"))
_SYNONYMS = Layout("synonyms", ("name", "species"))


def read_registry(reader: ReferenceReader) -> pl.DataFrame:
    return pl.DataFrame(map(_species, reader.rows(_SPECIES)), schema=REGISTRY.dtypes)


def _species(row: ReferenceRow) -> dict[str, Any]:
    kind, formula = row.choice("kind", SPECIES_KINDS), row["formula"] or None
    if kind != "unspeciated" and not formula:
        raise row.error(f"{row['species']} has no formula. Give one; for a mixture, a representative one.")
    try:
        properties = describe_formula(formula)
    except ValueError as error:
        raise row.error(f"{error}. Write it as in C2H5Cl.") from None
    return {
        "species_id": slug(row["species"]),
        "species": row["species"],
        "cas": tidy_cas(row["cas"]) or None,
        "kind": kind,
        "family": row.choice("family", FAMILIES),
        "note": row["note"] or None,
        **properties,
        **row.provenance,
    }


def read_species_names(reader: ReferenceReader, registry: pl.DataFrame) -> pl.DataFrame:
    """Each species' own name, then the synonyms. A synonym may name its species by an earlier synonym."""
    names = [
        {"name_key": name_key(row["species"]), "name": row["species"], **row}
        for row in registry.select("species_id", "species", "source_file", "location").iter_rows(named=True)
    ]
    known = {name["name_key"]: name for name in names}
    for row in reader.rows(_SYNONYMS):
        target = known.get(name_key(row["species"]))
        if target is None:
            close = near_match(row["species"], {key: name["name"] for key, name in known.items()})
            remedy = f'Did you mean "{close}"?' if close else "Add it to a species file first."
            raise row.error(f'the species "{row["species"]}" is not in the registry. {remedy}')
        names.append({**target, "name_key": name_key(row["name"]), "name": row["name"], **row.provenance})
        known.setdefault(names[-1]["name_key"], names[-1])
    return pl.DataFrame(names, schema=SPECIES_NAMES.dtypes)
