"""Draws a view in the terminal."""

from collections.abc import Iterator
from itertools import zip_longest

from rich.console import Console
from rich.text import Text

from rcmexpert.report.terminal.console import indented, plain, print_indented, print_lines, printable
from rcmexpert.report.terminal.grid import Grid, style_of
from rcmexpert.report.views.view import EntryList, Paragraph, PlotGroup, TextDrawing, View, ViewTable

_LABEL_WIDTH = 9


def print_view(console: Console, view: View) -> None:
    for index, block in enumerate(view.blocks_for("terminal")):
        if isinstance(block, PlotGroup):
            continue
        if index and _stands_apart(block):
            console.print()
        if isinstance(block, ViewTable):
            if block.title:
                print_indented(console, _toned(block.title, "strong"))
            console.print(Grid(block), crop=False)
        else:
            print_lines(console, block_lines(console, block, console.width, console.options.ascii_only))


def _stands_apart(block: ViewTable[object] | Paragraph | EntryList | TextDrawing) -> bool:
    if isinstance(block, Paragraph):
        return False
    return bool(block.title) or not (isinstance(block, EntryList) and block.form == "aligned")


def block_lines(
    console: Console, block: Paragraph | EntryList | TextDrawing, width: int, ascii_only: bool = False
) -> Iterator[Text]:
    """The lines of any block but a table, with its title."""
    if isinstance(block, Paragraph):
        yield from indented(console, _toned(block.text, block.tone), width)
        return
    if block.title:
        yield from indented(console, _toned(block.title, "strong"), width)
    if isinstance(block, TextDrawing):
        for line in map(plain, block.draw(width, ascii_only)):
            line.truncate(width, overflow="crop")
            yield line
    elif block.form == "aligned":
        yield from _aligned_lines(console, block, width)
    else:
        for line, indent in _running_lines(block):
            yield from indented(console, line, width, indent + 2 * bool(block.title))


def _aligned_lines(console: Console, block: EntryList, width: int) -> Iterator[Text]:
    room, no_label = max(width - _LABEL_WIDTH - 1, 1), Text(" " * _LABEL_WIDTH)
    for label, text, details, tone in block.entries:
        labels = _toned(label, tone).wrap(console, _LABEL_WIDTH, justify="left", overflow="ellipsis")
        texts = plain("\n".join([text, *details])).wrap(console, room, overflow="fold")
        for left, right in zip_longest(labels, texts, fillvalue=no_label):
            line = Text.assemble(left, " ", right)
            line.rstrip()
            yield line


def _running_lines(block: EntryList) -> Iterator[tuple[Text, int]]:
    for label, text, details, tone in block.entries:
        yield Text.assemble(_toned(f"{label}: " if label and text else label, tone), plain(text)), 0
        yield from ((plain(detail), 3) for detail in details)


def _toned(text: str, tone: str) -> Text:
    return Text(printable(text), style_of(tone))
