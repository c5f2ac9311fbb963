"""Splits for the EMEP model under its default names, with rows for the parts that it divides countries into."""

from collections.abc import Iterator
from pathlib import Path

from vocflow.analysis.splits import LETTERS, Splits
from vocflow.exports.emep_areas import NUMBERS, NUMBERS_WITH_PARTS
from vocflow.exports.for_models.folders import INERT, Total, write_text, write_totals
from vocflow.exports.splits import Written, write_emissplit

_NAME = "emissplit_{kind}_voc.csv"


def write_folder(splits: Splits, release: str, folder: Path) -> Written:
    written = write_emissplit(splits, release, folder, _NAME, NUMBERS_WITH_PARTS)
    write_text(
        folder / "config_emep.vocflow.nml",
        [
            "! The model reads every pollutant's splits by these two patterns. So copy the other pollutants' files",
            "! and these two to the run directory, and these lines to Model_config in config_emep.nml.",
            "! Or put the two files in place of the model's own, and change no line.",
            "SplitDefaultFile = './emissplit_defaults_POLL.csv',",
            "SplitSpecialsFile = './emissplit_specials_POLL.csv',",
        ],
    )
    write_totals(folder, _totals(splits))
    return written


def _totals(splits: Splits) -> Iterator[Total]:
    """What the model emits if it is given the warehouse's own inventory."""
    for country in filter(NUMBERS.__contains__, splits.countries):
        sectors = [(splits.tonnes(country, sector), splits.of(country, sector)) for sector in LETTERS]
        whole = sum(mass for mass, _ in sectors)
        yield Total("voc", country, whole, whole / 1000, "kt/year")
        for name in splits.species.names:
            tonnes = sum(mass * shares[name] for mass, shares in sectors)
            yield Total(name, country, tonnes, None if name in INERT else tonnes / 1000, "kt/year")
