"""Durations as people write them, in studies and in rule files."""

import re

from rcmexpert.core.errors import quote, suggest
from rcmexpert.files.file_model import parse_number, scalar

CALENDAR_HOURS = 8760.0
"""The hours in a year of clock time."""

_HOURS = {"minute": 1 / 60, "hour": 1.0}
_DAYS = {"day": 1.0, "week": 7.0, "month": 365 / 12, "year": 365.0}
_SPELLINGS = {  # English and Indonesian. A bare 'm' could be minutes or months, so it is refused.
    "minute": ("min", "mins", "minutes", "menit"),
    "hour": ("h", "hr", "hrs", "hours", "jam"),
    "day": ("d", "days", "hari"),
    "week": ("w", "wk", "wks", "weeks", "minggu"),
    "month": ("mo", "mos", "mth", "mths", "months", "bulan"),
    "year": ("y", "yr", "yrs", "years", "tahun"),
}
_UNITS = {spelling: unit for unit, spellings in _SPELLINGS.items() for spelling in (unit, *spellings)}
_AMOUNT_AND_UNIT = re.compile(r"(.*[\d.])\s*([^\W\d_]+)\.?")


def unit_named(word: str) -> str | None:
    """Return the unit that a word means (minute, hour, day, week, month or year), or None."""
    return _UNITS.get(word.casefold())


def hours_in(unit: str, hours_per_year: float = CALENDAR_HOURS) -> float:
    """Return the operating hours in one `unit`. Days and longer units are shares of `hours_per_year`."""
    return _HOURS[unit] if unit in _HOURS else _DAYS[unit] * hours_per_year / 365


def parse_duration(value: object, hours_per_year: float = CALENDAR_HOURS) -> float:
    """Read a duration such as ``720`` or ``6 weeks``, and return it in hours."""
    text = scalar(value)
    match = _AMOUNT_AND_UNIT.fullmatch(text) if text[-1:].isalpha() or text.endswith(".") else None
    if match is None:
        try:
            return parse_number(text)
        except ValueError as error:
            if "," in text or "finite" in str(error):
                raise
            message = f"{quote(text)} is not a duration; write it like 720, 90 min or 6 weeks"
            raise ValueError(message) from None
    unit = unit_named(match[2])
    if unit is None:
        hint = suggest(match[2], (f"{name}s" for name in _SPELLINGS))
        raise ValueError(f"unknown unit {quote(match[2])}; {hint}")
    return parse_number(match[1]) * hours_in(unit, hours_per_year)
