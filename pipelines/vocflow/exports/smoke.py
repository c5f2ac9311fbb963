"""The speciation files of the SMOKE emissions processor: GSPRO, GSCNV and GSREF.

SMOKE multiplies an inventory's mass by GSCNV's factor to get total organic gas (TOG), and that by GSPRO's fractions.
"""

import re
from collections.abc import Iterable, Mapping
from pathlib import Path

import duckdb

from vocflow.analysis.series import Series
from vocflow.analysis.species_sets import choose_mechanism, is_declared
from vocflow.errors import InputError
from vocflow.exports.smoke_blends import PROFILE_CODE, SECTOR_CODES, blends, mix_sectors
from vocflow.files.spreadsheets import line_as_text
from vocflow.files.writing import replacing
from vocflow.warehouse.reading import release_id
from vocflow.warehouse.sql import literal

# SMOKE refuses a code of under 8 characters, and pads one of under 10 on different sides in different files.
_SHORTEST_SCC, _LONGEST_SCC = 10, 20

# Mass with no profile has a profile of its own here, so that SMOKE does not drop it.
# profile_species leaves methane and the F-gases out of every profile, so it tells which species are NMVOC.
_WEIGHTS = """
create or replace temporary table weights as
select profile_id, species_id, speciate_id, reported_pct,
    (speciate_id in (select speciate_id from speciate_species where not is_voc)) is not true as is_voc,
    species_id in (select species_id from profile_species) as is_nmvoc
from speciate_weights
union all
select null, 'unspeciated', null, 100, true, true
"""
# EPA's tool takes a SPECIATE profile to sum to 100 here, whatever it does sum to.
_FACTORS = """
create or replace temporary table tog_factors as
select profile_id,
    coalesce(if(starts_with(profile_id, 'speciate:'), 100, sum(reported_pct))
        / nullif(sum(reported_pct) filter (is_voc), 0), 0) as from_voc,
    coalesce(sum(reported_pct) / nullif(sum(reported_pct) filter (is_nmvoc), 0), 0) as from_nmvoc
from weights group by profile_id
"""
_OF_EPA = """(
    select speciate_id, model_species, mass_fraction, mass_fraction as split_factor
    from mechanism_species where mechanism = {mechanism}
) using (speciate_id)"""
_DECLARED = """(
    select lumped_species.species_id, nullif(model_species, 'UNK') as model_species, mass_fraction,
        coalesce(moles_mol_g * molar_mass_g_mol, mass_fraction) as split_factor
    from lumped_species left join model_species using (mechanism, model_species) where mechanism = {mechanism}
) using (species_id)"""
# Each is a share of the profile's TOG. The split factor over the divisor is moles a gram.
_LUMPS = """
create or replace temporary table lumps as
with split as (
    select profile_id, is_nmvoc, model_species, species_id = 'methane' as is_methane,
        sum(reported_pct * coalesce(mass_fraction, 1)) as pct,
        sum(reported_pct * coalesce(split_factor, 1)) as molar_pct
    from weights left join {mapping}
    where reported_pct > 0
    group by all
),
shares as (
    select *, pct / sum(pct) over (partition by profile_id) as mass,
        molar_pct / sum(pct) over (partition by profile_id) as split_factor
    from split
)
select profile_id, is_nmvoc, coalesce(model_species, 'UNK') as model_species, model_species is null as is_unmapped,
    mass, split_factor
from shares
union all
select profile_id, is_nmvoc, 'NMOG', false, sum(if(is_methane, 0, mass)) as others, others from shares group by all
"""
_BY_PROFILE = """
select profile_id, model_species, sum(split_factor) as split_factor, sum(mass) as mass
from lumps where {is_kept} group by all
"""
_OWN_ROWS = f"select {PROFILE_CODE} as code, model_species, split_factor, mass from ({_BY_PROFILE})"
# A profile weighs in a blend by the TOG that it gives.
_BLENDED_ROWS = f"""
select code, model_species, sum(share * split_factor), sum(share * mass)
from (
    select code, blends.profile_id, weight * {{factor}} / {{whole}} as share
    from ({{blends}}) as blends join tog_factors on tog_factors.profile_id is not distinct from blends.profile_id
) as parts
join ({_BY_PROFILE}) as own on own.profile_id is not distinct from parts.profile_id
where share > 0
group by all
"""
_BLENDING = {
    "VOC": {"factor": "from_voc", "whole": "nullif(sum(weight * from_voc) over (partition by code), 0)"},
    "NMVOC": {"factor": "from_nmvoc", "whole": "1"},
}
_IS_KEPT = {"VOC": "true", "NMVOC": "is_nmvoc"}
# Unmapped mass takes the molar mass of a mechanism's own UNK, since SMOKE stops at a species that is given twice.
# Printing a number is the slowest part, so each is printed once: the divisors before the join, and equal shares as one.
_GSPRO = """
select concat(
    printf('%-20s TOG                  %-10s ', code, model_species),
    if(split_factor = mass, printed_mass, printf('%.6E', split_factor)), '  ',
    coalesce(divisor, '1.000000E+00'), '  ', printed_mass
)
from (select *, printf('%.6E', mass) as printed_mass from ({rows}))
left join (
    select model_species, printf('%.6E', max(molar_mass_g_mol)) as divisor
    from {listing} where mechanism = {mechanism} group by model_species
) using (model_species)
order by code, model_species
"""
_GSCNV = """
select printf('%-20s TOG                  %-20s %.8f', '{pollutant}', code, factor) from (
    select {own_code} as code, from_{pollutant} as factor from tog_factors
    union all
    select code, {blended}
    from ({blends}) as blends join tog_factors on tog_factors.profile_id is not distinct from blends.profile_id
    group by code
)
order by all
"""
_SPECIATED = """
with parts as (
    select sector, unnest(mix, recursive := true) from sector_mixes
),
gas as (
    select parts.profile_id, sum(tonnes * parts.parts / 1e10 * from_{pollutant}) as tonnes
    from parts
    join (select unnest($1) as sector, unnest($2) as tonnes) using (sector)
    join tog_factors on tog_factors.profile_id is not distinct from parts.profile_id
    group by all
)
select model_species, sum(tonnes * mass), sum(1e6 * tonnes * split_factor / coalesce(divisor, 1))
from gas
join ({by_profile}) as own on own.profile_id is not distinct from gas.profile_id
left join (
    select model_species, max(molar_mass_g_mol) as divisor from {listing} where mechanism = $3 group by all
) using (model_species)
group by all having sum(tonnes * mass) > 0 order by all
"""


