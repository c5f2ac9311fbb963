"""Drafting the layout of one table, with the evidence for each choice."""

import re
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from vocflow.files.delimited import Sheet, header_key
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question
from vocflow.files.workbook import column_letters
from vocflow.inventories import origins
from vocflow.inventories.blocks import Block, blocks_of
from vocflow.inventories.cells import is_amount, is_code, is_projection, says_total
from vocflow.inventories.drafting import shapes, spellings
from vocflow.inventories.drafting.columns import Columns, identify_columns, names_column, settle_separating
from vocflow.inventories.drafting.headers import require_fiscal_rule, with_plain_years
from vocflow.inventories.labels import year_in
from vocflow.inventories.layout import MEANINGS, Origin, TableLayout
from vocflow.inventories.named_formats import EUROSTAT, IAMC, PLAIN, TABULAR, UNFCCC, Format
from vocflow.inventories.pages import Page
from vocflow.inventories.pollutants import Choice, mentions_voc, names_a_pollutant
from vocflow.inventories.reader import MAX_VALUES, decimal_of
from vocflow.inventories.rows import Rows
from vocflow.inventories.titles import read_titles, refuse_another_pollutant
from vocflow.inventories.values import Spelling

_OFFERED, _YEARS_PROVED, _MOST_ROWS_WITH_LEVELS = 6, 3, 50_000


@dataclass
class Draft:
    start: int
    """The index of the header among the page's records."""
    keys: dict[str, Any] = field(default_factory=dict)
    evidence: dict[str, str] = field(default_factory=dict)
    """Why a key is as it is."""

    @property
    def table(self) -> TableLayout:
        return TableLayout.model_validate(self.keys)

    def say(self, key: str, value: Any, why: str = "") -> None:
        self.keys[key] = value
        self.evidence[key] = why


def draft_table(
    page: Page, start: int, tiers: int, options: FileOptions, choice: Choice, form: Format | None = None
) -> Draft:
    """Raises Question where the evidence does not settle what a figure would be, and NoNmvocError."""
    return _Drafter(page, Draft(start, {"header_rows": tiers}), options, choice, form).draft()


def refuse_too_many(sheet: Sheet, rows: int, options: FileOptions) -> None:
    years = [year for title in sheet.titles if (year := year_in(title, "first"))]
    years = [year for year in years if not options.years or options.years[0] <= year <= options.years[1]]
    if rows * len(years) > MAX_VALUES:
        doubt = f"its {rows:,} rows and {len(years)} years are past the limit of {MAX_VALUES:,} values."
        answers = {"To read its last ten years": {"years": [max(years) - 9, max(years)]}}
        raise Question(sheet.label, doubt, sheet.place(sheet.header_row), answers)


