"""Durations as people write them, in studies and in rule files."""

import re

from rcmexpert.core.errors import closest, quote, suggest
from rcmexpert.files.file_model import parse_number, scalar

CALENDAR_HOURS = 8760.0
"""The hours in a year of clock time."""

Usage = tuple[tuple[str, float], ...]
"""Units of use, such as km, each with its amount in a year."""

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
_USUAL_USAGE = {
    "km": ("kilometre", "kilometer"),
    "miles": ("mi",),
    "cycles": ("siklus",),
    "starts": (),
    "tonnes": ("t",),
    "tons": (),
    "revolutions": ("rev",),
}
_USAGE_UNITS = {
    each.removesuffix("s"): unit for unit, spellings in _USUAL_USAGE.items() for each in (unit, *spellings)
}
_AMOUNT_AND_UNIT = re.compile(r"(.*[\d.])\s*([^\W\d_]+)\.?")


def unit_named(word: str) -> str | None:
    """Return the unit that a word means (minute, hour, day, week, month or year), or None."""
    return _UNITS.get(word.casefold())


def hours_in(unit: str, hours_per_year: float = CALENDAR_HOURS) -> float:
    """Return the operating hours in one `unit`. Days and longer units are shares of `hours_per_year`."""
    return _HOURS[unit] if unit in _HOURS else _DAYS[unit] * hours_per_year / 365


def usage_key(word: str) -> str:
    """What all the spellings of a unit of use have in common, as km, KM and kilometres do."""
    singular = word.casefold().removesuffix("s")
    return _USAGE_UNITS.get(singular) or singular.removesuffix("e")


def hours_in_use(word: str, hours_per_year: float, usage: Usage) -> float | None:
    """Return the operating hours in one of a unit of use. None if `usage` does not have that unit."""
    wanted = usage_key(word)
    return next((hours_per_year / yearly for unit, yearly in usage if usage_key(unit) == wanted), None)


def parse_duration(
    value: object, hours_per_year: float = CALENDAR_HOURS, usage: Usage | None = None
) -> float:
    """Read a duration such as ``720`` or ``6 weeks``, and return it in hours.

    `usage` is None where only a length of time will do, as for a repair.
    """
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
    each = hours_in(unit, hours_per_year) if unit else hours_in_use(match[2], hours_per_year, usage or ())
    if each is None:
        raise ValueError(_unknown_unit(match[2], usage))
    return parse_number(match[1]) * each


def _unknown_unit(word: str, usage: Usage | None) -> str:
    known = [*(f"{name}s" for name in _SPELLINGS), *dict(usage or ())]
    advice = f"add a year's usage to the item or to the settings, as in usage: {{{word}: 60000}}"
    if usage is not None and usage_key(word) in _USUAL_USAGE:
        return f"unknown unit {quote(word)}; to turn it into running hours, {advice}"
    message = f"unknown unit {quote(word)}; {suggest(word, known)}"
    may_be_use = usage is not None and len(word) > 2 and not closest(word, known)
    return f"{message}; or {advice}" if may_be_use else message
