"""One task that serves several modes: it is done once, at the shortest of their intervals."""

from collections.abc import Hashable, Iterator, Sequence
from dataclasses import replace
from typing import Any, NamedTuple

from rcmexpert.analysis.missing import input_words
from rcmexpert.analysis.tasks.costs import Costs
from rcmexpert.analysis.tasks.jobs import Job, job_for
from rcmexpert.analysis.tasks.outcomes import Outcome
from rcmexpert.analysis.tasks.task_case import SharedTask, TaskCase
from rcmexpert.core.errors import quote
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.study.model import Mode, StudyModel
from rcmexpert.study.modes import FailureMode, modes_of

TaskName = tuple[str, str]
"""The id of the item that a shared task belongs to, and the task's name there."""


class Member(NamedTuple):
    """One mode's need for the shared task."""

    mode: FailureMode
    case: TaskCase

    @property
    def id(self) -> tuple[str, str]:
        return self.mode.ref, self.case.task.id


def task_name(model: StudyModel, item_id: str, written: str) -> TaskName:
    other, slash, name = written.partition("/")
    if slash and other.strip() in model.items:
        return other.strip(), normalise_text(name)
    return item_id, normalise_text(written)


def modes_by_task_name(model: StudyModel) -> dict[TaskName, list[FailureMode]]:
    """The modes that give each name, for any of their tasks."""
    found: dict[TaskName, list[FailureMode]] = {}
    for item_id, item in model.items.items():
        if any(_names_in(block) for block in (item, *item.modes.values())):
            for mode in modes_of(item_id, item):
                for name in {task_name(model, item_id, written) for written in _names_in(mode.spec)}:
                    found.setdefault(name, []).append(mode)
    return found


def _names_in(block: Mode) -> list[str]:
    return [each.shared_task for each in (block, *block.per_task.values()) if each.shared_task]


def shared_jobs(name: TaskName, named: Sequence[Member]) -> dict[tuple[str, str], Job]:
    """The job of each member, by its id. A member that cannot join the task is told why."""
    host = next((each for each in named if each.mode.item_id == name[0]), named[0])
    fitting = [each for each in named if _extent(each) == _extent(host)]
    inputs, disagreements = _inputs_of_the_task(fitting)
    fitting = [_with_inputs(each, inputs) for each in fitting]
    jobs = {each.id: job_for(case) for each, case in zip(fitting, _shared_cases(name, fitting), strict=True)}
    timed = [each for each in fitting if jobs[each.id].scheduled]
    if timed:
        leader = min(timed, key=lambda each: jobs[each.id].scheduled_hours or 0.0)
        cases = _shared_cases(name, timed, scheduled=jobs[leader.id].scheduled, set_by=leader.mode.ref)
        together = _judged_together([job_for(case) for case in cases])
        jobs |= {each.id: job for each, job in zip(timed, together, strict=True)}
    for member in named:
        job = jobs.get(member.id) or job_for(member.case)
        notes = list(disagreements) if member is host else []
        if reason := _why_apart(member, job, host, len(named), bool(timed)):
            task = quote(member.case.spec.shared_task)
            notes.append(Finding.of("task-not-shared", f"This mode does not share the task {task}: {reason}"))
        jobs[member.id] = replace(job, findings=(*job.findings, *notes))
    return jobs


def _extent(member: Member) -> tuple[int, float]:
    settings = member.case.behaviour.settings
    return member.mode.item.quantity * settings.machines, settings.hours_per_year


def _why_apart(member: Member, job: Job, host: Member, members: int, is_scheduled: bool) -> str:
    if members == 1:
        return (
            "no other mode with a scheduled task gives that name. Check the spelling. To join a task of "
            "another item, write that item's id and '/' before the name."
        )
    if _extent(member) != _extent(host):
        return (
            f"its item differs from {quote(host.mode.item_name)} in the number fitted or in the running "
            "hours. It is planned as a task of its own."
        )
    if is_scheduled and not job.scheduled:
        return "it has no interval yet, so nobody can tell whether the task is done often enough for it."
    return ""


