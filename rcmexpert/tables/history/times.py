"""Reads the columns of a table of times to failure or to repair. All but the times are optional."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, fields
from itertools import chain

from rcmexpert.core import limits
from rcmexpert.core.errors import quote, refuse
from rcmexpert.tables.cells.dates import parse_dates
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.descriptions import match_work
from rcmexpert.tables.history.files import HistoryFile, work_of_whole_file
from rcmexpert.tables.history.groups import name_with_mode
from rcmexpert.tables.history.hours import meter_scale, read_ages, read_hours
from rcmexpert.tables.history.names import read_modes, read_row_names, spell_alike
from rcmexpert.tables.history.outcomes import (
    Outcome,
    check_listed_words,
    list_unknown,
    outcome_column,
    outcome_of,
    parse_outcomes,
)
from rcmexpert.tables.history.row_numbers import RowNumbers
from rcmexpert.tables.history.running_totals import are_running_totals, subtract_readings, subtract_totals
from rcmexpert.tables.history.services import read_services
from rcmexpert.tables.history.stoppages import in_hours
from rcmexpert.tables.history.unused_columns import warn_of_unused_counts, warn_of_unused_status
from rcmexpert.tables.roles import check_roles, is_chosen
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column
from rcmexpert.tables.vocabulary import key, words

_Hours = list[float | None]
_AGES = ("time", "time_from", "entry")
_UNFAILED = ("planned", "running")
_MOST_ODD_STATUSES = 0.1  # If a larger share of the rows has statuses that are not known, they are codes.


@dataclass(slots=True)
class TimesColumns:
    """The parsed columns of all the files. Each has a value for every row, as RowNumbers counts them."""

    machines: list[str]
    components: list[str]
    modes: list[str]  # empty for a row that is no failure, or names no mode
    lives: _Hours
    sound: _Hours  # the last age at which a unit that was found failed had been seen sound
    entries: _Hours
    repairs: _Hours
    failed: list[bool]
    counts: list[int]
    moments: _Hours  # when each row's life began or ended, which gives the order of the rows

    def name_of(self, row: int) -> str:
        return name_with_mode(self.components[row], self.modes[row])

    def systems(self, rows: Iterable[int]) -> dict[tuple[str, str], list[int]]:
        """Return the rows of each component on each machine."""
        systems = defaultdict(list)
        for row in rows:
            systems[self.components[row], self.machines[row]].append(row)
        return systems


def read_times_columns(files: Sequence[HistoryFile]) -> tuple[TimesColumns, RowNumbers, bool]:
    """Also return whether each system's rows follow one another, as running totals and readings do."""
    numbers, parts = RowNumbers(file.table for file in files), [_read_file(file, files) for file in files]
    if len(files) > 1:
        check_listed_words([(file.table, file.roles.get("status")) for file in files], files[0].options)
    for name in ("machines", "components", "modes"):
        spell_alike([getattr(part, name) for part in parts])
    times = TimesColumns(
        *(list(chain(*(getattr(p, each.name) for p in parts))) for each in fields(TimesColumns))
    )
    if sum(times.counts[row] for row in numbers.kept()) > limits.LIVES:
        raise refuse(
            f"its counts add up to more than the limit of {limits.LIVES:,} times", files[0].table.path
        )
    return times, numbers, _subtract_running_totals(files[0], times, numbers)


def _subtract_running_totals(file: HistoryFile, times: TimesColumns, numbers: RowNumbers) -> bool:
    roles, systems = file.roles, list(times.systems(numbers.kept()).values())
    if "meter" in roles and not file.options.cumulative:
        subtract_readings(
            numbers, roles["meter"].header, times.lives, systems, meter_scale(roles, file.options)
        )
    elif "meter" in roles or (
        "time" in roles and are_running_totals(file, times.lives, times.failed, systems)
    ):
        for role in ("count", "entry", "time_from"):
            if role in roles:
                message = f"running totals cannot be read together with {quote(roles[role].header)}"
                raise file.table.refuse_header(f"{message}; to ignore that column, give --column {role}=")
        subtract_totals(numbers, times.lives, systems)
    else:
        return False
    for rows in systems:
        for place, row in enumerate(rows):
            times.moments[row] = place
    return True


