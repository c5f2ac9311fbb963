"""The few lines that end a build, read back from the published warehouse."""

import itertools
from collections import Counter
from collections.abc import Iterator

import duckdb

from vocflow.analysis.evidence import MEANINGS, fetch_evidence, has_column
from vocflow.analysis.findings import flags_in_order
from vocflow.analysis.series import Series
from vocflow.cli.tables import format_table, printable
from vocflow.cli.understanding import understood
from vocflow.decisions.states import shares_reviewed
from vocflow.engine.models import Model
from vocflow.flags import year_ranges
from vocflow.project import Project
from vocflow.settings import load_settings
from vocflow.steps.plan import current_plan
from vocflow.warehouse.catalogue import Row, fetch
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Releases

_YEARS_SHOWN = 6
_TOTALS = """
with profiled as (
    select dataset, country, year, sum(emission_t * weight_fraction) filter (profile_id is not null) as profiled_t
    from source_profiles where in_total group by all
), balance as (
    select dataset, country, year,
        coalesce(sum(inventory_t) filter (in_total), 0) as in_t,
        coalesce(sum(speciated_t) filter (in_total), 0) as out_t,
        coalesce(sum(inventory_t) filter (not in_total), 0) as memo_t
    from mass_balance anti join (from inventory where is_aggregate) using (dataset, year, input_row) group by all
)
select b.dataset, b.country, b.year, in_t, out_t, coalesce(profiled_t, 0), memo_t
from balance b left join profiled p
    on p.dataset = b.dataset and p.country is not distinct from b.country and p.year = b.year
order by all
"""
_EVIDENCE = """
select evidence, count(distinct country) as countries,
    sum(emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
from evidence_coverage where dataset = ? and year = ? group by evidence
"""
_VIEWS = "select view_name from duckdb_views() where not internal order by 1"
_WARNINGS_SHOWN = 5
_DRAFTED = (
    "Drafted release {}. The published warehouse is unchanged.\n"
    "Read the draft with `vocflow diff` or --release draft, and publish it with `vocflow releases publish`."
)


def summarise(project: Project) -> str:
    # The release is read in place of its copy, which an analyst may have locked.
    releases = Releases(project)
    draft = releases.draft()
    release = draft or releases.current()
    with open_warehouse(releases.path(release) if release else project.warehouse) as connection:
        totals, views = (connection.execute(sql).fetchall() for sql in (_TOTALS, _VIEWS))
        flags, accepted = flags_in_order(connection), _accepted_flags(connection)
        reviewed = shares_reviewed(connection)
        files = {file["dataset"]: file for file in fetch(connection, "from inventory_files")}
        latest = {row[0]: row[2] for row in sorted(totals, key=lambda row: row[2]) if row[3]}
        evidence = {name: _evidence_lines(connection, name, year) for name, year in latest.items()}
    lines = []
    for dataset, group in itertools.groupby(totals, key=lambda row: row[0]):
        rows = list(group)
        with_mass = [row for row in rows if row[3]] or rows
        shown = rows if len(rows) <= _YEARS_SHOWN else [*with_mass[:2], None, *with_mass[2:][-2:]]
        table = format_table(
            ("country", "year", "tonnes in", "tonnes out", "speciated", "memo tonnes"),
            [_figures(*row[1:]) if row else ("...",) * 6 for row in shown],
            right_aligned=range(2, 6),
        )
        countries = len({row[1] for row in rows})
        scope = f", {countries} countries" if countries > 1 else ""
        file = files[dataset]
        skipped = (
            flag for flag in flags if (flag["code"], flag["source_file"]) == ("skipped_rows", file["source_file"])
        )
        heading = f"{printable(dataset)}, {year_ranges({row[2] for row in rows})}{scope}"
        lines += [heading, *understood(file, [flag["message"] for flag in skipped]), table, ""]
        lines += evidence.get(dataset, [])
    lines.append("Mass is conserved for every source and year. Speciated is the share of mass that has a profile.")
    published = f"Published {project.warehouse}" + (f", release {release.id}" if release else "")
    return "\n".join(
        [
            *lines,
            *_view_lines(project, [name for (name,) in views]),
            *_flag_lines(flags, accepted),
            *_review_lines(reviewed),
            _DRAFTED.format(draft.id) if draft else published,
        ]
    )


