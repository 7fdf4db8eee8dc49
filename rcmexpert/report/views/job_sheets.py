"""A job sheet for each work package, to print and take to the machine."""

from collections.abc import Iterator
from typing import NamedTuple

from rcmexpert.analysis.analyse import Analysis
from rcmexpert.analysis.phrases import use_phrase
from rcmexpert.core.wording import counted, figure, hours, joined
from rcmexpert.programme.approval.status import approval_states, uses_approvals
from rcmexpert.programme.scheduled import Package, ScheduledTask, packages_of, scheduled_tasks
from rcmexpert.programme.year import FirstYear, first_year
from rcmexpert.report.views.plan import package_name
from rcmexpert.report.views.view import Styled, ViewColumn, ViewTable
from rcmexpert.report.views.year import first_due

_ITEM, _WORK = "Item", "Work to do"


class JobSheet(NamedTuple):
    title: str
    summary: str
    tasks: ViewTable[ScheduledTask]
    to_fill_in: tuple[str, ...] = "Work order", "Machine", "Date", "Done by", "Signature"


def job_sheets(analysis: Analysis) -> list[JobSheet]:
    """On each sheet, the work that needs a stop comes last."""
    study, packages = analysis.study, packages_of(scheduled_tasks(analysis.modes))
    states = approval_states(analysis) if uses_approvals(study) else {}
    unapproved = {ref for ref, state in states.items() if not state.is_approved}
    columns = _columns(analysis, first_year(packages, study.model.settings), unapproved)
    return [
        JobSheet(
            package_name(package),
            " ".join(_summary(package, study.title, study.model.settings.machines)),
            ViewTable(columns, sorted(package.tasks, key=lambda task: task.needs_stop)),
        )
        for package in packages
    ]


def _summary(package: Package, title: str, machines: int) -> Iterator[str]:
    known = [task.duration * task.units / machines for task in package.tasks if task.duration is not None]
    each = " on each machine" if machines > 1 else ""
    yield f"{title.strip().rstrip('.')}."
    if not known:
        yield f"{counted(len(package.tasks), 'task')}{each}."
    else:
        least = "at least " if len(known) < len(package.tasks) else ""
        yield f"{counted(len(package.tasks), 'task')}, {least}{_time(sum(known))} of work{each}."
    if stops := sum(task.needs_stop for task in package.tasks):
        yield f"The machine must be stopped for {counted(stops, 'task')}."


def _columns(analysis: Analysis, year: FirstYear, unapproved: set[str]) -> list[ViewColumn[ScheduledTask]]:
    model = analysis.study.model

    def items(task: ScheduledTask) -> str:
        served = {work.mode.mode.item_id: work.mode.mode for work in task.work}.values()
        return "\n".join(
            mode.item_name + (f", {mode.item.quantity} fitted" if mode.item.quantity > 1 else "")
            for mode in served
        )

    def parts(task: ScheduledTask) -> str:
        fitted = task.units // model.settings.machines
        names = {id: model.parts[id].name or id for id in task.parts}
        return "\n".join(f"{count * fitted} x {names[id]}" for id, count in task.parts.items())

    def doubt(task: ScheduledTask) -> Styled:
        if any(finding.level == "error" for work in task.work for finding in work.mode.findings):
            return Styled("The analysis of this task has an error.", "error")
        return Styled(None if unapproved.isdisjoint(task.refs) else "Not approved.", "warning")

    return [
        ViewColumn(_ITEM, items, 22),
        ViewColumn("Tags", lambda task: ", ".join(model.items[task.item_id].tag), tone="soft", into=_ITEM),
        ViewColumn(_WORK, lambda task: task.text, 44, tone="strong"),
        ViewColumn(
            "Stop", lambda task: "Stop the machine first." * task.needs_stop, tone="warning", into=_WORK
        ),
        ViewColumn("Signs", _what_to_look_for, into=_WORK),
        ViewColumn("Use", _use, into=_WORK),
        ViewColumn("Modes", _reason, tone="soft", into=_WORK),
        ViewColumn("Doubt", doubt, into=_WORK),
        ViewColumn("Parts", parts, 16, into=_WORK, fold=1),
        ViewColumn("Time each", lambda task: task.duration and _time(task.duration), 7),
        ViewColumn("First due", lambda task: first_due(year, task), 13),
        ViewColumn("Done", lambda task: "\N{BALLOT BOX}", 5, "mark"),
        ViewColumn("Readings, and what was found", lambda task: None, 40),
    ]


def _what_to_look_for(task: ScheduledTask) -> str:
    checks = (work.job.case.spec for work in task.work if work.job.task.interval == "on_condition")
    signs = dict.fromkeys(spec.warning_signs.strip().rstrip(".") for spec in checks if spec.warning_signs)
    return f"Look for: {'; '.join(signs)}." if signs else ""


def _use(task: ScheduledTask) -> str:
    """The interval in units of use, such as km, which may be reached before the date."""
    use = task.lead.job.scheduled_use
    return f"Due at the latest every {use_phrase(use)}." if use else ""


def _reason(task: ScheduledTask) -> str:
    modes = {work.mode.ref: (work.mode.cause or "").strip() for work in task.work}
    causes = [f"{cause} ({ref})" if cause else ref for ref, cause in modes.items()]
    return f"For: {joined(causes, len(causes))}"


def _time(duration: float) -> str:
    return hours(duration, 3) if duration >= 1 else f"{figure(60 * duration, 2)} min"
