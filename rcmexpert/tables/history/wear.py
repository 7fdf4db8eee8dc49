"""Tells readings of wear from lives. A thickness that is measured five times is not five failures."""

from contextlib import suppress
from itertools import pairwise
from statistics import StatisticsError, correlation

from rcmexpert.core.errors import InputError, quote
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.outcomes import flags_failures
from rcmexpert.tables.history.unused_columns import is_numbering
from rcmexpert.tables.roles import Roles, holds, is_chosen, unused_columns
from rcmexpert.tables.table import Column, Table

_SIGNS_OF_FAILURES = ("status", "kind", "mode", "count", "repair", "downtime", "end", "cost", "time_from")
_CLOSELY = 0.6  # The correlation above which a measurement follows the age.
_FEWEST_EVEN = 4


def refuse_readings(table: Table, roles: Roles, role: str) -> None:
    """Refuse a table whose rows are measurements. `role` is that of its times, or of a log's dates."""
    when = roles.get(role)
    if when is None or is_chosen(table, role) or not roles.keys().isdisjoint(_SIGNS_OF_FAILURES):
        return
    if any(map(flags_failures, unused_columns(table, roles))):
        return
    for column in (when, *unused_columns(table, roles)):
        if holds(column, "number") and _is_reading(table, column, when, dated=role == "start"):
            message = (
                f"{quote(column.header)} seems to hold readings of wear or condition, and a reading is not a "
                "failure. Give the age at which each unit failed or reached its limit, or use the readings "
                f'to judge a P-F interval. If each row is a failure, give --column "{role}={when.header}"'
            )
            raise table.refuse_header(message)


def _is_reading(table: Table, column: Column, when: Column, dated: bool) -> bool:
    is_named = column.header_mentions("measured")
    if column is when or dated:
        return is_named and not (column is when and (dated or column.heading.unit))
    with suppress(InputError, StatisticsError):
        both = zip(parse_numbers(table, when).values, parse_numbers(table, column).values, strict=True)
        pairs = [(age, value) for age, value in both if age is not None and value is not None]
        ages, values = [age for age, _ in pairs], [value for _, value in pairs]
        # Failures do not come at even steps, but inspections do.
        steps = {after - before for before, after in pairwise(ages)}
        is_even = len(ages) >= _FEWEST_EVEN and len(steps) == 1 and len(set(values)) > 2
        if is_named or (is_even and not is_numbering(column)):
            return abs(correlation(ages, values)) > _CLOSELY
    return False
