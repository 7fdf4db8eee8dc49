"""Gives each role its column: the one named with --column, or else one whose header and cells fit."""

import re
from collections.abc import Callable
from itertools import islice

from rcmexpert.core.errors import quote, refuse, suggest
from rcmexpert.tables.cells.dates import is_clock, is_date, is_day_number
from rcmexpert.tables.header import header_words, time_unit
from rcmexpert.tables.header_words import match_by_words
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import Role, misleading_headers, roles_of, words

Roles = dict[str, Column]

_SAMPLE = 200
# A log and a table of times have different names for the same role.
_SYNONYMS = {"start": "date", "date": "start", "downtime": "repair", "repair": "downtime"}
_AMOUNT = re.compile(r"[^\d]{0,5}\d")
_NUMBER = re.compile(r"[-+]?[\d.,: ]+")
_CELL_TESTS: dict[str, Callable[[str], object]] = {
    "name": bool,
    "text": bool,
    "amount": lambda text: _AMOUNT.match(text) and not is_date(text),
    "number": lambda text: _NUMBER.fullmatch(text),
    "date": is_date,
    "moment": lambda text: is_date(text) or _AMOUNT.match(text),
    "clock": is_clock,
    "unit": time_unit,
}


def match_roles(table: Table, kind: str, before: int | None = None) -> Roles:
    """Return the column for each role, looking only left of the position `before` if it is given.

    Headers that are known as a whole come first. The roles that are left may then take a longer header
    by its words, such as 'Task Status', and last of all a header that says little, such as 'Location'.
    """
    roles = roles_of(kind)
    chosen = {role: header for role, header in _chosen_headers(table).items() if role in roles}
    found = {role: table.column(header) for role, header in chosen.items() if header}
    keys = {name for column in table.columns for name in column.heading.keys[:1]}
    misleading = {header for header, signs in misleading_headers().items() if not keys.isdisjoint(signs)}
    free = [
        c for c in _whole_columns(table)[:before] if c.heading.keys and c.heading.keys[0] not in misleading
    ]
    for rank_of in (_clear_header_rank, _words_rank, _header_rank):
        for name, role in roles.items():  # No column gets two roles, unless the user asks for that.
            if name not in chosen and name not in found and (role.beside is None or role.beside in found):
                ranked = [
                    (rank, c.position, c)
                    for c in free
                    if c not in found.values() and (rank := rank_of(c, kind, name))
                ]
                if column := next((c for *_, c in sorted(ranked) if _cells_fit(c, role)), None):
                    found[name] = column
    return {name: found[name] for name in roles if name in found}


def check_roles(table: Table, kind: str, roles: Roles, also: tuple[str, ...] = ()) -> None:
    """Refuse a role that this kind of table does not have. Warn if two columns suit one role."""
    for role, header in table.options.columns:
        if (
            header
            and role not in also
            and roles_of(kind).keys().isdisjoint((role, _SYNONYMS.get(role, role)))
        ):
            hint = suggest("", roles_of(kind))
            raise refuse(f"--column: {quote(role)} is not a role in this table; {hint}", table.path)
    for role, column in roles.items():
        if other := next(iter(rival_columns(table, kind, roles, role)), None):
            text = f"{quote(column.header)} was read as the {role}, but {quote(other.header)} fits as well."
            if other.heading.keys == column.heading.keys:
                text = f"Two columns have the header {quote(column.heading.text)}, and only one was read."
            advice = f'To read the other, give --column "{role}={other.header}".'
            table.add_finding("column-not-used", f"{text} {advice}")


def rival_columns(table: Table, kind: str, roles: Roles, role: str) -> list[Column]:
    """Return the unused columns whose headers suit a role just as well as that of the column that has it."""
    if role not in roles or is_chosen(table, role):
        return []
    column, others = roles[role], unused_columns(table, roles)
    rivals = [c for c in others if c.heading.keys == column.heading.keys != () and sample(c)]
    if role in roles_of(kind) and not _header_rank(column, kind, role):
        rank = _words_rank(column, kind, role)
        equals = [c for c in others if rank and _words_rank(c, kind, role) == rank]
        rivals += [c for c in equals if _cells_fit(c, roles_of(kind)[role])]
    return rivals


