"""Inventories with a row per source, and either a year column or a column per year."""

import re
import unicodedata
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass, field
from typing import Any

import polars as pl

from vocflow.files.delimited import Sheet
from vocflow.files.numbers import decimal_mark
from vocflow.files.options import FileOptions, how_to_state
from vocflow.inventories.cells import as_year, is_projection, is_restatement, says_total
from vocflow.inventories.drafting.columns import (
    Columns,
    chosen_values,
    header_year,
    identify_columns,
    names_column,
    settle_separating,
    unit_in_header,
)
from vocflow.inventories.entries import BATCH, MEMO_TOTAL, TOTAL, TRAITS, Entries, Reading
from vocflow.inventories.pollutants import NMVOC, Choice, nmvoc_records
from vocflow.inventories.selection import Selection
from vocflow.inventories.titles import Titles, read_titles, require_nmvoc
from vocflow.inventories.units import tonnes_per
from vocflow.inventories.values import read_columns, unlike_cells
from vocflow.reference.sector_codes import code_and_name, tidy_sector
from vocflow.schemas.columns import FIRST_YEAR, LAST_YEAR

MAX_VALUES = 6_000_000
_MEMO_PREFIX = re.compile(r"(?i)z_(?!memo$)")
# Some of WebDab's exports put the year of the nomenclature before each code.
_VINTAGE = re.compile(r"N(0[1289]|1[49]) +")
_SCHEMES_OF_VINTAGE = {"0": ("NFR09", "GNFR09"), "1": ("NFR19", "GNFR")}
_SCHEMES_IN_HEADER = {
    "ipcc.*(?:1996|96)": ("IPCC1996",),
    "ipcc.*(?:2006|06)": ("IPCC2006",),
    "ipcc": ("IPCC2006", "IPCC1996", "CRF"),
    "^crf": ("CRF", "IPCC1996"),
    "^snap": ("SNAP",),
}


@dataclass(frozen=True)
class Format:
    headers: Mapping[str, str]
    """The header key of each field."""
    required: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict)
    country: str | None = None
    scheme: str | None = None
    restatements: tuple[tuple[str, str], ...] = ()
    """Schemes and codes that look like sectors, but repeat other rows."""
    unnamed_rows_are_subtotals: bool = False
    name: str = "plain table"
    schemes: tuple[str, ...] = ()
    """Those that its codes may be in, where that is not one."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """The codes of sectors that it gives in its own way, by how they begin in lower case."""
    bunkers: tuple[str, ...] = ()
    """The countries under which it lists what is in no national total."""
    parents_are_totals: bool = False
    marks_its_totals: bool = False
    may_lack_sectors: bool = False
    """It is also published as national totals alone."""

    def keys(self, header: Collection[str]) -> list[str]:
        """The header, with other spellings of a field's key replaced."""
        keys = [key if (own := self.aliases.get(key, key)) in header else own for key in header]
        with_unit = [key for key in keys if re.fullmatch(r"emissions?_(?:in_)?[a-z]{1,10}(?:_(?:yr|year|a))?", key)]
        is_sole = len(with_unit) == 1 and "emission" not in keys and "year" in keys and "factor" not in with_unit[0]
        return ["emission" if is_sole and key in with_unit else key for key in keys]

    def fits(self, header: Collection[str]) -> bool:
        keys = self.keys(header)
        is_long = all(self.headers.get(name) in keys for name in ("year", "emission"))
        is_wide = any(map(header_year, keys)) and self.headers.get("emission") in (None, "emission")
        return all(self.headers[name] in keys for name in self.required) and (is_long or is_wide)


def refuse_too_many(sheet: Sheet, rows: int, options: FileOptions) -> None:
    years = [year for key in sheet.header if (year := header_year(key)) and _is_wanted(year, options)]
    if rows * len(years) > MAX_VALUES:
        raise sheet.error(
            sheet.header_row,
            f"its {rows:,} rows and {len(years)} years are past the limit of {MAX_VALUES:,} values. Choose the years "
            f"to read {how_to_state(sheet.label, f'years: [{max(years) - 9}, {max(years)}]')}",
        )


