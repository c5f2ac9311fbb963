"""The declaration of a chemical mechanism: its model species, and rules for the compounds that have none."""

import math
import re
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import AfterValidator, BeforeValidator, Field, PlainValidator, PositiveFloat, model_validator

from vocflow.chemistry.formula import atoms
from vocflow.files.declarations import Declaration, VersionedDeclaration
from vocflow.mechanisms.unmapped import UNMAPPED
from vocflow.schemas.columns import FAMILIES

# SMOKE, the EMEP model and the CF conventions all accept a name of this form.
_MODEL_SPECIES = re.compile(r"[A-Za-z]\w{0,15}", re.ASCII)
_SPAN = re.compile(r"(\d+(?:\.\d+)?)? ?([-–])? ?(\d+(?:\.\d+)?)?")


class Span(NamedTuple):
    """A range of numbers that includes both of its ends."""

    low: float
    high: float

    def holds(self, value: float | None) -> bool:
        return value is not None and self.low <= value <= self.high


def _span(text: Any) -> Span:
    match = _SPAN.fullmatch(text) if isinstance(text, str) else None
    if match and (match[1] or match[3]) and (match[2] or not match[3]):
        low, high = match[1], match[3] if match[2] else match[1]
        span = Span(float(low or -math.inf), float(high or math.inf))
        if span.low <= span.high:
            return span
    raise ValueError(f'"{text}" is not a range. Write 4, 4-6, 7- or -3')


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str) else value


def _formula(text: str) -> str:
    atoms(text)
    return text


def _family(text: str) -> str:
    if text not in FAMILIES:
        raise ValueError(f'"{text}" is not a family. Choose from {", ".join(FAMILIES)}')
    return text


_Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
_Weights = Annotated[dict[str, PositiveFloat], BeforeValidator(lambda to: {to: 1} if isinstance(to, str) else to)]
_Range = Annotated[Span, PlainValidator(_span, json_schema_input_type=str)]


class ModelSpecies(Declaration):
    compounds: _Names = ()
    """The names or CAS numbers of the compounds that this model species represents explicitly."""
    formula: Annotated[str, AfterValidator(_formula)] | None = None
    """The default is the first compound's formula. A species with no formula is a sink: it has mass but no moles."""
    reacts_like: str | None = None
    """The compound whose rate constant with OH stands for its own. The default is the first that it lists."""

    @model_validator(mode="before")
    @classmethod
    def _from_names(cls, value: Any) -> Any:
        return value if isinstance(value, dict) else {"compounds": value}


class LumpingRule(Declaration):
    compounds: _Names = ()
    family: Annotated[tuple[Annotated[str, AfterValidator(_family)], ...], BeforeValidator(_listed)] = ()
    carbons: _Range | None = None
    unsaturation: _Range | None = None
    """The number of rings and double bonds, worked out from the formula. A benzene ring counts four."""
    pocp: _Range | None = None
    oh_reactivity: _Range | None = None
    """Per gram, as a multiple of ethane's. A compound with no known rate constant does not fit."""
    to: _Weights = Field(default_factory=dict)
    """The model species that share the compound's mass, each with its weight."""
    nearest: _Names = ()
    """The compound goes to whichever of these model species is nearest in carbon number, and then in POCP."""
    photolyses: bool = False
    """Sunlight and not OH removes these compounds, so their OH reactivity is not checked."""
    reason: str = Field(min_length=1)

    @model_validator(mode="after")
    def _has_one_outcome(self) -> Self:
        if bool(self.to) == bool(self.nearest):
            raise ValueError('a rule needs one of "to" and "nearest"')
        return self


class Mechanism(VersionedDeclaration):
    mechanism: str = Field(pattern=r"^[A-Za-z][A-Za-z0-9_.+-]{0,39}$")
    citation: str
    conserves: Literal["mass", "moles", "carbon"]
    species: dict[str, ModelSpecies] = Field(min_length=1)
    rules: tuple[LumpingRule, ...] = ()

    @model_validator(mode="after")
    def _has_usable_names(self) -> Self:
        for name in self.species:
            if not _MODEL_SPECIES.fullmatch(name) or name in (UNMAPPED, "NMOG"):
                raise ValueError(
                    f'"{name}" cannot name a model species. Use a letter and up to 15 letters, digits or '
                    f"underscores, other than {UNMAPPED} and NMOG"
                )
        return self
