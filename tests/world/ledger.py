"""The world's results, worked out from the files in `project/` and from published constants. It imports no vocflow."""

from collections import defaultdict
from typing import NamedTuple

# IUPAC's abridged atomic weights, g/mol.
C, H, O = 12.011, 1.008, 15.999  # noqa: E741
CO2_PER_CARBON = (C + 2 * O) / C
DEFAULT_CARBON = 0.7


def molar_mass(carbons, hydrogens, oxygens=0):
    return carbons * C + hydrogens * H + oxygens * O


class Species(NamedTuple):
    species: str
    cas: str | None
    atoms: tuple[int, ...] | None
    family: str | None
    geia_group: str
    pocp: float
    """From Appendix 4 of Jenkin, Passant and Rudd (2000)."""
    pocp_basis: str = "determined"
    carbon_basis: str = "formula"

    @property
    def carbon_fraction(self):
        return self.atoms[0] * C / molar_mass(*self.atoms) if self.atoms else DEFAULT_CARBON


OIL = "unresolved:mysteryoil"
SPECIES = {
    "ethane": Species("ethane", "74-84-0", (2, 6), "alkane", "ethane", 12.3),
    "propane": Species("propane", "74-98-6", (3, 8), "alkane", "propane", 17.6),
    "butane": Species("butane", "106-97-8", (4, 10), "alkane", "butanes", 35.2),
    "2-methylpropane": Species("2-methylpropane", "75-28-5", (4, 10), "alkane", "butanes", 30.7),
    "pentane": Species("pentane", "109-66-0", (5, 12), "alkane", "pentanes", 39.5),
    "isoprene": Species("isoprene", "78-79-5", (5, 8), "alkene", "isoprene", 109.2),
    "benzene": Species("benzene", "71-43-2", (6, 6), "aromatic", "benzene", 21.8),
    "toluene": Species("toluene", "108-88-3", (7, 8), "aromatic", "toluene", 63.7),
    "ethanol": Species("ethanol", "64-17-5", (2, 6, 1), "alcohol", "alcohols", 39.9),
    "acetone": Species("acetone", "67-64-1", (3, 6, 1), "ketone", "ketones", 9.4),
    "kerosene": Species(
        "kerosene",
        "8008-20-6",
        (12, 26),
        "mixed hydrocarbons",
        "hexanes and higher alkanes",
        62.8,
        "guessed",
        "representative",
    ),
    # The appendix lists one alkyne, acetylene.
    "3-hexyne": Species("3-hexyne", None, (6, 10), "alkyne", "other alkenes and alkynes", 8.5, "surrogate"),
    OIL: Species("mystery oil", None, None, None, "other VOC", 51.3, "default", "default"),
    "unspeciated": Species("unspeciated", None, None, "unspeciated", "other VOC", 51.3, "default", "default"),
}

FLUE, SPRAY, PAINT, THINNER = "world:flue", "world:spray", "survey:paint", "blends:thinner"
OLD_CARS, NEW_CARS, SMOKE = "speciate:9001", "speciate:9002", "speciate:9003"
SPIRIT, VAPOUR, BENZENE = "assumed:ethanol", "assumed:pentane", "reported:benzene"
OLD_REST, NEW_REST = f"without benzene:{OLD_CARS}", f"without benzene:{NEW_CARS}"
PERCENTS = {
    FLUE: {"ethane": 30, "propane": 15, "benzene": 5},
    SPRAY: {"2-methylpropane": 48, "acetone": 24, OIL: 8},
    PAINT: {"toluene": 49, "ethanol": 29.4, "kerosene": 19.6},
    # Acetone is pinned at a quarter, and the paint fills the rest.
    THINNER: {"toluene": 37.5, "ethanol": 22.5, "kerosene": 15, "acetone": 25},
    OLD_CARS: {"toluene": 40, "benzene": 8, "butane": 32},
    NEW_CARS: {"ethane": 18, "toluene": 18, "butane": 54},
    SMOKE: {"isoprene": 45, "3-hexyne": 27, "unspeciated": 18},
    SPIRIT: {"ethanol": 100},
    VAPOUR: {"pentane": 100},
    BENZENE: {"benzene": 100},
    OLD_REST: {"toluene": 40, "butane": 32},
    NEW_REST: {"ethane": 18, "toluene": 18, "butane": 54},
    None: {"unspeciated": 100},
}
"""Each profile's shares as printed, without methane and the F-gas. None is mass that has no profile."""
SHARES = {
    profile: {species: pct / sum(percents.values()) for species, pct in percents.items()}
    for profile, percents in PERCENTS.items()
}


