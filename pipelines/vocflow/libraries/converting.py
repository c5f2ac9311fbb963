"""Fetched files as plain tables. Nothing is corrected, and each row's ORIGIN is its place in the fetched file."""

from collections.abc import Callable
from pathlib import Path

import polars as pl

from vocflow.files.workbook import read_workbook
from vocflow.libraries.r_data import read_data_frames, read_lone_data_frame

Tables = dict[str, pl.DataFrame]
"""Each table by the name of the file that it is written to."""

_OH_RATE = "ATMOSPHERIC_HYDROXYLATION_RATE_.AOH._CM3.MOLECULE.SEC_OPERA"
_SPECIATE_COLUMNS = {
    "PROFILES": (
        "PROFILE_CODE PROFILE_NAME PROFILE_TYPE MASTER_POLLUTANT QSCORE QUALITY TOTAL TEST_YEAR REGION VERSION "
        "CATEGORY_LEVEL_1_Generation_Mechanism CATEGORY_LEVEL_2_Sector_Equipment CATEGORY_LEVEL_3_.Fuel_Product"
    ),
    "SPECIES": "PROFILE_CODE SPECIES_ID WEIGHT_PERCENT INCLUDE_IN_SUM UNCERTAINTY_PERCENT",
    "SPECIES_PROPERTIES": (
        "SPECIES_ID SPECIES_NAME CAS SAROAD NonVOCTOG HAPS SPEC_MW Molecular.Formula Smiles.Notation "
        f"REPRESENTATIVE_COMPOUND_NAME VP_Pascal_OPERA {_OH_RATE}"
    ),
    "SPECIES_SYNONYMS": "SPECIES_ID Descriptor",
}
# vein's other rows are Brazilian and American, but for a petrol evaporation that is a doubtful 25 % 3-methylpentane.
_GUIDEBOOK_PROFILES = (
    ("LDV", "G", "PRE"),
    ("LDV", "G", "I"),
    ("LDV", "D", "all"),
    ("HDV", "D", "all"),
    ("LDV", "LPG", "all"),
)


def _speciate(path: Path) -> Tables:
    database = read_data_frames(path, "SPECIATE", {name: wanted.split() for name, wanted in _SPECIATE_COLUMNS.items()})
    tables = {name: _with_origin(table, f"{path.name}, {name}") for name, table in database.items()}
    tables["PROFILES"] = tables["PROFILES"].filter(pl.col("PROFILE_TYPE").str.starts_with("GAS"))
    tables["SPECIES"] = tables["SPECIES"].join(tables["PROFILES"], on="PROFILE_CODE", how="semi", maintain_order="left")
    return {f"{name.lower()}.csv": table for name, table in tables.items()}


def _guidebook(path: Path) -> Tables:
    """A column for each profile, headed by vein's `veh`, `fuel` and `eu`."""
    rows = read_data_frames(path, "sysdata", {"nmhc": ["species", "veh", "fuel", "eu", "x"]})["nmhc"]
    named = rows.with_row_index("row", offset=1).with_columns(profile=pl.concat_str("veh", "fuel", "eu", separator=" "))
    wanted = named.filter(pl.col("profile").is_in([" ".join(one) for one in _GUIDEBOOK_PROFILES]))
    origins = wanted.group_by("species").agg(
        ORIGIN=f"{path.name}, nmhc, rows " + pl.col("row").cast(pl.String).str.join(" ")
    )
    shares = wanted.pivot("profile", index="species", values="x")
    return {"guidebook_road.csv": shares.join(origins, on="species", maintain_order="left")}


def _traci(path: Path) -> Tables:
    """The substances that have a factor for smog. A CAS number is a plain number there, and x where there is none."""
    (_, header), *records = dict(read_workbook(path, path.name))["Substances"]
    cas, name, smog = (
        next(at for at, title in enumerate(header) if title.startswith(start)) for start in ("CAS", "Substance", "Smog")
    )
    rows = [
        (cells[name], _hyphenated(cells[cas]), str(cells[smog]), f"{path.name}, Substances, row {row}")
        for row, cells in records
        if cells[smog] not in ("", "n/a")
    ]
    return {"traci_smog.csv": pl.DataFrame(rows, schema=("Substance", "CAS", header[smog], "ORIGIN"), orient="row")}


def _foqat(path: Path) -> Tables:
    """The compounds that have a yield and a CAS number. The other rows are Carter's lumps and products."""
    rows = _with_origin(read_lone_data_frame(path, "datacas", ["Description", "CAS", "soay"]), f"{path.name}, datacas")
    return {"foqat_soa.csv": rows.drop_nulls(["CAS", "soay"])}


def _hyphenated(cas: str) -> str | None:
    return f"{cas[:-3]}-{cas[-3:-1]}-{cas[-1]}" if cas.isdigit() else None


def _with_origin(table: pl.DataFrame, origin: str) -> pl.DataFrame:
    return table.with_columns(ORIGIN=f"{origin}, row " + pl.int_range(1, pl.len() + 1).cast(pl.String))


CONVERTERS: dict[str, Callable[[Path], Tables]] = {
    "speciate": _speciate,
    "guidebook": _guidebook,
    "traci": _traci,
    "foqat": _foqat,
}
