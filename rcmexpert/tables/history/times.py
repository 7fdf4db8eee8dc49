"""Reads a table of times to failure or to repair. Components, statuses and counts are optional."""

import math
from collections import defaultdict
from dataclasses import dataclass
from datetime import datetime
from itertools import pairwise

from rcmexpert.core import limits
from rcmexpert.core.errors import quote, refuse
from rcmexpert.tables.cells.dates import parse_dates
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.groups import ByMachine, Group
from rcmexpert.tables.history.hours import read_hours
from rcmexpert.tables.history.names import read_row_names
from rcmexpert.tables.history.outcomes import (
    holds_status_words,
    is_yes_or_no,
    list_unknown,
    outcome_column,
    parse_outcomes,
)
from rcmexpert.tables.history.unused_columns import (
    is_numbering,
    warn_of_labelled_rows,
    warn_of_unused_counts,
    warn_of_unused_status,
)
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import (
    Roles,
    check_roles,
    guess_role,
    holds,
    is_chosen,
    match_roles,
    unused_columns,
)
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table, list_first

_FEWEST_SUMMED = 4


@dataclass(frozen=True, slots=True)
class _TimesTable:
    """The parsed columns. Each has a value for every row of the table."""

    lives: list[float | None]
    repairs: list[float | None]
    failed: list[bool]
    counts: list[int]
    dates: list[datetime | None]


def times_roles(table: Table) -> Roles:
    """Match the roles by header. If no header means times, use the only column that can hold them."""
    roles = match_roles(table, "times")
    if "count" in roles and not is_chosen(table, "count"):
        is_alone = "time" not in roles and "repair" not in roles  # Then 'Failures' holds the times.
        if is_alone or (roles["count"].header_is("vague") and is_numbering(roles["count"])):
            del roles["count"]
    if "time" not in roles and "repair" not in roles:
        amounts = [column for column in unused_columns(table, roles) if holds(column, "amount")]
        if len(table.columns) > 1:
            amounts = [c for c in amounts if _is_numeric(c) and not (is_numbering(c) or is_yes_or_no(c))]
        if table.header_line or len(table.columns) == 1:
            guess_role(table, roles, "time", amounts)
        elif len(table.columns) == 2 and len(amounts) == 1 and any(map(holds_status_words, table.columns)):
            guess_role(table, roles, "time", amounts)  # In '120,F' the comma is not a decimal mark.
            guess_role(table, roles, "status", list(filter(holds_status_words, table.columns)))
    return roles


def lives_from_times(table: Table, roles: Roles, options: HistoryOptions) -> ByMachine:
    check_roles(table, "times", roles)
    if "time" in roles and not is_chosen(table, "time"):
        _refuse_running_totals(table, roles["time"])
    machines, components = read_row_names(table, roles)
    times = _parse_columns(table, roles, options)
    rows: dict[tuple[str, str], list[int]] = defaultdict(list)
    for row in table.kept():
        if "component" in roles and not components[row]:
            table.leave_out(row, "it names no component")
        else:
            rows[components[row], machines[row]].append(row)
    if sum(times.counts[row] for row in table.kept()) > limits.LIVES:
        raise refuse(f"its counts add up to more than the limit of {limits.LIVES:,} times", table.path)
    groups = {names: _make_group(names[0], own, times) for names, own in rows.items()}
    _warn_if_last_is_total(table, times)
    warn_of_labelled_rows(table, roles)
    if "date" not in roles:
        _warn_if_sorted(table, groups)
    return groups


def _refuse_running_totals(table: Table, column: Column) -> None:
    if column.header_mentions("cumulative"):
        message = f"{quote(column.header)} seems to hold running totals; give the times between failures"
        advice = f'if each number is the life of one unit, give --column "time={column.header}"'
        raise table.refuse_header(f"{message}, or {advice}")


def _parse_columns(table: Table, roles: Roles, options: HistoryOptions) -> _TimesTable:
    nothing: list[float | None] = [None] * len(table.lines)
    lives, repairs, running = nothing, nothing, set[int]()
    if "time" in roles:
        roles["time"], running = _strip_running_marks(roles["time"])
        lives = read_hours(table, roles, "time", options.unit, options.hours_per_year).required(table)
    if "repair" in roles:
        parsed = read_hours(table, roles, "repair", None if "time" in roles else options.unit)
        for row, hours in enumerate(parsed.values):
            if hours is not None and hours <= 0:
                parsed.values[row] = None
                parsed.faults[row] = f"{hours:g} under {parsed.column.header} is not above zero"
        repairs = parsed.optional(table) if "time" in roles else parsed.required(table)
    for row, (life, repair) in enumerate(zip(lives, repairs, strict=True)):
        if life is None and repair is None:
            table.leave_out(row, "it has no time")
        elif life is not None and life <= 0:
            table.leave_out(row, f"its life is {'negative' if life else 'zero'}, and cannot be fitted")
    counts = _read_counts(table, roles)
    failed = [each and row not in running for row, each in enumerate(_read_failed(table, roles, options))]
    dates: list[datetime | None] = [None] * len(table.lines)
    if "date" in roles:
        dates = parse_dates(table, [roles["date"]])[0][0].optional(table)
    return _TimesTable(lives, repairs, failed, counts, dates)


