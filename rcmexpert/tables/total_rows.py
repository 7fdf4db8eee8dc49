"""Finds the rows that are not data, but totals, averages or other statistics of the data."""

import re
from collections.abc import Iterator

from rcmexpert.tables.header import Header, time_unit
from rcmexpert.tables.sheet import Cell
from rcmexpert.tables.vocabulary import key, words

_SUBTOTAL = re.compile(r"(?:sub)?total (.+)|(.+) total", re.IGNORECASE)


def summary_rows(names: set[str], first_cells: list[Cell], header: Header) -> set[int]:
    """Return the indexes of those rows. `names` holds the first cells that are words."""
    labels = {name: key(name.partition("(")[0]) for name in names}
    sure = {name for name, label in labels.items() if label in words("total")}
    sure |= _totals_of_columns(names, header)
    if summed := {m[0]: m[1] or m[2] for m in map(_SUBTOTAL.fullmatch, names) if m}:
        known = {key(str(cell)) for cell in set(first_cells)}  # 'Pump total' needs a row 'Pump'.
        sure |= {name for name, what in summed.items() if key(what) in known}
    rows = {row for row, cell in enumerate(first_cells) if cell in sure} if sure else set()
    possible = {name for name, label in labels.items() if label in words("statistic")}
    return rows | {other for row in rows for other in _statistics_next_to(row, first_cells, possible)}


def _totals_of_columns(names: set[str], header: Header) -> set[str]:
    """Return the labels that say what they add up, such as 'Total hours' or 'Max TTF'."""
    headers = {name for heading in header.headings for name in heading.keys}
    return {
        name
        for name in names
        if " " in name
        for word, what in (name.split(" ", 1), name.rsplit(" ", 1)[::-1])
        if key(word) in words("total") and (key(what) in headers or time_unit(what))
    }


def _statistics_next_to(row: int, first_cells: list[Cell], possible: set[str]) -> Iterator[int]:
    """Yield the statistics, such as SD, next to a total. A repeated label is a component's name."""
    for step in (-1, 1):
        other = row + step
        while 0 <= other < len(first_cells) and first_cells[other] in possible:
            if first_cells[max(other - 1, 0) : other + 2].count(first_cells[other]) > 1:
                break
            yield other
            other += step