def _evidence_lines(connection: duckdb.DuckDBPyConnection, dataset: str, year: int) -> list[str]:
    found = {row["evidence"]: row for row in fetch_evidence(connection, _EVIDENCE, dataset, year)}
    wholes = {name: sum(row[name] for row in found.values()) for name in ("emission_t", "ethylene_eq_t")}
    if not all(wholes.values()):
        return []
    countries = max(row["countries"] for row in found.values())
    shares = [
        (meaning, *(f"{100 * found[kind][name] / whole:.1f} %" for name, whole in wholes.items()))
        for kind, meaning in MEANINGS.items()
        if kind in found
    ]
    heading = f"evidence in {year}" + (", all countries" if countries > 1 else "")
    return [format_table((heading, "mass", "ozone potential"), shares, right_aligned=range(1, 3)), ""]


def _view_lines(project: Project, views: list[str]) -> Iterator[str]:
    steps = current_plan(project)
    models = (steps[name].make for name in views if name in steps)
    if large := [model.name for model in models if isinstance(model, Model) and model.may_be_view]:
        limit = load_settings(project).max_stored_rows
        yield (
            f"Published as views, for having over {limit:,} rows: {', '.join(large)}. To store them, remove "
            "max_stored_rows from vocflow.yaml."
        )


def _accepted_flags(connection: duckdb.DuckDBPyConnection) -> set[tuple[str, ...]]:
    sql = "select code, subject, message from flag_reviews where state = 'accepted'"
    return set(connection.execute(sql).fetchall() if has_column(connection, "flag_reviews", "state") else ())


def _review_lines(shares: list[Row]) -> Iterator[str]:
    begun = [row for row in shares if row["mass_fraction"]]
    for row in begun[:_WARNINGS_SHOWN]:
        mass, ozone = (f"{100 * row[name]:.1f} %" for name in ("mass_fraction", "ozone_fraction"))
        series = Series(row["dataset"], row["country"], row["year"])
        yield printable(f"Reviewed in {series}: {mass} of the mass and {ozone} of the ozone potential.")
    if not begun:
        yield "No source has been reviewed. `vocflow review` serves the pages for that."


def _flag_lines(flags: list[Row], accepted: set[tuple[str, ...]]) -> Iterator[str]:
    """What is wrong with the reports and libraries is the same in every build, so it is only counted."""
    own = [flag for flag in flags if not flag["is_of_a_library"]]
    counts = Counter(flag["code"] for flag in own).most_common()
    listed = ", ".join(f"{count} {code}" for code, count in counts) or "none"
    yield f"Flags: {listed}" + (f"; {len(accepted)} accepted" if accepted else "")
    warnings = [flag for flag in own if flag["severity"] == "warning" and flag["code"] != "unassigned_source"]
    warnings = [flag for flag in warnings if (flag["code"], flag["subject"], flag["message"]) not in accepted]
    # One of each kind comes before a second of any.
    kinds = [list(same) for _, same in itertools.groupby(warnings, key=lambda flag: flag["code"])]
    shown = [flag for turn in itertools.zip_longest(*kinds) for flag in turn if flag][:_WARNINGS_SHOWN]
    for flag in (*shown, *(flag for flag in own if flag["code"] in ("profile_fallback", "unbuilt_year"))):
        yield printable(f"  {flag['place']}{': ' * bool(flag['place'])}{flag['message']}")
    errata, used = len(flags) - len(own), sum(flag["bears"] for flag in flags) - len(own)
    yield (
        f"{errata} more are errata of the reports and libraries, {used} of them in profiles that these sources take. "
        'To read all: vocflow query "from quality_flags"'
    )


def _figures(
    country: str | None, year: int, in_t: float, out_t: float, profiled_t: float, memo_t: float
) -> tuple[str, ...]:
    share = f"{100 * profiled_t / in_t:.1f} %" if in_t else ""
    return country or "", str(year), f"{round(in_t, 5):,.1f}", f"{round(out_t, 5):,.1f}", share, f"{memo_t:,.1f}"
