"""Dates and times of day. Whether '03/04/2020' is in March or April is settled by whole columns."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache

from rcmexpert.errors import quote, refuse
from rcmexpert.tables.options import DateOrder
from rcmexpert.tables.sheet import Cell
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.values import Parsed, parse_column
from rcmexpert.tables.vocabulary import months

_YEARS = range(1950, 2100)  # Outside them a date is a slip, or a system's way of writing 'none'.
_PIVOT = 69  # Two digits from here up are of the 1900s, as in POSIX.
_DAY_ZERO = datetime(1899, 12, 30)  # of spreadsheets' day numbers
_DAY_NUMBERS = range(
    (datetime(_YEARS.start, 1, 1) - _DAY_ZERO).days, (datetime(_YEARS.stop, 1, 1) - _DAY_ZERO).days
)
_LONGEST = 60
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")

_TIME = re.compile(
    r"(\d\d?)(?:[:.](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(?= ?[ap]))"
    r" ?(?:([ap])\.?m\.?)? ?(?:wib|wita?|z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?"
)
_DAY = re.compile(
    r"(?:[^\W\d]{3,9}\.?,? )??"  # a weekday
    r"(\d{1,4}|[^\W\d]{3,9})(?:st|nd|rd|th)?(?:[-/., ]{1,3}|(?<=\d)(?=[a-z]))"
    r"(\d\d?|[^\W\d]{3,9})(?:st|nd|rd|th)?(?:[-/., ']{1,3}|(?<=[a-z]))(\d{4}|\d\d?)(?![\d:])\.?"
)
_NUMBER = re.compile(r"\d{5}(?:[.,]\d+)?|\d{8}")

Readings = tuple[datetime | None, datetime | None]
"""A cell read day first, and month first."""


def is_date(text: str) -> bool:
    return not _NUMBER.fullmatch(text) and any(_readings(text))


def is_day_number(text: str) -> bool:
    """A date as a bare number: a spreadsheet's 43831, or 20200101."""
    return bool(_NUMBER.fullmatch(text)) and any(_readings(text))


def is_clock(text: str) -> bool:
    return _time_of_day(text) is not None


def parse_clocks(column: Column) -> Parsed[timedelta]:
    return parse_column(column, _time_of_day, "a time of day")


def parse_dates(table: Table, columns: Sequence[Column]) -> tuple[list[Parsed[datetime]], DateOrder | None]:
    """Columns that are written alike, and the order of day and month in them where that is known."""
    readings = [
        dict(zip(column.distinct, map(_readings, column.distinct), strict=True)) for column in columns
    ]
    order = table.options.dates or _settle(table, dict(zip(columns, readings, strict=True)))
    choice = _ORDERS.index(order or "dmy")
    parsed = []
    for column, read in zip(columns, readings, strict=True):
        chosen = {cell: both[choice] for cell, both in read.items()}
        parsed.append(parse_column(column, chosen.__getitem__, "a date"))
        _doubt_swapped(table, column, read)
    return parsed, order


def parse_until(text: str, order: DateOrder | None) -> datetime:
    day_first, month_first = _readings(text.strip())
    if day_first and month_first and day_first != month_first and order is None:
        raise refuse(f"--until: {quote(text)} can be read in two ways; write it like {day_first:%Y-%m-%d}")
    date = (month_first or day_first) if order == "mdy" else (day_first or month_first)
    if date is None:
        raise refuse(f"--until: {quote(text)} is not a date; write it like 2024-12-31, or give 'none'")
    return date


def _settle(table: Table, readings: dict[Column, dict[Cell, Readings]]) -> DateOrder | None:
    first: dict[str, tuple[Column, Cell]] = {}  # The first cell that shows each order, or that needs one.
    for column, read in readings.items():
        for cell, (day_first, month_first) in read.items():
            if day_first != month_first:
                sign = "either" if day_first and month_first else "dmy" if day_first else "mdy"
                first.setdefault(sign, (column, cell))
    shown = [order for order in _ORDERS if order in first]
    if len(shown) > 1:
        (column, cell), (_, other) = first["mdy"], first["dmy"]
        message = f"{quote(cell)} has the month first, but {quote(other)} the day"
        raise table.refuse_at(column, cell, f"{message}; correct one, or give --dates dmy or --dates mdy")
    if not shown and first:
        column, cell = first["either"]
        advice = "give --dates dmy if the day comes first, or --dates mdy if the month does"
        raise table.refuse_at(column, cell, f"{quote(cell)} can be read in two ways; {advice}")
    return shown[0] if shown else None


