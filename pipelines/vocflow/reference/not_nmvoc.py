"""What tables of composition list that is no NMVOC: inorganic gases, water, particles, metals and ions."""

import re
import unicodedata

import polars as pl

from vocflow.chemistry.cas import cas_numbers_in, tidy_cas, without_cas_numbers
from vocflow.chemistry.names import name_key
from vocflow.chemistry.table_formula import formulas_meant, has_carbon
from vocflow.libraries.chemicals_package import formula_of, inorganic_formulas
from vocflow.reference.files import Layout, ReferenceReader
from vocflow.schemas.species import NOT_NMVOC_NAMES

_LAYOUT = Layout("not_nmvoc", ("name", "reason"), ("cas", "formula", "other_names"))
_NO_CARBON = "it has no carbon"
# Words that say what state a substance is in, or how it was counted, and leave it the same substance.
_QUALIFIERS = re.compile(
    r"(?i)\b(?:total(?! organic)|other|sum of|gas|gaseous|vapou?r|liquid|elemental|molecular|ions?|dissolved"
    r"|content|fraction"
    r"|de-?ioni[sz]ed|deminerali[sz]ed|distilled|purified|pure|tap|DI|compressed|anhydrous|aqueous|solution|balance"
    r"|fine|coarse|ultrafine|suspended|filterable|condensable|respirable|primary|secondary|fossil|biogenic|equivalents?"
    r"|water[- ](?:in)?soluble|amorphous|crystalline|powder|gesamt|destilliert(?:es)?|demineralisiert(?:es)?"
    r"|d[ée]min[ée]ralis[ée]e|distill[ée]e|destilada|desionizada|distillata|totale)\b"
    r"|\b(?:expressed )?(?:as|als|en|como|come) (?:NO2?|N|SO2|S|CO2|HCl|HF)\b"
)
_OF_PARTICLES = re.compile(r"(?i)(?!.*(?:gas|vapou?r)).*\bpartic(?:le|ulate)s?\b.*")
_BRACKET = re.compile(r"[(\[]([^()\[\]]*)[)\]]")
_ORGANIC_WORD = re.compile(r"(?i)yl|[aey]ne\b|ol\b|organic|ether|cyan|VOC|HC\b")
_MARKS = re.compile(r"[*†‡§#¹²³]+$|(?<=[\dx]) ?[a-e]$|(?<=\w) ?\^?\d?[-+−]+\d?$|[ ,][<>≤]? ?[\d.]+ ?%$")
_BETWEEN_WORDS = re.compile(r"[\s,;/+&]+(?:(?:and|und|et|plus) )?")
_MULTIPLIER = re.compile(r"(?i)^(?:mono?|di|tri|tetra?|penta?|hexa)(?=[a-z]{4})")
_LONGEST_ABBREVIATION = 3


def read_not_nmvoc(reader: ReferenceReader) -> pl.DataFrame:
    """A row for each name, and for each of its `other_names`, which are parted by `|`."""
    rows = []
    for row in reader.rows(_LAYOUT):
        formulas = formulas_meant(row["formula"])
        if row["formula"] and not formulas:
            raise row.error(f'"{row["formula"]}" is not a molecular formula. Write it as in CO2, or leave it out.')
        about = {"cas": tidy_cas(row["cas"]) or None, "formula": next(iter(formulas), None), "reason": row["reason"]}
        names = (row["name"], *row["other_names"].split("|"))
        rows += [{"name": name.strip(), **about, **row.provenance} for name in names if name.strip()]
    return pl.DataFrame(rows, schema=NOT_NMVOC_NAMES.dtypes)


class NotNmvoc:
    """Tells the rows of a table that are no NMVOC. Methane is not among them: it is a species that profiles drop."""

    def __init__(self, frame: pl.DataFrame) -> None:
        self._by_name: dict[str, str] = {
            _key(name): reason for name, reason in frame.select("name", "reason").iter_rows()
        }
        self._by_cas: dict[str, str] = dict(frame.drop_nulls("cas").select("cas", "reason").iter_rows())
        self._by_formula: dict[str, str] = dict(frame.drop_nulls("formula").select("formula", "reason").iter_rows())

    def reason(self, name: str, cas: str | None = None, formula: str | None = None) -> str | None:
        """A phrase such as "it is an inorganic gas", or None for what may be an NMVOC."""
        if not cas and len(numbers := cas_numbers_in(name)) == 1:
            cas = numbers[0]
        if cas in self._by_cas:
            return self._by_cas[cas]
        name = without_cas_numbers(name).strip()
        known = next(iter(formulas_meant(formula)), None) or (formula_of(cas) if cas else None)
        by_formula = known and (self._by_formula.get(known) or (None if has_carbon(known) else _NO_CARBON))
        if known and not by_formula and len(name) <= _LONGEST_ABBREVIATION:
            # PM and EC are also the trade's names for two solvents.
            return None
        return self._named(name) or by_formula or None

    def _named(self, name: str) -> str | None:
        if reason := self._by_name.get(_key(name)):
            return reason
        if _OF_PARTICLES.fullmatch(name):
            return self._by_name.get("particles")
        text = unicodedata.normalize("NFKC", re.sub("[¹²³]+$", "", name))
        if any(_ORGANIC_WORD.search(inner) and not self._bare(inner) for inner in _BRACKET.findall(text)):
            return None
        return self._bare(_BRACKET.sub(" ", text).strip())

    def _bare(self, name: str) -> str | None:
        """Of a name with no brackets. `N2 + O2` and `titanium dioxide` are known by all of their words."""
        unmarked = _MARKS.sub("", name)
        plain = _QUALIFIERS.sub(" ", unmarked).strip(" ,;:-")
        for key in map(_key, (name, name.rstrip("+-−"), unmarked, plain)):
            if reason := self._by_name.get(key):
                return reason
        words = _BETWEEN_WORDS.split(plain)
        reasons = [
            self._by_name.get(_key(word)) or self._by_name.get(_key(_MULTIPLIER.sub("", word))) for word in words
        ]
        if len(words) > 1 and all(reasons):
            return reasons[0] if len(set(reasons)) == 1 else "it is inorganic"
        formula = inorganic_formulas().get(name_key(plain))
        return _NO_CARBON if formula and not has_carbon(formula) else None


def _key(name: str) -> str:
    """Without accents. A symbol of one or two letters keeps its case, so that `P` is an element and `p` is not."""
    plain = "".join(letter for letter in unicodedata.normalize("NFKD", name) if not unicodedata.combining(letter))
    plain = re.sub(r"(?<=\d),(?=\d)", ".", plain.strip()).replace("_", "").replace("ß", "ss")
    return plain if len(plain) <= 2 and plain.isalpha() else name_key(plain)
