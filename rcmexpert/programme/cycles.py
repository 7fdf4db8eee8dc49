"""An interval as a maintenance system counts it: a whole number of hours, days, weeks, months or years."""

import calendar
from collections.abc import Collection, Iterator
from datetime import date, timedelta
from itertools import count, takewhile
from typing import Literal, NamedTuple

from rcmexpert.core.wording import counted
from rcmexpert.programme.scheduled import ScheduledTask

CycleUnit = Literal["year", "month", "week", "day", "hour"]
DAYS_IN: dict[CycleUnit, float] = {"year": 365, "month": 365 / 12, "week": 7, "day": 1, "hour": 1 / 24}
_MONTHS_IN = {"year": 12, "month": 1}
_ROUNDING = 1 + 1e-9


class Cycle(NamedTuple):
    number: int
    unit: CycleUnit

    @property
    def days(self) -> float:
        return self.number * DAYS_IN[self.unit]

    @property
    def goes_by_month(self) -> bool:
        return self.unit in _MONTHS_IN

    @property
    def text(self) -> str:
        return counted(self.number, self.unit)

    def dates(self, first: date, end: date) -> Iterator[date]:
        """The days on which the work is due, from `first` until before `end`."""
        if self.goes_by_month:
            months = self.number * _MONTHS_IN[self.unit]
            due = range(0, 12 * (end.year - first.year) + end.month - first.month + 1, months)
            return (day for passed in due if (day := months_after(first, passed)) < end)
        offsets = takewhile(lambda days: days < (end - first).days, count(0, self.days))
        return (first + timedelta(int(days)) for days in offsets)


def months_after(day: date, months: int) -> date:
    """The same day of the month, or the last day of a month that is too short for that."""
    year, month = divmod(12 * day.year + day.month - 1 + months, 12)
    return date(year, month + 1, min(day.day, calendar.monthrange(year, month + 1)[1]))


def longest_cycle(task: ScheduledTask, units: Collection[CycleUnit]) -> Cycle | None:
    """The longest cycle in these units that is within the task's interval. None if even one is too long.

    Hours are taken as running hours, since a machine that runs part of the time runs them in one stretch.
    """
    days = task.lead.calendar_days or 0.0
    lengths = {unit: days / each for unit, each in DAYS_IN.items()}
    lengths["hour"] = min(lengths["hour"], task.scheduled.hours)
    cycles = [Cycle(int(length * _ROUNDING), unit) for unit, length in lengths.items() if unit in units]
    longest = max((cycle.days for cycle in cycles), default=0)
    return next((cycle for cycle in cycles if cycle.number and cycle.days * _ROUNDING >= longest), None)


def is_exact(cycle: Cycle, task: ScheduledTask) -> bool:
    return cycle.days * _ROUNDING**2 >= (task.lead.calendar_days or 0.0)
