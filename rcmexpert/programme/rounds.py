"""Suggests where a task could join a more frequent round of its trade. The audit rules say what is cheap."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import NamedTuple

from rcmexpert.analysis.audit import evidence_findings
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import known_facts
from rcmexpert.analysis.tasks.jobs import costs_together
from rcmexpert.analysis.tasks.outcomes import Outcome
from rcmexpert.logic.ruleset import RuleSet
from rcmexpert.numeric.schedule import ScheduledInterval
from rcmexpert.programme.scheduled import Package, PlannedJob, ScheduledTask

_COULD_JOIN = "could-join-round"


class RoundToJoin(NamedTuple):
    """The extra figures are for a year and all the units. The cost counts the failures that are prevented."""

    task: ScheduledTask
    round: Package
    extra_hours: float | None
    extra_cost: float | None


class _Round(NamedTuple):
    package: Package
    items: set[str]
    has_stop: bool


def rounds_to_join(packages: Sequence[Package], rules: RuleSet) -> list[RoundToJoin]:
    """A task must save a visit: either the round calls at its item anyway, or its whole package can go."""
    rounds: dict[str | None, list[_Round]] = {}
    suggested: list[RoundToJoin] = []
    for package in packages:  # the most frequent first
        days = package.tasks[0].calendar_days
        earlier = rounds.setdefault(package.trade, [])
        shorter = [each for each in reversed(earlier) if each.package.tasks[0].calendar_days < days]
        found = [each for task in package.tasks for each in _cheap_move(task, shorter, rules)]
        if len(found) == len(package.tasks):
            suggested += [move for move, _ in found]
            continue
        suggested += [move for move, target in found if move.task.item_id in target.items]
        items = {task.item_id for task in package.tasks}
        earlier.append(_Round(package, items, any(task.needs_stop for task in package.tasks)))
    return suggested


def _cheap_move(
    task: ScheduledTask, shorter: Sequence[_Round], rules: RuleSet
) -> Iterator[tuple[RoundToJoin, _Round]]:
    """Only the nearest round is tried, and work that needs a stop can only join a round that has one."""
    target = next((each for each in shorter if each.has_stop or not task.needs_stop), None)
    if target is None or any(each.level == "error" for work in task.work for each in work.mode.findings):
        return
    more = (target.package.tasks[0].lead.times_a_year or 0.0) / (task.lead.times_a_year or 1.0) - 1
    sooner = ScheduledInterval(task.scheduled.hours / (1 + more), target.package.scheduled.label)
    pairs = [(_outcome(work, task.scheduled), _outcome(work, sooner)) for work in task.work]
    if any(_is_riskier(now, then) for now, then in pairs):
        return
    hours = None if task.hours_a_year is None else task.hours_a_year * more
    cost, extra = task.cost_a_year, None
    if all(now.cost is not None and then.cost is not None for now, then in pairs):
        cost = task.lead.mode.a_year(sum(now.cost or 0.0 for now, _ in pairs)) or 0.0
        extra = (task.lead.mode.a_year(sum(then.cost or 0.0 for _, then in pairs)) or 0.0) - cost
    elif cost is not None:
        extra = cost * more
    facts = known_facts(
        join_more_often_percent=round(100 * more, 6),
        join_extra_percent=100 * extra / cost if cost and extra is not None else None,
        join_extra_hours=None if task.needs_stop or task.parts else hours and round(hours, 6),
    )
    if any(finding.id == _COULD_JOIN for finding in evidence_findings(facts, rules)):
        yield RoundToJoin(task, target.package, hours, extra), target


def _outcome(work: PlannedJob, scheduled: ScheduledInterval) -> Outcome:
    """Of the mode with all its tasks, if this one were done at that interval."""
    if scheduled is work.job.scheduled and len(work.mode.jobs) == 1:
        return work.job.costs.decided
    jobs = [replace(job, scheduled=scheduled) if job is work.job else job for job in work.mode.jobs]
    return costs_together(jobs, Calculation()).decided


def _is_riskier(now: Outcome, then: Outcome) -> bool:
    """Renewing more often brings more failures where new units fail early."""
    if now.unavailability is not None and then.unavailability is not None:
        return then.unavailability > now.unavailability * (1 + 1e-9)
    return (
        now.failures is not None and then.failures is not None and then.failures > now.failures * (1 + 1e-9)
    )
