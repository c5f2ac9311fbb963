"""A project's settings, from its optional vocflow.yaml."""

import zoneinfo
from pathlib import Path
from typing import Annotated, Self

from croniter import croniter
from pydantic import Field, field_validator, model_validator

from vocflow.chemistry.formula import element_symbol
from vocflow.files.declarations import Declaration, VersionedDeclaration, load_declaration
from vocflow.files.options import FileOptions
from vocflow.project import Project

SETTINGS_FILE = "vocflow.yaml"


Spread = Annotated[float, Field(ge=0, le=10)]


Part = Annotated[float, Field(ge=0, lt=1)]


class ProfileSpreads(Declaration):
    """The spread of each share of a profile, before the profile is rescaled to one."""

    direct: Spread = 1.25
    proxy: Spread = 1.75
    assumed: Spread = 1.75


class ChoiceSpreads(Declaration):
    """The spread of the weight of each profile in a mix or a recipe."""

    direct: Spread = 3.0
    proxy: Spread = 5.0
    assumed: Spread = 5.0


class ForeignParts(Declaration):
    """The mean part of a source's mass that is as in a similar profile, and not as in its own."""

    direct: Part = 0.25
    proxy: Part = 0.35
    assumed: Part = 0.45


class PocpSpreads(Declaration):
    determined: Spread = 0.15
    estimated: Spread = 0.25
    guessed: Spread = 0.5
    surrogate: Spread = 0.5
    default: Spread = 0.7
    structure: Spread = 0.3


class CarbonSpreads(Declaration):
    formula: Spread = 0.0
    representative: Spread = 0.05
    default: Spread = 0.4


class Spreads(Declaration):
    """Relative standard deviations. docs/evidence.md says which are from evidence."""

    source_total: Spread = 0.3
    profile: ProfileSpreads = ProfileSpreads()
    pocp: PocpSpreads = PocpSpreads()
    carbon: CarbonSpreads = CarbonSpreads()
    choice: ChoiceSpreads = ChoiceSpreads()
    foreign: ForeignParts = ForeignParts()
    sector_correlation: float = Field(default=0.5, ge=0, le=1)


class Settings(VersionedDeclaration):
    repeatable = "files"

    profile_pass_points: float = Field(default=1.0, ge=0, lt=100)
    profile_quarantine_points: float = Field(default=5.0, ge=0, lt=100)
    # Generic "volatile organic compounds" in Henriksen, Clarke & Cutshaw 2024, Exhibit B-1.
    default_carbon_fraction: float = Field(default=0.3883, gt=0, le=1)
    balance_tolerance_fraction: float = Field(default=0.05, ge=0, le=1)
    balance_elements: tuple[str, ...] = ("C", "N", "S", "P")
    schedule: str = "0 6 1 3 *"
    timezone: str = "UTC"
    build_drafts: bool = False
    stale_mass_fraction: float = Field(default=0.2, ge=0)
    stale_profile_fraction: float = Field(default=0.05, ge=0, le=1)
    settle_seconds: float = Field(default=15, ge=0)
    uncertainty: Spreads = Spreads()
    files: dict[str, FileOptions] = Field(default_factory=dict)
    max_stored_rows: int = Field(default=10**12, ge=0)
    reported_compounds: tuple[str, ...] = Field(default=(), max_length=4)

    @field_validator("schedule")
    @classmethod
    def _is_cron(cls, schedule: str) -> str:
        if not (len(schedule.split()) == 5 and croniter.is_valid(schedule)):
            raise ValueError(f'"{schedule}" is not a cron schedule. Give minute, hour, day, month and weekday')
        return schedule

    @field_validator("timezone")
    @classmethod
    def _is_a_zone(cls, timezone: str) -> str:
        if timezone not in zoneinfo.available_timezones():
            raise ValueError(f'"{timezone}" is not a time zone. Give one such as Europe/London')
        return timezone

    @field_validator("balance_elements")
    @classmethod
    def _are_elements(cls, elements: tuple[str, ...]) -> tuple[str, ...]:
        return tuple(dict.fromkeys(["C", *map(element_symbol, elements)]))

    @model_validator(mode="after")
    def _bounds_are_in_order(self) -> Self:
        if self.profile_pass_points > self.profile_quarantine_points:
            raise ValueError("profile_pass_points must not exceed profile_quarantine_points")
        return self

    def options_for(self, path: Path) -> FileOptions:
        return self.files.get(path.name, FileOptions())


def load_settings(project: Project) -> Settings:
    path = project.root / SETTINGS_FILE
    return load_declaration(Settings, path, SETTINGS_FILE) if path.is_file() else Settings()
