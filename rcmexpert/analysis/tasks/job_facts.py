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
    if job:
        _add_cost_facts(facts, job, job.case.behaviour.settings.hours_per_year * units)
        _add_interval_facts(facts, job)
    return facts


def _add_interval_facts(facts: dict[str, Value], job: Job) -> None:
    case, kind, scheduled = job.case, job.case.task.interval, job.scheduled_hours
    own, down = case.spec.interval, job.costs.decided.unavailability
    facts["age_based"] = case.is_age_based
    facts |= known_facts(
        interval_hours=job.interval_hours, computed_hours=job.computed_hours, scheduled_hours=scheduled
    )
    if own and job.computed_hours:
        facts["interval_ratio"] = (scheduled or own) / job.computed_hours
    if kind == "on_condition":
        facts |= known_facts(net_pf_hours=job.net_pf_hours)
    if kind == "age" and case.spec.tolerable_probability:
        facts["tolerable_percent"] = 100 * case.spec.tolerable_probability
    if down and job.timed and case.is_modelled:
        facts["unavailable_percent"] = 100 * down / case.weight
    if kind == "failure_finding" and scheduled and not own:
        facts["tests_per_day"] = hours_in("day", case.behaviour.settings.hours_per_year) / scheduled
    if kind == "failure_finding" and case.life:
        facts["variation_from_constant"] = abs(case.life.variation - 1)


def _add_cost_facts(facts: dict[str, Value], job: Job, hours_a_year: float) -> None:
    """A task whose effect is not modelled, such as greasing, cannot be judged by its cost."""
    case, costs = job.case, job.costs
    has_target = has_availability_target(case) if case.is_hidden else bool(case.spec.tolerable_probability)
    is_set_by_cost = case.goes_by_cost or bool(case.spec.multiple_failure)
    facts["only_money"] = costs.is_comparable and not has_target and is_set_by_cost
    if case.is_age_based and case.decision.facts.get("wear_out") != "shown":
        facts["what_it_saves"] = _what_it_saves(job, hours_a_year)
    least = costs.with_task
    if job.worth_doing is not None and case.is_modelled:
        facts["worth_doing"], saving = job.worth_doing, job.saving_share
        if not job.worth_doing:
            saving = min(saving or 0, 0)
            least = costs.decided.task_cost if least is None else least
        if saving is not None:
            facts["saving_percent"] = 100 * saving
    if least is not None:
        facts["task_cost_per_year"] = least * hours_a_year
    if (untreated := costs.on_failure) is not None:
        facts["failure_cost_per_year"] = untreated * hours_a_year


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
