"""Parses numbers and durations. The whole column decides whether '1,200' means 1200 or 1.2."""

import re
import unicodedata
from collections.abc import Iterable
from functools import cache

from rcmexpert.core.errors import quote, refuse
from rcmexpert.files.durations import Usage, hours_in_use
from rcmexpert.study.units import CALENDAR_HOURS, hours_in
from rcmexpert.tables.cells.values import Parsed, with_faults
from rcmexpert.tables.header import time_unit
from rcmexpert.tables.sheet import Cell
from rcmexpert.tables.table import Column, Table
from rcmexpert.tables.vocabulary import key, words

_LARGEST = 1e18
_LONGEST = 60
_FIGURE = r"(?:\d(?:[\d.,]|[ '\u2019](?=\d{3}))*|[.,]\d+)(?:[eE][-+]?\d{1,3})?"
_FIGURES = re.compile(_FIGURE)
_CURRENCY = r"(?:(?i:rp)\.?|[A-Z]{3}|[A-Z]{0,2}[$€£¥₹₩₱฿]|RM|kr\.?|zł)"
_MONEY = re.compile(rf"([-+(]?) ?{_CURRENCY}? ?(-?)({_FIGURE})(?:(?<=[.,])-+)? ?{_CURRENCY}?([-)]?)")
_TERM = re.compile(rf"({_FIGURE}) ?([^\W\d_]*)\.? ?")
_CLOCK = re.compile(r"(\d{1,9}):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?(?: ?(?:h|hrs?|hours|jam))?", re.IGNORECASE)
_HOURS_AND_M = re.compile(r"\d ?(?:h|hrs?|hours?|j|jam) ?[0-5]?\d ?m(?![a-z])", re.IGNORECASE)
_AMBIGUOUS = re.compile(r"[1-9]\d{0,2}[.,]\d{3}")
_THREE_DIGITS = re.compile(r"\W\d{3}")
_WHOLE_MONEY = re.compile(r"(?i:rp|idr)|[$£] ?\d+,")  # These currencies never have three decimals.


def _number_pattern(decimal: str, thousands: str) -> re.Pattern[str]:
    grouped = rf"[1-9]\d{{0,2}}(?:(?:[{thousands} '\u2019]\d{{3}})+|(?:,\d\d)+,\d{{3}})"  # India: 1,20,000
    return re.compile(rf"({grouped}|\d*)(?:[{decimal}](\d*))?([eE][-+]?\d+)?")


_STYLES = {"point": _number_pattern(".", ","), "comma": _number_pattern(",", ".")}


def parse_numbers(table: Table, column: Column, whole: bool = False) -> Parsed[float]:
    """Parse numbers such as 'Rp 2.700.000'. With `whole`, they are counts, so '1,200' is 1200."""
    style = _detect_decimal_mark(table, column, whole)

    def parse(cell: Cell) -> float | None:
        if not isinstance(cell, str):
            return _finite(cell)
        if _is_plain(cell):
            return _finite(float(cell))
        match = _MONEY.fullmatch(_normalise(cell))
        if not match or (match[1] == "(") != (match[4] == ")"):
            return None
        number = _finite(_read(match[3], cell, style))
        return -number if number and (match[1] in ("-", "(") or match[2] or match[4]) else number

    return with_faults(column, column.map(parse), "a number")


def parse_durations(
    table: Table,
    column: Column,
    unit: str = "hour",
    hours_per_year: float = CALENDAR_HOURS,
    usage: Usage = (),
) -> Parsed[float]:
    """Return hours for '720', '2.5 month', '1 h 30 min' or '3:00'. `unit` is the default unit."""
    style = _detect_decimal_mark(table, column)
    default_hours = hours_in_use(unit, hours_per_year, usage) or unit_hours(unit, hours_per_year)

    @cache
    def writes_minutes() -> bool:
        """An 'm' means months, except in a column that has a cell such as '1h 30m'."""
        return any(isinstance(cell, str) and _HOURS_AND_M.search(cell) for cell in column.cells)

    def hours_per_unit(word: str, text: str) -> float | None:
        if (word == "m" and writes_minutes()) or (word == "M" and _HOURS_AND_M.search(text)):
            return 1 / 60
        if word and (in_use := hours_in_use(word, hours_per_year, usage)):
            return in_use
        if not word or (key(word) in words("not_time") and key(word) == key(column.heading.unit or "")):
            return default_hours
        return unit_hours(named, hours_per_year) if (named := time_unit(word)) else None

    def unsigned(text: str) -> float | None:
        if clock := _CLOCK.fullmatch(text):
            hours = int(clock[1]) + int(clock[2]) / 60 + float(clock[3] or 0) / 3600
            return hours / 60 if unit == "minute" and clock[3] is None else hours
        terms = list(_TERM.finditer(text))
        if sum(len(term[0]) for term in terms) != len(text) or (terms[1:] and not all(t[2] for t in terms)):
            return None
        parts = [(_read(term[1], text, style), hours_per_unit(term[2], text)) for term in terms]
        known = [amount * hours for amount, hours in parts if amount is not None and hours is not None]
        return sum(known) if known and len(known) == len(parts) else None

    def parse(cell: Cell) -> float | None:
        if not isinstance(cell, str) or _is_plain(cell):
            return _finite(float(cell) * default_hours)
        text = _normalise(cell)
        hours = _finite(unsigned(text.removeprefix("-")))
        return -hours if hours and text.startswith("-") else hours

    return with_faults(column, column.map(parse), "a length of time")


