"""Warns of unused columns in a table of times that may change what the times mean."""

from collections import Counter
from itertools import pairwise

from rcmexpert.core.errors import quote
from rcmexpert.tables.history.outcomes import is_yes_or_no
from rcmexpert.tables.roles import Roles, unused_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table

_HOW_MANY = ("numberof", "noof", "numof", "nrof")
_LONGEST_COUNT = 9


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


def _may_be_count(table: Table, column: Column) -> bool:
    """A count has a header that says so, or is mostly 1. Numbering that restarts is not a count."""
    texts = column.map(lambda cell: text_of(cell).removesuffix(".0"))
    given = [texts[row] for row in table.kept() if texts[row]]
    digits = [text.replace(",", "") if text[-4:-3] == "," else text for text in given]
    whole = [int(text) for text in digits if text.isdecimal() and len(text) <= _LONGEST_COUNT]
    if max(whole, default=0) < 2 or 5 * len(whole) < 4 * len(given) or is_numbering(column):
        return False
    name = "".join(column.heading.keys[:1])
    if column.header_mentions("counting") or name.startswith(_HOW_MANY):
        return not column.header_mentions("suspended")
    uses = Counter(whole)
    steps = {after - before for before, after in pairwise(whole) if after != 1}
    counts_up = steps <= {1} and uses[1] <= uses[2] + 1 and whole[-1] != 1
    if name in ("number", "num"):
        return not counts_up
    return uses[1] == max(uses.values()) > 1 and not counts_up and not column.header_mentions("not_counting")
