"""The cost per operating hour of one unit: with the task, and with repair on failure only."""

from dataclasses import dataclass
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.intervals import pf_hours
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import hours
from rcmexpert.numeric import age, failure_finding, on_condition
from rcmexpert.numeric.life import Life
from rcmexpert.study.model import Mode

_WITH_TASK = "Cost with the task"
_LEAST_SAVING = 0.01


@dataclass(frozen=True, slots=True)
class Costs:
    """A cost is None if an input is missing. `worth_doing` is None if the two costs cannot be compared."""

    with_task: float | None = None
    on_failure: float | None = None
    worth_doing: bool | None = None


class _Inputs(NamedTuple):
    """What every formula for the cost with a task needs: T, Cp, Cf and the mean life."""

    interval: float
    task_cost: float
    failure_cost: float
    mean_life: float


def cost_rates(case: TaskCase, interval: float | None, scheduled: float | None, work: Calculation) -> Costs:
    failure_cost, mean_life = case.failure_cost(work), _mean_life(case)
    work.note_missing(life=mean_life)
    task_cost = case.task_cost(work) if case.task.interval else None
    if failure_cost is None or mean_life is None:
        return Costs()
    on_failure, template = failure_cost / mean_life, "{Cf} / {mean life}"
    work.step("Cost of repair on failure", template, (failure_cost, mean_life), on_failure, "money/h")
    if not case.task.interval:
        return Costs(None if case.task.redesign or case.task.combines else on_failure, on_failure)
    if task_cost is None or interval is None or scheduled is None:
        work.note_missing(interval=interval)
        return Costs(None, on_failure)
    inputs = _Inputs(scheduled, task_cost, failure_cost, mean_life)
    if case.is_age_based and (life := case.behaviour.life):
        rate = _age_limit(life, inputs, work)
        # The exact interval must save at least 1%. The rounded one only has to save something.
        most = (1 - _LEAST_SAVING) * on_failure
        saves = rate <= most or age.age_cost_rate(life, interval, task_cost, failure_cost) <= most
        if saves and rate >= on_failure:
            text = (
                f"The age limit saves money at {hours(interval)}, but not when rounded down for the "
                "schedule. Enter your own interval near that figure, or set finer planning steps."
            )
            work.add_finding("step-too-coarse", text)
        return Costs(rate, on_failure, saves and rate < on_failure)
    if case.task.interval == "on_condition":
        checked = _on_condition(case.spec, inputs, work)
        # If the checks alone cost more than the failures, the cost of a planned repair does not matter.
        least = task_cost / scheduled if checked is None else checked
        return Costs(checked, on_failure, False if least >= on_failure else None if checked is None else True)
    if case.task.interval == "failure_finding":
        return Costs(_failure_finding(case.spec, inputs, work), on_failure)
    template = "{Cp} / {T} + {repair on failure}, assuming that the task prevents no failures"
    rate = task_cost / scheduled + on_failure
    work.step(_WITH_TASK, template, (task_cost, scheduled, on_failure), rate, "money/h")
    return Costs(rate, on_failure)


def _mean_life(case: TaskCase) -> float | None:
    """For an age limit, use the mean of the same life model, so that the two costs can be compared."""
    life = case.behaviour.life
    return life.mean if life and case.is_age_based else case.behaviour.mean_life


def _age_limit(life: Life, inputs: _Inputs, work: Calculation) -> float:
    limit, task_cost, failure_cost, _ = inputs
    survives, fails, in_service = life.reliability(limit), life.unreliability(limit), life.mean_up_to(limit)
    return work.step(
        _WITH_TASK,
        "({Cp} x {R(T)} + {Cf} x {F(T)}) / {M(T)}",
        (task_cost, survives, failure_cost, fails, in_service),
        (task_cost * survives + failure_cost * fails) / in_service,
        "money/h",
    )


def _on_condition(spec: Mode, inputs: _Inputs, work: Calculation) -> float | None:
    interval, task_cost, failure_cost, mean_life = inputs
    pf, response = pf_hours(spec.pf_interval, mean_life), spec.response_time or 0.0
    planned = spec.planned_repair_cost
    what = "Chance of missing the warning, m"
    if pf is None and spec.detection is not None:
        work.note_missing(pf_interval=None)
        return None
    if pf is not None and (spec.detection is not None or interval > pf - response):
        detection = spec.detection or 1.0
        template = "(1 - {detection})^floor(({P-F} - {response_time}) / {T})"
        miss = on_condition.miss_probability(pf, response, interval, detection)
        work.step(what, template, (detection, pf, response, interval), miss, "share")
    else:
        miss = work.step(what, "every check is assumed to find the fault", (), 0.0, "share")
    work.note_missing(planned_repair_cost=planned)
    if planned is None:
        return None
    return work.step(
        _WITH_TASK,
        "{Cp} / {T} + ({m} x {Cf} + (1 - {m}) x {planned_repair_cost}) / {mean life}",
        (task_cost, interval, miss, failure_cost, planned, mean_life),
        on_condition.on_condition_cost_rate(interval, mean_life, task_cost, failure_cost, planned, miss),
        "money/h",
    )


def _failure_finding(spec: Mode, inputs: _Inputs, work: Calculation) -> float | None:
    interval, task_cost, failure_cost, mean_life = inputs
    loss, demand = spec.multiple_failure_cost, spec.demand_interval
    work.note_missing(multiple_failure_cost=loss, demand_interval=demand)
    if loss is None or demand is None:
        return None
    unavailable = failure_finding.unavailability_at(interval, mean_life, spec.devices, spec.devices_needed)
    return work.step(
        _WITH_TASK,
        "{Cp} / {T} + {Cf} / {mean life} "
        "+ {multiple_failure_cost} x {unavailability at T} / {demand_interval}",
        (task_cost, interval, failure_cost, mean_life, loss, unavailable, demand),
        failure_finding.failure_finding_cost_rate(
            interval, mean_life, task_cost, failure_cost, loss, demand, unavailable
        ),
        "money/h",
    )
