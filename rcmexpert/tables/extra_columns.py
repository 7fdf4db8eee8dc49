"""The extra columns, which have no role. An import saves them in the study as facts."""

from collections.abc import Iterable
from contextlib import suppress

from rcmexpert.core.errors import InputError
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.roles import sample
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table


def read_extras(table: Table, columns: Iterable[Column]) -> list[dict[str, str]]:
    """Return, for each row, its filled cells by header."""
    texts = {column.header: _texts(table, column) for column in columns if not is_row_number_column(column)}
    return [
        {header: cells[row] for header, cells in texts.items() if cells[row]}
        for row in range(len(table.lines))
    ]


def is_row_number_column(column: Column) -> bool:
    """Return whether a column only numbers the rows. Such numbers change, so they cannot be ids."""
    if column.heading.keys and not column.header_is("row_number"):
        return False
    numbers = [text.rstrip(".") for text in map(text_of, column.cells) if text]
    return numbers[:1] in (["0"], ["1"]) and all(map(str.isdecimal, numbers))


def _texts(table: Table, column: Column) -> list[str]:
    """Write numbers with a decimal point and no thousands marks, so that rules can compare them."""
    if any("," in text for text in sample(column)) or table.options.decimal == "comma":
        with suppress(InputError):  # If the decimal mark is unclear, the cells stay as they are.
            numbers = parse_numbers(table, column)
            if not numbers.faults:
                return ["" if number is None else text_of(number) for number in numbers.values]
    return column.map(text_of)