def _is_wanted(year: int | None, options: FileOptions) -> bool:
    return not (year and options.years) or options.years[0] <= year <= options.years[1]


def read_tabular(
    sheet: Sheet, form: Format, options: FileOptions, choice: Choice = NMVOC, units: Mapping[int, str] | None = None
) -> Reading:
    """`units` are those of a second header row, by position."""
    refuse_too_many(sheet, len(sheet.records), options)
    titles, columns = read_titles(sheet), identify_columns(sheet, form.keys(sheet.header), form.headers, options)
    _require_fields(sheet, form, columns)
    reading = Reading(sheet.label, Entries(), list(sheet.flags))
    for name in TRAITS:
        setattr(reading, name, getattr(form, name))
    values: dict[int, int | None] = dict(columns.years) or {columns.fields["emission"]: None}
    unit = "" if units else _unit(sheet, columns, titles, options)
    selection = Selection(sheet)
    selection.take_whole_rows(
        max(*values, *(columns.fields.get(name, 0) for name in (*form.required, "sector", "unit")))
    )
    values = {position: year for position, year in values.items() if _is_wanted(year, options)}
    if not values:
        raise sheet.error(sheet.header_row, "it has none of the years that vocflow.yaml chooses. Correct them.")
    cells = sorted(unlike_cells(selection.records, values))
    decimal = decimal_mark(cells, sheet.label, sheet.delimiter, options.decimal, sheet.name)
    if "pollutant" in columns.fields:
        selection.records, flags = nmvoc_records(sheet, selection.records, columns.fields["pollutant"], choice)
        selection.flags += flags
    elif not choice.is_compound:
        require_nmvoc(sheet, titles, "" if columns.years else sheet.titles[columns.fields["emission"]], options)
    if choice.is_compound and not ("pollutant" in columns.fields and selection.records):
        return reading
    scheme = titles.scheme or form.scheme or ""
    _select(selection, columns, form, scheme, options)
    settle_separating(sheet, columns, selection.records)

    country = form.country or (titles.country if form.may_lack_sectors else "")
    rows = _Rows(selection, columns, form, {"unit": unit, "scheme": scheme, "country": country})
    labelled = rows.labelled(reading)
    # Short columns are read several at a time, because each call to Polars has a cost of its own.
    listed, together = list(values.items()), max(1, BATCH // max(1, labelled.height))
    for batch in (listed[start : start + together] for start in range(0, len(listed), together)):
        stacked = _stacked(labelled, batch, units)
        read = read_columns(sheet, selection.records, batch, stacked["unit"], decimal)
        reading.entries.add_compact(stacked.with_columns(*read))
    reading.flags += selection.flags
    reading.about = _about(rows, titles, list(units.values()) if units else labelled["unit"].unique().to_list())
    return reading


def _stacked(
    labelled: pl.DataFrame, columns: list[tuple[int, int | None]], units: Mapping[int, str] | None
) -> pl.DataFrame:
    """The rows once for each of these columns of emissions, with the column's number, and its year and unit if any."""
    about: dict[str, list[Any]] = {"column": [position + 1 for position, _ in columns]}
    if all(year for _, year in columns):
        about["year"] = [year for _, year in columns]
    if units:
        about["unit"] = [units[position] for position, _ in columns]
    return pl.DataFrame(about).join(labelled.drop(about, strict=False), how="cross", maintain_order="left_right")


def _require_fields(sheet: Sheet, form: Format, columns: Columns) -> None:
    needed = [*(() if form.may_lack_sectors else ("sector",)), *(() if columns.years else ("year", "emission"))]
    if missing := [meaning for meaning in needed if meaning not in columns.fields]:
        listed = ", ".join(filter(None, sheet.titles[:20]))
        remedy = how_to_state(sheet.label, f"columns: {{HEADER: {missing[0]}}}")
        raise sheet.error(
            sheet.header_row, f"none of its columns ({listed}) is plainly the {missing[0]}. Name it {remedy}"
        )


def _unit(sheet: Sheet, columns: Columns, titles: Titles, options: FileOptions) -> str:
    """For rows that give none: the unit in the emission's header, in the settings, or in the titles."""
    fields = columns.fields
    try:
        in_header = unit_in_header(sheet.titles[fields["emission"]]) if "emission" in fields else ""
        others = (
            {cells[fields["unit"]] for _, cells in sheet.records if len(cells) > fields["unit"]}
            if in_header and "unit" in fields
            else ()
        )
        if in_header and len({tonnes_per(one) for one in (in_header, *others) if one}) > 1:
            raise ValueError(f"the header says {in_header}, but the unit column says otherwise. Correct one.")
    except ValueError as error:
        raise sheet.error(sheet.header_row, str(error)) from None
    unit = in_header or options.unit or titles.unit
    if not unit and "unit" not in fields:
        remedy = how_to_state(sheet.label, "unit: kt")
        raise sheet.error(sheet.header_row, f"the unit is missing. Add a unit column, or state it {remedy}")
    return unit


def _select(selection: Selection, columns: Columns, form: Format, scheme: str, options: FileOptions) -> None:
    fields = columns.fields
    for position in columns.left_out:
        selection.note(f'the column "{selection.sheet.titles[position]}" is of no reported year, and was left out.')
    for position, value in chosen_values(selection.sheet, options).items():
        selection.keep(position, value)
    if "scenario" in fields:
        selection.keep_one_scenario(fields["scenario"])
    if "year" in fields:
        selection.leave_out(fields["year"], is_projection, ", as projections")
        if options.years:
            selection.leave_out(
                fields["year"], lambda text: not _is_wanted(as_year(text), options), ", as vocflow.yaml says"
            )
    totals = {text.casefold() for text in options.totals}
    for meaning in fields.keys() & {"sector", "source", "activity", "country"} if totals else ():
        selection.leave_out(
            fields[meaning], lambda text: text.casefold() in totals, ", as vocflow.yaml calls them totals"
        )
    if "sector" in fields:
        typed = [_VINTAGE.sub("", text) for text in selection.values(fields["sector"])]
        # With no comment lines, NFR09 shows by its code for industrial machinery.
        scheme = scheme or ("NFR09" if "1A2fii" in map(tidy_sector, typed) else "")

        def restates(text: str) -> bool:
            code = _VINTAGE.sub("", text)
            return is_restatement(code) or (scheme, tidy_sector(code)) in form.restatements

        selection.leave_out(fields["sector"], restates, ", for restating others on another basis")


@dataclass
class _Rows:
    """What the chosen rows say, apart from their emissions."""

    selection: Selection
    columns: Columns
    form: Format
    defaults: Mapping[str, str]

    def texts(self, meaning: str) -> pl.Series:
        default, position = self.defaults.get(meaning, ""), self.columns.fields.get(meaning)
        records = self.selection.records
        if position is None:
            return pl.repeat(default, len(records), eager=True).alias(meaning)
        return pl.Series(meaning, [cells[position] or default for _, cells in records], dtype=pl.String)

    def labelled(self, reading: Reading) -> pl.DataFrame:
        sheet = self.selection.sheet
        frame = pl.DataFrame(map(self.texts, ("sector", "source", "activity", "country", "scheme", "unit", "memo")))
        frame = frame.with_columns(input_row=pl.Series([row for row, _ in self.selection.records], dtype=pl.Int32))
        if not self.columns.years:
            frame = frame.with_columns(year=self._mapped(self.texts("year"), _year, pl.Int32))
        country = self._mapped(frame["country"], lambda text: unicodedata.normalize("NFKC", text).upper(), pl.String)
        says = pl.DataFrame({name: self._mapped(frame[name], says_total, pl.Boolean) for name in ("source", "country")})
        # A footer may have its word under the source or the country.
        is_footer = (pl.col("sector") == "") & (
            says["source"] | says["country"] | ("sector" not in self.columns.fields)
        )
        typed = frame.select(pl.when(is_footer).then(pl.lit(TOTAL)).otherwise("sector")).to_series()
        sector = self._mapped(typed, lambda text: self._sector(text, reading), pl.String)
        self._gather_evidence(typed, sector, reading)
        is_total = sector.is_in([TOTAL, MEMO_TOTAL])
        is_marked = (typed.str.contains("(?i)^z_") & (sector.str.to_lowercase() != "z_memo")) | country.is_in(
            self.form.bunkers
        )
        return frame.with_columns(
            sector=sector,
            source=pl.when(is_total).then(None).when(says["source"]).then(pl.lit(TOTAL)).otherwise("source"),
            country=country,
            is_memo=is_marked | pl.col("memo").str.to_lowercase().is_in(self.columns.memo_marks),
            place=pl.lit(sheet.place(0).removesuffix("0"), pl.Categorical),
            row="input_row",
        ).with_columns(
            pl.col("source", "activity", "country", "scheme").replace("", None).cast(pl.Categorical),
            pl.col("sector").cast(pl.Categorical),
        )

    def _mapped(self, texts: pl.Series, read: Callable[[str], Any], dtype: type[pl.DataType]) -> pl.Series:
        """Each distinct text is read once."""
        found = {}
        for text in texts.unique(maintain_order=True):
            try:
                found[text] = read(text)
            except ValueError as error:
                raise self.selection.sheet.error(
                    self.selection.records[texts.index_of(text) or 0][0], str(error)
                ) from None
        return texts.replace_strict(found, return_dtype=dtype)

    def _sector(self, typed: str, reading: Reading) -> str:
        is_memo = bool(_MEMO_PREFIX.match(typed))
        text = typed[2:] if is_memo else _VINTAGE.sub("", typed)
        if says_total(text):
            return TOTAL
        if not text and is_memo:
            return MEMO_TOTAL
        if not text:
            raise ValueError("the sector is empty. Give every row its sector code.")
        code, name = code_and_name(text)
        if own := next((code for start, code in self.form.codes.items() if text.lower().startswith(start)), None):
            code, name = own, name or text
        if name:
            reading.labels[tidy_sector(text)] = code, name
        return tidy_sector(text)

    def _gather_evidence(self, typed: pl.Series, sector: pl.Series, reading: Reading) -> None:
        """Of the scheme."""
        sheet, records = self.selection.sheet, self.selection.records
        header = sheet.header[self.columns.fields["sector"]] if "sector" in self.columns.fields else ""
        vintages = (_SCHEMES_OF_VINTAGE[match[1][0]] for text in typed.unique() if (match := _VINTAGE.match(text)))
        in_header = (schemes for pattern, schemes in _SCHEMES_IN_HEADER.items() if re.search(pattern, header))
        reading.schemes = (*vintages, *in_header, self.form.schemes)[0]
        if (position := names_column(sheet, self.columns)) is not None:
            reading.names = {sector[at]: records[at][1][position] for at in sector.is_first_distinct().arg_true()}


def _year(text: str) -> int:
    if not (year := as_year(text)):
        raise ValueError(f'year "{text}" is not a year from {FIRST_YEAR} to {LAST_YEAR}. Correct it.')
    return year


def _about(rows: _Rows, titles: Titles, units: list[str]) -> dict[str, list[str]]:
    columns, headers = rows.columns, rows.selection.sheet.titles
    read = [
        meaning if headers[at].lower() == meaning else f"{headers[at]} as {meaning}"
        for meaning, at in sorted(columns.fields.items(), key=lambda pair: pair[1])
    ]
    used = {*columns.fields.values(), *columns.years, *columns.left_out}
    return {
        "file_format": [rows.form.name],
        "units": sorted(units),
        "pollutant": sorted({*rows.texts("pollutant").unique()} - {""} or {titles.pollutant}),
        "columns_read": [*read, *["a column for each year"] * bool(columns.years)],
        "columns_unread": [title for at, title in enumerate(headers) if at not in used],
    }