def parse_unit_option(unit: str | None) -> str | None:
    if unit is not None and time_unit(unit) is None:
        advice = "use minutes, hours, days, weeks, months or years"
        if key(unit) in words("not_time"):
            advice = f"give a year's use as --usage {unit}=60000 or, in a study, as usage: {{{unit}: 60000}}"
        raise refuse(f"--unit: {quote(unit)} is not a unit of time; {advice}")
    return unit and time_unit(unit)


def unit_hours(unit: str, hours_per_year: float) -> float:
    return 1 / 3600 if unit == "second" else hours_in(unit, hours_per_year)


def _detect_decimal_mark(table: Table, column: Column, whole: bool = False) -> str:
    """Return the decimal mark that the user gave, or else the one that the column's numbers show."""
    if table.options.decimal:
        return table.options.decimal
    texts = [cell for cell in column.cells if isinstance(cell, str)]
    ambiguous = next(filter(_is_ambiguous, dict.fromkeys(filter(_THREE_DIGITS.search, texts))), None)
    if ambiguous is None:
        return "point"
    shown = set(_decimal_marks_shown(set(texts), whole))
    if len(shown) == 1:
        return shown.pop()
    point, comma = _readings(next(filter(_AMBIGUOUS.fullmatch, _figures_in(ambiguous)))).values()
    choice = f"give --decimal point if it is {point:g}, or --decimal comma if it is {comma:g}"
    raise table.refuse_at(column, ambiguous, f"{quote(ambiguous)} can be read in two ways; {choice}")


def _figures_in(cell: str) -> list[str]:
    return _FIGURES.findall(_normalise(cell))


def _is_ambiguous(cell: str) -> bool:
    return any(map(_AMBIGUOUS.fullmatch, _figures_in(cell))) and not _WHOLE_MONEY.search(cell)


def _decimal_marks_shown(cells: Iterable[str], whole: bool) -> Iterable[str]:
    for cell in cells:
        for figure in _figures_in(cell):
            readings = _readings(figure.rstrip(".,"))
            if whole and len(readings) > 1:
                readings = {style: value for style, value in readings.items() if value.is_integer()}
            if len(readings) == 1:
                yield from readings


def _read(figure: str, cell: str, style: str) -> float | None:
    """If only one decimal mark makes sense for this number, use it, whatever the column uses."""
    readings = _readings(figure)
    if len(set(readings.values())) > 1:
        return max(readings.values()) if _WHOLE_MONEY.search(cell) else readings[style]
    return next(iter(readings.values()), None)


def _readings(figure: str) -> dict[str, float]:
    """Return the number's value for each decimal mark that makes sense for it."""
    return {
        style: float(f"0{''.join(filter(str.isdecimal, match[1]))}.{match[2] or 0}{match[3] or ''}")
        for style, pattern in _STYLES.items()
        if (match := pattern.fullmatch(figure))
    }


def _is_plain(cell: str) -> bool:
    """Return whether float() gives the only possible reading. This is the fast path for most cells."""
    return cell.replace(".", "", 1).isdecimal() and cell[-4:-3] != "."


def _normalise(cell: str) -> str:
    text = " ".join(unicodedata.normalize("NFKC", cell).replace("\N{MINUS SIGN}", "-").split())
    return text if len(text) <= _LONGEST else ""


def _finite(number: float | None) -> float | None:
    return number if number is not None and abs(number) < _LARGEST else None
