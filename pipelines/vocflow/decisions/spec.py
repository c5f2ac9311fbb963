"""One decision, as its file declares it."""

import itertools
import math
from datetime import UTC, datetime
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, StringConstraints, model_validator

from vocflow.countries import country_key
from vocflow.files.declarations import Declaration, VersionedDeclaration
from vocflow.files.hashing import digest
from vocflow.reference.conditions import is_a_whole, match_key, parse_years
from vocflow.reference.sector_codes import tidy_sector

NO_PROFILE = "unassigned"
"""Stands in a mix for the mass that has no profile."""
Key = tuple[str | None, ...]
"""What two spellings of one source, or two decisions on one flag, share."""
Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=200)]
Reason = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1, max_length=4000)]
Time = Annotated[
    datetime, AfterValidator(lambda time: time.astimezone(UTC) if time.tzinfo else time.replace(tzinfo=UTC))
]
Percents = dict[str, Annotated[float, Field(ge=0)]]


class _Subject(Declaration):
    @property
    def key(self) -> Key:
        raise NotImplementedError

    @property
    def id(self) -> str:
        """The same in every release and dataset."""
        return digest(*(part or "" for part in self.key))[:8]


class Source(_Subject):
    """A source as an inventory gives it. It names no dataset, because next year's file may have another name."""

    country: str | None = None
    scheme: str | None = None
    sector: str
    source: str | None = None
    activity: str | None = None

    @property
    def key(self) -> Key:
        texts = self.scheme, tidy_sector(self.sector), self.source, self.activity
        return country_key(self.country), *map(match_key, texts)

    def __str__(self) -> str:
        return " | ".join(filter(None, (self.country, self.sector, self.source, self.activity)))


class Finding(_Subject):
    """A row of quality_flags."""

    code: str
    subject: str
    message: str

    @property
    def key(self) -> Key:
        return self.code, self.subject, self.message

    def __str__(self) -> str:
        return f"{self.code} {self.subject}"


class Choice(Declaration):
    """The profiles that a reviewer gives a source, for some years or all."""

    years: str = ""
    profiles: Percents
    assignment: Literal["direct", "proxy", "assumed"] = "proxy"
    reason: Reason | None = None
    """Only where it is not the decision's own, as for a choice that is kept from an earlier one."""

    @model_validator(mode="after")
    def _is_a_mix(self) -> Self:
        parse_years(self.years)
        weights = self.profiles.values()
        if not (weights and min(weights) > 0 and is_a_whole(math.fsum(weights))):
            listed = " + ".join(f"{weight:g}" for weight in weights) or "missing"
            raise ValueError(f"the weights of the mix are {listed}. They must be positive, and add up to 100")
        return self

    @property
    def span(self) -> tuple[float, float]:
        first, last = parse_years(self.years)
        return first or -math.inf, last or math.inf

    def __str__(self) -> str:
        whole = math.fsum(self.profiles.values())
        mix = ", ".join(f"{100 * weight / whole:.4g} % {name}" for name, weight in self.profiles.items())
        first, last = parse_years(self.years)
        years = {(False, False): "in all years", (True, False): f"from {first}", (False, True): f"until {last}"}
        return f"{mix} {years.get((bool(first), bool(last)), f'in {self.years}')}"


class History(Declaration):
    """A source's masses and profiles, as a reviewer saw them or as a release has them."""

    release: str | None = None
    emission_t: dict[int, float] = Field(min_length=1)
    profiles: dict[int, Percents] = Field(min_length=1)
    """The mix from each year on."""
    compounds: dict[str, Percents] = Field(default_factory=dict)
    """The leading species of each of those profiles."""


class Decision(VersionedDeclaration):
    by: Name
    at: Time
    reason: Reason
    source: Source | None = None
    flag: Finding | None = None
    rules: tuple[Choice, ...] = ()
    """Where there are none, and in the years that they leave out, the ordinary rules are accepted."""
    reviewed: History | None = None

    @model_validator(mode="after")
    def _is_about_one_thing(self) -> Self:
        if bool(self.source) == bool(self.flag) or (self.flag and (self.rules or self.reviewed)):
            raise ValueError("a decision is about one source, with any rules for it, or about one flag. Give either")
        spans = sorted(rule.span for rule in self.rules)
        if any(earlier[1] >= later[0] for earlier, later in itertools.pairwise(spans)):
            raise ValueError("two of its rules have a year in common. Make their years distinct")
        return self

    @property
    def subject(self) -> Source | Finding:
        subject = self.source or self.flag
        assert subject
        return subject
