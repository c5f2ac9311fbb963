import re

import docx
import pytest

from tests.support import CHECKOUT
from tests.worked_pages import follow
from vocflow.flags import Code

PAGES = [CHECKOUT / "README.md", *sorted((CHECKOUT / "docs").glob("*.md"))]


def blocks(language, *pages):
    pattern = re.compile(rf"```{language}\n(.*?)```", re.DOTALL)
    return [block for page in pages for block in pattern.findall(page.read_text(encoding="utf-8"))]


@pytest.mark.parametrize("sql", blocks("sql", *PAGES))
def test_each_query_gives_rows(example, sql):
    assert example.rows(sql)


def test_each_program_prints_what_is_shown(example, monkeypatch, capsys):
    page = CHECKOUT / "docs/python.md"
    monkeypatch.chdir(example.root)
    for program, shown in zip(blocks("python", page), blocks("text", page), strict=True):
        exec(program, {})
        assert capsys.readouterr().out == shown


@pytest.mark.slow
def test_the_reference_file_examples_are_accepted(sandbox):
    examples = blocks("csv", CHECKOUT / "docs/reference-files.md")
    kinds = "assignments", "species", "synonyms", "profiles", "parts", "limits", "carbon_origins"
    for kind, content in zip(kinds, examples, strict=True):
        sandbox.write(f"assets/reference/{kind}_ours.csv", content)
    (inventory,) = blocks("csv", CHECKOUT / "docs/inventory-formats.md")
    sandbox.build(sandbox.write("ours.csv", inventory))
    assert sandbox.value("select sum(emission_t) from speciated_inventory") == pytest.approx(14_600)
    assert sandbox.value("select status from profiles where profile_id = 'ours:thinner'") == "passed"


@pytest.mark.slow
def test_the_recipe_mechanism_and_flow_examples_are_accepted(sandbox):
    sandbox.write("assets/mechanisms/ours.yaml", *blocks("yaml", CHECKOUT / "docs/mechanisms.md"))
    sandbox.write("assets/recipes/ours.yaml", *blocks("yaml", CHECKOUT / "docs/recipes.md"))
    sandbox.write("raw/flows/ours.csv", *blocks("csv", CHECKOUT / "docs/flows.md"))
    sandbox.build()
    assert sandbox.value("select count(*) from profiles where profile_id like 'ours:%' and status = 'passed'") == 4
    assert sandbox.value("select status from carbon_balance where system = 'Dryer'") == "balanced"
    assert sandbox.value("select count(distinct model_species) from mechanism_inventory where mechanism = 'Ours'") == 6


def test_the_data_dictionary_is_that_of_the_warehouse(example):
    page = (CHECKOUT / "docs/data-dictionary.md").read_text(encoding="utf-8")
    assert example.run_here("dictionary").stdout == page, "run `make docs`"


def test_every_flag_is_documented():
    page = (CHECKOUT / "docs/warehouse.md").read_text(encoding="utf-8")
    assert [str(code) for code in Code if f"`{code}`" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


@pytest.mark.slow
def test_the_tutorial_leads_to_a_signed_release_and_its_annex(sandbox):
    follow("tutorial.md", sandbox)
    # 3 % of the casks' 38,000 t.
    casks = "select emission_t from speciated_inventory where (year, sector, species) = (2021, '2H2', 'acetaldehyde')"
    assert sandbox.value(casks) == pytest.approx(1140)
    annex = docx.Document(sandbox.root / "annex.docx")
    cells = [cell.text for table in annex.tables for row in table.rows for cell in row.cells]
    text = " ".join([*(one.text for one in annex.paragraphs), *cells])
    assert [said for said in ("Inventory team", "Cask store", "Measured in a cask store.") if said not in text] == []
