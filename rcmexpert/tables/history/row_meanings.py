"""Logs in which a row is not one stoppage: the lines of a work order, or regular readings of a machine."""

from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from itertools import islice, pairwise

from rcmexpert.core.errors import quote
from rcmexpert.core.wording import counted
from rcmexpert.tables.history.outcomes import Outcome, flags_failures
from rcmexpert.tables.history.work_orders import Dates
from rcmexpert.tables.roles import Roles, bare_name, is_chosen, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.unread import warn_of_unread
from rcmexpert.tables.vocabulary import words

_ROWS_JUDGED = 20_000
_LONGEST_BETWEEN_READINGS = timedelta(days=7)
_FEWEST_READINGS = 4
_SHARE_REGULAR = 0.8

Names = tuple[Sequence[str], Sequence[str]]
"""Each row's machine, and its component."""


def further_lines(table: Table, roles: Roles, names: Names, outcomes: Sequence[Outcome]) -> list[int]:
    """Return the failures that only add a line to an earlier row's work order.

    A standing order is used for many failures, so rows are joined only if --column names the orders.
    """
    if "order" in roles:
        rows = _repeats(table, roles["order"], names, outcomes)
        if rows:
            text = f"The rows of one work order were counted as one failure ({table.name_lines(rows)})."
            table.add_finding("rows-joined", text)
        return rows
    for column in () if is_chosen(table, "order") else unused_columns(table, roles):
        is_number = bare_name(column) in words("order_number") and not column.header_mentions("describing")
        if is_number and (rows := _repeats(table, column, names, outcomes)):
            doubt = f"{counted(len(rows), 'failure')} may be further lines of an earlier row's work order"
            warn_of_unread(table, column, "order", f"{doubt} ({table.name_lines(rows)})")
    return []


def _repeats(table: Table, orders: Column, names: Names, outcomes: Sequence[Outcome]) -> list[int]:
    if len(set(orders.cells)) == len(orders.cells):
        return []
    numbers, (machines, components) = orders.map(text_of), names
    firsts: dict[tuple[str, str, str], int] = {}
    return [
        row
        for row in table.kept()
        if numbers[row]
        and outcomes[row] == "failure"
        and firsts.setdefault((numbers[row], machines[row], components[row]), row) != row
    ]


def set_readings_apart(
    table: Table, flags: Column, names: Names, starts: Dates, outcomes: list[Outcome]
) -> None:
    """Under 'Failed', a no usually marks a planned replacement. In a row for every day, it marks none."""
    if not (flags.header_mentions("failure_noun") and flags_failures(flags)):
        return
    dates: dict[tuple[str, str], list[datetime]] = {}
    for machine, component, start in islice(zip(*names, starts, strict=True), _ROWS_JUDGED):
        if start:
            dates.setdefault((machine, component), []).append(start)
    gaps = Counter(b - a for own in dates.values() for a, b in pairwise(sorted(own)))
    usual, count = next(iter(gaps.most_common(1)), (timedelta(), 0))
    is_regular = count >= max(_FEWEST_READINGS, _SHARE_REGULAR * gaps.total())
    if is_regular and timedelta() < usual <= _LONGEST_BETWEEN_READINGS and "planned" in outcomes:
        word = text_of(flags.cells[outcomes.index("planned")]) or "blank"
        outcomes[:] = ["running" if outcome == "planned" else outcome for outcome in outcomes]
        text = (
            f"The rows come at regular steps, so those with {quote(word)} under {flags.header} were taken "
            "for readings of a running machine. A life runs from one failure to the next, and a machine that "
            f"never failed gives none. If each row is a replacement, give --planned {word}."
        )
        table.add_finding("rows-are-readings", text)
