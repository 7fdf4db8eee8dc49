"""Turns cumulative times, or an hour meter's readings without dates, into the times between the rows."""

from collections.abc import Iterable, Sequence
from itertools import pairwise

from rcmexpert.core.errors import quote
from rcmexpert.tables.history.files import HistoryFile
from rcmexpert.tables.history.meters import MeterReading, read_meters
from rcmexpert.tables.history.row_numbers import RowNumbers
from rcmexpert.tables.roles import is_chosen, match_roles

_Hours = list[float | None]


def are_running_totals(
    file: HistoryFile, hours: _Hours, failed: list[bool], systems: Sequence[list[int]]
) -> bool:
    """Return whether the times are cumulative. Without --cumulative, they must rise for each system.

    The header must then say so too, or else each system must end with one row for the end of its records.
    """
    table, column = file.table, file.roles["time"]
    if file.options.cumulative or is_chosen(table, "time"):
        return file.options.cumulative
    runs = [[hours[row] or 0.0 for row in rows] for rows in systems]
    rises = all(a <= b for run in runs for a, b in pairwise(run)) and sum(len(run) > 2 for run in runs) > 1
    are_closed = "machine" in file.roles and all(
        all(failed[row] for row in rows[:-1]) and not failed[rows[-1]] for rows in systems
    )
    is_headed = column.header_mentions("cumulative") or column.header_mentions("event")
    if rises and (is_headed or (are_closed and "time" not in match_roles(table, "log"))):
        text = f"The times under {column.header} rise for each system, so they were read as running totals."
        advice = f'Confirm that with --cumulative. If each is a life, give --column "time={column.header}".'
        table.add_finding("times-cumulative", f"{text} {advice}")
        return True
    if column.header_mentions("cumulative"):
        message = f"{quote(column.header)} seems to hold running totals; if it does, give --cumulative"
        advice = f'if each number is the life of one unit, give --column "time={column.header}"'
        raise table.refuse_header(f"{message}; {advice}")
    return False


def subtract_totals(numbers: RowNumbers, hours: _Hours, systems: Iterable[list[int]]) -> None:
    """Put each system's rows in order of age, and replace each age by the time since the one before."""
    for rows in systems:
        rows.sort(key=lambda row: hours[row] or 0.0)
        before = 0.0
        for row in rows:
            if total := hours[row]:
                hours[row], before = total - before, total
                if not hours[row]:
                    numbers.leave_out(row, "its total is the same as another row's, so its life is zero")


def subtract_readings(
    numbers: RowNumbers, header: str, hours: _Hours, systems: Sequence[list[int]], scale: float | None
) -> None:
    """Replace each reading by the hours run since the row before. The first only starts the clock."""
    for rows in systems:
        steps = [(hours[after] or 0) - (hours[before] or 0) for before, after in pairwise(rows)]
        if 2 * sum(step < 0 for step in steps) > len(steps):  # The newest is listed first.
            rows.reverse()
    readings = (
        (system, MeterReading(at, hours[row] or 0.0, row))
        for system, rows in enumerate(systems)
        for at, row in enumerate(rows)
    )
    meters = read_meters(numbers, header, readings, dated=False, scale=scale)
    for system, rows in enumerate(systems):
        for at, row in enumerate(rows):
            run, is_whole = meters[system].run_between(at - 1, at)
            hours[row] = run if is_whole else None
            if is_whole and not run:
                numbers.leave_out(row, "its reading is the same as the one before, so its life is zero")
