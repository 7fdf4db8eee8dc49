"""Gives the columns of a task list their roles, and finds those that hold the steps of a plan."""

from dataclasses import replace

from rcmexpert.tables.extra_columns import is_row_number_column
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
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.tasks.amounts import is_interval
from rcmexpert.tables.tasks.wording import kind_named
from rcmexpert.tables.vocabulary import words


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
