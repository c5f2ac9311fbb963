"""A spec that quotes a header as an earlier release misread it still gives its cells, with a flag."""

import pytest

from tests.documents import write
from vocflow.errors import InputError
from vocflow.extract.documents import document_for
from vocflow.files.options import FileOptions
from vocflow.source_spec import TableSpec
from vocflow.speciation.report_tables import extract_table


def extracted(folder, *headers):
    path = write(
        folder / "a.pdf", "Table 1. Coatings", "Compound|Primer (wt %)|Topcoat (wt %)\nethanol|70|45\nhexane|30|55"
    )
    kinds = "species", "share", "share"
    columns = [
        {"id": name, "kind": kind, "header": text} for name, kind, text in zip("abc", kinds, headers, strict=True)
    ]
    spec = TableSpec(id="t", role="profile", caption="Table 1", columns=columns)
    return extract_table(document_for(spec, path, "a.pdf", FileOptions()), spec)


@pytest.mark.parametrize("headers", [("", "(wt %)", "(wt %)"), ("Compound", "Primer Topcoat (wt %)", "(wt %)")])
def test_a_header_with_words_missing_or_misplaced_is_taken_in_order(tmp_path, headers):
    table = extracted(tmp_path, *headers)
    assert [(row["b"].number, row["c"].number) for row in table.rows] == [(70, 45), (30, 55)]
    assert ["the spec words it otherwise" in flag.message for flag in table.flags] == [True]


def test_columns_in_another_order_are_not(tmp_path):
    with pytest.raises(InputError, match="do not match its spec"):
        extracted(tmp_path, "Compound", "Topcoat", "Primer")
