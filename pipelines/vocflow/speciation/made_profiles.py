"""The profiles that a build makes for reported and for banned compounds: their `profiles.report`, and their ids."""

import re
from collections.abc import Iterable

REPORTED = "reported"
"""A reported compound alone."""
RESCALED = "rescaled"
"""Another profile, without some compounds."""


def without(profile_id: str, compounds: Iterable[str]) -> str:
    """The id of the profile without these compounds, and without any that it already lacks."""
    return f"without {'+'.join(sorted({*left_out_of(profile_id), *compounds}))}:{original_of(profile_id)}"


def original_of(profile_id: str) -> str:
    """The profile that a rescaled one is made from. Any other is its own original."""
    return re.sub(r"^without [^:]+:", "", profile_id)


def left_out_of(profile_id: str) -> list[str]:
    """The compounds that a rescaled profile is without."""
    prefix = profile_id.partition(":")[0]
    return prefix.removeprefix("without ").split("+") if prefix.startswith("without ") else []
