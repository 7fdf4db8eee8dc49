"""Computes a task's interval in hours. Where there is none, the reason is recorded in the Calculation."""

from collections.abc import Callable

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.age_limits import age_limit, allowed_unavailability
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import as_words, hours, percent
from rcmexpert.numeric import failure_finding, on_condition
from rcmexpert.study.units import hours_in

# Above this unavailability, the linear formula for the failure-finding interval is only rough.
_MOST_UNAVAILABILITY = 0.05
_METHOD_IS_FOR = {"minimal_repair": "age", "least_downtime": "on_condition"}


def computed_interval(case: TaskCase, work: Calculation) -> float | None:
    method = case.spec.interval_method
    if method and _METHOD_IS_FOR[method] == case.task.interval and case.decision.basis != "cost":
        work.add_finding(
            "method-not-allowed",
            f"The '{as_words(method)}' method was not used, because it considers only cost. More than money "
            "is at stake in this failure, so remove the interval method.",
        )
    return _CALCULATORS[case.task.interval or "given"](case, work)


def pf_hours(pf_interval: float | str | None, mean_life: float | None) -> float | None:
    return mean_life if isinstance(pf_interval, str) else pf_interval


def _on_condition(case: TaskCase, work: Calculation) -> float | None:
    if case.spec.interval_method != "least_downtime" or case.decision.basis != "cost":
        return _within_pf(case, work)
    interval = _least_downtime(case, work)
    if case.spec.pf_interval is None:
        return interval
    limit = _within_pf(case, work)
    if interval is None or limit is None:
        return None
    template = "the lesser of {least downtime} and {what P-F allows}"
    return work.step("Interval", template, (interval, limit), min(interval, limit), "h")


def _within_pf(case: TaskCase, work: Calculation) -> float | None:
    spec = case.spec
    pf, response = pf_hours(spec.pf_interval, case.behaviour.mean_life), spec.response_time or 0.0
    if spec.pf_interval == "mttf":
        work.note_missing(life=pf)
        work.add_finding(
            "pf-from-mttf",
            "The mean life is used as the P-F interval, so the checks may be much too far apart. Find out "
            "how long it takes from the first warning sign to the failure, and enter that instead.",
        )
    work.note_missing(pf_interval=spec.pf_interval)
    checks = _checks_needed(case, work)
    if pf is not None and response >= pf:
        work.add_finding(
            "net-pf-too-short",
            f"The warning comes too late: it lasts {hours(pf)}, and you need {hours(response)} to act on it. "
            "Find an earlier warning sign, act faster, or choose another task.",
        )
        return None
    if pf is None or checks is None:
        return None
    return work.step(
        "On-condition interval",
        "the lesser of {P-F} / 2 and ({P-F} - {response_time}) / {n}",
        (pf, response, checks),
        on_condition.on_condition_interval(pf, response, checks),
        "h",
    )


def _checks_needed(case: TaskCase, work: Calculation) -> int | None:
    detection, miss = case.spec.detection, case.spec.tolerable_miss
    if detection is None or detection == 1:
        return 1
    work.note_missing(tolerable_miss=miss)
    if miss is None:
        return None
    template = "ln({tolerable_miss}) / ln(1 - {detection}), rounded up"
    checks = on_condition.checks_needed(detection, miss)
    return work.step("Checks needed within the P-F interval, n", template, (miss, detection), checks)


def _least_downtime(case: TaskCase, work: Calculation) -> float | None:
    mean_life, mttr, duration = case.behaviour.mean_life, case.behaviour.mttr, case.spec.task_duration
    work.note_missing(life=mean_life, repair=mttr, task_duration=duration)
    if mean_life is None or mttr is None or duration is None:
        return None
    month = hours_in("month", case.behaviour.settings.hours_per_year)
    return work.step(
        "Interval of least downtime (Jardine)",
        "{month} / sqrt({month} / {mean life} x {MTTR} / {task_duration})",
        (month, mean_life, mttr, duration),
        on_condition.least_downtime_interval(mean_life, mttr, duration, month),
        "h",
    )


