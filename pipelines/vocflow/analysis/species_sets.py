"""The sets of species that a model may ask for: a mechanism's, the GEIA groups, or chosen compounds."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

import duckdb

from vocflow.errors import InputError
from vocflow.mechanisms.unmapped import UNMAPPED as UNMAPPED
from vocflow.warehouse.sql import literal

OTHER_COMPOUNDS = "other NMVOC"
GEIA_GROUPS = (
    *("alcohols", "ethane", "propane", "butanes", "pentanes", "hexanes and higher alkanes", "ethene", "propene"),
    *("ethyne", "isoprene", "terpenes", "other alkenes and alkynes", "benzene", "toluene", "xylenes"),
    *("trimethylbenzenes", "other aromatics", "esters", "ethers", "chlorinated hydrocarbons", "methanal"),
    *("other alkanals", "ketones", "acids", "other VOC"),
)
"""The 25 groups of the Global Emissions Initiative, in the order of their numbers."""

Shares = dict[str, float]
"""Mass fractions by species."""


@dataclass(frozen=True)
class SpeciesSet:
    """The species of an export, and how each profile's mass is shared among them."""

    title: str
    names: tuple[str, ...]
    rest: str
    """The one of `names` that takes mass with no profile."""
    sql: str
    """A query of `profile_id`, `name` and `share`: the fraction of a profile's mass that goes to a species."""
    molar_masses: dict[str, float] = field(default_factory=dict)

    def shares(
        self, connection: duckdb.DuckDBPyConnection, profiles: Collection[str | None]
    ) -> dict[str | None, Shares]:
        found: dict[str | None, Shares] = defaultdict(dict, {None: {self.rest: 1.0}})
        if wanted := ", ".join(literal(one) for one in profiles if one):
            sql = f"select profile_id, name, sum(share) from ({self.sql}) where profile_id in ({wanted}) group by all"
            for profile_id, name, share in connection.execute(f"{sql} order by all").fetchall():
                found[profile_id][name] = share
        return found


def has_table(connection: duckdb.DuckDBPyConnection, name: str) -> bool:
    """Whether the warehouse has this table. One that an earlier vocflow built may not."""
    try:
        connection.table(name)
    except duckdb.CatalogException:
        return False
    return True


def choose_mechanism(connection: duckdb.DuckDBPyConnection, wanted: str) -> str:
    """The mechanism that has this name in any case, or else the only one whose name starts with it."""
    listing = "mechanisms" if has_table(connection, "mechanisms") else "mechanism_species"
    known = [name for (name,) in connection.sql(f"select distinct mechanism from {listing} order by 1").fetchall()]
    if not known:
        raise InputError("--mechanism", "this release has none. Build again.")
    found = [name for name in known if name.lower() == wanted.lower()]
    found = found or [name for name in known if name.lower().startswith(wanted.lower())]
    if len(found) != 1:
        has_epas = connection.sql("from mechanism_species limit 1").fetchall()
        more = "" if found or has_epas else " For EPA's mechanisms, run `vocflow fetch` and build again."
        choices = ", ".join(found or known)
        raise InputError("--mechanism", f'"{wanted}" is not one mechanism. Choose from {choices}.{more}')
    return str(found[0])


def is_declared(connection: duckdb.DuckDBPyConnection, mechanism: str) -> bool:
    """Whether the mechanism is from assets/mechanisms, and not from EPA's mapping files."""
    sql = f"from model_species where mechanism = {literal(mechanism)} limit 1"
    return has_table(connection, "model_species") and bool(connection.sql(sql).fetchall())


def of_mechanism(connection: duckdb.DuckDBPyConnection, wanted: str) -> SpeciesSet:
    """A mechanism's species. It must conserve mass, because a model divides each mass by its own molar mass."""
    name = choose_mechanism(connection, wanted)
    where = f"where mechanism = {literal(name)}"
    if is_declared(connection, name):
        ((conserves,),) = connection.sql(f"select conserves from mechanisms {where}").fetchall()
        if conserves != "mass":
            remedy = "Use `export smoke` or emission_mol of mechanism_inventory, or declare `conserves: mass`."
            raise InputError("--mechanism", f"{name} conserves {conserves}, and this file gives mass. {remedy}")
        listing = f"model_species {where} and species_id is distinct from 'methane' order by position"
    else:
        # Methane's own model species would always be empty.
        has_others = "speciate_id in (select speciate_id from speciate_species where species_id != 'methane')"
        listing = f"mechanism_species {where} and {has_others} order by model_species"
    masses = dict(connection.sql(f"select model_species, molar_mass_g_mol from {listing}").fetchall())
    sql = f"select profile_id, model_species as name, mass_fraction as share from mechanism_profiles {where}"
    names = tuple(dict.fromkeys([*masses, UNMAPPED]))
    return SpeciesSet(name, names, UNMAPPED, sql, {one: mass for one, mass in masses.items() if mass})


def of_geia_groups() -> SpeciesSet:
    sql = """select profile_id, geia_group as name, mass_fraction as share
        from profile_species join species_factors using (species_id) where mass_fraction > 0"""
    return SpeciesSet("the GEIA groups", GEIA_GROUPS, GEIA_GROUPS[-1], sql)


def of_compounds(connection: duckdb.DuckDBPyConnection, wanted: Sequence[str]) -> SpeciesSet:
    """The named compounds, and one more species for all other mass."""
    from vocflow.warehouse.catalogue import Catalogue, UnknownNameError

    catalogue = Catalogue(connection)
    try:
        rows = {(one := catalogue.species_id(name)): catalogue.species[one] for name in wanted}
    except UnknownNameError as error:
        raise InputError.from_cause("--species", error) from None
    cases = " ".join(f"when {literal(one)} then {literal(row['species'])}" for one, row in rows.items())
    sql = f"""select profile_id, case species_id {cases} else '{OTHER_COMPOUNDS}' end as name, mass_fraction as share
        from profile_species where mass_fraction > 0"""
    masses = {row["species"]: row["molar_mass_g_mol"] for row in rows.values() if row["molar_mass_g_mol"]}
    names = (*(row["species"] for row in rows.values()), OTHER_COMPOUNDS)
    return SpeciesSet("chosen compounds", names, OTHER_COMPOUNDS, sql, masses)
