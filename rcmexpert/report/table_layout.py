"""A view's table as text that fits a given width, for the terminal and for the page."""

from collections.abc import Iterator, Sequence
from itertools import chain
from typing import Any, NamedTuple

from rich.cells import cell_len

from rcmexpert.core.wording import chance_text, figure, percent
from rcmexpert.report.views.view import Band, CellValue, Medium, Styled, ViewColumn, ViewTable

_SQUEEZE = 0.8  # the share of its width that a column of text can do with

TonedLines = tuple[tuple[str, str], ...]
"""A cell, as paragraphs that each have a tone."""


class TextRow(NamedTuple):
    """In a band, the first cell covers `span` columns. Any other row has a span of 0, and a subject."""

    cells: Sequence[TonedLines]
    span: int = 0
    subject: Any = None


class TextColumn(NamedTuple):
    column: ViewColumn[Any]
    cells: list[TonedLines]
    widest: int  # the width at which nothing would wrap, but for the header

    @classmethod
    def of(cls, column: ViewColumn[Any], cells: list[TonedLines]) -> "TextColumn":
        lines = (line for text, _ in set(chain.from_iterable(cells)) for line in text.split("\n"))
        return cls(column, cells, max(map(text_width, chain(lines, column.header.split())), default=1))

    @property
    def needed(self) -> int:
        """The width below which the column would be squeezed."""
        return (
            min(self.widest, int(_SQUEEZE * self.column.width)) if self.column.kind == "text" else self.widest
        )


def text_width(text: str) -> int:
    return len(text) if text.isascii() else cell_len(text)


def lay_out(table: ViewTable[Any], medium: Medium, room: int) -> tuple[list[TextColumn], list[TextRow]]:
    """Fold columns into others until the table fits in `room` characters, or nothing is left to fold."""
    subjects = [row for row in table.rows if not isinstance(row, Band)]
    headings = [table.heading(subject) if table.heading else "" for subject in subjects]
    bands = [row for row in table.rows if isinstance(row, Band)]
    every = [
        _with_room_for(bands, TextColumn.of(column, _cells(column, subjects, headings)))
        for column in table.columns_for(medium)
    ]
    for fold in sorted({0, *(each.column.fold for each in every)}):
        columns = _folded(every, fold)
        if sum(each.needed + (1 if each.column.joined else 3) for each in columns) - 3 <= room:
            break
    return columns, list(_rows(table, columns, headings))


def _with_room_for(bands: list[Band], each: TextColumn) -> TextColumn:
    """A total can be wider than any figure above it, and must not be broken over two lines."""
    totals = (_toned(band.figures.get(each.column.header), each.column) for band in bands)
    return each._replace(
        widest=max([each.widest, *(text_width(text) for total in totals for text, _ in total)])
    )


def _toned(cell: CellValue | Styled, column: ViewColumn[Any]) -> TonedLines:
    value, tone = cell if isinstance(cell, Styled) else (cell, column.tone)
    if value is None or isinstance(value, str):
        return ((text, tone),) if value and (text := value.strip()) else ()
    if column.kind == "chance":
        return ((chance_text(value), tone),)
    return ((percent(value) if column.kind == "share" else figure(value, column.digits), tone),)


def _cells(column: ViewColumn[Any], subjects: list[Any], headings: list[str]) -> list[TonedLines]:
    cells = [_toned(column.cell(subject), column) for subject in subjects]
    if column.repeats:
        return cells
    rows = list(zip(headings, cells, strict=True))
    return [() if row == above else row[1] for above, row in zip([None, *rows], rows, strict=False)]


def _folded(every: list[TextColumn], fold: int) -> list[TextColumn]:
    """A column that could move is left out altogether if it has nothing in it."""
    moves = {each.column.header: each.column.into for each in every if each.column.fold <= fold}
    stacks: dict[str, list[TextColumn]] = {}
    for each in every:
        host = each.column.header
        while moves.get(host):
            host = moves[host]
        stacks.setdefault(host, []).append(each)
    moved_into = {into for into in moves.values() if into}
    kept = [
        _stacked(each, stacks[each.column.header]) if each.column.header in moved_into else each
        for each in every
        if not moves.get(each.column.header)
    ]
    return [each for each in kept if not each.column.into or any(each.cells)]


def _stacked(host: TextColumn, stack: list[TextColumn]) -> TextColumn:
    def labelled(each: TextColumn) -> list[TonedLines]:
        if each is host or not (each.column.labelled and each.column.fold):
            return each.cells
        label = each.column.header + ":"
        return [
            tuple((label + ("\n" if "\n" in text else " ") + text, tone) for text, tone in cell)
            for cell in each.cells
        ]

    rows = zip(*map(labelled, stack), strict=True)
    return TextColumn.of(host.column, [*map(_without_repeats, rows)])


def _without_repeats(cells: Sequence[TonedLines]) -> TonedLines:
    tones: dict[str, str] = {}
    for text, tone in chain.from_iterable(cells):
        tones.setdefault(text, tone)
    return tuple(tones.items())


def _rows(table: ViewTable[Any], columns: list[TextColumn], headings: list[str]) -> Iterator[TextRow]:
    described = [each.column for each in columns]
    bodies, above = zip(headings, *(each.cells for each in columns), strict=True), ""
    for row in table.rows:
        if isinstance(row, Band):
            span = row.span(described)
            figures = (
                _toned(Styled(row.figures.get(each.header), "strong"), each) for each in described[span:]
            )
            yield TextRow([((row.title, "name"), (row.note, "soft")), *figures], span)
            continue
        heading, *cells = next(bodies)
        if heading != above:
            yield TextRow([((above := heading, "name"),)], len(columns))
        yield TextRow(cells, 0, row)
