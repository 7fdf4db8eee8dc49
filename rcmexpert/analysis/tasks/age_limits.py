"""The age at which to restore or discard a unit: the least that cost, risk and availability allow."""

import math

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.harm import may_harm
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.analysis.life.safe_ages import beyond_estimate_text, estimate_reaches, lower_age_bound
from rcmexpert.analysis.tasks.hidden_tests import MORE_COVER
from rcmexpert.analysis.tasks.outcomes import outcome_at
from rcmexpert.analysis.tasks.targets import (
    ComputedInterval,
    allowed_unavailability,
    has_availability_target,
    shortest_of,
    shortest_practical,
)
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import figure, hours, percent
from rcmexpert.numeric import age, protection
from rcmexpert.numeric.life import Life, Weibull
from rcmexpert.numeric.roots import find_minimum
from rcmexpert.numeric.uncertain_life import UncertainWeibull

# An age limit is useless if a smaller share of the units than this lives to reach it.
_LEAST_SURVIVING = 1e-9
# A limit below this share of the mean life is not practical if it is also under a day, or if lack of data
# has cut it to less than the second share of the fitted model's own limit.
_SLIVER_OF_LIFE, _SLIVER_OF_ESTIMATE = 0.02, 0.1
_ADVICE = "Check the inputs, or enter your own interval."
_TOO_LITTLE_WEAR = f"An age limit saves nothing, because the unit shows too little wear. {_ADVICE}"
_FREE_TASK = "There is no best age limit, because the task's cost is given as zero. Enter its real cost."
_RENEWAL_DOES_NOT_HELP = (
    "Renewal at a fixed age would not lower the risk, because a new unit is as likely to fail as an old one, "
    "or more so. Check the life data."
)
_COST = "least cost"
_AVERAGED = ", averaged over the lives that the data leave possible"


def age_limit(case: TaskCase, work: Calculation) -> ComputedInterval | None:
    """Every target that the study states applies, whatever the rules base the limit on."""
    work.note_missing(life=case.life)
    basis = case.decision.basis
    if basis is None:
        work.missing.append("basis")
        return None
    by_cost = basis == "cost" or _is_priced_without_target(case)
    needed = None if by_cost else basis
    if by_cost and case.can_harm:
        needed = "availability" if case.is_hidden else "risk"
    limits = {}
    if needed == "risk" or case.spec.tolerable_probability:
        limits["what the risk allows"] = _for_risk(case, work)
    if needed == "availability" or (case.is_hidden and has_availability_target(case)):
        limits["what the availability allows"] = _for_availability(case, work)
    longest = min(limit or 0.0 for limit in limits.values()) if limits else math.inf
    if by_cost:
        # Beside a target, it is no fault that no limit pays. Against harm, the costs need not even be known.
        costing = Calculation() if limits else work
        cheapest = _for_cost(case, costing)
        if costing is work:
            limits[_COST] = cheapest
        elif cheapest or (costing.missing and not case.can_harm):
            limits[_COST] = cheapest
            work.lines += costing.lines
            work.missing += costing.missing
    limit = shortest_of("Age limit", limits, work)
    return ComputedInterval(limit, longest) if limit else None


def _is_priced_without_target(case: TaskCase) -> bool:
    spec = case.spec
    if spec.multiple_failure != "economic" or not case.is_hidden or has_availability_target(case):
        return False
    outcome = outcome_at(case, case.mean_life)
    return outcome.prices_multiple_failures and outcome.cost is not None and not spec.tolerable_interval


def _for_cost(case: TaskCase, work: Calculation) -> float | None:
    life, task_cost, each_failure = case.life, case.task_cost(work), case.mean_failure_cost(work)
    if life is None or task_cost is None or each_failure is None:
        return None
    if not task_cost and not life.earliest:
        return _no_optimum(work, _FREE_TASK)
    if case.is_hidden and case.spec.multiple_failure_cost and case.spec.demand_interval and not case.can_harm:
        return _for_cost_of_multiple_failures(case, life, work)
    failure_cost = each_failure * case.share * case.spec.devices
    if failure_cost != each_failure:
        values = each_failure, case.share, case.spec.devices
        work.step("Cf, set against one task", "{Cf} x {share} x {devices}", values, failure_cost, "money")
    # Under minimal repair, failures come ever faster. A renewal can then pay even if one failure costs less.
    if case.repairs_minimally and failure_cost:
        return _minimal_repair(life, task_cost, failure_cost, work)
    if failure_cost <= task_cost:
        costs = f"a failure ({figure(failure_cost)}) costs no more than the task ({figure(task_cost)})"
        if case.share < 1:
            costs = f"it prevents only {percent(case.share)} of the item's failures, too few to pay for it"
        return _no_optimum(work, f"An age limit saves nothing, because {costs}. {_ADVICE}")
    best = age.optimal_age(life, task_cost, failure_cost)
    if best is None:
        return _no_optimum(work, _TOO_LITTLE_WEAR)
    if life.reliability(best.age) < _LEAST_SURVIVING:
        work.add_finding(
            "not-worth-doing", "An age limit saves almost nothing, as units fail before the best age."
        )
        return None
    template = "the T that minimises ({Cp} R(T) + {Cf} F(T)) / M(T)"
    if isinstance(life, UncertainWeibull):
        template += _AVERAGED
    return work.step("Age limit of least cost", template, (task_cost, failure_cost), best.age, "h")


