"""Joins a date that is split over columns for the year, the month and the day."""

from collections import defaultdict

from rcmexpert.tables.header import Heading, header_words
from rcmexpert.tables.roles import holds
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, months, words

_DAY_PARTS = ("year", "month", "day")
_PARTS = (*_DAY_PARTS, "hour", "minute")


def join_split_dates(table: Table) -> None:
    """Add a column of dates for each set of such columns, as in 'Start year', 'Start month', 'Start day'."""
    if any(column.parts for column in table.columns):
        return
    sets: dict[tuple[str, ...], dict[str, Column]] = defaultdict(dict)
    for column in table.columns:
        own = header_words(column.heading.text)
        for part in _PARTS:
            subject = tuple(word for word in own if word not in words(part))
            if len(subject) == len(own) - 1:
                sets[subject].setdefault(part, column)
    if chosen := {
        part: table.column(text) for part, text in table.options.columns if part in _PARTS and text
    }:
        sets[()] |= chosen
        if missing := [part for part in _DAY_PARTS if part not in sets[()]]:
            raise table.refuse_missing(f"{missing[0]}s", f"--column {missing[0]}=HEADER")
    elif () in sets and any(holds(column, "date") for column in table.columns if column.header_is("weak")):
        del sets[()]  # They only repeat the column of dates.
    for subject, parts in sets.items():
        if all(part in parts for part in _DAY_PARTS):
            table.columns.append(_joined(" ".join(subject), [parts.get(part) for part in _PARTS]))


def _joined(subject: str, parts: list[Column | None]) -> Column:
    given = tuple(filter(None, parts if parts[3] else parts[:3]))
    rows = [(_as_date(*cells),) for cells in zip(*(part.map(_as_number) for part in given), strict=True)]
    heading = Heading(f"{subject} date".strip(), (key(f"{subject} date"),))
    return Column(" + ".join(part.header for part in given), heading, 0, list(rows), given)


def _as_number(cell: Cell) -> str:
    text = text_of(cell).removesuffix(".0")
    return str(months().get(key(text), text))


def _as_date(year: str, month: str, day: str, hour: str = "", minute: str = "") -> str:
    if not (year or month or day):
        return ""
    clock = f" {hour}:{minute:0>2}" if hour.isdecimal() else f" {hour}".rstrip()
    return f"{'20' * (len(year) == 2)}{year}-{month:0>2}-{day:0>2}{clock}"
