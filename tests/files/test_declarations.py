import pytest

from vocflow.errors import InputError
from vocflow.settings import load_settings
from vocflow.steps.reports import load_sources

SPEC = """
report: mine
citation: A test.
file: mine.txt
tables:
  - id: glue
    role: profile
    caption: 1.10
    columns:
      - {id: species, kind: species, header: Name}
      - {id: glue, kind: share, header: NO}
"""


def load(sandbox, spec):
    sandbox.write("raw/reports/mine.txt", "")
    sandbox.write("assets/sources/mine.yaml", spec)
    return load_sources(sandbox.project)["assets/sources/mine.yaml"]


def test_text_that_yaml_would_take_for_a_number_or_a_truth_stays_text(sandbox):
    (table,) = load(sandbox, SPEC).tables
    assert (table.caption, table.columns[1].header) == ("1.10", "NO")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("caption:", "captoin:", r'line 7: "captoin" is not a key here. Did you mean "caption"\?'),
        ("    role: profile\n", "", 'line 5: "role" is missing'),
        ("caption: 1.10", "pages: 3-1", "line 7: .* is not a list of pages"),
        ("role: profile", "role: profil", "line 6: role: input should be 'profile', 'scale', 'formulas' or 'table'"),
        ("kind: share", "kind: text", "line 5: .* needs a column of kind share"),
        ("id: glue\n", "id: Glue table\n", "line 5: .* cannot be an id"),
        ("    role", "\trole", "line 6: this is not valid YAML"),
        ("citation: A test.", "citation: A\ncitation: B", 'line 3: "citation" is given twice'),
        ("report: mine", "format_version: 2\nreport: mine", "line 1: this vocflow reads format 1, not 2"),
        ("report: mine", "report: naei_2000", "also declares the report"),
        ("mine.txt", "other.txt", '"other.txt" is not in raw/reports'),
        ("mine.txt", "../../secret.txt", "is a path"),
    ],
)
def test_a_bad_spec_is_refused_with_its_line_and_cause(sandbox, old, new, message):
    with pytest.raises(InputError, match=f"assets/sources/mine.yaml.*{message}"):
        load(sandbox, SPEC.replace(old, new))


@pytest.mark.parametrize(
    ("settings", "message"),
    [
        ("profile_pass_points: 6", "must not exceed"),
        ("default_carbon_fraction: 60", "less than or equal to 1"),
        ("files: {a.csv: {encoding: klingon}}", "not an encoding"),
        ("- 1", "valid dictionary"),
    ],
)
def test_bad_settings_are_refused(sandbox, settings, message):
    sandbox.write("vocflow.yaml", settings)
    with pytest.raises(InputError, match=f"vocflow.yaml, line 1: .*{message}"):
        load_settings(sandbox.project)


def test_remedies_pasted_one_after_another_add_up(sandbox):
    pasted = [
        "files:\n  a.csv: {unit: t, year: 2020}",
        "files: {b.csv: {unit: kg}}",
        "files:",
        "files: {a.csv: {unit: kt}}",
    ]
    sandbox.write("vocflow.yaml", "\n".join(pasted))
    stated = {name: (options.unit, options.year) for name, options in load_settings(sandbox.project).files.items()}
    assert stated == {"a.csv": ("kt", 2020), "b.csv": ("kg", None)}


@pytest.mark.parametrize(
    ("pasted", "message"), [("{b.csv: {unti: t}}", '"unti" is not a key'), ("{a.csv: {}, a.csv: {}}", "given twice")]
)
def test_a_fault_in_a_pasted_remedy_is_found_at_its_own_line(sandbox, pasted, message):
    sandbox.write("vocflow.yaml", f"files: {{a.csv: {{unit: t}}}}\ntimezone: UTC\nfiles: {pasted}")
    with pytest.raises(InputError, match=f"line 3: .*{message}"):
        load_settings(sandbox.project)
