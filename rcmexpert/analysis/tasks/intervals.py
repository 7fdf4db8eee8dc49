"""Computes a task's interval in hours. Where there is none, the reason is recorded in the Calculation."""

import math
from collections.abc import Callable

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.age_limits import age_limit
from rcmexpert.analysis.tasks.formulas import formula_interval
from rcmexpert.analysis.tasks.hidden_tests import check_repair_time, failure_finding_interval
from rcmexpert.analysis.tasks.targets import ComputedInterval, shortest_of
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.wording import as_words, hours
from rcmexpert.numeric import on_condition
from rcmexpert.numeric.cost_range import CostValley
from rcmexpert.study.units import hours_in

METHOD_IS_FOR = {"minimal_repair": "age", "least_downtime": "on_condition"}


def computed_interval(case: TaskCase, work: Calculation) -> ComputedInterval | None:
    method = case.spec.interval_method
    if method and METHOD_IS_FOR[method] == case.task.interval and not case.goes_by_cost:
        work.add_finding(
            "method-not-allowed",
            f"The '{as_words(method)}' method was not used, because it considers only cost. More than money "
            "is at stake in this failure, so remove the interval method.",
        )
    if case.task.interval == "age":
        return age_limit(case, work)
    if case.task.formula:
        interval = formula_interval(case.task.formula, case, work)
    else:
        interval = _CALCULATORS[case.task.interval or "given"](case, work)
    return ComputedInterval(interval, interval) if interval else None


def _on_condition(case: TaskCase, work: Calculation) -> float | None:
    if not any(task.interval == "age" for task in (case.decision.task, *case.decision.added) if task):
        check_repair_time(case, work)  # Beside an age limit, there are fewer repairs than the life gives.
    if case.spec.interval_method != "least_downtime" or not case.goes_by_cost:
        return _within_pf(case, work)
    limits = {"least downtime": _least_downtime(case, work)}
    if case.spec.pf_interval is not None:
        limits["what P-F allows"] = _within_pf(case, work)
    return shortest_of("Interval", limits, work)


def downtime_valley(case: TaskCase) -> CostValley | None:
    """The downtime of checks and breakdowns, relative to the least. None unless it sets the interval."""
    work = Calculation()
    if case.spec.interval_method != "least_downtime" or not case.goes_by_cost:
        return None
    best, longest = _least_downtime(case, work), _within_pf(case, work) if case.spec.pf_interval else math.inf
    if not (best and longest and longest > best):
        return None
    return CostValley(lambda interval: (best / interval + interval / best) / 2, best, longest)


def _within_pf(case: TaskCase, work: Calculation) -> float | None:
    spec = case.spec
    pf, response = case.pf_hours, spec.response_time or 0.0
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
    mean_life, mttr, duration = case.mean_life, case.mttr, case.spec.task_duration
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


def _given(case: TaskCase, work: Calculation) -> None:
    work.note_missing(interval=case.spec.interval)


_CALCULATORS: dict[str, Callable[[TaskCase, Calculation], float | None]] = {
    "on_condition": _on_condition,
    "failure_finding": failure_finding_interval,
    "given": _given,
}
