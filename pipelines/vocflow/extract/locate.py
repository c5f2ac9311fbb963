"""Finding a table's lines by its caption and header, over as many pages as it runs."""

import itertools
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace

from vocflow.errors import InputError
from vocflow.extract.captions import caption_label, starts_with
from vocflow.extract.grid import Block, Document, Line, count_filled, line_text
from vocflow.extract.headers import (
    Header,
    header_at,
    header_texts,
    holds_values,
    is_like,
    looks_like_header,
    opening_header,
)
from vocflow.extract.sheets import cropped, turned, with_titles_spread
from vocflow.files.quantities import read_quantity
from vocflow.files.typography import plain
from vocflow.source_spec import TableSpec, parse_area

_PAGE_NUMBER = re.compile(r"(?:page )?\d+(?: of \d+)?", re.IGNORECASE)
# A running header or footer is shorter than this; a paragraph or a note is not.
_PARAGRAPH_WORDS = 10
_TITLE_ROWS = 50


@dataclass
class Located:
    header: Header
    pages: list[list[Line]]
    """The body, without headers."""
    left_out: list[tuple[Line, str]]
    """Lines in or at the end of the table that are not part of its body, each with why."""
    is_turned: bool = False

    def as_printed(self, document: Document) -> list[Line]:
        """The body's lines as they stand in the document."""
        lines = [line for page in self.pages for line in page]
        if not self.is_turned:
            return lines
        own = {(cell.page, cell.box) for line in lines for cell in line if cell.box}
        return [line for block in document.blocks for line in block if any((one.page, one.box) in own for one in line)]


@dataclass
class _Scan:
    header: Header | None = None
    blocks: list[Block] = field(default_factory=list)
    between_pages: list[Line] = field(default_factory=list)
    foreign: Block | None = None


def locate(document: Document, spec: TableSpec, siblings: Sequence[TableSpec] = ()) -> Located:
    sheets, cut_off = _in_area(_on_sheet(document, spec), spec, document.label)
    blocks = [_as_declared(part, spec) for block in sheets for part in with_captions_apart(block, spec.caption)]
    if spec.caption is None:
        captions, scans = [], _scans_by_header(blocks, spec, document.tables_are_whole)
    else:
        captions = own_captions(document, blocks, spec.caption)
        scans = (_scan_around(blocks, index, spec, document.tables_are_whole) for index in captions)
    passed_over, fitting = list[_Scan](), 0
    for scan in scans:
        fitting += bool(scan.header)
        if scan.header and fitting == spec.occurrence:
            why = "it opens a table under the same caption, but with another header"
            others = [(one.foreign[0], why) for one in passed_over if one.foreign and not one.header]
            left_out = [*others, *_left_out(scan, siblings), *cut_off]
            return Located(scan.header, body_pages(scan.blocks, spec), left_out, spec.species_across)
        passed_over.append(scan)
    if fitting:
        raise InputError(document.label, f"only {fitting} tables fit. Correct `occurrence` in the spec.", spec.label)
    passed_over = passed_over if captions else [_Scan(foreign=_largest_table(blocks))]
    if located := _under_a_like_header(document, spec, siblings, passed_over):
        return located
    raise _mismatch(document, spec, passed_over, blocks[captions[0]][0] if captions else None)


def _under_a_like_header(
    document: Document, spec: TableSpec, siblings: Sequence[TableSpec], scans: list[_Scan]
) -> Located | None:
    """A spec may quote a PDF's header as an earlier release read it, with words missing or under the wrong column."""
    for line in (block[0] for scan in scans for block in (*scan.blocks[:1], scan.foreign) if block):
        found = header_texts([line])
        if line[0].page and spec.header_rows == 1 and is_like([column.header for column in spec.columns], found):
            pairs = zip(spec.columns, found, strict=True)
            columns = [column.model_copy(update={"header": text}) for column, text in pairs]
            located = locate(document, spec.model_copy(update={"columns": columns}), siblings)
            why = "it is taken as the header, column by column, though the spec words it otherwise. Update the spec."
            return replace(located, left_out=[(line, why), *located.left_out])
    return None


def _largest_table(blocks: list[Block]) -> Block:
    return max(([line for line in block if len(line) > 1] for block in blocks), key=len, default=[])


