"""Reads a workbook that `export` wrote. Its computed results must not come back as the user's inputs."""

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

_OUTLINE = ("Item id", "F", "Function", "FF", "Functional failure")
_INFORMATION = (*_OUTLINE, "FM", "Failure mode", "Failure effect")
_TASK = ("Task type", "Proposed task", "Done by", "Interval", "Scheduled (h)", "Computed (h)", "Stated (h)")
_READERS = (text_of, as_written, as_written, text_of, text_of, text_of, text_of)  # one for each of _TASK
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
    """Return the Summary sheet's values by label, or {} if `export` did not write this file."""
    content = read_bytes(path, limits.TABLE_BYTES)
    try:
        rows = read_workbook(content, path, "Summary")[0].rows if is_workbook(content) else []
    except InputError:  # The sheet is missing, or the file is damaged, which is reported later.
        return {}
    entries = {text_of(row[0]): as_written(row[1]) for row in rows if len(row) > 1}
    return entries if {"Rules", "Study file"} <= entries.keys() else {}


def is_exported(table: Table) -> bool:
    return any(len(_columns(table, names)) == len(names) for names in (_INFORMATION, ("Item id", *_TASK)))


def task_columns(table: Table) -> list[Column]:
    """Return the columns that `read_tasks` reads, followed by those that hold only results."""
    return _columns(table, (*_TASK, *_RESULTS)) if len(_columns(table, _TASK)) == len(_TASK) else []


def read_tasks(table: Table) -> list[tuple[ExportedTask, ...]]:
    """Return each row's task. A combination is followed by the tasks that it is made of."""
    if not (columns := task_columns(table)[: len(_TASK)]):
        return [()] * len(table.lines)
    return [_split_tasks(cells) for cells in zip(*(column.cells for column in columns), strict=True)]


def _split_tasks(cells: tuple[Cell, ...]) -> tuple[ExportedTask, ...]:
    """In a combination's cells, its own text comes first, and then a numbered line for each task."""
    split = [_numbered_lines(cell, read) for cell, read in zip(cells, _READERS, strict=True)]
    numbers = [number for number in split[0] if number]
    if not numbers:
        return (ExportedTask(*(read(cell) for cell, read in zip(cells, _READERS, strict=True))),)
    members = (ExportedTask(*(lines.get(number, lines[0]) for lines in split)) for number in numbers)
    wording = split[1][0] if len(split[1]) > 1 else ""
    return ExportedTask(split[0][0], wording, *[""] * (len(_TASK) - 2)), *members


def _numbered_lines(cell: Cell, read: Callable[[Cell], str]) -> dict[int, str]:
    """Split a cell into its numbered lines. Any text before them gets the number 0."""
    first, *rest = _NUMBERED.split(cell) if isinstance(cell, str) else [text_of(cell)]
    return {0: read(first)} | {int(n): read(text) for n, text in zip(rest[::2], rest[1::2], strict=True)}


def _columns(table: Table, names: tuple[str, ...]) -> list[Column]:
    found = (next((c for c in table.columns if key(name) in c.heading.keys), None) for name in names)
    return [column for column in found if column]
