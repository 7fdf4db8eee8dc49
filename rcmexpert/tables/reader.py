"""Opens a CSV file or a workbook, and returns its tables."""

from collections.abc import Callable, Sequence
from pathlib import Path

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError, quote, refuse, suggest
from rcmexpert.files.text_file import read_bytes
from rcmexpert.tables.delimited import read_delimited
from rcmexpert.tables.header import Header, KnownHeaders, find_header
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.sheet import Row, Sheet
from rcmexpert.tables.table import Table, list_first, make_table
from rcmexpert.tables.vocabulary import key, roles_of, words
from rcmexpert.tables.workbook import is_workbook, read_workbook, visible_sheets


def read_tables(
    path: Path,
    options: ReadOptions,
    kinds: Sequence[str],
    find: Callable[[Sequence[Row], KnownHeaders], Header] = find_header,
) -> list[Table]:
    """Return a table for each sheet that has rows. `kinds` says which headers to look for."""
    roles = [(name, role) for kind in kinds for name, role in roles_of(kind).items()]
    known = {header: name for name, role in reversed(roles) for header in role.names}
    known = {header: name for header, name in known.items() if header not in words("also_a_cell")}
    names = dict(roles)
    for name, header in options.columns:
        if name not in names:
            raise refuse(f"--column: {quote(name)} is not a role; {suggest(name, names)}", path)
        known[key(header)] = name
    sheets = _read_sheets(path, options)
    tables = [make_table(path, sheet, find(sheet.rows, known), options) for sheet in sheets]
    if not any(table.columns for table in tables):
        raise refuse("the file is empty; give a table with a header row", path)
    filled = [table for table in tables if table.lines]
    return filled or [table for table in tables if table.columns][:1]


def read_table(
    path: Path, options: ReadOptions, kinds: Sequence[str], suits: Callable[[Table], bool]
) -> Table:
    """Return the file's one table. If there are several sheets, exactly one must pass `suits`."""
    tables = read_tables(path, options, kinds)
    if len(tables) > 1:
        tables = [table for table in tables if _suits(table, suits)] or tables
        if len(tables) > 1:
            sheets = list_first([quote(table.sheet) for table in tables])
            raise refuse(f"there are several sheets ({sheets}); choose one with --sheet", path)
        text = f"Only the sheet {quote(tables[0].sheet)} was read. To read another, give --sheet."
        tables[0].add_finding("sheet-chosen", text)
    if not tables[0].lines:
        raise tables[0].refuse_no_rows()
    return tables[0]


def sheet_names(path: Path) -> list[str]:
    """Return the sheets that --sheet can choose from. A text file has none."""
    content = read_bytes(path, limits.TABLE_BYTES)
    return visible_sheets(content, path) if is_workbook(content) else []


def _suits(table: Table, suits: Callable[[Table], bool]) -> bool:
    try:
        return suits(table)
    except InputError:  # It lacks a column that an option names.
        return False


def _read_sheets(path: Path, options: ReadOptions) -> list[Sheet]:
    content = read_bytes(path, limits.TABLE_BYTES)
    if is_workbook(content):
        return read_workbook(content, path, options.sheet)
    if options.sheet is not None:
        raise refuse("this is a text file, which has no sheets; leave out --sheet", path)
    return [read_delimited(content, path, options)]
