"""Every column of the built-in tables, defined once. A name's ending is its unit."""

from dataclasses import replace

import polars as pl

from vocflow.chemistry.cas import is_valid_cas
from vocflow.flags import Severity
from vocflow.schemas.table import Column, DataType, Requirement, between, one_of
from vocflow.source_spec import METHODS

FIRST_YEAR, LAST_YEAR = 1700, 2200
SPECIES_KINDS = ("compound", "isomer_group", "mixture", "unspeciated")
ASSIGNMENT_KINDS = ("direct", "proxy", "assumed", "unassigned")
EVIDENCE_KINDS = ("measured", "borrowed", "derived", "assumed", "unspeciated")
REVIEW_STATES = ("unreviewed", "accepted", "stale")
FAMILIES = (
    *("alkane", "cycloalkane", "alkene", "alkyne", "terpene", "aromatic", "mixed hydrocarbons"),
    *("alcohol", "glycol", "glycol ether", "ether", "ester", "aldehyde", "ketone", "acid", "phenol"),
    *("halocarbon", "nitrogen compound", "sulphur compound", "silicon compound", "other", "unspeciated"),
)


def _valid_cas_numbers(numbers: pl.Series) -> pl.Series:
    return numbers.is_in([cas for cas in numbers.unique().drop_nulls() if is_valid_cas(cas)]) | numbers.is_null()


_CAS = Requirement(
    "be a CAS number whose check digit is right",
    lambda cas: cas.map_batches(_valid_cas_numbers, return_dtype=pl.Boolean),
)
_FINITE, _FRACTION, _PERCENT = between(None, None), between(0, 1), between(0, 100)
_YEAR = between(FIRST_YEAR, LAST_YEAR)


def _of_type(dtype: DataType, **descriptions: str | tuple[str, Requirement]) -> dict[str, Column]:
    default = _FINITE if dtype == pl.Float64 else None
    return {
        name: Column(name, dtype, *(given if isinstance(given, tuple) else (given, default)))
        for name, given in descriptions.items()
    }


