"""What the methods need from a warehouse's tables, as plain values."""

import difflib
from collections import defaultdict
from dataclasses import fields
from functools import cached_property
from typing import Any

import duckdb

from vocflow.chemistry.cas import tidy_cas
from vocflow.chemistry.compound_classes import compound_class
from vocflow.chemistry.headspace import Component
from vocflow.chemistry.materials import Emitter
from vocflow.chemistry.names import name_key, near_match

MATERIAL_TABLES = ("building_materials", "dry_material_coefficients", "wet_material_coefficients")
SPECIES_TABLES = ("species", "species_names")
Row = dict[str, Any]


def fetch(connection: duckdb.DuckDBPyConnection, sql: str, *parameters: object) -> list[Row]:
    return rows_of(connection.execute(sql, parameters or None))


def rows_of(result: duckdb.DuckDBPyConnection) -> list[Row]:
    rows = result.fetchall()
    names = [column[0] for column in result.description]
    return [dict(zip(names, row, strict=True)) for row in rows]


class UnknownNameError(ValueError):
    """A species or a profile is not among those that are loaded."""


class Catalogue:
    """Its look-ups raise ValueError, with the cause and the remedy, for a name that is not known."""

    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self.connection = connection

    @cached_property
    def species(self) -> dict[str, Row]:
        return {row["species_id"]: row for row in fetch(self.connection, "from species")}

    @cached_property
    def _by_name(self) -> dict[str, str]:
        own = {name_key(row["species"]): one for one, row in self.species.items()}
        numbers = {row["cas"]: one for one, row in self.species.items() if row["cas"]}
        return own | numbers | dict(self.connection.sql("select name_key, species_id from species_names").fetchall())

    def find_species(self, name: str) -> str | None:
        """By CAS number, name, synonym or id."""
        found = self._by_name.get(tidy_cas(name)) or self._by_name.get(name_key(name))
        return found or (name if name in self.species else None)

    def species_id(self, name: str) -> str:
        if found := self.find_species(name):
            return found
        close = near_match(name, {name_key(row["species"]): row["species"] for row in self.species.values()})
        remedy = f'Did you mean "{close}"' if close else "Add it to a species file"
        raise UnknownNameError(f'"{name}" is not in the registry. {remedy}')

    def family(self, name: str) -> set[str]:
        if members := {one for one, row in self.species.items() if row["family"] == name}:
            return members
        known = sorted({row["family"] for row in self.species.values()} - {None})
        raise ValueError(f'there is no family "{name}". Choose from {", ".join(known)}')

    @cached_property
    def compound_classes(self) -> dict[str, str | None]:
        return {one: compound_class(row["family"], row["carbon_number"]) for one, row in self.species.items()}

    def blind_spots(self, profile_id: str) -> set[str]:
        return {
            row["compound_class"] for row in fetch(self.connection, "from blind_spots where profile_id = ?", profile_id)
        }

    def components(self, fractions: dict[str, float]) -> list[Component]:
        names = [field.name for field in fields(Component)][:-1]
        return [Component(*(self.species[one][name] for name in names), share) for one, share in fractions.items()]  # type: ignore[call-arg]

    @cached_property
    def fuels(self) -> dict[str, dict[str, float]]:
        fuels: dict[str, dict[str, float]] = defaultdict(dict)
        for row in fetch(self.connection, "from activity_coefficients"):
            fuels[row["fuel"]][row["compound_class"]] = row["activity_coefficient"]
        return dict(fuels)

    @cached_property
    def materials(self) -> dict[str, list[Emitter]]:
        rows = fetch(
            self.connection,
            f"""
            select {", ".join(field.name for field in fields(Emitter))}
            from (from dry_material_coefficients union all by name from wet_material_coefficients)
            join building_materials using (material)
            order by material, is_total desc, species
            """,
        )
        materials: dict[str, list[Emitter]] = defaultdict(list)
        for row in rows:
            materials[row["material"]].append(Emitter(**row))
        return dict(materials)

    def material(self, code: str) -> list[Emitter]:
        if code.upper() not in self.materials:
            raise ValueError(f'there is no material "{code}". `vocflow indoor --list` shows them')
        return self.materials[code.upper()]


def unknown_profile(profile_id: str, known: list[str]) -> ValueError:
    if profile_id.startswith("speciate:") and not any(one.startswith("speciate:") for one in known):
        return UnknownNameError(
            f"{profile_id} needs SPECIATE, which is not loaded. Run `vocflow fetch`, or give --speciate DIR"
        )
    if profile_id.startswith("guidebook:") and not any(one.startswith("guidebook:") for one in known):
        return UnknownNameError(f"{profile_id} needs the Guidebook's profiles. Run `vocflow fetch`")
    close = difflib.get_close_matches(profile_id, known, n=1)
    return UnknownNameError(
        f'there is no profile "{profile_id}". ' + (f'Did you mean "{close[0]}"' if close else "Declare it")
    )
