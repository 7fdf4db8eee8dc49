"""The result of parsing a column, and the parser for columns of names."""

from collections import Counter
from typing import Generic, NamedTuple, TypeVar

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold

_T = TypeVar("_T")


class Parsed(NamedTuple, Generic[_T]):
    """A column's values. A value is None if its cell is blank or cannot be read."""

    column: Column
    values: list[_T | None]
    faults: dict[int, str]  # by row: why its cell cannot be read

    def required(self, table: Table) -> list[_T | None]:
        """Return the values, and leave out each row whose cell cannot be read."""
        for row, reason in self.faults.items():
            table.leave_out(row, reason)
        return self.values

    def optional(self, table: Table) -> list[_T | None]:
        """Return the values. A cell that cannot be read gets a warning, but its row is still used."""
        self.leave_out_shifted(table)
        if rows := [row for row in self.faults if table.is_kept(row)]:
            text = f"{counted(len(rows), 'cell')} had to be treated as blank ({table.name_lines(rows)})"
            table.add_finding("cells-not-read", f"{text}: {self.faults[rows[0]]}. Correct the file.")
        return self.values

    def leave_out_shifted(self, table: Table) -> None:
        """If an unreadable cell is common in the column to its left, the row has an extra separator."""
        position = self.column.position
        beside = Counter(table.columns[position - 1].cells if self.faults and position else ())
        for row, reason in self.faults.items():
            if beside[self.column.cells[row]] > 1:
                table.leave_out(row, f"an extra separator seems to have shifted its cells: {reason}")


def with_faults(column: Column, values: list[_T | None], expected: str) -> Parsed[_T]:
    """Add a reason for each value that is None although its cell is not blank."""
    unread = filter(text_of, {column.cells[row] for row, value in enumerate(values) if value is None})
    why = {cell: f"{quote(text_of(cell))} under {column.header} is not {expected}" for cell in unread}
    faults = {row: why[cell] for row, cell in enumerate(column.cells) if cell in why} if why else {}
    return Parsed(column, values, faults)


def parse_names(column: Column) -> list[str]:
    """Return each name in its most common spelling, so that 'PUMP 1' and 'Pump  1' are the same."""
    uses: Counter[str] = Counter()
    for cell, count in Counter(column.cells).items():
        uses[text_of(cell)] += count
    rarest_first = sorted(uses, key=lambda name: (uses[name], -len(name), not name.islower(), name))
    usual = {fold(name): name for name in rarest_first}
    return column.map(lambda cell: usual[fold(text_of(cell))])


def fill_down(column: Column) -> list[int]:
    """Fill each empty cell from the one above it, and return the rows that were filled."""
    cells, filled = column.cells, []
    for row in range(1, len(cells)):
        if cells[row] == "" and cells[row - 1] != "":
            cells[row] = cells[row - 1]
            filled.append(row)
    return filled
