"""An item's clock, which turns calendar time, and use such as kilometres, into operating hours."""

import math
from typing import NamedTuple

from rcmexpert.core.wording import figure, joined
from rcmexpert.files.durations import CALENDAR_HOURS, Usage, parse_duration

_ROUNDING_MARGIN = 1 + 1e-9


class Clock(NamedTuple):
    """A year's operating hours, and a year's use in each of the analyst's own units."""

    hours_per_year: float = CALENDAR_HOURS
    usage: Usage = ()

    @property
    def words(self) -> str:
        """A year in words: '3,000 h and 60,000 km'."""
        amounts = (("h", self.hours_per_year), *self.usage)
        return joined([f"{figure(amount)} {unit}" for unit, amount in amounts])

    def hours(self, duration: object) -> float:
        """Read a duration such as ``720``, ``6 weeks`` or ``10000 km``, and return it in operating hours."""
        return parse_duration(duration, self.hours_per_year, self.usage)

    def hours_if_known(self, duration: object) -> float | None:
        """None if the duration is in a unit that this clock does not have, or cannot be read at all."""
        try:
            return self.hours(duration)
        except ValueError:
            return None

    def use_in(self, hours: float) -> dict[str, float]:
        """The use in so many operating hours, in each unit."""
        return {unit: hours * yearly / self.hours_per_year for unit, yearly in self.usage}

    def in_use(self, hours: float) -> dict[str, float]:
        """An interval in each unit of use, as a figure to set on a counter. It is never rounded up."""
        return {unit: _practical(amount) for unit, amount in self.use_in(hours).items()}

    def as_use(self, hours: float) -> str | None:
        """'10000 km', if that is a round figure and the hours are not: the interval was then set in km."""
        rounds = (f"{amount:.0f} {unit}" for unit, amount in self.use_in(hours).items() if _is_round(amount))
        return None if _is_round(hours) else next(rounds, None)


def _is_round(amount: float) -> bool:
    return math.isclose(amount, round(amount), rel_tol=1e-9)


def _practical(amount: float) -> float:
    """Round down by at most 5%: 10,743 becomes 10,500. A figure of up to four digits, like 11,250, stays."""
    if math.isclose(amount, short := float(f"{amount:.4g}"), rel_tol=1e-9):
        return short
    power = 10.0 ** math.floor(math.log10(amount))
    step = power / (20 if amount < 2 * power else 10)
    step = max(step, 1.0) if power >= 10 else step
    return float(f"{math.floor(amount * _ROUNDING_MARGIN / step) * step:.4g}")