def _doubt_swapped(table: Table, column: Column, readings: dict[Cell, Readings]) -> None:
    """A spreadsheet that expects the other order converts what it can, wrongly, and leaves the rest."""
    converted, left = [], 0
    for day_first, month_first in readings.values():
        if day_first and month_first:
            if day_first != month_first or day_first.day > 12:
                return
            converted.append(day_first)
        elif day_first or month_first:
            left += 1
    if table.sheet and left and any(date.day != date.month for date in converted):
        text = f"Under {column.header}, only days up to the 12th are real dates and the rest are text."
        advice = "The spreadsheet may have swapped their day and month; check them against the source."
        table.note("dates-may-be-swapped", "warning", f"{text} {advice}")


def _readings(cell: Cell) -> Readings:
    if not isinstance(cell, str):
        date = _from_number(cell)
        return date, date
    if cell[4:5] == "-" == cell[7:8] and len(cell) in (10, 16, 19) and cell[13:14] in ":":
        try:
            date = datetime.fromisoformat(cell)
        except ValueError:
            pass
        else:
            if date.tzinfo is None and date.year in _YEARS:
                return date, date
    return _written(cell) if len(cell) <= _LONGEST else (None, None)


def _written(cell: str) -> Readings:
    text = cell.lower() if cell.isascii() else unicodedata.normalize("NFKC", cell).lower()
    if "  " in text or not text.isprintable():
        text = " ".join(text.split())
    match = _DAY.match(text)
    if match is None:
        return _readings(float(text.replace(",", "."))) if _NUMBER.fullmatch(text) else (None, None)
    day_first, month_first = _days(*match.groups())
    if rest := text[match.end() :].lstrip(" ,t-"):
        time = _time_of_day(rest)
        if time is None:
            return None, None
        return day_first and day_first + time, month_first and month_first + time
    return day_first, month_first


@lru_cache(maxsize=50_000)
def _days(first: str, second: str, third: str) -> Readings:
    if len(first) == 4 and first.isdecimal():
        date = _day(first, second, third)
    elif not second.isdecimal():
        date = _day(third, second, first)
    elif not first.isdecimal():
        date = _day(third, first, second)
    else:
        return _day(third, second, first), _day(third, first, second)
    return date, date


def _day(year: str, month: str, day: str) -> datetime | None:
    century = 0 if len(year) != 2 else 1900 if int(year) >= _PIVOT else 2000
    try:
        date = datetime(century + int(year), months().get(month) or int(month), int(day))
    except ValueError:
        return None
    return date if date.year in _YEARS else None


def _from_number(number: float) -> datetime | None:
    if _DAY_NUMBERS.start <= number < _DAY_NUMBERS.stop:
        # To the minute, which is as fine as a number with four or five decimals can be trusted.
        return _DAY_ZERO + timedelta(minutes=round(number * 24 * 60))
    digits = f"{number:.15g}"
    return _day(digits[:4], digits[4:6], digits[6:]) if len(digits) == 8 and digits.isdecimal() else None


@lru_cache(maxsize=100_000)
def _time_of_day(cell: Cell) -> timedelta | None:
    """The time since midnight; in UTC, where the cell gives an offset."""
    if not isinstance(cell, str):  # A spreadsheet's share of a day, or 8.30 typed for half past eight.
        return timedelta(minutes=round(cell * 24 * 60)) if 0 <= cell < 1 else _time_of_day(f"{cell:.2f}")
    match = _TIME.fullmatch(cell.lower())
    if match is None:
        return None
    hour, minute, second = (int(part or 0) for part in match.group(1, 2, 3))
    if minute > 59 or second > 59 or (hour, minute) > ((12, 59) if match[4] else (24, 0)):
        return None
    if match[4]:
        hour = hour % 12 + (12 if match[4] == "p" else 0)
    offset = int(f"{match[5]}1") * (int(match[6]) * 60 + int(match[7] or 0)) if match[5] else 0
    return timedelta(hours=hour, minutes=minute - offset, seconds=second)
