"""A document set by pdfLaTeX, which prints no space characters."""

import re
import subprocess
from pathlib import Path

from benchmarks.documents.content import Cell, Table
from benchmarks.documents.design import FIGURE, NOTE, PROSE, RUNNING_HEADER, Design

_PROGRAM = "pdflatex"
_SIGNS = str.maketrans(
    {"%": r"\%", "$": r"\$", "±": r"$\pm$", "≥": r"$\geq$", "≤": r"$\leq$", "–": "--", "\n": r"\newline "}
    | {"#": r"\#", "×": r"$\times$", "†": r"\dag{}", "‡": r"\ddag{}", "•": r"\textbullet{}"}
)
_RAGGED = {"left": r"\raggedright", "center": r"\centering", "right": r"\raggedleft"}


def typeset(designs: list[Design], folder: Path) -> None:
    for design in designs:
        (folder / f"{design.name}.tex").write_text(_document(design), encoding="utf-8")
        # A long table finds its columns' widths on the first run.
        for _ in range(1 + design.is_long):
            command = [_PROGRAM, "-interaction=batchmode", f"{design.name}.tex"]
            subprocess.run(command, cwd=folder, check=True, capture_output=True)


def _document(design: Design) -> str:
    prose = f"\n\n{PROSE * (3 if design.page == 'columns' else 1)}\n\n"
    floats = [_float(design, number) for number in range(len(design.tables))]
    if not design.is_long:
        width = 0.48 if design.page == "beside" else 1
        floats = [rf"\noindent\begin{{minipage}}[t]{{{width}\linewidth}}{one}\end{{minipage}}" for one in floats]
    body = (r"\hfill" if design.page == "beside" else rf"\par\bigskip{prose}\bigskip").join(floats)
    return rf"""\documentclass[{"twocolumn" * (design.page == "columns")}]{{article}}
        \usepackage[a4paper,hmargin=56pt,vmargin=70pt,{"landscape" * (design.page == "landscape")}]{{geometry}}
        \usepackage[T1]{{fontenc}}\usepackage[table]{{xcolor}}\usepackage{{lmodern,array,booktabs,longtable}}
        \renewcommand\familydefault{{\{"rm" if design.is_serif else "sf"}default}}\hyphenpenalty=10000\sloppy
        \pagestyle{{myheadings}}\markright{{{RUNNING_HEADER}}}\setlength\columnsep{{20pt}}
        \renewcommand\arraystretch{{{1 + 1.6 * design.padding}}}\setlength\tabcolsep{{{design.gap * design.size}pt}}
        \begin{{document}}{prose}\bigskip {body}\par\bigskip{prose}{_aside(design)}{prose}\end{{document}}"""


def _aside(design: Design) -> str:
    items = "".join(rf"\item[{{{mark.translate(_SIGNS)}}}] {text}" for mark, text in design.items)
    boxes, labels = design.chart()
    shapes = [rf"\put({x},{y}){{\rule{{{w}pt}}{{{h}pt}}}}" for x, y, w, h in boxes]
    shapes += [rf"\put({x},{y}){{\footnotesize {text}}}" for x, y, text in labels]
    chart = rf"\bigskip\noindent\begin{{picture}}(200,110){''.join(shapes)}\end{{picture}}\\ {FIGURE}\par\bigskip"
    return rf"\begin{{itemize}}{items}\end{{itemize}}" * bool(items) + chart * bool(design.bars)


def _float(design: Design, number: int) -> str:
    table, environment = design.tables[number], "longtable" if design.is_long else "tabular"
    rows = [_row(design, table, row) + _rule(design, table, row) for row in range(len(table.rows))]
    rows[len(table.head) - 1] += r"\endhead " * (design.is_long and design.repeats_header)
    columns = "l" * len(table.head[0])
    grid = rf"\begin{{{environment}}}{{{columns}}}{_rule(design, table, -1)}{''.join(rows)}\end{{{environment}}}"
    grid = rf"{{\fontsize{{{design.size}}}{{{1.2 * design.size}}}\selectfont\noindent {grid}\par}}"
    grid += rf"\smallskip\noindent{{\scriptsize {NOTE}\par}}" * design.has_note
    caption = rf"\medskip\noindent {design.caption(number)}\par\medskip "
    return grid + caption if design.caption_at == "bottom" else caption + grid


def _row(design: Design, table: Table, row: int) -> str:
    cells = []
    for column in range(len(table.head[0])):
        top, left, cell = _covering(table, row, column)
        if left != column:
            continue
        # Text that spans rows is set in the last and raised, so that no row's shading covers it.
        is_raised = cell.down > 1 and design.valign == "middle"
        text = _text(design, table, cell, top) if row == top + (cell.down - 1) * is_raised else ""
        if is_raised:
            rise = (cell.down - 1) / 2 * 1.2 * design.size * (1 + 1.6 * design.padding)
            text = rf"\raisebox{{{rise}pt}}[0pt][0pt]{{{text}}}"
        text += r"\dotfill\hspace*{0pt}" * (table.has_leaders and not column and row >= len(table.head))
        cells.append(rf"\multicolumn{{{cell.across}}}{{{_format(design, table, top, column, cell)}}}{{{text}}}")
    return "&".join(cells) + "\\\\\n"


def _covering(table: Table, row: int, column: int) -> tuple[int, int, Cell]:
    return next(
        (y, x, cell)
        for y in range(row, -1, -1)
        for x, cell in enumerate(table.rows[y])
        if cell and x <= column < x + cell.across and row < y + cell.down
    )


def _text(design: Design, table: Table, cell: Cell, row: int) -> str:
    is_head = row < len(table.head)
    text = r"\quad " * cell.indent + cell.text.translate(_SIGNS)
    text = re.sub("</su[bp]>", "}", text).replace("<sub>", r"\textsubscript{").replace("<sup>", r"\textsuperscript{")
    text = rf"\textbf{{{text}}}" if cell.is_bold or (is_head and design.has_bold_header) else text
    return rf"\textcolor{{white}}{{{text}}}" if is_head and design.rules == "dark" else text


def _format(design: Design, table: Table, row: int, column: int, cell: Cell) -> str:
    align, shade = design.alignment(table, row, column), design.shade(table, row)
    kind = align[0]
    if column in table.wrapped:
        kind = rf">{{{_RAGGED[align]}\let\newline\\\arraybackslash}}{design.valign[0].replace('t', 'p')}"
        width = sum(table.widths()[column : column + cell.across]) + 2 * design.gap * (cell.across - 1)
        kind += f"{{{width * design.size}pt}}"
    kind = rf">{{\columncolor[HTML]{{{shade}}}}}{kind}" if shade else kind
    left, right = not column and design.is_ruled_left(table, 0), design.is_ruled_left(table, column + cell.across)
    return "|" * left + kind + "|" * right


def _rule(design: Design, table: Table, row: int) -> str:
    width, is_book = len(table.head[0]), design.rules == "book"
    if row < 0:
        return (r"\toprule " if is_book else r"\hline ") * design.is_ruled_under(table, row, 0)
    ending = {
        (x, cell.across)
        for y, x, cell in (_covering(table, row, at) for at in range(width))
        if y + cell.down == row + 1 and design.is_ruled_under(table, y, x)
    }
    if sum(across for _, across in ending) == width:
        return r"\midrule " if is_book else r"\hline "
    command = r"\cmidrule(lr)" if is_book else r"\cline"
    return "".join(f"{command}{{{x + 1}-{x + across}}}" for x, across in sorted(ending))
