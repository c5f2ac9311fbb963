"""What drafting needs to know of chemical names."""

import re
from collections.abc import Sequence
from functools import cached_property

from vocflow.chemistry.names import name_key
from vocflow.project import BUILTIN, Project
from vocflow.reference.files import ReferenceReader
from vocflow.reference.not_nmvoc import NotNmvoc, read_not_nmvoc
from vocflow.reference.registry import read_registry, read_species_names
from vocflow.settings import load_settings
from vocflow.speciation.names import Resolver
from vocflow.speciation.strangers import Species

_CHEMICAL_WORD = re.compile(
    r"(?i)(?:[aä]th|meth|eth|[eé]t|prop|but|pent|hex|hept|oct|non|dec)(?:an|[eè]n|yn|yl|il|ox|ion|yr|adi)(?![dnt])"
    r"|benz|benc|tolu|xyl|xil|styr|phen[oy]|ac[eé]t|form(?:ald|ic|ate)|chlor|glyc|terpen|pinen|limonen|isopren"
    r"|alk[aey]n|aromat|ald[eé]h[yi]d|keton|furan|naphth|olefin|paraffin|alcohol|\besters?\b|\bethers?\b|ic acid"
    r"|nitrile|hydrocarbon|guaiac|syringol|cresol|thiol|siloxan|(?-i:\bC\d*H\d)|[烷烯炔苯醇醛酮酯醚]"
)
_CLASS = re.compile(
    r"(?i)(?:alk[aey]ne|alcan[eo]|alc[eèy]ne|aromatic|aromate|aromatique|arom[aá]tico|aldehyde|ald[eé]h[yi]d[eo]|ketone"
    r"|c[eé]ton[ea]|alcohol|alkohole|alcool|acid|ester|ether|acetate|glycol|terpene|terpenoid|olefin|paraffin|naphthene"
    r"|carbonyl|oxygenate|halocarbon|hydrocarbon|diene|furan|phenol|amine|nitrile|compound|[oh]?voc|nmhc|pah|halide"
    r"|aliphatic|chloride|oxide|xylene|benzene|ane|ene)s\b|\b(?:btex|ovoc|alk[aei]ne|aromaten|aldehyde|ketone|alkohole"
    r"|alkyne|aromatic|alcohol|ester|halocarbon|oxygenated|halogenated)$|[烷烯炔香代]烃$"
)


def is_a_class(text: str) -> bool:
    """Whether it names a family of compounds, as `Alkanes` and `Other oxygenated compounds` do."""
    return bool(_CLASS.search(text))


class Chemist:
    """The project's registry and its list of what is no NMVOC. Each is read when it is first needed."""

    def __init__(self, project: Project | None = None) -> None:
        self._project = project or Project(BUILTIN)

    @cached_property
    def _reader(self) -> ReferenceReader:
        return ReferenceReader(self._project, load_settings(self._project))

    @cached_property
    def _registry(self) -> tuple[Resolver, set[str]]:
        species = read_registry(self._reader)
        names = read_species_names(self._reader, species)
        return Resolver(species, names), set(names.filter(names["species_id"] != "unspeciated")["name_key"])

    @cached_property
    def not_nmvoc(self) -> NotNmvoc:
        return NotNmvoc(read_not_nmvoc(self._reader))

    def is_organic(self, text: str) -> bool:
        """A quick guess, by which to tell a column of compounds from one of sources or sites."""
        return bool(_CHEMICAL_WORD.search(text)) or (len(text) < 60 and name_key(text) in self._registry[1])

    def is_a_substance(self, text: str) -> bool:
        return self.is_organic(text) or bool(text and self.not_nmvoc.reason(text))

    def species(self, names: Sequence[str], numbers: Sequence[str | None] = ()) -> list[Species | None]:
        """What each name, beside its CAS number if it has one, resolves to."""
        if not names:
            return []
        resolver = self._registry[0]
        resolver.expect(names)
        pairs = zip(names, numbers or [None] * len(names), strict=True)
        return [resolver.species(resolver.explain(name, cas).species_id) if name else None for name, cas in pairs]
