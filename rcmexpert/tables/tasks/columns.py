"""Gives the columns of a task list their roles, and finds those that hold the steps of a plan."""

from dataclasses import replace

from rcmexpert.study.clock import Clock
from rcmexpert.tables.cells.periods import spell_period
from rcmexpert.tables.extra_columns import is_row_number_column
from rcmexpert.tables.header import Heading
from rcmexpert.tables.roles import (
    Roles,
    check_roles,
    guess_role,
    holds,
    is_chosen,
    match_roles,
    sample,
    unused_columns,
)
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.tasks.amounts import is_interval, is_interval_unit
from rcmexpert.tables.tasks.wording import kind_named
from rcmexpert.tables.vocabulary import key, roles_of, words


def step_columns(table: Table) -> list[Column]:
    """Return the columns such as 'Instruction 1' to 'Instruction 10', unless the wording's is chosen."""
    names = ((column, "".join(column.heading.keys[:1])) for column in table.columns)
    steps = [c for c, name in names if name[-1:].isdigit() and name.rstrip("0123456789") in words("step")]
    return [] if is_chosen(table, "text") else steps


def match_task_roles(table: Table, steps: list[Column]) -> Roles:
    """`number` is a column that only counts the rows. It tells a task from a heading, but is not an id."""
    rest = replace(table, columns=[column for column in table.columns if column not in steps])
    roles = match_roles(rest, "tasks")
    check_roles(rest, "tasks", roles)
    for role in ("id", "item"):
        if role in roles and not is_chosen(table, role) and _counts_rows(roles[role], role):
            roles["number"] = roles.pop(role)
    if "required_by" in roles and holds(roles["required_by"], "date"):
        del roles["required_by"]
    if numbers := [c for c in unused_columns(rest, roles) if not c.heading.keys and _counts_rows(c, "id")]:
        roles.setdefault("number", numbers[0])
    _sort_out_units(rest, roles)
    _sort_out_equipment(rest, roles)
    if "interval" not in roles and not is_chosen(table, "interval") and (ticked := _ticked_intervals(rest)):
        roles["interval"], table.columns = ticked, [*table.columns, ticked]
    if "text" not in roles and not steps:
        guess_role(rest, roles, "text", [c for c in unused_columns(rest, roles) if _mostly_tasks(c)])
    if "interval" not in roles:
        guess_role(rest, roles, "interval", [c for c in unused_columns(rest, roles) if _mostly_intervals(c)])
    if (
        "component" in roles
        and roles.keys().isdisjoint(("item", "tag"))
        and not is_chosen(table, "component")
    ):
        roles["item"] = roles.pop("component")
    return roles


def _sort_out_units(table: Table, roles: Roles) -> None:
    """A column of units belongs to the figure on its left. 'Units' may also be a count, or a machine."""
    after_times = {roles[role].position + 1 for role in ("work", "duration") if role in roles}
    unit = None if is_chosen(table, "unit") else roles.get("unit")
    if unit and (unit.position in after_times or not any(map(is_interval_unit, sample(unit)))):
        del roles["unit"]
    beside = (c for c in unused_columns(table, roles) if c.position in after_times and holds(c, "unit"))
    if not is_chosen(table, "time_unit") and (column := next(beside, None)):
        roles["time_unit"] = column


def _sort_out_equipment(table: Table, roles: Roles) -> None:
    """Beside 'Equipment description', the codes under 'Equipment' are tags."""
    if "tag" in roles or "item" not in roles or is_chosen(table, "tag") or is_chosen(table, "item"):
        return
    known = roles_of("tasks")["item"].names.keys()
    names = (c for c in unused_columns(table, roles) if not known.isdisjoint(c.heading.keys))
    if _holds_codes(roles["item"]) and (name := next((c for c in names if not _holds_codes(c)), None)):
        roles["tag"], roles["item"] = roles["item"], name


def _holds_codes(column: Column) -> bool:
    return all(" " not in text and not text.isalpha() for text in sample(column))


def _ticked_intervals(table: Table) -> Column | None:
    """Join columns such as Daily, Weekly and Monthly, in which each task has a tick. The shortest counts."""
    hours = {
        c: Clock().hours_if_known(spell_period(c.header)) for c in table.columns if not c.header.isdecimal()
    }
    columns = sorted((c for c in hours if hours[c] and _holds_ticks(c)), key=lambda c: hours[c] or 0.0)
    if len(columns) < 2:
        return None
    ticks = zip(*(column.map(_is_tick) for column in columns), strict=True)
    cells: list[Cell] = [
        next((c.header for c, on in zip(columns, row, strict=True) if on), "") for row in ticks
    ]
    header = " / ".join(column.header for column in columns)
    return replace(columns[0], header=header, heading=Heading(header, ()), parts=tuple(columns)).with_cells(
        cells
    )


def _holds_ticks(column: Column) -> bool:
    return all(len(text) <= 2 or key(text) in words("yes") | words("no") for text in sample(column))


def _is_tick(cell: Cell) -> bool:
    return bool(text := text_of(cell)) and key(text) not in words("no")


def _counts_rows(column: Column, role: str) -> bool:
    """Numbers such as 1, 2, 3 or 1.1, 1.2 change when a row is inserted, so they cannot be ids."""
    if is_row_number_column(column):
        return True
    numbers = [text for text in map(text_of, column.cells) if text.replace(".", "").isdecimal()]
    may_count = role == "id" or column.header_is("row_number")
    is_most = 2 * len(numbers) > sum(bool(text_of(cell)) for cell in column.cells)
    return may_count and is_most and numbers[0].partition(".")[0] == "1"


def _mostly_tasks(column: Column) -> bool:
    texts = sample(column)
    return 3 * sum(" " in text and bool(kind_named(text)) for text in texts) > len(texts)


def _mostly_intervals(column: Column) -> bool:
    """Minutes and hours could be the time that the work takes."""
    texts = sample(column)
    return 2 * sum(map(is_interval, texts)) > len(texts)
