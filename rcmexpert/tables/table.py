"""A sheet as named columns, with a record of which rows were left out and why."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import filterfalse
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TypeVar

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted
from rcmexpert.tables.header import Header, Heading, header_words
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.sheet import Cell, Row, Sheet, check_size, is_value, text_of
from rcmexpert.tables.total_rows import summary_rows
from rcmexpert.tables.vocabulary import fold, key, words

_MOST_LISTED = 5
_ROWS_COMPARED = 20
_LONGEST_TITLE = 300
_SAMPLE = 20_000
_BATCH, _MOST_DISTINCT = 5000, 200
_T = TypeVar("_T")


class LeftOut(NamedTuple):
    """A row that was not used."""

    line: int
    reason: str


@dataclass(eq=False)
class Column:
    """A column has one cell for each of the table's rows, including those that are left out."""

    header: str
    heading: Heading
    position: int
    rows: list[Row] = field(repr=False)
    parts: tuple["Column", ...] = ()  # the file's columns that were joined to make this one

    @cached_property
    def cells(self) -> list[Cell]:
        return list(map(itemgetter(self.position), self.rows))

    @cached_property
    def distinct(self) -> list[Cell]:
        """Each different cell once, in the order of first appearance."""
        return list(dict.fromkeys(self.cells))

    @cached_property
    def first_distinct(self) -> list[Cell]:
        """The first different cells as the file has them. A column with few must be searched to its end."""
        seen: dict[Cell, None] = {}
        for start in range(0, len(self.rows), _BATCH):
            seen |= dict.fromkeys(map(itemgetter(self.position), self.rows[start : start + _BATCH]))
            if len(seen) > _MOST_DISTINCT:
                break
        return list(seen)[:_MOST_DISTINCT]

    def map(self, convert: Callable[[Cell], _T]) -> list[_T]:
        """Convert every cell. Equal cells are converted only once, because logs repeat themselves."""
        if 2 * len(set(self.cells[:_SAMPLE])) > _SAMPLE:  # Most cells differ, so there is nothing to save.
            return list(map(convert, self.cells))
        converted = dict(zip(self.distinct, map(convert, self.distinct), strict=True))
        return list(map(converted.__getitem__, self.cells))

    def with_cells(self, cells: list[Cell]) -> "Column":
        copy = replace(self)
        copy.cells = cells
        return copy

    def header_is(self, meaning: str) -> bool:
        """Return whether the header is one that knowledge/columns.yaml lists under this meaning."""
        return not words(meaning).isdisjoint(self.heading.keys)

    def header_mentions(self, meaning: str) -> bool:
        return not words(meaning).isdisjoint(header_words(self.heading.text))


