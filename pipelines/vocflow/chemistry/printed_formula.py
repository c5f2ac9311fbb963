"""Formulas as reports print them: structural, as salts and hydrates, or with no definite composition at all."""

import re
from collections import Counter
from dataclasses import dataclass
from fractions import Fraction

from vocflow.chemistry.formula import atoms

_INDEFINITE = [
    (r"(?i)unspecified", "a part of it is unspecified."),
    (
        r"(?<![A-Z])[nxy](?![a-z])(?<![·.]x)(?<!^x)|_[nxy]",
        "it is a polymer whose end groups or units are in no fixed ratio.",
    ),
    (r"(?:^|·)x", "its parts are in no fixed ratio."),
    (r"[RX](?![a-z])", "it has a variable group."),
    (r"^C\d+H\d+\w*-C\d+H\d+\w*$", "it is a range of formulas."),
    (r"\+C", "it is a mixture in no stated ratio."),
    (r"\[[A-Z][a-z]?\](?!\d)", "it names an element without its count."),
]


@dataclass(frozen=True)
class Composition:
    atoms: dict[str, Fraction]
    is_repeat_unit: bool

    @property
    def formula(self) -> str:
        """In Hill order: carbon, hydrogen, then the alphabet."""
        first = ("C", "H") if "C" in self.atoms else ()
        order = [*(symbol for symbol in first if symbol in self.atoms), *sorted(self.atoms.keys() - set(first))]
        return "".join(
            symbol + ("" if self.atoms[symbol] == 1 else f"{float(self.atoms[symbol]):g}") for symbol in order
        )


def parse_printed(text: str) -> Composition:
    """Raises ValueError, with the reason, where the text has no definite composition."""
    text = re.sub(r"\s", "", re.sub("[•⋅∙*]", "·", text))
    # A polymer of one repeat unit has that unit's composition, whatever its length.
    unit = re.fullmatch(r"[(\[]([^()\[\]]+)[)\]]_?[nx]", text)
    text = unit[1] if unit else text
    for pattern, reason in _INDEFINITE:
        if re.search(pattern, text):
            raise ValueError(reason)
    total: Counter[str] = Counter()
    for part in re.split(r"·|(?<=[A-Za-z)\d])\.(?=\d*H2O)", text):
        times, formula = re.fullmatch(r"(\d+(?:/[1-9]\d*|\.\d+)?)?(.*)", part).groups()  # type: ignore[union-attr]
        bare = re.sub(r"\^\d?[-+]|[-+]\d?$|[-=≡](?!\d)", "", formula).translate(str.maketrans("[]", "()"))
        try:
            total.update({symbol: Fraction(times or 1) * Fraction(count) for symbol, count in atoms(bare).items()})
        except ValueError:
            raise ValueError("it cannot be read as a formula.") from None
    return Composition({symbol: Fraction(count) for symbol, count in total.items()}, unit is not None)
