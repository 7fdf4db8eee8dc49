"""A year's hours of work, today and as proposed. Hours that are not known never pass for a saving."""

from collections.abc import Sequence
from typing import NamedTuple

from rcmexpert.programme.comparison.changes import ComparedTask, NewTask, Sides


class ComparedHours(NamedTuple):
    """The tasks and the references that follow `by_task` are those that it cannot count in full."""

    by_task: list[tuple[str | None, Sides]]  # each with its trade
    present_unknown: list[str]  # left out of both sides, with whatever replaces them
    replacement_unknown: list[str]  # counted at today's hours on both sides
    new_unknown: list[str]  # missing from the proposed side


def compared_hours(tasks: Sequence[ComparedTask], new: Sequence[NewTask]) -> ComparedHours:
    hours, doubtful = ComparedHours([], [], [], []), _doubtful_replacements(tasks)
    for each in tasks:
        now = each.hours_now
        if now is None:
            hours.present_unknown.append(each.id)
        elif each in doubtful:
            hours.replacement_unknown.append(each.id)
            hours.by_task.append((each.task.trade, Sides(now, now)))
        else:
            proposed = each.task.hours_a_year(each.proposed_interval) or 0.0
            hours.by_task.append((each.task.trade, Sides(now, proposed)))
    for added in (added for added in new if doubtful.isdisjoint(added.replaces)):
        if (needed := added.work.hours_a_year) is None:
            hours.new_unknown.append(added.ref)
        else:
            hours.by_task.append((added.work.job.done_by, Sides(0.0, needed)))
    return hours


def _doubtful_replacements(tasks: Sequence[ComparedTask]) -> set[ComparedTask]:
    """Tasks that share a replacement stand or fall together, because its hours cannot be divided."""
    waiting = [each for each in tasks if each.replaced_by and None in (each.hours_now, each.hours_proposed)]
    found = set(waiting)
    while waiting:
        others = {other for new in waiting.pop().replaced_by for other in new.replaces} - found
        found |= others
        waiting += others
    return found
