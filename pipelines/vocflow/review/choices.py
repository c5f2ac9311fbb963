"""A mix of profiles, as a reviewer types it into a form or a command."""

import re
from collections.abc import Sequence

from vocflow.decisions.spec import Choice
from vocflow.errors import InputError
from vocflow.files.declarations import typed_in

# No share is in the thousands, so a comma can only be a decimal mark.
_SHARE = re.compile(r"(\d{1,3}(?:[.,]\d*)?|[.,]\d+) ?%?", re.ASCII)


def typed_choice(weights: Sequence[tuple[str, str]], years: str, assignment: str) -> Choice | None:
    """From profiles' ids and their shares. One with no share, or with nought, is left out. None if all are."""
    shares: dict[str, float] = {}
    for name, text in ((name.strip(), text.strip()) for name, text in weights if text.strip()):
        if not (match := _SHARE.fullmatch(text)):
            raise InputError(name, f'its share "{text}" is not a number from 0 to 100. Correct it.')
        if name in shares:
            raise InputError(name, "the mix names it twice. Give it once.")
        shares[name] = float(match[1].replace(",", "."))
    shares = {name: share for name, share in shares.items() if share}
    return typed_in(Choice, profiles=shares, years=years.strip(), assignment=assignment) if shares else None
