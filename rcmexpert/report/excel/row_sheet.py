"""A worksheet that is written a whole row at a time. All that rests on XlsxWriter's insides is here.

XlsxWriter stores each cell by itself, and later builds its XML attribute by attribute. For a whole plant
that takes longer than working out the study. It still writes all the rest of the workbook.
"""

from collections.abc import Sequence
from functools import cache
from typing import Any

from xlsxwriter.utility import xl_col_to_name
from xlsxwriter.worksheet import Worksheet

from rcmexpert.tables.sheet import Cell

FormattedCell = tuple[Cell, int]
"""A finite number or a text, which is empty for a blank, and the number of its format."""

NO_FORMAT = 0
_POINTS_A_PIXEL = 0.75


def format_number(cell_format: Any) -> int:
    return int(cell_format._get_xf_index())


class RowSheet(Worksheet):
    """It holds only the cells that `add_row` is given. Rows must be added from the top down."""

    def __init__(self) -> None:
        super().__init__()
        self._rows: list[str] = []

    def add_row(self, row: int, cells: Sequence[FormattedCell], points: float | None = None) -> None:
        """Text is never taken for a formula or a link. `points` is the height."""
        if self._check_dimensions(row, 0) or self._check_dimensions(row, len(cells) - 1):
            return  # It is beyond the last row or column that Excel has.
        line, index_of = str(row + 1), self.str_table._get_shared_string_index
        pieces = [f'<row r="{line}"{_height(points)}>']
        for letter, (value, look) in zip(_letters(len(cells)), cells, strict=True):
            if not isinstance(value, str):
                pieces.append(f'<c r="{letter}{line}" s="{look}"><v>{value:.16G}</v></c>')
            elif value:
                index = self._index_in_runs(row, value) if value.startswith("<r>") else index_of(value)
                pieces.append(f'<c r="{letter}{line}" s="{look}" t="s"><v>{index}</v></c>')
            else:
                pieces.append(f'<c r="{letter}{line}" s="{look}"/>')
        self._rows.append("".join(pieces) + "</row>")

    def _index_in_runs(self, row: int, text: str) -> int:
        """Some versions of XlsxWriter take a text that starts with <r> for XML, unless it is split."""
        self.write_rich_string(row, 0, "<", "r", text[2:])
        return int(self.table[row][0].string)

    def _write_rows(self) -> None:
        self.fh.write("".join(self._rows))


@cache
def _letters(count: int) -> list[str]:
    return [xl_col_to_name(column) for column in range(count)]


@cache
def _height(points: float | None) -> str:
    """Excel keeps heights in whole pixels."""
    if points is None:
        return ""
    return f' ht="{round(points / _POINTS_A_PIXEL) * _POINTS_A_PIXEL:g}" customHeight="1"'
