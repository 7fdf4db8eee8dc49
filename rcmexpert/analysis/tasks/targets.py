"""What limits an interval: the availability that a protection needs, and what is practical."""

from collections.abc import Mapping
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.study.units import hours_in


class ComputedInterval(NamedTuple):
    """`longest` is above `hours` only where cost alone set them, so that a longer step is allowed."""

    hours: float
    longest: float


def has_availability_target(case: TaskCase) -> bool:
    spec = case.spec
    return bool(spec.availability or (spec.demand_interval and spec.tolerable_interval))


def allowed_unavailability(case: TaskCase, work: Calculation) -> float | None:
    """U, the share of time that the protection may be out of action. Of two targets, the stricter wins."""
    spec, what = case.spec, "Allowed unavailability, U"
    targets = []
    if spec.availability:
        allowed = 1 - spec.availability
        targets.append(work.step(what, "1 - {availability}", (spec.availability,), allowed, "share"))
    if spec.demand_interval and spec.tolerable_interval:
        values = spec.demand_interval, spec.tolerable_interval
        template = "{demand_interval} / {tolerable_interval}"
        targets.append(work.step(what, template, values, values[0] / values[1], "share"))
    if not targets:
        intervals = {"demand_interval": spec.demand_interval, "tolerable_interval": spec.tolerable_interval}
        work.note_missing(**(intervals if any(intervals.values()) else {"availability": None}))
        return None
    if min(targets) >= 1:
        work.add_finding(
            "no-target",
            "There is no interval, because the target would be met even with no protection. Check that the "
            "time between demands and the tolerable time between multiple failures are not swapped.",
        )
        return None
    return min(targets)


def shortest_of(what: str, limits: Mapping[str, float | None], work: Calculation) -> float | None:
    """The least of the named limits. None if any of them is not known."""
    if len(limits) == 1:
        return next(iter(limits.values()))
    known = tuple(limit for limit in limits.values() if limit is not None)
    if len(known) < len(limits):
        return None
    return work.step(
        what, "the lesser of " + " and ".join(f"{{{name}}}" for name in limits), known, min(known), "h"
    )


def shortest_practical(case: TaskCase) -> float:
    """A day, or the study's shortest planning step if that is less."""
    settings = case.behaviour.settings
    return min([hours_in("day", settings.hours_per_year), *(settings.steps or ())])