@dataclass(eq=False)
class Table:
    """The readers record their findings and the rows that they leave out here. A `row` is an index."""

    path: Path
    sheet: str
    options: ReadOptions
    header_line: int | None
    columns: list[Column]
    lines: list[int]
    has_merged_rows: bool
    titles: list[str]  # the rows above the header
    format_words: frozenset[str]
    is_one_of_several: bool = False  # whether other files are read with it, as one history
    findings: list[Finding] = field(default_factory=list)
    _reasons: dict[int, str] = field(default_factory=dict)
    _faulty: list[LeftOut] = field(default_factory=list)
    _not_data: list[LeftOut] = field(default_factory=list)  # lines that never became rows, such as totals

    def column(self, header: str) -> Column:
        """Return the column with the header that the user typed."""
        if column := self.find_column(header):
            return column
        hint = suggest(header, (column.header for column in self.columns))
        raise self.refuse_header(f"there is no column {quote(header)}; {hint}")

    def find_column(self, header: str) -> Column | None:
        for same in (fold, key):
            for column in self.columns:
                if same(header) and same(column.header) == same(header):
                    return column
        return next((column for column in self.columns if key(header) in column.heading.keys), None)

    @property
    def used(self) -> int:
        return len(self.lines) - len(self._reasons)

    def kept(self) -> list[int]:
        return list(filterfalse(self._reasons.__contains__, range(len(self.lines))))

    def is_kept(self, row: int) -> bool:
        return row not in self._reasons

    def leave_out(self, row: int, reason: str, fault: bool = True) -> None:
        """Only a row's first reason is kept. `fault` means that the user should correct the file."""
        if row not in self._reasons:
            self._reasons[row] = reason
            if fault:
                self._faulty.append(LeftOut(self.lines[row], reason))

    def skip(self, line: int, reason: str, fault: bool) -> None:
        """Record a line of the file that is not a row of the table."""
        self._not_data.append(LeftOut(line, reason))
        if fault:
            self._faulty.append(self._not_data[-1])

    def add_finding(self, name: str, text: str, minor: bool = False) -> None:
        self.findings.append(Finding.of(name, text, minor=minor))

    def name_lines(self, rows: Iterable[int]) -> str:
        """Return the rows' line numbers for a message: 'line 7', or 'lines 7, 9, 12'."""
        return _describe_lines(sorted(self.lines[row] for row in rows))

    def refuse_at(self, column: Column, cell: Cell, message: str) -> InputError:
        """Return an error that points to the first row with this cell."""
        return refuse(f"{column.header}: {message}", self.path, self.lines[column.cells.index(cell)])

    def refuse_header(self, message: str) -> InputError:
        return refuse(message, self.path, self.header_line)

    def refuse_missing(self, what: str, advice: str) -> InputError:
        found = list_first([quote(column.header) for column in self.columns])
        return self.refuse_header(f"found no column of {what} among {found}; name one with {advice}")

    def summarise(self) -> tuple[int, int, tuple[LeftOut, ...], tuple[Finding, ...]]:
        """Return the counts of all rows and used rows, the rows left out, and the findings."""
        used, left_out, faulty = self.used, self._left_out(), sorted(self._faulty)
        if not (used or self.is_one_of_several):
            raise self.refuse_no_rows()
        findings = list(self.findings)
        if faulty:
            lines: dict[str, list[int]] = {}
            for line, reason in faulty:
                lines.setdefault(reason, []).append(line)
            which = list_first([f"{_describe_lines(each)}: {reason}" for reason, each in lines.items()], "; ")
            text = f"{counted(len(faulty), 'row')} of {self.path.name} could not be used ({which})."
            findings.insert(0, Finding.of("rows-left-out", f"{text} Correct the file."))
        return used + len(left_out), used, tuple(left_out), tuple(findings)

    def refuse_no_rows(self) -> InputError:
        rows = (sorted(self._faulty) or self._left_out())[:_MOST_LISTED]
        message = "no row can be used" if rows else "there are no rows under the header"
        return InputError(Problem(message, self.path), *(Problem(why, self.path, line) for line, why in rows))

    def _left_out(self) -> list[LeftOut]:
        return sorted(
            [*self._not_data, *(LeftOut(self.lines[row], why) for row, why in self._reasons.items())]
        )


def list_first(texts: Sequence[object], separator: str = ", ") -> str:
    """List the first few texts, and say how many more there are."""
    more = len(texts) - _MOST_LISTED
    shown = [*texts[:_MOST_LISTED], f"and {more:,} more"] if more > 0 else texts
    return separator.join(map(str, shown))


def _describe_lines(lines: list[int]) -> str:
    return f"line{'s' if len(lines) > 1 else ''} {list_first(lines)}"