class Portion(NamedTuple):
    """The part of a source that takes one profile."""

    profile_id: str | None
    weight_fraction: float
    assignment: str
    rule: int | None
    """Its row in assignments.csv."""
    biogenic_fraction: float = 0
    reportable_fraction: float = 1
    split_basis: str | None = None


def burnt(profile_id, weight, assignment, rule, split_basis=None):
    """The CO2 of fossil fuel is counted elsewhere, so none is reportable."""
    return Portion(profile_id, weight, assignment, rule, 0, 0, split_basis)


def aerosols(weight=1, split_basis=None):
    return [
        Portion(SPRAY, 0.8 * weight, "proxy", 12, 0.25, 0.75, split_basis),
        Portion(None, 0.2 * weight, "unassigned", 13, 0.25, 0.75, split_basis),
    ]


def cars(old):
    """The old cars' share falls from 85 % in 2015 by 15 points a year."""
    return [burnt(OLD_CARS, old, "direct", 5), burnt(NEW_CARS, 1 - old, "direct", 6)]


def polish_solvents(paint):
    """The paint's share falls from 90 % in 2018 by 10 points a year. It is only a proxy for the whole sector."""
    return [Portion(PAINT, paint, "proxy", 10, split_basis="declared"), *aerosols(1 - paint, "declared")]


COAL = [burnt(FLUE, 1, "direct", 2)]
FRENCH_COAL = [burnt(FLUE, 0.25, "proxy", 3), burnt(SMOKE, 0.75, "proxy", 4)]
JOINERY, SHIPYARDS = [Portion(PAINT, 1, "direct", 10)], [Portion(THINNER, 1, "direct", 11)]
DISTILLERIES = [Portion(SPIRIT, 1, "assumed", 14, 0.9, 0.1)]
LANDFILL = [Portion(None, 1, "unassigned", None, 0.6, 0.4)]
FORESTS = [Portion(SMOKE, 1, "proxy", 15, 1, 0)]
# 16 of the 320 t are reported as benzene. Without theirs, the old cars' 0.1 is 0.09 and the new cars' 0.9 stays.
CARS_WITH_BENZENE = [
    burnt(BENZENE, 0.05, "direct", None),
    burnt(OLD_REST, 0.95 * 0.09 / 0.99, "direct", 5),
    burnt(NEW_REST, 0.95 * 0.9 / 0.99, "direct", 6),
]
# As Germany's own 120, 280 and 400 t of 2020.
GERMAN_SOLVENTS = [
    Portion(THINNER, 0.15, "direct", 11, split_basis="own_inventory"),
    Portion(PAINT, 0.35, "direct", 10, split_basis="own_inventory"),
    *aerosols(0.5, "own_inventory"),
]
# The typical country has 30 of cars to 10 of evaporation, and 80 % of its cars burn petrol.
POLISH_ROADS = [
    burnt(OLD_CARS, 0.75 * 0.8 * 0.1, "proxy", 5, "typical"),
    burnt(NEW_CARS, 0.75 * 0.8 * 0.9, "proxy", 6, "typical"),
    burnt(SMOKE, 0.75 * 0.2, "proxy", 7, "typical"),
    burnt(VAPOUR, 0.25, "assumed", 9, "typical"),
]

