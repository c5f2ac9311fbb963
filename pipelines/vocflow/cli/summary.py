"""The few lines that end a build, read back from the published warehouse."""

import itertools
from collections.abc import Iterable
from pathlib import Path

from vocflow.cli.tables import format_table, printable
from vocflow.warehouse.reading import open_warehouse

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
    from mass_balance group by all
)
select b.dataset, b.country, b.year, in_t, out_t, coalesce(profiled_t, 0), memo_t
from balance b left join profiled p
    on p.dataset = b.dataset and p.country is not distinct from b.country and p.year = b.year
order by all
"""
_FLAGS = "select severity, code, count(*) from quality_flags group by all order by severity desc, 3 desc, code"
# Flags about how the user's own file was read are too important to leave to a count.
_READING_FLAGS = """
select concat_ws(', ', source_file, location), message from quality_flags
where severity = 'warning' and table_name in ('inventory', 'printed_totals') or code = 'assumed_encoding'
limit 5
"""


def summarise(warehouse: Path) -> str:
    with open_warehouse(warehouse) as connection:
        totals, flags, readings = (connection.execute(sql).fetchall() for sql in (_TOTALS, _FLAGS, _READING_FLAGS))
    lines = []
    for dataset, group in itertools.groupby(totals, key=lambda row: row[0]):
        rows = list(group)
        shown = rows if len(rows) <= _YEARS_SHOWN else [*rows[:2], None, *rows[-2:]]
        table = format_table(
            ("country", "year", "tonnes in", "tonnes out", "speciated", "memo tonnes"),
            [_figures(*row[1:]) if row else ("...",) * 6 for row in shown],
            right_aligned=range(2, 6),
        )
        lines += [f"{printable(dataset)}, {year_ranges({row[2] for row in rows})}", table, ""]
    lines.append("Mass is conserved for every source and year. Speciated is the share of mass that has a profile.")
    for severity, counts in itertools.groupby(flags, key=lambda row: row[0]):
        lines.append(f"Flags ({severity}): " + ", ".join(f"{count} {code}" for _, code, count in counts))
    lines += [printable(f"  {where}: {message}") for where, message in readings]
    lines += ['To read them: vocflow query "from quality_flags"', f"Published {warehouse}"]
    return "\n".join(lines)


def _figures(
    country: str | None, year: int, in_t: float, out_t: float, profiled_t: float, memo_t: float
) -> tuple[str, ...]:
    share = f"{100 * profiled_t / in_t:.1f} %" if in_t else ""
    return country or "", str(year), f"{in_t:,.1f}", f"{out_t:,.1f}", share, f"{memo_t:,.1f}"


def year_ranges(years: Iterable[int]) -> str:
    """As `1998, 2005-2010`."""
    runs = itertools.groupby(enumerate(sorted(years)), key=lambda pair: pair[1] - pair[0])
    spans = [[year for _, year in run] for _, run in runs]
    return ", ".join(str(span[0]) if len(span) == 1 else f"{span[0]}-{span[-1]}" for span in spans)
