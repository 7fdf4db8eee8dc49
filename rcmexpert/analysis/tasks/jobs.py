"""A job is a task together with its interval, its schedule and its cost."""

from collections.abc import Sequence

from rcmexpert.analysis.calculation import Calculation, CalculationStep
from rcmexpert.analysis.decide import Decision
from rcmexpert.analysis.missing import describe_missing
from rcmexpert.analysis.tasks.costs import Costs, costs_of
from rcmexpert.analysis.tasks.intervals import computed_interval
from rcmexpert.analysis.tasks.outcomes import TimedTask, cost_by_interval, miss_chance, outcome_at
from rcmexpert.analysis.tasks.targets import ComputedInterval
from rcmexpert.analysis.tasks.task_case import FailureBehaviour, TaskCase
from rcmexpert.core.findings import Finding
from rcmexpert.core.records import record
from rcmexpert.core.wording import hours, percent
from rcmexpert.logic.ruleset import Task
from rcmexpert.numeric.schedule import ScheduledInterval, labelled, next_step, scheduled_interval
from rcmexpert.study.model import Mode

# These describe one task, so no other task takes them from the mode.
OF_THE_DECIDED_TASK = (
    "task",
    "interval",
    "task_cost",
    "task_duration",
    "needs_stop",
    "shared_task",
    "load_key",
)
_NEGLIGIBLE_SAVING = 0.01


@record
class Job:
    """`interval_hours` is the interval stated in the study, or the computed one if none is stated."""

    case: TaskCase
    computed_hours: float | None
    longest_hours: float | None  # above the computed interval only if cost alone set an age limit
    interval_hours: float | None
    scheduled: ScheduledInterval | None  # at which the task is really done
    own_scheduled: ScheduledInterval | None  # at which it would be done for this mode alone
    costs: Costs  # as if this were the mode's only task
    worth_doing: bool | None  # this and the saving are judged for all the modes that share the task
    saving_share: float | None  # of the cost of doing nothing, before rounding if that saves a little more
    findings: tuple[Finding, ...]
    missing: tuple[str, ...]  # the inputs that the interval needs and does not have
    missing_for_cost: tuple[str, ...]

    @property
    def task(self) -> Task:
        return self.case.task

    @property
    def lines(self) -> tuple[CalculationStep, ...]:
        """The working, with each step once. The job is worked out again to record it."""
        _worked_out(self.case, work := Calculation())
        return tuple(dict.fromkeys(work.lines))

    @property
    def text(self) -> str:
        return self.case.spec.task or self.task.label

    @property
    def done_by(self) -> str | None:
        return self.case.spec.done_by

    @property
    def scheduled_hours(self) -> float | None:
        return self.scheduled.hours if self.scheduled else None

    @property
    def brought_forward_by(self) -> str | None:
        """The mode for whose sake a shared task is done more often than this mode needs."""
        shared, needed = self.case.shared, self.own_scheduled
        if shared and self.scheduled and needed and self.scheduled.hours < needed.hours * (1 - 1e-9):
            return shared.set_by
        return None

    @property
    def is_work(self) -> bool:
        """False if the unit is simply run to failure, so that there is nothing to schedule."""
        return self.task.is_work or bool(self.case.spec.task)

    @property
    def net_pf_hours(self) -> float | None:
        """The net P-F interval: the shortest time from a check that finds the fault to the failure."""
        pf = self.case.pf_hours
        if self.task.interval != "on_condition" or pf is None or self.interval_hours is None:
            return None
        return pf - (
            self.scheduled.hours if self.scheduled and self.brought_forward_by else self.interval_hours
        )

    @property
    def scheduled_use(self) -> dict[str, float]:
        """The scheduled interval in each of the item's units of use, such as km."""
        settings = self.case.behaviour.settings
        return settings.clock.in_use(self.scheduled.hours) if self.scheduled and settings.usage else {}

    @property
    def timed(self) -> TimedTask | None:
        return TimedTask(self.case, self.scheduled.hours) if self.scheduled and self.interval_hours else None

    @property
    def age_limit(self) -> float | None:
        """The scheduled age at which the task renews the unit. None for other tasks."""
        return self.scheduled.hours if self.scheduled and self.case.is_age_based else None

    @property
    def caught(self) -> float | None:
        """The share of failures that the checks find in time to act. Zero for other tasks."""
        if self.task.interval != "on_condition":
            return 0.0
        miss = miss_chance(self.timed, Calculation()) if self.timed else None
        return None if miss is None else 1 - miss

    @property
    def parts(self) -> dict[str, int]:
        """The spare parts that doing the task once uses, for all the devices together."""
        return self.case.parts


