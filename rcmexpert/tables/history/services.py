"""Reads the lives in a table of installations and removals, given as dates or as meter readings."""

import re
from datetime import datetime, timedelta
from typing import NamedTuple

from rcmexpert.core.wording import counted
from rcmexpert.study.units import CALENDAR_HOURS
from rcmexpert.tables.cells.dates import parse_dates, parse_until
from rcmexpert.tables.history.files import HistoryFile
from rcmexpert.tables.history.hours import read_ages
from rcmexpert.tables.roles import holds
from rcmexpert.tables.sheet import text_of

_Hours = list[float | None]
_RECENT_DAY = re.compile(r"(3[3-9]|4\d|5[0-4])\d{3}([.,]\d+)?")  # Excel's numbers for the years 1990 to 2050
_COUNTER = re.compile("(?i)hour|hrs|meter|reading|odo|jam")


class Services(NamedTuple):
    """For each row, the life and the hour at which it began, on a clock that all the rows share."""

    lives: _Hours
    begun: _Hours
    running: set[int]  # the rows of units that were not yet removed


def read_services(file: HistoryFile) -> Services:
    table = file.table
    is_dated = _holds_dates(file)
    begun, ended, until = _read_dates(file) if is_dated else _read_readings(file)
    services = Services([None] * len(begun), begun, set())
    for row in table.kept():
        start, end = begun[row], ended[row]
        if start is None:
            table.leave_out(row, "it does not say when the unit was installed")
        elif until is not None and start >= until and end != start:
            table.leave_out(row, "it was installed when the records end, or later", fault=False)
        elif end is not None and end < start:
            table.leave_out(row, "it was removed before it was installed")
        elif end is not None and (until is None or end <= until):
            services.lives[row] = end - start
        elif until is not None:
            services.lives[row] = until - start
            services.running.add(row)
        else:
            table.leave_out(row, "it is still in service, and its age is not known", fault=not is_dated)
    if services.running and not file.options.until:
        text = f"{counted(len(services.running), 'unit')} with no removal counted as still running"
        advice = "If the records go on to a later day, give it with --until."
        table.add_finding("still-in-service", f"{text} at the table's last date. {advice}")
    return services


def _holds_dates(file: HistoryFile) -> bool:
    """Numbers such as 43831 are Excel's dates, unless something gives them a unit. A warning then says so."""
    column = file.roles["installed"]
    if holds(column, "date") or "date" in column.header.casefold():
        return True
    if file.options.unit or column.heading.unit or _COUNTER.search(column.header):
        return False
    texts = (
        text for role in ("installed", "removed") for text in map(text_of, file.roles[role].cells) if text
    )
    return all(_RECENT_DAY.fullmatch(text) for text in texts)


def _read_dates(file: HistoryFile) -> tuple[_Hours, _Hours, float | None]:
    options = file.options
    parsed, order = parse_dates(file.table, [file.roles["installed"], file.roles["removed"]])
    installed, removed = (column.required(file.table) for column in parsed)
    until = max(filter(None, (*installed, *removed)), default=None)
    if options.until:
        until = parse_until(options.until, order) if options.counts_running else None
    origin = min(filter(None, installed), default=datetime.min)

    def hours_run(date: datetime | None) -> float | None:
        if date is None:
            return None
        return (date - origin) / timedelta(hours=1) * options.hours_per_year / CALENDAR_HOURS

    return list(map(hours_run, installed)), list(map(hours_run, removed)), hours_run(until)


def _read_readings(file: HistoryFile) -> tuple[_Hours, _Hours, None]:
    installed, removed = (
        read_ages(file.table, file.roles, role, file.options).required(file.table)
        for role in ("installed", "removed")
    )
    return installed, removed, None
