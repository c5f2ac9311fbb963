"""Quality flags: what a build can find, and one finding."""

import itertools
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from enum import Enum, StrEnum


class Severity(StrEnum):
    ERROR = "error"
    """Stops the build before anything is published."""
    WARNING = "warning"
    INFO = "info"


class Code(Enum):
    """A kind of finding, by its lower-case name in `quality_flags`. Errors and warnings are also asset checks."""

    SCHEMA = Severity.ERROR, "Columns, types, ranges, keys and references are as the schema declares."
    MASS_CONSERVED = Severity.ERROR, "Each source and year has the same mass after speciation as before."
    RECONCILED = Severity.ERROR, "The table adds up to the inventory in each dataset, country and year."
    UNUSABLE_PROFILE = Severity.ERROR, "Every assignment names a profile that exists and is not quarantined."
    UNREAD_LINE = Severity.WARNING, "Every line of the table yields a row."
    UNREAD_CELL = Severity.WARNING, "Every cell of a row can be read as its column's kind."
    STRAY_TEXT = Severity.WARNING, "Every word in and just after a PDF's table is in one cell of its own, or a note."
    DOUBTFUL_OCR = Severity.WARNING, "OCR read every scanned cell twice alike, with confidence, and like its column."
    PRINTED_TOTAL = Severity.WARNING, "Rows add up to the total that is printed for them."
    ENTRY_COUNT = Severity.WARNING, "As many entries are recovered as the report says that it has."
    INVALID_CAS = Severity.WARNING, "Every CAS number has the right form and check digit."
    DOUBTFUL_VALUE = Severity.WARNING, "No row is declared as probably wrong. Such rows are read as printed."
    DOUBTFUL_FORMULA = Severity.WARNING, "Each formula agrees with its name, and with an independent source."
    TABLE_MISMATCH = Severity.WARNING, "What a report prints in two tables is the same in both."
    NEGATIVE_EXPONENT = Severity.WARNING, "Each power law decays. With a negative exponent it grows without limit."
    REGIME_MISMATCH = Severity.WARNING, "A wet material's regimes meet at its own E(t2), within 10 %."
    DUPLICATE_SPECIES = Severity.WARNING, "A profile lists each species once. Repeats are added together."
    PROFILE_SUM = Severity.WARNING, "Each profile sums to about 100 %."
    ASSUMED_BASIS = Severity.WARNING, "Each profile's basis is known, and each of its rows can be turned into mass."
    UNRESOLVED_SPECIES = Severity.WARNING, "Every printed name is in the species registry."
    CONFLICTING_FACTOR = Severity.WARNING, "A scale gives each species one factor."
    ASSUMED_ENCODING = Severity.WARNING, "The file's text encoding is known, not assumed."
    KEPT_YEAR = Severity.WARNING, "Every year is as its file now gives it, and none is kept from an earlier version."
    DUPLICATE_SOURCE = Severity.WARNING, "An inventory lists each source once a year. Repeats are all kept."
    NEGATIVE_EMISSION = Severity.WARNING, "No emission is negative. Negative values are kept."
    OVERLAPPING_SECTOR = Severity.WARNING, "No row may be a subtotal of other rows."
    UNKNOWN_SECTOR = Severity.WARNING, "Every sector code is in the sector tables."
    DOUBTFUL_SCHEME = Severity.WARNING, "No other sector scheme fits the file's codes with another meaning."
    UNCHECKED_CATEGORIES = Severity.WARNING, "A person has accepted each map from a file's categories to sectors."
    TOTAL_ONLY = Severity.WARNING, "Every national total has sectors. One without is split as a typical country's."
    COUNTRY_SPELLING = Severity.WARNING, "A file writes each country in one way."
    OUTSIDE_EUROPE = Severity.WARNING, "Every country is in Europe, which the built-in rules were made for."
    UNASSIGNED_SOURCE = Severity.WARNING, "Every source has a profile. Mass without one stays unspeciated."
    IDLE_RULE = (
        Severity.WARNING,
        "Each of the project's rules applies to some source, and no mix shadows a broader rule.",
    )
    STALE_REVIEW = Severity.WARNING, "Each reviewed source is still there, much as it was when it was accepted."
    TREND_STEP = Severity.WARNING, "No leading compound jumps in a year by more than its sources' totals explain."
    OUTSIDE_YEARS = Severity.WARNING, "No compound is emitted outside the years in which it was in use."
    DISTANT_SPLIT = Severity.WARNING, "No coarse sector is split by weights that are held for over ten years."
    WEAK_PROFILE = Severity.WARNING, "No leading compound comes mostly from one poorly rated or assumed profile."
    POOR_SURROGATE = Severity.WARNING, "No compound over 0.1 % is lumped as inert, or far from its OH reactivity."
    METHOD_LIMIT = Severity.WARNING, "Each recipe stays within what its method supports."
    UNCOUNTED_FLOW = Severity.WARNING, "Every flow has a mass and a carbon content."
    UNATTACHED_FLOWS = Severity.WARNING, "Flows that name a source and year find it in an inventory."
    UNBALANCED_SYSTEM = Severity.WARNING, "The carbon of each system that has inputs balances within the tolerance."
    PROFILE_FALLBACK = Severity.INFO, "Every SPECIATE profile that an assignment names is loaded."
    MINOR_SURROGATE = Severity.INFO, "No lesser compound is lumped as inert, or far from its OH reactivity."
    INERT_IN_EPA_MAPPING = Severity.INFO, "EPA's mappings give no compound that reacts to an inert species."
    CENSORED_VALUE = Severity.INFO, "No share is printed as below a limit. Such shares count as zero."
    INDEFINITE_FORMULA = Severity.INFO, "Each formula has a definite composition."
    UNBUILT_YEAR = Severity.INFO, "Every year of the inventories has been built."
    SKIPPED_ROWS = Severity.INFO, "No row is left out for being of another pollutant, a note, or without a value."

    def __init__(self, severity: Severity, description: str) -> None:
        self.severity = severity
        self.description = description

    def __str__(self) -> str:
        return self.name.lower()


@dataclass(frozen=True)
class Flag:
    code: Code
    subject: str
    message: str
    source_file: str | None = None
    location: str | None = None
    years: tuple[int, ...] = ()

    def __str__(self) -> str:
        where = ", ".join(part for part in (self.source_file, self.location) if part)
        return f"{where or self.subject}: {self.message}"


def year_ranges(years: Iterable[int]) -> str:
    """As `1998, 2005-2010`."""
    runs = itertools.groupby(enumerate(sorted(years)), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _, year in run] for _, run in runs]
    return ", ".join(str(span[0]) if len(span) == 1 else f"{span[0]}-{span[-1]}" for span in spans)


def first_few(names: Sequence[str], most: int) -> str:
    """As in "a, b and 3 more"."""
    return ", ".join(names[:most]) + (f" and {len(names) - most} more" if len(names) > most else "")
