"""Opens the files that make up one history, and adds up the accounts of how each was read."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Literal

from rcmexpert.core.errors import InputError, Problem, quote, refuse, suggest
from rcmexpert.core.findings import Finding
from rcmexpert.tables.cells.split_dates import join_split_dates
from rcmexpert.tables.header import header_words
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.reader import read_table
from rcmexpert.tables.roles import Roles, headers
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import LeftOut, Table
from rcmexpert.tables.unread import unread_headers
from rcmexpert.tables.vocabulary import fold, words

Paths = Path | Sequence[Path]
"""One file, or several that are read as one history."""

FileWork = Literal["failure", "planned"]


@dataclass(eq=False)
class HistoryFile:
    """One file of a history, with those of the options that concern it."""

    table: Table
    options: HistoryOptions
    work: FileWork | None = None  # what the user, or else the file's name, says that its rows are
    is_work_stated: bool = False
    roles: Roles = field(default_factory=dict)


@dataclass(frozen=True)
class Account:
    """What became of every column and row. Each of the `rows` is `used` or in `left_out`."""

    columns: dict[str, str]  # the header that was taken for each role
    unread: tuple[str, ...]  # the other headers
    rows: int
    used: int
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]


def as_paths(paths: Paths) -> tuple[Path, ...]:
    return (paths,) if isinstance(paths, Path) else tuple(paths)


def open_files(paths: Paths, options: HistoryOptions, suits: Callable[[Table], bool]) -> list[HistoryFile]:
    """Read each file's table. In a workbook, exactly one sheet must pass `suits`."""

    def suits_when_joined(table: Table) -> bool:
        join_split_dates(table)
        return suits(table)

    given = as_paths(paths)
    for at, path in enumerate(given):
        if path.resolve() in map(Path.resolve, given[:at]):
            raise refuse("this file is given twice, so its rows would count twice; give it once", path)
    tables = [read_table(path, options.read, ["log", "times"], suits_when_joined) for path in given]
    files = _share_options(tables, options) if len(tables) > 1 else [HistoryFile(tables[0], options)]
    for file in files:
        join_split_dates(file.table)
    return files


def _share_options(tables: list[Table], options: HistoryOptions) -> list[HistoryFile]:
    """An option that names a column applies to the files that have it. At least one must."""
    read = options.read
    for _, header in read.columns:
        if header and not any(_has(table, header) for table in tables):
            tables[0].column(header)  # This refuses, and suggests a header.
    for header, value in read.where:
        columns = [table.column(header) for table in tables if _has(table, header)] or [
            tables[0].column(header)
        ]
        present = {fold(text): text for column in columns for text in map(text_of, column.distinct)}
        if fold(text_of(value)) not in present:
            hint = suggest(value, filter(None, present.values()))
            raise refuse(f"--where: no row has {quote(value)} under {columns[0].header}; {hint}")
    names = {name for table in tables for name in _names(table.path)}
    failure, planned = (
        tuple(word for word in listed if fold(word) not in names)
        for listed in (options.failure, options.planned)
    )
    files = []
    for table in tables:
        columns_here = tuple((role, text) for role, text in read.columns if not text or _has(table, text))
        where = tuple(pair for pair in read.where if _has(table, pair[0]))
        table.options, table.is_one_of_several = replace(read, columns=columns_here, where=where), True
        for header in dict(set(read.where) - set(where)):
            text = f"There is no column {quote(header)}, so --where did not apply and every row was read."
            table.add_finding("column-not-used", text)
        stated = _stated_work(table.path, options)
        own = replace(options, read=table.options, failure=failure, planned=planned)
        files.append(HistoryFile(table, own, stated or _work_by_name(table, tables), stated is not None))
    return files


def _has(table: Table, header: str) -> bool:
    return table.find_column(header) is not None


def _names(path: Path) -> set[str]:
    return {fold(str(path)), fold(path.name), fold(path.stem)}


def _stated_work(path: Path, options: HistoryOptions) -> FileWork | None:
    if not _names(path).isdisjoint(map(fold, options.failure)):
        return "failure"
    return None if _names(path).isdisjoint(map(fold, options.planned)) else "planned"


def _work_by_name(table: Table, tables: list[Table]) -> FileWork | None:
    """A name such as 'maintenance.csv' means planned work only beside a file that is named for failures."""

    def says(one: Table, *meanings: str) -> bool:
        parts = [word for word in header_words(one.path.stem) if len(word) > 1]
        return any(not words(meaning).isdisjoint(parts) for meaning in meanings)

    if says(table, "failure", "failure_file"):
        return None if says(table, "planned") else "failure"
    beside_failures = any(says(other, "failure", "failure_file") for other in tables)
    return "planned" if says(table, "planned") or (beside_failures and says(table, "planned_file")) else None


def work_of_whole_file(file: HistoryFile, files: Sequence[HistoryFile]) -> FileWork:
    """Return what the rows of a file without kinds of work are. Among several files, say what was assumed."""
    table, name = file.table, file.table.path.name
    alike = len({tuple(headers(each.roles).values()) for each in files}) == 1
    if file.work == "planned" and not file.is_work_stated:
        text = "Every row was taken for a planned replacement, judging by the file's name."
        table.add_finding("file-kind-assumed", f'{text} If they are failures, give --failure "{name}".')
    elif file.work is None and (not alike or any(each.work == "failure" for each in files)):
        text = "Nothing says what kind of work the rows are, so they were counted as failures."
        advice = f'If they are planned replacements, give --planned "{name}".'
        table.add_finding("file-kind-assumed", f"{text} {advice}")
    return file.work or "failure"


def account_for(files: Sequence[HistoryFile]) -> Account:
    """Add up the files' accounts. With several files, each reason and finding names its own."""
    if not any(file.table.used for file in files):
        problems = (problem for file in files for problem in file.table.refuse_no_rows().problems)
        raise InputError(*problems)
    columns: dict[str, dict[str, None]] = {}
    unread: list[str] = []
    left_out: list[LeftOut] = []
    findings: list[Finding] = []
    for file in files:
        _, _, own_rows, own_findings = file.table.summarise()
        for role, header in headers(file.roles).items():
            columns.setdefault(role, {})[header] = None
        unread += unread_headers(file.table, file.roles)
        if len(files) > 1:
            name = file.table.path.name
            own_rows = tuple(LeftOut(line, f"in {name}, {reason}") for line, reason in own_rows)
            own_findings = tuple(_with_file_name(own_findings, name))
        left_out += own_rows
        findings += own_findings
    used = sum(file.table.used for file in files)
    return Account(
        {role: " / ".join(own) for role, own in columns.items()},
        tuple(dict.fromkeys(unread)),
        used + len(left_out),
        used,
        tuple(left_out),
        tuple(findings),
    )


def _with_file_name(findings: Iterable[Finding], name: str) -> Iterator[Finding]:
    for finding in findings:
        is_about_all = finding.id in ("machines-pooled", "rows-left-out")
        yield finding if is_about_all else finding._replace(text=f"{name}: {finding.text}")


def refuse_mixed_files(files: Sequence[HistoryFile], kinds: Sequence[str]) -> None:
    if len(set(kinds)) > 1:
        log, times = (files[kinds.index(kind)].table.path for kind in ("log", "times"))
        message = f"this is a table of times, but {log.name} is a dated log; read each by itself"
        raise InputError(Problem(message, times))