def _strip_running_marks(column: Column) -> tuple[Column, set[int]]:
    """Remove the marks in '1200+' and '>1200', which mean 'still running'. Return those rows too."""

    def unmarked(cell: Cell) -> Cell:
        return cell.removesuffix("+").removeprefix(">").strip() if isinstance(cell, str) else cell

    bare = column.with_cells(column.map(unmarked))
    marked = {row for row, cell in enumerate(column.cells) if cell != bare.cells[row]}
    return (bare if marked else column), marked


def _read_counts(table: Table, roles: Roles) -> list[int]:
    if "count" not in roles:
        if not is_chosen(table, "count"):
            warn_of_unused_counts(table, roles)
        return [1] * len(table.lines)
    counts = parse_numbers(table, roles["count"], whole=True).required(table)
    for row, count in enumerate(counts):
        if count is not None and (count < 1 or not count.is_integer()):
            table.leave_out(row, f"a count of {count:g} is not a whole number above zero")
    return [int(count or 1) for count in counts]


def _read_failed(table: Table, roles: Roles, options: HistoryOptions) -> list[bool]:
    column = outcome_column(table, roles, "status", options)
    if column is None:
        warn_of_unused_status(table, roles)
        return [True] * len(table.lines)
    names, outcomes = parse_outcomes(table, column, options)
    if "failure" not in outcomes:  # Only the suspensions are marked, so the other rows are failures.
        for row, name in enumerate(names):
            if outcomes[row] == "unknown" and (options.planned or not name):
                outcomes[row] = "failure"
    for row, outcome in enumerate(outcomes):
        if outcome == "unknown" and not names[row]:
            table.leave_out(row, "it has no status")
    if unknown := list_unknown(table, names, outcomes):
        line = next(table.lines[row] for row in table.kept() if outcomes[row] == "unknown")
        advice = "write F or S, or list the statuses that mean a failure with --failure"
        raise refuse(f"{column.header}: the meaning of {unknown} is not known; {advice}", table.path, line)
    return [outcome == "failure" for outcome in outcomes]


def _make_group(name: str, rows: list[int], times: _TimesTable) -> Group:
    if all(times.dates[row] for row in rows):
        rows = sorted(rows, key=lambda row: times.dates[row] or datetime.min)
    failures: list[float] = []
    suspensions: list[float] = []
    repairs: list[float] = []
    for row in rows:
        if life := times.lives[row]:
            (failures if times.failed[row] else suspensions).extend([life] * times.counts[row])
        if (repair := times.repairs[row]) and times.failed[row]:
            repairs += [repair] * times.counts[row]
    events = sum(times.counts[row] for row in rows)
    # Counts, or a suspension before the last row, show that the rows are different units.
    in_order = len(failures) > 1 and events == len(rows) and all(times.failed[row] for row in rows[:-1])
    sequences = (tuple(failures),) if in_order else ()
    return Group(name, tuple(failures), tuple(suspensions), tuple(repairs), sequences, events)


def _warn_if_sorted(table: Table, groups: ByMachine) -> None:
    """Times that always rise were probably sorted, which makes a trend test meaningless."""
    rising = {
        component
        for (component, _), group in groups.items()
        if any(len(times) > 2 and all(a <= b for a, b in pairwise(times)) for times in group.sequences)
    }
    if rising:
        whose = list_first(sorted(rising))
        text = f"The times{f' of {whose}' if whose else ''} seem sorted by size, which gives a false trend."
        table.add_finding("order-not-known", f"{text} List them as they happened, or add a column of dates.")


def _warn_if_last_is_total(table: Table, times: _TimesTable) -> None:
    rows = table.kept()
    *above, last = [times.lives[row] or times.repairs[row] or 0.0 for row in rows] or [0.0]
    if len(above) >= _FEWEST_SUMMED and math.isclose(sum(above), last, rel_tol=1e-6):
        text = f"The last time ({table.name_lines(rows[-1:])}) is the sum of those above it."
        table.add_finding("may-be-a-total", f"{text} If it is a total, delete it.")


def _is_numeric(column: Column) -> bool:
    """Return whether most cells start with a digit. A name such as 'P1' does not."""
    return 2 * sum(column.map(lambda cell: text_of(cell)[:1].isdigit())) >= len(column.cells)
