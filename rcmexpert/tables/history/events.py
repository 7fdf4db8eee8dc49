"""Reads a history as events, for ranking: which rows are failures, and what each cost."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import datetime
from typing import NamedTuple

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.tables.cells.money import parse_money
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.files import Account, HistoryFile, Paths, account_for, open_files
from rcmexpert.tables.history.layout import assign_roles
from rcmexpert.tables.history.log import LogColumns, Numbers, read_log_columns
from rcmexpert.tables.history.outcomes import Outcome
from rcmexpert.tables.history.splitting_columns import warn_of_splitting_columns
from rcmexpert.tables.history.stoppages import repeated_failures
from rcmexpert.tables.history.times import read_times_columns
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import is_chosen, match_roles
from rcmexpert.tables.sheet import text_of

_FAILED: dict[Outcome, bool | None] = {"failure": True, "unknown": None}
_COSTS = ("cost", "labour_cost", "parts_cost")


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
    failures: int = 1  # how many it stands for, if it is one; 0 if it continues an earlier row's stoppage


@dataclass(frozen=True)
class Log(Account):
    events: tuple[Event, ...]


@garbage_collector_paused()
def read_log(paths: Paths, options: HistoryOptions, named: bool = True) -> Log:
    """Return every work order, in file order. With `named`, a machine or component column is required."""
    files = open_files(paths, options, lambda table: len(match_roles(table, "log")) > 1)
    kind = assign_roles(files, needs_times=False)
    for file in files if named else ():
        if file.roles.keys().isdisjoint(("machine", "component", "mode")):
            advice = "--column machine=HEADER or --column component=HEADER"
            raise file.table.refuse_missing("machines or components", advice)
    events = tuple(_events_of_logs(files) if kind == "log" else _events_of_times(files))
    for file in files:
        warn_of_splitting_columns(file.table, file.roles, kind == "log", changes_lives=False)
    return Log(**vars(account_for(files)), events=events)


def _events_of_logs(files: Sequence[HistoryFile]) -> Iterator[Event]:
    logs = read_log_columns(files, needs_dates=False)
    costs, counts = [_read_costs(file) for file in files], [_read_counts(file) for file in files]
    _count_stoppages_once(logs, counts)
    for log, own_costs, own_counts in zip(logs, costs, counts, strict=True):
        log.roles.pop("meter", None)
        failed = [_FAILED.get(outcome, False) for outcome in log.outcomes]
        fields = log.machines, log.names, log.starts, log.ends, log.hours, own_costs, failed, own_counts
        events = list(map(Event._make, zip(log.table.lines, *fields, strict=True)))
        yield from map(events.__getitem__, log.table.kept())


def _events_of_times(files: Sequence[HistoryFile]) -> Iterator[Event]:
    times, numbers, _ = read_times_columns(files)
    for file, offset in zip(files, numbers.offsets, strict=True):
        file.roles |= {role: c for role, c in match_roles(file.table, "log").items() if role in _COSTS}
        costs = _read_costs(file)
        for own in file.table.kept():
            row, line = offset + own, file.table.lines[own]
            count, repair = times.counts[row], times.repairs[row]
            names, hours = (times.machines[row], times.name_of(row)), repair and repair * count
            yield Event(line, *names, None, None, hours, costs[own], times.failed[row], count)


def _count_stoppages_once(logs: Sequence[LogColumns], counts: list[list[int]]) -> None:
    """Rows that make one stoppage are one failure, as they are for lives.

    A log that gives only a day or only an end cannot show that two orders were one stoppage, so each counts.
    """
    for log, own, rows in zip(logs, counts, repeated_failures(logs), strict=True):
        for row in log.further_lines:
            own[row] = 0
        rows = sorted(set(rows).difference(log.further_lines))
        lines = log.table.name_lines(rows)
        if rows and log.shows_stoppages and "count" not in log.roles:
            for row in rows:
                own[row] = 0
            text = f"Stoppages that touch or overlap were counted as one failure ({lines})."
            log.table.add_finding("rows-joined", f"{text} Their hours and costs all count.")
        elif rows:
            text = f"In {counted(len(rows), 'row')}, the same component already has a failure at that date"
            advice = (
                "Each counts here. For lives they are one stoppage, because no running time separates them."
            )
            log.table.add_finding("rows-share-a-date", f"{text} ({lines}). {advice}")


def _read_costs(file: HistoryFile) -> Numbers:
    table, roles = file.table, file.roles
    if "cost" in roles:
        roles.pop("labour_cost", None)
        roles.pop("parts_cost", None)
    parts = [parse_money(table, roles[role]).optional(table) for role in _COSTS if role in roles]
    if len(parts) < 2:
        return parts[0] if parts else [None] * len(table.lines)
    return [a if b is None else b + (a or 0) for a, b in zip(*parts, strict=True)]


def _read_counts(file: HistoryFile) -> list[int]:
    """Return each row's number of failures. In a dated log, a quantity means parts and is not read."""
    table, roles = file.table, file.roles
    column = match_roles(table, "times").get("count")
    if column is None or (("start" in roles or "end" in roles) and not is_chosen(table, "count")):
        return [1] * len(table.lines)
    roles["count"] = column
    counts = parse_numbers(table, column, whole=True).values
    for row, count in enumerate(counts):
        if not (text := text_of(column.cells[row])):
            table.leave_out(row, f"it has no count under {column.header}")
        elif count is None or count < 0 or count % 1:
            table.leave_out(row, f"{quote(text)} under {column.header} is not a whole number of failures")
    return [int(count or 0) for count in counts]
