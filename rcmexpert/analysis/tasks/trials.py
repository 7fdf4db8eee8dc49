"""Tries out tasks before one is chosen, so that rules can ask which is cheapest or worth doing."""

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decision, known_facts
from rcmexpert.analysis.tasks.costs import costs_of
from rcmexpert.analysis.tasks.jobs import Job, job_for
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, TaskCase
from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.model import Mode

FROM_TRIALS = ("cheapest", "worth_doing", "net_pf_hours")
_LEAST_SAVING = 0.01  # An age limit that saves less is not a candidate.


def trial_evidence(spec: Mode, behaviour: FailureBehaviour, decision: Decision) -> dict[str, Value]:
    facts = known_facts(cheapest=_cheapest(feasible_jobs(spec, behaviour, decision)))
    if check := decision.rules.first_task("on_condition"):
        job = job_for(TaskCase(behaviour, decision, check, spec.for_task(check.id)))
        facts |= known_facts(net_pf_hours=job.net_pf_hours)
    decided = decision.task
    by_age = decided if decided and decided.interval == "age" else decision.rules.first_task("age")
    if by_age and decision.basis == "cost":
        facts |= known_facts(worth_doing=_worth_doing(_try_task(spec, behaviour, decision, by_age)))
    return facts


def cost_of_running_to_failure(spec: Mode, behaviour: FailureBehaviour, decision: Decision) -> float | None:
    """For an operating hour of one unit. A hidden failure's demands may be entered with its test."""
    tasks = decision.rules.tasks.values()
    test = decision.rules.first_task("failure_finding") if decision.says_hidden else None
    task = test or min(tasks, key=lambda task: task.is_work)
    return costs_of(TaskCase(behaviour, decision, task, spec.for_task(task.id)), (), Calculation()).on_failure


def feasible_jobs(spec: Mode, behaviour: FailureBehaviour, decision: Decision) -> list[Job]:
    """A job for each task that the answers allow. The fact `cheapest` picks one of these."""
    rules, path = decision.rules, {name: decision.answers[name] for name in decision.step.asked}
    feasible = rules.feasible_tasks({**decision.facts, **path, **decision.step.facts})
    return [_try_task(spec, behaviour, decision, rules.tasks[name]) for name in feasible]


def _try_task(spec: Mode, behaviour: FailureBehaviour, decision: Decision, task: Task) -> Job:
    """A stated interval is meant for the chosen task, so tasks are compared without it where possible."""
    if spec.interval:
        job = _try_task(spec.model_copy(update={"interval": None}), behaviour, decision, task)
        if not job.missing:
            return job
    return job_for(TaskCase(behaviour, decision, task, spec.for_task(task.id)))


def _worth_doing(job: Job) -> bool | None:
    never_pays = any(finding.id in ("no-optimum", "not-worth-doing") for finding in job.findings)
    saves_little = job.saving_share is not None and job.saving_share < _LEAST_SAVING
    return False if never_pays or saves_little else _must_be_renewed(job) or job.worth_doing


def _must_be_renewed(job: Job) -> bool:
    """Under minimal repair, a unit that wears costs more every year, so any age limit is better than none."""
    return job.case.repairs_minimally and job.costs.with_task is not None and job.costs.on_failure is None


def _is_ruled_out(job: Job) -> bool:
    """True if the task cannot work, is an age limit that saves nothing, or is too seldom to be safe."""
    if any(finding.level == "error" for finding in job.findings):
        return True
    if job.case.decision.basis == "cost":
        return job.task.interval == "age" and _worth_doing(job) is False
    own, computed = job.case.spec.interval, job.computed_hours
    return bool(own and computed and own > computed * (1 + 1e-6))


def _comparable_cost(job: Job) -> float | None:
    """A test prevents no failure, so its cost means nothing without that of the multiple failures."""
    spec = job.case.spec
    is_priced = spec.multiple_failure_cost and spec.demand_interval
    return job.costs.with_task if is_priced or job.task.interval != "failure_finding" else None


def _cheapest(jobs: list[Job]) -> str | None:
    """The id of the cheapest task. None unless every task that is not ruled out has a cost."""
    if any(map(_must_be_renewed, jobs)):
        jobs = [job for job in jobs if job.task.is_work]
    rates = {job.task.id: _comparable_cost(job) for job in jobs if not _is_ruled_out(job)}
    if not rates or None in rates.values():
        return None
    return min(rates, key=lambda name: rates[name] or 0)