INVENTORY = {
    ("national", "DE", 2019): [
        (2, "1A1a", "Plants", "Coal", 200, COAL),
        (3, "1A3bi", "Cars", "Petrol", 400, cars(0.25)),
        (4, "2D3d", "Shipyards", None, 100, SHIPYARDS),
        (5, "2D3d", "Joinery", None, 300, JOINERY),
        (6, "2D3a", "Aerosols", None, 600, aerosols()),
        (7, "2H2", "Distilleries", None, None, []),
        (8, "5A", "Landfill", None, 50, LANDFILL),
        (9, "11C", "Forests", None, 900, FORESTS),
    ],
    ("national", "DE", 2020): [
        (10, "1A1a", "Plants", "Coal", 150, COAL),
        (11, "1A1a", "Plants", "Wood", 30, [Portion(FLUE, 1, "direct", 2, 1, 0)]),
        (12, "1A3bi", "Cars", "Petrol", 320, CARS_WITH_BENZENE),
        (14, "1A3biii", "Lorries", "Diesel", 70, [burnt(SMOKE, 1, "proxy", 7)]),
        (15, "1A3bv", "Tanks", None, 40, [burnt(VAPOUR, 1, "assumed", 9)]),
        (16, "2D3d", "Shipyards", None, 120, SHIPYARDS),
        (17, "2D3d", "Joinery", None, 280, JOINERY),
        (18, "2D3a", "Aerosols", None, 400, aerosols()),
        (19, "2H2", "Distilleries", None, -20, DISTILLERIES),
        (20, "5A", "Landfill", None, 60, LANDFILL),
        (21, "11C", "Forests", None, 700, FORESTS),
    ],
    ("national", "FR", 2019): [
        (22, "1A1a", "Plants", "Coal", 1000, FRENCH_COAL),
        (23, "2H2", "Distilleries", None, 3000, DISTILLERIES),
    ],
    ("national", "FR", 2020): [
        (24, "1A1a", "Plants", "Coal", 800, FRENCH_COAL),
        (25, "1A3bi", "Cars", "Petrol", 90, cars(0.1)),
        (26, "2D3d", "Joinery", None, None, []),
        (27, "2H2", "Distilleries", None, 2500, DISTILLERIES),
        (28, "5A", "Landfill", None, 0, LANDFILL),
        (29, "1A3di(i)", "Ships", None, 110, [burnt(None, 1, "unassigned", None)]),
    ],
    ("europe", "DE", 2020): [(2, "E_Solvents", None, None, 1000, GERMAN_SOLVENTS)],
    ("europe", "DE", 2021): [(3, "E_Solvents", None, None, 900, GERMAN_SOLVENTS)],
    ("europe", "PL", 2020): [
        (4, "A_PublicPower", None, None, 130, COAL),
        (5, "E_Solvents", None, None, 500, polish_solvents(0.7)),
        (6, "F_RoadTransport", None, None, 200, POLISH_ROADS),
    ],
    ("europe", "PL", 2021): [(7, "E_Solvents", None, None, 650, polish_solvents(0.6))],
    ("plant", None, 2018): [(2, "2D3d", "Joinery", None, 8, JOINERY)],
    ("plant", None, 2019): [(3, "2D3d", "Joinery", None, 12, JOINERY), (4, "2D3a", "Aerosols", None, 5, aerosols())],
}
"""By dataset, country and year: each row's number, sector, source, activity, tonnes and portions."""
GNFR = {
    **{"1A1a": "A_PublicPower", "2H2": "B_Industry", "2D3a": "E_Solvents", "2D3d": "E_Solvents", "5A": "J_Waste"},
    **dict.fromkeys(("1A3bi", "1A3biii", "1A3bv"), "F_RoadTransport"),
    **{"11C": "N_Natural", "1A3di(i)": "P_IntShipping"},
}
MEMO_ITEMS = ("11C", "1A3di(i)")
SERIES = "dataset country year"


def inventory_rows():
    return [
        {
            **{"dataset": dataset, "country": country, "year": year, "input_row": row, "sector": sector},
            **{"gnfr": GNFR.get(sector, sector), "in_total": sector not in MEMO_ITEMS, "source": source},
            **{"activity": activity, "inventory_t": tonnes, "portions": portions},
        }
        for (dataset, country, year), rows in INVENTORY.items()
        for row, sector, source, activity, tonnes, portions in rows
    ]


def portion_rows():
    return [
        row
        | portion._asdict()
        | {"assignment_id": portion.rule and f"assets/reference/assignments.csv:{portion.rule}"}
        | {"emission_t": row["inventory_t"] * portion.weight_fraction}
        for row in inventory_rows()
        for portion in row["portions"]
    ]


def species_rows():
    """A row for each portion and species, with its mass, ozone potential and carbon."""
    rows = []
    for row in portion_rows():
        for species_id, share in SHARES[row["profile_id"]].items():
            species, tonnes = SPECIES[species_id], row["emission_t"] * share
            carbon = tonnes * species.carbon_fraction
            rows.append(
                {
                    **row,
                    **species._asdict(),
                    **{"species_id": species_id, "carbon_fraction": species.carbon_fraction, "emission_t": tonnes},
                    **{"ethylene_eq_t": tonnes * species.pocp / 100, "carbon_t": carbon},
                    "indirect_co2_t": carbon * CO2_PER_CARBON,
                    "fossil_carbon_t": carbon * (1 - row["biogenic_fraction"]),
                    "biogenic_carbon_t": carbon * row["biogenic_fraction"],
                }
            )
    return rows


