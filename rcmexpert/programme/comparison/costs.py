"""A year's cost of work and failures, today and as proposed.

A mode whose tasks change counts only if all of its cost is known on both sides. Less work is no saving
until the failures that follow from it have been priced.
"""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.present.outcomes import effect_of
from rcmexpert.analysis.present.tasks import TaskOnMode
from rcmexpert.programme.comparison.changes import ComparedTask, NewTask, Sides
from rcmexpert.programme.comparison.matching import Matching

Change = ComparedTask | NewTask


class _Work(NamedTuple):
    """One task's part in a mode's cost, for an operating hour of one unit."""

    of: Change
    trade: str | None
    now: float | None
    proposed: float | None


@dataclass(slots=True)
class ComparedCosts:
    work: list[tuple[str | None, Sides]] = field(default_factory=list)  # each task's, with its trade
    failures: list[Sides] = field(default_factory=list)  # each mode's, with its planned repairs
    savings: dict[Change, float | None] = field(default_factory=dict)
    modes_left_out: dict[str, str] = field(default_factory=dict)  # those whose tasks change, with the reason
    # The rest are the same on both sides, so leaving them out does not alter the saving.
    failures_left_out: list[str] = field(default_factory=list)
    tasks_left_out: dict[str, None] = field(default_factory=dict)


def compared_costs(
    modes: Sequence[ModeResult], tasks: Sequence[ComparedTask], new: Sequence[NewTask], matching: Matching
) -> ComparedCosts:
    costs, by_id = ComparedCosts(), {each.id: each for each in tasks}
    new_on: dict[str, list[NewTask]] = {}
    for added in new:
        new_on.setdefault(added.ref, []).append(added)
    for mode in modes:
        present = [(by_id[each.present.id], each) for each in matching.tasks_on.get(mode.ref, ())]
        if mode.ref in new_on or any(task.is_changed for task, _ in present):
            _add_changed_mode(costs, mode, present, new_on.get(mode.ref, []))
        else:
            _add_unchanged_mode(costs, mode, present, is_settled=mode.ref not in matching.mode_obstacles)
    for each in (each for each in tasks if not each.task.on_modes):
        _add_unchanged_task(costs, each, each.task.cost_a_year(each.task.present.hours))
    return costs


def _add_unchanged_task(costs: ComparedCosts, task: ComparedTask, cost: float | None) -> None:
    if cost is None:
        costs.tasks_left_out[task.id] = None
    else:
        costs.work.append((task.task.trade, Sides(cost, cost)))


def _add_unchanged_mode(
    costs: ComparedCosts,
    mode: ModeResult,
    present: Sequence[tuple[ComparedTask, TaskOnMode]],
    is_settled: bool,
) -> None:
    for task, on_mode in present:
        _add_unchanged_task(costs, task, mode.a_year(on_mode.cost_of_doing))
    cost = mode.a_year(effect_of(mode, [each for _, each in present]).cost) if is_settled else None
    if cost is None:
        costs.failures_left_out.append(mode.ref)
    else:
        costs.failures.append(Sides(cost, cost))


def _add_changed_mode(
    costs: ComparedCosts,
    mode: ModeResult,
    present: Sequence[tuple[ComparedTask, TaskOnMode]],
    new: Sequence[NewTask],
) -> None:
    staying, work, lacking = [], [], Calculation()
    for task, on_mode in present:
        now = proposed = on_mode.cost_of_doing
        if task.judgement.removes:
            proposed = 0.0
        elif task.is_changed and task.proposed_interval:
            staying.append(on_mode.every(task.proposed_interval))
            proposed = staying[-1].cost_of_doing
        else:
            staying.append(on_mode)
        work.append(_Work(task, task.task.trade, now, proposed))
    jobs = [each.work.job for each in new]
    for each, job in zip(new, jobs, strict=True):
        work.append(_Work(each, job.done_by, 0.0, job.costs.decided.task_cost))
    before = effect_of(mode, [each for _, each in present], (), lacking).cost
    after = effect_of(mode, staying, jobs, lacking).cost
    changes = [each for each in work if _is_a_change(each.of)]
    unpriced = [each.of for each in work if each.now is None or each.proposed is None]
    if before is None or after is None or unpriced:
        costs.modes_left_out[mode.ref] = _why_left_out(unpriced, lacking.missing)
        costs.savings |= dict.fromkeys(each.of for each in changes)
        return
    year = mode.a_year(1.0) or 0.0
    sides = {each.of: Sides(year * (each.now or 0.0), year * (each.proposed or 0.0)) for each in work}
    costs.work += [(each.trade, sides[each.of]) for each in work]
    costs.failures.append(Sides(year * before, year * after))
    # What no one change accounts for, such as the effect on failures, is divided equally between them.
    own = {each.of: sides[each.of].saving for each in changes}
    rest = costs.failures[-1].saving + sum(each.saving for each in sides.values()) - sum(own.values())
    for change, saving in own.items():
        if (so_far := costs.savings.get(change, 0.0)) is not None:
            costs.savings[change] = so_far + saving + rest / len(own)


def _is_a_change(task: Change) -> bool:
    """A replacement is part of the change to the task that it replaces."""
    return task.is_changed if isinstance(task, ComparedTask) else not task.replaces


def _why_left_out(unpriced: Sequence[Change], missing: Sequence[str]) -> str:
    reasons, missing = [], [*missing]
    for task in unpriced:
        if isinstance(task, NewTask):
            missing += [*task.work.job.missing, *task.work.job.missing_for_cost]
        elif task.task.present.hours is None:
            reasons.append("A present task has no interval.")
        else:
            reasons.append("A present task needs a cost, or a duration with the rates and its parts' prices.")
    if missing:
        reasons.append(f"Missing: {describe_missing(list(dict.fromkeys(missing)))}.")
    return " ".join(dict.fromkeys(reasons)) or "Without renewal, the cost of minimal repair grows every year."
