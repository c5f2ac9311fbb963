"""Which scheme a file's sector codes are in.

The IPCC's codes look like NFR's and mean other things: 3B is degreasing in one and livestock in the other. So a scheme
is chosen on evidence, which is the format, the codes that a scheme really lists, and the names beside them. Where that
does not settle it, the build stops and asks.
"""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from vocflow.reference.sectors import CEDS, NATIONAL, AmbiguousCodeError, SectorTables

_BUNKERS = re.compile(r"(?i)bunker|memo|international(?!.*(?:inland|lto|landing|take))")
_EMPTY_WORDS = {"other", "and", "from", "the", "emiss", "sourc", "produ", "use"}
_STEM = 5


@dataclass
class Chosen:
    schemes: dict[str, str | None]
    memo: set[str] = field(default_factory=set)
    """Codes that span memo items and others, and whose names say that they are the memo items."""
    doubt: tuple[str, str] | None = None
    """A code, and what else it may mean."""


@dataclass
class Evidence:
    tables: SectorTables
    codes: Collection[str]
    names: Mapping[str, str]
    """By code."""

    def choose(self, allowed: Collection[str] = ()) -> Chosen:
        """`allowed` are the schemes of the format, if it has some. Raises AmbiguousCodeError."""
        if allowed:
            return Chosen(self._best([scheme for scheme in allowed if scheme in self.tables.schemes]))
        try:
            usual = self.tables.infer(self.codes)
        except AmbiguousCodeError:
            if whole := self._whole_scheme(None):
                return Chosen(dict.fromkeys(self.codes, whole))
            raise
        unlisted = [code for code, scheme in usual.items() if not (scheme and self.tables.has(code, scheme))]
        if unlisted and (whole := self._whole_scheme(usual)):
            return Chosen(dict.fromkeys(self.codes, whole))
        self._refuse_unlisted(usual, unlisted)
        return self._beside_rivals(usual)

    def agrees_with_its_name(self, code: str, scheme: str) -> bool:
        return bool(self._votes({code: scheme}))

    def _complete(self) -> list[str]:
        """The schemes that have every code which any scheme has."""
        schemes = [scheme for scheme in self.tables.schemes if scheme != NATIONAL]
        known = [code for code in self.codes if any(self.tables.meaning(code, scheme) for scheme in schemes)]
        return [scheme for scheme in schemes if known and all(self.tables.has(code, scheme) for code in known)]

    def _best(self, schemes: list[str]) -> dict[str, str | None]:
        if CEDS in schemes:
            return {code: next((one for one in schemes if self.tables.meaning(code, one)), None) for code in self.codes}
        listed = {scheme: sum(self.tables.has(code, scheme) for code in self.codes) for scheme in schemes}
        best = [scheme for scheme in schemes if listed[scheme] == max(listed.values())]
        return dict.fromkeys(self.codes, self._by_names(best) if best else None)

    def _whole_scheme(self, usual: Mapping[str, str | None] | None) -> str | None:
        """One that has all the codes, where the usual reading does not."""
        complete = self._complete()
        if not complete or (usual and any(not self._differing(usual, scheme) for scheme in complete)):
            return None
        try:
            return self._by_names(complete)
        except AmbiguousCodeError:
            if usual is None:
                return None
            raise

    def _by_names(self, schemes: list[str]) -> str:
        """The one that the names agree with most, if the others that they agree with as much mean the same."""
        first = dict.fromkeys(self.codes, schemes[0])
        differing = {code for scheme in schemes for code in self._differing(first, scheme)}
        votes = {scheme: self._votes(dict.fromkeys(differing, scheme)) for scheme in schemes}
        best, *others = [scheme for scheme in schemes if votes[scheme] == max(votes.values())]
        for other in others:
            if codes := self._differing(dict.fromkeys(self.codes, best), other):
                raise AmbiguousCodeError(codes[0], self._meanings(codes[0], best, other))
        return best

    def _refuse_unlisted(self, usual: Mapping[str, str | None], unlisted: list[str]) -> None:
        """A code may go into more detail than its table, or be in none, unless another scheme would explain it."""
        for code in unlisted:
            scheme = usual[code] or ("SNAP" if code.isdigit() and "SNAP" in usual.values() else None)
            is_detail = scheme and self.tables.subdivides_a_leaf(code, scheme)
            if scheme and not (is_detail and self.tables.look_up(code, scheme).in_total):
                raise AmbiguousCodeError(code, f'the sector "{code}" looks like {scheme}, which does not list it')
        for rival in self.tables.schemes:
            if sum(self.tables.has(code, rival) for code in self.codes) > len(self.codes) - len(unlisted):
                for code in self._differing(usual, rival):
                    if scheme := usual[code]:
                        raise AmbiguousCodeError(code, self._meanings(code, scheme, rival))

    def _beside_rivals(self, usual: dict[str, str | None]) -> Chosen:
        chosen = Chosen(usual)
        for code, scheme in usual.items():
            if scheme and (rival := self._lists_as_memo(code, scheme)):
                if not _BUNKERS.search(self.names.get(code, "")):
                    problem = f'the sector "{code}" is a memo item in {rival}, and only partly so in {scheme}'
                    raise AmbiguousCodeError(code, problem)
                chosen.memo.add(code)
        doubts = {}
        for rival in self._complete():
            if codes := [code for code in self._differing(usual, rival) if usual[code] and code not in chosen.memo]:
                theirs, ours = self._votes(dict.fromkeys(codes, rival)), self._votes({one: usual[one] for one in codes})
                if theirs >= ours:
                    doubts[rival] = theirs - ours, codes[0]
        if doubts:
            rival = max(doubts, key=lambda one: doubts[one][0])
            lead, code = doubts[rival]
            if lead and not all(self.tables.lists(one, scheme) for one, scheme in usual.items() if scheme):
                return Chosen(dict.fromkeys(self.codes, self._by_names(list(doubts))))
            chosen.doubt = code, self._meanings(code, usual[code] or "", rival)
        return chosen

    def _lists_as_memo(self, code: str, scheme: str) -> str | None:
        """For a code that is only a parent here, of a memo item and of a source."""
        if {row["in_total"] for row in self.tables.meaning(code, scheme)} != {True, False}:
            return None
        listing = (other for other in self.tables.schemes if self.tables.lists(code, other))
        return next((other for other in listing if not self.tables.look_up(code, other).in_total), None)

    def _differing(self, reading: Mapping[str, str | None], other: str) -> list[str]:
        return [
            code
            for code, scheme in reading.items()
            if (self.tables.differs(code, scheme, other) if scheme else self.tables.has(code, other))
        ]

    def _votes(self, reading: Mapping[str, str | None]) -> int:
        """How many names share a word with what their code would mean."""
        return sum(
            any(
                _stems(self.names.get(code, "")) & _stems(f"{row['name']} {row['gnfr']}")
                for row in self.tables.meaning(code, scheme)
            )
            for code, scheme in reading.items()
            if scheme
        )

    def _meanings(self, code: str, *schemes: str) -> str:
        found = {scheme: self.tables.meaning(code, scheme) for scheme in schemes}
        told = (
            f"{rows[0]['name'].lower()}{' and more' * (len(rows) > 1)} in {scheme}" if rows else f"not in {scheme}"
            for scheme, rows in found.items()
        )
        return f'the sector "{code}" is {", and ".join(told)}'


def _stems(name: str) -> set[str]:
    return {word[:_STEM] for word in re.findall(r"[a-z]{3,}", name.lower())} - _EMPTY_WORDS
