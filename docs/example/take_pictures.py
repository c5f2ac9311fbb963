"""Takes the tutorial's pictures again, with Chromium and LibreOffice: python -m docs.example.take_pictures."""

import re
import subprocess
import tempfile
from pathlib import Path

import pypdfium2
from PIL import Image
from playwright.sync_api import Page

from tests.review.test_in_a_browser import reviewing
from tests.support import CHECKOUT, Sandbox

PICTURES = CHECKOUT / "docs/pictures"


def save(page: Page, name: str, last: str) -> None:
    """The page down to the end of that element, in few enough colours to be small."""
    path, box = PICTURES / f"{name}.png", page.locator(last).last.bounding_box()
    assert box
    bottom = box["y"] + box["height"] + page.evaluate("scrollY") + 20
    page.screenshot(path=path, full_page=True, clip={"x": 0, "y": 0, "width": 1200, "height": bottom})
    Image.open(path).convert("RGB").quantize(256, Image.Quantize.MAXCOVERAGE).save(path, optimize=True)


def accept(page: Page, reason: str, button: str) -> None:
    page.get_by_label("Your name").fill("Inventory team")
    page.get_by_label("Your reason").fill(reason)
    page.get_by_role("button", name=button).click()


def take_pictures(project: Sandbox) -> None:
    inventory, table = re.findall(r"```csv\n(.*?)```", (CHECKOUT / "docs/tutorial.md").read_text("utf-8"), re.DOTALL)
    project.write("raw/inventories/national.csv", inventory)
    project.run("extract", project.write("cask_air.csv", table), "--add", check=True)
    project.run("build", "--draft", check=True)
    with reviewing(project) as page:
        save(page, "queue", "table")
        page.get_by_role("link", name="whisky").click()
        save(page, "source", "figure")
        page.get_by_role("link", name="Compare other profiles").click()
        page.get_by_label("For this source").select_option("direct")
        page.get_by_role("button", name="Preview cask_air:table_1").click()
        save(page, "preview", "#preview .pair")
        accept(page, "Measured in a cask store.", "Accept the new rule")
        page.get_by_role("link", name="Refineries").click()
        accept(page, "The survey is of plants like ours.", "Accept the present rule")
        project.run("build", "--draft", check=True)
        page.get_by_role("link", name="Release", exact=True).click()
        save(page, "release", "ol")
    project.run("releases", "sign", "--by", "Inventory team", check=True)
    project.run("releases", "publish", check=True)
    project.run("export", "annex", "--out", "annex.docx", check=True)
    subprocess.run(["soffice", "--headless", "--convert-to", "pdf", "annex.docx"], cwd=project.root, check=True)
    pypdfium2.PdfDocument(project.root / "annex.pdf")[0].render(scale=1.2).to_pil().save(PICTURES / "annex.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        take_pictures(Sandbox(Path(folder)))
