"""Steps that extract the reports' tables."""

from collections.abc import Iterator, Sequence
from dataclasses import asdict
from functools import partial

import polars as pl

from vocflow.engine.step import Build, Result, Step
from vocflow.errors import InputError
from vocflow.extract.documents import document_for
from vocflow.extract.pdf.ocr import has_ocr
from vocflow.extract.wrapping import NAME_ENDINGS
from vocflow.files.declarations import load_declaration
from vocflow.files.hashing import digest
from vocflow.flags import Code
from vocflow.project import Project
from vocflow.schemas.reports import CORRECTIONS, REPORT_CELLS, REPORTS, extracted_table
from vocflow.schemas.table import Table
from vocflow.settings import load_settings
from vocflow.source_spec import SourceSpec, TableSpec
from vocflow.speciation.report_tables import ExtractedTable, extract_table, extraction_codes
from vocflow.steps.reference import encoding_flags
from vocflow.steps.watching import one_file

_LAYER = "extracted"


def load_sources(project: Project) -> dict[str, SourceSpec]:
    """Each source spec, by its file's label."""
    sources: dict[str, SourceSpec] = {}
    for path in project.files("assets/sources"):
        label = project.label(path)
        if path.suffix.lower() not in (".yaml", ".yml"):
            raise InputError(label, "it would not be read. End a source spec's name with .yaml, or move the file.")
        source = load_declaration(SourceSpec, path, label, load_settings(project).options_for(path).encoding)
        is_there = project.find(source.file_label) is not None
        if source.fetched and not is_there:
            continue
        for other_label, other in sources.items():
            if other.report == source.report:
                problem = f'{other_label} also declares the report "{source.report}". To replace it, use its file name.'
                raise InputError(label, problem)
        if not is_there:
            raise InputError(
                label, f'its file "{source.file}" is not in raw/reports. Put it there, or correct the name.'
            )
        sources[label] = source
    return sources


def table_steps(label: str, source: SourceSpec) -> Iterator[Step]:
    watches = (one_file(label), one_file(source.file_label), lambda _: [NAME_ENDINGS])
    is_pdf = source.file.lower().endswith(".pdf")
    # A page that was passed over for want of OCR is read once there is some.
    declaration = digest(source.model_dump_json(), str(is_pdf and has_ocr()))
    for spec in source.tables:
        # What concerns the whole file is flagged once, at its first table.
        finds = (
            *extraction_codes(spec),
            *(Code.STRAY_TEXT, Code.DOUBTFUL_OCR) * is_pdf,
            *([Code.ASSUMED_ENCODING] if spec is source.tables[0] else []),
        )
        make = partial(_extract, label, source, spec)
        yield Step(extracted_table(source, spec), _LAYER, make, (), finds, watches, declaration)


def report_steps(sources: Sequence[SourceSpec]) -> Iterator[Step]:
    tables = tuple(source.table_name(spec) for source in sources for spec in source.tables)
    yield Step(REPORTS, _LAYER, partial(_reports, sources))
    yield Step(REPORT_CELLS, _LAYER, partial(gather, "cells", tables), tables)
    yield Step(CORRECTIONS, _LAYER, partial(gather, "corrections", tables), tables)


def gather(extra: str, tables: Sequence[str], build: Build) -> Result:
    """One table from a by-product of many."""
    return Result(pl.concat(build.staged(name).read_extra(extra) for name in tables))


def _reports(sources: Sequence[SourceSpec], build: Build) -> Result:
    rows = [(source.report, source.citation, source.file_label) for source in sources]
    return Result(pl.DataFrame(rows, schema=REPORTS.dtypes, orient="row"))


def _extract(label: str, source: SourceSpec, spec: TableSpec, build: Build) -> Result:
    path = build.project.find(source.file_label) or build.project.root / source.file_label
    document = document_for(spec, path, source.file_label, build.settings.options_for(path), build.project.ocr_folder)
    extracted = extract_table(document, spec, source.tables)
    table = extracted_table(source, spec)
    corrections = [
        {**asdict(repair), "source_file": extracted.label, "table_name": table.name} for repair in extracted.repairs
    ]
    extras = {
        "cells": _cells(extracted, source.report, table.name),
        "corrections": pl.DataFrame(corrections, schema=CORRECTIONS.dtypes),
    }
    return Result(
        _as_printed(extracted, table),
        [*((*document.flags, *encoding_flags(build, label)) if spec is source.tables[0] else ()), *extracted.flags],
        extras,
    )


def _as_printed(extracted: ExtractedTable, table: Table) -> pl.DataFrame:
    name_column = extracted.spec.columns[extracted.spec.name_position].id
    numeric = {column.id for column in extracted.spec.columns if column.is_numeric}
    rows = [
        {
            "row": number,
            **{name: value.number if name in numeric else value.text for name, value in row.items()},
            "source_file": extracted.label,
            "location": row[name_column].cell.line_location,
        }
        for number, row in enumerate(extracted.rows, start=1)
    ]
    return pl.DataFrame(rows, schema=table.dtypes)


def _cells(extracted: ExtractedTable, report: str, table_name: str) -> pl.DataFrame:
    rows = [
        {
            "report": report,
            "table_name": table_name,
            "row": number,
            "column_id": name,
            "text": value.text,
            "value": value.number,
            "upper_limit": value.upper_limit,
            "deviation": value.deviation,
            "low": value.low,
            "high": value.high,
            "printed": value.cell.text,
            "source_file": extracted.label,
            "location": value.cell.location,
            "line": value.cell.line,
            "column_number": value.cell.column,
            "page": value.cell.page,
            "ocr_confidence_fraction": value.cell.confidence,
            "box": value.cell.box and " ".join(f"{edge:.1f}" for edge in value.cell.box),
        }
        for number, row in enumerate(extracted.rows, start=1)
        for name, value in row.items()
    ]
    return pl.DataFrame(rows, schema=REPORT_CELLS.dtypes)
