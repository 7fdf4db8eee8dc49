"""Columns with no role in a table of times, whose cells yet say that the times are not what they seem."""

from collections import Counter
from itertools import pairwise

from rcmexpert.core.errors import quote
from rcmexpert.tables.roles import Roles, mentions, spare_columns
from rcmexpert.tables.sheet import text_of
from rcmexpert.tables.table import Column, Table

_HOW_MANY = ("numberof", "noof", "numof", "nrof")
_LONGEST_COUNT = 9


def numbers_rows(column: Column) -> bool:
    texts = column.map(text_of)
    return any(all(text == str(n) for n, text in enumerate(texts, first)) for first in (0, 1))


def doubt_counts(table: Table, roles: Roles) -> None:
    for column in spare_columns(table, roles):
        if _may_count(table, column):
            text = (
                f"Each row counts as one unit, though {quote(column.header)} may say how many it stands for."
            )
            advice = f'If so, give --column "count={column.header}"; if not, --column count=.'
            table.add_finding("column-not-used", f"{text} {advice}")


def doubt_labelled_rows(table: Table, roles: Roles) -> None:
    """Words at the foot of a column of row numbers label figures about the rows above."""
    if table.columns[0] in roles.values():
        return
    texts, rows = table.columns[0].map(text_of), table.kept()
    numbered = next((at for at, text in enumerate(texts) if text.rstrip(".") != str(at + 1)), len(texts))
    labelled = [row for row in rows if row >= numbered and texts[row][:1].isalpha()]
    if numbered > 1 and labelled:
        text = f"{quote(texts[labelled[0]])} stands among row numbers ({table.name_lines(labelled)})"
        table.add_finding("may-be-a-total", f"{text}, and was read as a time. If it is none, delete it.")


def _may_count(table: Table, column: Column) -> bool:
    """By its header, or by holding mostly ones. Numbers that start again for each component do not."""
    texts = column.map(lambda cell: text_of(cell).removesuffix(".0"))
    given = [texts[row] for row in table.kept() if texts[row]]
    digits = [text.replace(",", "") if text[-4:-3] == "," else text for text in given]
    whole = [int(text) for text in digits if text.isdecimal() and len(text) <= _LONGEST_COUNT]
    if max(whole, default=0) < 2 or 5 * len(whole) < 4 * len(given) or numbers_rows(column):
        return False
    name = "".join(column.heading.keys[:1])
    if mentions(column, "counting") or name.startswith(_HOW_MANY):
        return not mentions(column, "suspended")
    uses = Counter(whole)
    steps = {after - before for before, after in pairwise(whole) if after != 1}
    is_numbering = steps <= {1} and uses[1] <= uses[2] + 1 and whole[-1] != 1
    if name in ("number", "num"):
        return not is_numbering
    return uses[1] == max(uses.values()) > 1 and not is_numbering and not mentions(column, "not_counting")
