"""The rows of a block that a layout reads, and what each says apart from its emissions."""

import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Any

import polars as pl

from vocflow.inventories import hierarchy, origins
from vocflow.inventories.blocks import Block
from vocflow.inventories.cells import is_projection, is_restatement, name_key, says_total
from vocflow.inventories.codes import VINTAGE, from_eurostat, schemes_hinted
from vocflow.inventories.entries import MEMO_TOTAL, TOTAL, Reading
from vocflow.inventories.labels import FiscalYearError, year_of_cell
from vocflow.inventories.layout import TableLayout
from vocflow.inventories.named_formats import FORMATS, PLAIN, Format
from vocflow.inventories.pollutants import Choice, nmvoc_records
from vocflow.inventories.selection import Selection
from vocflow.reference.sector_codes import code_and_name, tidy_sector
from vocflow.schemas.columns import FIRST_YEAR, LAST_YEAR

_MEMO_PREFIX = re.compile(r"(?i)z_(?!memo$)")
_TEXTS = (*hierarchy.LABELS, "country", "scheme", "unit")


def format_of(table: TableLayout) -> Format:
    return FORMATS.get(table.format or "", PLAIN)


def is_wanted(year: int | None, table: TableLayout) -> bool:
    return not (year and table.years) or table.years[0] <= year <= table.years[1]


