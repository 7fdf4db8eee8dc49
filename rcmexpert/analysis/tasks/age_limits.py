"""The age at which to restore or discard a unit, based on cost, on risk or on availability."""

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import figure, percent
from rcmexpert.logic.evidence import HARMFUL
from rcmexpert.numeric import age
from rcmexpert.numeric.life import Life, Weibull

_HIGH_RISK = 0.1
# An age limit is useless if a smaller share of the units than this lives to reach it.
_LEAST_SURVIVING = 1e-9
_ADVICE = "Check the inputs. If they are right, choose another task."
_TOO_LITTLE_WEAR = f"An age limit saves nothing, because the unit shows too little wear. {_ADVICE}"
_FREE_TASK = "There is no best age limit, because the task's cost is given as zero. Enter its real cost."


def age_limit(case: TaskCase, work: Calculation) -> float | None:
    work.note_missing(life=case.behaviour.life)
    match case.decision.basis:
        case "cost" if case.decision.like in HARMFUL:
            return _for_cost_despite_harm(case, work)
        case "cost":
            return _for_cost(case, work)
        case "risk":
            return _require_positive(_for_risk(case, work), work)
        case "availability":
            return _require_positive(_for_availability(case, work), work)
    work.missing.append("basis")
    return None


def allowed_unavailability(case: TaskCase, work: Calculation) -> float | None:
    """U, the share of time that the protection may be out of action. Of two targets, the stricter wins."""
    spec, what = case.spec, "Allowed unavailability, U"
    targets = []
    if spec.availability:
        allowed = 1 - spec.availability
        targets.append(work.step(what, "1 - {availability}", (spec.availability,), allowed, "share"))
    if spec.demand_interval and spec.tolerable_interval:
        values = spec.demand_interval, spec.tolerable_interval
        template = "{demand_interval} / {tolerable_interval}"
        targets.append(work.step(what, template, values, values[0] / values[1], "share"))
    if not targets:
        intervals = {"demand_interval": spec.demand_interval, "tolerable_interval": spec.tolerable_interval}
        work.note_missing(**(intervals if any(intervals.values()) else {"availability": None}))
        return None
    if min(targets) >= 1:
        work.add_finding(
            "no-target",
            "There is no interval, because the target would be met even with no protection. Check that the "
            "time between demands and the tolerable time between multiple failures are not swapped.",
        )
        return None
    return min(targets)


def _for_cost(case: TaskCase, work: Calculation) -> float | None:
    life, task_cost, failure_cost = case.behaviour.life, case.task_cost(work), case.failure_cost(work)
    if life is None or task_cost is None or failure_cost is None:
        return None
    # Under minimal repair, failures come ever faster. A renewal can then pay even if one failure costs less.
    if case.spec.interval_method == "minimal_repair" and failure_cost:
        return _minimal_repair(life, task_cost, failure_cost, work)
    if failure_cost <= task_cost:
        costs = f"a failure ({figure(failure_cost)}) costs no more than the task ({figure(task_cost)})"
        return _no_optimum(work, f"An age limit saves nothing, because {costs}. {_ADVICE}")
    best = age.optimal_age(life, task_cost, failure_cost)
    if best is None:
        return _no_optimum(work, _TOO_LITTLE_WEAR if task_cost else _FREE_TASK)
    if life.reliability(best.age) < _LEAST_SURVIVING:
        text = "An age limit saves almost nothing, as units fail before the best age. Choose another task."
        work.add_finding("not-worth-doing", text)
        return None
    template = "the T that minimises ({Cp} R(T) + {Cf} F(T)) / M(T)"
    return work.step("Age limit of least cost", template, (task_cost, failure_cost), best.age, "h")


def _for_cost_despite_harm(case: TaskCase, work: Calculation) -> float | None:
    limit = _for_cost(case, work)
    if not case.spec.tolerable_probability:
        work.add_finding(
            "risk-ignored",
            "The age limit is based on cost alone, although the failure can harm people or the environment. "
            "Enter the tolerable chance of failure, or change the rules to base the limit on risk.",
        )
        return limit
    safe = _require_positive(_for_risk(case, work), work)
    if limit is None or safe is None:
        return safe
    template = "the lesser of {least cost} and {what the risk allows}"
    return work.step("Age limit", template, (limit, safe), min(limit, safe), "h")


def _minimal_repair(life: Life, task_cost: float, failure_cost: float, work: Calculation) -> float | None:
    if not isinstance(life, Weibull) or life.location:
        text = "There is no age limit, because the minimal repair method needs a two-parameter Weibull life."
        return _no_optimum(work, f"{text} Use that life model, or remove the interval method.")
    limit = age.minimal_repair_age(life.shape, life.scale, task_cost, failure_cost)
    if not limit:
        return _no_optimum(work, _TOO_LITTLE_WEAR if task_cost else _FREE_TASK)
    template = "{scale} x ({Cp} / ({Cf} x ({shape} - 1)))^(1/{shape})"
    values = life.scale, task_cost, failure_cost, life.shape
    return work.step("Age limit under minimal repair", template, values, limit, "h")


def _no_optimum(work: Calculation, text: str) -> float | None:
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
            f"The age limit lets {percent(tolerable)} of the units fail. Check the tolerable chance of "
            "failure: it is the share that may fail, not the share that must survive.",
        )
    template = "the age by which {tolerable_probability} of the units fail"
    limit = behaviour.life.quantile(tolerable)
    work.step("Age at the tolerable risk", template, (tolerable,), limit, "h")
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


def _require_positive(limit: float | None, work: Calculation) -> float | None:
    if limit is None or limit > 0:
        return limit
    work.add_finding(
        "no-safe-age",
        "No age limit meets the target, because the life data cannot rule out very early failures. "
        "Collect more failure data, check the life model, or choose another task.",
    )
    return None
