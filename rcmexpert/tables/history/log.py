"""Reads a log of work orders or stoppages, with one event in each row."""

from dataclasses import dataclass
from datetime import datetime, time, timedelta
from pathlib import Path
from typing import NamedTuple

from rcmexpert.core.errors import quote
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import counted
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.tables.cells.dates import parse_clocks, parse_dates
from rcmexpert.tables.cells.money import parse_money
from rcmexpert.tables.history.hours import read_hours
from rcmexpert.tables.history.names import read_row_names
from rcmexpert.tables.history.outcomes import (
    Outcome,
    is_yes_or_no,
    list_unknown,
    outcome_column,
    parse_outcomes,
)
from rcmexpert.tables.history.work_orders import (
    Dates,
    leave_out_cancelled,
    leave_out_not_done,
    use_actual_start,
)
from rcmexpert.tables.options import DateOrder, HistoryOptions
from rcmexpert.tables.reader import read_table
from rcmexpert.tables.roles import Roles, check_roles, headers, is_chosen, match_roles
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import LeftOut, Table

_HOUR = timedelta(hours=1)
_DAY = timedelta(days=1)
_MIDNIGHT = time()
_LONGEST_STOP = 10 * 8760.0  # hours
_DATE_ROLES = ("start", "actual_start", "end")
_FAILED: dict[Outcome, bool | None] = {"failure": True, "unknown": None}

Numbers = list[float | None]


class Event(NamedTuple):
    """One row of a log. If the row does not give a value, a name is empty and anything else is None."""

    line: int
    machine: str
    component: str
    start: datetime | None
    end: datetime | None
    hours_down: float | None
    cost: float | None
    failed: bool | None  # None for a kind of work whose meaning is not known


@dataclass(frozen=True, slots=True)
class Log:
    columns: dict[str, str]  # the header that was taken for each role
    rows: int
    used: int
    left_out: tuple[LeftOut, ...]
    findings: tuple[Finding, ...]
    events: tuple[Event, ...]


@dataclass(frozen=True, slots=True)
class LogColumns:
    """The parsed columns of a log. Each has a value for every row of the table."""

    machines: list[str]
    components: list[str]
    starts: Dates
    ends: Dates
    hours: Numbers
    kinds: list[str]
    outcomes: list[Outcome]
    order: DateOrder | None


@garbage_collector_paused()
def read_log(path: Path, options: HistoryOptions, named: bool = True) -> Log:
    """Return every work order, in file order. With `named`, a machine or component column is required."""
    table = read_table(path, options.read, ["log"], lambda table: len(match_roles(table, "log")) > 1)
    roles = match_roles(table, "log")
    if named and "machine" not in roles and "component" not in roles:
        advice = "--column machine=HEADER or --column component=HEADER"
        raise table.refuse_missing("machines or components", advice)
    log = read_log_columns(table, roles, options, needs_dates=False)
    costs = _read_costs(table, roles)
    if unknown := list_unknown(table, log.kinds, log.outcomes):
        warn_of_unknown_kinds(table, roles, unknown, "They may or may not be failures.")
    failed = [_FAILED.get(outcome, False) for outcome in log.outcomes]
    fields = log.machines, log.components, log.starts, log.ends, log.hours, costs, failed
    events = list(map(Event._make, zip(table.lines, *fields, strict=True)))
    return Log(headers(roles), *table.summarise(), tuple(events[row] for row in table.kept()))


def warn_of_unknown_kinds(table: Table, roles: Roles, unknown: str, consequence: str) -> None:
    text = f"The meaning of these kinds of work under {roles['kind'].header} is not known: {unknown}."
    advice = "Say which are failures with --failure, and which are planned replacements with --planned."
    table.add_finding("kinds-not-known", f"{text} {consequence} {advice}")


def read_log_columns(table: Table, roles: Roles, options: HistoryOptions, needs_dates: bool) -> LogColumns:
    """Parse a log's columns. Columns that cannot be used are removed from `roles`."""
    roles.pop("time", None)
    check_roles(table, "log", roles)
    machines, components = read_row_names(table, roles)
    if status := roles.get("status"):
        leave_out_cancelled(table, status)
    starts, begun, ends, order = _read_dates(table, roles, needs_dates)
    timed = any(date and date.time() != _MIDNIGHT for date in (starts if "start" in roles else ends))
    hours = _read_downtime(table, roles, options, timed)
    kinds = [""] * len(table.lines)
    outcomes: list[Outcome] = ["failure"] * len(table.lines)
    if column := outcome_column(table, roles, "kind", options):
        kinds, outcomes = parse_outcomes(table, column, options)
    for row in leave_out_not_done(table, roles, status, outcomes):
        starts[row] = begun[row] = ends[row] = None  # A due date must not extend the observed period.
    use_actual_start(table, roles, outcomes, starts, begun, ends)
    _fill_in_times(table, starts, ends, hours, timed)
    log = LogColumns(machines, components, starts, ends, hours, kinds, outcomes, order)
    _warn_of_repeated_rows(table, log)
    return log


