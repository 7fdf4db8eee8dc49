"""Intervals rounded down to the steps that planners use."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from rcmexpert.numeric._rounding import is_whole, whole_below

_NOISE = 1 + 1e-12
_WEEK, _MONTH, _YEAR = 7, 365 / 12, 365
_STEP_DAYS = sorted(
    [1, 2, 3, *(n * _WEEK for n in (1, 2, 3, 6)), *(n * _MONTH for n in (1, 2, 3, 4, 6, 9, 12, 18))]
)
_UNITS = (
    (_YEAR, "yearly", "years"),
    (_MONTH, "monthly", "months"),
    (_WEEK, "weekly", "weeks"),
    (1, "daily", "days"),
)


@dataclass(frozen=True, slots=True)
class Scheduled:
    hours: float
    label: str


def scheduled_interval(
    hours: float, hours_per_year: float = 8760.0, steps: Sequence[float] | None = None
) -> Scheduled:
    """The longest step that is no longer than `hours`. Below all of `steps`, the usual ones apply.

    A day or more is that share of the year's operating hours.
    """
    own = [step for step in steps or () if step <= hours * _NOISE]
    return labelled(max(own) if own else _usual_step(hours, hours_per_year), hours_per_year)


def _usual_step(hours: float, hours_per_year: float) -> float:
    years = hours / hours_per_year
    if years * _NOISE >= 2:
        return whole_below(years) * hours_per_year
    if passed := bisect_right(_STEP_DAYS, years * _YEAR * _NOISE):
        return _STEP_DAYS[passed - 1] * hours_per_year / _YEAR
    return float(whole_below(hours) or whole_below(hours * 60) / 60 or hours)


@lru_cache(maxsize=256)
def labelled(hours: float, hours_per_year: float) -> Scheduled:
    """An interval as it is, named in the largest unit that it is a whole number of."""
    for days, once, plural in _UNITS:
        count = hours / hours_per_year * _YEAR / days
        if round(count) and is_whole(count):
            return Scheduled(hours, once if round(count) == 1 else f"{round(count)} {plural}")
    return Scheduled(hours, f"{hours:.6g} h" if hours >= 1 else f"{hours * 60:.3g} min")
