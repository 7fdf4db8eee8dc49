"""One task on one failure mode: its inputs, and the cost of one task and of one failure."""

from collections.abc import Mapping
from dataclasses import dataclass

from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.logic.ruleset import Task
from rcmexpert.numeric.life import Life
from rcmexpert.study.model import Mode, Settings
from rcmexpert.study.parts import Part


@dataclass(frozen=True, slots=True)
class FailureBehaviour:
    """How often a mode occurs and how long its repair takes. This does not depend on the task."""

    settings: Settings
    parts: Mapping[str, Part]
    estimate: LifeEstimate | None
    repair: LifeEstimate | None
    share: float  # this mode's share of the item's failures, if it uses the item's life
    life: Life | None  # the life model for this mode alone
    mean_life: float | None  # the mean time between failures from this mode
    mttr: float | None


@dataclass(frozen=True, slots=True)
class TaskCase:
    """Everything needed to work out the interval and the cost of one task on one mode."""

    behaviour: FailureBehaviour
    decision: Decision
    task: Task
    spec: Mode  # the mode, with the inputs that `per_task` gives for this task

    @property
    def is_age_based(self) -> bool:
        return self.task.interval == "age" or bool(self.task.discards)

    def failure_cost(self, work: Calculation) -> float | None:
        what, spec, mttr = "Cost of one failure, Cf", self.spec, self.behaviour.mttr
        if spec.failure_cost is not None:
            return work.step(what, "as stated", (), spec.failure_cost, "money")
        price, labour = self._price(work), self._rate("labour_rate", work)
        stops_output = self.decision.like != "non_operational"
        downtime = self._rate("downtime_cost", work) if stops_output else 0.0
        work.note_missing(repair=mttr)
        if price is None or labour is None or downtime is None or mttr is None:
            work.note_missing(failure_cost=None)
            return None
        cost = price + mttr * (downtime + labour)
        if stops_output:
            template = "{part price} + {MTTR} x ({downtime_cost} + {labour_rate})"
            return work.step(what, template, (price, mttr, downtime, labour), cost, "money")
        return work.step(what, "{part price} + {MTTR} x {labour_rate}", (price, mttr, labour), cost, "money")

    def task_cost(self, work: Calculation) -> float | None:
        what, spec = "Cost of one task, Cp", self.spec
        if spec.task_cost is not None:
            return work.step(what, "as stated", (), spec.task_cost, "money")
        duration, labour = spec.task_duration, self._rate("labour_rate", work)
        downtime = self._rate("downtime_cost", work) if self.is_age_based else 0.0
        price = self._price(work) if self.task.discards else 0.0
        work.note_missing(task_duration=duration)
        if duration is None or labour is None or downtime is None or price is None:
            work.note_missing(task_cost=None)
            return None
        cost = duration * (labour + downtime) + price
        if not self.is_age_based:
            return work.step(what, "{task_duration} x {labour_rate}", (duration, labour), cost, "money")
        template, values = "{task_duration} x ({labour_rate} + {downtime_cost})", (duration, labour, downtime)
        if self.task.discards:
            return work.step(what, template + " + {part price}", (*values, price), cost, "money")
        return work.step(what, template, values, cost, "money")

    def _rate(self, name: str, work: Calculation) -> float | None:
        rate: float | None = getattr(self.spec, name)
        rate = getattr(self.behaviour.settings, name) if rate is None else rate
        work.note_missing(**{name: rate})
        return rate

    def _price(self, work: Calculation) -> float | None:
        """The total price of the parts that one repair uses. Zero if it uses none."""
        prices = {name: self.behaviour.parts[name].price for name in self.spec.part}
        if None in prices.values():
            work.note_missing(**{f"price of {name}": price for name, price in prices.items()})
            return None
        return sum((price or 0.0) * self.spec.part[name] for name, price in prices.items())
