"""Compounds that an inventory reports apart, such as benzene, in place of their shares in the profiles.

Such a compound takes its reported share of the source, as a profile of its own. The rest of the source goes to its
profiles without that compound. So every row of the result is still a source's mass, times a weight, times a share.
"""

import itertools
from collections.abc import Collection

import polars as pl

from vocflow.chemistry.names import name_key
from vocflow.errors import InputError
from vocflow.inventories.pollutants import compound_key
from vocflow.schemas.inventories import INPUT_KEY, SOURCE_PROFILES
from vocflow.schemas.profiles import PROFILE_SPECIES, PROFILES
from vocflow.schemas.totals import MASS_TOLERANCE
from vocflow.settings import SETTINGS_FILE, Settings
from vocflow.speciation.bans import Bans
from vocflow.speciation.made_profiles import REPORTED, RESCALED, without

_SOURCE = ["dataset", "country", "year", "sector", "source", "activity"]


def reported_names(settings: Settings, names: pl.DataFrame) -> dict[str, frozenset[str]]:
    """The keys of each reported compound's names, by its species' id."""
    found = {}
    for name in settings.reported_compounds:
        species = names.filter(name_key=name_key(name))["species_id"]
        if species.is_empty():
            raise InputError(
                SETTINGS_FILE, f'reported_compounds has "{name}", which is not in the registry. Correct it.'
            )
        found[species[0]] = frozenset(map(compound_key, names.filter(species_id=species[0])["name"]))
    return dict(sorted(found.items()))


def _without(profile_id: pl.Expr, compounds: pl.Expr) -> pl.Expr:
    """As `made_profiles.without`, for columns."""
    banned = profile_id.str.extract(r"^without ([^:]+):").str.split("+").fill_null([])
    left_out = pl.concat_list(banned, compounds).list.unique().list.sort().list.join("+")
    return pl.format("without {}:{}", left_out, profile_id.str.replace(r"^without [^:]+:", ""))


def further_profiles(
    profiles: pl.DataFrame, compounds: Collection[str], assigned: Collection[str], bans: Bans | None = None
) -> pl.DataFrame:
    """A profile for each compound, and each assigned profile without each choice of them and of banned compounds."""
    choices = [one for size in range(len(compounds) + 1) for one in itertools.combinations(compounds, size)]
    wanted = (
        (one, without(one, left_out), " and ".join(left_out))
        for one in assigned
        for banned in sorted(map(sorted, [frozenset(), *(bans.choices_for(one) if bans else ())]))
        for choice in choices
        if (left_out := sorted({*banned, *choice}))
    )
    variants = pl.DataFrame(
        list(dict.fromkeys(wanted)), dict.fromkeys(("profile_id", "variant", "left_out"), pl.String), orient="row"
    )
    rescaled = (
        profiles.filter(pl.col("status") != "quarantined")
        .join(variants, on="profile_id", maintain_order="left_right")
        .with_columns(
            profile_id="variant", name=pl.format("{}, without {}", "name", "left_out"), report=pl.lit(RESCALED)
        )
    )
    about = {"report": REPORTED, "reported_total_pct": 100, "status": "passed", "source_file": SETTINGS_FILE}
    alone = [
        {
            "profile_id": f"{REPORTED}:{one}",
            "name": f"{one}, as the inventory reports it",
            "location": "reported_compounds",
            **about,
        }
        for one in compounds
    ]
    return pl.concat([PROFILES.conform(rescaled), pl.DataFrame(alone, schema=PROFILES.dtypes)])


def further_shares(profiles: pl.DataFrame, shares: pl.DataFrame, species: pl.DataFrame) -> pl.DataFrame:
    """The species of those profiles."""
    parts = pl.col("profile_id").str.extract_groups(r"^without (?<left_out>[^:]+):(?<base>.+)$").struct.unnest()
    rescaled = (
        profiles.filter(report=RESCALED)
        .select("profile_id", parts)
        .join(shares.rename({"profile_id": "base"}), on="base", maintain_order="left_right")
        .filter(~pl.col("left_out").str.split("+").list.contains(pl.col("species_id")), pl.col("reported_pct") > 0)
        .with_columns(mass_fraction=pl.col("reported_pct") / pl.col("reported_pct").sum().over("profile_id"))
    )
    alone = (
        profiles.filter(report=REPORTED)
        .select(
            "profile_id",
            species_id=pl.col("profile_id").str.strip_prefix(f"{REPORTED}:"),
            reported_pct=100,
            mass_fraction=1,
        )
        .join(species, on="species_id", maintain_order="left")
    )
    return pl.concat(map(PROFILE_SPECIES.conform, (rescaled, alone)))


