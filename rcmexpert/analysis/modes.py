"""Analyses one failure mode: its answers and data give its decision, intervals and findings."""

from collections.abc import Iterator
from dataclasses import dataclass, field

from rcmexpert.analysis import audit, harm
from rcmexpert.analysis.decide import Decider, Decision, known_facts
from rcmexpert.analysis.life.estimates import Lives
from rcmexpert.analysis.tasks.intervals import pf_hours
from rcmexpert.analysis.tasks.jobs import Job, jobs_for
from rcmexpert.analysis.tasks.task_case import FailureBehaviour
from rcmexpert.analysis.tasks.trials import FROM_TRIALS, trial_evidence
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.files.file_model import Value
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import FailureMode

# Without life data, wear-out has not been shown.
_NO_LIFE: dict[str, Value] = {"wear_out": "unclear"}


@dataclass(frozen=True, slots=True)
class ModeResult:
    """A row of the decision worksheet. Times are operating hours, and None is 'not known'."""

    ref: str
    mode: FailureMode = field(repr=False)
    behaviour: FailureBehaviour = field(repr=False)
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
    def can_harm(self) -> bool:
        """Whether anything in the study says that the failure can harm people or the environment."""
        return harm.can_harm(self.mode.spec, self.decision)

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
        """The job with the shortest interval. None if any job of a combination has no interval."""
        if not self.jobs or any(job.interval_hours is None for job in self.jobs):
            return None
        return min(self.jobs, key=lambda job: job.interval_hours or 0)

    @property
    def units(self) -> int:
        return self.mode.item.quantity * self.behaviour.settings.machines

    def a_year(self, rate: float | None) -> float | None:
        """Convert a cost per operating hour of one unit to a yearly cost for all the units."""
        return None if rate is None else rate * self.behaviour.settings.hours_per_year * self.units


class ModeAnalyser:
    """Works out modes one at a time, for the whole worksheet or for the interview."""

    def __init__(self, decider: Decider, lives: Lives) -> None:
        self.decider, self.lives, self.rules = decider, lives, decider.rules
        self._on_condition_task = self.rules.first_task("on_condition")

    def behaviour(self, model: StudyModel, mode: FailureMode) -> FailureBehaviour:
        year = model.settings.hours_per_year
        life, repair = self.lives.of(mode.spec.life, year), self.lives.of(mode.spec.repair, year)
        fitted = life.life if life else None
        own, mean_life = (fitted.share(mode.share), fitted.mean / mode.share) if fitted else (None, None)
        mttr = repair.mean_repair_time if repair else None
        return FailureBehaviour(model.settings, model.parts, life, repair, mode.share, own, mean_life, mttr)

    def decide(self, mode: FailureMode, behaviour: FailureBehaviour) -> Decision:
        spec = mode.spec
        facts = behaviour.settings.facts | spec.facts | self.evidence(mode, behaviour)
        decision = self.decider.decide(spec.answers, facts)
        if not self.rules.tested.isdisjoint(FROM_TRIALS):
            facts |= trial_evidence(spec, behaviour, decision)
            decision = self.decider.decide(spec.answers, facts)
        return decision

    def evidence(self, mode: FailureMode, behaviour: FailureBehaviour) -> dict[str, Value]:
        facts = behaviour.estimate.evidence() if behaviour.estimate else {}
        spec = mode.spec.for_task(self._on_condition_task.id) if self._on_condition_task else mode.spec
        mean_life = behaviour.mean_life
        pf = pf_hours(spec.pf_interval, mean_life)
        return facts | known_facts(mean_life_hours=mean_life, mttr_hours=behaviour.mttr, pf_hours=pf)

    def assess(self, model: StudyModel, mode: FailureMode) -> ModeResult:
        behaviour = self.behaviour(model, mode)
        decision = self.decide(mode, behaviour)
        task = decision.task
        jobs = jobs_for(mode.spec, behaviour, decision, task) if task else ()
        found = dict.fromkeys(self._findings(mode, behaviour, decision, jobs))
        findings = tuple(Finding(name, level, text, mode.ref) for name, level, text, _ in found)
        columns = self.decider.engine.cells(decision.step, decision.answers)
        return ModeResult(mode.ref, mode, behaviour, decision, columns, jobs, findings)

    def _findings(
        self, mode: FailureMode, behaviour: FailureBehaviour, decision: Decision, jobs: tuple[Job, ...]
    ) -> Iterator[Finding]:
        step = decision.step
        if step.fault:
            yield step.fault
        units = mode.item.quantity * behaviour.settings.machines
        facts = decision.facts
        if "worth_doing" in facts:  # That was about an age limit being tried out, not about the decided task.
            facts = {name: value for name, value in facts.items() if name != "worth_doing"}
        for job in jobs or (None,):
            after = _facts_after_decision(decision, job, units)
            check_again = job and self.decider.tests_evidence
            yield from self._warnings(decision, {**facts, **after}) if check_again else step.warnings
            yield from job.findings if job else ()
            decided = known_facts(task=step.task, basis=decision.basis)
            yield from audit.evidence_findings({**_NO_LIFE, **facts, **step.facts, **decided, **after})
        for estimate, what in ((behaviour.estimate, "failure data"), (behaviour.repair, "repair times")):
            if estimate and estimate.request:
                yield from audit.fit_findings(estimate, what)
        yield from audit.description_findings(self.rules, mode, step)

    def _warnings(self, decision: Decision, facts: dict[str, Value]) -> tuple[Finding, ...]:
        """Run the rules again on the task's own figures, for their warnings. The decision must not change."""
        engine, step, deciding = self.decider.engine, decision.step, self.decider.deciding_facts
        later = engine.step(decision.answers, facts)
        if (later.task, later.asked, later.facts) != (step.task, step.asked, step.facts):
            kept = {name: value for name, value in decision.facts.items() if name in deciding}
            updated = {name: value for name, value in facts.items() if name not in deciding}
            later = engine.step(decision.answers, kept | updated)
        return later.warnings


def _facts_after_decision(decision: Decision, job: Job | None, units: int) -> dict[str, Value]:
    facts: dict[str, Value] = {"unsure_count": len(decision.unsure)}
    if decision.unsure:
        facts["unsure_questions"] = joined(decision.unsure)
    if job is None:
        return facts
    year, costs, own = job.case.behaviour.settings.hours_per_year * units, job.costs, job.case.spec.interval
    return facts | known_facts(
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
