"""Any view of the report, such as the decision worksheet or the plan, with a cursor on its rows."""

import io
from collections.abc import Iterator
from typing import Any

from rich.console import Console
from rich.style import Style
from rich.text import Text

from rcmexpert.report.terminal.grid import Grid, style_of
from rcmexpert.report.terminal.writer import print_view
from rcmexpert.report.views.view import View, ViewTable
from rcmexpert.ui.workbench.row_list import DrawnList


class ViewPane(DrawnList):
    cursor_style = Style(bold=True)

    def show(self, view: View) -> None:
        self.draw(lambda width: list(view_lines(view, width)))


def view_lines(view: View, width: int, spaced: bool = True) -> Iterator[tuple[Any, Text]]:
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
        else:
            printed = io.StringIO()
            console = Console(
                file=printed, width=width, force_terminal=True, color_system="standard", legacy_windows=False
            )
            print_view(console, view._replace(blocks=[block]))
            yield from ((None, line) for line in Text.from_ansi(printed.getvalue()).split())