def _in_area(blocks: list[Block], spec: TableSpec, label: str) -> tuple[list[Block], list[tuple[Line, str]]]:
    """The cells that the spec names, and a row of values just under them, which may have been added since."""
    if not spec.cells or not blocks:
        return blocks, []
    if blocks[0][0][0].sheet is None:
        raise InputError(label, "only a workbook or a CSV file has `cells`. Leave them out of the spec.", spec.label)
    rows, columns = parse_area(spec.cells)
    below = filter(holds_values, cropped(blocks[0], range(rows.stop, rows.stop + 1), columns))
    problem = f"it is just under the cells {spec.cells}. If it is the table's, widen `cells`."
    return list(filter(None, [cropped(blocks[0], rows, columns)])), [(line, problem) for line in below]


def _as_declared(block: Block, spec: TableSpec) -> Block:
    block = (turned(block) or block) if spec.species_across else block
    return with_titles_spread(block, spec.header_rows) if spec.cells or spec.species_across else block


def own_captions(document: Document, blocks: list[Block], caption: str) -> list[int]:
    found = [index for index, block in enumerate(blocks) if is_own_caption(block[0], caption)]
    if not found:
        raise InputError(document.label, f'the caption "{caption}" was not found. {_list_captions(blocks)}')
    return found


def _on_sheet(document: Document, spec: TableSpec) -> list[Block]:
    blocks = [block for block in document.blocks if spec.sheet in (None, block[0][0].sheet)]
    if spec.sheet and not blocks:
        sheets = ", ".join(dict.fromkeys(block[0][0].sheet or "none" for block in document.blocks))
        raise InputError(document.label, f'it has no sheet "{spec.sheet}". Its sheets are: {sheets}.')
    return blocks


def _scans_by_header(blocks: list[Block], spec: TableSpec, are_whole: bool) -> Iterator[_Scan]:
    """Each table with the spec's header. Whatever stands above the header is a title."""
    for index, block in enumerate(blocks):
        for start in range(min(len(block), _TITLE_ROWS)):
            if header_at(block, start, spec) if spec.has_header else opening_header(block[start:], spec):
                scan = _Scan()
                _scan_down(scan, [block[start:], *blocks[index + 1 :]], spec, are_whole)
                yield scan
                break


def _left_out(scan: _Scan, siblings: Sequence[TableSpec]) -> Iterator[tuple[Line, str]]:
    for line in scan.between_pages:
        if not _PAGE_NUMBER.fullmatch(line_text(line)):
            yield line, "it stands alone between the table's pages"
    # With no caption and no spec, a header may be a damaged repeat of the table's own.
    if scan.foreign and not any(other.has_header and opening_header(scan.foreign, other) for other in siblings):
        yield scan.foreign[0], "it is a header other than the table's, so the table was ended above it"


def _scan_around(blocks: list[Block], caption: int, spec: TableSpec, are_whole: bool) -> _Scan:
    scan = _Scan()
    if spec.caption_at != "top":
        _scan_up(scan, blocks[:caption], spec, are_whole)
    if spec.caption_at != "bottom":
        _scan_down(scan, blocks[caption + 1 :], spec, are_whole)
    return scan


def _scan_up(scan: _Scan, above: list[Block], spec: TableSpec, are_whole: bool) -> None:
    """Take pages upwards, as far as the first that carries the header."""
    pending: list[Block] = []
    for block in itertools.takewhile(lambda block: not is_caption(block[0]), reversed(above)):
        header = opening_header(block, spec)
        if header and scan.header in (None, header):
            scan.header, scan.blocks, pending = header, [block, *pending, *scan.blocks], []
            if are_whole:
                return
        elif is_paragraph(block) or looks_like_header(block[0]):
            scan.foreign = None if scan.header or is_paragraph(block) else block
            return
        else:
            pending.insert(0, block)


