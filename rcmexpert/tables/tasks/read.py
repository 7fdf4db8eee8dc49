"""Reads a list of preventive tasks, from every sheet that holds one."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from rcmexpert.core.errors import InputError, quote
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted, joined
from rcmexpert.tables.cells.numbers import parse_unit_option
from rcmexpert.tables.cells.values import parse_names
from rcmexpert.tables.options import ReadOptions
from rcmexpert.tables.parts.read import currency_in_row
from rcmexpert.tables.reader import read_tables
from rcmexpert.tables.roles import Roles, headers, is_chosen
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, LeftOut, Table, apply_where
from rcmexpert.tables.tasks.amounts import (
    intervals_as_written,
    read_costs,
    read_hours_of_work,
    read_intervals,
)
from rcmexpert.tables.tasks.columns import match_task_roles, step_columns
from rcmexpert.tables.tasks.equipment import NUMBERING, Equipment, equipment_of_rows
from rcmexpert.tables.unread import unread_columns
from rcmexpert.tables.vocabulary import fold, key, words
from rcmexpert.tables.withdrawn import warn_of_withdrawn_rows


@dataclass(frozen=True, slots=True)
class TaskRow:
    """One task. An empty text or None is 'not given'."""

    line: int
    id: str
    equipment: Equipment
    text: str
    interval: str
    hours: float | None  # of work, by all the people together
    cost: float | None
    currency: str
    trade: str
    kind: str  # this and `covers` are as the list words them
    covers: str
    required_by: str
    note: str


@dataclass(frozen=True)
class TaskListing:
    columns: dict[str, str]  # the header that was taken for each role
    rows: tuple[TaskRow, ...]
    used: int  # the rows of the file, of which a plan with steps gives several tasks
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    unread: tuple[str, ...]


def read_tasks(path: Path, options: ReadOptions, unit: str | None = None) -> TaskListing:
    """`unit` applies to intervals that are written without one."""
    unit, tables = parse_unit_option(unit), read_tables(path, options, ["tasks"])
    if len(tables) == 1:
        return _read_sheet(tables[0], unit)
    lists = [table for table in tables if _lists_tasks(table)] or tables[:1]
    for table in lists:
        table.is_one_of_several = len(lists) > 1
    whole = _together([_with_sheet_named(_read_sheet(table, unit), table.sheet) for table in lists])
    if not whole.rows:
        raise lists[0].refuse_no_rows()
    if others := [quote(table.sheet) for table in tables if table not in lists]:
        text = f"These sheets were not read, because they have no tasks with intervals: {joined(others, 5)}."
        finding = Finding.of("sheet-chosen", f"{text} To read one, give --sheet.")
        return replace(whole, findings=(*whole.findings, finding))
    return whole


def _lists_tasks(table: Table) -> bool:
    try:
        roles = match_task_roles(replace(table, findings=[]), steps := step_columns(table))
    except InputError:  # It lacks a column that an option names.
        return False
    return "interval" in roles and bool(steps or "text" in roles)


def _with_sheet_named(listing: TaskListing, sheet: str) -> TaskListing:
    return replace(
        listing,
        left_out=tuple(row._replace(reason=f"on {quote(sheet)}, {row.reason}") for row in listing.left_out),
        findings=tuple(each._replace(text=f"On {quote(sheet)}: {each.text}") for each in listing.findings),
    )


def _together(sheets: Sequence[TaskListing]) -> TaskListing:
    return TaskListing(
        {role: header for sheet in reversed(sheets) for role, header in sheet.columns.items()},
        tuple(row for sheet in sheets for row in sheet.rows),
        sum(sheet.used for sheet in sheets),
        tuple(row for sheet in sheets for row in sheet.left_out),
        tuple(finding for sheet in sheets for finding in sheet.findings),
        tuple(dict.fromkeys(header for sheet in sheets for header in sheet.unread)),
    )


def _read_sheet(table: Table, unit: str | None) -> TaskListing:
    if not table.lines:
        raise table.refuse_no_rows()
    roles = match_task_roles(table, steps := step_columns(table))
    if "text" not in roles and not steps:
        raise table.refuse_missing("tasks", "--column text=HEADER")
    equipment = equipment_of_rows(table, roles)
    apply_where(table)
    wordings = _wordings(table, roles, steps)
    if "interval" not in roles and not is_chosen(table, "interval"):
        text = "No column of intervals was found, and a task cannot be compared without one."
        table.add_finding("column-not-used", f"{text} Name it with --column interval=HEADER.")
    rows = tuple(_tasks(table, roles, unit, equipment, wordings))
    _explain_steps(table, roles, wordings)
    unread = unread_columns(table, roles, steps)
    warn_of_withdrawn_rows(table, unread)
    _, used, left_out, findings = table.summarise()
    columns = headers(roles) | ({"steps": f"{steps[0].header} to {steps[-1].header}"} if steps else {})
    return TaskListing(columns, rows, used, left_out, findings, tuple(column.header for column in unread))


def _wordings(table: Table, roles: Roles, steps: list[Column]) -> dict[int, dict[int, str]]:
    """Return each row's steps by their number. A row without steps has its wording under the number 0."""
    found: dict[int, dict[int, str]] = {}
    for row in table.kept():
        own = {number: text for number, step in enumerate(steps, 1) if (text := _wording(step, row))}
        text = _wording(roles["text"], row) if "text" in roles else ""
        is_alone = sum(bool(text_of(column.cells[row])) for column in table.columns) == 1
        if text[:1].islower() and is_alone and len(roles) > 2 and 0 in found.get(row - 1, ()):
            found[row - 1][0] += f" {text}"
            table.leave_out(row, "it continues the wording of the row above", fault=False)
        elif own or text:
            found[row] = own or {0: text}
        else:
            table.leave_out(row, "it does not say what the task is")
    return found


