"""Scores Microsoft's table detector beside the rules: python -m benchmarks.documents.detector FOLDER ICDAR_FOLDER.

It needs torch, torchvision, timm and transformers, which vocflow does not. The model finds each table's box, and the
rules read the words inside it. The picture's size and the threshold are those that the model's authors use.
"""

import functools
import sys
from collections import Counter
from dataclasses import replace
from pathlib import Path

import pypdfium2
import torch
from torchvision.transforms import functional
from transformers import TableTransformerForObjectDetection

from benchmarks import icdar
from benchmarks.documents import score
from benchmarks.documents.design import designs
from vocflow.extract.discovery import find_tables
from vocflow.extract.grid import Box, Cell, Document
from vocflow.extract.layout.flow import Flow
from vocflow.extract.layout.words import Page
from vocflow.extract.pdf.reader import open_pdf

_LONGER_SIDE, _LEAST_SCORE, _PADDING = 800, 0.5, 5


@functools.cache
def _model() -> TableTransformerForObjectDetection:
    return TableTransformerForObjectDetection.from_pretrained("microsoft/table-transformer-detection").eval()


def boxes_on(page: pypdfium2.PdfPage) -> list[Box]:
    picture = page.render(scale=2).to_pil().convert("RGB")
    picture = picture.resize([round(edge * _LONGER_SIDE / max(picture.size)) for edge in picture.size])
    values = functional.normalize(functional.to_tensor(picture), [0.485, 0.456, 0.406], [0.229, 0.224, 0.225])
    with torch.inference_mode():
        output = _model()(values[None])
    # The last class is "no object".
    kept = output.pred_boxes[0][output.logits[0].softmax(-1)[:, :-1].amax(-1) >= _LEAST_SCORE]
    boxes = (kept * torch.tensor(page.get_size() * 2)).tolist()
    return [(x - width / 2, y - height / 2, x + width / 2, y + height / 2) for x, y, width, height in boxes]


@functools.cache
def by_the_model(path: Path) -> list[score.Reading]:
    with open_pdf(path, path.name) as pdf, pypdfium2.PdfDocument(path) as pictures:
        pages = [(boxes_on(page), list(pdf.lay_out(number))) for number, page in enumerate(pictures, start=1)]
    return [one for boxes, sides in pages for box in boxes for side in sides for one in _read(side, box)]


def _read(page: Page, box: Box) -> list[score.Reading]:
    """Under a caption, so that the rules take the model's word that it is a table."""
    flow = Flow()
    flow.add(replace(page, words=[word for word in page.words if word.is_within(box, _PADDING)]))
    blocks = [[[Cell("Table 1. Found", 1, 1)]], *(block for block in flow.blocks() if len(block[0]) > 1)]
    return [score.Reading([one.header, *one.texts]) for one in find_tables(Document("", blocks, tables_are_whole=True))]


def main(folder: Path, icdar_folder: Path) -> None:
    # The model does not follow a table over a page break.
    score.typeset(wanted := [one for one in designs(is_held_out=True, rounds=2) if not one.is_long], folder)
    for read in (score.by_the_rules, by_the_model):
        print(read.__name__)
        score.report(wanted, folder, read)
        paths = sorted(icdar_folder.glob("*.pdf"))
        scores = [icdar.score(path, [icdar.as_grid(one.rows) for one in read(path)]) for path in paths]
        print(f"ICDAR 2013: F1 {icdar.overall(scores).f1:.3f}\n")
    opinions = Counter[tuple[bool, bool]]()
    for design in wanted:
        ours, theirs = (read(folder / f"{design.name}.pdf") for read in (score.by_the_rules, by_the_model))
        is_right = set(score.judged(design, ours).outcomes) == {"right"}
        opinions[is_right, sorted(one.rows for one in ours) == sorted(one.rows for one in theirs)] += 1
    for (is_right, agrees), count in sorted(opinions.items()):
        print(f"{count:4} documents: the rules are right: {is_right}; the model agrees: {agrees}")


if __name__ == "__main__":
    main(*map(Path, sys.argv[1:]))
