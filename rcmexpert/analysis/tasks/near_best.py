"""How closely an interval that cost has set must be kept: the range that costs little more than the least."""

import math
from collections.abc import Callable, Iterable
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks import hidden_tests, intervals
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.outcomes import outcome_at
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.numeric.age import minimal_repair_rate
from rcmexpert.numeric.cost_range import AgeCost, CostValley, near_best_ranges


class IntervalRange(NamedTuple):
    """`high` is None if no longer interval costs much more. Both are None unless cost set the interval."""

    low: float | None = None
    high: float | None = None
    is_cut_short: bool = False  # a target, and not the cost, sets `high`


class NearBest:
    """The ranges of these jobs. Working them out together is much faster than one by one."""

    def __init__(self, jobs: Iterable[Job]) -> None:
        self._jobs = list(jobs)  # Jobs are not hashable. Keeping them stops Python reusing their ids.
        valleys = {id(job): valley for job in self._jobs if (valley := _valley(job))}
        ends = near_best_ranges(list(valleys.values()))
        self._ranges = {
            key: IntervalRange(low, None if math.isinf(high) else high, math.inf > high == valley.longest)
            for (key, valley), (low, high) in zip(valleys.items(), ends, strict=True)
        }

    def of(self, job: Job | None) -> IntervalRange:
        return self._ranges.get(id(job)) or IntervalRange()


def _valley(job: Job) -> CostValley | None:
    case, best, kind = job.case, job.computed_hours, job.task.interval
    if best is None or job.longest_hours is None:
        return None
    if kind == "age":
        return (
            CostValley(_cost_of_age_limit(case), best, job.longest_hours)
            if job.longest_hours > best
            else None
        )
    if kind == "failure_finding":
        return hidden_tests.cost_valley(case)
    return intervals.downtime_valley(case) if kind == "on_condition" else None


def _cost_of_age_limit(case: TaskCase) -> Callable[[float], float]:
    """The cost for which the age limit was chosen."""
    spec, life, work = case.spec, case.life, Calculation(keeps_steps=False)
    if case.is_hidden and spec.multiple_failure_cost and spec.demand_interval and not case.can_harm:
        return lambda age: outcome_at(case, age).cost or 0.0
    task_cost, each_failure = case.task_cost(work), case.mean_failure_cost(work)
    assert life is not None and task_cost is not None and each_failure is not None
    failure_cost = each_failure * case.share * spec.devices
    if case.repairs_minimally:
        return lambda age: task_cost / age + failure_cost * minimal_repair_rate(life, age)
    return AgeCost(life, task_cost, failure_cost)
