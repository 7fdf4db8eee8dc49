"""Small pieces of text layout that several panes use."""

from collections.abc import Iterable, Iterator, Sequence

from rich.console import Console
from rich.text import Text
from textual.content import Content
from textual.widget import Widget

from rcmexpert.report.terminal.console import one_line

WIDE = 120  # From this width of screen on, the diagram has a column of its own.
TALL = 32  # From this height on, there is room for all of a mode's description, and for a plot under a form.
_LONGEST_TITLE = 200

TextBlock = Text | Sequence[tuple[Text, Text]]
"""A paragraph, or several that each wrap beside a mark or a label."""


def wrapped(blocks: Iterable[TextBlock], console: Console, width: int) -> Iterator[Text]:
    for block in blocks:
        rows = [(Text(), block)] if isinstance(block, Text) else block
        indent = max((label.cell_len + 1 for label, _ in rows if label), default=0)
        for label, text in rows:
            for line in text.wrap(console, max(width - indent, 1), overflow="fold"):
                line.rstrip()
                yield Text.assemble(label, " " * (indent - label.cell_len), line)
                label = Text()


def title(text: str) -> Content:
    """A border's title. A plain string would be read as markup there."""
    return Content(one_line(text, _LONGEST_TITLE))


def set_title(pane: Widget, text: str) -> None:
    """Setting a title draws the whole pane again, so one that has not changed is left alone."""
    if pane.border_title != (new := title(text)).markup:
        pane.border_title = new
