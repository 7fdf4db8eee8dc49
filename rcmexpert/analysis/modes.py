"""One failure mode, from its answers and data to its decision, numbers and findings."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.analysis import audit
from rcmexpert.analysis.decide import Decider, Decision, known
from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.tasks.case import Case, Exposure
from rcmexpert.analysis.tasks.intervals import pf_hours
from rcmexpert.analysis.tasks.jobs import Job, job_for, jobs_for
from rcmexpert.filemodel import Value
from rcmexpert.findings import Finding
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode
from rcmexpert.wording import joined

# Stands in for the task when all that is wanted is what an interval would be.
_ANY_CHECK = "on_condition"
# A mode with no life shows no wear-out either.
_NO_LIFE: dict[str, Value] = {"wear_out": "unclear"}


@dataclass(frozen=True, slots=True)
class ModeResult:
    """A row of the decision worksheet. Times are operating hours, and None is 'not known'."""

    ref: str
    mode: FailureMode = field(repr=False)
    exposure: Exposure = field(repr=False)
    decision: Decision = field(repr=False)
    columns: dict[str, str]
    jobs: tuple[Job, ...] = field(repr=False)
    findings: tuple[Finding, ...]

    @property
    def cause(self) -> str | None:
        return self.mode.spec.cause

    @property
    def consequence(self) -> str | None:
        return self.decision.consequence

    @property
    def task(self) -> str | None:
        return self.decision.step.task

    @property
    def task_text(self) -> str | None:
        task = self.decision.task
        return (self.mode.spec.for_task(task.id).task or task.label) if task else None

    @property
    def done_by(self) -> str | None:
        return self.mode.spec.for_task(self.task or "").done_by

    @property
    def next_question(self) -> str | None:
        return self.decision.step.question

    @property
    def interval_hours(self) -> float | None:
        job = self.most_frequent
        return job.interval_hours if job else None

    @property
    def scheduled_hours(self) -> float | None:
        job = self.most_frequent
        return job.scheduled.hours if job and job.scheduled else None

    @property
    def most_frequent(self) -> Job | None:
        """The job whose interval stands for the mode. None while any job of a combination lacks one."""
        if not self.jobs or any(job.interval_hours is None for job in self.jobs):
            return None
        return min(self.jobs, key=lambda job: job.interval_hours or 0)

    @property
    def units(self) -> int:
        return self.mode.item.quantity * self.exposure.settings.machines

    def a_year(self, rate: float | None) -> float | None:
        """A cost for one unit and hour, as a year's cost for all the units."""
        return None if rate is None else rate * self.exposure.settings.hours_per_year * self.units


