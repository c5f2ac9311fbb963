"""Listing, restoring, pruning and comparing releases."""

import sys
from collections.abc import Sequence

import duckdb

from vocflow.analysis.differences import LEVELS, causes, differences, open_pair, unpaired_years
from vocflow.cli.output import OutputFormat, warn, write_result, write_rows
from vocflow.cli.tables import printable
from vocflow.errors import InputError
from vocflow.flags import first_few, year_ranges
from vocflow.project import Project
from vocflow.warehouse.catalogue import rows_of
from vocflow.warehouse.publications import RESTORE
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Releases

_LARGEST_SHOWN = 15


def show(project: Project, output_format: OutputFormat) -> None:
    releases = Releases(project)
    current, draft, found = releases.current(), releases.draft(), releases.all()
    names = ["id", "is_published", "built_at_utc", "vocflow_version", "format_version", "changed_inputs"]
    is_table = output_format is OutputFormat.TABLE
    rows = []
    for before, one in zip([None, *found], found, strict=False):
        changed = one.changed_since(before) if before else []
        listed = first_few(changed, 3)
        row = one.id, one == current, one.built_at_utc[:19], one.vocflow_version, one.format_version, listed
        rows.append((*row, *(() if is_table else (one.inputs, one.settings)), one == draft, releases.is_signed(one)))
    write_rows(
        [*names, *(() if is_table else ("inputs", "settings")), "is_draft", "is_signed"], iter(rows), output_format
    )


def show_log(project: Project, output_format: OutputFormat) -> None:
    releases = Releases(project)
    kept = {one.id for one in releases.all()}
    rows = (
        (one.published_at_utc[:19], one.action, one.release_id, one.release_id in kept)
        for one in releases.publications()
    )
    write_rows(["published_at_utc", "action", "id", "is_kept"], rows, output_format)


def restore(project: Project, name: str) -> None:
    from vocflow.exports.report.current import renew_report

    releases = Releases(project)
    with releases.lock():
        release = releases.find(name)
        open_warehouse(releases.path(release)).close()
        releases.make_current(release, RESTORE)
    warn(renew_report(project))
    print(f"Published {release.id} as {project.warehouse}. The next build replaces it.")


def publish(project: Project, name: str) -> None:
    from vocflow.exports.report.current import renew_report

    draft = Releases(project).publish_draft(name)
    warn(renew_report(project))
    print(f"Published {draft.id} as {project.warehouse}.")


def prune(project: Project, keep: int, even_signed: bool = False) -> None:
    releases = Releases(project)
    with releases.lock():
        removed, left = releases.prune(keep, even_signed), releases.all()
    signed = sum(map(releases.is_signed, left))
    print(f"Removed {len(removed)} releases. {len(left)} are left" + (f", {signed} of them signed." if signed else "."))


def compare(
    project: Project,
    old_name: str | None,
    new_name: str | None,
    levels: Sequence[str],
    output_format: OutputFormat,
    all_years: bool = False,
    only_causes: bool = False,
) -> None:
    releases = Releases(project)
    new = releases.find(new_name) if new_name else releases.draft() or releases.latest()
    old = releases.find(old_name) if old_name else new and releases.before(new)
    if not (old and new) or old == new:
        raise InputError("diff", "it needs two releases. `vocflow releases` lists them.")
    with open_pair(releases.path(old), releases.path(new)) as pair:
        apart = [
            printable(f"{'New in' if is_new else 'Withdrawn from'} {dataset}, and not compared: {year_ranges(years)}")
            for (dataset, is_new), years in ({} if all_years else unpaired_years(pair)).items()
        ]
        if only_causes or levels or output_format is not OutputFormat.TABLE:
            sys.stderr.writelines(f"{line}\n" for line in apart)
            result = causes(pair) if only_causes else differences(pair, levels or LEVELS, all_years=all_years)
            write_result(result, output_format, digits=7)
        else:
            changed = ", ".join(new.changed_since(old)) or "no input file"
            print(printable(f"From {old.id} to {new.id}. Changed: {changed}"), *apart, sep="\n")
            _print_largest(pair, all_years)


def _print_largest(pair: duckdb.DuckDBPyConnection, all_years: bool) -> None:
    tables = {"causes, over all of the years that are compared": rows_of(causes(pair))}
    for level in LEVELS:
        rows = rows_of(differences(pair, [level], all_years=all_years))
        tables[f"changes by {level}"] = sorted(rows, key=lambda row: -max(map(abs, list(row.values())[-4:])))
    for title, rows in tables.items():
        if rows:
            print(f"\nThe largest {title}")
            write_rows(list(rows[0]), (list(row.values()) for row in rows[:_LARGEST_SHOWN]), OutputFormat.TABLE, 7)
    more = "\n--format csv gives every change, and with --causes every cause."
    print(more if any(tables.values()) else "No total has changed.")
