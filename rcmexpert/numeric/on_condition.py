"""How often to look for the warning sign of a failure, and what that costs.

`pf_interval` is the time from the first detectable sign to failure, and `response_time` is the time needed to
act on it. `detection` is the chance that one check finds the sign. All times are in the same unit.
"""

import math

from rcmexpert.numeric.rounding import round_down, round_up


def checks_needed(detection: float, tolerable_miss: float) -> int:
    """Return the fewest independent checks whose chance of all missing is at most `tolerable_miss`."""
    if detection == 1:
        return 1
    return max(round_up(math.log(tolerable_miss) / math.log1p(-detection)), 1)


def on_condition_interval(pf_interval: float, response_time: float = 0.0, checks: int = 1) -> float:
    """Return half the P-F interval, or less so that `checks` fit in with time to act. 0 if none is left."""
    return min(pf_interval / 2, max(pf_interval - response_time, 0.0) / checks)


def miss_probability(pf_interval: float, response_time: float, interval: float, detection: float) -> float:
    """Return the chance that a fault is missed by every check that comes in time to act.

    The sign appears at any time between two checks, so one more check sometimes fits in.
    """
    checks = max(pf_interval - response_time, 0.0) / interval
    certain = round_down(checks)
    return (1 - detection) ** certain * (1 - max(checks - certain, 0.0) * detection)


def least_downtime_interval(mean_life: float, mttr: float, task_duration: float, month_hours: float) -> float:
    """Return the interval of least downtime, by Jardine's model: n checks a month leave k / n breakdowns."""
    checks_a_month = math.sqrt(month_hours / mean_life * mttr / task_duration)
    return month_hours / checks_a_month
