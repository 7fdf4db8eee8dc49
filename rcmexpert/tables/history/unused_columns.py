"""Warns of the columns of a history that were not read, but could change the result."""

from collections import Counter, defaultdict
from contextlib import suppress
from datetime import datetime
from itertools import pairwise

from rcmexpert.core.errors import InputError, quote
from rcmexpert.tables.cells.numbers import parse_numbers
from rcmexpert.tables.history.outcomes import is_yes_or_no
from rcmexpert.tables.roles import Roles, holds, is_chosen, match_roles, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.unread import unread_columns, warn_of_unread

_HOW_MANY = ("numberof", "noof", "numof", "nrof")
_LONGEST_COUNT = 9
_FEWEST_STEPS = 3
EARLIER_AGE_OPTIONS = (
    "--column entry=HEADER if the unit was first watched then, --column time_from=HEADER if it was last seen "
    "sound then, or --cumulative if its last repair was then"
)


def is_numbering(column: Column) -> bool:
    """Return whether the cells are 1, 2, 3 and so on, or 0, 1, 2."""
    texts = column.map(text_of)
    return any(all(text == str(n) for n, text in enumerate(texts, first)) for first in (0, 1))


def warn_of_unused_status(table: Table, roles: Roles) -> None:
    unused = unused_columns(table, roles)
    if flags := next(filter(is_yes_or_no, unused), None):
        text = f"Every time was counted as a failure, but {quote(flags.header)} may be a status."
        table.add_finding("column-not-used", f'{text} If it is, give --column "status={flags.header}".')
    if counts := next((column for column in unused if column.header_mentions("suspended")), None):
        text = f"Every time was counted as a failure, and the column {quote(counts.header)} was not read."
        advice = "Put failures and suspensions in separate rows, each with a status and a count."
        table.add_finding("column-not-used", f"{text} {advice}")


def warn_of_unused_counts(table: Table, roles: Roles) -> None:
    for column in unused_columns(table, roles):
        if _may_be_count(table, column):
            text = f"Each row was counted as one unit, but {quote(column.header)} may be a number of units."
            advice = f'If it is, give --column "count={column.header}". If not, give --column count=.'
            table.add_finding("column-not-used", f"{text} {advice}")


def warn_of_earlier_ages(table: Table, roles: Roles, rows: list[int]) -> None:
    """A column that is never above the lives, but is of their size, may be an earlier age."""
    if "time" not in roles or any(role in roles or is_chosen(table, role) for role in ("entry", "time_from")):
        return
    for column in unread_columns(table, roles):
        if column.heading.text and holds(column, "number") and not is_numbering(column):
            with suppress(InputError):
                ages, lives = (parse_numbers(table, each).values for each in (column, roles["time"]))
                pairs = [
                    (age, life) for row in rows if (age := ages[row]) is not None and (life := lives[row])
                ]
                is_below = all(0 <= age <= life for age, life in pairs) and any(
                    age < life for age, life in pairs
                )
                if (
                    is_below
                    and len(set(pairs)) > _FEWEST_STEPS
                    and 4 * sum(2 * age > life for age, life in pairs) >= len(pairs)
                ):
                    text = f"The column {quote(column.header)} was not read, but it may be an earlier age."
                    advice = EARLIER_AGE_OPTIONS.replace("HEADER", f'"{column.header}"')
                    table.add_finding(
                        "column-not-used", f"{text} Give {advice}. If not, give --column entry=."
                    )


def warn_of_labelled_rows(table: Table, roles: Roles) -> None:
    """A word below a column of row numbers usually labels a total or an average."""
    if table.columns[0] in roles.values():
        return
    texts, rows = table.columns[0].map(text_of), table.kept()
    numbered = next((at for at, text in enumerate(texts) if text.rstrip(".") != str(at + 1)), len(texts))
    labelled = [row for row in rows if row >= numbered and texts[row][:1].isalpha()]
    if numbered > 1 and labelled:
        label, lines = quote(texts[labelled[0]]), table.name_lines(labelled)
        text = f"The row {label} has no row number, but was read as a time ({lines})."
        table.add_finding("may-be-a-total", f"{text} If it is a total, delete it.")


def warn_of_unread_times(
    table: Table, roles: Roles, machines: list[str], dates: list[datetime | None]
) -> None:
    """In a log, a column of hours may hold the lives themselves, or the readings of a meter."""
    if "meter" in roles:
        return
    lives = match_roles(table, "times").get("time")
    for column in unread_columns(table, roles):
        if (column is lives or column.heading.unit) and _rises_with_dates(table, column, machines, dates):
            warn_of_unread(table, column, "meter", "it rises with the dates, as an hour meter does")
        elif column is lives:
            text = "The lives were worked out from the dates."
            advice = f'If {quote(column.header)} holds the lives, give --column "time={column.header}".'
            table.add_finding("column-not-used", f"{text} {advice}", minor=True)


def _rises_with_dates(
    table: Table, column: Column, machines: list[str], dates: list[datetime | None]
) -> bool:
    readings: dict[str, list[tuple[datetime, float]]] = defaultdict(list)
    with suppress(InputError):
        values = parse_numbers(table, column).values if holds(column, "number") else []
        for machine, date, value in zip(machines, dates, values, strict=False):
            if date and value is not None:
                readings[machine].append((date, value))
    steps = [b[1] > a[1] for own in readings.values() for a, b in pairwise(sorted(own)) if a[0] != b[0]]
    return len(steps) >= _FEWEST_STEPS and sum(steps) >= 0.9 * len(steps)


def _may_be_count(table: Table, column: Column) -> bool:
    """A count has a header that says so, or is mostly 1. Numbering that restarts is not a count."""
    texts = column.map(lambda cell: text_of(cell).removesuffix(".0"))
    given = [texts[row] for row in table.kept() if texts[row]]
    digits = [text.replace(",", "") if text[-4:-3] == "," else text for text in given]
    whole = [int(text) for text in digits if text.isdecimal() and len(text) <= _LONGEST_COUNT]
    if max(whole, default=0) < 2 or 5 * len(whole) < 4 * len(given) or is_numbering(column):
        return False
    name = "".join(column.heading.keys[:1])
    if column.header_mentions("counting") or column.header_is("failure") or name.startswith(_HOW_MANY):
        return not column.header_mentions("suspended")
    uses = Counter(whole)
    steps = {after - before for before, after in pairwise(whole) if after != 1}
    counts_up = steps <= {1} and uses[1] <= uses[2] + 1 and whole[-1] != 1
    if name in ("number", "num"):
        return not counts_up
    return uses[1] == max(uses.values()) > 1 and not counts_up and not column.header_mentions("not_counting")
