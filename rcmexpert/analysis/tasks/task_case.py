"""One task on one failure mode: its inputs, and the cost of one task and of one failure."""

from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field, replace

from rcmexpert.analysis import harm
from rcmexpert.analysis.calculation import Calculation
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.life.estimates import LifeEstimate
from rcmexpert.core.records import record
from rcmexpert.logic.ruleset import Task
from rcmexpert.numeric.failure_finding import Protection
from rcmexpert.numeric.life import Life
from rcmexpert.numeric.schedule import ScheduledInterval
from rcmexpert.study.model import Mode
from rcmexpert.study.parts import Part
from rcmexpert.study.settings import Settings


@dataclass(frozen=True, slots=True)
class SharedTask:
    """One mode's place in a task that is done once for several: those of a pool, or those that name it."""

    id: Hashable  # the same for all its modes
    refs: tuple[str, ...]
    part: float  # of the task's hours and cost, which this mode bears
    on_fixed_dates: bool = False  # the modes age apart, so one failure does not put the task off
    parts: Mapping[str, int] | None = None  # the spares of the whole task, if not just this mode's
    drawn_by_others: frozenset[str] = frozenset()  # this mode's spares that are counted under another
    scheduled: ScheduledInterval | None = None  # the shortest of the modes' intervals, if they can differ
    set_by: str = ""  # the mode that needs that interval
    name: tuple[str, str] | None = None  # its item's id and its name there, unless it is a pool's


@dataclass(frozen=True, slots=True)
class Pool:
    """Modes that divide their item's life and need the same work. Their failures are judged together."""

    refs: tuple[str, ...]
    share: float  # of the item's failures, for all these modes together
    mttr: float | None  # this and the costs are means, weighted by the modes' shares
    failure_cost: float | None
    planned_repair_cost: float | None


@record
class FailureBehaviour:
    """How often a mode occurs and how long its repair takes. This does not depend on the kind of task."""

    settings: Settings  # on the clock of the mode's item
    parts: Mapping[str, Part]
    estimate: LifeEstimate | None
    repair: LifeEstimate | None
    share: float  # this mode's share of the item's failures, if it uses the item's life
    mean_life: float | None  # the mean time between failures from this mode
    mttr: float | None
    site_hours: float = 1.0  # the site's operating hours that pass in one of the item's
    pool: Pool | None = None

    def failure_cost(self, spec: Mode, decision: Decision, work: Calculation) -> float | None:
        what, mttr = "Cost of one failure, Cf", self.mttr
        if spec.failure_cost is not None:
            return work.step(what, "as stated", (), spec.failure_cost, "money")
        price, labour = self.price(spec.part, work), self.rate(spec, "labour_rate", work)
        stops_output = decision.like != "non_operational"
        downtime = self.rate(spec, "downtime_cost", work) if stops_output else 0.0
        work.note_missing(repair=mttr)
        if price is None or labour is None or downtime is None or mttr is None:
            work.note_missing(failure_cost=None)
            return None
        cost = price + mttr * (downtime + labour)
        if stops_output:
            template = "{part price} + {MTTR} x ({downtime_cost} + {labour_rate})"
            return work.step(what, template, (price, mttr, downtime, labour), cost, "money")
        return work.step(what, "{part price} + {MTTR} x {labour_rate}", (price, mttr, labour), cost, "money")

    def rate(self, spec: Mode, name: str, work: Calculation) -> float | None:
        """The mode's labour rate or downtime cost, or else the site's."""
        rate: float | None = getattr(spec, name)
        rate = getattr(self.settings, name) if rate is None else rate
        work.note_missing(**{name: rate})
        return rate

    def price(self, counts: Mapping[str, int], work: Calculation) -> float | None:
        """The total price of these parts. Zero if there are none."""
        prices = {name: self.parts[name].price for name in counts}
        if None in prices.values():
            work.note_missing(**{f"price of {name}": price for name, price in prices.items()})
            return None
        return sum((price or 0.0) * counts[name] for name, price in prices.items())