class SpeciationFiles:
    """Writes the three files from one preparation of the profiles and blends, which it keeps in temporary tables.

    With no series the blends are those of every series. Each writer returns a line that says what was written.
    """

    def __init__(self, connection: duckdb.DuckDBPyConnection, series: Series | None) -> None:
        self._connection, self._series = connection, series
        self._has_weights = False
        mix_sectors(connection, series)
        where = "report != 'speciate' and status != 'quarantined'"
        rows = connection.sql(f"select {PROFILE_CODE}, profile_id from profiles where {where} order by 2").fetchall()
        self._own_codes = [f"# {code} is {profile_id}" for code, profile_id in rows]

    def _prepare_weights(self) -> None:
        if not self._has_weights:
            self._connection.execute(f"{_WEIGHTS}; {_FACTORS}")
            self._has_weights = True

    def write_gspro(self, mechanism: str, out: Path, pollutant: str | None) -> str:
        """With no pollutant the file has the blends for both."""
        connection = self._connection
        name = choose_mechanism(connection, mechanism)
        mapping, listing = (
            (_DECLARED, "model_species") if is_declared(connection, name) else (_OF_EPA, "mechanism_species")
        )
        self._prepare_weights()
        connection.execute(_LUMPS.format(mapping=mapping.format(mechanism=literal(name))))
        rows = [_OWN_ROWS.format(is_kept=_IS_KEPT[pollutant or "VOC"])] + [
            _BLENDED_ROWS.format(blends=blends(one), is_kept=_IS_KEPT[one], **_BLENDING[one])
            for one in ([pollutant] if pollutant else _BLENDING)
        ]
        sql = _GSPRO.format(rows=" union all ".join(rows), listing=listing, mechanism=literal(name))
        lines = [line for (line,) in connection.execute(sql).fetchall()]
        write_lines(connection, out, [f"#MECHANISM {name}", *self._own_codes, *lines])
        sql = f"select count(distinct profile_id) from lumps where is_unmapped and {_IS_KEPT[pollutant or 'VOC']}"
        ((unmapped,),) = connection.sql(sql).fetchall()
        return f"{len(lines):,} rows for {name}. {unmapped:,} profiles have mass with no mapping, written as UNK."

    def speciated(self, mechanism: str, pollutant: str, tonnes: Mapping[str, float]) -> list[tuple[str, float, float]]:
        """Each model species' tonnes and moles from these tonnes by sector, once `write_gspro` has been called."""
        listing = "model_species" if is_declared(self._connection, mechanism) else "mechanism_species"
        by_profile = _BY_PROFILE.format(is_kept=_IS_KEPT[pollutant])
        sql = _SPECIATED.format(pollutant=pollutant, by_profile=by_profile, listing=listing)
        return self._connection.execute(sql, [list(tonnes), list(tonnes.values()), mechanism]).fetchall()

    def write_gscnv(self, pollutant: str, out: Path) -> str:
        connection = self._connection
        if pollutant == "VOC" and not connection.sql("from speciate_species where is_voc limit 1").fetchall():
            raise InputError(
                "gscnv", "US VOC is defined by SPECIATE's NonVOCTOG. Build with it, or use --pollutant NMVOC."
            )
        self._prepare_weights()
        blended = {"VOC": "sum(weight * from_voc)", "NMVOC": "1"}[pollutant]
        sql = _GSCNV.format(pollutant=pollutant, own_code=PROFILE_CODE, blended=blended, blends=blends(pollutant))
        lines = [line for (line,) in connection.execute(sql).fetchall()]
        write_lines(connection, out, [*self._own_codes, "#BY PROFILE", *lines])
        return f"{len(lines):,} factors from {pollutant} to TOG."

    def write_gsref(self, pollutant: str, out: Path) -> str:
        assert self._series, "a cross-reference is for one series"
        sql = f"select sector, {SECTOR_CODES[pollutant]} from sector_mixes order by sector"
        rows = self._connection.sql(sql).fetchall()
        codes = source_codes(self._series, (sector for sector, _ in rows))
        lines = [f"{codes[sector]};{code};{pollutant}" for sector, code in rows]
        write_lines(self._connection, out, [f"#INVENTORY {self._series}", *self._own_codes, *lines])
        return f"{len(codes):,} sectors of {self._series}."


