"""How a mode's tasks and intervals would change if a guessed input were half or double."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import decider_for
from rcmexpert.analysis.guesses.inputs import (
    FACTORS,
    Guess,
    guesses_of_mode,
    value_phrase,
    varied,
    with_items,
)
from rcmexpert.analysis.harm import may_harm
from rcmexpert.analysis.modes import ModeAnalyser, ModeResult
from rcmexpert.analysis.tasks.jobs import Job, leading_case
from rcmexpert.analysis.tasks.outcomes import TimedTask, outcome_of
from rcmexpert.numeric.estimated_life import GREATEST_SHAPE, LEAST_SHAPE
from rcmexpert.study.model import StudyModel
from rcmexpert.study.modes import modes_of

_SAME = 1e-6


@dataclass(frozen=True, slots=True)
class TaskTrial:
    """The mode as it is advised, and as it would be with one input changed."""

    factor: float
    value: str
    advised: ModeResult
    result: ModeResult

    def _pairs(self) -> Iterator[tuple[Job, Job | None]]:
        jobs = {job.task.id: job for job in self.result.jobs}
        return ((job, jobs.get(job.task.id)) for job in self.advised.jobs)

    @property
    def change(self) -> float:
        """The greatest |ln| of the ratio of two computed intervals. Infinite if a task comes or goes."""
        if _kind_of_advice(self.advised) != _kind_of_advice(self.result):
            return math.inf
        hours = ((old.computed_hours, new and new.computed_hours) for old, new in self._pairs())
        most = max((abs(math.log(new / old)) for old, new in hours if old and new), default=0.0)
        return most if most > _SAME else 0.0

    @property
    def is_unsafe(self) -> bool:
        """Whether an interval that guards against harm would then be too long."""
        if not may_harm(self.advised.mode.spec, self.advised.decision):
            return False
        return any(
            (new.computed_hours or 0.0 if new else 0.0)
            < min(old.scheduled.hours, old.computed_hours) * (1 - _SAME)
            for old, new in self._pairs()
            if old.scheduled and old.computed_hours
        )

    @property
    def changes_plan(self) -> bool:
        """False if the computed intervals only move within their planning steps."""
        moved = (new is None or old.scheduled != new.scheduled for old, new in self._pairs())
        return self.change == math.inf or self.is_unsafe or any(moved)

    @property
    def loss_a_year(self) -> float | None:
        """What keeping the advice would then cost, above the best. None unless only money is at stake."""
        result, costs = self.result, self.result.costs
        if not (costs and costs.is_comparable and self.advised.jobs):
            return None
        cases = [
            new.case
            if new
            else replace(old.case, behaviour=result.behaviour, spec=result.mode.spec.for_task(old.task.id))
            for old, new in self._pairs()
        ]
        if not all(case.is_modelled or not case.task.is_work for case in cases):
            return None
        timed = zip(cases, (job.timed for job in self.advised.jobs), strict=True)
        tasks = [TimedTask(case, task.hours) for case, task in timed if task]
        kept = outcome_of(leading_case(cases), tasks, Calculation()).cost
        options = [cost for cost in (costs.with_task, costs.on_failure) if cost is not None]
        return None if kept is None or not options else result.a_year(max(kept - min(options), 0.0))


def _kind_of_advice(result: ModeResult) -> list[tuple[str, bool, bool]]:
    return [(job.task.id, bool(job.computed_hours), job.worth_doing is False) for job in result.jobs]


@dataclass(frozen=True, slots=True)
class TaskSensitivity:
    guess: Guess
    value: str
    trials: tuple[TaskTrial, ...]

    @property
    def change(self) -> float:
        return max((trial.change for trial in self.trials), default=0.0)

    @property
    def matters(self) -> bool:
        return bool(self.change)

    @property
    def is_unsafe(self) -> bool:
        return any(trial.is_unsafe for trial in self.trials)

    @property
    def loss_a_year(self) -> float:
        return max((trial.loss_a_year or 0.0 for trial in self.trials), default=0.0)


def task_sensitivities(analysis: Analysis, advised: ModeResult) -> list[TaskSensitivity]:
    """One for each guess that the mode rests on. That which changes the advice most comes first."""
    study = analysis.study
    guesses = guesses_of_mode(study.model, advised.mode) if advised.jobs else []
    if not guesses:
        return []
    sharing = (ref for job in advised.jobs if job.case.shared for ref in job.case.shared.refs)
    model = with_items(study.model, dict.fromkeys(ref.partition("/")[0] for ref in (*sharing, advised.ref)))
    analyser = ModeAnalyser(decider_for(study.rules), analysis.lives.for_trials(), study.audit_rules)

    def trials(guess: Guess) -> Iterator[TaskTrial]:
        for factor in FACTORS:
            changed = varied(model, guess, factor)
            if is_sound(changed, guess):
                result = assessed_again(analyser, changed, advised)
                yield TaskTrial(factor, value_phrase(changed, guess), advised, result)

    found = [TaskSensitivity(guess, value_phrase(model, guess), tuple(trials(guess))) for guess in guesses]
    return sorted(found, key=lambda each: (each.change, each.is_unsafe, each.loss_a_year), reverse=True)


def assessed_again(analyser: ModeAnalyser, model: StudyModel, result: ModeResult) -> ModeResult:
    item_id = result.mode.item_id
    (mode,) = modes_of(item_id, model.items[item_id], [result.mode.id])
    return analyser.assess(model, mode)


def is_sound(model: StudyModel, guess: Guess) -> bool:
    """False if the changed figure is one that a study would refuse."""
    if guess.place[0] != "items" or guess.keys[0] not in ("share", "life"):
        return True
    item_id = guess.place[1]
    item = model.items[item_id]
    if guess.keys[0] == "share":
        return all(mode.share > 0 for mode in modes_of(item_id, item))
    life = (item.modes[guess.place[3]] if guess.place[2:] else item).life
    shape = life and (life.prior.shape if life.prior and "prior" in guess.keys else life.shape)
    return not shape or LEAST_SHAPE <= shape <= GREATEST_SHAPE
