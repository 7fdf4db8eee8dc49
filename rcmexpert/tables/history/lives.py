"""Turns a dated log into lives: decides which rows are failures, and when observation ends."""

from collections import defaultdict
from contextlib import suppress
from datetime import datetime, time, timedelta
from heapq import nlargest, nsmallest
from statistics import fmean

from rcmexpert.core.errors import InputError, quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.cells.dates import parse_until
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.groups import ByMachine
from rcmexpert.tables.history.log import LogColumns, read_log_columns, warn_of_unknown_kinds
from rcmexpert.tables.history.outcomes import list_unknown
from rcmexpert.tables.history.stoppages import ObservedPeriod, Timeline, lives_between
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.table import Table

_LONG_REPAIR = 21 * 24  # hours
_FAR_OFF = timedelta(days=5 * 365)


def lives_from_log(table: Table, roles: Roles, options: HistoryOptions) -> ByMachine:
    log = read_log_columns(table, roles, options, needs_dates=True)
    _leave_out_shifted_rows(table, roles)
    last, counts_running = _period_end(table, roles, log, options)
    _leave_out_incomplete(table, roles, log)
    observed_from = _first_dates(log)
    failed = _mark_failures(table, roles, log, options)
    timelines: dict[tuple[str, str], Timeline] = defaultdict(Timeline)
    for row in table.kept():
        if start := log.starts[row]:
            timeline = timelines[log.components[row], log.machines[row]]
            timeline.add(start, log.ends[row] or start, log.hours[row], failed[row], row)
    groups, joined, untimed = {}, list[int](), list[int]()
    for (component, machine), timeline in timelines.items():
        stoppages = timeline.stoppages()
        joined += [row for stoppage in stoppages for row in stoppage.rows[1:]]
        untimed += [stoppage.rows[0] for stoppage in stoppages if stoppage.failed and not stoppage.repair]
        period = ObservedPeriod(observed_from[machine], last, counts_running, options.hours_per_year)
        groups[component, machine] = lives_between(component, stoppages, period)
    _report_stoppages(table, groups, joined, untimed)
    return groups


def _leave_out_shifted_rows(table: Table, roles: Roles) -> None:
    """Lives need no costs, but a cost that cannot be read may reveal a row with shifted cells."""
    for role in ("cost", "labour_cost", "parts_cost"):
        if column := roles.pop(role, None):
            with suppress(InputError):
                parse_numbers(table, column).leave_out_shifted(table)


def _period_end(
    table: Table, roles: Roles, log: LogColumns, options: HistoryOptions
) -> tuple[datetime, bool]:
    """Return the end of the observed period, and whether lives still running then are suspensions."""
    # --where on a machine or a kind of work keeps the whole period. On a year or a site it may not.
    subjects = [roles.get(role) for role in ("machine", "component", "kind")]
    whole = all(table.column(header) in subjects for header, _ in options.read.where)
    rows = range(len(table.lines)) if whole else table.kept()
    dates = [date for row in rows if (date := log.ends[row] or log.starts[row])]
    _warn_of_far_dates(table, log, dates)
    last = max(dates, default=datetime.min)
    if options.until is None:
        return last, True
    if options.until.strip().casefold() == "none":
        return last, False
    until = parse_until(options.until, log.order)
    latest = datetime.combine(until, time.max) if until.time() == time.min else until
    for row, start in enumerate(log.starts):
        if start and start > latest:
            table.leave_out(row, f"it is later than --until {options.until}", fault=False)
    return until, True


def _warn_of_far_dates(table: Table, log: LogColumns, dates: list[datetime]) -> None:
    """One mistyped year would make a life too long, or every life that is still running."""
    if len(dates) > 4:
        (first, second), (last, before) = nsmallest(2, dates), nlargest(2, dates)
        for date, gap in ((first, second - first), (last, last - before)):
            if gap > max(_FAR_OFF, before - second):
                row = (log.ends if date in log.ends else log.starts).index(date)
                text = f"The date {date:%Y-%m-%d} ({table.name_lines([row])}) is years from all the others."
                table.add_finding("date-far-off", f"{text} Check it for a typing error.")


def _leave_out_incomplete(table: Table, roles: Roles, log: LogColumns) -> None:
    for row, start in enumerate(log.starts):
        if start is None:
            table.leave_out(row, "it has no date")
    for role, names in (("machine", log.machines), ("component", log.components)):
        if role in roles:
            for row in (row for row, name in enumerate(names) if not name):
                table.leave_out(row, f"it names no {role}")


def _first_dates(log: LogColumns) -> dict[str, datetime]:
    first: dict[str, datetime] = {}
    for machine, start in zip(log.machines, log.starts, strict=True):
        if start and start < first.get(machine, datetime.max):
            first[machine] = start
    return first


def _mark_failures(table: Table, roles: Roles, log: LogColumns, options: HistoryOptions) -> list[bool]:
    """Return whether each row is a failure. Leave out work that is no failure and no replacement."""
    # If no code is known to mean a failure, count them all as failures. That errs towards short lives.
    guess = "failure" not in log.outcomes
    if unknown := list_unknown(table, log.kinds, log.outcomes):
        treated = "counted as failures" if guess else "left out"
        warn_of_unknown_kinds(table, roles, unknown, f"They were {treated}.")
    used = ("failure", "planned", "unknown") if guess else ("failure", "planned")
    for row, outcome in enumerate(log.outcomes):
        if outcome not in used:
            verb = "is not known as" if outcome == "unknown" else "does not count as"
            reason = f"{quote(log.kinds[row])} {verb} a failure or a planned replacement"
            table.leave_out(row, reason, fault=False)
    planned = sum(log.outcomes[row] == "planned" for row in table.kept())
    if planned and not options.planned:
        text = f"Planned work ({counted(planned, 'row')}) was assumed to make the component as good as new."
        advice = "If it does not, give --planned none, or list the kinds of work that do with --planned."
        table.add_finding("planned-work-renews", f"{text} {advice}")
    return [outcome != "planned" for outcome in log.outcomes]


def _report_stoppages(table: Table, groups: ByMachine, joined: list[int], untimed: list[int]) -> None:
    if joined:
        text = f"Stoppages that touch or overlap were counted as one ({table.name_lines(joined)})."
        table.add_finding("rows-joined", f"{text} If the machine ran between them, correct their times.")
    lives = [life for group in groups.values() for life in group.failures]
    repairs = [hours for group in groups.values() for hours in group.repair_times]
    if repairs and fmean(repairs) > max(_LONG_REPAIR, fmean(lives or [0])):
        text = "In this log, repairs take weeks, and the machine is down for longer than it runs."
        advice = "If the dates show when it was running, and not when it was down, give a table of times."
        table.add_finding("mostly-down", f"{text} {advice}")
    if untimed and any(group.repair_times for group in groups.values()):
        text = f"The repair time is missing or zero for {counted(len(untimed), 'failure')}"
        advice = "so repair times and downtime use only the other failures. Add the hours if you know them."
        table.add_finding("repair-times-missing", f"{text} ({table.name_lines(untimed)}), {advice}")
