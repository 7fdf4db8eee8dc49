"""The maintenance plan for a year: work packages, tasks that cannot be scheduled yet, and costs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from rcmexpert.analysis.harm import only_money
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.modes import ModeResult
from rcmexpert.analysis.tasks.costs import Costs
from rcmexpert.analysis.tasks.jobs import Job
from rcmexpert.logic.ruleset import normalise_text
from rcmexpert.numeric.schedule import ScheduledInterval
from rcmexpert.study.units import hours_in

Status = Literal["scheduled", "no_interval", "redesign", "unscheduled"]


@dataclass(frozen=True, slots=True)
class PlannedJob:
    """One job, done on every unit that has this failure mode."""

    mode: ModeResult
    job: Job

    @property
    def status(self) -> Status:
        task = self.job.task
        if task.redesign:
            return "redesign"
        if self.job.scheduled:
            return "scheduled"
        return "no_interval" if task.interval or task.combines else "unscheduled"

    @property
    def duration(self) -> float | None:
        return self.job.case.spec.task_duration

    @property
    def times_a_year(self) -> float | None:
        """For each unit. An age limit is reached a little less often, because a failure resets the age."""
        scheduled = self.job.scheduled
        return self.mode.behaviour.settings.hours_per_year / scheduled.hours if scheduled else None

    @property
    def calendar_days(self) -> float | None:
        scheduled = self.job.scheduled
        day = hours_in("day", self.mode.behaviour.settings.hours_per_year)
        return scheduled.hours / day if scheduled else None

    @property
    def hours_a_year(self) -> float | None:
        """For all the units. A task that several modes share is divided between them."""
        times = self.times_a_year
        if times is None or self.duration is None:
            return None
        return times * self.duration * self.mode.units * self.job.case.weight

    @property
    def cost_a_year(self) -> float | None:
        """The cost of doing this task, without that of any failures."""
        return self.mode.a_year(self.job.costs.decided.task_cost) if self.job.timed else None

    @property
    def shared_with(self) -> list[str]:
        """The other modes for which this same task is done."""
        shared = self.job.case.behaviour.shared
        return [ref for ref in shared.refs if ref != self.mode.ref] if shared and self.job.timed else []

    @property
    def why_no_interval(self) -> str:
        if self.job.missing:
            return f"Missing: {describe_missing(self.job.missing)}."
        return " ".join(finding.text for finding in self.job.findings)


@dataclass(frozen=True, slots=True)
class Workload:
    """The hours of work in a year for a set of tasks. `hours_a_year` is None if no task has a duration."""

    tasks: int
    without_duration: int
    hours_a_year: float | None

    @classmethod
    def of(cls, work: Sequence[PlannedJob]) -> "Workload":
        known = [hours for each in work if (hours := each.hours_a_year) is not None]
        return cls(len(work), len(work) - len(known), sum(known) if known else None)


@dataclass(frozen=True, slots=True)
class Package:
    """The tasks that one trade does at the same interval."""

    scheduled: ScheduledInterval
    trade: str | None
    work: tuple[PlannedJob, ...]
    load: Workload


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
        _packages(scheduled),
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


def _packages(scheduled: Iterable[PlannedJob]) -> tuple[Package, ...]:
    """The shortest interval first. 'Fitter' and 'fitter' are the same trade; the first spelling is kept."""
    groups: dict[tuple[ScheduledInterval, str], list[PlannedJob]] = {}
    trades: dict[str, str] = {}
    steps: dict[str, ScheduledInterval] = {}
    for work in scheduled:
        assert work.job.scheduled
        trade = (work.job.done_by or "").strip()
        step = steps.setdefault(work.job.scheduled.label, work.job.scheduled)  # Hours can differ by rounding.
        groups.setdefault((step, trades.setdefault(normalise_text(trade), trade)), []).append(work)
    packages = (
        Package(step, trade or None, tuple(of), Workload.of(of)) for (step, trade), of in groups.items()
    )
    return tuple(
        sorted(packages, key=lambda p: (p.scheduled.hours, not p.trade, normalise_text(p.trade or "")))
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
