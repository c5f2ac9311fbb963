"""Random tables, typeset in varied layouts, come back cell for cell."""

from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from tests.typesetting import BOLD, RULES, Layout, fits, report, tables_in

NAMES = [
    "ethane",
    "propane",
    "2-methylbutane",
    "1,2,4-trimethylbenzene",
    "ethyl acetate",
    "m-xylene",
    "Toluene",
    "methyl tert-butyl ether",
    "propylene glycol monomethyl ether",
    "C10 alkanes",
    "(1-methylethyl)benzene",
    "2-butanone",
]
HEADERS = ["wt %", "1998", "Mean share", "POCP", "Site B", "Urban traffic sites", "MIR"]
NUMBERS = ["0.1", "12.34", "100", "7", "-9.2", "1.5E-03", "< 0.01", "0.005", "45.6"]

LAYOUTS = st.builds(
    Layout,
    font=st.sampled_from(list(BOLD)),
    size=st.sampled_from([7, 8, 9, 10, 11]),
    rules=st.sampled_from(RULES),
    align=st.sampled_from(["LEFT", "CENTER", "RIGHT"]),
    valign=st.sampled_from(["TOP", "MIDDLE", "BOTTOM"]),
    padding=st.sampled_from([1, 2, 3, 6]),
    bold_header=st.booleans(),
    repeat_header=st.booleans(),
    wrap=st.booleans(),
    caption_below=st.booleans(),
    furniture=st.booleans(),
    two_columns=st.booleans(),
    paragraphs=st.integers(0, 4),
    turned=st.sampled_from([None, None, "page", "text"]),
)


@st.composite
def tables(draw):
    random = draw(st.randoms(use_true_random=True))
    header = ["Compound name", *random.sample(HEADERS, draw(st.integers(1, 4)))]
    gaps = draw(st.sampled_from([0, 0.4]))
    rows = []
    for _ in range(draw(st.sampled_from([2, 3, 8, 30, 70]))):
        kept = random.randrange(len(header) - 1)
        values = [
            random.choice(NUMBERS) if at == kept or random.random() >= gaps else "" for at in range(len(header) - 1)
        ]
        rows.append([random.choice(NAMES), *(value.replace(" ", "\u00a0") for value in values)])
    rows[random.randrange(len(rows))][1:] = [random.choice(NUMBERS[:6]) for _ in header[1:]]
    return [header, *rows]


@settings(suppress_health_check=list(HealthCheck))
@given(tables(), LAYOUTS)
def test_a_typeset_table_gives_the_same_cells_back(tmp_path, rows, layout):
    assume(fits(rows, layout))
    found = tables_in(report(tmp_path / "report.pdf", rows, layout))
    expected = [[text.replace("\u00a0", " ") for text in row] for row in rows]
    assert [(one.label, [one.header, *one.texts]) for one in found] == [("Table 1", expected)]
