"""The release that is under review, held open with all that has been read from it."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING

from vocflow.analysis.findings import flags_in_order
from vocflow.analysis.profile_library import ProfileLibrary
from vocflow.analysis.series import IN_SERIES, Series
from vocflow.decisions.histories import PORTIONS, compounds_of, histories
from vocflow.decisions.spec import History, Key, Percents, Source
from vocflow.decisions.states import shares_reviewed, source_of
from vocflow.flags import Code
from vocflow.project import Project
from vocflow.reference.conditions import REVIEWED
from vocflow.warehouse.catalogue import Row, fetch
from vocflow.warehouse.reading import open_warehouse
from vocflow.warehouse.releases import Release, Releases

if TYPE_CHECKING:
    from vocflow.calculation.preview import Previewer

_SOURCES = """select distinct country, scheme, sector, source, activity, sectors.name
    from inventory left join sectors using (scheme, sector)
    where inventory.in_total and emission_t != 0 and dataset = ? and country is not distinct from ? order by all"""
_EVIDENCE = f"""
select inventory.country, scheme, inventory.sector, inventory.source, inventory.activity, evidence,
    sum(shares.emission_t) as emission_t, sum(ethylene_eq_t) as ethylene_eq_t
from (from source_evidence where in_total and {IN_SERIES}) as shares join inventory using (dataset, year, input_row)
group by all order by all
"""
_SERIES = """select dataset, country, list(distinct year order by year desc) as years from inventory
    where in_total and emission_t != 0 group by all order by all"""


@dataclass(frozen=True)
class Inventory:
    """One dataset's sources for one country, in all of its years."""

    sources: dict[Key, Source]
    sector_names: dict[Key, str | None]
    histories: dict[Key, History]
    compounds: dict[str, Percents]


class Edition:
    def __init__(self, project: Project, release: Release) -> None:
        self.project, self.release = project, release
        self.connection = open_warehouse(Releases(project).path(release))
        self._inventories: dict[tuple[str, str | None], Inventory] = {}
        self._evidence: dict[Series, dict[Key, list[Row]]] = {}

    def inventory(self, dataset: str, country: str | None) -> Inventory:
        if (dataset, country) not in self._inventories:
            rows = fetch(self.connection, _SOURCES, dataset, country)
            sources = [source_of(row) for row in rows]
            found = histories(self.connection.execute(PORTIONS, [dataset, country]).fetchall())
            self._inventories[dataset, country] = Inventory(
                {source.key: source for source in sources},
                {source.key: row["name"] for source, row in zip(sources, rows, strict=True)},
                found,
                compounds_of(self.connection, found.values()),
            )
        return self._inventories[dataset, country]

    def evidence(self, series: Series) -> dict[Key, list[Row]]:
        """Each source's tonnes and ozone potential in that year, by their kind of evidence."""
        if series not in self._evidence:
            found = defaultdict(list)
            for row in fetch(self.connection, _EVIDENCE, *series):
                found[source_of(row).key].append(row)
            self._evidence[series] = dict(found)
        return self._evidence[series]

    def rows_of(self, series: Series, source: Source) -> list[Row]:
        """The source's rows of `inventory` in that year."""
        sql = f"""from inventory where in_total and emission_t is not null and {IN_SERIES} and sector = $4
            order by input_row"""
        return [row for row in fetch(self.connection, sql, *series, source.sector) if source_of(row).key == source.key]

    @cached_property
    def all_series(self) -> list[Row]:
        return fetch(self.connection, _SERIES)

    @cached_property
    def overview(self) -> list[Row]:
        return shares_reviewed(self.connection)

    @cached_property
    def flags(self) -> list[Row]:
        """A stale review is mended by reviewing its source, so it is no flag to accept."""
        return [flag for flag in flags_in_order(self.connection) if flag["code"] != str(Code.STALE_REVIEW)]

    @cached_property
    def with_reviewed_rules(self) -> set[Key]:
        return {source_of(row).key for row in fetch(self.connection, "from assignments where layer = ?", REVIEWED)}

    @cached_property
    def library(self) -> ProfileLibrary:
        return ProfileLibrary(self.connection)

    @cached_property
    def previewer(self) -> "Previewer":
        from vocflow.calculation.preview import Previewer

        return Previewer(self.project.root, self.release.id)
