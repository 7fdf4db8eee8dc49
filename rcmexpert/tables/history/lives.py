"""Turns a dated log into lives: leaves out the work that renews nothing, and finds when observation ends."""

from collections import defaultdict
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from datetime import datetime, timedelta
from heapq import nlargest, nsmallest
from statistics import fmean

from rcmexpert.core.errors import InputError, quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.files import HistoryFile
from rcmexpert.tables.history.groups import ByMachine, name_with_mode
from rcmexpert.tables.history.hours import meter_scale, read_ages
from rcmexpert.tables.history.log import LogColumns, read_log_columns
from rcmexpert.tables.history.meters import Meter, MeterReading, read_meters
from rcmexpert.tables.history.row_numbers import RowNumbers
from rcmexpert.tables.history.stoppages import (
    ObservedPeriod,
    Stoppage,
    in_hours,
    lives_between,
    timelines_of,
)
from rcmexpert.tables.history.unused_columns import warn_of_unread_times
from rcmexpert.tables.options import HistoryOptions

_LONG_REPAIR = 21 * 24  # hours
_FAR_OFF = timedelta(days=5 * 365)


def lives_from_logs(files: Sequence[HistoryFile], options: HistoryOptions) -> ByMachine:
    logs = read_log_columns(files, needs_dates=True)
    for log in logs:
        _leave_out_shifted_rows(log)
    last, numbers = max(map(_last_date, logs)), RowNumbers(log.table for log in logs)
    meters = _read_meters(logs, numbers, options)
    for log in logs:
        _leave_out_incomplete(log)
        _leave_out_other_work(log, options)
        warn_of_unread_times(log.table, log.roles, log.machines, log.starts)
    observed_from, modes = _first_dates(logs), _modes_by_component(logs)
    row_modes = [mode for log in logs for mode in log.modes] if modes else []
    groups, joined, untimed = {}, list[int](), list[int]()
    for (component, machine), timeline in timelines_of(logs, numbers).items():
        stoppages = timeline.stoppages()
        joined += [row for stoppage in stoppages for row in stoppage.rows[1:]]
        untimed += [stoppage.rows[0] for stoppage in stoppages if stoppage.failed and not stoppage.repair]
        meter = None if meters is None else meters[machine]
        period = ObservedPeriod(
            observed_from[machine], last, options.counts_running, options.hours_per_year, meter
        )
        for mode in modes.get(component, ("",)):
            name = name_with_mode(component, mode)
            own = [_for_mode(each, mode, row_modes) for each in stoppages] if mode else stoppages
            groups[name, machine] = lives_between(name, own, period)
    for log, *rows in zip(logs, numbers.by_file(joined), numbers.by_file(untimed), strict=True):
        _report_stoppages(log, groups, *rows)
    _warn_if_mostly_down(logs[0], groups)
    return groups


def _modes_by_component(logs: Sequence[LogColumns]) -> dict[str, dict[str, None]]:
    modes: dict[str, dict[str, None]] = defaultdict(dict)
    for log in logs:
        for row in log.table.kept() if "mode" in log.roles else ():
            if log.modes[row] and log.outcomes[row] == "failure":
                modes[log.components[row]][log.modes[row]] = None
    return modes


def _for_mode(stoppage: Stoppage, mode: str, row_modes: list[str]) -> Stoppage:
    """Where modes compete, every stoppage renews the unit, but is a failure only for its own mode."""
    if stoppage.failed and any(row_modes[row] == mode for row in stoppage.rows):
        return stoppage
    return replace(stoppage, failed=False, repair=None, hours=None)


def _leave_out_shifted_rows(log: LogColumns) -> None:
    """Lives need no costs, but a cost that cannot be read may reveal a row with shifted cells."""
    for role in ("cost", "labour_cost", "parts_cost"):
        if column := log.roles.pop(role, None):
            with suppress(InputError):
                parse_numbers(log.table, column).leave_out_shifted(log.table)


def _last_date(log: LogColumns) -> datetime:
    # --where on a machine or a kind of work keeps the whole period. On a year or a site it may not.
    table = log.table
    subjects = [log.roles.get(role) for role in ("machine", "component", "kind", "status", "mode")]
    whole = all(table.column(header) in subjects for header, _ in table.options.where)
    rows = range(len(table.lines)) if whole else table.kept()
    dates = [date for row in rows if (start := log.starts[row]) and (date := log.ends[row] or start)]
    _warn_of_far_dates(log, dates)
    return log.until or max(dates, default=datetime.min)


def _warn_of_far_dates(log: LogColumns, dates: list[datetime]) -> None:
    """One mistyped year would make a life too long, or every life that is still running."""
    if len(dates) > 4:
        (first, second), (last, before) = nsmallest(2, dates), nlargest(2, dates)
        for date, gap in ((first, second - first), (last, last - before)):
            if gap > max(_FAR_OFF, before - second):
                row = (log.ends if date in log.ends else log.starts).index(date)
                text = (
                    f"The date {date:%Y-%m-%d} ({log.table.name_lines([row])}) is years from all the others."
                )
                log.table.add_finding("date-far-off", f"{text} Check it for a typing error.")


