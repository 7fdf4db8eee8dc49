"""Accounts for the columns that have no role: lists them, and judges by their cells whether they matter."""

from collections import Counter
from collections.abc import Iterable
from itertools import islice

from rcmexpert.core.errors import quote
from rcmexpert.tables.roles import Roles, holds, is_chosen, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import fold

_ROWS_JUDGED = 5000
_MOST_WORDS_IN_NAME = 5


def unread_columns(table: Table, roles: Roles, used: Iterable[Column] = ()) -> list[Column]:
    """Return the columns that have no role, and that neither --where nor the caller has `used`."""
    taken = {column.header for column in used} | {
        table.column(header).header for header, _ in table.options.where
    }
    return [column for column in unused_columns(table, roles) if column.header not in taken]


def unread_headers(table: Table, roles: Roles, used: Iterable[Column] = ()) -> tuple[str, ...]:
    """Return the headers that reports list as not read."""
    return tuple(column.header for column in unread_columns(table, roles, used))


def warn_of_unread(table: Table, column: Column, role: str, doubt: str, minor: bool = False) -> None:
    """Say that a column could change the result, and give the option that reads it as `role`.

    `doubt` completes the sentence "The column 'X' was not read, but ...". Nothing is said if the user has
    chosen that role's column, or has chosen none.
    """
    if not is_chosen(table, role):
        text = f"The column {quote(column.header)} was not read, but {doubt}."
        advice = (
            f'To read it, give --column "{role}={column.header}". If it is not that, give --column {role}=.'
        )
        table.add_finding("column-not-used", f"{text} {advice}", minor=minor)


def repeated_names(table: Table, column: Column, numbers: bool = False, share: float = 0.5) -> list[str]:
    """Return the column's names, commonest first, if it splits the rows into groups. Otherwise none.

    It does so if its cells are short, not all the same, and repeated in over `share` of the rows.
    Numbers count as names only with `numbers`, and dates never do.
    """
    rows = islice(filter(table.is_kept, range(len(table.lines))), _ROWS_JUDGED)
    texts = [text_of(column.rows[row][column.position]) for row in rows]
    spelling = {fold(text): text for text in dict.fromkeys(texts) if text}
    uses = Counter(fold(text) for text in texts if text)
    repeated = sum(count for count in uses.values() if count > 1)
    if len(uses) < 2 or repeated <= share * len(texts) or holds(column, "date") or holds(column, "clock"):
        return []
    if 2 * sum(len(text.split()) > _MOST_WORDS_IN_NAME for text in spelling.values()) > len(spelling):
        return []
    if holds(column, "number") and not (numbers and all(map(str.isdecimal, uses))):
        return []
    return [spelling[name] for name, _ in uses.most_common()]
