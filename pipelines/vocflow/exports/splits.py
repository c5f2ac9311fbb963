"""Tables of splits by country and GNFR sector: the EMEP model's, CAMS-REG's and emiproc's."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from pathlib import Path

from vocflow.analysis.species_sets import GEIA_GROUPS, UNMAPPED, Shares
from vocflow.analysis.splits import LETTERS, ROAD_PARTS, Splits
from vocflow.countries import three_letters
from vocflow.errors import InputError
from vocflow.exports.emep_areas import NUMBERS
from vocflow.files.spreadsheets import line_as_text
from vocflow.files.writing import make_folder, replacing, write_csv
from vocflow.flags import first_few

_EMEP_SECTORS = (*LETTERS, "A", "A", *ROAD_PARTS)
"""In the order of their numbers, from 1."""
_UNREACTIVE = "UNREAC"
_IN_A_STOCK_EMEP_MODEL = (
    *("CH3OH", "C2H5OH", "C2H6", "NC4H10", "C2H4", "C3H6", "BENZENE", "TOLUENE", "OXYL", "HCHO", "MEK", "CH3CHO"),
    *("GLYOX", "MGLYOX"),
)
# CAMS-REG has no column for these, which inventories take to be natural.
_FOLDED_IN_CAMS = dict.fromkeys(("isoprene", "terpenes"), "other alkenes and alkynes")
# emiproc's reader of CAMS-REG spells two sectors in its own way, so those have a row under each name.
_EMIPROC_CATEGORIES = (*LETTERS.values(), "D_Fugitives", "I_OffRoad")
_EMIPROC_DEFAULT = "-99"


@dataclass(frozen=True)
class Written:
    summary: str
    warnings: Sequence[str] = field(default_factory=tuple)


def unknown_to_emep(names: Iterable[str]) -> list[str]:
    """A warning, if a stock build of the EMEP model would not know some of these species."""
    unknown = [name for name in names if name not in _IN_A_STOCK_EMEP_MODEL]
    listed = first_few(unknown, 8)
    remedy = "Give --mechanism EmChem19, or build the model with this mechanism."
    return [f"A stock build of the EMEP model does not emit {listed}. {remedy}"] * bool(unknown)


def write_emissplit(
    splits: Splits,
    release: str,
    folder: Path,
    file_name: str = "emissplit_gnfr_{kind}_voc.csv",
    numbers: Mapping[str, Sequence[int]] = NUMBERS,
) -> Written:
    names = [name for name in splits.species.names if name not in (UNMAPPED, _UNREACTIVE)]
    _refuse_formulas(names, "the EMEP model")

    def row(number: int, sector: int, shares: Shares) -> str:
        values = [*(shares[name] for name in names), shares[UNMAPPED] + shares.get(_UNREACTIVE, 0)]
        return f"{number:4},{sector:5}, {','.join(f'{100 * value:.5f}' for value in values)}"

    head = [
        f"# Per cent of NMVOC by mass: {_comment(splits.description())}",
        f"# vocflow release {release}. {_UNREACTIVE} includes mass with no profile or no mapping.",
        ": MASS_ASSUMED 0",
        f"  99,   99, {', '.join([*names, _UNREACTIVE])}, #HEADERS",
        "#DATA",
    ]
    sectors = list(enumerate(_EMEP_SECTORS, start=1))
    countries = [one for one in splits.countries if one in numbers]
    files = {
        "defaults": [row(0, position, splits.default(sector)) for position, sector in sectors],
        "specials": [
            row(number, position, splits.of(country, sector))
            for number, country in sorted((number, one) for one in countries for number in numbers[one])
            for position, sector in sectors
        ],
    }
    make_folder(folder)
    for kind, rows in files.items():
        with replacing(folder / file_name.format(kind=kind)) as unfinished:
            unfinished.write_text("\n".join([*head, *rows, ""]), encoding="ascii", errors="replace", newline="\n")
    written = _written(splits, countries, "the EMEP model has no number for")
    return Written(written.summary, [*written.warnings, *unknown_to_emep(names)])


def write_cams(splits: Splits, out: Path) -> Written:
    """The format has no place for a comment, so it does not name the release."""
    countries = _with_three_letters(splits)
    if not countries:
        raise InputError("--country", "the table needs a country's ISO code, and the inventory has none. Give one.")
    groups = {group: f"v{number:02}" for number, group in enumerate(GEIA_GROUPS, 1) if group not in _FOLDED_IN_CAMS}

    def rows() -> Iterator[list[object]]:
        yield ["Year", "ISO3", "GNFR_Category", *groups.values()]
        for country, code in countries.items():
            for sector in sorted((*LETTERS, *ROAD_PARTS)):
                shares = splits.of(country, sector)
                for group, into in _FOLDED_IN_CAMS.items():
                    shares[into] += shares[group]
                yield [splits.year, code, sector, *(_fraction(shares[group]) for group in groups)]

    write_csv(out, [], rows(), ";")
    return _written(splits, list(countries), "ISO 3166 has no code for")


def write_emiproc(splits: Splits, release: str, out: Path) -> Written:
    """The table of one country has no column for it, because that column makes emiproc download borders."""
    countries, names = _with_three_letters(splits), [name.replace("#", "") for name in splits.species.names]
    _refuse_formulas(names, "emiproc")
    is_single = len(splits.countries) <= 1
    only = next(iter(splits.countries), None)

    def rows() -> Iterator[list[object]]:
        yield ["category", *([] if is_single else ["country"]), *names]
        for category in sorted(_EMIPROC_CATEGORIES):
            if is_single:
                yield [category, *map(_fraction, splits.of(only, category[0]).values())]
                continue
            yield [category, _EMIPROC_DEFAULT, *map(_fraction, splits.default(category[0]).values())]
            for country, code in countries.items():
                yield [category, code, *map(_fraction, splits.of(country, category[0]).values())]

    comments = [f"# Fractions of NMVOC by mass: {_comment(splits.description())}", f"# vocflow release {release}"]
    write_csv(out, comments, rows(), ",")
    return _written(splits, splits.countries if is_single else list(countries), "ISO 3166 has no code for")


def _with_three_letters(splits: Splits) -> dict[str, str]:
    codes = {one: code for one in splits.countries if (code := three_letters(one))}
    return dict(sorted(codes.items(), key=lambda pair: pair[1]))


def _fraction(value: float) -> str:
    return f"{value:.12g}"


def _comment(text: str) -> str:
    """The EMEP model acts on a word such as #HEADERS wherever it stands."""
    return line_as_text(re.sub(r"[#\s]+", " ", text)[:200])


def _refuse_formulas(names: Iterable[str], model: str) -> None:
    """A model finds a species by the exact name in the header, so no apostrophe can be put in to keep it as text."""
    if unsafe := [name for name in names if line_as_text(name) != name]:
        problem = (
            f"a spreadsheet would run this name as a formula, and {model} would not know it with an apostrophe added. "
            "Rename the species, so that =, +, - or @ neither starts it nor follows a comma or semicolon."
        )
        raise InputError(f"species {unsafe[0]!r}", problem)


def _written(splits: Splits, countries: list[str], why_left_out: str) -> Written:
    listed: list[str | None] = [*countries] or [None]
    pairs = [(country, sector) for country in listed for sector in LETTERS]
    defaults = sum(not splits.has_own(*pair) for pair in pairs)
    warnings = list(splits.warnings(pairs))
    if left_out := sorted(set(splits.countries) - set(countries)):
        warnings.append(f"Left out, because {why_left_out} them: {', '.join(left_out)}.")
    whose = f"{len(countries)} countries" if len(countries) > 1 else "".join(countries) or "no named country"
    own = f"{defaults} of the {len(pairs)} sectors have no mass, and take the default split."
    return Written(f"{splits.description()}, for {whose}. {own}", warnings)