def is_chosen(table: Table, role: str) -> bool:
    """Return whether the user set this role with --column, to a column or to none."""
    return role in _chosen_headers(table)


def _chosen_headers(table: Table) -> dict[str, str]:
    given = dict(table.options.columns)
    return {_SYNONYMS.get(role, role): header for role, header in given.items()} | given


def unused_columns(table: Table, roles: Roles) -> list[Column]:
    """Return the columns with no role, except empty ones without a header."""
    taken = {column.header for column in roles.values()}
    return [c for c in _whole_columns(table) if c.header not in taken and (c.heading.text or any(c.cells))]


def _whole_columns(table: Table) -> list[Column]:
    """Return the columns, without the year, month and day of a date that has been joined."""
    parts = [part for column in table.columns for part in column.parts]
    return [column for column in table.columns if column not in parts]


def guess_role(table: Table, roles: Roles, role: str, candidates: list[Column]) -> None:
    """If exactly one column's cells fit a role, give it that role, although its header is unknown."""
    if len(candidates) == 1 and not is_chosen(table, role):
        roles[role] = candidates[0]
        if len(table.columns) > 1:
            text = f"The column {quote(candidates[0].header)} was read as the {role}, judging by its cells."
            table.add_finding("column-assumed", f"{text} If that is wrong, give --column {role}=HEADER.")


def headers(roles: Roles) -> dict[str, str]:
    return {role: column.header for role, column in roles.items()}


def sample(column: Column) -> list[str]:
    """Return the column's first different texts, without blanks."""
    return list(filter(None, map(text_of, column.first_distinct)))


def holds(column: Column, shape: str) -> bool:
    return _most_cells_pass(column, _CELL_TESTS[shape])


def _most_cells_pass(column: Column, test: Callable[[str], object]) -> bool:
    cells = (text_of(row[column.position]) for row in column.rows)
    texts = list(islice(filter(None, cells), _SAMPLE))
    return bool(texts) and 2 * sum(bool(test(text)) for text in texts) >= len(texts)


def _cells_fit(column: Column, role: Role) -> bool:
    if role.holds == "date" and not column.header_is("vague"):
        return _most_cells_pass(column, lambda text: is_date(text) or is_day_number(text))
    return holds(column, role.holds)


def _header_rank(column: Column, kind: str, name: str) -> tuple[int, ...] | None:
    """A header of one letter can mean many things, so any longer one comes before it."""
    role, keys = roles_of(kind)[name], list(column.heading.keys)
    if role.holds == "name":
        keys.append(bare_name(column))
    ranks = ((len(each) == 1, role.names[each], at) for at, each in enumerate(keys) if each in role.names)
    return next(ranks, None)


def bare_name(column: Column) -> str:
    """Return the `key` of a header without words such as 'No.' and 'name'."""
    return "".join(word for word in header_words(column.heading.text) if word not in words("filler"))


def _clear_header_rank(column: Column, kind: str, name: str) -> tuple[int, ...] | None:
    return None if column.header_is("last_resort") else _header_rank(column, kind, name)


def _words_rank(column: Column, kind: str, name: str) -> tuple[int, ...] | None:
    """Rank a header by its words, if it is not known as a whole and they suit no other role better."""
    roles = roles_of(kind)
    own = match_by_words(column.heading, roles[name])
    if own is None or (roles[name].holds == "name" and _holds_figures(column)):
        return None
    for other, role in roles.items():
        rival = match_by_words(column.heading, role)
        is_better = _header_rank(column, kind, other) or (rival and rival.strength > own.strength)
        if is_better and _cells_fit(column, role):
            return None
    return -own.strength, own.rank


def _holds_figures(column: Column) -> bool:
    """Numbers can be names only under a header that says so, such as 'Failed Pump No.'."""
    return holds(column, "date") or (holds(column, "number") and not column.header_mentions("filler"))
