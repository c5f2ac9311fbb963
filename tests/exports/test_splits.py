"""The tables of splits, against the real files and lists of the programs that read them."""

import csv

import vocflow
from tests.emep_reader import real_splits, written_splits
from tests.support import shared
from vocflow.analysis.species_sets import of_geia_groups, of_mechanism
from vocflow.analysis.splits import Splits
from vocflow.exports.emep_areas import NUMBERS, country_of
from vocflow.exports.splits import write_cams, write_emissplit

UK = 27


def test_the_emep_readers_rules_take_the_real_files():
    splits, _ = real_splits()
    assert (splits[UK, 5]["C2H5OH"], splits[UK, 5]["NC4H10"]) == (9.3739, 31.9392)


def test_emissplit_passes_those_rules_and_has_the_real_files_species(example, tmp_path):
    with vocflow.connect(example.root) as connection:
        write_emissplit(Splits(connection, of_mechanism(connection, "EmChem19"), country="UK"), "a release", tmp_path)
    splits, unknown = written_splits(tmp_path)
    assert unknown == set()
    assert list(splits[UK, 1]) == list(real_splits()[0][0, 1])


def test_the_country_numbers_are_the_models():
    with shared("splits/emep_country_numbers.csv").open() as file:
        theirs = {int(row["number"]): row["code"] for row in csv.DictReader(file)}
    ours = {number: country for country, numbers in NUMBERS.items() for number in numbers}
    assert ours == {number: country_of(theirs[number]) for number in ours}
    assert {code for code in theirs.values() if len(code) == 2} - NUMBERS.keys() == {"SU", "CS", "EU", "BB"}


def test_cams_has_the_real_header(example, tmp_path):
    with vocflow.connect(example.root) as connection:
        write_cams(Splits(connection, of_geia_groups(), country="UK"), tmp_path / "cams.csv")
    ours, theirs = tmp_path / "cams.csv", shared("splits/cams_nmvoc_split_one_row.csv")
    assert ours.read_text().splitlines()[0] == theirs.read_text().splitlines()[0]