def _for_cost_of_multiple_failures(case: TaskCase, life: Life, work: Calculation) -> float | None:
    def cost(log_age: float) -> float:
        return outcome_at(case, math.exp(log_age)).cost or 0.0

    # The cost levels off at high ages, so the valley is first found in coarse steps.
    coarse = min((math.log(life.mean) + step for step in range(-12, 4)), key=cost)
    best = find_minimum(cost, coarse - 1, coarse + 1, 1e-4)
    if cost(best) >= (outcome_at(case, None).cost or 0.0) * (1 - 1e-6):
        return _no_optimum(
            work, f"An age limit costs more than the multiple failures that it prevents. {_ADVICE}"
        )
    template = "the T at which renewals, repairs and multiple failures together cost least"
    return work.step("Age limit of least cost", template, (), math.exp(best), "h")


def _minimal_repair(life: Life, task_cost: float, failure_cost: float, work: Calculation) -> float | None:
    if not isinstance(life, Weibull) or life.location:
        text = "There is no age limit, because the minimal repair method needs a two-parameter Weibull life."
        return _no_optimum(work, f"{text} Use that life model, or remove the interval method.")
    values: tuple[float, ...]
    if isinstance(life, UncertainWeibull):
        limit = age.average_minimal_repair_age(life, task_cost, failure_cost)
        template, values = (
            "the T that minimises ({Cp} - {Cf} ln R(T)) / T" + _AVERAGED,
            (task_cost, failure_cost),
        )
    else:
        limit = age.minimal_repair_age(life.shape, life.scale, task_cost, failure_cost)
        template = "{scale} x ({Cp} / ({Cf} x ({shape} - 1)))^(1/{shape})"
        values = life.scale, task_cost, failure_cost, life.shape
    if not limit:
        return _no_optimum(work, _TOO_LITTLE_WEAR)
    return work.step("Age limit under minimal repair", template, values, limit, "h")


def _no_optimum(work: Calculation, text: str) -> float | None:
    work.add_finding("no-optimum", text)
    return None


def _for_risk(case: TaskCase, work: Calculation) -> float | None:
    life, estimate, tolerable = case.life, case.behaviour.estimate, case.spec.tolerable_probability
    work.note_missing(tolerable_probability=tolerable)
    if life is None or estimate is None or tolerable is None:
        return None
    if (devices := case.spec.devices) > 1 and case.spec.devices_needed == devices:
        each = -math.expm1(math.log1p(-tolerable) / devices)
        template, what = "1 - (1 - {tolerable_probability})^(1/{devices})", "Tolerable chance for each device"
        tolerable = work.step(what, template, (tolerable, devices), each, "share")
    template = "the age by which {tolerable_probability} of the units fail"
    limit = fitted = life.share(case.share).quantile(tolerable)
    work.step("Age at the tolerable risk", template, (tolerable,), fitted, "h")
    failed = life.unreliability(fitted)
    is_beyond_estimate = _is_beyond_estimate(case, estimate, failed)
    if bound := lower_age_bound(estimate, tolerable, case.share):
        limit = bound.hours or 0.0
        work.step("Age limit", f"the lower 95% bound on that age, from {bound.source}", (), limit, "h")
    elif is_beyond_estimate:
        return _refuse(case, "no-safe-age", beyond_estimate_text(estimate, failed), work)
    if fitted > 0 and not case.is_hidden and not _lowers_failure_rate(life, fitted):
        return _refuse(case, "renewal-does-not-help", _RENEWAL_DOES_NOT_HELP, work)
    if _is_practical(case, life, fitted, limit):
        return limit
    if is_beyond_estimate:
        return _refuse(case, "no-safe-age", beyond_estimate_text(estimate, failed), work)
    target = f"a {percent(tolerable)} chance of failure"
    if 0 <= limit < fitted:
        return _refuse(case, "no-safe-age", _too_few_data(target, fitted, limit), work)
    early = f"by {hours(fitted, 3)}" if fitted > 0 else "at once"
    text = f"No practical age limit keeps to {target}, as that many fail {early}. Check the life model."
    return _refuse(case, "no-safe-age", text, work)


