"""The forms in which reports write names: two names for one compound, groups of isomers, and lumps by carbon number."""

import re
from collections import Counter
from typing import NamedTuple

from vocflow.chemistry.lumps import read_lump
from vocflow.chemistry.names import name_key, with_alias

_GROUP = re.compile(
    r"(?i)(?:other |mixed |all )?isomers? of (.+)|(?:mixed|total|sum of|sum|other|misc\.?|Σ|∑) (.+)"
    r"|(.+?)[ ,(]+(?:all |mixed |mixture of |and )?(?:isomers?|isomerengemisch|mixture|mixed|unspecified|total|sum)\)?"
)
_HYDROGENS_OVER_TWO_A_CARBON = {"branched alkane": 2, "alkane": 2, "cycloalkane": 0, "alkene": 0, "aromatic": -6}
_QUALIFIER = re.compile(
    r"(?<![a-z\d])(?:\d+'*(?![a-z\d])|[ompez](?![a-z])|\d+[ez](?![a-z]))|cis|trans|ortho|^meta|^para"
)
_SUBSTITUENT = r"\d+(?:,\d+)*-[a-z]+?(?:yl|oxy|chloro|bromo|fluoro|nitro)"
_LOCANTS_FIRST = re.compile(
    r"(?i)(?<![\d,])(\d(?:,\d)*)-((?:cyclo)?(?:prop|but|pent|hex|hept|oct|non|(?:un|do|tri|[a-z]{3,4}a)?dec)a?)"
    r"(?=(?:di|tri)?[ey]n(?!yl))"
)
_GREEK = str.maketrans({"α": "alpha", "β": "beta", "γ": "gamma", "δ": "delta", "Δ": "delta-"})
_ESTER = re.compile(r"(?i)yl \S+ate$")
_SAME_QUALIFIER = {"ortho": "o", "meta": "m", "para": "p", "cis": "z", "trans": "e"}


class Lump(NamedTuple):
    carbons: int
    series: str

    @property
    def formula(self) -> str:
        return f"C{self.carbons}H{2 * self.carbons + _HYDROGENS_OVER_TWO_A_CARBON[self.series]}"


def parts_of(name: str) -> list[str]:
    """The names in `2-methylpropane; isobutane`, `dichloromethane {methylene chloride}` or `toluene (TOL)`."""
    name = re.sub(r" *\(= ?(.+)\)$", r"; \1", name)
    parts = re.split(r" *; *| *\|\| *| +or +", re.sub(r" *(?:\{(.+)\}| \(or (.+)\)| \[(.+)\])$", r";\1\2\3", name))
    # The bracket in methylenebis(aniline) is part of the name.
    if (
        len(parts) == 1
        and not re.search(r"(?:bis|tris|di|tri)\(", name)
        and (alias := with_alias(name) or _with_abbreviation(name))
    ):
        return list(alias)
    return [part for part in parts if part]


def _with_abbreviation(name: str) -> tuple[str, str] | None:
    match = re.fullmatch(r"(.{4,}) \(((?![EZRS]\))[A-Z][A-Z\d-]+[a-z]?|[^()]*\([^()]*\)[^()]*)\)", name)
    return (match[1], match[2]) if match else None


def group_stem(name: str) -> str | None:
    """`octane` for `isomers of octane`, `octane (all isomers)` and `octanes`."""
    if match := _GROUP.fullmatch(name.strip()):
        return next(filter(None, match.groups())).removesuffix("s")
    return name[:-1] if re.search(r"(?i)(?:[aey]ne|ol|one|al|ate|ile|ide|ine|ole|ether|acid|in|an)s$", name) else None


def lump_of(name: str) -> Lump | None:
    """Of `C9 cycloparaffins`, `C-9 cycloalkanes` or `branched C9 alkanes`. `read_lump` reads every other lump too."""
    lump = read_lump(name)
    if not lump or lump.name != f"C{lump.carbons} {lump.series.name}" or lump.carbons < 4:
        return None
    series = lump.series.name.removesuffix("s")
    return Lump(int(lump.carbons), series) if series in _HYDROGENS_OVER_TWO_A_CARBON else None


