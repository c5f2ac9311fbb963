"""A document as HTML, printed by Chromium, which draws its rules as thin rectangles."""

import os
import re
import subprocess
from html import escape
from pathlib import Path

from benchmarks.documents.content import Table
from benchmarks.documents.design import FIGURE, NOTE, PROSE, RUNNING_HEADER, Design

_PROGRAM = "chromium"
_QUIET = (
    "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking --disable-component-update "
    "--disable-sync --no-pdf-header-footer"
)


def typeset(designs: list[Design], folder: Path) -> None:
    as_root = ["--no-sandbox"] if hasattr(os, "geteuid") and os.geteuid() == 0 else []
    for design in designs:
        source = folder / f"{design.name}.html"
        source.write_text(_document(design), encoding="utf-8")
        options = [f"--user-data-dir={folder / 'chromium'}", f"--print-to-pdf={source.with_suffix('.pdf')}"]
        subprocess.run([_PROGRAM, *_QUIET.split(), *as_root, *options, source], check=True, capture_output=True)


def _document(design: Design) -> str:
    prose = f"<p style='text-align: justify'>{PROSE * (3 if design.page == 'columns' else 1)}</p>"
    floats = [_float(design, number) for number in range(len(design.tables))]
    body = (
        f"<div style='display: flex; gap: 24pt'>{''.join(floats)}</div>"
        if design.page == "beside"
        else prose.join(floats)
    )
    return f"""<!doctype html><meta charset="utf-8"><style>
        @page {{ size: A4 {"landscape" * (design.page == "landscape")}; margin: 70pt 56pt;
            @top-left {{ content: "{RUNNING_HEADER}"; font-size: 8pt }} @bottom-center {{ content: counter(page) }} }}
        body {{ font: 10pt "Liberation {"Serif" if design.is_serif else "Sans"}"; margin: 0; print-color-adjust: exact;
            columns: {2 if design.page == "columns" else "auto"}; column-gap: 20pt }}
        table {{ border-collapse: collapse; font-size: {design.size}pt }}
        td {{ padding: {design.padding}em {design.gap}em; vertical-align: {design.valign}; white-space: nowrap }}
        tr {{ break-inside: avoid }}
        .dots {{ display: flex }} .dots::after {{ content: "{"." * 90}"; flex: 1; width: 2em; overflow: hidden }}
        </style>{prose}{body}{prose}{_aside(design)}{prose}"""


def _aside(design: Design) -> str:
    items = "".join(f"<div><span style='float: left; width: 24pt'>{a}</span>{b}</div>" for a, b in design.items)
    boxes, labels = design.chart()
    shapes = [f"<rect x={x} y={110 - y - h} width={w} height={h} fill='#555' />" for x, y, w, h in boxes]
    shapes += [f"<text x={x} y={110 - y} font-size=8>{text}</text>" for x, y, text in labels]
    chart = f"<p><svg width=200pt height=110pt viewBox='0 0 200 110'>{''.join(shapes)}</svg><br>{FIGURE}</p>"
    return items + chart * bool(design.bars)


def _float(design: Design, number: int) -> str:
    table = design.tables[number]
    rows = [_row(design, table, row) for row in range(len(table.rows))]
    head = len(table.head) * design.repeats_header
    grid = f"<table><thead>{''.join(rows[:head])}</thead>{''.join(rows[head:])}</table>"
    grid += f"<div style='font-size: {design.size - 1}pt; margin-top: 3pt'>{NOTE}</div>" * design.has_note
    caption = f"<div style='margin: 6pt 0'>{design.caption(number)}</div>"
    inside = grid + caption if design.caption_at == "bottom" else caption + grid
    return f"<div style='margin: 14pt 0; break-inside: {'auto' if design.is_long else 'avoid'}'>{inside}</div>"


def _row(design: Design, table: Table, row: int) -> str:
    cells, is_head = [], row < len(table.head)
    for column, cell in enumerate(table.rows[row]):
        if cell is None:
            continue
        edges = design.edges(table, row, column, cell.across)
        style = [f"border-{edge}: 0.5pt solid black" for edge, is_ruled in edges.items() if is_ruled]
        style += [f"text-align: {design.alignment(table, row, column)}", f"padding-left: {design.gap + cell.indent}em"]
        if column in table.wrapped:
            style.append(f"white-space: normal; width: {sum(table.widths()[column : column + cell.across])}em")
        style += ["font-weight: bold"] * (cell.is_bold or (is_head and design.has_bold_header))
        style += [f"background: #{design.shade(table, row)}"] * bool(design.shade(table, row))
        style += ["color: white"] * (is_head and design.rules == "dark")
        text = re.sub("&lt;(/?su[bp])&gt;", r"<\1>", escape(cell.text)).replace("\n", "<br>")
        text = f"<div class=dots>{text}</div>" if table.has_leaders and not column and not is_head else text
        cells.append(f"<td colspan={cell.across} rowspan={cell.down} style='{'; '.join(style)}'>{text}</td>")
    return f"<tr>{''.join(cells)}</tr>"
