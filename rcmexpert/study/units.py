"""The units of a study: durations and fractions as people write them."""

from rcmexpert.core.errors import quote
from rcmexpert.files.durations import CALENDAR_HOURS as CALENDAR_HOURS
from rcmexpert.files.durations import hours_in as hours_in
from rcmexpert.files.durations import parse_duration as parse_duration
from rcmexpert.files.durations import unit_named as unit_named
from rcmexpert.files.file_model import parse_number, scalar

LEAP_YEAR_HOURS = 8784


def parse_fraction(value: object) -> float:
    """Read a fraction from 0 to 1, written as ``0.95`` or ``95%``."""
    text = scalar(value)
    fraction = parse_number(text[:-1]) / 100 if text.endswith("%") else parse_number(text)
    if not 0 <= fraction <= 1:
        raise ValueError(f"{quote(text)} is not between 0 and 1; write it like 0.95, or 95% with the % sign")
    return fraction
