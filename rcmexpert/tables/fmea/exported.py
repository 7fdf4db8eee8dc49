"""Reads a workbook that `export` wrote. Its computed results must not come back as the user's inputs."""

import re
from pathlib import Path
from typing import NamedTuple

from rcmexpert.core import limits
from rcmexpert.core.errors import InputError
from rcmexpert.files.text_file import read_bytes
from rcmexpert.tables.sheet import Row, as_written, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key
from rcmexpert.tables.workbook import is_workbook, read_workbook

KEY_HEADER = "Row key"
TASK_INPUTS = {
    "pf_interval": "P-F interval (h)",
    "task_duration": "Task duration (h)",
    "task_cost": "Task cost",
    "planned_repair_cost": "Planned repair cost",
}
"""The header for each key of the study that a mode gives once for each of its tasks."""
MODE_INPUTS = {"failure_cost": "Failure cost", "repair": "Repair time (h)"}
RESULTS = {
    "computed": "Computed (h)",
    "low": "Within 5% of least cost, from (h)",
    "high": "Within 5% of least cost, to (h)",
    "use": "Or every",
    "consequence": "Consequence",
    "spares": "Spares",
    "findings": "Findings",
}

_INFORMATION = {
    "item_id": "Item id",
    "function_id": "F",
    "function": "Function",
    "failure_id": "FF",
    "failure": "Functional failure",
    "mode_id": "FM",
    "mode": "Failure mode",
    "effect": "Failure effect",
}
_TASK = {
    "kind": "Task type",
    "task": "Proposed task",
    "done_by": "Done by",
    "interval": "Interval",
    "scheduled": "Scheduled (h)",
    "stated": "Stated (h)",
}
_WORDING = ("task", "done_by")
_NUMBERED = re.compile(r"^ *(\d{1,2})\. +", re.MULTILINE)

TaskCells = dict[str, str]
"""The cells to the right of a row's answers, by the names above. A column that is missing has no entry."""


class NumberedCell(NamedTuple):
    """A cell with a line for each of a mode's tasks, such as '1. Listen' and '2. Renew'."""

    above: str  # any text before the first numbered line
    lines: dict[int, str]

    @classmethod
    def of(cls, text: str) -> "NumberedCell":
        above, *rest = map(str.strip, _NUMBERED.split(text))
        return cls(above, dict(zip(map(int, rest[::2]), rest[1::2], strict=True)))


def read_named_sheet(path: Path, name: str) -> list[Row]:
    """Return no rows if the sheet is missing, or if the file is damaged, which is reported later."""
    content = read_bytes(path, limits.TABLE_BYTES)
    try:
        return read_workbook(content, path, name)[0].rows if is_workbook(content) else []
    except InputError:
        return []


def read_summary(path: Path) -> dict[str, str]:
    """Return the Summary sheet's values by label, or {} if `export` did not write this file."""
    rows = read_named_sheet(path, "Summary")
    entries = {text_of(row[0]): as_written(row[1]) for row in rows if len(row) > 1}
    return entries if {"Rules", "Study file"} <= entries.keys() else {}


def is_exported(table: Table) -> bool:
    """A sheet with its hidden keys is known by them, even if some of its columns were deleted."""
    forms = _INFORMATION.values(), ("Item id", RESULTS["computed"], *_TASK.values()), ("Item id", KEY_HEADER)
    return any(all(column_headed(table, header) for header in form) for form in forms)


def column_headed(table: Table, header: str) -> Column | None:
    return next((column for column in table.columns if key(header) in column.heading.keys), None)


def outline_columns(table: Table) -> dict[str, Column]:
    """Return the columns of ids and texts by role. They keep their roles even if every cell is cleared."""
    return _columns(table, _INFORMATION | {"item": "Item"})


def _columns(table: Table, headers: dict[str, str]) -> dict[str, Column]:
    return {name: column for name, header in headers.items() if (column := column_headed(table, header))}


def task_columns(table: Table) -> dict[str, Column]:
    """Return the columns of `TaskCells`. The Information sheet has none."""
    found = _columns(table, _TASK | TASK_INPUTS | MODE_INPUTS | RESULTS)
    return {} if found.keys().isdisjoint(_TASK) else found


def read_task_cells(columns: dict[str, Column], row: int) -> TaskCells:
    """'None' or a dash is a blank, except in the user's own wording."""
    texts = {name: as_written(column.cells[row]) for name, column in columns.items()}
    return {name: text if name in _WORDING or text_of(text) else "" for name, text in texts.items()}


def split_tasks(cells: TaskCells) -> tuple[TaskCells, list[TaskCells]]:
    """Return the cells of the mode as a whole, and those of each task that Task type lists by number."""
    split = {name: NumberedCell.of(text) for name, text in cells.items() if name not in MODE_INPUTS}
    kinds = split.get("kind", NumberedCell("", {}))
    if not kinds.lines:
        return cells, []
    whole = {name: cells[name] for name in MODE_INPUTS if name in cells} | {"kind": kinds.above}
    if "task" in split and split["task"].lines:
        whole["task"] = split.pop("task").above
        split["task"] = NumberedCell("", NumberedCell.of(cells["task"]).lines)
    return whole, [{name: cell.lines.get(n, cell.above) for name, cell in split.items()} for n in kinds.lines]
