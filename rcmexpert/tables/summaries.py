"""The rows that sum up others: totals, averages and the like."""

import re
from collections.abc import Iterator

from rcmexpert.tables.header import Header, time_unit
from rcmexpert.tables.sheet import Cell
from rcmexpert.tables.vocabulary import key, words

_SUBTOTAL = re.compile(r"(?:sub)?total (.+)|(.+) total", re.IGNORECASE)


def summary_rows(names: set[str], leads: list[Cell], header: Header) -> set[int]:
    """`leads` holds each row's first cell, and `names` those of them that are words."""
    labels = {name: key(name.partition("(")[0]) for name in names}
    sure = {name for name, label in labels.items() if label in words("total")} | _of_something(names, header)
    if summed := {m[0]: m[1] or m[2] for m in map(_SUBTOTAL.fullmatch, names) if m}:
        known = {key(str(lead)) for lead in set(leads)}  # 'Pump total' beside 'Pump'; not 'Total loss'.
        sure |= {name for name, what in summed.items() if key(what) in known}
    rows = {row for row, lead in enumerate(leads) if lead in sure} if sure else set()
    possible = {name for name, label in labels.items() if label in words("statistic")}
    return rows | {other for row in rows for other in _neighbours(row, leads, possible)}


def _of_something(names: set[str], header: Header) -> set[str]:
    """'Total hours', and 'Max TTF' under the header TTF."""
    headers = {name for heading in header.headings for name in heading.keys}
    return {
        name
        for name in names
        if " " in name
        for word, what in (name.split(" ", 1), name.rsplit(" ", 1)[::-1])
        if key(word) in words("total") and (key(what) in headers or time_unit(what))
    }


def _neighbours(row: int, leads: list[Cell], possible: set[str]) -> Iterator[int]:
    """A label stands once among the sums. One that heads other rows as well is a name."""
    for step in (-1, 1):
        other = row + step
        while 0 <= other < len(leads) and leads[other] in possible:
            if leads[max(other - 1, 0) : other + 2].count(leads[other]) > 1:
                break
            yield other
            other += step
