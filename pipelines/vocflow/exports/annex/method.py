"""What the release did to this inventory. A step that did nothing to it is not described."""

from vocflow.analysis.series import IN_DATASET, IN_SERIES
from vocflow.exports.annex.references import References
from vocflow.exports.annex.subject import Subject
from vocflow.exports.annex.usage import Usage
from vocflow.exports.annex.word import WordFile
from vocflow.exports.annex.wording import counted, kilotonnes, listed, share, years
from vocflow.speciation.made_profiles import left_out_of

_SPLITS = {
    "own_inventory": "the country's own finer inventory",
    "declared": "shares that are declared in a file of parts, which may be assumptions",
    "typical": "the make-up of a typical country",
}
_POCPS = {
    "determined": "determined with a model in that reference",
    "estimated": "estimated there from structure",
    "guessed": "guessed there",
    "structure": "estimated by vocflow from structure and OH rate constant",
    "surrogate": "taken from related compounds",
    "default": "the scale's default value",
}


def write_method(page: WordFile, subject: Subject, usage: Usage, references: References) -> None:
    page.heading("Method")
    page.heading("The inventory", 2)
    _write_inventory(page, subject, usage)
    page.heading("Speciation", 2)
    _write_speciation(page, subject, references)
    _write_splits(page, subject)
    _write_changed_profiles(page, subject, usage)
    page.heading("Ozone potential and carbon", 2)
    _write_factors(page, subject, references)


def _write_inventory(page: WordFile, subject: Subject, usage: Usage) -> None:
    sql = f"""select list(distinct source_file order by source_file) as files,
        list(distinct scheme order by scheme) filter (in_total and scheme not null) as schemes,
        sum(emission_t) filter (not in_total and year = $3) as memo_t
        from inventory where {IN_DATASET}"""
    (row,) = subject.rows(sql, *subject.series)
    text = f"The emissions were read from {listed(row['files'])}. The national total has "
    text += f"{counted(len(usage.sources), 'source')} with a mass in {years(subject.totals)}"
    text += f", under {listed(row['schemes'])} codes." if row["schemes"] else "."
    if row["memo_t"]:
        text += f" Memo items, {kilotonnes(row['memo_t'])} kt in {subject.series.year}, are left out of this annex."
    page.paragraph(text)


def _write_speciation(page: WordFile, subject: Subject, references: References) -> None:
    has_f_gases = subject.has("species_limits", "is_nmvoc") and subject.rows("from species_limits where not is_nmvoc")
    page.paragraph(
        "A profile gives each compound's share of a source's mass. Rules give each source one profile or a weighted "
        "mix. A compound's emission is the source's NMVOC, times the profile's weight, times the compound's share, "
        "summed over the profiles. Mass that has no profile is kept as “unspeciated”, so the compounds add up to the "
        "national total."
    )
    text = (
        f"{'Methane and F-gases are' if has_f_gases else 'Methane is'} left out of each profile, and the rest is "
        "scaled to 100\u00a0%. A profile whose printed shares sum to more than "
        f"{subject.release.settings['profile_quarantine_points']:g} points from 100 is not used."
    )
    if any(one["report"] == "recipe" for one in references.profiles.values()):
        text += " Some profiles are recipes, which are made from other profiles, from a model or from stated shares."
    page.paragraph(text)


def _write_splits(page: WordFile, subject: Subject) -> None:
    if not subject.has("source_profiles", "split_basis"):
        return
    sql = f"""select split_basis, sum(emission_t * weight_fraction) as emission_t from source_profiles
        where in_total and {IN_SERIES} and split_basis not null and emission_t != 0 group by 1 order by 2 desc, 1"""
    if rows := subject.rows(sql, *subject.series):
        page.paragraph(
            "A sector that is too coarse for one rule is split into finer parts, and each part takes its own rule. "
            f"In {subject.series.year}, these shares of the national mass were split with weights from:"
        )
        for row in rows:
            page.bullet(f"{_SPLITS[row['split_basis']]}: {share(row['emission_t'], subject.total['emission_t'])}")
        page.paragraph("A part that is still too coarse is split again, and those weights may be another country's.")


def _write_changed_profiles(page: WordFile, subject: Subject, usage: Usage) -> None:
    names = {row["species_id"]: row["species"] for row in subject.rows("select species_id, species from species")}
    reported = {row["species_id"] for row in subject.of_all_years("reported_compounds")}
    if reported:
        page.paragraph(
            f"Where the inventory has a source's own figure for {listed(sorted(names[one] for one in reported))}, "
            "that figure is used. The source's other compounds share the rest of its NMVOC."
        )
    banned: dict[str, int] = {}
    for profile_id, year in sorted(usage.first_years.items(), key=lambda pair: pair[1]):
        for species_id in set(left_out_of(profile_id)) - reported:
            banned.setdefault(names[species_id], year)
    if banned:
        page.paragraph(
            "Some profiles hold a compound that has since been banned. It is left out after its last year of use, and "
            "the other compounds share its mass. The first years of this inventory in which that applies are:"
        )
    for year in sorted(set(banned.values())):
        page.bullet(f"{year}, for {listed(sorted(name for name in banned if banned[name] == year))}")


def _write_factors(page: WordFile, subject: Subject, references: References) -> None:
    page.paragraph(
        "Ozone potential is each compound's mass times its photochemical ozone creation potential (POCP), over 100. "
        f"The POCPs are those of reference {references.of_scale}, on which ethylene is 100, so the result is a mass of "
        "ethylene equivalent. It compares compounds, and is not a mass of ozone. By share of the national mass in "
        f"{subject.series.year}, the POCP is:"
    )
    found = {row["pocp_basis"]: row["share_fraction"] for row in subject.of_the_year("pocp_coverage")}
    for basis, words in _POCPS.items():
        if found.get(basis):
            cited = f" {references.of_structures}" if basis == "structure" else ""
            page.bullet(f"{words}{cited}: {share(found[basis])}")
    page.paragraph(
        "Carbon is worked out from each compound's formula, or from a representative formula for a mixture. Mass with "
        f"no formula is taken to be {100 * subject.release.settings['default_carbon_fraction']:g}\u00a0% carbon."
    )
