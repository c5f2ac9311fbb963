"""The choice of a scheme, among small tables in which the same codes mean different things."""

import pytest

from tests.support import framed
from vocflow.inventories.schemes import Evidence
from vocflow.reference.sectors import AmbiguousCodeError, SectorTables
from vocflow.schemas.inventories import SECTORS

TABLES = """
    scheme,sector,name,gnfr,in_total
    NFR19,1A1a,Power,A,true
    NFR19,2G,Fireworks,E,true
    NFR19,3B1,Cattle,K,true
    NFR19,3B2,Sheep,K,true
    NFR19,5A,Landfill,J,true
    NFR19,11C,Trees,N,false
    NFR19,1A3di(i),Ships at sea,P,false
    NFR19,1A3di(ii),Barges,G,true
    SNAP,0601,Paint,E,true
    IPCC1996,1A1a,Power,A,true
    IPCC1996,3B,Degreasing,E,true
    IPCC1996,4E,Savanna,L,true
    IPCC1996,5A,Forest,N,false
    IPCC1996,7A,Peat fires,M,true
    IPCC2006,1A1a,Power,A,true
    IPCC2006,1A3di,Bunkers,P,false
    IPCC2006,3B,Cropland,L,true
    IPCC2006,4E,Sewage,J,true
    IPCC2006,5A,Deposition,M,true
    CRF,1A1a,Power,A,true
    NATIONAL,ALL,Everything,,true
    """


def choose(rows, allowed=()):
    names = {code: name for code, _, name in (row.strip().partition(" ") for row in rows.split(","))}
    return Evidence(SectorTables(framed(SECTORS, TABLES)), list(names), names).choose(allowed)


@pytest.mark.parametrize(
    ("rows", "allowed", "schemes", "doubt"),
    [
        ("1A1a, 3B1", (), "NFR19 NFR19", None),
        ("2G, 2G1, 9Z", (), "NFR19 NFR19 None", None),
        ("0601, 9Z", (), "SNAP None", None),
        ("2G, 77", (), "NFR19 None", None),
        ("ALL", (), "None", None),
        ("1A1a, 7A, 9Z", (), "IPCC1996 IPCC1996 IPCC1996", None),
        ("1A1a, 4E Sewage works", (), "IPCC2006 IPCC2006", None),
        ("3B Sheep and goats", (), "NFR19", None),
        ("3B Degreasing", (), "IPCC1996", None),
        ("3B Cropland", (), "IPCC2006", None),
        ("3B Cropland, 5A Deposition, 9Z", (), "IPCC2006 IPCC2006 IPCC2006", None),
        ("3B", (), "NFR19", 'the sector "3B" is cattle and more in NFR19, and degreasing in IPCC1996'),
        ("5A Deposition", (), "NFR19", 'the sector "5A" is landfill in NFR19, and deposition in IPCC2006'),
        ("1A3di International bunkers, 2G", (), "NFR19 NFR19", None),
        ("1A1a", ("CRF", "IPCC1996"), "CRF", None),
        ("1A1a, 7A", ("CRF", "IPCC1996"), "IPCC1996 IPCC1996", None),
        ("9Z", ("GNFR", "CRF"), "CRF", None),
        ("9Z", ("GNFR",), "None", None),
    ],
)
def test_the_codes_choose_the_scheme_and_their_names_settle_a_tie(rows, allowed, schemes, doubt):
    chosen = choose(rows, allowed)
    assert " ".join(map(str, chosen.schemes.values())) == schemes
    assert (chosen.doubt and chosen.doubt[1], chosen.memo) == (doubt, {"1A3di"} if "bunkers" in rows else set())


@pytest.mark.parametrize(
    ("rows", "message"),
    [
        ("1A1a, 4E", '"4E" is savanna in IPCC1996, and sewage in IPCC2006'),
        ("0601, 77", '"77" looks like SNAP'),
        ("11C7", '"11C7" looks like NFR19'),
        ("1A3di Shipping, 2G", '"1A3di" is a memo item in IPCC2006'),
        ("2G, 5A, 4E, 7A", '"2G" is fireworks in NFR19, and not in IPCC1996'),
    ],
)
def test_a_code_that_the_evidence_does_not_settle_is_refused(rows, message):
    with pytest.raises(AmbiguousCodeError, match=message):
        choose(rows)