def _scan_down(scan: _Scan, below: list[Block], spec: TableSpec, are_whole: bool) -> None:
    """Take pages downwards, until another caption or header. Only the table's own header resumes it after prose."""
    between: list[Block] = []
    may_go_on = True
    for block in below:
        if is_own_caption(block[0], spec.caption):
            may_go_on, between = True, []
            continue
        if not may_go_on:
            continue
        if is_caption(block[0]):
            return
        if is_prose(block):
            between += [block] if scan.blocks else []
        elif _take_page(scan, block, between, spec):
            may_go_on, between = not are_whole, []
        else:
            return


def _take_page(scan: _Scan, block: Block, between: list[Block], spec: TableSpec) -> bool:
    """Adds the block to the table, unless it is another table's."""
    header = opening_header(block, spec)
    is_own = header is not None and scan.header in (None, header)
    if any(map(is_paragraph, between)) and not (is_own and spec.has_header):
        return False
    if not is_own and (spec.of_kind("share", "number") or not scan.header) and looks_like_header(block[0]):
        scan.foreign = block
        return False
    scan.header = scan.header or header
    scan.blocks.append(block)
    scan.between_pages += [line for other in between if not is_paragraph(other) for line in other]
    return True


def body_pages(blocks: list[Block], spec: TableSpec) -> list[list[Line]]:
    pages = (itertools.groupby(_body(block, spec), key=lambda line: line[0].page) for block in blocks)
    return [list(lines) for groups in pages for _, lines in groups]


def _body(block: Block, spec: TableSpec) -> Iterator[Line]:
    index = 0
    while index < len(block):
        if spec.has_header and header_at(block, index, spec):
            index += spec.header_rows
            continue
        line = block[index]
        if not (
            len(line) == 1 and _PAGE_NUMBER.fullmatch(line[0].text) and (len(block) == 1 or line[0].text[0].isalpha())
        ):
            yield line
        index += 1


def with_captions_apart(block: Block, caption: str | None) -> Iterator[Block]:
    runs = itertools.groupby(block, lambda line: is_caption(line) or is_own_caption(line, caption))
    for are_captions, lines in runs:
        yield from ([line] for line in lines) if are_captions else [list(lines)]


def is_caption(line: Line) -> bool:
    """A table of contents has the same words as a caption, but a page number in a second cell."""
    return count_filled(line) == 1 and bool(re.match(r"#+ ", line_text(line)) or caption_label(plain(line_text(line))))


def is_own_caption(line: Line, caption: str | None) -> bool:
    return caption is not None and count_filled(line) == 1 and starts_with(plain(line_text(line)), plain(caption))


def is_prose(block: Block) -> bool:
    """Lines with no columns and few numbers. A page of a table that has lost its columns is full of numbers."""
    if any(len(line) > 1 for line in block):
        return False
    if block[0][0].page is not None or block[0][0].table is not None:
        return True
    words = [word for line in block for word in plain(line[0].text).split()]
    numbers = sum(read_quantity(word) is not None for word in words)
    return numbers < 2 or numbers < len(words) / 3


def is_paragraph(block: Block) -> bool:
    return is_prose(block) and sum(len(line[0].text.split()) for line in block) >= _PARAGRAPH_WORDS


def _list_captions(blocks: list[Block]) -> str:
    found = dict.fromkeys(plain(line_text(block[0]))[:30] for block in blocks if is_caption(block[0]))
    listed = "; ".join(list(found)[:25])
    return f"Give the start of one of these: {listed}" if found else "The file has no line that looks like a caption."


def _mismatch(document: Document, spec: TableSpec, scans: list[_Scan], caption: Line | None) -> InputError:
    wanted = " | ".join(column.header or column.id for column in spec.columns)
    for scan in scans:
        block = next(iter(scan.blocks), scan.foreign)
        if block:
            found = " | ".join(header_texts(block[: spec.header_rows]))[:300]
            problem = (
                f'the columns of {spec.label} do not match its spec. The spec has "{wanted}", and the file has '
                f'"{found}". Update the spec\'s columns or header_rows.'
            )
            return InputError(document.label, problem, block[0][0].line_location)
    if caption is None:
        return InputError(document.label, f'no table has the header "{wanted}". `vocflow extract` lists those found.')
    problem = (
        f'no table stands by the caption "{spec.caption}". Where the caption is under the table, add '
        "`caption_at: bottom`. `vocflow extract` lists the tables found."
    )
    return InputError(document.label, problem, caption[0].line_location)
