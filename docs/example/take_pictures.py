"""Takes the tutorial's pictures of the review pages again: python -m docs.example.take_pictures, in a checkout."""

import re
import tempfile
from pathlib import Path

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
    Image.open(path).convert("RGB").quantize(128, Image.Quantize.FASTOCTREE).save(path, optimize=True)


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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        take_pictures(Sandbox(Path(folder)))