def _read_meters(
    logs: Sequence[LogColumns], numbers: RowNumbers, options: HistoryOptions
) -> dict[str, Meter] | None:
    """Every dated row gives a reading, even one of other work. Return None if no file has a meter."""
    first = next((log for log in logs if "meter" in log.roles), None)
    if first is None:
        return None
    readings = []
    for log, offset in zip(logs, numbers.offsets, strict=True):
        table, values = (
            log.table,
            [None] * len(log.starts) if "meter" not in log.roles else _readings(log, options),
        )
        unmetered = []
        for row, (start, value) in enumerate(zip(log.starts, values, strict=True)):
            if start and value is not None:
                readings.append((log.machines[row], MeterReading(in_hours(start), value, offset + row)))
            elif start and table.is_kept(row):
                unmetered.append(row)
        if unmetered:
            text = f"The meter reading is missing ({table.name_lines(unmetered)})."
            advice = "It was estimated from the readings before and after, or else that life was not used."
            table.add_finding("meter-reading-odd", f"{text} {advice}")
    header = first.roles["meter"].header
    text = f"The lives are the hours run that {quote(header)} shows. For calendar time, give --column meter=."
    first.table.add_finding("lives-from-meter", text)
    return read_meters(
        numbers, header, readings, dated=True, scale=meter_scale(first.roles, _for_meter(options))
    )


def _readings(log: LogColumns, options: HistoryOptions) -> Sequence[float | None]:
    return read_ages(log.table, log.roles, "meter", _for_meter(options)).optional(log.table)


def _for_meter(options: HistoryOptions) -> HistoryOptions:
    """In a log, a unit of time is that of the downtime, and a unit of use is that of the meter."""
    return replace(options, unit=None) if options.time_unit else options


def _leave_out_incomplete(log: LogColumns) -> None:
    for row, start in enumerate(log.starts):
        if start is None:
            log.table.leave_out(row, "it has no date")
    for row in log.further_lines:
        log.table.leave_out(row, "it is a further line of an earlier row's work order", fault=False)
    for role, names in (("machine", log.machines), ("component", log.components)):
        if role in log.roles:
            for row in (row for row, name in enumerate(names) if not name):
                log.table.leave_out(row, f"it names no {role}")


def _first_dates(logs: Sequence[LogColumns]) -> dict[str, datetime]:
    first: dict[str, datetime] = {}
    for log in logs:
        for machine, start in zip(log.machines, log.starts, strict=True):
            if start and start < first.get(machine, datetime.max):
                first[machine] = start
    return first


def _leave_out_other_work(log: LogColumns, options: HistoryOptions) -> None:
    """Leave out work that is no failure and no replacement."""
    table = log.table
    for row, outcome in enumerate(log.outcomes):
        if outcome not in ("failure", "planned"):
            verb = "is not known as" if outcome == "unknown" else "does not count as"
            work = quote(log.kinds[row]) if log.kinds[row] else "its kind of work"
            table.leave_out(row, f"{work} {verb} a failure or a planned replacement", fault=False)
    planned = sum(log.outcomes[row] == "planned" for row in table.kept())
    if planned and not options.planned:
        text = f"Planned work ({counted(planned, 'row')}) was assumed to make the component as good as new."
        advice = "If it does not, give --planned none, or list the kinds of work that do with --planned."
        table.add_finding("planned-work-renews", f"{text} {advice}")


def _report_stoppages(log: LogColumns, groups: ByMachine, joined: list[int], untimed: list[int]) -> None:
    table = log.table
    if joined:
        text = f"Stoppages that touch or overlap were counted as one ({table.name_lines(joined)})."
        table.add_finding("rows-joined", f"{text} If the machine ran between them, correct their times.")
    if untimed and any(group.repair_times for group in groups.values()):
        text = f"The repair time is missing or zero for {counted(len(untimed), 'failure')}"
        advice = "so repair times and downtime use only the other failures. Add the hours if you know them."
        table.add_finding("repair-times-missing", f"{text} ({table.name_lines(untimed)}), {advice}")


def _warn_if_mostly_down(log: LogColumns, groups: ByMachine) -> None:
    lives = [life for group in groups.values() for life in group.failures]
    repairs = [hours for group in groups.values() for hours in group.repair_times]
    if repairs and fmean(repairs) > max(_LONG_REPAIR, fmean(lives or [0])):
        text = "In this log, repairs take weeks, and the machine is down for longer than it runs."
        advice = "If the dates show when it was running, give --column installed=HEADER"
        log.table.add_finding("mostly-down", f"{text} {advice} and --column removed=HEADER.")
