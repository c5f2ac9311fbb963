import pytest


@pytest.mark.parametrize(
    "sql",
    [
        'select table_name, "row", column_id, text, value, upper_limit from report_cells',
        "select * from profile_species",
        "select * exclude (location) from reactivity_factors",
        "select * exclude (location) from corrections",
    ],
)
def test_the_table_blocks_give_the_same_rows_as_the_full_texts(example, from_full_texts, sql):
    assert example.rows(sql) == from_full_texts.rows(sql)


def test_every_cell_is_found_at_the_place_that_it_cites(reports):
    cells = reports.rows("select source_file, line, column_number, printed, column_id from report_cells")
    files = {cell[0] for cell in cells}
    texts = {file: reports.project.find(file).read_text(encoding="utf-8").split("\n") for file in files}
    assert len(cells) > 10_000
    for file, line, column, printed, column_id in cells:
        text = texts[file][line - 1]
        # A description wraps over several lines, and cites the first.
        wanted = printed.split()[0] if column_id == "description" else printed
        assert wanted in " ".join((text.split("\t")[column - 1] if "\t" in text else text).split())


def test_every_printed_name_resolves(reports):
    assert reports.rows("select species from species where kind = 'unresolved'") == []


def test_usable_profiles_are_normalised_and_have_formulas(reports):
    profiles = reports.rows(
        """select sum(mass_fraction),
            sum(mass_fraction) filter (formula is not null) / sum(mass_fraction) filter (species_id != 'unspeciated')
        from profile_species join species using (species_id) join profiles using (profile_id)
        where status != 'quarantined' group by profile_id"""
    )
    assert len(profiles) > 30
    for total, with_formula in profiles:
        assert total == pytest.approx(1, abs=1e-12)
        assert with_formula >= 0.99


def test_a_repair_is_listed_with_its_reason(reports):
    ((used, origin, reason),) = reports.rows("select used, origin, reason from corrections where found = '1112.1'")
    assert (used, origin) == ("112.1", "declared")
    assert "111.9" in reason
