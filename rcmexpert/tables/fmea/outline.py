"""Where each row of an FMEA stands: its item, function and failure, which a blank cell takes from above."""

import re
from string import ascii_uppercase
from typing import NamedTuple

from rcmexpert.tables.extras import counts_rows
from rcmexpert.tables.fmea.scores import score_roles
from rcmexpert.tables.roles import Roles, is_chosen, sample
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold

_ITEM_ROLES = ("system", "subsystem", "machine", "item", "subitem")
_TIERS = ("function", "failure", "mode")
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
    """1 is A, and 27 is AA."""
    return letters((number - 1) // 26) + ascii_uppercase[(number - 1) % 26] if number > 0 else ""


def settle_outline(table: Table, roles: Roles) -> None:
    """Tell ids from text. On the paper form one header spans both: a narrow column, then a wide one."""
    for role in _ITEM_ROLES:
        if role in roles and counts_rows(roles[role]) and not is_chosen(table, role):
            del roles[role]
    for tier in _TIERS:
        id_role = f"{tier}_id"
        if id_role in roles and not _holds_ids(roles[id_role]):
            column = roles.pop(id_role)
            if len(column.heading.text) <= 2:  # 'FM' over words.
                roles.setdefault(tier, column)
        if tier in roles and id_role not in roles:
            _pair_with_ids(table, roles, tier)
    if "mode_id" in roles and not any(ids.mode for ids in read_ids(table, roles)):
        del roles["mode_id"]


def item_roles(roles: Roles) -> list[str]:
    """From the widest to the narrowest."""
    return sorted((role for role in _ITEM_ROLES if role in roles), key=lambda role: roles[role].position)


def continue_rows(table: Table, roles: Roles, with_details: bool) -> None:
    """Fill blank cells from above, but never from another item, nor across a change in a wider column."""
    items = [[roles[role]] for role in item_roles(roles)] or [[]]
    items[-1] += _present(roles, "item_id")
    tiers = [_present(roles, f"{tier}_id", tier) for tier in _TIERS]
    depths, filled = _continue_outline([*items, *tiers], len(table.lines))
    if with_details and (filled or table.has_merged_rows):  # Else all is written out, and a blank is meant.
        same_item = [depth >= len(items) for depth in depths]
        same_mode = [depth == len(items) + len(tiers) and "mode" in roles for depth in depths]
        filled |= _continue_details(roles, same_item, same_mode)
    if filled := {row for row in filled if table.is_kept(row)}:
        text = f"Blank cells were taken to continue the row above ({table.name_lines(filled)})."
        table.add_finding("cells-continued", f"{text} Write a dash where nothing is meant.")


def read_ids(table: Table, roles: Roles) -> list[Ids]:
    blank = [""] * len(table.lines)
    columns = [roles[role].map(text_of) if role in roles else blank for role in (f"{t}_id" for t in _TIERS)]
    return [_ids(cells) for cells in zip(*columns, strict=True)]


def _ids(cells: tuple[str, ...]) -> Ids:
    """A cell may repeat the wider ids, as 1A1 does. A failure numbered 1.2 is 1B."""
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


def _continue_outline(levels: list[list[Column]], rows: int) -> tuple[list[int], set[int]]:
    """For each row, how many levels it shares with the row above; and the rows that were filled."""
    depths, filled = [0] * rows, set()
    for row in range(1, rows):
        for level in levels:
            if any(column.cells[row] != "" and not _as_above(column, row) for column in level):
                break
            depths[row] += 1
            if [column for column in level if _take_from_above(column, row)]:
                filled.add(row)
    return depths, filled


def _continue_details(roles: Roles, same_item: list[bool], same_mode: list[bool]) -> set[int]:
    """A cause or an effect may span an item's modes. Scores go with the mode, severity with the effect."""
    filled = set()
    texts = _present(roles, "effect", "end_effect", *(["cause"] if "mode" in roles else []))
    scores = {role: column for role, column in score_roles(roles).items() if role != "rpn"}
    for row in range(1, len(same_item)):
        if not same_item[row]:
            continue
        is_scored = any(column.cells[row] != "" for column in scores.values())
        taken = [column for column in texts if _take_from_above(column, row)]
        same_effect = (
            "effect" in roles and text_of(roles["effect"].cells[row]) and _as_above(roles["effect"], row)
        )
        for role, column in scores.items():
            spans = same_mode[row] or (same_effect and role.startswith("severity"))
            if is_scored and spans and _take_from_above(column, row):
                taken.append(column)
        if taken:
            filled.add(row)
    return filled


def _as_above(column: Column, row: int) -> bool:
    return fold(text_of(column.cells[row])) == fold(text_of(column.cells[row - 1]))


def _take_from_above(column: Column, row: int) -> bool:
    if is_open := column.cells[row] == "" and column.cells[row - 1] != "":
        column.cells[row] = column.cells[row - 1]
    return is_open
