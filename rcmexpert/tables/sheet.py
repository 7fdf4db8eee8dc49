"""The raw cells of one sheet, before its header is found."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rcmexpert.core import limits
from rcmexpert.core.errors import refuse
from rcmexpert.tables.vocabulary import blanks, tidy

Cell = str | float
"""Trimmed text, or a number that a workbook stores as a number, so that its decimal mark is certain."""

Row = Sequence[Cell]

_VALUE = re.compile(r"\W{0,3}\d[\d\W]*(?:[eET][\d\W]+)?[^\W\d]{0,7}|\d{1,2}\W[^\W\d]{3,9}\W\d[\d\W]+")


@dataclass(frozen=True, slots=True)
class Sheet:
    """The rows that are not empty. In a text file, they may differ in length."""

    name: str  # empty for a text file
    rows: list[Row]
    lines: list[int]  # the line number of each row, as an editor or a spreadsheet shows it
    guessed_encoding: str | None = None  # with a sample; set only if the guess may be wrong
    has_merged_rows: bool = False
    format_words: frozenset[str] = frozenset()  # the units in the workbook's number formats


def text_of(cell: Cell) -> str:
    """Return the cell as one line of text. A cell such as 'N/A' or '-' gives an empty string."""
    text = tidy(cell) if isinstance(cell, str) else f"{cell:.15g}"
    return "" if text.casefold() in blanks() else text


def as_written(cell: Cell) -> str:
    """Return the cell's text with its line breaks, even if it says 'None' or 'N/A'."""
    return "\n".join(map(tidy, cell.splitlines())).strip() if isinstance(cell, str) else text_of(cell)


def is_value(cell: Cell) -> bool:
    """Return whether a cell looks like a number or a date, and so cannot be a header."""
    return not isinstance(cell, str) or bool(_VALUE.fullmatch(cell[:60]))


def check_size(path: Path, rows: int, cells: int) -> None:
    if rows > limits.TABLE_ROWS:
        raise refuse(f"has more than the limit of {limits.TABLE_ROWS:,} rows; split it", path)
    if cells > limits.TABLE_CELLS:
        limit = f"the limit of {limits.TABLE_CELLS:,} cells"
        raise refuse(f"covers more than {limit}; delete stray cells far from the table, or split it", path)