def _read_file(file: HistoryFile, files: Sequence[HistoryFile]) -> TimesColumns:
    table, roles = file.table, file.roles
    check_roles(table, "times", roles)
    machines, components = read_row_names(table, roles, file.options)
    lives, moments, running = _read_lives(file)
    sound = _read_last_sound(file, lives, running)
    repairs = _read_repairs(file)
    for row, (life, repair) in enumerate(zip(lives, repairs, strict=True)):
        if life is None and (repair is None or "meter" in roles):
            table.leave_out(row, "it has no time")
        elif life is not None and (life < 0 or (life == 0 and "meter" not in roles)):
            table.leave_out(row, f"its life is {'negative' if life else 'zero'}, and cannot be fitted")
    entries, counts, modes = (
        _read_entries(file, lives, sound, running),
        _read_counts(file),
        read_modes(table, roles),
    )
    failed = [outcome == "failure" for outcome in _read_outcomes(file, files, modes, running)]
    modes = [mode if is_failure else "" for mode, is_failure in zip(modes, failed, strict=True)]
    if "date" in roles:
        dates = parse_dates(table, [roles["date"]])[0][0].optional(table)
        moments = [in_hours(date) if date else None for date in dates]
    for row in table.kept() if "component" in roles else ():
        if not components[row]:
            table.leave_out(row, "it names no component")
    return TimesColumns(machines, components, modes, lives, sound, entries, repairs, failed, counts, moments)


def _ages(file: HistoryFile, role: str) -> _Hours:
    """Read ages. A column that names no unit is in the unit of the lives."""
    table, roles, options = file.table, file.roles, file.options
    if role not in roles:
        return [None] * len(table.lines)
    return read_ages(table, roles, role, options, _AGES).required(table)


def _read_lives(file: HistoryFile) -> tuple[_Hours, _Hours, set[int]]:
    """Return the lives, the hours at which they began if known, and the rows that are still running."""
    roles = file.roles
    if "installed" in roles:
        return read_services(file)
    running: set[int] = set()
    if "time" in roles:
        roles["time"], running = _strip_running_marks(roles["time"])
    return _ages(file, "meter" if "meter" in roles else "time"), [None] * len(file.table.lines), running


def _strip_running_marks(column: Column) -> tuple[Column, set[int]]:
    """Remove the marks that mean 'still running': '1200+', '>1200' and 'inf'. Return those rows too."""

    def unmarked(cell: Cell) -> Cell:
        if not isinstance(cell, str) or (cell[:1].isdigit() and cell[-1:].isdigit()):
            return cell
        return (
            ""
            if cell == "∞" or key(cell) in words("infinite")
            else cell.removesuffix("+").removeprefix(">").strip()
        )

    bare = column.with_cells(column.map(unmarked))
    marked = {row for row, cell in enumerate(column.cells) if cell != bare.cells[row]}
    return (bare if marked else column), marked


def _read_last_sound(file: HistoryFile, lives: _Hours, running: set[int]) -> _Hours:
    """A unit that was never found failed is still running, at the age when it was last seen sound."""
    sound = _ages(file, "time_from")
    undated = []
    for row in file.table.kept() if "time_from" in file.roles else ():
        seen, found = sound[row], lives[row]
        if seen is None:
            undated += [row] * (found is not None and row not in running)
        elif found is None:
            lives[row], sound[row] = seen, None
            running.add(row)
        elif not 0 <= seen <= found:
            file.table.leave_out(
                row, "the age at which it was last seen sound is negative, or after it failed"
            )
        elif seen == found:
            sound[row] = None
    if undated:
        header = file.roles["time_from"].header
        text = f"{header} is empty ({file.table.name_lines(undated)}), so the age at failure counts as exact."
        advice = "If the unit was found failed at its first inspection, write 0."
        file.table.add_finding("cells-not-read", f"{text} {advice}")
    return sound


