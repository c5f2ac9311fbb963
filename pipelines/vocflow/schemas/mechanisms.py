"""Tables that lead from species to the model species of chemical mechanisms."""

from dataclasses import replace

import polars as pl

from vocflow.schemas.columns import COLUMNS, columns
from vocflow.schemas.table import Column, Table, between
from vocflow.schemas.totals import MASS_TOLERANCE, all_mass, national_mass

_UNMAPPED = "Mass with no mapping is the species UNK."
_ONE_SPECIES_PER_PROFILE = """
    select mechanism, profile_id, min(model_species) as model_species, sum(mass_fraction) as mass_fraction,
        sum(moles_mol_g) as moles_mol_g
    from {} group by all
"""

MODEL_SPECIES = Table(
    "model_species",
    "One row per mechanism of assets/mechanisms and model species.",
    columns(
        "mechanism model_species position species_id? formula? molar_mass_g_mol? conserves citation source_file "
        "location carbon_number? oh_rate_cm3_s?",
        oh_rate_cm3_s="That of the compound which it is or reacts like, as OPERA predicts it, cm3/molecule/s.",
        position=Column("position", pl.Int32, "Its place in the declaration, which exports keep."),
        species_id="The first of the compounds whose own model species it is.",
        formula="Empty for a sink, such as UNREAC, which has mass but no moles.",
        citation="Where the mechanism is published.",
    ),
    key=("mechanism", "model_species"),
)

LUMPED_SPECIES = Table(
    "lumped_species",
    "One row per mechanism of assets/mechanisms, species and model species. A species with no row is unmapped.",
    columns(
        "mechanism species_id model_species mapping mass_fraction moles_mol_g? reason? source_file location photolyses",
        photolyses=Column("photolyses", pl.Boolean, "Whether its rule says that sunlight, and not OH, removes it."),
        mass_fraction="The share of the species' mass that goes to the model species, 0-1.",
        moles_mol_g="Moles of the model species from a gram of the species, mol/g.",
    ),
    key=("mechanism", "species_id", "model_species"),
)

MECHANISM_TABLES = (
    Table(
        "mechanisms",
        "One row per chemical mechanism: those of assets/mechanisms, and those of EPA's mapping files.",
        columns(
            "mechanism conserves citation? source_file",
            citation="Where the mechanism is published.",
        ),
        key=("mechanism",),
    ),
    Table(
        "mechanism_coverage",
        "One row per mechanism of assets/mechanisms, dataset, country, year and kind of mapping of the national total.",
        columns(
            "mechanism dataset country? year mapping emission_t share_fraction?",
            share_fraction=Column("share_fraction", pl.Float64, "emission_t as a share of the national total, 0-1."),
        ),
        key=("mechanism", "dataset", "country", "year", "mapping"),
        totals=(national_mass(each=("mechanism", "model_species")),),
    ),
    Table(
        "speciate_stand_ins",
        "One row per species that has a counterpart in SPECIATE, through which it is mapped to chemical mechanisms.",
        columns("species_id speciate_id is_isomer"),
        key=("species_id",),
    ),
    Table(
        "speciate_weights",
        "One row per profile and species, in terms of SPECIATE's species. SPECIATE's own profiles keep their methane.",
        columns("profile_id species_id speciate_id? reported_pct"),
        key=("profile_id", "species_id", "speciate_id"),
    ),
    Table(
        "mechanism_profiles",
        f"One row per mechanism, profile and model species, as a share of NMVOC. {_UNMAPPED}",
        columns(
            "mechanism profile_id model_species mass_fraction moles_mol_g?",
            # A sum of shares may be rounded to just over one.
            mass_fraction=replace(COLUMNS["mass_fraction"], requirement=between(0, 1 + MASS_TOLERANCE)),
        ),
        key=("mechanism", "profile_id", "model_species"),
    ),
    Table(
        "mechanism_inventory",
        f"One row per mechanism, dataset, country, year, sector and model species. {_UNMAPPED}",
        columns("mechanism dataset country? year sector gnfr? in_total model_species emission_t emission_mol?"),
        key=("mechanism", "dataset", "country", "year", "sector", "gnfr", "in_total", "model_species"),
        totals=(all_mass(each=("mechanism", "mechanisms")),),
        stand_ins={"mechanism_profiles": _ONE_SPECIES_PER_PROFILE},
    ),
)
