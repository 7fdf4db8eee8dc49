import io

import pytest
from rich.console import Console
from rich.table import Table

from rcmexpert.report.terminal.writer import print_view
from rcmexpert.report.views.view import EntryList, ListEntry, View

ENTRIES = [
    ListEntry("Task", "Measure the vibration at the pump's bearings, and note it", ["A detail", "Another"]),
    ListEntry("", "A-word-that-is-much-longer-than-the-room-that-there-is-for-it"),
    ListEntry("A label of two lines", "Short"),
    ListEntry("Unbreakable", "ポンプの振動を測定して記録する。軸受の温度も確認する"),
]


def printed(draw, width):
    console = Console(file=io.StringIO(), width=width)
    draw(console)
    return [line.rstrip() for line in console.file.getvalue().splitlines()]


@pytest.mark.parametrize("width", [30, 47, 120])
def test_an_aligned_list_is_laid_out_as_rich_lays_out_a_table(width):
    table = Table.grid()
    table.add_column(width=9)
    table.add_column(width=1)
    table.add_column(overflow="fold")
    for label, text, details, _ in ENTRIES:
        table.add_row(label, "", "\n".join([text, *details]))
    view = View("", "", [EntryList("", ENTRIES, "aligned")])
    ours = printed(lambda console: print_view(console, view), width)
    assert ours == printed(lambda console: console.print(table), width)
