"""Parses dates and times of day. The whole column decides whether '03/04/2020' is in March or April."""

import re
import unicodedata
from collections import Counter
from collections.abc import Sequence
from datetime import datetime, timedelta
from functools import lru_cache
from operator import itemgetter

from rcmexpert.core.errors import quote, refuse
from rcmexpert.tables.cells.values import Parsed, with_faults
from rcmexpert.tables.options import DateOrder
from rcmexpert.tables.sheet import Cell, text_of
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, months, words

_YEARS = range(1950, 2100)  # Any other year is a typing error, or a system's way to write 'no date'.
_FIRST_YEAR_OF_1900S = 69  # Two-digit years from 69 up are in the 1900s, as in POSIX.
_DAY_ZERO = datetime(1899, 12, 30)  # Spreadsheets store a date as the number of days since this one.
_DAY_NUMBERS = 100_000
_ORDERS: tuple[DateOrder, ...] = ("dmy", "mdy")

_TIME = re.compile(
    r"(\d\d?)(?:[:.h](\d\d)(?:[:.](\d\d)(?:[.,]\d+)?)?|(?= ?[ap]))"
    r" ?(?:([ap])\.?m\.?)? ?(?:wib|wita?|z|utc|gmt)? ?(?:([-+])(\d\d):?(\d\d)?)?"
)
_DAY = re.compile(
    r"(?:[^\W\d]{3,10}(?:-feira)?\.?,? )??"  # a weekday
    r"(\d{1,4}|[^\W\d]{3,10})(?:st|nd|rd|th|er(?= )|o(?= ))?(?:[-/., ]{1,3}|(?<=\d)(?=[a-z]))"
    r"(\d\d?|[^\W\d]{3,10})(?:st|nd|rd|th)?(?:[-/., ']{1,3}|(?<=[a-z]))(\d{4}|\d\d?)(?![\d:])\.?"
)
_TWO_DIGIT_YEAR = re.compile(r"(\d\d)[-/.](\d\d)[-/.](\d\d)(?!\d)")
_NUMBER = re.compile(r"\d{5}(?:[.,]\d{1,15})?|\d{8}")
_DATE_WORD = re.compile("(?i)date|tanggal|tgl|fecha|data|datum")
_FEWEST_TO_OUTVOTE = 5

Days = tuple[datetime | None, datetime | None]
"""The two readings of a date: with the day first, and with the month first."""

_NO_DAY: Days = (None, None)
_MIDNIGHT = timedelta()


def is_date(text: str) -> bool:
    return not _NUMBER.fullmatch(text) and any(_day_and_time(text)[0])


def is_day_number(text: str) -> bool:
    """Return whether the text is a date written as a number, such as Excel's 43831 or 20200101."""
    return bool(_NUMBER.fullmatch(text)) and any(_day_and_time(text)[0])


def is_clock(text: str) -> bool:
    return _time_of_day(text) is not None


def parse_clocks(column: Column) -> Parsed[timedelta]:
    return with_faults(column, column.map(_time_of_day), "a time of day")


def parse_dates(table: Table, columns: Sequence[Column]) -> tuple[list[Parsed[datetime]], DateOrder | None]:
    """Parse columns that share one date format. Also return the order of day and month, if known."""
    moments = {column: column.map(_day_and_time) for column in columns}
    days = {column: list(map(itemgetter(0), read)) for column, read in moments.items()}
    order = table.options.dates or _detect_order(table, days)
    choice = _ORDERS.index(order or "dmy")
    parsed = []
    for column, read in moments.items():
        dates = [day + time if (day := both[choice]) else None for both, time in read]
        parsed.append(with_faults(column, dates, "a date"))
        _warn_of_day_numbers(table, column)
        if not table.options.dates:
            _warn_if_year_first(table, column, dates)
        if table.sheet:
            _warn_if_swapped(table, column, set(days[column]))
    return parsed, order


def parse_until(text: str, order: DateOrder | None) -> datetime:
    (day_first, month_first), time = _day_and_time(text.strip())
    if day_first and month_first and day_first != month_first and order is None:
        raise refuse(f"--until: {quote(text)} can be read in two ways; write it like {day_first:%Y-%m-%d}")
    day = (month_first or day_first) if order == "mdy" else (day_first or month_first)
    if day is None:
        raise refuse(f"--until: {quote(text)} is not a date; write it like 2024-12-31, or give 'none'")
    return day + time


def _detect_order(table: Table, days: dict[Column, list[Days]]) -> DateOrder | None:
    first: dict[str, tuple[Column, Cell]] = {}  # The first cell that shows each order, or that needs one.
    votes: Counter[str] = Counter()
    for column, read in days.items():
        for day_first, month_first in dict.fromkeys(read):
            sign = "either" if day_first and month_first else "dmy" if day_first else "mdy"
            votes[sign] += day_first != month_first
            if day_first != month_first and sign not in first:
                first[sign] = column, column.cells[read.index((day_first, month_first))]
    shown = [order for order in _ORDERS if order in first]
    if len(shown) > 1:
        rare, usual = sorted(shown, key=votes.__getitem__)
        if votes[rare] == 1 and votes[usual] >= _FEWEST_TO_OUTVOTE:
            return usual  # The one odd date cannot be read in this order, which costs its row.
        (column, cell), (_, other) = first["mdy"], first["dmy"]
        message = f"{quote(cell)} has the month first, but {quote(other)} has the day first"
        raise table.refuse_at(column, cell, f"{message}; correct one, or give --dates dmy or --dates mdy")
    if not shown and first:
        column, cell = first["either"]
        advice = "give --dates dmy if the day comes first, or --dates mdy if the month does"
        raise table.refuse_at(column, cell, f"{quote(cell)} can be read in two ways; {advice}")
    return shown[0] if shown else None


