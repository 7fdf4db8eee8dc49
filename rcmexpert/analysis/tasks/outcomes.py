"""What a mode costs, and what risk is left, with any tasks at any intervals.

The plant that these figures describe is set out in docs/costs-and-risk.md.
"""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.records import record
from rcmexpert.numeric import age, on_condition
from rcmexpert.numeric.failure_finding import simplified_unavailability
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.protection import rates_with_renewal, rates_with_tests
from rcmexpert.numeric.uncertain_life import UncertainWeibull


class TimedTask(NamedTuple):
    case: TaskCase
    hours: float


@record
class Outcome:
    """Long-run figures for one operating hour of one unit, with all its devices. None is 'not known'.

    Of a task that several modes share, this is one mode's part, so the figures add up over modes.
    """

    cost: float | None = None  # of the tasks, the repairs and, if they are priced, the multiple failures
    task_cost: float | None = None  # of doing the tasks alone
    failures: float | None = None  # those that the tasks do not prevent
    unavailability: float | None = None  # the share of time that a hidden function is out of action
    multiple_failures: float | None = None
    prices_multiple_failures: bool = False


@dataclass(slots=True)
class _CostSum:
    """A cost that is added up term by term, with its formula. `total` is None once a price is not known."""

    template: str
    values: tuple[float, ...]
    total: float | None

    def add(self, term: str, rate: float, price: float | None) -> None:
        if self.total is None or price is None:
            self.total = None
            return
        self.template = f"{self.template} + {term}" if self.template else term
        self.values += rate, price
        self.total += rate * price


@record
class _Rates:
    """Events an hour, for all the modes that share the task."""

    failures: float
    caught: float = 0.0  # faults that a check finds in time
    unavailability: float | None = None


def outcome_at(case: TaskCase, hours: float | None) -> Outcome:
    """The cost and the risk if this one task is done every `hours`. With None, no task is done."""
    return outcome_of(case, [TimedTask(case, hours)] if hours else [], Calculation(keeps_steps=False))


def cost_by_interval(case: TaskCase) -> Callable[[float], float | None]:
    """The cost that `outcome_at` gives, as a function that is quick to call for many intervals."""
    work = Calculation(keeps_steps=False)
    is_costed_in_part = case.shared and case.shared.scheduled
    if case.is_hidden or case.repairs_minimally or case.task.interval != "age" or is_costed_in_part:
        return lambda hours: outcome_at(case, hours).cost
    life, task_cost, failure_cost = case.life, case.task_cost(work), case.failure_cost(work)
    if life is None or task_cost is None or failure_cost is None:
        return lambda hours: None
    of_failures = failure_cost * case.share * case.spec.devices
    return lambda hours: case.weight * age.age_cost_rate(life, hours, task_cost, of_failures)


def outcome_of(case: TaskCase, tasks: Sequence[TimedTask], work: Calculation) -> Outcome:
    """The same for any number of tasks on one mode. `case` gives the inputs about the failure itself."""
    life, failure_cost = case.life, case.failure_cost(work)
    if life is None:
        work.note_missing(life=None)
    task_cost, miss, limit = _effect_of(tasks, work)
    rates = None if life is None or miss is None else _rates(case, life, tasks, limit, miss)
    if rates is None:
        return Outcome(task_cost=task_cost)
    label, weight = "with the task" if tasks else "with no task", case.weight
    failures = weight * rates.failures
    if work.keeps_steps:
        work.step(f"Failures an hour {label}", _method(case, tasks, limit), (), failures)
    cost = _CostSum("{cost of doing it}", (task_cost or 0.0,), task_cost) if tasks else _CostSum("", (), 0.0)
    cost.add("{failures} x {Cf}", failures, failure_cost)
    if rates.caught:
        planned = _stated(case, tasks, "planned_repair_cost")
        work.note_missing(planned_repair_cost=planned)
        cost.add("{faults found in time} x {planned_repair_cost}", weight * rates.caught, planned)
    down = multiple = loss = None
    if rates.unavailability is not None:
        what = f"Time out of action {label}"
        down = work.step(
            what, "failed unnoticed, or under repair", (), weight * rates.unavailability, "share"
        )
        multiple = down / case.spec.demand_interval if case.spec.demand_interval else None
    if case.is_hidden and not case.can_harm:
        loss, demand = case.spec.multiple_failure_cost, case.spec.demand_interval
        if loss or case.spec.multiple_failure:
            work.note_missing(multiple_failure_cost=loss, demand_interval=demand)
        if loss and multiple is not None:
            cost.add("{multiple failures} x {multiple_failure_cost}", multiple, loss)
    if cost.total is not None:
        work.step(f"Cost {label}", cost.template, cost.values, cost.total, "money/h")
    return Outcome(cost.total, task_cost, failures, down, multiple, bool(loss) and multiple is not None)


