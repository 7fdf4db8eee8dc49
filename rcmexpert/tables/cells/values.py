"""What the column parsers share, and the parser of names."""

from collections import Counter
from typing import Generic, NamedTuple, TypeVar

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold

_T = TypeVar("_T")


class Parsed(NamedTuple, Generic[_T]):
    """A column's values. One is None where its cell is blank or cannot be read."""

    column: Column
    values: list[_T | None]
    faults: dict[int, str]  # by row: why its cell cannot be read

    def required(self, table: Table) -> list[_T | None]:
        """The values, with the rows whose cell cannot be read left out."""
        for row, reason in self.faults.items():
            table.leave_out(row, reason)
        return self.values

    def optional(self, table: Table) -> list[_T | None]:
        """The values, for rows that are of use without one. A cell that cannot be read is named."""
        self.leave_out_shifted(table)
        if rows := [row for row in self.faults if table.is_kept(row)]:
            text = f"{counted(len(rows), 'cell')} counted as blank ({table.name_lines(rows)})"
            table.add_finding("cells-not-read", f"{text}: {self.faults[rows[0]]}. Correct the file.")
        return self.values

    def leave_out_shifted(self, table: Table) -> None:
        """A cell that cannot be read, but is usual in the column to its left, shows a stray separator."""
        position = self.column.position
        beside = Counter(table.columns[position - 1].cells if self.faults and position else ())
        for row, reason in self.faults.items():
            if beside[self.column.cells[row]] > 1:
                table.leave_out(row, f"its cells seem shifted by a stray separator: {reason}")


def with_faults(column: Column, values: list[_T | None], expected: str) -> Parsed[_T]:
    """A parser's values, with a reason for each None whose cell is not blank."""
    unread = {column.cells[row] for row, value in enumerate(values) if value is None}
    reasons = {
        c: f"{quote(text_of(c))} under {column.header} is not {expected}" for c in unread if text_of(c)
    }
    faults = (
        {row: reasons[cell] for row, cell in enumerate(column.cells) if cell in reasons} if reasons else {}
    )
    return Parsed(column, values, faults)


def parse_names(column: Column) -> list[str]:
    """Each name in its commonest spelling, so that 'PUMP 1' and 'Pump  1' are one. A blank is empty."""
    uses: Counter[str] = Counter()
    for cell, count in Counter(column.cells).items():
        uses[text_of(cell)] += count
    rarest_first = sorted(uses, key=lambda name: (uses[name], -len(name), not name.islower(), name))
    usual = {fold(name): name for name in rarest_first}
    return column.map(lambda cell: usual[fold(text_of(cell))])


def fill_down(column: Column) -> list[int]:
    """Let each empty cell continue the one above it. Gives the rows that were filled."""
    cells, filled = column.cells, []
    for row in range(1, len(cells)):
        if cells[row] == "" and cells[row - 1] != "":
            cells[row] = cells[row - 1]
            filled.append(row)
    return filled
