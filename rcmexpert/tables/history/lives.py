"""From a dated log to lives: which rows count, as what, and up to when."""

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
from rcmexpert.tables.history.log import Entries, note_unknown_kinds, read_entries
from rcmexpert.tables.history.outcomes import name_unknown
from rcmexpert.tables.history.stoppages import Timeline, Watch, lives_between
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.table import Table

_LONG_REPAIR = 21 * 24  # hours
_FAR_OFF = timedelta(days=5 * 365)


def lives_from_log(table: Table, roles: Roles, options: HistoryOptions) -> ByMachine:
    log = read_entries(table, roles, options, needs_dates=True)
    _check_by_costs(table, roles)
    last, counts_running = _watch_end(table, roles, log, options)
    _leave_out_incomplete(table, roles, log)
    watched_from = _first_dates(log)
    failed = _failures(table, roles, log, options)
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
        watch = Watch(watched_from[machine], last, counts_running, options.hours_per_year)
        groups[component, machine] = lives_between(component, stoppages, watch)
    _note_method(table, groups, joined, untimed)
    return groups


def _check_by_costs(table: Table, roles: Roles) -> None:
    """Costs play no part in lives, but show a shifted row. Doubt about their decimals stops nothing."""
    for role in ("cost", "labour_cost", "parts_cost"):
        if column := roles.pop(role, None):
            with suppress(InputError):
                parse_numbers(table, column).leave_out_shifted(table)


def _watch_end(table: Table, roles: Roles, log: Entries, options: HistoryOptions) -> tuple[datetime, bool]:
    """When the watching ended, and whether the lives still running then count."""
    # Choosing a machine or a kind of work does not shorten the watch. Choosing a year or a site may.
    subjects = [roles.get(role) for role in ("machine", "component", "kind")]
    whole = all(table.column(header) in subjects for header, _ in options.read.where)
    rows = range(len(table.lines)) if whole else table.kept()
    dates = [date for row in rows if (date := log.ends[row] or log.starts[row])]
    _doubt_far_dates(table, log, dates)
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


def _doubt_far_dates(table: Table, log: Entries, dates: list[datetime]) -> None:
    """One slip in a year would stretch a life, or every life that is still running."""
    if len(dates) > 4:
        (first, second), (last, before) = nsmallest(2, dates), nlargest(2, dates)
        for date, gap in ((first, second - first), (last, last - before)):
            if gap > max(_FAR_OFF, before - second):
                row = (log.ends if date in log.ends else log.starts).index(date)
                text = f"The date {date:%Y-%m-%d} ({table.name_lines([row])}) is years from any other."
                table.add_finding("date-far-off", f"{text} Check it.")


def _leave_out_incomplete(table: Table, roles: Roles, log: Entries) -> None:
    for row, start in enumerate(log.starts):
        if start is None:
            table.leave_out(row, "it has no date")
    for role, names in (("machine", log.machines), ("component", log.components)):
        if role in roles:
            for row in (row for row, name in enumerate(names) if not name):
                table.leave_out(row, f"it names no {role}")


def _first_dates(log: Entries) -> dict[str, datetime]:
    first: dict[str, datetime] = {}
    for machine, start in zip(log.machines, log.starts, strict=True):
        if start and start < first.get(machine, datetime.max):
            first[machine] = start
    return first


def _failures(table: Table, roles: Roles, log: Entries, options: HistoryOptions) -> list[bool]:
    """Which rows are failures. Work that is neither a failure nor a replacement is left out."""
    # A log in a site's own codes is most likely a log of repairs, and that errs towards short lives.
    guess = "failure" not in log.outcomes
    if unknown := name_unknown(table, log.kinds, log.outcomes):
        note_unknown_kinds(
            table, roles, unknown, f"They were {'counted as failures' if guess else 'left out'}."
        )
    used = ("failure", "planned", "unknown") if guess else ("failure", "planned")
    for row, outcome in enumerate(log.outcomes):
        if outcome not in used:
            verb = "is not known as" if outcome == "unknown" else "does not count as"
            reason = f"{quote(log.kinds[row])} {verb} a failure or a planned replacement"
            table.leave_out(row, reason, fault=False)
    planned = sum(log.outcomes[row] == "planned" for row in table.kept())
    if planned and not options.planned:
        text = f"Planned work ({counted(planned, 'row')}) was taken to renew the component."
        advice = "If it only inspects or services it, give --planned none, or list the kinds that do renew."
        table.add_finding("planned-work-renews", f"{text} {advice}")
    return [outcome != "planned" for outcome in log.outcomes]


def _note_method(table: Table, groups: ByMachine, joined: list[int], untimed: list[int]) -> None:
    if joined:
        text = f"No running time comes before {counted(len(joined), 'row')} ({table.name_lines(joined)})."
        advice = "Such a row joins the stoppage before it, instead of giving a life of zero."
        table.add_finding("rows-joined", f"{text} {advice}")
    lives = [life for group in groups.values() for life in group.failures]
    repairs = [hours for group in groups.values() for hours in group.repair_times]
    if repairs and fmean(repairs) > max(_LONG_REPAIR, fmean(lives or [0])):
        text = "By this log, repairs take weeks, and longer than the running between them."
        advice = "If its start and end are of service, not of stoppages, give a column of times instead."
        table.add_finding("mostly-down", f"{text} {advice}")
    if untimed and any(group.repair_times for group in groups.values()):
        text = f"No repair time, or one of zero, is given for {counted(len(untimed), 'failure')}"
        advice = "so repair times and downtime come from the others. Add the hours where they are known."
        table.add_finding("repair-times-missing", f"{text} ({table.name_lines(untimed)}), {advice}")
