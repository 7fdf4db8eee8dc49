"""A sheet as columns under their headers, with an account of every row."""

from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import filterfalse
from operator import itemgetter
from pathlib import Path
from typing import NamedTuple, TypeVar

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted
from rcmexpert.tables.header import Header, Heading
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.sheet import Cell, Row, Sheet, check_size, is_value, text_of
from rcmexpert.tables.summaries import summary_rows
from rcmexpert.tables.vocabulary import fold, key, words

_MOST_NAMED = 5
_ROWS_COMPARED = 20
_LONGEST_TITLE = 300
_SAMPLE = 20_000
_T = TypeVar("_T")


class LeftOut(NamedTuple):
    """A row that was not used."""

    line: int
    reason: str


@dataclass(eq=False)
class Column:
    """One cell for each of the table's rows, whether or not that row is left out."""

    header: str
    heading: Heading
    position: int
    rows: list[Row] = field(repr=False)

    @cached_property
    def cells(self) -> list[Cell]:
        return list(map(itemgetter(self.position), self.rows))

    @cached_property
    def distinct(self) -> list[Cell]:
        """Each different cell once, in the order of first appearance."""
        return list(dict.fromkeys(self.cells))

    def map(self, convert: Callable[[Cell], _T]) -> list[_T]:
        """Every cell converted. Logs repeat themselves, so equal cells share the work and the result."""
        if 2 * len(set(self.cells[:_SAMPLE])) > _SAMPLE:  # Mostly different: sharing would only cost.
            return list(map(convert, self.cells))
        converted = dict(zip(self.distinct, map(convert, self.distinct), strict=True))
        return list(map(converted.__getitem__, self.cells))


@dataclass(eq=False)
class Table:
    """Readers leave rows out and note their doubts here as they go. A row is known by its index."""

    path: Path
    sheet: str
    options: ReadOptions
    header_line: int | None
    columns: list[Column]
    lines: list[int]
    has_merged_rows: bool
    titles: list[str]  # the rows above the header
    format_words: frozenset[str]
    findings: list[Finding] = field(default_factory=list)
    _reasons: dict[int, str] = field(default_factory=dict)
    _faulty: list[LeftOut] = field(default_factory=list)
    _not_data: list[LeftOut] = field(default_factory=list)  # Totals and the like: they have no index.

    def column(self, header: str) -> Column:
        """The column that a user names."""
        for same in (fold, key):
            for column in self.columns:
                if same(header) and same(column.header) == same(header):
                    return column
        if named := [column for column in self.columns if key(header) in column.heading.keys]:
            return named[0]
        hint = suggest(header, (column.header for column in self.columns))
        raise refuse(f"there is no column {quote(header)}; {hint}", self.path, self.header_line)

    def kept(self) -> list[int]:
        return list(filterfalse(self._reasons.__contains__, range(len(self.lines))))

    def is_kept(self, row: int) -> bool:
        return row not in self._reasons

    def leave_out(self, row: int, reason: str, fault: bool = True) -> None:
        """The first reason stands. A fault is one that the user should correct in the file."""
        if row not in self._reasons:
            self._reasons[row] = reason
            if fault:
                self._faulty.append(LeftOut(self.lines[row], reason))

    def skip(self, line: int, reason: str, fault: bool) -> None:
        """Account for a line that never became a row."""
        self._not_data.append(LeftOut(line, reason))
        if fault:
            self._faulty.append(self._not_data[-1])

    def add_finding(self, name: str, text: str, minor: bool = False) -> None:
        self.findings.append(Finding.of(name, text, minor=minor))

    def name_lines(self, rows: Iterable[int]) -> str:
        """'line 7', or 'lines 7, 9, 12'."""
        return _lines(sorted(self.lines[row] for row in rows))

    def refuse_at(self, column: Column, cell: Cell, message: str) -> InputError:
        """The error for the first row that holds a cell."""
        return refuse(f"{column.header}: {message}", self.path, self.lines[column.cells.index(cell)])

    def account(self) -> tuple[int, int, tuple[LeftOut, ...], tuple[Finding, ...]]:
        """The rows, those used, those left out, and the findings. It is an error if none was used."""
        used, left_out, faulty = len(self.lines) - len(self._reasons), self._left_out(), sorted(self._faulty)
        if not used:
            raise self.nothing_usable()
        findings = list(self.findings)
        if faulty:
            lines: dict[str, list[int]] = {}
            for line, reason in faulty:
                lines.setdefault(reason, []).append(line)
            which = some([f"{_lines(each)}: {reason}" for reason, each in lines.items()], "; ")
            text = f"{counted(len(faulty), 'row')} of {self.path.name} could not be used ({which})."
            findings.insert(0, Finding.of("rows-left-out", f"{text} Correct the file."))
        return used + len(left_out), used, tuple(left_out), tuple(findings)

    def nothing_usable(self) -> InputError:
        rows = (sorted(self._faulty) or self._left_out())[:_MOST_NAMED]
        message = "no row can be used" if rows else "there are no rows under the header"
        return InputError(Problem(message, self.path), *(Problem(why, self.path, line) for line, why in rows))

    def _left_out(self) -> list[LeftOut]:
        return sorted(
            [*self._not_data, *(LeftOut(self.lines[row], why) for row, why in self._reasons.items())]
        )


def some(texts: Sequence[object], separator: str = ", ") -> str:
    """The first few, and how many more there are."""
    more = len(texts) - _MOST_NAMED
    return separator.join(map(str, texts[:_MOST_NAMED])) + (
        f"{separator}and {more:,} more" if more > 0 else ""
    )


