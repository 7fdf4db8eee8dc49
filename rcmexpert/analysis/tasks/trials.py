"""Evidence that comes from trying tasks before one is chosen."""

from rcmexpert.analysis.decide import Decision, known
from rcmexpert.analysis.tasks.jobs import Job, job_for
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, TaskCase
from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.model import Mode

FROM_TRIALS = ("cheapest", "worth_doing", "net_pf_hours")


def trial_evidence(spec: Mode, behaviour: FailureBehaviour, decision: Decision) -> dict[str, Value]:
    facts = known(cheapest=_cheapest(feasible_jobs(spec, behaviour, decision)))
    if check := decision.rules.first_task("on_condition"):
        job = job_for(TaskCase(behaviour, decision, check, spec.for_task(check.id)))
        facts |= known(net_pf_hours=job.net_pf_hours)
    decided = decision.task
    by_age = decided if decided and decided.interval == "age" else decision.rules.first_task("age")
    if by_age and decision.basis == "cost":
        facts |= known(worth_doing=_worth_doing(_tried(spec, behaviour, decision, by_age)))
    return facts


def feasible_jobs(spec: Mode, behaviour: FailureBehaviour, decision: Decision) -> list[Job]:
    """The tasks that compete for `cheapest`."""
    rules, path = decision.rules, {name: decision.answers[name] for name in decision.step.asked}
    feasible = rules.feasible_tasks({**decision.facts, **path, **decision.step.facts})
    return [_tried(spec, behaviour, decision, rules.tasks[name]) for name in feasible]


def _tried(spec: Mode, behaviour: FailureBehaviour, decision: Decision, task: Task) -> Job:
    """A mode's own interval is meant for the task that wins, so it must not pick the winner."""
    if spec.interval:
        job = _tried(spec.model_copy(update={"interval": None}), behaviour, decision, task)
        if not job.missing:
            return job
    return job_for(TaskCase(behaviour, decision, task, spec.for_task(task.id)))


def _worth_doing(job: Job) -> bool | None:
    never_pays = any(finding.id in ("no-optimum", "not-worth-doing") for finding in job.findings)
    return False if never_pays else job.costs.worth_doing


def _is_out(job: Job) -> bool:
    """A task that cannot work, an age limit that cannot pay, or an interval that misses a target for risk."""
    if any(finding.level == "error" for finding in job.findings):
        return True
    if job.case.decision.basis == "cost":
        return job.task.interval == "age" and _worth_doing(job) is False
    own, computed = job.case.spec.interval, job.computed_hours
    return bool(own and computed and own > computed * (1 + 1e-6))


def _cheapest(jobs: list[Job]) -> str | None:
    """Not known unless every task in the running has a cost."""
    rates = {job.task.id: job.costs.with_task for job in jobs if not _is_out(job)}
    if not rates or None in rates.values():
        return None
    return min(rates, key=lambda name: rates[name] or 0)
