import duckdb
import pytest

from vocflow.mechanisms.stereoisomers import stereoisomers
from vocflow.warehouse.catalogue import Catalogue

KNOWN = [
    ("limonene", "138-86-3", "compound", "C10H16"),
    ("alpha-pinene", "80-56-8", "compound", "C10H16"),
    ("beta-pinene", "127-91-3", "compound", "C10H16"),
    ("2-butanol", "78-92-2", "compound", "C4H10O"),
    ("our own diol", None, "compound", "C9H20O2"),
]


def alike(name, cas=None, kind="compound", formula="C10H16", smiles=None):
    with duckdb.connect() as connection:
        connection.execute("create table species_names (name_key text, species_id text)")
        connection.execute("create table species (species_id text, species text, cas text, kind text, formula text)")
        rows = [(row[0], *row) for row in (*KNOWN, (name, cas, kind, formula))]
        connection.executemany("insert into species values (?, ?, ?, ?, ?)", rows)
        return stereoisomers(Catalogue(connection), {name: smiles}).get(name, [])


@pytest.mark.parametrize(
    "prefix", ["dl-", "d-", "L-", "(+)-", "(±)-", "(+/-)-", "(R)-(+)-", "(4S)-", "(RS)-", "rac-", "D,L-"]
)
def test_a_name_with_a_mark_of_handedness_is_its_compound(prefix):
    assert alike(f"{prefix}limonene") == ["limonene"]


def test_a_cas_number_or_a_structure_shows_it_under_any_name():
    assert alike("orange terpene", "5989-54-8") == ["limonene"]
    assert alike("pine terpene", smiles="CC1=CC[C@H]2C[C@@H]1C2(C)C") == ["alpha-pinene"]
    assert alike("(2R,3S)-our own diol", formula="C9H20O2") == ["our own diol"]


def test_an_isomer_with_other_bonds_is_none_and_nor_is_a_mixture_that_has_its_structure():
    assert alike("gamma-terpinene", "99-85-4") == []
    assert alike("(R)-1-butanol", "71-36-3", formula="C4H10O") == []
    assert alike("fragrances", kind="mixture", smiles="CC(=C)C1CCC(C)=CC1") == []
    assert alike("d-limonene", formula="C10H16O") == []
    assert alike("scrawl", smiles="not a structure") == []
