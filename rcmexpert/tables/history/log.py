"""Reads a log of work orders or stoppages, with one event in each row."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime, time, timedelta
from itertools import islice, pairwise

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.cells.dates import parse_clocks, parse_dates, parse_until
from rcmexpert.tables.history.descriptions import match_work
from rcmexpert.tables.history.files import HistoryFile, work_of_whole_file
from rcmexpert.tables.history.groups import name_with_mode
from rcmexpert.tables.history.hours import read_hours
from rcmexpert.tables.history.names import read_modes, read_row_names, spell_alike
from rcmexpert.tables.history.outcomes import (
    Outcome,
    check_listed_words,
    is_yes_or_no,
    list_unknown,
    outcome_column,
    parse_outcomes,
)
from rcmexpert.tables.history.row_meanings import further_lines, set_readings_apart
from rcmexpert.tables.history.statuses import leave_out_cancelled, status_columns, warn_of_unknown_statuses
from rcmexpert.tables.history.work_orders import (
    Dates,
    leave_out_not_done,
    use_actual_start,
    warn_of_waiting_time,
)
from rcmexpert.tables.options import DateOrder, HistoryOptions
from rcmexpert.tables.roles import Roles, check_roles, holds, is_chosen
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Table

_HOUR = timedelta(hours=1)
_DAY = timedelta(days=1)
_MIDNIGHT = time()
_LONGEST_STOP = 10 * 8760.0  # hours
_ROWS_JUDGED = 20_000
_MOST_OVERLAPS = 0.1
_DATE_ROLES = ("start", "actual_start", "end")

Numbers = list[float | None]


@dataclass(frozen=True, slots=True, eq=False)
class LogColumns:
    """The parsed columns of one file of a log. Each has a value for every row of its table."""

    table: Table
    roles: Roles
    machines: list[str]
    components: list[str]
    modes: list[str]
    starts: Dates
    ends: Dates
    hours: Numbers
    kinds: list[str]
    outcomes: list[Outcome]
    shows_stoppages: bool  # whether it gives enough of each row's start and end to show which rows touch
    until: datetime | None
    further_lines: list[int]  # the rows that belong to the same failure as an earlier row of their order

    @property
    def names(self) -> list[str]:
        return (
            list(map(name_with_mode, self.components, self.modes))
            if "mode" in self.roles
            else self.components
        )


def read_log_columns(files: Sequence[HistoryFile], needs_dates: bool) -> list[LogColumns]:
    """Parse each file's columns, and decide which rows are failures. Lives and rankings both start here."""
    logs = [_read_file(file, files, needs_dates) for file in files]
    if len(files) > 1:
        check_listed_words([(file.table, file.roles.get("kind")) for file in files], files[0].options)
    for name in ("machines", "components", "modes"):
        spell_alike([getattr(log, name) for log in logs])
    return logs


def _read_file(file: HistoryFile, files: Sequence[HistoryFile], needs_dates: bool) -> LogColumns:
    """Columns that cannot be used are removed from the file's roles."""
    table, roles, options = file.table, file.roles, file.options
    roles.pop("time", None)
    if "downtime" not in roles:
        roles.pop("unit", None)
    check_roles(table, "log", roles, also=() if needs_dates else ("count",))
    statuses = status_columns(table, roles)
    leave_out_cancelled(table, statuses)
    machines, components = read_row_names(table, roles, options)
    starts, begun, ends, order = _read_dates(table, roles, needs_dates)
    timed = any(date and date.time() != _MIDNIGHT for date in (starts if "start" in roles else ends))
    hours = _read_downtime(table, roles, options, timed)
    kinds, outcomes = _read_kinds(file, files)
    statuses = [column for column in statuses if column is not roles.get("kind")]
    roles |= {f"status {number}" if number > 1 else "status": each for number, each in enumerate(statuses, 1)}
    for row in leave_out_not_done(table, roles, statuses, outcomes):
        starts[row] = begun[row] = ends[row] = None  # A due date must not extend the observed period.
    warn_of_unknown_statuses(table, statuses)
    use_actual_start(table, roles, outcomes, starts, begun, ends)
    _fill_in_times(table, starts, ends, hours, timed)
    until = _leave_out_later_rows(table, starts, options, order)
    _settle_unknown_kinds(file, kinds, outcomes)
    shows_stoppages = "start" in roles and (timed or "end" in roles)
    names = machines, components, read_modes(table, roles)
    if "kind" in roles and not options.planned:
        set_readings_apart(table, roles["kind"], names[:2], starts, outcomes)
    further = further_lines(table, roles, names[:2], outcomes)
    log = LogColumns(
        table, roles, *names, starts, ends, hours, kinds, outcomes, shows_stoppages, until, further
    )
    warn_of_waiting_time(table, roles, outcomes, hours)
    _warn_of_repeated_rows(table, log)
    if timed and not options.unit:
        _warn_if_minutes(table, log)
    return log