@dataclass
class Rows:
    block: Block
    table: TableLayout
    selection: Selection
    positions: dict[str, int]
    """Of each meaning that the rows give. What is not one column as it stands is in a further cell of each row."""

    @classmethod
    def whole(cls, block: Block, table: TableLayout, last_value: int) -> "Rows":
        """Every row but the notes."""
        by_row = {meaning: origin for meaning, origin in table.origins.items() if origin.column}
        is_indented = table.levels == "indent"
        plain = {
            meaning: block.position(origin.column[0])
            for meaning, origin in by_row.items()
            if origin.is_plain and not (is_indented and meaning in ("sector", "source"))
        }
        selection = Selection(block.sheet)
        needed = ("sector", "unit", *format_of(table).required)
        selection.take_whole_rows(max([last_value, *(at for meaning, at in plain.items() if meaning in needed)]))
        made = {meaning: origins.of_rows(block, table, meaning) for meaning in by_row if meaning not in plain}
        if made:
            selection.records = [
                (row, [*cells, *(one[row] for one in made.values())]) for row, cells in selection.records
            ]
        width = len(block.sheet.titles)
        return cls(block, table, selection, plain | {meaning: width + at for at, meaning in enumerate(made)})

    def choose(self, choice: Choice) -> None:
        """Leaves the rows of the pollutant, and of those the ones that the layout wants."""
        selection, table, at = self.selection, self.table, self.positions
        if "pollutant" in at:
            selection.records, flags = nmvoc_records(
                selection.sheet, selection.records, at["pollutant"], choice, table.nmvoc
            )
            selection.flags += flags
        if not selection.records:
            return
        for name, values in table.where.items():
            selection.keep(self.block.position(name), *values)
        if "year" in at:
            selection.leave_out(at["year"], is_projection, ", as projections")
            if table.years:
                selection.leave_out(at["year"], self._is_another_year, ", as outside the years that are read")
        if listed := set(map(name_key, table.leave_out)):
            for meaning in at.keys() & {*hierarchy.LABELS, "country", "names"}:
                selection.leave_out(
                    at[meaning], lambda text: listed & set(map(name_key, text.split(origins.LEVEL))), ", as was asked"
                )
        if "sector" in at:
            self._leave_out_restatements(at["sector"])

    def texts(self, meaning: str, given: Mapping[str, str]) -> pl.Series:
        origin, position, records = getattr(self.table, meaning), self.positions.get(meaning), self.selection.records
        if position is None:
            return pl.repeat(given.get(meaning, ""), len(records), eager=True).alias(meaning)
        default = origin.default
        return pl.Series(meaning, [cells[position] or default for _, cells in records], dtype=pl.String)

    def labelled(self, given: Mapping[str, str], reading: Reading) -> pl.DataFrame:
        """`given` has the meanings that are the same in all rows."""
        frame = pl.DataFrame(self.texts(meaning, given) for meaning in _TEXTS).with_columns(
            input_row=pl.Series([row for row, _ in self.selection.records], dtype=pl.Int32),
            is_memo=self._is_marked_memo(),
        )
        if "names" in self.positions:
            names = self.texts("names", given)
            is_total = (frame["sector"] == "") & self._mapped(names, self._is_a_total, pl.Boolean)
            frame = frame.with_columns(sector=pl.when(is_total).then(pl.lit(TOTAL)).otherwise("sector"))
        if "year" in self.positions or "year" in given:
            frame = frame.with_columns(year=self._mapped(self.texts("year", given), self._year, pl.Int32))
        if hierarchy.is_needed(self.table, frame):
            frame = hierarchy.placed(frame, self.table, reading).with_columns(
                pl.col("region", "node", "subtotal_of").replace("", None).cast(pl.Categorical),
                scheme=pl.coalesce("mapped_scheme", "scheme"),
                is_memo=pl.col("is_memo") | pl.col("is_named_memo"),
            )
        else:
            frame = frame.drop("region")
        return self._with_codes(frame, reading)

    def _with_codes(self, frame: pl.DataFrame, reading: Reading) -> pl.DataFrame:
        country = self._mapped(frame["country"], lambda text: unicodedata.normalize("NFKC", text).upper(), pl.String)
        says = pl.DataFrame(
            {name: self._mapped(frame[name], self._says_total, pl.Boolean) for name in ("source", "country")}
        )
        # A footer may have its word under the source or the country.
        is_footer = (pl.col("sector") == "") & (says["source"] | says["country"] | (self.table.sector is None))
        typed = frame.select(pl.when(is_footer).then(pl.lit(TOTAL)).otherwise("sector")).to_series()
        sector = self._mapped(typed, lambda text: self._sector(text, reading), pl.String)
        self._gather_evidence(typed, sector, reading)
        is_marked = typed.str.contains("(?i)^z_") & (sector.str.to_lowercase() != "z_memo")
        is_total = sector.is_in([TOTAL, MEMO_TOTAL])
        return frame.with_columns(
            sector=sector,
            source=pl.when(is_total).then(None).when(says["source"]).then(pl.lit(TOTAL)).otherwise("source"),
            country=country,
            is_memo=pl.col("is_memo") | is_marked | country.is_in(format_of(self.table).bunkers),
            place=pl.lit(self.block.sheet.place(0).removesuffix("0"), pl.Categorical),
            row="input_row",
        ).with_columns(
            pl.col("source", "activity", "country", "scheme").replace("", None).cast(pl.Categorical),
            pl.col("sector").cast(pl.Categorical),
        )

    def _leave_out_restatements(self, position: int) -> None:
        form, stated = format_of(self.table), self.table.scheme
        scheme = stated and (stated.value or stated.default)
        # With no comment lines, NFR09 shows by its code for industrial machinery.
        if form.restatements and not scheme:
            typed = (VINTAGE.sub("", text) for text in self.selection.values(position))
            scheme = "NFR09" if "1A2fii" in map(tidy_sector, typed) else ""
        sources = set(map(name_key, (*self.table.sources, *self.table.totals, *self.table.categories)))

        def restates(text: str) -> bool:
            code = VINTAGE.sub("", text)
            return (is_restatement(code) and name_key(text) not in sources) or (
                scheme,
                tidy_sector(code),
            ) in form.restatements

        self.selection.leave_out(position, restates, ", for restating others on another basis")

    def _is_marked_memo(self) -> pl.Series:
        marked = pl.repeat(False, len(self.selection.records), eager=True)
        for name, marks in self.table.memo_where.items():
            position, keys = self.block.position(name), set(map(name_key, marks))
            marked |= pl.Series([name_key(cells[position]) in keys for _, cells in self.selection.records])
        return marked

    def _is_another_year(self, text: str) -> bool:
        try:
            return not is_wanted(self._year(text), self.table)
        except ValueError:
            return False

    def _year(self, text: str) -> int:
        try:
            year = year_of_cell(text, self.table.fiscal_year)
        except FiscalYearError as error:
            raise ValueError(f'{error} Write "fiscal_year: first" or "fiscal_year: last" in the layout.') from None
        if not year:
            raise ValueError(f'year "{text}" is not a year from {FIRST_YEAR} to {LAST_YEAR}. Correct it.')
        return year

    def _says_total(self, text: str) -> bool:
        return says_total(text) and name_key(text) not in map(name_key, self.table.sources)

    def _is_a_total(self, text: str) -> bool:
        return self._says_total(text) or name_key(text) in map(name_key, self.table.totals)

    def _mapped(self, texts: pl.Series, read: Callable[[str], Any], dtype: type[pl.DataType]) -> pl.Series:
        """Each distinct text is read once."""
        found = {}
        for text in texts.unique(maintain_order=True):
            try:
                found[text] = read(text)
            except ValueError as error:
                raise self.block.sheet.error(self.selection.records[texts.index_of(text) or 0][0], str(error)) from None
        return texts.replace_strict(found, return_dtype=dtype)

    def _sector(self, typed: str, reading: Reading) -> str:
        is_memo = bool(_MEMO_PREFIX.match(typed))
        text = from_eurostat(typed[2:] if is_memo else VINTAGE.sub("", typed))
        if self._says_total(text):
            return TOTAL
        if not text and is_memo:
            return MEMO_TOTAL
        if not text:
            raise ValueError(
                'the sector is empty. Give every row its sector code. In a layout, "fill: true" takes it from the row '
                'above, and "totals" or "leave_out" may name the row.'
            )
        code, name = code_and_name(text)
        own_codes = format_of(self.table).codes.items()
        if own := next((code for start, code in own_codes if text.lower().startswith(start)), None):
            code, name = own, name or text
        if name:
            reading.labels[tidy_sector(text)] = code, name
        reading.typed[tidy_sector(text)] = typed
        return tidy_sector(text)

    def _gather_evidence(self, typed: pl.Series, sector: pl.Series, reading: Reading) -> None:
        """Of the scheme."""
        columns = self.table.sector.column if self.table.sector else ()
        reading.sector_header = self.block.sheet.header[self.block.position(columns[-1])] if columns else ""
        reading.schemes = schemes_hinted(typed.unique(), reading.sector_header) or format_of(self.table).schemes
        if (meaning := next((one for one in ("source", "names") if one in self.positions), None)) is not None:
            records, position = self.selection.records, self.positions[meaning]
            reading.names |= {sector[at]: records[at][1][position] for at in sector.is_first_distinct().arg_true()}
