"""Invented tables of each kind. Their figures mean nothing."""

import re
from collections.abc import Callable
from dataclasses import dataclass, field, replace
from random import Random

NAMES = [
    *("Ethane", "Propane", "n-Butane", "Isopentane", "Benzene", "Toluene", "o-Xylene", "Styrene", "Acetone", "Ethanol"),
    *("2-Propanol", "Ethyl acetate", "Formaldehyde", "1,3-Butadiene", "Limonene", "Acetic acid", "Furan"),
    *("1,2,4-Trimethylbenzene", "Methyl ethyl ketone", "C10 alkanes"),
]
LONG_NAMES = [
    *("Diethylene glycol monobutyl ether acetate", "Other branched and cyclic alkanes"),
    *("Hydrotreated light petroleum naphtha", "Unidentified compounds of low volatility"),
    *("Propylene glycol monomethyl ether", "Sum of aromatics with nine carbons"),
]
TOPICS = [
    *("Paint", "Glue", "Printing ink", "Wood stoves", "Diesel", "Petrol", "Urban", "Rural", "Winter", "Summer"),
    *("Site A", "Site B", "Industry", "Households"),
]
LONG_TOPICS = ["Share of all firms", "Mean of the samples", "Change since last survey", "Number of sites", "Cost (EUR)"]
GROUPS = ["Alkanes", "Aromatics", "Alcohols", "Carbonyls", "Terpenes", "Other gases", "Halogenated"]
PLACES = ["Austria", "Belgium", "Czech Republic", "Under 18 years", "18 to 64 years", "Public schools", "North East"]
LONG_PLACES = [
    *("Households with two or more children", "Firms that export to other Member States", "Less than $25,000"),
    *("Wholesale and retail trade, and repair of vehicles", "Did not finish secondary school", "1990-94"),
]
SENTENCES = [
    *("Samples were held in steel cans for no more than two days", "Reported each year by the operator", "Yes"),
    *("Taken from the national survey of households and checked against sales", "Applies to new plants only"),
    *("Estimated where the returns were late or incomplete", "A permit is needed above the threshold", "Voluntary"),
    *("Not measured", "Set by Directive 13 for plants of over 15 tonnes a year. Member States may go further."),
]
HAZARDS = ["Flam. Liq. 2, H225", "Eye Irrit. 2, H319", "STOT SE 3, H336", "Asp. Tox. 1, H304"]


@dataclass(frozen=True)
class Cell:
    text: str
    """A newline breaks its line. It may have <sub> and <sup>."""
    across: int = 1
    down: int = 1
    indent: int = 0
    is_bold: bool = False

    @property
    def reading(self) -> str:
        """A power of ten is written with an e, and a footnote mark is left out."""
        return re.sub(r"<sup>.*?</sup>|</?sub>", "", re.sub(r" × 10<sup>(.*?)</sup>", r"e\1", self.text))


Row = list[Cell | None]
"""None stands where another cell spans."""


@dataclass(frozen=True)
class Table:
    head: list[Row]
    body: list[Row]
    stubs: int = 1
    """How many columns at the left hold text."""
    wrapped: dict[int, float] = field(default_factory=dict)
    """The widths in ems of the columns whose text wraps."""
    has_leaders: bool = False

    @property
    def rows(self) -> list[Row]:
        return [*self.head, *self.body]

    def widths(self) -> list[float]:
        """In ems, with room to spare."""
        return [
            self.wrapped.get(at)
            or max(
                0.6 * len(one.reading) + 2 * ("×" in one.text) + one.indent for one in cells if one and one.across == 1
            )
            for at, cells in enumerate(zip(*self.rows, strict=True))
        ]

    def expected(self) -> list[list[str]]:
        """A title goes before each header under it, and any other cell that spans is in its first place."""
        header: list[list[str]] = [[] for _ in self.head[0]]
        for at, cell in ((at, cell) for row in self.head for at, cell in enumerate(row) if cell):
            for column in range(at, at + cell.across):
                header[column].append(cell.reading)
        return [list(map(" ".join, header)), *([cell.reading if cell else "" for cell in row] for row in self.body)]


def _cells(*texts: str) -> Row:
    return [Cell(text) for text in texts]