_TEXT = _of_type(
    pl.String,
    # Provenance
    source_file="The file that the row was read from.",
    location="The place in that file.",
    printed="The cell's text as found in the file.",
    box="For a PDF, the cell's left, top, right and bottom, in points from the page's top left corner.",
    report="The report's id in its source spec.",
    citation="The report's authors, year and title.",
    table_name="The table that the row concerns.",
    column_id="The column's id in the source spec.",
    text="The cell's text after corrections.",
    found="The text found in the file.",
    used="The text read in its place. Cells are parted by |, and rows by ;.",
    origin=("Whether the source spec declares the repair, or a general rule made it.", one_of("declared", "rule")),
    reason="Why this was chosen.",
    # Species
    resolved_by="How the name was resolved, such as by cas, registry, speciate, chemicals, inchi, formula or pair.",
    species_id="The species' stable id, made from its name.",
    species="The species' name in the registry.",
    cas=("CAS registry number, where one is known.", _CAS),
    kind=("What the name stands for. An unresolved name is not in the registry.", one_of(*SPECIES_KINDS, "unresolved")),
    family=("Chemical family.", one_of(*FAMILIES)),
    formula="Molecular formula. For a mixture it is a representative one, and the note says which.",
    note="An assumption or caution about the row.",
    name="The name.",
    name_key="The name without case, spaces and hyphens. Names are matched on this.",
    printed_name="The species' name in the source, after corrections.",
    printed_cas="The CAS number in the source, if it gives one.",
    printed_inchi="The InChI or InChIKey in the source, if it gives one.",
    problem="Why the name is unresolved or its CAS number was not used, with any near match.",
    # Profiles and factors
    profile_id="The profile's id: its report's id, a colon, and its own.",
    status=("How near the profile sums to 100 %.", one_of("passed", "warned", "quarantined")),
    scale="The reactivity scale's id.",
    unit="The unit of the value.",
    group_name="The heading or group that the row stands under.",
    used_as=(
        "Whether the row is a species of its profile, a total, or left out.",
        one_of("species", "total", "left out"),
    ),
    method=("How the scale's authors came by the value.", one_of(*METHODS)),
    pocp_basis=("Where the POCP comes from.", one_of(*METHODS, "structure", "surrogate", "default")),
    carbon_basis=("Where the carbon fraction comes from.", one_of("formula", "representative", "default")),
    geia_group="Which of the 25 NMVOC groups of the Global Emissions Initiative (GEIA) the species falls in.",
    relatives="The species whose POCPs the surrogate is the median of.",
    # Fuels, materials and flows
    fuel="The gasoline, as in the id of its headspace profile.",
    compound_class="The class of compounds.",
    material="The building material's code in the report.",
    material_type=("Whether the material is applied dry or wet.", one_of("dry", "wet")),
    description="What it is.",
    calibration="The compound that the measurement was quantified against.",
    flowable="The flow's name in the Federal LCA Commons Elementary Flow List.",
    printed_formula="The formula as printed, in plain characters.",
    # Inventories
    dataset="The inventory file's name without its extension. Never add datasets together.",
    country="Country code, where the inventory gives one.",
    banned_sectors="The NFR19 sectors that its ban is confined to, parted by spaces. Empty for all.",
    country_code="ISO 3166's two letters, however the inventory writes the country. Empty for what is no country.",
    scheme="The nomenclature of the sector code.",
    schemes="The nomenclatures of the file's sector codes.",
    file_format="The format that the file was read as.",
    layout="The layout that it was read by. Empty where one was drafted for it.",
    units="The units of its emissions, as written.",
    pollutant="The name under which it gives NMVOC. Empty where it names no pollutant.",
    columns_read="Each column that was read, with its meaning.",
    columns_unread="The columns that were shown not to matter.",
    sector="Sector code without spaces.",
    gnfr="The gridding sector (GNFR) that the sector belongs to.",
    source="The emission source, where the inventory names one.",
    activity="The fuel or activity, where the inventory names one.",
    notation_key="What the inventory prints in place of a number, such as NE, IE or -.",
    assignment=("How well the profile fits the source.", one_of(*ASSIGNMENT_KINDS)),
    assignment_id="The assignment's file and row.",
    part_scheme="The nomenclature of the part's code.",
    part_sector="The sector of the part.",
    part_source="The source that the part is treated as, if any.",
    part_activity="The activity that the part is treated as, if any.",
    split_basis=(
        "For a coarse sector, where the weights of its parts come from.",
        one_of("own_inventory", "declared", "typical"),
    ),
    split_from="The largest parts that take this profile, with their shares of the source and the origin of those.",
    smiles="The structure, as SMILES. For a mixture it is that of a representative compound.",
    quality="SPECIATE's rating: A (best) to E, or for older profiles 5 (best) to 1.",
    region="Where it was measured, if the library says.",
    test_year="When it was measured, as the library gives it.",
    system="The source, or the process, that the balance is drawn for.",
    flow="The flow's name.",
    category="resource, air, water, ground or technosphere.",
    element="The element's symbol.",
    matched_by="What gave the content: stated, cas, name, synonym, formula, speciation, or service for none.",
    matched_to="The substance whose content the flow was given.",
    same_as="The flowable or species whose content it takes.",
    mechanism="The chemical mechanism.",
    model_species="The mechanism's species.",
    conserves=("What the moles of a surrogate keep of the compound.", one_of("mass", "moles", "carbon")),
    mapping=(
        "Whether the mechanism has the compound itself, another in its place, or nothing for it.",
        one_of("explicit", "surrogate", "unmapped"),
    ),
    fallback_for="The SPECIATE profile that the rule names, where it is not loaded.",
    # Recipes
    route="The mixtures and profiles that the part came through, outermost first.",
    from_profile_id="The profile that the species was taken from, if any.",
    # Evidence
    evidence=(
        "Whether the share was measured for this source, borrowed from a like one, derived by a method or assumed.",
        one_of(*EVIDENCE_KINDS),
    ),
    origin_id="The profile or recipe that first states the share, through any recipes that take it from there.",
    largest_source="The sector and source that has the most of the row's ozone potential.",
    # Review
    state=("Whether a person has accepted it, and whether that still holds.", one_of(*REVIEW_STATES)),
    stale_because="What has changed since it was accepted.",
    reviewer="Who accepted it, as they gave their name.",
    review_file="The file that holds the decision.",
    rule_label=(
        "A built-in rule is model-labelled, and the project's own unreviewed, until all its sources are accepted.",
        one_of("model-labelled", "unreviewed", "accepted"),
    ),
    # The build
    vocflow_version="The version of vocflow that built the warehouse.",
    release_id="The id of this release.",
    sha256="The SHA-256 of the file's content.",
    library="Its name for `vocflow fetch`.",
    origin_sha256="The SHA-256 of the file that was fetched.",
    terms="Who holds it, or its licence.",
    severity=("An error stops the build, so a published warehouse holds none.", one_of(*Severity)),
    code="The kind of finding.",
    subject="What the finding is about.",
    message="What was found, and what to do about it.",
)
_WHOLE_NUMBERS = _of_type(
    pl.Int32,
    row="The row's number in its table, from 1.",
    page="The page of a PDF, from 1.",
    line="The line of a text file, the row of a sheet, or the row of the table on a PDF's page, from 1.",
    column_number="The cell's position in that line, from 1.",
    year=("Inventory year.", _YEAR),
    first_year=("The first year that the assignment applies to.", _YEAR),
    last_year=("The last year that the assignment applies to.", _YEAR),
    developing_last_year=("The last year in which it was in use in developing countries, if that differs.", _YEAR),
    input_row="The row of the file, counted on across sheets. With dataset and year it identifies a row of inventory.",
    speciate_id="The species' number in US EPA SPECIATE.",
    uncounted_flows="How many flows are left out for want of a mass or a content. The table flows lists them.",
    format_version="The version of the warehouse's layout.",
    layer="0 if it is built in; 1 if it is the project's own, which wins a tie; 2 if a reviewer's, which always wins.",
    sources="How many sources of national totals take it.",
    accepted_sources="How many of those a person has accepted.",
)
_RANKS = _of_type(
    pl.Int64,
    mass_rank="The source's place by mass in its dataset, country and year, from 1.",
    ozone_rank="The source's place by ethylene_eq_t in its dataset, country and year, from 1.",
)
_NUMBERS = _of_type(
    pl.Float64,
    value="The value.",
    upper_limit="The limit, where the value is printed as below one.",
    deviation="The deviation that is printed with the value, in the same unit.",
    low="The low end of the range that is printed for the value.",
    high="The high end of the range that is printed for the value.",
    rounding="What one unit of the value's last printed digit is worth.",
    printed_value="The number that the report gives, on the profile's basis and in its unit.",
    deviation_pct="The printed deviation, on the scale of reported_pct.",
    low_pct="The low end of the printed range, on the scale of reported_pct.",
    high_pct="The high end of the printed range, on the scale of reported_pct.",
    nmvoc_total="For a profile of amounts, the sum of its NMVOC in its unit, such as the whole emission factor.",
    molar_mass_g_mol=("Molar mass of the formula, g/mol.", between(1, None)),
    printed_molar_mass_g_mol="The molar mass in the source, if it gives one, g/mol.",
    carbon_number="Atoms of carbon in the formula.",
    share_fraction="The row's share of the national total, 0-1.",
    ozone_share_fraction="The row's share of the national total's ozone potential, 0-1.",
    mean_pocp="The mean POCP by mass, ethylene = 100.",
    carbon_fraction=("Carbon's share of the mass, 0-1.", _FRACTION),
    reported_pct=(
        "Share by mass before normalising, 0-100. Repeats of a species are added in profile_species.",
        between(0, None),
    ),
    upper_limit_pct=("The limit, where the share is printed as below one, 0-100.", _PERCENT),
    reported_total_pct="Sum of the printed shares, 0-100. It is 100 for a profile of amounts.",
    mass_fraction=("Share by mass after normalising, 0-1. Empty in a quarantined profile.", _FRACTION),
    weight_fraction=("The profile's share of the source's mass, 0-1.", _FRACTION),
    last_weight_fraction=(
        "The share in last_year, where it runs in a straight line from weight_fraction, 0-1.",
        _FRACTION,
    ),
    weight="The part's size beside the others of its year. Empty where the make-up of a typical country gives it.",
    ocr_confidence_fraction=(
        "For a scanned cell, OCR's confidence, 0-1. It is 0 where a second look differs.",
        _FRACTION,
    ),
    biogenic_fraction=("The share of the carbon that comes from living matter, 0-1.", _FRACTION),
    reportable_fraction=("The share of the carbon that is fossil and not from fuel combustion, 0-1.", _FRACTION),
    fossil_carbon_t="The part of carbon_t that is fossil, tonnes.",
    biogenic_carbon_t="The part of carbon_t that comes from living matter, tonnes.",
    reportable_carbon_t="The fossil carbon that no CO2 factor of fuel combustion has counted already, tonnes.",
    reportable_co2_t="CO2 from oxidising the reportable carbon, tonnes.",
    ipcc_default_co2_t="The same with the IPCC's default carbon fraction of 0.6 in place of the species' own, tonnes.",
    quality_score="SPECIATE's newer score, from 0 to 30 (best).",
    oh_rate_cm3_s="Rate constant of the reaction with OH, as OPERA predicts it, cm3/molecule/s.",
    before_t="The species' emission in the year before, tonnes.",
    unexplained_t="The part of its change that comes from a change of profiles, tonnes.",
    from_profile_t="The part of emission_t that comes from the profile, tonnes.",
    emission_t="Emission, tonnes.",
    printed_t="The total as printed, tonnes.",
    summed_t="The sum of the rows under the total, tonnes.",
    tolerance_t="How far rounding could set the two apart, tonnes.",
    inventory_t="The mass in inventory, tonnes.",
    speciated_t="The mass in speciated_inventory, tonnes.",
    pocp_weighted_t="The mass in pocp_weighted_inventory before weighting, tonnes.",
    carbon_weighted_t="The mass in carbon_inventory before weighting, tonnes.",
    pocp="Photochemical ozone creation potential, ethylene = 100.",
    ethylene_eq_t="emission_t * pocp / 100, tonnes of ethylene equivalent.",
    carbon_t="emission_t * carbon_fraction, tonnes of carbon.",
    indirect_co2_t="CO2 formed if all of the carbon is oxidised, tonnes. Fossil and biogenic carbon alike.",
    resource_t="The element taken from nature, tonnes. Positive.",
    air_t="The element emitted to air, tonnes. Negative.",
    water_t="The element emitted to water, tonnes. Negative.",
    ground_t="The element emitted to ground, tonnes. Negative.",
    technosphere_t="The element from other processes, less what is passed on to them, tonnes.",
    residual_t="The sum of the five categories, tonnes.",
    inputs_t="All of the element that goes in, tonnes.",
    outputs_t="All of the element that comes out, tonnes.",
    amount="The flow's amount, in its unit.",
    mass_t="The flow's mass, tonnes.",
    element_fraction="The element's share of the flow's mass, 0-1.",
    element_t="The element in the flow, tonnes. Positive in and negative out.",
    generic_carbon_t="The carbon that NETL's generic factor for VOC would give the source's NMVOC, tonnes.",
    balance_tolerance_fraction="A system is balanced when its residual is within this share of its larger side, 0-1.",
    ingredient_fraction="The ingredient's share of the recipe, 0-1.",
    from_fraction="The species' share of from_profile_id, or 1.",
    adjustment="The factor by which pins and headspace changed the share.",
    moles="Moles of the model species in a mole of the SPECIATE species.",
    moles_mol_g="Moles of the model species in a gram of NMVOC, mol/g.",
    emission_mol="Emission, moles.",
    normalised_from_pct="What the profile's shares sum to without methane, 0-100.",
    divisor=("Tonnes times a factor, over this, are tonnes of the scale's reference.", between(0, None)),
    covered_t="The mass of the species that have a factor on the scale, tonnes.",
    covered_fraction="covered_t as a share of emission_t, 0-1.",
    weighted_t="Mass times factor, over the scale's divisor: tonnes of its reference. Never add scales together.",
    activity_coefficient=("The factor on Raoult's law.", between(0, None)),
    summary_pct=("The share in the letter's Table 2, 0-100.", _PERCENT),
    summary_fraction=("The carbon content in the report's Exhibit 3, 0-1.", _FRACTION),
    rounding_pct="How far rounding could set the two apart, in points.",
    test_period_h=("How long the chamber test ran, hours.", between(0, None)),
    a_mg_m2_h=("a in E = a t^-b: the emission factor that the power law gives at 1 h, mg/m2/h.", between(0, None)),
    b="b in E = a t^-b, with t in hours.",
    m01_mg_m2=("Initial mass at the surface, mg/m2.", between(0, None)),
    km_m_h=("Mass transfer coefficient, m/h.", between(0, None)),
    cv_mg_m3=("Initial vapour concentration at the surface, mg/m3.", between(0, None)),
    e1_mg_m2_h=("Emission factor at t1, mg/m2/h.", between(0, None)),
    e2_mg_m2_h=("Emission factor at t2 as printed, mg/m2/h.", between(0, None)),
    t1_h=("When the exponential regime begins, hours.", between(0, None)),
    t2_h=("When the power law begins, hours.", between(0, None)),
    k_per_h=("Decay constant of the exponential regime, 1/h.", between(0, None)),
    profile_pass_points="A profile passes when its sum is within this many points of 100.",
    profile_quarantine_points="A profile is quarantined when its sum is more than this many points from 100.",
    default_carbon_fraction=("Carbon's share of mass that has no formula, 0-1.", _FRACTION),
)
_TRUTHS = _of_type(
    pl.Boolean,
    in_total="False for a memo item, and for a group of countries that is listed beside single ones.",
    is_nmvoc="False where the species is left out of every profile, as methane is.",
    is_fuel_combustion="True where a greenhouse gas inventory's CO2 factor has counted the carbon already.",
    is_memo="True where the file itself marks the row as a memo item. The sector tables may say so of others.",
    is_kept="True where a build of other years kept these rows, although the file no longer gives them.",
    is_aggregate="True for a group of countries, such as EU28, in a file that also lists single ones.",
    is_voc="False where the US definition of VOC leaves the species out, as it does ethane and acetone.",
    is_attached="True where the system is a source of an inventory, whose NMVOC is one of its flows.",
    is_isomer="True where SPECIATE lacks the species, and an isomer of its family stands in.",
    is_total="True for TVOC, which includes the material's other rows.",
    is_used="Whether this is the entry that gives the species its factor.",
)
_TIMES = _of_type(
    pl.Datetime,
    built_at_utc="When the warehouse was published, in UTC.",
    reviewed_at_utc="When it was accepted, in UTC.",
)
_LISTS = _of_type(
    pl.List(pl.Int32),
    years="The inventory years that it concerns, if any.",
    kept_years="For an earlier version of an inventory, the years that are still as it gave them.",
)
COLUMNS = _LISTS | _TEXT | _WHOLE_NUMBERS | _RANKS | _NUMBERS | _TRUTHS | _TIMES


def columns(names: str, **described: str | Column) -> tuple[Column, ...]:
    """The columns of these names, where `name?` may be empty. A keyword gives one its own description in this table."""

    def column(name: str) -> Column:
        own = described.get(name)
        return own if isinstance(own, Column) else replace(COLUMNS[name], description=own or COLUMNS[name].description)

    return tuple(replace(column(name.rstrip("?")), nullable=name.endswith("?")) for name in names.split())
