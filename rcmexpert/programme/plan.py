"""The maintenance plan for a year: work packages, tasks that cannot be scheduled yet, and costs."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from rcmexpert.analysis.decide import ECONOMIC
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.modes import ModeResult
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
        times = self.times_a_year
        return None if times is None or self.duration is None else times * self.duration * self.mode.units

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
    """The yearly cost for all the units: with the decided tasks, and with repair on failure only."""

    with_task: float
    on_failure: float

    @property
    def saving(self) -> float:
        return self.on_failure - self.with_task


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

    @property
    def total(self) -> CostComparison | None:
        costs = self.costs.values()
        if not costs:
            return None
        return CostComparison(sum(each.with_task for each in costs), sum(each.on_failure for each in costs))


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
    costs = {mode.ref: found for mode in modes if (found := _comparison(mode))}
    return Plan(
        _packages(scheduled),
        Workload.of(scheduled),
        apart,
        tuple(mode for mode in modes if mode.task is None),
        costs,
        {mode.ref: _why_uncosted(mode) for mode in modes if mode.ref not in costs},
        frozenset(mode.ref for mode in modes if mode.ref in costs and mode.decision.like not in ECONOMIC),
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


def _comparison(mode: ModeResult) -> CostComparison | None:
    """None for a combination: each job's cost includes the failures, so a sum would count them twice."""
    if len(mode.jobs) != 1:
        return None
    costs = mode.jobs[0].costs
    with_task, on_failure = mode.a_year(costs.with_task), mode.a_year(costs.on_failure)
    return None if with_task is None or on_failure is None else CostComparison(with_task, on_failure)


def _why_uncosted(mode: ModeResult) -> str:
    task = mode.decision.task
    if task is None:
        return "No task has been decided yet."
    if task.redesign:
        return "A redesign has no yearly cost."
    if len(mode.jobs) > 1:
        return "The costs of a combination of tasks cannot be added up."
    missing = [name for name in mode.jobs[0].missing_for_cost if name != "interval"]
    return f"Missing: {describe_missing(missing)}." if missing else "The task has no interval yet."
