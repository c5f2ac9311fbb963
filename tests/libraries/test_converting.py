"""Small files in the layouts of the fetched libraries, as plain tables."""

import hashlib

import pandas as pd
import pytest
import rdata

from tests.inventories.test_official_formats import workbook
from vocflow.errors import InputError
from vocflow.libraries.catalogue import Catalogue, Library, read_record
from vocflow.libraries.converting import _SPECIATE_COLUMNS, CONVERTERS
from vocflow.libraries.fetching import fetch_library


def data_frame(cells, columns=None):
    """rdata writes text only from columns of objects."""
    frame = pd.DataFrame(cells, columns=columns)
    return frame.astype(dict.fromkeys(frame.select_dtypes(exclude="number"), object))


def test_speciate_keeps_its_gas_profiles_and_the_row_that_each_line_came_from(tmp_path):
    given = {
        "PROFILES": {"PROFILE_CODE": ["1", "2", "3"], "PROFILE_TYPE": ["PM", "GAS", "GAS-VBS"]},
        "SPECIES": {"PROFILE_CODE": ["3", "1", "2"], "WEIGHT_PERCENT": [0.1, 50.0, 99.25]},
    }
    tables = {
        name: data_frame(dict.fromkeys(columns.split(), (1.0, 2.0, 3.0)) | given.get(name, {}))
        for name, columns in _SPECIATE_COLUMNS.items()
    }
    rdata.write_rda(tmp_path / "S.rda", {"SPECIATE": tables})
    converted = CONVERTERS["speciate"](tmp_path / "S.rda")
    assert converted["profiles.csv"]["PROFILE_CODE"].to_list() == ["2", "3"]
    assert converted["species.csv"].select("PROFILE_CODE", "WEIGHT_PERCENT", "ORIGIN").rows() == [
        ("3", "0.1", "S.rda, SPECIES, row 1"),
        ("2", "99.25", "S.rda, SPECIES, row 3"),
    ]


def test_the_guidebooks_profiles_become_a_column_each(tmp_path):
    rows = [
        ("ethane", "LDV", "G", "PRE", 1.5),
        ("ethane", "LDV", "E85", "all", 9.0),
        ("ethane", "HDV", "D", "all", 0.25),
    ]
    table = data_frame([*rows, ("ethene", "HDV", "D", "all", 7.0)], columns=["species", "veh", "fuel", "eu", "x"])
    rdata.write_rda(tmp_path / "s.rda", {"sysdata": {"nmhc": table}})
    assert CONVERTERS["guidebook"](tmp_path / "s.rda")["guidebook_road.csv"].to_dict(as_series=False) == {
        "species": ["ethane", "ethene"],
        "LDV G PRE": ["1.5", None],
        "HDV D all": ["0.25", "7.0"],
        "ORIGIN": ["s.rda, nmhc, rows 1 3", "s.rda, nmhc, rows 4"],
    }


def library(**fields):
    file = {"repository": "us/data", "commit": "a" * 40, "path": "t.xlsx", "sha256": "0" * 64, "into": "libraries"}
    return {"description": "d", "citation": "c", "terms": "t", "files": [file | fields]}


def fetch_traci(cold, toluene):
    rows = [
        ["Substance Name", "CAS #", "Acid", "Smog Air"],
        ["TOLUENE", 108883, 0, toluene],
        ["LEAD", 7439921, 0, "n/a"],
    ]
    content = workbook({"Substances": [*rows, ["ASH", 1, 0, None, "x"], ["VOC", "x", 0, 3.6], ["ETHENE", 74851, 0, 9]]})
    cold.write(f"mirror/us/data/{'a' * 40}/t.xlsx", content)
    pinned = Library(**library(sha256=hashlib.sha256(content).hexdigest(), convert="traci"))
    said = []
    return fetch_library(cold.project, "traci", pinned, (cold.root / "mirror").as_uri(), said.append), said, pinned


def test_a_converted_library_is_written_once_and_replaced_by_its_next_version(cold):
    name = "raw/libraries/traci_smog.csv"
    written, said, pinned = fetch_traci(cold, 4.005)
    assert (written, said) == ([name], ["getting us/data t.xlsx", "converting t.xlsx"])
    assert (cold.root / name).read_text().splitlines() == [
        "Substance,CAS,Smog Air,ORIGIN",
        'TOLUENE,108-88-3,4.005,"t.xlsx, Substances, row 2"',
        'VOC,,3.6,"t.xlsx, Substances, row 5"',
        'ETHENE,74-85-1,9,"t.xlsx, Substances, row 6"',
    ]
    assert fetch_library(cold.project, "traci", pinned, str(cold.root / "no mirror"), pytest.fail) == []
    (cold.root / name).unlink()
    assert fetch_library(cold.project, "traci", pinned, str(cold.root / "no mirror"), said.append) == [name]
    assert fetch_traci(cold, 5.5)[0] == [name]
    assert read_record(cold.project)[name].sha256 == hashlib.sha256((cold.root / name).read_bytes()).hexdigest()
    assert "108-88-3,5.5" in (cold.root / name).read_text()


def test_a_fetched_file_that_was_edited_is_not_taken_as_in_place(cold):
    (name,), _, pinned = fetch_traci(cold, 4.005)
    cold.write(name, "edited")
    with pytest.raises(InputError, match="would be replaced"):
        fetch_library(cold.project, "traci", pinned, str(cold.root / "mirror"), print)


def test_libraries_are_chosen_by_name_or_group_and_come_after_what_they_need():
    libraries = {"a": library(), "b": library() | {"needs": ["c"]}, "c": library()}
    catalogue = Catalogue(libraries=libraries, groups={"libraries": ["a"], "more": ["b", "a"]})
    assert [list(catalogue.chosen(names)) for names in ([], ["b"], ["more"])] == [["a"], ["c", "b"], ["c", "b", "a"]]
    with pytest.raises(ValueError, match='there is no library "d"'):
        Catalogue(libraries=libraries, groups={"more": ["a", "d"]})


@pytest.mark.parametrize("path", ["", "/top", "a/../b", "a\\b", "c:b"])
def test_a_librarys_file_stays_inside_the_project(path):
    with pytest.raises(ValueError, match="must be a relative path"):
        Library(**library(into=path))


def test_the_yields_of_compounds_with_a_cas_number_are_kept(tmp_path):
    rows = [("methane", "74-82-8", None), ("C9 alkanes", None, 0.06), ("toluene", "108-88-3", 0.36)]
    rdata.write_rda(tmp_path / "s.rda", {"datacas": data_frame(rows, columns=["Description", "CAS", "soay"])})
    (table,) = CONVERTERS["foqat"](tmp_path / "s.rda").values()
    assert table.rows() == [("toluene", "108-88-3", "0.36", "s.rda, datacas, row 3")]
