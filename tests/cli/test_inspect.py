"""`vocflow inspect`, and the same account in a build's summary."""

import pytest

INVENTORY = """
    Country,Substance,sector,source,year,Value,unit,checked by
    FR,NMVOC,2D3f,Dry cleaning,2020,3,kt,A
    FR,NMVOC,2C3,Smelters,2020,1,kt,B
    FR,NMVOC,11C,Trees,2020,50,kt,A
    FR,NOx,2C3,Smelters,2020,9,kt,B
"""
UNDERSTOOD = """m, 2020
  Format: plain table. Scheme: NFR19. Unit: kt. The pollutant is "NMVOC".
  Columns: country, Substance as pollutant, sector, source, year, Value as emission, unit. Not needed: checked by.
  Rows of other pollutants were left out: NOx (1).
"""


def test_it_says_what_was_understood_and_builds_nothing(cold):
    result = cold.run_here("inspect", cold.write("m.csv", INVENTORY))
    assert result.stdout.startswith(UNDERSTOOD)
    words = " ".join(result.stdout.split())
    assert "FR 2020 4,000.0 50,000.0" in words
    assert "25.0 % of those tonnes would have no profile" in words
    assert "2C3 Smelters 1,000.0" in words
    assert [path.name for path in cold.root.iterdir()] == ["m.csv"]


@pytest.mark.slow
def test_the_summary_of_a_build_says_the_same(sandbox):
    assert UNDERSTOOD in sandbox.summary(sandbox.write("m.csv", INVENTORY)).stdout


def test_a_missing_file_is_a_message(cold):
    result = cold.run_here("inspect", "absent.csv")
    assert (result.returncode, "Traceback" in result.stderr) == (1, False)
    assert "absent.csv" in result.stderr
