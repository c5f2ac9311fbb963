"""How one row of the speciated inventory came to be."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

import duckdb

from vocflow.analysis.evidence import MEANINGS, fetch_evidence
from vocflow.chemistry.names import name_key
from vocflow.speciation.made_profiles import left_out_of, original_of
from vocflow.warehouse.catalogue import Row, fetch

_OF_A_SOURCE = ("dataset", "country", "year", "sector", "source", "activity", "species_id")
_ENDS = (("weight_fraction", "first_year"), ("last_weight_fraction", "last_year"))


@dataclass(frozen=True)
class Link:
    """One step from a cell of a source file towards a result."""

    step: str
    text: str
    factor: float | None = None
    """The factors of the steps up to `emission` multiply to the row's mass."""
    source_file: str | None = None
    location: str | None = None
    quoted: str | None = None
    """The text that the file has at that location."""
    depth: int = 0
    """How far the link is indented: it explains the last link before it that is less deep."""


class Tracer:
    def __init__(self, connection: duckdb.DuckDBPyConnection) -> None:
        self._connection = connection

    def chain(self, row: Row) -> list[Link]:
        """The steps that give a row of traced_inventory its mass, ozone potential and carbon."""
        return [
            self._inventory(row),
            self._assignment(row),
            *self._weight(row),
            *self._profile(row),
            Link("emission", f"{row['emission_t']:,.6g} t"),
            *self._evidence(row),
            *self._pocp(row),
            self._carbon(row),
        ]

    def _rows(self, sql: str, *parameters: object) -> list[Row]:
        return fetch(self._connection, sql, *parameters)

    def _inventory(self, row: Row) -> Link:
        where = row["dataset"], row["year"], row["input_row"]
        (cell,) = self._rows("from inventory where dataset = ? and year = ? and input_row = ?", *where)
        return _cited("inventory", f"{row['inventory_t']:,.10g} t", cell, "printed", row["inventory_t"])

    def _assignment(self, row: Row) -> Link:
        rules = self._rows("from assignments where assignment_id = ?", row["assignment_id"])
        if (row["profile_id"] or "").startswith("reported:"):
            same = " and ".join(f"{name} is not distinct from ?" for name in _OF_A_SOURCE)
            cell = self._rows(f"from reported_compounds where {same}", *(row[name] for name in _OF_A_SOURCE))[0]
            text = f"{row['weight_fraction']:.6g} of it is {row['species']}, which the inventory reports apart"
            return _cited("assignment", text, cell, "printed", row["weight_fraction"])
        if not rules:
            return Link("assignment", "no rule fits this source, so it stays unspeciated", row["weight_fraction"])
        text = f"{row['weight_fraction']:.6g} of it to {row['profile_id'] or 'no profile'} ({row['assignment']})"
        if rules[0]["fallback_for"]:
            text += f", because {rules[0]['fallback_for']} is not loaded"
        return _cited(
            "assignment",
            text,
            rules[0],
            "fallback_for" if rules[0]["fallback_for"] else "reason",
            row["weight_fraction"],
        )

    def _weight(self, row: Row) -> Iterator[Link]:
        """Says if the weight comes from a split sector, or slides over the years. Older releases record neither."""
        sql = """from source_profiles
            where dataset = ? and year = ? and input_row = ? and profile_id is not distinct from ?"""
        (portion,) = self._rows(sql, row["dataset"], row["year"], row["input_row"], row["profile_id"])
        if portion.get("split_from"):
            yield Link("weight", f"the sector is split, and this is from {portion['split_from']}", depth=1)
        for rule in self._rows("from assignments where assignment_id = ?", row["assignment_id"]):
            if rule.get("last_weight_fraction") is not None:
                start, end = (f"{rule[weight]:.6g} in {rule[year]}" for weight, year in _ENDS)
                yield Link("weight", f"the rule runs in a straight line from {start} to {end}", depth=1)

    def _profile(self, row: Row) -> Iterator[Link]:
        if row["profile_id"] is None:
            return
        sql = "from profiles left join (select report, citation from reports) using (report) where profile_id = ?"
        (profile,) = self._rows(sql, row["profile_id"])
        origin = profile["citation"] or {"speciate": "US EPA SPECIATE"}.get(profile["report"], profile["source_file"])
        share, total = row["reported_pct"], row["normalised_from_pct"]
        yield Link("profile", f"{share:.6g} % of {profile['name']}; {origin}", share / 100)
        yield from self._origins(original_of(row["profile_id"]), row["species_id"], 1)
        without = "" if abs(total - profile["reported_total_pct"]) < 1e-6 else " without what is left out"
        yield Link("normalisation", f"the profile sums to {total:.6g} %{without}, and is scaled to 100", 100 / total)
        yield from self._bans(row)

    def _bans(self, row: Row) -> Iterator[Link]:
        """The limits that took compounds out of the profile. A reported compound is left out for another reason."""
        sql = """select species, species_limits.* from species_limits join species using (species_id)
            where species_id = ? and last_year < ?"""
        for species_id in left_out_of(row["profile_id"]):
            for limit in self._rows(sql, species_id, row["year"]):
                later = limit.get("developing_last_year")
                text = f"{limit['species']} is left out after {limit['last_year']}"
                text += f", and in developing countries after {later}" if later else ""
                yield replace(_cited("ban", text, limit, "reason"), depth=1)

    def _origins(self, profile_id: str, species_id: str, depth: int) -> Iterator[Link]:
        where = "where profile_id = ? and species_id = ?"
        for cell in self._rows(f"from profile_cells {where} order by line", profile_id, species_id):
            share = "below a limit" if cell["reported_pct"] is None else f"{cell['reported_pct']:g} %"
            if cell.get("printed_value") not in (None, cell["reported_pct"]):
                share = f"{cell['printed_value']:g}, which is {share} of the organic gas by mass"
            yield replace(_cited("cell", f"{cell['printed_name']}, {share}", cell, "printed"), depth=depth)
            yield from self._corrections(cell, depth)
        for part in self._rows(f"from recipe_parts {where} order by route", profile_id, species_id):
            text = f"{part['ingredient_fraction']:.6g} of the recipe" + (
                f" as {part['route']}" if part["route"] else ""
            )
            if part["from_profile_id"]:
                text += f", times {part['from_fraction']:.6g} of that profile"
            if part["adjustment"] != 1:
                text += f", times {part['adjustment']:.6g} for pins and headspace"
            yield replace(_cited("recipe", text, part, "reason"), depth=depth)
            yield from self._listed(part, depth + 1)
            if part["from_profile_id"]:
                yield from self._origins(part["from_profile_id"], species_id, depth + 1)

    def _listed(self, part: Row, depth: int) -> Iterator[Link]:
        """The cell of a report's table that gives a recipe this ingredient."""
        sql = 'from report_cells where table_name = ? and "row" = ? and value is not null'
        for cell in self._rows(sql, part["table_name"], part["row"]):
            yield replace(_cited("cell", f"{cell['value']:g} in {cell['table_name']}", cell, "printed"), depth=depth)
            yield from self._corrections(cell, depth)

    def _corrections(self, cell: Row, depth: int) -> Iterator[Link]:
        """The corrections to a cell, to the name at the start of its line, and to its line as a whole."""
        line = re.sub(r", column \d+$", "", cell["location"])
        places = [cell["location"], line, f"{line}, column 1"]
        sql = "from corrections where source_file = ? and list_contains(?, location) order by location, found"
        repairs = self._rows(sql, cell["source_file"], places)
        # A line that holds many rows has a repair for each.
        own = [one for one in repairs if name_key(cell.get("printed_name") or cell["text"]) in name_key(one["used"])]
        for repair in own if own and len(repairs) > len(places) else repairs:
            text = f"read as {repair['used'] or 'nothing'}. {repair['reason']}"
            yield replace(_cited("correction", text, repair, "found"), depth=depth)

    def _evidence(self, row: Row) -> Iterator[Link]:
        sql = """select *, mass_fraction / sum(mass_fraction) over () as part from profile_evidence
            where profile_id = ? and assignment = ? and species_id = ? and evidence != 'unspeciated'
            order by round(mass_fraction, 12) desc, origin_id, evidence"""
        for one in fetch_evidence(self._connection, sql, row["profile_id"], row["assignment"], row["species_id"]):
            about = f"{one['region'] or 'region not stated'}; {one['test_year'] or 'year not stated'}"
            origin = f"in {one['origin_id']}" if one["evidence"] == "assumed" else f"from {one['origin_id']} ({about})"
            yield Link("evidence", f"{100 * one['part']:.3g} % of it is {MEANINGS[one['evidence']]}, {origin}")

    def _pocp(self, row: Row) -> Iterator[Link]:
        basis = row["pocp_basis"]
        text = f"{row['pocp']:g} ({basis}), which gives {row['ethylene_eq_t']:,.6g} t of ethylene equivalent"
        yield Link("POCP", text, row["pocp"] / 100)
        if basis == "structure":
            (found,) = self._rows("from structure_pocps where species_id = ?", row["species_id"])
            text = f"from its bonds and an OH rate constant of {found['oh_rate_cm3_s']:.3g} cm3/molecule/s"
            yield replace(_cited("structure", text, found, "smiles"), depth=1)
            return
        if basis == "surrogate":
            (surrogate,) = self._rows("from surrogate_pocps where species_id = ?", row["species_id"])
            yield Link("surrogate", f"the median of {surrogate['relatives']}", depth=1)
            return
        sql = "from factor_cells where scale = 'naei_2000' and is_used and species_id = ?"
        for cell in self._rows(sql, "unspeciated" if basis == "default" else row["species_id"]):
            yield replace(_cited("cell", f"{cell['printed_name']}, {cell['value']:g}", cell, "printed"), depth=1)
            yield from self._corrections(cell, 1)

    def _carbon(self, row: Row) -> Link:
        (species,) = self._rows("from species where species_id = ?", row["species_id"])
        gives = f"{row['carbon_fraction']:.4f}, which gives {row['carbon_t']:,.6g} t of carbon"
        if species["formula"] is None:
            return Link("carbon", f"with no formula, the default of {gives}", row["carbon_fraction"])
        text = f"{species['formula']} ({row['carbon_basis']}) has {gives}"
        if species["kind"] == "unresolved":
            return Link("carbon", f"{text}. {species['note']}", row["carbon_fraction"])
        return _cited("carbon", text, species, "formula", row["carbon_fraction"])


def _cited(step: str, text: str, row: Row, quoted: str, factor: float | None = None) -> Link:
    """A link that cites this row's file and location, and quotes its column `quoted`."""
    return Link(step, text, factor, row["source_file"], row["location"], row[quoted])