def _read_kinds(file: HistoryFile, files: Sequence[HistoryFile]) -> tuple[list[str], list[Outcome]]:
    table, roles, options = file.table, file.roles, file.options
    if column := outcome_column(table, roles, "kind", options):
        kinds, outcomes = parse_outcomes(table, column, options)
    else:
        kinds, outcomes = [""] * len(table.lines), [work_of_whole_file(file, files)] * len(table.lines)
    if file.work and file.is_work_stated:
        outcomes = [file.work] * len(table.lines)
    match_work(table, roles, options, outcomes)
    return kinds, outcomes


def _settle_unknown_kinds(file: HistoryFile, kinds: list[str], outcomes: list[Outcome]) -> None:
    """If no kind is known to mean a failure, count the unknown ones. That errs towards short lives."""
    if "unknown" not in outcomes:
        return
    guess: Outcome = "unknown" if "failure" in outcomes or file.work == "planned" else "failure"
    if unknown := list_unknown(file.table, kinds, outcomes):
        text = (
            f"The meaning of these kinds of work under {file.roles['kind'].header} is not known: {unknown}."
        )
        treated = "They were counted as failures." if guess == "failure" else "They were not counted."
        advice = "Say which are failures with --failure, and which are planned replacements with --planned."
        blank = " An empty cell is called blank." if "" in kinds else ""
        file.table.add_finding("kinds-not-known", f"{text} {treated} {advice}{blank}")
    outcomes[:] = [guess if outcome == "unknown" else outcome for outcome in outcomes]


def _leave_out_later_rows(
    table: Table, starts: Dates, options: HistoryOptions, order: DateOrder | None
) -> datetime | None:
    """Return the date of --until. A later row is left out, and loses its date."""
    if not (options.until and options.counts_running):
        return None
    until = parse_until(options.until, order)
    latest = datetime.combine(until, time.max) if until.time() == time.min else until
    for row, start in enumerate(starts):
        if start and start > latest:
            table.leave_out(row, f"it is later than --until {options.until}", fault=False)
            starts[row] = None
    return until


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
        and log.outcomes[row] in ("failure", "unknown")
        and firsts.setdefault((log.machines[row], log.components[row], *rows[row]), row) != row
    ]
    if repeats:
        text = f"The log has {counted(len(repeats), 'exact copy', 'exact copies')} of an earlier row"
        advice = "All the rows were used. Delete any that was entered twice by mistake."
        table.add_finding("rows-repeated", f"{text} ({table.name_lines(repeats)}). {advice}")


def _warn_if_minutes(table: Table, log: LogColumns) -> None:
    """If downtime with no unit often runs into the machine's next stoppage, it is probably in minutes."""
    column = log.roles.get("downtime")
    if (
        not column
        or column.heading.unit
        or "unit" in log.roles
        or not holds(column, "number")
        or ":" in str(column.cells[0])
    ):
        return
    rows = islice(filter(table.is_kept, range(len(table.lines))), _ROWS_JUDGED)
    stops = sorted(
        (log.machines[row], log.components[row], start, hours)
        for row in rows
        if (start := log.starts[row]) and (hours := log.hours[row])
    )
    gaps = [((b[2] - a[2]) / _HOUR, a[3]) for a, b in pairwise(stops) if a[:2] == b[:2]]
    overlaps = sum(hours / 60 <= gap < hours for gap, hours in gaps)
    if overlaps > max(2, _MOST_OVERLAPS * len(gaps)):
        text = f"{column.header} has no unit. As hours, {overlaps:,} stoppages run into the next one."
        table.add_finding("unit-not-known", f"{text} If the numbers are minutes, give --unit minutes.")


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
    parsed = read_hours(table, roles, "downtime", options.time_unit)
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
