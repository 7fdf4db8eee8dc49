"""Decides whether a file is a dated log or a table of times, and gives each of its columns a role."""

from collections.abc import Sequence
from itertools import groupby
from typing import Literal

from rcmexpert.core.errors import quote, refuse
from rcmexpert.tables.history.descriptions import choose_description
from rcmexpert.tables.history.files import HistoryFile, refuse_mixed_files
from rcmexpert.tables.history.outcomes import holds_status_words, is_yes_or_no, tells_outcomes
from rcmexpert.tables.history.unused_columns import EARLIER_AGE_OPTIONS, is_numbering
from rcmexpert.tables.history.wear import refuse_readings
from rcmexpert.tables.options import HistoryOptions
from rcmexpert.tables.roles import (
    Roles,
    bare_name,
    guess_role,
    holds,
    is_chosen,
    match_roles,
    rival_columns,
    sample,
    unused_columns,
)
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.unread import repeated_names
from rcmexpert.tables.vocabulary import fold, words

Kind = Literal["times", "log"]

_TIMES_ONLY = ("time_from", "entry", "installed", "removed")


def has_known_times(table: Table) -> bool:
    roles = match_roles(table, "log") | match_roles(table, "times")
    return not roles.keys().isdisjoint(("start", "end", "time", "repair", "removed"))


def assign_roles(files: Sequence[HistoryFile], needs_times: bool = True) -> Kind:
    """Fill in each file's roles. Without `needs_times`, a list of work orders with no dates is a log too."""
    kinds = [_assign(file, needs_times) for file in files]
    refuse_mixed_files(files, kinds)
    for role in ("machine", "component") if len(files) > 1 else ():
        _find_in_every_file(files, role)
    return kinds[0]


def _assign(file: HistoryFile, needs_times: bool) -> Kind:
    table = file.table
    kind, file.roles = _detect_kind(table, file.options, needs_times)
    if needs_times:
        refuse_readings(table, file.roles, "start" if kind == "log" else "time")
    choose_description(table, file.roles, file.options)
    _find_what_failed(table, file.roles, kind)
    _find_machines(table, file.roles)
    if kind == "times":
        _choose_modes(table, file.roles)
    return kind


def _detect_kind(table: Table, options: HistoryOptions, needs_times: bool) -> tuple[Kind, Roles]:
    """A table with dates is a log, unless it also has a column of lives or of installation dates."""
    chosen = {role for role, header in table.options.columns if header}
    log, times = match_roles(table, "log"), match_roles(table, "times")
    if _pairs_installations(table, times) and "time" not in log and chosen.isdisjoint(("start", "end")):
        unused = ("time", "time_from", "date", "meter")
        return "times", {role: column for role, column in times.items() if role not in unused}
    has_lives = "time" in log or (
        "time" in times and (options.cumulative or "time_from" in times or not chosen.isdisjoint(_TIMES_ONLY))
    )
    if not has_lives or not chosen.isdisjoint(("start", "end")):
        if log.keys().isdisjoint(("start", "end")) and "time" not in times:
            guess_role(table, log, "start", [c for c in unused_columns(table, log) if holds(c, "date")])
        if "start" in log or "end" in log or not (needs_times or _tells_failures_apart(times, log)):
            return "log", log
    _complete_times(table, times)
    if not times.keys().isdisjoint(("time", "repair", "meter")):
        return "times", times
    if table.header_line is None:
        advice = "add one, such as 'hours,status'; if its commas are decimal marks, give --decimal comma"
        raise refuse(f"found no header row; {advice}", table.path, table.lines[0])
    advice = "--column time=HEADER, or --column start=HEADER for a log"
    dates = [column for column in table.columns if holds(column, "date")]
    if sum(holds(column, "number") and not is_numbering(column) for column in table.columns) > 1:
        advice += f". If a row has two ages, also name the earlier one: {EARLIER_AGE_OPTIONS}"
    if dates:
        advice = (
            f'--column "start={dates[0].header}" or another column of dates, or with --column time=HEADER'
        )
    raise table.refuse_missing("times or dates", advice)


def _tells_failures_apart(times: Roles, log: Roles) -> bool:
    """Return whether a table without dates lists lives, of which only some may be failures."""
    if "time" not in times or "downtime" in log:
        return False
    is_marked = any(
        text.endswith("+") or text.startswith(">") for text in map(text_of, times["time"].distinct)
    )
    return is_marked or "status" in times or "mode" in times


def _pairs_installations(table: Table, roles: Roles) -> bool:
    """Return whether each row is one unit's service. If not, the installation's roles are removed.

    A log may also give the day on which the machine was installed, and then repeats it for each failure.
    """
    installed, removed = roles.get("installed"), roles.get("removed")
    if installed and removed:
        owners = (roles[role].cells for role in ("machine", "component") if role in roles)
        services = list(zip(installed.cells, *owners, strict=True))
        is_removal = removed.header_mentions("removal") or is_chosen(table, "removed")
        if holds(installed, "date") == holds(removed, "date") and (
            is_removal or len(set(services)) == len(services)
        ):
            return True
    for role, other in (("installed", "removed"), ("removed", "installed")):
        if role in roles and is_chosen(table, role):
            raise table.refuse_missing(f"the dates on which units were {other}", f"--column {other}=HEADER")
        roles.pop(role, None)
    return False