def _failure_finding(case: TaskCase, work: Calculation) -> float | None:
    spec, mean_life = case.spec, case.behaviour.mean_life
    work.note_missing(life=mean_life)
    # With an availability target and no cost of a multiple failure, the target sets the interval.
    by_cost = spec.multiple_failure_cost or not (spec.availability or spec.tolerable_interval)
    if spec.multiple_failure == "economic" and spec.devices == 1 and by_cost:
        interval = _test_interval_for_cost(case, work)
        _check_target(case, interval, work)
    else:
        interval = _test_interval_for_availability(case, work)
    if spec.devices > 1:
        work.add_finding(
            "common-cause",
            "The interval is much too long if one cause can disable all the devices at once. Make sure that "
            "they fail independently, or work out the interval for a single device.",
        )
    if interval and mean_life:
        reached = failure_finding.unavailability_at(interval, mean_life, spec.devices, spec.devices_needed)
        if reached > _MOST_UNAVAILABILITY * (1 + 1e-9):
            work.add_finding(
                "high-unavailability",
                f"The protection would be out of action {percent(reached)} of the time. Check that you can "
                "tolerate that. Above 5%, the formula for the interval is also only rough.",
            )
    return interval


def _test_interval_for_cost(case: TaskCase, work: Calculation) -> float | None:
    mean_life, cost = case.behaviour.mean_life, case.task_cost(work)
    demand, loss = case.spec.demand_interval, case.spec.multiple_failure_cost
    work.note_missing(demand_interval=demand, multiple_failure_cost=loss)
    if mean_life is None or demand is None or loss is None or cost is None:
        return None
    if not cost:
        work.add_finding("no-optimum", "A test that costs nothing has no best interval. Enter its real cost.")
        return None
    return work.step(
        "Failure-finding interval of least cost",
        "sqrt(2 x {mean life} x {demand_interval} x {Cp} / {multiple_failure_cost})",
        (mean_life, demand, cost, loss),
        failure_finding.economic_failure_finding_interval(mean_life, demand, cost, loss),
        "h",
    )


def _check_target(case: TaskCase, economic: float | None, work: Calculation) -> None:
    on_target = _test_interval_for_availability(case, Calculation())
    if economic and on_target and economic > on_target:
        work.add_finding(
            "target-missed",
            f"The cheapest interval misses your availability target, which needs tests {hours(on_target)} "
            "apart. If the target must be met, do not mark the multiple failure as economic.",
        )


def _test_interval_for_availability(case: TaskCase, work: Calculation) -> float | None:
    mean_life, allowed = case.behaviour.mean_life, allowed_unavailability(case, work)
    if mean_life is None or allowed is None:
        return None
    what, fitted, needed = "Failure-finding interval", case.spec.devices, case.spec.devices_needed
    interval = failure_finding.failure_finding_interval(mean_life, allowed, fitted, needed)
    if fitted == 1:
        return work.step(what, "2 x {U} x {mean life}", (allowed, mean_life), interval, "h")
    fatal, template = fitted - needed + 1, "{devices} - {devices_needed} + 1"
    work.step("Failed devices that disable the protection, r", template, (fitted, needed), fatal)
    template = "{mean life} x (({r} + 1) x {U} / C({devices}, {r}))^(1/{r})"
    return work.step(what, template, (mean_life, fatal, allowed, fitted), interval, "h")


def _given(case: TaskCase, work: Calculation) -> None:
    work.note_missing(interval=case.spec.interval)


_CALCULATORS: dict[str, Callable[[TaskCase, Calculation], float | None]] = {
    "on_condition": _on_condition,
    "age": age_limit,
    "failure_finding": _failure_finding,
    "given": _given,
}
