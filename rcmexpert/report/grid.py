"""A table for rich that stays quick at thousands of rows.

rich's own Table measures and renders each cell as a renderable, which takes minutes for a whole plant.
These cells are only text, so their widths and line breaks can be worked out directly.
"""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import zip_longest

from rich.cells import cell_len, chop_cells
from rich.console import Console, ConsoleOptions, RenderResult
from rich.segment import Segment
from rich.style import Style

from rcmexpert.report.terminal.console import printable

Cell = str | Sequence[tuple[str, str]]
"""Plain text, or paragraphs that each have a style."""

_Line = tuple[str, str]
_BREAK = re.compile(r" (?!h\b)")  # A figure keeps its unit beside it.
_BORDER = "dim"
_LEAST_FLEXIBLE = 8
_WIDEST_FIXED = 30


@dataclass(frozen=True, slots=True)
class Column:
    """A column is as wide as its text, unless it has a `flex`: its weight in sharing what is left."""

    header: str
    flex: int = 0
    right: bool = False
    joined: bool = False  # set off from the one before by a space alone


@dataclass
class Grid:
    columns: Sequence[Column]
    ruled: bool = True  # a line between rows
    _rows: list[tuple[bool, Sequence[Cell]]] = field(default_factory=list)

    def add_row(self, *cells: Cell) -> None:
        self._rows.append((False, cells))

    def add_heading(self, cell: Cell) -> None:
        """A row that spans every column."""
        self._rows.append((True, (cell,)))

    def __rich_console__(self, console: Console, options: ConsoleOptions) -> RenderResult:
        bar, dash, heavy = "|-=" if options.ascii_only else "│─━"
        gaps = ["", *(" " if column.joined else f" {bar} " for column in self.columns[1:])]
        widths = self._widths(options.max_width - sum(map(len, gaps)))
        total = sum(widths) + sum(map(len, gaps))
        styles = {"": None, _BORDER: Style.parse(_BORDER)}
        for pieces in self._lines(widths, gaps, (dash * total, _BORDER), (heavy * total, _BORDER)):
            if console.color_system is None:
                yield Segment("".join(text for text, _ in pieces).rstrip() + "\n")
            else:
                for text, style in pieces:
                    yield Segment(text, styles[style] if style in styles else Style.parse(style))
                yield Segment.line()

    def _lines(self, widths: list[int], gaps: list[str], rule: _Line, heavy: _Line) -> Iterator[list[_Line]]:
        yield from self._row([[(column.header, "bold")] for column in self.columns], widths, gaps)
        yield [heavy]
        for index, (spans, cells) in enumerate(self._rows):
            if index and (self.ruled or spans):
                yield [rule]
            if spans:
                yield from ([line] for line in _wrapped(cells[0], len(rule[0])))
            else:
                yield from self._row(cells, widths, gaps)
        yield [heavy]

    def _row(self, cells: Sequence[Cell], widths: list[int], gaps: list[str]) -> Iterator[list[_Line]]:
        wrapped = [_wrapped(cell, width) for cell, width in zip(cells, widths, strict=True)]
        for line in zip_longest(*wrapped, fillvalue=("", "")):
            pieces = []
            for (text, style), width, gap, column in zip(line, widths, gaps, self.columns, strict=True):
                padding = " " * (width - _length(text))
                pieces += [(gap, _BORDER), (padding + text if column.right else text + padding, style)]
            yield pieces

    def _widths(self, room: int) -> list[int]:
        rows = [
            [column.header for column in self.columns],
            *(cells for spans, cells in self._rows if not spans),
        ]
        wanted = [max(map(_widest, cells)) or 1 for cells in zip(*rows, strict=True)]
        widths = [
            min(want, _LEAST_FLEXIBLE if each.flex else _WIDEST_FIXED)
            for want, each in zip(wanted, self.columns, strict=True)
        ]
        while sum(widths) > room and max(widths) > 1:
            widths[widths.index(max(widths))] -= 1
        for _ in range(room - sum(widths)):
            short = [
                index
                for index, each in enumerate(self.columns)
                if each.flex and widths[index] < wanted[index]
            ]
            if short:
                widths[min(short, key=lambda index: widths[index] / self.columns[index].flex)] += 1
        return widths


def _paragraphs(cell: Cell) -> Sequence[_Line]:
    return ((cell, ""),) if isinstance(cell, str) else cell


def _length(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def _widest(cell: Cell) -> int:
    return max((_length(line) for text, _ in _paragraphs(cell) for line in text.split("\n")), default=0)


def _wrapped(cell: Cell, width: int) -> list[_Line]:
    return [(line, style) for text, style in _paragraphs(cell) if text for line in _wrap(text, width)]


@lru_cache(maxsize=4096)
def _wrap(text: str, width: int) -> tuple[str, ...]:
    lines = []
    for paragraph in printable(text).rstrip("\n").split("\n"):
        line = ""
        for word in _BREAK.split(paragraph) if _length(paragraph) > width else [paragraph]:
            if line and _length(line) + 1 + _length(word) <= width:
                line += " " + word
                continue
            if line:
                lines.append(line)
            *whole, line = chop_cells(word, width) if _length(word) > width else [word]
            lines += whole
        lines.append(line)
    return tuple(lines)
