"""The scheduled work: each mode's job, the distinct tasks that they make, and the packages of those."""

from collections.abc import Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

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
        return "no_interval" if task.recurs else "unscheduled"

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
        return times * self.duration * self.mode.units * self.job.case.part

    @property
    def cost_a_year(self) -> float | None:
        """The cost of doing this task, without that of any failures."""
        return self.mode.a_year(self.job.costs.decided.task_cost) if self.job.timed else None

    @property
    def shared_with(self) -> list[str]:
        """The other modes for which this same task is done."""
        shared = self.job.case.shared
        return [ref for ref in shared.refs if ref != self.mode.ref] if shared and self.job.scheduled else []

    @property
    def task_id(self) -> Hashable:
        """The same for all the modes that one task serves."""
        shared = self.job.case.shared
        return shared.id if shared else (self.mode.ref, self.job.task.id)

    @property
    def why_no_interval(self) -> str:
        if self.job.missing:
            return f"Missing: {describe_missing(self.job.missing)}."
        return " ".join(finding.text for finding in self.job.findings)


@dataclass(frozen=True, slots=True, eq=False)
class ScheduledTask:
    """One recurring task as a planner sees it, with the job of each mode that it serves."""

    work: tuple[PlannedJob, ...]

    @property
    def lead(self) -> PlannedJob:
        """The first of its jobs. They all agree on how the task is done."""
        return self.work[0]

    @property
    def refs(self) -> list[str]:
        return list(dict.fromkeys(each.mode.ref for each in self.work))

    @property
    def identity(self) -> tuple[str, str, str]:
        """Its item, its name or first mode, and its kind. Its wording and interval have no part in this."""
        shared = self.lead.job.case.shared
        if shared and shared.name:
            return *shared.name, ""
        return self.item_id, min(each.mode.mode.id for each in self.work), self.lead.job.task.id

    @property
    def item_id(self) -> str:
        """The item that it is done on. A task that serves several items belongs to the one that names it."""
        shared, items = self.lead.job.case.shared, [each.mode.mode.item_id for each in self.work]
        return shared.name[0] if shared and shared.name and shared.name[0] in items else min(items)

    @property
    def is_against_risk(self) -> bool:
        """Whether any of its modes can do harm or is hidden."""
        return any(each.mode.can_harm or each.job.case.is_hidden for each in self.work)

    @property
    def text(self) -> str:
        return "\n".join(dict.fromkeys(each.job.text for each in self.work))

    @property
    def trade(self) -> str | None:
        return (self.lead.job.done_by or "").strip() or None

    @property
    def scheduled(self) -> ScheduledInterval:
        assert self.lead.job.scheduled
        return self.lead.job.scheduled

    @property
    def calendar_days(self) -> float:
        """The interval on the calendar, rounded only so that equal intervals compare as equal."""
        return float(f"{self.lead.calendar_days:.6g}")

    @property
    def duration(self) -> float | None:
        """The hours that it takes on one unit."""
        return self.lead.duration

    @property
    def units(self) -> int:
        return self.lead.mode.units

    @property
    def needs_stop(self) -> bool:
        return self.lead.job.case.needs_stop

    @property
    def parts(self) -> Mapping[str, int]:
        """The spare parts that it uses on one unit."""
        return self.lead.job.case.all_parts

    @property
    def hours_a_year(self) -> float | None:
        return None if self.duration is None else sum(each.hours_a_year or 0.0 for each in self.work)

    @property
    def cost_a_year(self) -> float | None:
        costs = [each.cost_a_year for each in self.work]
        return None if None in costs else sum(cost or 0.0 for cost in costs)


@dataclass(frozen=True, slots=True)
class Workload:
    """The hours of work in a year for a set of tasks. `hours_a_year` is None if no task has a duration."""

    tasks: int
    without_duration: int
    hours_a_year: float | None

    @classmethod
    def of(cls, work: Sequence[PlannedJob]) -> "Workload":
        known = [hours for each in work if (hours := each.hours_a_year) is not None]
        has_duration = {each.task_id: each.duration is not None for each in work}
        return cls(
            len(has_duration), len(has_duration) - sum(has_duration.values()), sum(known) if known else None
        )


@dataclass(frozen=True, slots=True)
class Package:
    """The tasks that one trade does at the same interval."""

    scheduled: ScheduledInterval
    trade: str | None
    tasks: tuple[ScheduledTask, ...]
    load: Workload

    @property
    def work(self) -> tuple[PlannedJob, ...]:
        return tuple(each for task in self.tasks for each in task.work)


def scheduled_tasks(modes: Iterable[ModeResult]) -> list[ScheduledTask]:
    """Every task that has an interval, once however many modes it serves, in the order of the study."""
    return distinct_tasks(PlannedJob(mode, job) for mode in modes for job in mode.jobs)


def distinct_tasks(work: Iterable[PlannedJob]) -> list[ScheduledTask]:
    groups: dict[Hashable, list[PlannedJob]] = {}
    for each in work:
        if each.status == "scheduled":
            groups.setdefault(each.task_id, []).append(each)
    return [ScheduledTask(tuple(group)) for group in groups.values()]


def packages_of(tasks: Iterable[ScheduledTask]) -> tuple[Package, ...]:
    """The shortest interval first. 'Fitter' and 'fitter' are the same trade; the first spelling is kept."""
    groups: dict[tuple[str, float, str], list[ScheduledTask]] = {}
    trades: dict[str, str] = {}
    for task in tasks:
        trade = trades.setdefault(normalise_text(task.trade or ""), task.trade or "")
        groups.setdefault((task.scheduled.label, task.calendar_days, trade), []).append(task)
    packages = (
        Package(
            of[0].scheduled,
            trade or None,
            tuple(of),
            Workload.of([each for task in of for each in task.work]),
        )
        for (_, _, trade), of in groups.items()
    )
    return tuple(
        sorted(packages, key=lambda p: (p.tasks[0].calendar_days, not p.trade, normalise_text(p.trade or "")))
    )
