"""The harmful failure modes that today's tasks leave unprotected."""

from collections.abc import Iterator, Sequence
from typing import NamedTuple

from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.present.tasks import CostedTask
from rcmexpert.core.wording import joined
from rcmexpert.programme.comparison.matching import Matching, is_often_enough, why_not_comparable
from rcmexpert.programme.comparison.verdicts import every, how_often, is_about_harm


class Unprotected(NamedTuple):
    """`is_certain` is False where a task covers the mode, and the study cannot tell whether it is enough."""

    mode: ModeResult
    why: str
    is_certain: bool = True


def unprotected_modes(
    modes: Sequence[ModeResult], tasks: Sequence[CostedTask], matching: Matching
) -> list[Unprotected]:
    """The certain ones come first, and among them those that the study says can do harm."""
    proposed: dict[str, list[str]] = {}
    for task in tasks:
        for ref in task.present.spec.proposed_covers:
            proposed.setdefault(ref, []).append(task.present.id)
    found = (_gap(mode, matching, proposed.get(mode.ref, [])) for mode in modes if is_about_harm(mode))
    return sorted(filter(None, found), key=lambda gap: (not gap.is_certain, not gap.mode.can_harm))


def _gap(mode: ModeResult, matching: Matching, proposed: list[str]) -> Unprotected | None:
    tasks, obstacle = matching.tasks_on.get(mode.ref), matching.mode_obstacles.get(mode.ref)
    if any(job.task.redesign for job in mode.jobs):
        return Unprotected(mode, "No task is enough. The risk stays until the redesign is made.")
    if not tasks:
        wanted = [f"'{need.job.text}' {how_often(need.job)}" for need in matching.needs_of[mode.ref]]
        then = f"It {obstacle}" if obstacle else f"It needs {joined(wanted)}." if wanted else ""
        hint = f" Proposed for it, and not confirmed: {joined(proposed, 3)}." if proposed else ""
        return Unprotected(mode, f"No present task covers it. {then}".strip() + hint)
    ids = joined([each.present.id for each in tasks], 3)
    if obstacle:
        return Unprotected(mode, f"Nobody can tell yet whether {ids} will do, because it {obstacle}", False)
    if shortfalls := list(_shortfalls(mode, matching)):
        return Unprotected(mode, " ".join(shortfalls))
    if len(matching.needs_of[mode.ref]) < sum(bool(job.scheduled) for job in mode.jobs):
        id, why = next((each.present.id, why) for each in tasks if (why := why_not_comparable(each)))
        return Unprotected(mode, f"Nobody can tell yet whether {id} will do, because {why}", False)
    return None


def _shortfalls(mode: ModeResult, matching: Matching) -> Iterator[str]:
    for _, job, server in matching.needs_of[mode.ref]:
        late = server or next((each for each in matching.tasks_on[mode.ref] if each.job is job), None)
        if late is None:
            yield f"No present task is of the kind that it needs: '{job.text}' {how_often(job)}."
        elif not is_often_enough(late):
            yield (
                f"{late.present.id} is done {every(late.present.interval_text)}, which is too seldom. "
                f"It is needed {how_often(job)}."
            )
