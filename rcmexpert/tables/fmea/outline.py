"""Reads each FMEA row's item, function and failure, and fills blank cells from the row above."""

import re
from string import ascii_uppercase
from typing import NamedTuple

from rcmexpert.tables.extra_columns import is_row_number_column
from rcmexpert.tables.fmea.scores import score_roles
from rcmexpert.tables.roles import Roles, is_chosen, sample
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold

_ITEM_ROLES = ("system", "subsystem", "machine", "item", "subitem")
_LEVELS = ("function", "failure", "mode")
_ID = re.compile(
    r"(?:.*/)?(?:[0-9]{1,6}|[A-Z]{1,2}(?![A-Z]))(?:[ .-]*(?:[0-9]{1,6}|[A-Z]{1,2})){0,2}\.?", re.I
)
_ID_PART = re.compile(r"[0-9]+|[A-Z]+")


class Ids(NamedTuple):
    """Moubray's references, such as 1, 1A and 1A1. Each is empty where the row does not give it."""

    function: str = ""
    failure: str = ""
    mode: str = ""


def letters(number: int) -> str:
    """Return the letters for a failure's number: 1 is A, and 27 is AA."""
    return letters((number - 1) // 26) + ascii_uppercase[(number - 1) % 26] if number > 0 else ""


def match_id_columns(table: Table, roles: Roles) -> None:
    """Separate columns of ids from columns of text. On the paper form, one header covers both."""
    for role in _ITEM_ROLES:
        if role in roles and is_row_number_column(roles[role]) and not is_chosen(table, role):
            del roles[role]
    for tier in _LEVELS:
        id_role = f"{tier}_id"
        if id_role in roles and not _holds_ids(roles[id_role]):
            column = roles.pop(id_role)
            if len(column.heading.text) <= 2:  # The header is 'FM', but the cells hold text.
                roles.setdefault(tier, column)
        if tier in roles and id_role not in roles:
            _pair_with_ids(table, roles, tier)
    if "mode_id" in roles and not any(ids.mode for ids in read_ids(table, roles)):
        del roles["mode_id"]


def item_roles(roles: Roles) -> list[str]:
    """Return the roles that name the item, from the whole system down to its smallest part."""
    return sorted((role for role in _ITEM_ROLES if role in roles), key=lambda role: roles[role].position)


def fill_blank_cells(table: Table, roles: Roles, with_details: bool) -> None:
    """Fill blank cells from above, but only while the item, function and failure stay the same."""
    items = [[roles[role]] for role in item_roles(roles)] or [[]]
    items[-1] += _present(roles, "item_id")
    tiers = [_present(roles, f"{tier}_id", tier) for tier in _LEVELS]
    depths, filled = _fill_outline([*items, *tiers], len(table.lines))
    if with_details and (filled or table.has_merged_rows):  # Otherwise every row is complete.
        same_item = [depth >= len(items) for depth in depths]
        same_mode = [depth == len(items) + len(tiers) and "mode" in roles for depth in depths]
        filled |= _fill_details(roles, same_item, same_mode)
    if filled := {row for row in filled if table.is_kept(row)}:
        text = f"Blank cells were filled from the row above ({table.name_lines(filled)})."
        table.add_finding("cells-continued", f"{text} Write a dash in a cell that should stay empty.")


def read_ids(table: Table, roles: Roles) -> list[Ids]:
    blank = [""] * len(table.lines)
    columns = [roles[role].map(text_of) if role in roles else blank for role in (f"{t}_id" for t in _LEVELS)]
    return [_parse_ids(cells) for cells in zip(*columns, strict=True)]


def _parse_ids(cells: tuple[str, ...]) -> Ids:
    """A cell may include the ids above it, as 1A1 does. A failure numbered 1.2 becomes 1B."""
    found = ["", "", ""]
    for tier, cell in enumerate(cells):
        parts = _ID_PART.findall(cell.rpartition("/")[2].upper()) if _ID.fullmatch(cell) else []
        if 0 < len(parts) <= tier + 1:
            found[tier + 1 - len(parts) : tier + 1] = parts
    function, failure, mode = found
    if not function.isdecimal():
        return Ids()
    if not (failure := letters(int(failure)) if failure.isdecimal() else failure):
        return Ids(function)
    return Ids(function, function + failure, function + failure + mode if mode.isdecimal() else "")


def _holds_ids(column: Column) -> bool:
    texts = sample(column)
    return 2 * sum(bool(_ID.fullmatch(text)) for text in texts) > len(texts)


def _pair_with_ids(table: Table, roles: Roles, tier: str) -> None:
    own = roles[tier]
    step = 1 if _holds_ids(own) else -1
    for other in table.columns:
        is_free = other not in roles.values() and other.heading.text in ("", own.heading.text)
        if other.position == own.position + step and is_free and _holds_ids(other) != _holds_ids(own):
            roles[f"{tier}_id"], roles[tier] = (own, other) if step == 1 else (other, own)


def _present(roles: Roles, *names: str) -> list[Column]:
    return [roles[name] for name in names if name in roles]


def _fill_outline(levels: list[list[Column]], rows: int) -> tuple[list[int], set[int]]:
    """Return how many levels each row shares with the row above, and the rows that were filled."""
    depths, filled = [0] * rows, set()
    for row in range(1, rows):
        for level in levels:
            if any(column.cells[row] != "" and not _same_as_above(column, row) for column in level):
                break
            depths[row] += 1
            if [column for column in level if _take_from_above(column, row)]:
                filled.add(row)
    return depths, filled


def _fill_details(roles: Roles, same_item: list[bool], same_mode: list[bool]) -> set[int]:
    """Fill causes and effects within an item, scores within a mode, and severity within an effect."""
    filled, effect = set(), roles.get("effect")
    texts = _present(roles, "effect", "end_effect", *(["cause"] if "mode" in roles else []))
    scores = {role: column for role, column in score_roles(roles).items() if role != "rpn"}
    for row in range(1, len(same_item)):
        if not same_item[row]:
            continue
        is_scored = any(column.cells[row] != "" for column in scores.values())
        taken = [column for column in texts if _take_from_above(column, row)]
        same_effect = effect and text_of(effect.cells[row]) and _same_as_above(effect, row)
        for role, column in scores.items():
            spans = same_mode[row] or (same_effect and role.startswith("severity"))
            if is_scored and spans and _take_from_above(column, row):
                taken.append(column)
        if taken:
            filled.add(row)
    return filled


def _same_as_above(column: Column, row: int) -> bool:
    return fold(text_of(column.cells[row])) == fold(text_of(column.cells[row - 1]))


def _take_from_above(column: Column, row: int) -> bool:
    if is_blank := column.cells[row] == "" and column.cells[row - 1] != "":
        column.cells[row] = column.cells[row - 1]
    return is_blank