def _is_practical(case: TaskCase, life: Life, fitted: float, supported: float) -> bool:
    """`fitted` is the life model's own limit, and `supported` is what the data can vouch for."""
    impractical = max(shortest_practical(case), _SLIVER_OF_ESTIMATE * fitted)
    return supported >= min(_SLIVER_OF_LIFE * life.mean, impractical)


def _is_beyond_estimate(case: TaskCase, estimate: LifeEstimate, share_failed: float) -> bool:
    return may_harm(case.spec, case.decision) and not estimate_reaches(estimate, share_failed)


def _lowers_failure_rate(life: Life, limit: float) -> bool:
    return life.unreliability(limit) / life.mean_up_to(limit) * life.mean < 1 - 1e-6


def _too_few_data(target: str, fitted: float, limit: float) -> str:
    bound = f"only {hours(limit, 3)}" if limit else "no age at all"
    return (
        f"The failure data are too few to support a practical age limit for {target}. The fitted model gives "
        f"{hours(fitted, 3)}, but with 95% confidence the data support {bound}. Add the lives of more units, "
        "including those that have not failed; or enter a Weibull shape known from tests; or enter the "
        "maker's safe life as your own interval."
    )


def _for_availability(case: TaskCase, work: Calculation) -> float | None:
    life, allowed = case.life, allowed_unavailability(case, work)
    if life is None or allowed is None:
        return None
    devices = case.protection(life.mean)
    limit = protection.availability_age(devices, life.share(case.share), allowed)
    estimate = case.behaviour.estimate
    if limit and estimate and _is_beyond_estimate(case, estimate, failed := life.unreliability(limit)):
        if not (life := estimate.data_alone.life if estimate.data_alone else None):
            return _refuse(case, "no-safe-age", beyond_estimate_text(estimate, failed), work)
        work.step(
            "Life used",
            "from the data alone, as the prior does not reach so young an age",
            (),
            life.mean,
            "h",
        )
        limit = protection.availability_age(case.protection(life.mean), life.share(case.share), allowed)
    if _is_practical(case, life, limit, limit):
        template = "the T at which the protection is failed or under repair for {U} of the time"
        work.step("Age limit for the availability", template, (allowed,), limit, "h")
        return _if_data_support(case, life, limit, allowed, work)
    advice = (
        MORE_COVER if devices.repair_time else "Check the life model, or add cover such as a second device."
    )
    text = f"No practical age limit keeps the protection working {percent(1 - allowed)} of the time. {advice}"
    return _refuse(case, "no-safe-age", text, work)


def _if_data_support(
    case: TaskCase, life: Life, limit: float, allowed: float, work: Calculation
) -> float | None:
    """A high availability rests on the young end of the life, of which a few failures say almost nothing."""
    estimate, failed = case.behaviour.estimate, life.share(case.share).unreliability(limit)
    if estimate is None or not 0 < failed < 1 / 2 or not may_harm(case.spec, case.decision):
        return limit
    if (bound := lower_age_bound(estimate, failed, case.share)) is None:
        return limit
    supported = bound.hours or 0.0
    template = f"the lower 95% bound on the age by which as many fail, from {bound.source}"
    work.step("For comparison", template, (), supported, "h")
    if _is_practical(case, life, limit, supported):
        return limit
    target = f"an availability of {percent(1 - allowed, 6)}"
    return _refuse(case, "no-safe-age", _too_few_data(target, limit, supported), work)


def _refuse(case: TaskCase, finding_id: str, text: str, work: Calculation) -> float | None:
    """The analyst's own interval may rest on knowledge from outside the study, so it only gets a warning."""
    if case.spec.interval:
        reason = text.partition(". ")[0]
        advice = "Record in the mode's note what your interval is based on."
        work.add_finding(
            "interval-unsupported", f"The life data do not support your interval. {reason}. {advice}"
        )
    else:
        work.add_finding(finding_id, text)
    return None
