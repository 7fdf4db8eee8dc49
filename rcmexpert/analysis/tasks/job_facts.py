"""The figures of a decided task, as facts that `warn` rules can test."""

from rcmexpert.analysis.decide import Decision, known_facts
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.analysis.tasks.targets import has_availability_target
from rcmexpert.core.wording import joined, money, percent
from rcmexpert.files.file_model import Value
from rcmexpert.study.units import hours_in


def facts_after_decision(decision: Decision, job: Job | None, units: int) -> dict[str, Value]:
    facts: dict[str, Value] = {"unsure_count": len(decision.unsure)}
    if decision.unsure:
        facts["unsure_questions"] = joined(decision.unsure)
    if job is None:
        return facts
    case, own, scheduled = job.case, job.case.spec.interval, job.scheduled_hours
    year, down = case.behaviour.settings.hours_per_year, job.costs.decided.unavailability
    tolerable = case.spec.tolerable_probability if job.task.interval == "age" else None
    is_test = job.task.interval == "failure_finding"
    return (facts | _cost_facts(job, year * units)) | known_facts(
        age_based=case.is_age_based,
        interval_hours=job.interval_hours,
        computed_hours=job.computed_hours,
        scheduled_hours=scheduled,
        interval_ratio=(scheduled or own) / job.computed_hours if own and job.computed_hours else None,
        net_pf_hours=job.net_pf_hours,
        tolerable_percent=tolerable and 100 * tolerable,
        unavailable_percent=100 * down / case.weight if down and job.timed and case.is_modelled else None,
        tests_per_day=hours_in("day", year) / scheduled if is_test and scheduled and not own else None,
        variation_from_constant=abs(case.life.variation - 1) if is_test and case.life else None,
    )


def _cost_facts(job: Job, hours_a_year: float) -> dict[str, Value]:
    """A task whose effect is not modelled, such as greasing, cannot be judged by its cost."""
    case, costs = job.case, job.costs
    worth_doing = job.worth_doing if case.is_modelled else None
    saving = (
        job.saving_share if worth_doing else None if worth_doing is None else min(job.saving_share or 0, 0)
    )
    has_target = has_availability_target(case) if case.is_hidden else bool(case.spec.tolerable_probability)
    is_doubted = case.decision.facts.get("wear_out") != "shown"
    least = costs.decided.task_cost if costs.with_task is None and worth_doing is False else costs.with_task
    return known_facts(
        only_money=costs.is_comparable
        and not has_target
        and (case.goes_by_cost or bool(case.spec.multiple_failure)),
        worth_doing=worth_doing,
        what_it_saves=_what_it_saves(job, hours_a_year) if case.is_age_based and is_doubted else None,
        saving_percent=None if saving is None else 100 * saving,
        task_cost_per_year=None if least is None else least * hours_a_year,
        failure_cost_per_year=None if costs.on_failure is None else costs.on_failure * hours_a_year,
    )


def _what_it_saves(job: Job, hours_a_year: float) -> str:
    """A sentence for the warning that wear-out is not shown, which is no reason by itself to drop a task."""
    costs = job.costs
    if job.case.can_harm:
        return "It is meant to guard against harm, so do not drop it until something takes its place."
    if not job.scheduled or costs.with_task is None or not costs.on_failure:
        return "What it would save is not known."
    if (saving := costs.on_failure - costs.with_task) <= 0:
        return "It is not expected to save money."
    amount = money(saving * hours_a_year, job.case.behaviour.settings.currency)
    share = percent(saving / costs.on_failure, 2)
    text = (
        f"All the same, it is expected to save {amount} a year, or {share} of the cost of running to failure"
    )
    return f"{text}, so do not drop it on this warning alone." if costs.worth_doing else f"{text}."
