"""Which rows of an inventory's table are read. Each kind that is left out gets a flag."""

import re
from collections import Counter
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field

from vocflow.files.delimited import Record, Sheet
from vocflow.files.questions import Question
from vocflow.flags import Code, Flag

_REPORTED = re.compile(r"(?i)|histor\w*|reported|inventory|actual|observed|official")
_LISTED = 10


@dataclass
class Selection:
    sheet: Sheet
    records: list[Record] = field(default_factory=list)
    flags: list[Flag] = field(default_factory=list)

    def note(self, message: str, row: int | None = None) -> None:
        label = self.sheet.label
        self.flags.append(Flag(Code.SKIPPED_ROWS, label, message, label, self.sheet.place(row) if row else None))

    def take_whole_rows(self, last_needed: int) -> None:
        """At the header's width. A note under the table is left out; a row that is cut short is refused."""
        self.records = list(self._whole_rows(last_needed))
        if not self.records:
            raise self.sheet.error(self.sheet.header_row, "no rows follow the header. Add the emissions.")

    def _whole_rows(self, last_needed: int) -> Iterator[Record]:
        sheet, width = self.sheet, len(self.sheet.titles)
        first = next(position for position, title in enumerate(sheet.titles) if title)
        for record in sheet.records:
            row, cells = record
            if len(cells) == width > 1 and cells[0] and cells[-1]:
                yield record
                continue
            is_alone = cells.count("") == len(cells) - 1 and any(cells[: first + 1])
            if is_alone and re.search(r"^#|[^\W\d]{3}", text := "".join(cells)):
                self.note(f'"{text[:80]}" is a note, and was left out.', row)
            elif len(cells) <= last_needed:
                raise sheet.error(row, f"it ends after {len(cells)} of {last_needed + 1} cells. Is the file cut short?")
            else:
                missing = width - len(cells)
                yield (row, cells + [""] * missing) if missing else record

    def values(self, position: int) -> Counter[str]:
        return Counter(cells[position] for _, cells in self.records)

    def leave_out(self, position: int, test: Callable[[str], object], why: str) -> None:
        """`why` completes "... were left out"."""
        if found := {text: count for text, count in self.values(position).items() if test(text)}:
            first = next(row for row, cells in self.records if cells[position] in found)
            listed = ", ".join(f'"{text}" ({count})' for text, count in list(found.items())[:_LISTED])
            listed = listed.replace("\x1f", " / ")
            self.note(f"rows of {listed}{' and more' * (len(found) > _LISTED)} were left out{why}.", first)
            self.records = [record for record in self.records if record[1][position] not in found]
            if not self.records:
                raise self.sheet.error(first, f"no row is left once those of {listed} are left out{why}.")

    def keep(self, position: int, value: str, *others: str) -> None:
        kept = {one.casefold() for one in (value, *others)}
        listed = " and ".join(f'"{one}"' for one in (value, *others))
        self.leave_out(position, lambda text: text.casefold() not in kept, f", since only those of {listed} are read")

    def keep_one_scenario(self, position: int) -> None:
        """The reported years, or else the only scenario."""
        self.keep(position, self.one_scenario(position))

    def one_scenario(self, position: int) -> str:
        scenarios, title = list(self.values(position)), self.sheet.titles[position]
        reported = list(filter(_REPORTED.fullmatch, scenarios))
        if len(reported) == 1 or len(scenarios) == 1:
            return (reported or scenarios)[0]
        raise Question(
            self.sheet.label,
            f'"{title}" holds the scenarios {", ".join(scenarios[:_LISTED])}, which must not be added.',
            self.sheet.place(self.sheet.header_row),
            {f'To read "{one}"': {"where": {title: one}} for one in scenarios[:_LISTED]},
        )
