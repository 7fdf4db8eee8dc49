"""Cells as a file holds them, before any is taken for a header."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from rcmexpert.core import limits
from rcmexpert.core.errors import refuse
from rcmexpert.tables.vocabulary import blanks, tidy

Cell = str | float
"""Text without spaces around it, or a workbook's own number, about whose decimal mark there is no doubt."""

Row = Sequence[Cell]

_VALUE = re.compile(r"\W{0,3}\d[\d\W]*(?:[eET][\d\W]+)?[^\W\d]{0,7}|\d{1,2}\W[^\W\d]{3,9}\W\d[\d\W]+")


@dataclass(frozen=True, slots=True)
class Sheet:
    """The rows that hold something. Those of a text file may differ in length."""

    name: str  # empty for a text file
    rows: list[Row]
    lines: list[int]  # where each row starts, as an editor or a spreadsheet counts
    guessed_encoding: str | None = None  # where the guess is open to doubt
    has_merged_rows: bool = False
    format_words: frozenset[str] = frozenset()  # what its workbook's number formats show after a number


def text_of(cell: Cell) -> str:
    """A cell on one line; empty where it says 'nothing' in one of the usual ways."""
    text = tidy(cell) if isinstance(cell, str) else f"{cell:.15g}"
    return "" if text.casefold() in blanks() else text


def as_written(cell: Cell) -> str:
    """A cell with its line breaks, even if it says 'None' or 'N/A'."""
    return "\n".join(map(tidy, cell.splitlines())).strip() if isinstance(cell, str) else text_of(cell)


def is_value(cell: Cell) -> bool:
    """Whether a cell looks like a number or a date, and so not like a header."""
    return not isinstance(cell, str) or bool(_VALUE.fullmatch(cell[:60]))


def check_size(path: Path, rows: int, cells: int) -> None:
    if rows > limits.TABLE_ROWS:
        raise refuse(f"has more than the limit of {limits.TABLE_ROWS:,} rows; split it", path)
    if cells > limits.TABLE_CELLS:
        limit = f"the limit of {limits.TABLE_CELLS:,} cells"
        raise refuse(f"spans more than {limit}; delete stray cells far from the table, or split it", path)
