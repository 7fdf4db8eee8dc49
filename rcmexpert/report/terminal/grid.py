"""A view's table in the terminal, drawn quickly even with thousands of rows.

rich's own Table measures and renders each cell as a renderable, which takes minutes for a whole plant.
These cells are only text, so their widths and line breaks can be worked out directly.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import cache, lru_cache
from itertools import zip_longest
from typing import Any

from rich.cells import chop_cells
from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.style import Style

from rcmexpert.report.table_layout import TextColumn, TextRow, TonedLines, lay_out, text_width
from rcmexpert.report.terminal.console import LEVEL_STYLES, printable
from rcmexpert.report.views.view import ViewTable

_STYLES = {"": "none", "strong": "bold", "soft": "dim", "name": "bold cyan", "good": "green"}
_STYLES |= LEVEL_STYLES.items()
_BREAK = re.compile(r" (?!h\b)")  # A figure keeps its unit beside it.
_WIDEST_FIXED = 30
_Pieces = Sequence[tuple[str, str]]


@cache
def style_of(tone: str) -> Style:
    return Style.parse(f"#000000 on {tone}" if tone.startswith("#") else _STYLES[tone])


@dataclass(frozen=True)
class Grid:
    """A rich renderable, which lays the table out for the width that it is given."""

    table: ViewTable[Any]

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        coloured = console.color_system is not None
        for _, pieces in self.lines(options.max_width, options.ascii_only):
            if options.ascii_only:
                pieces = [(text.replace("█", "#"), tone) for text, tone in pieces]
            if coloured:
                yield from (Segment(text, style_of(tone)) for text, tone in pieces)
                yield Segment.line()
            else:
                yield Segment("".join([text for text, _ in pieces]).rstrip() + "\n")

    def lines(self, room: int, ascii_only: bool = False) -> Iterator[tuple[Any, _Pieces]]:
        """Each line's row (None for a header or a rule), and its texts with their tones."""
        bar, dash, heavy = "|-=" if ascii_only else "│─━"
        columns, rows = lay_out(self.table, "terminal", room)
        gaps = ["", *(" " if each.column.joined else f" {bar} " for each in columns[1:])]
        widths = _widths(columns, room - sum(map(len, gaps)))
        total = sum(widths) + sum(map(len, gaps))
        rights = [each.column.kind not in ("text", "mark") for each in columns]
        slots = list(zip(gaps, widths, rights, strict=True))

        def lines_of(row: TextRow) -> Iterator[tuple[Any, _Pieces]]:
            rest = slots[row.span :]
            first = "", total - sum(len(gap) + width for gap, width, _ in rest), False
            return (
                (row.subject, line) for line in _row_lines(row.cells, [first, *rest] if row.span else slots)
            )

        yield from lines_of(TextRow([((each.column.header, "strong"),) for each in columns]))
        yield None, [(heavy * total, "soft")]
        for index, row in enumerate(rows):
            if index and (self.table.ruled or row.span):
                yield None, [(dash * total, "soft")]
            yield from lines_of(row)
        yield None, [(heavy * total, "soft")]


def _row_lines(cells: Sequence[TonedLines], slots: list[tuple[str, int, bool]]) -> Iterator[_Pieces]:
    """A slot is the gap before a cell, the cell's width, and whether it is aligned to the right."""
    wrapped = [
        [(line, tone) for text, tone in cell if text for line in _wrap(text, slot[1])]
        for cell, slot in zip(cells, slots, strict=True)
    ]
    for line in zip_longest(*wrapped, fillvalue=("", "")):
        pieces = []
        for (text, tone), (gap, width, right) in zip(line, slots, strict=True):
            padding = " " * (width - text_width(text))
            pieces += [(gap, "soft"), (padding + text if right else text + padding, tone)]
        yield pieces


def _widths(columns: list[TextColumn], room: int) -> list[int]:
    """Each column gets what it needs. What is left is shared among those whose text would wrap."""
    widths = [min(each.needed, _WIDEST_FIXED) for each in columns]
    while sum(widths) > room and max(widths) > 1:
        widths[widths.index(max(widths))] -= 1
    for _ in range(room - sum(widths)):
        if short := [index for index, each in enumerate(columns) if widths[index] < each.widest]:
            widths[min(short, key=lambda index: widths[index] / columns[index].column.width)] += 1
    return widths


@lru_cache(maxsize=4096)
def _wrap(text: str, width: int) -> tuple[str, ...]:
    lines = []
    for paragraph in printable(text).rstrip("\n").split("\n"):
        line = ""
        for word in _BREAK.split(paragraph) if text_width(paragraph) > width else [paragraph]:
            if line and text_width(line) + 1 + text_width(word) <= width:
                line += " " + word
                continue
            if line:
                lines.append(line)
            *whole, line = chop_cells(word, width) if text_width(word) > width else [word]
            lines += whole
        lines.append(line)
    return tuple(lines)
