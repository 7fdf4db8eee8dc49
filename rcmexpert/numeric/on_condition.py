"""How often to look for the warning sign of a failure, and what that costs."""

import math

from rcmexpert.numeric._rounding import whole, whole_below


def checks_needed(detection: float, tolerable_miss: float) -> int:
    """The fewest independent checks that all miss a fault no more often than is tolerable."""
    if detection == 1:
        return 1
    return max(whole(math.log(tolerable_miss) / math.log1p(-detection)), 1)


def on_condition_interval(pf_interval: float, response_time: float = 0.0, checks: int = 1) -> float:
    """Half the P-F interval, or less so that `checks` fit in with time left to act. Zero if none is left."""
    return min(pf_interval / 2, max(pf_interval - response_time, 0.0) / checks)


def miss_probability(pf_interval: float, response_time: float, interval: float, detection: float) -> float:
    """The chance that a fault escapes all the checks that are sure to fall in time to act."""
    return (1 - detection) ** whole_below(max(pf_interval - response_time, 0.0) / interval)


def least_downtime_interval(mean_life: float, mttr: float, task_duration: float, month_hours: float) -> float:
    """Jardine's inspection model, in which n checks a month leave k / n breakdowns a month."""
    checks_a_month = math.sqrt(month_hours / mean_life * mttr / task_duration)
    return month_hours / checks_a_month


def on_condition_cost_rate(
    interval: float,
    mean_life: float,
    task_cost: float,
    failure_cost: float,
    planned_repair_cost: float,
    miss: float,
) -> float:
    return task_cost / interval + (miss * failure_cost + (1 - miss) * planned_repair_cost) / mean_life