def jobs_for(spec: Mode, behaviour: FailureBehaviour, decision: Decision, task: Task) -> tuple[Job, ...]:
    return tuple(map(job_for, cases_for(spec, behaviour, decision, task)))


def cases_for(spec: Mode, behaviour: FailureBehaviour, decision: Decision, task: Task) -> list[TaskCase]:
    """A case for each task that rules have added, and for the decided task or each that it combines."""
    by_id, added = decision.rules.tasks, decision.added
    if not (added or task.combines):
        return [TaskCase(behaviour, decision, task, spec.for_task(task.id))]
    decided = [task] if task.is_work or not added else []
    if task.combines:
        members = [by_id[name] for name in spec.per_task if name in by_id and name != task.id]
        if added:  # The answers, and not the entered figures, choose among the tasks that rules can add.
            addable = {rule.add for rule in decision.rules.rules}
            members = [each for each in members if each.id not in addable]
        decided = [each for each in members if each.interval] or ([] if added else decided)
    for_added = spec
    if added and (decided or len(added) > 1):
        for_added = spec.model_copy(update=dict.fromkeys(OF_THE_DECIDED_TASK))
    tasks = [*((each, for_added) for each in added), *((each, spec) for each in decided)]
    return [TaskCase(behaviour, decision, each, own.for_task(each.id)) for each, own in tasks]


def costs_together(jobs: Sequence[Job], work: Calculation) -> Costs:
    """The costs of a mode with all of these jobs. Its failures are counted once."""
    timed = [job.timed for job in jobs if job.timed]
    return costs_of(
        leading_case([job.case for job in jobs]), timed if len(timed) == len(jobs) else None, work
    )


def leading_case(cases: Sequence[TaskCase]) -> TaskCase:
    """The case that best describes the failure: that of a test states the devices and the demands."""
    return max(reversed(cases), key=lambda case: (case.task.interval == "failure_finding", case.is_age_based))


def job_for(case: TaskCase) -> Job:
    return _worked_out(case, Calculation(keeps_steps=False))


def _worked_out(case: TaskCase, work: Calculation) -> Job:
    recurs = case.task.recurs
    computed = computed_interval(case, work) if recurs else None
    if recurs:
        _report_missing(case, work)
    if case.task.interval == "age" and case.task.discards is None and case.spec.part:
        work.add_finding(
            "discards-not-said",
            f"The spares do not include parts used by the task '{case.task.label}'. The rule file does not "
            "say whether this task replaces the part; add 'discards: yes' or 'discards: no' to it there.",
        )
    missing, work.missing = tuple(work.missing), []
    scheduled = own_scheduled = _in_unit_of_use(_schedule(case, computed, work), case)
    if scheduled and case.shared and case.shared.scheduled:
        scheduled = case.shared.scheduled
        work.step(
            "Interval of the shared task, T",
            "the shortest that any of its modes needs",
            (),
            scheduled.hours,
            "h",
        )
    if scheduled and case.spec.interval:
        _check_stated_interval(case, scheduled.hours, work)
    interval = (case.spec.interval or (computed and computed.hours)) if recurs and scheduled else None
    hours_apart = scheduled.hours if recurs and scheduled else None
    if case.task.interval and not scheduled:
        case.task_cost(work)  # What that cost lacks is named, even before there is an interval.
        work.note_missing(interval=None)
    costs, judged = _costs_alone(case, hours_apart, work), case.with_mean_costs
    for_all = costs if judged is case else _costs_alone(judged, hours_apart, Calculation())
    saving = _saving_share(judged, interval, for_all, work) if interval else None
    _check_common_cause(case, work)
    return Job(
        case,
        computed.hours if computed else None,
        computed.longest if computed else None,
        interval,
        scheduled,
        own_scheduled,
        costs,
        for_all.worth_doing,
        saving,
        tuple(work.findings),
        missing,
        tuple(work.missing),
    )


