"""The age at which to restore or discard: for least cost, for a tolerable risk, or for an availability."""

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import figure, percent
from rcmexpert.logic.evidence import HARMFUL
from rcmexpert.numeric import age
from rcmexpert.numeric.life import Life, Weibull

_HIGH_RISK = 0.1
# An age that fewer units than this reach is no interval for a plan.
_LEAST_SURVIVING = 1e-9


def age_limit(case: TaskCase, work: Calculation) -> float | None:
    work.note_missing(life=case.behaviour.life)
    match case.decision.basis:
        case "cost" if case.decision.like in HARMFUL:
            return _for_cost_despite_harm(case, work)
        case "cost":
            return _for_cost(case, work)
        case "risk":
            return _above_zero(_for_risk(case, work), work)
        case "availability":
            return _above_zero(_for_availability(case, work), work)
    work.missing.append("basis")
    return None


def allowed_unavailability(case: TaskCase, work: Calculation) -> float | None:
    """U. Where both kinds of target are stated, the stricter one holds."""
    spec, what = case.spec, "Allowed unavailability, U"
    targets = []
    if spec.availability:
        targets.append(
            work.step(what, "1 - {availability}", (spec.availability,), 1 - spec.availability, "share")
        )
    if spec.demand_interval and spec.tolerable_interval:
        values = spec.demand_interval, spec.tolerable_interval
        template = "{demand_interval} / {tolerable_interval}"
        targets.append(work.step(what, template, values, values[0] / values[1], "share"))
    if not targets:
        if spec.demand_interval or spec.tolerable_interval:
            work.note_missing(
                demand_interval=spec.demand_interval, tolerable_interval=spec.tolerable_interval
            )
        else:
            work.note_missing(availability=None)
        return None
    if min(targets) >= 1:
        work.add_finding(
            "no-target",
            "The target asks for no protection at all. Demands are rarer than the multiple failures that "
            "can be tolerated; check that demand_interval and tolerable_interval are not swapped.",
        )
        return None
    return min(targets)


def _for_cost(case: TaskCase, work: Calculation) -> float | None:
    life, task_cost, failure_cost = case.behaviour.life, case.task_cost(work), case.failure_cost(work)
    if life is None or task_cost is None or failure_cost is None:
        return None
    # Minimal repairs come ever faster, so there a renewal can pay although it costs more than one of them.
    if case.spec.interval_method == "minimal_repair" and failure_cost:
        return _minimal_repair(life, task_cost, failure_cost, work)
    if failure_cost <= task_cost:
        reason = f"A failure costs {figure(failure_cost)}, no more than the task at {figure(task_cost)}"
        return _no_optimum(work, reason)
    best = age.optimal_age(life, task_cost, failure_cost)
    if best is None:
        reason = "The life does not wear out fast enough" if task_cost else "The task is said to be free"
        return _no_optimum(work, reason)
    if life.reliability(best.age) < _LEAST_SURVIVING:
        text = "An age limit would save next to nothing. No unit reaches the best one; choose another task."
        work.add_finding("not-worth-doing", text)
        return None
    template = "the T that minimises ({Cp} R(T) + {Cf} F(T)) / M(T)"
    return work.step("Age limit of least cost", template, (task_cost, failure_cost), best.age, "h")


def _for_cost_despite_harm(case: TaskCase, work: Calculation) -> float | None:
    limit = _for_cost(case, work)
    if not case.spec.tolerable_probability:
        work.add_finding(
            "risk-ignored",
            "The age limit is set by cost, although the failure can do harm. The rules ask for that; state a "
            "tolerable_probability to cap it, or have them set 'basis: risk'.",
        )
        return limit
    safe = _above_zero(_for_risk(case, work), work)
    if limit is None or safe is None:
        return safe
    template = "the lesser of {least cost} and {what the risk allows}"
    return work.step("Age limit", template, (limit, safe), min(limit, safe), "h")


def _minimal_repair(life: Life, task_cost: float, failure_cost: float, work: Calculation) -> float | None:
    if not isinstance(life, Weibull) or life.location:
        return _no_optimum(work, "The minimal_repair formula needs a two-parameter Weibull life")
    limit = age.minimal_repair_age(life.shape, life.scale, task_cost, failure_cost)
    if not limit:
        return _no_optimum(work, "The life does not wear out" if task_cost else "The task is said to be free")
    template = "{scale} x ({Cp} / ({Cf} x ({shape} - 1)))^(1/{shape})"
    values = life.scale, task_cost, failure_cost, life.shape
    return work.step("Age limit under minimal repair", template, values, limit, "h")


def _no_optimum(work: Calculation, reason: str) -> float | None:
    text = f"No age limit costs least. {reason}; check the inputs, or choose another task."
    work.add_finding("no-optimum", text)
    return None


def _for_risk(case: TaskCase, work: Calculation) -> float | None:
    behaviour, tolerable = case.behaviour, case.spec.tolerable_probability
    work.note_missing(tolerable_probability=tolerable)
    if behaviour.life is None or behaviour.estimate is None or tolerable is None:
        return None
    if tolerable > _HIGH_RISK:
        work.add_finding(
            "high-tolerable-risk",
            f"The age limit lets {percent(tolerable)} of the units fail. The tolerable_probability is the "
            "share that may fail, not the share that must survive; check it.",
        )
    template = "the age by which {tolerable_probability} of the units fail"
    limit = work.step(
        "Age at the tolerable risk", template, (tolerable,), behaviour.life.quantile(tolerable), "h"
    )
    request, fit = behaviour.estimate.request, behaviour.estimate.fit
    if request is None or fit is None:
        return limit
    from rcmexpert.numeric.bounds import b_life_lower_bound

    bound = b_life_lower_bound(request, fit, tolerable, behaviour.share) or 0.0
    return work.step("Age limit", "the lower 95% bound on that age, from the data", (), bound, "h")


def _for_availability(case: TaskCase, work: Calculation) -> float | None:
    life, allowed = case.behaviour.life, allowed_unavailability(case, work)
    if life is None or allowed is None:
        return None
    limit = age.availability_age(life, 1 - allowed)
    return work.step("Age limit", "the T at which M(T) / T falls to 1 - {U}", (allowed,), limit, "h")


def _above_zero(limit: float | None, work: Calculation) -> float | None:
    if limit is None or limit > 0:
        return limit
    work.add_finding(
        "no-safe-age",
        "No age limit meets the target. The life model, or the data behind it, allows none; gather "
        "more lives, check the model, or choose another task.",
    )
    return None