def where(rows, **wanted):
    return [row for row in rows if all(row[name] == value for name, value in wanted.items())]


def summed(rows, by, values="emission_t"):
    """Sums the columns `values` for each combination of the columns `by`. Both are names parted by spaces."""
    groups = defaultdict(list)
    for row in rows:
        groups[tuple(row[name] for name in by.split())].append(row)
    return [
        dict(zip(by.split(), key, strict=True)) | {name: _sum(row[name] for row in group) for name in values.split()}
        for key, group in groups.items()
    ]


def _sum(values):
    known = [value for value in values if value is not None]
    return sum(known) if known else None


def mixed(weights, parts):
    """The weighted mean of some of `parts`, each of which has shares by name."""
    mean = defaultdict(float)
    for key, weight in weights.items():
        for name, share in parts[key].items():
            mean[name] += share * weight / sum(weights.values())
    return dict(mean)


# For each mechanism and species, the shares of its mass that go to each model species. Other species go to UNK.
LUMPS = {
    "Tiny": {
        **{"toluene": {"TOL": 1}, "ethane": {"ETH": 1}, "ethanol": {"ALC": 1}, "benzene": {"UNREAC": 1}},
        **{name: {"BUT": 1} for name in ("butane", "2-methylpropane", "pentane", "kerosene")},
        **{"propane": {"ETH": 0.25, "BUT": 0.75}, "acetone": {"ALC": 0.4, "UNK": 0.6}},
    },
    "TinyCarbon": {name: {"HEX": 1} for name, one in SPECIES.items() if one.family in ("alkane", "aromatic")},
    "Bond": {
        **{"ethane": {"ETHA": 1}, "toluene": {"TOL": 1}, "ethanol": {"ETOH": 1}},
        # SPECIATE lacks the last two, which are mapped as their isomers butane and 2,2-dimethylpropane.
        **{name: {"PAR": 1} for name in ("propane", "butane", "2-methylpropane", "pentane")},
        # One PAR of 14 g and five NR of 11.2 g.
        "benzene": {"PAR": 0.2, "NR": 0.8},
    },
    "Ring": {"toluene": {"AROM": 1}},
}
MOLAR_MASSES = {
    "Tiny": {"TOL": molar_mass(7, 8), "ETH": molar_mass(2, 6), "BUT": molar_mass(4, 10), "ALC": molar_mass(2, 6, 1)},
    "TinyCarbon": {"HEX": molar_mass(6, 14)},
    "Bond": {"ETHA": 30, "PAR": 14, "TOL": 92, "NR": 11.2, "ETOH": 46},
    "Ring": {"AROM": 90, "UNK": 125},
}


def lumps(mechanism, profile_id, species_id):
    """Each model species that a gram of the species gives, with its grams and its moles."""
    # Bond maps SPECIATE's own species "Unknown", which stands in for no other unspeciated mass.
    is_mapped_unknown = (mechanism, profile_id, species_id) == ("Bond", SMOKE, "unspeciated")
    for name, grams in ({"PAR": 1} if is_mapped_unknown else LUMPS[mechanism].get(species_id, {"UNK": 1})).items():
        if name == "HEX":
            yield name, grams, SPECIES[species_id].carbon_fraction / (6 * C)
        else:
            yield name, grams, grams / MOLAR_MASSES[mechanism][name] if name in MOLAR_MASSES[mechanism] else None


def split(dataset, country, year, names, **wanted):
    """The shares of a national total, or of the sources in it that are `wanted`. `names` lumps each row's species."""
    rows = where(species_rows(), dataset=dataset, country=country, year=year, in_total=True, **wanted)
    rows = [row for row in rows if row["inventory_t"] > 0]
    return mixed({n: row["emission_t"] for n, row in enumerate(rows)}, list(map(names, rows)))


def mean_of(*splits):
    return mixed(dict.fromkeys(range(len(splits)), 1), splits)


def as_geia_groups(row):
    return {row["geia_group"]: 1}


def as_tiny(row):
    return LUMPS["Tiny"].get(row["species_id"], {"UNK": 1})
