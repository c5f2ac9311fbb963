from tests.documents import write
from tests.typesetting import tables_in


def test_signs_from_the_standard_symbol_font_keep_their_meaning_and_place(tmp_path):
    path = write(tmp_path / "a.pdf", "Table 1. Ingredients", "Name|%\nα-pinene|≥25 - ≤50\nΣ others|≤3")
    assert tables_in(path)[0].texts == [["α-pinene", "≥25 - ≤50"], ["Σ others", "≤3"]]