class _Drafter:
    def __init__(self, page: Page, draft: Draft, options: FileOptions, choice: Choice, form: Format | None) -> None:
        self._draft, self._options, self._choice, self.say = draft, options, choice, draft.say
        self._blocks = self._find_blocks(page)
        self._block = next(
            (one for one in self._blocks if any(map(mentions_voc, [*one.title, one.tiers[0][0]]))), self._blocks[0]
        )
        refuse_too_many(self._block.sheet, len(self._block.sheet.records), options)
        self._sheet, self._rests, self._of_others = with_plain_years(_as_one_header(self._block), options)
        self._form = form or _format_of(self._sheet)
        self._values: list[int] = []

    def draft(self) -> Draft:
        sheet, form, options = self._sheet, self._form, self._options
        if repeated := next((key for key in sheet.header if key and sheet.header.count(key) > 1), None):
            raise self._block.error(f'the column "{repeated}" appears twice. Remove or rename one, or write a layout.')
        columns = identify_columns(sheet, form.keys(sheet.header), form.headers, options)
        columns.unread = [at for at in columns.unread if at not in self._of_others and sheet.titles[at]]
        self._say_fields(columns)
        self._say_values(columns)
        self._say_pollutant(columns)
        self._say_year(columns)
        self._require_sector(columns)
        unit = spellings.unit_of(self._blocks, self._block, columns, self._values, self._rests, options, self._name)
        self.say("unit", *unit)
        self._say_settings()
        if form is EUROSTAT:
            self._say_spelling(spellings.EUROSTAT)
        # The rows of a known format have nothing to add, unless it has been given further columns.
        if form is PLAIN or columns.unread or columns.fields.keys() & {"scenario", "model"}:
            rows = Rows.whole(self._block, self._draft.table, max(self._values))
            if form is PLAIN:
                self._say_spelling(spelling := spellings.spelling_of(rows, self._values))
                if len(self._blocks) == 1 and not options.decimal:
                    self.say("decimal", decimal_of(rows, self._values, spelling))
            if self._choose(rows, columns):
                self._say_shape(rows, columns)
        self._say_header(columns)
        return self._draft

    def _find_blocks(self, page: Page) -> list[Block]:
        draft, options = self._draft, self._options
        if options.until:
            self.say("until", options.until, "as vocflow.yaml says")
        blocks = list(blocks_of(page, draft.table.model_copy(update={"pollutant": Origin(title=True)}), draft.start))
        if use := shapes.use_of_titles(blocks, options):
            self.say(
                use,
                "title",
                f'the table is in {len(blocks)} blocks, one of them under "{"".join(blocks[-1].title[:1])}"',
            )
            return blocks
        return blocks if len(blocks) == 1 else list(blocks_of(page, draft.table, draft.start))

    def _name(self, position: int) -> str:
        """What finds this column and no other."""
        names = self._block.sheet.titles[position], column_letters(position + 1), str(position + 1)
        return next(
            (name for name in names if name and all(one.find(name) == [position] for one in self._blocks)), names[-1]
        )

    def _say_fields(self, columns: Columns) -> None:
        for meaning, position in columns.fields.items():
            if meaning in MEANINGS:
                self.say(meaning, {"column": self._name(position)}, columns.evidence.get(meaning, ""))
        if "memo" in columns.fields:
            marks = sorted(columns.memo_marks)
            self.say("memo_where", {self._name(columns.fields["memo"]): marks}, "the column marks memo items")
        form, titles = self._form, read_titles(self._sheet)
        defaults = {
            "scheme": titles.scheme or form.scheme,
            "country": form.country or (form.may_lack_sectors and titles.country),
        }
        for meaning, text in defaults.items():
            if text:
                own = self._draft.keys.get(meaning)
                self.say(
                    meaning, own | {"default": text} if own else {"value": text}, "the format or the title says so"
                )
        if form is not PLAIN:
            self.say("format", form.name, "it has that format's headers")
        if form is IAMC:
            self._say_variables(columns.fields["sector"])
        if form in (IAMC, EUROSTAT):
            self._draft.keys |= {"remainders": True} | ({"levels": "codes"} if form is EUROSTAT else {})

    def _say_variables(self, position: int) -> None:
        """An IAMC variable is such as Emissions|VOC|Energy|Supply."""
        variables = (cells[position].split("|") for _, cells in self._sheet.records if len(cells) > position)
        at = min((parts.index("Emissions") for parts in variables if "Emissions" in parts), default=0)
        column, why = (
            {"column": self._name(position), "split": "|"},
            "a variable has the pollutant, and then the sector",
        )
        self.say("pollutant", column | {"part": at + 2, "default": "no pollutant"}, why)
        self.say("sector", column | {"from_part": at + 3}, why)

    def _say_values(self, columns: Columns) -> None:
        sheet, fields = self._sheet, columns.fields
        numeric = [at for at in columns.unread if _holds_amounts(sheet, at)]
        coded = [
            at
            for at in range(len(sheet.titles))
            if at in (*numeric, fields.get("emission")) and is_code(sheet.titles[at])
        ]
        is_across = "sector" not in fields and not any(names_a_pollutant(sheet.titles[at]) for at in numeric)
        lacks_emission = "emission" not in fields or says_total(sheet.titles[fields["emission"]])
        if columns.years:
            self._values = list(columns.years)
            self.say("year", "header", f"{len(columns.years)} columns are headed by years")
        elif is_across and (coded or (len(numeric) > 1 and lacks_emission and "year" in fields)):
            self._values = sorted({*numeric, *coded, *([fields.pop("emission")] if "emission" in fields else [])})
            columns.unread = [at for at in columns.unread if at not in self._values]
            self.say("sector", "header", "no column holds sectors, and several hold numbers")
        elif "emission" in fields:
            self._values = [fields["emission"]]
            self.say("values", [self._name(fields["emission"])], columns.evidence.get("emission", ""))
        else:
            raise self._which_column("emission", numeric)

    def _say_pollutant(self, columns: Columns) -> None:
        keys, options = self._draft.keys, self._options
        if self._of_others:
            self.say("pollutant", "header", "the headers name pollutants")
        elif keys.get("pollutant") == "title":
            headings = [block.title[0] for block in self._blocks if block.headings]
            keys["ignore"] = [text for text in headings if not names_a_pollutant(text)]
        elif "pollutant" not in keys and options.pollutant:
            self.say("pollutant", "NMVOC", "as vocflow.yaml says")
        elif "pollutant" not in keys and not self._choice.is_compound:
            refuse_another_pollutant(self._block.sheet, self._block.sheet.titles[self._values[0]])
            if options.titles == "ignore":
                self.say("pollutant", "NMVOC", "the titles between its rows say nothing, as vocflow.yaml says")

    def _say_year(self, columns: Columns) -> None:
        sheet, options = self._sheet, self._options
        if "year" in columns.fields:
            self.say("year", {"column": self._name(columns.fields["year"])}, columns.evidence.get("year", ""))
            for _, cells in sheet.records[:_OFFERED]:
                require_fiscal_rule("".join(cells[columns.fields["year"] :][:1]), sheet, options)
        elif self._draft.keys.get("year") == "title":
            require_fiscal_rule(self._blocks[-1].title[0], sheet, options)
        elif options.year and not columns.years:
            self.say("year", str(options.year), "as vocflow.yaml says")
        elif not columns.years:
            places = {"sheet": sheet.name or "", "title": " ".join(self._block.title)}
            place = next((name for name, text in places.items() if year_in(text, "first")), None)
            if place is None:
                year = year_in(Path(sheet.label).stem, "first")
                words = f"If it is of {year}" if year else "To state its year, here as 2020"
                answers = {words: {"year": year or 2020}}
                raise Question(sheet.label, "nothing in it gives the year.", sheet.place(sheet.header_row), answers)
            require_fiscal_rule(places[place], sheet, options)
            self.say("year", place, f'no column gives the year, and the {place} is "{places[place][:60]}"')

    def _require_sector(self, columns: Columns) -> None:
        if "sector" in self._draft.keys or self._form.may_lack_sectors:
            return
        texts = [at for at in columns.unread if not _holds_amounts(self._sheet, at)]
        texts += [columns.fields[meaning] for meaning in ("source",) if meaning in columns.fields and not texts]
        if len(texts) != 1 and not shapes.staircase(self._sheet.records, texts):
            raise self._which_column("sector", texts or columns.unread)
        if columns.fields.get("source") == texts[0]:
            del columns.fields["source"], self._draft.keys["source"]
        columns.give("sector", texts[0], "it is the first column of names")
        self.say("sector", {"column": self._name(texts[0])}, columns.evidence["sector"])

    def _which_column(self, meaning: str, positions: list[int]) -> Question:
        sheet = self._sheet
        doubt = f"none of its columns ({', '.join(filter(None, sheet.titles[:20]))}) is plainly the {meaning}."
        titles = [sheet.titles[at] for at in positions[:_OFFERED]]
        answers = {f'If it is "{title}"': {"columns": {title: meaning}} for title in titles}
        return Question(sheet.label, doubt + " Add one." * (not titles), sheet.place(sheet.header_row), answers)

    def _say_settings(self) -> None:
        options, sheet = self._options, self._sheet
        for name in (name for name in options.where if header_key(name) not in sheet.header):
            listed = ", ".join(filter(None, sheet.titles[:20]))
            raise self._block.error(f'it has no column "{name}", only {listed}. Correct vocflow.yaml.')
        stated = options.model_dump(include={"where", "years", "fiscal_year", "sources", "decimal"}) | {
            "leave_out": options.totals
        }
        for key, value in stated.items():
            if value:
                self.say(key, value, "as vocflow.yaml says")

    def _say_spelling(self, spelling: Spelling) -> None:
        self.say("keys", spelling.keys, "they stand in place of numbers")
        self.say("flags", spelling.flags, "they follow numbers, as Eurostat's flags do")

    def _choose(self, rows: Rows, columns: Columns) -> bool:
        """Whether any row is left."""
        rows.choose(self._choice)
        for meaning in ("model", "scenario"):
            if rows.selection.records and (position := columns.fields.get(meaning)) is not None:
                name, value = self._name(position), rows.selection.one_scenario(position)
                rows.selection.keep(position, value)
                self.say("where", self._draft.keys.get("where", {}) | {name: value}, "scenarios are never added")
        return bool(rows.selection.records)

    def _say_shape(self, rows: Rows, columns: Columns) -> None:
        decimal, values = self._draft.keys.get("decimal", "."), self._values[-_YEARS_PROVED:]
        if self._form is PLAIN and len(rows.selection.records) <= _MOST_ROWS_WITH_LEVELS and "sector" in columns.fields:
            if self._options.levels != "none" and not self._say_indents(rows, columns, values, decimal):
                self._say_levels_in_columns(rows, columns, values, decimal)
            if "levels" not in self._draft.keys:
                shapes.require_known_end(rows, values, decimal, self._options)
        before = dict(columns.fields)
        settle_separating(self._sheet, columns, rows.selection.records)
        for meaning, position in columns.fields.items() - before.items():
            self.say(meaning, {"column": self._name(position)}, columns.evidence.get(meaning, ""))
        if "source" not in self._draft.keys and (names := names_column(self._sheet, columns)) is not None:
            self.say("names", {"column": self._name(names)}, "it says what the codes mean")

    def _say_indents(self, rows: Rows, columns: Columns, values: list[int], decimal: str) -> bool:
        table = self._draft.table.model_copy(update={"levels": "indent"})
        for meaning in ("sector", "source"):
            if meaning in columns.fields and shapes.holds_names(rows, columns.fields[meaning]):
                paths = origins.of_rows(self._block, table, meaning)
                if any(origins.LEVEL in path for path in paths.values()):
                    return self._say_levels(rows, paths, values, decimal, "indent")
        return False

    def _say_levels_in_columns(self, rows: Rows, columns: Columns, values: list[int], decimal: str) -> None:
        labels = {columns.fields[meaning] for meaning in ("sector", "source", "activity") if meaning in columns.fields}
        names = [at for at in sorted({*labels, *columns.unread}) if shapes.holds_names(rows, at)]
        choices = (names[:count] for count in range(len(names), 1, -1) if labels <= set(names[:count]))
        for levels in choices:
            if (paths := shapes.staircase(rows.selection.records, levels)) and self._say_levels(
                rows, paths, values, decimal, "columns"
            ):
                for meaning in ("source", "activity"):
                    self._draft.keys.pop(meaning, None)
                    columns.fields.pop(meaning, None)
                self.say("sector", {"column": list(map(self._name, levels))}, "each column goes into more detail")
                columns.unread = [at for at in columns.unread if at not in levels]
                columns.fields |= {f"level {at}": at for at in levels}
                return

    def _say_levels(self, rows: Rows, paths: dict[int, str], values: list[int], decimal: str, kind: str) -> bool:
        if self._options.levels == kind:
            self.say("levels", kind, "as vocflow.yaml says")
            self.say("remainders", True, "what a row has beyond those under it is kept")
        elif shapes.levels_of(rows, paths, values, decimal, kind):
            self.say("levels", kind, "the rows that have rows under them add up")
        return "levels" in self._draft.keys

    def _say_header(self, columns: Columns) -> None:
        """By a text of its own where it has one, so that the layout still fits when rows are added above it."""
        block, keys = self._block, self._draft.keys
        above = {header_key(cell) for _, cells in block.page.records[: self._draft.start] for cell in cells}
        texts = (text for text in block.page.records[self._draft.start][1] if re.search(r"[^\W\d]", text))
        own = next((text for text in texts if header_key(text) not in above and not year_in(text, "first")), None)
        self.say(
            "header",
            own or str(block.page.records[self._draft.start][0]),
            f"it is in row {block.page.records[self._draft.start][0]}",
        )
        read = {
            *self._values,
            *columns.left_out,
            *self._of_others,
            *(at for one in self._draft.table.origins.values() for name in one.column for at in block.find(name)),
        }
        is_by_year = keys.get("year") == "header"
        stray = [
            at
            for at, title in enumerate(block.sheet.titles)
            if at not in read and title and (not is_by_year or year_in(title, "first"))
        ]
        if stray and "values" not in keys:
            self.say("ignore", [*keys.get("ignore", ()), *map(self._name, stray)], "they hold no emissions")


def _as_one_header(block: Block) -> Sheet:
    """Under a header of several rows, a column of names goes by its lowest. "Category \\ Unit" is the category's."""

    def title(joined: str, *tiers: str) -> str:
        if header_key(tiers[0]) == "base_year" or is_projection(tiers[0]):
            return tiers[0]
        lowest = next(filter(None, reversed(tiers)), "").partition("\\")[0].strip()
        return joined if year_in(joined, "first") or names_a_pollutant(joined) else lowest

    is_one = len(block.tiers) == 1
    return block.sheet if is_one else replace(block.sheet, titles=list(map(title, block.sheet.titles, *block.tiers)))


def _format_of(sheet: Sheet) -> Format:
    if any(cell.startswith("Query results for") for _, cells in sheet.above for cell in cells):
        return UNFCCC
    return next((form for form in TABULAR if form.fits(sheet.header)), PLAIN)


def _holds_amounts(sheet: Sheet, position: int) -> bool:
    texts = {cells[position] for _, cells in sheet.records[:500] if len(cells) > position and any(cells[1:])}
    texts = {text for text in texts if text and not says_total(text)}
    return bool(texts) and sum(map(is_amount, texts)) >= 0.8 * len(texts)