def _values(chance: Random, notations: tuple[str, ...] = ("{a:.1f}", "{a:.2f}", "{n}")) -> Callable[[int], Row]:
    notation, gap = chance.choice(notations), chance.choice([None, None, "", "n.d.", "–", "<0.01", "BDL"])

    def value(may_lack: bool) -> str:
        a = 10 ** chance.uniform(-0.5, 1.9)
        text = notation.format(a=a, b=a / 8, c=a * 2, n=round(a * 7), big=round(a * 3217))
        return gap if may_lack and gap is not None and chance.random() < 0.15 else text

    def row(count: int) -> Row:
        kept = chance.randrange(count)
        return _cells(*(value(at != kept) for at in range(count)))

    return row


def _names(chance: Random, count: int, among: list[str] = NAMES) -> list[str]:
    case = chance.choice([str, str, str.lower])
    return [case(name) for name in chance.choices(among, k=count)]


def simple(chance: Random, length: int) -> Table:
    width = chance.randint(1, 4)
    values = _values(chance, ("{a:.2f}", "{a:.1f} ± {b:.1f}", "{a:.1f} ({b:.1f})", "{a:.1f} ({b:.1f}–{c:.0f})", "{n}"))
    head = [_cells("Compound", *chance.sample(TOPICS, width))]
    head += [_cells("", *["(wt %)"] * width)] * (chance.random() < 0.4)
    return Table(head, [[Cell(name), *values(width)] for name in _names(chance, length)])


def narrow(chance: Random, length: int) -> Table:
    """It fits one of a page's two columns."""
    values = _values(chance)
    body = [[Cell(name), *values(2)] for name in _names(chance, length, NAMES[:10])]
    return Table([_cells("Species", *chance.sample(TOPICS[4:12], 2))], body)


def tiered(chance: Random, length: int) -> Table:
    top: Row = []
    under: Row = []
    for title in chance.sample([*TOPICS, "2010", "2020"], chance.randint(2, 3)):
        own = chance.choice([["Mean", "SD"], ["Low", "Middle", "High"], ["Number", "Percent"], ["2005", "2015"]])
        top, under = [*top, Cell(title, len(own)), *[None] * (len(own) - 1)], [*under, *_cells(*own)]
    if chance.random() < 0.3:
        top, under = [*top, Cell("Total", down=2)], [*under, None]
    tiers = [[Cell("Emission factor", len(top)), *[None] * (len(top) - 1)]] * (chance.random() < 0.3) + [top, under]
    stubs = chance.choice([[Cell("Species", down=len(tiers)), None, None], _cells("", "", "Species")[-len(tiers) :]])
    values = _values(chance)
    body = [[Cell(name), *values(len(top))] for name in _names(chance, length)]
    return Table([[stub, *tier] for stub, tier in zip(stubs, tiers, strict=False)], body)


def wrapped(chance: Random, length: int) -> Table:
    width, values, notes = chance.randint(2, 3), _values(chance), chance.randint(0, 1)
    body = [
        [Cell(name), *values(width), *_cells(*chance.sample(SENTENCES, notes))]
        for name in _names(chance, length, NAMES[:10] + LONG_NAMES)
    ]
    widths = {0: chance.uniform(9, 13)} | dict.fromkeys(range(1, width + 1), 5.5) | ({width + 1: 14} if notes else {})
    return Table([_cells("Substance", *chance.sample(LONG_TOPICS, width), *["Remarks"] * notes)], body, wrapped=widths)


def labelled(chance: Random, length: int) -> Table:
    """With a first column of labels that span rows."""
    table, body = simple(chance, length), list[Row]()
    while len(body) < length:
        rows = table.body[len(body) : len(body) + chance.randint(1, 5)]
        body += [[None if at else Cell(chance.choice(GROUPS), down=len(rows)), *row] for at, row in enumerate(rows)]
    return Table([[Cell("" if at else "Class"), *row] for at, row in enumerate(table.head)], body, stubs=2)


def headed(chance: Random, length: int) -> Table:
    """With a heading in a row of its own above each group."""
    table, body, indent = simple(chance, length), list[Row](), chance.randint(0, 1)
    for at, (name, *values) in enumerate(table.body):
        if at % 4 == 0:
            heading = Cell(chance.choice(GROUPS), len(values) + 1, is_bold=not indent)
            body.append([heading, *[None] * len(values)])
        body.append([name and replace(name, indent=indent), *values])
    return replace(table, body=body)


def text(chance: Random, length: int) -> Table:
    width = chance.randint(1, 2)
    body = [_cells(name, *chance.sample(SENTENCES, width)) for name in chance.choices(TOPICS, k=length)]
    widths = {at + 1: chance.uniform(12, 17) for at in range(width)}
    return Table([_cells("Sector", *["Method", "Status"][:width])], body, width + 1, widths)


