"""Small pieces of text layout that several panes use."""

from collections.abc import Iterable

from rich.console import RenderableType
from rich.table import Table
from rich.text import Text
from textual.content import Content

from rcmexpert.report.terminal.console import one_line

_LONGEST_TITLE = 200


def hanging(rows: Iterable[tuple[Text, Text]]) -> RenderableType:
    """Texts that wrap beside their marks or labels."""
    grid = Table.grid(padding=(0, 1))
    grid.add_column(no_wrap=True)
    grid.add_column(overflow="fold")
    for label, text in rows:
        grid.add_row(label, text)
    return grid


def title(text: str) -> Content:
    """A border's title. A plain string would be read as markup there."""
    return Content(one_line(text, _LONGEST_TITLE))