def _effect_of(
    tasks: Sequence[TimedTask], work: Calculation
) -> tuple[float | None, float | None, float | None]:
    """What doing the tasks costs an hour, the chance that all checks miss a fault, and the age limit."""
    cost: float | None = 0
    miss: float | None = 1.0
    limit = None
    for task in tasks:
        own = _cost_of_doing(task, work)
        cost = None if cost is None or own is None else cost + own
        if task.case.is_age_based and (limit is None or task.hours < limit):
            limit = task.hours
    for task in tasks:
        if task.case.task.interval == "on_condition":
            own = miss_chance(task, work)
            miss = None if miss is None or own is None else miss * own
    return cost, miss, limit


def miss_chance(task: TimedTask, work: Calculation) -> float | None:
    """The share of faults that an on-condition task does not find in time to act."""
    spec, pf, what = task.case.spec, task.case.pf_hours, "Chance of missing the warning, m"
    detection, response = spec.detection or 1.0, spec.response_time or 0.0
    if pf is None and detection < 1:
        work.note_missing(pf_interval=None)
        return None
    if pf is None or (detection == 1 and task.hours <= pf - response):
        return work.step(what, "every check is assumed to find the fault", (), 0.0, "share")
    template = "(1 - {detection}) for each check that fits into ({P-F} - {response_time}) / {T}"
    miss = on_condition.miss_probability(pf, response, task.hours, detection)
    return work.step(what, template, (detection, pf, response, task.hours), miss, "share")


def _stated(case: TaskCase, tasks: Sequence[TimedTask], name: str) -> float | None:
    specs = (case.spec, *(task.case.spec for task in tasks))
    return next((value for spec in specs if (value := getattr(spec, name)) is not None), None)


def _cost_of_doing(task: TimedTask, work: Calculation) -> float | None:
    case, what = task.case, "Cost of doing the task"
    if (cost := case.task_cost(work)) is None:
        return None
    times = case.part * tasks_an_hour(task)
    return work.step(what, "{Cp} x {tasks an hour}", (cost, times), cost * times, "money/h")


def tasks_an_hour(task: TimedTask) -> float:
    """An age limit is reached less often than once an interval, because a failure renews the unit."""
    case, life = task.case, task.case.life
    on_fixed_dates = case.repairs_minimally or (case.shared and case.shared.on_fixed_dates)
    if not case.is_age_based or life is None or on_fixed_dates:
        return 1 / task.hours
    if case.is_hidden:
        protection = case.protection(life.mean)
        return rates_with_renewal(protection, life.share(case.share), task.hours, _demand_rate(case)).tasks
    return life.removal_rates(task.hours)[1]


def _demand_rate(case: TaskCase) -> float:
    return 1 / case.spec.demand_interval if case.spec.demand_interval else 0.0


def _rates(
    case: TaskCase, life: Life, tasks: Sequence[TimedTask], limit: float | None, miss: float
) -> _Rates | None:
    """None if failures come ever faster with nothing to stop them, so that there is no long run."""
    devices = case.spec.devices
    if limit and case.repairs_minimally:
        each = case.share * age.minimal_repair_rate(life, limit)
    elif limit:
        each = case.share * life.removal_rates(limit)[0]
    elif case.repairs_minimally and life.variation < 1 - 1e-9:
        return None
    else:
        each = case.share / life.mean
    if not case.is_hidden:
        return _Rates(devices * each * miss, devices * each * (1 - miss))
    looks = [task.hours for task in tasks if task.case.task.interval in ("failure_finding", "on_condition")]
    if looks:
        return _rates_when_checked(case, each, miss, min(*looks, limit or math.inf))
    if limit:
        renewed = rates_with_renewal(
            case.protection(life.mean), life.share(case.share), limit, _demand_rate(case)
        )
        return _Rates(renewed.failures, unavailability=renewed.unavailability)
    if not (case.spec.demand_interval and each):
        return _Rates(devices * each)
    untested = rates_with_tests(case.protection(1 / each), math.inf, _demand_rate(case))
    return _Rates(untested.failures, unavailability=untested.unavailability)


def _rates_when_checked(case: TaskCase, each: float, miss: float, hours: float) -> _Rates:
    """A failure that no check foresaw is found at the next check or test. A foreseen one is repaired."""
    failures = down = 0.0
    if each * miss:
        down, failures, _ = rates_with_tests(case.protection(1 / (each * miss)), hours, _demand_rate(case))
    caught = each * (1 - miss)
    in_repair = simplified_unavailability(case.protection(1 / caught), 0) if caught else 0.0
    working = (1 - down) / (1 + in_repair * (1 - down))
    return _Rates(failures, case.spec.devices * caught * working, down + (1 - down) * in_repair * working)


def _method(case: TaskCase, tasks: Sequence[TimedTask], limit: float | None) -> str:
    """How the rate of failures was worked out, for `explain`."""
    rate = "1 / mean life"
    if limit:
        rate = "-ln R(T) / T" if case.repairs_minimally else "F(T) / M(T)"
    if isinstance(case.life, UncertainWeibull) and not case.is_hidden:
        rate = f"the average of {rate}"
    if "on_condition" in [task.case.task.interval for task in tasks]:
        rate += " x m"
    if case.behaviour.share < 1:
        rate += " x this mode's share"
    if case.spec.devices > 1:
        rate += " x devices"
    return f"{rate}, for the time that a device is working" if case.is_hidden else rate