def _complete_times(table: Table, roles: Roles) -> None:
    """If no header means times, use the only column that can hold them."""
    if "time" in roles and not is_chosen(table, "time") and _is_time_in_doubt(table, roles):
        del roles["time"]
    if "meter" in roles and "time" in roles:
        del roles["time" if is_chosen(table, "meter") and not is_chosen(table, "time") else "meter"]
    has_times = not roles.keys().isdisjoint(("time", "repair", "meter"))
    if "count" in roles and not is_chosen(table, "count"):
        is_alone = not has_times and "time_from" not in roles  # Then 'Failures' holds the times.
        if is_alone or (roles["count"].header_is("vague") and is_numbering(roles["count"])):
            del roles["count"]
    if not has_times:
        amounts = [column for column in unused_columns(table, roles) if holds(column, "amount")]
        if len(table.columns) > 1:
            amounts = [c for c in amounts if _is_numeric(c) and not (is_numbering(c) or is_yes_or_no(c))]
        if "time_from" in roles:
            amounts = [column for column in amounts if column.header_mentions("upper_end")] or amounts
        if table.header_line or len(table.columns) == 1:
            guess_role(table, roles, "time", amounts)
        elif len(table.columns) == 2 and len(amounts) == 1 and any(map(holds_status_words, table.columns)):
            guess_role(table, roles, "time", amounts)  # In '120,F' the comma is not a decimal mark.
            guess_role(table, roles, "status", list(filter(holds_status_words, table.columns)))
    if "time" not in roles:
        roles.pop("entry", None)
        roles.pop("time_from", None)


def _is_time_in_doubt(table: Table, roles: Roles) -> bool:
    """Among other figures, 'T' may be anything. And 'Age 1' is no more likely than 'Age 2'."""
    time = roles["time"]
    if len(time.header) > 1:
        return any(c.heading.keys != time.heading.keys for c in rival_columns(table, "times", roles, "time"))
    others = [c for c in unused_columns(table, roles) if c.heading.text and holds(c, "number")]
    return any(not (is_numbering(column) or is_yes_or_no(column)) for column in others)


def _is_numeric(column: Column) -> bool:
    """Return whether most cells start with a digit. A name such as 'P1' does not."""
    return 2 * sum(column.map(lambda cell: text_of(cell)[:1].isdigit())) >= len(column.cells)


def _find_what_failed(table: Table, roles: Roles, kind: Kind) -> None:
    """A column such as 'Failure' or 'Problem' names what failed, if it holds a few names that repeat."""
    role = "component" if kind == "log" else "mode"
    if roles.keys().isdisjoint(("component", "mode")) and not is_chosen(table, "component"):
        columns = [column for column in unused_columns(table, roles) if column.header_is("what_failed")]
        named = [c for c in columns if repeated_names(table, c) and not tells_outcomes(c)]
        guess_role(table, roles, role, named[:1])


def _find_machines(table: Table, roles: Roles) -> None:
    """A column such as 'Pump ID' names the machines. Under 'Pump' alone, numbers must repeat to be names."""
    if "machine" not in roles:
        columns = [c for c in unused_columns(table, roles) if bare_name(c) in words("machine_kind")]
        named = [
            column
            for column in columns
            if column.header_mentions("filler")
            or not holds(column, "number")
            or repeated_names(table, column, numbers=True)
        ]
        guess_role(table, roles, "machine", [column for column in named if not is_yes_or_no(column)])


def _choose_modes(table: Table, roles: Roles) -> None:
    """Beside a column of components, modes are read only on request: a component's own life is right too.

    Times between failures that are listed mode by mode were each timed by themselves, and do not compete.
    """
    if "mode" not in roles or is_chosen(table, "mode"):
        return
    names = [fold(text) for text in roles["mode"].map(text_of) if text]
    is_in_blocks = len(list(groupby(names))) == len(set(names))
    time = roles.get("time")
    if "component" in roles or is_chosen(table, "component"):
        del roles["mode"]
    elif (time and time.header_mentions("between") and is_in_blocks) or (time is None and "repair" in roles):
        roles["component"] = roles.pop("mode")


def _find_in_every_file(files: Sequence[HistoryFile], role: str) -> None:
    """Files are joined by their names. A column with another header is known by sharing those names."""
    having = [file for file in files if role in file.roles]
    known = {fold(name) for file in having for name in sample(file.roles[role])}
    for file in files if having else ():
        if role not in file.roles:
            sharing = [
                column
                for column in unused_columns(file.table, file.roles)
                if (names := set(map(fold, sample(column)))) and 2 * len(names & known) >= len(names)
            ]
            guess_role(file.table, file.roles, role, sharing)
        if role not in file.roles:
            other = f"{quote(having[0].roles[role].header)} in {having[0].table.path.name}"
            advice = f"--column {role}=HEADER, or read no such column with --column {role}="
            raise file.table.refuse_missing(f"{role}s to go with {other}", advice)
