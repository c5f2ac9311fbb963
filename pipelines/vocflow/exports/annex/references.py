"""The profiles and publications that one inventory rests on, and no others that the warehouse holds."""

from collections import defaultdict
from collections.abc import Iterable

from vocflow.exports.annex.styles import REFERENCE
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.word import WordFile
from vocflow.speciation.made_profiles import original_of

_SCALE = """select citation from scales join reports using (report) where scale = 'naei_2000'"""
_TABLES = """select distinct profile_id, citation from recipe_parts
    join (select distinct table_name, report from report_cells) using (table_name) join reports using (report)"""
# The warehouse does not name a recipe's model. A material's code is in the route. A headspace sets every share, and
# unlike the share of a family it treats the family's members differently.
_MODELS = """
select profile_id, citation from recipe_parts
join building_materials as materials on is_modelled and route like material || ' from % h to % h'
join reports on reports.source_file = materials.source_file
union
select profile_id, citation from reports, (
    select profile_id from recipe_parts join species using (species_id) group by profile_id
    having bool_and(is_modelled) and count(distinct round(adjustment, 9)) > count(distinct coalesce(family, ''))
)
where source_file in (select source_file from activity_coefficients)
"""


class References:
    def __init__(self, subject: Subject, profile_ids: Iterable[str]) -> None:
        self._subject = subject
        self.ingredients: dict[str, list[str]] = defaultdict(list)
        """The profiles that each recipe takes."""
        sql = (
            "select distinct profile_id, from_profile_id from recipe_parts where from_profile_id not null order by all"
        )
        for row in subject.rows(sql):
            self.ingredients[row["profile_id"]].append(row["from_profile_id"])
        used = {one for profile_id in profile_ids for one in self._with_ingredients(original_of(profile_id))}
        sql = """from profiles left join (select report, citation from reports) using (report)
            where list_contains(?::text[], profile_id) order by profile_id"""
        self.profiles = {row["profile_id"]: row for row in subject.rows(sql, sorted(used))}
        """Those that a source takes in some year, itself or through recipes."""
        fetched = subject.rows("from fetched_files") if subject.has("fetched_files", "citation") else []
        self._fetched = {row["source_file"]: row["citation"] for row in fetched}
        self._cited: dict[str, set[str]] = defaultdict(set)
        models = subject.rows(_MODELS) if subject.has("recipe_parts", "is_modelled") else []
        for row in [*self.profiles.values(), *subject.rows(_TABLES), *models]:
            citation = self._speciate(row["source_file"]) if row.get("report") == "speciate" else row["citation"]
            if citation and row["profile_id"] in used:
                self._cited[row["profile_id"]].add(citation)
        self._scale = {row["citation"] for row in subject.rows(_SCALE)}
        self._structures = set(map(self._speciate, self._files_of_structures()))
        self._citations = sorted(self._scale.union(self._structures, *self._cited.values()), key=str.casefold)

    def number(self, profile_id: str) -> str:
        """As "P12", by which the annex's tables refer to it."""
        return f"P{list(self.profiles).index(profile_id) + 1}"

    def of_profile(self, profile_id: str) -> str:
        """As "[1, 3]", or empty if it rests on nothing that is published."""
        return self._marks(set().union(*(self._cited[one] for one in self._with_ingredients(profile_id))))

    @property
    def of_scale(self) -> str:
        return self._marks(self._scale)

    @property
    def of_structures(self) -> str:
        return self._marks(self._structures)

    def write(self, page: WordFile) -> None:
        page.heading("References")
        for number, citation in enumerate(self._citations, 1):
            page.paragraph(f"[{number}]\t{citation}", style=REFERENCE)

    def _marks(self, citations: set[str]) -> str:
        numbers = [str(number) for number, one in enumerate(self._citations, 1) if one in citations]
        return f"[{', '.join(numbers)}]" if numbers else ""

    def _with_ingredients(self, profile_id: str) -> set[str]:
        return {profile_id}.union(*map(self._with_ingredients, self.ingredients[profile_id]))

    def _speciate(self, source_file: str) -> str:
        """Only a copy that was fetched has a known version."""
        return self._fetched.get(source_file) or "US EPA. SPECIATE, from the project's own copy."

    def _files_of_structures(self) -> list[str]:
        """Those that give the POCP of one of the year's species."""
        wanted = [row["species_id"] for row in self._subject.species if row["pocp_basis"] == "structure"]
        sql = "select distinct source_file from structure_pocps where list_contains(?, species_id)"
        return [row["source_file"] for row in self._subject.rows(sql, wanted)] if wanted else []
