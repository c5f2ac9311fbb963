"""Keeping text from being run as a formula when a spreadsheet opens a CSV file."""

import re

# A lone dash is a notation key, and no spreadsheet takes it for a formula.
_STARTS_A_FORMULA = re.compile(r"[\t\r]|\s*(?:=|[-+@].)", re.DOTALL)
# In a line that is written with no quoting, a spreadsheet starts a new cell after each of these.
_BEFORE_A_FORMULA = re.compile(r"""(?:^|(?<=[,;\t\r\n]))(?=[\s"]*(?:=|[-+@].))""", re.DOTALL)


def cell_as_text(value: object) -> object:
    """One cell for a CSV writer, with an apostrophe in front if it is text that starts as a formula does."""
    return f"'{value}" if isinstance(value, str) and _STARTS_A_FORMULA.match(value) else value


def line_as_text(line: str) -> str:
    """Free text such as a comment, with an apostrophe wherever a spreadsheet would start a cell with a formula."""
    return _BEFORE_A_FORMULA.sub("'", line)