def _lines(lines: list[int]) -> str:
    return f"line{'s' if len(lines) > 1 else ''} {some(lines)}"


def make_table(path: Path, sheet: Sheet, header: Header, options: ReadOptions) -> Table:
    """The rows under the header, without repeats of it, totals, or rows with too many cells."""
    width = len(header.headings)
    check_size(path, len(sheet.rows), len(sheet.rows) * width)
    rows: list[Row] = []
    header_line = sheet.lines[header.rows[-1]] if header.rows else None
    table = Table(
        path,
        sheet.name,
        options,
        header_line,
        _columns(header.headings, rows),
        lines=[],
        has_merged_rows=sheet.has_merged_rows,
        titles=[
            " ".join(filter(None, map(text_of, row)))[:_LONGEST_TITLE]
            for row in sheet.rows[: header.rows.start]
        ],
        format_words=sheet.format_words,
    )
    _note_data_above(table, sheet, header)
    if sheet.guessed_encoding:
        text = f"The file does not say how its text is encoded; it was read as {sheet.guessed_encoding}."
        table.add_finding(
            "encoding-guessed", f"{text} If names look wrong, give --encoding or save as UTF-8."
        )

    body, lines = sheet.rows[header.rows.stop :], sheet.lines[header.rows.stop :]
    leads = [row[0] or _lead(row) for row in body]
    above = sheet.rows[: header.rows.stop]
    repeated = {_folded(row) for row in above if not any(map(is_value, row))}  # Each page has its titles.
    # Dates and order numbers are neither headers nor totals, and there are many of them.
    names = {lead for lead in leads if isinstance(lead, str) and not lead[-1:].isdigit()}
    repeat_leads = {folded[0] for folded in repeated if folded}
    suspects = {name for name in names if name.casefold() in repeat_leads} | set(map(_lead, above))
    totals = summary_rows(names, leads, header)
    titles = []
    for at, (row, line, lead) in enumerate(zip(body, lines, leads, strict=True)):
        if lead in suspects and _folded(row) in repeated:
            if rows and header.rows.start and width > 1 and _is_title(rows[-1]):
                titles.append(len(rows) - 1)
            continue
        if at in totals:
            table.skip(line, f"{quote(lead)} sums up other rows", fault=False)
        elif len(row) > width and any(row[width:]):
            reason = (
                f"it has {len(row)} cells under {width} headers; put quotes around a cell with a separator"
            )
            table.skip(line, reason, fault=True)
        else:
            rows.append(row if len(row) >= width else (*row, *[""] * (width - len(row))))
            table.lines.append(line)
    if titles:
        text = f"Tables under titles of their own ({table.name_lines(set(titles))}) were read as one."
        table.add_finding("tables-pooled", f"{text} To keep them apart, put each name in a column.")
    return table


def _is_title(row: Row) -> bool:
    """'Belt', or 'Component:' beside 'Belt'; but not 'Page 2'."""
    first, *rest = _folded(row) or ("",)
    is_label = not rest or (len(rest) == 1 and first.endswith(":"))
    return is_label and not is_value(_lead(row)) and key(first.partition(" ")[0]) not in words("page")


def _columns(headings: list[Heading], rows: list[Row]) -> list[Column]:
    """A column with no header, or with another's, gets a name by which an option can point to it."""
    columns = []
    seen: Counter[str] = Counter()
    for position, heading in enumerate(headings):
        name = heading.text or f"column {position + 1}"
        seen[fold(name)] += 1
        number = seen[fold(name)]
        columns.append(Column(name if number == 1 else f"{name} #{number}", heading, position, rows))
    return columns


def _note_data_above(table: Table, sheet: Sheet, header: Header) -> None:
    named = sum(bool(heading.text) for heading in header.headings)
    below = sheet.rows[header.rows.stop : header.rows.stop + _ROWS_COMPARED]
    for row, line in zip(sheet.rows[: header.rows.start], sheet.lines, strict=False):
        is_alike = any(is_value(a) and is_value(b) for data in below for a, b in zip(row, data, strict=False))
        is_detail = len(row) - row.count("") == 2 and not is_value(_lead(row))  # Such as 'Printed, 1 May'.
        if len(row) - row.count("") >= named and is_alike and not is_detail:
            table.skip(line, f"it stands above the header on line {table.header_line}", fault=True)


def _lead(row: Row) -> Cell:
    return next((cell for cell in row if cell != ""), "")


def _folded(row: Row) -> tuple[str, ...]:
    return tuple(str(cell).casefold() for cell in row if cell != "")


def apply_where(table: Table) -> None:
    """Leave out the rows that --where does not ask for."""
    wanted: dict[Column, list[str]] = {}
    for header, value in table.options.where:
        wanted.setdefault(table.column(header), []).append(value)
    for column, values in wanted.items():
        present = {fold(text): text for text in map(text_of, column.distinct)}
        asked = {fold(text_of(value)): value for value in values}
        if missing := [value for folded, value in asked.items() if folded not in present]:
            hints = (
                (value, suggest(value, list(filter(None, present.values()))[:1000])) for value in missing
            )
            raise InputError(
                *(
                    Problem(f"no row has {quote(v)} under {column.header}; {hint}", table.path)
                    for v, hint in hints
                )
            )
        reason = f"its {column.header} is not {' or '.join(map(quote, values))}"
        for row, folded in enumerate(column.map(lambda cell: fold(text_of(cell)))):
            if folded not in asked:
                table.leave_out(row, reason, fault=False)
