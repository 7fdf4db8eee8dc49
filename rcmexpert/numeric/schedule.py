"""Round intervals to the steps that planners use, such as weekly or 3 months."""

from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache

from rcmexpert.numeric.rounding import is_whole, round_down

_ROUNDING_MARGIN = 1 + 1e-12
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
class ScheduledInterval:
    hours: float
    label: str

    @property
    def is_calendar(self) -> bool:
        """Whether it is a whole number of days, weeks, months or years."""
        return any(self.label.endswith((once, plural)) for _, once, plural in _UNITS)


def scheduled_interval(
    hours: float, hours_per_year: float = 8760.0, steps: Sequence[float] | None = None
) -> ScheduledInterval:
    """Round `hours` down to one of the study's `steps` (in hours), or to a usual step if all are longer.

    Days, weeks and months are calendar time: a month is `hours_per_year` / 12 operating hours.
    """
    own = steps and [step for step in steps if step <= hours * _ROUNDING_MARGIN]
    return labelled(max(own) if own else _usual_step(hours, hours_per_year), hours_per_year)


def next_step(
    hours: float, hours_per_year: float = 8760.0, steps: Sequence[float] | None = None
) -> float | None:
    """The shortest step that is longer than `hours`. None if the study's `steps` have none."""
    past, day = hours * _ROUNDING_MARGIN, hours_per_year / _YEAR
    if steps:
        return min((step for step in steps if step > past), default=None)
    if past < day:
        return min(round_down(hours) + 1.0 if hours >= 1 else (round_down(hours * 60) + 1) / 60, day)
    if (passed := bisect_right(_STEP_DAYS, past / day)) < len(_STEP_DAYS):
        return _STEP_DAYS[passed] * hours_per_year / _YEAR
    return (round_down(hours / hours_per_year) + 1) * hours_per_year


def _usual_step(hours: float, hours_per_year: float) -> float:
    years = hours / hours_per_year
    if years * _ROUNDING_MARGIN >= 2:
        return round_down(years) * hours_per_year
    if passed := bisect_right(_STEP_DAYS, years * _YEAR * _ROUNDING_MARGIN):
        return _STEP_DAYS[passed - 1] * hours_per_year / _YEAR
    return float(round_down(hours) or round_down(hours * 60) / 60 or hours)


@lru_cache(maxsize=256)
def labelled(hours: float, hours_per_year: float) -> ScheduledInterval:
    """Label an interval without rounding it, in the largest unit that gives a whole number."""
    for days, once, plural in _UNITS:
        count = hours / hours_per_year * _YEAR / days
        if round(count) and is_whole(count):
            return ScheduledInterval(hours, once if round(count) == 1 else f"{round(count)} {plural}")
    return ScheduledInterval(hours, f"{hours:.6g} h" if hours >= 1 else f"{hours * 60:.3g} min")
