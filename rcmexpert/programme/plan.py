"""The maintenance plan for a year: work packages, tasks that cannot be scheduled yet, and costs."""

from collections.abc import Sequence
from dataclasses import dataclass

from rcmexpert.analysis.harm import only_money
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.costs import Costs
from rcmexpert.programme.scheduled import Package, Status, distinct_tasks, packages_of
from rcmexpert.programme.scheduled import PlannedJob as PlannedJob
from rcmexpert.programme.scheduled import Workload as Workload


@dataclass(frozen=True, slots=True)
class CostComparison:
    """The yearly cost for all the units: with the decided tasks, and with repair on failure only.

    `on_failure` is None where it is no fair comparison, above all for a task that is done against a risk.
    """

    with_task: float
    on_failure: float | None

    @property
    def saving(self) -> float | None:
        return None if self.on_failure is None else self.on_failure - self.with_task


@dataclass(frozen=True, slots=True)
class RiskLeft:
    """Events in a year for all the units, and the share of time that a hidden function is out of action."""

    failures: float | None
    multiple_failures: float | None
    unavailability: float | None


@dataclass(frozen=True, slots=True)
class RiskComparison:
    """What the tasks against a risk cost in a year, beside the risk with them and without them."""

    is_hidden: bool
    task_cost: float | None
    with_task: RiskLeft | None  # None if what the tasks prevent cannot be worked out
    without: RiskLeft


@dataclass(frozen=True, slots=True)
class Plan:
    """`costs` holds the modes whose costs are known. `uncosted` says why each of the others is not."""

    packages: tuple[Package, ...]
    load: Workload
    apart: dict[Status, list[PlannedJob]]  # the decided jobs that are not in a package
    undecided: tuple[ModeResult, ...]
    costs: dict[str, CostComparison]
    uncosted: dict[str, str]
    risk_left_out: frozenset[str]  # the modes in `costs` where more than money is at stake
    risks: dict[str, RiskComparison]  # the modes with scheduled tasks against harm or a hidden failure

    @property
    def total(self) -> CostComparison | None:
        """A mode with no comparison counts the same on both sides, so it adds nothing to the saving."""
        costs = self.costs.values()
        if not costs:
            return None
        on_failure = sum(each.with_task if each.on_failure is None else each.on_failure for each in costs)
        return CostComparison(sum(each.with_task for each in costs), on_failure if self.compared else None)

    @property
    def compared(self) -> dict[str, CostComparison]:
        """The modes that count towards the saving."""
        return {ref: cost for ref, cost in self.costs.items() if cost.on_failure is not None}

    @property
    def total_compared(self) -> CostComparison | None:
        costs = self.compared.values()
        if not costs:
            return None
        return CostComparison(
            sum(each.with_task for each in costs), sum(each.on_failure or 0 for each in costs)
        )

    @property
    def cost_against_risk(self) -> float:
        """The part of the total that is spent on modes where more than money is at stake."""
        return sum(cost.with_task for ref, cost in self.costs.items() if ref in self.risk_left_out)


def plan_of(modes: Sequence[ModeResult]) -> Plan:
    apart: dict[Status, list[PlannedJob]] = {
        "scheduled": [],
        "no_interval": [],
        "redesign": [],
        "unscheduled": [],
    }
    for work in (PlannedJob(mode, job) for mode in modes for job in mode.jobs):
        apart[work.status].append(work)
    scheduled = apart.pop("scheduled")
    decided = [(mode, costs) for mode in modes if (costs := mode.costs)]
    at_risk = {mode.ref for mode, costs in decided if not _is_about_money(mode, costs)}
    costed = {
        mode.ref: CostComparison(cost, None if mode.ref in at_risk else mode.a_year(costs.on_failure))
        for mode, costs in decided
        if (cost := mode.a_year(costs.with_task)) is not None
    }
    return Plan(
        packages_of(distinct_tasks(scheduled)),
        Workload.of(scheduled),
        apart,
        tuple(mode for mode in modes if mode.task is None),
        costed,
        {mode.ref: _why_uncosted(mode) for mode in modes if mode.ref not in costed},
        frozenset(at_risk.intersection(costed)),
        {
            mode.ref: _risk_comparison(mode, costs)
            for mode, costs in decided
            if (mode.ref in at_risk or mode.decision.says_hidden) and all(job.timed for job in mode.jobs)
        },
    )


def _is_about_money(mode: ModeResult, costs: Costs) -> bool:
    """Unless harm has been ruled out, a task that does not pay may be there for safety."""
    return costs.is_comparable and (
        costs.worth_doing is not False or only_money(mode.mode.spec, mode.decision)
    )


def _risk_comparison(mode: ModeResult, costs: Costs) -> RiskComparison:
    with_task, without = (
        RiskLeft(mode.a_year(each.failures), mode.a_year(each.multiple_failures), each.unavailability)
        for each in (costs.decided, costs.untreated)
    )
    is_hidden = any(job.case.is_hidden for job in mode.jobs)
    known = with_task if any(job.case.is_modelled for job in mode.jobs) else None
    return RiskComparison(is_hidden, mode.a_year(costs.decided.task_cost), known, without)


def _why_uncosted(mode: ModeResult) -> str:
    task = mode.decision.task
    if task is None:
        return "No task has been decided yet."
    if task.redesign:
        return "A redesign has no yearly cost."
    missing = [name for job in mode.jobs for name in job.missing_for_cost if name != "interval"]
    return f"Missing: {describe_missing(missing)}." if missing else "The task has no interval yet."
