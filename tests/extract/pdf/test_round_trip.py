"""Random tables, typeset in varied layouts, come back cell for cell."""

import pytest
from hypothesis import HealthCheck, assume, given, settings
from hypothesis import strategies as st

from tests.typesetting import BOLD, RULES, Layout, fits, report, spanned_report, tables_in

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


@pytest.mark.slow
@settings(suppress_health_check=list(HealthCheck))
@given(tables(), LAYOUTS)
def test_a_typeset_table_gives_the_same_cells_back(tmp_path, rows, layout):
    assume(fits(rows, layout))
    found = tables_in(report(tmp_path / "report.pdf", rows, layout))
    expected = [[text.replace("\u00a0", " ") for text in row] for row in rows]
    assert [(one.label, [one.header, *one.texts]) for one in found] == [("Table 1", expected)]


@st.composite
def awkward_tables(draw):
    """The printed rows, ReportLab's commands for them, and the rows that should be read."""
    random = draw(st.randoms(use_true_random=True))
    width = draw(st.sampled_from([2, 4]))
    kinds = draw(st.sets(st.sampled_from(["titles", "headings", "traces", "no values", "notes"]), max_size=3))
    header = [
        "Compound",
        *random.sample(["Paint", "Glue", "Ink", "Wax", "Polish"], width),
        *["Note"] * ("notes" in kinds),
    ]
    printed, expected, commands = [header], [header], []
    if "titles" in kinds:
        half = width // 2
        titles = ["", "2010", *[""] * (half - 1), "2020", *[""] * (len(header) - half - 2)]
        printed = [titles, header]
        commands += [("SPAN", (1, 0), (half, 0)), ("SPAN", (half + 1, 0), (width, 0))]
        expected = [
            [
                header[0],
                *(f"{2010 + 10 * (at >= half)} {text}" for at, text in enumerate(header[1 : width + 1])),
                *header[width + 1 :],
            ]
        ]
    for number in range(draw(st.integers(4, 9))):
        if "headings" in kinds and number % 3 == 0:
            commands.append(("SPAN", (0, len(printed)), (-1, len(printed))))
            row = [random.choice(["Aromatics", "Oxygenates", "Light alkanes"]), *[""] * (len(header) - 1)]
            printed, expected = [*printed, row], [*expected, row]
        values = [random.choice(NUMBERS[:4]) for _ in range(width)]
        if "traces" in kinds and number < 2:
            values = [random.choice(["trace", "bdl", "n.d."]) for _ in values]
        if "no values" in kinds and number == 2:
            values = [""] * width
        note = [random.choice(["", "kept in a cold room for a week and then sent to the lab to be weighed"])] * (
            "notes" in kinds
        )
        row = [random.choice(["toluene", "Hexane", "styrene", "2-butanone"]), *values, *note]
        printed, expected = [*printed, row], [*expected, row]
    return printed, commands, expected


@pytest.mark.slow
@settings(suppress_health_check=list(HealthCheck))
@given(
    awkward_tables(), st.sampled_from(RULES), st.sampled_from(["LEFT", "CENTER", "RIGHT"]), st.booleans(), st.booleans()
)
def test_titles_headings_traces_and_notes_keep_their_places(tmp_path, table, rules, align, has_caption, at_the_foot):
    printed, commands, expected = table
    layout = Layout(rules=rules, align=align, padding=3)
    assume(has_caption or rules in ("grid", "book"))
    (found,) = tables_in(spanned_report(tmp_path / "report.pdf", printed, commands, layout, has_caption, at_the_foot))
    assert [found.header, *found.texts] == expected


def test_a_first_heading_that_wraps_above_the_others_keeps_its_first_line(tmp_path):
    rows = [["Compound name", "MIR"], ["ethane", "0.01"], ["methyl tert-butyl ether", "7"]]
    layout = Layout(size=7, rules="none", valign="BOTTOM", padding=1, wrap=True, paragraphs=0)
    (found,) = tables_in(report(tmp_path / "report.pdf", rows, layout))
    assert found.header == rows[0]


def test_titles_over_a_narrow_table_at_the_foot_of_two_columns_stay_with_it(tmp_path):
    body = [["2-butanone", "0.1", "100"], ["Hexane", "100", "7"], ["toluene", "12.34", "100"], ["styrene", "1", "2"]]
    printed = [["", "2010", "2020"], ["Compound", "Wax", "Polish"], *body]
    spans = [("SPAN", (1, 0), (1, 0)), ("SPAN", (2, 0), (2, 0))]
    layout = Layout(rules="none", align="LEFT", padding=3)
    (found,) = tables_in(spanned_report(tmp_path / "report.pdf", printed, spans, layout, True, True))
    assert found.header == ["Compound", "2010 Wax", "2020 Polish"]


@pytest.mark.parametrize("align", ["CENTER", "RIGHT"])
def test_a_wide_table_with_no_rules_is_not_cut_at_the_gutter_of_the_prose_above_it(tmp_path, align):
    rows = [["Compound", "Paint", "Wax", "Polish", "Ink"], *([name, "0.1", "100", "7", "12.34"] for name in NAMES[4:7])]
    layout = Layout(rules="none", align=align, padding=3)
    (found,) = tables_in(spanned_report(tmp_path / "report.pdf", rows, [], layout, True, True))
    assert [found.header, *found.texts] == rows
