"""Both readers of R's files give the same text."""

from importlib.util import find_spec

import pandas as pd
import pytest
import rdata

from vocflow.libraries import r_data


@pytest.mark.parametrize("compression", ["xz", "bzip2", "gzip", None])
@pytest.mark.parametrize("reader", ["rds2py", "rdata"])
def test_each_kind_of_column_is_read_as_text_with_na_as_null(tmp_path, monkeypatch, capsys, reader, compression):
    if not find_spec(reader):
        pytest.skip(f"{reader} has no wheel for this platform")
    monkeypatch.setattr(r_data, "find_spec", lambda name: name == reader)
    frame = pd.DataFrame(
        {
            "name": pd.Series(["α-pinene", None, ""], dtype=object),
            "id": pd.array([7, None, -99], dtype="Int32"),
            "rate": [8.5e-12, 100.0, float("nan")],
            "fuel": pd.Categorical(["petrol", "petrol", "diesel"]),
            "is_gas": pd.array([True, False, None], dtype="boolean"),
            "unwanted": [1.0, 2.0, 3.0],
        }
    )
    path = tmp_path / "ours.rda"
    rdata.write_rda(path, {"database": {"other": frame[["unwanted"]], "species": frame}}, compression=compression)

    tables = r_data.read_data_frames(path, "database", {"species": ["id", "name", "rate", "fuel", "is_gas"]})

    assert {name: table.rows() for name, table in tables.items()} == {
        "species": [
            ("7", "α-pinene", "8.5e-12", "petrol", "True"),
            (None, None, "100.0", "petrol", "False"),
            ("-99", "", None, "diesel", None),
        ]
    }
    assert capsys.readouterr().out == ""
