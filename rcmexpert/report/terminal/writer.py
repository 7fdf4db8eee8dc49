"""Draws a view in the terminal."""

from collections.abc import Iterator

from rich.console import Console
from rich.table import Table
from rich.text import Text

from rcmexpert.report.terminal.console import plain, print_indented, printable
from rcmexpert.report.terminal.grid import Grid, style_of
from rcmexpert.report.views.view import EntryList, Paragraph, PlotGroup, TextDrawing, View, ViewTable

_LABEL_WIDTH = 9


def print_view(console: Console, view: View) -> None:
    for index, block in enumerate(view.blocks_for("terminal")):
        if isinstance(block, Paragraph):
            print_indented(console, _toned(block.text, block.tone))
        elif not isinstance(block, PlotGroup):
            if index and (block.title or not (isinstance(block, EntryList) and block.form == "aligned")):
                console.print()
            if block.title:
                print_indented(console, _toned(block.title, "strong"))
            _print_body(console, block)


def _print_body(console: Console, block: ViewTable[object] | EntryList | TextDrawing) -> None:
    if isinstance(block, ViewTable):
        console.print(Grid(block), crop=False)
    elif isinstance(block, TextDrawing):
        lines = block.draw(console.width, console.options.ascii_only)
        console.print(plain("\n".join(lines)), no_wrap=True, overflow="crop")
    elif block.form == "aligned":
        grid = Table.grid(padding=(0, 1))
        grid.add_column(width=_LABEL_WIDTH)
        grid.add_column(overflow="fold")
        for label, text, details, tone in block.entries:
            grid.add_row(_toned(label, tone), plain("\n".join([text, *details])))
        console.print(grid)
    else:
        for line, indent in _running_lines(block):
            print_indented(console, line, indent + 2 * bool(block.title))


def _running_lines(block: EntryList) -> Iterator[tuple[Text, int]]:
    for label, text, details, tone in block.entries:
        yield Text.assemble(_toned(f"{label}: " if label and text else label, tone), plain(text)), 0
        yield from ((plain(detail), 3) for detail in details)


def _toned(text: str, tone: str) -> Text:
    return Text(printable(text), style_of(tone))
