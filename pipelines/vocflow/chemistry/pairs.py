"""The names within the name of compounds that elute together, as in `2-/3-methylpentane`."""

import re

_LEAD_IN = re.compile(r"(?i)^(?:(?:reaction mass|mixture|sum|total) of|co-?eluting|sum|total|Σ|∑):? ?")
_JOINT = re.compile(r"(?i)\s*(?:,? (?:and|und|et|plus) |[+&/])\s*(?=\S)|, (?=\S)")
_OPENING, _CLOSING = "([{", ")]}"
# What tells one isomer from the next. A member that is only one of these takes the rest from its neighbour.
_QUALIFIERS = (
    r"[omp]|ortho|meta|para",
    r"cis|trans|[ct]|\(?[EZ]\)?",
    r"n|i|iso|sec|tert|[st]|neo",
    r"alpha|beta|gamma|[αβγab]",
    r"\d+(?:,\d+)*",
)
_SHORT = r"(?:[omp]|ortho|meta|para|cis|trans|[EZ]|\d)-?"
_SEVERAL = rf"{_SHORT}(?:(?: ?[+&/] ?| and ){_SHORT})+|[omp]-?(?:, ?[omp]-?)+"
_PLAIN_FORMS = [
    (re.compile(pattern, re.IGNORECASE), plain)
    for pattern, plain in (
        # Xylenes (m+p), (m+p)-xylene, Phenol, 3+4-methyl- and m,p-cresol.
        (rf"^(.+?),? \(?({_SEVERAL})\)?$", r"\2-\1"),
        (rf"^\(({_SEVERAL})\)[- ]?", r"\1-"),
        (rf"^([a-z]+), ((?:{_SEVERAL})[a-z]+yl)-?$", r"\2\1"),
        (r"^([omp])-?, ?([omp])-?, ?(?=[omp][- ])", r"\1/\2/"),
        (r"^([omp])-?, ?(?!\1)(?=[omp][- ])", r"\1/"),
        (r"--", "-"),
    )
]


def members_of(name: str) -> list[str]:
    """Two names or more, or none. They are only the pieces of the text: whether they name compounds is not asked."""
    text = _LEAD_IN.sub("", name.strip())
    for pattern, plain in _PLAIN_FORMS:
        text = pattern.sub(plain, text)
    pieces = _pieces(text)
    if len(pieces) < 2 or not all(re.search(r"\w", piece) for piece in pieces):
        return []
    if any(re.fullmatch(r"(?i)C\d+", piece) for piece in pieces) and re.match(r"(?i)C\d+[ -]", pieces[-1]):
        # `C3/C4 alkylbenzenes` is a range.
        return []
    members = [pieces[-1]]
    for piece in reversed(pieces[:-1]):
        if completed := _completed(piece, members[0]):
            # In `m/p-xylenes` the plural is the pair's.
            members = [one.removesuffix("s") for one in (completed, *members)]
        else:
            members.insert(0, piece)
    return members


def _pieces(text: str) -> list[str]:
    """Parted outside brackets. A comma parts names only in a list that ends with another joint, such as "and"."""
    joints = [found for found in _JOINT.finditer(text) if _depth(text[: found.start()]) == 0]
    if not joints or joints[-1][0] == ", " or re.search(r"[a-z], \S+-(?:,| |$)", text):
        joints = [found for found in joints if found[0] != ", "]
    edges = [0, *(edge for found in joints for edge in found.span()), len(text)]
    return [text[start:end].strip() for start, end in zip(edges[::2], edges[1::2], strict=True)]


def _depth(text: str) -> int:
    return sum(map(text.count, _OPENING)) - sum(map(text.count, _CLOSING))


def _completed(piece: str, neighbour: str) -> str | None:
    """`2-methylpentane` for `2-` beside `3-methylpentane`, and `methyl acetate` for `methyl` beside `ethyl acetate`."""
    bare = piece.rstrip("- ")
    for qualifier in _QUALIFIERS:
        stem = re.fullmatch(rf"(?i)(?:(?:{qualifier})[- ]+|iso)(.+)", neighbour)
        if stem and re.fullmatch(qualifier, bare, re.IGNORECASE):
            return f"({bare})-{stem[1]}" if bare in ("E", "Z") else f"{bare}-{stem[1]}"
    stem = re.fullmatch(r"(?i).*?yl( ?[a-z].*)", neighbour)
    return bare + stem[1] if stem and bare.lower().endswith("yl") else None
