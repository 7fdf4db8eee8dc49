"""Compares a mode's tasks with doing nothing."""

from collections.abc import Sequence

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.tasks.outcomes import Outcome, TimedTask, outcome_of
from rcmexpert.analysis.tasks.task_case import TaskCase
from rcmexpert.core.records import record


@record
class Costs:
    """The outcome of the decision, and of doing nothing. Costs are for an operating hour of one unit."""

    decided: Outcome
    untreated: Outcome
    is_comparable: bool  # whether the costs hold all that is at stake

    @property
    def with_task(self) -> float | None:
        return self.decided.cost

    @property
    def on_failure(self) -> float | None:
        return self.untreated.cost

    @property
    def worth_doing(self) -> bool | None:
        """None if the costs cannot tell. If the tasks alone cost more than the failures, that is enough."""
        least = self.decided.task_cost if self.with_task is None else self.with_task
        if least is None or self.on_failure is None or self.decided is self.untreated:
            return None
        return False if least >= self.on_failure else None if self.with_task is None else True

    def saving_share(self, outcome: Outcome) -> float | None:
        """The share of the cost of doing nothing that this outcome saves."""
        return 1 - outcome.cost / self.on_failure if self.on_failure and outcome.cost is not None else None


def costs_of(case: TaskCase, tasks: Sequence[TimedTask] | None, work: Calculation) -> Costs:
    """`tasks` is empty if nothing is done, and None if what is done has no interval or is a redesign."""
    untreated = outcome_of(case, (), work)
    decided = Outcome() if tasks is None else outcome_of(case, tasks, work) if tasks else untreated
    is_all_money = untreated.prices_multiple_failures if case.is_hidden else case.decision.is_economic
    return Costs(decided, untreated, is_all_money and not case.can_harm)
