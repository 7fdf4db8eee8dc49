"""A workbook that `export` wrote. Beside the analyst's words it holds results, which must stay results."""

import re
from collections.abc import Callable
from pathlib import Path
from typing import NamedTuple

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError
from rcmexpert.files.text_file import read_bytes
from rcmexpert.tables.sheet import Cell, as_written, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key
from rcmexpert.tables.workbook import is_workbook, read_workbook

_INFORMATION = (
    "Item id",
    "F",
    "Function",
    "FF",
    "Functional failure",
    "FM",
    "Failure mode",
    "Failure effect",
)
_TASK = ("Task type", "Proposed task", "Done by", "Interval", "Scheduled (h)", "Computed (h)", "Stated (h)")
_READERS = (text_of, as_written, as_written, text_of, text_of, text_of, text_of)  # of those columns
_RESULTS = ("Consequence", "Spares", "Findings")
_NUMBERED = re.compile(r"^ *(\d{1,2})\. +", re.MULTILINE)


class ExportedTask(NamedTuple):
    """The cells of one task, as text."""

    kind: str
    text: str
    done_by: str
    interval: str
    scheduled: str
    computed: str
    stated: str


def read_summary(path: Path) -> dict[str, str]:
    """What an exported workbook says of its study, by label. It is empty for any other file."""
    content = read_bytes(path, limits.TABLE_BYTES)
    try:
        rows = read_workbook(content, path, "Summary")[0].rows if is_workbook(content) else []
    except InputError:  # There is no such sheet; or the file is damaged, and reading its tables will say so.
        return {}
    entries = {text_of(row[0]): as_written(row[1]) for row in rows if len(row) > 1}
    return entries if {"Rules", "Study file"} <= entries.keys() else {}


def is_exported(table: Table) -> bool:
    return any(len(_columns(table, names)) == len(names) for names in (_INFORMATION, ("Item id", *_TASK)))


def task_columns(table: Table) -> list[Column]:
    """The columns that `read_tasks` reads, and those that hold nothing but results."""
    return _columns(table, (*_TASK, *_RESULTS)) if len(_columns(table, _TASK)) == len(_TASK) else []


def read_tasks(table: Table) -> list[tuple[ExportedTask, ...]]:
    """For each row its task, and after a combination the tasks that it is made of."""
    if not (columns := task_columns(table)[: len(_TASK)]):
        return [()] * len(table.lines)
    return [_tasks(cells) for cells in zip(*(column.cells for column in columns), strict=True)]


def _tasks(cells: tuple[Cell, ...]) -> tuple[ExportedTask, ...]:
    """A combination's own wording stands above the numbered lines of its tasks."""
    split = [_lines(cell, read) for cell, read in zip(cells, _READERS, strict=True)]
    numbers = [number for number in split[0] if number]
    if not numbers:
        return (ExportedTask(*(read(cell) for cell, read in zip(cells, _READERS, strict=True))),)
    members = (ExportedTask(*(lines.get(number, lines[0]) for lines in split)) for number in numbers)
    wording = split[1][0] if len(split[1]) > 1 else ""
    return ExportedTask(split[0][0], wording, *[""] * (len(_TASK) - 2)), *members


def _lines(cell: Cell, read: Callable[[Cell], str]) -> dict[int, str]:
    """A cell's numbered lines. What stands before them has the number 0."""
    first, *rest = _NUMBERED.split(cell) if isinstance(cell, str) else [text_of(cell)]
    return {0: read(first)} | {int(n): read(text) for n, text in zip(rest[::2], rest[1::2], strict=True)}


def _columns(table: Table, names: tuple[str, ...]) -> list[Column]:
    found = (next((c for c in table.columns if key(name) in c.heading.keys), None) for name in names)
    return [column for column in found if column]
