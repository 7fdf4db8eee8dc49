"""How often to test for a hidden failure: by the availability needed or, for money alone, by cost."""

import math
from dataclasses import replace
from functools import partial

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.targets import (
    allowed_unavailability,
    has_availability_target,
    shortest_of,
    shortest_practical,
)
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import hours, percent
from rcmexpert.numeric import failure_finding
from rcmexpert.numeric.cost_range import CostValley
from rcmexpert.numeric.failure_finding import Protection

MORE_COVER = "Shorten the repair, or add cover such as a second device."
_WHAT = "Failure-finding interval"
_SHORTEST_TEST_INTERVAL = 1.0  # hours


def failure_finding_interval(case: TaskCase, work: Calculation) -> float | None:
    work.note_missing(life=case.mean_life)
    limits = {}
    if _goes_by_cost(case):
        limits["least cost"] = _for_cost(case, work)
    if not limits or has_availability_target(case):
        limits["what the target allows"] = _for_availability(case, work)
    return shortest_of(_WHAT, limits, work)


def cost_valley(case: TaskCase) -> CostValley | None:
    """The cost of the tests and the multiple failures. None unless that cost sets the interval."""
    work, demand, loss = Calculation(), case.spec.demand_interval, case.spec.multiple_failure_cost
    best = _for_cost(case, work) if _goes_by_cost(case) else None
    if not (best and case.mean_life and demand and loss and (each := case.task_cost(work))):
        return None
    longest = _for_availability(case, work) if has_availability_target(case) else math.inf
    cost = partial(failure_finding.cost_of_testing, case.protection(case.mean_life), demand, each, loss)
    return CostValley(cost, best, longest) if longest and longest > best else None


def _goes_by_cost(case: TaskCase) -> bool:
    spec = case.spec
    if spec.multiple_failure != "economic" or case.can_harm:
        return False
    if spec.devices > 1:
        return bool(spec.multiple_failure_cost and spec.demand_interval and case.task_cost(Calculation()))
    return bool(spec.multiple_failure_cost or not (spec.availability or spec.tolerable_interval))


def _for_cost(case: TaskCase, work: Calculation) -> float | None:
    mean_life, cost = case.mean_life, case.task_cost(work)
    demand, loss = case.spec.demand_interval, case.spec.multiple_failure_cost
    work.note_missing(demand_interval=demand, multiple_failure_cost=loss)
    if mean_life is None or demand is None or loss is None or cost is None:
        return None
    if not cost:
        work.add_finding("no-optimum", "A test that costs nothing has no best interval. Enter its real cost.")
        return None
    template = "sqrt(2 x {mean life} x {demand_interval} x {Cp} / {multiple_failure_cost})"
    if case.spec.devices > 1:
        template = "for devices of {mean life} h, needed every {demand_interval} h, the T that minimises "
        template += "{Cp} / T + {multiple_failure_cost} x the rate of multiple failures"
    best = failure_finding.economic_failure_finding_interval(case.protection(mean_life), demand, cost, loss)
    return work.step(f"{_WHAT} of least cost", template, (mean_life, demand, cost, loss), best, "h")


def _for_availability(case: TaskCase, work: Calculation) -> float | None:
    allowed = allowed_unavailability(case, work)
    if case.mean_life is None or allowed is None:
        return None
    protection = case.protection(case.mean_life)
    interval = failure_finding.failure_finding_interval(protection, allowed)
    if not interval:
        _refuse_for_repairs(protection, allowed, work)
        return None
    _record_formula(protection, allowed, interval, work)
    _check_practical(case, protection, allowed, interval, work)
    return interval


def check_repair_time(case: TaskCase, work: Calculation) -> None:
    """A check that finds a fault early does not spare its repair, so repairs alone can miss the target."""
    if case.is_hidden and case.mean_life and has_availability_target(case):
        protection, allowed = case.protection(case.mean_life), allowed_unavailability(case, Calculation())
        if allowed and failure_finding.simplified_unavailability(protection, 0) >= allowed:
            _refuse_for_repairs(protection, allowed, work)


def _refuse_for_repairs(protection: Protection, allowed: float, work: Calculation) -> None:
    in_repair = min(failure_finding.simplified_unavailability(protection, 0), 1)
    work.add_finding(
        "repair-too-slow",
        f"No test interval meets the target, because repairs of {hours(protection.repair_time)} alone "
        f"keep the protection out of action {percent(in_repair)} of the time, and {percent(allowed)} is "
        f"allowed. {MORE_COVER}",
    )


def _record_formula(protection: Protection, allowed: float, interval: float, work: Calculation) -> None:
    mean_life, repair, devices = protection.mean_life, protection.repair_time, protection.devices
    if devices == 1 and repair:
        work.step(_WHAT, "2 x ({U} x {mean life} - {MTTR})", (allowed, mean_life, repair), interval, "h")
        return
    if devices == 1:
        work.step(_WHAT, "2 x {U} x {mean life}", (allowed, mean_life), interval, "h")
        return
    fatal, template = protection.fatal, "{devices} - {devices_needed} + 1"
    work.step("Failed devices that disable the protection, r", template, (devices, protection.needed), fatal)
    if repair or protection.common_cause:
        template = (
            "the T at which IEC 61508's formula gives {U}, if {r} of {devices} devices must fail, each lasts "
            "{mean life} h, a repair takes {MTTR} h, and the common-cause share is {common_cause}"
        )
        values = allowed, fatal, devices, mean_life, repair, protection.common_cause
        work.step(_WHAT, template, values, interval, "h")
    else:
        template = "{mean life} x (({r} + 1) x {U} / C({devices}, {r}))^(1/{r})"
        work.step(_WHAT, template, (mean_life, fatal, allowed, devices), interval, "h")


def _check_practical(
    case: TaskCase, protection: Protection, allowed: float, interval: float, work: Calculation
) -> None:
    """An analyst whose own interval meets the target has judged that it is practical."""
    own = case.spec.interval
    if interval >= shortest_practical(case) or (own and own <= interval):
        return
    text = f"The target needs a test every {hours(interval, 3)}, which is not practical."
    if failure_finding.failure_finding_interval(replace(protection, repair_time=0.0), allowed) > 2 * interval:
        why = f"Repairs of {hours(protection.repair_time)} take most of the allowed time out of action."
        work.add_finding("repair-too-slow", f"{text} {why} {MORE_COVER}")
    elif interval < max(_SHORTEST_TEST_INTERVAL, 2 * (case.spec.task_duration or 0)):
        advice = "Fit a more reliable device, or add cover such as a second device."
        work.add_finding("test-impractical", f"{text} {advice}")
