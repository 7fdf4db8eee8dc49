"""Which column plays which role: the user's word first, then the header, checked against the cells."""

import re
from collections.abc import Callable
from itertools import islice
from operator import itemgetter

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.cells.dates import is_clock, is_date, is_day_number
from rcmexpert.tables.header import split_words, time_unit
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import Role, key, roles_of, traps, words

Roles = dict[str, Column]

_SAMPLE = 200
_BATCH = 5000
# What a log calls one thing, a table of times calls another.
_SYNONYMS = {"start": "date", "date": "start", "downtime": "repair", "repair": "downtime"}
_AMOUNT = re.compile(r"[^\d]{0,5}\d")
_SHAPES: dict[str, Callable[[str], object]] = {
    "name": bool,
    "text": bool,
    "amount": lambda text: _AMOUNT.match(text) and not is_date(text),
    "date": is_date,
    "clock": is_clock,
    "unit": time_unit,
}


def match_roles(table: Table, kind: str, before: int | None = None) -> Roles:
    """The roles of a kind of table that have a column, left of the position `before` if that is given.

    No column takes two roles unless the user says so.
    """
    roles = roles_of(kind)
    chosen = {role: header for role, header in _chosen(table).items() if role in roles}
    found = {role: table.column(header) for role, header in chosen.items() if header}
    keys = {name for column in table.columns for name in column.heading.keys[:1]}
    misleading = {header for header, signs in traps().items() if not keys.isdisjoint(signs)}
    free = [c for c in table.columns[:before] if c.heading.keys and c.heading.keys[0] not in misleading]
    for name, role in roles.items():
        if name not in chosen and (role.beside is None or role.beside in found):
            ranked = [
                (rank, c.position, c) for c in free if (rank := _rank(c, role)) and c not in found.values()
            ]
            if column := next((c for *_, c in sorted(ranked) if _suits(c, role)), None):
                found[name] = column
    return {name: found[name] for name in roles if name in found}


def check_roles(table: Table, kind: str, roles: Roles) -> None:
    """Refuse a role that this kind of table lacks, and tell of a second column under the same header."""
    for role, header in table.options.columns:
        if header and roles_of(kind).keys().isdisjoint((role, _SYNONYMS.get(role, role))):
            hint = suggest("", roles_of(kind))
            raise refuse(f"--column: {quote(role)} is no role in a table read as {kind}; {hint}", table.path)
    for role, column in roles.items():
        for twin in spare_columns(table, roles):
            if twin.heading.keys == column.heading.keys != () and sample(twin) and not is_chosen(table, role):
                text = f"Two columns are headed {quote(column.heading.text)}, and only one was read."
                advice = f'For the other, give --column "{role}={twin.header}".'
                table.add_finding("column-not-used", f"{text} {advice}")
                break


def is_chosen(table: Table, role: str) -> bool:
    """Whether the user has said which column has a role, or that none has."""
    return role in _chosen(table)


def _chosen(table: Table) -> dict[str, str]:
    given = dict(table.options.columns)
    return {_SYNONYMS.get(role, role): header for role, header in given.items()} | given


def spare_columns(table: Table, roles: Roles) -> list[Column]:
    """Those with no role, but for the empty ones that a stray cell far to the right leaves."""
    return [c for c in table.columns if (c.heading.text or any(c.cells)) and c not in roles.values()]


def assume(table: Table, roles: Roles, role: str, candidates: list[Column]) -> None:
    """Give a role to the only column whose cells suit it, though its header is not known."""
    if len(candidates) == 1 and not is_chosen(table, role):
        roles[role] = candidates[0]
        if len(table.columns) > 1:
            text = f"Going by its cells, the column {quote(candidates[0].header)} was read as the {role}."
            table.add_finding("column-assumed", f"{text} If that is wrong, give --column {role}=HEADER.")


def headers(roles: Roles) -> dict[str, str]:
    return {role: column.header for role, column in roles.items()}


def is_headed(column: Column, meaning: str) -> bool:
    return not words(meaning).isdisjoint(column.heading.keys)


def mentions(column: Column, meaning: str) -> bool:
    """Whether any one word of its header has a meaning."""
    return not words(meaning).isdisjoint(map(key, split_words(column.heading.text)))


def sample(column: Column) -> list[str]:
    """The first different cells that say something."""
    seen: dict[Cell, None] = {}
    for start in range(0, len(column.rows), _BATCH):
        seen |= dict.fromkeys(map(itemgetter(column.position), column.rows[start : start + _BATCH]))
        if len(seen) > _SAMPLE:
            break
    return list(filter(None, map(text_of, islice(seen, _SAMPLE))))


def holds(column: Column, shape: str) -> bool:
    return _mostly(column, _SHAPES[shape])


def _mostly(column: Column, test: Callable[[str], object]) -> bool:
    cells = (text_of(row[column.position]) for row in column.rows)
    texts = list(islice(filter(None, cells), _SAMPLE))
    return bool(texts) and 2 * sum(bool(test(text)) for text in texts) >= len(texts)


def _suits(column: Column, role: Role) -> bool:
    if role.holds == "date" and not is_headed(column, "vague"):
        return _mostly(column, lambda text: is_date(text) or is_day_number(text))
    return holds(column, role.holds)


def _rank(column: Column, role: Role) -> tuple[int, int] | None:
    keys = list(column.heading.keys)
    if role.holds == "name":
        keys.append(
            key("".join(w for w in split_words(column.heading.text) if key(w) not in words("filler")))
        )
    return next(((role.names[name], order) for order, name in enumerate(keys) if name in role.names), None)
