"""Finds the equipment of each task: in its own row, in a row above, or in a heading."""

import re
from itertools import pairwise
from typing import NamedTuple

from rcmexpert.core.errors import quote
from rcmexpert.tables.roles import Roles
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Table
from rcmexpert.tables.tasks.wording import starts_with_verb
from rcmexpert.tables.vocabulary import key, roles_of

NUMBERING = re.compile(r"(?:\d{1,3}(?:\.\d{1,3})*[.)]|[-*\u2022])\s+")
_OF_A_TASK = ("interval", "work", "duration", "trade", "cost")


class Equipment(NamedTuple):
    tag: str = ""
    name: str = ""


def equipment_of_rows(table: Table, roles: Roles) -> list[Equipment]:
    """Return the equipment of each row. Rows that are only headings are left out of the table."""
    cells = {role: column.map(text_of) for role, column in roles.items()}
    blank = [""] * len(table.lines)
    named = list(map(Equipment, cells.get("tag", blank), cells.get("item", blank)))
    headings = {row: each for row in table.kept() if (each := _heading(table, roles, cells, row))}
    has_column = any(any(each) for row, each in enumerate(named) if row not in headings)
    for row, heading in headings.items():
        table.leave_out(row, f"{quote(heading.name or heading.tag)} is a heading", fault=False)
    if has_column:
        return _continued(
            table, [each if any(each) or row not in headings else None for row, each in enumerate(named)]
        )
    above, found = _heading_above_header(table) if headings else Equipment(), []
    for row in range(len(table.lines)):
        found.append(above := headings.get(row, above))
    table.findings[:] = [each for each in table.findings if each.id != "tables-pooled"]
    return found


def _heading(table: Table, roles: Roles, cells: dict[str, list[str]], row: int) -> Equipment | None:
    """A heading has a name, and perhaps a tag, and nothing else. A merged one fills every cell alike."""
    texts = [text_of(column.cells[row]) for column in table.columns]
    filled = list(dict.fromkeys(filter(None, texts)))
    is_merged = len(filled) == 1 and texts.count(filled[0]) > 1
    own = {role: each[row] for role, each in cells.items() if each[row] and not is_merged}
    if own and own.keys() <= {"tag", "item"} and len(filled) == len(set(own.values())):
        return Equipment(own.get("tag", ""), own.get("item", ""))
    if len(filled) == 1 and "text" not in own:
        return Equipment("", _without_label(filled[0]))
    if (
        "text" not in own
        or len(filled) > 2
        or "interval" not in roles
        or not own.keys().isdisjoint(_OF_A_TASK)
    ):
        return None
    number, text = own.get("number") or own.get("id"), own["text"]
    below = "".join(cells.get("number", cells.get("id", []))[row + 1 : row + 2])
    if number:
        return Equipment("", text) if below.startswith(f"{number.rstrip('.')}.") else None
    is_task = NUMBERING.match(text) or starts_with_verb(text) or text[0].islower() or "item" in own
    return None if is_task else Equipment(own.get("tag", ""), _without_label(text))


def _without_label(text: str) -> str:
    """'Equipment: Feed pump' gives 'Feed pump'."""
    label, _, name = text.partition(":")
    is_label = any(key(label) in roles_of("tasks")[role].names for role in ("item", "tag"))
    return name.strip() if is_label and name.strip() else text.rstrip(":")


def _heading_above_header(table: Table) -> Equipment:
    """Where the header is repeated under each heading, the first heading stands above the table."""
    is_repeated = any(each.id == "tables-pooled" for each in table.findings)
    return Equipment("", _without_label(table.titles[-1])) if is_repeated else Equipment()


def _continued(table: Table, named: list[Equipment | None]) -> list[Equipment]:
    """Fill blanks from above, unless the list's habit is to repeat the name. None ends a run of rows."""
    repeats = not table.has_merged_rows and any(one == two and any(one or ()) for one, two in pairwise(named))
    found, filled, above = [], [], Equipment()
    for row, each in enumerate(named):
        if each is None or any(each) or repeats:
            above = each or Equipment()
        elif any(above) and table.is_kept(row):
            filled.append(row)
        found.append(above)
    if filled:
        text = f"Tasks with no equipment were given that of the row above ({table.name_lines(filled)})."
        table.add_finding("cells-continued", text)
    return found
