"""Today's tasks on each mode: their kind, interval, cost, duration and trade."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.current_tasks import PresentTask, kinds_of_task, present_tasks
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.jobs import OF_THE_DECIDED_TASK, Job
from rcmexpert.analysis.tasks.outcomes import TimedTask, tasks_an_hour
from rcmexpert.analysis.tasks.task_case import SharedTask, TaskCase
from rcmexpert.logic.ruleset import Task
from rcmexpert.study.current_tasks import SERVICING
from rcmexpert.study.model import StudyModel


class TaskOnMode(NamedTuple):
    """A present task as it bears on one of the modes that it covers."""

    present: PresentTask
    mode: ModeResult
    case: TaskCase  # the mode's inputs for this kind of task; its cost of one task is not used
    job: Job | None  # the study's own task of the same kind
    cost_each: float | None  # this mode's part of doing the task once, on one unit
    hours: float | None  # the interval, in the mode's operating hours

    @property
    def is_credited(self) -> bool:
        """Whether the task is taken to prevent failures. A check needs a warning time to go by."""
        has_nothing_to_find = self.case.task.interval == "on_condition" and not (
            self.job or self.case.pf_hours
        )
        return self.case.is_modelled and not has_nothing_to_find

    @property
    def clock_ratio(self) -> float:
        """The mode's operating hours in one of the task's. They differ on a round of several items."""
        return self.mode.behaviour.settings.hours_per_year / self.present.settings.hours_per_year

    @property
    def cost_of_doing(self) -> float | None:
        """For an operating hour of one unit."""
        if self.cost_each is None or self.hours is None:
            return None
        return self.cost_each * tasks_an_hour(TimedTask(self.case, self.hours))

    def every(self, hours: float) -> "TaskOnMode":
        """The same task at another interval, given in the task's own operating hours."""
        return self._replace(hours=hours * self.clock_ratio)


@dataclass(frozen=True, slots=True, eq=False)
class CostedTask:
    """A present task. Where it gives no duration or trade, it has those of the study's task of its kind."""

    present: PresentTask
    duration: float | None
    cost_each: float | None  # of doing it once, on one unit
    trade: str | None
    on_modes: tuple[TaskOnMode, ...]

    @property
    def needs_stop(self) -> bool:
        return any(each.case.needs_stop for each in self.on_modes)

    @property
    def parts(self) -> dict[str, int]:
        """The spare parts that doing it once uses, on one unit."""
        return _parts_of(each.case for each in self.on_modes)

    def hours_a_year(self, interval: float | None) -> float | None:
        return None if self.duration is None or not interval else self.duration * self._times(interval)

    def cost_a_year(self, interval: float | None) -> float | None:
        """The cost of doing the task, without that of any failures."""
        if self.cost_each is None or not interval:
            return None
        if not self.on_modes:
            return self.cost_each * self._times(interval)
        return total_of(each.mode.a_year(each.every(interval).cost_of_doing) for each in self.on_modes)

    def _times(self, interval: float) -> float:
        return self.present.units * self.present.settings.hours_per_year / interval


def costed_tasks(analysis: Analysis) -> list[CostedTask]:
    study, modes = analysis.study, {mode.ref: mode for mode in analysis.modes}
    unmodelled = kinds_of_task(study.rules)[SERVICING]
    return [
        _costed(task, [modes[ref] for ref in task.refs], task.kind or unmodelled, study.model)
        for task in present_tasks(study.model, study.rules)
    ]


def tasks_by_mode(tasks: Iterable[CostedTask]) -> dict[str, list[TaskOnMode]]:
    found: dict[str, list[TaskOnMode]] = {}
    for each in (each for task in tasks for each in task.on_modes):
        found.setdefault(each.mode.ref, []).append(each)
    return found


def total_of(amounts: Iterable[float | None]) -> float | None:
    """The sum, or None if any amount is not known."""
    total = 0.0
    for amount in amounts:
        if amount is None:
            return None
        total += amount
    return total


