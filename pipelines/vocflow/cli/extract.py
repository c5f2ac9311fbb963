"""`vocflow extract`."""

import re
import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from vocflow.cli.output import OutputFormat, warn, write_rows
from vocflow.cli.tables import printable
from vocflow.drafting.draft import TableDraft, spec_text
from vocflow.errors import InputError
from vocflow.extract.accounting import Doubt, doubts_about
from vocflow.extract.captions import starts_with
from vocflow.extract.discovery import FoundTable, find_tables
from vocflow.extract.documents import document_for, is_pdf, read_document
from vocflow.extract.grid import Document
from vocflow.files.text import read_text
from vocflow.files.typography import plain
from vocflow.project import Project
from vocflow.settings import load_settings
from vocflow.source_spec import identifier, parse_pages

Numbered = list[tuple[int, FoundTable]]
_CAPTION_SHOWN = 70
_MOST_PLAIN_TABLES = 20


@dataclass(frozen=True)
class Request:
    file: Path
    pages: str | None
    tables: list[str]
    output_format: OutputFormat
    draft: bool
    add: bool
    picture: Path | None
    check: bool = False
    as_profile: bool = False


def run(project: Project, request: Request) -> None:
    file = request.file
    if request.check:
        print(*_check(project, _spec_path(project, file))[1:], sep="\n")
        return
    _refuse_mistakes(project, request)
    document, found = _find(project, request)
    chosen = list(dict(one for wanted in request.tables for one in _choose(found, wanted, file)).items()) or found
    doubts = [doubt for _, table in chosen for doubt in doubts_about(document, table.body)]
    warn(() if request.add else (str(doubt.as_flag(file.name, "")) for doubt in doubts))
    if request.picture:
        _draw(request, request.picture, chosen, doubts)
    if not chosen:
        raise InputError(
            file, "no table was found. A table needs two columns or more, and a caption, rules or some numbers."
        )
    _answer(project, request, document, chosen)


def _refuse_mistakes(project: Project, request: Request) -> None:
    file = request.file
    if request.add and _spec_path(project, file).exists():
        problem = "it exists already. Use --draft, and paste what you need into it; or --check, to see what it gives."
        raise InputError(_spec_path(project, file), problem)
    if not file.is_file():
        raise InputError(file, "there is no such file. Check the path.")
    if request.picture and not is_pdf(file):
        raise InputError("--picture", "only a PDF has pages to draw. Leave it out.")


def _answer(project: Project, request: Request, document: Document, chosen: Numbered) -> None:
    if request.add:
        _add(project, request.file, _spec(project, request, document, chosen))
    elif request.draft:
        print(_spec(project, request, document, chosen), end="")
    elif request.tables:
        for _, table in chosen:
            _print_table(table, request.output_format)
    else:
        _list(chosen, _drafts(project, document, chosen, request), request.output_format)


def _find(project: Project, request: Request) -> tuple[Document, Numbered]:
    try:
        pages = parse_pages(request.pages) if request.pages else None
    except ValueError as error:
        raise InputError("--pages", f"{error}.") from None
    options = load_settings(project).options_for(request.file)
    only = request.tables[0] if len(request.tables) == 1 and not request.tables[0].isdigit() else None
    for caption in dict.fromkeys([only, None]):
        document = read_document(request.file, request.file.name, options, pages, caption, project.ocr_folder)
        found = list(enumerate(find_tables(document), start=1))
        # The rest of a PDF is read only to say what it does hold.
        if caption is None or _with_caption(found, caption):
            break
    warn(map(str, document.flags))
    return document, found


def _with_caption(found: Numbered, caption: str) -> Numbered:
    return [(number, table) for number, table in found if starts_with(table.caption or "", plain(caption))]


def _choose(found: Numbered, wanted: str, file: Path) -> Numbered:
    """One table; or, where `Table 3` is printed only as 3a and 3b, all of those parts."""
    matches = [one for one in found if str(one[0]) == wanted] or _with_caption(found, wanted)
    parts = [one for one in found if re.fullmatch(rf"(?i){re.escape(wanted)} ?[a-z]", one[1].label or "")]
    if parts and not matches:
        return parts
    if not matches:
        known = "; ".join(table.label or str(number) for number, table in found) or "none"
        raise InputError(file, f'the caption "{wanted}" was not found. Tables found: {printable(known)}.')
    if len(matches) > 1:
        places = "; ".join(_place(table) for _, table in matches)
        raise InputError(file, f'"{wanted}" fits the tables at {places}. Give more of the caption, or --pages.')
    return matches


def _place(table: FoundTable) -> str:
    pages = table.pages
    if pages:
        return f"page {pages[0]}" if len(pages) == 1 else f"pages {pages[0]}-{pages[-1]}"
    return table.blocks[0][0][0].line_location


