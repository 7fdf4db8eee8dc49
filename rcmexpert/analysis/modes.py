"""Analyses one failure mode: its answers and data give its decision, intervals and findings."""

from collections.abc import Iterator, Sequence
from dataclasses import field, replace

from rcmexpert.analysis import harm
from rcmexpert.analysis.better_decision import BetterDecision, better_decision
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decider, Decision, known_facts
from rcmexpert.analysis.life.estimates import LifeEstimate, Lives
from rcmexpert.analysis.mode_findings import DecidedMode, input_findings, task_findings
from rcmexpert.analysis.study_keys import mode_keys
from rcmexpert.analysis.tasks.costs import Costs
from rcmexpert.analysis.tasks.jobs import Job, cases_for, costs_together, job_for
from rcmexpert.analysis.tasks.pools import Sharer, pools_of
from rcmexpert.analysis.tasks.sharing import Member, TaskName, modes_by_task_name, shared_jobs, task_name
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, Pool, TaskCase, pf_hours
from rcmexpert.analysis.tasks.trials import FROM_TRIALS, cost_of_running_to_failure, trial_evidence
from rcmexpert.core.findings import Finding
from rcmexpert.core.records import record
from rcmexpert.files.file_model import Value
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.study.model import Item, Mode, StudyModel
from rcmexpert.study.modes import FailureMode, modes_of

_MODES_AT_ONCE = 100


@record
class ModeResult:
    """A row of the decision worksheet. Times are operating hours, and None is 'not known'."""

    ref: str
    mode: FailureMode = field(repr=False)
    behaviour: FailureBehaviour = field(repr=False)
    decision: Decision = field(repr=False)
    columns: dict[str, str]
    jobs: tuple[Job, ...] = field(repr=False)
    findings: tuple[Finding, ...]
    can_harm: bool = field(repr=False)  # the study says that it can harm people or the environment
    better: BetterDecision | None = field(default=None, repr=False)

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
        return (self._decided_spec.task or task.label) if task else None

    @property
    def done_by(self) -> str | None:
        return self._decided_spec.done_by

    @property
    def _decided_spec(self) -> Mode:
        """The inputs of the decided task, with any that the other modes of a shared task give."""
        task = self.decision.step.task
        for job in self.jobs:
            if job.case.task.id == task:
                return job.case.spec
        return self.mode.spec.for_task(task or "")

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
        if len(self.jobs) == 1:
            return None if self.jobs[0].interval_hours is None else self.jobs[0]
        if not self.jobs or any(job.interval_hours is None for job in self.jobs):
            return None
        return min(
            self.jobs,
            key=lambda job: (job.brought_forward_by and job.scheduled_hours) or job.interval_hours or 0,
        )

    @property
    def costs(self) -> Costs | None:
        """The cost and the risk with all the mode's tasks, and with none. None while it is undecided."""
        if len(self.jobs) > 1:
            return costs_together(self.jobs, Calculation())
        return self.jobs[0].costs if self.jobs else None

    @property
    def units(self) -> int:
        return self.mode.item.quantity * self.behaviour.settings.machines

    def a_year(self, rate: float | None) -> float | None:
        """Convert a cost or a count for an operating hour of one unit to that of a year for all the units."""
        return None if rate is None else rate * self.behaviour.settings.hours_per_year * self.units


