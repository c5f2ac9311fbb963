"""What the commands of `vocflow profiles` print."""

import itertools
import sys
from collections.abc import Iterator, Sequence

import duckdb

from vocflow.analysis.evidence import has_column
from vocflow.analysis.profile_library import Composition, ProfileLibrary
from vocflow.cli.output import OutputFormat, write_rows
from vocflow.cli.tables import printable
from vocflow.errors import InputError
from vocflow.warehouse.catalogue import fetch

_ROWS_SHOWN, _EVERY_ROW, _NAME_SHOWN = 20, 10**9, 60
_ABOUT = ["profile_id", "name", "origin", "year", "quality", "leading_compounds"]


class Printer:
    def __init__(self, connection: duckdb.DuckDBPyConnection, output_format: OutputFormat, limit: int | None) -> None:
        self._connection, self._library, self._format = connection, ProfileLibrary(connection), output_format
        self._is_table = output_format is OutputFormat.TABLE
        self._limit = limit or (_ROWS_SHOWN if self._is_table else _EVERY_ROW)

    def search(self, words: Sequence[str]) -> None:
        found = self._library.search(words)
        if not found:
            raise InputError(" ".join(words), "no profile fits. Try fewer words, or `vocflow fetch` for more profiles.")
        write_rows(_ABOUT, self._listed(found[: self._limit]), self._format)
        self._say_how_many_more(len(found), "profiles")

    def like(self, profile_id: str) -> None:
        overlaps = self._library.nearest(profile_id, self._limit)
        rows = ([self._percent(overlaps[str(row[0])]), *row] for row in self._listed(list(overlaps)))
        write_rows(["overlap_pct", *_ABOUT], rows, self._format)

    def compare(self, ids: Sequence[str]) -> None:
        profiles = {one: self._library.composition(one) for one in ids}
        if self._is_table:
            for profile_id, profile in profiles.items():
                print(*map(printable, self._description(profile_id, profile)), "", sep="\n")
            for (first, one), (second, other) in itertools.combinations(profiles.items(), 2):
                print(printable(f"{first} and {second} overlap by {100 * one.overlap(other):.1f} %."))
        species = {name for profile in profiles.values() for name in profile.shares}
        shares = {name: [profile.shares.get(name, 0) for profile in profiles.values()] for name in species}
        largest = sorted(shares, key=lambda name: (-max(shares[name]), name))
        if self._is_table:
            print("\n" * (len(ids) > 1) + "Per cent by mass")
        shown = ([name, *map(self._percent, shares[name])] for name in largest[: self._limit])
        write_rows(["species", *ids], shown, self._format)
        self._say_how_many_more(len(shares), "species")

    def _listed(self, ids: Sequence[str]) -> Iterator[list[object]]:
        for row in self._library.about(ids):
            is_long = self._is_table and len(row["name"]) > _NAME_SHOWN
            yield list((row | ({"name": row["name"][: _NAME_SHOWN - 1] + "…"} if is_long else {})).values())

    def _percent(self, fraction: float) -> float:
        return round(100 * fraction, 2) if self._is_table else 100 * fraction

    def _say_how_many_more(self, count: int, things: str) -> None:
        if count > self._limit:
            print(f"There are {count - self._limit} more {things}. --limit gives them.", file=sys.stderr)

    def _description(self, profile_id: str, profile: Composition) -> Iterator[str]:
        about, library = profile.about, self._library
        (row,) = fetch(self._connection, "from profiles where profile_id = ?", profile_id)
        yield f"{profile_id}: {about['name']}"
        facts = about["origin"], about["year"], about["quality"] and f"quality {about['quality']}"
        yield f"  From {'; '.join(filter(None, facts))}. It is in {row['source_file']}, {row['location']}."
        if row["report"] != "speciate" and row["note"]:
            yield f"  {row['note']}"
        if ingredients := library.ingredients(profile_id):
            parts = (f"{one['origin'] or 'named compounds'} {100 * one['mass_fraction']:.0f} %" for one in ingredients)
            yield f"  It is made of {'; '.join(parts)}."
        carbon = f"{100 * profile.carbon_fraction:.1f} % carbon"
        yield f"  It has {len(profile.shares)} species, a mean POCP of {profile.pocp:.1f}, and {carbon}."
        if unseen := self._unseen(profile_id):
            yield f"  It did not see, or has none of: {', '.join(unseen)}."
        uses = [f"{one['emission_t']:,.6g} t of {one['dataset']} in {one['year']}" for one in library.uses(profile_id)]
        uses += [f"the recipe {one}" for one in library.recipes_with(profile_id)]
        yield f"  It is used for {'; '.join(uses)}." if uses else "  No source or recipe uses it."

    def _unseen(self, profile_id: str) -> list[str]:
        sql = "select compound_class from profile_coverage where profile_id = ? and not is_seen order by 1"
        is_recorded = has_column(self._connection, "profile_coverage", "is_seen")
        return [row["compound_class"] for row in fetch(self._connection, sql, profile_id)] if is_recorded else []
