"""The columns that play no role. An import keeps them as facts."""

from collections.abc import Iterable
from contextlib import suppress

from rcmexpert.core.errors import InputError
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.roles import is_headed, sample
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table


def read_extras(table: Table, columns: Iterable[Column]) -> list[dict[str, str]]:
    """For each row, the cells that say something, by header."""
    texts = {column.header: _texts(table, column) for column in columns if not counts_rows(column)}
    return [
        {header: cells[row] for header, cells in texts.items() if cells[row]}
        for row in range(len(table.lines))
    ]


def counts_rows(column: Column) -> bool:
    """Whether a column only numbers the rows. Its numbers change whenever a row is put in."""
    is_named = is_headed(column, "row_number") or not column.heading.keys
    numbers = [text.rstrip(".") for text in map(text_of, column.cells) if text]
    return is_named and numbers[:1] in (["0"], ["1"]) and all(map(str.isdecimal, numbers))


def _texts(table: Table, column: Column) -> list[str]:
    """A column of numbers gets decimal points and no thousands marks, so that rules can compare them."""
    if any("," in text for text in sample(column)) or table.options.decimal == "comma":
        with suppress(InputError):  # Where the decimal mark is in doubt, the cells stay as they are.
            numbers = parse_numbers(table, column)
            if not numbers.faults:
                return ["" if number is None else text_of(number) for number in numbers.values]
    return column.map(text_of)