def _wording(column: Column, row: int) -> str:
    text = text_of(column.cells[row])
    return text[numbering.end() :] if (numbering := NUMBERING.match(text)) else text


def _tasks(
    table: Table,
    roles: Roles,
    unit: str | None,
    equipment: list[Equipment],
    wordings: dict[int, dict[int, str]],
) -> Iterator[TaskRow]:
    blank = [""] * len(table.lines)
    has_intervals = "interval" in roles
    written = [text_of(cell) for cell in intervals_as_written(roles)] if has_intervals else blank
    intervals = read_intervals(table, roles, unit) if has_intervals else blank
    hours = read_hours_of_work(table, roles)
    costs = read_costs(table, roles["cost"]) if "cost" in roles else None
    trades = parse_names(roles["trade"]) if "trade" in roles else blank
    for row in table.kept():
        cells = {role: text_of(column.cells[row]) for role, column in roles.items()}
        id, part, steps = cells.get("id", ""), cells.get("component", ""), wordings[row]
        work, cost = (
            each / len(steps) if each else None for each in (hours[row], costs[row] if costs else None)
        )
        notes = [
            f"A step of: {cells['text']}" if 0 not in steps and cells.get("text") else "",
            f"Interval in the list: {written[row]}" if written[row] and not intervals[row] else "",
            cells.get("note", ""),
        ]
        for number, text in steps.items():
            yield TaskRow(
                table.lines[row],
                f"{id}-{number}" if id and number else id,
                equipment[row],
                text if fold(part) in fold(text) else f"{part}: {text}",
                intervals[row],
                work,
                cost,
                currency_in_row(roles["cost"], cells["cost"]) if cost else "",
                trades[row],
                cells.get("kind", ""),
                cells.get("covers", ""),
                _requirer(roles["required_by"], row) if "required_by" in roles else "",
                ". ".join(filter(None, notes)),
            )


def _requirer(column: Column, row: int) -> str:
    """A 'yes' under 'Statutory' names nobody, so the header stands in."""
    text = text_of(column.cells[row])
    if key(text) in words("no"):
        return ""
    return f"the list ({column.header})" if key(text) in words("yes") or (not key(text) and text) else text


def _explain_steps(table: Table, roles: Roles, wordings: dict[int, dict[int, str]]) -> None:
    if plans := sum(len(steps) > 1 for steps in wordings.values()):
        text = f"Each step of {counted(plans, 'plan')} became a task of its own, so that each gets a verdict."
        if not roles.keys().isdisjoint(("work", "duration", "cost")):
            text += (
                " A plan's time and cost were divided equally between its steps. Correct those that matter."
            )
        table.add_finding("plans-split", text)
