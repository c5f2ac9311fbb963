import pytest
from hypothesis import given
from hypothesis import strategies as st

from vocflow.errors import InputError
from vocflow.files import text
from vocflow.files.numbers import decimal_mark, last_digit_step, parse_number
from vocflow.files.text import read_text
from vocflow.flags import Code


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_unicode_encodings_and_line_ends_read_alike(sandbox, encoding, line_end):
    read = read_text(sandbox.write("a.txt", f"caf\u00e9,1{line_end}b,2".encode(encoding)), "a.txt")
    assert (read.content, read.flags) == ("caf\u00e9,1\nb,2", [])


def test_a_code_page_is_flagged_unless_it_is_stated(sandbox):
    path = sandbox.write("a.txt", "a\nŁódź".encode("cp1250"))
    assert [(flag.code, flag.location) for flag in read_text(path, "a.txt").flags] == [
        (Code.ASSUMED_ENCODING, "line 2")
    ]
    stated = read_text(path, "a.txt", "cp1250")
    assert (stated.content, stated.flags) == ("a\nŁódź", [])


@pytest.mark.parametrize(
    ("content", "cause"),
    [(b"%PDF-1.4", "a PDF"), (b"year,sector\n1998,\0", "NUL"), ("é".encode() + b" \xe9", "not valid UTF-8")],
)
def test_what_is_not_text_is_refused(sandbox, content, cause):
    with pytest.raises(InputError, match=cause):
        read_text(sandbox.write("a.csv", content), "a.csv")


def test_a_file_past_the_limit_is_refused_unread(tmp_path):
    with (tmp_path / "big.csv").open("wb") as file:
        file.truncate(text.MAX_TEXT_BYTES + 1)
    with pytest.raises(InputError, match="past the limit of 200 MiB"):
        read_text(tmp_path / "big.csv", "big.csv")


@pytest.mark.parametrize(
    ("typed", "mark", "value"),
    [
        ("1,234.5", ".", 1234.5),
        ("1.234,5", ",", 1234.5),
        ("1 234,5", ",", 1234.5),
        ("1'234.5", ".", 1234.5),
        ("4.96E-05", ".", 0.0000496),
        ("−3", ".", -3),
        *((bad, ".", None) for bad in ("nan", "inf", "1e999", "1_000", "12,34", "1 2", "１２", "")),
    ],
)
def test_numbers_are_read_as_typed(typed, mark, value):
    assert parse_number(typed, mark) == value


@given(st.floats(-1e12, 1e12))
def test_a_number_survives_either_decimal_mark(value):
    assert parse_number(repr(value)) == value
    assert parse_number(repr(value).replace(".", ","), ",") == value


@pytest.mark.parametrize(("typed", "step"), [("12.34", 0.01), ("1200", 1), ("4.96E-05", 1e-7)])
def test_the_last_digit_gives_the_rounding(typed, step):
    assert last_digit_step(typed) == step


@pytest.mark.parametrize(
    ("cells", "delimiter", "mark"),
    [(["1,234", "0,5"], ";", ","), (["1,234", "0.5"], ",", "."), (["1.234"], ",", "."), (["1.234", "0.123"], ";", ".")],
)
def test_other_cells_settle_the_decimal_mark(cells, delimiter, mark):
    assert decimal_mark(enumerate(cells), "a.csv", delimiter) == mark


@pytest.mark.parametrize(
    ("cells", "delimiter", "cause"),
    [(["1,234"], ",", "ambiguous"), (["1.234", "7"], ";", "ambiguous"), (["1,5", "2.5"], ";", "Use one mark")],
)
def test_a_decimal_mark_in_doubt_is_not_guessed(cells, delimiter, cause):
    with pytest.raises(InputError, match=cause):
        decimal_mark(enumerate(cells), "a.csv", delimiter)