def _inputs_of_the_task(members: Sequence[Member]) -> tuple[dict[str, Any], list[Finding]]:
    """What any of the modes says about doing the task holds for them all."""

    def stated(key: str) -> list[Any]:
        values = (value for each in members if (value := getattr(each.case.spec, key)) is not None)
        distinct: dict[Hashable, Any] = {}
        for value in values:
            distinct.setdefault(normalise_text(value) if isinstance(value, str) else value, value)
        return list(distinct.values())

    stops = any(each.case.needs_stop for each in members)
    inputs = {
        "task": "\n".join(stated("task")) or None,
        "done_by": next(iter(stated("done_by")), None),
        "load_key": next(iter(stated("load_key")), None),
        "task_duration": max(stated("task_duration"), default=None),
        "task_cost": max(stated("task_cost"), default=None),
        "needs_stop": stops if stops or stated("needs_stop") else None,
    }
    used = {
        "task_duration": "the longest",
        "task_cost": "the highest",
        "done_by": "the first",
        "load_key": "the first",
    }
    refs = joined(list(dict.fromkeys(each.mode.ref for each in members)), 4)
    return inputs, [
        Finding.of(
            "shared-task-differs",
            f"{refs} share one task, but differ in {input_words(key)}, so {which} is used. Enter it once, "
            "for the whole task.",
        )
        for key, which in used.items()
        if len(stated(key)) > 1
    ]


def _with_inputs(member: Member, inputs: dict[str, Any]) -> Member:
    return member._replace(case=replace(member.case, spec=member.case.spec.model_copy(update=inputs)))


def _shared_cases(name: TaskName, members: Sequence[Member], **timing: Any) -> Iterator[TaskCase]:
    """Each mode bears an equal part of the task, and a pool of modes counts as one."""
    refs = tuple(dict.fromkeys(each.mode.ref for each in members))
    pools = [each.case.shared.id if each.case.shared else each.id for each in members]
    # A spare part that several modes of an item name is fitted once, in the largest number.
    drawn: dict[tuple[str, str], tuple[int, Hashable]] = {}
    for member, pool in zip(members, pools, strict=True):
        for part, count in member.case.parts.items():
            if count > drawn.get((member.mode.item_id, part), (0, None))[0]:
                drawn[member.mode.item_id, part] = count, pool
    parts: dict[str, int] = {}
    for (_, part), (count, _) in drawn.items():
        parts[part] = parts.get(part, 0) + count
    bearers = len(set(pools))
    for member, pool in zip(members, pools, strict=True):
        case = member.case
        by_others = frozenset(part for part in case.parts if drawn[member.mode.item_id, part][1] != pool)
        shared = SharedTask(
            name, refs, case.weight / bearers, bearers > 1, parts, by_others, name=name, **timing
        )
        yield replace(case, shared=shared)


def _judged_together(jobs: list[Job]) -> list[Job]:
    """Dropping one mode would not save its part of the task, so only the whole task is judged by its cost."""
    if not any(job.case.shared and job.case.shared.on_fixed_dates for job in jobs):
        return jobs
    worth_doing = saving = None
    if all(job.costs.is_comparable and job.case.is_modelled for job in jobs):
        decided, untreated = (
            Outcome(_total([each.cost for each in side]), _total([each.task_cost for each in side]))
            for side in ([job.costs.decided for job in jobs], [job.costs.untreated for job in jobs])
        )
        costs = Costs(decided, untreated, is_comparable=True)
        worth_doing, saving = costs.worth_doing, costs.saving_share(decided)
    return [replace(job, worth_doing=worth_doing, saving_share=saving) for job in jobs]


def _total(amounts: list[float | None]) -> float | None:
    return None if None in amounts else sum(amount or 0.0 for amount in amounts)