def _warn_of_day_numbers(table: Table, column: Column) -> None:
    """Under a header such as 'Start', 43831 may be an hour-meter reading and not a date."""
    first = next(filter(None, map(text_of, column.cells)), "")
    if is_day_number(first) and len(first) != 8 and not _DATE_WORD.search(column.header):
        text = f"The numbers under {column.header}, such as {first}, were read as Excel dates."
        advice = "If they are hour-meter readings, add a column with the hours between the failures."
        table.add_finding("numbers-as-dates", f"{text} {advice}")


def _warn_if_year_first(table: Table, column: Column, dates: list[datetime | None]) -> None:
    """'21-01-14' may be in 2021. Warn if the dates lie closer together with the year first."""
    year_first: dict[datetime, datetime] = {}
    example = ""
    for cell, date in zip(column.cells, dates, strict=True):
        if date:
            if not ((match := _TWO_DIGIT_YEAR.match(str(cell))) and (other := _make_date(*match.groups()))):
                return
            year_first[date] = other
            example = example or f"{quote(match[0])} was read as {date:%Y-%m-%d}"
    if example:
        is_closer = max(year_first.values()) - min(year_first.values()) < max(year_first) - min(year_first)
        text = f"Under {column.header}, the last number of each date was read as the year: {example}."
        advice = "If the year comes first, write it with four digits. If not, confirm the order with --dates."
        table.add_finding("year-taken-last", f"{text} {advice}", minor=not is_closer)


def _warn_if_swapped(table: Table, column: Column, days: set[Days]) -> None:
    """A spreadsheet set to the other date order swaps days 1 to 12, and leaves the rest as text."""
    converted = [day for day, same in days if day and day == same]
    left = [both for both in days if both[0] != both[1]]
    swappable = all(day.day <= 12 for day in converted) and any(day.day != day.month for day in converted)
    if swappable and left and not any(map(all, left)):
        text = f"The spreadsheet may have swapped day and month in some dates under {column.header}."
        advice = "It stores only days up to the 12th as dates. Check them against the original records."
        table.add_finding("dates-may-be-swapped", f"{text} {advice}")


def _day_and_time(cell: Cell) -> tuple[Days, timedelta]:
    if not isinstance(cell, str):
        return _from_number(cell)
    # A long log repeats its days and its times of day, so each is parsed and cached separately.
    day, _, clock = cell.replace("T", " ").partition(" ")
    if (days := _parse_day(day)) and (time := _time_of_day(clock) if clock else _MIDNIGHT) is not None:
        return days, time
    parts = unicodedata.normalize("NFKC", cell).lower().split()
    text = " ".join(part for part in parts if key(part) not in words("within_date"))
    if _NUMBER.fullmatch(text):
        return _from_number(float(text.replace(",", ".")))
    if match := _DAY.match(text):
        clock = text[match.end() :].lstrip(" ,t-")
        if (time := _time_of_day(clock) if clock else _MIDNIGHT) is not None:
            return _both_readings(*match.groups()), time
    return _NO_DAY, _MIDNIGHT


@lru_cache(maxsize=50_000)
def _parse_day(text: str) -> Days | None:
    match = _DAY.fullmatch(text.lower())
    return _both_readings(*match.groups()) if match else None


@lru_cache(maxsize=50_000)
def _both_readings(first: str, second: str, third: str) -> Days:
    if len(first) == 4 and first.isdecimal():
        date = _make_date(first, second, third)
    elif not second.isdecimal():
        date = _make_date(third, second, first)
    elif not first.isdecimal():
        date = _make_date(third, first, second)
    else:
        return _make_date(third, second, first), _make_date(third, first, second)
    return date, date


def _make_date(year: str, month: str, day: str) -> datetime | None:
    century = 0 if len(year) != 2 else 1900 if int(year) >= _FIRST_YEAR_OF_1900S else 2000
    try:
        date = datetime(
            century + int(year), int(month) if month.isdecimal() else months()[key(month)], int(day)
        )
    except (KeyError, ValueError):
        return None
    return date if date.year in _YEARS else None


def _from_number(number: float) -> tuple[Days, timedelta]:
    if 0 < number < _DAY_NUMBERS:
        day = _DAY_ZERO + timedelta(days=int(number))
        return ((day, day), _from_day_fraction(number % 1)) if day.year in _YEARS else (_NO_DAY, _MIDNIGHT)
    digits = f"{number:.15g}"
    is_compact = len(digits) == 8 and digits.isdecimal()
    return (_both_readings(digits[:4], digits[4:6], digits[6:]) if is_compact else _NO_DAY), _MIDNIGHT


def _from_day_fraction(share: float) -> timedelta:
    """Round to the minute, because a number with four or five decimals is no more exact."""
    return timedelta(minutes=round(share * 24 * 60))


@lru_cache(maxsize=100_000)
def _time_of_day(cell: Cell) -> timedelta | None:
    """Return the time since midnight. If the cell has an offset from UTC, return it in UTC."""
    if not isinstance(cell, str):  # A fraction of a day, or 8.30 typed for half past eight.
        return _from_day_fraction(cell) if 0 <= cell < 1 else _time_of_day(f"{cell:.2f}")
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
