"""A CSV file as rows under a header, whatever its delimiter and whatever stands above the header."""

import csv
import difflib
import itertools
import re
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from pathlib import Path

from vocflow.errors import InputError
from vocflow.files.text import Text, read_text
from vocflow.flags import Flag

MAX_ROWS = 2_000_000
_DELIMITERS = ",;\t|"
_HEADER_WITHIN_ROWS = 50

Record = tuple[int, list[str]]
"""A row's number, as a spreadsheet shows it, and its trimmed cells."""


HeaderTest = Callable[[Collection[str]], bool]


def place(sheet: str | None, row: int) -> str:
    return f"row {row}" if sheet is None else f"sheet {sheet}, row {row}"


@dataclass(frozen=True)
class Sheet:
    label: str
    delimiter: str
    titles: list[str]
    """The header's cells as typed."""
    header_row: int
    above: list[Record]
    """The title rows."""
    records: list[Record] = field(default_factory=list)
    """The rows below the header that hold anything. A row may be shorter than the header, never longer."""
    flags: list[Flag] = field(default_factory=list)
    name: str | None = None
    """Its name in a workbook."""

    @cached_property
    def header(self) -> list[str]:
        return [header_key(title) for title in self.titles]

    def named_records(self) -> list[tuple[int, dict[str, str]]]:
        """Each row's number, and its cells by header key."""
        return [(row, dict(zip(self.header, cells, strict=False))) for row, cells in self.records]

    def place(self, row: int) -> str:
        return place(self.name, row)

    def error(self, row: int, problem: str) -> InputError:
        return InputError(self.label, problem, self.place(row))

    def refuse_misspelt(self, unread: Iterable[str], absent: Collection[str], likeness: float = 0.8) -> None:
        """Further columns are the user's own. But a misspelt optional one would be ignored, and change the result."""
        for key in unread:
            if close := difflib.get_close_matches(key, absent, n=1, cutoff=likeness):
                raise self.error(self.header_row, f'the column "{key}" would not be read. Did you mean "{close[0]}"?')


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """`NFR/CRF Group` as `nfr_crf_group`."""
    return re.sub(r"[\W_]+", "_", text.lower()).strip("_")


def read_sheet(
    path: Path,
    label: str,
    is_header: HeaderTest,
    expected: str,
    encoding: str | None = None,
    admit: Callable[[Sheet, int], None] = lambda sheet, lines: None,
) -> Sheet:
    """Read the table under the first row whose header keys satisfy `is_header`. `expected` describes that row.

    `admit` sees the header and the number of lines before any row is read, and may refuse the file.
    """
    text = read_text(path, label, encoding)
    sheet = find_header(text, label, is_header, expected)
    admit(sheet, text.content.count("\n") - sheet.header_row)
    body = itertools.islice(_records(text.content, label, sheet.delimiter, strict=True), sheet.header_row, None)
    sheet.records.extend(_body(sheet, body))
    return sheet


class NoHeaderError(InputError):
    """No row is the header that was looked for."""


def find_header(text: Text, label: str, is_header: HeaderTest, expected: str) -> Sheet:
    """A sheet with no records yet."""
    if not text.content.strip():
        raise InputError(label, f"the file is empty. It needs {expected}.")
    refuse_too_long(text.content, label)
    for delimiter in _DELIMITERS:
        head = _head(text.content, label, delimiter)
        for index, (row, cells) in enumerate(head):
            if is_header([header_key(cell) for cell in cells]):
                return Sheet(label, delimiter, cells, row, head[:index], flags=list(text.flags))
    first = text.content.strip().partition("\n")[0][:100]
    raise NoHeaderError(label, f'no header row was found; the file begins "{first}". It needs {expected}.')


def _head(content: str, label: str, delimiter: str) -> list[Record]:
    return list(itertools.islice(_records(content, label, delimiter, strict=False), _HEADER_WITHIN_ROWS))


def first_records(content: str, label: str, delimiter: str | None = None) -> list[Record]:
    """Those among which a header may be."""
    return [record for record in _head(content, label, delimiter or delimiters_of(content, label)[0]) if any(record[1])]


def find_table(records: list[Record], label: str, is_header: HeaderTest, name: str) -> Sheet | None:
    """The same for a workbook's sheet."""
    for index, (row, cells) in enumerate(records[:_HEADER_WITHIN_ROWS]):
        if is_header([header_key(cell) for cell in cells]):
            sheet = Sheet(label, "", cells, row, records[:index], name=name)
            sheet.records.extend(_body(sheet, iter(records[index + 1 :])))
            return sheet
    return None


def read_records(content: str, label: str, delimiter: str | None = None) -> list[Record]:
    """The rows that hold anything."""
    refuse_too_long(content, label)
    records = _records(content, label, delimiter or delimiters_of(content, label)[0], strict=True)
    return [record for record in records if any(record[1])]


def refuse_too_long(content: str, label: str) -> None:
    if content.count("\n") > MAX_ROWS:
        raise InputError(label, f"it has more than the limit of {MAX_ROWS:,} rows. Split it.")


def delimiters_of(content: str, label: str) -> list[str]:
    """First the one that gives the most rows of one width."""

    def evenness(delimiter: str) -> tuple[int, int]:
        widths = Counter(len(cells) for _, cells in _head(content, label, delimiter) if len(cells) > 1)
        return max(((count, width) for width, count in widths.items()), default=(0, 0))

    # Commas come last among equals, because names and numbers hold them too.
    return sorted(_DELIMITERS, key=evenness)[::-1]


def _records(content: str, label: str, delimiter: str, *, strict: bool) -> Iterator[Record]:
    # Spaces that pad a quoted cell are dropped, so that only a quote that is never closed is an error.
    content = re.sub(rf'" +(?={re.escape(delimiter)}|$)', '"', content, flags=re.MULTILINE) if strict else content
    # StringIO would hold four bytes for each character.
    lines = (line[0] for line in re.finditer(r".*\n|.+", content))
    reader = csv.reader(lines, delimiter=delimiter, skipinitialspace=True, strict=strict)
    row = 0
    # Most cells repeat. Sharing one copy of each saves most of the memory that a long file takes.
    tidy = lru_cache(maxsize=2**14)(lambda cell: " ".join(cell.split()))
    try:
        for row, cells in enumerate(reader, start=1):
            yield row, list(map(tidy, cells))
    except csv.Error as error:
        if strict:
            problem = f"this is not valid CSV ({error}). Look for a stray or missing quotation mark."
            raise InputError(label, problem, f"row {row + 1}") from None


def _body(sheet: Sheet, records: Iterator[Record]) -> Iterator[Record]:
    repeated = next((key for key in sheet.header if key and sheet.header.count(key) > 1), None)
    if repeated:
        raise sheet.error(sheet.header_row, f'the column "{repeated}" appears twice. Remove or rename one.')
    width = max(position for position, key in enumerate(sheet.header, start=1) if key)
    header = sheet.header
    for row, cells in records:
        # A header that is printed again is passed over. The first cell alone settles nearly every row.
        if not any(cells) or (
            header_key(cells[0]) == header[0] and list(map(header_key, cells[: len(header)])) == header[: len(cells)]
        ):
            continue
        if len(cells) > width and any(cells[width:]):
            remedy = f'Quote any cell that holds "{sheet.delimiter}"' if sheet.delimiter else "Give each a header"
            raise sheet.error(row, f"it has more cells than the header's {width}. {remedy}.")
        yield row, cells[:width] if len(cells) > width else cells