def _warn_of_repeated_rows(table: Table, log: LogColumns) -> None:
    """Warn but keep the rows, because the same failure can happen twice in a day."""
    rows = table.columns[0].rows
    if len(set(map(tuple, rows))) == len(rows):
        return
    firsts: dict[tuple[object, ...], int] = {}
    repeats = [
        row
        for row in table.kept()
        if log.starts[row]
        and log.outcomes[row] in _FAILED
        and firsts.setdefault((log.machines[row], log.components[row], *rows[row]), row) != row
    ]
    if repeats:
        text = f"The log has {counted(len(repeats), 'exact copy', 'exact copies')} of an earlier row"
        advice = "All the rows were used. Delete any that was entered twice by mistake."
        table.add_finding("rows-repeated", f"{text} ({table.name_lines(repeats)}). {advice}")


def _read_costs(table: Table, roles: Roles) -> Numbers:
    if "cost" in roles:
        roles.pop("labour_cost", None)
        roles.pop("parts_cost", None)
    columns = [roles[role] for role in ("cost", "labour_cost", "parts_cost") if role in roles]
    parts = [parse_money(table, column).optional(table) for column in columns]
    if len(parts) < 2:
        return parts[0] if parts else [None] * len(table.lines)
    return [a if b is None else b + (a or 0) for a, b in zip(*parts, strict=True)]


def _read_dates(table: Table, roles: Roles, needed: bool) -> tuple[Dates, Dates, Dates, DateOrder | None]:
    """Return each row's start, actual start and end, and the order of day and month."""
    dated = [role for role in _DATE_ROLES if role in roles]
    parsed, order = parse_dates(table, [roles[role] for role in dated])
    for column in parsed if needed else ():
        column.leave_out_shifted(table)
        for row in column.faults:
            if not any(other.values[row] for other in parsed):
                table.leave_out(row, f"{quote(text_of(column.column.cells[row]))} is not a date")
    days = {role: column.optional(table) for role, column in zip(dated, parsed, strict=True)}
    starts, begun, ends = (days.get(role) or [None] * len(table.lines) for role in _DATE_ROLES)
    if "start_time" in roles:
        starts = list(map(_at_time, starts, parse_clocks(roles["start_time"]).optional(table)))
    if "actual_start_time" in roles:
        begun = list(map(_at_time, begun, parse_clocks(roles["actual_start_time"]).optional(table)))
    if "end_time" in roles:
        clocks = parse_clocks(roles["end_time"]).optional(table)
        ends = list(map(_at_time, ends, clocks) if "end" in roles else map(_next_at_time, starts, clocks))
    return starts, begun, ends, order


def _at_time(day: datetime | None, clock: timedelta | None) -> datetime | None:
    return day if day is None or clock is None else datetime.combine(day, _MIDNIGHT) + clock


def _next_at_time(start: datetime | None, clock: timedelta | None) -> datetime | None:
    """For an end time without a date, return the first such time of day after the start."""
    end = None if clock is None else _at_time(start, clock)
    return end + _DAY if end and start and end < start else end


def _read_downtime(table: Table, roles: Roles, options: HistoryOptions, timed: bool) -> Numbers:
    column = roles.get("downtime")
    if column and not is_chosen(table, "downtime"):
        measured = timed and "start" in roles and ("end" in roles or "end_time" in roles)
        is_flag = not column.heading.unit and is_yes_or_no(column) and "0" in map(text_of, column.distinct)
        if is_flag or (measured and column.header_is("vague")):
            del roles["downtime"]
    if "downtime" not in roles:
        roles.pop("unit", None)
        return [None] * len(table.lines)
    parsed = read_hours(table, roles, "downtime", options.unit)
    for row, hours in enumerate(parsed.values):
        if hours is not None and not 0 <= hours <= _LONGEST_STOP:
            parsed.values[row] = None
            parsed.faults[row] = f"{hours:g} hours under {parsed.column.header} is negative or over ten years"
    return parsed.optional(table)


def _fill_in_times(table: Table, starts: Dates, ends: Dates, hours: Numbers, timed: bool) -> None:
    """Work out the start, the end or the hours down when the other two are given."""
    reversed_rows = []
    for row, (start, end, down) in enumerate(zip(starts, ends, hours, strict=True)):
        if start and end:
            if end < start:
                ends[row] = None
                is_same_day = end == _at_time(start, timedelta())  # The end has no time of day.
                if not is_same_day and table.is_kept(row):
                    reversed_rows.append(row)
            elif down is None:
                hours[row] = (end - start) / _HOUR
        elif end:
            starts[row] = end - down * _HOUR if timed and down else end
        elif start and timed and down:  # Without a time of day, the end cannot be worked out.
            ends[row] = start + down * _HOUR
    if reversed_rows:
        text = f"The end is before the start in {counted(len(reversed_rows), 'row')}"
        advice = "so the end was ignored. Correct the file."
        table.add_finding("end-before-start", f"{text} ({table.name_lines(reversed_rows)}), {advice}")
