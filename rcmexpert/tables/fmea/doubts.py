"""Warns of an FMEA's unread columns that could change its items, modes, scores or lives."""

from collections import defaultdict

from rcmexpert.tables.fmea.letters import FACTORS, holds_scores
from rcmexpert.tables.fmea.outline import item_roles
from rcmexpert.tables.fmea.rows import FmeaSheet
from rcmexpert.tables.fmea.scores import score_roles
from rcmexpert.tables.roles import holds
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column
from rcmexpert.tables.unread import repeated_names, unread_columns, warn_of_unread
from rcmexpert.tables.vocabulary import fold, key, words
from rcmexpert.tables.withdrawn import warn_of_withdrawn_rows

_PERIODS = {"mttf": "mean lives", "mttr": "repair times", "interval": "the intervals of the tasks"}


def warn_of_unread_columns(sheet: FmeaSheet) -> None:
    """Call this after the rows were read, so that blank cells have been filled."""
    if sheet.is_exported:
        return
    unread = unread_columns(sheet.table, sheet.roles, sheet.without_role)
    warn_of_withdrawn_rows(sheet.table, unread)
    texts = [c for c in unread if holds(c, "text") and not (holds(c, "number") or holds(c, "date"))]
    _warn_of_names(sheet, texts)
    _warn_of_scores(sheet, unread)
    for role, what in _PERIODS.items():
        columns = [c for c in unread if c.header_mentions(f"{role}_cue") and holds(c, "amount")]
        columns = [column for column in columns if key(column.heading.unit or "") not in words("not_time")]
        if columns and role not in sheet.roles and (role != "interval" or "task" in sheet.roles):
            warn_of_unread(sheet.table, columns[0], role, f"it may hold {what}")


def _warn_of_names(sheet: FmeaSheet, texts: list[Column]) -> None:
    table, roles = sheet.table, sheet.roles
    described = [roles[role] for role in ("function", "failure", "mode", "cause") if role in roles]
    if not described:
        return
    first = min(column.position for column in described)
    before = [c for c in texts if c.position < first and not c.header_mentions("filler")]
    grouping = [c for c in texts if c.position < first and repeated_names(table, c)]
    if not (item_roles(roles) or "item_id" in roles) and (grouping or before):
        doubt = "it may name the items, and all rows were put under one item"
        warn_of_unread(table, (grouping or before)[0], "item", doubt)
    elif twins := _rows_alike(sheet, described):
        for column in texts:
            cells = column.map(lambda cell: fold(text_of(cell)))
            if all(len({cells[row] for row in rows} - {""}) == len(rows) for rows in twins):
                is_outer = column.position < max(
                    (roles[r].position for r in item_roles(roles)), default=first
                )
                wanted = ("machine", "system", "subsystem") if is_outer else ("mode", "cause", "machine")
                if role := next((role for role in wanted if role not in roles), None):
                    lines = table.name_lines(twins[0])
                    warn_of_unread(table, column, role, f"it tells apart rows that look the same ({lines})")
                    break


def _rows_alike(sheet: FmeaSheet, described: list[Column]) -> list[list[int]]:
    """Return the groups of rows that have the same item, function, failure and cause, and no number."""
    roles = sheet.roles
    columns = [
        *described,
        *(roles[role] for role in (*item_roles(roles), "item_id", "mode_id") if role in roles),
    ]
    groups: dict[tuple[str, ...], list[int]] = defaultdict(list)
    for row in sheet.table.kept():
        groups[tuple(fold(text_of(column.cells[row])) for column in columns)].append(row)
    return [rows for rows in groups.values() if len(rows) > 1]


def _warn_of_scores(sheet: FmeaSheet, unread: list[Column]) -> None:
    """With some of the three scores but not all, a column of small numbers beside them may be another."""
    scores = score_roles(sheet.roles)
    known = {role.split()[0] for role in scores}
    missing = [role for role in FACTORS if role not in known]
    if "likelihood" in known or not missing:
        return
    candidates = [c for c in unread if holds_scores(c, highest=10) and not c.header_is("row_number")]
    taken = {column.position for column in (*scores.values(), *candidates)}
    beside = [c for c in candidates if not taken.isdisjoint((c.position - 1, c.position + 1))]
    if scores or len(beside) >= len(FACTORS):
        for role, column in zip(missing, beside, strict=False):
            warn_of_unread(sheet.table, column, role, f"it may be a score, and no {role} was found")
