"""Any view of the report, such as the decision worksheet or the plan, with a cursor on its rows."""

from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any

from rich.console import Console
from rich.style import Style
from rich.text import Text

from rcmexpert.report.terminal.grid import Grid, style_of
from rcmexpert.report.terminal.writer import block_lines
from rcmexpert.report.views.view import PlotGroup, View, ViewTable
from rcmexpert.ui.workbench.row_list import DrawnList


class ViewPane(DrawnList):
    cursor_style = Style(bold=True)

    def show(self, view: View, start: int | Callable[[Any], bool] = 0) -> None:
        """The cursor goes on the row with the index `start`, or on the first row that passes that test."""
        self.draw(lambda width: list(view_lines(self.app.console, view, width)))
        rows = self._rows
        at = (
            start
            if isinstance(start, int)
            else next((at for at, row in enumerate(rows) if start(self.subjects[row])), 0)
        )
        if rows and (at or rows[0] < self.size.height):  # What stands above the first row is read first.
            self.put_cursor(rows[min(at, len(rows) - 1)])

    @property
    def row_index(self) -> int:
        return next((at for at, line in enumerate(self._rows) if self.subjects[line] is self.chosen), 0)

    @property
    def _rows(self) -> list[int]:
        """The first line of each row."""
        pairs = enumerate(pairwise([None, *self.subjects]))
        return [at for at, (above, row) in pairs if row is not None and row is not above]


def view_lines(console: Console, view: View, width: int, spaced: bool = True) -> Iterator[tuple[Any, Text]]:
    """A line of a table has its row as its subject. The other blocks are drawn as the commands draw them."""
    for index, block in enumerate(view.blocks_for("terminal")):
        title = getattr(block, "title", "")
        if spaced and index and (title or isinstance(block, ViewTable)):
            yield None, Text()
        if isinstance(block, ViewTable):
            if title:
                yield None, Text.assemble((title, "bold"))
            for row, pieces in Grid(block).lines(width):
                yield row, Text.assemble(*((text, style_of(tone)) for text, tone in pieces))
        elif not isinstance(block, PlotGroup):
            yield from ((None, line) for line in block_lines(console, block, width))