def _read_entries(file: HistoryFile, lives: _Hours, sound: _Hours, running: set[int]) -> _Hours:
    entries = _ages(file, "entry")
    for row, (entry, life) in enumerate(zip(entries, lives, strict=True)):
        if entry is not None and life is not None:
            if entry == life and row in running:
                file.table.leave_out(row, "it has not run since records began", fault=False)
            elif not 0 <= entry < life:
                file.table.leave_out(
                    row, "its age when records began is negative, or not below its age at the end"
                )
            elif (seen := sound[row]) is not None:
                sound[row] = max(seen, entry)  # It was sound when records began.
    return entries


def _read_repairs(file: HistoryFile) -> _Hours:
    table, roles = file.table, file.roles
    if "repair" not in roles:
        return [None] * len(table.lines)
    has_lives = not roles.keys().isdisjoint(("time", "meter", "installed"))
    parsed = read_hours(table, roles, "repair", None if has_lives else file.options.time_unit)
    for row, hours in enumerate(parsed.values):
        if hours is not None and hours <= 0:
            parsed.values[row] = None
            parsed.faults[row] = f"{hours:g} under {parsed.column.header} is not above zero"
    return parsed.optional(table) if has_lives else parsed.required(table)


def _read_counts(file: HistoryFile) -> list[int]:
    table, roles = file.table, file.roles
    if "count" not in roles:
        if not is_chosen(table, "count"):
            warn_of_unused_counts(table, roles)
        return [1] * len(table.lines)
    counts = parse_numbers(table, roles["count"], whole=True).required(table)
    for row, count in enumerate(counts):
        if count is not None and (count < 1 or not count.is_integer()):
            table.leave_out(row, f"a count of {count:g} is not a whole number above zero", fault=count != 0)
    return [int(count or 1) for count in counts]


def _read_outcomes(
    file: HistoryFile, files: Sequence[HistoryFile], modes: list[str], running: set[int]
) -> list[Outcome]:
    table, roles, options = file.table, file.roles, file.options
    column = outcome_column(table, roles, "status", options)
    names = [""] * len(table.lines)
    if column is None:
        warn_of_unused_status(table, roles)
        outcomes: list[Outcome] = [work_of_whole_file(file, files)] * len(table.lines)
    else:
        names, outcomes = parse_outcomes(table, column, options)
    if "mode" in roles and (column is None or column is roles["mode"]):
        unfailed = {
            mode for mode in set(modes) if not mode or (len(mode) > 1 and outcome_of(mode) in _UNFAILED)
        }
        running = running | {row for row, mode in enumerate(modes) if mode in unfailed}
    for row in running:
        outcomes[row] = "running"
    if (
        column and "failure" not in outcomes
    ):  # Only the suspensions are marked, so the other rows are failures.
        for row, name in enumerate(names):
            if outcomes[row] == "unknown" and (options.planned or not name):
                outcomes[row] = "failure"
    match_work(table, roles, options, outcomes)
    if column:
        _leave_out_unknown(file, column, names, outcomes)
    return outcomes


def _leave_out_unknown(file: HistoryFile, column: Column, names: list[str], outcomes: list[Outcome]) -> None:
    """An odd status costs its row. If many are not known, they are a site's codes and need --failure."""
    table = file.table
    for row, outcome in enumerate(outcomes):
        if outcome == "unknown" and not names[row]:
            table.leave_out(row, "it has no status")
    rows = table.kept()
    odd = [row for row in rows if outcomes[row] == "unknown"]
    if odd and (len(odd) > max(1, _MOST_ODD_STATUSES * len(rows)) or 2 * len(odd) >= len(rows)):
        unknown = list_unknown(table, names, outcomes)
        advice = "write F or S, or list the statuses that mean a failure with --failure"
        raise refuse(
            f"{column.header}: the meaning of {unknown} is not known; {advice}",
            table.path,
            table.lines[odd[0]],
        )
    for row in odd:
        text = quote(text_of(column.cells[row]))
        table.leave_out(
            row, f"the status {text} is not known; write F or S, or list the failures with --failure"
        )
