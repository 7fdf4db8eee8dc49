"""The verdict on each present task, with its reason."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from rcmexpert.analysis.harm import may_harm
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.present.tasks import CostedTask, TaskOnMode
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.core.wording import joined
from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.programme.comparison.matching import (
    SAME_INTERVAL,
    Matching,
    NeededTask,
    is_beyond_the_rules,
    is_often_enough,
    is_worded_like_study,
)

Verdict = Literal["keep", "lengthen", "shorten", "replace", "drop", "open", "unlinked"]

_MOST_NAMED = 3


class Judgement(NamedTuple):
    verdict: Verdict
    why: str
    follows: TaskOnMode | None = None  # the mode whose interval a lengthened or shortened task takes
    replaced_by: tuple[NeededTask, ...] = ()
    is_servicing: bool = False  # it is kept because the rules never ask about such work

    @property
    def is_unjudged(self) -> bool:
        return self.is_servicing or self.verdict in ("open", "unlinked")

    @property
    def removes(self) -> bool:
        return self.verdict in ("drop", "replace")


def judge(task: CostedTask, matching: Matching) -> Judgement:
    if not task.on_modes:
        return Judgement("unlinked", _why_unlinked(task))
    if obstacle := matching.obstacles.get(task.present.id):
        return Judgement("open", f"It stays as it is for now, because {obstacle}")
    served = [
        _within_shared_task(each, matching)
        for each in task.on_modes
        if any(need.server is each for need in matching.needs_of[each.mode.ref])
    ]
    return _by_interval(task, served) if served else _when_not_needed(task, matching)


def needed_hours(task: TaskOnMode) -> float:
    """The study's interval for this mode, in the operating hours of the present task."""
    assert task.job and task.job.scheduled
    return task.job.scheduled.hours / task.clock_ratio


def how_often(job: Job) -> str:
    """'weekly', or 'every 3 months'."""
    return every(job.scheduled.label) if job.scheduled else "at an interval that is not known yet"


def every(interval: str) -> str:
    return f"every {interval}" if interval[0].isdigit() else interval


def is_about_harm(mode: ModeResult) -> bool:
    """True also of a hidden failure for which the study does not rule harm out."""
    return may_harm(mode.mode.spec, mode.decision)


def _why_unlinked(task: CostedTask) -> str:
    if proposed := task.present.spec.proposed_covers:
        return f"It is proposed to cover {joined(proposed, _MOST_NAMED)}. That counts once you confirm it."
    return "Nobody has said which failure it prevents, so it stays as it is."


def _within_shared_task(task: TaskOnMode, matching: Matching) -> TaskOnMode:
    """The study may do this work more often, for the sake of another mode that shares it.

    If a present task serves that mode, this one need only serve its own. If none does, this one takes over.
    """
    job = task.job
    if job is None or not (other := job.brought_forward_by):
        return task
    is_served = any(need.server for need in matching.needs_of[other] if need.job.case.shared)
    own = replace(job, scheduled=job.own_scheduled)
    return task._replace(job=own if is_served else replace(job, interval_hours=job.scheduled_hours))


def _by_interval(task: CostedTask, served: list[TaskOnMode]) -> Judgement:
    """The most demanding mode decides."""
    too_seldom = [each for each in served if not is_often_enough(each)]
    leader = min(too_seldom or served, key=needed_hours)
    assert leader.job and task.present.hours
    need = f"{leader.mode.ref} needs this task {how_often(leader.job)}"
    if other := leader.job.brought_forward_by:
        need += f", because the study makes it one task with that for {other}"
    elif len(task.on_modes) > 1:
        need += f", which is the most demanding of its {len(task.on_modes)} modes"
    if too_seldom:
        return Judgement("shorten", f"{need}.{_harm_note(too_seldom, 'do this first')}", leader)
    if needed_hours(leader) <= task.present.hours * SAME_INTERVAL:
        is_same = abs(needed_hours(leader) / task.present.hours - 1) < 1e-6
        return Judgement("keep", f"{need}." + " The present interval is close enough." * (not is_same))
    if required_by := task.present.spec.required_by:
        return Judgement("keep", f"It is required by {required_by}. Otherwise {need}.")
    return Judgement(
        "lengthen", f"{need}.{_harm_note(task.on_modes, 'have the change approved first')}", leader
    )


def _when_not_needed(task: CostedTask, matching: Matching) -> Judgement:
    """The task is not the one that any of its modes calls for."""
    modes = task.on_modes
    needs = [need for each in modes for need in matching.needs_of[each.mode.ref]]
    if required_by := task.present.spec.required_by:
        return Judgement("keep", f"It is required by {required_by}. The study does not call for it.")
    if is_beyond_the_rules(modes[0]):
        why = "The rules do not judge servicing, and the study's lives were reached with it. So it stays."
        return Judgement("keep", why, is_servicing=True)
    if doubt := _doubt_about_removal(task, matching):
        return Judgement("open", f"It stays as it is for now, because {doubt}")
    if new := tuple(need for need in needs if need.server is None):
        instead = joined([f"'{need.job.text}' {how_often(need.job)} for {need.mode.ref}" for need in new], 3)
        note = _harm_note(modes, "start the new task before you stop this one")
        return Judgement("replace", f"The study calls for another kind of task: {instead}.{note}", None, new)
    note = _harm_note(modes, "make its other changes first, and have this one approved")
    servers = list(dict.fromkeys(need.server.present.id for need in needs if need.server))
    if servers:
        why = f"The work that the study calls for is done by {joined(servers, _MOST_NAMED)}."
        if any(each.job for each in modes):
            why += " Check that this task does nothing more."
        return Judgement("drop", why + note)
    refs = joined([each.mode.ref for each in modes], _MOST_NAMED)
    return Judgement("drop", f"The study decides on no scheduled task for {refs}.{note}")


def _doubt_about_removal(task: CostedTask, matching: Matching) -> str | None:
    """A task goes only when it is clear which other task does the study's work."""
    for each in task.on_modes:
        mode, needs = each.mode, matching.needs_of[each.mode.ref]
        if len(needs) < sum(bool(job.scheduled) for job in mode.jobs):
            unclear = [other.present.id for other in matching.tasks_on[mode.ref] if other is not each]
            others = joined([id for id in unclear if id in matching.obstacles], _MOST_NAMED)
            return f"it is not known whether {others} does what {mode.ref} needs."
        server = next((need.server for need in needs if need.job is each.job), None)
        if server and is_about_harm(mode) and not _is_plainly_spare(each, server):
            return (
                f"{mode.ref} can do harm, and it is not clear whether this task or {server.present.id} is "
                "the one that the study means. Word the study's task like the right one."
            )
    return None


def _is_plainly_spare(task: TaskOnMode, server: TaskOnMode) -> bool:
    """Two checks of one kind may look for different signs, each with its own warning time."""
    is_duplicate = normalise_text(task.present.text) == normalise_text(server.present.text)
    return is_duplicate or (is_worded_like_study(server) and not is_worded_like_study(task))


def _harm_note(tasks: Sequence[TaskOnMode], advice: str) -> str:
    return f" Harm is at stake, so {advice}." if any(is_about_harm(each.mode) for each in tasks) else ""