def _costed(task: PresentTask, modes: Sequence[ModeResult], kind: Task, model: StudyModel) -> CostedTask:
    jobs = [_job_of_kind(mode, task.kind) for mode in modes]
    cases = [job.case if job else case_of_kind(mode, kind) for mode, job in zip(modes, jobs, strict=True)]
    duration = task.spec.duration or _stated_in_study(task, modes, cases, "task_duration")
    cost = task.spec.cost
    if cost is None:
        cost = _stated_in_study(task, modes, cases, "task_cost")
    if cost is None and duration:
        cost = _cost_by_duration(cases, duration) if cases else _labour(task, duration, model)
    trade = task.spec.done_by or next((job.done_by for job in jobs if job and job.done_by), None)
    on_modes = []
    for mode, case, job in zip(modes, _shared_as_today(task, cases), jobs, strict=True):
        part = None if cost is None else cost * task.units / mode.units / len(modes)
        each = TaskOnMode(task, mode, case, job, part, None)
        on_modes.append(each.every(task.hours) if task.hours else each)
    return CostedTask(task, duration, cost, trade, tuple(on_modes))


def _shared_as_today(task: PresentTask, cases: Sequence[TaskCase]) -> list[TaskCase]:
    """The modes that share a task today need not be those that share one in the study."""
    pools = {case.behaviour.pool.refs if case.behaviour.pool else id(case) for case in cases}
    if len(pools) < 2:
        return [replace(case, shared=None) if case.shared else case for case in cases]
    shared = SharedTask(task.id, task.refs, 1 / len(cases), on_fixed_dates=True, parts=_parts_of(cases))
    return [replace(case, shared=shared) for case in cases]


def _parts_of(cases: Iterable[TaskCase]) -> dict[str, int]:
    """A part that several of the modes name is fitted once, in the largest number."""
    parts: dict[str, int] = {}
    for name, count in (each for case in cases for each in case.parts.items()):
        parts[name] = max(count, parts.get(name, 0))
    return parts


def _job_of_kind(mode: ModeResult, kind: Task | None) -> Job | None:
    """Work that the analyst has scheduled on a mode with no task of the rules counts as servicing."""
    if kind is None:
        return None
    for job in mode.jobs:
        if job.task.id == kind.id or (kind.id == SERVICING and job.scheduled and not job.task.is_work):
            return job
    return None


def case_of_kind(mode: ModeResult, kind: Task) -> TaskCase:
    """The mode's task figures describe its decided task or, if it has none, the renewal that was tried."""
    spec = mode.mode.spec
    if any(job.is_work for job in mode.jobs) or not (kind.interval == "age" or kind.discards):
        spec = spec.model_copy(update=dict.fromkeys(OF_THE_DECIDED_TASK))
    return TaskCase(mode.behaviour, mode.decision, kind, spec.for_task(kind.id))


def _stated_in_study(
    task: PresentTask, modes: Sequence[ModeResult], cases: Sequence[TaskCase], name: str
) -> float | None:
    """What the study gives for this kind of work on all these modes. A task that they share counts once."""
    parts: dict[object, float | None] = {}
    for mode, case in zip(modes, cases, strict=True):
        value, pool = getattr(case.spec, name), case.behaviour.pool
        share = case.part / case.weight * mode.units / task.units
        parts[pool.refs if pool else mode.ref] = None if value is None else value * share
    return total_of(parts.values()) if parts else None


def _cost_by_duration(cases: Sequence[TaskCase], duration: float) -> float | None:
    """The time is paid for once, at the dearest of the modes' rates, and so is each part."""
    first, work = cases[0], Calculation()
    rates = [_hourly_rate(case, work) for case in cases]
    price = first.behaviour.price(_parts_of(cases), work)
    if price is None or None in rates:
        return None
    return duration * max(rate or 0.0 for rate in rates) + price


def _hourly_rate(case: TaskCase, work: Calculation) -> float | None:
    names = ("labour_rate", "downtime_cost") if case.needs_stop else ("labour_rate",)
    return total_of(case.behaviour.rate(case.spec, name, work) for name in names)


def _labour(task: PresentTask, duration: float, model: StudyModel) -> float | None:
    """Of a task that covers no mode, only the labour is known."""
    rate = model.items[task.item_id].labour_rate if task.item_id else None
    rate = task.settings.labour_rate if rate is None else rate
    return None if rate is None else duration * rate