def statistical(chance: Random, length: int) -> Table:
    width, values = chance.randint(4, 7), _values(chance, ("{big:,}", "{a:.1f}", "{a:.1f}%", "${n}"))
    body: list[Row] = []
    for at in range(length):
        body += [_cells(chance.choice(["Region", "Age group", "Type of school"]), *[""] * width)] * (at % 5 == 1)
        body.append([Cell(chance.choice(PLACES), indent=1) if at else Cell("Total"), *values(width)])
    head = _cells(chance.choice(["Characteristic", ""]), *map(str, range(2001, 2001 + width)))
    return Table([head], body, has_leaders=chance.random() < 0.5)


def safety(chance: Random, length: int) -> Table:
    """Section 3 of a safety data sheet."""
    keys = chance.choice([["CAS: ", "EC: ", "Index: "], ["CAS No. ", "EC No. "], ["", "", ""], [""]])
    notation = chance.choice(["{} - {}", ">= {} - < {} %", "≥{} – ≤{}", "{}-{}%"])
    order = chance.choice([(0, 1, 2, 3), (0, 1, 3, 2), (1, 0, 2, 3), (0, 3, 1, 2)])
    rows = [["Chemical name", "Identifiers", "Classification", "Weight %"]]
    for name in chance.sample(NAMES + LONG_NAMES, min(length, 12)):
        n = chance.randint(100, 999)
        numbers = zip(keys, [f"{n}-64-1", f"200-{n}-2", f"606-{n}-00-8"], strict=False)
        hazards = "\n".join(HAZARDS[: chance.randint(1, 4)])
        share = notation.format(*chance.choice([(1, 5), (10, 25), (25, 50), (2.5, 10)]))
        rows.append([name, "\n".join(map("".join, numbers)), hazards, share])
    head, *body = (_cells(*(row[at] for at in order)) for row in rows)
    return Table([head], body, 4, {order.index(at): width for at, width in enumerate([12, 11.5, 11])})


def properties(chance: Random, length: int) -> Table:
    """As a journal prints them, with formulas, powers of ten and footnote marks."""
    kept = [0, *sorted(chance.sample(range(1, 7), chance.randint(3, 4)))]
    rows = [["Compound", "CAS no.", "Formula", "M (g/mol)", "Rate constant<sup>a</sup>", "EF (mg/kg)", "Ref."]]
    for name in _names(chance, length):
        n, a = chance.randint(2, 12), chance.uniform(1, 9)
        mark = chance.choice(["", "", "", "<sup>b</sup>", "<sup>1,2</sup>"])
        identity = [
            name + mark,
            f"{n * 31}-{n + 20}-{n % 10}",
            f"C<sub>{n}</sub>H<sub>{2 * n}</sub>",
            f"{14.03 * n:.2f}",
        ]
        amounts = [f"{a:.1f} × 10<sup>–{n}</sup>", f"{a * n:.1f} ± {a:.1f}", chance.choice(["This work", "Lee (2004)"])]
        rows.append([*identity, *amounts])
    head, *body = (_cells(*(row[at] for at in kept)) for row in rows)
    return Table([head], body)


def official(chance: Random, length: int) -> Table:
    """As an office of statistics prints them, with long labels, standard errors and signs for what is missing."""
    titles, sign = chance.sample(LONG_TOPICS, 2), chance.choice(["†", "‡", "#", "(NA)", "(X)", "..", "n/a", "*"])
    under = chance.choice([["Percent", "Standard error"], ["Number", "Per cent of total"], ["Rate", "95% CI"]])
    second = chance.choice(["({b:.2f})", "{b:.1f}"]) if "CI" not in under[1] else "({b:.1f}–{a:.1f})"
    body = []
    for name in chance.choices(PLACES + LONG_PLACES, k=length):
        pairs = [(f"{a:,.1f}", second.format(a=a, b=a / 9)) for a in (chance.uniform(1, 99) for _ in titles)]
        body.append(_cells(name, *(sign if chance.random() < 0.08 else text for pair in pairs for text in pair)))
    body.append([Cell(one, is_bold=True) for one in ("Total", *["100.0", second.format(a=9, b=1)] * 2)])
    top: Row = [Cell("Characteristic", down=2), Cell(titles[0], 2), None, Cell(titles[1], 2), None]
    widths = {0: chance.uniform(11, 17)} | dict.fromkeys(range(1, 5), 5.8)
    return Table([top, [None, *_cells(*under * 2)]], body, wrapped=widths)


KINDS = {
    kind.__name__: kind
    for kind in (simple, narrow, tiered, wrapped, labelled, headed, text, statistical, safety, properties, official)
}
