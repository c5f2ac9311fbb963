"""Nothing outside a project's settings can weaken a check."""

import os
import subprocess
import sys

import pandera.config
import polars as pl
import pytest

from vocflow.errors import InputError
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Table
from vocflow.schemas.validation import validate

# Ethanol's number is 64-17-5.
FALSE_CAS = "species,cas,kind,family,formula\nmoonshine,64-17-6,compound,alcohol,C2H6O"
FAULTS = """
import polars as pl
from vocflow.schemas.columns import columns
from vocflow.schemas.table import Table
from vocflow.schemas.validation import validate

rows = pl.DataFrame({"species_id": ["a", "a"], "cas": ["64-17-6", "64-17-5"]})
table = Table("mine", "", columns("species_id cas"), key=("species_id",))
for table, rows in ((table, rows), (Table("mine", "", columns("source")), pl.DataFrame({"source": [1]}))):
    print(*(flag.message for flag in validate(table, rows, {})))
"""


@pytest.mark.parametrize(
    "settings",
    [
        {"PANDERA_VALIDATION_ENABLED": "False", "PANDERA_VALIDATION_DEPTH": "SCHEMA_ONLY"},
        {"PANDERA_USE_NARWHALS_BACKEND": "True", "PANDERA_VALIDATION_DEPTH": "DATA_ONLY"},
    ],
)
def test_panderas_environment_variables_turn_no_check_off(settings):
    printed = subprocess.check_output([sys.executable, "-c", FAULTS], env=os.environ | settings, text=True)
    assert 'cas is "64-17-6"' in printed
    assert 'species_id "a" appears 2 times' in printed
    assert "to have type String" in printed


def test_a_false_cas_number_is_refused_in_a_program_that_has_turned_pandera_off(sandbox):
    sandbox.write("assets/reference/species_mine.csv", FALSE_CAS)
    with pandera.config.config_context(validation_enabled=False), pytest.raises(InputError, match="64-17-6"):
        sandbox.table("species")


def test_the_programs_own_setting_is_left_as_it_was():
    with pandera.config.config_context(validation_enabled=False):
        assert validate(Table("mine", "", columns("cas")), pl.DataFrame({"cas": ["64-17-6"]}), {})
        assert not pandera.config.get_config_context().validation_enabled
