"""Which species count as NMVOC, and in which years and countries a compound was in use."""

import re

import polars as pl

from vocflow.chemistry.cas import is_valid_cas, tidy_cas
from vocflow.chemistry.names import name_key
from vocflow.countries import country_code
from vocflow.reference.assignments import read_years
from vocflow.reference.files import Layout, ReferenceReader, ReferenceRow
from vocflow.reference.sector_codes import tidy_sector
from vocflow.schemas.species import DEVELOPED_COUNTRIES, SPECIES_LIMITS

_LAYOUT = Layout("limits", ("species", "reason"), ("cas", "is_nmvoc", "years", "developing_last_year", "sectors"))
_COUNTRIES = Layout("developed_countries", ("country", "reason"))


def read_limits(reader: ReferenceReader, species: pl.DataFrame, names: pl.DataFrame) -> pl.DataFrame:
    """A row is passed over if it has a CAS number that no loaded library has. The project's row for a species wins."""
    by_cas = dict(species.drop_nulls("cas").select("cas", "species_id").iter_rows())
    by_name = {name_key(name): one for name, one in species.select("species", "species_id").iter_rows()}
    by_name |= dict(names.select("name_key", "species_id").iter_rows())
    limits = {}
    for row in reader.rows(_LAYOUT):
        cas = tidy_cas(row["cas"])
        if cas and not is_valid_cas(cas):
            raise row.error(f'cas "{row["cas"]}" is not a CAS number. Correct it.')
        species_id = by_cas.get(cas) or by_name.get(name_key(row["species"]))
        if not (species_id or cas):
            raise row.error(f'"{row["species"]}" is not a known species. Correct it, or give its cas.')
        first_year, last_year = read_years(row)
        is_nmvoc = not row["is_nmvoc"] or row.choice("is_nmvoc", ("true", "false")) == "true"
        about = {"first_year": first_year, "last_year": last_year, "reason": row["reason"], **row.provenance}
        limits[species_id] = {"species_id": species_id, "is_nmvoc": is_nmvoc, **about, **_scope(row, last_year)}
    return pl.DataFrame([row for one, row in limits.items() if one], schema=SPECIES_LIMITS.dtypes)


def _scope(row: ReferenceRow, last_year: int | None) -> dict[str, int | str | None]:
    """Where a ban comes later, and the sectors that it is confined to."""
    later, sectors = row["developing_last_year"], [tidy_sector(one) for one in row["sectors"].replace("|", " ").split()]
    if (later or sectors) and last_year is None:
        raise row.error("developing_last_year and sectors belong to a ban. Give its last year in years, as in -1995.")
    if later and not re.fullmatch(r"\d{4}", later):
        raise row.error(f'developing_last_year "{later}" is not one year. Write it as in 2009.')
    if wrong := [one for one in sectors if not re.fullmatch(r"(?:[1-6]|11)(?:[A-Z]\S*)?", one)]:
        raise row.error(f'"{wrong[0]}" is not a code of NFR19. Write sectors as in 2D | 3Df.')
    return {"developing_last_year": int(later) if later else None, "banned_sectors": " ".join(sectors) or None}


def read_developed_countries(reader: ReferenceReader) -> pl.DataFrame:
    countries = {}
    for row in reader.rows(_COUNTRIES):
        if (code := country_code(row["country"])) is None:
            raise row.error(f'"{row["country"]}" is not a country. Give its code of ISO 3166.')
        countries[code] = {"country_code": code, "reason": row["reason"], **row.provenance}
    return pl.DataFrame(list(countries.values()), schema=DEVELOPED_COUNTRIES.dtypes)
