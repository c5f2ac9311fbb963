"""`vocflow fetch`."""

from collections.abc import Sequence

from vocflow.cli.output import OutputFormat, warn, write_rows
from vocflow.exports.report.current import renew_report
from vocflow.libraries.catalogue import RECORD, REPORT_RECORD, load_catalogue, read_record
from vocflow.project import Project


def run(project: Project, names: Sequence[str], mirror: str | None) -> None:
    from vocflow.libraries.downloading import GITHUB
    from vocflow.libraries.fetching import fetch_library

    chosen = load_catalogue(project).chosen(names)
    for name, library in chosen.items():
        print(f"{name}: {library.description}", flush=True)
        written = fetch_library(project, name, library, GITHUB if mirror is None else mirror, _say)
        _say(f"wrote {', '.join(written)}" if written else "already here")
        _say(f"Cite: {library.citation} Terms: {library.terms}")
    if any(one.only_for_report for one in chosen.values()) and project.warehouse.is_file():
        warn(renew_report(project))
    if all(one.only_for_report for one in chosen.values()):
        print("The report uses them. They need no build.")
    else:
        print("Run `vocflow build` to use them.")


def show(project: Project) -> None:
    fetched = {one.library for label in (RECORD, REPORT_RECORD) for one in read_record(project, label).values()}
    rows = ((name, name in fetched, one.description) for name, one in load_catalogue(project).libraries.items())
    write_rows(["name", "is_fetched", "description"], rows, OutputFormat.TABLE)


def _say(line: str) -> None:
    print(f"  {line}", flush=True)