def respellings(name: str) -> list[str]:
    """Other ways to write the same compound, for a name that is not found as it stands."""
    text = re.sub(r" ?(?:\((?:[6-9]CI,? ?)+\))+$| \[(?:NF|USP|USAN|INN|ISO)\]$|\s*-\s*duplicate.*", "", name.strip())
    text = re.sub(r"\.(alpha|beta|gamma|delta)\.", r"\1", text).translate(_GREEK)
    rewrites = (
        (r"[*†‡]+$|,? \(?(?:anhydrous|denatured|absolute|pure|stabili[sz]ed|inhibited|monomer|[\d.]+ ?%)\)?$", ""),
        (r"^\((?:\+|[-−]|±|\+/?[-−]|R/S|RS)\)-?|^(?:d/l|dl)-", ""),
        (r"^(.+?),? \(?([EZ])\)?-?$", r"(\2)-\1"),
        (r"(?<![a-z])a-(?=[a-z]{4})", "alpha-"),
        (r"(?<![a-z])b-(?=[a-z]{4})", "beta-"),
        (r"\(\d?E\)-?", "trans-"),
        (r"\(\d?Z\)-?", "cis-"),
        # Benzene, 1-ethyl-, cis-
        (r"^([\w,-]+), ([^;]+-),? (cis|trans)-?$", r"\3-\2\1"),
        (r"^(.+?)[, ]+\(?(cis|trans)\)?-?$", r"\2-\1"),
        (r"^c-(?=\d)", "cis-"),
        (r"^t-(?=\d)", "trans-"),
        (r"^([a-z]+[ey]ne)-(\d)$", r"\2-\1"),
        (r"^(iso|sec-|tert-|n-|s-|t-|i-)(but|prop|pent)yl alcohol$", r"\1\2anol"),
        (r"^sec-?(but|prop)anol$", r"2-\1anol"),
        (r"^([\w,-]+), ([^;]+-)$", r"\2\1"),
        (r"^((?:cis-|trans-)?)([\w,-]+), ([^;]+(?:yl|oxy|chloro))-?$", r"\1\3-\2"),
        *((rf"^{place}-(di[a-z]+benzene)$", rf"1,{locant}-\1") for place, locant in (("o", 2), ("m", 3), ("p", 4))),
        # Acetic acid, hexyl ester
        (r"^(.+)ic acid, (.+yl) ester$", r"\2 \1ate"),
    )
    found = [text]
    for pattern, replacement in rewrites:
        found.append(re.sub(pattern, replacement, found[-1], flags=re.IGNORECASE))
    found += [_in_alphabetical_order(found[-1]), *_with_locants_at_the_bonds(found[-1])]
    return [one for one in dict.fromkeys(found) if one != name]


def _with_locants_at_the_bonds(name: str) -> list[str]:
    """`prop-2-enoic acid` for `2-propenoic acid`, and `(E)-pent-3-en-2-one` for `trans-3-penten-2-one`."""
    if not (bonds := _LOCANTS_FIRST.search(name)):
        return []
    moved = name[: bonds.start()] + bonds.expand(r"\2-\1-") + name[bonds.end() :]
    side, _, rest = moved.partition("-")
    if not (letter := _SAME_QUALIFIER.get(side.lower())) or letter not in "ez":
        return [moved]
    return [f"({locant}{letter.upper()})-{rest}" for locant in ("", *bonds[1].split(","))]


def _in_alphabetical_order(name: str) -> str:
    """`4-ethyl-2,6-dimethoxyphenol` for `2,6-dimethoxy-4-ethylphenol`, as lists of compounds write it."""
    match = re.fullmatch(rf"((?:{_SUBSTITUENT}-)+{_SUBSTITUENT})-?([a-z]+(?:ane|ene|ol|furan))", name.lower())
    if not match:
        return name
    groups = re.findall(_SUBSTITUENT, match[1])
    return "-".join(sorted(groups, key=lambda group: re.sub(r"^[\d,-]+(?:di|tri|tetra)?", "", group))) + match[2]


def lacks_locants_of(name: str, other: str) -> bool:
    """Whether `other` is this name with more locants, as `1,4-dichlorobenzene` is of `dichlorobenzene`."""
    (stem, qualifiers), (other_stem, more) = skeleton(name), skeleton(other)
    # The space in `methyl salicylate` and the n of `n-hexyl alcohol` say where the group is.
    is_placed = re.search(r"(?i)^n-[a-z]+yl ", name) or (_ESTER.search(name) and not _ESTER.search(other))
    if is_placed or stem != other_stem or not more > qualifiers:
        return False
    letters = iter(name_key(other))
    return all(letter in letters for letter in name_key(name)) or not re.search(r"\(|\d.*[a-z].*\d", name)


def skeleton(name: str) -> tuple[str, Counter[str]]:
    """A name without what tells isomers apart, and those qualifiers: `dichlorobenzene` and 1, 4."""
    text = name.lower()
    qualifiers = (
        _SAME_QUALIFIER.get(one, one) for found in _QUALIFIER.findall(text) for one in re.findall(r"\d+|[a-z]+", found)
    )
    return re.sub(r"[^a-z\d]", "", name_key(_QUALIFIER.sub("", text))), Counter(qualifiers)


def geometry(name: str) -> list[str]:
    """What a name says of cis and trans. Where it says so in R and S, or alpha and beta, that cannot be compared."""
    if re.search(r"(?i)\brel-|\d\.?(?:alpha|beta)\.?, ?\d", name):
        return ["stated otherwise"]
    return sorted(one for one in skeleton(name)[1].elements() if one in "ez")
