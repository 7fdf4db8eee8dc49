"""Say back how a typed figure was understood, so that a slip is seen at once."""

from typing import Any

from rcmexpert.core.wording import counted, figure, percent
from rcmexpert.study.estimates import JUDGED_WORDS
from rcmexpert.study.labels import Unit
from rcmexpert.study.settings import Settings
from rcmexpert.study.units import parse_duration, parse_fraction

_DIGITS = 12
_MOST_SHOWN = 6


def in_words(value: Any, unit: Unit, site: Settings | None) -> str:
    """A value that a prompt has accepted, as in '6 weeks (1,008 operating hours)'. Empty for plain text."""
    if isinstance(value, list):
        shown = "; ".join(in_words(each, unit, site).partition(" (")[0] for each in value[:_MOST_SHOWN])
        return shown.strip("; ") and shown + "; ..." * (len(value) > _MOST_SHOWN)
    if isinstance(value, dict):
        return _life(value, unit, site)
    try:
        return _figure(value, unit, site) if isinstance(value, str) else ""
    except ValueError:  # A word that stands for a figure, such as mttf.
        return ""


def _figure(text: str, unit: Unit, site: Settings | None) -> str:
    if unit in (Unit.OPERATING_TIME, Unit.CLOCK_TIME):
        runs = unit is Unit.OPERATING_TIME
        hours = site.clock.hours(text) if site and runs else parse_duration(text)
        amount = f"{figure(hours)} {'operating ' * runs}hour{'s' * (hours != 1)}"
        is_hours = not text.rstrip("hours ")[-1:].isalpha()
        return amount if is_hours else f"{text} ({amount})"
    if unit is Unit.SHARE:
        return percent(parse_fraction(text), 6)
    currency = site.currency if site and unit is Unit.MONEY else ""
    return "" if unit is Unit.NONE else f"{figure(float(text), _DIGITS)} {currency}".strip()


def _life(life: dict[str, Any], unit: Unit, site: Settings | None) -> str:
    if life.keys() == {"mean"}:
        return f"a mean of {in_words(life['mean'], unit, site)}"
    if life.keys() <= JUDGED_WORDS.keys():
        figures = (
            f"{JUDGED_WORDS[name]} {in_words(value, Unit.NUMBER if name == 'shape' else unit, site)}"
            for name, value in life.items()
        )
        return f"an estimate that {' and '.join(figures)}"
    lists = [
        f"{counted(len(times), noun)}{ending} at {in_words(times, unit, site)}"
        for name, noun, ending in (("failures", "failure", ""), ("suspensions", "unit", " not yet failed"))
        if isinstance(times := life.get(name), list) and times
    ]
    return ", and ".join(lists)
