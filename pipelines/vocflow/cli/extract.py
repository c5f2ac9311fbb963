"""`vocflow extract`."""

import shutil
import sys
from dataclasses import dataclass
from pathlib import Path

from vocflow.cli.output import OutputFormat, warn, write_rows
from vocflow.cli.tables import printable
from vocflow.drafting.specs import draft_tables, identifier, spec_text
from vocflow.errors import InputError
from vocflow.extract.accounting import Doubt, doubts_about
from vocflow.extract.captions import starts_with
from vocflow.extract.discovery import FoundTable, find_tables
from vocflow.extract.documents import is_pdf, read_document
from vocflow.extract.grid import Document
from vocflow.extract.spec import parse_pages
from vocflow.extract.typography import plain
from vocflow.project import Project
from vocflow.settings import load_settings

Numbered = list[tuple[int, FoundTable]]
_CAPTION_SHOWN = 70


@dataclass(frozen=True)
class Request:
    file: Path
    pages: str | None
    tables: list[str]
    output_format: OutputFormat
    draft: bool
    add: bool
    picture: Path | None


def run(project: Project, request: Request) -> None:
    file = request.file
    if not file.is_file():
        raise InputError(file, "there is no such file. Check the path.")
    if request.picture and not is_pdf(file):
        raise InputError("--picture", "only a PDF has pages to draw. Leave it out.")
    document, found = _find(project, request)
    chosen = [_choose(found, wanted, file) for wanted in request.tables] or found
    doubts = [doubt for _, table in chosen for doubt in doubts_about(document, table.body)]
    warn(str(doubt.as_flag(file.name, "")) for doubt in doubts)
    if request.picture:
        _draw(request, request.picture, chosen, doubts)
    if not chosen:
        raise InputError(
            file, "no table was found. A table needs two columns or more, and a caption, rules or some numbers."
        )
    if request.draft or request.add:
        _draft(project, request, chosen)
    elif request.tables:
        for _, table in chosen:
            _print_table(table, request.output_format)
    else:
        _list(chosen, identifier(file.stem, "report"), request.output_format)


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


def _choose(found: Numbered, wanted: str, file: Path) -> tuple[int, FoundTable]:
    matches = [one for one in found if str(one[0]) == wanted] or _with_caption(found, wanted)
    if not matches:
        known = "; ".join(table.label or str(number) for number, table in found) or "none"
        raise InputError(file, f'the caption "{wanted}" was not found. Tables found: {printable(known)}.')
    if len(matches) > 1:
        places = "; ".join(_place(table) for _, table in matches)
        raise InputError(file, f'"{wanted}" fits the tables at {places}. Give more of the caption, or --pages.')
    return matches[0]


def _place(table: FoundTable) -> str:
    pages = table.pages
    if pages:
        return f"page {pages[0]}" if len(pages) == 1 else f"pages {pages[0]}-{pages[-1]}"
    return table.blocks[0][0][0].line_location


def _list(found: Numbered, report: str, output_format: OutputFormat) -> None:
    shown = _CAPTION_SHOWN if output_format is OutputFormat.TABLE else None
    rows = [
        (
            number,
            _place(table),
            len(table.rows),
            table.width,
            draft_tables(table, number, report)[0]["role"],
            (table.caption or "")[:shown],
        )
        for number, table in found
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


def _draft(project: Project, request: Request, chosen: Numbered) -> None:
    file, report = request.file, identifier(request.file.stem, "report")
    tables = {}
    for number, table in chosen:
        for draft in draft_tables(table, number, report):
            if draft["id"] in tables:
                problem = f'two tables have the caption "{table.label}". Choose one with --pages and --table.'
                raise InputError(file, problem)
            tables[draft["id"]] = draft | ({"pages": request.pages} if request.pages and "pages" not in draft else {})
    text = spec_text(report, file.name, list(tables.values()))
    if not request.add:
        print(text, end="")
        return
    spec, copy = project.root / "assets" / "sources" / f"{report}.yaml", project.root / "raw" / "reports" / file.name
    if spec.exists():
        raise InputError(spec, "it exists already. Use --draft, and paste what you need into it.")
    if copy.exists() and copy.read_bytes() != file.read_bytes():
        raise InputError(copy, "another file has this name. Rename one of them.")
    for folder in (spec.parent, copy.parent, project.root / "assets" / "reference"):
        folder.mkdir(parents=True, exist_ok=True)
    if not copy.exists():
        shutil.copyfile(file, copy)
    spec.write_text(text, encoding="utf-8")
    print(f"Added {project.label(copy)}\nDrafted {project.label(spec)}\nCheck the draft, then run `vocflow build`.")
