"""Today's tasks beside the study's: the verdicts, the unprotected modes, and the totals."""

from dataclasses import dataclass
from functools import cached_property
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.present.tasks import costed_tasks
from rcmexpert.files.yaml_file import garbage_collector_paused
from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.programme.comparison.changes import ComparedTask, NewTask, Sides, proposed_changes
from rcmexpert.programme.comparison.costs import ComparedCosts, compared_costs
from rcmexpert.programme.comparison.hours import ComparedHours, compared_hours
from rcmexpert.programme.comparison.matching import Matching
from rcmexpert.programme.comparison.protection import Unprotected, unprotected_modes

_UNCHANGED = ("keep", "open", "unlinked")


class TradeTotals(NamedTuple):
    trade: str | None
    hours: Sides | None
    cost: Sides | None  # of doing its tasks


@dataclass(frozen=True)
class TaskComparison:
    """`tasks` starts with the changes, the largest saving first. A total is None if no part is known."""

    unprotected: list[Unprotected]
    tasks: list[ComparedTask]
    added: list[NewTask]  # the new tasks, apart from those that replace a present one
    hours: ComparedHours
    costs: ComparedCosts

    @cached_property
    def total_hours(self) -> Sides | None:
        return Sides.total(sides for _, sides in self.hours.by_task)

    @cached_property
    def total_cost(self) -> Sides | None:
        return Sides.total([*(sides for _, sides in self.costs.work), *self.costs.failures])

    @cached_property
    def cost_of_failures(self) -> Sides | None:
        return Sides.total(self.costs.failures)

    @cached_property
    def beyond_the_plan(self) -> list[ComparedTask]:
        """The present tasks that stay whatever the study's plan says, so that it does not replace them."""
        return [
            each for each in self.tasks if each.task.present.spec.required_by or each.judgement.is_unjudged
        ]

    @cached_property
    def trades(self) -> list[TradeTotals]:
        """The busiest first. 'Fitter' and 'fitter' are one trade, under the first spelling."""
        names: dict[str, str | None] = {}
        hours: dict[str, list[Sides]] = {}
        costs: dict[str, list[Sides]] = {}
        for parts, found in ((self.hours.by_task, hours), (self.costs.work, costs)):
            for trade, sides in parts:
                names.setdefault(name := normalise_text(trade or ""), trade)
                found.setdefault(name, []).append(sides)
        totals = (
            TradeTotals(trade, Sides.total(hours.get(name, ())), Sides.total(costs.get(name, ())))
            for name, trade in names.items()
        )
        return sorted(totals, key=lambda each: (not each.trade, -max(each.hours or (0.0,))))


def compare(analysis: Analysis) -> TaskComparison:
    with garbage_collector_paused():
        modes, present = analysis.modes, costed_tasks(analysis)
        matching = Matching(modes, present)
        tasks, new = proposed_changes(present, matching)
        costs = compared_costs(modes, tasks, new, matching)
        return TaskComparison(
            unprotected_modes(modes, present, matching),
            sorted(tasks, key=lambda task: _rank(task, costs.savings.get(task))),
            [each for each in new if not each.replaces],
            compared_hours(tasks, new),
            costs,
        )


def _rank(task: ComparedTask, saving: float | None) -> tuple[int, float, float]:
    """A change with no known saving comes after those that save, in the order of the hours that it frees."""
    if not task.is_changed:
        return 1 + _UNCHANGED.index(task.judgement.verdict), 0.0, 0.0
    now, proposed = task.hours_now, task.hours_proposed
    return 0, -(saving or 0.0), 0.0 if now is None or proposed is None else proposed - now
