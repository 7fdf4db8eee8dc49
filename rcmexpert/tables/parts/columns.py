"""Gives the columns of a parts list their roles, and warns of unread ones that could matter."""

from collections import defaultdict

from rcmexpert.core.errors import refuse
from rcmexpert.tables.extra_columns import is_row_number_column
from rcmexpert.tables.header import header_words, time_unit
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
from rcmexpert.tables.unread import unread_columns, warn_of_unread
from rcmexpert.tables.vocabulary import fold, roles_of, words
from rcmexpert.tables.withdrawn import warn_of_withdrawn_rows

_LOT_SIZES = frozenset({"1", "10", "100", "1000", "1,000", "1.000", "10000", "10,000", "10.000"})
_CUES = {"price": "price_cue", "lead_time": "lead_time_cue", "on_hand": "stock_cue"}
_MAY_HOLD = {"price": "the prices", "lead_time": "the lead times", "on_hand": "the stock on hand"}


def lists_parts(table: Table) -> bool:
    roles = match_roles(table, "parts").keys()
    return not roles.isdisjoint(("id", "name")) and not roles.isdisjoint(_CUES)


def match_part_roles(table: Table) -> Roles:
    roles = match_roles(table, "parts")
    codes = [column for column in unused_columns(table, roles) if column.header_is("id_beside_name")]
    if codes and not is_chosen(table, "id"):
        roles = {"id": codes[0]} | roles
    if "per" in roles and not _LOT_SIZES.issuperset(sample(roles["per"])):
        if is_chosen(table, "per"):
            raise refuse("--column: the cells for 'per' must be 1, 10, 100 or 1000", table.path)
        del roles["per"]
    for role in ("id", "name"):
        if role in roles and is_row_number_column(roles[role]) and not is_chosen(table, role):
            del roles[role]
    if "id" not in roles and "name" in roles and roles["name"].header_mentions("id_cue"):
        known = roles_of("parts")["name"].names.keys()  # 'Spare No.' is the code if there is a 'Name' too.
        names = [c for c in unused_columns(table, roles) if not known.isdisjoint(c.heading.keys)]
        if names and not (is_chosen(table, "id") or is_chosen(table, "name")):
            roles["id"], roles["name"] = roles["name"], names[0]
    if "id" not in roles:
        coded = [c for c in unused_columns(table, roles) if c.header_mentions("id_cue") and _may_be(c, "id")]
        guess_role(table, roles, "id", [c for c in coded if _is_unique(c) and not is_row_number_column(c)])
    for role in _CUES:
        if role not in roles:
            guess_role(table, roles, role, _with_cue(unused_columns(table, roles), role))
    check_roles(table, "parts", roles)
    if roles.keys().isdisjoint(("id", "name")):
        raise table.refuse_missing("parts", "--column name=HEADER")
    return roles


def stock_columns(table: Table, roles: Roles) -> list[Column]:
    """Return the columns of stock on hand: one, or one for each store, as in 'Stock North', 'Stock South'."""
    own = roles.get("on_hand")
    is_plain = own and not roles_of("parts")["on_hand"].names.keys().isdisjoint(own.heading.keys[:1])
    if is_chosen(table, "on_hand") or is_plain:
        return [own] if own else []
    candidates = _with_cue([*filter(None, [own]), *unused_columns(table, roles)], "on_hand")
    stores = [column for column in candidates if not _names_a_time(column)]
    return stores if len(stores) > 1 and len(stores) == len(candidates) else [own] if own else []


def warn_of_unread_columns(table: Table, roles: Roles, used: list[Column]) -> None:
    unread = unread_columns(table, roles, used)
    warn_of_withdrawn_rows(table, unread)
    for role, what in _MAY_HOLD.items():
        if role in roles:
            continue
        likely = _with_cue(unread, role) or [c for c in unread if _looks_like(c, role)]
        for column in likely[-2:]:
            warn_of_unread(table, column, role, f"it may hold {what}")
    if "store" not in roles:
        _warn_of_repeated_parts(table, roles, unread)


def _with_cue(columns: list[Column], role: str) -> list[Column]:
    """Return the columns of figures with a telling word anywhere in the header, as in 'stock_end'."""
    return [c for c in columns if c.header_mentions(_CUES[role]) and holds(c, "amount") and _may_be(c, role)]


def _may_be(column: Column, role: str) -> bool:
    is_other_stock = column.header_is("received") or any(
        map(column.header_mentions, ("not_on_hand", "issues"))
    )
    is_barred = not roles_of("parts")[role].not_with.isdisjoint(header_words(column.heading.text))
    return not is_barred and not (role == "on_hand" and is_other_stock)


def _looks_like(column: Column, role: str) -> bool:
    if role == "on_hand":
        return column.header_is("counting") and holds(column, "number")
    texts = sample(column)
    if role == "price":
        return bool(texts) and all(text[0] in "$€£¥₹" or text[-1] in "$€£" for text in texts)
    return holds(column, "amount") and all(time_unit(text.rpartition(" ")[2]) for text in texts)


def _names_a_time(column: Column) -> bool:
    """'Stock 2023' and 'Closing stock' are one store at different times, which must not be added up."""
    parts = header_words(column.heading.text)
    has_year = any(len(part) == 4 and part.startswith("20") for part in parts)
    return has_year or not words("stock_time").isdisjoint(parts)


def _is_unique(column: Column) -> bool:
    texts = [text for text in column.map(text_of) if text]
    return len(set(texts)) == len(texts) > len(column.cells) / 2


def _warn_of_repeated_parts(table: Table, roles: Roles, unread: list[Column]) -> None:
    """If rows of one name or code differ in an unread column, it may name their stores or their codes."""
    groups: dict[str, list[int]] = defaultdict(list)
    for row in table.kept():
        names = (text_of(roles[role].cells[row]) for role in ("id", "name") if role in roles)
        groups[fold(next(filter(None, names), ""))].append(row)
    if not (repeats := [rows for name, rows in groups.items() if name and len(rows) > 1]):
        return
    for column in sorted(unread, key=lambda column: holds(column, "number")):
        cells = column.map(text_of)
        if not is_row_number_column(column) and all(len({cells[r] for r in g}) == len(g) for g in repeats):
            is_code = "id" not in roles and _is_unique(column)
            doubt = f"it tells apart the rows of one part ({table.name_lines(repeats[0])}), and may"
            doubt += " hold their codes" if is_code else " name the stores whose stock should be added up"
            warn_of_unread(table, column, "id" if is_code else "store", doubt)
            return
