"""A whole layout as text for a person to check: each choice with its evidence, and the questions that are open."""

import re
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from vocflow.errors import InputError
from vocflow.files.declarations import DECLARATION_FORMAT, one_line
from vocflow.files.options import FileOptions
from vocflow.files.questions import Question, merged
from vocflow.inventories.drafting.categories import MACHINE_MATCHED, matched_categories
from vocflow.inventories.drafting.files import Drafted, read_by_drafting
from vocflow.inventories.drafting.tables import Draft
from vocflow.inventories.entries import NO_SCHEME, Reading
from vocflow.inventories.layout import Origin, TableLayout
from vocflow.inventories.loading import Inventories, tabulate
from vocflow.inventories.pollutants import NMVOC
from vocflow.reference.sectors import SectorTables

_MOST_QUESTIONS = 20
_SKELETON = {"year": "header", "sector": {"column": "A"}, "unit": "t"}


def proposed_layout(path: Path, options: FileOptions, tables: SectorTables) -> str:
    """Each question is given its likeliest answer, so that the rest can be drafted, and is listed as open."""
    questions: list[str] = []
    for _ in range(_MOST_QUESTIONS):
        try:
            drafted = read_by_drafting(path, path.name, options, NMVOC)
            read = tabulate(drafted.reading, path.stem, tables, options)
        except InputError as error:
            answers = error.answers if isinstance(error, Question) else {}
            doubt = error.doubt if isinstance(error, Question) else error.problem
            doubt = f"{error.place}: {doubt}" if error.place else doubt
            # To say that it is NMVOC after all is for the user alone.
            words, setting = next(
                ((words, one) for words, one in answers.items() if "pollutant" not in one), ("", None)
            )
            if setting is None:
                return _as_text(
                    path, options, [Draft(0, dict(_SKELETON))], [*questions, f"{doubt} Write the layout by hand."]
                )
            questions.append(f"{doubt} The draft {re.sub('^To', 'chooses to', re.sub('^If', 'assumes that', words))}.")
            options = FileOptions.model_validate(merged(options.stated, setting))
        else:
            return _as_text(path, options, _completed(drafted, read, options), questions)
    return _as_text(path, options, [Draft(0, dict(_SKELETON))], [*questions, "Write the layout by hand."])


def _completed(drafted: Drafted, read: Inventories, options: FileOptions) -> list[Draft]:
    """With what only shows once the sectors are known. Sheets that are laid out alike share one draft."""
    if not drafted.drafts:
        stated = options.model_dump(include={"sheets", "unit", "scheme", "decimal", "where", "years"})
        return [
            Draft(
                0, {"format": read.inventory_files["file_format"][0]} | {key: one for key, one in stated.items() if one}
            )
        ]
    schemes = read.inventory["scheme"].unique().drop_nulls().to_list()
    categories = matched_categories(_own_categories(drafted.reading, read))
    alike: dict[TableLayout, Draft] = {}
    for name, draft in drafted.drafts.items():
        if options.scheme or (len(schemes) == 1 and "scheme" not in draft.keys):
            draft.say("scheme", options.scheme or schemes[0], "as was stated" if options.scheme else "it has the codes")
        if not options.decimal:
            # Next year's file may have the other mark, and the reader can tell.
            draft.keys.pop("decimal", None)
        if read.inferred_subtotals:
            draft.say("subtotals", read.inferred_subtotals, "they are named as totals, and add up")
        if categories and "categories" not in draft.keys and set(schemes) <= {"NFR19"}:
            draft.say("categories", categories, "by the words in their names; check each")
            draft.say("categories_by", MACHINE_MATCHED, "write your name here once you have")
            if draft.keys.get("scheme") == NO_SCHEME:
                del draft.keys["scheme"]
        sheets = alike.setdefault(draft.table, draft).evidence
        sheets["sheets"] = f"{sheets.get('sheets', '')}\n{name}"
    for draft in alike.values():
        if names := list(filter(None, draft.evidence.pop("sheets").split("\n"))):
            draft.say("sheets", names, "no other holds such a table of NMVOC")
    return list(alike.values())


def _own_categories(reading: Reading, read: Inventories) -> dict[tuple[str, ...], None]:
    unknown = read.inventory.filter(read.inventory["scheme"].is_null())["sector"].unique(maintain_order=True)
    if reading.paths:
        wider = {path[:-1] for path in reading.paths}
        return dict.fromkeys(path for path in reading.paths if path not in wider) if unknown.len() else {}
    # A code says nothing, so the name beside it is matched, as if it were the code's parent.
    return {(*filter(None, [reading.names.get(code)]), reading.typed.get(code, code)): None for code in unknown}


def _as_text(path: Path, options: FileOptions, drafts: list[Draft], questions: list[str]) -> str:
    lines = ["# A draft. Check each choice against the evidence beside it. docs/inventories.md describes the keys."]
    lines += [
        f"format_version: {DECLARATION_FORMAT}",
        f"files: {one_line(path.name)}  # a * serves next year's file too",
    ]
    lines += [f"encoding: {options.encoding}"] if options.encoding else []
    if len(drafts) == 1:
        lines += _lines(drafts[0])
    else:
        lines.append("tables:")
        lines += (f"{'    ' if at else '  - '}{line}" for draft in drafts for at, line in enumerate(_lines(draft)))
    if questions:
        lines += ["questions:  # settle each, and then remove this key", *(f"  - {one_line(one)}" for one in questions)]
    return "\n".join(lines) + "\n"


def _lines(draft: Draft) -> Iterator[str]:
    table = draft.table
    for key, value in table.model_dump(mode="json", exclude_defaults=True).items():
        evidence = " ".join(draft.evidence.get(key, "").replace("vocflow.yaml says", "was stated or assumed").split())
        comment = f"  # {''.join(filter(str.isprintable, evidence))}" if evidence else ""
        if key == "categories":
            yield f"{key}:{comment}"
            yield from (f"  {one_line(name)}: {one_line(code)}" for name, code in value.items())
        else:
            own = getattr(table, key)
            yield f"{key}: {one_line(_short(own, value) if isinstance(own, Origin) else value)}{comment}"


def _short(origin: Origin, written: dict[str, Any]) -> Any:
    words = {"header": Origin(header=()), "sheet": Origin(sheet=True), "title": Origin(title=True)}
    if word := next((word for word, one in words.items() if one == origin), None):
        return word
    if list(written) == ["value"] and origin.value not in words:
        return origin.value
    return written | ({"column": origin.column[0]} if len(origin.column) == 1 else {})