def _list(found: Numbered, drafts: list[list[TableDraft]], output_format: OutputFormat) -> None:
    shown = _CAPTION_SHOWN if output_format is OutputFormat.TABLE else None
    rows = [
        (
            number,
            _place(table),
            len(table.rows),
            table.width,
            own[0]["role"],
            (table.caption or "")[:shown],
        )
        for (number, table), own in zip(found, drafts, strict=True)
    ]
    write_rows(["table", "where", "rows", "columns", "likely role", "caption"], iter(rows), output_format)


def _print_table(table: FoundTable, output_format: OutputFormat) -> None:
    header = table.header or [""] * table.width
    if output_format is OutputFormat.JSON or not table.header:
        header = [
            text if text and header.count(text) == 1 else f"{text} column {at}".strip()
            for at, text in enumerate(header, start=1)
        ]
    if output_format is OutputFormat.TABLE and table.caption:
        print(printable(table.caption), end="\n\n")
    write_rows(header, iter(table.texts), output_format, verbatim=True)


def _draw(request: Request, target: Path, chosen: Numbered, doubts: list[Doubt]) -> None:
    from vocflow.extract.pdf.picture import save_pictures

    cells = [cell for _, table in chosen for block in table.blocks for line in block for cell in line]
    pages = (
        parse_pages(request.pages)
        if request.pages
        else sorted({page for _, table in chosen for page in table.pages} | {doubt.page for doubt in doubts})
    )
    for saved in save_pictures(request.file, request.file.name, cells, pages, target, doubts):
        print(f"Saved {saved}", file=sys.stderr)


def _drafts(project: Project, document: Document, chosen: Numbered, request: Request) -> list[list[TableDraft]]:
    from vocflow.drafting.chemist import Chemist
    from vocflow.drafting.safety_sheets import SafetySheet
    from vocflow.drafting.specs import draft_all

    report = identifier(request.file.stem, "report")
    return draft_all(chosen, report, Chemist(project), SafetySheet.of(document), request.as_profile)


def _spec(project: Project, request: Request, document: Document, chosen: Numbered) -> str:
    from vocflow.drafting.finding import pin_down

    file, options = request.file, load_settings(project).options_for(request.file)
    pairs = zip(chosen, _drafts(project, document, chosen, request), strict=True)
    drafts = [(table, draft) for (_, table), own in pairs for draft in own]
    plain_ones = sum(draft["role"] == "table" for _, draft in drafts)
    if not request.tables and len(drafts) > plain_ones > _MOST_PLAIN_TABLES:
        warn(
            [f"{plain_ones} tables that are no profile or scale are not drafted. Name any that you need with --table."]
        )
        drafts = [(table, draft) for table, draft in drafts if draft["role"] != "table"]
    found = []
    for table, draft in drafts:
        draft.choose("pages", draft.get("pages") or request.pages)
        if pin_down(draft, table, lambda spec: document_for(spec, file, file.name, options, project.ocr_folder)):
            found.append(draft)
        else:
            warn([f"the table at {_place(table)} is not drafted, because no spec would find just its cells again."])
    if not found:
        raise InputError(file, "no table could be drafted. Save the table with --format csv, and add that file.")
    return spec_text(identifier(file.stem, "report"), file.name, found)


def _spec_path(project: Project, file: Path) -> Path:
    return project.root / "assets" / "sources" / f"{identifier(file.stem, 'report')}.yaml"


def _add(project: Project, file: Path, text: str) -> None:
    """Nothing is left in the project if a build would stop at it."""
    spec, copy = _spec_path(project, file), project.root / "raw" / "reports" / file.name
    if copy.exists() and copy.read_bytes() != file.read_bytes():
        raise InputError(copy, "another file has this name. Rename one of them.")
    for folder in (spec.parent, copy.parent, project.root / "assets" / "reference"):
        folder.mkdir(parents=True, exist_ok=True)
    made = [path for path in (spec, copy) if not path.exists()]
    try:
        if copy in made:
            shutil.copyfile(file, copy)
        spec.write_text(text, encoding="utf-8")
        lines = _check(project, spec)
    except BaseException:
        for path in made:
            path.unlink(missing_ok=True)
        raise
    print(f"Added {project.label(copy)}\nDrafted {project.label(spec)}", *lines, sep="\n")


def _check(project: Project, spec: Path) -> list[str]:
    from vocflow.cli.understood import understood
    from vocflow.drafting.proof import prove
    from vocflow.steps.reports import load_sources

    label = project.label(spec)
    if not spec.is_file():
        raise InputError(label, "there is no such spec to check. Draft it with --add.")
    source, encoding = load_sources(project)[label], load_settings(project).options_for(spec).encoding
    lines = understood(prove(project, source), source, label, read_text(spec, label, encoding).content)
    return list(map(printable, lines))