class Assessor:
    """Works out modes one at a time, for the whole worksheet or for the interview."""

    def __init__(self, decider: Decider, lives: Lives) -> None:
        self.decider, self.lives, self.rules = decider, lives, decider.rules

    def exposure(self, model: StudyModel, mode: FailureMode) -> Exposure:
        year = model.settings.hours_per_year
        life, repair = self.lives.of(mode.spec.life, year), self.lives.of(mode.spec.repair, year)
        return Exposure.of(model.settings, model.parts, life, repair, mode.share)

    def decide(self, mode: FailureMode, exposure: Exposure) -> Decision:
        spec = mode.spec
        facts = exposure.settings.facts | spec.facts | self.evidence(mode, exposure)
        decision = self.decider.decide(spec.answers, facts)
        if not self.rules.tested.isdisjoint(("cheapest", "worth_doing", "net_pf_hours")):
            facts |= self.comparisons(mode, exposure, decision)
            decision = self.decider.decide(spec.answers, facts)
        return decision

    def evidence(self, mode: FailureMode, exposure: Exposure) -> dict[str, Value]:
        facts = exposure.estimate.evidence() if exposure.estimate else {}
        pf = pf_hours(mode.spec.pf_interval, exposure.mean_life)
        return facts | known(mean_life_hours=exposure.mean_life, mttr_hours=exposure.mttr, pf_hours=pf)

    def comparisons(self, mode: FailureMode, exposure: Exposure, decision: Decision) -> dict[str, Value]:
        """Evidence that comes from trying tasks before one is chosen."""

        def tried(task: Task) -> Job:
            return job_for(Case(exposure, decision, task, mode.spec.for_task(task.id)))

        tasks = self.rules.tasks
        first = {task.interval: task for task in reversed(tasks.values())}
        facts = known(net_pf_hours=tried(first[_ANY_CHECK]).net_pf_hours if _ANY_CHECK in first else None)
        by_age = decision.task if decision.task and decision.task.interval == "age" else first.get("age")
        if by_age and decision.basis == "cost":
            facts |= known(worth_doing=_worth_doing(tried(by_age)))
        path = {name: decision.answers[name] for name in decision.step.asked}
        feasible = self.rules.feasible_tasks({**decision.facts, **path, **decision.step.facts})
        return facts | known(cheapest=_cheapest([tried(tasks[name]) for name in feasible]))

    def assess(self, model: StudyModel, mode: FailureMode) -> ModeResult:
        exposure = self.exposure(model, mode)
        decision = self.decide(mode, exposure)
        task = decision.task
        jobs = jobs_for(mode.spec, exposure, decision, task) if task else ()
        found = dict.fromkeys(self._findings(mode, exposure, decision, jobs))
        findings = tuple(Finding(name, level, text, mode.ref) for name, level, text, _ in found)
        columns = self.decider.engine.cells(decision.step, decision.answers)
        return ModeResult(mode.ref, mode, exposure, decision, columns, jobs, findings)

    def _findings(
        self, mode: FailureMode, exposure: Exposure, decision: Decision, jobs: tuple[Job, ...]
    ) -> Iterator[Finding]:
        step = decision.step
        if step.fault:
            yield step.fault
        units = mode.item.quantity * exposure.settings.machines
        facts = decision.facts
        if "worth_doing" in facts:  # That spoke of an age limit on trial, not of the task that was decided.
            facts = {name: value for name, value in facts.items() if name != "worth_doing"}
        for job in jobs or (None,):
            after = _after_decision(decision, job, units)
            if job and self.decider.tests_evidence:
                # A fact that steers the path keeps its value, or the path could change.
                steering = self.decider.steering
                later = {name: value for name, value in after.items() if name not in steering}
                earlier = decision.facts if "worth_doing" in steering else facts
                yield from self.decider.engine.step(decision.answers, {**earlier, **later}).warnings
            else:
                yield from step.warnings
            yield from job.findings if job else ()
            decided = known(task=step.task, basis=decision.basis)
            yield from audit.evidence_findings({**_NO_LIFE, **facts, **step.facts, **decided, **after})
        for estimate, what in ((exposure.estimate, "failure data"), (exposure.repair, "repair times")):
            if estimate and estimate.request:
                yield from audit.fit_findings(estimate, what)
        yield from audit.record_findings(self.rules, mode, step)


def _worth_doing(job: Job) -> bool | None:
    return False if any(finding.id == "no-optimum" for finding in job.findings) else job.costs.worth_doing


def _cannot_pay(job: Job) -> bool:
    """An age limit that is set by risk or availability does not have to pay."""
    return job.task.interval == "age" and job.case.decision.basis == "cost" and _worth_doing(job) is False


def _cheapest(jobs: list[Job]) -> str | None:
    """Not known unless every task in the running has a cost."""
    running = [job for job in jobs if not _cannot_pay(job)]
    rates = {job.task.id: job.costs.with_task for job in running}
    if not rates or None in rates.values():
        return None
    return min(rates, key=lambda name: rates[name] or 0)


def _after_decision(decision: Decision, job: Job | None, units: int) -> dict[str, Value]:
    facts: dict[str, Value] = {"unsure_count": len(decision.unsure)}
    if decision.unsure:
        facts["unsure_questions"] = joined(decision.unsure)
    if job is None:
        return facts
    year, costs, own = job.case.exposure.settings.hours_per_year * units, job.costs, job.case.spec.interval
    return facts | known(
        age_based=job.case.is_age_based,
        interval_hours=job.interval_hours,
        computed_hours=job.computed_hours,
        scheduled_hours=job.scheduled.hours if job.scheduled else None,
        interval_ratio=own / job.computed_hours if own and job.computed_hours else None,
        net_pf_hours=job.net_pf_hours,
        worth_doing=costs.worth_doing,
        task_cost_per_year=None if costs.with_task is None else costs.with_task * year,
        failure_cost_per_year=None if costs.on_failure is None else costs.on_failure * year,
    )
