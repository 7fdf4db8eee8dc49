"""Shows how a file would be read, before it is taken: its first rows, and each column's role."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.core.errors import InputError
from rcmexpert.tables.cells.split_dates import join_split_dates
from rcmexpert.tables.header import Header, KnownHeaders, find_header
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.reader import read_tables
from rcmexpert.tables.roles import headers, match_roles
from rcmexpert.tables.sheet import Row, text_of
from rcmexpert.tables.table import Table
from rcmexpert.tables.vocabulary import roles_of

Reading = Mapping[str, str]
"""The header that a reader took for each role."""

_ROWS_SHOWN = 8
ENCODINGS = {
    "utf-8": "Unicode (UTF-8)",
    "utf-16": "Unicode (UTF-16)",
    "cp1252": "Western European",
    "cp1250": "Central European",
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1254": "Turkish",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}


@dataclass(frozen=True, slots=True)
class PreviewColumn:
    header: str
    role: str | None  # None if the column is not read
    cells: tuple[str, ...]  # those of the first rows


@dataclass(frozen=True, slots=True)
class Preview:
    """One sheet as it would be read. If it is refused, the roles are those that the headers suggest."""

    sheet: str  # empty for a text file
    columns: tuple[PreviewColumn, ...]
    lines: tuple[int, ...]  # the line numbers of the first rows
    roles: tuple[str, ...]  # those that a column can be given
    refusal: InputError | None

    def with_role(self, options: ReadOptions, header: str, role: str | None) -> ReadOptions:
        """Return the options that give a column this role, or none. Its present role gets no column."""
        present = next(column.role for column in self.columns if column.header == header)
        changes = {name: text for name, text in ((present, ""), (role, header)) if name in self.roles}
        kept = tuple(pair for pair in options.columns if pair[0] not in changes)
        return replace(options, columns=(*kept, *((name, text) for name, text in changes.items() if name)))


def preview_table(
    path: Path,
    options: ReadOptions,
    kinds: Sequence[str],
    read: Callable[[], Reading],
    find: Callable[[Sequence[Row], KnownHeaders], Header] = find_header,
) -> Preview:
    """`read` reads the file as its import does. Only a file that cannot be opened raises InputError."""
    tables = read_tables(path, options, kinds, find)
    for each in tables if "log" in kinds else ():
        each.options = ReadOptions()
        join_split_dates(each)
    try:
        taken, refusal = read(), None
    except InputError as error:
        taken, refusal = _suggested_roles(tables[0], options, kinds), error
    table = max(tables, key=lambda each: sum(column.header in taken.values() for column in each.columns))
    by_header = {header: role for role, header in reversed(list(taken.items()))}
    by_header |= {
        part.header: by_header[c.header] for c in table.columns if c.header in by_header for part in c.parts
    }
    columns = tuple(
        PreviewColumn(
            c.header, by_header.get(c.header), tuple(text_of(row[c.position]) for row in c.rows[:_ROWS_SHOWN])
        )
        for c in table.columns
        if not c.parts
    )
    return Preview(
        table.sheet,
        columns,
        tuple(table.lines[:_ROWS_SHOWN]),
        roles=tuple(dict.fromkeys(role for each in kinds for role in roles_of(each))),
        refusal=refusal,
    )


def _suggested_roles(table: Table, options: ReadOptions, kinds: Sequence[str]) -> dict[str, str]:
    present = tuple(pair for pair in options.columns if not pair[1] or table.find_column(pair[1]))
    table.options = replace(options, columns=present)
    return max((headers(match_roles(table, kind)) for kind in kinds), key=len)
