"""The formats that other programs write: the headers that each is known by, and what its rows mean."""

import re
from collections.abc import Collection, Mapping
from dataclasses import dataclass, field

from vocflow.inventories.labels import header_year


@dataclass(frozen=True)
class Format:
    headers: Mapping[str, str]
    """The header key of each field."""
    required: tuple[str, ...]
    aliases: Mapping[str, str] = field(default_factory=dict)
    country: str | None = None
    scheme: str | None = None
    restatements: tuple[tuple[str, str], ...] = ()
    """Schemes and codes that look like sectors, but repeat other rows."""
    unnamed_rows_are_subtotals: bool = False
    name: str = "plain table"
    schemes: tuple[str, ...] = ()
    """Those that its codes may be in, where that is not one."""
    codes: Mapping[str, str] = field(default_factory=dict)
    """The codes of sectors that it gives in its own way, by how they begin in lower case."""
    bunkers: tuple[str, ...] = ()
    """The countries under which it lists what is in no national total."""
    parents_are_totals: bool = False
    marks_its_totals: bool = False
    may_lack_sectors: bool = False
    """It is also published as national totals alone."""
    may_be_wide: bool = False
    """It is also published with a column for each year."""

    def keys(self, header: Collection[str]) -> list[str]:
        """The header, with other spellings of a field's key replaced."""
        keys = [key if (own := self.aliases.get(key, key)) in header else own for key in header]
        with_unit = [key for key in keys if re.fullmatch(r"emissions?_(?:in_)?[a-z]{1,10}(?:_(?:yr|year|a))?", key)]
        is_sole = len(with_unit) == 1 and "emission" not in keys and "factor" not in with_unit[0]
        is_sole = is_sole and ("year" in keys or not any(map(header_year, keys)))
        return ["emission" if is_sole and key in with_unit else key for key in keys]

    def fits(self, header: Collection[str]) -> bool:
        keys = self.keys(header)
        is_long = all(self.headers.get(name) in keys for name in ("year", "emission"))
        is_wide = any(map(header_year, keys)) and (
            self.may_be_wide or self.headers.get("emission") in (None, "emission")
        )
        return all(self.headers[name] in keys for name in self.required) and (is_long or is_wide)


NAEI_EXPORT = Format(
    {"pollutant": "gas", "sector": "nfr_crf_group", "source": "source", "activity": "activity", "unit": "units"},
    required=("pollutant", "sector", "source", "unit"),
    country="GB",
    scheme="NFR19",
    unnamed_rows_are_subtotals=True,
    name="NAEI export",
    marks_its_totals=True,
)
WEBDAB = Format(
    {"country": "format_iso2", "emission": "number_flag"} | {n: n for n in ("year", "sector", "pollutant", "unit")},
    required=("sector", "unit"),
    aliases={"iso2": "format_iso2"},
    # NFR09 reports transport again by fuel used, under the bare code.
    restatements=(("NFR09", "1A3"),),
    name="WebDab export",
    may_lack_sectors=True,
)
EDGAR = Format(
    {"country": "iso_a3", "sector": "ipcc", "source": "ipcc_description", "activity": "fossil_bio"},
    required=("country",),
    aliases={"country_code_a3": "iso_a3"}
    | {
        f"ipcc_code_{year}_for_standard_report{end}": key
        for year in (1996, 2006)
        for end, key in (("", "ipcc"), ("_name", "ipcc_description"))
    },
    name="EDGAR",
    bunkers=("SEA", "AIR"),
    marks_its_totals=True,
    may_lack_sectors=True,
)
CEDS = Format(
    {"pollutant": "em", "country": "country", "sector": "sector", "activity": "fuel", "unit": "units"},
    required=("pollutant", "unit"),
    aliases={"iso": "country"},
    name="CEDS",
    schemes=("CEDS", "NFR19"),
    bunkers=("GLOBAL",),
    marks_its_totals=True,
    may_lack_sectors=True,
)
UNFCCC = Format(
    {"country": "party", "sector": "category"},
    required=("country", "sector"),
    name="UNFCCC data interface",
    schemes=("CRF", "IPCC1996"),
    codes={
        "1.aa ": "1A",
        "international bunkers": "1D1",
        "international aviation": "1D1a",
        "international navigation": "1D1b",
        "multilateral operations": "1D2",
        **{"aviation": "1D1a", "marine": "1D1b"},
    },
    parents_are_totals=True,
    may_lack_sectors=True,
)
PLAIN = Format(
    {
        name: name
        for name in ("year", "sector", "emission", "unit", "country", "source", "activity", "pollutant", "scheme")
    },
    required=("sector",),
    aliases={"emissions": "emission", "units": "unit"}
    | dict.fromkeys(("iso2", "format_iso2", "country_code"), "country"),
)
EUROSTAT = Format(
    {"pollutant": "airpol", "sector": "src_nfr", "country": "geo", "unit": "unit"}
    | {"year": "time_period", "emission": "obs_value"},
    required=("pollutant", "sector", "country", "unit"),
    scheme="NFR19",
    name="Eurostat",
    may_be_wide=True,
)
IAMC = Format(
    {"country": "region", "sector": "variable", "unit": "unit", "year": "year", "emission": "value"}
    | {"scenario": "scenario", "model": "model"},
    required=("model", "scenario", "country", "sector", "unit"),
    name="IAMC",
    may_be_wide=True,
    marks_its_totals=True,
    may_lack_sectors=True,
)
ANNEX_I = Format({}, (), name="Annex I")
"""It is a form and not a table, so it has a reader of its own."""
TABULAR = (NAEI_EXPORT, WEBDAB, EDGAR, CEDS, UNFCCC, EUROSTAT, IAMC, PLAIN)
FORMATS = {one.name: one for one in (*TABULAR, ANNEX_I)}
