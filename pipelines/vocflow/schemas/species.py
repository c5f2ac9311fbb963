"""Tables of species and their names."""

import polars as pl

from vocflow.flags import Code
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Column, Rule, Table, one_of

_PROPERTIES = (
    "species_id species cas? kind family? formula? molar_mass_g_mol? carbon_number? carbon_fraction? note? "
    "source_file location"
)


def _places(rows: pl.DataFrame) -> str:
    return " and ".join(
        f"{row['species']} ({row['source_file']}, {row['location']})" for row in rows.iter_rows(named=True)
    )


def _describe_formula(rows: pl.DataFrame) -> tuple[str, str]:
    row = rows.row(0, named=True)
    return row["name"], f"{row['name']} is printed as {row['printed_formula']}, which is not used: {row['reason']}"


REGISTRY = Table(
    "registry",
    "One row per species declared in assets/reference.",
    columns(_PROPERTIES.replace("family?", "family")),
    key=("species_id",),
    rules=(
        Rule(
            Code.SCHEMA,
            pl.col("cas").is_null() | pl.col("cas").is_unique(),
            ("cas",),
            lambda rows: (rows["cas"][0], f"{_places(rows)} have one CAS number. Make one a synonym of the other."),
        ),
    ),
    published=False,
)

SPECIES_NAMES = Table(
    "species_names",
    "One row per name that resolves to a species: its own, and each synonym.",
    columns("name_key name species_id species source_file location", name="The species' own name, or a synonym."),
    key=("source_file", "location"),
    rules=(
        Rule(
            Code.SCHEMA,
            pl.col("species_id").n_unique().over("name_key") == 1,
            ("name_key",),
            lambda rows: (rows["name"][-1], f'"{rows["name"][-1]}" names both {_places(rows)}. Remove one.'),
        ),
    ),
    references={"species_id": "registry"},
)

NOT_NMVOC_NAMES = Table(
    "not_nmvoc_names",
    "One row per name of something that tables of composition list, but that is no NMVOC.",
    columns(
        "name cas? formula? reason source_file location",
        formula="Its formula, in Hill order.",
        reason="Why it is no NMVOC, as a phrase such as: it is an inorganic gas.",
    ),
    published=False,
)

_PRINTED = (
    "source_file",
    "printed_name",
    "printed_cas",
    "printed_formula",
    "printed_inchi",
    "printed_molar_mass_g_mol",
)
PRINTED_NAMES = Table(
    "printed_names",
    "One row per name that a file prints, with the species that it resolves to and where it first appears.",
    columns(
        "source_file printed_name printed_cas? species_id problem? location resolved_by? "
        "printed_formula? printed_inchi? printed_molar_mass_g_mol?"
    ),
    key=_PRINTED,
    rules=(
        Rule(
            Code.UNRESOLVED_SPECIES,
            pl.col("problem").is_null(),
            ("source_file", "printed_name", "printed_cas"),
            lambda rows: (rows["printed_name"][0], rows["problem"][0]),
        ),
    ),
)

SPECIES = Table(
    "species",
    "One row per compound, isomer group or mixture. A name outside the registry is here too, as unresolved.",
    columns(_PROPERTIES),
    key=("species_id",),
)

SPECIES_LIMITS = Table(
    "species_limits",
    "One row per species that does not count as NMVOC, or that was in use only in some years.",
    columns(
        "species_id is_nmvoc first_year? last_year? reason source_file location developing_last_year? banned_sectors?",
        first_year="The first year in which it was in use.",
        last_year="The last year in which it was in use. After it, the species leaves sources' profiles.",
    ),
    key=("species_id",),
)

DEVELOPED_COUNTRIES = Table(
    "developed_countries",
    "One row per country in which a ban holds from its first date. Any other takes the date for developing countries.",
    columns("country_code reason source_file location", country_code="ISO 3166's two letters."),
    key=("country_code",),
)

SPECIATE_SPECIES = Table(
    "speciate_species",
    "One row per species of US EPA SPECIATE, with the species that it is joined to. Empty without that library.",
    columns(
        "speciate_id printed_name species_id? is_voc? source_file location smiles? oh_rate_cm3_s?",
        species_id="The species that it is joined to. Empty if the registry lacks it and no gas profile has it.",
    ),
    key=("speciate_id",),
)

STRUCTURE_POCPS = Table(
    "structure_pocps",
    "One row per species whose POCP its structure and OH reactivity suggest. Empty without SPECIATE's rate constants.",
    columns("species_id pocp smiles oh_rate_cm3_s source_file location"),
    key=("species_id",),
)

MECHANISM_SPECIES = Table(
    "mechanism_species",
    "One row per chemical mechanism, SPECIATE species and model species. Empty without EPA's mapping files.",
    columns(
        "mechanism speciate_id model_species moles molar_mass_g_mol mass_fraction source_file location",
        molar_mass_g_mol="Molar mass of the model species, g/mol.",
        mass_fraction="The share of the SPECIATE species' mass that goes to the model species, 0-1.",
    ),
    key=("source_file", "location"),
)

FORMULAS = Table(
    "formulas",
    "One row per formula that a report prints. Only a parsed one can reach a species.",
    columns(
        "report name cas? printed_formula formula? molar_mass_g_mol? carbon_number? carbon_fraction? status "
        "reason? source_file location",
        formula="In Hill order. For a polymer, the repeat unit, which has no molar mass. Empty unless parsed.",
        status=Column(
            "status",
            pl.String,
            "indefinite where the text gives no one composition; doubtful where it is contradicted.",
            one_of("parsed", "indefinite", "doubtful"),
        ),
        reason="Why the formula is indefinite or doubtful.",
    ),
    rules=tuple(
        Rule(code, pl.col("status") != status, ("source_file", "location"), _describe_formula)
        for code, status in ((Code.DOUBTFUL_FORMULA, "doubtful"), (Code.INDEFINITE_FORMULA, "indefinite"))
    ),
)
