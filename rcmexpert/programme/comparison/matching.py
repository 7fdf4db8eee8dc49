"""Finds, for each task that the study calls for, the present task that does that work today."""

import math
import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.present.tasks import CostedTask, TaskOnMode, tasks_by_mode
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.study.current_tasks import SERVICING

SAME_INTERVAL = 1.1
"""Intervals within this ratio are one interval to a planner, as 4 weeks and a month are."""

_ROUNDING = 1 + 1e-9
_STEM = re.compile(r"\b([^\W\d_]{4,5})")


class NeededTask(NamedTuple):
    """A task of the study, and the present task that is taken to be the same work."""

    mode: ModeResult
    job: Job
    server: TaskOnMode | None


class Matching:
    """`obstacles` says, by a present task's id, why the study cannot judge it."""

    def __init__(self, modes: Sequence[ModeResult], tasks: Sequence[CostedTask]) -> None:
        self.tasks_on = tasks_by_mode(tasks)
        self.mode_obstacles = {mode.ref: why for mode in modes if (why := _mode_obstacle(mode))}
        self.obstacles = {task.present.id: why for task in tasks if (why := self._task_obstacle(task))}
        self._serving: set[str] = set()
        wanted = [(mode, job) for mode in modes for job in self._jobs_to_place(mode)]
        # A task that is the only one for some mode stays anyway, so it is placed first.
        order = sorted(range(len(wanted)), key=lambda at: len(self._candidates(*wanted[at])))
        servers = {at: self._choose(*wanted[at]) for at in order}
        self.needs_of: dict[str, list[NeededTask]] = {mode.ref: [] for mode in modes}
        for at, (mode, job) in enumerate(wanted):
            self.needs_of[mode.ref].append(NeededTask(mode, job, servers[at]))

    def _task_obstacle(self, task: CostedTask) -> str | None:
        for each in task.on_modes:
            if why := self.mode_obstacles.get(each.mode.ref):
                return f"{each.mode.ref} {why}"
        return next(filter(None, map(why_not_comparable, task.on_modes)), None)

    def _jobs_to_place(self, mode: ModeResult) -> Iterator[Job]:
        """While it is not known whether a mode's present tasks will do, nothing is added beside them."""
        tasks = self.tasks_on.get(mode.ref, ())
        if tasks and mode.ref in self.mode_obstacles:
            return
        for job in mode.jobs:
            may_be_done = any(
                why_not_comparable(each) and (each.job is job or not each.job) for each in tasks
            )
            is_wanted = job.scheduled or (job.task.is_work and not job.task.redesign)
            if is_wanted and (self._candidates(mode, job) or not may_be_done):
                yield job

    def _candidates(self, mode: ModeResult, job: Job) -> list[TaskOnMode]:
        """An open task keeps its interval, so it serves only where that is short enough."""
        return [
            each
            for each in self.tasks_on.get(mode.ref, ())
            if each.job is job and each.hours
            if each.present.id not in self.obstacles or is_often_enough(each)
        ]

    def _choose(self, mode: ModeResult, job: Job) -> TaskOnMode | None:
        def preference(each: TaskOnMode) -> tuple[bool, bool, bool, bool, float]:
            id, will_do = each.present.id, is_often_enough(each)
            stays = bool(each.present.spec.required_by) or id in self.obstacles or id in self._serving
            distance = abs(math.log((each.hours or 1.0) / (job.scheduled_hours or 1.0)))
            return is_worded_like_study(each), stays and will_do, id in self._serving, will_do, -distance

        candidates = self._candidates(mode, job)
        if not candidates:
            return None
        server = max(candidates, key=preference) if len(candidates) > 1 else candidates[0]
        self._serving.add(server.present.id)
        return server


def is_often_enough(task: TaskOnMode) -> bool:
    """An interval between the planning step and the computed limit will do. Only cost allows a margin."""
    job = task.job
    if job is None or job.scheduled is None or task.hours is None:
        return False
    limit = max(job.scheduled.hours, job.interval_hours or 0.0)
    has_flat_optimum = job.case.is_age_based and job.case.goes_by_cost and not job.case.is_hidden
    return task.hours <= limit * (SAME_INTERVAL if has_flat_optimum else _ROUNDING)


def is_worded_like_study(task: TaskOnMode) -> bool:
    """Whether the task has most of the words of the study's own wording."""
    wanted = _stems(task.job.case.spec.task if task.job else None)
    return 2 * len(wanted & _stems(task.present.spec.text)) > len(wanted)


def is_beyond_the_rules(task: TaskOnMode) -> bool:
    """Servicing, under rules that never ask about it. Their silence is no advice to stop."""
    kind = task.present.kind
    return bool(kind and kind.id == SERVICING and SERVICING not in task.mode.decision.rules.tasks)


def why_not_comparable(task: TaskOnMode) -> str | None:
    """What the present task lacks for a comparison with the study's tasks for this mode."""
    present = task.present
    if present.kind is None:
        if present.spec.proposed_kind:
            return "its kind of task is only proposed. Confirm it."
        if present.spec.kind or any(job.is_work or job.scheduled for job in task.mode.jobs):
            return "its kind of task is not known, so it cannot be compared with the study's. Enter the kind."
    elif present.kind.combines and not task.job:
        return "it is a combination of tasks. List each of them as a task of its own."
    elif task.job and not task.hours:
        return "its present interval is not known. Enter it."
    return None


def _mode_obstacle(mode: ModeResult) -> str | None:
    """Completes a sentence that starts with the mode."""
    if error := next((finding for finding in mode.findings if finding.level == "error"), None):
        return f"has an error. {error.text}"
    if mode.task is None:
        return "is not decided yet. Answer its questions."
    if any(job.task.redesign for job in mode.jobs):
        return "awaits a redesign."
    if any(job.task.is_work and not job.scheduled for job in mode.jobs):
        return "has a task with no interval yet. Enter what the interval needs."
    if mode.can_harm and not any(job.scheduled for job in mode.jobs):
        return "can do harm, but the study gives it no task. Review that decision."
    return None


def _stems(text: str | None) -> set[str]:
    return set(_STEM.findall((text or "").casefold()))