def _costs_alone(case: TaskCase, interval: float | None, work: Calculation) -> Costs:
    if interval:
        return costs_of(case, [TimedTask(case, interval)], work)
    return costs_of(case, None if case.task.is_work else [], work)


def _schedule(
    case: TaskCase, computed: ComputedInterval | None, work: Calculation
) -> ScheduledInterval | None:
    """The analyst's own interval is always scheduled. A computed one is not, if an error was found in it."""
    year, steps = case.behaviour.settings.hours_per_year, case.behaviour.settings.steps
    if stated := case.spec.interval:
        work.step(
            "Your own interval, T", "as stated; it is used instead of the computed one", (), stated, "h"
        )
        return labelled(stated, year)
    if computed is None or any(finding.level == "error" for finding in work.findings):
        return None
    if case.task.formula and case.task.formula.is_fixed:
        work.step("Scheduled interval, T", "as the rules fix it", (), computed.hours, "h")
        return labelled(computed.hours, year)
    scheduled, template = (
        scheduled_interval(computed.hours, year, steps),
        "{interval}, rounded down to a planning step",
    )
    longer = next_step(computed.hours, year, steps) if computed.longest > computed.hours else None
    if longer and longer <= computed.longest:
        template = "the cheaper of the planning steps on either side of {interval}"
        cost_at = cost_by_interval(case.with_mean_costs)
        above, below = cost_at(longer), cost_at(scheduled.hours)
        if above is not None and below is not None and above < below:
            scheduled = labelled(longer, year)
    work.step("Scheduled interval, T", template, (computed.hours,), scheduled.hours, "h")
    return scheduled


def _in_unit_of_use(scheduled: ScheduledInterval | None, case: TaskCase) -> ScheduledInterval | None:
    """An interval that was set as 10000 km is named so, and not by its odd number of hours."""
    settings = case.behaviour.settings
    is_by_use = scheduled and settings.usage and not scheduled.is_calendar
    if scheduled and is_by_use and (label := settings.clock.as_use(scheduled.hours)):
        return ScheduledInterval(scheduled.hours, label)
    return scheduled


def _saving_share(case: TaskCase, interval: float, costs: Costs, work: Calculation) -> float | None:
    saving = costs.saving_share(costs.decided)
    # Rounding is only at fault if it leaves under a quarter of the saving.
    is_set_elsewhere = case.spec.interval or (case.shared and case.shared.on_fixed_dates)
    if saving is None or saving > 1 / 4 or not case.is_age_based or is_set_elsewhere:
        return saving
    exact = costs.saving_share(outcome_at(case, interval)) or 0.0
    if not case.goes_by_cost or saving > exact / 4 or exact - max(saving, 0) < _NEGLIGIBLE_SAVING:
        return max(saving, exact)
    work.add_finding(
        "step-too-coarse",
        f"The age limit saves {percent(exact, 2)} at {hours(interval)}, but little or nothing at the nearest "
        "planning steps. Enter your own interval near that figure, or set finer steps.",
    )
    return saving


def _check_common_cause(case: TaskCase, work: Calculation) -> None:
    spec = case.spec
    if case.is_hidden and case.task.interval and spec.devices > spec.devices_needed and not spec.common_cause:
        work.add_finding(
            "common-cause",
            "The interval is much too long if one cause can disable all the devices at once. Enter the share "
            "of failures that would; about 10% is a cautious figure for identical devices.",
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
    pf, response = case.pf_hours, spec.response_time or 0.0
    if case.task.interval != "on_condition" or not pf or response >= pf:
        return
    if interval >= pf or interval > pf - response:
        work.add_finding(
            "net-pf-too-short",
            f"Checks every {hours(interval)} can find the fault too late to prevent the failure. The warning "
            f"lasts {hours(pf)}, and you need {hours(response)} to act on it. Shorten your interval.",
        )