@dataclass(slots=True)
class TaskCase:
    """Everything needed to work out the interval and the cost of one task on one mode."""

    behaviour: FailureBehaviour
    decision: Decision
    task: Task
    spec: Mode  # the mode, with the inputs that `per_task` gives for this task
    shared: SharedTask | None = None
    # The rest follow from those. They are stored because every calculation asks for them many times.
    is_age_based: bool = field(init=False)
    is_hidden: bool = field(init=False)
    can_harm: bool = field(init=False)
    goes_by_cost: bool = field(init=False)  # the rules base the task on cost, and nothing says harm
    repairs_minimally: bool = field(init=False)  # a repair leaves the unit as old as it was
    life: Life | None = field(init=False)  # of one unit or device
    share: float = field(init=False)  # of that life's failures, which the task deals with
    weight: float = field(init=False)  # this mode's part of those failures

    def __post_init__(self) -> None:
        behaviour, kind, basis = self.behaviour, self.task.interval, self.decision.basis
        self.is_age_based = kind == "age" or bool(self.task.discards)
        self.is_hidden = self.decision.says_hidden or basis == "availability" or kind == "failure_finding"
        self.can_harm = harm.can_harm(self.spec, self.decision)
        self.goes_by_cost = basis == "cost" and not self.can_harm
        is_chosen = self.spec.interval_method == "minimal_repair" and kind == "age"
        self.repairs_minimally = is_chosen and self.goes_by_cost and not self.is_hidden
        self.life = behaviour.estimate.life if behaviour.estimate else None
        self.share = (behaviour.pool or behaviour).share
        self.weight = behaviour.share / self.share
        if behaviour.pool and not self.shared:
            self.shared = SharedTask((behaviour.pool.refs, self.task.id), behaviour.pool.refs, self.weight)

    @property
    def part(self) -> float:
        """The part of the task's hours and cost that this mode bears."""
        return self.shared.part if self.shared else 1.0

    @property
    def needs_stop(self) -> bool:
        """Unless the study says otherwise, only a task that renews the unit needs the machine stopped."""
        return self.is_age_based if self.spec.needs_stop is None else self.spec.needs_stop

    @property
    def is_modelled(self) -> bool:
        """Whether the task's effect on failures can be worked out. That of greasing, for one, cannot."""
        return self.task.interval not in (None, "given") or self.is_age_based

    @property
    def mean_life(self) -> float | None:
        """The mean time between the failures that the task deals with."""
        return self.behaviour.mean_life and self.behaviour.mean_life * self.weight

    @property
    def mttr(self) -> float | None:
        return (self.behaviour.pool or self.behaviour).mttr

    @property
    def pf_hours(self) -> float | None:
        return pf_hours(self.spec.pf_interval, self.mean_life)

    @property
    def parts(self) -> dict[str, int]:
        """The spare parts that doing the task once uses, for all the devices together."""
        own = self.spec.per_task.get(self.task.id)
        counts = own.part if own and own.part else self.spec.part if self.task.discards else {}
        return {name: count * self.spec.devices for name, count in counts.items()}

    @property
    def all_parts(self) -> Mapping[str, int]:
        """The same for the whole of a task that other modes share."""
        return self.parts if self.shared is None or self.shared.parts is None else self.shared.parts

    @property
    def with_mean_costs(self) -> "TaskCase":
        """Modes that share a task must judge it alike, so they go by their mean costs of a repair."""
        if (pool := self.behaviour.pool) is None:
            return self
        means = {"failure_cost": pool.failure_cost, "planned_repair_cost": pool.planned_repair_cost}
        known = {name: cost for name, cost in means.items() if cost is not None}
        return replace(self, spec=self.spec.model_copy(update=known))

    def protection(self, mean_life: float) -> Protection:
        spec = self.spec
        common = spec.common_cause if spec.devices > spec.devices_needed else None
        return Protection(mean_life, spec.devices, spec.devices_needed, common or 0.0, self.mttr or 0.0)

    def failure_cost(self, work: Calculation) -> float | None:
        return self.behaviour.failure_cost(self.spec, self.decision, work)

    def mean_failure_cost(self, work: Calculation) -> float | None:
        """The cost of a failure, averaged over the modes that share the task."""
        own, pool = self.failure_cost(work), self.behaviour.pool
        if own is None or pool is None or pool.failure_cost is None:
            return own
        return work.step(
            "Mean Cf of the modes that share the task", "by share", (), pool.failure_cost, "money"
        )

    def task_cost(self, work: Calculation) -> float | None:
        """The cost of doing the task once, on all the devices."""
        what, spec, behaviour = "Cost of one task, Cp", self.spec, self.behaviour
        if spec.task_cost is not None:
            return work.step(what, "as stated", (), spec.task_cost, "money")
        duration, labour = spec.task_duration, behaviour.rate(spec, "labour_rate", work)
        downtime = behaviour.rate(spec, "downtime_cost", work) if self.needs_stop else 0.0
        price = behaviour.price(self.all_parts, work)
        work.note_missing(task_duration=duration)
        if duration is None or labour is None or downtime is None or price is None:
            work.note_missing(task_cost=None)
            return None
        template, values = "{task_duration} x {labour_rate}", [duration, labour]
        if self.needs_stop:
            template, values = "{task_duration} x ({labour_rate} + {downtime_cost})", [*values, downtime]
        if self.task.discards or price:
            template, values = template + " + {part price}", [*values, price]
        return work.step(what, template, tuple(values), duration * (labour + downtime) + price, "money")


def pf_hours(pf_interval: float | str | None, mean_life: float | None) -> float | None:
    return mean_life if isinstance(pf_interval, str) else pf_interval
