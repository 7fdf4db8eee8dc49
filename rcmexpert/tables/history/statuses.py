"""Reads the statuses of work orders: whether the work was done, is still to do, or will never be."""

from collections import Counter
from collections.abc import Sequence
from functools import lru_cache
from typing import Literal

from rcmexpert.core.errors import quote
from rcmexpert.tables.cells.dates import is_date
from rcmexpert.tables.header import header_words
from rcmexpert.tables.roles import Roles, holds, is_chosen, sample, unused_columns
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table, list_first
from rcmexpert.tables.vocabulary import key, words

_Progress = Literal["done", "not_done", "cancelled"]
_MOST_WORDS = 12  # SAP lists every past status, as in 'CLSD NCMP NMAT PRC'.
_MOST_STATUSES = 100
_SHORTEST_WORD = 5  # Within a longer status, a shorter word such as CAN counts only in capitals.


def status_columns(table: Table, roles: Roles) -> list[Column]:
    """Return every column of statuses, known by its header or its words. SAP has two of them."""
    own = [roles["status"]] if "status" in roles else []
    if is_chosen(table, "status"):
        return own
    unused = unused_columns(table, roles)
    others = [
        c for c in filter(tells_progress, unused) if c.header_mentions("status_word") or _has_cancelled(c)
    ]
    return [*own, *others, *filter(None, map(_as_cancellations, unused))]


def _as_cancellations(column: Column) -> Column | None:
    """Turn a column such as 'Cancelled' or 'Deleted on', which holds ticks or dates, into statuses."""
    parts = header_words(column.heading.text)
    if words("cancelled").isdisjoint(part for part in parts if len(part) >= _SHORTEST_WORD):
        return None
    is_ticked = set(map(key, sample(column))) <= words("yes") | words("no")
    if not words("denial").isdisjoint(parts) or not (is_ticked or holds(column, "date")):
        return None
    is_cancelled = (lambda text: key(text) in words("yes")) if is_ticked else is_date
    return column.with_cells(column.map(lambda cell: "cancelled" if is_cancelled(text_of(cell)) else ""))


def tells_progress(column: Column) -> bool:
    """Return whether most cells are statuses such as Closed or Cancelled, and none is a kind of work."""
    texts = sample(column)
    if not texts or len(texts) > _MOST_STATUSES or _lists_kinds_of_work(texts):
        return False
    return 2 * sum(_progress(text) is not None for text in texts) >= len(texts) and (
        any(_progress(text) in ("done", "cancelled") for text in texts)
    )


def leave_out_cancelled(table: Table, statuses: Sequence[Column]) -> None:
    """Work is left out if any of its statuses says that it was never done."""
    for column in statuses:
        for row, progress in enumerate(column.map(_progress)):
            if progress == "cancelled":
                table.leave_out(row, "the work was cancelled", fault=False)


def rows_done(table: Table, statuses: Sequence[Column]) -> list[bool | None]:
    """Return whether each row's work was done, or None if no status says."""
    done: list[bool | None] = [None] * len(table.lines)
    for column in statuses:
        if not _lists_kinds_of_work(sample(column)):
            for row, progress in enumerate(column.map(_progress)):
                if progress and not done[row]:
                    done[row] = progress == "done"
    return done


def warn_of_unknown_statuses(table: Table, statuses: Sequence[Column]) -> None:
    """Warn if rows differ in a status whose meaning is not known, since it may mean 'cancelled'."""
    if not statuses or any(table.column(header) in statuses for header, _ in table.options.where):
        return
    column = statuses[0]
    if column in table.columns and len(sample(column)) > 1 and None in map(_progress, sample(column)):
        known = list(map(any, zip(*(each.map(_progress) for each in statuses), strict=True)))
        texts = Counter(text_of(column.cells[row]) for row in table.kept() if not known[row])
        if listed := [f"{quote(text)} ({count:,})" for text, count in texts.most_common() if text]:
            text = f"The meaning of these statuses under {column.header} is not known: {list_first(listed)}."
            advice = f'If some mean cancelled, keep only the others with --where "{column.header}=VALUE".'
            table.add_finding("statuses-not-known", f"{text} Their rows were used. {advice}")


def _has_cancelled(column: Column) -> bool:
    return "cancelled" in map(_progress, sample(column))


def _lists_kinds_of_work(texts: list[str]) -> bool:
    """In a column that also has 'Unplanned', 'Planned' is a kind of work and does not mean 'not done yet'."""
    return not words("plain_failure").isdisjoint(map(key, texts))


@lru_cache(maxsize=2000)
def _progress(cell: Cell) -> _Progress | None:
    text = text_of(cell)
    parts = header_words(text)
    if not parts or len(parts) > _MOST_WORDS:
        return None
    telling = [part for part in parts if text.isupper() or len(part) >= _SHORTEST_WORD]
    is_denied = parts[0] in words("denial")
    if key(text) in words("cancelled") or (not is_denied and not words("cancelled").isdisjoint(telling)):
        return "cancelled"
    if key(text) in words("not_done") or is_denied:
        return "not_done"
    if not words("done").isdisjoint((key(text), *parts)):
        return "done" if words("denial").isdisjoint(parts[: len(parts) - 1]) else "not_done"
    return "not_done" if parts[0] in words("not_done") else None
