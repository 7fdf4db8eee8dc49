"""A job is a task together with its interval, its schedule and its cost."""

from dataclasses import dataclass

from rcmexpert.analysis.calculation import Calculation, CalculationStep
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.tasks.costs import Costs, cost_rates
from rcmexpert.analysis.tasks.intervals import computed_interval, pf_hours
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, TaskCase
from rcmexpert.core.findings import Finding
from rcmexpert.core.wording import hours
from rcmexpert.logic.ruleset import Task
from rcmexpert.numeric.schedule import ScheduledInterval, labelled, scheduled_interval
from rcmexpert.study.model import Mode


@dataclass(frozen=True, slots=True)
class Job:
    """`interval_hours` is the interval stated in the study, or the computed one if none is stated."""

    case: TaskCase
    computed_hours: float | None
    interval_hours: float | None
    scheduled: ScheduledInterval | None
    costs: Costs
    lines: tuple[CalculationStep, ...]
    findings: tuple[Finding, ...]
    missing: tuple[str, ...]  # the inputs that the interval needs and does not have
    missing_for_cost: tuple[str, ...]

    @property
    def task(self) -> Task:
        return self.case.task

    @property
    def text(self) -> str:
        return self.case.spec.task or self.task.label

    @property
    def done_by(self) -> str | None:
        return self.case.spec.done_by

    @property
    def is_work(self) -> bool:
        """False if the unit is simply run to failure, so that there is nothing to schedule."""
        return self.task.is_work or bool(self.case.spec.task)

    @property
    def net_pf_hours(self) -> float | None:
        """The net P-F interval: the shortest time from a check that finds the fault to the failure."""
        pf = pf_hours(self.case.spec.pf_interval, self.case.behaviour.mean_life)
        if self.task.interval != "on_condition" or pf is None or self.interval_hours is None:
            return None
        return pf - self.interval_hours


def jobs_for(spec: Mode, behaviour: FailureBehaviour, decision: Decision, task: Task) -> tuple[Job, ...]:
    """One job, or for a combination one for each task under the mode's `per_task`."""
    tasks = [task]
    if task.combines:
        by_id = decision.rules.tasks
        members = [by_id[name] for name in spec.per_task if name in by_id and name != task.id]
        tasks = [member for member in members if member.interval] or tasks
    return tuple(job_for(TaskCase(behaviour, decision, each, spec.for_task(each.id))) for each in tasks)


def job_for(case: TaskCase) -> Job:
    work, settings = Calculation(), case.behaviour.settings
    computed = interval = scheduled = None
    if case.task.interval or case.task.combines:
        computed = computed_interval(case, work)
        interval = case.spec.interval or computed
        _report_missing(case, work)
    if case.task.interval == "age" and case.task.discards is None and case.spec.part:
        work.add_finding(
            "discards-not-said",
            f"The spares do not include parts used by the task '{case.task.label}'. The rule file does not "
            "say whether this task replaces the part; add 'discards: yes' or 'discards: no' to it there.",
        )
    missing, work.missing = tuple(work.missing), []
    if stated := case.spec.interval:
        scheduled = labelled(stated, settings.hours_per_year)
        work.step(
            "Your own interval, T", "as stated; it is used instead of the computed one", (), stated, "h"
        )
        _check_stated_interval(case, stated, work)
    elif interval:
        scheduled = scheduled_interval(interval, settings.hours_per_year, settings.steps)
        template = "{interval}, rounded down to a planning step"
        work.step("Scheduled interval, T", template, (interval,), scheduled.hours, "h")
    costs = cost_rates(case, interval, scheduled.hours if scheduled else None, work)
    lines = tuple(dict.fromkeys(work.lines))
    return Job(
        case, computed, interval, scheduled, costs, lines, tuple(work.findings), missing, tuple(work.missing)
    )


def _report_missing(case: TaskCase, work: Calculation) -> None:
    if not work.missing:
        return
    needed = describe_missing(work.missing)
    if case.spec.interval:
        text = f"Your interval cannot be checked without {needed}. Add what is missing to have it checked."
        work.add_finding("interval-unchecked", text)
    elif case.task.combines:
        text = "The combined task has no interval. List the tasks that it combines, or enter an interval."
        work.add_finding("missing-input", text)
    else:
        text = f"There is no interval without {needed}. Run 'rcmexpert interview' to enter what is missing."
        work.add_finding("missing-input", text)


def _check_stated_interval(case: TaskCase, interval: float, work: Calculation) -> None:
    spec = case.spec
    pf, response = pf_hours(spec.pf_interval, case.behaviour.mean_life), spec.response_time or 0.0
    if case.task.interval != "on_condition" or not pf or response >= pf:
        return
    if interval >= pf or interval > pf - response:
        work.add_finding(
            "net-pf-too-short",
            f"Checks every {hours(interval)} can find the fault too late to prevent the failure. The warning "
            f"lasts {hours(pf)}, and you need {hours(response)} to act on it. Shorten your interval.",
        )
