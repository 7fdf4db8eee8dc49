"""Joins the rows of an information worksheet to those of its decision worksheet."""

from collections import defaultdict
from dataclasses import fields
from typing import Any

from rcmexpert.core.errors import quote
from rcmexpert.core.findings import Finding
from rcmexpert.tables.fmea.rows import FmeaRow
from rcmexpert.tables.vocabulary import fold


def join_sheets(described: list[FmeaRow], decided: list[FmeaRow], findings: list[Finding]) -> list[FmeaRow]:
    """Join each decision row to the information row of its mode. The information row's text is kept."""
    rows, places = list(described), defaultdict(list)
    for place, row in enumerate(described):
        for item in dict.fromkeys((fold(row.item_id or row.item), fold(row.item), "")):
            for name in filter(None, (row.ids.mode, fold(row.cause))):
                places[item, name].append(place)
    taken: set[int] = set()
    for row in decided:
        item = fold(row.item_id or row.item)
        by_cause = [at for at in places[item, fold(row.cause)] if not (row.ids.mode and rows[at].ids.mode)]
        free = [at for at in places[item, row.ids.mode] or by_cause if at not in taken]
        if not free or (not item and len({described[at].item for at in free}) > 1):
            rows.append(row)
            continue
        taken.add(free[0])
        first = rows[free[0]]
        if row.cause and first.cause and not fold(first.cause).startswith(fold(row.cause)):
            one, other = (f"{quote(r.cause)} on line {r.line} of {quote(r.sheet)}" for r in (first, row))
            text = f"The same mode is called {one}, and {other}. The first was used. Make them agree."
            findings.append(Finding.of("sheets-differ", text))
        rows[free[0]] = _with_decisions(first, row)
    return rows


def _with_decisions(described: FmeaRow, decided: FmeaRow) -> FmeaRow:
    names = (each.name for each in fields(FmeaRow))
    cells: dict[str, Any] = {name: getattr(described, name) or getattr(decided, name) for name in names}
    cells["ids"] = described.ids if described.ids.mode else decided.ids
    cells["facts"], cells["periods"] = decided.facts | described.facts, described.periods | decided.periods
    cells["decided_on"] = decided.sheet, decided.line
    return FmeaRow(**cells)
