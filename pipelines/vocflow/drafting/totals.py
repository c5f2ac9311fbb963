"""Which of a profile's rows are totals and subtotals."""

import re
from collections.abc import Iterator, Sequence

from vocflow.drafting.chemist import Chemist, is_a_class
from vocflow.drafting.rows import Row
from vocflow.speciation.strangers import Species
from vocflow.speciation.totals import METHANE, Addend, Sums

_TOTAL_WORD = re.compile(
    r"(?i)\b(?:(?:sub|sous|grand|zwischen|gesamt|del|sotto)[ -]?)?(?:tota(?:l|ls|le|les|li|ux|al|lt)|sums?"
    r"|summ[ea]|somm[ea]"
    r"|s[ou]ma|som|gesamt|insgesamt|overall|yhteensä|razem|ogółem|celkem|spolu|összesen|toplam|ukupno|skupaj"
    r"|i alt|kokku"
    r"|итого|всего|сумма|σύνολο|jumlah|tổng)\b\.?|[Σ∑]|[合总總小共][计計和量]|합계|^gesamt"
)
_EVERYTHING = re.compile(
    r"(?i)(?<![a-z])(?:t?-?(?:nm)?(?:voc|vog|oc|og|hc|cov)(?:nm)?s?(?![a-z])|rog\b|(?:non-?methane|volatile|organic|compounds?"
    r"|species|hydrocarbons?|gas(?:es)?|components?)\b)"
)
_A_TOTAL_ALONE = re.compile(
    r"(?i)(?:all )?t?(?:nm)?(?:voc|vog|oc|og|hc)s?(?: ?\(.*\))?|(?:all|identified) \w+|identified"
)
_A_PART = re.compile(r"(?i)other|unid|unknown|unspec|misc|\d|isomer|\+|plus|heavier|higher")
_FILLER = re.compile(
    r"(?i)\b(?:all|of|the|above|listed|identified|speciated|measured|quantified|detected|reported|known|target|emissions?"
    r"|mass|weight|amount|content|concentration|percent\w*|efs?|factors?|aller?|der|des|de|in|as|incl\w*|excl\w*|without"
    r"|with|methane|carbon|\d+)\b|\((?!un|no[nt]\b|other).*\)|[\W_]"
)


def mark_totals(rows: Sequence[Row], chemist: Chemist, are_shares: bool) -> list[str]:
    """Marks the totals, and gives any doubts.

    A total of everything is known by its words. `Total xylenes` or `Alkanes` may also be a species, so it is a total
    only on the evidence of the other rows.
    """
    free = [row for row in rows if not (row.left_out or row.is_inorganic or row.cas)]
    for row in free:
        row.is_total = is_of_everything(row.bare)
    doubtful = [row for row in free if not row.is_total and (_is_worded(row) or _is_a_whole_class(row.bare))]
    if not doubtful:
        return []
    kinds = _Kinds(rows, chemist)
    kinds.mark(doubtful)
    if are_shares:
        _keep_what_closes(rows, doubtful)
        return []
    return list(kinds.doubts(doubtful))


def _is_worded(row: Row) -> bool:
    return bool(_TOTAL_WORD.search(row.bare))


def is_of_everything(name: str) -> bool:
    """Whether it names the total of a whole profile, as `Sum` and `NMHC` do."""
    is_said = _TOTAL_WORD.search(name) or _A_TOTAL_ALONE.fullmatch(name)
    return bool(is_said) and not _FILLER.sub("", _EVERYTHING.sub(" ", _TOTAL_WORD.sub(" ", name)))


def _is_a_whole_class(name: str) -> bool:
    return is_a_class(name) and not _A_PART.search(name)


class _Kinds:
    """The rows with the species that they name, which say what each could be the total of."""

    def __init__(self, rows: Sequence[Row], chemist: Chemist) -> None:
        names = [_TOTAL_WORD.sub("", row.bare).strip(" :-,") for row in rows]
        found = chemist.species(names, [row.cas for row in rows])
        self._rows = list(rows)
        self._species: dict[Row, Species] = {row: one or {} for row, one in zip(rows, found, strict=True)}

    def mark(self, doubtful: Sequence[Row]) -> None:
        """A row that says `total` is one if it adds up or has members. One that does not say so needs both."""
        by_words, by_class = self._sums(list(filter(_is_worded, doubtful))), self._sums(doubtful)
        for row in doubtful:
            at, has_members = self._rows.index(row), self._members(row) != []
            if _is_worded(row):
                row.is_total = has_members or by_words.agrees(at)
            else:
                adds_up = (
                    by_class.agrees if self._species[row].get("kind") == "isomer_group" else by_class.heads_a_block
                )
                row.is_total = has_members and any(row.values) and adds_up(at)

    def doubts(self, doubtful: Sequence[Row]) -> Iterator[str]:
        """Amounts have no sum that would show up a subtotal that is counted beside its own rows."""
        for row in doubtful:
            members = [one.values[0] or 0 for one in self._members(row) or ()]
            if not row.is_total and len(members) > 1 and (row.values[0] or 0) >= max(members):
                yield (
                    f'"{row.name}" is kept as a species, but others of its kind are listed. If it is their subtotal, '
                    "add it to `totals`."
                )

    def _sums(self, also_totals: Sequence[Row]) -> Sums:
        totals = [at for at, row in enumerate(self._rows) if row.is_total or row in also_totals]
        return Sums(list(map(self._addend, self._rows)), totals)

    def _addend(self, row: Row) -> Addend:
        species = self._species[row]
        family = METHANE if species.get("species_id") == METHANE else species.get("family")
        return Addend(row.values, row.steps, row.group, family, not (row.left_out or row.is_inorganic))

    def _members(self, total: Row) -> list[Row] | None:
        """The listed compounds of its class, or of its group of isomers. None if its name does not say which."""
        own = self._species[total]
        if own.get("kind") in ("unspeciated", "compound"):
            return []
        if own.get("family") in (None, "other", "mixed hydrocarbons"):
            return None
        stem = own["species"].lower().removesuffix("s") if own["kind"] == "isomer_group" else ""
        key = "formula" if stem else "family"
        return [
            row
            for row, one in self._species.items()
            if one.get(key) == own[key] and row is not total and not _is_worded(row) and stem in one["species"].lower()
        ]


def _keep_what_closes(rows: Sequence[Row], doubtful: Sequence[Row]) -> None:
    """Shares must add up to 100, which outranks a sum that agrees by chance and a guess from the names."""

    def miss() -> float:
        sums = (sum(filter(None, column)) for column in zip(*(one.values for one in rows if one.counts), strict=True))
        return max((min(abs(total - 100), 100 * abs(total - 1)) for total in sums), default=100)

    for row in doubtful:
        before, row.is_total = miss(), not row.is_total
        # A row that is as small as a table's usual error could close the sum by chance.
        is_clear = before > 2 or _is_worded(row) or not row.is_total
        if not (is_clear and miss() < min(before - 0.05, 1)):
            row.is_total = not row.is_total