def make_table(path: Path, sheet: Sheet, header: Header, options: ReadOptions) -> Table:
    """Take the rows under the header, but not repeated headers, totals or rows with too many cells."""
    width = len(header.headings)
    check_size(path, len(sheet.rows), len(sheet.rows) * width)
    rows: list[Row] = []
    title_rows = sheet.rows[: header.rows.start]
    header_line = sheet.lines[header.rows[-1]] if header.rows else None
    table = Table(
        path,
        sheet.name,
        options,
        header_line,
        _make_columns(header.headings, rows),
        lines=[],
        has_merged_rows=sheet.has_merged_rows,
        titles=[" ".join(filter(None, map(text_of, row)))[:_LONGEST_TITLE] for row in title_rows],
        format_words=sheet.format_words,
    )
    _skip_data_above_header(table, sheet, header)
    if sheet.guessed_encoding:
        text = f"The file's text encoding is not certain, and was guessed to be {sheet.guessed_encoding}."
        advice = "If names look wrong, give --encoding or save the file as UTF-8."
        table.add_finding("encoding-guessed", f"{text} {advice}")

    body, lines = sheet.rows[header.rows.stop :], sheet.lines[header.rows.stop :]
    first_cells = [row[0] or _first_cell(row) for row in body]
    above = sheet.rows[: header.rows.stop]
    repeated = {_folded(row) for row in above if not any(map(is_value, row))}  # Printouts repeat these.
    # For speed, skip dates and order numbers, which cannot be headers or totals.
    names = {cell for cell in first_cells if isinstance(cell, str) and not cell[-1:].isdigit()}
    header_starts = {folded[0] for folded in repeated if folded}
    may_repeat = {name for name in names if name.casefold() in header_starts} | set(map(_first_cell, above))
    totals = summary_rows(names, first_cells, header)
    titles = []
    for at, (row, line, first_cell) in enumerate(zip(body, lines, first_cells, strict=True)):
        if first_cell in may_repeat and _folded(row) in repeated:
            if rows and header.rows.start and width > 1 and _is_title(rows[-1]):
                titles.append(len(rows) - 1)
            continue
        if at in totals:
            table.skip(line, f"{quote(first_cell)} is a total or a statistic of other rows", fault=False)
        elif len(row) > width and any(row[width:]):
            advice = "put quotes around any cell that contains the separator"
            table.skip(line, f"it has {len(row)} cells under {width} headers; {advice}", fault=True)
        else:
            rows.append(row if len(row) >= width else (*row, *[""] * (width - len(row))))
            table.lines.append(line)
    if titles:
        text = f"Several tables with their own titles ({table.name_lines(set(titles))}) were read as one."
        table.add_finding("tables-pooled", f"{text} To keep them apart, put the titles in a column.")
    return table


def _is_title(row: Row) -> bool:
    """Return True for a row such as 'Belt' or 'Component:, Belt', but not for 'Page 2'."""
    first, *rest = _folded(row) or ("",)
    is_label = not rest or (len(rest) == 1 and first.endswith(":"))
    return is_label and not is_value(_first_cell(row)) and key(first.partition(" ")[0]) not in words("page")


def _make_columns(headings: list[Heading], rows: list[Row]) -> list[Column]:
    """Name a column without a header 'column 3', and a repeated header 'Cost #2', for --column."""
    columns = []
    seen: Counter[str] = Counter()
    for position, heading in enumerate(headings):
        name = heading.text or f"column {position + 1}"
        seen[fold(name)] += 1
        number = seen[fold(name)]
        columns.append(Column(name if number == 1 else f"{name} #{number}", heading, position, rows))
    return columns


def _skip_data_above_header(table: Table, sheet: Sheet, header: Header) -> None:
    named = sum(bool(heading.text) for heading in header.headings)
    below = sheet.rows[header.rows.stop : header.rows.stop + _ROWS_COMPARED]
    for row, line in zip(sheet.rows[: header.rows.start], sheet.lines, strict=False):
        is_alike = any(is_value(a) and is_value(b) for data in below for a, b in zip(row, data, strict=False))
        filled = len(row) - row.count("")
        is_detail = filled == 2 and not is_value(_first_cell(row))  # Such as 'Printed, 1 May'.
        if filled >= named and is_alike and not is_detail:
            table.skip(line, f"it is above the header, which is on line {table.header_line}", fault=True)


def _first_cell(row: Row) -> Cell:
    return next((cell for cell in row if cell != ""), "")


def _folded(row: Row) -> tuple[str, ...]:
    return tuple(str(cell).casefold() for cell in row if cell != "")


def apply_where(table: Table) -> None:
    """Leave out the rows that do not match --where."""
    wanted: dict[Column, list[str]] = {}
    for header, value in table.options.where:
        wanted.setdefault(table.column(header), []).append(value)
    for column, values in wanted.items():
        present = {fold(text): text for text in map(text_of, column.distinct)}
        asked = {fold(text_of(value)): value for value in values}
        missing = [value for folded, value in asked.items() if folded not in present]
        if missing and not table.is_one_of_several:
            known = list(filter(None, present.values()))[:1000]
            texts = (f"no row has {quote(v)} under {column.header}; {suggest(v, known)}" for v in missing)
            raise InputError(*(Problem(text, table.path) for text in texts))
        reason = f"its {column.header} is not {' or '.join(map(quote, values))}"
        for row, folded in enumerate(column.map(lambda cell: fold(text_of(cell)))):
            if folded not in asked:
                table.leave_out(row, reason, fault=False)