def write_gspro(
    connection: duckdb.DuckDBPyConnection,
    mechanism: str,
    out: Path,
    pollutant: str | None = None,
    series: Series | None = None,
) -> str:
    return SpeciationFiles(connection, series).write_gspro(mechanism, out, pollutant)


def write_gscnv(connection: duckdb.DuckDBPyConnection, pollutant: str, out: Path, series: Series | None = None) -> str:
    return SpeciationFiles(connection, series).write_gscnv(pollutant, out)


def write_gsref(connection: duckdb.DuckDBPyConnection, series: Series, pollutant: str, out: Path) -> str:
    return SpeciationFiles(connection, series).write_gsref(pollutant, out)


def source_codes(series: Series, sectors: Iterable[str]) -> dict[str, str]:
    """Each sector's source classification code (SCC)."""
    codes = {
        sector: re.sub(r"\W", "_", sector, flags=re.ASCII)[:_LONGEST_SCC].rstrip("_").ljust(_SHORTEST_SCC, "_")
        for sector in sectors
    }
    if len(set(codes.values())) < len(codes):
        raise InputError(series, f"two of its sectors are the same in their first {_LONGEST_SCC} letters. Rename one.")
    return codes


def write_lines(connection: duckdb.DuckDBPyConnection, out: Path, lines: Iterable[str], first: str = "") -> None:
    with replacing(out) as unfinished:
        head = [*filter(None, [first]), f"#VOCFLOW_RELEASE {release_id(connection)}"]
        # A comment may hold the name of a user's file.
        safe = [
            line_as_text(re.sub(r"[\r\n]", " ", one)) if one[:1] == "#" else one.replace("\n", " ") for one in lines
        ]
        text = "\n".join([*head, *safe, ""])
        unfinished.write_text(text, encoding="ascii", errors="replace", newline="\n")
