"""Durations and fractions as people write them."""

import re

from rcmexpert.core.errors import quote, suggest
from rcmexpert.files.file_model import parse_number, scalar

CALENDAR_HOURS = 8760.0
"""The hours in a year of clock time."""
LEAP_YEAR_HOURS = 8784

_HOURS = {"minute": 1 / 60, "hour": 1.0}
_DAYS = {"day": 1.0, "week": 7.0, "month": 365 / 12, "year": 365.0}
_SPELLINGS = {  # English and Indonesian. A bare 'm' could be minutes or months, so it is neither.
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
    """The unit of time that a word spells: minute, hour, day, week, month or year."""
    return _UNITS.get(word.casefold())


def hours_in(unit: str, hours_per_year: float = CALENDAR_HOURS) -> float:
    """The operating hours in one `unit`. A day or more is that share of the year's operating hours."""
    return _HOURS[unit] if unit in _HOURS else _DAYS[unit] * hours_per_year / 365


def parse_duration(value: object, hours_per_year: float = CALENDAR_HOURS) -> float:
    """Hours, from ``720`` or ``6 weeks``."""
    text = scalar(value)
    match = _AMOUNT_AND_UNIT.fullmatch(text) if text[-1:].isalpha() or text.endswith(".") else None
    if match is None:
        try:
            return parse_number(text)
        except ValueError as error:
            if "," in text or "finite" in str(error):
                raise
            raise ValueError(
                f"{quote(text)} is not a duration; write it like 720, 90 min or 6 weeks"
            ) from None
    unit = unit_named(match[2])
    if unit is None:
        raise ValueError(
            f"unknown unit {quote(match[2])}; {suggest(match[2], (f'{u}s' for u in _SPELLINGS))}"
        )
    return parse_number(match[1]) * hours_in(unit, hours_per_year)


def parse_fraction(value: object) -> float:
    """A share from 0 to 1, from ``0.95`` or ``95%``."""
    text = scalar(value)
    fraction = parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)
    if not 0 <= fraction <= 1:
        raise ValueError(
            f"{quote(text)} is not between 0 and 1; write a fraction, or a percentage with its % sign"
        )
    return fraction