def with_reported(portions: pl.DataFrame, reported: pl.DataFrame, shares: pl.DataFrame) -> pl.DataFrame:
    """`portions` are the rows of source_profiles, as the rules give them."""
    weight, key = pl.col("weight_fraction"), list(INPUT_KEY)
    pins = _pins(portions, reported)
    by_source = pins.group_by(_SOURCE).agg(left_out="species_id", pinned=pl.col("share").sum().clip(0, 1))
    marked = portions.join(by_source, on=_SOURCE, how="left", nulls_equal=True, maintain_order="left")
    touched = marked.filter(pl.col("pinned").is_not_null())
    # What is left of each profile sets its part of what is left of the source.
    lost = (
        touched.select("profile_id", "left_out")
        .unique()
        .with_columns(species_id="left_out")
        .explode("species_id")
        .join(shares, on=("profile_id", "species_id"))
        .group_by(variant=_without(pl.col("profile_id"), pl.col("left_out")))
        .agg(lost=pl.col("mass_fraction").sum())
    )
    left = weight * (1 - pl.col("lost").fill_null(0)).round(12)
    has_rest = left.sum().over(key) > 0
    rest = (
        touched.with_columns(variant=_without(pl.col("profile_id"), pl.col("left_out")))
        .join(lost, on="variant", how="left", maintain_order="left")
        # A source whose profiles hold nothing else has an unspeciated rest.
        .filter(has_rest | pl.col("input_row").is_first_distinct().over(key))
        .with_columns(
            profile_id=pl.when(has_rest).then("variant"),
            assignment=pl.when(has_rest).then("assignment").otherwise(pl.lit("unassigned")),
            weight_fraction=(1 - pl.col("pinned")) * pl.when(has_rest).then(left / left.sum().over(key)).otherwise(1),
        )
    )
    carbon = (
        (pl.col(name) * weight).sum().over(key).clip(0, 1) for name in ("biogenic_fraction", "reportable_fraction")
    )
    alone = (
        touched.with_columns(carbon)
        .unique(key, keep="first", maintain_order=True)
        .join(pins, on=_SOURCE, nulls_equal=True, maintain_order="left_right")
        .with_columns(
            profile_id=f"{REPORTED}:" + pl.col("species_id"),
            weight_fraction=pl.col("share").clip(0, 1),
            assignment=pl.lit("direct"),
            **dict.fromkeys(("assignment_id", "split_basis", "split_from")),
        )
    )
    parts = marked.filter(pl.col("pinned").is_null()), rest.filter(weight > 0), alone.filter(weight > 0)
    return pl.concat(map(SOURCE_PROFILES.conform, parts)).sort(key, maintain_order=True)


def _pins(portions: pl.DataFrame, reported: pl.DataFrame) -> pl.DataFrame:
    """Each source's reported compounds, as shares of its NMVOC."""
    nmvoc = portions.unique(INPUT_KEY).group_by(_SOURCE).agg(nmvoc_t=pl.col("emission_t").sum())
    pins = (
        reported.group_by(*_SOURCE, "species_id", maintain_order=True)
        .agg(pl.col("emission_t").sum(), pl.col("source_file", "location").first())
        .join(nmvoc, on=_SOURCE, how="left", nulls_equal=True, maintain_order="left")
        .with_columns(pl.col("nmvoc_t").fill_null(0), all_t=pl.col("emission_t").sum().over(_SOURCE))
    )
    is_too_much = pl.col("all_t") > pl.col("nmvoc_t").clip(0) * (1 + MASS_TOLERANCE)
    for row in pins.filter((pl.col("emission_t") < 0) | (is_too_much & (pl.col("emission_t") > 0))).head(1).to_dicts():
        others = f" ({row['all_t']:g} t with the other compounds)" if row["all_t"] != row["emission_t"] else ""
        source = " ".join(filter(None, (row["sector"], row["source"], row["activity"])))
        raise InputError(
            row["source_file"],
            f"{source} has {row['emission_t']:g} t of {row['species_id']} in {row['year']}{others}, "
            f"but {row['nmvoc_t']:g} t of NMVOC. "
            "A compound must be between zero and its source's NMVOC. Correct one.",
            row["location"],
        )
    return pins.filter(pl.col("nmvoc_t") > 0).select(
        *_SOURCE, "species_id", share=pl.col("emission_t") / pl.col("nmvoc_t")
    )
