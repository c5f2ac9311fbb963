"""Giving each entry of a reading its sector, as the sector tables have it."""

import re

import polars as pl

from vocflow.errors import InputError
from vocflow.files.questions import Question, remedy
from vocflow.flags import Code, Flag
from vocflow.inventories.entries import LOCATION, MEMO_TOTAL, TOTAL, Reading
from vocflow.inventories.entries import NO_SCHEME as NO_SCHEME
from vocflow.inventories.schemes import Chosen, Evidence
from vocflow.reference.sectors import CEDS, AmbiguousCodeError, SectorTables

_OTHER_CLASSIFICATION = re.compile(r"nace|isic|zsic|naics|ciiu|cnae|\bsic")
# The sections of NACE and ISIC have GNFR's letters.
_SECTIONS = {
    **{"A": "agric|farm", "B": "mining", "C": "manufact", "D": "electric", "E": "water", "F": "construct"},
    **{"G": "trade", "H": "storage", "I": "accommod", "J": "informat", "K": "financ", "L": "estate"},
    **{"M": "profession", "N": "administ", "O": "administ", "P": "educat"},
}
_DESCRIBED = {
    **dict.fromkeys(("scheme", "sector", "in_scheme", "code", "name", "gnfr"), pl.Categorical),
    **dict.fromkeys(("is_counted", "is_named_memo"), pl.Boolean),
}


def with_sectors(reading: Reading, tables: SectorTables, stated: str | None) -> tuple[pl.DataFrame, list[Flag]]:
    """The entries, with `gnfr`, `is_known` and `is_counted`. The settings' scheme outranks the file's."""
    entries = reading.entries.compact()
    typed = entries.lazy().group_by("scheme", "sector").agg(pl.col("input_row").min()).collect(engine="streaming")
    typed = typed.sort("input_row", pl.col("sector").cast(pl.String))
    parts = _codes_and_names(reading, tables, typed["sector"].to_list(), stated)
    unstated = [
        parts[text][0]
        for scheme, text, _ in typed.iter_rows()
        if not (stated or scheme) and text not in (TOTAL, MEMO_TOTAL)
    ]

    def location(**where: str | None) -> str:
        return str(
            entries.filter(pl.col(name).eq_missing(value) for name, value in where.items())
            .head(1)
            .select(LOCATION)
            .item()
        )

    names = {code: f"{name or ''} {reading.names.get(text, '')}" for text, (code, name) in parts.items()}
    texts = {code: text for text, (code, _) in parts.items()}
    evidence = Evidence(tables, dict.fromkeys(unstated), names)
    try:
        chosen = evidence.choose(reading.schemes) if unstated else Chosen({})
        chosen.doubt = _letter_doubt(reading, chosen, names, evidence) or chosen.doubt
    except AmbiguousCodeError as error:
        mentioned = [one for one in tables.schemes if re.search(rf"\b{one}\b", str(error))]
        offered = error.schemes or (
            (NO_SCHEME, *mentioned) if "does not list" in str(error) else (*mentioned, NO_SCHEME)
        )
        answers = {f"If the codes are {'your own' if one == NO_SCHEME else one}": {"scheme": one} for one in offered}
        raise Question(reading.label, f"{error}.", location(sector=texts[error.code]), answers) from None
    described = []
    for scheme, text, _ in typed.iter_rows():
        (code, name), named = parts[text], stated or scheme
        try:
            in_scheme = (
                None
                if named and named.lower() == NO_SCHEME
                else tables.named(named)
                if named
                else chosen.schemes.get(code)
            )
        except ValueError as error:
            raise InputError(reading.label, f"{error}.", None if stated else location(scheme=scheme)) from None
        sector = tables.look_up(code, in_scheme)
        # A name is taken off a code only if that makes it known.
        code, name = (sector.code, name) if sector.scheme else (text, None)
        described.append((scheme, text, sector.scheme, code, name, sector.gnfr, sector.in_total, code in chosen.memo))
    flags = []
    if chosen.doubt:
        code, meanings = chosen.doubt
        scheme = chosen.schemes[code]
        message = f"{meanings}. It is read as {scheme}. To confirm that, {remedy(reading.label, {'scheme': scheme})}"
        flags.append(Flag(Code.DOUBTFUL_SCHEME, code, message, reading.label, location(sector=texts[code])))
    keys = "scheme", "sector"
    found = entries.select(keys).join(
        pl.DataFrame(described, _DESCRIBED, orient="row"), on=keys, nulls_equal=True, maintain_order="left"
    )
    return entries.with_columns(
        *found.select(
            "gnfr", "is_counted", scheme="in_scheme", sector="code", is_known=pl.col("in_scheme").is_not_null()
        ),
        source=pl.coalesce("source", found["name"]),
        is_memo=pl.col("is_memo") | found["is_named_memo"],
    ), flags


def _codes_and_names(
    reading: Reading, tables: SectorTables, texts: list[str], stated: str | None
) -> dict[str, tuple[str, str | None]]:
    """A sector that some table lists whole stays whole. CEDS's do so only in a file of CEDS's."""
    is_ceds = CEDS in (*reading.schemes, (stated or "").upper()) or all(tables.lists(text, CEDS) for text in texts)
    schemes = [scheme for scheme in tables.schemes if scheme != CEDS or is_ceds]
    whole = {text for text in reading.labels if any(tables.lists(text, scheme) for scheme in schemes)}
    return {
        text: reading.labels[text] if text in reading.labels and text not in whole else (text, None) for text in texts
    }


def _letter_doubt(
    reading: Reading, chosen: Chosen, names: dict[str, str], evidence: Evidence
) -> tuple[str, str] | None:
    """Of bare letters that would be read as GNFR's. Raises AmbiguousCodeError where they look like another's."""
    letters = [code for code, scheme in chosen.schemes.items() if len(code) == 1 and scheme == "GNFR"]
    if not letters or "gnfr" in reading.sector_header:
        return None
    unproved = [code for code in letters if not evidence.agrees_with_its_name(code, "GNFR")]
    unknown = [code for code, scheme in chosen.schemes.items() if len(code) == 1 and code.isalpha() and not scheme]
    like_nace = [code for code in unproved if re.search(_SECTIONS.get(code.upper(), "$^"), names[code].lower())]
    leaving = [code for code in unproved if names[code].strip() and not evidence.tables.look_up(code, "GNFR").in_total]
    odd = [*like_nace, *leaving, *unknown, *letters[: bool(_OTHER_CLASSIFICATION.search(reading.sector_header))]]
    said = 'the sector "{}" is a letter of GNFR, but the sections of NACE and ISIC have the same letters'
    if odd and (2 * len(unproved) >= len(letters) or like_nace):
        raise AmbiguousCodeError(odd[0], said.format(odd[0]), (NO_SCHEME, "GNFR"))
    return (unproved[0], said.format(unproved[0])) if 2 * len(unproved) > len(letters) else None