class ModeAnalyser:
    """Works out modes, for the whole worksheet or for the interview."""

    def __init__(self, decider: Decider, lives: Lives, audit_rules: RuleSet) -> None:
        self.decider, self.lives, self.rules = decider, lives, decider.rules
        self.audit_rules = audit_rules
        self._on_condition_task = self.rules.first_task("on_condition")
        self._last_pools: tuple[StudyModel, Item, dict[str, Pool]] | None = None
        self._named: tuple[StudyModel, dict[TaskName, list[FailureMode]]] | None = None
        self._shared_jobs: dict[TaskName, dict[tuple[str, str], Job]] = {}

    def behaviour(self, model: StudyModel, mode: FailureMode) -> FailureBehaviour:
        alone = self._behaviour_alone(model, mode)
        pool = self._pools(model, mode).get(mode.ref) if mode.share < 1 else None
        return replace(alone, pool=pool) if pool else alone

    def _pools(self, model: StudyModel, mode: FailureMode) -> dict[str, Pool]:
        """Those of the mode's item. Its modes come one after another, so only the last item is remembered."""
        last = self._last_pools
        if not (last and last[0] is model and last[1] is mode.item):
            sharers = []
            for each in (each for each in modes_of(mode.item_id, mode.item) if each.has_item_life):
                behaviour = self._behaviour_alone(model, each)
                decision = self.decider.decide(each.spec.answers, self._facts(each, behaviour))
                sharers.append(Sharer(each, behaviour, decision))
            last = self._last_pools = model, mode.item, pools_of(sharers)
        return last[2]

    def _facts(self, mode: FailureMode, behaviour: FailureBehaviour) -> dict[str, Value]:
        keys = mode_keys(self.rules, mode.spec, mode.item, behaviour.settings)
        return {**keys, **behaviour.settings.facts, **mode.spec.facts, **self.evidence(mode, behaviour)}

    def _behaviour_alone(self, model: StudyModel, mode: FailureMode) -> FailureBehaviour:
        """Where the failure may do harm, its life has no prior that the analyst did not state."""
        life = self.lives.of(mode.spec.life)
        usual = self._behaviour_with(model, mode, life)
        if life is None or life.against_harm is life:
            return usual
        guarded = self._behaviour_with(model, mode, life.against_harm)
        # Rules can test figures of the life, so either life may be the one that leads to harm.
        for behaviour in (usual, guarded) if self.decider.steers_by_evidence else (usual,):
            decision = self.decide(mode, behaviour)
            if harm.may_harm(_without_inherited_multiple_failure(mode, decision).spec, decision):
                return guarded
        return usual

    def _behaviour_with(
        self, model: StudyModel, mode: FailureMode, life: LifeEstimate | None
    ) -> FailureBehaviour:
        repair = self.lives.of(mode.spec.repair)
        fitted = life.life if life else None
        mean_life = fitted.mean / mode.share if fitted else None
        mttr = repair.mean_repair_time if repair else None
        settings = model.settings_for(mode.item)
        site_hours = model.settings.hours_per_year / settings.hours_per_year
        return FailureBehaviour(settings, model.parts, life, repair, mode.share, mean_life, mttr, site_hours)

    def decide(self, mode: FailureMode, behaviour: FailureBehaviour) -> Decision:
        spec = mode.spec
        facts = self._facts(mode, behaviour)
        decision = self.decider.decide(spec.answers, facts)
        # What a failure costs depends on its consequence, so the rules run once to find that.
        if "failure_cost_per_year" in self.rules.tested:
            rate, settings = cost_of_running_to_failure(spec, behaviour, decision), behaviour.settings
            year = settings.hours_per_year * mode.item.quantity * settings.machines
            facts |= known_facts(failure_cost_per_year=rate and rate * year)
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
        facts |= known_facts(mean_life_hours=mean_life, mttr_hours=behaviour.mttr, pf_hours=pf)
        return facts

    def _decided(self, model: StudyModel, mode: FailureMode) -> DecidedMode:
        behaviour = self.behaviour(model, mode)
        decision = self.decide(mode, behaviour)
        mode, task = _without_inherited_multiple_failure(mode, decision), decision.task
        cases = cases_for(mode.spec, behaviour, decision, task) if task else []
        return DecidedMode(mode, behaviour, decision, cases)

    def _job(self, model: StudyModel, mode: FailureMode, case: TaskCase) -> Job:
        """A task with a name is worked out once, for all the modes that give that name."""
        if (name := _shared_name(model, mode, case)) is None:
            return job_for(case)
        if not (self._named and self._named[0] is model):
            self._named, self._shared_jobs = (model, modes_by_task_name(model)), {}
        if name not in self._shared_jobs:
            decided = (self._decided(model, each) for each in self._named[1][name])
            members = (Member(each.mode, own) for each in decided for own in each.cases)
            named = [each for each in members if _shared_name(model, *each) == name]
            self._shared_jobs[name] = shared_jobs(name, named)
        return self._shared_jobs[name][Member(mode, case).id]

    def assess(self, model: StudyModel, mode: FailureMode) -> ModeResult:
        return next(self.assess_many(model, [mode]))

    def assess_many(self, model: StudyModel, modes: Sequence[FailureMode]) -> Iterator[ModeResult]:
        """Each stage is done for many modes in a row, which a processor runs faster than mode by mode."""
        rules = self.decider, self.audit_rules
        for start in range(0, len(modes), _MODES_AT_ONCE):
            decided = [self._decided(model, mode) for mode in modes[start : start + _MODES_AT_ONCE]]
            jobs = [tuple([self._job(model, each.mode, case) for case in each.cases]) for each in decided]
            checks = [list(task_findings(*rules, each, own)) for each, own in zip(decided, jobs, strict=True)]
            yield from map(self._result, decided, jobs, checks)

    def _result(self, decided: DecidedMode, jobs: tuple[Job, ...], of_tasks: list[Finding]) -> ModeResult:
        mode, behaviour, decision, ref = decided.mode, decided.behaviour, decided.decision, decided.mode.ref
        found = dict.fromkeys([*of_tasks, *input_findings(self.decider, self.audit_rules, decided, jobs)])
        better = None
        if len(jobs) == 1 and found:
            year = behaviour.settings.hours_per_year * mode.item.quantity * behaviour.settings.machines
            better = better_decision(self.decider, mode.spec, jobs[0], [*found], year)
        findings = tuple([Finding(each.id, each.level, _with_advice(each, better), ref) for each in found])
        columns = self.decider.engine.cells(decision.step, decision.answers)
        can_harm = harm.can_harm(mode.spec, decision)
        return ModeResult(ref, mode, behaviour, decision, columns, jobs, findings, can_harm, better)


def _shared_name(model: StudyModel, mode: FailureMode, case: TaskCase) -> TaskName | None:
    """Only a task that recurs can be shared."""
    spec, task = case.spec, case.task
    if spec.shared_task and (task.recurs or spec.interval):
        return task_name(model, mode.item_id, spec.shared_task)
    return None


def _without_inherited_multiple_failure(mode: FailureMode, decision: Decision) -> FailureMode:
    """An item's `multiple_failure` is meant for its hidden modes, and says nothing about its evident ones."""
    if not (mode.spec.multiple_failure and decision.like) or decision.says_hidden:
        return mode
    if mode.item.modes[mode.id].multiple_failure:
        return mode
    return replace(mode, spec=mode.spec.model_copy(update={"multiple_failure": None}))


def _with_advice(finding: Finding, better: BetterDecision | None) -> str:
    return f"{finding.text} {better.text}" if better and finding.text == better.problem else finding.text
